"""Every way of ranking gives the same answers, and each is taken when it pays."""

import random
import tracemalloc
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

import factorfree_spec as spec
from factorfree import InvalidInput, Pattern, Words
from factorfree.oracle import keeping
from factorfree.oracle.automaton import automaton_avoiding
from factorfree.oracle.box_ranker import BoxRanker
from factorfree.oracle.boxes import Box, moves_avoiding
from factorfree.oracle.core import counts, series
from factorfree.oracle.core.ranks import ranks
from factorfree.oracle.core.walks import Method
from factorfree.oracle.length_rankers import BlockRanker, LetterRanker
from factorfree.oracle.pattern_family import PatternFamily

PATTERNS = [Pattern(j, i) for j in range(2, 8) for i in range(1, j)]


def assert_ranks(ranker, listed):
    assert ranker.total == len(listed)
    assert list(map(ranker.unrank, range(len(listed)))) == listed
    assert list(map(ranker.rank, listed)) == list(range(len(listed)))


def having(zeros, words):
    return [word for word in words if zeros in (None, word.count("0"))]


def walkers(pattern, ones, zeros):
    return [ranks(pattern, ones, zeros, method) for method in (Method.STAIRCASE, Method.TERMS)]


def hugging(pattern, ones, across, down):
    """Zeros until the ones and zeros left are as `across` to `down`, and then along that line."""
    times = ones // across
    return "1" * (ones % across) + "0" * (ones - times * down) + ("1" * across + "0" * down) * times


@pytest.mark.parametrize("pattern", PATTERNS[:6], ids=str)
def test_both_walks_rank_every_small_word(pattern):
    for ones in range(6):
        level = spec.avoiding_by_ones([pattern.word], ones)
        for zeros in None, *range(ones + 2):
            for ranker in walkers(pattern, ones, zeros):
                assert_ranks(ranker, having(zeros, level))


@pytest.mark.parametrize("pattern", PATTERNS, ids=str)
@pytest.mark.parametrize("zeros", [None, 60, 23])
def test_both_walks_agree_with_the_table_on_extreme_and_random_words(pattern, zeros):
    (j, i), stream = (pattern.j, pattern.i), random.Random(0)
    table = ranks(pattern, 60, zeros, Method.TABLE)
    near = [0, *(stream.randrange(table.total) >> shift for shift in range(0, 100, 20))]
    words = [table.unrank(n) for offset in near for n in (offset, table.total - 1 - offset)]
    words += [hugging(pattern, 60, j - 1, i), hugging(pattern, 60, j, i - 1)]
    members = having(zeros, filter(Words(pattern).__contains__, words))
    for ranker, word in product(walkers(pattern, 60, zeros), members):
        assert ranker.rank(word) == table.rank(word)
        assert ranker.unrank(table.rank(word)) == word


@pytest.mark.parametrize(
    ("j", "i", "line"),
    [*product([2, 7], [1], ["upper"]), *product([5, 7], [2, 4], ["upper", "lower"])],
)
def test_a_word_along_a_line_takes_only_a_few_closed_sums(monkeypatch, j, i, line):
    """The proof holds wherever an escort stands, so only this sees one that is out of place."""
    sums, summed, pattern = [], counts.with_at_most, Pattern(j, i)
    ranker = ranks(pattern, 800, None, Method.STAIRCASE)
    monkeypatch.setattr(counts, "with_at_most", lambda *a: sums.append(a) or summed(*a))
    word = hugging(pattern, 800, j - 1, i)
    if line == "lower":
        # The staircase's row lies i below the word.
        word = hugging(pattern, 800, j, i - 1).replace("0", "", i - 1)
    assert ranker.unrank(ranker.rank(word)) == word
    assert 0 < len(sums) <= 16 * (j + i)


@given(st.lists(st.text("01", min_size=1, max_size=4), max_size=3), st.integers(0, 5), st.data())
def test_any_stride_by_ones(factors, ones, data):
    minimal = Words.avoiding(factors).factors
    automaton = automaton_avoiding(minimal, "01")
    box = Box(moves_avoiding(minimal, "01"), ones, ones, is_exact=False)
    ranker = BoxRanker(automaton, box, data.draw(st.integers(1, 6)))
    assert_ranks(ranker, spec.avoiding_by_ones(factors, ones))


@given(st.sampled_from(["0", "01", "+01"]), st.integers(0, 4), st.integers(0, 3), st.data())
def test_any_stride_with_fixed_zeros(alphabet, others, zeros, data):
    factors = data.draw(st.lists(st.text(alphabet, min_size=1, max_size=4), max_size=3))
    minimal = Words.avoiding(factors, by="length", alphabet=alphabet).factors
    automaton = automaton_avoiding(minimal, alphabet)
    box = Box(moves_avoiding(minimal, alphabet), others, zeros, is_exact=True)
    ranker = BoxRanker(automaton, box, data.draw(st.integers(1, 6)))
    assert_ranks(ranker, having(zeros, spec.avoiding_by_length(factors, others + zeros, alphabet)))


@given(st.lists(st.text("abc", min_size=1, max_size=4), max_size=4), st.integers(0, 5), st.data())
def test_any_stride_or_block_by_length(factors, length, data):
    minimal = Words.avoiding(factors, by="length", alphabet="abc").factors
    for kind in LetterRanker, BlockRanker:
        ranker = kind(automaton_avoiding(minimal, "abc"), length, data.draw(st.integers(1, 4)))
        assert_ranks(ranker, spec.avoiding_by_length(factors, length, "abc"))


@pytest.mark.parametrize("pattern", [*PATTERNS, Pattern(40, 1), Pattern(40, 39)], ids=str)
def test_the_recurrence_and_the_terms_give_one_series(pattern):
    downward = list(series.downward(pattern.j, pattern.i, 100, None, Method.TERMS))
    assert list(series.by_columns(pattern.j, pattern.i, 100)) == downward[::-1]


@pytest.mark.parametrize("method", Method)
def test_each_method_gives_plain_ints_and_refuses_what_has_no_place(method):
    ranker = ranks(Pattern(3, 1), 4, None, method)
    assert {type(ranker.total), type(ranker.rank("110101"))} == {int}
    for word in "111", "11101", "0000011011", "11x11":
        with pytest.raises(InvalidInput, match="not among the words of size 4"):
            ranker.rank(word)
    with pytest.raises(InvalidInput, match="not among the words of size 4"):
        ranks(Pattern(3, 1), 4, 3, method).rank("110101")
    for index in -1, ranker.total:
        with pytest.raises(InvalidInput, match="out of range"):
            ranker.unrank(index)


@pytest.mark.parametrize(
    ("words", "size"),
    [(Words(5, 2), 1_000), (Words.avoiding("GAATTC", by="length", alphabet="ACGT"), 10_000)],
    ids=repr,
)
def test_one_query_builds_no_large_table(words, size):
    keeping.forget()
    tracemalloc.start()
    try:
        words.sample(size, seed=0)
        assert tracemalloc.get_traced_memory()[1] < 20_000_000
    finally:
        tracemalloc.stop()


def test_many_queries_earn_a_table_and_old_tables_make_room(monkeypatch):
    keeping.forget()
    family = PatternFamily(Pattern(5, 2))
    _, table = family.ways(500)
    rankers = [keeping.ranker_for(family, 500) for _ in range(table.queries + 1)]
    assert rankers[0] is rankers[-3] is not rankers[-2] is rankers[-1]
    monkeypatch.setattr(keeping, "MAX_KEPT_BYTES", table.bytes)
    keeping.ranker_for(family, 10)
    assert keeping.ranker_for(family, 500) is not rankers[-1]


@pytest.mark.parametrize("words", [Words(5, 2), Words(300, 7)], ids=repr)
@pytest.mark.parametrize("zeros", [None, 6_000, 2_400])
def test_a_word_far_past_any_table(words, zeros):
    (word,) = words.sample(6_000, seed=1, zeros=zeros)
    assert words.why_not(word, 6_000, zeros=zeros) is None
    total = words.count(6_000, zeros=zeros)
    assert words.rank(word, zeros=zeros) == random.Random(1).randrange(total)
    with pytest.raises(InvalidInput, match="past the limit"):
        words.unrank(10_000_000, 0, zeros=zeros)
