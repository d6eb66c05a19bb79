"""Helpers that several test modules share."""

import shutil
import sqlite3
import sys
import time
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import factorfree_spec as spec
from factorfree import MarkedPath, Pattern
from factorfree_proofs.bridge import as_spec
from factorfree_proofs.running import plan

ROOT = Path(__file__).parent.parent
DATA = Path(__file__).parent / "data"
FACTORFREE = [sys.executable, "-m", "factorfree_cli"]
SMALL_PATTERNS = [Pattern(2, 1), Pattern(3, 1), Pattern(3, 2), Pattern(4, 1), Pattern(5, 2)]


def all_paths(pattern, max_ones):
    for ones in range(max_ones + 1):
        for steps in spec.marked_paths(as_spec(pattern), ones):
            yield MarkedPath(pattern, steps)


def options(shard_size=None, **request):
    defaults = {"rule": None, "pattern": None, "max_j": 3, "max_ones": 6, "seed": 0}
    lists = {"methods": ["exhaustive"], "claims": (), "cases": ()}
    chosen = plan.choose(**defaults | lists | request)
    return replace(chosen, shard_size=shard_size) if shard_size else chosen


def wait_until(condition):
    """The deadline is only there so that a broken test ends."""
    deadline = time.monotonic() + 120
    while not (found := condition()):
        assert time.monotonic() < deadline, "the awaited state never came"
        time.sleep(0.02)
    return found


def assert_refused(ran, cause):
    assert (ran.status, ran.out) == (2, "")
    assert ran.err.count("\n") == 1
    assert cause in ran.err


GATED_RULE = """
import pathlib, time
from factorfree import Repaired

class Gated(Repaired):
    def classify(self, path):
        while path.ones == 5 and pathlib.Path(__file__).with_name("gate").exists():
            pathlib.Path(__file__).with_name("waiting").touch()
            time.sleep(0.01)
        return super().classify(path)
"""


def copy_of_the_source(top):
    for folder in "impl", "spec", "proofs_by_testing", "cli":
        shutil.copytree(ROOT / folder, top / folder, ignore=shutil.ignore_patterns("__pycache__"))
    return top


def edit(file, old, new):
    text = file.read_text()
    assert text.count(old) == 1
    file.write_text(text.replace(old, new))


def finished_jobs(file):
    with closing(sqlite3.connect(file)) as database:
        return database.execute("SELECT count(*) FROM jobs").fetchone()[0]


WRONG_TIE = f"{ROOT}/examples/wrong_tie.py:WrongTie"
RUNS = {
    "side by side": {
        "methods": ["exhaustive", "hypothesis"],
        "claims": ["complete"],
        "pattern": Pattern(3, 1),
        "max_ones": 5,
    },
    "a lemma": {"methods": ["smt"], "claims": ["dip-exists"]},
    "a user's rule": {"rule": WRONG_TIE, "pattern": Pattern(3, 1), "max_ones": 7},
}
