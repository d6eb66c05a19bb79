"""The right answers that the oracle is held to: listed for small sizes, and counted for large.

The count is a plain dynamic program over the spec's notion of a factor. It shares no code with
the oracle, and no method with the oracle's formulas.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import lru_cache, partial, reduce
from operator import add
from typing import NamedTuple

import factorfree_spec as spec

MAX_LISTED_SIZE = 200

Place = tuple[str, int, int]
"""The longest end of a word so far that begins a factor; the size left; the zeros allowed."""


class Class(NamedTuple):
    factors: tuple[str, ...]
    by_ones: bool = True
    alphabet: str = "01"
    zeros: int | None = None
    """If it is given, each word has exactly so many."""

    def start(self, size: int) -> Place:
        """By length, a free zero is a letter like any other, and has no allowance of its own."""
        if self.zeros is None:
            return "", size, size if self.by_ones else 0
        return "", size if self.by_ones else size - self.zeros, self.zeros

    def is_apart(self, letter: str) -> bool:
        """Whether the letter is paid for from the zeros allowed."""
        return letter == "0" and (self.by_ones or self.zeros is not None)

    def has_zeros(self, word: str) -> bool:
        return self.zeros in (None, word.count("0"))

    def has_triangle(self) -> bool:
        return self.zeros is None and "0" in self.alphabet


class Key(NamedTuple):
    of: Class
    source: str
    counts: list[int]
    """For every size from 0."""
    sizes: Sequence[int]
    """Those at which to ask for a count."""
    levels: Sequence["Listed | Counted"]


class Listed:
    """The words of one size. The oracle is asked whether it has each of the `candidates`, for the
    rank of each of the `members`, for so many words `listed` and `sampled`, and for the triangle's
    `row` unless that is empty."""

    def __init__(self, of: Class, size: int, words: Sequence[str]) -> None:
        self._of, self._ranks = of, {word: rank for rank, word in enumerate(words)}
        self.size, self.total, self.listed = size, len(words), len(words) + 1
        self.members, self.sampled = words, 200 if of.zeros is None else 20
        self.row = _by_zeros(words, size) if of.has_triangle() else []

    def row_by_length(self) -> list[int]:
        """The triangle's row for the words of this length, however many zeros they have."""
        words = spec.avoiding_by_length(self._of.factors, self.size, self._of.alphabet)
        return _by_zeros(words, self.size)

    def candidates(self) -> Iterable[str]:
        if not self._of.by_ones:
            return spec.avoiding_by_length([], self.size, self._of.alphabet)
        in_f = list(spec.words_in_f(self.size))
        return in_f + [word + "0" for word in in_f if len(word) == 2 * self.size]

    def has(self, word: str) -> bool:
        return word in self._ranks

    def ranks(self, words: Sequence[str]) -> list[int | None]:
        """None for a word that is not in the class, or not of this size."""
        return list(map(self._ranks.get, words))


def _by_zeros(words: Iterable[str], size: int) -> list[int]:
    counts = Counter(word.count("0") for word in words)
    return [counts[zeros] for zeros in range(size + 1)]


def listed_keys(source: str, of: Class, levels: Sequence[Sequence[str]]) -> Iterator[Key]:
    """For the whole class, and for each number of zeros up to one that no word has."""
    for zeros in (None, *range(len(levels) + 1)) if of.has_triangle() else (None,):
        part = of._replace(zeros=zeros)
        answers = [
            Listed(part, size, list(filter(part.has_zeros, words)))
            for size, words in enumerate(levels)
        ]
        yield Key(part, source, [level.total for level in answers], range(len(levels)), answers)


@lru_cache(maxsize=8)
def moves(of: Class) -> dict[str, dict[str, str]]:
    """For each beginning of a factor, the one that each harmless letter leads to."""
    starts = {factor[:n] for factor in of.factors for n in range(len(factor))}
    return {
        start: {
            letter: max((s for s in starts if (start + letter).endswith(s)), key=len)
            for letter in of.alphabet
            if spec.avoids(start + letter, of.factors)
        }
        for start in starts
    }


def endings(of: Class, places: Collection[Place]) -> dict[Place, int]:
    """How many ways there are to finish a word from each place, in one pass over all places.

    Layer t has, for each size u from `low` up, the ways with t - u zeros allowed.
    """
    wanted = defaultdict(list)
    for start, left, zeros in places:
        wanted[left + zeros].append((start, left))
    onward, found = moves(of), {}
    size, most_zeros = max(left for _, left, _ in places), max(zeros for *_, zeros in places)
    layer, low = {start: [1] for start in onward}, 0
    for t in range(max(wanted) + 1):
        if t:
            above = {start: [0, *row, 0] for start, row in layer.items()}
            was_low, low = low, max(t - most_zeros, 0)
            first, width = low - was_low, min(t, size) - low + 1
            for start, targets in onward.items():
                rows: list[Iterable[int]] = []
                for letter, target in targets.items():
                    # A zero leaves the size as it is.
                    begin = first + 1 if of.is_apart(letter) else first
                    rows.append(above[target][begin : begin + width])
                layer[start] = list(reduce(partial(map, add), rows)) if rows else [0] * width
                if low == 0 and of.zeros is None:
                    # With no size left, the word may also stop here.
                    layer[start][0] += 1
        found.update({(start, u, t - u): layer[start][u - low] for start, u in wanted[t]})
    return found


def passed_over(of: Class, size: int, word: str) -> Iterator[Place | None]:
    """The places that lead to the words before this one; None stands for a prefix of it."""
    onward, (start, left, zeros) = moves(of), of.start(size)
    for letter in word:
        if not left and of.zeros is None:
            yield None
        for other, target in onward[start].items():
            is_zero = of.is_apart(other)
            after = (target, left, zeros - 1) if is_zero else (target, left - 1, zeros)
            if other == letter:
                start, left, zeros = after
                break
            if min(after[1:]) >= 0:
                yield after


def _row(of: Class, size: int) -> list[int]:
    starts = [of._replace(zeros=zeros).start(size) for zeros in range(size + 1)]
    known = endings(of._replace(zeros=size), starts)
    return [known[start] for start in starts]


class Counted:
    """Like `Listed`, for a size that has too many words to list."""

    def __init__(self, of: Class, size: int, words: list[str], others: list[str]) -> None:
        """`words` are to be ranked, if they are in the class; `others` only to be recognised."""
        self._of, self._words, self.size = of, words + others, size
        self.members: Sequence[str] = [word for word in words if self._is_ranked(word)]
        # Ranking words that are not known in advance takes another pass.
        self.listed, self.sampled = (len(words), len(words)) if size <= MAX_LISTED_SIZE else (0, 1)
        least = of.zeros or 0
        sizes = [of.start(n) for n in range(least, size + 1)]
        places = (p for word in self.members for p in passed_over(of, size, word) if p)
        self._known = endings(of, [*sizes, *places])
        self.counts = [0] * least + [self._known[place] for place in sizes]
        self.total = self.counts[-1]
        self.row = _row(of, size) if of.has_triangle() and size <= MAX_LISTED_SIZE else []

    def row_by_length(self) -> list[int]:
        return _row(self._of._replace(by_ones=False), self.size)

    def candidates(self) -> Iterable[str]:
        return self._words

    def has(self, word: str) -> bool:
        of = self._of
        in_range = set(word) <= set(of.alphabet) and (not of.by_ones or spec.is_in_f(word))
        return in_range and spec.avoids(word, of.factors)

    def _is_ranked(self, word: str) -> bool:
        size = word.count("1") if self._of.by_ones else len(word)
        return self.has(word) and size == self.size and self._of.has_zeros(word)

    def ranks(self, words: Sequence[str]) -> list[int | None]:
        routes = {w: list(passed_over(self._of, self.size, w)) for w in words if self._is_ranked(w)}
        known = self._known
        if unknown := {p for route in routes.values() for p in route if p and p not in known}:
            known = known | endings(self._of, unknown)
        ranks = {w: sum(known[p] if p else 1 for p in route) for w, route in routes.items()}
        return list(map(ranks.get, words))
