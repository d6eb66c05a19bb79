"""The planted faults. `make proof-faults` tries them all; one is tried here."""

import re
import shutil

import pytest

import diagnose
import factorfree
import plant
from factorfree import Action, Case, Kind
from record import SOURCE_FOLDERS
from support import ROOT, edit
from translator.__main__ import translate
from translator.source import Refused

FAULTS = {fault.name: fault for fault in plant.faults()}


def test_each_translated_function_has_a_fault_and_a_lemma():
    translation = translate("python", SOURCE_FOLDERS)
    defined = re.findall(r"^Definition (?!python')(\S+) .*: result ", translation, re.MULTILINE)
    assert {name.replace("'", ".") for name in defined} == set(FAULTS)
    proofs = "".join(file.read_text() for file in (ROOT / "coq/Bridge").glob("*.v"))
    assert [name for name in defined if not re.search(rf"Lemma {name}_ok\b", proofs)] == []


def test_a_failure_is_named_for_the_lemma_that_holds_it(tmp_path):
    lines = ["Lemma helper : True.", "Proof. Qed.", "Lemma Rule'undo_ok : True.", "Proof. Qed."]
    (tmp_path / "A.v").write_text("\n".join(lines))
    place = 'File "./A.v", line {}, characters 7-11:\n{}: no\n'.format
    errors = place(1, "Warning") + place(2, "Error") + place(4, "Error")
    assert list(diagnose.failures(errors, tmp_path)) == [
        "helper fails, in coq/A.v at line 2.",
        "The proof about the Python's Rule.undo fails, in coq/A.v at line 4.",
    ]


def test_a_fault_that_changes_nothing_is_not_counted_as_caught():
    harmless = FAULTS["steps.gains"]._replace(statement="d = d + 0")
    assert "does not show the fault" in plant.problem_with(harmless)


@pytest.mark.coq
def test_a_rare_fault_fails_the_proof_of_its_function():
    assert plant.problem_with(FAULTS["steps.heights"]) is None


@pytest.mark.coq
@pytest.mark.parametrize(
    ("module", "old", "new", "named"),
    [
        ("cases", "    k: int\n    h: int\n", "    h: int\n    k: int\n", "cases.Decision"),
        ("actions", '"mirror"\n    CUT = "cut"', '"cut"\n    CUT = "mirror"', "actions.Action"),
    ],
    ids=["two fields", "two members' texts"],
)
def test_swapped_names_fail_the_proof_of_their_class(tmp_path, module, old, new, named):
    edit(plant.copy_to(tmp_path) / f"impl/factorfree/construction/{module}.py", old, new)
    broken = plant.compile_proofs(tmp_path)
    assert broken.returncode != 0
    assert f"The proof about the Python's {named} fails" in broken.stderr


@pytest.mark.coq
def test_a_raised_limit_fails_the_proof(tmp_path):
    tree = plant.copy_to(tmp_path) / "impl/factorfree/construction/tree.py"
    edit(tree, "MAX_LEVEL = 20", "MAX_LEVEL = 21")
    assert "The proof about the Python's tree.level fails" in plant.compile_proofs(tmp_path).stderr


@pytest.mark.parametrize(
    ("name", "other"),
    [
        ("Action", "Case"),
        ("Case", "Kind"),
        ("Kind", "Action"),
        ("Child", "Origin"),
        ("Origin", "Child"),
        ("Decision", "Child"),
        ("Pattern", "MarkedPath"),
        ("MarkedPath", "Pattern"),
        ("Rule", "Printed"),
    ],
)
def test_another_class_under_a_public_name_is_refused(tmp_path, name, other):
    unread = shutil.ignore_patterns("__pycache__", "drawing", "succession", "uniform")
    shutil.copytree(ROOT / "impl", tmp_path / "impl", ignore=unread)
    exports = tmp_path / "impl/factorfree/__init__.py"
    hidden = re.sub(rf"(import .*\b{name})\b", r"\1 as Hidden", exports.read_text(), count=1)
    home = getattr(factorfree, other).__module__
    exports.write_text(f"{hidden}from {home} import {other} as {name}\n")
    with pytest.raises(Refused, match=r"a value of type|the unknown attribute"):
        translate("python", [ROOT / "coq/Python", tmp_path / "impl", ROOT / "spec"])


def test_the_statements_spell_each_member_as_cpython_does():
    stated = re.findall(r"(\w+)'(\w+) => \"(.*?)\"", (ROOT / "coq/Python/Values.v").read_text())
    members = [member for enum in (Action, Case, Kind) for member in enum]
    assert set(stated) == {(type(x).__name__, x.name, str(x)) for x in members}
