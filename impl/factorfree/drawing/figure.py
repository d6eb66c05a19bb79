"""A finished picture."""

import os
from dataclasses import dataclass, field
from math import inf
from numbers import Real
from pathlib import Path

from factorfree.arguments import describe, require
from factorfree.drawing.geometry import PAGE_WIDTH, Shape, Text, box_of, in_black, shrinkage
from factorfree.drawing.labels import TEXT_HEIGHT
from factorfree.drawing.layout import Page, Picture, fitted, laid_out, warnings_of
from factorfree.drawing.writers.tikz import POINTS_A_UNIT, to_tikz
from factorfree.errors import InvalidInput
from factorfree.system.files import write_whole
from factorfree.system.libraries import for_jupyter, require_library

MIN_SCALE, MAX_SCALE = 0.01, 100


@dataclass(frozen=True)
class Figure:
    """A picture that can be written as SVG or as TikZ, and shows itself in Jupyter.

    A `plain` picture has no caption and no colour, for a journal. `scale` is the size of one
    step, from 0.01 to 100 times the standard step, which is 12 pt in TikZ and 22 pixels in SVG.
    """

    _shapes: Picture = field(hash=False)
    _title: str = ""

    def svg(self, *, plain: bool = False, scale: float | None = None) -> str:
        """One `svg` element, as text."""
        require_library("a picture in SVG", "drawsvg")
        from factorfree.drawing.writers.svg import to_svg

        scale = _checked(scale) or 1
        return to_svg(self._shown(plain, scale), scale, self._title, warnings_of(self._shapes))

    def tikz(self, *, plain: bool = False, scale: float | None = None) -> str:
        """A tikzpicture, to `\\input` in a document that loads the tikz package. With no `scale`,
        it shrinks if it would not fit the page of an article."""
        scale = _checked(scale)
        return to_tikz(self._shown(plain, scale), scale, warnings_of(self._shapes))

    def save(
        self, file: str | os.PathLike[str], *, plain: bool = False, scale: float | None = None
    ) -> None:
        """Write SVG to a .svg file, or TikZ to a .tex or .tikz file."""
        formats = {".svg": self.svg, ".tex": self.tikz, ".tikz": self.tikz}
        target = Path(file)
        if target.suffix.lower() not in formats:
            raise InvalidInput(f"cannot tell the format of {target}: end it in .svg, .tex or .tikz")
        written = formats[target.suffix.lower()](plain=plain, scale=scale)
        write_whole(target, written)

    def _repr_svg_(self) -> str | None:
        return for_jupyter(self.svg)

    def __repr__(self) -> str:
        return f"<Figure: {self._title}>"

    def _shown(self, plain: bool, scale: float | None) -> list[Shape]:
        require("plain", plain, bool)
        if scale is None:
            shapes = fitted(self._shapes, plain)
        else:
            # Smaller steps let more into a row. Larger ones only magnify.
            shapes = laid_out(self._shapes, Page(PAGE_WIDTH / min(scale, 1), plain))
        return in_black(shapes) if plain else shapes


def smallest_label(figure: Figure, plain: bool) -> float:
    """Its size in points, in TikZ that is fitted to the page."""
    shapes = figure._shown(plain, None)
    size = min((shape.size for shape in shapes if isinstance(shape, Text)), default=inf)
    return size * TEXT_HEIGHT * POINTS_A_UNIT * shrinkage(box_of(shapes))


def _checked(scale: float | None) -> float | None:
    if scale is None:
        return None
    is_number = isinstance(scale, Real) and not isinstance(scale, bool)
    if not (is_number and MIN_SCALE <= scale <= MAX_SCALE):
        raise InvalidInput(
            f"scale must be a number from {MIN_SCALE} to {MAX_SCALE}, not {describe(scale)}"
        )
    return float(scale)
