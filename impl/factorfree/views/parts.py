"""A path's outline, with what the paper reads off it."""

from factorfree.construction.cases import case_of_a
from factorfree.construction.landmarks import Kind, classify
from factorfree.drawing.geometry import (
    BRACKET,
    GUIDE,
    MARKED,
    Shape,
    Stroke,
    Text,
    box_of,
    captioned,
    moved,
)
from factorfree.drawing.outline import joint_places, labelled, outline
from factorfree.paths import MarkedPath

SMALL = 0.5


def bare(path: MarkedPath) -> tuple[str, int, int]:
    return path.steps, path.pattern.j, path.pattern.i


def with_spans(path: MarkedPath, spans: dict[str, tuple[int, int]]) -> list[Shape]:
    """The outline, with a named bracket under each span of steps that is not empty."""
    shapes, joints = outline(*bare(path)), joint_places(*bare(path))
    y = box_of(shapes).bottom - 0.5
    for name, (first, last) in spans.items():
        if first < last:
            left, right = joints[first][0] + 0.08, joints[last][0] - 0.08
            shapes.append(
                Stroke(((left, y + 0.2), (left, y), (right, y), (right, y + 0.2)), BRACKET)
            )
            shapes.append(Text(((left + right) / 2, y - 0.55), name, BRACKET))
    return shapes


def thumbnail(path: MarkedPath, note: str = "") -> list[Shape]:
    return labelled(moved(outline(*bare(path)), 0, 0, SMALL), path.label, path.sign < 0, note)


def reading(path: MarkedPath, remark: str = "") -> list[Shape]:
    """A guide across rho at each of k, h and h*, and the case and the a that they decide."""
    start = len(path.split()[0])
    shapes = with_spans(path, {"v": (0, start), "rho": (start, len(path.steps))})
    heights, verdict = {"k": path.label}, "a Gamma-path, which has no a"
    if classify(path) is Kind.DELTA:
        found = case_of_a(path)
        heights |= {"h": found.h} | ({"h*": found.h_star} if found.h_star else {})
        verdict = f"{found.case}: a = {found.a}"
    joints = joint_places(*bare(path))
    left, right = joints[start][0], joints[-1][0] + 1
    for y in set(heights.values()):
        text = " = ".join([*(name for name in heights if heights[name] == y), str(y)])
        name = Text((0, y), text, GUIDE)
        shapes.append(Stroke(((left, y), (right, y)), GUIDE))
        shapes += moved([name], right + 0.3 - box_of([name]).left, 0)
    shapes = captioned(shapes, path.abridged(), verdict)
    return captioned(shapes, remark, pen=MARKED) if remark else shapes
