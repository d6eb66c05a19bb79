"""A verdict is about the code that the caller loaded, and about the rule that it names."""

import importlib
import os
import re
import subprocess
import sys
import textwrap
import threading
from array import array
from collections import defaultdict, deque
from fractions import Fraction
from functools import partial
from random import Random
from types import SimpleNamespace
from unittest import mock

import pytest
from gmpy2 import mpz

from factorfree import InvalidInput, Pattern, Repaired, Words, case_of_a
from factorfree.construction import cases
from factorfree.uniform import Node
from factorfree_proofs import assert_rule_holds, verify
from factorfree_proofs.loaded.plain import plain
from factorfree_proofs.loaded.sources import Scope, loaded_sources
from support import copy_of_the_source, edit

SMALL = {"max_j": 2, "max_ones": 2, "methods": "exhaustive"}
RARE_FAULT = "return Case.UNMARKED_MIDDLE, h - k", "return Case.UNMARKED_MIDDLE, h - k + (k == 977)"
RULE = """
from factorfree import Repaired
import {helper}
LAST = None
class Mine(Repaired):
    def children(self, path):
        return {helper}.chosen(super().children(path))[:LAST]
"""


def python(script, **environment):
    command = [sys.executable, "-c", textwrap.dedent(script)]
    return subprocess.check_output(command, text=True, env=os.environ | environment).strip()


@pytest.mark.slow
def test_crosshair_reads_the_copy_that_the_caller_loaded(tmp_path):
    edit(copy_of_the_source(tmp_path) / "impl/factorfree/construction/cases.py", *RARE_FAULT)
    script = f"""
        import sys
        sys.path.insert(0, {str(tmp_path / "impl")!r})
        from factorfree_proofs import verify
        del sys.path[0]
        print(verify(claims="a-closed-form", methods="crosshair").verdict("a-closed-form"))
    """
    assert python(script) == "refuted"


def test_crosshair_proves_nothing_of_patched_code(monkeypatch):
    right = cases.by_unmarked_peak
    monkeypatch.setattr(cases, "by_unmarked_peak", lambda *heights: right(*heights))
    (result,) = verify(claims="a-closed-form", methods="crosshair").results
    assert result.verdict == "inconclusive"
    assert "factorfree.construction.cases" in result.note


def test_a_worker_does_not_answer_for_patched_code(monkeypatch):
    monkeypatch.setattr(Words, "count", lambda *_, **__: 7)
    assert verify(claims="oracle-count", **SMALL).status == 1
    report = verify(claims="oracle-count", workers=2, **SMALL)
    assert (report.status, report.verdict("oracle-count", "repaired")) == (3, "inconclusive")
    assert "differs from the caller's, at factorfree.oracle.words" in report.notes[0]


@pytest.mark.slow
@pytest.mark.parametrize("change", ["nothing", "constant", "method", "helper", "file"])
def test_a_worker_answers_only_for_the_rule_as_it_is_loaded(tmp_path, monkeypatch, change):
    helper, name = f"helper_of_{change}", f"rule_with_{change}"
    (tmp_path / f"{helper}.py").write_text("def chosen(children): return children")
    (file := tmp_path / f"{name}.py").write_text(RULE.format(helper=helper))
    if change == "file":
        edit(file, "None", "-1")
    monkeypatch.syspath_prepend(tmp_path)
    module = importlib.import_module(name)
    if change == "constant":
        module.LAST = -1
    elif change == "method":
        module.Mine.children = lambda self, path: []
    elif change == "helper":
        sys.modules[helper].chosen = lambda children: children[1:]
    file.write_text(RULE.format(helper=helper))
    statuses = [verify(module.Mine, workers=workers, **SMALL).status for workers in (1, 2)]
    assert statuses == ([0, 0] if change == "nothing" else [1, 3])


def test_a_checkpoint_is_not_resumed_by_patched_code(tmp_path, monkeypatch):
    request = {"claims": "oracle-count", "checkpoint": tmp_path / "run.db", **SMALL}
    assert verify(**request).status == 0
    monkeypatch.setattr(Words, "count", lambda *_, **__: 7)
    with pytest.raises(InvalidInput, match=r"changed at factorfree\.oracle\.words"):
        verify(**request)


def test_two_patches_to_one_name_are_told_apart(tmp_path, monkeypatch):
    request, right = {"claims": "oracle-count", "checkpoint": tmp_path / "run.db"}, Words.count
    monkeypatch.setattr(Words, "count", lambda *given, **named: right(*given, **named))
    assert [verify(**request, **SMALL).status for _ in range(2)] == [0, 0]
    monkeypatch.setattr(Words, "count", lambda *given, **named: right(*given, **named) + 1)
    with pytest.raises(InvalidInput, match=r"changed at factorfree\.oracle\.words"):
        verify(**request, **SMALL)


@pytest.mark.slow
def test_the_recorded_answers_are_among_the_sources(tmp_path):
    top = copy_of_the_source(tmp_path) / "proofs_by_testing"
    script = f"""
        import factorfree, factorfree_proofs
        try:
            factorfree_proofs.verify(checkpoint={str(tmp_path / "run.db")!r}, **{SMALL})
        except factorfree.InvalidInput as error:
            print(error)
    """
    assert python(script, PYTHONPATH=str(top)) == ""
    with (top / "factorfree_proofs/claims/model_digests.json").open("a") as file:
        file.write(" ")
    assert "model_digests.json" in python(script, PYTHONPATH=str(top))


def test_ordinary_use_patches_nothing():
    verify(max_j=2, max_ones=3, methods="exhaustive").to_html()
    assert [name for name, source in loaded_sources(Scope()).items() if source.patch] == []


def test_plain_data_is_told_apart():
    circle = []
    circle.append(circle)
    states = [1, True, 1.0, "1", (1,), [1], {1}, {1: 1}, {1: 2}, circle, 10**5000]
    states += Pattern(3, 1), Pattern(3, 2), partial(max, 1), partial(max, 2)
    for n in 1, 2:
        states += deque([n]), Fraction(n, 3), range(n), SimpleNamespace(n=n), array("b", [n])
        states += type("Table", (dict,), {"n": n})(), type("Record", (), {"n": n})()
        states += re.compile("1" * n), mpz(n), defaultdict((int, list)[n - 1])
        states.append(function := lambda: None)
        function.n = n
    assert len({ascii(plain(state)) for state in states}) == len(states)


def test_data_that_is_shared_is_written_once():
    def tower(floor):
        for _ in range(15):
            floor = [floor] * 9
        return plain(floor)

    assert tower(1) == tower(1) != tower(2)


def test_what_no_two_runs_share_goes_by_its_type():
    assert plain([Random(), threading.Lock()]) == plain([Random(), threading.Lock()])
    generator = type("Generator", (SimpleNamespace,), {"__module__": "numpy.random._generator"})
    assert plain(generator(state=1)) == plain(generator(state=2))


@pytest.mark.slow
def test_a_checkpoint_resumes_under_another_hash_seed(tmp_path):
    (tmp_path / "sets.py").write_text(
        "from factorfree import Repaired\n"
        "class HoldsSets(Repaired):\n"
        "    def __init__(self):\n"
        "        self.seen = {'low', 'middle', 'high', frozenset('tie')}\n"
        "        self.table = dict.fromkeys(self.seen)\n"
        "    def classify(self, path):\n"
        "        return super().classify(path) if 'a' in {'a', 'b', 'c'} else None\n"
    )
    script = f"""
        import sets, factorfree_proofs as proofs
        file = {str(tmp_path / "run.db")!r}
        print(proofs.verify(sets.HoldsSets(), checkpoint=file, **{SMALL}).status)
    """
    assert [python(script, PYTHONPATH=str(tmp_path), PYTHONHASHSEED=s) for s in "12"] == ["0", "0"]


@pytest.mark.parametrize(
    ("rule", "claim", "method"),
    [
        ("fault-tie", "mirror-forward", "smt"),
        ("printed", "mirror-forward", "smt"),
        ("repaired", "mirror-forward", "smt"),
        ("fault-tie", "oracle-count", "exhaustive"),
        ("repaired", "uniform-survivors", "exhaustive"),
    ],
)
def test_a_rule_that_was_never_called_does_not_pass(rule, claim, method):
    request = {"claims": [claim], "methods": [method], "max_j": 2, "max_ones": 2}
    report = verify(rule, **request)
    assert (report.status, report.verdict(claim), report.verdict(claim, rule)) == (3, "holds", None)
    with pytest.raises(AssertionError, match=f"No check called the rule {rule}"):
        assert_rule_holds(rule, **request)


def test_a_lemma_is_put_in_no_rules_name():
    report = verify(claims="mirror-forward", methods="smt")
    assert (report.status, report.verdict("mirror-forward")) == (0, "holds")
    rules = "printed", "repaired", "fault-a-too-large"
    assert [report.verdict("mirror-forward", rule) for rule in rules] == [None] * 3


@pytest.mark.parametrize("claim", ["complete", "reversible", "survivors", "derivation"])
@pytest.mark.parametrize("bound", [{"max_ones": 0, "methods": "exhaustive"}, {"path": ""}])
def test_the_root_alone_passes_no_rule(claim, bound):
    report = verify("fault-tie", pattern=Pattern(3, 1), claims=claim, **bound)
    assert (report.status, report.verdict(claim)) == (3, "inconclusive")
    assert verify("fault-tie", pattern=Pattern(3, 1), claims="classification", **bound)


class WithA(Repaired):
    def __init__(self, a):
        self.parameter_a = a


def shifted(by):
    return lambda path: case_of_a(path).a + by


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        (lambda path: case_of_a(path).a, lambda path: 7),
        (shifted(0), shifted(1)),
        (lambda path, by=0: case_of_a(path).a + by, lambda path, by=1: case_of_a(path).a + by),
    ],
)
def test_a_checkpoint_tells_apart_the_functions_that_a_rule_holds(tmp_path, right, wrong):
    request = {"claims": "parameter-a", "checkpoint": tmp_path / "run.db", **SMALL}
    assert verify(WithA(right), **request) == verify(WithA(right), **request)
    with pytest.raises(InvalidInput, match="other options or rules"):
        verify(WithA(wrong), **request)


def test_each_rule_file_gets_its_own_neighbour(tmp_path, monkeypatch):
    for folder, kept in ("right", ""), ("wrong", "[1:]"), ("hidden", "[1:]"):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "rule.py").write_text(RULE.format(helper="same_name"))
        (tmp_path / folder / "same_name.py").write_text(f"def chosen(all): return all{kept}")
    rules = [str(tmp_path / folder / "rule.py") for folder in ("right", "wrong", "right")]
    assert [verify(rule, **SMALL).status for rule in rules] == [0, 1, 0]
    monkeypatch.syspath_prepend(tmp_path / "right")
    with pytest.raises(InvalidInput, match="not the file beside it"):
        verify(str(tmp_path / "hidden/rule.py"), **SMALL)


@pytest.mark.parametrize(("kind", "name"), [(Words, "avoiding"), (Node, "word"), (Node, "sign")])
def test_a_mock_of_a_decorated_method_is_a_patch(kind, name):
    with mock.patch.object(kind, name):
        assert loaded_sources(Scope())[kind.__module__].patch


def test_a_patch_to_a_test_module_is_seen(monkeypatch):
    before = loaded_sources(Scope(has_users_code=True))[__name__]
    monkeypatch.setitem(globals(), "shifted", lambda by: by)
    assert loaded_sources(Scope(has_users_code=True))[__name__].patch != before.patch
