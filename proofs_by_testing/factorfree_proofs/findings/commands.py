"""The command that reproduces a counterexample."""

import os
import re
import shlex
from collections.abc import Iterable

from factorfree import MarkedPath
from factorfree_proofs.findings.results import PROGRAM


def verify_command(j: int | None, i: int | None, *options: Iterable[object]) -> str:
    words = ["factorfree", "verify", *(("-j", j, "-i", i) if j else ())]
    return _joined([*words, *(word for option in options for word in option)])


def explain_command(path: MarkedPath, rule: str) -> str:
    options = ["-j", str(path.pattern.j), "-i", str(path.pattern.i)]
    return _joined(["factorfree", "explain", *options, *rule_option(rule), str(path)])


def rule_option(rule: str) -> tuple[str, str]:
    return (
        ("--program", rule.removeprefix(PROGRAM)) if rule.startswith(PROGRAM) else ("--rule", rule)
    )


def quoted(word: str) -> str:
    """Double quotes mean the same to a Unix shell, cmd.exe and PowerShell, for most words."""
    if re.fullmatch(r"[\w+=:./-]+", word, re.ASCII):
        return word
    if os.name == "nt" or not re.search(r'["$`!]|\\\\|\\$', word):
        return f'"{word}"'
    return shlex.quote(word)


def _joined(words: Iterable[object]) -> str:
    return " ".join(quoted(str(word)) for word in words)
