"""Lays a tree out from the top down, with a row for each level."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from factorfree.drawing.geometry import FAINT, Shape, Stroke, box_of, hung
from factorfree.errors import InvalidInput

MAX_NODES = 1_000
GAP_ACROSS = 0.6
GAP_DOWN = 2.2

Value = TypeVar("Value")


@dataclass
class _Node(Generic[Value]):
    value: Value
    level: int
    shapes: list[Shape]
    sons: list["_Node[Value]"] = field(default_factory=list)
    width: float = 0
    centre: float = 0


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

    row_heights = [0.0] * (max(node.level for node in nodes) + 1)
    for node in reversed(nodes):
        box = box_of(node.shapes)
        node.width = max(box.width + GAP_ACROSS, sum(son.width for son in node.sons))
        row_heights[node.level] = max(row_heights[node.level], box.height)
    tops = [0.0]
    for height in row_heights:
        tops.append(tops[-1] - height - GAP_DOWN)

    shapes: list[Shape] = []
    for node in nodes:
        shapes += hung(node.shapes, node.centre, tops[node.level])
        foot = node.centre, tops[node.level] - box_of(node.shapes).height - 0.2
        left = node.centre - sum(son.width for son in node.sons) / 2
        for son in node.sons:
            son.centre, left = left + son.width / 2, left + son.width
            # An edge that jumps turns down at the next row, and so crosses no node.
            turn, head = (
                (son.centre, tops[node.level + 1] + 0.2),
                (son.centre, tops[son.level] + 0.2),
            )
            is_jump = son.level > node.level + 1
            points = (foot, turn, head) if is_jump else (foot, head)
            shapes.append(Stroke(points, FAINT._replace(dashed=is_jump)))
    return shapes
