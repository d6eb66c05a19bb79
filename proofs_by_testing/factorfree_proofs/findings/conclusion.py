"""Puts the kernel's verdicts in order, and sets the totals and the notes around them."""

from collections.abc import Iterator
from dataclasses import replace

import factorfree_spec as spec
from factorfree import Case, Kind
from factorfree.arguments import counted
from factorfree.diagnosis.parents import Premise
from factorfree_proofs.findings import kernel
from factorfree_proofs.findings.proof import proof_of_python
from factorfree_proofs.findings.report import Findings, Level
from factorfree_proofs.findings.results import (
    NO_RULE,
    Counterexample,
    Method,
    Result,
    Setup,
    Verdict,
)
from factorfree_proofs.findings.tally import Tally
from factorfree_spec.paths import number_of_paths_with_climbs

_WITHOUT = {
    Premise.INVERSE: (
        "The built-in inverse does not undo {}. Exhaustive claims about its tree are therefore "
        "settled only on levels small enough to build from the root."
    ),
    Premise.ONE_CLIMB: (
        "A child of the rule `{}` does not add exactly one climb, so the method `shapes` cannot "
        "show that its tree is right."
    ),
}


def conclude(setup: Setup, tally: Tally, unfinished_jobs: int = 0, doubt: str = "") -> Findings:
    short = _short_searches(setup, tally)
    status, results = kernel.decide(
        setup, tally, finished=not unfinished_jobs, short=short, doubt=doubt
    )
    results = [_unexplained(r) if r.rule in tally.unsteady else r for r in results]
    claims, rules = [s.name for s in setup.statements], [*setup.rules, NO_RULE]
    results.sort(
        key=lambda r: (
            claims.index(r.claim),
            rules.index(r.rule),
            list(Method).index(r.method),
            r.j or 0,
            r.i or 0,
            r.bound,
        )
    )
    coverage = sorted(
        tally.coverage.values(), key=lambda c: (list(Case).index(Case(c.case)), c.j, c.i)
    )
    found = Findings(
        status=status,
        setup=setup,
        results=tuple(results),
        levels=tuple(sorted(_levels(tally), key=lambda n: (n.j, n.i, n.ones))),
        depths=tuple(sorted(tally.depths, key=lambda depth: (depth.j, depth.i, depth.climbs))),
        coverage=tuple(c for c in coverage if not setup.cases or c.case in setup.cases),
        comparison=tuple(tally.compared[c] for c in (*Case, Kind.GAMMA) if c in tally.compared),
        notes=(*setup.remarks, *_notes(setup, tally, results, unfinished_jobs)),
    )
    return replace(found, python=proof_of_python(found, tally))


def _unexplained(result: Result) -> Result:
    """No experiment can be trusted on a rule that changes its answers."""
    if (found := result.counterexample) is None:
        return result
    kept = ("path", "ones", "j", "i", "expected", "actual", "node", "case")
    bare = Counterexample(**{name: getattr(found, name) for name in kept}, after_earlier_calls=True)
    return replace(result, counterexample=bare, other_counterexamples=())


def _short_searches(setup: Setup, tally: Tally) -> set[kernel.Search]:
    """Those whose totals are not the closed forms. Stored checkpoints may have no other audit."""
    short: set[kernel.Search] = set()
    listed = {(level.j, level.i, level.ones): level.paths for level in tally.levels.values()}
    for j, i in setup.patterns if setup.paths else ():
        for ones in range(setup.max_ones + 1):
            if listed.get((j, i, ones)) != spec.number_of_marked_paths(spec.Pattern(j, i), ones):
                short.add((Method.EXHAUSTIVE, j, i))
    for j, i, deepest in setup.shapes:
        for climbs in range(deepest + 1):
            totals = [d.paths for d in tally.depths if (d.j, d.i, d.climbs) == (j, i, climbs)]
            if totals != [number_of_paths_with_climbs(spec.Pattern(j, i), climbs)]:
                short.add((Method.SHAPES, j, i))
    return short


def _levels(tally: Tally) -> Iterator[Level]:
    """A count that was traced through an inverse that does not fit is left out."""
    misfits = {rule for rule, premise in tally.broken if premise is Premise.INVERSE}
    for level in tally.levels.values():
        unsound = misfits if (level.j, level.i, level.ones) in tally.traced else ()
        yield replace(level, signed={r: n for r, n in level.signed.items() if r not in unsound})


def _notes(setup: Setup, tally: Tally, results: list[Result], unfinished: int) -> Iterator[str]:
    if unfinished:
        yield f"{counted(unfinished, 'job')} did not finish."
    elif short := {search[1:] for search in _short_searches(setup, tally)}:
        patterns = counted(len(short), "pattern")
        yield f"The paths checked do not match the closed form for {patterns}."
    if setup.paths and not setup.shapes and all(j > setup.max_ones for j, _ in setup.patterns):
        yield f"No path with {counted(setup.max_ones, 'one')} has a mark; raise --max-ones."
    for rule, premise in sorted(tally.broken):
        if any(seen.rule == rule and premise in seen.assumes for seen in tally):
            yield _WITHOUT[premise].format(rule)
    refuted = {(r.claim, r.rule) for r in results if r.verdict is Verdict.REFUTED}
    for claim, rule in sorted({(seen.claim, seen.rule) for seen in tally if seen.unread} - refuted):
        unread = sum(seen.unread for seen in tally if (seen.claim, seen.rule) == (claim, rule))
        yield (
            f"The claim `{claim}` was not checked. It is judged from the rule's children, and at "
            f"{counted(unread, 'path')} they do not show it."
        )
    if not results and not unfinished:
        yield "Nothing was checked: no path within the bound fits the selection."
    elif kernel.is_uncalled(setup, tally) and any(r.rule == NO_RULE for r in results):
        yield (
            f"No check called the rule {setup.rules[0]}, so this run says nothing of it. "
            "To run only checks that call no rule, name no rule."
        )
