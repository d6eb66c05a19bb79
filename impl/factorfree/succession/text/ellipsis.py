"""Decides the step of an ellipsis from the labels shown, or refuses it."""

from collections.abc import Sequence
from itertools import takewhile
from typing import NamedTuple

from factorfree.succession.text.ends import Ends, Step, gap, size_of
from factorfree.succession.text.terms import Term

_LONGEST_BLOCK = 4


class _Lead(NamedTuple):
    """A step that the neighbours on one side show, and how many of them keep to it."""

    step: Step
    shown: int
    is_trusted: bool = True


def step_of(ends: Ends) -> tuple[Step, bool]:
    """And whether it is a guess, which a run that goes backwards would put in doubt."""
    if ends.are_equal:
        advice = f"write a power: {ends.first}^k is k copies in all"
        raise ends.undetermined("the number of copies is not given", advice)
    leads = [lead for side in (ends.before, ends.after) if (lead := _lead(ends, side))]
    return (_agreed(ends, leads), False) if leads else _from_the_ends_alone(ends)


def _lead(ends: Ends, side: Sequence[Term]) -> _Lead | None:
    if len(side) < 2 or side[1].marked != ends.first.marked:
        return None
    is_start = side is ends.before
    pair = (side[1], side[0]) if is_start else (side[0], side[1])
    step, is_fixed = gap(*pair), ends.fixed_gap(*pair) is not None
    if not ends.gaps(*pair) or not (lengths := ends.lengths(step)):
        return None
    shown = ends.continuing(side, step)
    opens_the_run = is_start and shown > 0 and is_fixed
    if ends.heading(step) < 0:
        # A last label that steps back, as in (2)...(k+1)(k)(0), is usually a son by itself.
        falls = min(ends.sample(step)[0]) < 0
        is_meant = is_start or not falls or ends.context.terms == 2 + shown
        if shown and is_fixed and is_meant and ends.steps_at_axiom(step) >= 1:
            return _Lead(step, shown if is_start else 0)
        return _Lead(step, shown, is_trusted=shown > 1) if opens_the_run else None
    # Motzkin's (1)...(k-1)(k+1) does not step by 2, as that would not always land on k-1.
    fits = ends.always_lands(step) and max(lengths) >= 2 and (is_start or is_fixed)
    return _Lead(step, shown) if opens_the_run or fits else None


def _agreed(ends: Ends, leads: list[_Lead]) -> Step:
    trusted = sorted((lead for lead in leads if lead.is_trusted), key=lambda lead: -lead.shown)
    if not trusted:
        raise ends.undetermined(f"{ends.before[1]} and the ends point opposite ways")
    best, other = trusted[0], trusted[-1]
    steps = ends.sample(best.step)
    if best.shown == other.shown and steps != ends.sample(other.step):
        cause = f"{ends.before[1]} and {ends.after[1]} show different steps"
        raise ends.undetermined(cause, "show three labels at the start of the run")
    # As in (2)(4)...(2^k), and (1)(2)(4)...(64).
    may_grow = ends.outgrow_the_father() or (len(set(ends.spans)) == 1 and len(ends.before) > 2)
    if may_grow and best.shown < 2 and len(set(steps)) == 1 and size_of(steps[0]) > 1:
        advice = "only equal steps are read, so show three labels that have them"
        raise ends.undetermined("the steps may be unequal", advice)
    return best.step


def _from_the_ends_alone(ends: Ends) -> tuple[Step, bool]:
    unit = ends.unit()
    opposite = tuple(-number for number in unit)
    rising, falling = (lambda _: unit), (lambda _: opposite)
    heading = ends.heading(rising)
    if heading == 0:
        raise ends.undetermined("the direction is not shown")
    if heading > 0:
        return rising, False
    climbs_to_a_ceiling = ends.context.terms == 2 and ends.steps_at_axiom(rising) >= 2
    return rising if climbs_to_a_ceiling else falling, True


def lanes_of(ends: Ends) -> list[Ends]:
    """Runs that are written in turn, as in (1)(1)(2)(2)...(k)(k), each by itself."""
    before, after = ends.before, ends.after
    nearest = ends.fixed_gap(before[1], before[0]) if len(before) > 1 else None
    same = (0,) * len(ends.first.numbers)
    times_shown = len(list(takewhile(lambda t: ends.fixed_gap(t, ends.first) == same, before)))
    for size in range(2, min(_LONGEST_BLOCK, len(before)) + 1):
        spans = list(map(ends.gaps, before[:size][::-1], after))
        ends_match = spans.count(spans[0]) == size and any(map(any, spans[0]))
        strides = list(map(ends.fixed_gap, before[size : 2 * size], before))
        stride = strides[0] if strides and strides.count(strides[0]) == size else None
        if stride and nearest and stride == tuple(size * number for number in nearest):
            break
        if stride and any(stride) and ends_match:
            lanes = [
                Ends(ends.context, before[size - 1 - n :: size], after[n::size])
                for n in range(size)
            ]
            # But (0)(1)(1)(2)...(k)(k+1) is one run, after two other sons.
            skips = size_of(stride) > size and lanes[0].always_lands(gap(before[size], before[0]))
            if skips or not nearest or size_of(nearest) != 1:
                return lanes
        if size == times_shown and (stride or ends_match):
            advice = "give each label once, with a power, as in (1)^2(2)^2...(k)^2"
            raise ends.undetermined("it is not shown which labels repeat", advice)
    return [ends]
