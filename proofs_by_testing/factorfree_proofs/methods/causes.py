"""Experiments on a counterexample: which right pieces make it go away, and what was seen."""

from collections import Counter
from contextlib import suppress
from dataclasses import replace

import factorfree_spec as spec
from factorfree import Kind, MarkedPath, Pattern, Repaired, Rule, RuleError
from factorfree.construction import guard
from factorfree.diagnosis.citations import step_between, step_of
from factorfree.diagnosis.discrepancies import (
    MAX_EXPLAINED,
    Answer,
    Discrepancy,
    discrepancies,
    rightful_edges,
    wrong_answers,
)
from factorfree.diagnosis.experiments import Experiments
from factorfree.diagnosis.limits import OutOfReach
from factorfree.diagnosis.pieces import Piece, Pieces
from factorfree.diagnosis.tree import TRACED, Edge
from factorfree_proofs.bridge import as_spec
from factorfree_proofs.claims.claim import Failure, words
from factorfree_proofs.claims.construction import well_formed
from factorfree_proofs.claims.tree import Tree
from factorfree_proofs.findings.report import CLAIM_ON_PIECE
from factorfree_proofs.findings.results import Cause, Counterexample
from factorfree_proofs.methods.examiner import Suspect

MAX_SORTED_STEPS = 3_000
"""A claim's failures in one job are sorted by cause until their paths have so many steps in all."""

_Trees = dict[tuple[Pieces, Pattern], Tree]


class _FromTheSpec(Rule):
    """The right pieces, even if the implementation's own have been changed."""

    def classify(self, path: MarkedPath) -> Kind:
        return Kind.DELTA if spec.is_delta(as_spec(path.pattern), path.steps) else Kind.GAMMA

    def parameter_a(self, path: MarkedPath) -> int:
        return spec.parameter_a(as_spec(path.pattern), path.steps)

    def cut_point(self, phi: MarkedPath) -> int:
        return spec.leftmost_highest_joint(as_spec(phi.pattern), phi.steps)


class _RepairedFromTheSpec(_FromTheSpec, Repaired):
    pass


def experiments_on(rule: Rule, against: str) -> Experiments:
    return Experiments(rule, _FromTheSpec() if against == "printed" else _RepairedFromTheSpec())


def first_of_each_cause(experiments: Experiments, smallest_first: list[Suspect]) -> list[Suspect]:
    """The first failure, and the first of any that seem to have another cause."""
    if len(experiments.own_pieces) < 2 or smallest_first[0].failure.is_error:
        return smallest_first[:1]
    trees: _Trees = {}
    by_cause: dict[Pieces | None, Suspect] = {}
    likenesses, steps = set(), Counter[bool]()
    for suspect in smallest_first:
        if (likeness := _likeness(suspect)) in likenesses:
            continue
        likenesses.add(likeness)
        # The paper's own losses are many, and must not crowd out a rarer fault.
        if steps[is_like_papers := _is_like_the_papers(suspect)] > MAX_SORTED_STEPS:
            continue
        steps[is_like_papers] += len(suspect.case.steps)
        edges = _edge_at_fault(suspect) if suspect.claim.about_tree else []
        cause = _cause_of(experiments, suspect, edges, trees)
        if cause is not None or not by_cause:
            by_cause.setdefault(cause, suspect)
    return list(by_cause.values())


def _is_like_the_papers(suspect: Suspect) -> bool:
    pattern = as_spec(suspect.case.pattern)
    return any(spec.is_lost(pattern, path.steps) for path in paths_behind(suspect))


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
    pattern = suspect.case.pattern

    def fails(pieces: Pieces) -> bool:
        if (key := (pieces, pattern)) not in trees:
            trees[key] = Tree(experiments.mended(pieces), pattern)
        try:
            return recurs(suspect, trees[key].knowing(edges))
        except RuleError:
            if pieces:
                return True
            raise OutOfReach from None

    return experiments.cause(fails)


def recurs(suspect: Suspect, tree: Tree) -> bool:
    if not suspect.failure.is_error:
        return isinstance(suspect.claim.check(tree, suspect.case), Failure)
    try:
        # Building a level meets errors at nodes that tracing the case would not.
        well_formed.check(tree, suspect.path)
        suspect.claim.check(tree, suspect.case)
    except RuleError:
        return True
    return False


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


def diagnosed(
    found: Counterexample,
    suspect: Suspect,
    tree: Tree,
    behind: list[Edge],
    experiments: Experiments,
) -> Counterexample:
    failure, paths = suspect.failure, paths_behind(suspect)
    if (pieces := _cause_of(experiments, suspect, behind, {})) is not None:
        names = tuple(dict.fromkeys(str(piece.whole) for piece in pieces))
        step = step_of(pieces[0]) if pieces else ""
        found = replace(found, mended_by=names, by_repair=Piece.REPAIR in pieces, step=step)
    if failure.is_error:
        return found
    if failure.piece:
        step = step_of(failure.piece, suspect.case)
        if suspect.claim.about_piece and not experiments.reader.is_opaque:
            return replace(found, step=step)
        values = failure.expected, failure.actual, step, failure.is_inferred
        return _with_cause(found, Answer(failure.piece, suspect.path, *values))
    seen: list[Discrepancy] = []
    with suppress(RuleError):
        right = experiments.mended(pieces) if pieces else experiments.right
        edges = [*(edge for path in paths for edge in rightful_edges(path)), *behind]
        seen = discrepancies(tree.rule, edges or _all_children(tree, right, suspect.case), right)
    seen.sort(key=lambda d: (d.node != failure.node, d.child != suspect.path))
    found = replace(found, observed=tuple(dict.fromkeys(map(str, seen)))[:MAX_EXPLAINED])
    if seen and not pieces:
        return replace(found, step=step_between(seen[0].node, seen[0].child))
    answers = wrong_answers(experiments, pieces or (), seen)
    return _with_cause(found, answers[0]) if answers else found


def _with_cause(found: Counterexample, answer: Answer) -> Counterexample:
    cause = Cause(
        claim=CLAIM_ON_PIECE[answer.piece],
        path=str(answer.path),
        expected=answer.expected,
        actual=answer.actual,
        from_children=answer.is_inferred,
    )
    return replace(found, cause=cause, step=answer.step)


def paths_behind(suspect: Suspect) -> list[MarkedPath]:
    """Those whose copies in the tree the failure is about."""
    if suspect.failure.is_error or not suspect.claim.about_tree:
        return []
    return markings_of(suspect.path) if suspect.claim.over is words else [suspect.path]


def markings_of(word: MarkedPath) -> list[MarkedPath]:
    return [MarkedPath(word.pattern, m) for m in spec.markings(as_spec(word.pattern), word.steps)]


def _all_children(tree: Tree, right: Rule, node: MarkedPath) -> list[Edge]:
    jumps, rules = tree.jumps(node), (tree.rule, right)
    return [(node, c.path) for n in jumps for r in rules for c in guard.production(r, node, n)]
