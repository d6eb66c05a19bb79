"""A user's own rule, from a file or from a test."""

import json
import shlex
import threading
from textwrap import dedent

import pytest

from factorfree import (
    Action,
    Child,
    InvalidInput,
    MarkedPath,
    Pattern,
    Printed,
    Repaired,
    RuleError,
    level,
    parent,
    repaired,
)
from factorfree_proofs import assert_rule_holds, verify
from support import ROOT, assert_refused

P31 = Pattern(3, 1)
QUICK = "verify -j 3 -i 1 --max-ones 5 --method exhaustive"


def rule_file(tmp_path, body):
    file = tmp_path / "mine.py"
    file.write_text("from factorfree import *\n" + dedent(body))
    return f"{file}:Mine"


def test_the_worked_example_breaks_only_the_tie():
    wrong, fixed = (f"{ROOT}/examples/wrong_tie.py:{name}" for name in ("WrongTie", "FixedTie"))
    with pytest.raises(AssertionError, match=r"\[1110\]010, a Delta-path.*\n.*`tie-right`"):
        assert_rule_holds(wrong, pattern=P31, methods=["exhaustive"])
    assert_rule_holds(wrong, pattern=P31, max_ones=3, methods=["exhaustive"])
    assert_rule_holds(fixed, pattern=P31, methods=["exhaustive"])


def test_a_subclass_of_printed_can_be_fixed_through_its_children():
    class Mended(Printed):
        def children(self, path):
            return repaired.children(path)

    assert_rule_holds(Mended, max_j=3, max_ones=6, methods=["exhaustive"])


class CutsInsteadOfMirroring(Repaired):
    """Another bijection, which the built-in inverse does not undo."""

    def children(self, path):
        for child in super().children(path):
            if child.action is Action.MIRROR:
                v, rho = path.split()
                phi = rho + "1" + "0" * path.label
                z = max(range(len(phi) + 1), key=lambda t: (2 * phi[:t].count("1") - t, -t))
                child = Child(MarkedPath(path.pattern, v + "0" + phi[z:] + phi[:z]), 1, Action.CUT)
            yield child


def test_a_different_bijection_needs_no_inverse():
    claims = ["reversible", "no-duplicates", "complete", "survivors", "copies"]
    report = verify(
        CutsInsteadOfMirroring, pattern=P31, max_ones=6, claims=claims, methods="exhaustive"
    )
    assert report.status == 0
    assert [result.claim for result in report.results] == claims


def test_parent_searches_when_the_inverse_does_not_fit():
    rule = CutsInsteadOfMirroring()
    for child in rule.children(source := P31.path("1101")):
        assert parent(child.path, rule=rule) == source
    long = P31.path("0001011" + "1" * 9)
    assert parent(long, rule=rule).steps == long.steps[:-1]


@pytest.mark.parametrize(
    ("method", "result", "named", "problem"),
    [
        ("parameter_a", "1 // (path.label - 1) * 0", "1", "ZeroDivisionError"),
        ("parameter_a", "None", "", "TypeError"),
        ("classify", "exit(0)", "", "SystemExit"),
        ("children", "[path]", "", "not a Child"),
        ("children", "None", "", "not iterable"),
        ("children", "[Child(path, 1, Action.APPEND)]", "", "at level 0, with a jump to 1"),
        ("children", "[Child(path.pattern.path('100'), 1, Action.APPEND)]", "", "outside F"),
        ("children", "[Child(Pattern(2, 1).path('1'), 1, Action.APPEND)]", "", "pattern (2,1)"),
    ],
)
def test_a_broken_rule_gives_a_report_that_names_the_input(
    cli, tmp_path, method, result, named, problem
):
    rule = rule_file(tmp_path, f"class Mine(Repaired):\n def {method}(self, path): return {result}")
    ran = cli(QUICK, "--workers=1", "--format=json", "--rule", rule)
    results = {result["claim"]: result for result in json.loads(ran.out)["results"]}
    found = results["well-formed"]["counterexample"]
    assert (ran.status, found["path"]) == (1, named)
    assert problem in found["actual"]
    assert results["complete"]["verdict"] == "inconclusive"
    assert_refused(cli("children -j 3 -i 1", named, "--rule", rule), problem)


def test_an_error_is_placed_in_the_users_file(cli, tmp_path):
    rule = rule_file(
        tmp_path, "class Mine(Repaired):\n def cut_point(self, phi): return phi.nonesuch"
    )
    assert "(mine.py, line 3)" in cli(QUICK, "--workers=1", "--rule", rule).out


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("class Mine(", "mine.py, line 2"),
        ("1 / 0", "ZeroDivisionError"),
        ("Other = 1", "defines no Mine"),
        ("Mine = 1", "is not a rule"),
        ("class Mine(Repaired):\n def __init__(self, needed): pass", "creating Mine"),
    ],
)
def test_a_file_that_gives_no_rule(cli, tmp_path, body, cause):
    assert_refused(cli(QUICK, "--rule", rule_file(tmp_path, body)), cause)


@pytest.mark.parametrize("workers", [1, 2])
def test_what_a_rule_prints_stays_out_of_the_report(cli, tmp_path, workers):
    body = """
        print("loading")
        class Mine(Repaired):
            def cut_point(self, phi):
                print("cutting")
                return super().cut_point(phi)
    """
    ran = cli(QUICK, "--format=json", "--workers", workers, "--rule", rule_file(tmp_path, body))
    assert json.loads(ran.out)["status"] == 0


def test_a_local_class_travels_to_workers_unless_it_cannot_be_pickled():
    kept = -1

    class Local(Repaired):
        def children(self, path):
            return super().children(path)[:kept]

    assert verify(Local, max_j=2, max_ones=2, methods="exhaustive", workers=2).status == 1
    (locked := Local()).lock = threading.Lock()
    with pytest.raises(InvalidInput, match="cannot be pickled"):
        verify(locked, workers=2)


def test_the_command_reproduces_an_error_that_no_production_met(cli, tmp_path):
    body = """
        class Mine(Repaired):
            def parameter_a(self, path):
                return super().parameter_a(path) // (path.ones != 5)
    """
    rule = rule_file(tmp_path, body)
    report = verify(rule, pattern=P31, max_ones=5, methods="exhaustive")
    command = shlex.split(report.counterexample("well-formed", rule).command)
    assert cli("--", *command[1:], "--workers=1").status == 1


def test_an_inverse_that_returns_nonsense_is_reported():
    class Nonsense(Repaired):
        def undo(self, path):
            return path

    report = verify(Nonsense, pattern=P31, max_ones=2, methods="exhaustive")
    assert "the result of undo" in report.counterexample("well-formed", "<Nonsense>").actual


def test_a_child_of_the_other_production_is_named():
    class Eager(Repaired):
        def _appended(self, path, jump):
            return super()._appended(path, path.pattern.j)

    with pytest.raises(RuleError, match=r"returned \[1110\], at level 3, with a jump to 1"):
        list(level(Pattern(3, 1), 1, rule=Eager()))
