"""Reads the jobs of a version 1 checkpoint, which stored verdicts rather than observations."""

from dataclasses import dataclass, replace

from factorfree.diagnosis.parents import Premise
from factorfree_proofs.findings.commands import verify_command
from factorfree_proofs.findings.observations import Observation
from factorfree_proofs.findings.report import Coverage, Level
from factorfree_proofs.findings.results import (
    WELL_FORMED,
    Counterexample,
    Method,
    Result,
    Setup,
    Verdict,
)
from factorfree_proofs.findings.tally import Tally


@dataclass
class FirstTally:
    results: dict[str, Result]
    traced: dict[str, Result]
    """Results that are valid only if the inverse undoes every action of their rule."""
    misfits: set[str]
    """The rules for which it does not."""
    levels: dict[str, Level]
    coverage: dict[str, Coverage]

    def migrated(self, setup: Setup) -> Tally:
        broken = {(rule, Premise.INVERSE) for rule in self.misfits}
        tally = Tally(broken=broken, levels=self.levels, coverage=self.coverage)
        for result in self.results.values():
            tally.add(_observation(setup, result))
        for result in self.traced.values():
            tally.add(replace(_observation(setup, result), assumes=(Premise.INVERSE,)))
        return tally


def _observation(setup: Setup, result: Result) -> Observation:
    found = result.counterexample
    said = {result.verdict: result.note or str(result.verdict)}
    return Observation(
        claim=result.claim,
        rule=result.rule,
        method=result.method,
        j=result.j,
        i=result.i,
        evidence=result.evidence,
        bound=result.bound,
        held=result.checked or 0,
        witness=found and replace(found, command=_search_again(setup, result, found)),
        proof=said.get(Verdict.HOLDS) if result.checked is None else None,
        countermodel=said.get(Verdict.REFUTED) if result.checked is None else None,
        doubt=said.get(Verdict.INCONCLUSIVE),
    )


def _search_again(setup: Setup, result: Result, found: Counterexample) -> str:
    """The path at which the claim was checked was not stored, so the command repeats the search."""
    # A rule's error shows at the level of the children that it failed to give.
    ones = min(found.ones + (found.j if found.node == found.path else 0), setup.max_ones)
    if result.rule.startswith("<"):
        return ""
    return verify_command(
        result.j,
        result.i,
        ("--max-ones", ones) if result.method is Method.EXHAUSTIVE else ("--seed", setup.seed),
        ("--rule", result.rule),
        ("--claim", result.claim) if result.claim != WELL_FORMED else (),
        ("--method", result.method),
        *(("--case", case) for case in setup.cases),
    )
