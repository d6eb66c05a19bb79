"""The paper's theorem: the tree holds every marked path exactly once."""

from contextlib import suppress
from functools import lru_cache

import factorfree_spec as spec
from factorfree import MarkedPath, Printed
from factorfree.construction import guard, inverse
from factorfree.construction.overrides import is_shipped
from factorfree.diagnosis.asking import require_same
from factorfree.diagnosis.fits import as_child
from factorfree.diagnosis.limits import OutOfReach
from factorfree.diagnosis.tree import CERTAIN, Copies, Premises
from factorfree.steps import FALL
from factorfree_proofs.bridge import from_spec
from factorfree_proofs.claims.claim import (
    HELD,
    NOT_APPLICABLE,
    Failure,
    Outcome,
    claim,
    held_given,
    parents,
    paths,
    words,
)
from factorfree_proofs.claims.tree import Tree


@claim(over=parents)
def well_formed(tree: Tree, path: MarkedPath) -> Outcome:
    """The rule raises no error, and each child is a path of F that lies 1 or j levels down, as its
    jump says. The rule gives the same children when it is asked again.

    The guard around the rule raises the failure, here or in any other claim.
    """
    for jump in tree.jumps(path):
        children = tree.children(path, jump)
        if not tree.is_shipped:
            require_same(path, children, guard.production(tree.rule, path, jump))
            for child in children if tree.has_own_inverse else ():
                tree.undo(child.path)
    return HELD


@claim(over=paths, about_tree=True)
def reversible(tree: Tree, path: MarkedPath) -> Outcome:
    """Each action can be undone: the inverse takes a child back to its one parent, and the action
    that it names gives that child again.

    A rule with no inverse of its own need only never give one path twice.
    """
    found = tree.copies(path)
    if len(found.parents) > 1:
        actual = f"{len(found.parents)} origins: {_listed(found)}"
        return Failure("one origin", actual, node=_node_at_fault(tree, path))
    if not tree.has_own_inverse or not path.steps:
        return held_given(found.premises)
    origin = tree.undo(path)
    for node, jump, action in found.parents:
        # A rule that makes its own children may have its own name for an action.
        misnames = origin and origin.action not in (action, as_child(node, path).action)
        if origin is None or origin.parent != node or origin.jump != jump or misnames:
            said = _step(origin.action, origin.parent, origin.jump) if origin else "no origin"
            expected = f"the inverse finds {_step(action, node, jump)}"
            return Failure(expected, f"it finds {said}", node=node)
    if origin and not found.parents and not tree.entries(origin.parent, path):
        expected = f"a child of {origin.parent.abridged()}, as the inverse says"
        named = origin.parent if tree.could_give(origin.parent, path) else None
        return Failure(expected, "not among its children", node=named)
    return held_given(found.premises)


@claim(over=paths, about_tree=True)
def no_duplicates(tree: Tree, path: MarkedPath) -> Outcome:
    """No marked path is in the tree twice."""
    found = tree.copies(path)
    return held_given(found.premises) if found.number <= 1 else _wrong_copies(tree, path, 1)


@claim(over=paths, about_tree=True)
def complete(tree: Tree, path: MarkedPath) -> Outcome:
    """Every marked path is in the tree."""
    return HELD if tree.copies(path).number >= 1 else _wrong_copies(tree, path, 1)


@claim(over=words, about_tree=True)
def survivors(tree: Tree, word: MarkedPath) -> Outcome:
    """When copies of opposite signs have cancelled, one copy is left of each word that avoids the
    pattern, and nothing else is left."""
    if marked := markings(tree.spec_pattern, word.steps):
        positive, negative, premises = _by_sign(tree, marked)
    else:
        (positive, _, premises), negative = tree.copies(word), 0
    if positive - negative == (0 if marked else 1):
        return held_given(premises)
    expected = "no copy left, since the word contains the pattern" if marked else "1 copy left"
    actual = (
        f"{_copies(positive - negative)} left, from {positive} positive and {negative} negative"
    )
    return Failure(expected, actual, premises, node=_node_behind(tree, marked or [(word, 1)]))


@claim(over=words, about_tree=True, has_exceptions=True)
def copies(tree: Tree, word: MarkedPath) -> Outcome:
    """A word with C >= 1 occurrences of the pattern has 2^C copies, half of each sign."""
    if not (marked := markings(tree.spec_pattern, word.steps)):
        return NOT_APPLICABLE
    half = 2 ** spec.occurrences(word.steps, tree.pattern.word) // 2
    positive, negative, premises = _by_sign(tree, marked)
    if positive == negative == half:
        return held_given(premises)
    actual = f"{positive} positive and {negative} negative"
    return Failure(
        f"{_copies(half)} of each sign", actual, premises, node=_node_behind(tree, marked)
    )


@claim(over=paths, about_tree=True, concerns=lambda r: is_shipped(r) and type(r) is Printed)
def lost_paths(tree: Tree, path: MarkedPath) -> Outcome:
    """The printed rule loses a path just when some stretch of it below the axis has a climb before
    its last lowest joint, and ends with a step to a height of 1 or more."""
    # The falls that end a path stay on or above the axis, so they are part of no dip.
    expected = 0 if _is_lost(tree.spec_pattern, path.steps.rstrip(FALL)) else 1
    if (found := tree.copies(path)).number == expected:
        return held_given(found.premises)
    return _wrong_copies(tree, path, expected)


@lru_cache(maxsize=4096)
def _is_lost(pattern: spec.Pattern, steps: str) -> bool:
    return spec.is_lost(pattern, steps)


@lru_cache(maxsize=4096)
def markings(pattern: spec.Pattern, word: str) -> list[tuple[MarkedPath, int]]:
    """Those of a word that contains the pattern, each with its sign; none if it avoids it.
    They are kept for the other claim and the other rule, which come to the word soon after."""
    if spec.avoids(word, [pattern.word]):
        return []
    ours = from_spec(pattern)
    return [(MarkedPath(ours, steps), spec.sign(steps)) for steps in spec.markings(pattern, word)]


def _by_sign(tree: Tree, marked: list[tuple[MarkedPath, int]]) -> tuple[int, int, Premises]:
    by_sign, premises = {1: 0, -1: 0}, CERTAIN
    for path, sign in marked:
        found = tree.copies(path)
        by_sign[sign] += found.number
        premises |= found.premises
    return by_sign[1], by_sign[-1], premises


# What follows only describes a failure, and has no say in whether there is one.


def _wrong_copies(tree: Tree, path: MarkedPath, expected: int) -> Failure:
    found, node = tree.copies(path), _node_at_fault(tree, path)
    made = f"{_copies(found.number)}, from {_listed(found)}"
    actual = made if found.number else "no copy: the path is never produced"
    # No parent that was overlooked could take away a copy too many.
    premises = CERTAIN if found.number > expected else found.premises
    return Failure(f"{_copies(expected)} in the tree", actual, premises, node=node)


def _copies(number: int) -> str:
    return "1 copy" if number == 1 else f"{number} copies"


def _node_at_fault(tree: Tree, path: MarkedPath) -> MarkedPath | None:
    """The parent that gives `path` once too often, or the last ancestor before it is lost."""
    if nodes := [node for node, _, _ in tree.copies(path).parents]:
        rightful = inverse.origin(path).parent
        return min(nodes, key=lambda node: (node == rightful, node.steps))
    with suppress(OutOfReach):
        return inverse.origin(tree.first_lost_ancestor(path)).parent
    return None


def _node_behind(tree: Tree, marked: list[tuple[MarkedPath, int]]) -> MarkedPath | None:
    wrong = next(marking for marking, _ in marked if tree.copies(marking).number != 1)
    return _node_at_fault(tree, wrong)


def _listed(found: Copies) -> str:
    names = sorted(node.abridged() for node, _, _ in found.parents)
    return ", ".join(names if len(names) <= 4 else [*names[:4], "..."])


def _step(action: str, node: MarkedPath, jump: int) -> str:
    return f"the action {action} on {node.abridged()}, with a jump of {jump}"
