"""The one geometry behind both output formats. A unit is one step, and y points up."""

from collections.abc import Iterable
from typing import NamedTuple

Point = tuple[float, float]
TEXT_HEIGHT = 0.7
LETTER_WIDTH = 0.44
ROW_WIDTH = 34


class Pen(NamedTuple):
    colour: str
    """Six hexadecimal digits."""
    width: float
    dashed: bool = False


PLAIN = Pen("1a1a1a", 0.08)
MARKED = Pen("c2410c", 0.16)
FAINT = Pen("8a8a8a", 0.035)
GUIDE = Pen("1d4ed8", 0.04, dashed=True)
ADDED = Pen("15803d", 0.06)
BRACKET = Pen("1d4ed8", 0.06)


class Stroke(NamedTuple):
    points: tuple[Point, ...]
    pen: Pen


class Dot(NamedTuple):
    at: Point
    radius: float
    pen: Pen


class Text(NamedTuple):
    """Centred on `at`."""

    at: Point
    text: str
    pen: Pen = PLAIN
    is_caption: bool = False


Shape = Stroke | Dot | Text


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom


def box_of(shapes: Iterable[Shape]) -> Box:
    corners: list[Point] = []
    for shape in shapes:
        if isinstance(shape, Stroke):
            corners += shape.points
            continue
        x, y = shape.at
        if isinstance(shape, Dot):
            across = up = shape.radius
        else:
            across, up = len(shape.text) * LETTER_WIDTH / 2, TEXT_HEIGHT / 2
        corners += [(x - across, y - up), (x + across, y + up)]
    xs, ys = zip(*corners, strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys))


def moved(shapes: Iterable[Shape], right: float, up: float, scale: float = 1) -> list[Shape]:
    """Scale the coordinates about the origin, then shift. Pens and text keep their size."""

    def move(point: Point) -> Point:
        return point[0] * scale + right, point[1] * scale + up

    return [
        shape._replace(points=tuple(map(move, shape.points)))
        if isinstance(shape, Stroke)
        else shape._replace(at=move(shape.at))
        for shape in shapes
    ]


def hung(shapes: Iterable[Shape], centre: float, top: float) -> list[Shape]:
    """Shift so that the middle of the top edge is at the given point."""
    box = box_of(shapes := list(shapes))
    return moved(shapes, centre - (box.left + box.right) / 2, top - box.top)


def in_black(shapes: Iterable[Shape]) -> list[Shape]:
    """Faint lines stay grey, and all else turns black."""
    return [
        shape._replace(pen=shape.pen._replace(colour="000000"))
        if shape.pen.colour != FAINT.colour
        else shape
        for shape in shapes
    ]


def printable(text: str) -> str:
    return "".join(c if c.isprintable() else f"U+{ord(c):04X}" for c in text)


def captioned(shapes: list[Shape], *lines: str, pen: Pen = PLAIN) -> list[Shape]:
    box = box_of(shapes)
    centre = (box.left + box.right) / 2
    return [
        *shapes,
        *(Text((centre, box.bottom - 0.8 * n), t, pen, True) for n, t in enumerate(lines, 1)),
    ]


def stacked(*pictures: list[Shape]) -> list[Shape]:
    shapes, top = [], 0.0
    for picture in pictures:
        shapes += hung(picture, 0, top)
        top -= box_of(picture).height + 1
    return shapes


def abreast(*pictures: list[Shape]) -> list[Shape]:
    """Side by side, with their tops level."""
    shapes, left = [], 0.0
    for picture in pictures:
        width = box_of(picture).width
        shapes += hung(picture, left + width / 2, 0)
        left += width + 2
    return shapes


def in_rows(pictures: Iterable[list[Shape]]) -> list[list[Shape]]:
    """Side by side on one axis, and on further rows past ROW_WIDTH."""
    rows: list[list[Shape]] = []
    left = 0.0
    for picture in pictures:
        box = box_of(picture)
        if not rows or left + box.width > ROW_WIDTH:
            rows.append([])
            left = 0.0
        rows[-1] += moved(picture, left - box.left, 0)
        left += box.width + 1
    return rows


def overlined(name: Text, first: int, stop: int) -> list[Shape]:
    """The paper marks a label with a bar. It goes over these characters of the text."""
    left, _, _, top = box_of([name])
    ends = ((left + place * LETTER_WIDTH, top + 0.05) for place in (first, stop))
    return [name._replace(pen=MARKED), Stroke(tuple(ends), MARKED._replace(width=0.06))]
