"""The verdict in sentences, with what qualifies it."""

from collections.abc import Iterator

from factorfree.arguments import abridge, counted
from factorfree_proofs.findings.proof import predicted_failures
from factorfree_proofs.findings.report import Findings, overall
from factorfree_proofs.findings.results import NO_RULE, PROVERS, Method, Verdict
from factorfree_proofs.reports.diagnosis import miscount, refutations, subject_of
from factorfree_proofs.reports.overview import checked_statements, first_at
from factorfree_proofs.reports.phrases import listed, rule_name, sentence


def finding(report: Findings) -> list[str]:
    """Two sentences: the verdicts, and the smallest counterexample."""
    parts = [_verdict_on(report, rule) for rule in report.setup.rules]
    verdicts = "; ".join([*parts, *_verdicts_on_no_rule(report)])
    return [sentence(verdicts), _smallest(report)]


def _claims_by_verdict(report: Findings, rule: str) -> dict[Verdict | None, list[str]]:
    by_verdict: dict[Verdict | None, list[str]] = {verdict: [] for verdict in (*Verdict, None)}
    for statement in checked_statements(report):
        by_verdict[overall(report, statement.name, rule)].append(statement.name)
    return by_verdict


def _verdicts_on_no_rule(report: Findings) -> Iterator[str]:
    by_verdict = _claims_by_verdict(report, NO_RULE)
    for verdict in Verdict.REFUTED, Verdict.INCONCLUSIVE:
        if names := by_verdict[verdict]:
            yield f"{listed(names)} {'is' if len(names) == 1 else 'are'} {verdict}"
    if held := len(by_verdict[Verdict.HOLDS]):
        yield (
            "1 check that calls no rule holds"
            if held == 1
            else f"{held} checks that call no rule hold"
        )


def _verdict_on(report: Findings, rule: str) -> str:
    by_verdict = _claims_by_verdict(report, rule)
    held, refuted = by_verdict[Verdict.HOLDS], by_verdict[Verdict.REFUTED]
    parts = []
    if refuted:
        searches = (r for r in report.results if r.method is Method.EXHAUSTIVE and r.rule == rule)
        failing = {(r.j, r.i) for r in searches if r.counterexample}
        patterns = failing & set(report.setup.patterns)
        where = ""
        is_whole = sum(level.paths for level in report.levels) == report.setup.paths
        if is_whole and patterns and not report.setup.cases and len(report.setup.patterns) > 1:
            where = f" for {len(patterns)} of {len(report.setup.patterns)} patterns"
            if patterns == {(j, i) for j, i in report.setup.patterns if j - i >= 2}:
                where += " (those with j - i >= 2)"
        parts += ["is reversible"] * ("reversible" in held)
        parts.append(f"fails the claim{'s' * (len(refuted) > 1)} {listed(refuted)}{where}")
    if unsettled := by_verdict[Verdict.INCONCLUSIVE]:
        parts.append(f"leaves {counted(len(unsettled), 'claim')} inconclusive")
    if not parts and rule == "printed" and any(predicted_failures(report, name) for name in held):
        parts.append("shows no fault within these bounds, but fails beyond them")
    if not parts:
        parts.append(f"meets every claim checked ({len(held)})" if held else "was not checked")
    return f"{rule_name(rule)} {' but '.join(parts[:2])}{''.join(f' and {p}' for p in parts[2:])}"


def _smallest(report: Findings) -> str:
    found = refutations(report)
    if not found:
        return "No counterexample was found."
    claim, rule, example = min(found, key=lambda entry: entry.example.ones)
    path, counts = abridge(example.path) or "ε", miscount(report, rule, example)
    return (
        f"The smallest counterexample, to the claim {claim}, is {path} for "
        f"{subject_of(example)}{f': {counts}' if counts else ''}."
    )


def extent(report: Findings) -> str:
    setup, parts = report.setup, []
    if paths := sum(level.paths for level in report.levels):
        share = "all" if paths == setup.paths else f"{paths:,} of the"
        parts.append(
            f"{share} {counted(setup.paths, 'marked path')} of "
            f"{counted(len(setup.patterns), 'pattern')} up to {counted(setup.max_ones, 'one')}"
        )
    if shapes := sum(depth.paths for depth in report.depths):
        climbs = f"up to {counted(max(depth.climbs for depth in report.depths), 'climb')}"
        parts.append(
            f"{counted(shapes, 'shape')} of {counted(len(setup.shapes), 'pattern')} with {climbs}"
        )
    if not parts:
        listed_cases = sum(r.checked or 0 for r in report.results if r.method is Method.EXHAUSTIVE)
        parts += [counted(listed_cases, "listed case")] * bool(listed_cases)
    if setup.at:
        parts.append(counted(len(setup.at), "named path"))
    if samples := sum(r.checked or 0 for r in report.results if r.method is Method.HYPOTHESIS):
        parts.append(counted(samples, "sampled case"))
    if symbolic := {r.claim for r in report.results if r.method in PROVERS and r.checked is None}:
        parts.append(counted(len(symbolic), "symbolic check"))
    narrowed = f", keeping to the cases {listed(setup.cases)}" if setup.cases else ""
    return f"The run covered {listed(parts) or 'nothing'}{narrowed}."


def remarks(report: Findings) -> Iterator[str]:
    """The run's own notes, why it is inconclusive, and where it departs from the docs."""
    yield from report.notes
    unsettled: dict[str, dict[str, None]] = {}
    for r in report.results:
        if r.note and r.verdict is overall(report, r.claim, r.rule) is Verdict.INCONCLUSIVE:
            unsettled.setdefault(r.note, {})[r.claim] = None
    for note, claims in unsettled.items():
        yield f"Inconclusive, for {listed(list(claims))}: {note.rstrip('.')}."
    for r in report.results:
        if report.setup.side_by_side and not r.as_documented and r.verdict != Verdict.INCONCLUSIVE:
            place = f" for {r.rule}" * bool(r.rule) + f" at ({r.j},{r.i})" * bool(r.j)
            yield f"Not as documented: {r.claim}{place} by {r.method} ({r.verdict})."
    unseen = {
        statement.name: failures
        for statement in checked_statements(report)
        if overall(report, statement.name, "printed") is not Verdict.REFUTED
        if (failures := predicted_failures(report, statement.name))
    }
    if unseen:
        yield (
            f"Theorem 4 has the printed rule fail {listed(list(unseen))}, "
            f"{first_at(next(iter(unseen.values())))}. This run did not reach that."
        )
