"""A figure as SVG."""

from collections.abc import Iterable

import drawsvg

from factorfree.drawing.geometry import TEXT_HEIGHT, Box, Dot, Point, Shape, Stroke, printable

PIXELS_A_UNIT = 22
MARGIN = 0.5


def to_svg(shapes: Iterable[Shape], box: Box, title: str, scale: float) -> str:
    def pixels(length: float) -> float:
        return round(length * PIXELS_A_UNIT * scale, 2)

    def place(point: Point) -> Point:
        return pixels(point[0] - box.left + MARGIN), pixels(box.top - point[1] + MARGIN)

    width, height = pixels(box.width + 2 * MARGIN), pixels(box.height + 2 * MARGIN)
    drawing = drawsvg.Drawing(
        width,
        height,
        role="img",
        font_family="DejaVu Sans Mono, Menlo, Consolas, monospace",
        stroke_linejoin="round",
        stroke_linecap="round",
    )
    drawing.append_title(printable(title))
    # A white ground keeps the picture legible on a dark page.
    drawing.append(drawsvg.Rectangle(0, 0, width, height, fill="white"))
    for shape in shapes:
        colour = f"#{shape.pen.colour}"
        if isinstance(shape, Stroke):
            element = drawsvg.Lines(
                *(coordinate for point in shape.points for coordinate in place(point)),
                fill="none",
                stroke=colour,
                stroke_width=pixels(shape.pen.width),
                stroke_dasharray="4 4" if shape.pen.dashed else None,
            )
        elif isinstance(shape, Dot):
            element = drawsvg.Circle(*place(shape.at), pixels(shape.radius), fill=colour)
        else:
            x, y = shape.at
            baseline = place((x, y - TEXT_HEIGHT / 3))
            text, size = printable(shape.text), pixels(TEXT_HEIGHT)
            element = drawsvg.Text(text, size, *baseline, text_anchor="middle", fill=colour)
        drawing.append(element)
    return f"{drawing.as_svg(header='')}\n"
