"""A figure as a tikzpicture, which needs no other package and uses the document's fonts."""

import re
from itertools import groupby
from math import ceil, floor

from factorfree.drawing.geometry import Dot, Pen, Point, Shape, Stroke, box_of, shrinkage
from factorfree.drawing.labels import (
    SYMBOLS,
    TEXT_HEIGHT,
    Barred,
    Label,
    Math,
    Part,
    code_point,
    parts_of,
)
from factorfree.errors import InvalidInput

POINTS_A_UNIT = 12
MARGIN = 0.1
MAX_DIMENSION = 8_000
"""TeX's dimensions, and so TikZ's numbers, end at 16,383, and TikZ adds two at a time."""

_TICK = r"\kern.12em\vrule width.05em height.7em depth-.42em"
_IN_TEXT = {
    # The default fonts have other glyphs at these codes, and no straight double quote at all.
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "\\": r"\textbackslash{}",
    "{": r"\textbraceleft{}",
    "}": r"\textbraceright{}",
    "_": r"\textunderscore{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    '"': rf"\mbox{{{_TICK}{_TICK}\kern.12em}}",
    # The braces keep two hyphens from becoming a dash.
    "-": "{-}",
} | {character: f"${{}}{command}$" for character, command in SYMBOLS.items()}
_IN_MATH = {"*": "^*", "...": r"\ldots "} | {c: f"{command} " for c, command in SYMBOLS.items()}


def in_tex(label: Label) -> str:
    """No character reaches TeX as it is, unless it is known to do no more than print."""
    return "".join(
        "".join(map(_words, map(str, parts))) if are_words else f"${_formula(*parts)}$"
        for are_words, parts in groupby(parts_of(label), lambda part: isinstance(part, str))
    )


def _words(text: str) -> str:
    def spell(character: str) -> str:
        if character in _IN_TEXT:
            return _IN_TEXT[character]
        if not " " <= character <= "~":
            return code_point(character)
        is_safe = character.isalnum() or character in " ()[],.:;+=*/"
        return character if is_safe else rf"{{\char{ord(character)}}}"

    return "".join(map(spell, text))


def _formula(*parts: Part) -> str:
    def spell(found: re.Match[str]) -> str:
        return _IN_MATH.get(found[0]) or _formula(found[0])

    def set_part(part: Part) -> str:
        if isinstance(part, Barred):
            return rf"\overline{{{_formula(part.under)}}}"
        if isinstance(part, Math):
            return re.sub(r"\.\.\.|[^-+=,()\[\] 0-9A-Za-z]", spell, part.text)
        return rf"\mbox{{{_words(part)}}}"

    return "".join(map(set_part, parts)).rstrip() or "{}"


def to_tikz(shapes: list[Shape], scale: float | None, warnings: list[str]) -> str:
    """With no scale, at the standard size or as much of it as fits the page."""
    box = box_of(shapes).padded(MARGIN)
    extent = max(box.width, box.height)
    step = POINTS_A_UNIT * (scale or shrinkage(box.padded(-MARGIN)))
    if step * extent > MAX_DIMENSION:
        raise InvalidInput(
            f"at scale {scale:g} the picture measures {step * extent:,.0f} pt, past the limit of "
            f"{MAX_DIMENSION:,} pt for TeX; give a smaller scale, or none"
        )
    steps_a_unit = ceil(extent / MAX_DIMENSION)

    def length(steps: float) -> str:
        return _number(steps / steps_a_unit)

    def place(point: Point) -> str:
        return f"({length(point[0] - box.left)},{length(point[1] - box.bottom)})"

    lines = [f"% {''.join(c if c.isascii() else code_point(c) for c in w)}" for w in warnings]
    lines.append(rf"\useasboundingbox (0,0) rectangle {place((box.right, box.top))};")
    # A path's axis passes through the origin, so a document can set several on one line.
    lines.append(rf"\coordinate (factorfree-origin) at {place((0, 0))};")
    for shape in shapes:
        colour = _colour(shape.pen)
        if isinstance(shape, Stroke):
            style = f"{colour}, line width={_number(max(shape.pen.width * step, 0.1))}pt"
            style += ", dashed" * shape.pen.dashed
            lines.append(rf"\draw[{style}] {' -- '.join(map(place, shape.points))};")
        elif isinstance(shape, Dot):
            radius = length(shape.radius)
            lines.append(rf"\fill[{colour}] {place(shape.at)} circle[radius={radius}];")
        else:
            # Scaling a font of 10 pt keeps its widths, and asks for no size that TeX may lack.
            size = _number(max(TEXT_HEIGHT * shape.size * step / 10, 0.001))
            style = f"text={colour}" + ", anchor=base west" * shape.flush_left
            text = rf"\scalebox{{{size}}}{{{in_tex(shape.label)}}}"
            lines.append(rf"\node[{style}] at {place(shape.base)} {{{text}}};")
    colours = {_colour(shape.pen): shape.pen.colour.upper() for shape in shapes}
    definitions = [
        rf"\definecolor{{{name}}}{{HTML}}{{{code}}}"
        for name, code in colours.items()
        if not name.startswith("black")
    ]
    unit = f"{floor(step * steps_a_unit * 10_000) / 10_000:.4f}".rstrip("0").rstrip(".")
    settings = (
        f"x={unit}pt, y={unit}pt, line join=round, line cap=round, inner sep=0pt, anchor=base, "
        r"font=\normalfont\fontsize{10}{12}\selectfont"
    )
    body = "".join(f"  {line}\n" for line in (*definitions, *lines))
    return f"\\begin{{tikzpicture}}[{settings}]\n{body}\\end{{tikzpicture}}\n"


def _number(value: float) -> str:
    return f"{round(value, 3) + 0:.3f}".rstrip("0").rstrip(".")


def _colour(pen: Pen) -> str:
    """A grey is a share of black, so that a printer needs no other ink for it."""
    if pen.colour != pen.colour[:2] * 3:
        return f"factorfree{pen.colour}"
    share = round(100 - int(pen.colour[:2], 16) / 2.55)
    return "black" if share == 100 else f"black!{share}"
