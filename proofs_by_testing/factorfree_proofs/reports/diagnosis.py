"""Gathers a run's refutations by their cause, so that one fault is told once."""

from collections.abc import Iterator
from typing import NamedTuple

from factorfree import Kind, MarkedPath, Pattern, case_of_a
from factorfree.arguments import counted
from factorfree.construction.discrepancies import what_mends
from factorfree.construction.experiments import Piece, Pieces
from factorfree.construction.landmarks import classify
from factorfree_proofs.findings.commands import explain_command
from factorfree_proofs.findings.report import CLAIM_ON_PIECE, UNIFORM, Findings, smallest
from factorfree_proofs.findings.results import NO_RULE, WELL_FORMED, Counterexample
from factorfree_proofs.methods.cases import case_name
from factorfree_proofs.reports.phrases import listed

ORACLE = "oracle"
_APART = {
    ORACLE: "the oracle gives a wrong answer",
    UNIFORM: "the tree for any set of factors is wrong",
}
"""Faults that lie in no rule."""
_BEST_SHOWN_BY = ("no-duplicates", "complete", "reversible", "survivors", "copies")

Facts = list[tuple[str, str]]


class Refutation(NamedTuple):
    claim: str
    rule: str
    example: Counterexample


class Diagnosis(NamedTuple):
    """The refutations that have one cause; or those of one rule for which none was found."""

    shown: Refutation
    """The counterexample that shows the fault best."""
    claims: list[str]
    apart: str
    """For a fault that lies in no rule, where it lies."""

    @property
    def pieces(self) -> Pieces:
        return tuple(map(Piece, self.shown.example.mended_by or ()))

    @property
    def title(self) -> str:
        claim, rule, found = self.shown
        if self.apart:
            return f"Failure: {_APART[self.apart]}"
        if self.pieces:
            return f"Cause, in {rule}: {self.fault}"
        if claim == WELL_FORMED:
            return f"Failure, in {rule}: the rule raises an error, or gives an invalid child"
        why = "its cause is not known" if found.mended_by is None else "no piece explains it"
        return f"Failure, in {rule}: {why}"

    @property
    def fault(self) -> str:
        nouns = [f"the {piece.noun}" for piece in self.pieces]
        is_plural = len(nouns) > 1 or Piece.FALLS in self.pieces
        return f"{listed(nouns)} {'are' if is_plural else 'is'} wrong"

    @property
    def node(self) -> MarkedPath | None:
        found = self.shown.example
        written = found.cause.path if found.cause else found.node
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
    return sorted(found, key=lambda d: (d.shown.rule, d.pieces) == ("printed", (Piece.CUTS,)))


def _of_rule(report: Findings, rule: str) -> Iterator[Diagnosis]:
    grouped = {statement.name for statement in report.setup.statements if statement.group}
    groups: dict[tuple[str, tuple[str, ...], bool], list[Refutation]] = {}
    for result in (result for result in report.results if result.rule == rule):
        for found in filter(None, (result.counterexample, *result.other_counterexamples)):
            apart = UNIFORM if found.factors else ORACLE * (result.claim in grouped)
            is_error = result.claim == WELL_FORMED and not found.mended_by
            group = groups.setdefault((apart, found.mended_by or (), is_error), [])
            group.append(Refutation(result.claim, rule, found))
    alone = {pieces[0] for _, pieces, _ in groups if len(pieces) == 1}
    told = [
        Diagnosis(min(group, key=_merit), [*dict.fromkeys(r.claim for r in group)], apart)
        for (apart, pieces, _), group in groups.items()
        # A path that suffers from two faults at once shows no third.
        if len(pieces) < 2 or not alone.issuperset(pieces)
    ]
    yield from sorted(told, key=lambda d: (not d.pieces, d.shown.example.size()))


def _merit(refutation: Refutation) -> tuple[object, ...]:
    claim, _, found = refutation
    order = (*_BEST_SHOWN_BY, *CLAIM_ON_PIECE.values(), claim)
    return found.mended_by is None, order.index(claim), found.size()


def reading_of(node: MarkedPath) -> str:
    if classify(node) is Kind.GAMMA:
        return f"k = {node.label}"
    found = case_of_a(node)
    star = f", h* = {found.h_star}" if found.h_star else ""
    return f"k = {found.k}, h = {found.h}{star}, so a = {found.a}"


def facts(report: Findings, diagnosis: Diagnosis) -> Facts:
    """What was seen; the claims that fail, with an example and its experiment; the commands."""
    (claim, rule, found), claims, apart = diagnosis
    told: Facts = []
    if (node := diagnosis.node) is not None:
        told.append(("rule case", f"{case_name(node)}, at the node {node.abridged()}"))
        told.append(("heights", reading_of(node)))
    answer = found.cause or found
    told += [("expected", answer.expected), ("actual", answer.actual)]
    if found.observed:
        told.append(("observed", "; ".join(found.observed)))
    told.append(("so fails" if diagnosis.pieces else "fails", listed(claims)))
    told.append(("path", _where(found)))
    if found.cause:
        told.append((claim, f"expected {found.expected}; actual: {found.actual}"))
    if found.mended_by is not None:
        told.append(("experiment", what_mends(diagnosis.pieces)))
    if counts := miscount(report, rule, found):
        told.append(("count", counts))
    if found.command and not apart:
        is_own_answer = {Piece.CLASS, Piece.A} & {*diagnosis.pieces}
        subject = node if node and is_own_answer else found.marked_path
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
    if found.mended_by is not None:
        told.append(("experiment", what_mends(tuple(map(Piece, found.mended_by)))))
    return told + [("reproduce", found.command)] * bool(found.command)


def miscount(report: Findings, rule: str, found: Counterexample) -> str | None:
    """A whole level's count says nothing about one case of a."""
    for level in () if report.setup.cases else report.levels:
        here = (level.j, level.i, level.ones) == (found.j, found.i, found.ones)
        if here and level.signed.get(rule, level.words) != level.words:
            counts = f"{level.signed[rule]:,} words against the true {level.words:,}"
            return f"at {counted(level.ones, 'one')} the tree counts {counts}"
    return None
