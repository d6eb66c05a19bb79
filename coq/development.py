"""What Coq's own tools say of a compiled development."""

import re
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, Self

LIBRARY = "Factorfree"
PLAIN_THEORY = ("Theory: Set is predicative", "Theory: Rewrite rules are not allowed")
"""How coqchk says that an extension of the logic is switched off."""
DEFINITION = re.compile(
    r"^(?:def|prf|thm|ax|ind|variant|coind|constr|rec|corec|proj|class|meth|inst|scheme|coe)"
    r" \S+ (\S+) (\S+)$",
    re.MULTILINE,
)
"""A line of a .glob file, with the enclosing modules and the name. Abbreviations are left out,
since sections use them to fix a definition's arguments."""


class Refused(Exception):
    """The reason, in one line, why a development does not pass."""


class Error(NamedTuple):
    line: int
    message: str


def library_of(source: str) -> str:
    return ".".join([LIBRARY, *Path(source).with_suffix("").parts])


@dataclass(frozen=True)
class Development:
    folder: Path
    requires: dict[str, list[str]]
    """Each file of _CoqProject, with the development's files that it loads directly."""

    @classmethod
    def at(cls, folder: Path) -> Self:
        rules = _output(folder, "coqdep", "-f", "_CoqProject")
        requires = {}
        for needs in re.findall(r"^\S+\.vo .*?: (.*)$", rules, re.MULTILINE):
            source, *loaded = (str(Path(name)) for name in re.findall(r"(\S+\.v)o?\b", needs))
            requires[source] = loaded
        return cls(folder.resolve(), requires)

    def defined_in(self, source: str) -> list[str]:
        index = (self.folder / source).with_suffix(".glob").read_text("utf-8")
        # A class of one field is listed twice.
        found = dict.fromkeys(DEFINITION.findall(index))
        return [name if module == "<>" else f"{module}.{name}" for module, name in found]

    def assumptions(self, sources: Sequence[str]) -> str:
        """Rechecks the files and all that they load. Returns what is assumed, if anything is."""
        libraries = map(library_of, sources)
        summary = _output(self.folder, "coqchk", "-silent", "-o", "-R", ".", LIBRARY, *libraries)
        return assumed_in(summary)


def assumed_in(summary: str) -> str:
    """A line that is not known to be harmless counts as an assumption."""
    entries = [_one_line(entry) for entry in summary.split("\n* ")[1:]]
    if not any(entry.startswith("Axioms:") for entry in entries):
        raise Refused(f"coqchk gave no list of axioms: {_one_line(summary)}")
    return "; ".join(e for e in entries if e not in PLAIN_THEORY and not e.endswith(": <none>"))


def first_error(folder: Path, source: str, options: Sequence[str]) -> Error | None:
    """Compiles a file but skips its proofs. In a section Coq must be told what those may use."""
    command = ["coqc", "-vos", "-w", "none", "-set", "Default Proof Using=Type", *options, source]
    ran = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    if ran.returncode == 0:
        return None
    place = re.search(r", line (\d+), characters", ran.stderr)
    message = ran.stderr.rpartition("Error:")[2]
    return Error(int(place[1]) if place else 1, _one_line(message))


def _output(folder: Path, *command: str) -> str:
    ran = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    if ran.returncode:
        raise Refused(f"{command[0]} stopped: {_one_line(ran.stderr)}")
    return ran.stdout + ran.stderr


def _one_line(text: str) -> str:
    return " ".join(text.split()).rstrip(".")
