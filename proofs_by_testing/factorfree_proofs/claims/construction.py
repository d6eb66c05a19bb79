"""The paper's theorem: the tree holds every marked path exactly once."""

from contextlib import suppress

import factorfree_spec as spec
from factorfree import Child, MarkedPath, NeverProduced, Printed, Undecided, parent
from factorfree.construction import inverse, lineage
from factorfree.construction.guard import describe_error
from factorfree.construction.overrides import is_shipped
from factorfree_proofs.claims.claim import (
    HELD,
    NOT_APPLICABLE,
    Failure,
    Outcome,
    Subject,
    claim,
)
from factorfree_proofs.claims.trees import Birth, OutOfReach, Tree

INJECTIVE = (
    "rotation-forward",
    "mirror-forward",
    "appended-or-cut",
    "v-is-recovered",
    "printed-cuts-are-cuttable",
    "height-one-is-cuttable",
)
BIJECTIVE = (
    *INJECTIVE,
    "rotation-backward",
    "mirror-backward",
    "dip-exists",
    "new-cuts-are-printed",
)


@claim(Subject.PARENT)
def well_formed(tree: Tree, path: MarkedPath) -> Outcome:
    """The rule raises no error, and each child is a path of F at the level of its jump.

    The guard around the rule raises the failure, here or in any other claim.
    """
    for jump in tree.jumps(path):
        children = tree.production(path, jump)
        for child in children if tree.has_own_inverse and not tree.is_shipped else ():
            tree.undo(child.path)
    return HELD


@claim(about_tree=True, theorem="Theorem 2", lemmas=INJECTIVE, coq=("actions_uniquely_invertible",))
def reversible(tree: Tree, path: MarkedPath) -> Outcome:
    """Each action followed by its inverse is the identity, and so is the reverse on the
    action's image.

    A rule with no inverse of its own need only never give one path twice.
    """
    births = tree.births(path.steps)
    if len(births) > 1:
        actual = f"{len(births)} origins: {_listed(births)}"
        return Failure(path, "one origin", actual, _odd_one(path, births), by_excess=True)
    if not tree.has_own_inverse or not path.steps:
        return HELD
    origin = tree.undo(path)
    for source, (_, jump, action) in births:
        # A rule that makes its own children may name their actions as it likes.
        names = 3 if tree.has_shipped_children else 2
        if origin is None or origin[:names] != (source, jump, action)[:names]:
            made = f"{action} on {source.abridged()}, a jump of {jump}"
            found = "no origin"
            if origin:
                found = f"{origin.action} on {origin.parent.abridged()}, a jump of {origin.jump}"
            expected, actual = f"the inverse finds {made}", f"it finds {found}"
            return Failure(path, expected, actual, source, by_excess=True)
    if origin and not births:
        named = tree.production_named(origin, path)
        if not named or not tree.births_in([named], path):
            expected = f"a child of {origin.parent.abridged()}, as the inverse says"
            node = origin.parent if named else None
            return Failure(path, expected, "not among its children", node, by_excess=True)
    return HELD


@claim(
    about_tree=True,
    theorem="Theorems 1, 3",
    lemmas=INJECTIVE,
    coq=("repaired_holds_each_path_once", "printed_loses_exactly"),
)
def no_duplicates(tree: Tree, path: MarkedPath) -> Outcome:
    """No marked path is in the tree twice."""
    return HELD if tree.copies(path.steps) <= 1 else _wrong_copies(tree, path, 1)


@claim(
    about_tree=True,
    theorem="Theorems 1, 3, 4",
    lemmas=BIJECTIVE,
    coq=("repaired_holds_each_path_once", "printed_loses_exactly", "no_loss_sooner"),
)
def complete(tree: Tree, path: MarkedPath) -> Outcome:
    """Every marked path that the spec lists is in the tree."""
    return HELD if tree.has(path.steps) else _wrong_copies(tree, path, 1)


@claim(
    Subject.WORD,
    about_tree=True,
    theorem="Theorems 1, 4",
    lemmas=BIJECTIVE,
    coq=("repaired_is_a_construction", "printed_is_right_iff"),
)
def survivors(tree: Tree, word: MarkedPath) -> Outcome:
    """Annihilation leaves one copy of each word that avoids the pattern, and nothing else."""
    positive, negative = _copies_by_sign(tree, word)
    avoids = spec.avoids(word.steps, [tree.pattern.word])
    if positive - negative == int(avoids):
        return HELD
    expected = "1 copy left" if avoids else "no copy left, since the word contains the pattern"
    actual = f"{positive - negative} left, from {positive} positive and {negative} negative"
    return Failure(word, expected, actual, _node_behind(tree, word))


@claim(
    Subject.WORD,
    about_tree=True,
    theorem="Lemma 5 and Theorem 4",
    lemmas=BIJECTIVE,
    coq=("copies_cancel", "printed_copies_cancel", "forbidden_word_survives"),
)
def copies(tree: Tree, word: MarkedPath) -> Outcome:
    """A word with C >= 1 occurrences of the pattern has 2^C copies, half of each sign."""
    if spec.avoids(word.steps, [tree.pattern.word]):
        return NOT_APPLICABLE
    half = 2 ** spec.occurrences(word.steps, tree.pattern.word) // 2
    positive, negative = _copies_by_sign(tree, word)
    if positive == negative == half:
        return HELD
    actual = f"{positive} positive and {negative} negative"
    return Failure(word, f"{half} of each sign", actual, _node_behind(tree, word))


@claim(
    about_tree=True,
    concerns=lambda rule: is_shipped(rule) and isinstance(rule, Printed),
    theorem="Theorem 3",
    only="printed",
    lemmas=BIJECTIVE,
    coq=("printed_loses_exactly",),
)
def lost_paths(tree: Tree, path: MarkedPath) -> Outcome:
    """The printed rule loses a path just when one of its dips ends above the axis and climbs
    before its last lowest joint."""
    expected = 0 if spec.is_lost(tree.spec_pattern, path.steps) else 1
    return HELD if tree.copies(path.steps) == expected else _wrong_copies(tree, path, expected)


@claim(costly=True, concerns=is_shipped)
def derivation(tree: Tree, path: MarkedPath) -> Outcome:
    """`derivation` and `parent` give a path's ancestors in the tree, and refuse just those
    paths that it lacks."""
    try:
        steps = list(lineage.derivation(path, rule=tree.rule))
        named_parent = parent(path, rule=tree.rule)
    except NeverProduced as loss:
        if tree.has(path.steps):
            return Failure(path, "a derivation", str(loss), None, by_excess=True)
        first = _first_lost_ancestor(tree, path)
        if loss.ancestor == first:
            return HELD
        return Failure(path, f"a loss at {first.abridged()}", str(loss), None, by_excess=True)
    except Undecided:
        raise OutOfReach from None
    except Exception as error:
        return Failure(path, "a derivation", describe_error(error), None)
    above, node = None, MarkedPath(tree.pattern, "")
    for step in steps:
        if not _is_step(tree, node, step):
            actual = f"{step.path.abridged()}, by {step.action} and a jump of {step.jump}"
            return Failure(path, f"a child of {node.abridged()}", actual, node)
        above, node = node, step.path
    if (node, named_parent) == (path, above):
        return HELD
    actual = f"it ends at {node.abridged()}, and the parent is {named_parent}"
    return Failure(path, f"it ends at the path, and the parent is {above}", actual, None)


def _is_step(tree: Tree, node: MarkedPath, step: Child) -> bool:
    return step.jump in (1, tree.pattern.j) and (node, step) in tree.births_in(
        [(node, step.jump)], step.path
    )


def _copies_by_sign(tree: Tree, word: MarkedPath) -> tuple[int, int]:
    if tree.pattern.word not in word.steps:
        return tree.copies(word.steps), 0
    by_sign = {1: 0, -1: 0}
    for marking in spec.markings(tree.spec_pattern, word.steps):
        by_sign[spec.sign(marking)] += tree.copies(marking)
    return by_sign[1], by_sign[-1]


def _wrong_copies(tree: Tree, path: MarkedPath, expected: int) -> Failure:
    copies, births, _ = tree.standing(path.steps)
    actual = f"{copies} in the tree, from {_listed(births)}" if copies else "never produced"
    node = _node_at_fault(tree, path)
    return Failure(path, f"{expected} in the tree", actual, node, by_excess=copies > expected)


def _node_at_fault(tree: Tree, path: MarkedPath) -> MarkedPath | None:
    """The parent that gives `path` once too often, or the last ancestor before it is lost."""
    if births := tree.standing(path.steps).births:
        return _odd_one(path, births)
    with suppress(OutOfReach):
        return inverse.origin(_first_lost_ancestor(tree, path)).parent
    return None


def _first_lost_ancestor(tree: Tree, lost: MarkedPath) -> MarkedPath:
    while not tree.traced((above := inverse.origin(lost).parent).steps).copies:
        lost = above
    return lost


def _node_behind(tree: Tree, word: MarkedPath) -> MarkedPath | None:
    markings = spec.markings(tree.spec_pattern, word.steps)
    wrong = next(marking for marking in markings if tree.copies(marking) != 1)
    return _node_at_fault(tree, MarkedPath(tree.pattern, wrong))


def _odd_one(path: MarkedPath, births: list[Birth]) -> MarkedPath:
    rightful = inverse.origin(path).parent
    return min((source for source, _ in births), key=lambda p: (p == rightful, p.steps))


def _listed(births: list[Birth]) -> str:
    names = sorted(source.abridged() for source, _ in births)
    return ", ".join(names[:4]) + ", ..." * (len(names) > 4)
