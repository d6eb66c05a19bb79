"""Counts along a word with no table, for a short pattern 1^j 0^i. docs/oracle.md derives it.

c(u, z) counts the avoiding words with exactly u ones and z zeros. With w = iu - jz,

    w c(u, z) = (w + z) c(u-1, z) + (w - u) c(u, z-1).
"""

from collections.abc import Callable
from copy import copy
from operator import sub

from gmpy2 import divexact, mpz

from factorfree.oracle.pattern_counts import BigInteger, with_at_most

Counts = Callable[[int, int], BigInteger]


class Staircase:
    """c down a `column` from (u, z) to (u, z-i), and along a `row` from there to (u-j, z-i).

    Where a divisor vanishes, the count that it would give comes from `left_of_line` or from
    `below_line`. Nothing here needs i < j, so the two letters may be swapped.
    """

    def __init__(self, j: int, i: int, u: int, z: int, exact: Counts) -> None:
        self.j, self.i, self.u, self.z = j, i, u, z
        self.column = [exact(u, z - b) for b in range(i + 1)]
        self.row = [self.column[i], *(exact(u - a, z - i) for a in range(1, j + 1))]
        self.left_of_line = self.below_line = exact

    def drop_one(self) -> None:
        column = [self._left(b) for b in range(self.i)]
        self.u, self.column = self.u - 1, [*column, self.row[1]]
        self.row = [*self.row[1:], self._far_end()]

    def drop_zero(self) -> None:
        row = [self._below(a) for a in range(self.j)]
        self.z, self.column = self.z - 1, [*self.column[1:], row[0]]
        self.row = [*row, self._far_end()]

    def _left(self, b: int) -> BigInteger:
        u, z = self.u, self.z - b
        w = self.i * u - self.j * z
        if u < 1 or z < 0:
            return 0
        if w + z == 0:
            return self.left_of_line(u - 1, z)
        return divexact(w * self.column[b] - (w - u) * self.column[b + 1], w + z)

    def _below(self, a: int) -> BigInteger:
        u, z = self.u - a, self.z - self.i
        w = self.i * u - self.j * z
        if u < 0 or z < 1:
            return 0
        if w == u:
            return self.below_line(u, z - 1)
        return divexact(w * self.row[a] - (w + z) * self.row[a + 1], w - u)

    def _far_end(self) -> BigInteger:
        """By c(u, z) = c(u-1, z) + c(u, z-1) - c(u-j, z-i), which fails only at the origin."""
        return self._left(0) + self.column[1] - self.column[0] if self.u >= self.j else 0


class _Escort:
    """c just below the line (i-1)u = jz, from a staircase that keeps to that side of it.

    A word can cross the line again and again, and a closed sum each time would be far too slow.
    """

    def __init__(self, j: int, i: int, exact: Counts) -> None:
        self._j, self._i, self._exact = j, i, exact
        self._stairs: Staircase | None = None

    def __call__(self, u: int, z: int) -> BigInteger:
        stairs, u, z = self._stairs, u + self._j, z + self._i
        if stairs is None or stairs.u < u or stairs.z < z:
            stairs = self._stairs = Staircase(self._j, self._i, u, z, self._exact)
        while stairs.z > z:
            stairs.drop_zero()
        while stairs.u > u:
            stairs.drop_one()
        return stairs.row[-1]


class StaircaseWalk:
    """A staircase, and beside its row the counts with at most z - i zeros."""

    def __init__(self, j: int, i: int, ones: int) -> None:
        self._stairs = Staircase(j, i, ones, ones, self._exact_for(j, i))
        self._sums = [mpz(with_at_most(j, i, ones - a, ones - i)) for a in range(j)]

    @staticmethod
    def _exact_for(j: int, i: int) -> Counts:
        return lambda u, z: mpz(with_at_most(j, i, u, z) - with_at_most(j, i, u, z - 1))

    def afresh(self) -> "StaircaseWalk":
        """A copy to move, while this one stays at the start."""
        walk = copy(self)
        stairs = walk._stairs = copy(self._stairs)
        j, i, exact = stairs.j, stairs.i, self._exact_for(stairs.j, stairs.i)
        swapped = _Escort(i, j, lambda z, u: exact(u, z))
        stairs.left_of_line, stairs.below_line = lambda u, z: swapped(z, u), _Escort(j, i, exact)
        return walk

    def __call__(self, state: int, ones: int, zeros: int) -> BigInteger:
        stairs = self._stairs
        j, i = stairs.j, stairs.i
        while stairs.u > ones:
            corner = stairs.column[0]
            stairs.drop_one()
            self._sums = [*self._sums[1:], sum(stairs.column[:i], self._sums[1]) - corner]
        while stairs.z > zeros:
            self._sums = list(map(sub, self._sums, stairs.row))
            stairs.drop_zero()
        if state >= j:
            return sum(stairs.column[1 : j + i - state])
        return sum(stairs.column[1:i], self._sums[0])
