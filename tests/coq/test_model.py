"""The Coq development and its tie to the Python. Tests marked `coq` run in `make proof`."""

import json
import re
import shutil
import subprocess

import pytest

import audit
import compare
import compare_uniform
import digests
from factorfree import Pattern
from factorfree.construction import cases, inverse, landmarks, rules
from factorfree.uniform import actions
from factorfree_proofs import verify
from factorfree_proofs.claims import recorded
from factorfree_proofs.findings.report import Method
from factorfree_proofs.reports.text import render_text
from factorfree_proofs.running.plan import statements
from support import ROOT

COQ = ROOT / "coq"
SOURCES = sorted(COQ.rglob("*.v"))
PATTERN = Pattern(3, 1)


def test_the_digests_are_small_and_are_those_of_this_model():
    assert recorded.FILE.stat().st_size < 200_000
    assert json.loads(recorded.FILE.read_text())["model"] == digests.model_hash()


def proved_results():
    """The Coq names under each heading of the docs, such as "Lemma 5"."""
    pages = [(ROOT / "docs" / name).read_text() for name in ("proof.md", "uniform.md")]
    sections = [s for page in pages for s in re.split(r"^### ", page, flags=re.MULTILINE)[1:]]
    results = [s for s in sections if s.startswith(("Lemma", "Theorem"))]
    return {s.partition(":")[0]: set(audit.named_in(s)) for s in results}


def test_each_result_in_the_docs_names_its_coq():
    assert all(proved_results().values())


def test_a_claim_cites_just_the_results_that_hold_its_coq():
    results = proved_results()
    for claim in statements():
        groups = re.findall(r"(Lemma|Theorem)s? ([\d, ]+)", claim.theorem or "")
        cited = {f"{kind} {n.strip()}" for kind, numbers in groups for n in numbers.split(",")}
        assert cited == {r for r in results if results[r] & set(claim.coq)}, claim.name


def test_every_file_is_compiled_and_has_short_lines():
    listed = re.findall(r"\S+\.v$", (COQ / "_CoqProject").read_text(), re.MULTILINE)
    assert {COQ / name for name in listed} | {COQ / "extraction/Extract.v"} == set(SOURCES)
    assert max(len(line) for file in SOURCES for line in file.read_text().splitlines()) <= 100


def test_without_coq_one_line_says_what_to_install(tmp_path):
    command = [shutil.which("make"), "--no-print-directory", "proof"]
    ran = subprocess.run(
        command, cwd=ROOT, env={"PATH": str(tmp_path)}, capture_output=True, text=True
    )
    assert (ran.returncode, ran.stdout, ran.stderr.count("\n")) == (2, "", 1)
    assert "apt-get install coq" in ran.stderr


def after(original, change):
    return lambda *arguments: change(original(*arguments))


# Each changes the shipped code itself. The first leaves every other claim true.
FAULTS = {
    "case": (cases, "peaks", lambda p: p._replace(unmarked_first=not p.unmarked_first)),
    "a": (rules, "case_of_a", lambda decision: decision._replace(a=0)),
    "z": (rules, "cut_points", lambda points: points._replace(z=points.t)),
    "class": (rules, "classify", lambda _: landmarks.Kind.GAMMA),
    "children": (rules, "mirror", lambda dip: dip.replace("0011", "0101")),
    "parent": (inverse, "undo_dip", lambda undone: undone._replace(needs_repair=False)),
}


def plant(monkeypatch, fault):
    owner, name, change = FAULTS[fault]
    monkeypatch.setattr(owner, name, after(getattr(owner, name), change))


@pytest.mark.parametrize("fault", FAULTS)
def test_a_changed_implementation_fails_the_claim(monkeypatch, fault):
    plant(monkeypatch, fault)
    report = verify(pattern=PATTERN, claims="matches-model")
    found = report.counterexample("matches-model", "printed")
    assert report.status == 1
    assert "--path" in found.command
    assert verify(pattern=PATTERN, path=found.path, claims="matches-model").status == 1


def test_the_report_says_what_coq_covers_and_that_it_did_not_run(monkeypatch):
    def text(*claims, rule="repaired"):
        report = verify(rule, pattern=PATTERN, max_ones=4, methods="exhaustive", claims=claims)
        return " ".join(render_text(report).split())

    assert "classification holds Coq" in text("classification")
    assert "Coq did not run now. This run did not compare" in text("classification")
    assert "Python matched the model" in text("classification", "matches-model")
    assert "Coq" not in text("classification", rule="fault-tie")
    plant(monkeypatch, "a")
    assert "classification holds model only" in text("classification", "matches-model")


def test_a_path_or_a_pattern_with_no_recorded_answer_is_no_pass(cli):
    assert verify(pattern=PATTERN, path="1" * 30, claims="matches-model").status == 3
    assert cli("verify -j 40 -i 1 --claim matches-model").status == 2


@pytest.mark.coq
@pytest.mark.parametrize("fault", FAULTS)
def test_a_changed_implementation_fails_the_comparison(monkeypatch, fault):
    paths = recorded.listed(Method.SHAPES, PATTERN, 3)
    assert compare.differences(PATTERN, paths) == []
    plant(monkeypatch, fault)
    assert any(f"printed {fault}:" in line for line in compare.differences(PATTERN, paths))


@pytest.mark.coq
def test_a_changed_uniform_tree_fails_the_comparison(monkeypatch):
    asked = compare_uniform.selection(("010",))
    assert compare_uniform.differences(("010",), asked) == []
    monkeypatch.setattr(actions, "_last_sink", lambda places, heights: 0)
    assert compare_uniform.differences(("010",), asked)


@pytest.mark.coq
def test_a_changed_uniform_model_fails_the_comparison(tmp_path):
    old = "if has_sink rest then [] else [Sink s :: rest]"
    copy = changed_copy(tmp_path, "Model/Uniform.v", old, "[Sink s :: rest]")
    assert make(copy, "extraction/answers").returncode == 0
    asked = compare_uniform.selection(("10",))
    assert compare_uniform.differences(("10",), asked, copy / "extraction/answers")


def changed_copy(folder, name, old, new):
    copy = shutil.copytree(COQ, folder / "coq")
    text = (copy / name).read_text()
    assert text.count(old) == 1
    (copy / name).write_text(text.replace(old, new))
    return copy


def make(folder, *targets):
    return subprocess.run(["make", "-C", folder, *targets], capture_output=True, text=True)


@pytest.mark.coq
@pytest.mark.parametrize(
    ("name", "old", "new", "question"),
    [
        # The theorems would survive this one, since both sides of the tie give the same a.
        ("Model/Printed.v", "then (TieLeft,", "then (TieRight,", "printed case"),
        ("Model/Repaired.v", "(Z.leb e) (skipn", "(Z.leb 1) (skipn", "repaired children"),
    ],
)
def test_a_changed_model_fails_the_comparison_and_makes_the_digests_stale(
    tmp_path, name, old, new, question
):
    copy = changed_copy(tmp_path, name, old, new)
    assert make(copy, "extraction/answers").returncode == 0
    program, paths = copy / "extraction/answers", recorded.listed(Method.SHAPES, PATTERN, 4)
    assert any(question in line for line in compare.differences(PATTERN, paths, program))
    assert digests.fresh_file(program) != recorded.FILE.read_text()
    assert digests.model_hash(copy) != digests.model_hash()
