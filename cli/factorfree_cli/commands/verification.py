"""Commands that run the suite and show its reports."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from factorfree_cli.manual import command
from factorfree_cli.options import (
    argument_or_input,
    number,
    optional_pattern,
    pattern_options,
    results_only,
)

if TYPE_CHECKING:
    from factorfree_proofs import Report

format_option = click.option(
    "--format",
    "form",
    type=click.Choice(["text", "json", "html"]),
    default="text",
    help="How to print the report.  [default: text]",
)
verbose_option = click.option(
    "-v", "--verbose", is_flag=True, help="In text, give every claim's evidence and counterexample."
)


@command(
    "-j 3 -i 1 --max-ones 5 --method exhaustive", "-j 3 -i 1 --path '00101[1110]' --format json"
)
@pattern_options(required=False)
@number("--max-j", help="Without -j and -i, check every pattern up to this j.  [default: 6]")
@number("--max-ones", help="Check every path up to this level.  [default: 8]")
@click.option("--rule", metavar="RULE", help="Check one rule.  [default: printed and repaired]")
@click.option(
    "--method",
    multiple=True,
    metavar="METHOD",
    help="exhaustive, shapes, hypothesis, crosshair or smt; repeatable.  [default: all]",
)
@click.option(
    "--claim", multiple=True, metavar="CLAIM", help="Only this claim; repeatable.  [default: all]"
)
@click.option(
    "--case",
    multiple=True,
    metavar="CASE",
    help="Only this case of the parameter a; repeatable.  [default: all]",
)
@click.option(
    "--path",
    multiple=True,
    metavar="PATH",
    help="With -j and -i, only at this path; repeatable.  [default: search]",
)
@click.option("-x", "--fail-fast", is_flag=True, help="Stop at the first unexpected refutation.")
@number("--seed", default="0", help="The seed for Hypothesis.  [default: 0]")
@number("--workers", metavar="W", help="Local processes.  [default: all cores]")
@click.option(
    "--scheduler",
    metavar="ADDRESS",
    help="A Dask scheduler, such as tcp://127.0.0.1:8786.  [default: run here]",
)
@click.option(
    "--checkpoint",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="Keep finished jobs here, and resume from them.  [default: keep none]",
)
@format_option
@verbose_option
def verify(
    j: int | None,
    i: int | None,
    max_j: int | None,
    max_ones: int | None,
    rule: str | None,
    method: tuple[str, ...],
    claim: tuple[str, ...],
    case: tuple[str, ...],
    path: tuple[str, ...],
    fail_fast: bool,
    seed: int,
    workers: int | None,
    scheduler: str | None,
    checkpoint: Path | None,
    form: str,
    verbose: bool,
) -> int:
    """Check the claims, and print their verdicts and counterexamples.

    Without --rule, the printed and the repaired construction stand side by side, and the
    status is 0 when the repaired one holds and the printed one fails just where documented.
    """
    from factorfree_cli.progress import meter
    from factorfree_proofs import verification
    from factorfree_proofs.running import plan
    from factorfree_proofs.running.pool import all_cores

    pattern = optional_pattern(j, i)
    if pattern is not None and max_j is not None:
        raise click.UsageError("give -j and -i, or --max-j, but not both")
    if scheduler is not None and workers is not None:
        raise click.UsageError("--workers is for local runs; a scheduler has its own workers")
    with results_only(), meter() as on_progress:
        options = plan.choose(
            rule=rule,
            pattern=pattern,
            max_j=verification.DEFAULT_MAX_J if max_j is None else max_j,
            max_ones=verification.DEFAULT_MAX_ONES if max_ones is None else max_ones,
            methods=method,
            claims=claim,
            cases=case,
            seed=seed,
            path=[argument_or_input(notation) for notation in path],
        )
        processes = all_cores() if workers is None else workers
        found = verification.run(
            options, processes, scheduler, checkpoint, on_progress, fail_fast=fail_fast
        )
    return _show(found, form, verbose)


@command("run.json --format html")
@click.argument("file", type=click.Path(path_type=Path, allow_dash=True))
@format_option
@verbose_option
def report(file: Path, form: str, verbose: bool) -> int:
    """Render a saved JSON report, or a checkpoint, without checking anything again.

    FILE may be - for standard input. The status is that of the saved run.
    """
    from factorfree_proofs import Report

    return _show(Report.load(file), form, verbose)


def _show(found: Report, form: str, verbose: bool) -> int:
    if form == "text":
        from factorfree_proofs.reports.text import render_text

        _print_with_colour(render_text(found, verbose=verbose))
    else:
        sys.stdout.write(found.to_json() if form == "json" else found.to_html())
    return found.status


def _print_with_colour(text: str) -> None:
    if not sys.stdout.isatty():
        sys.stdout.write(text)
        return
    from rich.console import Console
    from rich.text import Text

    styled = Text(text)
    styled.highlight_regex(r"(?<=  )holds(?=  )", "green")
    styled.highlight_words(["REFUTED"], "bold red")
    styled.highlight_words(["INCONCLUSIVE"], "bold yellow")
    Console().print(styled, soft_wrap=True, end="")


COMMANDS = (verify, report)
