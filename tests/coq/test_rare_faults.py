"""The planted faults. `make proof-faults` tries them all; one is tried here."""

import re

import pytest

import diagnose
import plant
from record import SOURCE_FOLDERS
from support import ROOT
from translator.__main__ import translate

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
