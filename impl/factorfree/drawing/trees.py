"""Lays a tree out with a row for each level; or with a column, if it is too wide for that."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate
from typing import Generic, TypeVar

from factorfree.drawing.geometry import FAINT, Box, Point, Shape, Stroke, box_of, moved, shrinkage
from factorfree.errors import InvalidInput

MAX_NODES = 1_000
GAP_ACROSS = 0.4
GAP_ALONG = 2.2
LEGIBLE = 0.7
"""A tree that must shrink to less than this is turned on its side, if that helps."""

Value = TypeVar("Value")


@dataclass
class _Node(Generic[Value]):
    value: Value
    level: int
    shapes: list[Shape]
    sons: list["_Node[Value]"] = field(default_factory=list)
    breadth: float = 0
    """Of the subtree, across the direction in which the tree grows."""
    centre: float = 0

    @cached_property
    def box(self) -> Box:
        return box_of(self.shapes)

    def extent(self, sideways: bool) -> Point:
        """The node's own size: across, and along."""
        return (self.box.height, self.box.width) if sideways else (self.box.width, self.box.height)


def tree_layout(
    root: Value,
    sons: Callable[[Value, int], Iterable[tuple[Value, int]]],
    picture: Callable[[Value], list[Shape]],
    levels: int,
) -> list[Shape]:
    """`sons(value, room)` gives each son that is at most `room` levels down, with its jump."""
    nodes = [_Node(root, 0, picture(root))]
    for node in nodes:
        for value, jump in sons(node.value, levels - node.level) if node.level < levels else ():
            if len(nodes) == MAX_NODES:
                raise InvalidInput(
                    f"that tree is past the limit of {MAX_NODES:,} nodes in a picture"
                )
            node.sons.append(_Node(value, node.level + jump, picture(value)))
            nodes.append(node.sons[-1])

    downward = _placed(nodes, sideways=False)
    if (share := shrinkage(box_of(downward))) >= LEGIBLE:
        return downward
    sideways = _placed(nodes, sideways=True)
    return sideways if shrinkage(box_of(sideways)) > share else downward


def _placed(nodes: list[_Node[Value]], sideways: bool) -> list[Shape]:
    def point(across: float, along: float) -> Point:
        return (along, -across) if sideways else (across, -along)

    depths = [0.0] * (max(node.level for node in nodes) + 1)
    for node in reversed(nodes):
        breadth, depth = node.extent(sideways)
        node.breadth = max(breadth + GAP_ACROSS, sum(son.breadth for son in node.sons))
        depths[node.level] = max(depths[node.level], depth)
    starts = list(accumulate((depth + GAP_ALONG for depth in depths), initial=0.0))

    shapes: list[Shape] = []
    for node in nodes:
        box, start, depth = node.box, starts[node.level], node.extent(sideways)[1]
        x, y = point(node.centre, start + depth / 2)
        shapes += moved(node.shapes, x - (box.left + box.right) / 2, y - (box.bottom + box.top) / 2)
        foot = point(node.centre, start + depth + 0.2)
        edge = node.centre - sum(son.breadth for son in node.sons) / 2
        for son in node.sons:
            son.centre, edge = edge + son.breadth / 2, edge + son.breadth
            # An edge that jumps turns at the next row, and so crosses no node.
            turn = point(son.centre, starts[node.level + 1] - 0.2)
            head = point(son.centre, starts[son.level] - 0.2)
            is_jump = son.level > node.level + 1
            points = (foot, turn, head) if is_jump else (foot, head)
            shapes.append(Stroke(points, FAINT._replace(dashed=is_jump)))
    return shapes
