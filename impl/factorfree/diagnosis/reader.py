"""Tells which class, a and z a rule goes by, from its children where they are all that counts."""

from collections import Counter
from contextlib import suppress
from dataclasses import replace
from enum import Enum, auto
from functools import cached_property
from typing import Final, NamedTuple, TypeVar

from factorfree.construction import guard
from factorfree.construction.errors import RuleError
from factorfree.construction.inverse import Child
from factorfree.construction.landmarks import Kind, classify
from factorfree.construction.overrides import overrides
from factorfree.construction.rules import Repaired, Rule, printed, repaired
from factorfree.diagnosis.asking import Unsteady, children_or_none, children_unless, steady_children
from factorfree.diagnosis.fits import Fit, Reading
from factorfree.diagnosis.limits import OutOfReach, can_examine
from factorfree.diagnosis.pieces import (
    METHODS,
    NoJoint,
    NotGiven,
    Piece,
    builds_its_children,
    twin_of,
)
from factorfree.diagnosis.survey import Survey, surveyed
from factorfree.paths import MarkedPath, Pattern

MAX_KEPT = 4_096

_Key = TypeVar("_Key")
_Item = TypeVar("_Item")


class Unknown(Enum):
    UNKNOWN = auto()


UNKNOWN: Final = Unknown.UNKNOWN


class Value(NamedTuple):
    """What a rule goes by at a path. For z, that path is v followed by phi."""

    path: MarkedPath
    value: object
    is_inferred: bool = False
    """Whether it is the children that show this, and not an answer of the rule's."""


class Reader:
    def __init__(self, rule: Rule, right: Rule = repaired) -> None:
        self.rule, self.right = rule, right
        self.is_opaque = builds_its_children(rule)
        changed = overrides(rule)
        self._own = {p for p, name in METHODS.items() if name in changed or not self.is_opaque}
        self.answered: set[Piece] = set()
        """The pieces for which the rule has given an answer."""
        self._fits: dict[MarkedPath, Fit] = {}
        self._zs: dict[MarkedPath, object] = {}
        self._shipped: dict[MarkedPath, bool] = {}
        self._tails: dict[tuple[str, str, Rule], list[str]] = {}
        self._surveys: dict[Pattern, Survey] = {}

    def said(self, piece: Piece, path: MarkedPath) -> object:
        """The rule's own answer. A method that its children may well ignore is not asked."""
        if piece not in self._own:
            return UNKNOWN
        if piece is not Piece.Z or not self.is_opaque:
            answer = self._asked(piece, path)
        elif path in self._zs:
            # Many paths share a phi, and a program is slow to ask.
            answer = self._zs[path]
        else:
            answer = _make_room(self._zs)[path] = self._asked(piece, path)
        if answer is not UNKNOWN:
            self.answered.add(piece)
        return answer

    def _asked(self, piece: Piece, path: MarkedPath) -> object:
        try:
            return getattr(self.rule, METHODS[piece])(path)
        except NotGiven:
            return UNKNOWN
        except (Exception, SystemExit) as error:
            raise guard.raised(path, error) from error

    def value(self, piece: Piece, node: MarkedPath) -> Value:
        """The class or the a. If its answer and its children disagree, the one that is wrong."""
        said = self.said(piece, node)
        if not self.is_opaque:
            return Value(node, said)
        right = getattr(self.right, METHODS[piece])(node)
        if said is not UNKNOWN and said != right:
            return Value(node, said)
        if (fit := self._unless_shipped(node)) is None:
            return Value(node, right)
        if fit is UNKNOWN:
            return Value(node, UNKNOWN)
        reading, has_cuts = fit.reading, bool(fit.first.cuts or fit.second.cuts)
        if piece is Piece.CLASS and (fit.is_exact or (has_cuts and reading.kind == Kind.DELTA)):
            return Value(node, reading.kind, reading.kind != said)
        if piece is Piece.A and reading.kind == Kind.DELTA and fit.second.follows(reading):
            return Value(node, reading.a, reading.a != said)
        is_used = self._uses(piece, fit, within_range=True)
        return Value(node, self._asked(piece, node) if is_used else UNKNOWN)

    def wrong_z(self, node: MarkedPath) -> Value | Unknown | None:
        """The first that a Delta-path's children show."""
        if (fit := self._unless_shipped(node)) is None or fit is UNKNOWN:
            return fit
        cut = [one for one in (fit.first, fit.second) if not one.production.is_mirrored]
        for one in (one for one in cut if not one.strays):
            for e, z in one.moved_cuts(self.right_reading(node)):
                return Value(one.production.appended(e), z, is_inferred=True)
        is_seen = any(one.cuts for one in cut) and not any(one.strays for one in cut)
        return None if is_seen else UNKNOWN

    def _unless_shipped(self, node: MarkedPath) -> Fit | Unknown | None:
        """None if its children are the printed or the repaired rule's, as most are."""
        try:
            if (is_shipped := self._shipped.get(node)) is None:
                if not can_examine(node, 1):
                    return UNKNOWN
                is_shipped = self.children_unless_of(node, repaired, printed) is None
                _make_room(self._shipped)[node] = is_shipped
            return None if is_shipped else self.fit(node)
        except Unsteady:
            raise
        except RuleError:
            # The search may have no other use for this node's children.
            return UNKNOWN

    def children_unless_of(self, node: MarkedPath, *shipped: Rule) -> list[Child] | None:
        """The node's children, or None if they are just those of one of these rules."""
        v, rho = node.split()

        def are_known(steps: list[str]) -> bool:
            steps.sort()
            tails = (self._tails_of(rule, node.pattern, rho) for rule in shipped)
            return any(steps == [v + tail for tail in each] for each in tails)

        return children_unless(self.rule, node, are_known)

    def _tails_of(self, shipped: Rule, pattern: Pattern, rho: str) -> list[str]:
        """A shipped rule leaves v as it is, and many nodes share a rho."""
        if (tails := self._tails.get(key := (pattern.word, rho, shipped))) is None:
            tails = sorted(child.path.steps for child in shipped.children(MarkedPath(pattern, rho)))
            if len(rho) * len(tails) < MAX_KEPT:
                _make_room(self._tails)[key] = tails
        return tails

    def right_reading(self, node: MarkedPath) -> Reading:
        """A Gamma-path has no right a or z, so a rule that cuts one may have any."""
        right, is_delta = self.right, classify(node) is Kind.DELTA
        a = right.parameter_a(node) if is_delta else 0
        z = right.cut_point if is_delta else self._said_z
        return Reading(right.classify(node), a, z, isinstance(right, Repaired))

    def _said_z(self, phi: MarkedPath) -> int:
        said = self.said(Piece.Z, phi)
        return (
            said
            if isinstance(said, int) and not isinstance(said, NoJoint)
            else self.right.cut_point(phi)
        )

    def as_said(self, node: MarkedPath) -> Fit:
        """The children, read by the rule's own answers, or by right ones where it has none."""
        given, right = steady_children(self.rule, node), self.right_reading(node)
        reading = right._replace(z=self._said_z)
        if (kind := self.said(Piece.CLASS, node)) is not UNKNOWN:
            reading = reading._replace(kind=Kind.DELTA if kind == Kind.DELTA else Kind.GAMMA)
        is_asked = reading.kind == Kind.DELTA and (right.kind == Kind.DELTA or not self.is_opaque)
        if is_asked and isinstance(a := self.said(Piece.A, node), int):
            reading = reading._replace(a=a)
        return Fit.of(node, given, reading)

    def fit(self, node: MarkedPath) -> Fit:
        if node not in self._fits:
            fit = self.as_said(node)
            is_plain = fit.is_exact or not self.is_opaque
            _make_room(self._fits)[node] = fit if is_plain else self._best(node, fit)
        return self._fits[node]

    def _best(self, node: MarkedPath, fit: Fit) -> Fit:
        survey = self.survey(node.pattern)
        if survey.lacks_lowest | fit.lacks_lowest() == {True} and (empty := fit.with_empty_cuts()):
            return empty
        piece, other = fit.alternative() or (Piece.CUTS, fit)
        if not survey.points_to(piece, fit) or self._uses(piece, fit):
            return fit
        if fit.second.cuts:
            return other
        # Where no cut is made, no other answer of a method could show. To call it must suffice.
        if self._is_called(METHODS[piece], node):
            return fit
        # Nor does a lack of cuts outweigh an answer that the rule has given.
        if self.said(piece, node) is not UNKNOWN or survey.may_just_drop_cuts(fit, self.as_said):
            return replace(fit, is_doubtful=True)
        return other

    def _is_called(self, method: str, node: MarkedPath) -> bool:
        asked: list[MarkedPath] = []

        def noting(path: MarkedPath) -> object:
            asked.append(path)
            return getattr(self.rule, method)(path)

        with suppress(RuleError, OutOfReach):
            guard.all_children(twin_of(self.rule, {method: noting}), node)
        return bool(asked)

    def _uses(self, piece: Piece, fit: Fit, *, within_range: bool = False) -> bool:
        """Whether another answer from the piece's method gives the node other children.

        An error shows no such use, since the rule may only have asserted something of the answer.
        An a past the paper's range may also meet a mere guard, so it cannot make a claim hold.
        """
        node, (kind, a, _, _) = fit.first.production.node, fit.reading
        d = node.pattern.d
        others = {0, a - 1, a + 1, d - 1, d} - {a}
        if within_range:
            others = {other for other in others if 0 <= other < d}
        values = sorted(others) if piece is Piece.A else {*Kind} - {kind}
        with suppress(OutOfReach):
            for value in values:
                twin = twin_of(self.rule, {METHODS[piece]: lambda path, value=value: value})
                if children_or_none(twin, node) not in (None, Counter(fit.given)):
                    return self.is_like_its_twin(node)
        return False

    def is_like_its_twin(self, node: MarkedPath) -> bool:
        return children_or_none(self.rule, node) == children_or_none(self._plain_twin, node)

    @cached_property
    def _plain_twin(self) -> Rule:
        return twin_of(self.rule, {})

    def survey(self, pattern: Pattern) -> Survey:
        if pattern not in self._surveys:
            self._surveys[pattern] = surveyed(pattern, self.as_said)
        return self._surveys[pattern]


def _make_room(kept: dict[_Key, _Item]) -> dict[_Key, _Item]:
    if len(kept) >= MAX_KEPT:
        kept.clear()
    return kept
