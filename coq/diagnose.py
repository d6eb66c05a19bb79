"""Reads the errors of a failed compilation, and says which Python function they are about."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

from record import changed_since_proof

PLACE = re.compile(r'^File "\./([\w/]+\.v)", line (\d+), .*\nError', re.MULTILINE)
HEADING = re.compile(r"^(?:Lemma|Theorem|Example|Definition|Record) ([\w']+)", re.MULTILINE)


def failures(errors: str, folder: Path) -> Iterator[str]:
    for file, line in PLACE.findall(errors):
        above = "\n".join((folder / file).read_text("utf-8").splitlines()[: int(line)])
        for name in HEADING.findall(above)[-1:]:
            yield f"{subject(name)} fails, in coq/{file} at line {line}."


def subject(name: str) -> str:
    """A lemma about a Python function has that function's name, with primes for its dots."""
    if "'" not in name:
        return name
    function = name.removesuffix("_ok").removesuffix("_refuses").replace("'", ".")
    return f"The proof about the Python's {function}"


if __name__ == "__main__":
    errors = sys.stdin.read()
    lines = [errors, *failures(errors, Path.cwd())]
    if changed := changed_since_proof():
        lines.append(f"Changed since the last proof: {', '.join(changed)}.")
    sys.exit("\n".join([*lines, 'See "Mending a proof" in coq/README.md.']))
