"""Gathers a run's refutations by their cause, so that one fault is told once."""

from collections.abc import Iterator
from typing import NamedTuple

import factorfree_spec as spec
from factorfree import Kind, MarkedPath, Pattern, case_of_a
from factorfree.arguments import counted
from factorfree.construction.inverse import Derivation, last_dip, origin
from factorfree.construction.landmarks import classify
from factorfree.paths import bracketed
from factorfree.steps import heights
from factorfree_proofs.bridge import as_spec
from factorfree_proofs.findings.commands import explain_command
from factorfree_proofs.findings.predictions import FAILED_BY_PRINTED
from factorfree_proofs.findings.report import (
    NO_RULE,
    UNIFORM,
    WELL_FORMED,
    Cause,
    Counterexample,
    Findings,
    smallest,
)
from factorfree_proofs.methods.cases import case_name
from factorfree_proofs.reports.phrases import listed

MAX_OCCURRENCES = 12
OMITTED_CUT, ORACLE, UNKNOWN = "omitted cut", "oracle", "unknown"

_TITLES = {
    WELL_FORMED: "the rule raises an error, or gives an invalid child",
    "classification": "a path is put in the wrong class",
    "parameter-a": "the parameter a is wrong",
    "cut-point": "the point z is wrong",
    "repair-conditions": "the wrong children are cut",
    "labels": "the wrong children are cut",
    OMITTED_CUT: "a cut at an older mark is left out",
    ORACLE: "the oracle gives a wrong answer",
    UNIFORM: "the tree for any set of factors is wrong",
    UNKNOWN: "no single piece is at fault",
}
_APART = (ORACLE, UNIFORM)
"""Faults that lie in no rule."""
_BEST_SHOWN_BY = ("no-duplicates", "complete", "reversible", "survivors", "copies")

Facts = list[tuple[str, str]]


class Refutation(NamedTuple):
    claim: str
    rule: str
    example: Counterexample


class Diagnosis(NamedTuple):
    kind: str
    cause: Cause | None
    shown: Refutation
    """The counterexample that best shows what the cause leads to."""
    consequences: list[str]
    """The claims that fail where the cause is at work."""
    others: list[str]
    """Those that fail with no cause found."""

    @property
    def title(self) -> str:
        return f"Cause{f', in {self.shown.rule}' * (self.kind not in _APART)}: {_TITLES[self.kind]}"

    @property
    def node(self) -> MarkedPath | None:
        found = self.shown.example
        written = self.cause.path if self.cause else found.node
        return None if written is None else Pattern(found.j, found.i).path(written)


def refutations(report: Findings) -> list[Refutation]:
    """The smallest counterexample to each claim, for each rule."""
    return [
        Refutation(statement.name, rule, example)
        for rule in (*report.setup.rules, NO_RULE)
        for statement in report.setup.statements
        if (example := smallest(report, statement.name, rule))
    ]


def diagnoses(report: Findings) -> list[Diagnosis]:
    """What the docs do not predict comes first."""
    rules = (*report.setup.rules, NO_RULE)
    found = [diagnosis for rule in rules for diagnosis in _of_rule(report, rule)]
    return sorted(found, key=lambda diagnosis: diagnosis.kind == OMITTED_CUT)


def _of_rule(report: Findings, rule: str) -> Iterator[Diagnosis]:
    oracles = {statement.name for statement in report.setup.statements if statement.group}
    groups: dict[str, list[Refutation]] = {kind: [] for kind in _TITLES}
    for result in report.results:
        if result.rule == rule and result.counterexample:
            refutation = Refutation(result.claim, rule, result.counterexample)
            apart = UNIFORM if result.counterexample.factors else ORACLE * (result.claim in oracles)
            groups[apart or _kind_of(refutation)].append(refutation)
    explained = {r.claim for kind, group in groups.items() if kind != UNKNOWN for r in group}
    unexplained = groups.pop(UNKNOWN) if explained - oracles else []
    others = [refutation.claim for refutation in unexplained if refutation.claim not in explained]
    for kind, group in groups.items():
        if group:
            shown = min(group, key=lambda r: (_rank(r.claim, kind), r.example.size()))
            claims = [*dict.fromkeys(r.claim for r in group if r.claim != kind)]
            yield Diagnosis(kind, _cause_of(shown), shown, claims, [*dict.fromkeys(others)])
            others = []


def _rank(claim: str, kind: str) -> int:
    return _BEST_SHOWN_BY.index(claim) if claim in _BEST_SHOWN_BY else 8 + (claim != kind)


def _cause_of(refutation: Refutation) -> Cause | None:
    claim, _, found = refutation
    if found.cause is None and claim in _TITLES:
        return Cause(claim=claim, path=found.path, expected=found.expected, actual=found.actual)
    return found.cause


def _kind_of(refutation: Refutation) -> str:
    if cause := _cause_of(refutation):
        return cause.claim if cause.claim in _TITLES else UNKNOWN
    return OMITTED_CUT if first_lost(refutation) else UNKNOWN


def first_lost(refutation: Refutation) -> MarkedPath | None:
    """The child of the node at fault that only the repair makes, if the example comes from one."""
    claim, _, found = refutation
    path = found.marked_path
    pattern, occurrences = as_spec(path.pattern), path.steps.count(path.pattern.word)
    if claim not in FAILED_BY_PRINTED or found.parents:
        return None
    is_word = claim != "complete" and occurrences <= MAX_OCCURRENCES
    for steps in spec.markings(pattern, path.steps) if is_word else [path.steps]:
        ancestors = Derivation(MarkedPath(path.pattern, steps))
        if ancestors.first_repair is not None:
            lost = ancestors[ancestors.first_repair].path
            if str(origin(lost).parent) == found.node:
                return lost
    return None


def reading_of(node: MarkedPath) -> str:
    if classify(node) is Kind.GAMMA:
        return f"k = {node.label}"
    found = case_of_a(node)
    star = f", h* = {found.h_star}" if found.h_star else ""
    return f"k = {found.k}, h = {found.h}{star}, so a = {found.a}"


def facts(report: Findings, diagnosis: Diagnosis) -> Facts:
    """The cause; then the claims that it breaks, with an example; then the commands."""
    kind, cause, (claim, rule, found), consequences, others = diagnosis
    told: Facts = []
    if (node := diagnosis.node) is not None:
        told.append(("rule case", f"{case_name(node)}, at the node {node.abridged()}"))
        told.append(("heights", reading_of(node)))
    if cause:
        told += [("expected", cause.expected), ("actual", cause.actual)]
    elif kind == OMITTED_CUT and (lost := first_lost(diagnosis.shown)) and (dip := last_dip(lost)):
        v, phi = dip[0], dip[1].phi
        child, e = bracketed(lost.pattern, v + phi), heights(phi, lost.pattern.d)[-1]
        told.append(("expected", f"a cut of {child}, which ends at e = {e}"))
        told.append(("actual", "none: for e >= 2 it cuts only at the mark just appended"))
    if consequences:
        told.append(("fails" if kind in (*_APART, UNKNOWN) else "so fails", listed(consequences)))
    if others:
        told.append(("also fails", listed(others)))
    told.append(("path", _where(found)))
    if claim != kind:
        told.append((claim, f"expected {found.expected}; actual: {found.actual}"))
    if counts := miscount(report, rule, found):
        told.append(("count", counts))
    if found.command and kind not in _APART:
        subject = node if cause and node else found.marked_path
        told.append(("explain", explain_command(subject, rule)))
    return told + [("reproduce", found.command)] * bool(found.command)


def _where(found: Counterexample) -> str:
    ones = counted(found.ones, "one")
    return f"{found.path or 'ε'}, with {ones}, for {subject_of(found)}"


def subject_of(found: Counterexample) -> str:
    if found.factors:
        return f"the factor{'s' * (len(found.factors) > 1)} {listed(found.factors)}"
    return f"(j,i) = ({found.j},{found.i})"


def facts_of_one(refutation: Refutation) -> Facts:
    found = refutation.example
    told = [("path", _where(found)), ("expected", found.expected), ("actual", found.actual)]
    if found.node is not None:
        told.append(("rule case", f"{found.case}, at the node {found.node or 'ε'}"))
    return told + [("reproduce", found.command)] * bool(found.command)


def miscount(report: Findings, rule: str, found: Counterexample) -> str | None:
    """A whole level's count says nothing about one case of a."""
    for level in () if report.setup.cases else report.levels:
        here = (level.j, level.i, level.ones) == (found.j, found.i, found.ones)
        if here and level.signed.get(rule, level.words) != level.words:
            counts = f"{level.signed[rule]:,} words against the true {level.words:,}"
            return f"at {counted(level.ones, 'one')} the tree counts {counts}"
    return None
