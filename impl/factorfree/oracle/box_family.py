"""Any finite set of factors, where the zeros count: by ones, or with a fixed number of zeros."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from math import isqrt

from factorfree.arguments import counted, integer
from factorfree.oracle import family
from factorfree.oracle.automaton import START, Automaton, automaton_avoiding
from factorfree.oracle.box_ranker import BoxRanker
from factorfree.oracle.boxes import Box, moves_avoiding
from factorfree.oracle.family import Way, refuse_past
from factorfree.oracle.listing import listed

BYTES_A_ROW = 400
"""However short a row is, to make it takes about as long as to add this many bytes."""


@dataclass(frozen=True)
class BoxFamily:
    factors: tuple[str, ...]
    alphabet: str = "01"
    by: str = "ones"
    zeros: int | None = None

    @property
    def automaton(self) -> Automaton:
        return automaton_avoiding(self.factors, self.alphabet)

    def with_zeros(self, zeros: int) -> BoxFamily:
        return replace(self, zeros=zeros)

    def count(self, size: int) -> int:
        if self.zeros is not None and self.zeros > size:
            return 0
        box = self._box(size)
        return next(islice(box.layers(), box.others + box.zeros, None))[START][0]

    def series(self, max_size: int) -> list[int]:
        if self.zeros is None:
            even_layers = islice(self._box(max_size).layers(), 0, None, 2)
            return [layer[START][min(n, max_size - n)] for n, layer in enumerate(even_layers)]
        if self.zeros > max_size:
            return [0] * (integer(self.by, max_size, 0, family.MAX_SIZE) + 1)
        box = self._box(max_size)
        refuse_past(family.MAX_BYTES_HELD, max_size * self._entry_bytes(box), self._at(max_size))
        from_first_word = islice(box.layers(), self.zeros * (2 if self.by == "ones" else 1), None)
        return [0] * self.zeros + [layer[START][0] for layer in from_first_word]

    def triangle(self, max_size: int) -> Iterator[list[int]]:
        size = integer(self.by, max_size, 0, family.MAX_SIZE)
        box = Box(moves_avoiding(self.factors, self.alphabet), size, size, is_exact=True)
        # By length the rows are the first layers, which cost what this box does.
        costed = box if self.by == "ones" else box._replace(zeros=size // 2)
        self._refuse_work(costed, size)
        held = (size + 1) ** 2 * self._entry_bytes(costed) // 3
        refuse_past(family.MAX_BYTES_HELD, held, self._at(size))
        starts = (layer[START] for layer in box.layers())
        if self.by == "ones":
            return _rows_by_ones(starts, size)
        return (start[::-1] for start in islice(starts, size + 1))

    def blocks(self, size: int) -> Iterator[str]:
        return listed(self.automaton, self.by, size, self.zeros)

    def ways(self, size: int) -> list[Way]:
        """Keep every so many layers. At the widest, they and one word's box are both small."""
        if self.zeros is not None and self.zeros > size:
            return _NO_WORDS.ways(1)
        box = self._box(size)
        length = box.others + box.zeros
        whole = len(box.moves) * max(self._bytes_a_state(box), 64 * length)
        widest = max(round((box.others * box.zeros) ** (1 / 3)), isqrt(length)) + 1
        refuse_past(family.MAX_BYTES_HELD, 2 * whole // widest, self._at(size))
        budgets = family.BYTES_A_QUERY, family.MAX_TABLE_BYTES
        strides = dict.fromkeys(min(whole // budget + 1, widest) for budget in budgets)
        build = partial(BoxRanker, self.automaton, box)
        return [
            Way(whole // n // family.BYTES_A_QUERY + 1, whole // n, partial(build, n))
            for n in strides
        ]

    def _box(self, size: int) -> Box:
        zeros = size if self.zeros is None else self.zeros
        others = integer(self.by, size, 0, family.MAX_SIZE) - (0 if self.by == "ones" else zeros)
        box = Box(
            moves_avoiding(self.factors, self.alphabet), others, zeros, self.zeros is not None
        )
        self._refuse_work(box, size)
        return box

    def _refuse_work(self, box: Box, size: int) -> None:
        a_move = max(self._bytes_a_state(box) // 2, BYTES_A_ROW * (box.others + box.zeros))
        work = a_move * sum(map(len, box.moves))
        refuse_past(family.MAX_BYTES_ADDED, work, self._at(size), "add up")

    def _bytes_a_state(self, box: Box) -> int:
        return (box.others + 1) * (box.zeros + 1) * self._entry_bytes(box)

    def _entry_bytes(self, box: Box) -> int:
        more_bits = box.others * max(len(self.alphabet) - 2, 0).bit_length()
        return 40 + (family.bits_to_mix(box.others, box.zeros) + more_bits) // 16

    def _at(self, size: int) -> str:
        zeros = "" if self.zeros is None else f" and {counted(self.zeros, 'zero')}"
        return (f"{size:,} ones" if self.by == "ones" else f"length {size:,}") + zeros


def _rows_by_ones(starts: Iterator[list[int]], size: int) -> Iterator[list[int]]:
    """Each layer gives one more count to some rows, and layer 2n the last one to row n."""
    rows: dict[int, list[int]] = defaultdict(list)
    for t, start in enumerate(starts):
        for ones in range((t + 1) // 2, min(t, size) + 1):
            rows[ones].append(start[ones - max(0, t - size)])
        if t % 2 == 0:
            yield rows.pop(t // 2)


_NO_WORDS = BoxFamily(("1",))
"""Past size 0."""
