"""Every path with a few climbs, for small and large patterns.

A mark costs j ones but only one climb, so this search reaches marks that a bound on ones cannot.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, islice

from factorfree import MarkedPath, Pattern
from factorfree.arguments import counted
from factorfree_proofs.bridge import as_spec
from factorfree_proofs.candidates.loading import RuleSource
from factorfree_proofs.claims import CLAIMS
from factorfree_proofs.findings.report import Depth, Method
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.methods.auditor import BATCH, Auditor, Batch
from factorfree_proofs.methods.built import MAX_BUILT_PATHS, BuiltTree
from factorfree_proofs.methods.options import Options
from factorfree_proofs.methods.recorder import Recorder
from factorfree_spec.paths import number_of_paths_with_climbs, paths_with_climbs

DEFAULT_CLIMBS = {
    Pattern(2, 1): 4,
    Pattern(3, 1): 4,
    Pattern(4, 1): 3,
    Pattern(5, 2): 3,
    Pattern(7, 4): 4,
    Pattern(7, 5): 5,
    Pattern(8, 7): 4,
    Pattern(9, 2): 3,
    Pattern(10, 6): 3,
    Pattern(12, 1): 2,
    Pattern(16, 11): 3,
    Pattern(20, 3): 2,
    Pattern(30, 29): 4,
    Pattern(64, 62): 3,
}
"""The case tree reads both j - i and i, so both vary."""
MAX_CLIMBS_IF_COSTLY = 3


def deepest_climbs(options: Options) -> dict[Pattern, int]:
    """A pattern that is named goes as deep as can be built."""
    if options.pattern is None:
        return DEFAULT_CLIMBS
    sizes = (number_of_paths_with_climbs(as_spec(options.pattern), c) for c in count(1))
    return {options.pattern: next(c for c, size in enumerate(sizes) if size > MAX_BUILT_PATHS)}


@dataclass(frozen=True)
class Shapes:
    """The paths of one pattern that have one number of climbs."""

    options: Options
    pattern: Pattern
    climbs: int

    @property
    def key(self) -> str:
        return f"shapes {self.pattern} {self.climbs}"

    @property
    def size(self) -> int:
        return number_of_paths_with_climbs(as_spec(self.pattern), self.climbs)

    def run(self) -> Tally:
        auditors = [self._auditor(source) for source in self.options.rules]
        listed, paths = paths_with_climbs(as_spec(self.pattern), self.climbs), 0
        while some := [MarkedPath(self.pattern, steps) for steps in islice(listed, BATCH)]:
            batch = Batch(some)
            paths += len(some)
            for auditor in auditors:
                auditor.check(batch)
        nodes = {a.recorder.source.name: a.nodes for a in auditors if a.nodes is not None}
        j, i = as_spec(self.pattern)
        tally = Tally(depths=[Depth(j=j, i=i, climbs=self.climbs, paths=paths, nodes=nodes)])
        for auditor in auditors:
            auditor.recorder.write(
                tally, self.pattern, lambda c: f"up to {counted(self._reach(c), 'climb')}"
            )
        return tally

    def _reach(self, claim: str) -> int:
        deepest = deepest_climbs(self.options)[self.pattern]
        return min(deepest - 1, MAX_CLIMBS_IF_COSTLY) if CLAIMS[claim].costly else deepest

    def _auditor(self, source: RuleSource) -> Auditor:
        rule = source.load()
        return Auditor(
            Recorder(source, Method.SHAPES),
            BuiltTree(rule, self.pattern, None, self.climbs, by_climbs=True),
            [c for c in self.options.claims_for(rule) if self.climbs <= self._reach(c.name)],
            self.options.cases,
        )


def shapes(options: Options) -> Iterator[Shapes]:
    for pattern, deepest in deepest_climbs(options).items():
        yield from (Shapes(options, pattern, climbs) for climbs in range(deepest + 1))
