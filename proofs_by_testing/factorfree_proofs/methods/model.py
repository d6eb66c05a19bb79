"""Replays the paths on which the Coq model's answers are recorded. Coq itself does not run."""

from collections.abc import Iterator
from dataclasses import dataclass

from factorfree import MarkedPath, Pattern
from factorfree.arguments import counted
from factorfree_proofs.candidates.loading import RuleSource
from factorfree_proofs.claims import recorded
from factorfree_proofs.claims.model import matches_model
from factorfree_proofs.claims.tree import Tree
from factorfree_proofs.findings.observations import Observation
from factorfree_proofs.findings.report import Method
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.methods.causes import Investigator
from factorfree_proofs.methods.options import Options


@dataclass(frozen=True)
class Replay:
    options: Options
    method: Method
    pattern: Pattern

    @property
    def key(self) -> str:
        return f"model {self.method} {self.pattern}"

    def run(self) -> Tally:
        tally, (paths, bound) = Tally(), self._paths()
        for source in answering(self.options):
            examiner = Investigator(source, (), tally)
            about = Observation.blank(
                matches_model.name, source.name, self.method, self.pattern, bound
            )
            examiner.check(about, matches_model, Tree(examiner.rule, self.pattern), paths)
            examiner.confirm_failures()
        return tally

    def _paths(self) -> tuple[list[MarkedPath], str]:
        method, pattern = self.method, self.pattern
        if method is Method.PATH:
            return list(self.options.paths), "the paths named"
        paths = [MarkedPath(pattern, steps) for steps in recorded.digests(method, pattern)]
        bound = recorded.groups(method)[pattern]["bound"]
        if method is Method.SHAPES:
            return paths, f"up to {counted(bound, 'climb')}, and some long paths"
        bound = min(bound, self.options.max_ones)
        return [path for path in paths if path.ones <= bound], f"up to {counted(bound, 'one')}"


def answering(options: Options) -> list[RuleSource]:
    """A run that is narrowed to cases of a leaves this claim out, unless it is named."""
    if options.cases and matches_model.name not in options.claims:
        return []
    return [source for source in options.rules if options.applies(matches_model, source.load())]


def replays(options: Options) -> Iterator[Replay]:
    for method in options.methods if answering(options) else ():
        known = options.patterns if method is Method.PATH else tuple(recorded.groups(method))
        # As for other claims, --max-j bounds only the exhaustive method.
        is_bounded = options.pattern is not None or method is Method.EXHAUSTIVE
        for pattern in known:
            if pattern in options.patterns or not is_bounded:
                yield Replay(options, method, pattern)
