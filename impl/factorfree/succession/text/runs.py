"""Finds the runs in a row of labels and dots."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import takewhile

from factorfree.succession.text.arithmetic import Arithmetic, Number
from factorfree.succession.text.ellipsis import Dots
from factorfree.succession.text.ends import Ends
from factorfree.succession.text.grammar import Node, end_of, kind_of
from factorfree.succession.text.terms import ONE, Range, Term, read_term

_LONGEST_BLOCK = 4

Row = list[Term | Range | Dots]


def read_row(arithmetic: Arithmetic, items: list[Node]) -> Row:
    """Every term, and for each set of dots the range or the ellipsis that it makes."""
    source, kinds = arithmetic.source, dict(enumerate(map(kind_of, items)))
    sons = {n: read_term(arithmetic, items[n]) for n in kinds if kinds[n] == "son"}
    terms = {n: son for n, son in sons.items() if isinstance(son, Term)}
    dots = {n for n in kinds if kinds[n] in ("RANGE", "ELLIPSIS")}
    taken: set[Term] = set()

    def is_neighbour(n: int) -> bool:
        return n in terms and terms[n] not in taken and not {n - 1, n + 1} & dots

    row: Row = []
    for n, item in enumerate(items):
        if n in sons:
            row.append(sons[n])
        elif n not in dots:
            if kinds.get(n - 2) != "RANGE" or source.bare.startswith("(", end_of(item)):
                raise source.error(item, "put the step in a range, as (1..k by 2)")
        elif not {n - 1, n + 1} <= terms.keys():
            raise source.error(item, f"{item} needs one label on each side")
        elif kinds[n] == "RANGE":
            if n - 2 in dots:
                raise source.error(item, "give each range its own first label")
            by = arithmetic.integer(*items[n + 2].children) if kinds.get(n + 2) == "step" else ONE
            row.append(_range(arithmetic.letters, terms[n - 1], terms[n + 1], by))
        else:
            before = [terms[m] for m in (n - 1, *takewhile(is_neighbour, range(n - 2, -1, -1)))]
            after = [terms[m] for m in (n + 1, *takewhile(is_neighbour, range(n + 2, len(items))))]
            for ends in _lanes(arithmetic.letters, before, after):
                row.append(found := Dots(ends, [*sons.values()]))
                taken.update(found.runs[found.likely].shown)
    return row


def sons_of(row: Row, steps: dict[Dots, Number]) -> list[Term | Range]:
    """Each run takes the place of the terms in it."""
    sons, taken = [], set[Term]()
    for item in row:
        sons.append(son := item.son(steps[item], taken) if isinstance(item, Dots) else item)
        taken.update(son.shown if isinstance(son, Range) else ())
    return [son for son in sons if son not in taken]


def _range(letters: Iterable[str], first: Term, last: Term, step: Number) -> Range:
    """A power after the last end alone covers the whole range."""
    start = replace(first, power=last.power) if first.power is ONE else first
    ends = Ends(letters, [start], [last])
    return Range(start, last, {ends.place: step}, ends.followers, [first, last])


def _lanes(letters: Iterable[str], before: list[Term], after: list[Term]) -> list[Ends]:
    """Runs that are written in turn, as in (1)(1)(2)(2)...(k)(k), each by itself."""
    ends = Ends(letters, before, after)
    nearest = ends.fixed_gap(before[1], before[0]) if len(before) > 1 else None
    same = (0,) * len(ends.first.numbers)
    times_shown = len(list(takewhile(lambda t: ends.fixed_gap(t, ends.first) == same, before)))
    for size in range(2, min(_LONGEST_BLOCK, len(before)) + 1):
        spans = [[gap[:-1] for gap in gaps] for gaps in map(ends.gaps, before[:size][::-1], after)]
        ends_match = spans.count(spans[0]) == size and any(map(any, spans[0]))
        strides = list(map(ends.fixed_gap, before[size : 2 * size], before))
        stride = strides[0] if strides and strides.count(strides[0]) == size else None
        if stride and nearest and stride == tuple(size * number for number in nearest):
            break
        if stride and (pace := max(map(abs, stride))) and ends_match:
            # But (0)(1)(1)(2)...(k)(k+1) is one run, after two other sons.
            skips = pace > size and all(max(map(abs, span)) % pace == 0 for span in spans[0])
            if skips or not nearest or max(map(abs, nearest)) != 1:
                sides = [(before[size - 1 - n :: size], after[n::size]) for n in range(size)]
                return [Ends(letters, *side) for side in sides]
        if size == times_shown and (stride or ends_match):
            advice = "write them as in (1)(1)(2)(2)...(k)(k), or give a range, as in (1)(1..k)(k)"
            raise ends.refusal("it is not shown which labels repeat", advice)
    return [ends]
