"""Hypothesis strategies for patterns, marked paths and words. None of them discards a value.

>>> from hypothesis import given, settings
>>> @settings(database=None, derandomize=True, max_examples=10)
... @given(marked_paths())
... def test_notation(path):
...     assert path.pattern.path(str(path)) == path
>>> test_notation()
"""

from factorfree import MarkedPath, Pattern, Words
from factorfree.arguments import integer, require
from factorfree.paths import MAX_J
from factorfree.system.libraries import require_library
from factorfree_proofs.walks import some_path, spelt_out

require_library("factorfree_proofs.strategies", "hypothesis")

from hypothesis import strategies as st  # noqa: E402

__all__ = ["delta_paths", "marked_paths", "members", "patterns", "words"]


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
    paths = marked_paths(pattern, max_steps=max_steps)
    return paths.map(lambda path: spelt_out(path, max_steps, most))


def members(words: Words, *, max_size: int = 30) -> st.SearchStrategy[str]:
    """Words of any class, of up to this size. They shrink to the first word of the least size."""
    require("words", words, Words)
    counts = words.series(integer("max_size", max_size))

    def of_size(size: int) -> st.SearchStrategy[str]:
        # Hypothesis favours small integers. A fraction of the way spreads the ranks out.
        total, parts = counts[size], min(counts[size], 1 << 16)
        places = st.tuples(st.integers(0, parts - 1), st.integers(0, (total - 1) // parts))
        return places.map(
            lambda p: words.unrank(size, min(p[0] * total // parts + p[1], total - 1))
        )

    return st.sampled_from([size for size, count in enumerate(counts) if count]).flatmap(of_size)


@st.composite
def _paths(draw: st.DrawFn, given: Pattern | None, max_steps: int, delta: bool) -> MarkedPath:
    pattern = given or draw(patterns())
    return some_path(lambda n: draw(st.integers(0, n - 1)), pattern, max_steps, delta=delta)
