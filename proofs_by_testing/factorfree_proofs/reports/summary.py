"""What a report says, worked out from its results."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from factorfree import Case, MarkedPath, Pattern
from factorfree_proofs.findings.predictions import first_failure
from factorfree_proofs.findings.report import (
    MATCHES_MODEL,
    NO_RULE,
    PROVERS,
    Counterexample,
    Coverage,
    Evidence,
    Method,
    Report,
    Result,
    Statement,
    Verdict,
    worst,
)

ABSENT = "-"


class Row(NamedTuple):
    """A line of the opening table: a claim or a group, and the evidence of each kind."""

    name: str
    verdicts: list[Verdict | None]
    all_sizes: str
    exhaustive: str
    sampled: str


class Refutation(NamedTuple):
    statement: Statement
    rule: str
    example: Counterexample
    path: MarkedPath
    facts: list[tuple[str, str]]


class CaseRow(NamedTuple):
    case: str
    fired: int
    smallest: Coverage | None


def _results_of(report: Report, names: Sequence[str]) -> list[Result]:
    return [result for result in report.results if result.claim in names]


def checked_statements(report: Report) -> list[Statement]:
    names = {result.claim for result in report.results}
    return [statement for statement in report.setup.statements if statement.name in names]


def rows(report: Report) -> list[Row]:
    groups: dict[str, list[Statement]] = {}
    for statement in checked_statements(report):
        groups.setdefault(statement.group or statement.name, []).append(statement)
    return [_row(report, name, statements) for name, statements in groups.items()]


def _row(report: Report, name: str, statements: list[Statement]) -> Row:
    results = _results_of(report, [statement.name for statement in statements])
    by_rule = ([r.verdict for r in results if r.rule == rule] for rule in report.setup.rules)
    verdicts = [worst(*found) if found else None for found in by_rule]
    if statements[0].group:
        name += f" ({len(statements)})"
    ruleless = worst(Verdict.HOLDS, *(r.verdict for r in results if r.rule == NO_RULE))
    # A check that calls no rule has no column of its own for bad news.
    alarm = "" if ruleless is Verdict.HOLDS else ruleless.upper()
    if statements[0].group and any(result.method in PROVERS for result in results):
        held = [result for result in results if result.verdict is Verdict.HOLDS]
        proved = len({r.claim for r in held if r.evidence is Evidence.PROVED})
        bounded = len({r.claim for r in held}) - proved
        within = f"{bounded} bounded" if bounded else ABSENT
        return Row(name, verdicts, alarm or f"{proved} proved", within, ABSENT)
    searched = {r.method: r.bound for r in results if r.evidence is Evidence.EXHAUSTIVE}
    bounds = (
        bound.removeprefix("up to ") if method is Method.EXHAUSTIVE else str(method)
        for method, bound in sorted(searched.items())
    )
    samples = sum(r.checked or 0 for r in results if r.method is Method.HYPOTHESIS)
    all_sizes = alarm or _for_all_sizes(report, statements[0])
    return Row(name, verdicts, all_sizes, ", ".join(bounds) or ABSENT, str(samples or ABSENT))


def _predicted_failures(report: Report, claim: str) -> dict[tuple[int, int], int]:
    """The run's patterns for which Theorem 4 has the printed rule fail, and at how many ones."""
    setup, results = report.setup, _results_of(report, [claim])
    if not setup.is_shipped("printed") or not any(r.rule == "printed" for r in results):
        return {}
    found = (r.counterexample for r in results if r.counterexample)
    patterns = {
        *setup.patterns,
        *((j, i) for j, i, _ in setup.shapes),
        *((c.j, c.i) for c in found),
    }
    levels = {pattern: first_failure("printed", claim, *pattern) for pattern in sorted(patterns)}
    return {pattern: ones for pattern, ones in levels.items() if ones}


def _proved_for(report: Report, statement: Statement) -> list[str]:
    """The written proof speaks of the two shipped rules alone, and not always well of both."""
    checked = {result.rule for result in _results_of(report, [statement.name])}
    failing = "printed" if _predicted_failures(report, statement.name) else None
    return [
        rule
        for rule in report.setup.rules
        if statement.theorem and rule in checked and report.setup.is_shipped(rule)
        if statement.only in (None, rule) and rule != failing
    ]


def _for_all_sizes(report: Report, statement: Statement) -> str:
    failures, proved = _predicted_failures(report, statement.name), _proved_for(report, statement)
    if not failures:
        return _proof(report, statement) if proved else ABSENT
    if proved:
        return f"{_proof(report, statement)}, " * bool(statement.coq) + f"{proved[0]} only"
    one_pattern = len(report.setup.patterns) == len(failures) == 1
    return f"fails at {min(failures.values())} ones" if one_pattern else "fails if j-i >= 2"


def _proof(report: Report, statement: Statement) -> str:
    lemmas = _results_of(report, statement.lemmas)
    if any(lemma.verdict is not Verdict.HOLDS for lemma in lemmas):
        return "in doubt"
    if statement.coq:
        differs = any(r.verdict is not Verdict.HOLDS for r in _results_of(report, [MATCHES_MODEL]))
        return "model only" if differs else "Coq"
    if {lemma.claim for lemma in lemmas} != set(statement.lemmas):
        return "prose"
    return " + ".join(["prose", *sorted({PROVERS[lemma.method] for lemma in lemmas})])


def evidence(report: Report, statement: Statement) -> list[str]:
    """One line for each method and each distinct outcome, then the written proof."""
    lines: dict[str, list[str]] = {}
    of_claim = _results_of(report, [statement.name])
    for method in Method:
        for rule in *report.setup.rules, NO_RULE:
            results = [r for r in of_claim if r.method is method and r.rule == rule]
            for checks in (
                [r for r in results if r.evidence is not Evidence.NONE],
                [r for r in results if r.evidence is Evidence.NONE],
            ):
                if checks:
                    lines.setdefault(_outcome(checks), []).append(rule or "no rule")
    told = [f"{', '.join(rules)}: {outcome}" for outcome, rules in lines.items()]
    if proved := _proved_for(report, statement):
        proof = f"{statement.theorem} of docs/proof.md ({_proof(report, statement)})"
        if statement.coq:
            proof = f"{statement.theorem} of docs/proof.md; of the model, {_and(statement.coq)}"
            proof += " in coq/Theorems.v, which this run did not compile"
        told.append(f"all sizes, {_and(proved)}: {proof}")
    if failures := _predicted_failures(report, statement.name):
        told.append(f"all sizes, printed: fails by Theorem 4, {_first(failures)}")
    return told


def _first(failures: dict[tuple[int, int], int]) -> str:
    (j, i), ones = min(failures.items(), key=lambda failure: failure[1])
    return f"first at {ones} ones for (j,i) = ({j},{i})"


def _outcome(results: list[Result]) -> str:
    first = results[0]
    verdict = worst(*(result.verdict for result in results))
    note = next((f" ({r.note})" for r in results if r.note and r.verdict is verdict), "")
    if first.evidence is Evidence.NONE:
        return f"{verdict}{note}"
    how = (
        f"{first.evidence} by {PROVERS[first.method]}"
        if first.method in PROVERS
        else first.evidence
    )
    bound = first.bound
    if first.method is Method.SHAPES and len(results) > 1:
        bound = f"the shapes of {len(results)} patterns"
    noun = "distinct case" if first.evidence is Evidence.SAMPLED else "case"
    cases = _counted(sum(r.checked or 0 for r in results), noun)
    return f"{verdict}; {how}, {bound}{'' if first.checked is None else f', {cases}'}{note}"


def refutations(report: Report) -> list[Refutation]:
    return [
        Refutation(
            statement,
            rule or "no rule",
            example,
            Pattern(example.j, example.i).path(example.path),
            _facts(report, statement.name, rule, example),
        )
        for rule in (*report.setup.rules, NO_RULE)
        for statement in checked_statements(report)
        if (example := report.counterexample(statement.name, rule))
    ]


def _facts(report: Report, claim: str, rule: str, found: Counterexample) -> list[tuple[str, str]]:
    facts = [
        ("pattern", f"(j,i) = ({found.j},{found.i})"),
        ("path", f"{found.path or 'ε'}, with {found.ones} ones"),
        ("expected", found.expected),
        ("actual", found.actual),
    ]
    if found.node is not None:
        facts.append(("rule case", f"{found.case}, at the node {found.node or 'ε'}"))
    if claim == "survivors" and (counts := _miscount(report, rule, found)):
        facts.append(("count", counts))
    if found.command:
        facts.append(("reproduce", found.command))
    return facts


def _miscount(report: Report, rule: str, found: Counterexample) -> str | None:
    for level in report.levels:
        here = (level.j, level.i, level.ones) == (found.j, found.i, found.ones)
        if here and level.signed.get(rule, level.words) != level.words:
            counts = f"{level.signed[rule]:,} words against the true {level.words:,}"
            return f"at {level.ones} ones the tree counts {counts}"
    return None


def case_rows(report: Report) -> list[CaseRow]:
    if not report.coverage and not (report.setup.cases and report.levels):
        return []
    table = []
    for case in report.setup.cases or tuple(map(str, Case)):
        fired = [coverage for coverage in report.coverage if coverage.case == case]
        smallest = min(fired, key=Coverage.size, default=None)
        table.append(CaseRow(case, sum(coverage.count for coverage in fired), smallest))
    return table


def finding(report: Report) -> list[str]:
    """Three sentences: the verdicts, the smallest counterexample, and what was checked."""
    parts = [_verdict_on(report, rule) for rule in report.setup.rules]
    verdicts = "; ".join([*parts, *_verdicts_on_no_rule(report)])
    return [verdicts[:1].upper() + verdicts[1:] + ".", _smallest(report), _extent(report)]


def _claims_by_verdict(report: Report, rule: str) -> dict[Verdict | None, list[str]]:
    by_verdict: dict[Verdict | None, list[str]] = {verdict: [] for verdict in (*Verdict, None)}
    for statement in checked_statements(report):
        by_verdict[report.verdict(statement.name, rule)].append(statement.name)
    return by_verdict


def _verdicts_on_no_rule(report: Report) -> Iterator[str]:
    by_verdict = _claims_by_verdict(report, NO_RULE)
    for verdict in Verdict.REFUTED, Verdict.INCONCLUSIVE:
        if names := by_verdict[verdict]:
            yield f"{_and(names)} {'is' if len(names) == 1 else 'are'} {verdict}"
    if held := len(by_verdict[Verdict.HOLDS]):
        yield (
            "1 check that calls no rule holds"
            if held == 1
            else f"{held} checks that call no rule hold"
        )


def _verdict_on(report: Report, rule: str) -> str:
    by_verdict = _claims_by_verdict(report, rule)
    held, refuted = by_verdict[Verdict.HOLDS], by_verdict[Verdict.REFUTED]
    parts = []
    if refuted:
        searches = (r for r in report.results if r.method is Method.EXHAUSTIVE and r.rule == rule)
        failing = {(r.j, r.i) for r in searches if r.counterexample}
        patterns = failing & set(report.setup.patterns)
        where = ""
        is_whole = sum(level.paths for level in report.levels) == report.setup.paths
        if is_whole and patterns and len(report.setup.patterns) > 1:
            where = f" for {len(patterns)} of {len(report.setup.patterns)} patterns"
            if patterns == {(j, i) for j, i in report.setup.patterns if j - i >= 2}:
                where += " (those with j - i >= 2)"
        parts += ["is reversible"] * ("reversible" in held)
        parts.append(f"fails the claim{'s' * (len(refuted) > 1)} {_and(refuted)}{where}")
    if unsettled := by_verdict[Verdict.INCONCLUSIVE]:
        parts.append(f"leaves {_counted(len(unsettled), 'claim')} inconclusive")
    if not parts and rule == "printed" and any(_predicted_failures(report, name) for name in held):
        parts.append("shows no fault within these bounds, but fails beyond them")
    if not parts:
        parts.append(f"meets every claim checked ({len(held)})" if held else "was not checked")
    subject = f"the {rule} rule" if rule in ("printed", "repaired") else f"the rule {rule}"
    return f"{subject} {' but '.join(parts[:2])}{''.join(f' and {p}' for p in parts[2:])}"


def _smallest(report: Report) -> str:
    found = refutations(report)
    if not found:
        return "No counterexample was found."
    statement, rule, example, path, _ = min(found, key=lambda entry: entry.example.ones)
    counts = _miscount(report, rule, example)
    return (
        f"The smallest counterexample, to the claim {statement.name}, is {path.abridged()} for "
        f"(j,i) = {path.pattern}{f': {counts}' if counts else ''}."
    )


def _extent(report: Report) -> str:
    setup, parts = report.setup, []
    if paths := sum(level.paths for level in report.levels):
        share = "all" if paths == setup.paths else f"{paths:,} of the"
        parts.append(
            f"{share} {_counted(setup.paths, 'marked path')} of "
            f"{_counted(len(setup.patterns), 'pattern')} up to {setup.max_ones} ones"
        )
    if shapes := sum(depth.paths for depth in report.depths):
        climbs = f"up to {_counted(max(depth.climbs for depth in report.depths), 'climb')}"
        parts.append(
            f"{_counted(shapes, 'shape')} of {_counted(len(setup.shapes), 'pattern')} with {climbs}"
        )
    if setup.at:
        parts.append(_counted(len(setup.at), "named path"))
    if samples := sum(r.checked or 0 for r in report.results if r.method is Method.HYPOTHESIS):
        parts.append(_counted(samples, "sampled case"))
    if symbolic := {r.claim for r in report.results if r.method in PROVERS and r.checked is None}:
        parts.append(_counted(len(symbolic), "symbolic check"))
    narrowed = f", keeping to the cases {_and(setup.cases)}" if setup.cases else ""
    return f"The run covered {_and(parts) or 'nothing'}{narrowed}."


def remarks(report: Report) -> Iterator[str]:
    """The run's own notes, and where it departs from what the docs say of the two rules."""
    yield from report.notes
    for r in report.results:
        if report.setup.side_by_side and not r.as_documented and r.verdict != Verdict.INCONCLUSIVE:
            place = f" for {r.rule}" * bool(r.rule) + f" at ({r.j},{r.i})" * bool(r.j)
            yield f"Not as documented: {r.claim}{place} by {r.method} ({r.verdict})."
    unseen = {
        statement.name: failures
        for statement in checked_statements(report)
        if report.verdict(statement.name, "printed") is not Verdict.REFUTED
        if (failures := _predicted_failures(report, statement.name))
    }
    if unseen:
        yield (
            f"Theorem 4 has the printed rule fail {_and(list(unseen))}, "
            f"{_first(next(iter(unseen.values())))}. This run did not reach that."
        )


def what_coq_means(report: Report) -> str | None:
    if not any(s.coq and _proved_for(report, s) for s in checked_statements(report)):
        return None
    verdicts = [result.verdict for result in _results_of(report, [MATCHES_MODEL])]
    tie = "This run did not compare the Python with the model"
    if verdicts:
        tie = {
            Verdict.HOLDS: "Here the Python matched the model's recorded answers",
            Verdict.INCONCLUSIVE: "Here the comparison with the model is inconclusive",
            Verdict.REFUTED: "Here the Python differs from the model, and is not covered",
        }[worst(*verdicts)]
    return f'"Coq": proved of the Coq model by `make proof`; Coq did not run now. {tie}.'


def versions(report: Report) -> str:
    named = {"factorfree": report.setup.version, **report.setup.versions}
    return _and([f"{name} {version}" for name, version in named.items()])


def _counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def _and(items: Sequence[str]) -> str:
    return f"{', '.join(items[:-1])} and {items[-1]}" if len(items) > 1 else "".join(items)
