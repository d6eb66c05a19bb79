"""Applies claims to paths for one rule, and writes down what it saw."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from itertools import product
from typing import NoReturn

from factorfree import MarkedPath, Pattern, Rule, RuleError
from factorfree.construction.experiments import Experiments
from factorfree_proofs.candidates.loading import RuleSource
from factorfree_proofs.claims.causes import diagnosed, experiments_on, one_of_each_cause
from factorfree_proofs.claims.claim import NOT_APPLICABLE, Claim, Failure, Suspect
from factorfree_proofs.claims.trees import OutOfReach, Tree
from factorfree_proofs.findings.commands import verify_command
from factorfree_proofs.findings.observations import Observation, Premise
from factorfree_proofs.findings.report import WELL_FORMED, Counterexample, Evidence, Method
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.methods.built import BestTree
from factorfree_proofs.methods.cases import case_name


class Recorder:
    def __init__(self, source: RuleSource, method: Method) -> None:
        self.source, self.method = source, method
        self.cases: Counter[str] = Counter()
        self._idle: Counter[str] = Counter()
        self._out_of_reach: Counter[str] = Counter()
        self._assumed: defaultdict[str, set[Premise | None]] = defaultdict(set)
        self._doubts: dict[str, str] = {}
        self._suspects: defaultdict[tuple[str, bool], dict[object, Suspect]] = defaultdict(dict)
        """For each claim, the failures by excess and the others: the smallest of each likeness."""
        self._broken: set[Premise] = set()

    def apply(
        self, claim: Claim, tree: Tree, paths: Iterable[MarkedPath], *, counted: bool = True
    ) -> bool:
        """Check the claim on each path. True if none failed."""
        name, check = claim.name, claim.check
        cases = beyond = 0
        clean = True
        tree.assumed = self._assumed[name]
        for path in paths:
            try:
                outcome = check(tree, path)
            except OutOfReach:
                beyond += 1
                continue
            except RuleError as error:
                self._doubts[name] = f"the rule failed; see {WELL_FORMED}"
                self._suspect(WELL_FORMED, Suspect(_failure_of(error), claim, path, is_error=True))
                cases, clean = cases + (name == WELL_FORMED), False
                continue
            if outcome is not NOT_APPLICABLE:
                cases += 1
                if counted and not path.steps and not _calls_the_rule(claim, path):
                    self._idle[name] += 1
                if isinstance(outcome, Failure):
                    self._suspect(name, Suspect(outcome, claim, path))
                    clean = False
        tree.assumed = set()
        self._broken |= tree.broken
        self.cases[name] += cases * counted
        self._out_of_reach[name] += beyond * counted
        return clean

    def _suspect(self, name: str, new: Suspect) -> None:
        known, likeness = self._suspects[name, new.failure.by_excess], _likeness(new.failure)
        if likeness not in known or _size(new) < _size(known[likeness]):
            known[likeness] = new

    @cached_property
    def _experiments(self) -> Experiments:
        return experiments_on(self.source.load())

    def write(self, tally: Tally, pattern: Pattern | None, bound: Callable[[str], str]) -> None:
        """`bound` says how far each claim was checked."""

        def blank(name: str) -> Observation:
            sampled = self.method is Method.HYPOTHESIS
            return Observation(
                claim=name,
                rule=self.source.name,
                method=self.method,
                j=pattern.j if pattern else None,
                i=pattern.i if pattern else None,
                evidence=Evidence.SAMPLED if sampled else Evidence.EXHAUSTIVE,
                bound=bound(name),
            )

        for name in {*+self.cases, *+self._out_of_reach, *self._doubts}:
            seen = replace(
                blank(name),
                assumes=_premises(self._assumed[name]),
                held=self.cases[name],
                idle=self._idle[name],
                out_of_reach=self._out_of_reach[name],
                doubt=self._doubts.get(name),
            )
            tally.add(seen)
        trees: dict[Pattern, Tree] = {}
        for (name, by_excess), suspects in sorted(self._suspects.items()):
            is_traced = self.method is Method.EXHAUSTIVE and Premise.INVERSE in self._assumed[name]
            for suspect in one_of_each_cause(
                self._experiments, sorted(suspects.values(), key=_size)
            ):
                place = suspect.subject.pattern
                fresh = [trees.setdefault(place, BestTree(self.source.load(), place))]
                if is_traced and by_excess:
                    # A level has many shards, and tracing is enough to show an excess.
                    fresh.insert(0, Tree(self.source.load(), place))
                tally.add(self._confirm(blank(name), suspect, fresh))
                self._broken |= fresh[-1].broken
        tally.broken |= {(self.source.name, premise) for premise in self._broken}

    def _confirm(self, blank: Observation, suspect: Suspect, fresh: list[Tree]) -> Observation:
        """Do what the counterexample's command will do, on a tree that the search never touched."""
        failure, claim, subject, _ = suspect
        attempts = [[subject]]
        if claim.about_tree and failure.node is not None:
            # Tracing finds a second parent only if it is named.
            attempts.append([subject, failure.node])
        for tree, named in product(fresh, attempts):
            tree.forget()
            tree.assumed = set()
            name, again = claim.name, None
            try:
                if claim.about_tree:
                    look_for_strays(tree, named)
                again = claim.check(tree, subject)
            except RuleError as error:
                name, again = WELL_FORMED, _failure_of(error)
            except OutOfReach:
                pass
            if isinstance(again, Failure) and name == blank.claim:
                is_certain = again.by_excess or not _premises(self._assumed[claim.name])
                assumes = () if is_certain else _premises(tree.assumed)
                witness = _counterexample(again, self._command(claim, named))
                witness = replace(witness, parents=_parents(name, again, tree))
                witness = diagnosed(
                    witness, suspect._replace(failure=again), tree, self._experiments
                )
                return replace(blank, witness=witness, assumes=assumes)
        where = f"{subject.abridged()} for (j,i) = {subject.pattern}"
        return replace(blank, doubt=f"failed at {where}, but not when that was checked by itself")

    def _command(self, claim: Claim, paths: Sequence[MarkedPath]) -> str:
        pattern = paths[0].pattern
        named = (("--path", path) for path in paths)
        options = *named, ("--rule", self.source.name), ("--claim", claim.name)
        return verify_command(pattern.j, pattern.i, *options) if self.source.reloads else ""


class _Silent(Rule):
    def classify(self, path: MarkedPath) -> NoReturn:
        raise NotImplementedError

    parameter_a = cut_point = children = undo = classify  # type: ignore[assignment]


def _calls_the_rule(claim: Claim, root: MarkedPath) -> bool:
    """The root is in every tree, so a claim may hold of it for a rule that answers nothing."""
    try:
        return isinstance(claim.check(Tree(_Silent(), root.pattern), root), Failure)
    except RuleError:
        return True


def look_for_strays(tree: Tree, parents: Iterable[MarkedPath]) -> list[MarkedPath]:
    """The children that these parents should not have, going by the inverse."""
    productions = ((parent, jump) for parent in parents for jump in tree.jumps(parent))
    return strays_of(tree, productions)


def strays_of(tree: Tree, productions: Iterable[tuple[MarkedPath, int]]) -> list[MarkedPath]:
    strays: list[MarkedPath] = []
    for parent, jump in productions:
        try:
            strays += tree.strays(parent, jump)
        except RuleError:
            tree.broken.add(Premise.INVERSE)
    return strays


def _premises(assumed: set[Premise | None]) -> tuple[Premise, ...]:
    return tuple(premise for premise in Premise if premise in assumed)


def _size(suspect: Suspect) -> tuple[object, ...]:
    return *_counterexample(suspect.failure).size(), suspect.subject.steps


def _likeness(failure: Failure) -> object:
    """Failures that differ only in v, or in what follows the step at fault, have one cause."""
    path, _, _, node, _ = failure
    if node is None:
        return None
    v, rho = node.split()
    after_v = path.word[len(MarkedPath(node.pattern, v).word) :]
    return node.pattern, rho, after_v if failure.is_at_child else ""


def _counterexample(failure: Failure, command: str = "") -> Counterexample:
    path, expected, actual, node, _ = failure
    return Counterexample(
        path=str(path),
        ones=path.ones,
        j=path.pattern.j,
        i=path.pattern.i,
        expected=expected,
        actual=actual,
        node=None if node is None else str(node),
        case=None if node is None else case_name(node),
        command=command,
    )


def _parents(claim: str, failure: Failure, tree: Tree) -> tuple[str, ...]:
    if failure.by_excess and claim in ("no-duplicates", "reversible"):
        with suppress(OutOfReach, RuleError):
            parents = sorted(str(parent) for parent, _ in tree.standing(failure.path.steps).births)
            return tuple(parents) if len(parents) > 1 else ()
    return ()


def _failure_of(error: RuleError) -> Failure:
    return Failure(error.path, "a valid answer", error.problem, error.path, by_excess=True)
