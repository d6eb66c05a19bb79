"""The words with exactly so many zeros."""

import random
from collections import Counter
from itertools import islice
from math import comb

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import factorfree_spec as spec
from factorfree import InvalidInput, Words
from factorfree.oracle import listing
from factorfree_proofs import check
from support import assert_refused

FACTORS = st.lists(st.text("01", min_size=1, max_size=5), max_size=4)


def assert_each_number_of_zeros(words, size, level):
    for zeros in range(size + 2):
        expected = [word for word in level if word.count("0") == zeros]
        assert list(words.iterate(size, zeros=zeros)) == expected
        assert words.count(size, zeros=zeros) == len(expected)
        assert [word for word in level if not words.why_not(word, size, zeros=zeros)] == expected
        assert words.series(size, zeros=zeros) == [
            words.count(smaller, zeros=zeros) for smaller in range(size + 1)
        ]
        places, sequence = range(len(expected)), words.of_size(size, zeros=zeros)
        assert [words.unrank(size, place, zeros=zeros) for place in places] == expected
        assert [words.rank(word, zeros=zeros) for word in expected] == list(places)
        assert (len(sequence), list(sequence)) == (len(expected), expected)
        assert list(sequence[::-2]) == expected[::-2]
        assert [word for word in level if word in sequence[1:]] == expected[1:]
        stream = random.Random(size)
        draws = [expected[stream.randrange(len(expected))] for _ in expected[:3]]
        assert words.sample(size, count=len(draws), seed=size, zeros=zeros) == draws


@given(FACTORS, st.integers(0, 6))
@example(["11100"], 6)
@example(["11", "000"], 6)
def test_by_ones(factors, ones):
    level = spec.avoiding_by_ones(factors, ones)
    assert_each_number_of_zeros(Words.avoiding(factors), ones, level)


@given(st.data(), st.sampled_from(["0", "01", "01", "012", "+0a"]), st.integers(0, 6))
def test_by_length(data, alphabet, length):
    factors = data.draw(st.lists(st.text(alphabet, min_size=1, max_size=4), max_size=4))
    words = Words.avoiding(factors, by="length", alphabet=alphabet)
    assert_each_number_of_zeros(words, length, spec.avoiding_by_length(factors, length, alphabet))


@pytest.mark.parametrize("factors", [["1110"], ["11", "000"], ["010", "0110"]])
def test_with_short_tails(monkeypatch, factors):
    monkeypatch.setattr(listing, "MAX_CACHED_TAILS", 60)
    assert_each_number_of_zeros(Words.avoiding(factors), 7, spec.avoiding_by_ones(factors, 7))


def test_a_few_words_are_found_in_a_vast_class(cli):
    ran = cli("list --avoid 101 --length 200 --zeros 1")
    assert ran.out.split() == ["0" + "1" * 199, "1" * 199 + "0"]
    assert cli("list --avoid 11 --ones 300 --zeros 299").out == "10" * 299 + "1\n"
    assert cli("list --avoid 11 --ones 300 --zeros 298") == (0, "", "")
    assert list(islice(Words(5, 2).iterate(5_000, zeros=2), 1)) == ["00" + "1" * 5_000]


def test_a_few_zeros_allow_far_longer_words():
    assert Words.avoiding("101").sample(20_000, zeros=1, seed=0)[0].strip("1") == "0"
    assert Words.avoiding("101").series(20_000, zeros=1)[-1] == 2
    assert Words(3, 1).unrank(400_000, 2, zeros=1) == "110" + "1" * 399_998


def test_a_balanced_sample_is_uniform_by_chi_squared():
    seen = Counter(Words(3, 1).sample(4, count=50 * 200, seed=7, zeros=4))
    assert len(seen) == 50
    # For 49 degrees of freedom, 0.1% of the distribution lies beyond each bound.
    assert 23 < sum((times - 200) ** 2 / 200 for times in seen.values()) < 86


def test_a_sequence_says_its_zeros():
    sequence = Words(3, 1).of_size(2, zeros=1)
    assert repr(sequence[1:]) == "Words(3, 1).of_size(2, zeros=1)[1:3:1]"
    assert sequence.index("110") == 2
    with pytest.raises(ValueError, match="is not in"):
        sequence.index("0011")


def test_the_commands_take_zeros(cli):
    request = "-j 3 -i 1 --ones 3 --zeros 3"
    listed = cli(f"list {request}").out.split()
    assert cli(f"unrank {request} 5").out == f"{listed[5]}\n"
    assert cli(f"rank -j 3 -i 1 --zeros 3 {listed[5]}").out == "5\n"
    assert set(cli(f"sample {request} --count 400 --seed 1").out.split()) == set(listed)
    assert cli("series -j 3 -i 1 --max-ones 3 --zeros 2").out == "0 0\n1 0\n2 6\n3 8\n"
    assert_refused(cli(f"rank {request} 1011"), "'1011' has 1 zero, not 3")
    assert_refused(cli("series -j 3 -i 1 --zeros 2 --formula text"), "not both")


def test_long_words_are_counted():
    assert Words.avoiding("11", by="length").count(300, zeros=200) == comb(201, 100)


def test_four_ones_and_four_zeros(cli):
    """The term a(4) = 18 is from A078678 in the OEIS (CC BY-SA 4.0): words with no zigzag."""
    request = "--avoid 101 --avoid 010 --ones 4 --zeros 4"
    listed = cli(f"list {request}").out
    assert len(set(listed.split())) == int(cli(f"count {request}").out) == 18
    ran = cli(f"check {request} -", stdin=listed.encode())
    assert ran == (0, "words read: 18; in the class: 18; they agree\n", "")


def test_check_says_why_another_number_of_zeros_is_extra(cli):
    ran = cli("check -j 3 -i 1 --ones 2 --zeros 1 -", stdin=b"011\n110\n11\n0011\n")
    assert ran.out.splitlines() == [
        "words read: 4; in the class: 3; 1 missing, 2 extra, 0 repeated",
        "missing\t101",
        "extra\t0011\tline 4: has 2 zeros, not 1",
        "extra\t11\tline 3: has 0 zeros, not 1",
    ]
    assert check(["011", "110", "11"], Words(3, 1), 2, zeros=1).extra == ["11"]


@pytest.mark.parametrize("name", ["count", "list", "check -", "sample", "unrank 0", "series"])
@pytest.mark.parametrize(
    ("request_", "cause"),
    [
        ("-j 3 -i 1 --ones 2 --zeros -1", "zeros must be at least 0"),
        ("-j 3 -i 1 --ones 2 --zeros 1.5", "not an integer"),
        ("--avoid aa --alphabet ab --length 2 --zeros 0", "the alphabet ab has no 0"),
        ("--avoid 11 --length 100000 --zeros 60000", "past the limit"),
    ],
)
def test_the_commands_refuse_alike(cli, name, request_, cause):
    if name == "series":
        request_ = request_.replace("--ones", "--max-ones").replace("--length", "--max-length")
    assert_refused(cli(f"{name} {request_}"), cause)


@pytest.mark.parametrize(
    "words", [Words(3, 1), Words.avoiding("101"), Words.avoiding("11", by="length")], ids=repr
)
@pytest.mark.parametrize("zeros", [3, pytest.param(10**5000, id="vast")])
def test_more_zeros_than_any_word_has(words, zeros):
    assert list(words.iterate(2, zeros=zeros)) == list(words.of_size(2, zeros=zeros)) == []
    assert words.series(2, zeros=zeros) == [0, 0, 0]
    with pytest.raises(InvalidInput, match="no word of that size with that many zeros"):
        words.sample(2, zeros=zeros)
    with pytest.raises(InvalidInput, match="the number of words is 0"):
        words.unrank(2, 0, zeros=zeros)
    with pytest.raises(InvalidInput, match="has 1 zero, not"):
        words.rank("01", zeros=zeros)
    with pytest.raises(InvalidInput, match="must be an integer"):
        words.iterate(2, zeros=1.0)
