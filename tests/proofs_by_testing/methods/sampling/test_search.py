"""Hypothesis draws and shrinks the same cases wherever it runs, and keeps out of the way."""

import os
import subprocess
import sys
from itertools import islice

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from factorfree import Pattern
from factorfree.steps import MARK
from factorfree_proofs.methods.sampling.nodes import Nodes
from factorfree_proofs.methods.sampling.paths import Aim
from factorfree_proofs.methods.sampling.search import Tried, draws, search


def searched(space, is_wrong, name="a claim"):
    """The cases that were sampled, and those that were then tried."""
    sampled, tried = [], []

    def sample(case):
        sampled.append(case)
        return Tried(applies=True, fails=is_wrong(case))

    search(space, draws(space, 0, name), 40, sample, lambda c: tried.append(c) or is_wrong(c))
    return sampled, tried


def has_two_marks(path):
    return path.steps.count(MARK) >= 2


def has_a_mark(place):
    return "[" in place.node


@settings(max_examples=1)
@given(st.none())
def test_a_failure_is_sampled_in_full_and_shrunk_even_inside_a_users_property_test(unused):
    sampled, tried = searched(Aim(), has_two_marks)
    assert len(set(sampled)) == len(sampled) == 40
    assert min(filter(has_two_marks, tried), key=Aim().size) == Pattern(2, 1).path("[110][110]")


def test_a_node_of_the_uniform_tree_is_shrunk():
    _, tried = searched(Nodes.ANY, has_a_mark)
    assert min(len(place.node) for place in tried if has_a_mark(place)) <= 6


def test_each_claim_has_its_own_stream():
    one, other = ({each.case for each in islice(draws(Aim(), 0, name), 80)} for name in "ab")
    assert len(one & other) < 8


def test_a_failure_that_does_not_recur_raises_nothing():
    stream = draws(Aim(), 0, "a claim")
    search(Aim(), stream, 5, lambda _: Tried(applies=True, fails=True), lambda _: False)


def test_ctrl_c_ends_the_shrinking_at_once(capfd):
    calls = []

    def interrupted(path):
        calls.append(path)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        search(Aim(), draws(Aim(), 0, ""), 5, lambda p: Tried(True, has_two_marks(p)), interrupted)
    assert (len(calls), *capfd.readouterr()) == (1, "", "")


ELSEWHERE = """
import constants, hypothesis as hy
from test_search import *
hy.settings.register_profile("default", derandomize=True, verbosity=hy.Verbosity.debug, phases=[])
hy.settings.load_profile("default")
print(searched(Aim(), has_two_marks), searched(Nodes.ANY, has_a_mark))
"""


@pytest.mark.slow
def test_a_search_is_the_same_whatever_the_modules_the_profile_and_the_hash_seed(tmp_path):
    constants = [*range(300), *(b"x" * length for length in range(100))]
    (tmp_path / "constants.py").write_text(f"ALL = {constants}")
    path = os.pathsep.join([os.path.dirname(__file__), *sys.path])
    environment = os.environ | {"PYTHONPATH": path, "PYTHONHASHSEED": "7"}
    there = subprocess.check_output(
        [sys.executable, "-c", ELSEWHERE], cwd=tmp_path, env=environment, text=True
    )
    assert there == f"{searched(Aim(), has_two_marks)} {searched(Nodes.ANY, has_a_mark)}\n"
