"""The report as one self-contained page."""

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from factorfree import InvalidInput, MarkedPath, Pattern, draw
from factorfree.construction.inverse import last_dip
from factorfree.views import View
from factorfree_proofs.findings.report import Coverage, Report, Result, worst
from factorfree_proofs.reports import summary


def render_html(report: Report) -> str:
    environment = Environment(
        loader=PackageLoader(__package__, "."),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters["grouped"] = "{:,}".format
    page = environment.get_template("page.html").render(
        report=report,
        summary=summary,
        grids=[(rule, grid) for rule in report.setup.rules if (grid := _by_pattern(report, rule))],
        picture=_picture,
        came_from_cut=last_dip,
        witness=_witness,
    )
    # In ASCII, the page survives whatever encoding a shell gives its redirection.
    return page.encode("ascii", "xmlcharrefreplace").decode()


def _by_pattern(report: Report, rule: str) -> list[tuple[str, list[Result | None]]]:
    """For each claim, its worst result on each pattern."""
    cells: dict[str, dict[tuple[int, int], Result]] = {}
    for result in report.results:
        if result.rule == rule and result.j and result.i:
            row = cells.setdefault(result.claim, {})
            kept = row.setdefault((result.j, result.i), result)
            if worst(kept.verdict, result.verdict) is not kept.verdict:
                row[result.j, result.i] = result
    return [(claim, list(map(row.get, report.setup.patterns))) for claim, row in cells.items()]


def _picture(path: MarkedPath, view: View = "path") -> Markup:
    """The drawing library escapes the picture's own text."""
    try:
        return Markup(draw(path, view).svg())
    except InvalidInput as refusal:
        return Markup("<p>Not drawn: {}.</p>").format(str(refusal))


def _witness(coverage: Coverage) -> MarkedPath:
    return Pattern(coverage.j, coverage.i).path(coverage.witness)
