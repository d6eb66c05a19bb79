"""The command that reproduces a counterexample."""

import shlex
from collections.abc import Iterable

from factorfree import MarkedPath


def verify_command(j: int | None, i: int | None, *options: Iterable[object]) -> str:
    words = ["factorfree", "verify", *(("-j", j, "-i", i) if j else ())]
    return shlex.join(map(str, [*words, *(word for option in options for word in option)]))


def explain_command(path: MarkedPath, rule: str) -> str:
    options = ["-j", str(path.pattern.j), "-i", str(path.pattern.i)]
    return shlex.join(["factorfree", "explain", *options, "--rule", rule, str(path)])
