"""Helpers that several test modules share."""

import sys
import time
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
