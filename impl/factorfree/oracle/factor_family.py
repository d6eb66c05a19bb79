"""The general family: any finite set of factors, graded by ones or by length.

Layer t counts, from each state, the ways to finish a word with t letters still allowed. By
length that is one number. By ones it is a row: an entry for each split of t into ones that
must be used and zeros that may be, neither more than the size.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from math import isqrt
from operator import add

from factorfree.arguments import integer
from factorfree.errors import InvalidInput
from factorfree.oracle import rational
from factorfree.oracle.automaton import DEAD, START, Automaton, automaton_avoiding
from factorfree.oracle.family import IsLive, Ranker

MAX_SIZE = 10_000_000
MAX_BYTES_ADDED = 50_000_000_000
MAX_BYTES_HELD = 500_000_000
MAX_BYTES_HELD_WHOLE = 200_000_000
MAX_LIVENESS_ENTRIES = 20_000_000
LONG_ENOUGH_FOR_FORMULA = 2_000

Layer = list[list[int]]


@dataclass(frozen=True)
class FactorFamily:
    factors: tuple[str, ...]
    alphabet: str
    by_ones: bool

    @property
    def automaton(self) -> Automaton:
        return automaton_avoiding(self.factors, self.alphabet)

    def count(self, size: int) -> int:
        integer(self._unit, size, 0, MAX_SIZE)
        few_states = len(self.automaton.moves) <= rational.MAX_STATES
        if not self.by_ones and size >= LONG_ENOUGH_FOR_FORMULA and few_states:
            return rational.coefficient(*self.fraction(), size)
        return next(islice(self.layers(size), self.longest(size), None))[START][-1]

    def count_with_zeros(self, ones: int, zeros: int) -> int:
        at_most = [layer[START][-1] for layer in islice(self.layers(ones), ones, ones + zeros + 1)]
        return at_most[-1] - (at_most[-2] if zeros else 0)

    def series(self, max_size: int) -> list[int]:
        layers = self.layers(max_size)
        if not self.by_ones:
            self._refuse_past(MAX_BYTES_HELD, max_size * self._entry_bytes(max_size), max_size)
            return [layer[START][0] for layer in layers]
        even_layers = islice(layers, 0, None, 2)
        return [layer[START][min(n, max_size - n)] for n, layer in enumerate(even_layers)]

    def fraction(self) -> tuple[list[int], list[int]]:
        """The series by length, as a numerator and a denominator."""
        return rational.fraction(self.automaton, self.series)

    def table_bytes(self, size: int) -> int:
        entries = (size + 1) ** (2 if self.by_ones else 1)
        return entries * len(self.automaton.moves) * self._entry_bytes(size)

    def ranker(self, size: int) -> Ranker:
        whole = self.table_bytes(integer(self._unit, size, 0, MAX_SIZE))
        stride = 1 if whole <= MAX_BYTES_HELD_WHOLE else isqrt(self.longest(size)) + 1
        self._refuse_past(MAX_BYTES_HELD, whole if stride == 1 else 3 * whole // stride, size)
        return _FactorRanker(self, size, stride)

    def liveness(self, size: int) -> IsLive:
        """From a table of the fewest zeros with which each state can spend each size."""
        moves, never = self.automaton.moves, size + 1
        integer(f"{self._unit} times states", size * len(moves), 0, MAX_LIVENESS_ENTRIES)
        fewest = [[0] * len(moves) + [never]]
        for _ in range(size):
            spent = (row[1:] if self.by_ones else row for row in moves)
            needs = [min(map(fewest[-1].__getitem__, targets)) for targets in spent] + [never]
            improved = self.by_ones
            while improved:
                improved = False
                for state in reversed(range(len(moves))):
                    if (by_zero := needs[moves[state][0]] + 1) < needs[state]:
                        needs[state], improved = by_zero, True
            fewest.append(needs)
        return lambda state, left, zeros: fewest[left][state] <= zeros

    def longest(self, size: int) -> int:
        return 2 * size if self.by_ones else size

    def layers(self, size: int) -> Iterator[Layer]:
        integer(self._unit, size, 0, MAX_SIZE)
        work = self.table_bytes(size) * len(self.alphabet) // 2
        self._refuse_past(MAX_BYTES_ADDED, work, size, "add up")
        return self.layers_from(0, [[1]] * len(self.automaton.moves) + [[0]], size)

    def layers_from(self, first: int, layer: Layer, size: int) -> Iterator[Layer]:
        moves = self.automaton.moves
        yield layer
        for t in range(first + 1, self.longest(size) + 1):
            if not self.by_ones:
                layer = [[sum([layer[target][0] for target in row])] for row in moves]
            elif t <= size:
                layer = [list(map(add, [1, *layer[one]], [*layer[zero], 0])) for zero, one in moves]
            else:
                layer = [list(map(add, layer[one], layer[zero][1:])) for zero, one in moves]
            layer.append([0] * len(layer[START]))
            yield layer

    @property
    def _unit(self) -> str:
        return "ones" if self.by_ones else "length"

    def _entry_bytes(self, size: int) -> int:
        return 40 + self.longest(size) * (len(self.alphabet) - 1).bit_length() // 16

    def _refuse_past(self, limit: int, needed: int, size: int, verb: str = "hold") -> None:
        if needed > limit:
            raise InvalidInput(
                f"at {self._unit} {size:,} these factors would {verb} about {needed // 10**6:,} MB "
                f"of integers, past the limit of {limit // 10**6:,} MB"
            )


class _FactorRanker:
    """Keeps every `stride`th layer, and works out those between as it walks down."""

    def __init__(self, family: FactorFamily, size: int, stride: int) -> None:
        self._family, self._size, self._stride = family, size, stride
        self._moves = family.automaton.moves
        self._kept = []
        for t, layer in enumerate(family.layers(size)):
            if t % stride == 0:
                self._kept.append(layer)
        self.total = layer[START][-1]

    def _layers_downward(self) -> Iterator[Layer]:
        longest = self._family.longest(self._size)
        for first in reversed(range(0, longest, self._stride)):
            block = self._family.layers_from(first, self._kept[first // self._stride], self._size)
            yield from reversed(list(islice(block, min(self._stride, longest - first))))

    def _choices(
        self, layer: Layer, state: int, left: int, zeros: int
    ) -> Iterator[tuple[str, int, tuple[int, int, int]]]:
        """Each next letter, the number of words that it leads to, and the position after it."""
        by_ones = self._family.by_ones
        for letter, target in zip(self._family.alphabet, self._moves[state], strict=True):
            size, spare = (left, zeros - 1) if by_ones and letter == "0" else (left - 1, zeros)
            if target != DEAD and size >= 0 and spare >= 0:
                entry = min(size, self._size - spare) if by_ones else 0
                yield letter, layer[target][entry], (target, size, spare)

    def rank(self, word: str) -> int:
        index, position = 0, (START, self._size, self._size)
        for wanted, layer in zip(word, self._layers_downward(), strict=False):
            index += position[1] == 0
            for letter, words, after in self._choices(layer, *position):
                if letter == wanted:
                    position = after
                    break
                index += words
        return index

    def unrank(self, index: int) -> str:
        letters, position = [], (START, self._size, self._size)
        for layer in self._layers_downward():
            if position[1] == 0:
                if index == 0:
                    break
                index -= 1
            for letter, words, after in self._choices(layer, *position):
                if index < words:
                    letters.append(letter)
                    position = after
                    break
                index -= words
        return "".join(letters)
