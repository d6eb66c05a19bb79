"""Each parser that the project wrote gives a value or InvalidInput, whatever it is fed.

Most inputs are real ones with a few edits, since pure noise is refused at its first character.
"""

import io
import json
import os
import shutil
import sqlite3
from contextlib import closing, suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from factorfree import InvalidInput, Pattern, SuccessionRule, Words
from factorfree_proofs import Report
from factorfree_proofs.reports.html import render_html
from factorfree_proofs.reports.text import render_text
from factorfree_proofs.stored.json_format import report_from_json
from factorfree_proofs.word_lists.comparison import compare_file
from support import DATA
from word_forms import ANY_WORDS, OF_DIGITS, OF_ONE_LENGTH

fuzz = settings(max_examples=int(os.environ.get("FUZZ_EXAMPLES", "150")))


@st.composite
def edited(draw, texts, fragments):
    written = draw(st.sampled_from(texts))
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(written)))
        insert = draw(st.sampled_from(["", *fragments]) | st.text(max_size=2))
        written = written[:start] + insert + written[start + draw(st.integers(0, 6)) :]
    return written


PATHS = ["00101[1110]", "ddudum", "1[1110]0", "ε", "1 M 0"]


@fuzz
@given(edited(PATHS, "[]01MUDε^9 "))
def test_paths(written):
    with suppress(InvalidInput):
        path = Pattern(3, 1).path(written)
        assert Pattern(3, 1).path(str(path)) == path


RULES = [
    "(2); (k) -> (2)(3)...(k)(k+1)^2; (k) -2-> ~(0)..(k//2) if k > 1",
    "(1,1)\n(h,k) ⇝ (1,k+1), …, (h,k+1), (h+k,1), …, (h+1,k) (1..h,1..k).",
    r"(2) \\ (2k) \stackrel{2}{\to} (\overline{2})^{k}\ldots(\bar k)(\lceil \frac{k}{2} \rceil)",
    "(1); (k) -> (1)(1)(2)(2)...(k)(k) (min(k,3) mod 2)ᵏ⁺¹ (k^2)...(2), k odd",
    "(0); (k) -> (-abs(k+1)..abs(k-1) by 2) (k)^k..(1) by -1 (1)...(3-k)...(0)",
]
RULE_FRAGMENTS = [*"()k0129,;^~/-{}²…\n", "..", "->", "(k)", "(0)", "(1,k)", "^k", " if ", "mod"]
RULE_FRAGMENTS += [" by ", " by -k", "abs", "..."]


@fuzz
@given(edited(RULES, RULE_FRAGMENTS))
def test_rule_text(written):
    with suppress(InvalidInput):
        rule = SuccessionRule.parse(written)
        assert str(rule) == written
        assert abs(rule.counts(1)[0]) == 1
        assert SuccessionRule.parse(rule.produce.explicit or written).counts(1) == rule.counts(1)


WORDS = ["000", "001", "010", "100", "101"]
LISTS = [form(WORDS) for form in (ANY_WORDS | OF_ONE_LENGTH | OF_DIGITS).values()]
LIST_FRAGMENTS = [*"[](){}\"',;:=|\\#01 \t\n\0", "[]", "{}", '""', "...", "c(", "word", "> "]


@fuzz
@given(
    edited(LISTS, LIST_FRAGMENTS),
    st.sampled_from(["01", "01", "1()", "1[]\\^", "1\"'#:;", "1a-z"]),
    st.sampled_from([3, 3, 1, 0]),
    st.sampled_from([None, None, "word", "2", "0", ""]),
)
def test_word_lists(written, alphabet, length, column):
    words = Words.avoiding("11", by="length", alphabet=alphabet)
    with suppress(InvalidInput):
        found = compare_file(words, length, io.BytesIO(written.encode()), "list", 3, column)
        assert not found.agrees or found.read == words.count(length)


@pytest.mark.slow
@pytest.mark.parametrize("unit", [*" \n[(\"'|-1a.>#", "\\\n", "0,", "(*", "a "])
@pytest.mark.parametrize("start", ["", "[", "word,n\n0,"])
def test_long_repetitive_word_lists_end(start, unit):
    """At this length, work that grows with its square would not end."""
    data = (start + unit * 100_000 + "x").encode()
    with suppress(InvalidInput):
        assert not compare_file(Words(3, 1), 2, io.BytesIO(data), "list", 0).agrees


@pytest.mark.slow
@pytest.mark.parametrize(
    "unit",
    ["(1)", "(k)...", "(1)(1)(2)(2)...(k)(k)", "-", "~", " ", "a", "\\text", "Ω", ";(k)->(k)"],
)
def test_long_repetitive_rule_texts_end(unit):
    with suppress(InvalidInput):
        rule = SuccessionRule.parse(f"(1); (k) -> {unit * (5_000 // len(unit))}(1)")
        assert rule.counts(1)[1] > 0


ODD_VALUES = st.sampled_from(
    [
        None,
        True,
        -1,
        0,
        7,
        10**30,
        0.5,
        1e999,
        "",
        "x",
        "[1",
        "\ud800",
        "holds",
        [],
        [[]],
        {},
        {"": 1},
    ]
)


def damaged(data, stored):
    """The JSON with one part changed or taken out."""
    parent = holder = [json.loads(stored)]
    key = 0
    for _ in range(data.draw(st.integers(0, 7))):
        if isinstance(child := parent[key], dict | list) and child:
            keys = list(child) if isinstance(child, dict) else range(len(child))
            parent, key = child, data.draw(st.sampled_from(keys))
    if parent is not holder and data.draw(st.integers(0, 4)) == 0:
        del parent[key]
    else:
        parent[key] = data.draw(ODD_VALUES)
    return json.dumps(holder[0])


def show(report):
    assert report.status in (0, 1, 3)
    assert render_text(report)
    assert render_html(report).encode()


@fuzz
@given(st.data())
def test_stored_reports(data):
    stored = damaged(data, (DATA / "report-v1.json").read_text())
    with suppress(InvalidInput):
        show(report_from_json(stored.encode(), "report"))


@settings(fuzz, max_examples=fuzz.max_examples // 2)
@given(st.data(), st.sampled_from([1, 2]), st.sampled_from(["jobs.tally", "run.setup", "run.jobs"]))
def test_stored_checkpoints(tmp_path, data, version, place):
    file = shutil.copyfile(DATA / f"checkpoint-v{version}.db", tmp_path / "run.db")
    table, column = place.split(".")
    with closing(sqlite3.connect(file)) as database, database:
        rows = database.execute(f"SELECT rowid, {column} FROM {table}").fetchall()
        row, stored = rows[data.draw(st.integers(0, len(rows) - 1))]
        change = damaged(data, str(stored)), row
        database.execute(f"UPDATE {table} SET {column} = ? WHERE rowid = ?", change)
    with suppress(InvalidInput):
        show(Report.load(file))
