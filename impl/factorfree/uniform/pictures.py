"""Pictures of nodes. A cluster is drawn thick, with a line under each of its marked occurrences."""

from collections.abc import Callable, Iterator
from itertools import accumulate, groupby, pairwise
from operator import attrgetter
from typing import Literal, get_args

from factorfree.arguments import abridge, integer, unknown
from factorfree.drawing.figure import Figure
from factorfree.drawing.geometry import BRACKET, FAINT, MARKED, PLAIN, Dot, Shape, Stroke, moved
from factorfree.drawing.labels import Math
from factorfree.drawing.layout import Captioned, Column, Picture, Rows, Stages
from factorfree.drawing.outline import JOINT_RADIUS, MAX_LETTERS, labelled
from factorfree.drawing.trees import MAX_NODES, tree_layout
from factorfree.errors import InvalidInput
from factorfree.uniform.actions import origin
from factorfree.uniform.nodes import Child, Node, joints, letters_of, marks

View = Literal["path", "cut", "children", "tree"]
"""What `Tree.draw` can show of a node."""
Children = Callable[[Node, int | None], list[Child]]


def draw(node: Node, view: View, levels: int, children: Children) -> Figure:
    def sons(father: Node, _: int) -> Iterator[tuple[Node, int]]:
        # A child may stay on its parent's level, so the rows go by depth.
        return ((child.node, 1) for child in children(father, node.ones + levels))

    if view == "path":
        picture = _named(node)
    elif view == "cut":
        picture = _action(node)
    elif view == "children":
        picture = _family(node, children(node, None))
    elif view == "tree":
        picture = tree_layout(node, sons, _thumbnail, MAX_NODES)
    else:
        raise unknown("view", view, get_args(View), "for a set of factors, the view must be one of")
    return Figure(picture, f"The {view} view of {_name(node)}")


def _outline(node: Node) -> list[Shape]:
    integer("the node's length in letters", len(node.word), 0, MAX_LETTERS)
    heights = list(accumulate((1 if letter == "1" else -1 for letter in node.word), initial=0))
    shapes: list[Shape] = [Stroke(((-0.4, 0), (len(heights) - 0.6, 0)), FAINT)]
    dots, x = [Dot((0, 0), JOINT_RADIUS, PLAIN)], 0
    for start, end in pairwise(joints(node.notation)[0]):
        width = len(letters_of(node.notation[start:end]))
        points = tuple((n, heights[n]) for n in range(x, x + width + 1))
        shapes.append(Stroke(points, MARKED if end - start > 1 else PLAIN))
        dots.append(Dot(points[-1], JOINT_RADIUS, PLAIN))
        x += width
    row, last_end, bottom = 0, 0, min(heights) - 0.5
    for start, end in zip(*marks(node.notation), strict=True):
        row, last_end = row + 1 if start < last_end else 0, end
        y = bottom - 0.25 * row
        shapes.append(Stroke(((start + 0.1, y), (end - 0.1, y)), BRACKET))
    return [*shapes, *dots]


def _name(node: Node) -> str:
    return abridge(node.notation) or "ε"


def _named(node: Node, prefix: str = "") -> Picture:
    return Captioned(_outline(node), [(prefix, Math(_name(node)))])


def _thumbnail(node: Node) -> list[Shape]:
    action = origin(node.notation).action if node.notation else ""
    return labelled(moved(_outline(node), 0, 0, 0.5), node.label, node.sign < 0, action)


def _action(node: Node) -> Picture:
    if not node.notation:
        raise InvalidInput("no action gives the root")
    parent, action, appended = origin(node.notation)
    between = [_named(Node(appended), "append: ")] if appended else []
    return Stages([_named(Node(parent), "parent: "), *between, _named(node, f"{action}: ")])


def _family(node: Node, children: list[Child]) -> Picture:
    integer("the number of children to draw", len(children), 0, MAX_NODES)
    parts, jump_of = [_named(node)], attrgetter("jump")
    for jump, members in groupby(sorted(children, key=jump_of), jump_of):
        parts.append(Rows(f"jump {jump}", BRACKET, [_thumbnail(child.node) for child in members]))
    return Column(parts)
