"""The glossary's path, with its parts named."""

from factorfree import Figure, Pattern
from factorfree.drawing.geometry import FAINT, Point, Stroke, Text, moved
from factorfree.drawing.labels import RHO, Label, Math
from factorfree.drawing.outline import outline
from factorfree.views.parts import bare, with_spans

PATH = Pattern(3, 1).path("00101M0110M0")
POINTERS: dict[str, tuple[Point, Point]] = {
    "a fall": ((0.5, 1.2), (0.5, -0.3)),
    "a joint": ((3, 2.4), (3, -0.8)),
    "a climb (a mark)": ((5.5, 3.6), (7.3, 1.6)),
    "a climb (a rise)": ((11.4, 4.8), (11.4, 1.6)),
    "the highest joint": ((19.5, 5), (17.2, 3.15)),
    "the axis": ((16, -1.2), (16, -0.1)),
}
"""Where each name stands, and the point that it names."""


def glossary_picture() -> Figure:
    split = len(PATH.split()[0])
    rho = Math(RHO), ", an arch"
    parts: dict[Label, tuple[int, int]] = {Math("v"): (0, split), rho: (split, len(PATH.steps))}
    path = outline(*bare(PATH))
    shapes = with_spans(PATH, {"a dip": (0, split - 1)})
    shapes += moved(with_spans(PATH, parts)[len(path) :], 0, -1.4)
    for name, ((x, y), target) in POINTERS.items():
        foot = x, y + (0.45 if target[1] > y else -0.45)
        shapes += [Text((x, y), name), Stroke((foot, target), FAINT)]
    return Figure(shapes, f"The path {PATH}, with its parts named")
