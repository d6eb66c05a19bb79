"""What a claim is: a statement, the cases that it ranges over, and a function on one case."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import Enum, auto
from functools import cache
from typing import Any, Final, Generic, NamedTuple, TypeVar

from factorfree import MarkedPath, Pattern, Rule
from factorfree.diagnosis.pieces import Piece
from factorfree.diagnosis.tree import CERTAIN, Premises
from factorfree.steps import MARK, RISE
from factorfree_proofs.claims.tree import Tree
from factorfree_proofs.findings.results import Counterexample

Subject = TypeVar("Subject")
Case = TypeVar("Case")


class Held(NamedTuple):
    premises: Premises


class Failure(NamedTuple):
    expected: str
    actual: str
    premises: Premises = CERTAIN
    path: MarkedPath | None = None
    """Where it shows, if not at the case itself."""
    node: MarkedPath | None = None
    """The node whose children, or whose own reading, are at fault."""
    is_error: bool = False
    """Whether the rule raised, or gave an invalid child. Any claim may be the one to meet that."""
    is_unsteady: bool = False
    """Whether that error is to have given two different answers to one question."""
    piece: Piece | None = None
    """The one of which `actual` is the value."""
    is_inferred: bool = False
    """Whether it is the rule's children that show that value."""

    def counterexample(self, case: MarkedPath) -> Counterexample:
        path, j, i = self.path or case, case.pattern.j, case.pattern.i
        return Counterexample(
            path=str(path), ones=path.ones, j=j, i=i, expected=self.expected, actual=self.actual
        )


class Exempt(Enum):
    NOT_APPLICABLE = auto()
    UNREAD = auto()
    """The claim is about a piece of which the rule's children show nothing."""


held_given = cache(Held)
HELD = held_given(CERTAIN)
NOT_APPLICABLE: Final = Exempt.NOT_APPLICABLE
UNREAD: Final = Exempt.UNREAD
Outcome = Held | Failure | Exempt


@dataclass(frozen=True)
class Claim(Generic[Subject, Case]):
    name: str
    over: Callable[[Any], Iterable[Case]]
    """Picks its cases from what a method has listed."""
    check: Callable[[Subject, Case], Outcome]
    """Its docstring is the statement."""
    about_tree: bool = False
    """Whether it asks which paths are in the tree, and not only about one node."""
    about_piece: bool = False
    """Whether it is judged from the children of a rule that builds its own."""
    asks_children: bool = False
    """Whether it needs the children of each path, and not only of each parent."""
    has_exceptions: bool = False
    """Whether there may be cases to which it does not apply."""
    concerns: Callable[[Rule], bool] = lambda rule: True
    pattern: Pattern | None = None
    """The one pattern that it speaks of, if not all."""
    max_ones: int | None = None
    """Where an exhaustive search stops, if the claim is slow."""


RuleClaim = Claim[Tree, MarkedPath]


def claim(
    over: Callable[[Any], Iterable[Case]], **details: Any
) -> Callable[[Callable[[Subject, Case], Outcome]], Claim[Subject, Case]]:
    """Makes a claim of a function. Each detail is a field of `Claim`."""
    return lambda check: Claim(check.__name__.replace("_", "-"), over, check, **details)


def paths(layer: list[MarkedPath]) -> list[MarkedPath]:
    return layer


def words(layer: list[MarkedPath]) -> list[MarkedPath]:
    return [path for path in layer if MARK not in path.steps]


def parents(layer: list[MarkedPath]) -> list[MarkedPath]:
    """The paths of the layer above. To add a rise takes them one to one onto the paths of this
    layer that end in a rise, above the axis."""
    risen = (path for path in layer if path.label and path.steps.endswith(RISE))
    return [MarkedPath(path.pattern, path.steps[:-1]) for path in risen]
