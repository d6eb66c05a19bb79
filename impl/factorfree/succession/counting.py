"""Signed counts by label, level after level, without building the tree."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import lru_cache, partial
from itertools import accumulate, pairwise
from itertools import count as counting_from
from typing import Any, NamedTuple

from factorfree.errors import InvalidInput
from factorfree.succession.successors import (
    MAX_LABELS_IN_A_LEVEL,
    Numbers,
    Run,
    Span,
    Successor,
    TextProductions,
    label_of,
)

REMEMBERED_PRODUCTIONS = 1 << 16
MAX_RUNS_IN_A_LEVEL = 3_000_000
MAX_LABELS_IN_ALL_RUNS = 10_000_000

Sons = Callable[[Any], Iterable[Successor[Any] | Span]]


class _Stretch(NamedTuple):
    """A run, as the labels origin + n * step for n in range(start, stop), each with
    copies + n * growth copies. Runs on one line share their origin, so that they add up."""

    line: tuple[Numbers, Numbers]
    start: int
    stop: int
    copies: int
    growth: int


def _stretch(run: Run) -> _Stretch:
    start = next(number // pace for number, pace in zip(run.first, run.step, strict=True) if pace)
    origin = tuple(number - start * pace for number, pace in zip(run.first, run.step, strict=True))
    copies = run.copies - start * run.growth
    return _Stretch((origin, run.step), start, start + run.length, copies, run.growth)


class _Arrivals:
    """The sons bound for one level. A span or a run is kept as its two ends, whatever its width."""

    def __init__(self) -> None:
        self.singles: defaultdict[Hashable, int] = defaultdict(int)
        self.changes: defaultdict[int, int] = defaultdict(int)
        self.lines: dict[tuple[Numbers, Numbers], dict[int, tuple[int, int]]] = defaultdict(dict)
        self.runs = 0

    def add(self, stretch: _Stretch, count: int, level: int) -> None:
        self.runs += 1
        if self.runs > MAX_RUNS_IN_A_LEVEL:
            raise InvalidInput(f"level {level} passes the limit of {MAX_RUNS_IN_A_LEVEL:,} runs")
        line = self.lines[stretch.line]
        for end, signed in (stretch.start, count), (stretch.stop, -count):
            copies, growth = line.get(end, (0, 0))
            line[end] = copies + signed * stretch.copies, growth + signed * stretch.growth

    def _spread_lines(self, level: int) -> None:
        pieces = []
        for line, changes in self.lines.items():
            copies = growth = covered = 0
            for start, stop in pairwise(sorted(changes)):
                copies, growth = copies + changes[start][0], growth + changes[start][1]
                if copies or growth:
                    pieces.append(_Stretch(line, start, stop, copies, growth))
                    covered += stop - start
            _refuse_too_many(covered, level)
        in_all = sum(piece.stop - piece.start for piece in pieces)
        if in_all > (limit := MAX_LABELS_IN_ALL_RUNS):
            raise InvalidInput(f"the runs in level {level} pass the limit of {limit:,} labels")
        for (origin, step), start, stop, copies, growth in pieces:
            columns = [counting_from(a + start * b, b) for a, b in zip(origin, step, strict=True)]
            labels = columns[0] if len(columns) == 1 else zip(*columns, strict=True)
            for n, label in zip(range(start, stop), labels, strict=False):
                self.singles[label] += copies + n * growth
            # Twice the limit leaves room for labels that cancel.
            _refuse_too_many(len(self.singles) // 2, level)

    def settle(self, level: int) -> dict[Any, int]:
        self._spread_lines(level)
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
        raise _too_many(level)


def _too_many(level: int) -> InvalidInput:
    return InvalidInput(
        f"level {level} has more than the limit of {MAX_LABELS_IN_A_LEVEL:,} different labels"
    )


_Flat = tuple[int, int, Any, int | _Stretch | None]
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


class _TooWide(Exception):
    """One run alone has more labels than the next level may."""


def _flatten_text(productions: TextProductions, label: Any) -> list[_Flat]:
    flat: list[_Flat] = []
    for jump, run in productions.runs(label if isinstance(label, tuple) else (label,)):
        sign = -1 if run.marked else 1
        if run.length == 1:
            flat.append((jump, sign * run.copies, label_of(run.first), None))
        elif run.length > 1 and (run.copies or run.growth):
            # With no marked run to cancel it, the rest of the level need not be waited for.
            if (
                run.length > MAX_LABELS_IN_ALL_RUNS
                and jump == 1
                and not productions.has_marked_runs
            ):
                raise _TooWide
            if run.is_span:
                flat.append((jump, sign * run.copies, run.first[0], run.first[0] + run.length))
            else:
                flat.append((jump, sign, None, _stretch(run)))
    return flat


def count_levels(root: dict[Any, int], sons: Sons, levels: int) -> Iterator[dict[Any, int]]:
    production = lru_cache(REMEMBERED_PRODUCTIONS)(
        partial(_flatten_text, sons)
        if isinstance(sons, TextProductions)
        else lambda label: _flatten(sons(label))
    )
    pending: defaultdict[int, _Arrivals] = defaultdict(_Arrivals)
    counts = root
    for level in range(levels):
        yield counts.copy()
        try:
            _send_down(zip(map(production, counts), counts.values(), strict=True), level, pending)
        except _TooWide:
            raise _too_many(level + 1) from None
        counts = pending.pop(level + 1, _Arrivals()).settle(level + 1)
    yield counts


def _send_down(
    fathers: Iterable[tuple[list[_Flat], int]], level: int, pending: dict[int, _Arrivals]
) -> None:
    open_jump = 0
    for flat_sons, count in fathers:
        for jump, weight, first, stop in flat_sons:
            if jump != open_jump:
                open_jump, arrivals = jump, pending[level + jump]
                singles, changes = arrivals.singles, arrivals.changes
            weighted = count if weight == 1 else count * weight
            if stop is None:
                singles[first] += weighted
            elif isinstance(stop, int):
                changes[first] += weighted
                changes[stop] -= weighted
            else:
                arrivals.add(stop, weighted, level + jump)
