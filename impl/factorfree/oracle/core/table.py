"""Counts from a table, which is slow to make and quick to ask. The triangle is a part of it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate
from operator import sub

from factorfree.arguments import integer
from factorfree.oracle.core.counts import BigInteger
from factorfree.paths import Pattern

MAX_TRIANGLE_ONES = 2_000

_set = object.__setattr__


# Slots are read faster than a named tuple's fields.
@dataclass(frozen=True, slots=True, init=False)
class Table:
    j: int
    i: int
    rows: list[list[int]]
    """Entry [u][z] is c(u, z) if the table is exact, and otherwise A(u, z)."""

    def __init__(self, j: int, i: int, ones: int, zeros: int, is_exact: bool) -> None:
        _set(self, "j", j)
        _set(self, "i", i)
        _set(self, "rows", [row for _, row in _rows(j, i, ones, zeros, is_exact)])

    def by_zero(self, state: int, ones: int, zeros: int) -> tuple[BigInteger, Table]:
        row = self.rows[ones]
        if state >= self.j:
            missing = self.j + self.i - state
            if zeros >= missing:
                return row[zeros - 1] - row[zeros - missing], self
        return row[zeros - 1], self


def triangle(pattern: Pattern, max_size: int) -> Iterator[list[int]]:
    """Row n is c(n, 0), ..., c(n, n).

    >>> list(triangle(Pattern(3, 1), 3))
    [[1], [1, 2], [1, 3, 6], [1, 3, 8, 17]]
    """
    last = integer("ones", max_size, 0, MAX_TRIANGLE_ONES)
    for u, row in _rows(pattern.j, pattern.i, last, last, True):
        yield row[: u + 1]


def _rows(j: int, i: int, ones: int, zeros: int, is_exact: bool) -> Iterator[tuple[int, list[int]]]:
    """By c(u, z) = A(u-1, z) - A(u-j, z-i). Both A and c obey it, and differ only in row 0."""
    row = [1] * (zeros + 1) if is_exact else list(range(1, zeros + 2))
    recent: list[list[int]] = []
    yield 0, row
    for u in range(1, ones + 1):
        recent.append(row)
        if u < j:
            row = list(accumulate(row))
        else:
            far = recent.pop(0)
            row = list(accumulate(map(sub, row, [0] * i + far)))
        yield u, row
