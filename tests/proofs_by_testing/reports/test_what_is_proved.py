"""A report says "proved" of the Python only when that is so."""

import json

import pytest

from factorfree import Pattern, Repaired, printed, repaired, steps
from factorfree.construction import rules
from factorfree_proofs import Report, verification, verify
from factorfree_proofs.claims import pieces
from factorfree_proofs.claims.catalogue import CLAIMS, ORACLE_CLAIMS, STATEMENTS
from factorfree_proofs.claims.pieces import Reading
from factorfree_proofs.proved import record
from factorfree_proofs.reports.text import render_text
from support import assert_refused, options

SMALL = {"pattern": Pattern(3, 1), "max_ones": 3, "methods": "exhaustive"}
OF_PYTHON, OF_MODEL = "of the Python itself", "Only the Coq model is proved, because"


class Same(Repaired):
    pass


def run(*claims, rule="repaired", **more):
    return verify(rule, claims=claims or "classification", **SMALL, **more)


def said(report):
    return " ".join(str(report).split())


def forms(report):
    texts = str(report), render_text(report, verbose=True), report.to_html(), report.to_json()
    return [" ".join(text.split()) for text in texts]


def patch(monkeypatch):
    """No claim notices it."""
    monkeypatch.setattr(rules, "MAX_LETTERS_IN_CHILDREN", 10**9)
    return "factorfree.construction.rules.MAX_LETTERS_IN_CHILDREN"


def test_the_report_says_what_coq_covers_and_that_it_did_not_run():
    report = run("classification", "label-rule")
    assert all(f"Coq proves 1 claim {OF_PYTHON}" in form for form in forms(report))
    assert "classification holds proved" in said(report)
    assert "label-rule holds proved of model" in said(report)
    assert "This run did not compare it with the model. Coq itself was not run." in said(report)
    assert "It gave the model's recorded answers" in said(run("label-rule", "matches-model"))
    assert forms(report)[1].count("coq/Shipped.v") == 1


def test_just_the_claims_with_theorems_are_proved_and_only_of_the_rules_that_meet_them():
    report = verify(claims=[*CLAIMS, "uniform-once", *ORACLE_CLAIMS], **SMALL)
    proved = report.python.proved
    assert {claim for claim, _ in proved} == {s.name for s in STATEMENTS if s.python}
    assert [rule for claim, rule in proved if claim == "complete"] == ["repaired"]
    assert "complete holds holds proved*" in said(report)
    assert "survivors holds holds proved of model*" in said(report)
    assert "* For the repaired rule only." in said(report)


@pytest.mark.parametrize("rule", [Same, "fault-tie", "misprinted-h"])
def test_any_other_rule_is_never_called_proved(rule):
    report = run(rule=rule)
    assert report.python.proved == ()
    assert all("No proof covers the rule" in form for form in forms(report))
    assert " proved" not in said(report)


def test_a_changed_instance_of_a_shipped_rule_is_not_proved(monkeypatch):
    mine = Repaired()
    mine.cut_point = repaired.cut_point
    assert run(rule=mine).python.proved == ()
    monkeypatch.setitem(vars(printed), "cut_point", repaired.cut_point)
    assert run(rule=None).python.proved == ()


def test_a_patch_is_named_in_every_form_and_leaves_the_status(monkeypatch):
    name = patch(monkeypatch)
    report = run()
    assert (report.status, report.python.proved, report.python.differs) == (0, (), (name,))
    assert "classification holds proved of model" in said(report)
    for form in forms(report):
        assert f"{OF_MODEL} the Python that ran differs from the proved source at {name}." in form
        assert OF_PYTHON not in form


def test_the_short_report_names_three_differences_and_the_others_name_all(monkeypatch):
    for letter in "abcde":
        monkeypatch.setattr(steps, letter, 0, raising=False)
    short, *others = forms(run())
    assert "factorfree.steps.c and 2 more names." in short
    assert all("factorfree.steps.e" in form for form in others)


def test_a_patch_made_during_the_run_is_seen(monkeypatch):
    report = verification.run(options(max_ones=1), on_progress=lambda _: patch(monkeypatch))
    assert (report.python.proved, len(report.python.differs)) == ((), 1)


def test_without_the_record_only_the_model_is_proved(monkeypatch, tmp_path):
    monkeypatch.setattr(record, "FILE", tmp_path / "gone.json")
    assert f"{OF_MODEL} the Python that ran could not be compared" in said(run())


def test_a_failure_that_the_theorems_forbid_withdraws_the_word(monkeypatch):
    monkeypatch.setattr("factorfree_proofs.claims.model.parent", lambda path, rule: None)
    text = said(run("classification", "matches-model"))
    assert f"{OF_MODEL} the Python fails the claim `matches-model`." in text
    assert "It differs from the model's recorded answers." in text
    both = Reading(Pattern(2, 1).path(""), is_delta=True, is_gamma=True, a=0, z=0)
    monkeypatch.setattr("factorfree_proofs.claims.pieces.read", lambda *_: both)
    assert "the Python fails the claim `classification`." in said(run("classification", "labels"))


def test_so_does_a_failure_that_is_not_seen_again(monkeypatch):
    both = Reading(Pattern(2, 1).path(""), is_delta=True, is_gamma=True, a=0, z=0)
    once, read = [both], pieces.read
    monkeypatch.setattr(pieces, "read", lambda *asked: once.pop() if once else read(*asked))
    report = run()
    assert (report.verdict("classification"), report.python.proved) == ("inconclusive", ())


def test_a_checkpoint_does_not_vouch_for_code_that_it_did_not_run(tmp_path):
    file = tmp_path / "run.db"
    with pytest.MonkeyPatch.context() as sitting:
        name = patch(sitting)
        run(checkpoint=file)
    stored = Report.load(file)
    assert (stored.status, stored.python.proved, stored.python.differs) == (0, (), (name,))


def test_a_stored_report_speaks_of_its_own_run(monkeypatch, tmp_path, cli):
    report, file = run(), tmp_path / "run.json"
    file.write_text(report.to_json())
    patch(monkeypatch)
    assert Report.load(file) == report
    stored = json.loads(file.read_text())
    stored["python"]["differs"] = ["factorfree.level"]
    assert_refused(
        cli("report -", stdin=json.dumps(stored).encode()), "proved of code that was not"
    )
