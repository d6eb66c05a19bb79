"""Hypothesis strategies for patterns, marked paths and words. All build; none filters.

>>> from hypothesis import given, settings
>>> @settings(database=None, derandomize=True, max_examples=10)
... @given(marked_paths())
... def test_notation(path):
...     assert path.pattern.path(str(path)) == path
>>> test_notation()
"""

from itertools import chain

from hypothesis import strategies as st

from factorfree import MarkedPath, Pattern
from factorfree.arguments import integer
from factorfree.paths import MAX_J
from factorfree.steps import FALL, MARK, RISE, gain, heights

__all__ = ["delta_paths", "marked_paths", "patterns", "words"]

# Aiming at the axis and at the summit reaches the dips and ties that a blind walk would miss.
_MOVES = (
    "rise",
    "fall",
    "mark",
    "dip",
    "ragged dip",
    "to the axis",
    "to the summit",
    "mark at the summit",
)
_DELTA_ENDINGS = ("rise", "mark", "on the axis")
_DIPS = ("dip", "ragged dip")


def patterns(*, max_j: int = 30) -> st.SearchStrategy[Pattern]:
    """Patterns with 0 < i < j <= max_j."""
    return st.integers(2, integer("max_j", max_j, 2, MAX_J)).flatmap(
        lambda j: st.integers(1, j - 1).map(lambda i: Pattern(j, i))
    )


def marked_paths(
    pattern: Pattern | None = None, *, max_steps: int = 300
) -> st.SearchStrategy[MarkedPath]:
    """Paths of either class, of the given pattern or of any that `patterns` draws."""
    return _paths(pattern, integer("max_steps", max_steps), False)


def delta_paths(
    pattern: Pattern | None = None, *, max_steps: int = 300
) -> st.SearchStrategy[MarkedPath]:
    """Delta-paths, which reach every case of the parameter a."""
    return _paths(pattern, integer("max_steps", max_steps), True)


def words(
    pattern: Pattern | None = None, *, max_steps: int = 300, max_occurrences: int = 3
) -> st.SearchStrategy[MarkedPath]:
    """Unmarked paths: those of `marked_paths` with their marks spelt out."""
    most = integer("max_occurrences", max_occurrences)

    def spell_out(path: MarkedPath) -> MarkedPath:
        word = path.word[:max_steps]
        end = max(place for place, height in enumerate(heights(word, 1)) if height >= 0)
        *pieces, tail = word[:end].split(path.pattern.word, most)
        if path.pattern.word in tail:
            tail = "".join(sorted(tail))
        return MarkedPath(path.pattern, path.pattern.word.join([*pieces, tail]))

    return marked_paths(pattern, max_steps=max_steps).map(spell_out)


@st.composite
def _paths(draw: st.DrawFn, given: Pattern | None, max_steps: int, delta: bool) -> MarkedPath:
    """v, then rho. To be a Gamma-path, rho must first dip and come up by a mark."""
    pattern = given or draw(patterns())
    move = st.tuples(st.sampled_from(_MOVES), st.integers(1, pattern.d + 3))
    # Lists of lists are long on average, and still shrink to nothing.
    moves = st.lists(st.lists(move, max_size=10), max_size=6).map(chain.from_iterable)
    walk = _Walk(pattern.d, max_steps // 2)
    for name, size in draw(moves):
        walk.move(name, size, stay_above=False)
    walk.surface()
    walk.take(FALL, walk.height)
    walk.max_steps, walk.summit = max_steps, 0
    ending = draw(st.sampled_from(_DELTA_ENDINGS if delta else (*_DELTA_ENDINGS, *_DIPS)))
    if ending in _DIPS:
        walk.move(ending, draw(move)[1], stay_above=False)
        walk.surface()
    else:
        walk.take(RISE if ending == "rise" else MARK)
    for name, size in draw(moves):
        walk.move(name, size, stay_above=True)
    if ending == "on the axis":
        walk.take(FALL, walk.height)
    return MarkedPath(pattern, walk.steps)


class _Walk:
    """Takes a step only if there would still be room to get back to the axis."""

    def __init__(self, d: int, max_steps: int) -> None:
        self.d, self.max_steps = d, max_steps
        self.steps, self.height, self.summit = "", 0, 0

    def take(self, step: str, times: int = 1) -> None:
        gained = gain(step, self.d)
        for _ in range(times):
            if len(self.steps) + 1 + abs(self.height + gained) > self.max_steps:
                return
            self.steps += step
            self.height += gained
            self.summit = max(self.summit, self.height)

    def move(self, name: str, size: int, *, stay_above: bool) -> None:
        if name == "rise":
            self.take(RISE, size)
        elif name == "mark":
            self.take(MARK)
        elif name == "to the summit":
            self.take(RISE, self.summit - self.height)
        elif name == "mark at the summit":
            if self.height <= self.summit - self.d:
                self.take(RISE, self.summit - self.d - self.height)
                self.take(MARK)
        elif name == "ragged dip":
            if not stay_above:
                self.take(FALL, self.height + size + 1)
                self.take(RISE)
                self.take(FALL)
                self.surface()
        else:
            falls = {"fall": size, "dip": self.height + size, "to the axis": self.height}[name]
            self.take(FALL, min(falls, self.height - 1) if stay_above else falls)

    def surface(self) -> None:
        self.take(RISE, -self.height - self.d + 1)
        if self.height < 0:
            self.take(MARK)
        self.take(RISE, -self.height)
