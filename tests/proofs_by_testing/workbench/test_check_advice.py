"""A refusal names what was seen, and its advice works when it is followed."""

import gzip
import io
import json
import re

import numpy as np
import pytest

from factorfree import Words
from support import assert_refused
from word_forms import each

CHECK = "check --avoid 101 --ones 3 -"
RIGHT = list(Words.avoiding("101").iterate(3))
AGREE = "words read: 18; in the class: 18; they agree\n"

TWO_COLUMNS = {
    "numbered, as in A225034 of the OEIS": each("{n:02}: {},", RIGHT, 1),
    "ending in a full stop": each("{n:02}:  {},", RIGHT, 1)[:-2] + ".\n",
    "under a title": "The 18 words are:\n" + each("{n:02}: {},", RIGHT, 1),
    "quoted": each('{n:03}) "{}";', RIGHT, 1),
    "lists of letters": each("{n:02}. {l},", RIGHT, 1),
    "with remarks": each("{} good,", RIGHT),
    "with remarks of any length": each("{} good,", RIGHT[:9]) + each("{} good as well,", RIGHT[9:]),
    "beside other words": each("{},0111", RIGHT),
    "under a header": "left;right\n" + each("{};0111", RIGHT),
}


@pytest.mark.parametrize("form", TWO_COLUMNS)
def test_two_columns_are_refused_as_such_and_read_with_the_column_advised(cli, form):
    data = TWO_COLUMNS[form].encode()
    refused = cli(CHECK, stdin=data)
    assert_refused(refused, "there are two columns")
    assert "spreadsheet" not in refused.err
    advice = re.search(r"give (--column \d)", refused.err)[1]
    assert cli(f"{CHECK} {advice}", stdin=data)[:2] == (0, AGREE)


def test_a_line_below_a_numbered_list_is_not_lost(cli):
    data = (each("{n:02}: {},", RIGHT, 1) + "so there are 18\n").encode()
    assert_refused(cli(CHECK, stdin=data), "give --column 2")
    assert "extra\tthere\tline 19" in cli(f"{CHECK} --column 2", stdin=data).out


def test_the_part_of_a_json_object_is_given_by_its_place(cli):
    data = json.dumps({"bad": [], "good": RIGHT}).encode()
    assert_refused(cli(CHECK, stdin=data), "give --column and the place of one, from 1")
    assert cli(f"{CHECK} --column 2", stdin=data).out == AGREE


def test_an_array_is_saved_as_advised(cli):
    np.save(binary := io.BytesIO(), np.array(RIGHT))
    assert_refused(cli(CHECK, stdin=binary.getvalue()), "savetxt and fmt='%s'")
    np.savetxt(text := io.BytesIO(), np.array(RIGHT), fmt="%s")
    assert cli(CHECK, stdin=text.getvalue()).out == AGREE


@pytest.mark.parametrize(
    ("data", "said", "unsaid"),
    [
        (b"111\n0111 1110\n", "line 2: cannot read '0111 1110'; it has several", "--column"),
        (b"111\n1,110\n", "line 2: cannot read", "spreadsheet"),
        (b'["111", "0111,\n"1110"]', "line 1: cannot read", "cut short"),
        (b'["' + b"1" * 1_200_000 + b'"]', "within the limit of 1,000,000", "cut short"),
        (gzip.compress(b"111"), "unpack it first", "pipe"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_no_cause_or_cure_is_named_that_does_not_fit(cli, data, said, unsaid):
    assert_refused(ran := cli(CHECK, stdin=data), said)
    assert unsaid not in ran.err
