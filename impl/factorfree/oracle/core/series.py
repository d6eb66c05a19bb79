"""The counts for each size up to some largest."""

from collections.abc import Iterator
from typing import NamedTuple

from gmpy2 import divexact, mpz

from factorfree.arguments import integer
from factorfree.oracle.core.counts import BigInteger
from factorfree.oracle.core.states import START
from factorfree.oracle.core.terms import terms_a_step
from factorfree.oracle.core.walks import Method, walk_from, zeros_to_walk
from factorfree.paths import Pattern

MAX_SERIES_ONES = 50_000


def series(pattern: Pattern, max_size: int, zeros: int | None) -> list[int]:
    """By the method that takes fewer big operations for each count."""
    j, i, last = pattern.j, pattern.i, integer("ones", max_size, 0, MAX_SERIES_ONES)
    terms = terms_a_step(j, i, last, zeros_to_walk(last, zeros))
    if zeros is None:
        if terms >= j - i:
            return list(by_columns(j, i, last))
        return list(downward(j, i, last, zeros, Method.TERMS))[::-1]
    # A staircase is slow to set up, and repays that sooner where the zeros are few.
    is_repaid = terms >= j or (4 * zeros < last and 4 * terms >= j + i)
    method = Method.STAIRCASE if is_repaid else Method.TERMS
    return list(downward(j, i, last, integer("zeros", zeros), method))[::-1]


def downward(j: int, i: int, last: int, zeros: int | None, method: Method) -> Iterator[int]:
    """A word is what may follow a first zero, so a walk can give each count."""
    walk = walk_from(j, i, last, zeros_to_walk(last, zeros) + 1, zeros is not None, method)
    for n in reversed(range(last + 1)):
        most = n if zeros is None else zeros
        words: BigInteger = 0
        if most <= n:
            words, walk = walk.by_zero(START, n, most + 1)
        yield int(words)


class Foot(NamedTuple):
    """What is kept of a column for the one i later: the counts at its last point (u, z)."""

    under: BigInteger
    """c(u, z-1)."""
    exactly: BigInteger
    """c(u, z)."""
    at_most: BigInteger
    """A(u, z)."""


def by_columns(j: int, i: int, last: int) -> Iterator[int]:
    """Column n is c(n, n), ..., c(n-d, n), and its sums are A(n-1, n), ..., A(n-d, n)."""
    d = j - i
    column, sums = [mpz(1), *[mpz(0)] * d], [mpz(0)] * d
    feet = [Foot(0, 0, 0)] * i
    for n in range(1, last + 2):
        foot = feet.pop(0)
        previous, column = column, _column(j, i, n, column, foot)
        sums = [column[0] + foot.at_most, *[sums[t] + column[t + 2] for t in range(d - 1)]]
        feet.append(Foot(previous[d - 1], column[d], sums[d - 1]))
        yield int(sums[0] - column[1])


def _column(j: int, i: int, n: int, previous: list[BigInteger], foot: Foot) -> list[BigInteger]:
    """Column n, from column n - 1 and the foot of column n - i. No divisor here can be 0."""
    d = j - i
    # The first two relations, at (n, n-1) and then at (n, n).
    shorter = divexact((n - 1) * previous[0] + (j - d * n) * foot.under, n)
    under = previous[0] + shorter - foot.under
    beside = under + d * foot.exactly
    column = [under + beside - foot.exactly, beside]
    # The third, at (n-t, n).
    for t in range(1, d):
        u = n - t
        w = i * u - j * n
        column.append(divexact(w * column[t] - (w - u) * previous[t - 1], w + n))
    return column
