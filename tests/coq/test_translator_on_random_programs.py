"""Random programs mean in Coq what they mean in CPython, and a planted fault would show."""

import ast
import os
from pathlib import Path

import pytest
from both_ways import BUILTINS, Call, disagreements, run
from random_programs import arguments, program

from translator import expressions
from translator.operations import OPERATIONS
from translator.values import INT

pytestmark = pytest.mark.coq

BATCH = 40
BATCHES = int(os.environ.get("TRANSLATOR_BATCHES", "2"))


def batch(number: int, folder: Path, builtins: str = BUILTINS) -> list[Call]:
    text = program(range(number * BATCH, (number + 1) * BATCH))
    return run(text, lambda _: arguments(number, 6), folder, builtins)


@pytest.mark.parametrize("number", range(BATCHES))
def test_coq_agrees_with_cpython(number: int, tmp_path: Path) -> None:
    calls = batch(number, tmp_path)
    assert disagreements(calls) == []
    assert {call.in_python.split()[0] for call in calls} == {"Ok", "Raise"}


def test_a_fault_in_a_built_in_shows(tmp_path: Path) -> None:
    faulty = BUILTINS.replace("then place + len l else", "then place + len l - 1 else")
    assert disagreements(batch(0, tmp_path, faulty))


def test_a_fault_in_an_operation_shows(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setitem(OPERATIONS, ("Mod", INT, INT), ("Z.rem {} {}", INT))
    assert disagreements(batch(0, tmp_path))


def test_a_fault_in_the_translator_shows(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    def last_operand(node: ast.BoolOp) -> ast.expr:
        return node.values[-1]

    monkeypatch.setattr(expressions, "_later", last_operand)
    assert disagreements(batch(0, tmp_path))
