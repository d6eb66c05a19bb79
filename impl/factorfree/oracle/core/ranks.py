"""Rank and unrank: a walk along the word that adds up the words which it passes over.

A walk's `by_zero(state, ones left, zeros allowed)` gives the ways to finish a word that go on with
a zero, and the walk to ask next. It is asked along one word, so neither number ever rises.
"""

from enum import StrEnum
from typing import NamedTuple

from factorfree.arguments import describe
from factorfree.errors import InvalidInput
from factorfree.oracle.core.counts import BigInteger, count
from factorfree.oracle.core.membership import checked_index, is_member
from factorfree.oracle.core.staircase_walk import StaircaseWalk, staircase_walk
from factorfree.oracle.core.states import START, state_after_one, state_after_zero
from factorfree.oracle.core.table import Table
from factorfree.oracle.core.terms import TermsWalk, terms_at
from factorfree.paths import Pattern


class Method(StrEnum):
    TABLE = "table"
    STAIRCASE = "staircase"
    TERMS = "terms"


class Ranks(NamedTuple):
    """The places of the words of one size."""

    pattern: Pattern
    ones: int
    total: int
    after_zero: list[int]
    after_one: list[int]
    walk: Table | StaircaseWalk | TermsWalk

    def rank(self, word: str) -> int:
        pattern, ones, _, after_zero, after_one, walk = self
        if not is_member(word, [pattern.word], "01", True) or word.count("1") != ones:
            raise InvalidInput(f"{describe(word)} is not among the words of size {ones}")
        state, zeros, stem = START, ones, word.rstrip("0")
        place: BigInteger = len(word) - len(stem)
        for letter in stem:
            if letter == "0":
                state, zeros = after_zero[state], zeros - 1
            else:
                if zeros:
                    skipped, walk = walk.by_zero(state, ones, zeros)
                    place += skipped
                state, ones = after_one[state], ones - 1
        return int(place)

    def unrank(self, index: int) -> str:
        _, ones, total, after_zero, after_one, walk = self
        place: BigInteger = checked_index(index, total)
        state, zeros = START, ones
        letters: list[str] = []
        while ones and zeros:
            skipped, walk = walk.by_zero(state, ones, zeros)
            if place < skipped:
                letters.append("0")
                state, zeros = after_zero[state], zeros - 1
            else:
                letters.append("1")
                place, state, ones = place - skipped, after_one[state], ones - 1
        return "".join(letters) + "1" * ones + "0" * int(place)


def ranks(pattern: Pattern, size: int, method: Method) -> Ranks:
    j, i, total = pattern.j, pattern.i, count(pattern, size)
    after_zero = [state_after_zero(j, state) for state in range(j + i)]
    after_one = [state_after_one(j, state) for state in range(j + i)]
    return Ranks(pattern, size, total, after_zero, after_one, _walk(j, i, size, method))


def _walk(j: int, i: int, size: int, method: Method) -> Table | StaircaseWalk | TermsWalk:
    if method == Method.TABLE:
        return Table(j, i, size)
    if method == Method.STAIRCASE:
        return staircase_walk(j, i, size)
    terms = terms_at(j, i, size)
    return TermsWalk(terms, terms)
