"""What the oracle needs from a way of counting."""

from collections.abc import Callable, Hashable
from typing import Protocol

from factorfree.oracle.automaton import Automaton

IsLive = Callable[[int, int, int], bool]
"""Whether a word can be finished from (state, size left, zeros left)."""


class Ranker(Protocol):
    """The bijection between one size's words, in order, and 0..total - 1."""

    total: int

    def rank(self, word: str) -> int: ...

    def unrank(self, index: int) -> str: ...


class Family(Hashable, Protocol):
    """A class of words, graded by a size. Hashable, so that tables can be cached by it."""

    @property
    def automaton(self) -> Automaton: ...

    @property
    def by_ones(self) -> bool: ...

    def count(self, size: int) -> int: ...

    def count_with_zeros(self, ones: int, zeros: int) -> int: ...

    def series(self, max_size: int) -> list[int]: ...

    def table_bytes(self, size: int) -> int:
        """Roughly what `ranker` would hold if it kept its whole table."""
        ...

    def ranker(self, size: int) -> Ranker: ...

    def liveness(self, size: int) -> IsLive: ...
