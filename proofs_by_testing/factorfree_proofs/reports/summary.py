"""What a report says, worked out from its results."""

from collections.abc import Sequence
from typing import NamedTuple

from factorfree import Case, MarkedPath, Pattern
from factorfree_proofs.findings.report import (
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
_PROVERS = {Method.CROSSHAIR: "CrossHair", Method.SMT: "Z3"}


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
    if results[0].method in _PROVERS:
        held = [result for result in results if result.verdict is Verdict.HOLDS]
        proved = len({r.claim for r in held if r.evidence is Evidence.PROVED})
        bounded = len({r.claim for r in held}) - proved
        return Row(
            name, verdicts, f"{proved} proved", f"{bounded} bounded" if bounded else ABSENT, ABSENT
        )
    bounds = [r.bound.removeprefix("up to ") for r in results if r.method is Method.EXHAUSTIVE]
    samples = sum(r.checked or 0 for r in results if r.method is Method.HYPOTHESIS)
    proof = _proof(report, statements[0])
    return Row(name, verdicts, proof, bounds[0] if bounds else ABSENT, str(samples or ABSENT))


def _proof(report: Report, statement: Statement) -> str:
    """The written proof speaks of the two shipped rules alone."""
    if not statement.theorem or not {"printed", "repaired"} & set(report.setup.rules):
        return ABSENT
    lemmas = _results_of(report, statement.lemmas)
    if any(lemma.verdict is not Verdict.HOLDS for lemma in lemmas):
        return "in doubt"
    if {lemma.claim for lemma in lemmas} != set(statement.lemmas):
        return "prose"
    return " + ".join(["prose", *sorted({_PROVERS[lemma.method] for lemma in lemmas})])


def evidence(report: Report, statement: Statement) -> list[str]:
    """One line for each method and each distinct outcome, then the written proof."""
    lines: dict[str, list[str]] = {}
    for method in Method:
        for rule in report.setup.rules:
            results = _results_of(report, [statement.name])
            if results := [r for r in results if r.method is method and r.rule == rule]:
                lines.setdefault(_outcome(results), []).append(rule)
    told = [f"{', '.join(rules)}: {outcome}" for outcome, rules in lines.items()]
    if (proof := _proof(report, statement)) != ABSENT:
        told.append(f"all sizes: {statement.theorem} of docs/proof.md ({proof})")
    return told


def _outcome(results: list[Result]) -> str:
    first = results[0]
    verdict = worst(*(result.verdict for result in results))
    how = (
        f"{first.evidence} by {_PROVERS[first.method]}"
        if first.method in _PROVERS
        else first.evidence
    )
    cases = "" if first.checked is None else f", {sum(r.checked or 0 for r in results):,} cases"
    note = next((f" ({r.note})" for r in results if r.note and r.verdict is verdict), "")
    return f"{verdict}; {how}, {first.bound}{cases}{note}"


def refutations(report: Report) -> list[Refutation]:
    return [
        Refutation(
            statement,
            rule,
            example,
            Pattern(example.j, example.i).path(example.path),
            _facts(report, statement.name, rule, example),
        )
        for rule in report.setup.rules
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
    verdicts = "; ".join(_verdict_on(report, rule) for rule in report.setup.rules)
    return [verdicts[:1].upper() + verdicts[1:] + ".", _smallest(report), _extent(report)]


def _verdict_on(report: Report, rule: str) -> str:
    by_verdict: dict[Verdict | None, list[str]] = {verdict: [] for verdict in (*Verdict, None)}
    for statement in checked_statements(report):
        by_verdict[report.verdict(statement.name, rule)].append(statement.name)
    held, refuted = by_verdict[Verdict.HOLDS], by_verdict[Verdict.REFUTED]
    parts = []
    if refuted:
        failing = {(r.j, r.i) for r in report.results if r.rule == rule and r.counterexample}
        patterns = failing & set(report.setup.patterns)
        where = ""
        if patterns and len(report.setup.patterns) > 1:
            where = f" for {len(patterns)} of {len(report.setup.patterns)} patterns"
            if patterns == {(j, i) for j, i in report.setup.patterns if j - i >= 2}:
                where += " (those with j - i >= 2)"
        parts += ["is reversible"] * ("reversible" in held)
        parts.append(f"fails the claim{'s' * (len(refuted) > 1)} {_and(refuted)}{where}")
    if unsettled := by_verdict[Verdict.INCONCLUSIVE]:
        parts.append(f"leaves {_counted(len(unsettled), 'claim')} inconclusive")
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
    if samples := sum(r.checked or 0 for r in report.results if r.method is Method.HYPOTHESIS):
        parts.append(_counted(samples, "sampled case"))
    if symbolic := {r.claim for r in report.results if r.method in _PROVERS}:
        parts.append(_counted(len(symbolic), "symbolic check"))
    narrowed = f", keeping to the cases {_and(setup.cases)}" if setup.cases else ""
    return f"The run covered {_and(parts) or 'nothing'}{narrowed}."


def surprises(report: Report) -> list[str]:
    """Where a side-by-side run departs from what the docs say of the two rules."""
    return [
        f"Not as documented: {r.claim} for {r.rule}{f' at ({r.j},{r.i})' if r.j else ''} "
        f"by {r.method} ({r.verdict})."
        for r in report.results
        if report.setup.side_by_side and not r.as_documented and r.verdict != Verdict.INCONCLUSIVE
    ]


def _counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def _and(items: Sequence[str]) -> str:
    return f"{', '.join(items[:-1])} and {items[-1]}" if len(items) > 1 else "".join(items)
