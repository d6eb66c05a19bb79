"""Compares the labels around the dots of a run, by their values at sample fathers."""

from collections.abc import Callable, Container, Iterable, Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import pairwise
from operator import sub
from random import Random
from typing import Any

from factorfree.errors import InvalidInput
from factorfree.succession.successors import Numbers
from factorfree.succession.text.arithmetic import Number, Values, constant
from factorfree.succession.text.terms import Range, Term

_SIZES = ((-6, 4), (4, 8), (30, 60), (10**4, 10**5), (10**8, 10**9))
_OF_A_SIZE = 10


def defined(measure: Callable[[Any], Any], fathers: Iterable[Any]) -> Iterator[Any]:
    """The measure of each father at which its arithmetic can be done."""
    for father in fathers:
        with suppress(InvalidInput):
            yield measure(father)


def _gap(earlier: Term, later: Term, values: Values) -> Numbers:
    return tuple(map(sub, later.at(values), earlier.at(values)))


def _ratio(a: int, b: int) -> int | Fraction:
    return Fraction(a, b) if b and a % b else a // (b or 1)


class Ends:
    """The labels on either side of the dots. `before` and `after` run outward from those."""

    def __init__(self, letters: Iterable[str], before: list[Term], after: list[Term]) -> None:
        self.before, self.after = before, after
        self.first, self.last = first, last = before[0], after[0]
        if len(first.numbers) != len(last.numbers):
            raise first.error(f"{first} and {last} differ in how many numbers", {})
        if last.marked and not first.marked:
            raise last.error("mark a range at its start, as ~(1)..(k)", {})
        draw, sizes = Random(0).randrange, sorted(_SIZES * _OF_A_SIZE)
        fathers = [{letter: draw(*size) for letter in letters} for size in sizes]
        if not (spans := list(defined(lambda v: (v, _gap(first, last, v)), fathers))):
            raise first.error(f"cannot work out the labels from {first} to {last}", {})
        moving = [n for n in range(len(first.numbers) + 1) if any(span[n] for _, span in spans)]
        self.are_equal = moving in ([], [len(first.numbers)])
        self.place, *self.followers = [0, *moving] if self.are_equal else moving
        self.samples = [values for values, span in spans if span[self.place] or len(moving) < 2]
        self.spans, self.large = self.gaps(first, last), self.samples[-_OF_A_SIZE:]

    def refusal(self, cause: str, advice: str) -> InvalidInput:
        return self.first.error(f"between {self.first} and {self.last}, {cause}; {advice}", {})

    def gaps(self, earlier: Term, later: Term) -> list[Numbers]:
        """Their difference at each sample, that of their powers last; empty if there is none."""
        gaps = list(defined(lambda values: _gap(earlier, later, values), self.samples))
        is_comparable = len(earlier.numbers) == len(later.numbers) == len(self.first.numbers)
        return gaps if is_comparable and len(gaps) == len(self.samples) else []

    def fixed_gap(self, earlier: Term, later: Term) -> Numbers | None:
        gaps = {gap[:-1] for gap in self.gaps(earlier, later)}
        return gaps.pop() if len(gaps) == 1 else None

    def strides(self, step: Number) -> list[tuple[int | Fraction, ...]]:
        """At each sample, what this step adds to each number and to the power."""
        place = self.place
        return [
            tuple(by if n == place else _ratio(by * x, span[place]) for n, x in enumerate(span))
            for span, by in zip(self.spans, map(step.at, self.samples), strict=True)
        ]

    def step_shown_by(self, side: list[Term]) -> Number | None:
        if len(side) < 2 or side[1].marked != self.first.marked:
            return None
        is_start, place = side is self.before, self.place
        earlier, later = side[1::-1] if is_start else side[:2]
        gaps, fixed = self.gaps(earlier, later), self.fixed_gap(earlier, later)
        stalls = (s[place] and not g[place] for s, g in zip(self.spans, gaps, strict=True))
        if not gaps or any(stalls):
            return None
        difference = later.numbers[place].minus(earlier.numbers[place])
        step = constant(fixed[place]) if fixed else difference
        if fixed and gaps == self.strides(step) and (is_start or self.heading(step) < 0):
            return step
        # Motzkin's (1)...(k-1)(k+1) does not step by 2, as that would not always land on k-1.
        is_in_line = [gap[:-1] for gap in gaps] == [stride[:-1] for stride in self.strides(step)]
        lands = is_in_line and not any(count % 1 for count in self.count(step, self.samples))
        is_long = self.heading(step) >= 0 and max(self.count(step, self.large)) >= 2
        return step if lands and is_long and (is_start or fixed) else None

    def run(self, step: Number, taken: Container[Term] = ()) -> Range:
        """The run in these steps, which takes in the neighbours that continue it."""
        strides, shown = self.strides(step), [self.first, self.last]
        for inner, outer in pairwise(self.before):
            if outer in taken or outer.marked != inner.marked or self.gaps(outer, inner) != strides:
                break
            shown.insert(0, outer)
        for inner, outer in pairwise(self.after):
            if outer.marked != self.first.marked or self.gaps(inner, outer) != strides:
                break
            shown.append(outer)
        return Range(shown[0], shown[-1], {self.place: step}, self.followers, shown)

    def count(self, step: Number, fathers: list[Values], run: Range | None = None) -> list[Any]:
        """At each father, how many steps lead from end to end: -1 if the run is just empty."""
        first, last = (run.first, run.last) if run else (self.first, self.last)
        distance = last.numbers[self.place].minus(first.numbers[self.place])
        return list(defined(lambda v: _ratio(distance.at(v), step.at(v)), fathers))

    def may_grow(self, step: Number) -> bool:
        """As in (1)(2)(4)...(64), and in (2)(4)...(2^k), whose end outgrows the father."""
        if step.fixed in (None, 1, -1):
            return False
        if len(set(self.spans)) == 1:
            return len(self.before) > 2
        return bool(self.count(step, self.large)[-1] > 1000 * max(self.large[-1].values()))

    def heading(self, step: Number) -> int:
        """For large labels: 1 if the step leads to the last end, -1 if away, 0 if that varies."""
        counts = self.count(step, self.large)
        if min(counts) >= -1 and max(counts) > 0:
            return 1
        return -1 if max(counts) <= 1 and min(counts) < 0 else 0
