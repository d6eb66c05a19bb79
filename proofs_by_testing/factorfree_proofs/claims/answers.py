"""The right answers that the oracle is held to: listed for small sizes, and counted for large.

The count is a plain dynamic program over the spec's notion of a factor. It shares no code with
the oracle, and no method with the oracle's formulas.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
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

    def start(self, size: int) -> Place:
        """By length a zero is a letter like any other, and has no allowance of its own."""
        return "", size, size if self.by_ones else 0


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
    rank of each of the `members`, and for so many words `listed` and `sampled`."""

    sampled = 200

    def __init__(self, of: Class, size: int, words: Sequence[str]) -> None:
        self._of, self._ranks = of, {word: rank for rank, word in enumerate(words)}
        self.size, self.total, self.listed = size, len(words), len(words) + 1
        self.members = words
        zeros = Counter(word.count("0") for word in words)
        self.by_zeros = {z: zeros[z] for z in range(size + 2) if of.by_ones}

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


def listed_key(source: str, of: Class, levels: Sequence[Sequence[str]]) -> Key:
    answers = [Listed(of, size, words) for size, words in enumerate(levels)]
    return Key(of, source, list(map(len, levels)), range(len(levels)), answers)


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


def endings(of: Class, size: int, places: Iterable[Place]) -> dict[Place, int]:
    """How many ways there are to finish a word from each place, in one pass over all places.

    Layer t has, for each size u from `low` up, the ways with t - u zeros allowed.
    """
    wanted = defaultdict(list)
    for start, left, zeros in places:
        wanted[left + zeros].append((start, left))
    onward, found = moves(of), {}
    _, _, most_zeros = of.start(size)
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
                    begin = first + 1 if of.by_ones and letter == "0" else first
                    rows.append(above[target][begin : begin + width])
                layer[start] = list(reduce(partial(map, add), rows)) if rows else [0] * width
                if low == 0:
                    # With no size left, the word may also stop here.
                    layer[start][0] += 1
        found.update({(start, u, t - u): layer[start][u - low] for start, u in wanted[t]})
    return found


def passed_over(of: Class, size: int, word: str) -> Iterator[Place | None]:
    """The places that lead to the words before this one; None stands for a prefix of it."""
    onward, (start, left, zeros) = moves(of), of.start(size)
    for letter in word:
        if not left:
            yield None
        for other, target in onward[start].items():
            is_zero = of.by_ones and other == "0"
            after = (target, left, zeros - 1) if is_zero else (target, left - 1, zeros)
            if other == letter:
                start, left, zeros = after
                break
            if min(after[1:]) >= 0:
                yield after


class Counted:
    """Like `Listed`, for a size that has too many words to list."""

    def __init__(
        self, of: Class, size: int, words: list[str], others: list[str], zeros: Iterable[int]
    ) -> None:
        """`words` are to be ranked, if they are in the class; `others` only to be recognised."""
        self._of, self._words, self.size = of, words + others, size
        self.members: Sequence[str] = [word for word in words if self._is_ranked(word)]
        # Ranking words that are not known in advance takes another pass.
        self.listed, self.sampled = (len(words), len(words)) if size <= MAX_LISTED_SIZE else (0, 1)
        sizes = [of.start(n) for n in range(size + 1)]
        at_most = [("", size, z) for z in range(size + 1) if of.by_ones]
        places = (p for word in self.members for p in passed_over(of, size, word) if p)
        self._known = endings(of, size, [*sizes, *at_most, *places])
        self.counts = [self._known[place] for place in sizes]
        self.total = self.counts[-1]
        running = [0, *(self._known[place] for place in at_most)]
        self.by_zeros = {z: running[z + 1] - running[z] for z in zeros if of.by_ones}

    def candidates(self) -> Iterable[str]:
        return self._words

    def has(self, word: str) -> bool:
        of = self._of
        in_range = set(word) <= set(of.alphabet) and (not of.by_ones or spec.is_in_f(word))
        return in_range and spec.avoids(word, of.factors)

    def _is_ranked(self, word: str) -> bool:
        return self.has(word) and self.size == (word.count("1") if self._of.by_ones else len(word))

    def ranks(self, words: Sequence[str]) -> list[int | None]:
        routes = {w: list(passed_over(self._of, self.size, w)) for w in words if self._is_ranked(w)}
        known = self._known
        if unknown := {p for route in routes.values() for p in route if p and p not in known}:
            known = known | endings(self._of, self.size, unknown)
        ranks = {w: sum(known[p] if p else 1 for p in route) for w, route in routes.items()}
        return list(map(ranks.get, words))
