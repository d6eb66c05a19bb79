"""The counts by size and zeros."""

import json
import subprocess
import sys
from itertools import chain

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import factorfree_spec as spec
from factorfree import InvalidInput, Words
from support import DATA, assert_refused

PUBLISHED = json.loads((DATA / "oeis.json").read_text())


def row_of(size, level):
    return [sum(word.count("0") == zeros for word in level) for zeros in range(size + 1)]


@given(st.lists(st.text("01", min_size=1, max_size=5), max_size=4), st.integers(0, 6))
@example(["11100"], 6)
@example(["110"], 0)
def test_by_ones(factors, last):
    expected = [row_of(n, spec.avoiding_by_ones(factors, n)) for n in range(last + 1)]
    assert Words.avoiding(factors).triangle(last) == expected


@given(st.data(), st.sampled_from(["0", "01", "012", "+0a"]), st.integers(0, 6))
def test_by_length(data, alphabet, last):
    factors = data.draw(st.lists(st.text(alphabet, min_size=1, max_size=4), max_size=4))
    expected = [row_of(n, spec.avoiding_by_length(factors, n, alphabet)) for n in range(last + 1)]
    assert Words.avoiding(factors, by="length", alphabet=alphabet).triangle(last) == expected


@pytest.mark.parametrize("entry", PUBLISHED, ids=lambda entry: entry["id"])
def test_published_triangles_diagonals_and_row_sums(entry):
    kind, first, terms = entry["kind"], entry["first"], entry["terms"]
    by = "length" if kind == "by_length" else "ones"
    rows = Words.avoiding(entry["avoid"], by=by, alphabet=entry["alphabet"]).triangle(40)[first:]
    if kind == "tri_ones_excess":
        computed = list(chain.from_iterable(map(reversed, rows)))
    else:
        computed = [row[-1] if kind == "diagonal" else sum(row) for row in rows]
    assert computed[: len(terms)] == terms


@pytest.mark.parametrize("words", [Words(5, 2), Words(120, 119), Words.avoiding("101")], ids=repr)
def test_far_rows_are_plain_counts(words):
    rows = words.triangle(300)
    assert list(map(sum, rows)) == words.series(300)
    assert rows[250][::50] == [words.count(250, zeros=zeros) for zeros in range(0, 251, 50)]
    assert set(map(type, rows[-1])) == {int}


def test_the_command_prints_a_row_on_each_line(cli):
    assert cli("triangle -j 3 -i 1 --max-ones 3") == (0, "1\n1 2\n1 3 6\n1 3 8 17\n", "")
    assert cli("triangle --avoid 11 --max-length 3").out == "1\n1 1\n0 2 1\n0 1 3 1\n"


@pytest.mark.parametrize("request_", ["-j 3 -i 1 --max-ones 2000", "--avoid 101 --max-ones 2000"])
def test_the_largest_triangle_can_be_read_as_it_comes(request_):
    command = [sys.executable, "-m", "factorfree_cli", "triangle", *request_.split()]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as run:
        first = [run.stdout.readline() for _ in range(2)]
        run.stdout.close()
    assert (first, run.returncode) == (["1\n", "1 2\n"], 141)


@pytest.mark.parametrize(
    ("request_", "cause"),
    [
        ("-j 3 -i 1 --max-ones 2001", "past the limit of 2,000"),
        ("--avoid 101 --max-ones 5000", "past the limit"),
        ("--avoid 101 --max-length 5000", "past the limit"),
        (f"--avoid 101 --max-ones {10**400}", "past the limit"),
        ("--avoid 101 --max-length -1", "at least 0"),
        ("--avoid aa --alphabet ab --max-length 2", "the alphabet ab has no 0"),
        ("-j 3 -i 1", "give either --max-ones or --max-length"),
    ],
    ids=lambda text: text[:40],
)
def test_refusals_come_before_any_row(cli, request_, cause):
    assert_refused(cli(f"triangle {request_}"), cause)


@pytest.mark.parametrize("bad", [2.0, True, "2", None])
def test_only_an_integer_is_a_size(bad):
    with pytest.raises(InvalidInput, match="must be an integer"):
        Words(3, 1).triangle(bad)
