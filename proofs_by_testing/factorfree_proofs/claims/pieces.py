"""Each piece of the construction, against what the paper and the spec say of it."""

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache, partial
from typing import NamedTuple

import factorfree_spec as spec
from factorfree import Child, Kind, MarkedPath, Pattern, Printed, Repaired, Rule, printed
from factorfree.construction import guard
from factorfree.construction.actions import append, cut_and_paste
from factorfree.construction.overrides import has_shipped_children, is_shipped
from factorfree.construction.rules import new_step
from factorfree.diagnosis.discrepancies import spelt
from factorfree.diagnosis.pieces import Piece
from factorfree.diagnosis.reader import UNKNOWN, Value
from factorfree.steps import FALL, MARK
from factorfree.succession.construction import Shape, shape_of, sons
from factorfree_proofs.bridge import from_spec
from factorfree_proofs.claims.claim import (
    HELD,
    NOT_APPLICABLE,
    UNREAD,
    Failure,
    Outcome,
    claim,
    parents,
    paths,
)
from factorfree_proofs.claims.tree import Tree


class Reading(NamedTuple):
    """What the spec says of a path. Its definitions speak of rho alone, which often recurs."""

    rho: MarkedPath
    is_delta: bool
    is_gamma: bool
    a: int | None
    """None unless it is a Delta-path."""
    z: int | None
    """None unless, besides, rho has a mark."""


@lru_cache(maxsize=1 << 17)
def read(pattern: spec.Pattern, steps: str) -> Reading:
    """Kept for the other claims and the other rule, and for when the path is a parent."""
    return _read_rho(pattern, spec.rightmost_suffix(pattern, steps))


@lru_cache(maxsize=16_384)
def _read_rho(pattern: spec.Pattern, rho: str) -> Reading:
    is_delta = spec.is_delta(pattern, rho)
    return Reading(
        rho=MarkedPath(from_spec(pattern), rho),
        is_delta=is_delta,
        is_gamma=spec.is_gamma(pattern, rho),
        a=spec.parameter_a(pattern, rho) if is_delta else None,
        z=spec.leftmost_highest_joint(pattern, rho) if is_delta and MARK in rho else None,
    )


def wrong(piece: Piece, due: object, found: Value, node: MarkedPath) -> Failure:
    failure = Failure(spelt(piece, due), spelt(piece, found.value), path=found.path, node=node)
    return failure._replace(piece=piece, is_inferred=found.is_inferred)


def _judged(tree: Tree, piece: Piece, path: MarkedPath, due: object) -> Outcome:
    found = tree.reader.value(piece, path)
    if found.value is UNKNOWN:
        return UNREAD
    return HELD if found.value == due else wrong(piece, due, found, path)


@claim(over=paths, about_piece=True)
def classification(tree: Tree, path: MarkedPath) -> Outcome:
    """Each path meets exactly one of the paper's Definitions 3.1 (Delta-path) and 3.2
    (Gamma-path), and the rule puts it in that class."""
    says = read(tree.spec_pattern, path.steps)
    if says.is_delta == says.is_gamma:
        return Failure("exactly one class", "both" if says.is_delta else "neither", node=path)
    return _judged(tree, Piece.CLASS, path, Kind.DELTA if says.is_delta else Kind.GAMMA)


@claim(over=paths, about_piece=True, has_exceptions=True)
def parameter_a(tree: Tree, path: MarkedPath) -> Outcome:
    """On a Delta-path the rule has the a of equations (6) to (10). That is min(H - k, j - i - 1),
    where H is the height of rho's highest joint."""
    says = read(tree.spec_pattern, path.steps)
    return NOT_APPLICABLE if says.a is None else _judged(tree, Piece.A, path, says.a)


@claim(over=paths, about_piece=True, has_exceptions=True)
def cut_point(tree: Tree, path: MarkedPath) -> Outcome:
    """When phi has a mark, the point z is the leftmost of its highest joints."""
    says, reader = read(tree.spec_pattern, path.steps), tree.reader
    if says.z is not None and (said := reader.said(Piece.Z, says.rho)) not in (says.z, UNKNOWN):
        return wrong(Piece.Z, says.z, Value(path, said), path)
    if not says.is_delta or not reader.is_opaque:
        return NOT_APPLICABLE if says.z is None else HELD
    if (found := reader.wrong_z(path)) is None or found is UNKNOWN:
        return UNREAD if found else HELD
    return wrong(Piece.Z, read(tree.spec_pattern, found.path.steps).z, found, path)


def _follows_the_paper(rule: Rule) -> bool:
    return isinstance(rule, Printed) and has_shipped_children(rule)


@claim(over=parents, concerns=_follows_the_paper)
def labels(tree: Tree, path: MarkedPath) -> Outcome:
    """The children's labels and marks are those of the paper's rules (5) and (11)."""
    rho = read(tree.spec_pattern, path.steps).rho.steps
    for jump in tree.jumps(path):
        expected = _printed_labels(tree.spec_pattern, rho, jump)
        if failure := _compare_labels(path, jump, expected, tree.children(path, jump)):
            return failure
    return HELD


@lru_cache(maxsize=4096)
def _printed_labels(pattern: spec.Pattern, rho: str, jump: int) -> list[int]:
    return sorted(spec.production_labels(pattern, rho, jump).elements())


@claim(over=parents, concerns=is_shipped, pattern=Pattern(5, 2), has_exceptions=True)
def worked_example(tree: Tree, path: MarkedPath) -> Outcome:
    """As in the paper's example for (j,i) = (5,2), the second production takes the label (0) to
    the marked labels (0)^4 (1)^3 (2)^2 (3)."""
    if path.label or tree.spec_pattern != (5, 2):
        return NOT_APPLICABLE
    from_the_paper = [0, 0, 0, 0, 1, 1, 1, 2, 2, 3]
    return _compare_labels(path, 5, from_the_paper, tree.children(path, 5)) or HELD


@claim(over=parents, about_tree=True, concerns=is_shipped, has_exceptions=True)
def early_cuts_repeat(tree: Tree, path: MarkedPath) -> Outcome:
    """In the second production, a cut after y < k + a falls would only repeat a node of the tree,
    as the paper says, unless it gives a lost path."""
    pattern = tree.spec_pattern
    if pattern.j not in tree.jumps(path) or not read(pattern, path.steps).is_delta:
        return NOT_APPLICABLE
    v, rho = path.split()
    repeats = 0
    for y in range(path.label + guard.ask(tree.rule.parameter_a, path)):
        phi = append(rho, MARK, y)
        steps = v + cut_and_paste(phi, spec.leftmost_highest_joint(pattern, phi))
        if not spec.is_lost(pattern, steps):
            early = MarkedPath(tree.pattern, steps)
            if not (found := tree.copies(early)).number:
                expected = f"the cut with y = {y} repeats a node"
                return Failure(expected, "it is new", found.premises, path=early, node=path)
            repeats += 1
    return HELD if repeats else NOT_APPLICABLE


def _is_repair(rule: Rule) -> bool:
    return isinstance(rule, Repaired)


@claim(over=parents, concerns=_is_repair)
def keeps_printed(tree: Tree, path: MarkedPath) -> Outcome:
    """The repaired rule keeps every child that the printed rule gives."""
    theirs = (
        tree.beside.children
        if tree.beside and tree.beside.rule is printed
        else partial(guard.production, printed)
    )
    for jump in tree.jumps(path):
        kept = {child.path.steps for child in tree.children(path, jump)}
        for child in theirs(path, jump):
            if child.path.steps not in kept:
                expected = f"a child of {path.abridged()}, as in the printed rule"
                return Failure(expected, "no such child", path=child.path, node=path)
    return HELD


@claim(over=parents, concerns=_is_repair)
def repair_conditions(tree: Tree, path: MarkedPath) -> Outcome:
    """The repaired rule cuts an appended child that ends at height e just when z is at least e
    above every earlier joint of phi, and no later joint is below e."""
    rho = read(tree.spec_pattern, path.steps).rho.steps
    for jump in tree.jumps(path):
        step, top = new_step(path, jump)
        children, appended = tree.children(path, jump), path.steps + step
        cuts = [child for child in children if child.path.steps.rstrip(FALL) != appended]
        expected = _labels_of_cuts(tree.spec_pattern, rho, step, top)
        if failure := _compare_labels(path, jump, expected, cuts):
            return failure
    return HELD


@lru_cache(maxsize=4096)
def _labels_of_cuts(pattern: spec.Pattern, rho: str, step: str, top: int) -> list[int]:
    ends = (e for e in range(1, top + 1) if spec.is_cuttable(pattern, append(rho, step, top - e)))
    return sorted(label for e in ends for label in range(e))


@claim(over=parents, concerns=is_shipped)
def label_rule(tree: Tree, path: MarkedPath) -> Outcome:
    """The succession rule that `label_rule` gives, which sees no paths, predicts the labels, jumps
    and marks of each node's children."""
    repair, pattern, sign = _is_repair(tree.rule), tree.spec_pattern, path.sign

    def label(node: MarkedPath) -> Shape:
        return _shape_of(read(pattern, node.steps).rho.steps, tree.pattern.d, repair)

    shape = label(path)
    for jump in tree.jumps(path):
        expected = _sons_of_shape(pattern, repair, shape, jump)
        actual = Counter([(label(c.path), c.path.sign != sign) for c in tree.children(path, jump)])
        if expected.items() != actual.items():
            only_rule, only_tree = (
                " ".join(sorted(f"{'~' * marked}({label})" for label, marked in extra.elements()))
                for extra in (expected - actual, actual - expected)
            )
            wanted = f"jump {jump} from ({shape}) also gives: {only_rule or 'nothing'}"
            return Failure(wanted, f"the children also have: {only_tree or 'nothing'}", node=path)
    return HELD


_shape_of = lru_cache(maxsize=16_384)(shape_of)


@lru_cache(maxsize=128)
def _sons_of_shape(
    pattern: spec.Pattern, repair: bool, shape: Shape, jump: int
) -> Counter[tuple[Shape, bool]]:
    return Counter(
        (s.label, s.marked) for s in sons(from_spec(pattern), repair, shape) if s.jump == jump
    )


def _compare_labels(
    path: MarkedPath, jump: int, expected: list[int], children: Iterable[Child]
) -> Failure | None:
    """The expected labels are sorted. A jump of j adds a mark, and so changes the sign."""
    wanted, sign = [(label, 1 if jump == 1 else -1) for label in expected], path.sign
    actual = sorted([(child.path.label, child.path.sign * sign) for child in children])
    if wanted == actual:
        return None
    return Failure(f"the labels {_spell(wanted)}, at a jump of {jump}", _spell(actual), node=path)


def _spell(labels: list[tuple[int, int]]) -> str:
    powers = (
        ("~" if sign < 0 else "") + (f"({label})^{count}" if count > 1 else f"({label})")
        for (label, sign), count in Counter(labels).items()
    )
    return " ".join(powers) or "nothing"
