"""What changes a fingerprint, and what does not."""

import ast

import pytest

from factorfree_proofs.proved.fingerprints import edited, fingerprints

SOURCE = '''\
"""A module."""
from math import comb
LIMIT = 1
class Path(Base):
    size: int = 0
    @property
    def sign(self):
        return -1
def walk(steps, d=LIMIT):
    """A function."""
    low = [max for max in max(steps)]
    high = [step for step in steps if step]
    try:
        LIMIT = ask(lambda path: path + high)
    except TypeError as error:
        raise Refused(f"at {d:,}: " f"{error!r}")
    return low, LIMIT, max(step for step in high)
def count():
    global total
    total = 0
'''


def changes(old, new):
    assert old in SOURCE
    return edited("m", fingerprints(SOURCE), SOURCE.replace(old, new).encode())


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("\n", "\r\n"),
        ("\n", "  # a comment\n\n"),
        ('"""A module."""', ""),
        ("A function.", "Another."),
        ("    size:", '    """A class."""\n    size:'),
        ("high", "top"),
        ("error", "problem"),
        ("max for max", "m for m"),
        ("step for step in high", "one for one in high"),
        ('" f"', ""),
    ],
)
def test_comments_layout_docstrings_and_locals_do_not_count(old, new):
    assert changes(old, new) == []


@pytest.mark.parametrize(
    ("old", "new", "names"),
    [
        ("= 1", "= True", "LIMIT"),
        ("= 1", "= 1.0", "LIMIT"),
        ("from math", "from mine", "comb"),
        ("from math", "from .math", "comb"),
        ("(Base)", "(Other)", "Path"),
        ("int = 0", "int = 1", "Path"),
        ("-1", "1", "Path.sign"),
        ("    @property\n", "", "Path.sign"),
        ("def sign", "def parity", "Path.sign Path Path.parity"),
        ("steps", "word", "walk"),
        ("max", "min", "walk"),
        ("max for max in max", "min for min in min", "walk"),
        ("LIMIT", "BOUND", "LIMIT walk BOUND"),
        ("return low", "return high", "walk"),
        ("lambda path: path + high", "lambda high: high + high", "walk"),
        ("{d:,}", "{d}", "walk"),
        ("    total = 0", "    other = 0", "count"),
        ("def count", "walk = 0\ndef count", "walk"),
        ("def count", "Path.size = 1\ndef count", "<statements>"),
        ("from math import comb\nLIMIT = 1", "LIMIT = 1\nfrom math import comb", "<order>"),
    ],
)
def test_anything_else_is_named(old, new, names):
    assert changes(old, new) == [f"m.{name}" for name in names.split()]


@pytest.mark.parametrize("kind", [ast.ImportFrom, ast.Import, ast.FunctionDef, ast.Name, ast.Call])
def test_a_field_that_a_later_python_adds_does_not_count(monkeypatch, kind):
    source = (
        "import re\nfrom math import comb\ndef f(n):\n    from os import sep\n    return comb(n)"
    )
    before = fingerprints(source)
    monkeypatch.setattr(kind, "_fields", (*kind._fields, "is_new"))
    monkeypatch.setattr(kind, "is_new", 0, raising=False)
    assert fingerprints(source) == before
