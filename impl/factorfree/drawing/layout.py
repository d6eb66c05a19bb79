"""Arrangements that are settled only when the room is known, and whether captions are wanted."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import sqrt
from typing import NamedTuple

from factorfree.drawing.geometry import (
    MARKED,
    PAGE_HEIGHT,
    PAGE_WIDTH,
    Pen,
    Shape,
    Text,
    arrow,
    box_of,
    captioned,
    in_rows,
    moved,
    stacked,
)
from factorfree.drawing.labels import Label, spelt, wrapped

ARROW_LENGTH = 1.2
ARROW_GAP = 0.4


@dataclass(frozen=True)
class Captioned:
    """A plain picture shows neither captions nor warnings, but its file keeps the warnings."""

    picture: "Picture"
    captions: Sequence[Label] = ()
    warnings: Sequence[Label] = ()


@dataclass(frozen=True)
class Column:
    pictures: Sequence["Picture"]


@dataclass(frozen=True)
class Stages:
    """With an arrow from each to the next: on one axis if there is room, or else downward."""

    pictures: Sequence["Picture"]


@dataclass(frozen=True)
class Rows:
    """Under a title, in as many rows as they need."""

    title: Label
    pen: Pen
    drawings: Sequence[list[Shape]]


Picture = Sequence[Shape] | Captioned | Column | Stages | Rows


class Page(NamedTuple):
    room: float
    """Its width, in steps."""
    plain: bool
    lettering: float = 1
    """The size of captions and titles."""


def fitted(picture: Picture, plain: bool) -> list[Shape]:
    """Laid out so that, when shrunk to the page, it has full rows and legible captions."""
    shapes = laid_out(picture, Page(PAGE_WIDTH, plain))
    box = box_of(shapes)
    # Rows that are twice as long are half as many, hence the root.
    zoom = max(box.width / PAGE_WIDTH, sqrt(box.height / PAGE_HEIGHT))
    return laid_out(picture, Page(PAGE_WIDTH * zoom, plain, zoom)) if zoom > 1 else shapes


def laid_out(picture: Picture, page: Page) -> list[Shape]:
    def lines(labels: Sequence[Label]) -> list[Label]:
        return [line for label in labels for line in wrapped(label, page.room / page.lettering)]

    match picture:
        case Captioned(inner, captions, warnings):
            shapes = laid_out(inner, page)
            if page.plain:
                return shapes
            shapes = captioned(shapes, *lines(captions), size=page.lettering)
            return captioned(shapes, *lines(warnings), pen=MARKED, size=page.lettering)
        case Column(pictures):
            return stacked(*(laid_out(inner, page) for inner in pictures), gap=page.lettering)
        case Stages(pictures):
            return _staged([laid_out(inner, page) for inner in pictures], page.room)
        case Rows(title, pen, drawings):
            heading: list[Shape] = [Text((0, 0), title, pen, size=page.lettering)]
            return stacked(heading, *in_rows(drawings, page.room), gap=0.5)
    return list(picture)


def warnings_of(picture: Picture) -> list[str]:
    match picture:
        case Captioned(inner, _, warnings):
            return [*warnings_of(inner), *map(spelt, warnings)]
        case Column(pictures) | Stages(pictures):
            return [warning for inner in pictures for warning in warnings_of(inner)]
    return []


def _staged(stages: list[list[Shape]], room: float) -> list[Shape]:
    first, *later = stages
    row, column = list(first), [first]
    for stage in later:
        start = box_of(row).right + ARROW_GAP
        row += arrow((start, 0.5), (start + ARROW_LENGTH, 0.5))
        row += moved(stage, start + ARROW_LENGTH + ARROW_GAP - box_of(stage).left, 0)
        column += [arrow((0, 0), (0, -ARROW_LENGTH)), stage]
    return row if box_of(row).width <= room else stacked(*column, gap=ARROW_GAP)
