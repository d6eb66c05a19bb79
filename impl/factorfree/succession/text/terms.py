"""Sons whose every label is said outright: a term, and a range from one term to another."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from math import prod

from factorfree.errors import InvalidInput
from factorfree.succession.successors import MAX_LABELS_IN_A_LEVEL, Numbers, Run
from factorfree.succession.text.arithmetic import Arithmetic, Number, Values, constant, plain, when
from factorfree.succession.text.grammar import COLOUR_ADVICE, Node, Source, kind_of

MAX_NUMBERS_IN_A_LABEL = 10

ONE = constant(1)
"""A power or a step that is not written."""


@dataclass(frozen=True, eq=False)
class Term:
    source: Source
    label: Node
    marked: bool
    numbers: list[Number]
    power: Number

    def __str__(self) -> str:
        power = "" if self.power is ONE else f"^{self.power.bracketed}"
        return f"{'~' * self.marked}({','.join(n.text for n in self.numbers)}){power}"

    def error(self, problem: str, values: Values) -> InvalidInput:
        return self.source.error(self.label, problem + when(values))

    def at(self, values: Values) -> Numbers:
        """The label's numbers, and then its power."""
        return (*[number.at(values) for number in self.numbers], self.power.at(values))

    def run(self, start: Numbers, stride: Sequence[int], length: int, values: Values) -> Run:
        if (least := min(start[-1], start[-1] + stride[-1] * (length - 1))) < 0:
            raise self.error(f"the power is {least}", values)
        return Run(start[:-1], tuple(stride[:-1]), length, start[-1], stride[-1], self.marked)

    def runs(self, values: Values) -> Iterator[Run]:
        yield self.run(start := self.at(values), [0] * len(start), 1, values)


@dataclass(frozen=True, eq=False)
class Range:
    first: Term
    last: Term
    steps: dict[int, Number]
    """The numbers that have a step, by their places in the label."""
    followers: Sequence[int] = ()
    """The other places that move, which keep pace. The power's is the last."""
    shown: Sequence[Term] = ()
    """The terms of the row that it stands for."""

    def __str__(self) -> str:
        first, numbers = self.first, list(self.first.numbers)
        for place, step in self.steps.items():
            written = f"{numbers[place].text}..{self.last.numbers[place].text} by {step.text}"
            numbers[place] = step._replace(text=written)
        if not self.followers:
            return str(replace(first, numbers=numbers))
        if first.power is ONE and self.last.power is not ONE:
            first = replace(first, power=constant(1))
        return f"{first}..{self.last} by {step.fixed or step.bracketed}"

    def runs(self, values: Values) -> Iterator[Run]:
        start, end = self.first.at(values), self.last.at(values)
        choices = [range(n, n + 1) for n in start]
        for place, step in self.steps.items():
            if (by := step.at(values)) == 0:
                raise self.first.error("the step of a range is 0", values)
            choices[place] = range(start[place], end[place] + (1 if by > 0 else -1), by)
        along = max(self.steps, key=lambda place: len(choices[place]))
        if len(self.steps) > 1 and prod(map(len, choices)) > MAX_LABELS_IN_A_LEVEL:
            raise self.first.error(f"{self} passes the limit of {MAX_LABELS_IN_A_LEVEL:,}", values)
        line, stride = choices[along], [0] * len(start)
        stride[along], choices[along] = line.step, line[:1]
        for place in self.followers if line else ():
            span, distance = end[place] - start[place], end[along] - start[along]
            stride[place] = span * line.step // (distance or 1)
            if stride[place] * distance != span * line.step:
                raise self.first.error(f"the numbers of {self} move unevenly", values)
        for first in product(*choices) if all(choices) else ():
            yield self.first.run(first, stride, len(line), values)


def entries_of(source: Source, label: Node) -> list[Node]:
    inside = next(part for part in label.children if kind_of(part) not in ("OPEN", "BAR"))
    if kind_of(inside) != "entries":
        return [inside]
    if len(entries := inside.children[::2]) > MAX_NUMBERS_IN_A_LABEL:
        raise source.error(label, f"a label passes the limit of {MAX_NUMBERS_IN_A_LABEL} numbers")
    return list(entries)


def is_marked(son: Node) -> bool:
    marks, label, _ = son.children
    return (len(marks.children) + ("BAR" in map(kind_of, label.children))) % 2 == 1


def refuse_colours(source: Source, label: Node, *, is_father: bool = False) -> None:
    """Papers tell two labels of one value apart by a superscript, which is then no power."""
    powers = (power.children for power in label.find_data("power"))
    for base, exponent in filter(all, powers):
        written = plain(source.quote(exponent))
        is_digits = re.fullmatch(r"\d\^?\{?\d\}?", source.quote(base) + written)
        is_typeset = not re.match(r"\^[^{]|\*", written)
        if (is_digits and (is_typeset or is_father)) or re.fullmatch(r"[01]|\^\{[01]\}", written):
            cause = f"the superscript in {source.quote(label)} could be a colour or a power"
            raise source.error(exponent, f"{cause}; {COLOUR_ADVICE}, and a power as its value")


def read_term(arithmetic: Arithmetic, son: Node) -> Term | Range:
    source, (_, label, power) = arithmetic.source, son.children
    refuse_colours(source, label)
    firsts, lasts, steps = [], [], {}
    for place, entry in enumerate(entries_of(source, label)):
        first = last = entry
        if kind_of(entry) == "range":
            first, _, last, by = entry.children
            steps[place] = ONE if by is None else arithmetic.integer(by)
        firsts.append(arithmetic.integer(first))
        lasts.append(arithmetic.integer(last))
    copies = ONE if power is None else arithmetic.integer(power.children[0])
    term = Term(source, label, is_marked(son), firsts, copies)
    return Range(term, replace(term, numbers=lasts), steps) if steps else term
