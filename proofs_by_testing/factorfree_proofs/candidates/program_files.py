"""The files of a program that a checkpoint can watch: those that are words of its command."""

import hashlib
import os
import shutil
from pathlib import Path

from factorfree import Pattern
from factorfree_proofs.candidates.program import Program, started_anew, words_and_folder

WRITTEN = "written by the program"


def hashes_of(program: Program, pattern: Pattern) -> dict[Path, str]:
    """A file that the program is seen to write, such as a log, has `WRITTEN` for its hash."""
    with started_anew([program]):
        before = _stamps(program)
        program.children(pattern.path(""))
    after = _stamps(program)
    return {file: _hash_of(file) if before.get(file) == after[file] else WRITTEN for file in after}


def names_only_a_tool(program: Program, watched: list[Path]) -> bool:
    """Whether its command is like `java Main`, whose only file stays as the program changes."""
    words, folder = words_and_folder(program)

    def is_tool(file: Path) -> bool:
        real = file.resolve()
        is_command = shutil.which(file.name) is not None and not real.parent.samefile(folder)
        is_installed = real.parent.name == "bin" and not real.is_relative_to(folder.resolve())
        return os.access(file, os.X_OK) and (is_command or is_installed)

    return len(words) > 1 and all(is_tool(file) for file in files_of(program) if file in watched)


def files_of(program: Program) -> list[Path]:
    (first, *others), folder = words_and_folder(program)
    named = (folder / word for word in (shutil.which(first) or first, *others))
    return [file for file in named if os.path.isfile(file)]


def _stamps(program: Program) -> dict[Path, tuple[int, int]]:
    return {file: (file.stat().st_mtime_ns, file.stat().st_size) for file in files_of(program)}


def _hash_of(file: Path) -> str:
    try:
        with file.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    except PermissionError:
        return str(file.stat().st_mtime_ns)
