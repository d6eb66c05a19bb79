"""Applies claims to paths for one rule, and turns the outcomes into results."""

from collections import Counter
from collections.abc import Iterable

from factorfree import Kind, MarkedPath, Pattern, RuleError, case_of_a
from factorfree.construction import inverse
from factorfree.construction.landmarks import classify
from factorfree_proofs.claims.claim import HELD, Claim, Failure, Reliance
from factorfree_proofs.claims.trees import Tree
from factorfree_proofs.findings.report import (
    WELL_FORMED,
    Counterexample,
    Evidence,
    Method,
    Result,
    Verdict,
)
from factorfree_proofs.findings.tally import Tally


def case_name(path: MarkedPath) -> str:
    return str(case_of_a(path).case if classify(path) is Kind.DELTA else Kind.GAMMA)


def involves(tree: Tree, path: MarkedPath, cases: tuple[str, ...]) -> bool:
    """Whether one of the cases fires on the path, or on a parent that it has or should have."""
    nodes = [path]
    if path.steps:
        nodes.append(inverse.origin(path).parent)
        try:
            nodes += tree.parents(path)
        except RuleError:
            return True
    return any(case_name(node) in cases for node in nodes)


def counterexample_of(failure: Failure) -> Counterexample:
    path, expected, actual, node = failure
    return Counterexample(
        path=str(path),
        ones=path.ones,
        j=path.pattern.j,
        i=path.pattern.i,
        expected=expected,
        actual=actual,
        node=None if node is None else str(node),
        case=None if node is None else case_name(node),
    )


class Recorder:
    def __init__(self, rule_name: str) -> None:
        self.rule_name = rule_name
        self.checked: Counter[str] = Counter()
        self.smallest: dict[str, Counterexample] = {}
        self.blocked: dict[str, str] = {}
        """The claims that could not be settled somewhere, each with the reason."""
        self.traced: dict[str, Reliance] = {}
        self.saw_stray = False

    def apply(self, claim: Claim, tree: Tree, paths: Iterable[MarkedPath]) -> bool:
        """Check the claim on each path. True if none failed or raised an error."""
        check, held, clean = claim.check, 0, True
        if tree.traces:
            self.traced[claim.name] = claim.reliance
        for path in paths:
            try:
                outcome = check(tree, path)
            except RuleError as error:
                self.blocked[claim.name] = f"the rule failed; see {WELL_FORMED}"
                self._refute(WELL_FORMED, _failure_of(error))
                clean = False
                continue
            if outcome is HELD:
                held += 1
            elif isinstance(outcome, Failure):
                self.checked[claim.name] += 1
                self._refute(claim.name, outcome)
                clean = False
        self.checked[claim.name] += held
        return clean

    def look_for_strays(self, tree: Tree, paths: Iterable[MarkedPath]) -> None:
        try:
            tree.examine([path for path in paths if path.steps])
            self.saw_stray = self.saw_stray or bool(tree.strays)
        except RuleError as error:
            self._refute(WELL_FORMED, _failure_of(error))
            self.saw_stray = True

    def _refute(self, name: str, failure: Failure) -> None:
        found = counterexample_of(failure)
        self.smallest[name] = min(found, self.smallest.get(name, found), key=Counterexample.size)

    def write(self, tally: Tally, pattern: Pattern | None, method: Method, bound: str) -> None:
        if self.saw_stray:
            tally.misfits.add(self.rule_name)
        for name in {*(+self.checked), *self.smallest, *self.blocked}:
            verdict, note = Verdict.HOLDS, None
            if name in self.smallest:
                verdict = Verdict.REFUTED
            elif name in self.blocked:
                verdict, note = Verdict.INCONCLUSIVE, self.blocked[name]
            reliance = self.traced.get(name, Reliance.NONE)
            result = Result(
                claim=name,
                rule=self.rule_name,
                j=pattern.j if pattern else None,
                i=pattern.i if pattern else None,
                method=method,
                verdict=verdict,
                checked=self.checked[name],
                counterexample=self.smallest.get(name),
                evidence=Evidence.SAMPLED if method is Method.HYPOTHESIS else Evidence.EXHAUSTIVE,
                bound=bound,
                note=note,
            )
            traced = reliance is Reliance.BOTH or (
                reliance is Reliance.HOLDS and verdict is Verdict.HOLDS
            )
            tally.add_result(result, traced=traced)


def _failure_of(error: RuleError) -> Failure:
    return Failure(error.path, "a valid answer", error.problem, error.path)
