"""The tree, as users hold it."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, SupportsIndex

from factorfree.arguments import described, integer
from factorfree.construction.rules import MAX_LETTERS_IN_CHILDREN
from factorfree.construction.tree import MAX_LEVEL, MAX_SURVIVOR_LEVEL
from factorfree.drawing.figure import Figure
from factorfree.errors import InvalidInput
from factorfree.oracle.choice import minimal_factors
from factorfree.paths import MAX_STEPS
from factorfree.uniform import actions, pictures
from factorfree.uniform.clusters import Clusters
from factorfree.uniform.nodes import Child, Node, read
from factorfree.uniform.sizes import level_size

MAX_NODES_ON_A_LEVEL = 10**14
MAX_NODES_TO_CANCEL = 10**8
MAX_CHILDREN = 1_000_000
MAX_CHAINS_TRIED = 2_000_000


@dataclass(frozen=True, init=False, repr=False)
class Tree:
    """The tree that holds, once each, every way to mark occurrences of the factors in a word of F.

    Factors come singly or in collections, and one that holds another is dropped. Wherever a node
    is asked for, its notation will do.

    >>> tree = Tree("11")
    >>> [str(node) for node in tree.level(2) if node.word == "11"]
    ['11', '[11]']
    >>> print(tree.parent("10[1[1]1]0"))
    10
    """

    factors: tuple[str, ...]

    def __init__(self, *factors: str | Iterable[str]) -> None:
        object.__setattr__(self, "factors", minimal_factors(factors, "01"))

    def __repr__(self) -> str:
        return f"Tree({', '.join(map(repr, self.factors))})"

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(repr(self))

    def node(self, notation: Node | str) -> Node:
        """Read and check a node. The nth [ pairs with the nth ], as in "[1[1]1]"."""
        return read(self.factors, notation.notation if isinstance(notation, Node) else notation)

    def children(self, node: Node | str, *, max_ones: SupportsIndex | None = None) -> list[Child]:
        """The children up to a level, by default the first that leaves room for any one factor.

        Factors that overlap give ever longer clusters, so there may be more beyond any level.
        """
        node = self.node(node)
        room = max([1, *(factor.count("1") for factor in self.factors)])
        if max_ones is not None:
            room = integer("max_ones", max_ones, node.ones, node.ones + MAX_STEPS) - node.ones
        clusters, found, letters = Clusters(self.factors, MAX_CHAINS_TRIED), [], 0
        for birth in actions.births(clusters, node.notation, room):
            found.append(birth)
            letters += len(birth[0])
            if len(found) > MAX_CHILDREN or letters > MAX_LETTERS_IN_CHILDREN:
                raise InvalidInput(
                    f"up to level {node.ones + room:,} the children are past the limit of "
                    f"{MAX_CHILDREN:,} nodes or {MAX_LETTERS_IN_CHILDREN:,} letters"
                )
        return [Child(Node(child), jump, action) for child, jump, action in found]

    def parent(self, node: Node | str) -> Node | None:
        """None for the root. It is read off the node, in time linear in its length."""
        notation = self.node(node).notation
        return Node(actions.origin(notation).parent) if notation else None

    def level(self, ones: SupportsIndex) -> Iterator[Node]:
        """The nodes with this many ones, depth first and in constant memory."""
        ones = self._within(ones, MAX_LEVEL, MAX_NODES_ON_A_LEVEL)
        return described([map(Node, self._walk(ones))], f"level {ones} of {self!r}")

    def survivors(self, ones: SupportsIndex) -> dict[str, int]:
        """The words that annihilation leaves, in order, each with its signed number of copies.

        >>> Tree("11", "00").survivors(2)
        {'0101': 1, '101': 1, '1010': 1}
        """
        net: Counter[str] = Counter()
        for node in self.level(self._within(ones, MAX_SURVIVOR_LEVEL, MAX_NODES_TO_CANCEL)):
            net[node.word] += node.sign
        return {word: copies for word, copies in sorted(net.items()) if copies}

    def draw(
        self, node: Node | str, view: pictures.View = "path", *, levels: SupportsIndex = 2
    ) -> Figure:
        """Draw the node; the action that gives it, which is the view "cut"; its children; or the
        tree below it, for so many `levels`."""
        depth = integer("levels", levels, 0, MAX_LEVEL)
        return pictures.draw(
            self.node(node), view, depth, lambda n, m: self.children(n, max_ones=m)
        )

    def _within(self, ones: SupportsIndex, most_ones: int, most_nodes: int) -> int:
        ones = integer("ones", ones, 0, most_ones)
        integer(
            f"the number of nodes on level {ones}", level_size(self.factors, ones), 0, most_nodes
        )
        return ones

    def _walk(self, ones: int) -> Iterator[str]:
        clusters = Clusters(self.factors)
        # Only a sink with no ones gives a child on its parent's level.
        least_jump = min([1, *(factor.count("1") for factor in self.factors)])
        yield from [""] * (ones == 0)
        pending = [(ones, actions.births(clusters, "", ones))]
        while pending:
            room, births = pending[-1]
            for child, jump, _ in births:
                if jump == room:
                    yield child
                if room - jump >= least_jump:
                    pending.append((room - jump, actions.births(clusters, child, room - jump)))
                    break
            else:
                pending.pop()
