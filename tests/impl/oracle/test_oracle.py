import json
import pickle
import random
import sys
import tracemalloc
from collections import Counter
from itertools import count, islice, product

import gmpy2
import numpy
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import factorfree_spec as spec
from factorfree import InvalidInput, Pattern, Words, label_rule
from factorfree.oracle import listing, rational
from factorfree.oracle.box_family import BoxFamily
from factorfree.oracle.pattern_family import PatternFamily
from factorfree_proofs import strategies
from factorfree_proofs.claims.answers import Class, listed_keys
from factorfree_proofs.claims.catalogue import ORACLE_CLAIMS
from factorfree_proofs.claims.claim import HELD
from factorfree_proofs.claims.expansions import expand
from factorfree_proofs.claims.oracle import Oracle
from support import DATA

WORDS = Words(5, 2)


@pytest.mark.parametrize(
    "entry", json.loads((DATA / "oeis.json").read_text()), ids=lambda e: e["id"]
)
def test_published_sequences(entry):
    kind, first, terms = entry["kind"], entry["first"], entry["terms"]
    by = "length" if kind == "by_length" else "ones"
    words = Words.avoiding(*entry["avoid"], by=by, alphabet=entry["alphabet"])
    if kind == "diagonal":
        computed = (words.count(n, zeros=n) for n in count(first))
    elif kind == "tri_ones_excess":
        computed = (words.count(n, zeros=n - k) for n in count(first) for k in range(n + 1))
    else:
        computed = map(words.count, count(first))
        assert words.series(first + len(terms) - 1)[first:] == terms
    assert list(islice(computed, len(terms))) == terms


def assert_every_operation(words, levels):
    of = Class(words.factors, words.by == "ones", words.alphabet)
    for key, claim in product(listed_keys("the spec", of, levels), ORACLE_CLAIMS.values()):
        oracle = Oracle(key, Pattern(2, 1))
        oracle.words = words
        assert {claim.check(oracle, question) for question in claim.over(key)} <= {HELD}


@given(st.lists(st.text("01", min_size=1, max_size=5), max_size=4))
@example(["1"])
@example(["0"])
@example(["11", "000"])
@example(["11100"])
def test_any_factors_by_ones_agree_with_the_spec(factors):
    levels = [spec.avoiding_by_ones(factors, ones) for ones in range(6)]
    assert_every_operation(Words.avoiding(*factors), levels)


@given(st.data(), st.sampled_from(["a", "10", "012", "TGCA", "é€"]))
def test_any_factors_by_length_agree_with_the_spec(data, alphabet):
    factors = data.draw(st.lists(st.text(alphabet, min_size=1, max_size=4), max_size=4))
    levels = [spec.avoiding_by_length(factors, length, alphabet) for length in range(5)]
    assert_every_operation(Words.avoiding(*factors, by="length", alphabet=alphabet), levels)


@given(strategies.patterns(), st.integers(0, 90), st.none() | st.integers(0, 90))
def test_the_three_ways_of_counting_agree(pattern, ones, zeros):
    fast, general = PatternFamily(pattern, zeros), BoxFamily((pattern.word,), zeros=zeros)
    assert fast.series(ones) == general.series(ones)
    assert fast.count(ones) == general.count(ones)


@pytest.mark.parametrize("pattern", [(2, 1), (5, 2), (9, 1), (400, 150)])
def test_series_and_count_agree_far_out(pattern):
    assert Words(*pattern).series(3_000)[-1] == Words(*pattern).count(3_000)


@pytest.mark.parametrize("pattern", [(2, 1), (3, 1), (5, 2), (7, 1)])
def test_the_generating_function_and_the_label_rule_give_the_counts(pattern):
    words = Words(*pattern)
    assert expand(words.generating_function(), 26) == words.series(25)
    assert label_rule(Pattern(*pattern)).counts(25) == words.series(25)
    assert "x^{" in words.generating_function().latex()


def test_long_words_are_counted_by_the_formula():
    words = Words.avoiding("0000", "0010", "0101", by="length")
    assert words.count(2_500) == words.series(2_500)[-1]
    assert Words.avoiding("11", by="length").count(10**6) == gmpy2.fib(10**6 + 2)
    assert Words.avoiding("0", "1", by="length").count(5_000) == 0


def test_fast_paths_are_chosen_when_they_apply():
    assert Words.avoiding("1111100", "011111001") == WORDS
    assert Words.avoiding("1111100").count(100_000) == WORDS.count(100_000)


@pytest.mark.parametrize(
    ("words", "size"),
    [(WORDS, 1_000), (Words.avoiding("101"), 300), (Words.avoiding("00", by="length"), 3_000)],
    ids=repr,
)
def test_large_sizes(words, size):
    first = list(islice(words.iterate(size), 3))
    assert first == [words.unrank(size, index) for index in range(3)]
    index = random.Random(1).randrange(words.count(size) - 1)
    word = words.unrank(size, index)
    assert word in words
    assert words.rank(word) == index
    assert word < words.unrank(size, index + 1)


@pytest.mark.parametrize("factors", [["1111100"], ["11", "000"], ["010", "0110"]])
def test_listing_is_right_when_tails_are_short_and_often_forgotten(monkeypatch, factors):
    monkeypatch.setattr(listing, "MAX_CACHED_TAILS", 60)
    assert list(Words.avoiding(*factors).iterate(7)) == spec.avoiding_by_ones(factors, 7)


def test_listing_long_words_over_many_letters_holds_little():
    words = Words.avoiding("ab", by="length", alphabet="a-zA-Z0-9")
    tracemalloc.start()
    try:
        assert next(words.iterate(10_000)) == "0" * 10_000
        assert tracemalloc.get_traced_memory()[1] < 15_000_000
    finally:
        tracemalloc.stop()


def test_a_formula_too_large_to_multiply_is_refused():
    with pytest.raises(InvalidInput, match="past the limit"):
        rational.coefficient([1], [1, -(2**400)], 10**7)


def test_an_empty_class_is_an_ordinary_answer():
    words = Words.avoiding("11", "00", "101")
    assert (words.count(500), list(words.iterate(500)), words.sample(5, count=0)) == (0, [], [])
    with pytest.raises(InvalidInput, match="nothing to sample"):
        words.sample(5)


def test_sampling_is_uniform_by_chi_squared():
    seen = Counter(Words(3, 1).sample(4, count=86 * 200, seed=7))
    assert len(seen) == 86
    # For 85 degrees of freedom, 0.1% of the distribution lies beyond each bound.
    assert 50 < sum((times - 200) ** 2 / 200 for times in seen.values()) < 132


def test_no_answer_depends_on_an_earlier_call():
    state, digits = random.getstate(), sys.get_int_max_str_digits()
    before = WORDS.sample(40, count=3, seed=1)
    WORDS.sample(200), WORDS.series(30).clear(), WORDS.count(20_000)
    assert pickle.loads(pickle.dumps(WORDS)).sample(40, count=3, seed=1) == before
    assert (random.getstate(), sys.get_int_max_str_digits()) == (state, digits)
    with pytest.raises(AttributeError):
        WORDS.factors = ()


@pytest.mark.parametrize("number", [numpy.int8, numpy.uint64, gmpy2.mpz])
def test_foreign_integers_go_in_and_plain_ones_come_out(number):
    words, n = Words(number(5), number(2)), number(100)
    answers = [words.count(n), words.count(n, zeros=n), *words.series(n), words.rank("1")]
    assert {type(answer) for answer in answers} == {int}
    assert words.unrank(n, number(9)) == WORDS.unrank(100, 9)
    assert words.sample(n, count=number(2), seed=number(3)) == WORDS.sample(100, count=2, seed=3)


@pytest.mark.parametrize("bad", [2.0, True, numpy.True_, numpy.float64(2), gmpy2.mpfr(2), "2", -1])
@pytest.mark.parametrize(
    "call",
    [
        WORDS.count,
        WORDS.series,
        WORDS.iterate,
        WORDS.sample,
        lambda n: WORDS.count(3, zeros=n),
        lambda n: WORDS.series(3, zeros=n),
        lambda n: WORDS.of_size(3, zeros=n),
        lambda n: WORDS.rank("1100", zeros=n),
        lambda n: WORDS.unrank(3, 0, zeros=n),
        lambda n: WORDS.sample(3, zeros=n),
        lambda n: WORDS.unrank(n, 0),
        lambda n: WORDS.unrank(3, n),
        lambda n: WORDS.sample(3, count=n),
        lambda n: WORDS.sample(3, seed=n),
    ],
)
def test_other_numbers_are_refused(call, bad):
    with pytest.raises(InvalidInput):
        call(bad)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: Words.avoiding(""), "cannot be empty"),
        (lambda: Words.avoiding("012"), "letter '2'"),
        (lambda: Words.avoiding([11]), "must be a str"),
        (lambda: Words.avoiding("0", alphabet="012"), "needs the alphabet 01"),
        (lambda: Words.avoiding("0", by="length", alphabet="0,1"), "cannot be a letter"),
        (lambda: Words.avoiding("0", by="length", alphabet="010"), "repeats '0'"),
        (lambda: Words.avoiding("0", by="size"), "'ones' or 'length'"),
        (lambda: Words.avoiding("0", by="lenght"), "did you mean 'length'"),
        (lambda: Words.avoiding("101").count(10**6), "past the limit"),
        (lambda: Words.avoiding("101").unrank(10**5, 0), "past the limit"),
        (lambda: Words.avoiding("101").generating_function(), "only for one factor"),
        (lambda: Words(300, 299).sample(10**6), "past the limit"),
        (lambda: WORDS.count(10**5000), "past the limit"),
        (lambda: WORDS.unrank(3, 10**5000), "out of range"),
        (lambda: WORDS.rank("1111100"), "contains 1111100"),
        (lambda: WORDS.rank("001"), "more zeros"),
        (lambda: [0, 1] in WORDS, "must be a str"),
    ],
)
def test_bad_questions(call, cause):
    with pytest.raises(InvalidInput, match=cause):
        call()


def test_a_wrong_letter_is_found_anywhere_in_a_word():
    assert [word in WORDS for word in ("", "x1", "1x1", "1 ", "01")] == [
        True,
        False,
        False,
        False,
        True,
    ]


def test_why_not_explains_the_same_text_that_membership_judged():
    class Named(str):
        def __str__(self):
            return "name"

    assert Named("101") not in Words(3, 1)
    assert Words(3, 1).why_not(Named("101")).startswith("has the letter 'n'")
