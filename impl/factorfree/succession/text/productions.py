"""Which productions apply to a label, and the labels that they lead to."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain, islice
from typing import NamedTuple

from factorfree.errors import InvalidInput
from factorfree.succession.successors import Numbers, Run
from factorfree.succession.text.arithmetic import Arithmetic, Values, letters_in, plain
from factorfree.succession.text.grammar import COLOUR_ADVICE, Node, Source, kind_of
from factorfree.succession.text.terms import Range, Term, entries_of, is_marked, refuse_colours

SEARCHED_SONS = 500


class _Place(NamedTuple):
    """The numbers stride * letter + offset. A fixed number has no letter, and stride 0."""

    letter: str
    stride: int
    offset: int

    def has(self, number: int) -> bool:
        return (number - self.offset) % self.stride == 0 if self.stride else number == self.offset

    def covers(self, other: "_Place") -> bool:
        return self.has(other.offset) and self.has(other.offset + other.stride)


@dataclass(frozen=True, eq=False)
class Father:
    written: str
    places: list[_Place]

    @property
    def letters(self) -> list[str]:
        return [place.letter for place in self.places if place.letter]

    def match(self, label: Numbers) -> Values | None:
        if len(label) != len(self.places):
            return None
        values = {}
        for place, number in zip(self.places, label, strict=True):
            if not place.has(number):
                return None
            if place.letter:
                values[place.letter] = (number - place.offset) // place.stride
        return values

    def covers(self, other: "Father") -> bool:
        return all(map(_Place.covers, self.places, other.places))


def read_father(source: Source, son: Node) -> Father:
    _, label, power = son.children
    if is_marked(son) or power is not None:
        problem = "a father takes no mark or power; a marked node has the same sons, marks flipped"
        raise source.error(label, problem)
    refuse_colours(source, label, is_father=True)
    places = [_place(source, label, entry) for entry in entries_of(source, label)]
    father = Father(source.spelling(label), places)
    if len(set(father.letters)) < len(father.letters):
        raise source.error(label, "use each letter once, with cases: if h = k, and if h != k")
    return father


def _place(source: Source, label: Node, entry: Node) -> _Place:
    if kind_of(entry) != "range" and not letters_in(entry):
        return _Place("", 0, Arithmetic(source, ()).integer(entry).at({}))
    written = "".join(plain(source.quote(entry)).split())
    if re.fullmatch("[a-zA-Z]", written):
        return _Place(written, 1, 0)
    if (form := re.fullmatch(r"(\d+)\*?([a-zA-Z])([-+]\d+)?", written)) and int(form[1]) > 1:
        return _Place(form[2], int(form[1]), int(form[3] or 0))
    hint = f"; {COLOUR_ADVICE}" * ("exponent" in (tree.data for tree in entry.iter_subtrees()))
    problem = "a father other than (k) must be a number, or a form such as (2k+1) or (h,k)"
    raise source.error(label, problem + hint)


class Production(NamedTuple):
    father: Father
    jump: int
    conditions: list[Callable[[Values], bool]]
    sons: list[Term | Range]


def _applying(productions: list[Production], label: Numbers) -> Iterator[tuple[Production, Values]]:
    """For each jump, the productions with the most particular father apply."""
    matches = [
        (production, values)
        for production in productions
        if (values := production.father.match(label)) is not None
        and all(holds(values) for holds in production.conditions)
    ]
    narrowest: dict[int, Father] = {}
    for production, _ in matches:
        if production.jump not in narrowest or narrowest[production.jump].covers(production.father):
            narrowest[production.jump] = production.father
    for production, values in matches:
        father, best = production.father, narrowest[production.jump]
        if father is not best and not father.covers(best):
            raise InvalidInput(
                f"rule text: both {best.written} and {father.written} fit the label "
                f"({','.join(map(str, label))}); give it a production of its own"
            )
        if father is best or best.covers(father):
            yield production, values


def produce(productions: list[Production], label: Numbers) -> Iterator[tuple[int, Run]]:
    for production, values in _applying(productions, label):
        for son in production.sons:
            for run in son.runs(values):
                yield production.jump, run


def search(axiom: Numbers, rule: list[Production]) -> tuple[dict[Father, list[Values]], bool]:
    """What each father stands for at the first labels of the tree, and whether those are all."""
    labels, room, found = [axiom], SEARCHED_SONS, defaultdict(list)
    for label in labels:
        # An error in the arithmetic is reported when the counts get that far.
        with suppress(InvalidInput):
            for production, values in _applying(rule, label):
                found[production.father].append(values)
            runs = (run for _, run in produce(rule, label) if run.copies or run.growth)
            sons = list(islice(chain.from_iterable(map(Run.labels, runs)), room))
            labels += [son for son in dict.fromkeys(sons) if son not in labels]
            room -= len(sons)
    return found, room > 0
