"""Faults beyond the exhaustive bound are caught, by shapes and by sampling alike."""

import os

import pytest

from deep_faults import DEEP_FAULTS, OTHER_FAULTS
from factorfree_proofs import verify
from factorfree_proofs.findings.results import Method
from factorfree_proofs.methods.sampling.paths import Aim

pytestmark = pytest.mark.slow
SEEDS = range(int(os.environ.get("SEEDS", "1")))
PIECES = ["parameter-a", "cut-point", "keeps-printed", "repair-conditions"]
"""A run with every claim is slow, so it is made only when several seeds are asked for."""


@pytest.fixture(autouse=True)
def _no_shrinking_and_no_second_cause(monkeypatch):
    monkeypatch.setattr(Aim, "shrink", lambda *_: None)
    monkeypatch.setattr("factorfree_proofs.methods.causes.MAX_SORTED_STEPS", 0)


@pytest.mark.parametrize("name", DEEP_FAULTS)
@pytest.mark.parametrize("seed", SEEDS)
def test_the_default_run_refutes_it_before_it_comes_to_sampling(name, seed):
    report = verify(
        DEEP_FAULTS[name], seed=seed, claims=() if len(SEEDS) > 1 else PIECES, fail_fast=True
    )
    assert report.status == 1
    found = next(r for r in report.results if r.counterexample)
    assert found.method in (Method.SHAPES, Method.EXHAUSTIVE)


@pytest.mark.parametrize("name", list(DEEP_FAULTS)[:: 1 if len(SEEDS) > 1 else 4])
@pytest.mark.parametrize("seed", SEEDS)
def test_sampling_alone_refutes_it(name, seed):
    report = verify(
        DEEP_FAULTS[name], seed=seed, methods="hypothesis", claims=PIECES, fail_fast=True
    )
    assert report.status == 1


@pytest.mark.parametrize("name", OTHER_FAULTS)
def test_faults_of_other_kinds_are_refuted(name):
    claim, rule = OTHER_FAULTS[name]
    searches = (
        verify(rule, methods=m, claims=claim, fail_fast=True) for m in ("hypothesis", "shapes")
    )
    assert any(report.status == 1 for report in searches)
