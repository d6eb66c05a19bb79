"""Checks a claim on the cases that a method supplies, and confirms what fails."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from factorfree import MarkedPath, Pattern, Rule, RuleError
from factorfree.diagnosis.asking import Unsteady, expect
from factorfree.diagnosis.limits import OutOfReach
from factorfree.diagnosis.parents import Premise
from factorfree.diagnosis.tree import CERTAIN, Edge
from factorfree_proofs.claims.claim import (
    HELD,
    NOT_APPLICABLE,
    UNREAD,
    Case,
    Claim,
    Failure,
    Held,
    RuleClaim,
    Subject,
    parents,
)
from factorfree_proofs.claims.tree import Tree
from factorfree_proofs.findings.observations import Observation, Observations
from factorfree_proofs.findings.results import WELL_FORMED, Counterexample

MAX_RAISED = 200
"""An error can be slow to raise, and so many of them say all that more would."""


def observe(
    about: Observation,
    claim: Claim[Subject, Case],
    subject: Subject,
    cases: Iterable[Case],
    *,
    stop_at_failure: bool = False,
) -> tuple[Observation, list[tuple[Case, Failure]]]:
    """The one loop that checks claims. It fills in the counts, and gives back the failures."""
    held = not_applicable = out_of_reach = unread = raised = 0
    check, premises, failures, doubt = claim.check, set[Premise](), [], None
    for case in cases:
        if about.raised + raised >= MAX_RAISED:
            doubt = "the rule kept raising errors"
            break
        try:
            outcome = check(subject, case)
        except OutOfReach:
            out_of_reach += 1
            continue
        except RuleError as error:
            raised += error.__cause__ is not None
            outcome = _as_failure(error)
            if claim.name != WELL_FORMED:
                failed_one = f"the rule failed the claim `{WELL_FORMED}`"
                doubt = error.problem if outcome.is_unsteady else failed_one
        if outcome is HELD:
            held += 1
        elif outcome is NOT_APPLICABLE:
            not_applicable += 1
        elif outcome is UNREAD:
            unread += 1
        elif isinstance(outcome, Held):
            held += 1
            premises |= outcome.premises
        else:
            failures.append((case, outcome))
            premises |= outcome.premises
            if stop_at_failure:
                break
    failed = [
        failure for _, failure in failures if claim.name == WELL_FORMED or not failure.is_error
    ]
    return replace(
        about,
        assumes=tuple(sorted(premises, key=list(Premise).index)),
        held=held,
        failed=len(failed),
        not_applicable=not_applicable,
        out_of_reach=out_of_reach,
        unread=unread,
        raised=raised,
        doubt=doubt,
    ), failures


def _as_failure(error: RuleError) -> Failure:
    is_unsteady, at = isinstance(error, Unsteady), error.path
    expected = "the same children each time" if is_unsteady else "a valid answer"
    return Failure(
        expected, error.problem, path=at, node=at, is_error=True, is_unsteady=is_unsteady
    )


class Suspect(NamedTuple):
    """A failure that has been seen once."""

    about: Observation
    claim: RuleClaim
    case: MarkedPath
    failure: Failure

    @property
    def path(self) -> MarkedPath:
        return self.failure.path or self.case


class Examiner:
    """Checks claims on one rule, and adds what it sees to `seen`."""

    def __init__(self, name: str, rule: Rule, seen: Observations) -> None:
        self.name, self.rule, self.seen = name, rule, seen
        self._suspects: dict[tuple[str, bool], list[Suspect]] = {}
        self._raised = 0

    def check(
        self,
        about: Observation,
        claim: RuleClaim,
        tree: Tree,
        cases: list[MarkedPath],
        *,
        counts: bool = True,
    ) -> tuple[Observation, list[tuple[MarkedPath, Failure]]]:
        """Cases that a method adds to its own, in search of a fault, do not count."""
        is_wanted = self.selection(about, claim, tree)
        kept = list(filter(is_wanted, cases)) if is_wanted else cases
        expect(self.rule, kept)
        found, failures = observe(replace(about, raised=self._raised * counts), claim, tree, kept)
        self._raised += found.raised * counts
        # A claim with no exceptions gets no credit for a case that it passes over.
        exempt = found.not_applicable if claim.has_exceptions else 0
        found = replace(found, not_applicable=exempt, unselected=len(cases) - len(kept))
        if found.held and claim.about_tree and claim.over is not parents:
            # The root is in every tree, even that of a rule that answers nothing.
            found = replace(found, idle=len([path for path in kept if not path.steps]))
        if counts:
            self.seen.add(found)
        elif found.doubt:
            self.seen.add(replace(about, doubt=found.doubt))
        self.seen.broken |= {(self.name, premise) for premise in tree.broken}
        for case, failure in failures:
            self.seen.unsteady |= {self.name} if failure.is_unsteady else set()
            name = WELL_FORMED if failure.is_error else claim.name
            suspect = Suspect(replace(about, claim=name, owes=None), claim, case, failure)
            self._suspects.setdefault((name, failure.premises == CERTAIN), []).append(suspect)
        return found, failures

    def confirm_failures(self, *, was_traced: bool = False) -> None:
        """A failure is a counterexample only if it recurs on a tree that the search never used."""
        best: dict[Pattern, Tree] = {}
        for (_, is_certain), suspects in sorted(self._suspects.items()):
            suspects.sort(key=lambda s: (s.failure.counterexample(s.case).size(), s.case.steps))
            for suspect in self.worth_confirming(suspects):
                pattern = suspect.case.pattern
                trees = [best.setdefault(pattern, Tree.affordable(self.rule, pattern))]
                if was_traced and is_certain:
                    # A level has many shards, and tracing is enough to show a copy too many.
                    trees.insert(0, Tree(self.rule, pattern))
                self.seen.add(self._confirmed(suspect, trees))
                self.seen.broken |= {(self.name, premise) for premise in trees[-1].broken}
        self._suspects.clear()

    def _confirmed(self, suspect: Suspect, trees: list[Tree]) -> Observation:
        about, claim, case, first = suspect
        # An answer that has changed once may now stay as it is.
        if first.is_unsteady and (rule := self.new_copy()):
            trees = [*trees, Tree(rule, case.pattern)]
        # Tracing finds a second parent only if it is named.
        namings = [[case], [case, first.node]] if claim.about_tree and first.node else [[case]]
        for tree, named in product(trees, namings):
            tree = tree.knowing(misplaced_edges(tree, named) if claim.about_tree else ())
            for _, again in observe(about, claim, tree, [case])[1]:
                if again.is_error == first.is_error:
                    witness = self.described(suspect._replace(failure=again), tree, named)
                    premises = CERTAIN if first.premises == CERTAIN else again.premises
                    assumes = tuple(premise for premise in Premise if premise in premises)
                    return replace(about, witness=witness, assumes=assumes)
        where = f"{case.abridged()} for (j,i) = {case.pattern}"
        what = first.actual if first.is_unsteady else "the check failed"
        return replace(about, doubt=f"{what} at {where}, but not when it was repeated")

    # `Investigator` overrides the next four, to keep to a case of a and to look for causes.
    # None of them can make a claim hold: the kernel audits what is not selected.

    def selection(
        self, about: Observation, claim: RuleClaim, tree: Tree
    ) -> Callable[[MarkedPath], bool] | None:
        return None

    def worth_confirming(self, smallest_first: list[Suspect]) -> list[Suspect]:
        return smallest_first[:1]

    def new_copy(self) -> Rule | None:
        return None

    def described(self, suspect: Suspect, tree: Tree, named: list[MarkedPath]) -> Counterexample:
        return suspect.failure.counterexample(suspect.case)


def misplaced_edges(tree: Tree, nodes: Iterable[MarkedPath]) -> list[Edge]:
    """Tries the inverse on each child of the nodes. Where it fails, its premise is broken."""
    edges: list[Edge] = []
    for node in nodes:
        for jump in tree.jumps(node):
            try:
                edges += [(node, child) for child in tree.misplaced_children(node, jump)]
            except RuleError:
                tree.broken.add(Premise.INVERSE)
    return edges
