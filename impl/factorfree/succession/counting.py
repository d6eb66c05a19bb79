"""Signed counts by label, level after level, without building the tree."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import Any

from factorfree.errors import InvalidInput
from factorfree.succession.successors import Span, Successor

MAX_LABELS_IN_A_LEVEL = 1_000_000
REMEMBERED_PRODUCTIONS = 1 << 16

Sons = Callable[[Any], Iterable[Successor[Any] | Span]]


class _Arrivals:
    """The sons bound for one level. A span is kept as its two ends, whatever its width."""

    def __init__(self) -> None:
        self.singles: defaultdict[Hashable, int] = defaultdict(int)
        self.changes: defaultdict[int, int] = defaultdict(int)

    def settle(self, level: int) -> dict[Any, int]:
        counts: dict[Hashable, int] = {}
        ends = sorted(self.changes)
        is_dense = ends and ends[-1] - ends[0] < 2 * len(ends)
        if is_dense:
            labels = range(ends[0], ends[-1])
            counts.update(
                zip(labels, accumulate(map(self.changes.__getitem__, labels)), strict=True)
            )
        else:
            totals = accumulate(map(self.changes.__getitem__, ends))
            for (first, stop), total in zip(pairwise(ends), totals, strict=False):
                if total:
                    _refuse_too_many(len(counts) + stop - first, level)
                    counts.update(dict.fromkeys(range(first, stop), total))
        for label, count in self.singles.items():
            counts[label] = counts.get(label, 0) + count
        _refuse_too_many(len(counts), level)
        return counts if all(counts.values()) else {k: n for k, n in counts.items() if n}


def _refuse_too_many(labels: int, level: int) -> None:
    if labels > MAX_LABELS_IN_A_LEVEL:
        raise InvalidInput(
            f"level {level} has more than the limit of {MAX_LABELS_IN_A_LEVEL:,} different labels"
        )


_Flat = tuple[int, int, Any, int | None]
"""A son's jump, signed copies and label; for a span, also the label past its end."""


def _flatten(sons: Iterable[Successor[Any] | Span]) -> list[_Flat]:
    flat: list[_Flat] = []
    for son in sons:
        weight = -son.copies if son.marked else son.copies
        if isinstance(son, Successor):
            flat.append((son.jump, weight, son.label, None))
        elif son.first <= son.last:
            flat.append((son.jump, weight, son.first, son.last + 1))
    return flat


def count_levels(root: dict[Any, int], sons: Sons, levels: int) -> Iterator[dict[Any, int]]:
    production = lru_cache(REMEMBERED_PRODUCTIONS)(lambda label: _flatten(sons(label)))
    pending: defaultdict[int, _Arrivals] = defaultdict(_Arrivals)
    counts = root
    for level in range(levels):
        yield counts.copy()
        open_jump = 0
        for flat_sons, count in zip(map(production, counts), counts.values(), strict=True):
            for jump, weight, first, stop in flat_sons:
                if jump != open_jump:
                    open_jump, arrivals = jump, pending[level + jump]
                    singles, changes = arrivals.singles, arrivals.changes
                weighted = count if weight == 1 else count * weight
                if stop is None:
                    singles[first] += weighted
                else:
                    changes[first] += weighted
                    changes[stop] -= weighted
        counts = pending.pop(level + 1, _Arrivals()).settle(level + 1)
    yield counts
