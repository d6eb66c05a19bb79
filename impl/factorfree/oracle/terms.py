"""Counts along a word with no table, for a long pattern 1^j 0^i, whose closed sum is short."""

from copy import copy
from math import perm

from gmpy2 import comb, divexact

from factorfree.oracle.ones_ranker import ByZero
from factorfree.oracle.pattern_counts import BigInteger


class Terms:
    """Each term of the closed sum, carried to fewer ones and zeros by its own small ratio."""

    def __init__(self, j: int, i: int, ones: int) -> None:
        self._j, self._i, self._ones, self._zeros = j, i, ones, ones
        self._terms = [
            (-1) ** r * comb(u + r, r) * comb(u + r + 1 + z, z)
            for r in range(ones // j + 1)
            for u, z in [(ones - r * j, ones - r * i)]
        ]

    def with_at_most(self, ones: int, zeros: int) -> BigInteger:
        """Neither number may be larger than at the last call."""
        j, i, u, z = self._j, self._i, self._ones, self._zeros
        less_u, less_z, terms = u - ones, z - zeros, []
        for r, term in enumerate(self._terms[: max(0, min(ones // j, zeros // i) + 1)]):
            slots = u + r + 1
            above = perm(u, less_u) * perm(z, less_z) * slots
            below = perm(slots + z, less_u + less_z) * (slots - less_u)
            terms.append(divexact(term * above, below))
            u, z = u - j, z - i
        self._ones, self._zeros, self._terms = ones, zeros, terms
        return sum(reversed(terms))

    def afresh(self) -> ByZero:
        """A walk from here. One copy follows the word, and one where the pattern would end."""
        near, far = copy(self).with_at_most, copy(self).with_at_most
        j, i = self._j, self._i

        def by_zero(state: int, ones: int, zeros: int) -> BigInteger:
            fatal = far(ones, zeros - (j + i - state)) if state >= j else 0
            return near(ones, zeros - 1) - fatal

        return by_zero
