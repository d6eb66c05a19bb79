"""Another program's words, in the forms that people save them."""

import gzip
import json

import pytest

from factorfree import Words
from factorfree_proofs.word_lists import decoding, reading
from support import assert_refused

RIGHT = list(Words(3, 1).iterate(3))
CHECK = "check -j 3 -i 1 --ones 3 -"


def lines(spell=str, end="\n"):
    return "".join(spell(word) + end for word in RIGHT)


def digits(word):
    return [int(letter) for letter in word]


FORMS = {
    "plain": lines(),
    "any order, no final newline": "\n".join(reversed(RIGHT)),
    "CRLF": lines(end="\r\n"),
    "CR": lines(end="\r"),
    "blank lines and spaces": "\n" + lines(lambda w: f"  {w}\t", "\n\n"),
    "comments": "# made by me\n// and me\n" + lines(lambda w: w + " # fine"),
    "header": "word\n" + lines(),
    "title, empty row and header": 'My words\n""\nword\n' + lines(),
    "columns": ",word,note\n" + lines(lambda w: f'7,{w},"a, b"'),
    "semicolons": "Length;Word\n" + lines(lambda w: f"{len(w)};{w}"),
    "quotes": lines('"{}",'.format),
    "curly quotes": lines("\u201c{}\u201d".format),
    "spreadsheet text": lines('="{}"'.format),
    "spaces between letters": lines(" ".join),
    "commas between letters": lines(",".join),
    "lists": lines(lambda w: str(digits(w))),
    "tuples of letters": lines(lambda w: str(tuple(w))),
    "lists of JSON letters": lines(lambda w: json.dumps(list(w))),
    "JSON": json.dumps(RIGHT),
    "indented JSON": json.dumps(RIGHT, indent=2),
    "JSON of lists": json.dumps([digits(w) for w in RIGHT]),
    "indented JSON of lists": json.dumps([digits(w) for w in RIGHT], indent=1),
    "Python list": repr(RIGHT),
    "fenced": f"```\n{lines()}```\n",
    "fenced JSON": f"```json\n{json.dumps(RIGHT)}\n```\n",
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("chunk", [7, 1 << 16])
def test_forms(cli, monkeypatch, form, chunk):
    monkeypatch.setattr(decoding, "CHUNK_BYTES", chunk)
    monkeypatch.setattr(reading, "HEAD_CHARACTERS", 30 * chunk)
    ran = cli(CHECK, stdin=FORMS[form].encode())
    assert ran[:2] == (0, "words read: 29; in the class: 29; they agree\n")


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(cli, encoding):
    assert cli(CHECK, stdin=("# déjà vu\r\n" + lines(end="\r\n")).encode(encoding)).status == 0


def test_differences_come_smallest_first_with_lines_and_reasons(cli):
    words = ["1110", *RIGHT[2:], "11", RIGHT[5], "0000111", "01x11", RIGHT[5]]
    ran = cli(CHECK, stdin="\n".join(words).encode())
    assert ran.status == 1
    assert ran.out.splitlines() == [
        "words read: 33; in the class: 29; 2 missing, 4 extra, 1 repeated",
        "missing\t000111",
        "missing\t001011",
        "extra\t0000111\tline 31: has more zeros (4) than ones (3)",
        "extra\t01x11\tline 32: has the letter 'x', which is not in the alphabet 01",
        "extra\t11\tline 29: has 2 ones, not 3",
        "extra\t1110\tline 1: contains 1110, from letter 1",
        f"repeated\t{RIGHT[5]}\tlines 5, 30, 33",
    ]


def test_line_numbers_inside_an_array(cli):
    ran = cli(CHECK, stdin=("# note\n" + json.dumps([*RIGHT, "1110"], indent=1)).encode())
    assert "extra\t1110\tline 32:" in ran.out


def test_a_vast_class_is_not_walked(cli):
    ran = cli("check -j 5 -i 2 --ones 200 --show 1 -", stdin=b"1" * 200)
    assert f"{Words(5, 2).count(200) - 1} missing, 0 extra" in ran.out
    assert f"missing\t{'0' * 200}{'1' * 200}\n" in ran.out


@pytest.mark.parametrize("text", ["\n", '""\n', "ε\n", "[]\n", '[""]', "[[]]", "word\n\n"])
def test_the_empty_word(cli, text):
    assert cli("check -j 3 -i 1 --ones 0 -", stdin=text.encode()).status == 0


def test_an_empty_file_has_no_words(cli):
    ran = cli("check -j 3 -i 1 --ones 0 -")
    assert (ran.status, ran.out.splitlines()[1]) == (1, "missing\tε")
    assert "No word was found" in ran.err
    assert cli("check --avoid 1 --ones 2 -", stdin=b"[]").status == 0


def test_other_alphabets(cli):
    listed = cli("list --avoid AC --alphabet ACGT --length 3").out
    assert (
        cli(
            "check --avoid AC --alphabet ACGT --length 3 -", stdin=f"Sequence\n{listed}".encode()
        ).status
        == 0
    )


@pytest.mark.parametrize(
    "text", [lines(lambda w: str(int(w))), json.dumps([int(w) for w in RIGHT])]
)
def test_dropped_leading_zeros_are_named(cli, text):
    ran = cli(CHECK, stdin=text.encode())
    assert ran.status == 1
    assert "drops leading zeros" in ran.err


@pytest.mark.parametrize(
    "words", [[w for w in RIGHT if w[0] == "1"], [f"{n}:{w}" for n, w in enumerate(RIGHT, 1)]]
)
def test_dropped_zeros_are_not_suggested_where_they_would_not_explain_the_list(cli, words):
    ran = cli(CHECK, stdin="\n".join(words).encode())
    assert (ran.status, ran.err) == (1, "")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"111\n1.01E+11\n", "line 2: '1.01E+11' is a decimal number; if it is a word that"),
        (b"111.0\n", "turned into a number"),
        (b"3,0111\n", "line 1: there are two columns, '3', '0111'"),
        (b'["111", "0111"', "cut short"),
        (b'["111", "01', "cut short"),
        (b"[[[0]]]", "nested past the limit"),
        (b'[\n"111"] ["111"]', "line 2: there is more after the end"),
        (b'{"good": ["111"], "bad": []}', "JSON object"),
        (b"PK\x03\x04", "workbook"),
        (gzip.compress(b"111"), "gzip"),
        (b"111\n\x00\x00\x01\x02", "not text"),
        (b"111\n1\xff1\n", "line 2: the word is not valid text"),
        (b"some prose\n" * 9, "no word over the alphabet 01 yet"),
        (b"1" * 5_000_000, "past the limit"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_unclear_files_get_their_likely_cause(cli, data, cause):
    assert_refused(cli(CHECK, stdin=data), cause)
