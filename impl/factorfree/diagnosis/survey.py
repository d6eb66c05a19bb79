"""What a rule's cuts point to at a spread of small nodes.

Whatever another class or another a does at one node, a mere choice of cuts could do too. So either
is believed only if such changes explain the rule's cuts at a spread of other nodes as well.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from random import Random
from typing import NamedTuple

from factorfree.construction.errors import RuleError
from factorfree.diagnosis.fits import Fit
from factorfree.diagnosis.limits import can_examine
from factorfree.diagnosis.pieces import Piece
from factorfree.paths import MarkedPath, Pattern
from factorfree.steps import FALL, MARK, RISE, heights

MAX_SURVEYED = 200
MAX_CHILDREN_SURVEYED = 20_000


class _Sign(NamedTuple):
    """What one node's cuts point to."""

    piece: Piece
    is_uncut: bool = False
    """Whether they are just what is left if every cut is dropped."""


@dataclass
class Survey:
    signs: set[_Sign] = field(default_factory=set)
    repairs: set[bool | None] = field(default_factory=set)
    lacks_lowest: set[bool] = field(default_factory=set)
    cuts_anywhere: bool = False
    """In the second production."""
    repairs_second_alone: bool = False

    def always_repairs(self, answer: bool) -> bool:
        """Whether no node is seen to give the other answer: to make the repair's cuts, or not."""
        is_half = self.repairs_second_alone and all(s.piece is not Piece.A for s in self.signs)
        return not is_half and (not answer) not in self.repairs

    def points_to(self, piece: Piece, fit: Fit) -> bool:
        """Whether the piece is seen to be wrong, and no mere choice of cuts is."""
        pieces = {sign.piece for sign in self.signs | _signs(fit)}
        return piece in pieces and Piece.CUTS not in pieces

    def may_just_drop_cuts(self, fit: Fit, read: Callable[[MarkedPath], Fit]) -> bool:
        """To drop all cuts looks like a class at some nodes, and like an a at others."""
        uncut = {_Sign(Piece.CLASS, is_uncut=True), _Sign(Piece.A, is_uncut=True)}
        signs = self.signs | _signs(fit)
        if can_examine(other := _other_sort_near(fit.first.production.node), 1):
            with suppress(RuleError):
                signs |= _signs(read(other))
        return (uncut <= signs and _signs(fit) <= uncut) or not self.cuts_anywhere


def surveyed(pattern: Pattern, read: Callable[[MarkedPath], Fit]) -> Survey:
    survey = Survey()
    for node in _spread(pattern):
        with suppress(RuleError):
            fit = read(node)
            survey.signs.update(_signs(fit))
            survey.repairs.add(fit.repairs)
            survey.lacks_lowest.update(fit.lacks_lowest())
            survey.cuts_anywhere |= bool(fit.second.cuts)
            survey.repairs_second_alone |= _repairs_second_alone(fit)
    return survey


def _signs(fit: Fit) -> set[_Sign]:
    if fit.is_exact or fit.first.strays or fit.second.strays:
        return set()
    if (found := fit.alternative()) is None:
        return {_Sign(Piece.CUTS)}
    if found[0] is Piece.A and _repairs_second_alone(fit):
        return set()
    keeps_mirror = bool(fit.first.cuts) or not fit.first.production.is_mirrored
    return {_Sign(found[0], is_uncut=keeps_mirror and not fit.second.cuts)}


def _repairs_second_alone(fit: Fit) -> bool:
    """That is also to take a smaller a."""
    follows = fit.second.follows
    return not follows(fit.reading) and follows(fit.reading._replace(repairs=True))


def _other_sort_near(node: MarkedPath) -> MarkedPath:
    """It has the same v, and a mark in rho just if the node has none."""
    v, rho = node.split()
    other = rho.replace(MARK, node.pattern.word) if MARK in rho else rho + MARK
    return MarkedPath(node.pattern, v + other)


def _spread(pattern: Pattern) -> list[MarkedPath]:
    """Small Delta-paths of every sort, and the same ones each time."""
    random, found = Random(0), dict[MarkedPath, None]()
    for _ in range(min(MAX_SURVEYED, MAX_CHILDREN_SURVEYED // pattern.d**2)):
        rho = ""
        for _ in range(random.randint(0, 5)):
            rho += random.choice([RISE, MARK])
            rho += FALL * random.randrange(heights(rho, pattern.d)[-1])
        v = random.choice(["", "", "10", "01", MARK + FALL * pattern.d])
        found[MarkedPath(pattern, v + rho)] = None
    return list(found)
