"""Measures the labels around the dots of a run.

Two labels are compared by their values at many fathers, small and large. That only serves to choose
the step: each run is checked again at the father that it is produced for.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import pairwise
from operator import sub
from random import Random
from typing import NamedTuple

from factorfree.errors import InvalidInput
from factorfree.succession.successors import Numbers
from factorfree.succession.text.arithmetic import Values
from factorfree.succession.text.terms import Term

_SIZES = (4, 30, 10**4, 10**8)
_POINTS_OF_A_SIZE = 12

Step = Callable[[Values], Numbers]


class Context(NamedTuple):
    letters: Sequence[str]
    axiom: Values | None
    """The letters' values at the axiom, if the production is for it."""
    terms: int
    """How many labels the production shows."""


def gap(earlier: Term, later: Term) -> Step:
    return lambda values: tuple(map(sub, later.at(values), earlier.at(values)))


def size_of(step: Numbers) -> int:
    return max(map(abs, step))


def steps_in(span: Numbers, step: Numbers) -> int | Fraction | None:
    """None if the two do not point along one line."""
    for whole, part in zip(span, step, strict=True):
        if part:
            if any(a * part != b * whole for a, b in zip(span, step, strict=True)):
                return None
            return Fraction(whole, part) if whole % part else whole // part
    return None


class Ends:
    """The labels on either side of the dots. `before` and `after` run outward from those."""

    def __init__(self, context: Context, before: Sequence[Term], after: Sequence[Term]) -> None:
        self.context, self.before, self.after = context, before, after
        self.first, self.last = before[0], after[0]
        if len(self.first.numbers) != len(self.last.numbers):
            raise self.first.error(f"{self.first} and {self.last} differ in how many numbers")
        if self.last.marked and not self.first.marked:
            raise self.last.error("mark a range at its start, as ~(1)..(k)")
        self.span = gap(self.first, self.last)
        by_size = [points for size in _SIZES if (points := list(self._points(size)))]
        if not by_size:
            raise self.first.error(f"cannot work out the labels from {self.first} to {self.last}")
        self.points = [point for points in by_size for point in points]
        self.large_points = len(by_size[-1])
        self.spans = self.sample(self.span)
        self.are_equal = not any(map(any, self.spans))

    def _points(self, size: int) -> Iterator[Values]:
        letters, random = self.context.letters, Random(size)
        for turn in range(_POINTS_OF_A_SIZE if letters else 1):
            values = {letter: size + int(random.random() * size) for letter in letters}
            if len(letters) > 1:
                values[letters[turn % len(letters)]] *= 7
            with suppress(InvalidInput):
                self.span(values), self.first.copies(values), self.last.copies(values)
                yield values

    def undetermined(self, cause: str, advice: str = "") -> InvalidInput:
        mark, first, last = "~" * self.first.marked, self.first, self.last
        advice = advice or (
            f"write {mark}{first}..{last}{last.written_power} if the run rises by 1, "
            f"and {mark}{last}..{first}{last.written_power} if it falls by 1"
        )
        return first.error(f"between {first} and {last}, {cause}; {advice}")

    def sample(self, step: Step) -> list[Numbers]:
        """Empty if the step has no value where the ends have one."""
        try:
            return [step(point) for point in self.points]
        except InvalidInput:
            return []

    def gaps(self, earlier: Term, later: Term) -> list[Numbers]:
        is_comparable = len(earlier.numbers) == len(later.numbers) == len(self.first.numbers)
        return self.sample(gap(earlier, later)) if is_comparable else []

    def fixed_gap(self, earlier: Term, later: Term) -> Numbers | None:
        gaps = set(self.gaps(earlier, later))
        return gaps.pop() if len(gaps) == 1 else None

    def power_rises_by(self, change: int | None, earlier: Term, later: Term) -> bool:
        changes = self.sample(lambda values: (later.copies(values) - earlier.copies(values),))
        return set(changes) == {(change,)}

    def lengths(self, step: Step) -> list[int | Fraction]:
        """The steps from end to end at each point; empty if the step does not lead along them."""
        counts = list(map(steps_in, self.spans, self.sample(step)))
        return [] if None in counts else [count for count in counts if count is not None]

    def always_lands(self, step: Step) -> bool:
        return all(count.denominator == 1 for count in self.lengths(step))

    def heading(self, step: Step) -> int:
        """For large labels: 1 if the step leads to the last end, -1 if away, 0 if that varies."""
        counts = self.lengths(step)[-self.large_points :]
        if min(counts) >= -1 and max(counts) > 0:
            return 1
        return -1 if max(counts) <= 1 and min(counts) < 0 else 0

    def steps_at_axiom(self, step: Step) -> int | Fraction:
        if (axiom := self.context.axiom) is not None:
            with suppress(InvalidInput):
                return steps_in(self.span(axiom), step(axiom)) or 0
        return 0

    def growth(self, step: Step) -> int | None:
        """What each step adds to the power, if that is one whole number."""
        changes = [self.last.copies(point) - self.first.copies(point) for point in self.points]
        lengths = self.lengths(step)
        growth = next((c // n for c, n in zip(changes, lengths, strict=True) if n), 0)
        return growth if changes == [growth * n for n in lengths] else None

    def continuing(self, side: Sequence[Term], step: Step) -> int:
        """How many neighbours on this side carry the run on."""
        steps, growth = self.sample(step), self.growth(step)
        for count, (inner, outer) in enumerate(pairwise(side)):
            pair = (outer, inner) if side is self.before else (inner, outer)
            is_in_step = self.gaps(*pair) == steps and self.power_rises_by(growth, *pair)
            if outer.marked != self.first.marked or not is_in_step:
                return count
        return len(side) - 1

    def unit(self) -> Numbers:
        """The step of 1 along the ends, with its first moving number rising."""
        span = max(self.spans, key=size_of)
        pace = next(filter(None, span))
        unit = tuple((number * pace > 0) - (number * pace < 0) for number in span)
        if not self.lengths(lambda _: unit):
            raise self.undetermined("the numbers move unevenly", "show the run's second label")
        return unit

    def outgrow_the_father(self) -> bool:
        return any(
            size_of(tuple(map(sub, span, self.spans[0]))) > 1000 * max(point.values(), default=0)
            for span, point in zip(self.spans, self.points, strict=True)
        )
