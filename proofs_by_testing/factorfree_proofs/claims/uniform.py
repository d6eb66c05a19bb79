"""What must hold of the tree for any set of factors, and two ways to see that tree."""

from collections import Counter
from collections.abc import Callable
from functools import cached_property, lru_cache
from itertools import islice, product
from typing import NamedTuple

import factorfree_spec as spec
from factorfree import Words, parent, repaired
from factorfree.arguments import counted
from factorfree.oracle.choice import pattern_of
from factorfree.uniform import Tree
from factorfree_proofs.claims import recorded
from factorfree_proofs.claims.claim import statement_of
from factorfree_proofs.findings.report import UNIFORM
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


class Traced:
    """Sees the tree around one node, through the inverse and the parents' children."""

    def __init__(self, factors: tuple[str, ...]) -> None:
        self.factors, self.tree, self.words = factors, Tree(factors), Words.avoiding(factors)
        self.children = lru_cache(maxsize=4_096)(self._children)

    def afresh(self) -> "Traced":
        return Traced(self.factors)

    def _children(self, node: str, max_ones: int) -> Counter[str]:
        return Counter(str(child.node) for child in self.tree.children(node, max_ones=max_ones))

    def reach(self, node: str) -> int:
        """The level up to which to examine a node's children."""
        return node.count("1") + 2

    def births(self, node: str) -> tuple[str, int]:
        """The parent that the inverse names, and how often that one gives the node."""
        above = str(self.tree.parent(node))
        return above, self.children(above, node.count("1"))[node]

    def copies(self, node: str) -> int:
        found = 1
        # Each action adds a character, so a longer chain of parents is a circle.
        for _ in range(len(node)):
            if node and found:
                node, times = self.births(node)
                found *= times
        return 0 if node else found

    def should_hold(self, node: str) -> bool:
        return True

    def net(self, word: str) -> int:
        return sum(spec.sign(c) * self.copies(c) for c in marked_copies(self.factors, word))


class Built(Traced):
    """Sees whole levels, built from the root. They owe nothing to the inverse."""

    def __init__(self, factors: tuple[str, ...], max_ones: int) -> None:
        super().__init__(factors)
        self._levels = range(max_ones + 1)
        self._wanted = {node for n in self._levels for node in spec.marked_words(factors, n)}

    def afresh(self) -> "Built":
        return Built(self.factors, self._levels[-1])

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
        """Those that the tree has and those that it should have, smallest first."""
        return sorted({*self._wanted, *self._held}, key=lambda n: (n.count("1"), len(n), n))

    def reach(self, node: str) -> int:
        return self._levels[-1]

    def copies(self, node: str) -> int:
        return self._held[node]

    def should_hold(self, node: str) -> bool:
        return node in self._wanted

    def net(self, word: str) -> int:
        return self._left.get(word, 0)


class Answer(NamedTuple):
    expected: str
    actual: str


UniformClaim = Callable[[Traced, str], Answer | None]
"""None if the claim says nothing about the node."""


def uniform_reversible(sight: Traced, node: str) -> Answer | None:
    """For any factors, the inverse takes each child back to its parent, which gives it once."""
    if not sight.should_hold(node):
        return None
    for child in sight.children(node, sight.reach(node)):
        if (found := str(sight.tree.parent(child))) != node:
            return Answer(f"its child {child} leads back to it", f"it leads to {found or 'ε'}")
    above, times = sight.births(node) if node else ("", 1)
    return Answer(*(f"made {counted(n, 'time')} by {above or 'ε'}" for n in (1, times)))


def uniform_once(sight: Traced, node: str) -> Answer | None:
    """For any factors, the tree holds each word of F with each subset of its occurrences once."""
    return Answer(*(f"{n:d} in the tree" for n in (sight.should_hold(node), sight.copies(node))))


def uniform_survivors(sight: Traced, node: str) -> Answer | None:
    """For any factors, annihilation leaves just the words of `Words.avoiding`, once each."""
    if "[" in node or not sight.should_hold(node):
        return None
    return Answer(*(f"{n:d} left" for n in (node in sight.words, sight.net(node))))


def uniform_is_repaired(sight: Traced, node: str) -> Answer | None:
    """For one factor 1^j 0^i, each node has the repaired tree's parent and children."""
    if (pattern := pattern_of(sight.factors)) is None or not sight.should_hold(node):
        return None
    path = pattern.path(node)
    theirs = [parent(path), *(f"{c}, {n}, {how}" for c, n, how in repaired.children(path))]
    ours = [
        sight.tree.parent(node),
        *(f"{c}, {n}, {how}" for c, n, how in sight.tree.children(node)),
    ]
    pairs = zip([*map(str, theirs), "no more"], [*map(str, ours), "no more"], strict=False)
    return next((Answer(*pair) for pair in pairs if pair[0] != pair[1]), Answer("", ""))


def uniform_matches_model(sight: Traced, node: str) -> Answer | None:
    """For any factors, a node's children and parent are those recorded from the Coq model."""
    if (wanted := recorded.uniform_digests(sight.factors).get(node)) is None:
        return None
    found = recorded.digest(answers(sight.tree, node, recorded.UNIFORM_REACH))
    return Answer(*(f"the digest {digest}" for digest in (wanted, found)))


def answers(tree: Tree, node: str, max_ones: int) -> dict[str, str]:
    children = sorted(str(child.node) for child in tree.children(node, max_ones=max_ones))
    return {"children": " ".join(children), "parent": str(tree.parent(node) or "")}


_THEOREMS: dict[UniformClaim, tuple[str | None, tuple[str, ...]]] = {
    uniform_reversible: ("Theorem 6", ("uniform_actions_invertible",)),
    uniform_once: (
        "Theorems 6, 7",
        ("uniform_holds_each_node_once", "uniform_holds_each_marked_word_once"),
    ),
    uniform_survivors: ("Theorem 7", ("uniform_constructs_any_factors",)),
    uniform_is_repaired: (None, ()),
    uniform_matches_model: (None, ()),
}
UNIFORM_CLAIMS = {
    statement_of(claim, group=UNIFORM, theorem=theorem, coq=coq): claim
    for claim, (theorem, coq) in _THEOREMS.items()
}
