"""The command that reproduces a counterexample."""

import shlex
from collections.abc import Iterable


def verify_command(j: int | None, i: int | None, *options: Iterable[object]) -> str:
    words = ["factorfree", "verify", *(("-j", j, "-i", i) if j else ())]
    return shlex.join(map(str, [*words, *(word for option in options for word in option)]))
