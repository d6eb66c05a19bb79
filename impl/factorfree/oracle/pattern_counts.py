"""Counts of the words that avoid 1^j 0^i. docs/oracle.md derives both methods."""

from collections import deque
from collections.abc import Iterator
from math import perm
from typing import Any

from gmpy2 import comb, divexact, gcd, mpz

BigInteger = Any
TERMS_IN_A_LEAF = 16
CHUNKS = 8


def with_at_most(j: int, i: int, ones: int, zeros: int) -> int:
    """Words with this many ones and at most this many zeros, by inclusion and exclusion.

    >>> with_at_most(3, 1, 5, 5)
    252
    """
    if ones < 0 or zeros < 0:
        return 0

    def split(first: int, stop: int) -> tuple[BigInteger, BigInteger, BigInteger]:
        """Relative to term `first`, term `stop` is p / q, and terms first+1..stop sum to t / q."""
        if stop - first > TERMS_IN_A_LEAF:
            middle = (first + stop) // 2
            (p1, q1, t1), (p2, q2, t2) = split(first, middle), split(middle, stop)
            return p1 * p2, q1 * q2, t1 * q2 + p1 * t2
        p, q, t = mpz(1), mpz(1), mpz(0)
        for r in range(first, stop):
            u, z = ones - r * j, zeros - r * i
            slots = u + r + 1
            below = (r + 1) * (slots - j + 1) * perm(slots + z, j + i - 1)
            p *= -slots * perm(u, j) * perm(z, i)
            q *= below
            t = t * below + p
        common = gcd(p, q, t)
        return divexact(p, common), divexact(q, common), divexact(t, common)

    last = min(ones // j, zeros // i)
    term = total = comb(ones + zeros + 1, zeros)
    # The terms are integers. Returning to one now and then keeps p and q near the answer's size.
    chunk = last // CHUNKS + TERMS_IN_A_LEAF
    for first in range(0, last, chunk):
        p, q, t = split(first, min(first + chunk, last))
        total += divexact(term * t, q)
        term = divexact(term * p, q)
    return int(total)


def series(j: int, i: int, max_ones: int) -> Iterator[int]:
    """The counts for 0..max_ones ones, in j - i big operations a term.

    c(u, z) counts the words with exactly u ones and z zeros, and column z holds
    c(z, z), c(z - 1, z), ..., c(z - d, z).
    """
    d = j - i
    column = [mpz(1), *[mpz(0)] * d]
    # Of the earlier columns, only the last two entries and the sums along rows are needed.
    ends = deque([*[(0, 0)] * i, (column[d - 1], column[d])], maxlen=i + 1)
    owed: deque[BigInteger] = deque([0] * j)
    for n in range(1, max_ones + 2):
        previous = column
        # The relation u c(u, z-1) - z c(u-1, z) = (iu - jz) c(u-j, z-i), at z = n - 1 and z = n.
        marked = ends[0][0]
        shorter = divexact((n - 1) * previous[0] + (j - d * n) * marked, n)
        under = previous[0] + shorter - marked
        marked = ends[1][1]
        beside = under + d * marked
        column = [under + beside - marked, beside]
        for u in range(n - 1, n - d, -1):
            if u < 1:
                column.append(mpz(0))
                continue
            weight = i * u - j * n
            known = weight * column[-1] - (weight - u) * previous[n - 1 - u]
            column.append(divexact(known, weight + n))
        ends.append((column[d - 1], column[d]))
        # owed[k] gathers count(u) + c(u, u+1) + ... + c(u, u+d), for u = n - j + k.
        for t in range(1, d + 1):
            owed[j - t] += column[t]
        count = column[0] - column[1] + owed.popleft()
        owed[-1] += count
        owed.append(0)
        yield int(count)
