"""Where a report goes: to standard output, or to the file that `-o` names."""

from __future__ import annotations

import os
import sys
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from factorfree import InvalidInput, Undecided
from factorfree.arguments import did_you_mean
from factorfree.system.files import write_whole
from factorfree.system.libraries import require_library
from factorfree_cli.streams import switch_output_to_utf8

if TYPE_CHECKING:
    from factorfree_proofs import Report

FORMATS = {".txt": "text", ".json": "json", ".html": "html"}
_LIBRARIES = {"text": (), "json": ("cattrs",), "html": ("jinja2",)}


@dataclass(frozen=True)
class Destination:
    form: str
    verbose: bool
    name: str = ""
    file: Path | None = None

    def __post_init__(self) -> None:
        """A library that is found missing after the run would lose the report."""
        require_library(f"a report in {self.form.upper()}", *_LIBRARIES[self.form])

    def require_other_than(self, inputs: Mapping[str, Path | None]) -> None:
        """`inputs` has each file that the command needs, under words that say what it is."""
        for what, other in inputs.items():
            if self.file and other and _is_same_file(self.file, other):
                raise InvalidInput(f"-o {self.name} would overwrite {what}; choose another file")

    def send(self, report: Report) -> None:
        if self.file is None:
            _print(report, self.form, self.verbose)
            return
        text = _rendered(report, self.form, self.verbose)
        try:
            write_whole(self.file, text)
        except OSError as error:
            # The run may have taken hours.
            _print(report, self.form, self.verbose)
            raise Undecided(
                f"cannot write {self.name}: {error.strerror}; the report is on standard output"
            ) from None
        _print(report, "text", self.verbose and self.form != "text")
        sys.stdout.flush()
        print(f"The report is in {self.name}.", file=sys.stderr)


def destination(name: str | None, form: str | None, verbose: bool) -> Destination:
    """Refuse now whatever could keep the report from its file later. The file is left as it is."""
    if name is None:
        return Destination(form or "text", verbose)
    suffix = Path(name).suffix.lower()
    if suffix not in FORMATS:
        advice = f"{did_you_mean(suffix, FORMATS)}end it in .txt, .json or .html"
        raise InvalidInput(f"cannot tell the format of {name!r}; {advice}")
    if form not in (None, FORMATS[suffix]):
        raise InvalidInput(
            f"-o {name} asks for {FORMATS[suffix]}, but --format asks for {form}; "
            "leave out --format"
        )
    try:
        _try_writing(name)
    except OSError as error:
        raise InvalidInput(f"cannot write {name}: {error.strerror}") from None
    # The full path still names this file if a user's rule changes the working folder.
    return Destination(FORMATS[suffix], verbose, name, Path(name).absolute())


def _try_writing(name: str) -> None:
    is_new = not os.path.exists(name)
    # To close a pipe would tell its reader that nothing is coming.
    if not Path(name).is_fifo():
        open(name, "ab").close()
    if is_new:
        os.remove(os.path.realpath(name))


def _is_same_file(one: Path, other: Path) -> bool:
    """A checkpoint may not exist yet."""
    if os.path.exists(one) and os.path.exists(other):
        return one.samefile(other)
    return os.path.realpath(one) == os.path.realpath(other)


def _rendered(report: Report, form: str, verbose: bool) -> str:
    if form == "text":
        from factorfree_proofs.reports.text import render_text

        return render_text(report, verbose=verbose)
    return report.to_json() if form == "json" else report.to_html()


def _print(report: Report, form: str, verbose: bool) -> None:
    text = _rendered(report, form, verbose)
    if form == "html":
        # The page says that it is in UTF-8.
        switch_output_to_utf8()
    if form != "text" or not sys.stdout.isatty():
        sys.stdout.write(text)
        return
    require_library("a report on a terminal", "rich")
    from rich.console import Console
    from rich.text import Text

    styled = Text(text)
    styled.highlight_regex(r"(?<=  )holds(?=  )", "green")
    styled.highlight_words(["REFUTED"], "bold red")
    styled.highlight_words(["INCONCLUSIVE"], "bold yellow")
    Console().print(styled, soft_wrap=True, end="")
