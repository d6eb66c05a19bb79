"""Where the Python that is loaded is not the Python that was proved."""

import builtins
import copy
import json
import pickle
import py_compile
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path
from types import FunctionType

import pytest

import factorfree
import factorfree_spec
from factorfree import Kind, MarkedPath, Pattern, Printed, Repaired, Rule, printed, repaired, steps
from factorfree.construction import landmarks, overrides, rules, tree
from factorfree_proofs.proved import record, twins
from factorfree_proofs.proved.record import UNKNOWN, differences
from support import ROOT, copy_of_the_source, edit

IN_RULES = "factorfree.construction.rules"
RARE_FAULT = "MARK: d}", "MARK: d + (d == 977)}"


def rare_gains(d):
    return {"1": 1, "0": -1, "M": d + (d == 977)}


def test_ordinary_use_changes_nothing():
    path = Pattern(3, 1).path("00101M")
    values = (
        path,
        printed,
        Kind("Delta"),
        repaired.undo(path),
        factorfree.case_of_a(path.pattern.path("")),
    )
    pickle.loads(pickle.dumps(copy.deepcopy(values)))
    list(factorfree.derivation(path)), type("Mine", (Repaired,), {})
    words = pickle.loads(pickle.dumps(factorfree.Words(3, 1)))
    words.rank(words.of_size(4)[7])
    assert differences() == []


@pytest.mark.parametrize(
    ("owner", "name", "value", "found"),
    [
        (steps, "gains", rare_gains, "factorfree.steps.gains"),
        (steps.gains, "__code__", rare_gains.__code__, "factorfree.steps.gains"),
        (rules, "heights", FunctionType(steps.heights.__code__, {}), f"{IN_RULES}.heights"),
        (steps, "accumulate", list, "factorfree.steps.accumulate"),
        (tree, "MAX_LEVEL", 20.0, "factorfree.construction.tree.MAX_LEVEL"),
        (tree.level, "__kwdefaults__", {"rule": printed}, "factorfree.construction.tree.level"),
        (landmarks, "max", min, "factorfree.construction.landmarks.max"),
        (builtins, "reversed", lambda items: items[::-1], "builtins.reversed"),
        (builtins, "all", any, "builtins.all"),
        (Printed, "classify", Rule.classify, f"{IN_RULES}.Printed.classify"),
        (Repaired, "_floor", Repaired._clearance, f"{IN_RULES}.Repaired._floor"),
        (printed, "__class__", Repaired, f"{IN_RULES}.printed"),
        (MarkedPath, "sign", property(lambda path: 1), "factorfree.paths.MarkedPath.sign"),
        (Pattern, "__eq__", lambda *_: True, "factorfree.paths.Pattern.__eq__"),
        (factorfree, "repaired", printed, "factorfree.repaired"),
        (factorfree_spec, "is_lost", factorfree_spec.is_gamma, "factorfree_spec.is_lost"),
        (factorfree.Words, "count", len, "factorfree.oracle.words.Words.count"),
        (steps, "__file__", None, "factorfree.steps"),
    ],
)
def test_a_patch_is_named_for_as_long_as_it_lasts(monkeypatch, owner, name, value, found):
    with monkeypatch.context() as patch:
        patch.setattr(owner, name, value, raising=False)
        during = differences()
    assert found in during
    assert differences() == []


@pytest.mark.parametrize(
    ("table", "key", "found"),
    [
        (vars(printed), "cut_point", f"{IN_RULES}.printed"),
        (overrides._SHIPPED[Rule], "children", "factorfree.construction.overrides._SHIPPED"),
        (sys.modules, "factorfree", "factorfree"),
    ],
)
def test_a_change_inside_a_value_is_named(monkeypatch, table, key, found):
    monkeypatch.setitem(table, key, len)
    assert found in differences()


@pytest.mark.parametrize("name", ["__later_func__", "__later_cache__", "_later_", "_later"])
@pytest.mark.parametrize("owner", [MarkedPath, Repaired, Kind, Kind.DELTA])
def test_what_a_later_python_keeps_on_a_value_is_no_patch(monkeypatch, owner, name):
    monkeypatch.setattr(owner, name, lambda: None, raising=False)
    assert differences() == []


def test_nor_is_a_built_in_that_it_adds(monkeypatch):
    for name in "label", "heights":
        monkeypatch.setattr(builtins, name, object(), raising=False)
    twins._builtins_used.cache_clear()
    assert differences() == []


def test_a_patch_elsewhere_does_not_linger_in_the_twins(monkeypatch):
    twins._twins.cache_clear()
    with monkeypatch.context() as patch:
        patch.setattr(factorfree.views, "draw", None)
        assert differences() == ["factorfree.draw"]
    assert differences() == []


@pytest.mark.parametrize(
    ("old", "new", "found"),
    [
        ("\n", "\r\n", []),
        ('MARK = "M"', 'MARK = "M"  # a comment\n', []),
        (*RARE_FAULT, ["factorfree.steps.gains"]),
        ("def gains", "def (", ["factorfree.steps"]),
    ],
)
def test_a_file_edited_after_import(monkeypatch, tmp_path, old, new, found):
    (tmp_path / "steps.py").write_bytes(Path(steps.__file__).read_text().replace(old, new).encode())
    monkeypatch.setattr(steps, "__file__", str(tmp_path / "steps.py"))
    assert differences() == found


@pytest.mark.parametrize("name", ["words", "choice", "keeping", "sequences"])
def test_an_edit_on_the_way_from_words_to_its_core(monkeypatch, tmp_path, name):
    module = import_module(f"factorfree.oracle.{name}")
    (tmp_path / "edited.py").write_text(Path(module.__file__).read_text() + "added = 1")
    monkeypatch.setattr(module, "__file__", str(tmp_path / "edited.py"))
    assert differences() == [f"{module.__name__}.added"]


@pytest.mark.parametrize("damage", ["missing", "empty", "a lost module"])
def test_a_damaged_record_vouches_for_nothing(monkeypatch, tmp_path, damage):
    stored = json.loads(record.FILE.read_text())
    del stored["modules"]["factorfree.steps"]
    monkeypatch.setattr(record, "FILE", tmp_path / "record.json")
    if damage != "missing":
        record.FILE.write_text("" if damage == "empty" else json.dumps(stored))
    assert differences() == [UNKNOWN]


def differences_in(top, *python, first=""):
    """The checker's own `__init__` is passed over, so that any bare Python will do."""
    program = f"""
import sys, types
sys.path[:0] = [{str(top / "impl")!r}, {str(top / "spec")!r}]
checker = sys.modules["factorfree_proofs"] = types.ModuleType("factorfree_proofs")
checker.__path__ = [{str(top / "proofs_by_testing/factorfree_proofs")!r}]
from factorfree_proofs.proved.record import differences
{first}
print(*differences())
"""
    return subprocess.check_output([*python, "-B", "-c", program], text=True).split()


def test_a_stale_pyc_is_found_though_the_text_is_right(tmp_path):
    file = copy_of_the_source(tmp_path) / "impl/factorfree/steps.py"
    edit(file, *RARE_FAULT)
    py_compile.compile(file, invalidation_mode=py_compile.PycInvalidationMode.UNCHECKED_HASH)
    edit(file, *reversed(RARE_FAULT))
    assert "factorfree.steps.gains" in differences_in(tmp_path, sys.executable)


@pytest.mark.parametrize(
    ("first", "found"),
    [
        ("differences(); assert 'gmpy2' not in sys.modules", []),
        ("import factorfree.oracle.late", []),
        ("import factorfree.oracle.late as late; late.ONE += 1", ["factorfree.oracle.late.ONE"]),
        ("open({file!r}, 'a').write('ONE = 2')", ["factorfree.oracle.late.ONE"]),
        ("import os; os.remove({file!r})", ["factorfree.oracle.late"]),
    ],
    ids=["not imported", "imported", "patched", "edited", "gone"],
)
def test_a_module_that_is_imported_only_when_it_is_needed(tmp_path, first, found):
    file = copy_of_the_source(tmp_path) / "impl/factorfree/oracle/late.py"
    file.write_text("from gmpy2 import mpz\nONE = mpz(1)\n")
    recorded = record.record_of({"factorfree.oracle.late": file.read_bytes()})
    (tmp_path / record.FILE.relative_to(ROOT)).write_text(recorded)
    assert differences_in(tmp_path, sys.executable, first=first.format(file=str(file))) == found


def test_optimised_python_raises_no_alarm():
    assert differences_in(ROOT, sys.executable, "-OO") == []


@pytest.mark.slow
@pytest.mark.parametrize("version", ["3.11", "3.12", "3.13", "3.14", "3.15"])
def test_each_python_on_the_path_agrees_with_the_record(version):
    python = shutil.which(f"python{version}")
    if not python or subprocess.run([python, "-V"], capture_output=True).returncode:
        pytest.skip(f"there is no python{version}")
    assert differences_in(ROOT, python) == []
