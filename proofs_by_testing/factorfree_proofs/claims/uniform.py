"""What must hold of the tree for any set of factors."""

from collections import Counter
from functools import cached_property, lru_cache
from itertools import islice, product, zip_longest

import factorfree_spec as spec
from factorfree import Words, parent, repaired
from factorfree.oracle.choice import pattern_of
from factorfree.uniform import Tree
from factorfree_proofs.claims import recorded
from factorfree_proofs.claims.claim import HELD, NOT_APPLICABLE, Failure, Outcome, claim
from factorfree_spec.uniform import marked_copies

FACTOR_SETS: tuple[tuple[str, ...], ...] = (
    *(("".join(word),) for length in range(1, 5) for word in product("01", repeat=length)),
    ("0", "111"),
    ("00", "11"),
    ("01", "10"),
    ("001", "110"),
    ("010", "101"),
    ("000", "0110", "111"),
    ("0010", "1001"),
    ("11", "1100", "0001"),
)


class View:
    """The tree for some factors. With `max_ones`, its levels are built from the root, and owe
    nothing to the inverse. Without, each node is traced to the root through its parents."""

    def __init__(self, factors: tuple[str, ...], max_ones: int | None = None) -> None:
        self.factors, self.tree, self.words = factors, Tree(factors), Words.avoiding(factors)
        self.max_ones = max_ones
        self._levels = range(0 if max_ones is None else max_ones + 1)
        self._wanted = {node for n in self._levels for node in spec.marked_words(factors, n)}
        # The copies of a word have most of their ancestors in common.
        self.children = lru_cache(maxsize=4_096)(self._children)

    def _children(self, node: str, max_ones: int) -> Counter[str]:
        return Counter(str(child.node) for child in self.tree.children(node, max_ones=max_ones))

    def parent(self, node: str) -> tuple[str, int]:
        """The parent that the inverse names, and how often that one gives the node."""
        above = str(self.tree.parent(node))
        return above, self.children(above, node.count("1"))[node]

    @cached_property
    def _held(self) -> Counter[str]:
        nodes = (str(node) for n in self._levels for node in self.tree.level(n))
        # A wrong sink with no ones can make a level endless.
        held = Counter(islice(nodes, 10 * len(self._wanted)))
        if next(nodes, None) is not None:
            raise OverflowError("the levels have over ten times the nodes that they should")
        return held

    @cached_property
    def _left(self) -> dict[str, int]:
        levels = self._levels if self._held else ()
        return {w: net for n in levels for w, net in self.tree.survivors(n).items()}

    def nodes(self) -> list[str]:
        """Those that the levels have and those that they should have, smallest first."""
        return sorted({*self._wanted, *self._held}, key=lambda n: (n.count("1"), len(n), n))

    def should_hold(self, node: str) -> bool:
        return self.max_ones is None or node in self._wanted

    def copies(self, node: str) -> int:
        if self.max_ones is not None:
            return self._held[node]
        found = 1
        # Each action adds a character, so a longer chain of parents is a circle.
        for _ in range(len(node)):
            if node and found:
                node, times = self.parent(node)
                found *= times
        return 0 if node else found

    def net(self, word: str) -> int:
        if self.max_ones is not None:
            return self._left.get(word, 0)
        return sum(spec.sign(c) * self.copies(c) for c in marked_copies(self.factors, word))


def nodes(listed: list[str]) -> list[str]:
    return listed


def words(listed: list[str]) -> list[str]:
    return [node for node in listed if "[" not in node]


@claim(over=nodes, max_ones=4)
def uniform_reversible(view: View, node: str) -> Outcome:
    """For any factors, the inverse takes each child back to its parent, which gives it once."""
    if not view.should_hold(node):
        return NOT_APPLICABLE
    reach = node.count("1") + 2 if view.max_ones is None else view.max_ones
    for child in view.children(node, reach):
        if (found := str(view.tree.parent(child))) != node:
            return Failure(f"its child {child} leads back to it", f"it leads to {found or 'ε'}")
    above, times = view.parent(node) if node else ("", 1)
    if times == 1:
        return HELD
    return Failure(f"made 1 time by {above or 'ε'}", f"made {times} times by {above or 'ε'}")


@claim(over=nodes)
def uniform_once(view: View, node: str) -> Outcome:
    """For any factors, the tree holds each word of F exactly once for each way to mark some of
    the factors' occurrences in it."""
    expected, actual = 1 if view.should_hold(node) else 0, view.copies(node)
    if actual == expected:
        return HELD
    return Failure(f"{expected} in the tree", f"{actual} in the tree")


@claim(over=words)
def uniform_survivors(view: View, word: str) -> Outcome:
    """For any factors, cancelling leaves just the words that avoid them, once each."""
    if not view.should_hold(word):
        return NOT_APPLICABLE
    expected, actual = 1 if word in view.words else 0, view.net(word)
    return HELD if actual == expected else Failure(f"{expected} left", f"{actual} left")


@claim(over=nodes)
def uniform_is_repaired(view: View, node: str) -> Outcome:
    """For the one factor 1^j 0^i, each node has the same parent and children as in the repaired
    rule's tree."""
    if (pattern := pattern_of(view.factors)) is None or not view.should_hold(node):
        return NOT_APPLICABLE
    path = pattern.path(node)
    theirs = [(str(parent(path)),), *((str(c), n, how) for c, n, how in repaired.children(path))]
    ours: list[tuple[object, ...]] = [(str(view.tree.parent(node)),)]
    ours += [(str(c), n, how) for c, n, how in view.tree.children(node)]
    for expected, actual in zip_longest(theirs, ours, fillvalue=("no more",)):
        if actual != expected:
            return Failure(", ".join(map(str, expected)), ", ".join(map(str, actual)))
    return HELD


@claim(over=nodes, max_ones=recorded.UNIFORM_ONES)
def uniform_matches_model(view: View, node: str) -> Outcome:
    """For any factors, a node's children and parent are those recorded from the Coq model."""
    if (wanted := recorded.uniform_digests(view.factors).get(node)) is None:
        return NOT_APPLICABLE
    found = recorded.digest(answers(view.tree, node, recorded.UNIFORM_REACH))
    return HELD if found == wanted else Failure(f"the digest {wanted}", f"the digest {found}")


def answers(tree: Tree, node: str, max_ones: int) -> dict[str, str]:
    children = sorted(str(child.node) for child in tree.children(node, max_ones=max_ones))
    return {"children": " ".join(children), "parent": str(tree.parent(node) or "")}
