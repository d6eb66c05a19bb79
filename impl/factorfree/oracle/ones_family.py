"""Any finite set of binary factors, graded by ones.

Take a box: at most U ones and Z zeros. Its layer t has a row for each state, and the row an entry
for each u that the box allows: the ways to finish a word with u ones and at most t - u zeros.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import islice
from operator import add

from factorfree.arguments import integer
from factorfree.oracle import family
from factorfree.oracle.automaton import START, Automaton, automaton_avoiding
from factorfree.oracle.family import Ranker, Way, refuse_past
from factorfree.oracle.listing import listed
from factorfree.oracle.ones_ranker import ByZero, OnesRanker

Layer = list[list[int]]


@dataclass(frozen=True)
class OnesFamily:
    factors: tuple[str, ...]

    @property
    def automaton(self) -> Automaton:
        return automaton_avoiding(self.factors, "01")

    def count(self, size: int) -> int:
        return next(islice(self._layers(size), 2 * size, None))[START][-1]

    def count_with_zeros(self, size: int, zeros: int) -> int:
        if zeros > size:
            return 0
        layers = islice(self._layers(size), size, size + zeros + 1)
        at_most = [layer[START][-1] for layer in layers]
        return at_most[-1] - (at_most[-2] if zeros else 0)

    def series(self, max_size: int) -> list[int]:
        even_layers = islice(self._layers(max_size), 0, None, 2)
        return [layer[START][min(n, max_size - n)] for n, layer in enumerate(even_layers)]

    def blocks(self, size: int, zeros: int | None) -> Iterator[str]:
        return listed(self.automaton, "ones", size, zeros)

    def ways(self, size: int) -> list[Way]:
        """Keep every so many layers. At size^(2/3), they and one word's box are both small."""
        whole, widest = self._all_bytes(size), round(size ** (2 / 3)) + 1
        refuse_past(family.MAX_BYTES_HELD, 2 * whole // widest, f"{size:,} ones")
        budgets = family.BYTES_A_QUERY, family.MAX_TABLE_BYTES
        strides = dict.fromkeys(min(whole // budget + 1, widest) for budget in budgets)
        return [
            Way(whole // n // family.BYTES_A_QUERY + 1, whole // n, partial(self._ranker, size, n))
            for n in strides
        ]

    def _all_bytes(self, size: int) -> int:
        integer("ones", size, 0, family.MAX_SIZE)
        whole = (size + 1) ** 2 * len(self.automaton.moves) * (40 + size // 8)
        refuse_past(family.MAX_BYTES_ADDED, whole, f"{size:,} ones", "add up")
        return whole

    def _layers(self, size: int) -> Iterator[Layer]:
        self._all_bytes(size)
        first = [[1]] * len(self.automaton.moves) + [[0]]
        return _layers_from(self.automaton, 0, first, size, size)

    def _ranker(self, size: int, stride: int) -> Ranker:
        kept = []
        for t, layer in enumerate(self._layers(size)):
            kept += [layer] * (t % stride == 0)
        walk = partial(_walk, self.automaton, size, kept, stride)
        return OnesRanker(self.automaton, size, layer[START][-1], walk)


def _layers_from(
    automaton: Automaton, first: int, layer: Layer, ones: int, zeros: int
) -> Iterator[Layer]:
    yield layer
    for t in range(first + 1, ones + zeros + 1):
        # With no ones left the word may stop; with no zeros left none can follow.
        stop, skip, no_zero = [1] * (t <= zeros), t > zeros, [0] * (t <= ones)
        layer = [
            list(map(add, stop + layer[one], layer[zero][skip:] + no_zero))
            for zero, one in automaton.moves
        ]
        layer.append([0] * len(layer[START]))
        yield layer


def _walk(automaton: Automaton, size: int, kept: list[Layer], stride: int) -> ByZero:
    """Between the kept layers, work out just the box that the word can still reach."""
    between: list[Layer] = []
    first, box_zeros = 2 * size, size

    def by_zero(state: int, ones: int, zeros: int) -> int:
        nonlocal between, first, box_zeros
        t, target = ones + zeros - 1, automaton.moves[state][0]
        if t % stride == 0:
            return kept[t // stride][target][ones - max(0, t - size)]
        if t < first:
            first, box_zeros = t - t % stride, zeros
            low = max(0, first - size)
            part = slice(max(0, first - zeros) - low, ones + 1 - low)
            start = [row[part] for row in kept[t // stride]]
            layers = _layers_from(automaton, first, start, ones, zeros)
            between = list(islice(layers, t - first + 1))
        return between[t - first][target][ones - max(0, t - box_zeros)]

    return by_zero
