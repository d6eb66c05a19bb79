"""What a claim about a rule is. Every method, report and test uses these same statements."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from inspect import getdoc
from typing import NamedTuple

from factorfree import MarkedPath, Pattern, Rule
from factorfree_proofs.claims.trees import Tree
from factorfree_proofs.findings.report import Statement


class Failure(NamedTuple):
    path: MarkedPath
    expected: str
    actual: str
    node: MarkedPath | None
    """The node whose children, or whose own reading, are at fault."""
    by_excess: bool = False
    """Whether it lies in something that the tree has, so that no unseen origin could mend it."""

    @property
    def is_at_child(self) -> bool:
        """Whether the path is at a level where the node has children."""
        return self.node is not None and self.path.ones - self.node.ones in (1, self.path.pattern.j)


class Pass(Enum):
    HELD = auto()
    NOT_APPLICABLE = auto()
    """The claim says nothing about this path, which then does not count as checked."""


HELD, NOT_APPLICABLE = Pass.HELD, Pass.NOT_APPLICABLE
Outcome = Failure | Pass
Check = Callable[[Tree, MarkedPath], Outcome]


class Subject(Enum):
    """What a claim is checked on."""

    PATH = auto()
    PARENT = auto()
    """A path with children inside the bound."""
    WORD = auto()
    """A path with no marks."""


@dataclass(frozen=True)
class Claim:
    statement: Statement
    check: Check
    subject: Subject
    about_tree: bool
    """Whether it asks which paths are in the tree, and not only about one node."""
    costly: bool
    """Whether the exhaustive methods keep it to their smaller paths."""
    concerns: Callable[[Rule], bool]
    pattern: Pattern | None

    @property
    def name(self) -> str:
        return self.statement.name


class Suspect(NamedTuple):
    """A failure that has been seen once."""

    failure: Failure
    claim: Claim
    """The claim that was being checked."""
    subject: MarkedPath
    is_error: bool = False
    """Whether the rule raised, or gave an invalid child. Any claim may be the one to meet that."""


def statement_of(
    function: Callable[..., object],
    *,
    group: str | None = None,
    theorem: str | None = None,
    lemmas: tuple[str, ...] = (),
    only: str | None = None,
    coq: tuple[str, ...] = (),
) -> Statement:
    """A check is named by its function, and stated by its docstring's first paragraph."""
    text = " ".join((getdoc(function) or "").split("\n\n")[0].split())
    name = function.__name__.replace("_", "-")
    return Statement(
        name=name, text=text, group=group, theorem=theorem, lemmas=lemmas, only=only, coq=coq
    )


CLAIMS: dict[str, Claim] = {}


def claim(
    subject: Subject = Subject.PATH,
    *,
    about_tree: bool = False,
    costly: bool = False,
    concerns: Callable[[Rule], bool] = lambda rule: True,
    pattern: Pattern | None = None,
    theorem: str | None = None,
    lemmas: tuple[str, ...] = (),
    only: str | None = None,
    coq: tuple[str, ...] = (),
) -> Callable[[Check], Check]:
    def register(check: Check) -> Check:
        statement = statement_of(check, theorem=theorem, lemmas=lemmas, only=only, coq=coq)
        CLAIMS[statement.name] = Claim(
            statement, check, subject, about_tree, costly, concerns, pattern
        )
        return check

    return register
