"""A figure as SVG."""

from collections.abc import Iterator
from html import escape

import drawsvg

from factorfree.drawing.geometry import Dot, Point, Shape, Stroke, Text, box_of
from factorfree.drawing.labels import LETTER_WIDTH, Barred, parts_of, printable, spelt

PIXELS_A_UNIT = 22
MARGIN = 0.5
FONT_SIZE = 0.71
"""In steps: the size at which a letter of a fixed-width font is LETTER_WIDTH wide."""


def to_svg(shapes: list[Shape], scale: float, title: str, warnings: list[str]) -> str:
    box = box_of(shapes).padded(MARGIN)

    def pixels(length: float) -> float:
        return round(length * PIXELS_A_UNIT * scale, 2)

    def place(point: Point) -> Point:
        return pixels(point[0] - box.left), pixels(box.top - point[1])

    width, height = pixels(box.width), pixels(box.height)
    drawing = drawsvg.Drawing(
        width,
        height,
        role="img",
        font_family="DejaVu Sans Mono, Menlo, Consolas, monospace",
        stroke_linejoin="round",
        stroke_linecap="round",
    )
    drawing.append_title(printable(title))
    if warnings:
        description = escape("\n".join(warnings), quote=False)
        drawing.append(drawsvg.Raw(f"<desc>{description}</desc>"))
    # A white ground keeps the picture legible on a dark page.
    drawing.append(drawsvg.Rectangle(0, 0, width, height, fill="white"))
    bars = (bar for shape in shapes if isinstance(shape, Text) for bar in _bars(shape))
    for shape in (*shapes, *bars):
        colour = f"#{shape.pen.colour}"
        if isinstance(shape, Stroke):
            element = drawsvg.Lines(
                *(coordinate for point in shape.points for coordinate in place(point)),
                fill="none",
                stroke=colour,
                stroke_width=pixels(shape.pen.width),
                stroke_dasharray=pixels(0.2) if shape.pen.dashed else None,
            )
        elif isinstance(shape, Dot):
            element = drawsvg.Circle(*place(shape.at), pixels(shape.radius), fill=colour)
        else:
            element = drawsvg.Text(
                spelt(shape.label),
                pixels(FONT_SIZE * shape.size),
                *place(shape.base),
                text_anchor="start" if shape.flush_left else "middle",
                fill=colour,
            )
        drawing.append(element)
    return f"{drawing.as_svg(header='')}\n"


def _bars(text: Text) -> Iterator[Stroke]:
    """Viewers differ on an overline, so a bar is drawn, over letters of a known width."""
    letter = LETTER_WIDTH * text.size
    x, y = text.base[0], text.base[1] + 0.95 * FONT_SIZE * text.size
    x -= 0 if text.flush_left else len(spelt(text.label)) * letter / 2
    for part in parts_of(text.label):
        start, x = x, x + len(spelt(part)) * letter
        if isinstance(part, Barred):
            yield Stroke(((start, y), (x, y)), text.pen._replace(width=0.05, dashed=False))
