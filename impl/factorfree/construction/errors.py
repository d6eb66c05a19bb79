"""The errors that name a path."""

from factorfree.paths import MarkedPath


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
