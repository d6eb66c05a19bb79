"""Finds the cause of a failure by putting right pieces in the place of a rule's own."""

from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import suppress
from enum import StrEnum
from functools import partial
from itertools import combinations
from types import new_class
from typing import Any, cast

from factorfree.construction import guard
from factorfree.construction.errors import RuleError
from factorfree.construction.inverse import Child
from factorfree.construction.landmarks import Kind, classify
from factorfree.construction.overrides import overrides
from factorfree.construction.rules import Repaired, Rule, printed, repaired
from factorfree.diagnosis.choices import choice_of
from factorfree.errors import Undecided
from factorfree.paths import MarkedPath
from factorfree.steps import FALL


class Piece(StrEnum):
    """A part of a rule that can be replaced by itself."""

    CLASS = "class"
    A = "a"
    Z = "z"
    CUTS = "cuts"
    FALLS = "falls"
    INVERSE = "inverse"

    @property
    def noun(self) -> str:
        return _NOUNS[self]


Pieces = tuple[Piece, ...]

_NOUNS = {
    Piece.CLASS: "class",
    Piece.A: "parameter a",
    Piece.Z: "point z",
    Piece.CUTS: "choice of cuts",
    Piece.FALLS: "falls after a cut",
    Piece.INVERSE: "inverse",
}
_METHODS = {
    Piece.CLASS: "classify",
    Piece.A: "parameter_a",
    Piece.Z: "cut_point",
    Piece.INVERSE: "undo",
}


def builds_its_children(rule: Rule) -> bool:
    return not set(overrides(rule)) <= set(_METHODS.values())


def own_pieces(rule: Rule) -> Pieces:
    """Those that the rule does not take from the repair."""
    changed = overrides(rule)
    own = {piece for piece, method in _METHODS.items() if method in changed}
    if builds_its_children(rule):
        own |= {Piece.CUTS, Piece.FALLS}
    if not isinstance(rule, Repaired):
        own.add(Piece.CUTS)
    return tuple(piece for piece in Piece if piece in own)


class Experiments:
    """A rule, with each choice of its pieces replaced by those of `right`."""

    def __init__(self, rule: Rule, right: Rule = repaired) -> None:
        self.rule, self.right = rule, right
        self._mended: dict[Pieces, Rule] = {}
        self._used: set[Piece] = set()
        """The right pieces that the rule's own `children` has been seen to call."""
        # If a rule that overrides nothing fails, the package's own source may be at fault.
        shipped = () if overrides(rule) else (Piece.CLASS, Piece.A, Piece.Z)
        self._doubted = (*shipped, *own_pieces(rule))

    def mended(self, pieces: Pieces) -> Rule:
        if pieces not in self._mended:
            self._mended[pieces] = _mended(self.rule, pieces, self.right, self._used)
        return self._mended[pieces]

    def cause(self, fails: Callable[[Pieces], bool]) -> Pieces | None:
        """The fewest pieces with which `fails` is false, or () if there are none.

        None means that the experiments settle nothing: one could not be made, or the failure is
        not seen even when nothing is replaced.
        """
        try:
            if not fails(()):
                return None
            found = next((pieces for pieces in self._fewest_first() if not fails(pieces)), ())
        except Undecided:
            return None
        # A rule that answers from a table of its own never tries the pieces that it is given.
        untried = {Piece.CLASS, Piece.A, Piece.Z} & {*self._doubted} - self._used
        return None if not found and untried and builds_its_children(self.rule) else found

    def _fewest_first(self) -> Iterator[Pieces]:
        for size in range(1, len(self._doubted) + 1):
            yield from combinations(self._doubted, size)


class _Twin:
    """Makes a subclass whose one instance has a rule's state, and some other methods."""

    def __init__(self, rule: Rule, methods: Mapping[str, object]) -> None:
        vars(self).update(vars(rule), twin_of=rule)
        vars(self).update(methods)

    def __getattr__(self, name: str) -> object:
        return getattr(vars(self)["twin_of"], name)


def _twin(rule: Rule, also: tuple[type, ...], methods: Mapping[str, object]) -> Rule:
    """Being of a class of its own, a twin is another key to any cache that the rule keeps."""
    try:
        twin: Any = object.__new__(new_class(type(rule).__name__, (_Twin, type(rule), *also)))
    except Exception as error:
        raise Undecided("the rule's class cannot be subclassed") from error
    _Twin.__init__(twin, rule, methods)
    return cast(Rule, twin)


def _mended(rule: Rule, pieces: Collection[Piece], right: Rule, used: set[Piece]) -> Rule:
    also = (Repaired,) if Piece.CUTS in pieces and not isinstance(rule, Repaired) else ()
    base = repaired if also or isinstance(rule, Repaired) else printed
    asked: set[Piece] = set()

    def answer(piece: Piece, path: MarkedPath) -> object:
        asked.add(piece)
        source = base if piece is Piece.INVERSE else right if _has_right(piece, path) else rule
        return getattr(source, _METHODS[piece])(path)

    methods = {_METHODS[piece]: partial(answer, piece) for piece in pieces if piece in _METHODS}
    twin = _twin(rule, also, methods)
    if not builds_its_children(rule):
        return twin
    return _twin(
        rule, also, {**methods, "children": _mended_children(rule, twin, pieces, asked, used)}
    )


def _has_right(piece: Piece, path: MarkedPath) -> bool:
    """A Gamma-path has no right a or z, so a rule that asks for one gets its own."""
    if piece is Piece.Z:
        return not path.steps.startswith(FALL)
    return piece is not Piece.A or classify(path) is Kind.DELTA


def _mended_children(
    rule: Rule, twin: Rule, pieces: Collection[Piece], asked: set[Piece], used: set[Piece]
) -> Callable[[MarkedPath], list[Child]]:
    """`asked` gets each right piece that is called, and `used` those that `children` calls."""

    def children(node: MarkedPath) -> list[Child]:
        # The rule answers first, so that a table of answers that it shares gets only its own.
        with suppress(RuleError):
            guard.all_children(rule, node)
        asked.clear()
        given = guard.all_children(twin, node)
        used.update(asked)
        if Piece.CUTS not in pieces and Piece.FALLS not in pieces:
            return given
        # If the children ignore a new class, a or z, that is no fault of the choice of cuts.
        maker = twin if asked else rule
        choices = [choice_of(maker, node, jump, given) for jump in (1, node.pattern.j)]
        if Piece.CUTS in pieces:
            choices = [choice.with_right_cuts() for choice in choices]
        if Piece.FALLS in pieces:
            choices = [choice.with_right_falls() for choice in choices]
        return [child for choice in choices for child in choice.children()]

    return children
