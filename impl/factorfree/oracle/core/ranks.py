"""Rank and unrank: a walk along the word that adds up the words which it passes over."""

from typing import NamedTuple

from factorfree.arguments import describe, integer
from factorfree.errors import InvalidInput
from factorfree.oracle.core.counts import MAX_COUNTED_ONES, BigInteger, count
from factorfree.oracle.core.membership import checked_index, is_member
from factorfree.oracle.core.staircase_walk import StaircaseWalk
from factorfree.oracle.core.states import START, state_after_one, state_after_zero
from factorfree.oracle.core.table import Table
from factorfree.oracle.core.terms import TermsWalk
from factorfree.oracle.core.walks import Method, walk_from, zeros_to_walk
from factorfree.paths import Pattern


class Ranks(NamedTuple):
    """The places of the words with so many ones, and exactly or at most so many zeros."""

    pattern: Pattern
    ones: int
    zeros: int
    is_exact: bool
    total: int
    after_zero: list[int]
    after_one: list[int]
    walk: Table | StaircaseWalk | TermsWalk

    def rank(self, word: str) -> int:
        pattern, ones, zeros, is_exact, _, after_zero, after_one, walk = self
        has_size = word.count("1") == ones and (not is_exact or len(word) == ones + zeros)
        if not is_member(word, [pattern.word], "01", True) or not has_size:
            raise InvalidInput(f"{describe(word)} is not among the words of size {ones}")
        state, stem = START, word.rstrip("0")
        place: BigInteger = 0 if is_exact else len(word) - len(stem)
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
        _, ones, zeros, is_exact, total, after_zero, after_one, walk = self
        place: BigInteger = checked_index(index, total)
        state = START
        letters: list[str] = []
        while ones and zeros:
            skipped, walk = walk.by_zero(state, ones, zeros)
            if place < skipped:
                letters.append("0")
                state, zeros = after_zero[state], zeros - 1
            else:
                letters.append("1")
                place, state, ones = place - skipped, after_one[state], ones - 1
        return "".join(letters) + "1" * ones + "0" * (zeros if is_exact else int(place))


def ranks(pattern: Pattern, size: int, zeros: int | None, method: Method) -> Ranks:
    j, i, ones = pattern.j, pattern.i, integer("ones", size, 0, MAX_COUNTED_ONES)
    total, is_exact = count(pattern, ones, zeros), zeros is not None
    after_zero = [state_after_zero(j, state) for state in range(j + i)]
    after_one = [state_after_one(j, state) for state in range(j + i)]
    walk = walk_from(j, i, ones, zeros_to_walk(ones, zeros), is_exact, method)
    most = ones if zeros is None else zeros
    return Ranks(pattern, ones, most, is_exact, total, after_zero, after_one, walk)
