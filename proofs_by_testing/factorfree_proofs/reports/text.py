"""The plain-text report."""

from collections.abc import Iterator, Sequence
from textwrap import fill, indent

from factorfree import Pattern
from factorfree.views import sketch
from factorfree_proofs.findings.report import Report, Verdict
from factorfree_proofs.reports import summary

WIDTH = 80
_VERDICTS = {
    Verdict.HOLDS: "holds",
    Verdict.REFUTED: "REFUTED",
    Verdict.INCONCLUSIVE: "INCONCLUSIVE",
    None: summary.ABSENT,
}


def render_text(report: Report) -> str:
    return "\n\n".join(_paragraphs(report)) + "\n"


def table(lines: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    return "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)


def _wrapped(text: str, first: str = "", later: str = "") -> str:
    return fill(
        text,
        WIDTH,
        initial_indent=first,
        subsequent_indent=later,
        break_long_words=False,
        break_on_hyphens=False,
    )


def _heading(title: str) -> str:
    return f"{title}\n{'-' * len(title)}"


def _paragraphs(report: Report) -> Iterator[str]:
    rules = [name if len(name) <= 16 else "Verdict" for name in report.setup.rules]
    yield table(
        [
            ("Claim", *rules, "All sizes", "Exhaustive", "Sampled"),
            *(
                (row.name, *map(_VERDICTS.__getitem__, row.verdicts), *row[2:])
                for row in summary.rows(report)
            ),
        ]
    )
    if meaning := summary.what_coq_means(report):
        yield _wrapped(meaning)
    yield _wrapped(" ".join(summary.finding(report)))
    if remarks := list(summary.remarks(report)):
        yield "\n".join(map(_wrapped, remarks))
    for statement, rule, _, path, facts in summary.refutations(report):
        yield _heading(f"Counterexample: {statement.name}, for {rule}")
        yield _wrapped(statement.text)
        yield indent(sketch(path), "    ")
        yield indent(table(facts), "  ")
    yield from _cases(report)
    yield _heading("The claims and their evidence")
    for statement in summary.checked_statements(report):
        evidence = (_wrapped(line, "  - ", "    ") for line in summary.evidence(report, statement))
        yield "\n".join([_wrapped(f"{statement.name}: {statement.text}", "", "  "), *evidence])
    yield _wrapped(f"Checked by {summary.versions(report)}.")


def _cases(report: Report) -> Iterator[str]:
    rows = summary.case_rows(report)
    if not rows:
        return
    lines = [("Case", "Fired", "Smallest witness", "(j,i)", "a")]
    drawings = []
    for case, fired, found in rows:
        if found is None:
            lines.append((case, "0", "not reached", "", ""))
            continue
        path = Pattern(found.j, found.i).path(found.witness)
        lines.append((case, f"{fired:,}", path.abridged(), str(path.pattern), str(found.a)))
        command = f"factorfree explain -j {found.j} -i {found.i} '{path}'"
        drawings.append(f"{case}: {command}\n\n{indent(sketch(path), '    ')}")
    yield _heading("Cases of the parameter a")
    yield table(lines)
    if report.setup.cases:
        yield from drawings
