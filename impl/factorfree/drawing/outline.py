"""A string of steps as a line over its axis."""

from itertools import accumulate

from factorfree.drawing.figure import Figure
from factorfree.drawing.geometry import (
    FAINT,
    MARKED,
    PLAIN,
    Dot,
    Point,
    Shape,
    Stroke,
    Text,
    box_of,
)
from factorfree.drawing.labels import Barred, Math, Part
from factorfree.drawing.layout import Captioned
from factorfree.steps import MARK, heights

MAX_LETTERS = 5_000
JOINT_RADIUS = 0.14


def joint_places(steps: str, j: int, i: int) -> list[Point]:
    widths = (j + i if step == MARK else 1 for step in steps)
    return list(zip(accumulate(widths, initial=0), heights(steps, j - i), strict=True))


def marked_peak(start: Point, j: int) -> Point:
    return start[0] + j, start[1] + j


def outline(steps: str, j: int, i: int) -> list[Shape]:
    """The axis, the steps, a small dot on each joint and a large one on each marked peak."""
    joints = joint_places(steps, j, i)
    shapes: list[Shape] = [Stroke(((-0.4, 0), (joints[-1][0] + 0.4, 0)), FAINT)]
    for step, start, end in zip(steps, joints, joints[1:], strict=False):
        if step == MARK:
            peak = marked_peak(start, j)
            shapes += [Stroke((start, peak, end), MARKED), Dot(peak, 0.24, MARKED)]
        else:
            shapes.append(Stroke((start, end), PLAIN))
    return [*shapes, *(Dot(joint, JOINT_RADIUS, PLAIN) for joint in joints)]


def node_label(at: Point, label: str | Math, marked: bool, note: str = "") -> Text:
    """The label in round brackets, with a bar if it is marked."""
    parts: list[Part] = [Math("("), Barred(label) if marked else label, Math(")")]
    return Text(at, (*parts, f" {note}") if note else tuple(parts), MARKED if marked else PLAIN)


def labelled(shapes: list[Shape], label: int, marked: bool, note: str = "") -> list[Shape]:
    """The picture over its label."""
    left, bottom, right, _ = box_of(shapes)
    return [
        *shapes,
        node_label(((left + right) / 2, bottom - 0.75), Math(str(label)), marked, note),
    ]


def portrait(steps: str, j: int, i: int, name: str) -> Figure:
    """The outline above its name."""
    picture = Captioned(outline(steps, j, i), [Math(name)])
    return Figure(picture, f"The path view of {name}, for ({j},{i})")
