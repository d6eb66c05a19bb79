"""What the methods saw. Nothing here is a verdict: `kernel` alone draws those."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from factorfree import Pattern
from factorfree.diagnosis.parents import Premise
from factorfree_proofs.findings.results import Counterexample, Evidence, Method, fault_of


@dataclass(frozen=True, kw_only=True)
class Observation:
    """One claim, for one rule, by one method; `j` and `i` are None when it spans patterns."""

    claim: str
    rule: str
    method: Method
    j: int | None = None
    i: int | None = None
    evidence: Evidence
    bound: str
    owes: tuple[str, int] | None = None
    """The cases that a whole search covers: ("words", 8) is the words with up to 8 ones."""
    assumes: tuple[Premise, ...] = ()

    held: int = 0
    failed: int = 0
    not_applicable: int = 0
    unselected: int = 0
    """Cases that were left out because the run keeps to some cases of a."""
    out_of_reach: int = 0
    """Cases that could not be settled."""
    unread: int = 0
    """Cases in which the rule's children show nothing of the piece that the claim is about."""
    raised: int = 0
    """Cases in which the rule raised an error."""
    idle: int = 0
    """Those of the cases that held with no call to the rule."""
    witness: Counterexample | None = None
    """A failure that was seen again when it was checked by itself."""
    proof: str | None = None
    """A prover's word that there is no failure."""
    countermodel: str | None = None
    """A prover's failure, seen again when it was evaluated without the prover."""
    doubt: str | None = None
    """Any other sign of trouble: a failure not seen again, an error, a spent budget."""

    @staticmethod
    def blank(
        claim: str, rule: str, method: Method, pattern: Pattern | None, bound: str
    ) -> "Observation":
        j, i = (pattern.j, pattern.i) if pattern else (None, None)
        evidence = Evidence.SAMPLED if method is Method.HYPOTHESIS else Evidence.EXHAUSTIVE
        return Observation(
            claim=claim, rule=rule, method=method, j=j, i=i, evidence=evidence, bound=bound
        )

    @property
    def checked(self) -> int:
        return self.held + self.failed

    def plus(self, other: "Observation") -> "Observation":
        witnesses = filter(None, (self.witness, other.witness))
        return replace(
            self,
            held=self.held + other.held,
            failed=self.failed + other.failed,
            not_applicable=self.not_applicable + other.not_applicable,
            unselected=self.unselected + other.unselected,
            out_of_reach=self.out_of_reach + other.out_of_reach,
            unread=self.unread + other.unread,
            raised=self.raised + other.raised,
            idle=self.idle + other.idle,
            witness=min(witnesses, key=Counterexample.size, default=None),
            proof=min(filter(None, (self.proof, other.proof)), default=None),
            countermodel=min(filter(None, (self.countermodel, other.countermodel)), default=None),
            doubt=min(filter(None, (self.doubt, other.doubt)), default=None),
        )


@dataclass
class Observations:
    """A sum of observations, which is the same in whatever order they are added."""

    by_kind: dict[str, Observation] = field(default_factory=dict)
    broken: set[tuple[str, Premise]] = field(default_factory=set)
    """Each rule, with each premise that one of its children was seen to break."""
    unsteady: set[str] = field(default_factory=set)
    """The rules that gave other children when they were asked again."""

    def add(self, new: Observation) -> None:
        premises = [premise.name for premise in new.assumes]
        cause = fault_of(new.witness) if new.witness else None
        kind = f"{new.claim} {new.method} {new.j} {new.i} {premises} {cause} {new.rule}"
        kind += f" {new.bound} {new.owes}"
        self.by_kind[kind] = self.by_kind[kind].plus(new) if kind in self.by_kind else new

    def __iter__(self) -> Iterator[Observation]:
        return (self.by_kind[kind] for kind in sorted(self.by_kind))
