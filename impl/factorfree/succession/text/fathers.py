"""The left side of a production: which labels it is for, and the letters that it names."""

import re
from typing import NamedTuple

from factorfree.succession.successors import Numbers
from factorfree.succession.text.arithmetic import Arithmetic, Values, letters_in, plain
from factorfree.succession.text.grammar import COLOUR_ADVICE, Node, Source, kind_of, position_of
from factorfree.succession.text.terms import entries_of, is_marked, refuse_colours


class _Place(NamedTuple):
    """The numbers stride * letter + offset. A fixed number has no letter, and stride 0."""

    letter: str
    stride: int
    offset: int

    def has(self, number: int) -> bool:
        return (number - self.offset) % self.stride == 0 if self.stride else number == self.offset

    def covers(self, other: "_Place") -> bool:
        return self.has(other.offset) and self.has(other.offset + other.stride)


class Father(NamedTuple):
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
        raise source.error(position_of(label), problem)
    refuse_colours(source, label, is_father=True)
    father = Father(
        source.quote(label), [_place(source, label, e) for e in entries_of(source, label)]
    )
    if len(set(father.letters)) < len(father.letters):
        raise source.error(position_of(label), "use each letter once, and end with: if h = k")
    return father


def _place(source: Source, label: Node, entry: Node) -> _Place:
    letters = letters_in(entry)
    if kind_of(entry) != "range" and len(letters) <= 1:
        value = Arithmetic(source, letters).integer(entry)
        if not letters:
            return _Place("", 0, value({}))
        (letter,) = letters
        written = "".join(plain(source.quote(entry)).split())
        if written == letter:
            return _Place(letter, 1, 0)
        if re.fullmatch(rf"\d+\*?{letter}([-+]\d+)?", written):
            start = value({letter: 0})
            if (stride := value({letter: 1}) - start) > 1:
                return _Place(letter, stride, start)
    hint = f"; {COLOUR_ADVICE}" * ("exponent" in (tree.data for tree in entry.iter_subtrees()))
    problem = "a father other than (k) must be a number, or a form such as (2k+1) or (h,k)"
    raise source.error(position_of(label), problem + hint)
