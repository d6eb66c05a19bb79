"""The errors that name a path or a rule."""

from factorfree.arguments import describe, did_you_mean
from factorfree.errors import InvalidInput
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


class NoAnswer(Exception):
    """A rule can be asked nothing more. That is no finding about a path, and it ends the run."""


def unknown_rule(name: str) -> InvalidInput:
    """The checker knows more names, and each of them has a hyphen or a dot."""
    guess = "" if {"-", "."} & {*name} else did_you_mean(name, ["printed", "repaired"])
    return InvalidInput(
        f"unknown rule {describe(name)}; {guess}give a Rule or one of printed, repaired. The name "
        "of a wrong rule, or FILE.py:NAME, is accepted only by the option --rule, and by verify, "
        "assert_rule_holds and explain in factorfree_proofs"
    )
