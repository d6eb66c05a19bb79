"""The one place that decides a verdict or the exit status. Methods only report what they saw.

A claim is **refuted** by a confirmed witness whose premises are granted. It **holds** if it was
checked, nothing at all was seen against it, and no case was left out. Anything else is
**inconclusive**. So more observations can never turn a refutation or a doubt into a pass.
"""

from collections.abc import Collection, Iterator
from dataclasses import replace
from math import comb

import factorfree_spec as spec
from factorfree.diagnosis.parents import Premise
from factorfree_proofs.findings.observations import Observation, Observations
from factorfree_proofs.findings.predictions import as_documented
from factorfree_proofs.findings.results import (
    PROVERS,
    Counterexample,
    Evidence,
    Method,
    Result,
    Setup,
    Verdict,
    fault_of,
)
from factorfree_spec.paths import number_of_paths_with_climbs

PASSED, FAILED, UNSETTLED = 0, 1, 3
"""The exit statuses."""

Search = tuple[Method, int | None, int | None]
"""A method, and the (j, i) on which it ran."""
Check = tuple[str, str, Search]
"""A claim and a rule, in one search."""


def decide(
    setup: Setup,
    seen: Observations,
    *,
    finished: bool,
    short: Collection[Search] = (),
    doubt: str = "",
) -> tuple[int, list[Result]]:
    """The exit status, and a result for each check.

    A run is `finished` if all its jobs are. The caller may know that some searches are `short`,
    or have a reason to `doubt` every pass.
    """
    groups: dict[Check, list[Observation]] = {}
    for one in seen:
        groups.setdefault((one.claim, one.rule, (one.method, one.j, one.i)), []).append(one)
    unsound = audit(setup, groups) | {check for check in groups if check[2] in short}
    results = [
        _judge(setup, seen, group, whole=check not in unsound)
        for check, group in groups.items()
        if any(map(_has_news, group))
    ]
    # A piece that could not be read somewhere is not said to be right anywhere.
    unread = {(one.claim, one.rule) for one in seen if one.unread}
    results = [
        r for r in results if r.verdict is not Verdict.HOLDS or (r.claim, r.rule) not in unread
    ]
    doubt = doubt if finished else "the run was cut off"
    results += _left_unchecked(setup, results, unsound, unread, doubt)

    # Side by side, the printed rule must fail just where it is proved to. Alone, it may not fail.
    settled = [result for result in results if result.verdict is not Verdict.INCONCLUSIVE]
    if setup.side_by_side and not all(result.as_documented for result in settled):
        return FAILED, results
    if not setup.side_by_side and any(result.verdict is Verdict.REFUTED for result in settled):
        return FAILED, results
    is_settled = not doubt and not short and results and len(settled) == len(results)
    return PASSED if is_settled and not is_uncalled(setup, seen) else UNSETTLED, results


def audit(setup: Setup, groups: dict[Check, list[Observation]]) -> set[Check]:
    """The checks whose cases do not add up to the closed form, or which were not made at all."""
    unsound: set[Check] = set()
    for (claim, rule, (method, j, i)), group in groups.items():
        for cases, bound in {one.owes for one in group if one.owes}:
            pattern, exempt = spec.Pattern(j or 0, i or 0), sum(one.not_applicable for one in group)
            counted = exempt + sum(one.checked + one.unread for one in group if one.owes)
            if setup.cases:
                counted += sum(one.unselected for one in group)
            if not j or counted != number_of_cases(method, pattern, cases, bound):
                unsound.add((claim, rule, (method, j, i)))
            elif cases == "words" and exempt > number_of_avoiding_words(pattern, bound):
                # A claim about words may pass over only those that avoid the pattern.
                unsound.add((claim, rule, (method, j, i)))
            patterns = setup.shapes if method is Method.SHAPES else setup.patterns
            unsound |= {(claim, rule, (method, p[0], p[1])) for p in patterns} - groups.keys()
    return unsound


def number_of_cases(method: Method, pattern: spec.Pattern, cases: str, bound: int) -> int:
    if cases == "words":
        return sum(comb(2 * ones + 1, ones) for ones in range(bound + 1))
    size = number_of_paths_with_climbs if method is Method.SHAPES else spec.number_of_marked_paths
    depths = {"paths": range(bound + 1), "parents": range(bound)}[cases]
    return sum(size(pattern, depth) for depth in depths)


def number_of_avoiding_words(pattern: spec.Pattern, bound: int) -> int:
    """The marked paths with up to so many ones, each counted with its sign."""
    j, i = pattern
    return sum(
        (-1) ** m * comb(n - m * j + m, m) * comb(2 * n - m * (j + i - 1) + 1, n - m * i)
        for n in range(bound + 1)
        for m in range(n // j + 1)
    )


def is_uncalled(setup: Setup, seen: Observations) -> bool:
    """Whether the run is about one rule, and no check called it. A prover calls no rule."""
    calls = (one.rule in setup.rules and one.checked > one.idle for one in seen.by_kind.values())
    return not setup.side_by_side and not any(calls)


def _has_news(one: Observation) -> bool:
    """A claim that applied to no case of a search has no result there."""
    is_accounted_for = one.owes or one.not_applicable or one.unread
    return bool(one.checked or one.out_of_reach or one.doubt or not is_accounted_for)


def _judge(setup: Setup, seen: Observations, group: list[Observation], *, whole: bool) -> Result:
    """The result of one check. It is `whole` if it passed the audit."""
    main = max(group, key=lambda one: one.checked)
    granted = [one for one in group if not _objection(setup, seen, one, whole=whole)]
    witnesses = {one.witness: one.assumes for one in granted if one.witness}
    by_cause: dict[tuple[str, ...] | None, Counterexample] = {}
    for witness in sorted(witnesses, key=Counterexample.size):
        by_cause.setdefault(fault_of(witness), witness)
    found = tuple(by_cause.values())

    note: str | None
    if found:
        premises = "" if setup.is_shipped(main.rule) else " and ".join(witnesses[found[0]])
        verdict, note = Verdict.REFUTED, f"given that {premises}" if premises else None
    elif note := next(filter(None, (one.countermodel for one in group)), None):
        verdict = Verdict.REFUTED
    elif note := next(_doubts(setup, seen, group, whole=whole), None):
        verdict = Verdict.INCONCLUSIVE
    else:
        verdict, note = Verdict.HOLDS, _untraced(group) or main.proof
    result = Result(
        claim=main.claim,
        rule=main.rule,
        j=main.j,
        i=main.i,
        method=main.method,
        verdict=verdict,
        checked=None if main.method in PROVERS else sum(one.checked for one in group),
        counterexample=found[0] if found else None,
        evidence=main.evidence,
        bound=main.bound,
        note=note,
        other_counterexamples=found[1:],
    )
    return replace(result, as_documented=as_documented(setup, result, whole=whole))


def _doubts(
    setup: Setup, seen: Observations, group: list[Observation], *, whole: bool
) -> Iterator[str]:
    """Each reason not to say that the claim holds."""
    is_sample, checked = group[0].method is Method.HYPOTHESIS, sum(one.checked for one in group)
    yield from (one.doubt for one in group if one.doubt)
    # A sample says only that no fault was found, which takes no premise.
    relied_on = (one for one in group if one.witness or not is_sample)
    yield from filter(None, (_objection(setup, seen, one, whole=whole) for one in relied_on))
    if any(one.failed for one in group):
        yield "a case failed, but gave no counterexample"
    if (untraced := _untraced(group)) and not (is_sample and checked >= setup.samples):
        yield untraced
    if not whole:
        yield "some paths went unchecked"
    if not checked and not any(one.proof for one in group):
        yield "no case was checked"
    if group[0].rule and is_uncalled(setup, seen):
        yield "no case called the rule"


def _objection(setup: Setup, seen: Observations, one: Observation, *, whole: bool) -> str | None:
    """Why the premises of an observation are not granted, if they are not."""
    # The inverse is proved for the shipped rules, and a whole exhaustive search tries it on every
    # child. Adding one climb is what the rule's actions are taken to do.
    is_tried = setup.is_shipped(one.rule) or (one.method is Method.EXHAUSTIVE and whole)
    for premise in one.assumes:
        if (one.rule, premise) in seen.broken:
            return f"the check assumes that {premise}, which is not so for this rule"
        if premise is Premise.INVERSE and not is_tried:
            seems = f"{one.witness.path} seems to fail" if one.witness else "no fault was found"
            return f"{seems}, but the level is too large to build in full"
    return None


def _untraced(group: list[Observation]) -> str | None:
    more = sum(one.out_of_reach for one in group)
    why = "because no inverse fits the rule"
    return f"the check could not trace {more:,} more to the root, {why}" if more else None


def _left_unchecked(
    setup: Setup,
    results: list[Result],
    unsound: set[Check],
    unread: set[tuple[str, str]],
    doubt: str,
) -> Iterator[Result]:
    """A claim that is owed a result and has none is no pass; nor is one whose run is in doubt."""
    checked = {(result.claim, result.rule) for result in results}
    if not doubt:
        judged = {(r.claim, r.rule, (r.method, r.j, r.i)) for r in results}
        why = {check[:2]: "some paths went unchecked" for check in unsound - judged}
        why |= dict.fromkeys({*setup.asked} - checked, "nothing in this run checks it")
        why |= dict.fromkeys(
            unread & {*setup.asked} - checked, "the rule's children do not show it"
        )
    else:
        refuted = {(r.claim, r.rule) for r in results if r.verdict is Verdict.REFUTED}
        why = dict.fromkeys(({*setup.asked} | checked) - refuted, doubt)
    for (claim, rule), note in why.items():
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
            note=note,
        )
