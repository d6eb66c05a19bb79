"""Lists any class in order: a walk over prefixes, each joined to a cached table of tails."""

from array import array
from collections.abc import Iterator, Sequence
from functools import partial

from factorfree.arguments import integer
from factorfree.oracle import fixed_zeros
from factorfree.oracle.automaton import DEAD, START, Automaton
from factorfree.oracle.core.lines import LETTERS_IN_A_BLOCK, MAX_LISTED_SIZE

MAX_CACHED_TAILS = 450_000
MAX_LIVENESS_ENTRIES = 20_000_000

Position = tuple[int, int, int]
"""A state, the size still to spend, and the zeros still allowed, or still due if they are fixed."""


def listed(automaton: Automaton, by: str, size: int, zeros: int | None) -> Iterator[str]:
    """The words, many at a time, with a line break after each."""
    integer(by, size, 0, MAX_LISTED_SIZE)
    if zeros is not None and zeros > size:
        return iter(())
    return _Listing(automaton, by == "ones", size, zeros).blocks()


class _Listing:
    def __init__(self, automaton: Automaton, by_ones: bool, size: int, zeros: int | None) -> None:
        self._alphabet, self._moves, _ = automaton
        self._counts_zeros, self._may_end_early = by_ones or zeros is not None, zeros is None
        if zeros is None:
            self._start = (START, size, size if by_ones else 0)
            self._is_live = partial(_has_enough_zeros, _fewest_zeros(automaton, by_ones, size))
        else:
            self._start = (START, size if by_ones else size - zeros, zeros)
            possible = fixed_zeros.possible(automaton, *self._start[1:])
            self._is_live = partial(_can_spend_zeros, possible)
        tails_in_a_table = min(
            LETTERS_IN_A_BLOCK // (sum(self._start) + 1), MAX_CACHED_TAILS // (4 * len(self._moves))
        )
        bits_a_letter = max(1, (len(self._alphabet) - 1).bit_length())
        # With more than a few thousand tails, the system takes back each block's memory in turn.
        self._tail_length = min(13, tails_in_a_table.bit_length()) // bits_a_letter
        self._tails: dict[Position, list[str]] = {}
        self._cached = 0

    def blocks(self) -> Iterator[str]:
        letters: list[str] = []
        pending = [iter([("", self._start)] * self._is_live(*self._start))]
        while pending:
            if (step := next(pending[-1], None)) is None:
                pending.pop()
                continue
            letter, position = step
            letters[len(pending) - 1 :] = [letter]
            _, left, zeros = position
            if left + zeros <= self._tail_length:
                prefix = "".join(letters)
                yield prefix + prefix.join(self._tails_of(position))
                continue
            if left == 0 and self._may_end_early:
                yield "".join(letters) + "\n"
            pending.append(self._steps(position))

    def _steps(self, position: Position) -> Iterator[tuple[str, Position]]:
        state, left, zeros = position
        for letter, target in zip(self._alphabet, self._moves[state], strict=True):
            is_zero = self._counts_zeros and letter == "0"
            after = (target, left, zeros - 1) if is_zero else (target, left - 1, zeros)
            if target != DEAD and min(after) >= 0 and self._is_live(*after):
                yield letter, after

    def _tails_of(self, position: Position) -> list[str]:
        """The recursion is no deeper than a tail is long: 13 letters at most."""
        tails = self._tails.get(position)
        if tails is None:
            _, left, zeros = position
            tails = ["\n"] if left == 0 and (zeros == 0 or self._may_end_early) else []
            for letter, after in self._steps(position):
                tails += [letter + tail for tail in self._tails_of(after)]
            if self._cached > MAX_CACHED_TAILS:
                self._tails, self._cached = {}, 0
            self._tails[position] = tails
            self._cached += len(tails)
        return tails


def _has_enough_zeros(fewest: list[Sequence[int]], state: int, left: int, zeros: int) -> bool:
    return fewest[min(left, len(fewest) - 1)][state] <= zeros


def _can_spend_zeros(possible: list[list[int]], state: int, left: int, zeros: int) -> bool:
    return bool(possible[min(left, len(possible) - 1)][state] >> zeros & 1)


def _fewest_zeros(automaton: Automaton, by_ones: bool, size: int) -> list[Sequence[int]]:
    """The fewest zeros with which each state can spend each size. It stops once a row repeats."""
    moves, never = automaton.moves, size + 1
    spending = [set(row[1:] if by_ones else row) for row in moves]
    fewest: list[Sequence[int]] = [array("i", [0] * len(moves) + [never])]
    for _ in range(size):
        needs = [min(map(fewest[-1].__getitem__, targets)) for targets in spending] + [never]
        improved = by_ones
        while improved:
            improved = False
            for state in reversed(range(len(moves))):
                if (by_zero := needs[moves[state][0]] + 1) < needs[state]:
                    needs[state], improved = by_zero, True
        if (row := array("i", needs)) == fewest[-1]:
            break
        integer("size times states", size * len(moves), 0, MAX_LIVENESS_ENTRIES)
        fewest.append(row)
    return fewest
