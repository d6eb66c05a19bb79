"""Sampling reaches what it aims at, for the rules and for the oracle."""

import inspect
import textwrap
from collections import Counter
from functools import cache
from itertools import islice

import pytest
from hypothesis import given
from hypothesis import strategies as st

import factorfree_spec as spec
from factorfree import Case
from factorfree.construction.inverse import Derivation
from factorfree.oracle import boxes, keeping, rational
from factorfree.oracle.core import counts, series, staircase, terms
from factorfree.oracle.core.staircase_walk import StaircaseWalk
from factorfree.oracle.length_rankers import BlockRanker, LetterRanker
from factorfree.steps import MARK, heights
from factorfree_proofs import verify
from factorfree_proofs.claims.answers import Class, Counted
from factorfree_proofs.claims.catalogue import CLAIMS
from factorfree_proofs.methods import oracle
from factorfree_proofs.methods.cases import case_name
from factorfree_proofs.methods.sampling import classes
from factorfree_proofs.methods.sampling.jobs import aim_of
from factorfree_proofs.methods.sampling.search import draws
from support import options


def drawn(claim, seed=0):
    return [each.case for each in islice(draws(aim_of(CLAIMS[claim]), seed, claim), 300)]


def aims(path):
    yield case_name(path)
    rho = path.split()[1]
    joints = heights(rho, path.pattern.d)
    z = joints.index(max(joints))
    yield from ["high label"] * (path.label > 30) + ["cut far back"] * (len(rho) - z > 25)
    if MARK in rho and rho[0] != "0" and path.label < joints[z]:
        clearance, floor = joints[z] - max(joints[:z]), min(joints[z:])
        if min(clearance, floor) > 1:
            yield (
                "first binds"
                if clearance < floor
                else "second binds"
                if floor < clearance
                else "both"
            )


@pytest.mark.parametrize("seed", range(5))
def test_each_aim_is_met(seed):
    paths = drawn("parameter-a", seed)
    met = Counter(aim for path in paths for aim in aims(path))
    wanted = {*map(str, Case), "Gamma", "high label", "cut far back", "first binds", "second binds"}
    assert {aim for aim in wanted if met[aim] < 2} == set()
    assert sum(len(path.steps) <= 2 for path in paths) < 30


@given(
    st.lists(st.text("01", min_size=1, max_size=4), min_size=1, max_size=3),
    st.booleans(),
    st.integers(0, 5),
    st.data(),
)
def test_the_independent_count_agrees_with_the_spec(factors, by_ones, size, data):
    fixed = data.draw(st.none() | st.integers(0, size))

    def listed(n):
        words = (
            spec.avoiding_by_ones(factors, n)
            if by_ones
            else spec.avoiding_by_length(factors, n, "012")
        )
        return [word for word in words if fixed in (None, word.count("0"))]

    of, words = Class(tuple(factors), by_ones, "01" if by_ones else "012", fixed), listed(size)
    level = Counted(of, size, words[:3], [])
    assert level.counts == [len(listed(n)) for n in range(size + 1)]
    assert level.ranks([*words, "1" * (size + 1)]) == [*range(len(words)), None]
    zeros = Counter(word.count("0") for word in words)
    assert level.row == [zeros[z] for z in range(size + 1) if fixed is None]


def edit(monkeypatch, owner, name, right, wrong):
    function = getattr(owner, name)
    source, names = textwrap.dedent(inspect.getsource(function)), {}
    assert right in source
    exec(source.replace(right, wrong), function.__globals__, names)
    monkeypatch.setattr(owner, name, names[name])


Stairs = staircase.Staircase
LARGE_FAULTS = {
    "splitting": ("count", "staircase", counts, "_in_pairs", "2 * k + 1", "2 * k"),
    "columns": ("series", "staircase", series, "_column", "(j - d * n)", "(i - d * n)"),
    "stairs": ("rank", "staircase", Stairs, "_far_end", "- self.column[0]", "- self.column[1]"),
    "one line": ("rank", "staircase", Stairs, "_left", "at(u - 1, z)", "at(u - 1, z) * 0"),
    "other line": ("rank", "staircase", Stairs, "_lower", "at(u, z - 1)", "at(u, z - 1) * 0"),
    "escort": ("unrank", "staircase", Stairs, "count_at", "row[self.u - u]", "row[u - self.u - 1]"),
    "terms": ("rank", "terms", terms.TermsWalk, "by_zero", "- far.words", "+ far.words"),
    "terms in a series": ("series", "terms", terms.Terms, "lowered", "zeros - r * i", "zeros"),
    "boxes": ("rank", "boxes", boxes.Box, "walk", "[t - first],", "[max(t - first - 1, 0)],"),
    "exact stairs": ("rank", "staircase", StaircaseWalk, "by_zero", "- column[missing]", "- 0"),
    "exact terms": ("unrank", "terms", terms.Terms, "words", "self.zeros - 1", "self.zeros - 2"),
    "exact series": ("series", "staircase", StaircaseWalk, "by_zero", "[1] if is_e", "[0] if is_e"),
    "exact boxes": ("rank", "strides", boxes.Box, "walk", "t - inner_zeros if", "0 if"),
    "strides": ("rank", "strides", LetterRanker, "_downward", "reversed([*", "iter([*"),
    "formula": ("count", "strides", rational, "coefficient", "int(above[0])", "int(above[0]) + 1"),
    "blocks": ("rank", "middling", BlockRanker, "rank", "starts[place]", "starts[place + 1]"),
}
keys_once = cache(lambda *request: list(classes.sampled_keys(*request)))


@pytest.mark.slow
@pytest.mark.parametrize("name", LARGE_FAULTS)
def test_a_fault_in_the_oracles_code_for_large_sizes_is_seen(monkeypatch, name):
    claim, regime, *fault = LARGE_FAULTS[name]
    edit(monkeypatch, *fault)
    monkeypatch.setattr(oracle, "sampled_keys", keys_once)
    chosen = options(rule="repaired", claims=[f"oracle-{claim}"])
    (seen,) = oracle.check_samples(chosen, regime)
    keeping.forget()
    assert seen.witness.ones >= 20
    assert seen.witness.actual.partition(", from")[0] not in seen.witness.expected


@pytest.mark.parametrize("method", ["exhaustive", "hypothesis"])
def test_a_fault_in_the_derivation_is_seen(monkeypatch, method):
    edit(monkeypatch, Derivation, "_add_dip", "undone.phi, next_climb", "undone.phi, climb + 1")
    report = verify("repaired", max_j=3, max_ones=5, methods=method, claims="derivation")
    assert report.counterexample("derivation", "repaired").ones <= 4
