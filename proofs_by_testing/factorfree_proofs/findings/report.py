"""What a verification run finds. A report holds all that is needed to render it again."""

from dataclasses import dataclass, field

from factorfree.diagnosis.pieces import Piece
from factorfree_proofs.findings.results import (
    OPTIONAL,
    Counterexample,
    Result,
    Setup,
    Verdict,
    worst,
)

FORMAT_VERSION = 1
MATCHES_MODEL = "matches-model"
ORACLE = "oracle"
UNIFORM = "uniform"
"""The group of claims about the tree for any set of factors."""
CLAIM_ON_PIECE = {
    Piece.CLASS: "classification",
    Piece.A: "parameter-a",
    Piece.Z: "cut-point",
    Piece.REPAIR: "repair-conditions",
    Piece.CUTS: "repair-conditions",
    Piece.FALLS: "repair-conditions",
    Piece.INVERSE: "reversible",
}


@dataclass(frozen=True, kw_only=True)
class Level:
    """Totals for one level of one pattern."""

    j: int
    i: int
    ones: int
    paths: int
    words: int
    """The size of the spec's class."""
    signed: dict[str, int]
    """Each rule's signed count of nodes."""


@dataclass(frozen=True, kw_only=True)
class Depth:
    """Totals for the paths of one pattern that have one number of climbs."""

    j: int
    i: int
    climbs: int
    paths: int
    nodes: dict[str, int]
    """How many of those paths each rule's tree holds, repeats counted."""


@dataclass(frozen=True, kw_only=True)
class Coverage:
    """How often a case of a fired for one pattern, and the smallest path on which it did."""

    case: str
    j: int
    i: int
    count: int
    witness: str
    ones: int
    a: int
    rules_a: dict[str, str] = field(default_factory=dict, hash=False, metadata=OPTIONAL)
    """What each rule gave for a on the witness."""

    def size(self) -> tuple[int, int, int, int, str]:
        """The order in which one witness counts as smaller than another."""
        return self.ones, self.j, self.i, len(self.witness), self.witness


@dataclass(frozen=True, kw_only=True)
class Compared:
    """For one case of a, or "Gamma": how many `paths` were compared, and how many `differ`."""

    case: str
    paths: int
    differ: int
    answers: tuple[str, ...]
    """Which of "class", "a" and "z" the rule gave at any of these paths."""


@dataclass(frozen=True, kw_only=True)
class Proof:
    """What Coq proves of the Python that a run used, as against the model."""

    proved: tuple[tuple[str, str], ...]
    """Each (claim, rule) that is proved of it. The oracle's are proved for 1^j 0^i only."""
    differs: tuple[str, ...]
    """The dotted names at which it was not the Python that was proved."""
    summary: str


@dataclass(frozen=True, kw_only=True)
class Findings:
    """All that a run found, as plain data."""

    format_version: int = FORMAT_VERSION
    status: int
    """The exit status: 0, as it should be; 1, refuted; 3, inconclusive."""
    setup: Setup
    results: tuple[Result, ...]
    levels: tuple[Level, ...]
    depths: tuple[Depth, ...] = field(default=(), metadata=OPTIONAL)
    coverage: tuple[Coverage, ...]
    comparison: tuple[Compared, ...] = field(default=(), metadata=OPTIONAL)
    """Only in a run with `--against`."""
    notes: tuple[str, ...]
    python: Proof | None = field(default=None, metadata=OPTIONAL)
    """None if the run did not record which Python it used."""
    resumed: str = field(default="", compare=False, metadata=OPTIONAL)
    """In words, how many results the run took over from a checkpoint, and what it compared first.
    Two reports that differ only in this are equal."""


def overall(report: Findings, claim: str, rule: str) -> Verdict | None:
    """The verdict over all patterns and methods; None if the claim was not checked."""
    verdicts = [result.verdict for result in _select(report, claim, rule)]
    return worst(*verdicts) if verdicts else None


def smallest(report: Findings, claim: str, rule: str) -> Counterexample | None:
    """The smallest counterexample over all patterns and methods."""
    found = [r.counterexample for r in _select(report, claim, rule) if r.counterexample]
    return min(found, key=Counterexample.size, default=None)


def _select(report: Findings, claim: str, rule: str) -> list[Result]:
    return [r for r in report.results if r.claim == claim and r.rule == rule]
