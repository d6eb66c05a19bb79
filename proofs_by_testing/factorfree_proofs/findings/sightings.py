"""What a method saw. Nothing here is a verdict: `kernel` alone draws those."""

from dataclasses import dataclass
from enum import StrEnum

from factorfree_proofs.findings.report import Counterexample, Evidence, Method

SAMPLED_CASES = 300
"""How many distinct cases sampling sets out to settle, for each claim and rule."""


class Premise(StrEnum):
    """What lets a search look at part of a tree, and yet say that a path has no other origin."""

    INVERSE = "the inverse finds each child's parent"
    ONE_CLIMB = "each child adds one climb"


@dataclass(frozen=True, kw_only=True)
class Sighting:
    """One claim, for one rule, by one method; `j` and `i` are None when it spans patterns."""

    claim: str
    rule: str
    method: Method
    j: int | None = None
    i: int | None = None
    evidence: Evidence
    bound: str
    assumes: tuple[Premise, ...] = ()

    cases: int = 0
    """The distinct cases that the claim applied to, and on which it was evaluated."""
    idle: int = 0
    """Those of the cases that were settled with no call to the rule."""
    out_of_reach: int = 0
    """Further cases, on which it could not be."""
    witness: Counterexample | None = None
    """A failure that was seen again when it was checked by itself."""
    proof: str | None = None
    """A prover's word that there is no failure."""
    countermodel: str | None = None
    """A prover's failure, seen again when it was evaluated without the prover."""
    doubt: str | None = None
    """Any other sign of trouble: a failure not seen again, an error, a spent budget."""
