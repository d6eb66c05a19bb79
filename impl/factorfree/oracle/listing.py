"""Lists words in order: a walk over prefixes, each joined to a cached table of short tails."""

from collections.abc import Iterator

from factorfree.oracle.automaton import DEAD, START
from factorfree.oracle.family import Family

MAX_LISTED_SIZE = 100_000
LETTERS_IN_A_BLOCK = 1 << 19
MAX_CACHED_TAILS = 450_000

Position = tuple[int, int, int]
"""A state, the size still to spend, and the zeros still allowed."""


class Listing:
    def __init__(self, family: Family, size: int) -> None:
        self._alphabet, self._moves = family.automaton
        self._by_ones = family.by_ones
        self._is_live = family.liveness(size)
        self._start = (START, size, size if family.by_ones else 0)
        tails_in_a_table = min(
            LETTERS_IN_A_BLOCK // (sum(self._start) + 1), MAX_CACHED_TAILS // (4 * len(self._moves))
        )
        bits_a_letter = max(1, (len(self._alphabet) - 1).bit_length())
        self._tail_length = min(15, tails_in_a_table.bit_length()) // bits_a_letter
        self._tails: dict[Position, list[str]] = {}
        self._cached = 0

    def blocks(self) -> Iterator[tuple[str, list[str]]]:
        """The words, many at a time: a prefix, and the one or more tails that follow it."""
        letters: list[str] = []
        pending = [(0, "", self._start)] if self._is_live(*self._start) else []
        while pending:
            depth, letter, position = pending.pop()
            letters[depth:] = [letter]
            _, left, zeros = position
            if left + zeros <= self._tail_length:
                yield "".join(letters), self._tails_of(position)
                continue
            if left == 0:
                yield "".join(letters), [""]
            pending += [(depth + 1, *step) for step in reversed(self._steps(position))]

    def _steps(self, position: Position) -> list[tuple[str, Position]]:
        state, left, zeros = position
        steps = []
        for letter, target in zip(self._alphabet, self._moves[state], strict=True):
            is_zero = self._by_ones and letter == "0"
            after = (target, left, zeros - 1) if is_zero else (target, left - 1, zeros)
            if target != DEAD and min(after) >= 0 and self._is_live(*after):
                steps.append((letter, after))
        return steps

    def _tails_of(self, position: Position) -> list[str]:
        """The recursion is no deeper than a tail is long: 15 letters at most."""
        tails = self._tails.get(position)
        if tails is None:
            tails = [""] if position[1] == 0 else []
            for letter, after in self._steps(position):
                tails += [letter + tail for tail in self._tails_of(after)]
            if self._cached > MAX_CACHED_TAILS:
                self._tails, self._cached = {}, 0
            self._tails[position] = tails
            self._cached += len(tails)
        return tails
