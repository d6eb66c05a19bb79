"""Single counts, by the closed sum of the note's Theorem 5."""

from __future__ import annotations

from math import perm
from typing import Any, NamedTuple

from gmpy2 import comb, divexact, gcd, mpz

from factorfree.arguments import integer
from factorfree.paths import Pattern

BigInteger = Any
"""An int, or an integer of GMP."""

MAX_COUNTED_ONES = 20_000_000
TERMS_IN_A_LEAF = 16
CHUNKS = 8


def count(pattern: Pattern, size: int, zeros: int | None) -> int:
    """The words of the class that have this many ones and, unless it is None, this many zeros.

    >>> count(Pattern(3, 1), 5, None), count(Pattern(3, 1), 5, 5)
    (252, 147)
    """
    if zeros is None:
        ones = integer("ones", size, 0, MAX_COUNTED_ONES)
        return int(with_at_most(pattern.j, pattern.i, ones, ones))
    if integer("ones", size) < integer("zeros", zeros):
        return 0
    ones = integer("ones", size, 0, MAX_COUNTED_ONES)
    return int(with_exactly(pattern.j, pattern.i, ones, zeros))


def with_exactly(j: int, i: int, ones: int, zeros: int) -> BigInteger:
    """c(ones, zeros)."""
    return with_at_most(j, i, ones, zeros) - with_at_most(j, i, ones, zeros - 1)


def with_at_most(j: int, i: int, ones: int, zeros: int) -> BigInteger:
    """A(ones, zeros). The terms are added by binary splitting."""
    if ones < 0 or zeros < 0:
        return 0
    last = min(ones // j, zeros // i)
    term = total = comb(ones + zeros + 1, zeros)
    # The terms are integers. Returning to one now and then keeps p and q near the answer's size.
    chunk = last // CHUNKS + TERMS_IN_A_LEAF
    for first in range(0, last, chunk):
        stop = min(first + chunk, last)
        runs = [
            _leaf(j, i, ones, zeros, r, min(r + TERMS_IN_A_LEAF, stop))
            for r in range(first, stop, TERMS_IN_A_LEAF)
        ]
        for _ in range((len(runs) - 1).bit_length()):
            runs = _in_pairs(runs)
        for p, q, t in runs:
            total += divexact(term * t, q)
            term = divexact(term * p, q)
    return total


class Run(NamedTuple):
    """Some terms in a row. Relative to the one before, the last is p / q and their sum is t / q."""

    p: BigInteger
    q: BigInteger
    t: BigInteger

    def then(self, later: Run) -> Run:
        return Run(self.p * later.p, self.q * later.q, self.t * later.q + self.p * later.t)


def _leaf(j: int, i: int, ones: int, zeros: int, first: int, stop: int) -> Run:
    """The terms from first + 1 to stop."""
    p, q, t = mpz(1), mpz(1), mpz(0)
    for r in range(first, stop):
        u, z = ones - r * j, zeros - r * i
        slots = u + r + 1
        below = (r + 1) * (slots - j + 1) * perm(slots + z, j + i - 1)
        p *= -slots * perm(u, j) * perm(z, i)
        q *= below
        t = t * below + p
    common = gcd(p, q, t)
    return Run(divexact(p, common), divexact(q, common), divexact(t, common))


def _in_pairs(runs: list[Run]) -> list[Run]:
    pairs = [runs[2 * k].then(runs[2 * k + 1]) for k in range(len(runs) // 2)]
    return pairs + runs[2 * len(pairs) :]
