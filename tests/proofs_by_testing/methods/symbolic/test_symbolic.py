"""CrossHair and Z3: they confirm the shipped code, refute planted faults, and never overclaim."""

import json
import os
import runpy
import subprocess
import sys

import pytest

from factorfree_proofs import verify
from factorfree_proofs.methods.symbolic import contracts, lemmas
from factorfree_proofs.methods.symbolic.answer import Answer
from factorfree_proofs.methods.symbolic.crosshair_runner import analyse, analyse_all
from factorfree_proofs.methods.symbolic.prover import prove
from factorfree_proofs.methods.symbolic.vocabulary import Vocabulary


@pytest.mark.slow
def test_every_symbolic_check_holds():
    report = verify(methods=["crosshair", "smt"])
    assert report.status == 0
    assert {r.rule for r in report.results} == {""}
    assert len(report.results) == len(contracts.CONTRACTS) + len(lemmas.LEMMAS)
    assert {(r.j, r.i, r.checked) for r in report.results} == {(None, None, None)}
    bounded = {r.claim for r in report.results if r.evidence != "proved"}
    assert bounded == {"label-count", "cut-round-trips"}
    notes = {r.note for r in report.results if r.method == "crosshair"}
    assert notes == {"Confirmed over all paths."}


def crosshair(tmp_path, program, iterations=5_000):
    """What CrossHair says of the function `f` in a module of its own."""
    (tmp_path / "subject.py").write_text(
        "import inspect\n"
        "from factorfree.construction import actions, cases\n"
        f"from factorfree_proofs.methods.symbolic import contracts\n{program}\n"
    )
    script = (
        "import json, subject\n"
        "from factorfree_proofs.methods.symbolic.crosshair_runner import analyse\n"
        f"print(json.dumps(analyse(subject.f, {iterations})))"
    )
    environment = os.environ | {"PYTHONPATH": str(tmp_path)}
    return Answer(
        *json.loads(subprocess.check_output([sys.executable, "-c", script], env=environment))
    )


# An edit to the shipped function's own source, for each contract.
CODE_FAULTS = {
    "a_is_total": ("cases", "decide", "h_star - h < i", "h_star - h <= i"),
    "a_in_range": ("cases", "by_unmarked_peak", "if h < k", "if h <= k"),
    "a_closed_form": ("cases", "by_marked_peak", "h_star - k - i", "h_star - k - i - 1"),
    "a_tie_agrees": ("cases", "by_marked_peak", "MARKED_HIGH, j - i - 1", "MARKED_HIGH, 0"),
    "label_exponents": ("cases", "falls_before_cut", "k + a, 0", "k + a + 1, 0"),
    "label_count": ("cases", "falls_before_cut", "k + d)", "k + d - 1)"),
    "cut_round_trips": ("actions", "uncut", "return beta + alpha", "return alpha + beta"),
}


@pytest.mark.slow
@pytest.mark.parametrize("contract", [contract.__name__ for contract in contracts.CONTRACTS])
def test_each_contract_refutes_a_fault(tmp_path, contract):
    module, function, right, wrong = CODE_FAULTS[contract]
    program = (
        f"source = inspect.getsource({module}.{function})\n"
        f"assert {right!r} in source\n"
        f"exec(source.replace({right!r}, {wrong!r}), vars({module}))\n"
        f"{contract} = f = contracts.{contract}\n"
        "f.__module__ = __name__"
    )
    assert f"when calling {contract}(" in crosshair(tmp_path, program).countermodel


@pytest.mark.slow
def test_the_round_trip_leaves_out_no_phi_that_is_cuttable_for_any_pattern(tmp_path):
    program = (
        "from itertools import product\n"
        "import factorfree_spec as spec\n"
        "lengths = range(contracts.MAX_STEPS + 1)\n"
        "every = [''.join(steps) for n in lengths for steps in product('01M', repeat=n)]\n"
        "left_out = [phi for phi in every if 'M' in phi and phi not in contracts.PHIS]\n"
        "def f(d: int) -> bool:\n"
        ' """\n pre: d > contracts.MAX_STEPS\n post: _\n """\n'
        " pattern = spec.Pattern(d + 1, 1)\n"
        " return not any(spec.is_cuttable(pattern, phi) for phi in left_out)"
    )
    assert crosshair(tmp_path, program).proof


@pytest.mark.parametrize(
    "docstring",
    ["pre: n < 0 < n\n    post: _", "psot: _", "post: _ +", "post: _\n    post: _ or True"],
    ids=["unmet precondition", "misspelt", "bad syntax", "two conditions"],
)
def test_nothing_but_one_confirmation_is_a_pass(tmp_path, docstring):
    program = f'def f(n: int) -> bool:\n    """\n    {docstring}\n    """\n    return True\n'
    assert crosshair(tmp_path, program).doubt


@pytest.mark.slow
@pytest.mark.parametrize("other", ["psot: _", "post: not _"], ids=["silent", "false"])
def test_no_contract_passes_on_the_confirmation_of_another(tmp_path, monkeypatch, other):
    conditions = {"twice": "post: _\n post: _ or True", "other": other, "right": "post: _"}
    template = 'def {}(n: int) -> bool:\n """\n {}\n """\n return True\n'
    file = tmp_path / "several.py"
    file.write_text("".join(template.format(*each) for each in conditions.items()))
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    functions = runpy.run_path(str(file), run_name="several")
    answers = analyse_all([functions[name] for name in conditions])
    assert [bool(answer.proof) for answer in answers] == [False, False, True]


def test_a_failure_that_only_crosshair_sees_is_no_countermodel(tmp_path):
    program = 'import sys\ndef f(n: int) -> bool:\n """\n post: _\n """\n'
    program += ' return "crosshair" not in sys.modules'
    assert "false when calling f(" in crosshair(tmp_path, program).doubt


def test_a_crosshair_that_does_not_start_leaves_the_run_inconclusive(tmp_path, monkeypatch):
    (tmp_path / "crosshair.py").write_text("raise ImportError('it has moved')")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    report = verify(claims="a-in-range")
    assert report.status == 3
    assert "it has moved" in report.results[0].note


def test_a_spent_budget_is_inconclusive(tmp_path):
    assert analyse(contracts.a_is_total, 2).doubt
    assert prove(lemmas.rotation_forward, budget=10).doubt


def weak_first_condition(self, h, length, z):
    return self.all_lower_before(h, z)


def leftmost_lowest(self, g, length, w):
    return self.logic.each(w + 1, length, lambda t: g(t) >= g(w))


def mirror_without_its_rise(self, h, length):
    return lambda t: 1 - h(t + 1)


def cuts_from(offset):
    def printed_cuts(self, d, k, highest, y):
        a = self.logic.choose(highest - k <= d - 1, highest - k, d - 1)
        return self.logic.all(k + a + offset <= y, y <= k + d - 1)

    return printed_cuts


FORMULA_FAULTS = {
    "rotation_forward": ("first_condition", weak_first_condition),
    "rotation_backward": ("all_higher_after", leftmost_lowest),
    "mirror_forward": ("mirrored", mirror_without_its_rise),
    "mirror_backward": ("unmirrored", lambda self, g: lambda t: -g(t)),
    "appended_or_cut": ("looks_appended", lambda self, p, x: p(x) >= -1),
    "v_is_recovered": ("only_falls", lambda self, h, first, last: last >= first),
    "dip_exists": ("falls_by_one_at_most", lambda self, p, length: length >= 0),
    "height_one_is_cuttable": ("all_lower_before", lambda self, h, z: h(0) < h(z)),
    "printed_cuts_are_cuttable": ("printed_cuts", cuts_from(-1)),
    "new_cuts_are_printed": ("printed_cuts", cuts_from(1)),
}


@pytest.mark.parametrize("lemma", lemmas.LEMMAS, ids=lambda lemma: lemma.__name__)
def test_each_lemma_refutes_a_fault(lemma):
    name, wrong = FORMULA_FAULTS[lemma.__name__]
    assert prove(lemma, type("Faulty", (Vocabulary,), {name: wrong})).countermodel


def test_vacuous_and_padded_lemmas_are_not_passes():
    def vacuous(say, z):
        return lemmas.Implication({"low": z < 0, "high": z > 0}, z == 5)

    def padded(say, z):
        return lemmas.Implication({"needed": z > 1, "idle": z < 9}, z > 0)

    assert "vacuous" in prove(vacuous).doubt
    assert prove(padded) == Answer(doubt="could not show that this is needed: idle")


def test_a_crosshair_that_hangs_is_stopped_and_proves_nothing(monkeypatch, tmp_path):
    (tmp_path / "crosshair.py").write_text("import time; time.sleep(600)")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    (answer,) = analyse_all([contracts.a_in_range], seconds=1)
    assert (answer.proof, "gave no answer in 1 second" in answer.doubt) == (None, True)
