"""python -m translator MODULE FOLDER... prints the module's functions, and all that they use."""

import ast
import sys
from pathlib import Path

from translator.program import Program
from translator.rebinding import refuse_rebinding
from translator.source import Refused, Source


def read(module: str, folders: list[Path]) -> Program:
    program = Program(source := Source(folders))
    for name in source.namespace(module).values():
        if isinstance(source.definitions.get(name), ast.FunctionDef):
            program.function(name)
    refuse_rebinding(program)
    return program


def written(program: Program) -> str:
    head = "From Factorfree Require Import Builtins.\n\nSection Source.\nContext {bound : Fuel}."
    return "\n\n".join([head, *program.output, "End Source.\n"])


def translate(module: str, folders: list[Path]) -> str:
    return written(read(module, folders))


if __name__ == "__main__":
    try:
        sys.stdout.write(translate(sys.argv[1], list(map(Path, sys.argv[2:]))))
    except Refused as refusal:
        sys.exit(f"{refusal.place}: the translator refuses {refusal}. See coq/README.md.")
