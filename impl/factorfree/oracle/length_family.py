"""Any finite set of factors over any alphabet, graded by length."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import islice
from math import isqrt

from factorfree.arguments import integer
from factorfree.oracle import family, rational
from factorfree.oracle.automaton import START, Automaton, Layer, automaton_avoiding
from factorfree.oracle.box_family import BoxFamily
from factorfree.oracle.family import Way, refuse_past
from factorfree.oracle.length_rankers import BlockRanker, LetterRanker
from factorfree.oracle.listing import listed
from factorfree.system.libraries import MissingLibrary

MAX_BLOCKS_A_STATE = 64
MAX_BLOCK_TABLE_BYTES = 32_000_000
MAX_BLOCK_LETTERS = 16


@dataclass(frozen=True)
class LengthFamily:
    factors: tuple[str, ...]
    alphabet: str

    @property
    def automaton(self) -> Automaton:
        return automaton_avoiding(self.factors, self.alphabet)

    def with_zeros(self, zeros: int) -> BoxFamily:
        return BoxFamily(self.factors, self.alphabet, "length", zeros)

    def count(self, size: int) -> int:
        integer("length", size, 0, family.MAX_SIZE)
        states = len(self.automaton.moves)
        if states <= rational.MAX_STATES and size >= min(100 + states**2 // 8, 2_000):
            try:
                return rational.coefficient(*fraction(self), size)
            except MissingLibrary:
                if self._work(size) > family.MAX_BYTES_ADDED:
                    raise
        return int(next(islice(self._layers(size), size, None))[START])

    def series(self, max_size: int) -> list[int]:
        layers, held = self._layers(max_size), max_size * self._entry_bytes(max_size)
        refuse_past(family.MAX_BYTES_HELD, held, f"length {max_size:,}")
        return [int(layer[START]) for layer in layers]

    def triangle(self, max_size: int) -> Iterator[list[int]]:
        return BoxFamily(self.factors, self.alphabet, "length").triangle(max_size)

    def blocks(self, size: int) -> Iterator[str]:
        return listed(self.automaton, "length", size, None)

    def ways(self, size: int) -> list[Way]:
        self._refuse_work(size, len(self.alphabet) // 2)
        whole = (size + 1) * len(self.automaton.moves) * self._entry_bytes(size)
        stride = 1 if whole <= family.BYTES_A_QUERY else isqrt(size) + 1
        held = min(whole, 3 * whole // stride)
        refuse_past(family.MAX_BYTES_HELD, held, f"length {size:,}")
        ways = [Way(1, held, partial(LetterRanker, self.automaton, size, stride))]
        if stride > 1 and whole <= family.MAX_TABLE_BYTES:
            # The second query would repay the time; a large table waits for a few more.
            queries = 2 + whole // (8 * family.BYTES_A_QUERY)
            ways.append(Way(queries, whole, partial(LetterRanker, self.automaton, size, 1)))
        return ways + self._by_blocks(size)[-1:]

    def _by_blocks(self, size: int) -> list[Way]:
        ways, states = [], len(self.automaton.moves)
        for letters, layer in enumerate(self.automaton.layers(MAX_BLOCK_LETTERS)):
            held = (size // max(letters, 1) + 3) * sum(layer) * self._entry_bytes(size)
            if letters > 1 and sum(layer) > MAX_BLOCKS_A_STATE * states:
                break
            if letters and held <= MAX_BLOCK_TABLE_BYTES:
                ways.append(Way(2, held, partial(BlockRanker, self.automaton, size, letters)))
        return ways

    def _layers(self, size: int) -> Iterator[Layer]:
        self._refuse_work(size)
        return self.automaton.layers(size)

    def _refuse_work(self, size: int, also_a_letter: int = 0) -> None:
        integer("length", size, 0, family.MAX_SIZE)
        work = self._work(size, also_a_letter)
        refuse_past(family.MAX_BYTES_ADDED, work, f"length {size:,}", "add up")

    def _work(self, size: int, also_a_letter: int = 0) -> int:
        alphabet, moves, departures = self.automaton
        changes = len(set(moves[START])) + sum(len(pairs) for _, pairs in departures)
        additions = min(changes + also_a_letter, len(moves) * len(alphabet) // 2)
        return (size + 1) * additions * self._entry_bytes(size)

    def _entry_bytes(self, size: int) -> int:
        return 40 + size * (len(self.alphabet) - 1).bit_length() // 16


@lru_cache(maxsize=32)
def fraction(words: LengthFamily) -> tuple[list[int], list[int]]:
    """The series, as a numerator and a denominator."""
    return rational.fraction(words.automaton)
