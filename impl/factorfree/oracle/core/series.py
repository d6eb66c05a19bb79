"""The counts for each size up to some largest."""

from collections.abc import Iterator
from typing import NamedTuple

from gmpy2 import divexact, mpz

from factorfree.arguments import integer
from factorfree.oracle.core.counts import BigInteger
from factorfree.oracle.core.terms import terms_a_step, terms_at
from factorfree.paths import Pattern

MAX_SERIES_ONES = 50_000


def series(pattern: Pattern, max_size: int) -> list[int]:
    """By the method that takes fewer big operations for each count."""
    j, i, last = pattern.j, pattern.i, integer("ones", max_size, 0, MAX_SERIES_ONES)
    if terms_a_step(j, last) >= j - i:
        return list(by_columns(j, i, last))
    return list(downward_by_terms(j, i, last))[::-1]


def downward_by_terms(j: int, i: int, last: int) -> Iterator[int]:
    terms = terms_at(j, i, last)
    for n in reversed(range(last + 1)):
        terms = terms.lowered(n, n)
        yield int(terms.total())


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
