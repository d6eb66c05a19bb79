"""Checks the oracle: against whole lists at small sizes, and against a count at large ones."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import factorfree_spec as spec
from factorfree import MarkedPath, Pattern, survivors
from factorfree.arguments import counted
from factorfree_proofs.claims.answers import Class, Key, listed_keys
from factorfree_proofs.claims.catalogue import ORACLE_CLAIMS
from factorfree_proofs.claims.claim import Claim, Failure
from factorfree_proofs.claims.oracle import Oracle, Question, oracle_generating_function
from factorfree_proofs.findings.observations import Observation
from factorfree_proofs.findings.results import NO_RULE, Counterexample, Method
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.methods.first_failure import until_failure
from factorfree_proofs.methods.options import Job, Options
from factorfree_proofs.methods.sampling.classes import REGIMES, Sampled, sampled_keys

MAX_ONES = 8
"""These checks hold whole levels in memory, so they stop here however deep the run goes."""
MAX_GENERAL_SIZE = 5


def check_listings(options: Options, pattern: Pattern) -> Tally:
    keys = ((pattern, key) for key in _keys(pattern, range(options.max_ones + 1)))
    bound = f"up to {counted(options.max_ones, 'one')}"
    return _check(options, keys, Method.EXHAUSTIVE, pattern, bound)


def _keys(pattern: Pattern, sizes: range) -> Iterator[Key]:
    of = Class((pattern.word,))
    from_spec = [spec.avoiding_by_ones(of.factors, ones) for ones in sizes]
    from_tree = [list(survivors(pattern, ones)) for ones in sizes]
    yield from listed_keys("the spec", of, from_spec)
    # While the two agree, one comparison is a comparison with both.
    if from_tree != from_spec:
        yield from listed_keys("the repaired tree", of, from_tree)
    # More factors, which overlap, bring in the general automaton.
    two, small = (pattern.word, "0101"), sizes[: MAX_GENERAL_SIZE + 1]
    yield from listed_keys("the spec", Class(two), [spec.avoiding_by_ones(two, n) for n in small])
    for factors, alphabet, lengths in (two, "012", small), ((*two, "000"), "01", sizes):
        levels = [spec.avoiding_by_length(factors, n, alphabet) for n in lengths]
        yield from listed_keys("the spec", Class(factors, False, alphabet), levels)


def check_samples(options: Options, regime: str) -> Tally:
    keys = sampled_keys(regime, options.seed, options.pattern, options.budget.classes)
    bound = "middling sizes" if options.budget.is_quick else "sizes past each change of method"
    return _check(options, keys, Method.HYPOTHESIS, options.pattern, bound)


def _check(
    options: Options, keys: Iterator[Sampled], method: Method, named: Pattern | None, bound: str
) -> Tally:
    tally = Tally()
    for pattern, key in keys:
        afresh, witness = partial(Oracle, key, pattern), partial(_witness, pattern)
        for claim in _claims(options):
            about = Observation.blank(claim.name, credited(options), method, named, bound)
            tally.add(until_failure(options, about, claim, afresh(), afresh, key, witness))
    return tally


def _witness(pattern: Pattern, question: Question, failure: Failure) -> Counterexample:
    found = failure.counterexample(MarkedPath(pattern, ""))
    return replace(found, ones=question.size)


def credited(options: Options) -> str:
    """The exhaustive method holds the oracle to the repaired tree, and so calls that rule."""
    is_called = Method.EXHAUSTIVE in options.methods and options.max_ones > 0
    return "repaired" if is_called and "repaired" in options.shipped_rules else NO_RULE


def _claims(options: Options) -> list[Claim[Oracle, Question]]:
    by_default = not options.claims and not options.cases and "repaired" in options.shipped_rules
    return [c for c in ORACLE_CLAIMS.values() if by_default or c.name in options.claims]


def oracle_checks(options: Options) -> Iterator[Job]:
    has_formulas = oracle_generating_function in _claims(options)
    job = partial(Job, libraries=("sympy", "flint") if has_formulas else ())
    if _claims(options) and Method.HYPOTHESIS in options.methods:
        for regime in ["middling"] if options.budget.is_quick else REGIMES:
            yield job(f"oracle sampled {regime}", partial(check_samples, options, regime))
    if _claims(options) and Method.EXHAUSTIVE in options.methods:
        bounded = replace(options, max_ones=min(options.max_ones, MAX_ONES))
        for pattern in options.patterns:
            yield job(f"oracle {pattern}", partial(check_listings, bounded, pattern))
