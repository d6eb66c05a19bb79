"""From the sum of the jobs' findings to a report, and its exit status."""

import shlex
from dataclasses import replace

import factorfree_spec as spec
from factorfree import Case
from factorfree_proofs.findings.report import (
    WELL_FORMED,
    Level,
    Method,
    Report,
    Result,
    Setup,
    Verdict,
)
from factorfree_proofs.findings.tally import Tally

FAILED_BY_PRINTED = ("complete", "survivors", "copies")


def conclude(setup: Setup, tally: Tally, unfinished_jobs: int = 0) -> Report:
    notes = []
    levels = sorted(tally.levels.values(), key=lambda level: (level.j, level.i, level.ones))
    short = _patterns_that_do_not_add_up(setup, levels)
    if unfinished_jobs:
        notes.append(f"{unfinished_jobs:,} jobs did not finish.")
    if short:
        notes.append(f"The paths checked do not match the closed form for {len(short)} patterns.")
    if setup.paths and all(j > setup.max_ones for j, _ in setup.patterns):
        notes.append(f"No path with {setup.max_ones} ones has a mark; raise --max-ones.")
    notes += [
        f"The built-in inverse does not undo {rule}. Claims about its tree are therefore settled "
        "only on levels small enough to build from the root."
        for rule in sorted(tally.misfits)
    ]

    results = []
    for result in _without_unsound(setup, tally):
        counted = result.method is not Method.EXHAUSTIVE or (result.j, result.i) not in short
        if result.verdict is Verdict.HOLDS and not counted:
            result = replace(result, verdict=Verdict.INCONCLUSIVE, note="some paths went unchecked")
        result = replace(result, as_documented=_as_documented(setup, result))
        results.append(_with_command(setup, result))
    order = [statement.name for statement in setup.statements]
    results.sort(
        key=lambda r: (
            order.index(r.claim),
            setup.rules.index(r.rule),
            list(Method).index(r.method),
            r.j or 0,
            r.i or 0,
        )
    )
    if not results:
        notes.append("Nothing was checked: no path within the bound fits the selection.")
    coverage = sorted(
        tally.coverage.values(), key=lambda c: (list(Case).index(Case(c.case)), c.j, c.i)
    )
    return Report(
        status=_status(setup, results, finished=not (unfinished_jobs or short)),
        setup=setup,
        results=tuple(results),
        levels=tuple(levels),
        coverage=tuple(c for c in coverage if not setup.cases or c.case in setup.cases),
        notes=tuple(notes),
    )


def _patterns_that_do_not_add_up(setup: Setup, levels: list[Level]) -> set[tuple[int, int]]:
    if not setup.paths:
        return set()
    seen = {(level.j, level.i, level.ones): level.paths for level in levels}
    return {
        (j, i)
        for j, i in setup.patterns
        for ones in range(setup.max_ones + 1)
        if seen.get((j, i, ones)) != spec.number_of_marked_paths(spec.Pattern(j, i), ones)
    }


def _without_unsound(setup: Setup, tally: Tally) -> list[Result]:
    """Results traced through an inverse that does not fit their rule count for nothing."""
    sound = Tally(results=dict(tally.results))
    for result in tally.traced.values():
        if result.rule in tally.misfits:
            if result.method is Method.HYPOTHESIS and Method.EXHAUSTIVE in setup.methods:
                continue
            note = "needs an inverse that fits the rule"
            result = replace(result, verdict=Verdict.INCONCLUSIVE, counterexample=None, note=note)
        sound.add_result(result)
    return list(sound.results.values())


def _as_documented(setup: Setup, result: Result) -> bool:
    if result.rule != "printed" or result.claim not in FAILED_BY_PRINTED:
        return result.verdict is Verdict.HOLDS
    saw_every_path = result.method is Method.EXHAUSTIVE and not setup.cases
    if found := result.counterexample:
        first = spec.first_loss(spec.Pattern(found.j, found.i))
        return first is not None and (
            found.ones == first if saw_every_path else found.ones >= first
        )
    if saw_every_path and result.j and result.i:
        first = spec.first_loss(spec.Pattern(result.j, result.i))
        if first is not None and first <= setup.max_ones:
            return False
    return result.verdict is Verdict.HOLDS


def _with_command(setup: Setup, result: Result) -> Result:
    found = result.counterexample
    # A rule in angle brackets has no file to name.
    if found is None or result.rule.startswith("<"):
        return result
    words = ["factorfree", "verify"]
    if result.j is not None:
        words += ["-j", str(result.j), "-i", str(result.i)]
    if result.method is Method.EXHAUSTIVE:
        # A rule's error shows at the level of the children that it failed to give.
        reach = found.j if found.node == found.path else 0
        words += ["--max-ones", str(min(found.ones + reach, setup.max_ones))]
    else:
        words += ["--seed", str(setup.seed)]
    words += ["--rule", result.rule]
    # Any claim may be the one that ran into a rule's error.
    if result.claim != WELL_FORMED:
        words += ["--claim", result.claim]
    words += ["--method", result.method]
    for case in setup.cases:
        words += ["--case", case]
    return replace(result, counterexample=replace(found, command=shlex.join(words)))


def _status(setup: Setup, results: list[Result], *, finished: bool) -> int:
    settled = [result for result in results if result.verdict is not Verdict.INCONCLUSIVE]
    if setup.side_by_side:
        wrong = not all(result.as_documented for result in settled)
    else:
        wrong = any(result.verdict is Verdict.REFUTED for result in settled)
    return 1 if wrong else 0 if finished and results and len(settled) == len(results) else 3
