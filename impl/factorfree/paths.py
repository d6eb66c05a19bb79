"""Patterns and marked paths: immutable values that are valid once they exist."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import SupportsIndex

from factorfree.arguments import EMPTY_WORD_SPELLINGS, abridge, describe, integer, text
from factorfree.drawing.outline import MAX_LETTERS, portrait
from factorfree.errors import InvalidInput
from factorfree.steps import FALL, MARK, RISE, last_axis_joint

MAX_J = 1_000
MAX_STEPS = 1_000_000
MAX_ONES_READ = 10_000_000

_SPELLINGS = str.maketrans("UuDdm", "1100M")
_set = object.__setattr__


@dataclass(frozen=True, slots=True, init=False, order=True)
class Pattern:
    """The forbidden pattern 1^j 0^i, with 0 < i < j. Its letters are `word`, and `d` is j - i.

    >>> Pattern(3, 1).word, Pattern(3, 1).d
    ('1110', 2)
    """

    j: int
    i: int
    d: int = field(init=False, repr=False, compare=False)
    word: str = field(init=False, repr=False, compare=False)

    def __init__(self, j: SupportsIndex, i: SupportsIndex) -> None:
        ones, zeros = integer("j", j, 2, MAX_J), integer("i", i, 1)
        if zeros >= ones:
            raise InvalidInput(f"the pattern needs 0 < i < j, but j = {j}, i = {describe(zeros)}")
        _set(self, "j", ones)
        _set(self, "i", zeros)
        _set(self, "d", ones - zeros)
        _set(self, "word", RISE * ones + FALL * zeros)

    def __str__(self) -> str:
        return f"({self.j},{self.i})"

    def path(self, notation: str) -> MarkedPath:
        """Read a path. Write 1 for a rise and 0 for a fall, and put a marked pattern in brackets.

        The letters U, D and M, capital or small, also stand for a rise, a fall and a mark.

        >>> print(Pattern(3, 1).path("ddudum"))
        00101[1110]
        """
        notation = text("the path", notation).strip()
        if notation in EMPTY_WORD_SPELLINGS:
            return MarkedPath(self, "")
        spelt = notation.translate(_SPELLINGS)
        marked = f"[{self.word}]"
        # Blanking the marks, rather than removing them, keeps the columns true.
        if stray := re.search("[^01M]", spelt.replace(marked, MARK * len(marked))):
            problem = (
                f"brackets must hold exactly the pattern, as in {abridge(marked)}"
                if stray[0] in "[]"
                else f"{stray[0]!r} is not a step; use 0, 1 and brackets, or U, D and M"
            )
            raise InvalidInput(f"path {describe(notation)}, column {stray.start() + 1}: {problem}")
        path = MarkedPath(self, spelt.replace(marked, MARK))
        integer("the path's number of ones", path.ones, 0, MAX_ONES_READ)
        return path


@dataclass(frozen=True, slots=True, init=False)
class MarkedPath:
    """A word of F in which some occurrences of the pattern are marked.

    `steps` has "1" for a rise, "0" for a fall and "M" for a marked pattern. `ones` is the
    path's level, and `label` is the paper's k, the final height.

    >>> path = MarkedPath(Pattern(3, 1), "00101M")
    >>> path.word, path.ones, path.label, path.sign
    ('001011110', 5, 1, -1)
    """

    pattern: Pattern
    steps: str
    ones: int = field(init=False, repr=False, compare=False)
    label: int = field(init=False, repr=False, compare=False)

    def __init__(self, pattern: Pattern, steps: str) -> None:
        if type(steps) is not str or type(pattern) is not Pattern:
            raise InvalidInput(
                f"a path needs a Pattern and a str, not {describe(pattern)} and {describe(steps)}"
            )
        rises, falls, marks = steps.count(RISE), steps.count(FALL), steps.count(MARK)
        label = rises - falls + marks * pattern.d
        if label < 0 or not rises + falls + marks == len(steps) <= MAX_STEPS:
            raise InvalidInput(_why_invalid(pattern, steps, label))
        _set(self, "pattern", pattern)
        _set(self, "steps", steps)
        _set(self, "ones", rises + marks * pattern.j)
        _set(self, "label", label)

    @property
    def word(self) -> str:
        """The path as a word of 0 and 1, with each mark spelt out."""
        return self.steps.replace(MARK, self.pattern.word)

    @property
    def sign(self) -> int:
        """1 if the number of marks is even, and -1 if it is odd."""
        return -1 if self.steps.count(MARK) % 2 else 1

    def split(self) -> tuple[str, str]:
        """The steps of the paper's v and rho, which meet at the last joint on the axis."""
        if not self.label:
            return self.steps, ""
        place = last_axis_joint(self.steps, self.label, self.pattern.d)
        return self.steps[:place], self.steps[place:]

    def abridged(self) -> str:
        """The path as text for a message. A long one is shortened, and the empty one is ε."""
        return abridge(str(self)) or "ε"

    def __str__(self) -> str:
        return bracketed(self.pattern, self.steps)

    def _repr_svg_(self) -> str | None:
        """Jupyter shows the picture; or, for None, the text."""
        if len(self.word) > MAX_LETTERS:
            return None
        return portrait(self.steps, self.pattern.j, self.pattern.i, self.abridged())._repr_svg_()


def bracketed(pattern: Pattern, steps: str) -> str:
    return steps.replace(MARK, f"[{pattern.word}]")


def _why_invalid(pattern: Pattern, steps: str, label: int) -> str:
    if len(steps) > MAX_STEPS:
        return f"the path has {len(steps):,} steps, past the limit of {MAX_STEPS:,}"
    if stray := re.search("[^01M]", steps):
        return f"steps {describe(steps)}: {stray[0]!r} is not one of 0, 1 and M"
    return (
        f"the path {abridge(bracketed(pattern, steps))} is outside F: "
        f"it has more zeros than ones, and ends at height {label}"
    )
