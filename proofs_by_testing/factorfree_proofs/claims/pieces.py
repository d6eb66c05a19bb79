"""Each piece of the construction, against what the paper and the spec say of it."""

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

import factorfree_spec as spec
from factorfree import Child, Kind, MarkedPath, Pattern, Printed, Repaired, Rule, printed
from factorfree.arguments import describe
from factorfree.construction import guard
from factorfree.construction.actions import append, cut_and_paste
from factorfree.construction.overrides import has_shipped_children, is_shipped
from factorfree.construction.rules import new_step
from factorfree.steps import FALL, MARK
from factorfree.succession.construction import Shape, shape_of, sons
from factorfree_proofs.claims.claim import (
    HELD,
    NOT_APPLICABLE,
    Failure,
    Outcome,
    Subject,
    claim,
)
from factorfree_proofs.claims.trees import Tree


class _Reading(NamedTuple):
    """What the spec says of a path. Its definitions speak of rho alone, which often recurs."""

    is_delta: bool
    is_gamma: bool
    a: int


@lru_cache(maxsize=4096)
def _read_rho(pattern: spec.Pattern, rho: str) -> _Reading:
    is_delta, is_gamma = spec.is_delta(pattern, rho), spec.is_gamma(pattern, rho)
    return _Reading(is_delta, is_gamma, spec.parameter_a(pattern, rho))


_rho_of = lru_cache(maxsize=4096)(spec.rightmost_suffix)


def _read(tree: Tree, path: MarkedPath) -> _Reading:
    return _read_rho(tree.spec_pattern, _rho_of(tree.spec_pattern, path.steps))


@claim(theorem="Lemma 1", coq=("two_classes",))
def classification(tree: Tree, path: MarkedPath) -> Outcome:
    """Each path meets exactly one of the paper's definitions of Delta and Gamma, and the rule
    names that one."""
    is_delta, is_gamma, _ = _read(tree, path)
    if is_delta == is_gamma:
        return Failure(path, "exactly one class", "both" if is_delta else "neither", path)
    expected = Kind.DELTA if is_delta else Kind.GAMMA
    actual = guard.ask(tree.rule.classify, path)
    return HELD if actual == expected else Failure(path, str(expected), str(actual), path)


@claim(
    theorem="Lemma 6",
    lemmas=("a-is-total", "a-in-range", "a-closed-form", "a-tie-agrees"),
    coq=("case_tree_closed_form",),
)
def parameter_a(tree: Tree, path: MarkedPath) -> Outcome:
    """On a Delta-path, the case tree gives a = min(H - k, j - i - 1)."""
    is_delta, _, expected = _read(tree, path)
    if not is_delta:
        return NOT_APPLICABLE
    actual = guard.ask(tree.rule.parameter_a, path)
    if actual == expected:
        return HELD
    return Failure(path, f"a = {expected}", f"a = {describe(actual)}", path)


@claim(theorem="Lemma 7", coq=("z_is_leftmost_highest",))
def cut_point(tree: Tree, path: MarkedPath) -> Outcome:
    """In a phi that has a mark, z is the leftmost highest joint."""
    phi = _rho_of(tree.spec_pattern, path.steps)
    if MARK not in phi or not _read(tree, path).is_delta:
        return NOT_APPLICABLE
    expected = spec.leftmost_highest_joint(tree.spec_pattern, phi)
    actual = guard.ask(tree.rule.cut_point, MarkedPath(tree.pattern, phi))
    if actual == expected:
        return HELD
    return Failure(path, f"z after step {expected} of phi", f"after step {describe(actual)}", path)


def _follows_the_paper(rule: Rule) -> bool:
    return isinstance(rule, Printed) and has_shipped_children(rule)


@claim(
    Subject.PARENT,
    concerns=_follows_the_paper,
    theorem="Lemma 8 and Theorem 1",
    lemmas=("label-exponents",),
    only="printed",
    coq=("printed_exponents", "jumps_and_signs"),
)
def labels(tree: Tree, path: MarkedPath) -> Outcome:
    """The children's labels and marks are those of the paper's rules (5) and (11)."""
    for jump in tree.jumps(path):
        expected = spec.production_labels(tree.spec_pattern, path.steps, jump)
        if failure := _compare_labels(path, jump, expected, tree.production(path, jump)):
            return failure
    return HELD


@claim(Subject.PARENT, concerns=is_shipped, pattern=Pattern(5, 2))
def worked_example(tree: Tree, path: MarkedPath) -> Outcome:
    """For (5,2), label 0 jumps five levels to the marked labels (0)^4 (1)^3 (2)^2 (3)."""
    if path.label:
        return NOT_APPLICABLE
    from_the_paper = Counter({0: 4, 1: 3, 2: 2, 3: 1})
    return _compare_labels(path, 5, from_the_paper, tree.production(path, 5)) or HELD


@claim(Subject.PARENT, about_tree=True, concerns=is_shipped)
def early_cuts_repeat(tree: Tree, path: MarkedPath) -> Outcome:
    """A cut with y < k + a repeats a node of the tree, unless it gives a lost path."""
    pattern = tree.spec_pattern
    if pattern.j not in tree.jumps(path) or not _read(tree, path).is_delta:
        return NOT_APPLICABLE
    v, rho = path.split()
    repeats = 0
    for y in range(path.label + guard.ask(tree.rule.parameter_a, path)):
        phi = append(rho, MARK, y)
        steps = v + cut_and_paste(phi, spec.leftmost_highest_joint(pattern, phi))
        if not spec.is_lost(pattern, steps):
            if not tree.has(steps):
                early = MarkedPath(tree.pattern, steps)
                return Failure(early, f"the cut with y = {y} repeats a node", "it is new", path)
            repeats += 1
    return HELD if repeats else NOT_APPLICABLE


def _is_repair(rule: Rule) -> bool:
    return isinstance(rule, Repaired)


@claim(
    Subject.PARENT,
    concerns=_is_repair,
    theorem="Theorem 2",
    lemmas=("printed-cuts-are-cuttable",),
    only="repaired",
    coq=("repair_keeps_printed",),
)
def keeps_printed(tree: Tree, path: MarkedPath) -> Outcome:
    """The repair keeps every child that the printed rule gives."""
    for jump in tree.jumps(path):
        kept = {child.path.steps for child in tree.production(path, jump)}
        for child in guard.production(printed, path, jump):
            if child.path.steps not in kept:
                return Failure(child.path, f"a child of {path.abridged()}", "dropped", path)
    return HELD


@claim(
    Subject.PARENT,
    concerns=_is_repair,
    theorem="Theorems 1, 9",
    lemmas=("new-cuts-are-printed",),
    only="repaired",
    coq=("repair_cuts_exactly", "jumps_and_signs", "lowest_children_are_cut", "corrected_rule"),
)
def repair_conditions(tree: Tree, path: MarkedPath) -> Outcome:
    """The repair cuts just those appended children that meet its two conditions."""
    rho = _rho_of(tree.spec_pattern, path.steps)
    for jump in tree.jumps(path):
        step, top = new_step(path, jump)
        expected = Counter(
            label
            for e in range(1, top + 1)
            if spec.is_cuttable(tree.spec_pattern, append(rho, step, top - e))
            for label in range(e)
        )
        children, appended = tree.production(path, jump), path.steps + step
        cuts = [child for child in children if child.path.steps.rstrip(FALL) != appended]
        if failure := _compare_labels(path, jump, expected, cuts):
            return failure
    return HELD


@claim(
    Subject.PARENT,
    concerns=is_shipped,
    theorem="Lemma 9 and Theorem 1",
    coq=("labels_suffice", "jumps_and_signs"),
)
def label_rule(tree: Tree, path: MarkedPath) -> Outcome:
    """The closed rule on labels gives each node the labels, jumps and marks of its children."""
    repair = _is_repair(tree.rule)
    shape = shape_of(path, repair)
    for jump in tree.jumps(path):
        expected = _sons_of_shape(tree.pattern, repair, shape, jump)
        actual = Counter(
            (shape_of(child.path, repair), child.path.sign != path.sign)
            for child in tree.production(path, jump)
        )
        if expected != actual:
            only_rule, only_tree = (
                " ".join(sorted(f"{'~' * marked}({label})" for label, marked in extra.elements()))
                for extra in (expected - actual, actual - expected)
            )
            wanted = f"jump {jump} from ({shape}) also gives: {only_rule or 'nothing'}"
            return Failure(path, wanted, f"the children also have: {only_tree or 'nothing'}", path)
    return HELD


@lru_cache(maxsize=128)
def _sons_of_shape(
    pattern: Pattern, repair: bool, shape: Shape, jump: int
) -> Counter[tuple[Shape, bool]]:
    return Counter((s.label, s.marked) for s in sons(pattern, repair, shape) if s.jump == jump)


def _compare_labels(
    path: MarkedPath, jump: int, expected: Counter[int], children: Iterable[Child]
) -> Failure | None:
    sign = 1 if jump == 1 else -1
    wanted = Counter({(label, sign): count for label, count in expected.items()})
    actual = Counter((child.path.label, child.path.sign * path.sign) for child in children)
    if wanted == actual:
        return None
    return Failure(path, f"jump {jump} to {_spell(wanted)}", _spell(actual), path)


def _spell(labels: Counter[tuple[int, int]]) -> str:
    powers = (
        f"{'~' * (sign < 0)}({label})" + f"^{count}" * (count > 1)
        for (label, sign), count in sorted(labels.items())
    )
    return " ".join(powers) or "nothing"
