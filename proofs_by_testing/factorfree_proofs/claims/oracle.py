"""Each operation of the oracle, against a list of the right words."""

import random
from collections import Counter
from collections.abc import Callable, Iterator
from io import StringIO
from itertools import zip_longest
from typing import Any, NamedTuple

import factorfree_spec as spec
from factorfree import Words

SAMPLES = 200


class Comparison(NamedTuple):
    """One question put to the oracle."""

    question: str
    expected: object
    actual: object
    word: str = ""


Levels = list[list[str]]
"""The right words of each size from 0, in order. A claim asks about the last size."""
OracleClaim = Callable[[Words, Levels], Iterator[Comparison]]


def oracle_membership(words: Words, levels: Levels) -> Iterator[Comparison]:
    """`in` accepts the words of the class, and refuses all others of the same size."""
    size, right = len(levels) - 1, set(levels[-1])
    if words.by == "ones":
        in_f = list(spec.words_in_f(size))
        candidates = in_f + [word + "0" for word in in_f if len(word) == 2 * size]
    else:
        candidates = spec.avoiding_by_length([], size, words.alphabet)
    for word in candidates:
        yield Comparison("membership", word in right, word in words, word)


def oracle_count(words: Words, levels: Levels) -> Iterator[Comparison]:
    """`count` is right by ones, and by ones and zeros."""
    size = len(levels) - 1
    yield Comparison("count", len(levels[-1]), words.count(size))
    if words.by == "ones":
        by_zeros = Counter(word.count("0") for word in levels[-1])
        for zeros in range(size + 2):
            actual = words.count(size, zeros=zeros)
            yield Comparison(f"count with {zeros} zeros", by_zeros[zeros], actual)


def oracle_series(words: Words, levels: Levels) -> Iterator[Comparison]:
    """`series` gives the count of each size."""
    yield Comparison("series", list(map(len, levels)), words.series(len(levels) - 1))


def oracle_list(words: Words, levels: Levels) -> Iterator[Comparison]:
    """`iterate` and `write` give each word once, in order."""
    size = len(levels) - 1
    words.write(size, written := StringIO())
    for listing in words.iterate(size), written.getvalue().splitlines():
        for expected, actual in zip_longest(levels[-1], listing):
            yield Comparison("the next word", expected, actual, expected or "")


def oracle_rank(words: Words, levels: Levels) -> Iterator[Comparison]:
    """`rank` gives each word's place in the sorted list."""
    for index, word in enumerate(levels[-1]):
        yield Comparison("rank", index, words.rank(word), word)


def oracle_unrank(words: Words, levels: Levels) -> Iterator[Comparison]:
    """`unrank` gives the word at each place in the sorted list."""
    for index, word in enumerate(levels[-1]):
        yield Comparison(f"unrank {index}", word, words.unrank(len(levels) - 1, index), word)


def oracle_sample(words: Words, levels: Levels) -> Iterator[Comparison]:
    """`sample` takes the words at a seeded stream of uniform ranks, and so is exactly uniform."""
    size, right = len(levels) - 1, levels[-1]
    ranks = random.Random(size)
    for actual in words.sample(size, count=SAMPLES, seed=size) if right else ():
        expected = right[ranks.randrange(len(right))]
        yield Comparison("the next sample", expected, actual, expected)


def oracle_generating_function(words: Words, levels: Levels) -> Iterator[Comparison]:
    """The generating function expands to the counts."""
    if words.by == "length" or len(words.factors) == 1:
        actual = expand(words.generating_function(), len(levels))
        yield Comparison("the expansion", list(map(len, levels)), actual)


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
