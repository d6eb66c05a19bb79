"""The nodes of the tree for any set of factors."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from factorfree_spec.words import words_in_f


def marked_copies(factors: Sequence[str], word: str) -> Iterator[str]:
    """The word with brackets round each subset of the occurrences of the minimal factors.

    >>> list(marked_copies(["11"], "111"))
    ['111', '[11]1', '1[11]', '[1[1]1]']
    """
    minimal = {f for f in factors if not any(other in f and other != f for other in factors)}
    spans = [(n, n + len(f)) for n in range(len(word)) for f in minimal if word.startswith(f, n)]
    for size in range(len(spans) + 1):
        for marked in combinations(spans, size):
            starts, ends = {start for start, _ in marked}, {end for _, end in marked}
            yield "".join(
                "[" * (n in starts) + c + "]" * (n + 1 in ends) for n, c in enumerate(word)
            )


def marked_words(factors: Sequence[str], ones: int) -> Iterator[str]:
    """Each word of F with this many ones, with each choice of marked occurrences in brackets."""
    for word in words_in_f(ones):
        yield from marked_copies(factors, word)
