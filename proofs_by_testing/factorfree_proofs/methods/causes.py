"""Experiments on a counterexample: which right pieces make it go away, and what was seen."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

import factorfree_spec as spec
from factorfree import Kind, MarkedPath, Pattern, Repaired, Rule, RuleError, Undecided, repaired
from factorfree.construction import guard
from factorfree.diagnosis.citations import step_between, step_of
from factorfree.diagnosis.discrepancies import (
    MAX_EXPLAINED,
    Discrepancy,
    discrepancies,
    rightful_edges,
    wrong_answers,
)
from factorfree.diagnosis.experiments import Experiments, Piece, Pieces, own_pieces
from factorfree.diagnosis.parents import OutOfReach
from factorfree.diagnosis.tree import TRACED, Edge
from factorfree_proofs.bridge import as_spec
from factorfree_proofs.candidates.loading import RuleSource
from factorfree_proofs.claims.claim import Failure, RuleClaim, words
from factorfree_proofs.claims.construction import well_formed
from factorfree_proofs.claims.tree import Tree
from factorfree_proofs.findings.commands import verify_command
from factorfree_proofs.findings.observations import Observation, Observations
from factorfree_proofs.findings.report import CLAIM_ON_PIECE
from factorfree_proofs.findings.results import Cause, Counterexample, Method
from factorfree_proofs.methods.cases import case_name, involves
from factorfree_proofs.methods.examiner import Examiner, Suspect

MAX_SORTED_STEPS = 3_000
"""A claim's failures in one job are sorted by cause until their paths have so many steps in all."""

_Trees = dict[tuple[Pieces, Pattern], Tree]
_PIECE_ASKED_BY = {CLAIM_ON_PIECE[piece]: piece for piece in (Piece.CLASS, Piece.A, Piece.Z)}


class _FromTheSpec(Repaired):
    """The right pieces, even if the implementation's own have been changed."""

    def classify(self, path: MarkedPath) -> Kind:
        return Kind.DELTA if spec.is_delta(as_spec(path.pattern), path.steps) else Kind.GAMMA

    def parameter_a(self, path: MarkedPath) -> int:
        return spec.parameter_a(as_spec(path.pattern), path.steps)

    def cut_point(self, phi: MarkedPath) -> int:
        return spec.leftmost_highest_joint(as_spec(phi.pattern), phi.steps)


class Investigator(Examiner):
    """An examiner that can keep to some cases of a, and that tells why each failure happens."""

    def __init__(self, source: RuleSource, cases: tuple[str, ...], seen: Observations) -> None:
        super().__init__(source.name, source.load(), seen)
        self._has_command, self._cases = source.reloads, cases

    @cached_property
    def _experiments(self) -> Experiments:
        return Experiments(self.rule, _FromTheSpec())

    def selection(
        self, about: Observation, claim: RuleClaim, tree: Tree
    ) -> Callable[[MarkedPath], bool] | None:
        def is_wanted(case: MarkedPath) -> bool:
            # A level holds all the markings of its words.
            is_level = about.method is Method.EXHAUSTIVE
            marked = _markings(case) if is_level and claim.over is words else [case]
            return any(involves(tree, path, self._cases) for path in marked)

        return is_wanted if self._cases else None

    def worth_confirming(self, smallest_first: list[Suspect]) -> list[Suspect]:
        """The first failure, and the first of any that seem to have another cause."""
        if len(own_pieces(self.rule)) < 2 or smallest_first[0].failure.is_error:
            return smallest_first[:1]
        trees: _Trees = {}
        by_cause: dict[Pieces | None, Suspect] = {}
        likenesses, steps = set(), 0
        for suspect in smallest_first:
            if (likeness := _likeness(suspect)) in likenesses:
                continue
            likenesses.add(likeness)
            edges = _edge_at_fault(suspect) if suspect.claim.about_tree else []
            cause = _cause_of(self._experiments, suspect, edges, trees)
            if cause is not None or not by_cause:
                by_cause.setdefault(cause, suspect)
            if (steps := steps + len(suspect.case.steps)) > MAX_SORTED_STEPS:
                break
        return list(by_cause.values())

    def described(self, suspect: Suspect, tree: Tree, named: list[MarkedPath]) -> Counterexample:
        """With all that a report will say of it, since a report cannot call the rule."""
        found, node = super().described(suspect, tree, named), suspect.failure.node
        name = suspect.claim.name
        if node is not None:
            found = replace(found, node=str(node), case=case_name(node))
        if self._has_command:
            options = (
                *(("--path", path) for path in named),
                ("--rule", self.name),
                ("--claim", name),
            )
            found = replace(found, command=verify_command(found.j, found.i, *options))
        if name in ("no-duplicates", "reversible") and not suspect.failure.is_error:
            with suppress(OutOfReach, RuleError):
                parents = sorted(str(parent) for parent, _, _ in tree.copies(suspect.path).parents)
                found = replace(found, parents=tuple(parents) if len(parents) > 1 else ())
        return _diagnosed(found, suspect, tree, self._experiments)


def _edge_at_fault(suspect: Suspect) -> list[Edge]:
    """The node and the path, if the path is at a level where the node has children."""
    node, path = suspect.failure.node, suspect.path
    return [(node, path)] if node and path.ones - node.ones in (1, path.pattern.j) else []


def _likeness(suspect: Suspect) -> object:
    """Failures that differ only in v, or in what follows the step at fault, have one cause."""
    if (node := suspect.failure.node) is None:
        return None
    v, rho = node.split()
    after_v = suspect.path.word[len(MarkedPath(node.pattern, v).word) :]
    return node.pattern, rho, after_v if _edge_at_fault(suspect) else ""


def _cause_of(
    experiments: Experiments, suspect: Suspect, edges: list[Edge], trees: _Trees
) -> Pieces | None:
    """Check the claim again on each mended rule. Tracing finds a second parent only if it is among
    the `edges`."""
    case, is_error = suspect.case, suspect.failure.is_error

    def fails(pieces: Pieces) -> bool:
        if (key := (pieces, case.pattern)) not in trees:
            trees[key] = Tree(experiments.mended(pieces), case.pattern)
        tree = trees[key].knowing(edges)
        try:
            if is_error:
                # Building a level meets errors at nodes that tracing the case would not.
                well_formed.check(tree, suspect.path)
            outcome = suspect.claim.check(tree, case)
        except OutOfReach:
            raise Undecided from None
        except RuleError:
            if is_error or pieces:
                return True
            raise Undecided from None
        return isinstance(outcome, Failure) and not is_error

    return experiments.cause(fails)


def edges_behind(tree: Tree, paths: list[MarkedPath]) -> list[Edge]:
    """Each way in which the tree makes these paths, and their ancestors."""
    edges: list[Edge] = []
    with suppress(OutOfReach, RuleError):
        for path in paths:
            premises = tree.copies(path).premises
            look_up = tree.traced if premises == TRACED else tree.copies
            pending = [path]
            while pending:
                found = look_up(child := pending.pop())
                new = [node for node, _, _ in found.parents if (node, child) not in edges]
                edges += [(node, child) for node in new]
                # Unless the levels above are built, to look at an ancestor is costly.
                if not premises or found.number > len(found.parents):
                    pending += new
    return edges


def _diagnosed(
    found: Counterexample, suspect: Suspect, tree: Tree, experiments: Experiments
) -> Counterexample:
    paths = _paths_behind(suspect)
    behind = edges_behind(tree, paths)
    pieces = _cause_of(experiments, suspect, behind, {})
    found = replace(found, mended_by=None if pieces is None else tuple(map(str, pieces)))
    if pieces:
        found = replace(found, step=step_of(pieces[0]))
    if suspect.failure.is_error:
        return found
    if piece := _PIECE_ASKED_BY.get(suspect.claim.name):
        return replace(found, step=step_of(piece, suspect.case))
    seen: list[Discrepancy] = []
    with suppress(RuleError):
        right = experiments.mended(pieces) if pieces else repaired
        edges = [*(edge for path in paths for edge in rightful_edges(path)), *behind]
        seen = discrepancies(tree.rule, edges or _all_children(tree, right, suspect.case), right)
    seen.sort(key=lambda d: (d.node != suspect.failure.node, d.child != suspect.path))
    found = replace(found, observed=tuple(map(str, seen[:MAX_EXPLAINED])))
    if seen and not pieces:
        return replace(found, step=step_between(seen[0].node, seen[0].child))
    for piece, path, expected, actual, step in wrong_answers(experiments, pieces or (), seen)[:1]:
        cause = Cause(claim=CLAIM_ON_PIECE[piece], path=str(path), expected=expected, actual=actual)
        found = replace(found, cause=cause, step=step)
    return found


def _paths_behind(suspect: Suspect) -> list[MarkedPath]:
    """Those whose copies in the tree the failure is about."""
    if suspect.failure.is_error or not suspect.claim.about_tree:
        return []
    return _markings(suspect.path) if suspect.claim.over is words else [suspect.path]


def _markings(word: MarkedPath) -> list[MarkedPath]:
    return [MarkedPath(word.pattern, m) for m in spec.markings(as_spec(word.pattern), word.steps)]


def _all_children(tree: Tree, right: Rule, node: MarkedPath) -> list[Edge]:
    jumps, rules = tree.jumps(node), (tree.rule, right)
    return [(node, c.path) for n in jumps for r in rules for c in guard.production(r, node, n)]
