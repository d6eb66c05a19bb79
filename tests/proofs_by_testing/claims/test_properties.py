"""The round trips can fail, under pytest and under verify alike."""

import shlex
import subprocess
import sys

import pytest

from factorfree import Pattern, Printed
from factorfree.construction import actions
from factorfree_proofs import round_trips, verify
from support import all_paths

FAULTS = {
    "unappend": (lambda found: (*found[:2], min(found[2], 1)), "append"),
    "unmirror": (lambda phi: phi.replace("110", "101"), "mirror"),
    "uncut": (lambda found: (found[0].replace("M0", "0M"), found[1]), "cut"),
}


def spoil(monkeypatch, inverse):
    """The rules have bound the right function by name, so only the properties meet the fault."""
    right, (change, _) = getattr(actions, inverse), FAULTS[inverse]
    monkeypatch.setattr(actions, inverse, lambda *arguments: change(right(*arguments)))


@pytest.mark.parametrize("inverse", FAULTS)
def test_a_wrong_inverse_fails_both_of_its_properties(monkeypatch, inverse):
    spoil(monkeypatch, inverse)
    action = FAULTS[inverse][1]
    for name in f"test_{inverse}_undoes_{action}", f"test_{action}_undoes_{inverse}":
        body = getattr(round_trips, name).hypothesis.inner_test
        with pytest.raises(AssertionError, match="in place of"):
            list(map(body, all_paths(Pattern(3, 1), 5)))


def test_a_wrong_parent_fails_its_property(monkeypatch):
    monkeypatch.setattr(Printed, "undo", lambda self, path: None)
    body = round_trips.test_each_child_leads_back_to_its_parent.hypothesis.inner_test
    with pytest.raises(AssertionError, match="got None"):
        body(Pattern(3, 1).path(""), Printed())


@pytest.mark.parametrize("inverse", FAULTS)
def test_verify_runs_the_same_functions(monkeypatch, cli, inverse):
    spoil(monkeypatch, inverse)
    report = verify(
        "repaired", pattern=Pattern(3, 1), methods="hypothesis", claims="reversible", quick=True
    )
    found = report.counterexample("reversible")
    assert (report.status, inverse in found.expected) == (1, True)
    again = cli("--", *shlex.split(found.command)[1:], "--workers=1")
    assert (again.status, "round_trips.py" in again.out) == (1, True)


INSIDE_A_PROPERTY = """
from hypothesis import given, settings, strategies as st
from factorfree import Pattern
from factorfree_proofs import verify

@settings(deadline=None, database=None)
@given(st.just("0[1110]"))
def test(path):
    assert verify("repaired", pattern=Pattern(3, 1), path=path, claims="reversible")

test()
"""


def test_they_can_first_be_loaded_inside_a_users_own_property(tmp_path):
    ran = subprocess.run([sys.executable, "-c", INSIDE_A_PROPERTY], cwd=tmp_path, check=False)
    assert ran.returncode == 0
