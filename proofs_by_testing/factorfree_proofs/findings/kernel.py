"""The one place that decides a verdict or the status. Methods only report what they saw.

A claim is **refuted** by a confirmed witness whose premises are granted. It **holds** if it was
checked, nothing at all was seen against it, and the search was whole. Anything else is
**inconclusive**. So more sightings can never turn a refutation or a doubt into a pass.
"""

from collections.abc import Iterator
from dataclasses import replace

import factorfree_spec as spec
from factorfree_proofs.findings.predictions import as_documented
from factorfree_proofs.findings.report import (
    PROVERS,
    Counterexample,
    Evidence,
    Method,
    Result,
    Setup,
    Verdict,
)
from factorfree_proofs.findings.sightings import SAMPLED_CASES, Premise, Sighting
from factorfree_proofs.findings.tally import Tally
from factorfree_spec.paths import number_of_paths_with_climbs

PASSED, FAILED, UNSETTLED = 0, 1, 3

Search = tuple[Method, int | None, int | None]
"""A method, and the (j, i) on which it ran."""


def decide(setup: Setup, tally: Tally, *, finished: bool) -> tuple[int, list[Result]]:
    """The status, and a result for each claim, rule, method and pattern."""
    short = short_searches(setup, tally)
    groups: dict[tuple[str, str, Search], list[Sighting]] = {}
    for _, seen in sorted(tally.sightings.items()):
        groups.setdefault((seen.claim, seen.rule, (seen.method, seen.j, seen.i)), []).append(seen)
    results = [
        _judge(setup, tally, group, whole=search not in short)
        for (_, _, search), group in groups.items()
    ]
    results += _left_unchecked(setup, results, finished=finished)

    # Side by side, the printed rule must fail just where it is proved to. Alone, it may not fail.
    settled = [result for result in results if result.verdict is not Verdict.INCONCLUSIVE]
    if any(not r.as_documented if setup.side_by_side else _is_refuted(r) for r in settled):
        return FAILED, results
    is_whole = finished and not short and len(settled) == len(results) > 0
    return PASSED if is_whole and not is_uncalled(setup, tally) else UNSETTLED, results


def is_uncalled(setup: Setup, tally: Tally) -> bool:
    """Whether the run is about one rule, and no check called it. A prover calls no rule."""
    calls = (s.rule in setup.rules and s.cases > s.idle for s in tally.sightings.values())
    return not setup.side_by_side and not any(calls)


def short_searches(setup: Setup, tally: Tally) -> set[Search]:
    """The exhaustive searches whose paths do not add up to the spec's closed forms."""
    short: set[Search] = set()
    walked = {(level.j, level.i, level.ones): level.paths for level in tally.levels.values()}
    for j, i in setup.patterns if setup.paths else ():
        for ones in range(setup.max_ones + 1):
            if walked.get((j, i, ones)) != spec.number_of_marked_paths(spec.Pattern(j, i), ones):
                short.add((Method.EXHAUSTIVE, j, i))
    for j, i, deepest in setup.shapes:
        for climbs in range(deepest + 1):
            totals = [d.paths for d in tally.depths if (d.j, d.i, d.climbs) == (j, i, climbs)]
            if totals != [number_of_paths_with_climbs(spec.Pattern(j, i), climbs)]:
                short.add((Method.SHAPES, j, i))
    return short


def _judge(setup: Setup, tally: Tally, group: list[Sighting], *, whole: bool) -> Result:
    def objection(seen: Sighting) -> str | None:
        """Why the premises of a sighting are not granted, if they are not."""
        for premise in seen.assumes:
            if (seen.rule, premise) in tally.broken:
                return f"needs that {premise}, which is not so for this rule"
            # The inverse is proved for the shipped rules, and a whole exhaustive search tries it
            # on every child. Adding one climb is what the rule's actions are taken to do.
            tried = setup.is_shipped(seen.rule) or (seen.method is Method.EXHAUSTIVE and whole)
            if premise is Premise.INVERSE and not tried:
                where = f"suspects {seen.witness.path}" if seen.witness else "found no fault"
                return f"{where}, but that level is too large to build"
        return None

    first, cases = group[0], sum(seen.cases for seen in group)
    witnesses = {seen.witness: seen for seen in group if seen.witness and not objection(seen)}
    by_cause: dict[tuple[str, ...] | None, Counterexample] = {}
    for found in sorted(witnesses, key=Counterexample.size):
        by_cause.setdefault(found.mended_by, found)
    witness = next(iter(by_cause.values()), None)
    countermodel = next((seen.countermodel for seen in group if seen.countermodel), None)
    proof = next((seen.proof for seen in group if seen.proof), None)

    doubts = [seen.doubt for seen in group if seen.doubt]
    # A sample says only that no fault was found, which takes no premise.
    relied_on = (seen for seen in group if seen.witness or seen.method is not Method.HYPOTHESIS)
    doubts += filter(None, map(objection, relied_on))
    note = proof
    if beyond := sum(seen.out_of_reach for seen in group):
        note = f"could not trace {beyond:,} more, for want of an inverse that fits the rule"
        if first.method is not Method.HYPOTHESIS or cases < SAMPLED_CASES:
            doubts.append(note)
    if not whole:
        doubts.append("some paths went unchecked")
    if not cases and not proof:
        doubts.append("no case was checked")
    if first.rule and is_uncalled(setup, tally):
        doubts.append("no case called the rule")

    if witness:
        premises = "" if setup.is_shipped(first.rule) else " and ".join(witnesses[witness].assumes)
        verdict, note = Verdict.REFUTED, f"given that {premises}" if premises else None
    elif countermodel:
        verdict, note = Verdict.REFUTED, countermodel
    elif doubts:
        verdict, note = Verdict.INCONCLUSIVE, doubts[0]
    else:
        verdict = Verdict.HOLDS
    result = Result(
        claim=first.claim,
        rule=first.rule,
        j=first.j,
        i=first.i,
        method=first.method,
        verdict=verdict,
        checked=None if first.method in PROVERS else cases,
        counterexample=witness,
        evidence=first.evidence,
        bound=first.bound,
        note=note,
        other_counterexamples=tuple(by_cause.values())[1:],
    )
    return replace(result, as_documented=as_documented(setup, result, whole=whole))


def _left_unchecked(setup: Setup, results: list[Result], *, finished: bool) -> Iterator[Result]:
    """A claim that was named and never met a case is no pass; nor is one whose run was cut off."""
    checked = {(result.claim, result.rule) for result in results}
    refuted = {(result.claim, result.rule) for result in results if _is_refuted(result)}
    owed = set(setup.asked) - checked if finished else (set(setup.asked) | checked) - refuted
    for claim, rule in owed:
        yield Result(
            claim=claim,
            rule=rule,
            j=None,
            i=None,
            method=setup.methods[0],
            verdict=Verdict.INCONCLUSIVE,
            checked=0,
            evidence=Evidence.NONE,
            bound="",
            note="named, but nothing in this run checks it" if finished else "the run was cut off",
        )


def _is_refuted(result: Result) -> bool:
    return result.verdict is Verdict.REFUTED
