"""Checks that what Coq proved is what the docs say it proved. Run by `make proof`.

A statement file must load the proofs, and they could change what its words mean: by a definition,
a notation, an instance, a coercion or anything else. So it is read a second time with the proofs
left out, and Coq confirms that each theorem proves the statement as it then reads.
"""

import re
import sys
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from development import LIBRARY, Development, Refused, first_error, library_of
from factorfree_proofs.running.plan import statements


class StatementFile(NamedTuple):
    source: str
    vocabulary: tuple[str, ...]
    """The folders whose definitions its statements may use."""
    pages: tuple[str, ...]
    """The pages that between them name each of its theorems, from the top folder."""


Cited = Mapping[str, Collection[str]]
"""For each statement file, the theorems that the claims say it states."""
STATEMENT_FILES = [
    StatementFile("Theorems.v", ("Model",), ("docs/note/note.tex",)),
    StatementFile("Shipped.v", ("Model", "Python"), ("coq/README.md",)),
]

STATED = re.compile(
    r"\b(?:Theorem|Lemma|Corollary|Proposition|Fact|Remark|Example)\s+([^\W\d][\w']*)"
    r"(?:\s+[\w']+)*\s*(?::|`?[({])"
)
"""Comments are searched too, so that a theorem which is commented out is still owed."""
IN_THE_NOTE = re.compile(r"\\coq\{([\w']+)\}")
THEOREM_TABLE = re.compile(r"^\| Theorem \|.*\n((?:\|.*\n)+)", re.MULTILINE)
UNAIDED = "Unaided"
"""The library that holds the second reading."""
PATIENCE = 20
"""Seconds for Coq to match two statements. Equal ones take none, but unequal ones may compute."""


def cited_by_claims() -> Cited:
    return {
        "Theorems.v": [name for claim in statements() for name in claim.coq],
        "Shipped.v": [name for claim in statements() for name in claim.python],
    }


def named_in(page: str) -> list[str]:
    r"""A page names theorems by \coq, or in the first column of a table headed "Theorem"."""
    rows = (row for table in THEOREM_TABLE.findall(page) for row in table.splitlines())
    first_cells = " ".join(row.split("|")[1] for row in rows)
    return [*IN_THE_NOTE.findall(page), *re.findall(r"`([\w']+)`", first_cells)]


def stated_in(file: Path) -> list[str]:
    return STATED.findall(file.read_text("utf-8"))


def check_names(folder: Path, files: Sequence[StatementFile], cited: Cited) -> None:
    """The pages and the claims name only theorems that are stated, and the pages name them all."""
    stated = Counter(name for file in files for name in stated_in(folder / file.source))
    named = {
        page: named_in((folder.parent / page).read_text("utf-8"))
        for file in files
        for page in file.pages
    }
    for place, names in named.items():
        if missing := [name for name in names if name not in stated]:
            raise Refused(f"{place} names {missing[0]}, which no statement file states")
    for file in files:
        own = stated_in(folder / file.source)
        if missing := [name for name in cited[file.source] if name not in own]:
            raise Refused(f"a claim names {missing[0]}, which {file.source} does not state")
        for name in own:
            if stated[name] > 1:
                raise Refused(f"{file.source} states {name}, which is stated twice")
            if not any(name in named[page] for page in file.pages):
                raise Refused(f"{file.source} states {name}, but no page of its own names it")


def check_defined_once(development: Development) -> None:
    homes: dict[str, str] = {}
    for source in development.requires:
        for name in development.defined_in(source):
            if name in homes:
                raise Refused(f"{name} is defined in {homes[name]} and again in {source}")
            homes[name] = source


def check_vocabulary(development: Development, file: StatementFile) -> None:
    """The definitions that the statements may use depend on no others."""
    for source, required in development.requires.items():
        outside = [other for other in required if not _is_vocabulary(other, file)]
        if _is_vocabulary(source, file) and outside:
            raise Refused(f"{source} loads {outside[0]}, which is outside {_folders(file)}")


def check_statements(development: Development, file: StatementFile) -> None:
    """Each theorem exists, and proves what its statement means with the vocabulary alone."""
    if file.source not in development.requires:
        raise Refused(f"{file.source} is not listed in _CoqProject")
    with TemporaryDirectory() as name:
        scratch = Path(name)
        _read_unaided(development, file, scratch)
        questions = list(_questions(file, stated_in(development.folder / file.source)))
        (scratch / "Questions.v").write_text("\n".join(text for text, _ in questions), "utf-8")
        paths = ["-R", str(development.folder), LIBRARY, *_unaided_paths()]
        if error := first_error(scratch, "Questions.v", paths):
            raise Refused(f"{file.source}: {questions[error.line - 1][1] or error.message}")


def _read_unaided(development: Development, file: StatementFile, scratch: Path) -> None:
    """Compiles a copy without its proofs. What it loads from outside the vocabulary is empty."""
    for folder in "blank", "unaided":
        (scratch / folder).mkdir()
    for source in development.requires[file.source]:
        if not _is_vocabulary(source, file):
            blank = scratch / "blank" / source
            blank.parent.mkdir(parents=True, exist_ok=True)
            blank.touch()
            first_error(scratch, str(blank), ["-noinit", *_unaided_paths()])
    copy = scratch / "unaided" / "Statements.v"
    copy.write_bytes((development.folder / file.source).read_bytes())
    paths = _unaided_paths()
    for folder in file.vocabulary:
        paths += ["-R", str(development.folder / folder), f"{LIBRARY}.{folder}"]
    if error := first_error(scratch, str(copy), paths):
        where = f"{file.source}, line {error.line},"
        raise Refused(f"{where} needs more than {_folders(file)}: {error.message}")


def _unaided_paths() -> list[str]:
    return ["-Q", "blank", f"{LIBRARY}.Blank", "-Q", "unaided", UNAIDED]


def _questions(file: StatementFile, names: Sequence[str]) -> Iterator[tuple[str, str]]:
    """Lines of Coq, each with what its failure means. Nothing is imported, and names are whole."""
    yield f"Require {UNAIDED}.Statements {library_of(file.source)}.", ""
    for number, name in enumerate(names):
        proved, unaided = f"@{library_of(file.source)}.{name}", f"@{UNAIDED}.Statements.{name}"
        yield f"Check {proved}.", f"{name} is stated but not proved"
        meant = f"ltac:(let statement := type of ({unaided}) in exact statement)"
        yield (
            f"Timeout {PATIENCE} Definition same{number} : {meant} := {proved}.",
            f"what {name} proves is not what it says with {_folders(file)} alone",
        )


def _is_vocabulary(source: str, file: StatementFile) -> bool:
    return Path(source).parts[0] in file.vocabulary


def _folders(file: StatementFile) -> str:
    return " and ".join(f"{folder}/" for folder in file.vocabulary)


def audit(folder: Path, files: Sequence[StatementFile], cited: Cited) -> None:
    """Raises `Refused` at the first fault in a compiled development."""
    development = Development.at(folder)
    check_names(folder, files, cited)
    for file in files:
        check_vocabulary(development, file)
        check_statements(development, file)
    check_defined_once(development)
    if assumed := development.assumptions([file.source for file in files]):
        raise Refused(f"the proof rests on an assumption: {assumed}")


def main(folder: Path) -> int:
    try:
        audit(folder, STATEMENT_FILES, cited_by_claims())
    except (Refused, OSError) as reason:
        print(f"The audit fails: {reason}.", file=sys.stderr)
        return 1
    for file in STATEMENT_FILES:
        proved = len(stated_in(folder / file.source))
        print(f"The {proved} statements of {file.source} are proved as written, with no axiom.")
    return 0


if __name__ == "__main__":
    sys.exit(main(Path.cwd()))
