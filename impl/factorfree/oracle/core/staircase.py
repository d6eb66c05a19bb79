"""Values of c that can be moved a letter at a time. With w = iu - jz, the third relation is

    w c(u, z) = (w + z) c(u-1, z) + (w - u) c(u, z-1).

Where a divisor is 0, the count that it would give is asked of an *escort*: another staircase.
"""

from __future__ import annotations

from typing import NamedTuple

from gmpy2 import divexact

from factorfree.oracle.core.counts import BigInteger, with_exactly


class Staircase(NamedTuple):
    j: int
    i: int
    u: int
    z: int
    column: list[BigInteger]
    """c(u, z), ..., c(u, z-i)."""
    row: list[BigInteger]
    """c(u, z-i), ..., c(u-j+1, z-i)."""

    def less_one(self, above: Staircase) -> Staircase:
        j, i, u, z, _, row = self
        left = [self._left(b, above) for b in range(i)]
        return Staircase(j, i, u - 1, z, [*left, row[1]], [*row[1:], self._far_end(left[0])])

    def less_zero(self, above: Staircase, below: Staircase) -> Staircase:
        j, i, u, z, column, row = self
        wide = [*row, self._far_end(self._left(0, above))]
        lower = [self._lower(a, wide, below) for a in range(j)]
        return Staircase(j, i, u, z - 1, [*column[1:], lower[0]], lower)

    def moved_to(self, u: int, z: int) -> Staircase:
        """It turns away from the lines where a divisor is 0, and so needs no escort of its own."""
        if u > self.u or z > self.z:
            return staircase_at(self.j, self.i, u, z)
        stairs, is_above = self, self.i * self.u < self.j * self.z
        for _ in range(self.u - u + self.z - z):
            if stairs.z == z or (is_above and stairs.u > u):
                stairs = stairs.less_one(stairs)
            else:
                stairs = stairs.less_zero(stairs, stairs)
        return stairs

    def count_at(self, u: int, z: int) -> BigInteger:
        """c(u, z). It is slow unless the point is in the row."""
        if z == self.z - self.i and 0 <= self.u - u < self.j:
            return self.row[self.u - u]
        return with_exactly(self.j, self.i, u, z)

    def _left(self, b: int, escort: Staircase) -> BigInteger:
        """The count to the left of column[b]."""
        u, z, column = self.u, self.z - b, self.column
        w = self.i * u - self.j * z
        if w + z == 0:
            return escort.count_at(u - 1, z)
        return divexact(w * column[b] - (w - u) * column[b + 1], w + z)

    def _lower(self, a: int, row: list[BigInteger], escort: Staircase) -> BigInteger:
        """The count below row[a]."""
        u, z = self.u - a, self.z - self.i
        w = self.i * u - self.j * z
        if w == u:
            return escort.count_at(u, z - 1)
        return divexact(w * row[a] - (w + z) * row[a + 1], w - u)

    def _far_end(self, left: BigInteger) -> BigInteger:
        """c(u-j, z-i) from c(u-1, z), by the first relation, which fails only at the origin."""
        return left + self.column[1] - self.column[0] if self.u else 0


def staircase_at(j: int, i: int, u: int, z: int) -> Staircase:
    row = [with_exactly(j, i, u - a, z - i) for a in range(j)]
    column = [with_exactly(j, i, u, z - b) for b in range(i)]
    return Staircase(j, i, u, z, [*column, row[0]], row)
