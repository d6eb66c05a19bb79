"""Checks the tree for any set of factors: on whole small levels, and on long random nodes."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from factorfree import InvalidInput
from factorfree.arguments import counted
from factorfree_proofs.claims.catalogue import UNIFORM_CLAIMS
from factorfree_proofs.claims.claim import Claim, Failure
from factorfree_proofs.claims.uniform import (
    FACTOR_SETS,
    View,
    uniform_is_repaired,
    uniform_matches_model,
    words,
)
from factorfree_proofs.findings.observations import Observation
from factorfree_proofs.findings.results import NO_RULE, Counterexample, Method
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.methods.first_failure import until_failure
from factorfree_proofs.methods.options import Job, Options
from factorfree_proofs.methods.sampling.nodes import MAX_LETTERS, Nodes, Place
from factorfree_proofs.methods.sampling.search import Tried, draws, search

SETS_IN_A_JOB = 8

UniformClaim = Claim[View, str]


def _check_levels(options: Options, sets: tuple[tuple[str, ...], ...]) -> Tally:
    tally = Tally()
    for factors in sets:
        view = View(factors, options.max_ones)
        try:
            nodes = view.nodes()
        except Exception:
            # The claims meet the same error, and report it.
            nodes = [""]
        for claim in _claims(options):
            if factors in FACTOR_SETS or claim is uniform_is_repaired:
                ones = min(options.max_ones, claim.max_ones or options.max_ones)
                listed = [node for node in nodes if node.count("1") <= ones]
                bound = f"up to {counted(ones, 'one')}"
                tally.add(_ask(options, claim, Method.EXHAUSTIVE, bound, view, listed))
    return tally


def _check_samples(options: Options, claim_name: str) -> Tally:
    tally, claim = Tally(), UNIFORM_CLAIMS[claim_name]
    bound = f"random factors, up to {MAX_LETTERS} steps"
    nodes = Nodes.WORDS if claim.over is words else Nodes.ANY
    if claim is uniform_is_repaired:
        nodes = Nodes.OF_ONE_PATTERN

    def attempt(place: Place, *, counts: bool = True) -> Tried:
        one = _ask(options, claim, Method.HYPOTHESIS, bound, View(place.factors), [place.node])
        tally.add(one if counts else replace(one, held=0, failed=0, not_applicable=0))
        return Tried(applies=one.checked > 0, fails=one.witness is not None)

    stream = draws(nodes, options.seed, claim.name)
    search(nodes, stream, options.budget.samples, attempt, lambda p: attempt(p, counts=False).fails)
    return tally


def _ask(
    options: Options, claim: UniformClaim, method: Method, bound: str, view: View, listed: list[str]
) -> Observation:
    def witness(node: str, failure: Failure) -> Counterexample:
        shown, actual = node, failure.actual
        try:
            view.tree.node(node)
        except InvalidInput:
            shown, actual = "", f"{actual}, of {node}, which is no node"
        return Counterexample(
            path=shown,
            ones=node.count("1"),
            j=0,
            i=0,
            factors=view.tree.factors,
            expected=failure.expected,
            actual=actual,
        )

    about = Observation.blank(claim.name, rule_called_by(claim, options), method, None, bound)
    afresh = partial(View, view.factors, view.max_ones)
    return until_failure(options, about, claim, view, afresh, listed, witness)


def rule_called_by(claim: UniformClaim, options: Options) -> str:
    is_called = claim is uniform_is_repaired
    return "repaired" if is_called and "repaired" in options.shipped_rules else NO_RULE


def _claims(options: Options) -> list[UniformClaim]:
    """They are about no one pattern or rule, so a run that names either leaves them out."""
    is_general = len(options.rules) > 1 and not (options.pattern or options.claims or options.cases)
    return [c for c in UNIFORM_CLAIMS.values() if is_general or c.name in options.claims]


def uniform_checks(options: Options) -> Iterator[Job]:
    claims = _claims(options)
    if Method.HYPOTHESIS in options.methods:
        for name in (claim.name for claim in claims if claim is not uniform_matches_model):
            check = partial(_check_samples, options, name)
            yield Job(f"uniform sampled {name}", check, libraries=("hypothesis",))
    if claims and Method.EXHAUSTIVE in options.methods:
        patterns = ((p.word,) for p in options.patterns if uniform_is_repaired in claims)
        sets = tuple(dict.fromkeys([*FACTOR_SETS, *patterns]))
        bounded = replace(options, max_ones=min(options.max_ones, options.budget.uniform_ones))
        for first in range(0, len(sets), SETS_IN_A_JOB):
            some = sets[first : first + SETS_IN_A_JOB]
            yield Job(f"uniform {some}", partial(_check_levels, bounded, some))
