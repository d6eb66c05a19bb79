"""A finished picture."""

import os
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from factorfree.drawing.geometry import Box, Shape, box_of
from factorfree.drawing.tikz import to_tikz
from factorfree.errors import InvalidInput


@dataclass(frozen=True)
class Figure:
    """A picture that can be written as SVG or as TikZ, and shows itself in Jupyter."""

    _shapes: tuple[Shape, ...]
    _title: str = ""

    def svg(self) -> str:
        """One `svg` element, as text."""
        from factorfree.drawing.svg import to_svg

        return to_svg(self._shapes, self._box, self._title)

    def tikz(self) -> str:
        """A tikzpicture, to `\\input` in a document that loads the tikz package."""
        return to_tikz(self._shapes, self._box)

    def save(self, file: str | os.PathLike[str]) -> None:
        """Write SVG to a .svg file, or TikZ to a .tex or .tikz file."""
        formats = {".svg": self.svg, ".tex": self.tikz, ".tikz": self.tikz}
        target = Path(file)
        if target.suffix.lower() not in formats:
            raise InvalidInput(f"cannot tell the format of {target}: end it in .svg, .tex or .tikz")
        target.write_text(formats[target.suffix.lower()](), encoding="utf-8")

    def _repr_svg_(self) -> str:
        return self.svg()

    def __repr__(self) -> str:
        return f"<Figure: {self._title}>"

    @cached_property
    def _box(self) -> Box:
        return box_of(self._shapes)
