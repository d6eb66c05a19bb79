"""The errors that factorfree raises on purpose."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from factorfree.paths import MarkedPath


class InvalidInput(ValueError):
    """An argument is malformed or past a stated limit. The message names it."""


class Undecided(Exception):
    """A question could not be settled, which is neither a yes nor a no."""


class NeverProduced(LookupError):
    """The rule's tree does not hold `path`, because nothing in it produces `ancestor`."""

    def __init__(self, reason: str, path: MarkedPath, ancestor: MarkedPath) -> None:
        super().__init__(reason, path, ancestor)
        self.path = path
        self.ancestor = ancestor

    def __str__(self) -> str:
        return str(self.args[0])


class RuleError(Exception):
    """A rule raised an error, or returned something invalid, when it was given `path`."""

    def __init__(self, path: MarkedPath, problem: str) -> None:
        super().__init__(path, problem)
        self.path = path
        self.problem = problem

    def __str__(self) -> str:
        return f"on the path {self.path.abridged()}, {self.problem}"
