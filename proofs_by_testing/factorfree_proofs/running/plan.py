"""From what a user asks for to the jobs that answer it."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import chain, starmap
from typing import SupportsIndex

import factorfree
import factorfree_spec as spec
from factorfree import Case, InvalidInput, MarkedPath, Pattern
from factorfree.arguments import integer, require, unknown
from factorfree.construction.tree import MAX_LEVEL
from factorfree.diagnosis.pieces import builds_its_children
from factorfree.system.libraries import require_library
from factorfree_proofs.candidates.loading import RuleLike, find_rule
from factorfree_proofs.candidates.remarks import remarks_on
from factorfree_proofs.claims.catalogue import (
    COMPARISONS,
    ORACLE_CLAIMS,
    STATEMENTS,
    UNIFORM_CLAIMS,
    statement_of,
)
from factorfree_proofs.claims.model import matches_model
from factorfree_proofs.claims.properties import properties_of
from factorfree_proofs.findings.report import MATCHES_MODEL
from factorfree_proofs.findings.results import NO_RULE, PROVERS, Method, Setup, Statement
from factorfree_proofs.methods.budget import FULL, QUICK, QUICK_COMPARISON
from factorfree_proofs.methods.layers import deepest_climbs, levels, shapes, shards
from factorfree_proofs.methods.model import replays
from factorfree_proofs.methods.named_paths import check_named_paths, require_traceable
from factorfree_proofs.methods.options import Job, Options
from factorfree_proofs.methods.oracle import credited, oracle_checks
from factorfree_proofs.methods.sampling.jobs import samplings
from factorfree_proofs.methods.sampling.paths import MAX_J
from factorfree_proofs.methods.symbolic.jobs import SYMBOLIC_STATEMENTS, proofs
from factorfree_proofs.methods.uniform import rule_called_by, uniform_checks
from factorfree_proofs.running.identity import versions

MAX_PATHS = 10**12
MAX_VERIFIED_J = 64
"""A node has about (j - i)^2 / 2 children, and sampling examines them all."""

FIRST_LEVELS = 6
FIRST_SHAPES = 3_000
SEARCHES = tuple(method for method in Method if method is not Method.PATH)

PathsLike = MarkedPath | str | Iterable[MarkedPath | str]
"""One path or several. A path that is given as text, such as "00101[1110]", needs a `pattern`."""

CASE_GROUPS: dict[str, tuple[Case, ...]] = {
    **{str(case): (case,) for case in Case},
    "unmarked": (Case.UNMARKED_LOW, Case.UNMARKED_MIDDLE, Case.UNMARKED_HIGH),
    "marked": (Case.MARKED_LOW, Case.MARKED_MIDDLE, Case.MARKED_HIGH),
    "tie": (Case.TIE_LEFT, Case.TIE_RIGHT),
}
_PHASES = {
    "exhaustive": "levels",
    "shapes": "shapes",
    "hypothesis": "sampling",
    "crosshair": "CrossHair",
    "smt": "Z3",
    "oracle": "the oracle",
    "uniform": "the uniform tree",
    "model": "the model's answers",
    "path": "the paths named",
}
_CASE_FORMULAS = {"k=0": "on-axis", "h*-h<i": "unmarked-wins", "h*-h>i": "marked", "h*-h=i": "tie"}
_TYPESET = {
    r"\\(ast|star)|[\N{ASTERISK OPERATOR}\N{STAR OPERATOR}]": "*",
    r"[\N{MINUS SIGN}\N{EN DASH}]": "-",
    r"\\lt": "<",
    r"\\gt": ">",
    r"\\[(),;! ]|[\s$^{}]": "",
}


def statements() -> tuple[Statement, ...]:
    return *STATEMENTS, *SYMBOLIC_STATEMENTS


def choose(
    *,
    rule: RuleLike | None,
    pattern: Pattern | None,
    max_j: SupportsIndex | None,
    max_ones: SupportsIndex | None,
    methods: Iterable[str],
    claims: Iterable[str],
    cases: Iterable[str],
    seed: SupportsIndex,
    path: PathsLike | None = None,
    quick: bool = False,
    against: str | None = None,
) -> Options:
    """Validate a request. Its lists come out in one fixed order, however they were given."""
    if pattern is not None:
        require("pattern", pattern, Pattern)
    require("quick", quick, bool)
    budget = FULL if not quick else QUICK if against is None else QUICK_COMPARISON
    if max_ones is not None:
        budget = budget._replace(uniform_ones=FULL.uniform_ones)
    paths = _named_paths(path, pattern)
    pattern = paths[0].pattern if paths else pattern
    if pattern is not None:
        integer("j, for verification,", pattern.j, 2, MAX_VERIFIED_J)
    case_names = (_CASE_FORMULAS.get(_untypeset(name), name) for name in _listed(cases))
    groups = _known("case", case_names, [*CASE_GROUPS, *_CASE_FORMULAS])
    chosen_cases = {case for group in groups for case in CASE_GROUPS[group]}
    searches = tuple(map(Method, _known("method", methods, SEARCHES)))
    names = _known("claim", claims, [statement.name for statement in statements()])
    remark = "Only the paths named were checked, whatever the methods and cases given."
    return Options(
        rules=tuple(map(find_rule, ("printed", "repaired") if rule is None else (rule,))),
        pattern=pattern,
        max_j=integer("max_j", budget.max_j if max_j is None else max_j, 2, MAX_J),
        max_ones=integer(
            "max_ones", budget.max_ones if max_ones is None else max_ones, 0, MAX_LEVEL
        ),
        methods=(Method.PATH,) if paths else searches or SEARCHES,
        claims=names if against is None else (_comparison(against, rule, names),),
        cases=tuple(str(case) for case in Case if case in chosen_cases and not paths),
        seed=integer("seed", seed, 0, 2**64),
        paths=paths,
        remarks=(remark,) if paths and (searches or chosen_cases) else (),
        against=against or "",
        budget=budget,
    )


def _comparison(against: str, rule: RuleLike | None, claims: tuple[str, ...]) -> str:
    _known("rule to compare with", [against], COMPARISONS)
    if rule is None:
        raise InvalidInput(f"give a rule or a program to compare with the {against} rule")
    if claims:
        raise InvalidInput("a comparison with another rule checks no claim; give one or the other")
    return COMPARISONS[against].name


def _untypeset(formula: str) -> str:
    """As plain characters, from LaTeX or from a PDF.

    >>> _untypeset(r"$h^{\\ast} - h \\lt i$")
    'h*-h<i'
    """
    for typeset, plain in _TYPESET.items():
        formula = re.sub(typeset, plain, formula)
    return formula


def _named_paths(given: PathsLike | None, pattern: Pattern | None) -> tuple[MarkedPath, ...]:
    if given is None:
        return ()
    paths: list[MarkedPath] = []
    for path in given if isinstance(given, Iterable) and not isinstance(given, str) else [given]:
        if isinstance(path, str):
            if pattern is None:
                raise InvalidInput("a path needs its pattern; give j and i")
            path = pattern.path(path)
        require("path", path, MarkedPath)
        if path.pattern != (pattern := pattern or path.pattern):
            raise InvalidInput(f"{path.abridged()} is a path of {path.pattern}, not of {pattern}")
        paths.append(require_traceable(path))
    return tuple(dict.fromkeys(paths))


def _listed(names: Iterable[str]) -> list[str]:
    return [names] if isinstance(names, str) else list(names)


def _known(kind: str, names: Iterable[str], choices: Iterable[str]) -> tuple[str, ...]:
    chosen, known = _listed(names), list(map(str, choices))
    for name in chosen:
        if name not in known:
            raise unknown(kind, name, known)
    return tuple(name for name in known if name in chosen)


def _runs(options: Options, method: Method) -> bool:
    """For the methods that apply claims about a rule."""
    return method in options.methods and any(map(options.wants, options.rule_claims))


def jobs(options: Options) -> Iterator[Job]:
    """Short searches come first, so that most faults show at once. The long, indivisible jobs
    follow, so that the workers finish together."""
    claims = *options.rule_claims, MATCHES_MODEL
    if options.pattern and options.paths and any(map(options.wants, claims)):
        check = partial(check_named_paths, options, options.pattern)
        has_properties = any(
            properties_of(claim, source.load())
            for source in options.rules
            for claim in options.claims_for(source, matches_model)
        )
        libraries = ("hypothesis",) if has_properties else ()
        yield Job("path", check, partial(list, options.paths), libraries=libraries)
    ones = range(options.max_ones + 1 if _runs(options, Method.EXHAUSTIVE) else 0)
    depths = shapes(options) if _runs(options, Method.SHAPES) else []
    for level in ones[:FIRST_LEVELS]:
        yield from shards(options, levels(options, range(level, level + 1)))
    yield from shards(options, (depth for depth in depths if depth.size() <= FIRST_SHAPES))
    yield from proofs(options)
    yield from shards(options, (depth for depth in depths if depth.size() > FIRST_SHAPES))
    if _runs(options, Method.HYPOTHESIS):
        yield from samplings(options)
    yield from oracle_checks(options)
    yield from uniform_checks(options)
    yield from replays(options)
    yield from shards(options, levels(options, ones[FIRST_LEVELS:]))


def phase_of(job: Job) -> str:
    return _PHASES[job.key.partition(" ")[0]]


def _require_libraries(options: Options) -> None:
    """Now, and not an hour into the run. The deeper levels need no more than the first."""
    needed = {module for job in jobs(replace(options, max_ones=0)) for module in job.libraries}
    require_library("this choice of methods and claims", *sorted(needed))


def _asked(options: Options) -> Iterator[tuple[str, str]]:
    """Each claim that was named, with each rule that answers for it. A case asks about a."""
    applies_claims = set(options.methods) - set(PROVERS)
    names = options.claims or (("parameter-a",) if options.cases and applies_claims else ())
    for source in options.rules:
        claims = options.claims_for(source, matches_model)
        yield from ((claim.name, source.name) for claim in claims if claim.name in names)
    yield from ((name, credited(options)) for name in ORACLE_CLAIMS if name in names)
    yield from ((n, rule_called_by(c, options)) for n, c in UNIFORM_CLAIMS.items() if n in names)
    yield from ((s.name, NO_RULE) for s in SYMBOLIC_STATEMENTS if s.name in names)


def setup_of(options: Options) -> Setup:
    patterns = tuple((pattern.j, pattern.i) for pattern in options.patterns)
    paths = _runs(options, Method.EXHAUSTIVE) * sum(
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
    _require_libraries(options)
    deepest = deepest_climbs(options) if _runs(options, Method.SHAPES) else {}
    rules = {source.name: source.load() for source in options.rules}
    compared = [statement_of(COMPARISONS[options.against].check)] if options.against else []
    return Setup(
        version=factorfree.__version__,
        rules=tuple(rules),
        side_by_side=len(options.rules) > 1,
        patterns=patterns,
        max_ones=options.max_ones,
        methods=options.methods,
        cases=options.cases,
        seed=options.seed,
        statements=(*statements(), *compared),
        paths=paths,
        shapes=tuple((pattern.j, pattern.i, climbs) for pattern, climbs in deepest.items()),
        at=tuple(map(str, options.paths)),
        asked=tuple(_asked(options)),
        changed=tuple(sorted({"printed", "repaired"} & rules.keys() - set(options.shipped_rules))),
        remarks=(*options.remarks, *chain.from_iterable(starmap(remarks_on, rules.items()))),
        versions=versions(),
        unnamed=tuple(source.name for source in options.rules if not source.reloads),
        samples=options.budget.samples,
        quick=options.budget.is_quick and not options.paths,
        against=options.against,
        opaque=tuple(name for name, rule in rules.items() if builds_its_children(rule)),
    )
