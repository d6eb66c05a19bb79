"""What to check. Workers and checkpoints are not part of this: they cannot change a result."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

from factorfree import MarkedPath, Pattern
from factorfree.construction.overrides import is_shipped
from factorfree.diagnosis.pieces import builds_its_children
from factorfree.diagnosis.tree import MAX_BUILT_PATHS
from factorfree_proofs.candidates.loading import RuleSource
from factorfree_proofs.claims.catalogue import CLAIMS, COMPARISONS
from factorfree_proofs.claims.claim import RuleClaim
from factorfree_proofs.findings.results import Method
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.methods.budget import FULL, Budget


class Job(NamedTuple):
    """Independent, deterministic and picklable: it gives the same tally wherever it runs."""

    key: str
    run: Callable[[], Tally]
    questions: Callable[[], list[MarkedPath]] = list
    """A few paths like those that it checks, at which processes compare a rule's answers."""
    libraries: tuple[str, ...] = ()
    """The modules that it imports, and that a light install lacks."""


@dataclass(frozen=True)
class Options:
    rules: tuple[RuleSource, ...]
    pattern: Pattern | None
    max_j: int
    max_ones: int
    methods: tuple[Method, ...]
    claims: tuple[str, ...]
    """Empty for all that concern the rule."""
    cases: tuple[str, ...]
    seed: int
    paths: tuple[MarkedPath, ...] = ()
    """For the method `path`."""
    remarks: tuple[str, ...] = ()
    against: str = ""
    budget: Budget = FULL
    shard_size: int = MAX_BUILT_PATHS
    """Marked paths in a shard, roughly. A level no larger than this is built from the root."""

    @property
    def patterns(self) -> tuple[Pattern, ...]:
        if self.pattern:
            return (self.pattern,)
        return tuple(Pattern(j, i) for j in range(2, self.max_j + 1) for i in range(1, j))

    @property
    def shipped_rules(self) -> tuple[str, ...]:
        return tuple(source.name for source in self.rules if is_shipped(source.load()))

    @property
    def rule_claims(self) -> dict[str, RuleClaim]:
        return {self.claims[0]: COMPARISONS[self.against]} if self.against else CLAIMS

    def wants(self, name: str) -> bool:
        return not self.claims or name in self.claims

    def answering(self, claim: RuleClaim) -> list[RuleSource]:
        """A rule named alone answers for any claim named, even one not written for it."""
        insists = bool(self.claims) and len(self.rules) == 1
        rules = self.rules if self.wants(claim.name) else ()
        return [source for source in rules if insists or claim.concerns(source.load())]

    def claims_for(self, source: RuleSource, *others: RuleClaim) -> list[RuleClaim]:
        is_opaque = builds_its_children(source.load())
        return [
            replace(claim, asks_children=True) if claim.about_piece and is_opaque else claim
            for claim in (*self.rule_claims.values(), *others)
            if source in self.answering(claim)
        ]
