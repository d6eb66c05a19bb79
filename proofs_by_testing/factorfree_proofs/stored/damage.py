"""Refuses stored findings that no run could have written."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from factorfree import Case, InvalidInput, Pattern
from factorfree.arguments import describe, integer
from factorfree.construction.tree import MAX_LEVEL
from factorfree.diagnosis.pieces import Piece
from factorfree.uniform import Tree
from factorfree_proofs.findings.kernel import FAILED, PASSED, UNSETTLED
from factorfree_proofs.findings.observations import Observation
from factorfree_proofs.findings.report import Coverage, Findings
from factorfree_proofs.findings.results import NO_RULE, Counterexample, Result, Setup, Verdict
from factorfree_proofs.findings.tally import Tally


@contextmanager
def _as_damage(origin: str) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise InvalidInput(f"{origin} is damaged: {error}") from None


def require_sound_report(report: Findings, origin: str) -> None:
    examples = (e for r in report.results for e in (r.counterexample, *r.other_counterexamples))
    with _as_damage(origin):
        _require_sound(report.setup, report.results, examples, report.coverage)
        if report.status not in (PASSED, FAILED, UNSETTLED):
            raise ValueError(f"its status is {describe(report.status)}")
        for result in report.results:
            is_excused = report.setup.side_by_side and result.as_documented
            if report.status == PASSED and result.verdict is not Verdict.HOLDS and not is_excused:
                raise ValueError(f"its status is 0, though {result.claim} is {result.verdict}")
        if report.python:
            provable = () if report.python.differs else report.setup.provable
            for claim, _ in report.python.proved:
                if claim not in provable:
                    raise ValueError(f"it calls {describe(claim)} proved of code that was not")


def require_sound_tally(setup: Setup, tally: Tally, origin: str) -> None:
    with _as_damage(origin):
        _require_sound(setup, tally, (seen.witness for seen in tally), tally.coverage.values())
        for cases, bound in {seen.owes for seen in tally if seen.owes}:
            if cases not in ("paths", "parents", "words") or not 0 <= bound <= MAX_LEVEL:
                raise ValueError("a job names cases that no claim ranges over")


def _require_sound(
    setup: Setup,
    checks: Iterable[Result | Observation],
    examples: Iterable[Counterexample | None],
    coverage: Iterable[Coverage],
) -> None:
    if not setup.methods:
        raise ValueError("it names no method")
    if setup.against not in ("", "printed", "repaired") or not setup.rules:
        raise ValueError("it names no rule, or compares one with an unknown rule")
    list(map(Case, setup.cases))
    integer("max_ones", setup.max_ones, 0, MAX_LEVEL)
    for j, i, climbs in *setup.shapes, *((j, i, 0) for j, i in setup.patterns):
        Pattern(j, i), integer("climbs", climbs, 0, MAX_LEVEL)
    claims, rules = {statement.name for statement in setup.statements}, {*setup.rules, NO_RULE}
    checks = list(checks)
    for claim, rule in *setup.asked, *((check.claim, check.rule) for check in checks):
        if claim not in claims or rule not in rules:
            raise ValueError("a result names a claim or rule not in its setup")
    for j, i in {(check.j, check.i) for check in checks if check.j and check.i}:
        Pattern(j, i)
    for found in filter(None, examples):
        if found.factors:
            Tree(found.factors).node(found.path)
            if found.node is not None or found.cause or found.parents or found.mended_by:
                raise ValueError("a node of a uniform tree has a rule's details")
            continue
        named = found.path, found.node or "", found.cause.path if found.cause else ""
        for path in *named, *found.parents:
            Pattern(found.j, found.i).path(path)
        list(map(Piece, found.mended_by or ()))
        if found.parents and not found.marked_path.steps:
            raise ValueError("the root has parents")
    for fired in coverage:
        Case(fired.case), Pattern(fired.j, fired.i).path(fired.witness)
