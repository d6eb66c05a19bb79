"""What the oracle needs from a way of counting."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from typing import NamedTuple, Protocol

from factorfree.errors import InvalidInput

MAX_SIZE = 10_000_000
MAX_BYTES_ADDED = 50_000_000_000
MAX_BYTES_HELD = 500_000_000
MAX_TABLE_BYTES = 200_000_000
BYTES_A_QUERY = 8_000_000
"""How much table one query pays for. To fill that much takes about as long as one walk."""


class Ranker(Protocol):
    """The bijection between one size's words, in order, and 0..total - 1. It never changes."""

    @property
    def total(self) -> int: ...

    def rank(self, word: str) -> int: ...

    def unrank(self, index: int) -> str: ...


class Way(NamedTuple):
    """A ranker that is yet to be built."""

    queries: int
    """How many it takes to repay the building."""
    bytes: int
    build: Callable[[], Ranker]


class Family(Hashable, Protocol):
    """A class of words, graded by a size. Hashable, so that tables can be kept by it."""

    def with_zeros(self, zeros: int) -> Family:
        """Just the words that have exactly so many zeros."""
        ...

    def count(self, size: int) -> int: ...

    def series(self, max_size: int) -> list[int]: ...

    def triangle(self, max_size: int) -> Iterator[list[int]]:
        """For each size, the counts with each number of zeros up to it."""
        ...

    def blocks(self, size: int) -> Iterator[str]:
        """The words in order, many at a time, with a line break after each."""
        ...

    def ways(self, size: int) -> list[Way]:
        """From the most frugal to the fastest."""
        ...


def bits_to_mix(others: int, zeros: int) -> int:
    """A bound on the bits in the number of ways to place the zeros among the other letters."""
    length = others + zeros
    return min(length, min(others, zeros) * length.bit_length())


def refuse_past(limit: int, needed: int, where: str, verb: str = "hold") -> None:
    if needed > limit:
        raise InvalidInput(
            f"at {where} this class would {verb} about {needed // 10**6:,} MB of integers, "
            f"past the limit of {limit // 10**6:,} MB"
        )
