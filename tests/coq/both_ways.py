"""Runs a program in CPython, and its translation in Coq, and lists where they disagree."""

import inspect
import re
import runpy
import subprocess
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import fields, is_dataclass
from enum import Enum
from pathlib import Path
from typing import NamedTuple

from translator.__main__ import translate

BUILTINS = (Path(__file__).parents[2] / "coq/Python/Builtins.v").read_text()
IMPORT = "From Factorfree Require Import Builtins."
SETTINGS = """
#[local] Instance turns : Fuel := 200%nat.
Unset Printing Records.
Set Printing Depth 1000000.
"""

Arguments = Callable[[list[str]], Iterable[Sequence[object]]]
"""From the names of a function's parameters, the arguments on which to try it."""


class Call(NamedTuple):
    """Each outcome is like `Ok [ 1 2 ]` or `Raise KeyError`."""

    text: str
    in_python: str
    in_coq: str

    @property
    def agrees(self) -> bool:
        if self.in_coq == "Raise SomeError":
            return self.in_python.startswith("Raise")
        return self.in_coq == self.in_python


def run(text: str, arguments: Arguments, folder: Path, builtins: str = BUILTINS) -> list[Call]:
    """Try each function whose name has no underscore in front."""
    (folder / "program.py").write_text(text)
    calls, outcomes, commands = [], [], []
    for name, function in runpy.run_path(str(folder / "program.py"), run_name="program").items():
        if inspect.isfunction(function) and function.__module__ == "program" and name[0] != "_":
            rows = list(arguments(list(inspect.signature(function).parameters)))
            calls += [f"{name}{tuple(row)}" for row in rows]
            outcomes += [_outcome(function, row) for row in rows]
            terms = (" ".join([f"program'{name}", *map(_term, row)]) for row in rows)
            commands.append(f"Eval vm_compute in [{'; '.join(terms)}].")
    source = translate("program", [folder]).replace(IMPORT, builtins)
    found = _coq_outcomes("\n".join([source, SETTINGS, *commands]), folder)
    return [Call(*row) for row in zip(calls, outcomes, found, strict=True)]


def disagreements(calls: list[Call]) -> list[Call]:
    return [call for call in calls if not call.agrees]


def _outcome(function: Callable[..., object], row: Sequence[object]) -> str:
    try:
        value = function(*row)
    except Exception as error:
        return f"Raise {type(error).__name__}"
    return _plain(f"Ok {_term(value)}")


def _coq_outcomes(text: str, folder: Path) -> Iterator[str]:
    (folder / "Program.v").write_text(text)
    command = ["coqc", "-noglob", "Program.v"]
    ran = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=600)
    assert ran.returncode == 0, ran.stderr
    for answer in re.findall(r"= \[(.*?)\]\s+: list", ran.stdout, flags=re.DOTALL):
        yield from map(_plain, re.split(r";\s+(?=Ok|Raise)", answer))


def _term(value: object) -> str:
    match value:
        case Enum():
            return f"{type(value).__name__}'{value.name}"
        case None:
            return "None"
        case bool():
            return str(value).lower()
        case int():
            return f"({value})"
        case str():
            return f"[{'; '.join(f'{ord(letter)}%N' for letter in value)}]"
        case list():
            return f"[{'; '.join(map(_term, value))}]"
        case tuple() if type(value) is tuple:
            return f"({', '.join(map(_term, value))})"
        case tuple():
            parts = list(value)
        case _:
            assert is_dataclass(value)
            parts = [getattr(value, field.name) for field in fields(value)]
    return f"(program'{type(value).__name__}'of {' '.join(map(_term, parts))})"


def _plain(term: str) -> str:
    """Without the punctuation and the `Some`s, which the type settles."""
    return " ".join(word for word in re.findall(r"[\w'%-]+|[][]", term) if word != "Some")
