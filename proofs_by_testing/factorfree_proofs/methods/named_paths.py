"""The claims at the paths that a user names: how a counterexample is reproduced."""

from dataclasses import dataclass

from factorfree import InvalidInput, MarkedPath, Pattern
from factorfree.steps import MARK, heights
from factorfree_proofs.claims.claim import Subject
from factorfree_proofs.findings.report import Method
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.methods.built import BestTree
from factorfree_proofs.methods.options import Options
from factorfree_proofs.methods.recorder import Recorder, look_for_strays

MAX_STEPS = MAX_HEIGHT = 500
MAX_OCCURRENCES = 10


def require_traceable(path: MarkedPath) -> MarkedPath:
    """Tracing a path makes all the children of all its ancestors, for each marking of a word."""
    is_word = MARK not in path.steps
    for measure, size, limit in (
        ("steps", len(path.steps), MAX_STEPS),
        ("as its height", max(map(abs, heights(path.steps, path.pattern.d))), MAX_HEIGHT),
        ("occurrences", is_word * path.steps.count(path.pattern.word), MAX_OCCURRENCES),
    ):
        if size > limit:
            raise InvalidInput(
                f"the path {path.abridged()} has {size:,} {measure}, past the limit of {limit} "
                "for verification"
            )
    return path


@dataclass(frozen=True)
class NamedPaths:
    options: Options
    pattern: Pattern

    @property
    def key(self) -> str:
        return "path"

    def run(self) -> Tally:
        tally, paths = Tally(), self.options.paths
        words = [path for path in paths if MARK not in path.steps]
        for source in self.options.rules:
            recorder, tree = Recorder(source, Method.PATH), BestTree(source.load(), self.pattern)
            look_for_strays(tree, paths)
            for claim in self.options.claims_for(tree.rule):
                if claim.pattern in (None, self.pattern):
                    recorder.apply(claim, tree, words if claim.subject is Subject.WORD else paths)
            recorder.write(tally, self.pattern, lambda claim: "the paths named")
        return tally
