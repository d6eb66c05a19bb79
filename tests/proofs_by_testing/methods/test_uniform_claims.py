"""A fault in any action of the uniform tree is refuted, and reported."""

import pytest

from factorfree import InvalidInput
from factorfree.uniform import Tree, actions, nodes
from factorfree_proofs import Report, verify
from factorfree_proofs.claims.catalogue import UNIFORM_CLAIMS
from factorfree_proofs.reports.text import render_text


def after(name, change):
    original = getattr(actions, name)
    return actions, name, lambda *arguments: change(original(*arguments))


FAULTS = {
    "append": ("once", actions, "append", lambda steps, step, y: steps + step + "0" * min(y, 2)),
    "mirror": ("survivors", *after("mirror", lambda dip: dip.replace("0011", "0101"))),
    "cut": ("once", *after("_cut_point", lambda found: (found[0], 1))),
    "cut too high": ("is-repaired", *after("_cut_point", lambda found: (found[0], found[1] + 1))),
    "fuse": ("once", actions, "fuse", lambda node, at, sink, g: node[:at] + sink + node[at + 1 :]),
    "fuse anywhere": ("reversible", actions, "_last_sink", lambda places, heights: 0),
    "inverse": ("reversible", actions, "uncut", lambda dip: dip[1:]),
    "model": ("matches-model", *after("_cut_point", lambda found: (found[0], 1))),
}


def run(fault, monkeypatch, method):
    name, *change = FAULTS[fault]
    monkeypatch.setattr(*change)
    return verify("repaired", max_j=3, max_ones=3, methods=method, claims=f"uniform-{name}")


@pytest.mark.parametrize("fault", FAULTS)
def test_each_fault_is_refuted_exhaustively(monkeypatch, fault):
    assert run(fault, monkeypatch, "exhaustive").status == 1


@pytest.mark.slow
@pytest.mark.parametrize("fault", [fault for fault in FAULTS if fault != "model"])
def test_each_fault_is_refuted_by_sampling(monkeypatch, fault):
    assert run(fault, monkeypatch, "hypothesis").status == 1


def test_each_claim_refutes_something():
    assert {f"uniform-{name}" for name, *_ in FAULTS.values()} == set(UNIFORM_CLAIMS)


def test_a_wrong_sign_is_seen(monkeypatch):
    monkeypatch.setattr(nodes.Node, "sign", 1)
    assert verify(max_ones=2, methods="exhaustive", claims="uniform-survivors").status == 1


def test_the_report_names_the_factors_and_is_stored_whole(monkeypatch, tmp_path):
    report = run("cut", monkeypatch, "exhaustive")
    found = report.counterexample("uniform-once")
    assert str(Tree(found.factors).node(found.path)) == found.path
    for text in str(report), render_text(report, verbose=True), report.to_html():
        assert "0[11] for the factors 00 and 11" in " ".join(text.split())
        assert "the tree for any set of factors is wrong" in text
    assert "uniform (1) - REFUTED" in " ".join(str(report).split())
    (tmp_path / "run.json").write_text(report.to_json())
    assert Report.load(tmp_path / "run.json") == report
    with pytest.raises(InvalidInput, match="uniform tree"):
        _ = found.marked_path
