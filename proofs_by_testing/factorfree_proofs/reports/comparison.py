"""What a run with `--against` says: whether the rule is that one, and in which cases it is not."""

from collections.abc import Iterator

from factorfree import Case, Kind
from factorfree.arguments import abridge
from factorfree.diagnosis.pieces import Piece
from factorfree_proofs.findings.kernel import PASSED
from factorfree_proofs.findings.report import Findings
from factorfree_proofs.findings.results import WELL_FORMED, rule_name
from factorfree_proofs.reports.diagnosis import diagnoses, refutations, subject_of
from factorfree_proofs.reports.phrases import CONDITIONS, in_case, listed, sentence

HEADER = ("Case", "The paper's condition", "Compared", "Differ")


def rows(report: Findings) -> list[tuple[str, str, str, str]]:
    """One for each of the paper's cases for a, and one for the paths that have no a."""
    if not report.setup.against:
        return []
    counts = {one.case: (f"{one.paths:,}", f"{one.differ:,}") for one in report.comparison}
    cases = report.setup.cases or (*Case, Kind.GAMMA)
    return [(str(case), CONDITIONS[case], *counts.get(case, ("0", "0"))) for case in cases]


def caption(report: Findings) -> str:
    methods = {result.method for result in report.results if result.checked}
    return "A path is counted once for each method that tried it." * (len(methods) > 1)


def finding(report: Findings) -> Iterator[str]:
    rule, other = rule_name(report.setup.rules[0]), rule_name(report.setup.against)
    if report.status == PASSED:
        yield sentence(f"{rule} is the same as {other} wherever it was checked")
        answers = {answer for one in report.comparison for answer in one.answers}
        given = [piece for piece in ("class", "a", "z") if piece in answers]
        yield f"The run compared its {listed(['children', *given])}."
        if missing := [piece for piece in ("class", "a", "z") if piece not in answers]:
            yield f"It gave no answer for {listed(missing).replace(' and ', ' or ')}."
        if unmet := [case for case, _, paths, _ in rows(report) if paths == "0"]:
            yield f"No path that was checked is in the case {' or '.join(f'`{c}`' for c in unmet)}."
        return
    if not (found := refutations(report)):
        yield f"No difference from {other} was found, but the comparison is not complete."
        return
    claim, _, example = min(found, key=lambda refutation: refutation.example.size())
    if example.after_earlier_calls or claim == WELL_FORMED:
        why = (
            "its answers depend on earlier calls" if example.after_earlier_calls else example.actual
        )
        yield sentence(f"{rule} fails, so it is not the same as {other}")
        yield sentence(f"at {abridge(example.path) or 'ε'} for {subject_of(example)}, {why}")
        return
    where = f"{abridge(example.node or '') or 'ε'} for {subject_of(example)}{in_case(example.case)}"
    yield sentence(f"{rule} is not the same as {other}")
    yield f"The smallest difference found is at {where}."
    told = diagnoses(report)
    for diagnosis in told:
        is_there = diagnosis.shown.example == example and Piece.Z not in diagnosis.pieces
        if words := diagnosis.in_words(is_placed=not is_there):
            yield words
        elif diagnosis.pieces and not diagnosis.is_repair_alone:
            yield sentence(diagnosis.fault)
    if any(diagnosis.shown.example.by_repair for diagnosis in told):
        is_printed = report.setup.against == "printed"
        how, like = ("makes", "repaired") if is_printed else ("leaves out", "printed")
        yield f"It {how} the cuts that the repair adds to the paper's rule."
        yield f"If it is meant to, compare it by --against {like}."
