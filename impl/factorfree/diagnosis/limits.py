"""Whether a path's children are small enough to build."""

from factorfree.construction.rules import MAX_LETTERS_IN_CHILDREN
from factorfree.errors import Undecided
from factorfree.paths import MarkedPath
from factorfree.steps import heights

MAX_LETTERS = 50_000_000
"""In the children that are built to examine one path, by an upper estimate."""


class OutOfReach(Undecided):
    """A search ran out of budget while it still had places to look."""


def require_room(node: MarkedPath, jump: int) -> None:
    """The limit of `Rule.children`, for one production."""
    gain = 1 if jump == 1 else node.pattern.d
    if (2 * node.label + (gain + 2) ** 2) * 2 * (node.ones + jump) > MAX_LETTERS_IN_CHILDREN:
        raise OutOfReach(
            f"the children of {node.abridged()} could take more than the limit of "
            f"{MAX_LETTERS_IN_CHILDREN:,} letters"
        )


def can_examine(path: MarkedPath, nodes: int) -> bool:
    """Whether it is cheap to build the children of so many nodes of this path's size."""
    top = max(map(abs, heights(path.steps, path.pattern.d)))
    children = 4 * top + (path.pattern.d + 2) ** 2
    return nodes * children * (len(path.steps) + top + path.pattern.d) <= MAX_LETTERS
