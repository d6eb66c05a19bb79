"""Each operation of the oracle, against a key of right answers."""

import random
from collections.abc import Callable, Iterator
from io import StringIO
from itertools import islice, zip_longest
from typing import Any, NamedTuple

from factorfree import Words
from factorfree.oracle.choice import pattern_of
from factorfree_proofs.claims.answers import Key

MAX_TERMS_EXPANDED = 30


class Comparison(NamedTuple):
    """One question put to the oracle."""

    size: int
    question: str
    expected: object
    actual: object
    word: str = ""


OracleClaim = Callable[[Words, Key], Iterator[Comparison]]


def oracle_membership(words: Words, key: Key) -> Iterator[Comparison]:
    """`in` accepts the words of the class, and refuses all others."""
    for level in key.levels:
        for word in level.candidates():
            yield Comparison(level.size, "membership", level.has(word), word in words, word)


def oracle_count(words: Words, key: Key) -> Iterator[Comparison]:
    """`count` is right by ones, and by ones and zeros."""
    for size in key.sizes:
        yield Comparison(size, "count", key.counts[size], words.count(size))
    for level in key.levels:
        for zeros, count in level.by_zeros.items():
            actual = words.count(level.size, zeros=zeros)
            yield Comparison(level.size, f"count with {zeros} zeros", count, actual)


def oracle_series(words: Words, key: Key) -> Iterator[Comparison]:
    """`series` gives the count of each size."""
    for size in key.sizes:
        expected, actual = key.counts[: size + 1], words.series(size)
        pairs = enumerate(zip_longest(expected, actual))
        n = next((n for n, (right, term) in pairs if right != term), 0)
        yield Comparison(size, f"series from size {n}", expected[n:], actual[n:])


def oracle_list(words: Words, key: Key) -> Iterator[Comparison]:
    """`iterate` and `write` give each word once, in order."""
    for level in key.levels:
        size, listings = level.size, [list(islice(words.iterate(level.size), level.listed))]
        if level.listed > level.total:
            words.write(size, written := StringIO())
            listings.append(written.getvalue().splitlines())
        for listing in listings:
            for place, (word, rank) in enumerate(zip(listing, level.ranks(listing), strict=True)):
                yield Comparison(size, "the place in the list of", rank, place, word)
            yield Comparison(size, "words listed", min(level.listed, level.total), len(listing))


def oracle_rank(words: Words, key: Key) -> Iterator[Comparison]:
    """`rank` gives each word's place in the sorted list."""
    for level in key.levels:
        for word, rank in zip(level.members, level.ranks(level.members), strict=True):
            yield Comparison(level.size, "rank", rank, words.rank(word), word)


def oracle_unrank(words: Words, key: Key) -> Iterator[Comparison]:
    """`unrank` gives the word at each place in the sorted list."""
    for level in key.levels:
        for word, rank in zip(level.members, level.ranks(level.members), strict=True):
            actual = words.unrank(level.size, rank or 0)
            yield Comparison(level.size, "unrank of the rank of", word, actual, word)


def oracle_sample(words: Words, key: Key) -> Iterator[Comparison]:
    """`sample` takes the words at a seeded stream of uniform ranks, and so is exactly uniform."""
    for level in (level for level in key.levels if level.total):
        size, stream = level.size, random.Random(level.size)
        sample = words.sample(size, count=level.sampled, seed=size)
        for word, rank in zip(sample, level.ranks(sample), strict=True):
            expected = stream.randrange(level.total)
            yield Comparison(size, "the rank of the next sample,", expected, rank, word)
        yield Comparison(size, "words sampled", level.sampled, len(sample))


def oracle_generating_function(words: Words, key: Key) -> Iterator[Comparison]:
    """The generating function expands to the counts."""
    if words.by == "length" or pattern_of(words.factors):
        counts = key.counts[:MAX_TERMS_EXPANDED]
        terms = expand(words.generating_function(), len(counts))
        for size, (count, term) in enumerate(zip(counts, terms, strict=False)):
            yield Comparison(size, "the coefficient", count, term)
        yield Comparison(0, "terms from x^0 up", len(counts), len(terms))


def expand(function: Any, terms: int) -> list[Any]:
    """The first coefficients, from the SymPy expression and its equation alone."""
    import sympy
    from sympy.polys.ring_series import rs_mul, rs_pow, rs_series_inversion

    symbols = sympy.symbols("x T")
    ring, x = sympy.ring("x", sympy.QQ)
    # The expression has a removable pole at 0, which costs a few terms.
    precision = terms + 4

    def substitute(expression: Any, series: Any) -> Any:
        return sum(
            (
                rs_mul(ring(int(c)) * x**a, rs_pow(series, b, x, precision), x, precision)
                for (a, b), c in sympy.Poly(expression, *symbols).terms()
            ),
            ring.zero,
        )

    t = ring.one
    for _ in range(precision if function.equation is not None else 0):
        t = substitute(function.equation.rhs, t)
    above, below = (substitute(p, t) for p in sympy.fraction(sympy.together(function.expression)))
    (pole,) = min(below.monoms())
    quotient = rs_mul(above, rs_series_inversion(below // x**pole, x, precision), x, precision)
    coefficients = [quotient.get((n,), 0) for n in range(pole + terms)]
    kept = coefficients if any(coefficients[:pole]) else coefficients[pole:]
    return [int(c) if c == int(c) else str(c) for c in kept]


ORACLE_CLAIMS: tuple[OracleClaim, ...] = (
    oracle_membership,
    oracle_count,
    oracle_series,
    oracle_list,
    oracle_rank,
    oracle_unrank,
    oracle_sample,
    oracle_generating_function,
)
