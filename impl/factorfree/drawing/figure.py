"""A finished picture."""

import os
from dataclasses import dataclass
from numbers import Real
from pathlib import Path

from factorfree.arguments import describe, require
from factorfree.drawing.geometry import Shape, Text, box_of, in_black
from factorfree.drawing.tikz import to_tikz
from factorfree.errors import InvalidInput

MIN_SCALE, MAX_SCALE = 0.01, 100


@dataclass(frozen=True)
class Figure:
    """A picture that can be written as SVG or as TikZ, and shows itself in Jupyter.

    A `plain` picture has no caption and no colour, for a journal. `scale` is the size of one
    step, from 0.01 to 100 times the standard step, which is 12 pt in TikZ and 22 pixels in SVG.
    """

    _shapes: tuple[Shape, ...]
    _title: str = ""

    def svg(self, *, plain: bool = False, scale: float | None = None) -> str:
        """One `svg` element, as text."""
        from factorfree.drawing.svg import to_svg

        shapes = self._shown(plain)
        return to_svg(shapes, box_of(shapes), self._title, _checked(scale) or 1)

    def tikz(self, *, plain: bool = False, scale: float | None = None) -> str:
        """A tikzpicture, to `\\input` in a document that loads the tikz package."""
        shapes = self._shown(plain)
        return to_tikz(shapes, box_of(shapes), _checked(scale))

    def save(
        self, file: str | os.PathLike[str], *, plain: bool = False, scale: float | None = None
    ) -> None:
        """Write SVG to a .svg file, or TikZ to a .tex or .tikz file."""
        formats = {".svg": self.svg, ".tex": self.tikz, ".tikz": self.tikz}
        target = Path(file)
        if target.suffix.lower() not in formats:
            raise InvalidInput(f"cannot tell the format of {target}: end it in .svg, .tex or .tikz")
        written = formats[target.suffix.lower()](plain=plain, scale=scale)
        target.write_text(written, encoding="utf-8")

    def _repr_svg_(self) -> str:
        return self.svg()

    def __repr__(self) -> str:
        return f"<Figure: {self._title}>"

    def _shown(self, plain: bool) -> list[Shape]:
        require("plain", plain, bool)
        if not plain:
            return list(self._shapes)
        return in_black(s for s in self._shapes if not (isinstance(s, Text) and s.is_caption))


def _checked(scale: float | None) -> float | None:
    if scale is None:
        return None
    is_number = isinstance(scale, Real) and not isinstance(scale, bool)
    if not (is_number and MIN_SCALE <= scale <= MAX_SCALE):
        raise InvalidInput(
            f"scale must be a number from {MIN_SCALE} to {MAX_SCALE}, not {describe(scale)}"
        )
    return float(scale)
