"""Experiments on a counterexample: which right pieces make it go away, and what was seen."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import factorfree_spec as spec
from factorfree import Kind, MarkedPath, Pattern, Repaired, Rule, RuleError, Undecided, repaired
from factorfree.construction import guard
from factorfree.construction.discrepancies import (
    MAX_EXPLAINED,
    Discrepancy,
    Edge,
    discrepancies,
    rightful_edges,
    wrong_answers,
)
from factorfree.construction.experiments import Experiments, Piece, Pieces, own_pieces
from factorfree_proofs.bridge import as_spec
from factorfree_proofs.claims.claim import Failure, Subject, Suspect
from factorfree_proofs.claims.construction import well_formed
from factorfree_proofs.claims.trees import OutOfReach, Tree
from factorfree_proofs.findings.observations import Premise
from factorfree_proofs.findings.report import CLAIM_ON_PIECE, Cause, Counterexample

MAX_SORTED_STEPS = 3_000
"""A claim's failures in one job are sorted by cause until their paths have so many steps in all."""

_Trees = dict[tuple[Pieces, Pattern], Tree]
_CLAIMS_ON_ONE_ANSWER = [CLAIM_ON_PIECE[piece] for piece in (Piece.CLASS, Piece.A, Piece.Z)]


class _FromTheSpec(Repaired):
    """The right pieces, even if the implementation's own have been changed."""

    def classify(self, path: MarkedPath) -> Kind:
        return Kind.DELTA if spec.is_delta(as_spec(path.pattern), path.steps) else Kind.GAMMA

    def parameter_a(self, path: MarkedPath) -> int:
        return spec.parameter_a(as_spec(path.pattern), path.steps)

    def cut_point(self, phi: MarkedPath) -> int:
        return spec.leftmost_highest_joint(as_spec(phi.pattern), phi.steps)


def experiments_on(rule: Rule) -> Experiments:
    return Experiments(rule, _FromTheSpec())


def one_of_each_cause(experiments: Experiments, suspects: list[Suspect]) -> list[Suspect]:
    """The first failure, and the first of any that seem to have another cause."""
    if len(own_pieces(experiments.rule)) < 2 or suspects[0].is_error:
        return suspects[:1]
    trees: _Trees = {}
    by_cause: dict[Pieces | None, Suspect] = {}
    steps = 0
    for suspect in suspects:
        path, node = suspect.failure.path, suspect.failure.node
        named = (
            [(node, path)]
            if node and suspect.claim.about_tree and suspect.failure.is_at_child
            else []
        )
        cause = _cause_of(experiments, suspect, named, trees)
        if cause is not None or not by_cause:
            by_cause.setdefault(cause, suspect)
        if (steps := steps + len(suspect.subject.steps)) > MAX_SORTED_STEPS:
            break
    return list(by_cause.values())


def _cause_of(
    experiments: Experiments, suspect: Suspect, edges: list[Edge], trees: _Trees
) -> Pieces | None:
    """Check the claim again on each mended rule. Tracing finds a second parent only if it is among
    the `edges`."""
    claim, subject = suspect.claim, suspect.subject

    def fails(pieces: Pieces) -> bool:
        if (key := (pieces, subject.pattern)) not in trees:
            trees[key] = Tree(experiments.mended(pieces), subject.pattern)
        tree = trees[key]
        try:
            for node, child in edges:
                tree.strays(node, child.ones - node.ones)
            if suspect.is_error:
                # Building a level meets errors at nodes that tracing the subject would not.
                well_formed(tree, suspect.failure.path)
            outcome = claim.check(tree, subject)
        except OutOfReach:
            raise Undecided from None
        except RuleError:
            if suspect.is_error or pieces:
                return True
            raise Undecided from None
        return isinstance(outcome, Failure) and not suspect.is_error

    return experiments.cause(fails)


def births_behind(tree: Tree, paths: list[MarkedPath]) -> list[Edge]:
    """Each way in which the tree makes these paths, and their ancestors."""
    edges: list[Edge] = []
    with suppress(OutOfReach, RuleError):
        for path in paths:
            premise = tree.standing(path.steps).assumes
            look_up = tree.traced if premise is Premise.INVERSE else tree.standing
            pending = [path]
            while pending:
                child = pending.pop()
                copies, births, _ = look_up(child.steps)
                new = [parent for parent, _ in births if (parent, child) not in edges]
                edges += [(parent, child) for parent in new]
                # Unless the levels above are built, to look at an ancestor is costly.
                pending += new if premise is None or copies > len(births) else ()
    return edges


def diagnosed(
    found: Counterexample, suspect: Suspect, tree: Tree, experiments: Experiments
) -> Counterexample:
    """Add all that a report will say of the cause, since a report cannot call the rule."""
    paths = list(_paths_behind(suspect))
    births = births_behind(tree, paths)
    pieces = _cause_of(experiments, suspect, births, {})
    found = replace(found, mended_by=None if pieces is None else tuple(map(str, pieces)))
    if suspect.is_error or suspect.claim.name in _CLAIMS_ON_ONE_ANSWER:
        return found
    seen: list[Discrepancy] = []
    with suppress(RuleError):
        right = experiments.mended(pieces) if pieces else repaired
        edges = [*(edge for path in paths for edge in rightful_edges(path)), *births]
        seen = discrepancies(tree.rule, edges or _all_children(tree, right, suspect), right)
    seen.sort(key=lambda d: (d.node != suspect.failure.node, d.child != suspect.failure.path))
    found = replace(found, observed=tuple(map(str, seen[:MAX_EXPLAINED])))
    for piece, path, expected, actual in wrong_answers(experiments, pieces or (), seen)[:1]:
        cause = Cause(claim=CLAIM_ON_PIECE[piece], path=str(path), expected=expected, actual=actual)
        found = replace(found, cause=cause)
    return found


def _paths_behind(suspect: Suspect) -> Iterator[MarkedPath]:
    """Those whose copies in the tree the failure is about."""
    claim, path = suspect.claim, suspect.failure.path
    if claim.subject is Subject.WORD and not suspect.is_error:
        markings = spec.markings(as_spec(path.pattern), path.steps)
        yield from (MarkedPath(path.pattern, steps) for steps in markings)
    elif claim.about_tree and not suspect.is_error:
        yield path


def _all_children(tree: Tree, right: Rule, suspect: Suspect) -> list[Edge]:
    node = suspect.subject
    jumps, rules = tree.jumps(node), (tree.rule, right)
    return [(node, c.path) for n in jumps for r in rules for c in guard.production(r, node, n)]
