"""The paper's theorem: the tree holds every marked path exactly once."""

import factorfree_spec as spec
from factorfree import MarkedPath, Printed
from factorfree.construction import inverse
from factorfree_proofs.claims.claim import (
    HELD,
    NOT_APPLICABLE,
    Failure,
    Outcome,
    Reliance,
    Subject,
    claim,
)
from factorfree_proofs.claims.trees import Tree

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
        tree.production(path, jump)
    return HELD


@claim(reliance=Reliance.HOLDS, theorem="Theorem 2", lemmas=INJECTIVE)
def reversible(tree: Tree, path: MarkedPath) -> Outcome:
    """Each action followed by its inverse is the identity, and so is the reverse on the
    action's image.

    A rule with no inverse of its own need only never give one path twice.
    """
    for parent, child in tree.strays.get(path.steps, ()):
        origin, times, _ = tree.link(child.path)
        if origin and times and origin.parent != parent:
            return _several_parents(child.path, [origin.parent, parent])
        if tree.has_own_inverse:
            found = f"{origin.action} on {origin.parent.abridged()}" if origin else "no origin"
            made = f"{child.action} on {parent.abridged()}"
            return Failure(child.path, f"the inverse finds {made}", f"it finds {found}", parent)
    origin, times, _ = tree.link(path)
    if origin and not times and tree.has_own_inverse:
        expected = f"a child of {origin.parent.abridged()}, as the inverse says"
        return Failure(path, expected, "not among its children", origin.parent)
    if (times > 1 or not tree.traces) and len(parents := tree.parents(path)) > 1:
        return _several_parents(path, parents)
    return HELD


@claim(reliance=Reliance.HOLDS, theorem="Theorem 2", lemmas=INJECTIVE)
def no_duplicates(tree: Tree, path: MarkedPath) -> Outcome:
    """No marked path is in the tree twice."""
    if tree.copies(path.steps) > 1:
        return _wrong_copies(tree, path, 1)
    for parent, child in tree.strays.get(path.steps, ()) if tree.traces else ():
        origin, _, traced = tree.link(child.path)
        if origin and traced and origin.parent != parent and tree.traced_copies(parent):
            return _several_parents(child.path, [origin.parent, parent])
    return HELD


@claim(reliance=Reliance.BOTH, theorem="Theorems 1, 4", lemmas=BIJECTIVE)
def complete(tree: Tree, path: MarkedPath) -> Outcome:
    """Every marked path that the spec lists is in the tree."""
    return HELD if tree.copies(path.steps) else _wrong_copies(tree, path, 1)


@claim(Subject.WORD, reliance=Reliance.BOTH, theorem="Theorems 1, 4", lemmas=BIJECTIVE)
def survivors(tree: Tree, word: MarkedPath) -> Outcome:
    """Annihilation leaves one copy of each word that avoids the pattern, and nothing else."""
    positive, negative = _copies_by_sign(tree, word)
    avoids = spec.avoids(word.steps, [tree.pattern.word])
    if positive - negative == int(avoids):
        return HELD
    expected = "1 copy left" if avoids else "no copy left, since the word contains the pattern"
    actual = f"{positive - negative} left, from {positive} positive and {negative} negative"
    return Failure(word, expected, actual, _node_behind(tree, word))


@claim(Subject.WORD, reliance=Reliance.BOTH, theorem="Theorems 1, 4", lemmas=BIJECTIVE)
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
    reliance=Reliance.BOTH,
    concerns=lambda rule: type(rule) is Printed,
    theorem="Theorem 3",
    lemmas=BIJECTIVE,
)
def lost_paths(tree: Tree, path: MarkedPath) -> Outcome:
    """The printed rule loses a path just when one of its dips ends above the axis and climbs
    before its last lowest joint."""
    expected = 0 if spec.is_lost(tree.spec_pattern, path.steps) else 1
    return HELD if tree.copies(path.steps) == expected else _wrong_copies(tree, path, expected)


def _copies_by_sign(tree: Tree, word: MarkedPath) -> tuple[int, int]:
    if tree.pattern.word not in word.steps:
        return tree.copies(word.steps), 0
    by_sign = {1: 0, -1: 0}
    for marking in spec.markings(tree.spec_pattern, word.steps):
        by_sign[spec.sign(marking)] += tree.copies(marking)
    return by_sign[1], by_sign[-1]


def _several_parents(path: MarkedPath, parents: list[MarkedPath]) -> Failure:
    actual = f"{len(parents)} origins: {_listed(parents)}"
    return Failure(path, "one origin", actual, _odd_one(path, parents))


def _wrong_copies(tree: Tree, path: MarkedPath, expected: int) -> Failure:
    copies, node = tree.copies(path.steps), _node_at_fault(tree, path)
    if copies:
        actual = f"{copies} in the tree, from {_listed(tree.parents(path))}"
    else:
        actual = "never produced"
    return Failure(path, f"{expected} in the tree", actual, node)


def _node_at_fault(tree: Tree, path: MarkedPath) -> MarkedPath | None:
    """The parent that gives `path` once too often, or the last ancestor before it is lost."""
    if parents := tree.parents(path):
        return _odd_one(path, parents)
    while path.steps:
        path = inverse.origin(path).parent
        if tree.traced_copies(path):
            return path
    return None


def _node_behind(tree: Tree, word: MarkedPath) -> MarkedPath | None:
    markings = spec.markings(tree.spec_pattern, word.steps)
    wrong = next(marking for marking in markings if tree.copies(marking) != 1)
    return _node_at_fault(tree, MarkedPath(tree.pattern, wrong))


def _odd_one(path: MarkedPath, parents: list[MarkedPath]) -> MarkedPath:
    rightful = inverse.origin(path).parent
    return min(parents, key=lambda parent: (parent == rightful, parent.steps))


def _listed(paths: list[MarkedPath]) -> str:
    return ", ".join(sorted(path.abridged() for path in paths)[:4]) + ", ..." * (len(paths) > 4)
