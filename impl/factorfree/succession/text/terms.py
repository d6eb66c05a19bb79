"""One son as it is written: its marks, its numbers and its power."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import product
from math import prod

from factorfree.errors import InvalidInput
from factorfree.succession.successors import MAX_LABELS_IN_A_LEVEL, Numbers, Run
from factorfree.succession.text.arithmetic import Arithmetic, Expression, Values, plain, when
from factorfree.succession.text.grammar import COLOUR_ADVICE, Node, Source, kind_of, position_of

MAX_NUMBERS_IN_A_LABEL = 10

Sons = Callable[[Values], Iterable[Run]]


@dataclass(frozen=True, eq=False)
class Term:
    source: Source
    label: Node
    marked: bool
    numbers: list[Expression]
    ranges: dict[int, Expression]
    """Where a number is written as a range, its last value."""
    power: Expression | None
    written_power: str

    def __str__(self) -> str:
        return self.source.quote(self.label)

    def error(self, problem: str) -> InvalidInput:
        return self.source.error(position_of(self.label), problem)

    def at(self, values: Values) -> Numbers:
        return tuple([number(values) for number in self.numbers])

    def copies(self, values: Values) -> int:
        return 1 if self.power is None else self.power(values)

    def require_copies(self, copies: int, values: Values) -> int:
        if copies < 0:
            raise self.error(f"the power is {copies}{when(values)}")
        return copies

    def sons(self, values: Values) -> Iterator[Run]:
        first, copies = self.at(values), self.require_copies(self.copies(values), values)
        if not self.ranges:
            yield Run(first, (), 1, copies, 0, self.marked)
            return
        choices = [
            range(n, 1 + (self.ranges[place](values) if place in self.ranges else n))
            for place, n in enumerate(first)
        ]
        if not all(choices):
            return
        along = max(self.ranges, key=lambda place: len(choices[place]))
        length, choices[along] = len(choices[along]), choices[along][:1]
        if (
            self.ranges.keys() != {along}
            and length * prod(map(len, choices)) > MAX_LABELS_IN_A_LEVEL
        ):
            limit = f"the limit of {MAX_LABELS_IN_A_LEVEL:,} labels"
            raise self.error(f"{self} passes {limit}{when(values)}")
        step = tuple(int(place == along) for place in range(len(first)))
        for start in product(*choices):
            yield Run(start, step, length, copies, 0, self.marked)


def entries_of(source: Source, label: Node) -> list[Node]:
    inside = next(part for part in label.children if kind_of(part) not in ("OPEN", "BAR"))
    if kind_of(inside) != "entries":
        return [inside]
    if len(entries := inside.children[::2]) > MAX_NUMBERS_IN_A_LABEL:
        limit = f"the limit of {MAX_NUMBERS_IN_A_LABEL} numbers"
        raise source.error(position_of(label), f"a label passes {limit}")
    return list(entries)


def is_marked(son: Node) -> bool:
    marks, label, _ = son.children
    return (len(marks.children) + ("BAR" in map(kind_of, label.children))) % 2 == 1


def refuse_colours(source: Source, label: Node, *, is_father: bool = False) -> None:
    """Papers tell two labels of one value apart by a superscript, which is then no power."""
    for power in label.find_data("power"):
        base, exponent = power.children
        if exponent is None:
            continue
        written = plain(source.quote(exponent))
        is_digits = re.fullmatch(r"\d\^?\{?\d\}?", source.quote(base) + written)
        is_typeset = not re.match(r"\^[^{]|\*", written)
        if (is_digits and (is_typeset or is_father)) or re.fullmatch(r"[01]|\^\{[01]\}", written):
            raise source.error(
                position_of(exponent),
                f"the superscript in {source.quote(label)} could be a colour or a power; "
                f"{COLOUR_ADVICE}, and a power as its value",
            )


def read_term(arithmetic: Arithmetic, son: Node) -> Term:
    source, (_, label, power) = arithmetic.source, son.children
    refuse_colours(source, label)
    numbers, ranges = [], {}
    for place, entry in enumerate(entries_of(source, label)):
        if kind_of(entry) == "range":
            entry, _, last = entry.children
            ranges[place] = arithmetic.integer(last)
        numbers.append(arithmetic.integer(entry))
    if power is None:
        return Term(source, label, is_marked(son), numbers, ranges, None, "")
    copies = arithmetic.integer(power)
    return Term(source, label, is_marked(son), numbers, ranges, copies, source.quote(power))
