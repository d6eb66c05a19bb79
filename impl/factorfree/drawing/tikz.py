"""A figure as a tikzpicture."""

from collections.abc import Iterable

from factorfree.drawing.geometry import TEXT_HEIGHT, Box, Dot, Point, Shape, Stroke
from factorfree.errors import InvalidInput

POINTS_A_UNIT = 12
MAX_POINTS = 8_000
"""TeX's dimensions end at 16,383 pt."""

_GREEK = {
    "\N{GREEK SMALL LETTER ALPHA}": r"$\alpha$",
    "β": r"$\beta$",
    "ε": r"$\varepsilon$",
    "φ": r"$\varphi$",
    "Γ": r"$\Gamma$",
}


def escape(text: str) -> str:
    """Anything that TeX might act on is written by its code, which it only prints."""

    def spell(character: str) -> str:
        if character in _GREEK:
            return _GREEK[character]
        if not " " <= character <= "~":
            return f"U+{ord(character):04X}"
        is_safe = character.isalnum() or character in " ()[],.+=*"
        return character if is_safe else rf"{{\char{ord(character)}}}"

    return "".join(map(spell, text))


def to_tikz(shapes: Iterable[Shape], box: Box, scale: float | None) -> str:
    extent = max(box.width, box.height, 1)
    unit = min(POINTS_A_UNIT, MAX_POINTS / extent) if scale is None else POINTS_A_UNIT * scale
    if scale is not None and unit * extent > MAX_POINTS:
        raise InvalidInput(
            f"at scale {scale:g} the picture measures {unit * extent:,.0f} pt, past the limit of "
            f"{MAX_POINTS:,} pt for TeX; give a smaller scale, or none"
        )
    size = f"{TEXT_HEIGHT * unit:.2f}"

    def place(point: Point) -> str:
        return f"({round(point[0] - box.left, 3):g},{round(point[1] - box.bottom, 3):g})"

    colours: dict[str, None] = {}
    lines = []
    for shape in shapes:
        colours[shape.pen.colour] = None
        colour = f"factorfree{shape.pen.colour}"
        if isinstance(shape, Stroke):
            style = (
                f"{colour}, line width={shape.pen.width * unit:.2f}pt"
                + ", dashed" * shape.pen.dashed
            )
            lines.append(rf"\draw[{style}] {' -- '.join(map(place, shape.points))};")
        elif isinstance(shape, Dot):
            lines.append(rf"\fill[{colour}] {place(shape.at)} circle[radius={shape.radius:g}];")
        else:
            lines.append(rf"\node[text={colour}] at {place(shape.at)} {{{escape(shape.text)}}};")
    definitions = [rf"\definecolor{{factorfree{c}}}{{HTML}}{{{c.upper()}}}" for c in colours]
    settings = (
        f"x={unit:.3f}pt, y={unit:.3f}pt, line join=round, line cap=round, inner sep=0pt, "
        rf"font=\fontsize{{{size}}}{{{size}}}\selectfont\ttfamily"
    )
    body = "".join(f"  {line}\n" for line in (*definitions, *lines))
    return f"\\begin{{tikzpicture}}[{settings}]\n{body}\\end{{tikzpicture}}\n"
