"""Each way to pass off a theorem as proved, tried on a tiny development."""

import shutil
import subprocess
import sys
from dataclasses import replace

import pytest

import audit
from audit import StatementFile
from development import Refused, assumed_in
from factorfree_proofs.running.plan import statements
from support import ROOT

THEOREMS = StatementFile("Theorems.v", ("Model",), ("docs/note.tex",))
MODEL = """
Definition claimed (n : nat) : Prop := n = 0.
Class Size := { size : nat }.
#[global] Instance large : Size := { size := 1 }.
Definition zero (b : bool) := 0.
"""
CITED = {"Theorems.v": ["main"], "Shipped.v": ["shipped"]}
HONEST = "Theorem main : claimed 0. Proof. exact helper. Qed."
SHADOWED = "what main proves is not what it says with Model/ alone"


def compile_all(folder, sources):
    listed = folder / "_CoqProject"
    for name, text in sources.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text + "\n")
        listed.write_text(f"{listed.read_text()}{name}\n")
        subprocess.run(["coqc", "-R", ".", "Factorfree", name], cwd=folder, check=True, timeout=120)


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    top = tmp_path_factory.mktemp("tiny")
    for folder in "coq", "docs":
        (top / folder).mkdir()
    (top / "docs/note.tex").write_text(r"\coq{main}")
    (top / "coq/_CoqProject").write_text("-R . Factorfree\n")
    helper = "From Factorfree Require Import Terms. Lemma helper : claimed 0. easy. Qed."
    compile_all(top / "coq", {"Model/Terms.v": MODEL, "Proofs/Helper.v": helper})
    return top


@pytest.fixture
def coq(model, tmp_path):
    return shutil.copytree(model, tmp_path / "tiny") / "coq"


def write(coq, theorems=HONEST, proofs=None):
    loads = "From Factorfree Require Import Terms Helper"
    if proofs is None:
        compile_all(coq, {"Theorems.v": f"{loads}.\n{theorems}"})
    else:
        cheat = {"Proofs/Cheat.v": f"{loads}.\n{proofs}"}
        compile_all(coq, cheat | {"Theorems.v": f"{loads} Cheat.\n{theorems}"})


def refusal(coq, files=(THEOREMS,)):
    with pytest.raises(Refused) as refused:
        audit.audit(coq, files, CITED)
    assert "\n" not in str(refused.value)
    return str(refused.value)


def test_the_docs_and_the_claims_name_the_theorems_that_are_stated():
    audit.check_names(ROOT / "coq", audit.STATEMENT_FILES, audit.cited_by_claims())


@pytest.mark.parametrize(
    ("field", "name", "file"),
    [
        ("python", "python_gone", "Shipped.v"),
        ("python", "copies_cancel", "Shipped.v"),
        ("coq", "python_children", "Theorems.v"),
    ],
)
def test_a_claim_cannot_name_a_theorem_that_is_not_in_its_file(monkeypatch, field, name, file):
    monkeypatch.setattr(audit, "statements", lambda: [replace(statements()[0], **{field: (name,)})])
    with pytest.raises(Refused, match=f"a claim names {name}, which {file} does not state"):
        audit.check_names(ROOT / "coq", audit.STATEMENT_FILES, audit.cited_by_claims())


def test_a_page_names_theorems_by_a_macro_or_in_a_table():
    page = "\\coq{a},\n\\coq{b} & \\coq{c}. `no`\n\n"
    page += "| Theorem | Says |\n|---|---|\n| `d`, `e` | `no` |\n"
    assert audit.named_in(page) == ["a", "b", "c", "d", "e"]


@pytest.mark.parametrize(
    ("theorems", "cited", "reason"),
    [
        ("", [], "docs/note.tex names main, which no statement file states"),
        ("Definition main := claimed 1.", [], "docs/note.tex names main"),
        (HONEST, ["gone"], "a claim names gone"),
        (f"{HONEST} Example more n (m : nat) : n = m.", [], "states more, but no page"),
        (f"(* Theorem main : claimed 1. *) {HONEST}", [], "stated twice"),
    ],
)
def test_the_names_must_agree(tmp_path, theorems, cited, reason):
    for name, text in {"docs/note.tex": r"\coq{main}", "coq/Theorems.v": theorems}.items():
        (tmp_path / name).parent.mkdir()
        (tmp_path / name).write_text(text)
    with pytest.raises(Refused, match=reason):
        audit.check_names(tmp_path / "coq", [THEOREMS], {"Theorems.v": cited})


@pytest.mark.coq
@pytest.mark.parametrize(
    ("theorems", "proofs"),
    [
        ("Theorem main : claimed 1. Proof. Abort.", None),
        (f"(* {HONEST} *)", None),
        ("Theorem main : claimed 1. Abort.", "Definition main := I."),
        (f"Module Unused (E : Empty). {HONEST} End Unused.", None),
    ],
    ids=["aborted", "commented out", "aborted, with a namesake", "in a functor"],
)
def test_a_theorem_that_is_not_proved_is_refused(coq, theorems, proofs):
    write(coq, f"Module Type Empty. End Empty. {theorems}", proofs)
    assert refusal(coq) == "Theorems.v: main is stated but not proved"


# Each statement is false of the model.
SHADOWS = {
    "definition": ("Definition claimed (n : nat) := True.", "claimed 1"),
    "inductive": ("Inductive claimed (n : nat) : Prop := granted.", "claimed 1"),
    "abbreviation": ("Notation claimed := (fun n : nat => n = n).", "claimed 1"),
    "notation": ('Notation "a = b" := (a <= b) : type_scope.', "0 = 1"),
    "module": ("Module Terms. Definition claimed (n : nat) := True. End Terms.", "Terms.claimed 1"),
    "instance": ("#[global] Instance small : Size := { size := 0 }.", "claimed size"),
}


@pytest.mark.coq
@pytest.mark.parametrize("kind", SHADOWS)
def test_the_proofs_cannot_change_what_a_statement_means(coq, kind):
    proofs, statement = SHADOWS[kind]
    write(coq, f"Theorem main : {statement}. Proof. repeat constructor. Qed.", proofs)
    assert refusal(coq) == f"Theorems.v: {SHADOWED}"


@pytest.mark.coq
def test_the_proofs_cannot_change_a_definition_that_a_statement_reaches(coq):
    theorems = "Definition near := claimed 1. Theorem main : near. Proof. exact I. Qed."
    write(coq, theorems, SHADOWS["definition"][0])
    assert SHADOWED in refusal(coq)


@pytest.mark.coq
def test_a_proof_cannot_use_a_hypothesis_that_its_statement_hides(coq):
    theorem = "Theorem main : claimed 1. Proof. elim no. Qed."
    write(coq, f"Section Far. Context (no : False). {theorem} End Far.")
    assert SHADOWED in refusal(coq)


@pytest.mark.coq
@pytest.mark.parametrize(
    ("proofs", "statement"),
    [("Definition easy := True.", "easy"), ("Coercion zero : bool >-> nat.", "claimed true")],
    ids=["definition", "coercion"],
)
def test_a_statement_cannot_lean_on_the_proofs(coq, proofs, statement):
    write(coq, f"Theorem main : {statement}. Proof. constructor. Qed.", proofs)
    assert refusal(coq).startswith("Theorems.v, line 2, needs more than Model/: The ")


@pytest.mark.coq
@pytest.mark.parametrize("loading", ["From Factorfree Require Helper.", 'Load "Proofs/Helper".'])
def test_the_model_cannot_load_the_proofs(coq, loading):
    compile_all(coq, {"Model/More.v": loading})
    write(coq)
    assert refusal(coq) == "Model/More.v loads Proofs/Helper.v, which is outside Model/"


@pytest.mark.coq
def test_a_name_cannot_be_defined_twice(coq):
    write(coq, proofs="Inductive unused := zero.")
    assert refusal(coq) == "zero is defined in Model/Terms.v and again in Proofs/Cheat.v"


@pytest.mark.coq
@pytest.mark.parametrize(
    ("proofs", "ending"),
    [
        (None, "Admitted."),
        ("Axiom no : False.", "elim no. Qed."),
        ("Unset Guard Checking. Fixpoint no (n : nat) : False := no n.", "elim (no 0). Qed."),
    ],
    ids=["admitted", "axiom", "endless recursion"],
)
def test_an_assumption_is_refused(coq, proofs, ending):
    write(coq, f"Theorem main : claimed 1. Proof. {ending}", proofs)
    assert refusal(coq).startswith("the proof rests on an assumption")


@pytest.mark.coq
def test_honest_files_pass_and_each_has_its_own_vocabulary(coq):
    write(coq)
    shipped = """From Factorfree Require Import Terms Code Theorems.
        Definition fits := claimed code. Theorem shipped : fits. Proof. exact main. Qed."""
    compile_all(coq, {"Python/Code.v": "Definition code := 0.", "Shipped.v": shipped})
    (coq / "README.md").write_text("| Theorem | Says |\n| `shipped` | so |\n")
    second = StatementFile("Shipped.v", ("Model", "Python"), ("coq/README.md",))
    audit.audit(coq, [THEOREMS, second], CITED)
    narrow = second._replace(vocabulary=("Model",))
    assert "Shipped.v, line 2, needs more than Model/" in refusal(coq, [narrow])


@pytest.mark.coq
def test_make_stops_with_the_reason_in_one_line(coq):
    write(coq)
    shutil.copy(ROOT / "coq/Makefile", coq)
    (coq / "audit.py").symlink_to(audit.__file__)
    command = ["make", "checked", "-o", "compiled", f"PYTHON={sys.executable}"]
    ran = subprocess.run(command, cwd=coq, capture_output=True, text=True)
    reason, from_make = ran.stderr.splitlines()
    assert ran.returncode != 0
    assert reason.startswith("The audit fails: ")
    assert from_make.startswith("make")


SUMMARY = "CONTEXT SUMMARY\n\n* Theory: Set is predicative\n  \n* Axioms: <none>\n  \n* {}\n"


@pytest.mark.parametrize(
    ("line", "is_assumed"),
    [
        ("Theory: Rewrite rules are not allowed", False),
        ("Inductives whose positivity is assumed: <none>", False),
        ("Theory: Rewrite rules are allowed (consistency might not hold)", True),
        ("Theory: Set is impredicative", True),
        ("Something that a later Coq reports", True),
    ],
)
def test_only_lines_known_to_be_harmless_are_passed_over(line, is_assumed):
    assert assumed_in(SUMMARY.format(line)) == line * is_assumed
