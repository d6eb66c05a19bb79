"""The one geometry behind both output formats. A unit is one step, and y points up."""

from collections.abc import Iterable, Sequence
from itertools import count, pairwise
from math import dist
from typing import NamedTuple

from factorfree.drawing.labels import TEXT_HEIGHT, Label, width_of

Point = tuple[float, float]
PAGE_WIDTH = 27
PAGE_HEIGHT = 42
"""With a step of 12 pt, these fit the 345 by 550 pt of an article. They leave room for an indent,
the space that `\\input` adds, and a caption."""


class Pen(NamedTuple):
    colour: str
    """Six hexadecimal digits."""
    width: float
    dashed: bool = False


PLAIN = Pen("1a1a1a", 0.07)
MARKED = Pen("c2410c", 0.18)
FAINT = Pen("8a8a8a", 0.035)
GUIDE = Pen("1d4ed8", 0.04, dashed=True)
ADDED = Pen("15803d", 0.06)
BRACKET = Pen("1d4ed8", 0.05)
WHITE = Pen("ffffff", 0)


class Stroke(NamedTuple):
    points: tuple[Point, ...]
    pen: Pen


class Dot(NamedTuple):
    at: Point
    radius: float
    pen: Pen


class Text(NamedTuple):
    """Centred on `at`; or, if it is `flush_left`, starting there."""

    at: Point
    label: Label
    pen: Pen = PLAIN
    flush_left: bool = False
    size: float = 1

    @property
    def base(self) -> Point:
        """The point of the baseline under `at`."""
        return self.at[0], self.at[1] - 0.27 * TEXT_HEIGHT * self.size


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

    def padded(self, by: float) -> "Box":
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def meets(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.bottom < other.top and other.bottom < self.top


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
            across, up = width_of(shape.label) * shape.size / 2, TEXT_HEIGHT * shape.size / 2
            x += across if shape.flush_left else 0
        corners += [(x - across, y - up), (x + across, y + up)]
    xs, ys = zip(*corners, strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys))


def shrinkage(box: Box) -> float:
    """The share of its size at which the box fits the page."""
    return 1 / max(1, box.width / PAGE_WIDTH, box.height / PAGE_HEIGHT)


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
    """All turns black, except what is faint or white."""
    return [
        shape._replace(pen=shape.pen._replace(colour="000000"))
        if shape.pen.colour not in (FAINT.colour, WHITE.colour)
        else shape
        for shape in shapes
    ]


def crosses(shape: Shape, box: Box) -> bool:
    if not isinstance(shape, Stroke):
        return box_of([shape]).meets(box)
    corners = [(x, y) for x in (box.left, box.right) for y in (box.bottom, box.top)]
    for (x0, y0), (x1, y1) in pairwise(shape.points):
        if box.meets(Box(min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1))):
            sides = {(x1 - x0) * (y - y0) > (y1 - y0) * (x - x0) for x, y in corners}
            if len(sides) == 2:
                return True
    return False


def beside(point: Point, label: Label, pen: Pen, others: list[Shape]) -> Text:
    """The label at the first place near the point where it is clear of the other shapes."""
    aside = width_of(label) / 2 + 0.15
    places = [
        Text((point[0] + right, point[1] + up), label, pen)
        for up in (0.75, -0.75, 1.1, -1.1, 1.5, -1.5)
        for right in (0, aside, -aside)
    ]
    boxes = ((text, box_of([text]).padded(0.1)) for text in places)
    clear = (text for text, box in boxes if not any(crosses(other, box) for other in others))
    return next(clear, places[0])


def arrow(start: Point, end: Point) -> list[Shape]:
    (x, y), length = end, dist(start, end)
    across, up = (0.3 * (a - b) / length for a, b in zip(start, end, strict=True))
    head = (
        (x + across - up / 2, y + up + across / 2),
        end,
        (x + across + up / 2, y + up - across / 2),
    )
    return [Stroke((start, end), PLAIN), Stroke(head, PLAIN)]


def captioned(shapes: list[Shape], *lines: Label, pen: Pen = PLAIN, size: float = 1) -> list[Shape]:
    """The shapes over these lines, which are then part of the drawing."""
    box = box_of(shapes)
    places = (((box.left + box.right) / 2, box.bottom - size * (n + 0.7)) for n in count())
    return [*shapes, *(Text(next(places), line, pen, size=size) for line in lines)]


def stacked(*pictures: list[Shape], gap: float = 0.7) -> list[Shape]:
    shapes, top = [], 0.0
    for picture in pictures:
        shapes += hung(picture, 0, top)
        top -= box_of(picture).height + gap
    return shapes


def in_rows(pictures: Sequence[list[Shape]], room: float = PAGE_WIDTH) -> list[list[Shape]]:
    """Side by side on one axis, in as few rows as the room allows, and those of like length."""
    boxes = list(map(box_of, pictures))

    def lefts(limit: float) -> list[float]:
        places, left = [], 0.0
        for box in boxes:
            places.append(left if left + box.width <= limit else 0)
            left = places[-1] + box.width + 0.7
        return places

    tries = [lefts(room * (1 - n / 20)) for n in range(10)]
    tightest = [places for places in tries if places.count(0) == tries[0].count(0)][-1]
    rows: list[list[Shape]] = []
    for picture, box, left in zip(pictures, boxes, tightest, strict=True):
        if not left:
            rows.append([])
        rows[-1] += moved(picture, left - box.left, 0)
    return rows
