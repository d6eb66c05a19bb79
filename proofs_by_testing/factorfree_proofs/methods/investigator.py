"""The examiners that a run uses: they keep to its cases of a, and say why each failure happens."""

from collections.abc import Callable
from contextlib import ExitStack, suppress
from dataclasses import replace
from functools import cached_property

from factorfree import MarkedPath, Pattern, Rule, RuleError
from factorfree.diagnosis.asking import Unsteady
from factorfree.diagnosis.experiments import Experiments
from factorfree.diagnosis.limits import OutOfReach
from factorfree.diagnosis.tree import Edge
from factorfree_proofs.candidates.copies import Fresh
from factorfree_proofs.candidates.loading import RuleSource
from factorfree_proofs.candidates.program import started_anew
from factorfree_proofs.claims.claim import Failure, RuleClaim, words
from factorfree_proofs.claims.tree import Tree
from factorfree_proofs.findings.commands import rule_option, verify_command
from factorfree_proofs.findings.observations import Observation
from factorfree_proofs.findings.report import Compared
from factorfree_proofs.findings.results import Counterexample, Method
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.methods.cases import by_case, case_name, involves
from factorfree_proofs.methods.causes import (
    diagnosed,
    edges_behind,
    experiments_on,
    first_of_each_cause,
    markings_of,
    paths_behind,
    recurs,
)
from factorfree_proofs.methods.examiner import Examiner, Suspect
from factorfree_proofs.methods.options import Options


def investigator(source: RuleSource, options: Options, tally: Tally) -> "Investigator":
    return (_Comparer if options.against else Investigator)(source, options, tally)


class Investigator(Examiner):
    def __init__(self, source: RuleSource, options: Options, tally: Tally) -> None:
        super().__init__(source.name, source.load(), tally)
        self._source, self._tally = source, tally
        self._cases, self._against = options.cases, options.against
        self._copies: dict[Pattern, Fresh | None] = {}
        self._running = ExitStack()
        self._remembers = False
        """Whether the rule's answers have been seen to depend on earlier calls."""

    @cached_property
    def _experiments(self) -> Experiments:
        return experiments_on(self.rule, self._against)

    def selection(
        self, about: Observation, claim: RuleClaim, tree: Tree
    ) -> Callable[[MarkedPath], bool] | None:
        def is_wanted(case: MarkedPath) -> bool:
            if self._against:
                return case_name(case) in self._cases
            # A level holds all the markings of its words.
            is_level = about.method is Method.EXHAUSTIVE
            marked = markings_of(case) if is_level and claim.over is words else [case]
            return any(involves(tree, path, self._cases) for path in marked)

        return is_wanted if self._cases else None

    def worth_confirming(self, smallest_first: list[Suspect]) -> list[Suspect]:
        return first_of_each_cause(self._experiments, smallest_first)

    def confirm_failures(self, *, was_traced: bool = False) -> None:
        with self._running:
            super().confirm_failures(was_traced=was_traced)
        self._copies.clear()

    def new_copy(self) -> Rule | None:
        return fresh.rule if (fresh := self._afresh()) else None

    def _afresh(self) -> Fresh | None:
        if fresh := self._source.afresh():
            self._running.enter_context(started_anew([fresh.rule]))
        return fresh

    def described(self, suspect: Suspect, tree: Tree, named: list[MarkedPath]) -> Counterexample:
        """With all that a report will say of it, since a report cannot call the rule."""
        found, node = super().described(suspect, tree, named), suspect.failure.node
        name = suspect.claim.name
        if node is not None:
            found = replace(found, node=str(node), case=case_name(node))
        behind = edges_behind(tree, paths_behind(suspect))
        self._remembers = self._remembers or self._needs_earlier_calls(suspect, behind)
        if self._remembers:
            return replace(found, after_earlier_calls=True)
        if self._source.reloads:
            question = ("--against", self._against) if self._against else ("--claim", name)
            options = *(("--path", path) for path in named), rule_option(self.name), question
            found = replace(found, command=verify_command(found.j, found.i, *options))
        if name in ("no-duplicates", "reversible") and not suspect.failure.is_error:
            with suppress(OutOfReach, RuleError):
                parents = sorted(str(parent) for parent, _, _ in tree.copies(suspect.path).parents)
                found = replace(found, parents=tuple(parents) if len(parents) > 1 else ())
        return diagnosed(found, suspect, tree, behind, self._experiments)

    def _needs_earlier_calls(self, suspect: Suspect, edges: list[Edge]) -> bool:
        """Whether the failure is one that a newly loaded copy of the rule does not have."""
        if suspect.failure.is_unsteady:
            return True
        if (pattern := suspect.case.pattern) not in self._copies:
            self._copies[pattern] = self._afresh()
        if (fresh := self._copies[pattern]) is None:
            return False
        try:
            with fresh.in_use():
                if recurs(suspect, Tree(fresh.rule, pattern).knowing(edges)):
                    return False
            used = self.rule if fresh.control is None else fresh.control
            return recurs(suspect, Tree(used, pattern).knowing(edges))
        except (RuleError, OutOfReach) as error:
            return isinstance(error, Unsteady)


class _Comparer(Investigator):
    """It counts the paths that it compares, for each case of a."""

    def check(
        self,
        about: Observation,
        claim: RuleClaim,
        tree: Tree,
        cases: list[MarkedPath],
        *,
        counts: bool = True,
    ) -> tuple[Observation, list[tuple[MarkedPath, Failure]]]:
        if not counts:
            return super().check(about, claim, tree, cases, counts=counts)
        total, failures = about, []
        for case, paths in by_case(cases).items():
            tree.reader.answered.clear()
            found, more = super().check(about, claim, tree, paths)
            answers = tuple(sorted(map(str, tree.reader.answered)))
            if found.checked:
                new = Compared(case=case, paths=found.checked, differ=found.failed, answers=answers)
                self._tally.add_compared(new)
            total = total.plus(found)
            failures += more
        return total, failures
