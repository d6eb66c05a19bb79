"""Counts from a table, which is slow to make and quick to ask."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import accumulate
from operator import sub

from factorfree.oracle.core.counts import BigInteger

_set = object.__setattr__


# Slots are read faster than a named tuple's fields.
@dataclass(frozen=True, slots=True, init=False)
class Table:
    j: int
    i: int
    rows: list[list[int]]
    """Entry [u][z] is A(u, z)."""

    def __init__(self, j: int, i: int, size: int) -> None:
        _set(self, "j", j)
        _set(self, "i", i)
        _set(self, "rows", _rows(j, i, size))

    def by_zero(self, state: int, ones: int, zeros: int) -> tuple[BigInteger, Table]:
        row = self.rows[ones]
        if state >= self.j:
            missing = self.j + self.i - state
            if zeros >= missing:
                return row[zeros - 1] - row[zeros - missing], self
        return row[zeros - 1], self


def _rows(j: int, i: int, size: int) -> list[list[int]]:
    """By c(u, z) = A(u-1, z) - A(u-j, z-i)."""
    rows = [list(range(1, size + 2))]
    for u in range(1, size + 1):
        if u < j:
            rows.append(list(accumulate(rows[u - 1])))
        else:
            rows.append(list(accumulate(map(sub, rows[u - 1], [0] * i + rows[u - j]))))
    return rows
