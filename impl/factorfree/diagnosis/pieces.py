"""The parts of a rule that can be replaced by themselves, and the means to replace them."""

from collections.abc import Mapping
from enum import StrEnum
from types import MemberDescriptorType, new_class
from typing import Any, Self, cast

from factorfree.construction.overrides import overrides
from factorfree.construction.rules import Rule
from factorfree.diagnosis.limits import OutOfReach
from factorfree.errors import Undecided


class Piece(StrEnum):
    CLASS = "class"
    A = "a"
    Z = "z"
    REPAIR = "repair"
    """Just those cuts in which the repaired rule differs from the printed one."""
    CUTS = "cuts"
    FALLS = "falls"
    INVERSE = "inverse"

    @property
    def whole(self) -> "Piece":
        return Piece.CUTS if self is Piece.REPAIR else self

    @property
    def noun(self) -> str:
        return _NOUNS[self.whole]


Pieces = tuple[Piece, ...]

_NOUNS = {
    Piece.CLASS: "class",
    Piece.A: "parameter a",
    Piece.Z: "point z",
    Piece.CUTS: "choice of cuts",
    Piece.FALLS: "falls after a cut",
    Piece.INVERSE: "inverse",
}
METHODS = {
    Piece.CLASS: "classify",
    Piece.A: "parameter_a",
    Piece.Z: "cut_point",
    Piece.INVERSE: "undo",
}


class NotGiven(Undecided):
    """A rule's method declines to answer, as a program may."""


class NoJoint(int):
    """Stands for a z that a program puts inside a marked pattern, or outside phi."""

    letters: int

    def __new__(cls, letters: int) -> Self:
        z = super().__new__(cls, -1)
        z.letters = letters
        return z


def builds_its_children(rule: Rule) -> bool:
    """If so, nothing says that they follow from what its methods answer."""
    return not set(overrides(rule)) <= set(METHODS.values())


class _Twin:
    """Makes a subclass whose one instance has a rule's state, and some other methods."""

    def __init__(self, attributes: Mapping[str, object]) -> None:
        for name, value in attributes.items():
            if isinstance(slot := getattr(type(self), name, None), MemberDescriptorType):
                slot.__set__(self, value)
            else:
                vars(self)[name] = value

    def __del__(self) -> None:
        """Whatever the rule would clean up is still the rule's."""


def attributes_of(rule: Rule) -> dict[str, object]:
    """Those of the instance, whether in its dict or in slots."""
    state: Any = object.__getstate__(rule)
    parts = state if isinstance(state, tuple) else (state,)
    return {name: value for part in parts for name, value in (part or {}).items()}


def twin_of(rule: Rule, methods: Mapping[str, object], also: tuple[type, ...] = ()) -> Rule:
    """Being of a class of its own, a twin is another key to any cache that the rule keeps.

    A rule may also tell a twin from itself, so what a twin does is evidence only if a twin with no
    change does as the rule does.
    """
    return twin_with(rule, {**attributes_of(rule), **methods}, also)


def twin_with(rule: Rule, attributes: Mapping[str, object], also: tuple[type, ...] = ()) -> Rule:
    bases = (type(rule), *also) if isinstance(rule, _Twin) else (_Twin, type(rule), *also)
    try:
        twin: Any = object.__new__(new_class(type(rule).__name__, bases))
    except Exception as error:
        raise OutOfReach("the rule's class cannot be subclassed") from error
    _Twin.__init__(twin, attributes)
    return cast(Rule, twin)
