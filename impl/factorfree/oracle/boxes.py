"""Counts for any class, by the zeros and the other letters that a word has yet to spend.

Layer t of a box has a row for each state. The row has an entry for each u that the box allows: the
ways to finish a word with u other letters and t - u zeros.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import islice
from operator import add
from typing import NamedTuple

from factorfree.oracle.automaton import automaton_avoiding

Layer = list[list[int]]
Moves = list[list[tuple[int, bool, int]]]
"""For each state: a target, whether a zero leads there, and the number of such letters."""

Walk = Callable[[int, int], tuple[Layer, int]]
"""From the others and zeros that are left, the layer one letter on, and the u of its first entry.

It is asked along one word, so neither number ever rises.
"""


class Box(NamedTuple):
    """The words with so many other letters, and exactly so many zeros; or, over 01, at most."""

    moves: Moves
    others: int
    zeros: int
    is_exact: bool

    def layers(self, first: int = 0, layer: Layer | None = None) -> Iterator[Layer]:
        """From the given layer, which is by default layer 0, to the last."""
        moves, others, zeros, is_exact = self
        yield (layer := layer or [[1]] * len(moves) + [[0]])
        for t in range(first + 1, others + zeros + 1):
            # With only zeros left the word may stop; with no zeros left none can follow.
            stop, no_zero = [int(not is_exact)] * (t <= zeros), [0] * (t <= others)
            skip = t > zeros
            above, layer = layer, []
            for steps in moves:
                total: list[int] = []
                for target, is_zero, letters in steps:
                    row = above[target][skip:] + no_zero if is_zero else stop + above[target]
                    if letters > 1:
                        row = [letters * ways for ways in row]
                    total = [*map(add, total, row)] if total else row
                layer.append(total)
            layer.append([0] * len(layer[0]))
            yield layer

    def walk(self, kept: list[Layer], stride: int) -> Walk:
        """Between the kept layers, work out just the box that the word can still reach."""
        between: list[Layer] = []
        first, all_zeros, inner_zeros = self.others + self.zeros, self.zeros, self.zeros

        def next_layer(others: int, zeros: int) -> tuple[Layer, int]:
            nonlocal between, first, inner_zeros
            t = others + zeros - 1
            if t % stride == 0:
                return kept[t // stride], t - all_zeros if t > all_zeros else 0
            if t < first:
                first, inner_zeros = t - t % stride, zeros
                low = max(0, first - all_zeros)
                part = slice(max(0, first - zeros) - low, others + 1 - low)
                start = [row[part] for row in kept[t // stride]]
                inner = self._replace(others=others, zeros=zeros)
                between = list(islice(inner.layers(first, start), t - first + 1))
            return between[t - first], t - inner_zeros if t > inner_zeros else 0

        return next_layer


@lru_cache(maxsize=4)
def moves_avoiding(factors: tuple[str, ...], alphabet: str) -> Moves:
    is_zero = [letter == "0" for letter in alphabet]
    return [
        [(*move, letters) for move, letters in Counter(zip(row, is_zero, strict=True)).items()]
        for row in automaton_avoiding(factors, alphabet).moves
    ]
