"""The Coq development and its tie to the Python. Tests marked `coq` run in `make proof`."""

import json
import re
import shutil
import subprocess

import pytest

import compare
import compare_uniform
import digests
from factorfree import MarkedPath, Pattern, Words
from factorfree.construction import cases, inverse, landmarks, rules, tree
from factorfree.succession import construction as labels
from factorfree.uniform import actions
from factorfree.uniform import tree as uniform
from factorfree_proofs import verify
from factorfree_proofs.claims import recorded
from factorfree_proofs.findings.results import Method
from support import ROOT

COQ = ROOT / "coq"
TRANSLATION = COQ / "Python/Source.v"
SOURCES = sorted(set(COQ.rglob("*.v")) - {TRANSLATION})
PATTERN = Pattern(3, 1)


def test_the_digests_are_small_and_are_those_of_this_model():
    assert recorded.FILE.stat().st_size < 200_000
    assert json.loads(recorded.FILE.read_text())["model"] == digests.model_hash()


def test_every_file_is_compiled_and_has_short_lines():
    listed = re.findall(r"\S+\.v$", (COQ / "_CoqProject").read_text(), re.MULTILINE)
    compiled = {COQ / name for name in [*listed, "extraction/Extract.v"]}
    assert compiled == {*SOURCES, TRANSLATION}
    assert max(len(line) for file in SOURCES for line in file.read_text().splitlines()) <= 100


def test_without_coq_one_line_says_what_to_install(tmp_path):
    command = [shutil.which("make"), "--no-print-directory", "proof"]
    ran = subprocess.run(
        command, cwd=ROOT, env={"PATH": str(tmp_path)}, capture_output=True, text=True
    )
    assert (ran.returncode, ran.stdout, ran.stderr.count("\n")) == (2, "", 1)
    assert "apt-get install coq" in ran.stderr


def after(original, change):
    return lambda *arguments, **named: change(original(*arguments, **named))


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


@pytest.mark.slow
@pytest.mark.parametrize("fault", FAULTS)
def test_a_changed_implementation_fails_the_claim(monkeypatch, fault):
    plant(monkeypatch, fault)
    report = verify(pattern=PATTERN, claims="matches-model")
    found = report.counterexample("matches-model", "printed")
    assert report.status == 1
    assert "--path" in found.command
    assert verify(pattern=PATTERN, path=found.path, claims="matches-model").status == 1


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


def compare_nodes(program=compare.PROGRAM):
    return compare_uniform.differences(("10",), compare_uniform.selection(("10",)), program)


COMPARISONS = {
    "paths": lambda: compare.differences(PATTERN, ["1", "M0", "1M0", "0M"]),
    "totals": lambda: compare.differences_in_totals(PATTERN),
    "survivors": lambda: compare.differences_in_survivors(PATTERN),
    "nodes": compare_nodes,
    "levels": lambda: compare_uniform.differences_in_levels(("010",)),
    "factors": lambda: compare_uniform.differences_in_factors(compare_uniform.lists_of_factors()),
}


def without_marks(nodes):
    return [node for node in nodes if node.sign > 0]


def all_but_the_first(found):
    return list(found)[1:]


@pytest.mark.coq
@pytest.mark.parametrize(
    ("comparison", "question", "owner", "name", "change"),
    [
        ("paths", "printed sons", labels, "gains", lambda gain: gain | {"M": 1}),
        ("paths", "repaired label", labels, "heights", lambda joints: [*joints, 1]),
        ("totals", "printed level 5", tree, "_walk", all_but_the_first),
        ("totals", "counts at 40 ones", Words, "count", lambda count: int(float(count))),
        ("survivors", "repaired survivors of 1110", tree, "level", without_marks),
        ("nodes", "children", actions, "_last_sink", lambda place: 0),
        ("levels", "level 3", uniform.Tree, "_walk", all_but_the_first),
        ("factors", "minimal factors", uniform, "minimal_factors", all_but_the_first),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_each_other_comparison_can_fail(monkeypatch, comparison, question, owner, name, change):
    assert COMPARISONS[comparison]() == []
    monkeypatch.setattr(owner, name, after(getattr(owner, name), change))
    assert any(question in line for line in COMPARISONS[comparison]())


@pytest.mark.coq
def test_a_changed_sign_fails_the_comparison(monkeypatch):
    monkeypatch.setattr(MarkedPath, "sign", 1)
    assert any(", sign:" in line for line in COMPARISONS["paths"]())


@pytest.mark.coq
def test_a_changed_model_fails_the_comparison_and_makes_the_digests_stale(tmp_path):
    copy = shutil.copytree(COQ, tmp_path / "coq")
    for name, old, new in [
        # The theorems would survive this one, since both sides of the tie give the same a.
        ("Model/Printed.v", "then (TieLeft,", "then (TieRight,"),
        ("Model/Repaired.v", "(Z.leb e) (skipn", "(Z.leb 1) (skipn"),
        ("Model/Uniform.v", "if has_sink rest then [] else [Sink s :: rest]", "[Sink s :: rest]"),
    ]:
        text = (copy / name).read_text()
        assert text.count(old) == 1
        (copy / name).write_text(text.replace(old, new))
    subprocess.run(["make", "-C", copy, "extraction/answers"], check=True)
    program = copy / "extraction/answers"
    paths = recorded.listed(Method.SHAPES, PATTERN, 4)
    found = " ".join(compare.differences(PATTERN, paths, program))
    assert "printed case" in found
    assert "repaired children" in found
    assert compare_nodes(program)
    assert digests.fresh_file(program) != recorded.FILE.read_text()
    assert digests.model_hash(copy) != digests.model_hash()
