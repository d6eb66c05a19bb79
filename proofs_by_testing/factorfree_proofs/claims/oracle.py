"""Each operation of the oracle, against a key of right answers."""

import random
from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from io import StringIO
from itertools import islice, zip_longest
from typing import Any, NamedTuple

import factorfree_spec as spec
from factorfree import MarkedPath, Pattern, Words
from factorfree.arguments import abridge, describe
from factorfree.oracle import keeping
from factorfree.oracle.choice import pattern_of
from factorfree_proofs.claims.answers import Counted, Key, Listed
from factorfree_proofs.claims.claim import HELD, Failure, Outcome, claim

MAX_TERMS_EXPANDED = 30

Ranked = list[tuple[str, int | None]]
"""Words that the oracle gave, each with its true rank."""


class Question(NamedTuple):
    size: int
    asked: Any
    """A word, a number of zeros or a place; None for the size as a whole."""
    expected: Any


class Oracle:
    """The oracle for the class of a key. A long answer is asked for once, and kept."""

    def __init__(self, key: Key, pattern: Pattern) -> None:
        # Which method answers depends on what was asked before.
        keeping.forget()
        factors, by_ones, alphabet = key.of
        self.words = Words.avoiding(*factors, by="ones" if by_ones else "length", alphabet=alphabet)
        self._key, self._pattern = key, pattern
        self._levels = {level.size: level for level in key.levels}
        self.listings, self.sample = cache(self._listings), cache(self._sample)

    def _listings(self, size: int) -> list[Ranked]:
        level = self._levels[size]
        listings = [list(islice(self.words.iterate(size), level.listed))]
        if level.listed > level.total:
            self.words.write(size, written := StringIO())
            listings.append(written.getvalue().splitlines())
        return [_ranked(level, listing) for listing in listings]

    def _sample(self, size: int) -> Ranked:
        level = self._levels[size]
        return _ranked(level, self.words.sample(size, count=level.sampled, seed=size))

    @cached_property
    def terms(self) -> list[Any]:
        return expand(self.words.generating_function(), len(self._key.counts[:MAX_TERMS_EXPANDED]))

    def judge(self, what: str, expected: object, actual: object, word: str = "") -> Outcome:
        if actual == expected:
            return HELD
        return Failure(
            expected=f"{what} {abridge(word)}: {_shown(expected)}, by {self._key.source}",
            actual=f"{_shown(actual)}, from {self.words!r}",
            path=MarkedPath(self._pattern, word) if spec.is_in_f(word) else None,
        )


def candidates(key: Key) -> Iterator[Question]:
    for level in key.levels:
        for word in dict.fromkeys(level.candidates()):
            yield Question(level.size, word, level.has(word))


def sizes(key: Key) -> Iterator[Question]:
    return (Question(size, None, key.counts[: size + 1]) for size in key.sizes)


def sizes_and_zeros(key: Key) -> Iterator[Question]:
    yield from (Question(size, None, key.counts[size]) for size in key.sizes)
    for level in key.levels:
        yield from (Question(level.size, zeros, count) for zeros, count in level.by_zeros.items())


def places(key: Key) -> Iterator[Question]:
    for level in key.levels:
        length = min(level.listed, level.total)
        yield from (Question(level.size, place, length) for place in (*range(length), None))


def members(key: Key) -> Iterator[Question]:
    for level in key.levels:
        yield from (Question(level.size, *ranked) for ranked in _ranked(level, level.members))


def draws(key: Key) -> Iterator[Question]:
    """Each rank that the seeded stream gives, with the turns at which it does."""
    for level in (level for level in key.levels if level.total):
        stream, turns = random.Random(level.size), dict[int, list[int]]()
        for turn in range(level.sampled):
            turns.setdefault(stream.randrange(level.total), []).append(turn)
        yield Question(level.size, None, level.sampled)
        yield from (Question(level.size, when, rank) for rank, when in turns.items())


def powers(key: Key) -> Iterator[Question]:
    if not key.of.by_ones or pattern_of(key.of.factors):
        counts = key.counts[:MAX_TERMS_EXPANDED]
        yield Question(0, None, len(counts))
        yield from (Question(size, size, count) for size, count in enumerate(counts))


@claim(over=candidates)
def oracle_membership(oracle: Oracle, question: Question) -> Outcome:
    """The test `word in words` accepts the words of the class, and refuses all others."""
    word = question.asked
    return oracle.judge("membership", question.expected, word in oracle.words, word)


@claim(over=sizes_and_zeros)
def oracle_count(oracle: Oracle, question: Question) -> Outcome:
    """`count` gives the number of words with so many ones, and with so many ones and zeros."""
    what = "count" if question.asked is None else f"count with {question.asked} zeros"
    actual = oracle.words.count(question.size, zeros=question.asked)
    return oracle.judge(what, question.expected, actual)


@claim(over=sizes)
def oracle_series(oracle: Oracle, question: Question) -> Outcome:
    """`series` gives the count of each size."""
    expected, actual = question.expected, oracle.words.series(question.size)
    pairs = enumerate(zip_longest(expected, actual))
    n = next((n for n, (right, term) in pairs if right != term), 0)
    return oracle.judge(f"series from size {n}", expected[n:], actual[n:])


@claim(over=places)
def oracle_list(oracle: Oracle, question: Question) -> Outcome:
    """`iterate` and `write` give each word once, in order."""
    place = question.asked
    for listing in oracle.listings(question.size):
        if place is not None and place < len(listing):
            word, rank = listing[place]
            if rank != place:
                return oracle.judge("the place in the list of", rank, place, word)
        elif len(listing) != question.expected:
            return oracle.judge("words listed", question.expected, len(listing))
    return HELD


@claim(over=members)
def oracle_rank(oracle: Oracle, question: Question) -> Outcome:
    """`rank` gives each word's place in the sorted list."""
    word = question.asked
    return oracle.judge("rank", question.expected, oracle.words.rank(word), word)


@claim(over=members)
def oracle_unrank(oracle: Oracle, question: Question) -> Outcome:
    """`unrank` gives the word at each place in the sorted list."""
    word, actual = question.asked, oracle.words.unrank(question.size, question.expected)
    return oracle.judge("unrank of the rank of", word, actual, word)


@claim(over=draws)
def oracle_sample(oracle: Oracle, question: Question) -> Outcome:
    """`sample` takes the words at a seeded stream of uniform ranks, and so is exactly uniform."""
    sample = oracle.sample(question.size)
    if question.asked is None:
        return oracle.judge("words sampled", question.expected, len(sample))
    for word, rank in (sample[turn] for turn in question.asked):
        if rank != question.expected:
            return oracle.judge("the rank of the next sample,", question.expected, rank, word)
    return HELD


@claim(over=powers)
def oracle_generating_function(oracle: Oracle, question: Question) -> Outcome:
    """The generating function expands to the counts."""
    if question.asked is None:
        return oracle.judge("terms from x^0 up", question.expected, len(oracle.terms))
    return oracle.judge("the coefficient", question.expected, oracle.terms[question.size])


def _ranked(level: Listed | Counted, words: Sequence[str]) -> Ranked:
    return list(zip(words, level.ranks(words), strict=True))


def _shown(answer: object) -> str:
    if isinstance(answer, list):
        return abridge(", ".join(map(_shown, answer)), 120)
    if isinstance(answer, int) and answer.bit_length() > 200:
        return f"{describe(answer)} that ends in {abs(answer) % 10**12:012}"
    return abridge(answer, 120) if isinstance(answer, str) else describe(answer)


def expand(function: Any, terms: int) -> list[Any]:
    """The first coefficients, from the SymPy expression and its equation alone."""
    import sympy
    from sympy.polys.ring_series import rs_mul, rs_pow, rs_series_inversion, rs_trunc

    symbols = sympy.symbols("x T")
    ring, x = sympy.ring("x", sympy.QQ)
    # The expression has a removable pole at 0, which costs a few terms.
    precision = terms + 4

    def substitute(polynomial: Any, series: Any, order: int) -> Any:
        parts = (int(c) * x**a * rs_pow(series, b, x, order) for (a, b), c in polynomial.terms())
        return rs_trunc(sum(parts, ring.zero), x, order)

    t = ring.one
    if function.equation is not None:
        right = sympy.Poly(function.equation.rhs, *symbols)
        # Each round settles one more coefficient.
        for order in range(1, precision + 1):
            t = substitute(right, t, order)
    fraction = sympy.fraction(sympy.together(function.expression))
    above, below = (substitute(sympy.Poly(part, *symbols), t, precision) for part in fraction)
    (pole,) = min(below.monoms())
    quotient = rs_mul(above, rs_series_inversion(below // x**pole, x, precision), x, precision)
    coefficients = [quotient.get((n,), 0) for n in range(pole + terms)]
    kept = coefficients if any(coefficients[:pole]) else coefficients[pole:]
    return [int(c) if c == int(c) else str(c) for c in kept]
