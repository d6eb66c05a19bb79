"""Alphabets with ranges, and factors in collections."""

from itertools import repeat
from string import ascii_lowercase, digits

import pytest
from hypothesis import given
from hypothesis import strategies as st

from factorfree import InvalidInput, Words


def letters(alphabet):
    return Words.avoiding(by="length", alphabet=alphabet).alphabet


@pytest.mark.parametrize(
    ("alphabet", "meant"),
    [
        ("0-9", digits),
        ("0-9a-f", digits + "abcdef"),
        ("a-zA-C", "ABC" + ascii_lowercase),
        ("a-c-e", "abcde"),
        ("a-b", "ab"),
        ("-a-c", "-abc"),
        ("0\N{EN DASH}3", "0123"),
        ("9-0", "-09"),
        ("A-z", "-Az"),
        ("0-a", "-0a"),
        ("+-0", "+-0"),
        ("(ab)", "()ab"),
        ("[]a-c", "[]abc"),
    ],
)
def test_what_is_a_range(alphabet, meant):
    assert letters(alphabet) == meant


def test_greek_has_24_letters_in_either_case():
    small = "\N{GREEK SMALL LETTER ALPHA}-\N{GREEK SMALL LETTER OMEGA}"
    assert len(letters(small)) == len(letters(small.upper())) == 24


@pytest.mark.parametrize(
    ("alphabet", "cause"),
    [
        ("[a-z]", "without brackets"),
        ("a-fc", "repeats 'c'"),
        ("a-z, 0-9", "cannot be a letter"),
        ("0..9", "repeats '.'"),
        ("a-\N{LATIN SMALL LETTER E WITH ACUTE}", "not a run of one alphabet"),
    ],
)
def test_alphabets_that_are_refused(alphabet, cause):
    with pytest.raises(InvalidInput, match=cause):
        letters(alphabet)


@given(st.text("-+09azAZ[]", min_size=1, max_size=6) | st.text(min_size=1, max_size=6))
def test_any_text_is_refused_or_gives_letters_that_read_as_themselves(alphabet):
    try:
        read = letters(alphabet)
    except InvalidInput:
        return
    assert letters(read) == read


def test_the_commands_take_ranges(cli):
    assert cli("count --avoid 00 --alphabet 0-9 --length 4").out == "9720\n"
    assert cli("rank --avoid 101 --alphabet 0-1 110") == cli("rank --avoid 101 110")


@pytest.mark.parametrize("collection", [list, set, tuple, iter])
def test_factors_come_singly_or_in_collections(collection):
    assert Words.avoiding(collection(["11", "000"]), "0101") == Words.avoiding("11", "000", "0101")


@pytest.mark.parametrize("factors", [[[1, 1]], [[["11"]]], [b"11"], [11], [repeat("11")]])
def test_what_is_no_collection_of_factors(factors):
    with pytest.raises(InvalidInput, match="factor"):
        Words.avoiding(*factors)
