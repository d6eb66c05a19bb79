"""The oracle's calls in python.py, of which the theorems speak, give what `Words` gives."""

import io
import runpy

import pytest

from factorfree import Pattern, Words
from factorfree.oracle.core.ranks import Method
from support import ROOT

CALLS = runpy.run_path(str(ROOT / "coq/Python/python.py"))


@pytest.mark.parametrize("pattern", [Pattern(2, 1), Pattern(4, 2)], ids=str)
@pytest.mark.parametrize("zeros", [None, 0, 3, 6])
def test_counts_and_lists(pattern, zeros):
    words, stream = Words(pattern), io.StringIO()
    words.write(5, stream, zeros=zeros)
    assert CALLS["oracle_count"](pattern, 5, zeros) == words.count(5, zeros=zeros)
    assert CALLS["oracle_series"](pattern, 5) == words.series(5)
    assert CALLS["oracle_iterate"](pattern, 5, zeros) == list(words.iterate(5, zeros=zeros))
    assert CALLS["oracle_write"](pattern, 5, zeros) == stream.getvalue()


@pytest.mark.parametrize("method", Method)
def test_members_and_ranks(method):
    words = Words(pattern := Pattern(3, 1))
    for text in "", "0", "1101", "1110", "1 1":
        assert CALLS["oracle_has"](pattern, text) == (text in words)
    assert CALLS["oracle_total"](pattern, 4, method) == len(words.of_size(4))
    assert CALLS["oracle_rank"](pattern, "101101", method) == words.rank("101101")
    assert CALLS["oracle_unrank"](pattern, 4, 40, method) == words.unrank(4, 40)
