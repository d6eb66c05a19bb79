"""`check` has three outcomes: the list agrees, it differs, or the file was not understood."""

import os
import subprocess

import numpy as np
import pytest

from factorfree_proofs.word_lists import decoding, members, transcripts
from support import FACTORFREE, assert_refused
from word_forms import ANY_WORDS, OF_DIGITS, OF_ONE_LENGTH

FORMS = ANY_WORDS | OF_ONE_LENGTH | OF_DIGITS
CLASSES = [
    ("--avoid 11 --length 3", "110", FORMS),
    ("--avoid 00 --alphabet 0-3 --length 2", "00", FORMS),
    ("--avoid AA --alphabet ACGT --length 3", "ACN", ANY_WORDS | OF_ONE_LENGTH),
    ("-j 3 -i 1 --ones 3", "1110", ANY_WORDS),
]
BINARY = "check --avoid 11 --length 3 -"
RIGHT = "000\n001\n010\n100\n101\n"


@pytest.mark.parametrize("form", FORMS)
def test_each_form_agrees_or_differs_by_just_the_word_that_was_changed(cli, form):
    for request, wrong, forms in CLASSES:
        if form not in forms:
            continue
        right = cli(f"list {request}").out.split()
        for words, differences in [
            (right, []),
            (right[1:], [["missing", right[0]]]),
            ([wrong, *right], [["extra", wrong]]),
            ([*right, wrong], [["extra", wrong]]),
        ]:
            text = FORMS[form](words)
            ran = cli(f"check {request} -", stdin=text.encode())
            found = [line.split("\t")[:2] for line in ran.out.splitlines()[1:]]
            assert (ran.status, found) == (len(differences), differences), text + ran.err


@pytest.mark.parametrize("form", ANY_WORDS)
def test_forms_are_read_the_same_in_small_pieces(cli, monkeypatch, form):
    monkeypatch.setattr(decoding, "CHUNK_BYTES", 40)
    monkeypatch.setattr(members, "LONGEST_ROW_OF_WORDS", 8 if "JSON" not in form else 100)
    if form.startswith(("Python", "PARI", "pandas JSON")):
        monkeypatch.setattr(transcripts, "LONGEST_HELD_LINE", 50)
    words = cli("list -j 3 -i 1 --ones 3").out.split()
    assert cli("check -j 3 -i 1 --ones 3 -", stdin=FORMS[form](words).encode()).status == 0


@pytest.mark.parametrize(
    ("request_", "text"),
    [
        (BINARY, "DDD\nDDU\nDUD\nUDD\nudu\n"),
        (BINARY, "0\n" + RIGHT),
        (BINARY, "0,1,2\n0,0,0\n0,0,1\n0,1,0\n1,0,0\n1,0,1\n"),
        (BINARY, "n,word\n#DIV/0!," + "\n#N/A,".join(RIGHT.split())),
        (BINARY, ", ".join(RIGHT.split()) + "."),
        (BINARY, "word,type\n" + RIGHT.replace("\n", ",string\n")),
        (BINARY, "5 words of length 3\n" + RIGHT),
        (BINARY, "sep=;\nbits;id\n" + RIGHT.replace("\n", ";x\n")),
        (BINARY + " --column hello", "hello\n" + RIGHT),
        (BINARY + " --column B", "My table\na,b\n111," + "\n111,".join(RIGHT.split())),
        (BINARY + " --column 2", "111 " + "\n111 ".join(RIGHT.split())),
        (BINARY + " --column b", "".join(f'{{"a":"111","b":"{w}"}}\n' for w in RIGHT.split())),
        (BINARY + " --column b", f'{{"a": ["111"], "b": {RIGHT.split()}}}'),
        ("check --avoid 11 --length 1 -", "[0, 1]"),
        ("check --avoid 11 --length 1 -", "0\n1\n"),
        ("check --avoid 11 --length 1 -", "0    0\n1    1\ndtype: int64"),
        ("check --avoid 11 --length 0 -", "[word: ]"),
        ("check --avoid 11 --length 0 -", ",0\n0,\n"),
        ("check --avoid 0 --length 3 -", "[1, 1, 1]"),
        ("check --avoid )( --alphabet () --length 2 -", "['((', '()', '))']"),
        ("check --avoid #% --alphabet #% --length 2 -", "##\n%#\n%%\n"),
    ],
)
def test_lists_that_agree(cli, request_, text):
    assert cli(request_, stdin=text.encode())[:1] == (0,)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (repr(np.zeros((999, 3), int)), "line 4: cannot read '...'; if the program left part"),
        ("0    000\n     ...\n4    101\n", "line 2: cannot read '...'"),
        ("{{0, 0, 0}, <<3>>, {1, 0, 1}}", "left part of its output out"),
        ("word: 0000000...\n", "left part of its output out"),
        ('[1] "000"\n [ reached getOption("max.print") ]', "line 2: the program left rows out"),
        ("  word\n1 000\n# i 4 more rows\n", "line 3: the program left rows out"),
        ("sage: L\n[word: 000]\nsage: len(L)\n5\n", "line 4: a second command's output"),
        ("> c('000')\n", "line 1: the file has commands, but none of their output"),
        ("['000', '001']\n5\n", "line 2: there is more after the end"),
        ("matrix(c(0, 0, 1), nrow = 1)", "line 1: cannot read 'matrix('"),
        ("[[0, 0, 0}]", "line 1: expected ] but found }"),
        ("[" * 99, "nested past the limit of 8"),
        ('word,note\n000,"a\n001,b\n', "line 2: cannot read the row"),
        ("left,right\n000,001\n010,100\n", "line 2: there are two columns, left, right"),
        ("000,001\n010,100\n", "line 1: there are two columns, '000', '001'"),
        ('{"word": "000"}\n{"n": 5}\n', "line 2: cannot read '<absent>'"),
        ('{1 -> "000", 2 -> "001"}', "line 1: cannot read '->'"),
        ("000\n001\n<br>\n", "line 3: cannot read '<br>'"),
        ("000\n001\nand so on\n", "line 3: cannot read 'and so on'; it has several fields"),
        ("aab\naba\n", "line 2: 'aba' is not over the alphabet 01"),
        ('["aab", "aba"]', "line 1: 'aab' is not over the alphabet 01"),
    ],
    ids=lambda value: ascii(value[:24]),
)
def test_a_file_that_is_not_understood_is_never_said_to_differ(cli, text, cause):
    assert_refused(cli(BINARY, stdin=text.encode()), cause)


@pytest.mark.parametrize(
    ("column", "cause"), [("words", "the columns are left, right"), ("3", "no column '3'")]
)
def test_a_column_that_is_not_there(cli, column, cause):
    assert_refused(cli(BINARY, "--column", column, stdin=b"left,right\n000,001\n"), cause)


@pytest.mark.parametrize("alphabet", ["αβ", "aé"])
def test_what_is_listed_under_a_legacy_code_page_can_be_checked(cli, alphabet):
    request = ["--avoid", alphabet, "--alphabet", alphabet, "--length", "2"]
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    listed = subprocess.check_output([*FACTORFREE, "list", *request], env=environment)
    assert cli("check -", *request, stdin=listed).status == 0
