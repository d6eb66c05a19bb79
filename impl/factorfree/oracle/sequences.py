"""The words of one size, as a sequence that holds none of them."""

from __future__ import annotations

import operator
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Protocol, SupportsIndex, overload

from factorfree.arguments import describe
from factorfree.errors import InvalidInput


class _Oracle(Protocol):
    def why_not(self, word: str, size: int, /, *, zeros: int | None) -> str | None: ...
    def iterate(self, size: int, /, *, zeros: int | None) -> Iterator[str]: ...
    def rank(self, word: str, /, *, zeros: int | None) -> int: ...
    def unrank(self, size: int, index: int, /, *, zeros: int | None) -> str: ...


@dataclass(frozen=True, repr=False)
class WordsOfSize(Sequence[str]):
    _words: _Oracle
    _size: int
    _total: int
    _ranks: range
    _zeros: int | None = None

    def __repr__(self) -> str:
        fixed = "" if self._zeros is None else f", zeros={describe(self._zeros)}"
        ranks, whole = self._ranks, f"{self._words!r}.of_size({describe(self._size)}{fixed})"
        if ranks == range(self._total):
            return whole
        ends = (describe(n) if n >= 0 else "" for n in (ranks.start, ranks.stop))
        return f"{whole}[{':'.join(ends)}:{describe(ranks.step)}]"

    def __len__(self) -> int:
        try:
            return len(self._ranks)
        except OverflowError:
            raise OverflowError("too many words for len(); use Words.count") from None

    def __bool__(self) -> bool:
        return bool(self._ranks)

    @overload
    def __getitem__(self, index: SupportsIndex) -> str: ...
    @overload
    def __getitem__(self, index: slice) -> WordsOfSize: ...
    def __getitem__(self, index: SupportsIndex | slice) -> str | WordsOfSize:
        if isinstance(index, slice):
            return replace(self, _ranks=self._ranks[index])
        try:
            return self._unrank(self._ranks[operator.index(index)])
        except IndexError:
            raise IndexError(f"{self!r} has no word at {describe(index)}") from None

    def __iter__(self) -> Iterator[str]:
        if self._ranks == range(self._total):
            return self._words.iterate(self._size, zeros=self._zeros)
        return (self._unrank(rank) for rank in self._ranks)

    def __reversed__(self) -> Iterator[str]:
        return iter(self[::-1])

    def __contains__(self, word: object) -> bool:
        if not isinstance(word, str) or self._words.why_not(word, self._size, zeros=self._zeros):
            return False
        return self._ranks == range(self._total) or self._rank(word) in self._ranks

    def count(self, value: object) -> int:
        return int(value in self)

    def index(self, value: str, start: int = 0, stop: int | None = None) -> int:
        if value not in self[start:stop]:
            raise InvalidInput(f"{describe(value)} is not in {self[start:stop]!r}")
        return self._ranks.index(self._rank(value))

    def _rank(self, word: str) -> int:
        return self._words.rank(word, zeros=self._zeros)

    def _unrank(self, rank: int) -> str:
        return self._words.unrank(self._size, rank, zeros=self._zeros)
