"""Alphabets with ranges, and factors in collections."""

import shlex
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
        ("D-F", "DEF"),
        ("D-UL", "-DLU"),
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


def test_a_doubtful_range_is_said_on_standard_error_alone(cli):
    ran = cli("count --avoid DU --alphabet D-U --length 2")
    assert ran[:2] == (0, f"{18**2 - 1}\n")
    assert ran.err == (
        "D-U was read as a range, of the 18 letters DEFGHIJKLMNOPQRSTU. "
        "For the three letters D, - and U, write --alphabet DU-\n"
    )


@pytest.mark.parametrize(
    ("alphabet", "meant"),
    [
        ("D-U", "-DU"),
        ("L-R0-2", "-012LR"),
        ("-x-z", "-xz"),
        ("*3-5'", "'*-35"),
        ("D\N{EN DASH}U", "DU\N{EN DASH}"),
    ],
)
def test_the_advice_on_a_range_gives_its_three_characters(cli, alphabet, meant):
    request = f"list --avoid {meant[-2] * 2} --length 1"
    advice = cli(request, "--alphabet", alphabet).err.partition(", write ")[2]
    assert cli(request, *shlex.split(advice)) == (0, "\n".join(meant) + "\n", "")


@pytest.mark.parametrize("alphabet", ["0-9a-f", "1-4", "A-Z", "U-D", "ACGT", "\u03b1-\u03c9"])
def test_nothing_is_said_of_a_usual_alphabet(cli, alphabet):
    assert cli(f"count --avoid {alphabet[0]} --alphabet {alphabet} --length 0") == (0, "1\n", "")


def test_a_hyphen_in_a_factor_is_a_letter_of_the_alphabet(cli):
    assert cli("list --avoid D- --alphabet D-U --length 1") == (0, "-\nD\nU\n", "")
    assert Words.avoiding(iter(["a-"]), by="length", alphabet="a-c").alphabet == "-ac"


@pytest.mark.parametrize("collection", [list, set, tuple, iter])
def test_factors_come_singly_or_in_collections(collection):
    assert Words.avoiding(collection(["11", "000"]), "0101") == Words.avoiding("11", "000", "0101")


@pytest.mark.parametrize("factors", [[[1, 1]], [[["11"]]], [b"11"], [11], [repeat("11")]])
def test_what_is_no_collection_of_factors(factors):
    with pytest.raises(InvalidInput, match="factor"):
        Words.avoiding(*factors)
