"""Ranking by ones: a walk along the word that adds up the words which it passes over."""

from collections.abc import Callable
from typing import NamedTuple

from factorfree.oracle.automaton import START, Automaton

ByZero = Callable[[int, int, int], int]
"""From (state, ones left, zeros allowed), the ways to finish a word that go on with a zero.

It is asked along one word, with a one and a zero to spare, so neither number ever rises.
"""


class OnesRanker(NamedTuple):
    automaton: Automaton
    ones: int
    total: int
    new_walk: Callable[[], ByZero]

    def rank(self, word: str) -> int:
        moves, by_zero = self.automaton.moves, self.new_walk()
        state, ones, zeros, stem = START, self.ones, self.ones, word.rstrip("0")
        index = len(word) - len(stem)
        for letter in stem:
            if letter == "0":
                state, zeros = moves[state][0], zeros - 1
            else:
                index += zeros and by_zero(state, ones, zeros)
                state, ones = moves[state][1], ones - 1
        return int(index)

    def unrank(self, index: int) -> str:
        moves, by_zero = self.automaton.moves, self.new_walk()
        state, ones, zeros, letters = START, self.ones, self.ones, []
        while ones:
            skipped = zeros and by_zero(state, ones, zeros)
            if index < skipped:
                letters.append("0")
                state, zeros = moves[state][0], zeros - 1
            else:
                letters.append("1")
                index, state, ones = index - skipped, moves[state][1], ones - 1
        return "".join(letters) + "0" * int(index)
