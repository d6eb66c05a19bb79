"""A first line is a header, unless it is a number or most of its characters are letters."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from word_forms import each
from word_lists import Request, is_header, outcome

BINARY = Request("11", "01", "length", 3)
DNA = Request("AA", "ACGT", "length", 3)
LATIN = Request("aa", "abcdefghijklmnopqrstuvwxyz", "length", 2)


@pytest.fixture
def checked(cli):
    def check(request, text, *options):
        return cli("check -", *request.options(), *options, stdin=text.encode())

    return check


def named(*lines):
    return "".join(f"Line {n} was taken for a header: {t!r}.\n" for n, t in enumerate(lines, 1))


@pytest.mark.parametrize("request_", [BINARY, DNA])
@pytest.mark.parametrize(
    "header", ["str", "DNA", "label", "text", "n = 3", "x", "V1", "слово", "a(3) = 5", "5 words"]
)
@pytest.mark.parametrize("form", ["{}", "{n}. {}", '"{}",', "{l}"])
def test_a_header_is_left_out_and_named(checked, request_, header, form):
    ran = checked(request_, f"{header}\n" + each(form, request_.words(), 1))
    assert (ran.status, ran.err) == (0, named(header))


def test_titles_may_stand_over_a_header_or_a_collection(checked):
    above = ["Results", "Words of length 3", "label"]
    for words in each("{}", BINARY.words()), json.dumps(BINARY.words()):
        assert checked(BINARY, each("{}", above) + words)[::2] == (0, named(*above))


@given(st.sampled_from([BINARY, DNA]), st.text("01ACGTNx7", min_size=2, max_size=6))
def test_a_first_line_is_either_named_or_read(checked, request_, first):
    words = request_.words()
    ran = checked(request_, each("{}", [first, *words]))
    if is_header(first, request_.alphabet):
        assert (ran.status, ran.err) == (0, named(first))
    else:
        assert outcome(*ran[:2]) == (1, [("repeated" if first in words else "extra", first)])


@pytest.mark.parametrize(
    ("request_", "first", "form", "wrong"),
    [
        (BINARY, "222", "{}", "222"),
        (BINARY, "-1", "{}", "-1"),
        (BINARY, "nan", "{}", "nan"),
        (BINARY, "01?", "{}", "01?"),
        (BINARY, "UUD", "{}", "110"),
        (BINARY, "0 1 x", "{}", "01x"),
        (BINARY, '"0x1"', '"{}"', "0x1"),
        (BINARY, "[0, 1, 'x']", "{l}", "01x"),
        (BINARY, "111,a remark that outweighs it", "{},fine", "111"),
        (BINARY, "01x,a remark that outweighs it", "{},fine", "01x"),
        (BINARY, "111,string", "{},string", "111"),
        (BINARY, "111,NA", "{},7", "111"),
        (BINARY, "str\n0", "{}", "0"),
        (BINARY, "word\nxyz", "{}", "xyz"),
        (BINARY, "w,note\nxyz,first", "{},fine", "xyz"),
        (DNA, "ACN", "{}", "ACN"),
        (DNA, "12", "{}", "12"),
        (DNA, "0,NNN", "{n},{}", "NNN"),
        (DNA, '{"word": "NNN"}', '{{"word": "{}"}}', "NNN"),
        (LATIN, "word", "{}", "word"),
    ],
)
def test_a_wrong_first_word_is_reported(checked, request_, first, form, wrong):
    ran = checked(request_, f"{first}\n" + each(form, request_.words(), 1))
    assert outcome(*ran[:2]) == (1, [("extra", wrong)])


def test_the_0_of_pandas_is_a_header_only_where_it_can_be_no_word(checked):
    assert checked(BINARY, each("{}", ["0", *BINARY.words()]))[::2] == (0, named("0"))
    ran = checked(Request("1110", "01", "ones", 1), "0\n01\n1\n10\n")
    assert outcome(*ran[:2]) == (1, [("extra", "0")])


@pytest.mark.parametrize(
    ("header", "form", "options"),
    [("word", "{}", ["--column=word"]), ("WORD", "{}", []), ("n,word", "7,{}", [])],
)
def test_a_header_over_words_of_any_small_letters(checked, header, form, options):
    ran = checked(LATIN, f"{header}\n" + each(form, LATIN.words()), *options)
    assert (ran.status, ran.err) == (0, named(header))


@pytest.mark.parametrize("title", ["Word list", "Length 3", "Words found"])
def test_a_title_with_as_many_parts_as_a_numbered_line(checked, title):
    ran = checked(BINARY, f"{title}\n" + each("{n}. {}", BINARY.words(), 1))
    assert (ran.status, ran.err) == (0, named(title))


def test_a_header_alone_is_an_empty_list(checked):
    assert checked(Request("0 1", "01", "length", 3), "str\n").status == 0
    assert "5 missing, 0 extra" in checked(BINARY, "str\n").out


@pytest.mark.parametrize(("start", "wrong"), [("str\n0ab\n", "0ab"), ("inf\n", "inf")])
def test_a_wrong_first_word_is_reported_below_a_header_too(cli, start, wrong):
    listed = f"{start}000\n001\n010\n100\n101\n"
    ran = cli("check --avoid 11 --length 3 -", stdin=listed.encode())
    assert (ran.status, f"extra\t{wrong}" in ran.out) == (1, True)
