"""The clusters of a set of factors: chains of marked occurrences, each overlapping the last."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from factorfree.errors import InvalidInput

MAX_KEPT_CLUSTERS = 200
LETTERS_A_TRY = 100


class Cluster(NamedTuple):
    steps: str
    ones: int
    gain: int


class Clusters:
    """There may be no end of them, so they are listed within bounds, and lazily when many.

    With a `patience`, a search that tries more chains than that is refused. Long ones count more.
    """

    def __init__(self, factors: tuple[str, ...], patience: int | None = None) -> None:
        self._factors, self._patience = factors, patience
        self._sequels: dict[str, list[tuple[str, int]]] = {}
        self._few = lru_cache(maxsize=512)(self._if_few)

    def gaining(self, least: int, most: int, ones: int) -> Iterable[Cluster]:
        """Those that gain from `least` to `most`, with at most so many ones."""
        few = self._few(least, most, ones)
        return self._search(least, most, ones) if few is None else few

    def _if_few(self, least: int, most: int, ones: int) -> list[Cluster] | None:
        first = list(islice(self._search(least, most, ones), MAX_KEPT_CLUSTERS + 1))
        return first if len(first) <= MAX_KEPT_CLUSTERS else None

    def _search(self, least: int, most: int, most_ones: int) -> Iterator[Cluster]:
        pending = [("", 0, 0, iter([(factor, 0) for factor in self._factors]))]
        while pending:
            chain, ones, zeros, sequels = pending[-1]
            if (sequel := next(sequels, None)) is None:
                pending.pop()
                continue
            self._spend(1 + len(chain) // LETTERS_A_TRY)
            factor, overlap = sequel
            added = factor[overlap:]
            ones, zeros = ones + added.count("1"), zeros + added.count("0")
            if ones <= most_ones and zeros <= most_ones - least:
                steps = f"{_opened(chain, overlap)}{added}]"
                if least <= ones - zeros <= most:
                    yield Cluster(steps, ones, ones - zeros)
                pending.append((steps, ones, zeros, iter(self.sequels(factor))))

    def sequels(self, factor: str) -> list[tuple[str, int]]:
        """Each factor that can start inside this one, and how many letters the two share."""
        if factor not in self._sequels:
            self._sequels[factor] = [
                (other, shared)
                for other in self._factors
                for shared in range(1, min(len(factor), len(other)))
                if factor.endswith(other[:shared])
            ]
        return self._sequels[factor]

    def _spend(self, tries: int) -> None:
        if self._patience is not None:
            self._patience -= tries
            if self._patience < 0:
                raise InvalidInput(
                    "the factors overlap in too many ways to list these children; "
                    "try a lower level, or a node with shorter runs of falls"
                )


def _opened(chain: str, letters: int) -> str:
    """The chain with a [ before its last so many letters."""
    place = len(chain)
    while letters:
        place -= 1
        letters -= chain[place] != "]"
    return f"{chain[:place]}[{chain[place:]}"
