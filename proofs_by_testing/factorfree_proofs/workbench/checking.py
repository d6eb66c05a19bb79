"""Compares any iterable of words with a class."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import SupportsIndex

from factorfree import InvalidInput, MarkedPath, Words
from factorfree.arguments import describe, integer, require
from factorfree_proofs.word_lists.comparison import MAX_SHOWN, Comparison
from factorfree_proofs.word_lists.sorting import Stretch

SHOWN_IN_TEXT = 20
STRETCH_CHARACTERS = 1 << 16

Candidate = str | MarkedPath | Iterable[str | int]
"""A word for `check`: a string, a `MarkedPath`, or a sequence of letters such as (0, 1, 1)."""


@dataclass(frozen=True, repr=False)
class Checked:
    """What `check` gives. It is true when the candidates are the class's words, each once.

    `missing`, `extra` and `repeated` are sorted lists of words, each cut off at the limit. `totals`
    has the full number under each of those three names.
    """

    missing: list[str]
    extra: list[str]
    repeated: list[str]
    totals: dict[str, int]
    _text: str = field(compare=False)

    def __bool__(self) -> bool:
        return not any(self.totals.values())

    def __repr__(self) -> str:
        return self._text


def check(
    candidates: Iterable[Candidate],
    words: Words,
    size: SupportsIndex,
    *,
    zeros: SupportsIndex | None = None,
    limit: SupportsIndex = 100_000,
) -> Checked:
    """Compare words, in any order, with those of one size in a class. Memory stays flat.

    A word is a string, a sequence of letters such as (0, 1, 1), or a `MarkedPath`. If `zeros` is
    given, only the words with exactly that many zeros are expected.

    >>> found = check(["01", "10", "10", "100"], Words(3, 1), 1)
    >>> bool(found), found.missing, found.extra, found.repeated
    (False, ['1'], ['100'], ['10'])
    """
    require("words", words, Words)
    if isinstance(candidates, str | bytes) or not isinstance(candidates, Iterable):
        raise InvalidInput(f"candidates must be an iterable of words, not {describe(candidates)}")
    most = integer("limit", limit, 0, MAX_SHOWN)
    found = Comparison(words, integer("size", size), zeros, most)
    found.take(_stretches(candidates))
    missing, extra, repeated = map(list, found.remarks.values())
    return Checked(missing, extra, repeated, found.totals, "\n".join(found.lines(SHOWN_IN_TEXT)))


def _stretches(candidates: Iterable[Candidate]) -> Iterator[Stretch]:
    """Each candidate is spelt as it comes, since a generator may change it to make the next."""
    first, words, room = 1, [], STRETCH_CHARACTERS
    for place, candidate in enumerate(candidates, 1):
        if type(candidate) is str and candidate.isascii():
            word = candidate
        else:
            word = _spelt(place, candidate)
        words.append(word)
        room -= len(word) + 1
        if room <= 0:
            yield first, words
            first, words, room = place + 1, [], STRETCH_CHARACTERS
    yield first, words


def _spelt(place: int, candidate: Candidate) -> str:
    word = candidate.word if isinstance(candidate, MarkedPath) else candidate
    if not isinstance(word, str):
        is_sequence = isinstance(word, Iterable) and not isinstance(word, bytes | set | dict)
        letters = list(map(str, word)) if is_sequence else [""]
        if any(len(letter) != 1 for letter in letters):
            problem = "is neither a string nor a sequence of single letters"
            raise InvalidInput(f"candidate {place}, {describe(candidate)}, {problem}")
        word = "".join(letters)
    return word.encode(errors="backslashreplace").decode()
