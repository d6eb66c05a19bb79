"""From what a user asks for to the jobs that answer it."""

from collections.abc import Iterable, Iterator
from typing import SupportsIndex

import factorfree
import factorfree_spec as spec
from factorfree import Case, InvalidInput, Pattern
from factorfree.arguments import describe, integer, require
from factorfree.construction.tree import MAX_LEVEL
from factorfree_proofs.candidates.loading import RuleLike, find_rule
from factorfree_proofs.claims import CLAIMS
from factorfree_proofs.findings.report import Method, Setup, Statement
from factorfree_proofs.methods.exhaustive import shards
from factorfree_proofs.methods.options import Options
from factorfree_proofs.methods.oracle import ORACLE_STATEMENTS, oracle_checks
from factorfree_proofs.methods.sampling import MAX_J, samplings
from factorfree_proofs.methods.symbolic.jobs import SYMBOLIC_STATEMENTS, proofs
from factorfree_proofs.running.job import Job

MAX_PATHS = 10**12
MAX_VERIFIED_J = 64
"""A node has about (j - i)^2 / 2 children, and sampling examines them all."""

CASE_GROUPS: dict[str, tuple[Case, ...]] = {
    **{str(case): (case,) for case in Case},
    "unmarked": (Case.UNMARKED_LOW, Case.UNMARKED_MIDDLE, Case.UNMARKED_HIGH),
    "marked": (Case.MARKED_LOW, Case.MARKED_MIDDLE, Case.MARKED_HIGH),
    "tie": (Case.TIE_LEFT, Case.TIE_RIGHT),
}
_CASE_FORMULAS = {"k=0": "on-axis", "h*-h<i": "unmarked-wins", "h*-h>i": "marked", "h*-h=i": "tie"}


def statements() -> tuple[Statement, ...]:
    return (
        *(claim.statement for claim in CLAIMS.values()),
        *ORACLE_STATEMENTS,
        *SYMBOLIC_STATEMENTS,
    )


def choose(
    *,
    rule: RuleLike | None,
    pattern: Pattern | None,
    max_j: SupportsIndex,
    max_ones: SupportsIndex,
    methods: Iterable[str],
    claims: Iterable[str],
    cases: Iterable[str],
    seed: SupportsIndex,
) -> Options:
    """Validate a request. Its lists come out in one fixed order, however they were given."""
    if pattern is not None:
        require("pattern", pattern, Pattern)
        integer("j, for verification,", pattern.j, 2, MAX_VERIFIED_J)
    case_names = (_CASE_FORMULAS.get(name.replace(" ", ""), name) for name in _listed(cases))
    groups = _known("case", case_names, CASE_GROUPS)
    chosen_cases = {case for group in groups for case in CASE_GROUPS[group]}
    return Options(
        rules=tuple(map(find_rule, ("printed", "repaired") if rule is None else (rule,))),
        pattern=pattern,
        max_j=integer("max_j", max_j, 2, MAX_J),
        max_ones=integer("max_ones", max_ones, 0, MAX_LEVEL),
        methods=tuple(map(Method, _known("method", methods, Method))) or tuple(Method),
        claims=_known("claim", claims, [statement.name for statement in statements()]),
        cases=tuple(str(case) for case in Case if case in chosen_cases),
        seed=integer("seed", seed, 0, 2**64),
    )


def _listed(names: Iterable[str]) -> list[str]:
    return [names] if isinstance(names, str) else list(names)


def _known(kind: str, names: Iterable[str], choices: Iterable[str]) -> tuple[str, ...]:
    chosen, known = _listed(names), list(map(str, choices))
    for name in chosen:
        if name not in known:
            raise InvalidInput(f"unknown {kind} {describe(name)}; choose from {', '.join(known)}")
    return tuple(name for name in known if name in chosen)


def _walks_paths(options: Options) -> bool:
    return Method.EXHAUSTIVE in options.methods and any(map(options.wants, CLAIMS))


def jobs(options: Options) -> Iterator[Job]:
    """The long, indivisible jobs come first, so that the workers finish together."""
    yield from proofs(options)
    if Method.HYPOTHESIS in options.methods:
        yield from samplings(options)
    yield from oracle_checks(options)
    if _walks_paths(options):
        yield from shards(options)


def setup_of(options: Options) -> Setup:
    patterns = tuple((pattern.j, pattern.i) for pattern in options.patterns)
    paths = _walks_paths(options) * sum(
        spec.number_of_marked_paths(spec.Pattern(j, i), ones)
        for j, i in patterns
        for ones in range(options.max_ones + 1)
    )
    if paths > MAX_PATHS:
        raise InvalidInput(f"that is {paths:,} marked paths, past the limit of {MAX_PATHS:,}")
    if next(jobs(options), None) is None:
        raise InvalidInput(
            "no check fits that choice of rule, claims and methods; "
            "crosshair and smt speak only of printed and repaired"
        )
    return Setup(
        version=factorfree.__version__,
        rules=tuple(source.name for source in options.rules),
        side_by_side=len(options.rules) > 1,
        patterns=patterns,
        max_ones=options.max_ones,
        methods=options.methods,
        cases=options.cases,
        seed=options.seed,
        statements=statements(),
        paths=paths,
    )
