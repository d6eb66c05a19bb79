"""`Words` gives what the proved calls in python.py give, and runs only code that is recorded."""

import io
import json
import runpy
import sys

import pytest

from factorfree import Pattern, Words
from factorfree.oracle import keeping
from factorfree.oracle.core.walks import Method
from factorfree_proofs.proved import record
from support import ROOT

CALLS = runpy.run_path(str(ROOT / "coq/Python/python.py"))


@pytest.mark.parametrize("pattern", [Pattern(2, 1), Pattern(4, 2)], ids=str)
@pytest.mark.parametrize("zeros", [None, 0, 3, 6])
def test_counts_and_lists(pattern, zeros):
    words, stream = Words(pattern), io.StringIO()
    words.write(5, stream, zeros=zeros)
    assert CALLS["oracle_count"](pattern, 5, zeros) == words.count(5, zeros=zeros)
    assert CALLS["oracle_series"](pattern, 5, zeros) == words.series(5, zeros=zeros)
    assert CALLS["oracle_triangle"](pattern, 5) == words.triangle(5)
    assert CALLS["oracle_iterate"](pattern, 5, zeros) == list(words.iterate(5, zeros=zeros))
    assert CALLS["oracle_write"](pattern, 5, zeros) == stream.getvalue()


@pytest.mark.parametrize("method", Method)
@pytest.mark.parametrize("zeros", [None, 3])
def test_members_and_ranks(method, zeros):
    words = Words(pattern := Pattern(3, 1))
    for text in "", "0", "1101", "1110", "1 1":
        assert CALLS["oracle_has"](pattern, text) == (text in words)
    assert CALLS["oracle_total"](pattern, 4, zeros, method) == len(words.of_size(4, zeros=zeros))
    word = "1001101"
    assert CALLS["oracle_rank"](pattern, word, zeros, method) == words.rank(word, zeros=zeros)
    assert CALLS["oracle_unrank"](pattern, 4, 9, zeros, method) == words.unrank(4, 9, zeros=zeros)


def test_each_module_that_answers_for_words_is_recorded():
    ran, profiler = set(), sys.getprofile()
    keeping.forget()
    sys.setprofile(lambda frame, *_: ran.add(frame.f_globals.get("__name__", "")))
    try:
        words = Words(3, 1)
        words.count(5, zeros=2), words.series(5), list(words.iterate(3)), words.of_size(3)[4]
        words.rank(words.sample(400, seed=0)[0]), "1101" in words
        words.series(5, zeros=2), words.of_size(3, zeros=2)[1]
        words.triangle(5)
    finally:
        sys.setprofile(profiler)
    ours = {name for name in ran if name.startswith("factorfree.oracle")}
    packages = {name.rpartition(".")[0] for name in ours}
    assert "factorfree.oracle.family" in ours
    assert ours | packages <= json.loads(record.FILE.read_bytes())["modules"].keys()


@pytest.mark.parametrize("name", ["comb", "divexact", "gcd", "mpz"])
def test_a_replaced_function_of_gmp_is_a_difference(monkeypatch, name):
    monkeypatch.setattr(f"gmpy2.{name}", lambda *numbers: 1)
    assert record.differences() == [f"gmpy2.{name}"]
