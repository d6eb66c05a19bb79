"""Pictures of a path, of a cut, of a node with its children, and of the tree."""

from collections.abc import Iterator
from typing import Literal, SupportsIndex

from factorfree.arguments import describe, integer, require
from factorfree.construction import guard
from factorfree.construction.actions import cut_and_paste, mirror
from factorfree.construction.errors import RuleError
from factorfree.construction.inverse import last_dip
from factorfree.construction.landmarks import Kind, classify, cut_points
from factorfree.construction.rules import Rule, repaired
from factorfree.construction.tree import MAX_LEVEL
from factorfree.drawing import text
from factorfree.drawing.figure import Figure
from factorfree.drawing.geometry import (
    BRACKET,
    GUIDE,
    MARKED,
    Dot,
    Shape,
    Stroke,
    Text,
    box_of,
    captioned,
    moved,
    stacked,
)
from factorfree.drawing.layout import MAX_NODES, tree_layout
from factorfree.drawing.outline import MAX_LETTERS, joint_places, marked_peak, outline, portrait
from factorfree.errors import InvalidInput
from factorfree.paths import MarkedPath
from factorfree.steps import MARK

SMALL = 0.5
ROW_WIDTH = 34
ALPHA = "\N{GREEK SMALL LETTER ALPHA}"

View = Literal["path", "cut", "children", "tree"]


def draw(
    path: MarkedPath, view: View = "path", *, rule: Rule = repaired, levels: SupportsIndex = 2
) -> Figure:
    """Draw the path; the cut that gives it or is made on it; its children; or the tree below it.

    >>> from factorfree import Pattern
    >>> draw(Pattern(3, 1).path("00101[1110]"), "cut").svg().startswith("<svg")
    True
    """
    require("path", path, MarkedPath)
    require("rule", rule, Rule)
    integer("the path's length in letters", len(path.word), 0, MAX_LETTERS)
    if view == "path":
        return portrait(*_bare(path), path.abridged())
    if view == "cut":
        shapes = _cut(path, rule)
    elif view == "children":
        shapes = _family(path, rule)
    elif view == "tree":
        shapes = _tree(path, rule, integer("levels", levels, 0, MAX_LEVEL))
    else:
        raise InvalidInput(f"view must be path, cut, children or tree, not {describe(view)}")
    return Figure(tuple(shapes), f"The {view} view of {path.abridged()}, for {path.pattern}")


def sketch(path: MarkedPath) -> str:
    """The path in plain characters."""
    return text.sketch(*_bare(path))


def _bare(path: MarkedPath) -> tuple[str, int, int]:
    return path.steps, path.pattern.j, path.pattern.i


def _cut(path: MarkedPath, rule: Rule) -> list[Shape]:
    v, phi = _to_be_cut(path)
    before = MarkedPath(path.pattern, v + phi)
    first, last = len(v), len(before.steps)
    if MARK not in phi:
        after = MarkedPath(path.pattern, v + mirror(phi))
        return stacked(
            captioned(
                _parts(before, v=(0, first), φ=(first, last)), f"before: {before.abridged()}"
            ),
            captioned(_parts(after, v=(0, first)), f"mirrored: {after.abridged()}"),
        )
    z = guard.ask(rule.cut_point, MarkedPath(path.pattern, phi))
    if type(z) is not int or not 0 <= z <= len(phi):
        raise RuleError(before, f"the rule put z at {describe(z)}, which is not a joint of phi")
    after = MarkedPath(path.pattern, v + cut_and_paste(phi, z))
    seam = last + 1 - z
    old = _parts(before, v=(0, first), β=(first, first + z), **{ALPHA: (first + z, last)})
    new = _parts(after, v=(0, first), β=(seam, last + 1), **{ALPHA: (first + 1, seam)})
    return stacked(
        captioned(old + _landmarks(before, first, z), f"before: {before.abridged()}"),
        captioned(new, f"after: {after.abridged()}"),
    )


def _to_be_cut(path: MarkedPath) -> tuple[str, str]:
    if dip := last_dip(path):
        return dip[0], dip[1].phi
    v, rho = path.split()
    if classify(path) is Kind.DELTA and (path.label == 1 or MARK in rho):
        return v, rho
    raise InvalidInput(f"there is no cut to draw: none gives {path.abridged()} or applies to it")


def _parts(path: MarkedPath, **spans: tuple[int, int]) -> list[Shape]:
    """The outline, with a named bracket under each span of steps that is not empty."""
    shapes, joints = outline(*_bare(path)), joint_places(*_bare(path))
    y = box_of(shapes).bottom - 0.5
    for name, (first, last) in spans.items():
        if first < last:
            left, right = joints[first][0] + 0.08, joints[last][0] - 0.08
            shapes.append(
                Stroke(((left, y + 0.2), (left, y), (right, y), (right, y + 0.2)), BRACKET)
            )
            shapes.append(Text(((left + right) / 2, y - 0.55), name, BRACKET))
    return shapes


def _landmarks(path: MarkedPath, start: int, z: int) -> list[Shape]:
    r, t, s, _ = cut_points(path.steps[start:], path.pattern.d)
    joints = joint_places(*_bare(path))[start:]
    right = joints[-1][0] + 1.4
    shapes: list[Shape] = [
        Stroke(((joints[0][0], s), (right, s)), GUIDE),
        Text((right + 0.5, s), "s", GUIDE),
    ]
    x, y = marked_peak(joints[r], path.pattern.j)
    shapes.append(Text((x, y + 0.7), "r", MARKED))
    for place, name in ({t: "t=z"} if t == z else {t: "t", z: "z"}).items():
        x, y = joints[place]
        shapes += [Dot((x, y), 0.18, BRACKET), Text((x + 0.2 * len(name), y + 0.65), name, BRACKET)]
    return shapes


def _thumbnail(path: MarkedPath, *notes: str) -> list[Shape]:
    label = f"{'~' * (path.sign < 0)}({path.label})"
    return captioned(moved(outline(*_bare(path)), 0, 0, SMALL), " ".join([label, *notes]))


def _family(path: MarkedPath, rule: Rule) -> list[Shape]:
    children = guard.all_children(rule, path)
    integer("the number of children to draw", len(children), 0, MAX_NODES)
    pictures = [captioned(outline(*_bare(path)), path.abridged())]
    for jump in sorted({child.jump for child in children}):
        pictures.append([Text((0, 0), f"jump {jump}", BRACKET)])
        row: list[Shape] = []
        left = 0.0
        for child in (child for child in children if child.jump == jump):
            small = _thumbnail(child.path, child.action)
            box = box_of(small)
            if row and left + box.width > ROW_WIDTH:
                pictures.append(row)
                row, left = [], 0.0
            row += moved(small, left - box.left, 0)
            left += box.width + 1
        pictures.append(row)
    return stacked(*pictures)


def _tree(root: MarkedPath, rule: Rule, levels: int) -> list[Shape]:
    def sons(path: MarkedPath, room: int) -> Iterator[tuple[MarkedPath, int]]:
        for jump in guard.jumps_within(path, path.ones + room):
            yield from ((child.path, jump) for child in guard.production(rule, path, jump))

    return tree_layout(root, sons, _thumbnail, levels)
