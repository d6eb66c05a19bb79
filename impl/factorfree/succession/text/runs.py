"""The sons that a row of labels and dots stands for."""

from collections.abc import Iterator
from itertools import takewhile
from operator import sub
from typing import Any

from factorfree.succession.successors import Numbers, Run
from factorfree.succession.text.arithmetic import Values, when
from factorfree.succession.text.ellipsis import lanes_of, step_of
from factorfree.succession.text.ends import Context, Ends, steps_in
from factorfree.succession.text.grammar import Source, position_of
from factorfree.succession.text.terms import Sons, Term


def sons_of(source: Source, context: Context, row: list[Any]) -> list[Sons]:
    """The row has terms, and tokens for dots. Each run takes the place of the terms in it."""

    def is_single(n: int) -> bool:
        return 0 <= n < len(row) and n not in dots and not row[n].ranges

    def is_neighbour(n: int) -> bool:
        return is_single(n) and row[n] not in taken and n - 1 not in dots and n + 1 not in dots

    dots = {n: item for n, item in enumerate(row) if not isinstance(item, Term)}
    taken: set[Term] = set()
    runs: dict[int, list[Sons]] = {n: [] for n in dots}
    for n, token in dots.items():
        if not (is_single(n - 1) and is_single(n + 1)):
            raise source.error(position_of(token), f"{token} needs one label on each side")
        before = [row[m] for m in (n - 1, *takewhile(is_neighbour, range(n - 2, -1, -1)))]
        after = [row[m] for m in (n + 1, *takewhile(is_neighbour, range(n + 2, len(row))))]
        ends, is_shared = Ends(context, before, after), before[0] in taken
        if token.type == "ELLIPSIS":
            runs[n] = [_ellipsis(lane, taken, skip_first=is_shared) for lane in lanes_of(ends)]
        elif is_shared:
            raise source.error(position_of(token), "give each range its own first label")
        else:
            runs[n] = [_range(ends)]
            taken |= {ends.first, ends.last}
    return [
        sons
        for n, item in enumerate(row)
        for sons in (runs[n] if n in dots else [item.sons] * (item not in taken))
    ]


def _range(ends: Ends) -> Sons:
    first, last = ends.first, ends.last
    step = (1,) * len(first.numbers) if ends.are_equal else ends.unit()
    if first.power is not None and not ends.power_rises_by(0, first, last):
        raise ends.undetermined("the powers differ", "a power after a range covers it all")

    def sons(values: Values) -> Iterator[Run]:
        start, copies = first.at(values), last.require_copies(last.copies(values), values)
        length = _length(ends, start, last.at(values), step, values)
        yield Run(start, step, length, copies, 0, first.marked)

    return sons


def _ellipsis(ends: Ends, taken: set[Term], *, skip_first: bool) -> Sons:
    step, is_guess = step_of(ends)
    growth = ends.growth(step)
    early, late = ends.continuing(ends.before, step), ends.continuing(ends.after, step)
    if growth is None or (growth and ends.first.power is None and not early + late):
        power = ends.last.written_power or ends.first.written_power
        raise ends.undetermined(
            "the powers are not determined",
            f"write {ends.first}{power}...{ends.last}{power} if all have this one; "
            "otherwise show the next label to each end",
        )
    taken.update(ends.before[: early + 1], ends.after[: late + 1])
    first, last = ends.before[early], ends.after[late]

    def sons(values: Values) -> Iterator[Run]:
        start, stride, copies = first.at(values), step(values), first.copies(values)
        length = _length(ends, start, last.at(values), stride, values)
        if is_guess and length < 0:
            raise ends.undetermined(f"the direction changes{when(values)}")
        if length > skip_first:
            first.require_copies(min(copies, copies + growth * (length - 1)), values)
            run = Run(start, stride, length, copies, growth, first.marked)
            yield run.without_first() if skip_first else run

    return sons


def _length(ends: Ends, start: Numbers, end: Numbers, step: Numbers, values: Values) -> int:
    count = steps_in(tuple(map(sub, end, start)), step)
    if isinstance(count, int):
        return count + 1
    by, start_at, end_at = (",".join(map(str, numbers)) for numbers in (step, start, end))
    raise ends.undetermined(f"steps of {by} do not lead from {start_at} to {end_at}{when(values)}")
