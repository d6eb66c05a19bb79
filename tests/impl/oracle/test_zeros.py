"""The words with exactly so many zeros."""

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


@pytest.mark.parametrize("name", ["count", "list", "check -"])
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
    assert_refused(cli(f"{name} {request_}"), cause)


def test_more_zeros_than_any_word_has():
    assert list(Words(3, 1).iterate(2, zeros=10**5000)) == []
    with pytest.raises(InvalidInput, match="must be an integer"):
        Words(3, 1).iterate(2, zeros=1.0)
