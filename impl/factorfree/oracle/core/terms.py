"""Counts with no table for a long pattern, whose closed sum is short."""

from __future__ import annotations

from math import perm
from typing import NamedTuple

from gmpy2 import comb, divexact

from factorfree.oracle.core.counts import BigInteger


class Terms(NamedTuple):
    """The terms of the closed sum for A(ones, zeros)."""

    j: int
    i: int
    ones: int
    zeros: int
    terms: list[BigInteger]

    def total(self) -> BigInteger:
        # The later terms are smaller, and so are quicker to add.
        return sum(self.terms[::-1])

    def words(self, is_exact: bool) -> BigInteger:
        """c(ones, zeros) if it is exact, and otherwise A(ones, zeros)."""
        if is_exact:
            return self.total() - self.lowered(self.ones, self.zeros - 1).total()
        return self.total()

    def lowered(self, ones: int, zeros: int) -> Terms:
        """Carry each term to as many or fewer ones and zeros, by its own small ratio."""
        j, i, old_ones, old_zeros, old_terms = self
        less_u, less_z = old_ones - ones, old_zeros - zeros
        terms: list[BigInteger] = []
        for r in range(min(ones // j, zeros // i) + 1):
            u, z = old_ones - r * j, old_zeros - r * i
            slots = u + r + 1
            above = perm(u, less_u) * perm(z, less_z) * slots
            below = perm(slots + z, less_u + less_z) * (slots - less_u)
            terms.append(divexact(old_terms[r] * above, below))
        return Terms(j, i, ones, zeros, terms)


def terms_at(j: int, i: int, ones: int, zeros: int) -> Terms:
    terms: list[BigInteger] = []
    for r in range(min(ones // j, zeros // i) + 1):
        u, z = ones - r * j, zeros - r * i
        magnitude = comb(u + r, r) * comb(u + r + 1 + z, z)
        terms.append(-magnitude if r % 2 else magnitude)
    return Terms(j, i, ones, zeros, terms)


def terms_a_step(j: int, i: int, ones: int, zeros: int) -> int:
    """The closed sum's terms dwindle along the way, so half of them is the mean."""
    return min(ones // j, zeros // i) // 2


class TermsWalk(NamedTuple):
    """One sum follows the word, and one keeps to where the pattern would end."""

    is_exact: bool
    near: Terms
    far: Terms

    def by_zero(self, state: int, ones: int, zeros: int) -> tuple[BigInteger, TermsWalk]:
        is_exact, near, far = self.is_exact, self.near.lowered(ones, zeros - 1), self.far
        if state < far.j:
            return near.words(is_exact), TermsWalk(is_exact, near, far)
        far = far.lowered(ones, zeros - (far.j + far.i - state))
        return near.words(is_exact) - far.words(is_exact), TermsWalk(is_exact, near, far)
