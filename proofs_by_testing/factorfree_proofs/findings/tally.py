"""What a job gives back: its observations, and the totals that a report shows beside them."""

from dataclasses import dataclass, field, replace

from factorfree_proofs.findings.observations import Observations
from factorfree_proofs.findings.report import Compared, Coverage, Depth, Level


@dataclass
class Tally(Observations):
    levels: dict[str, Level] = field(default_factory=dict)
    traced: set[tuple[int, int, int]] = field(default_factory=set)
    """Each (j, i, ones) whose signed counts rest on the inverse."""
    depths: list[Depth] = field(default_factory=list)
    coverage: dict[str, Coverage] = field(default_factory=dict)
    compared: dict[str, Compared] = field(default_factory=dict)
    differs: set[str] = field(default_factory=set)
    """The names at which the Python that ran was not the Python that was proved."""

    def add_level(self, level: Level) -> None:
        key = f"{level.j} {level.i} {level.ones}"
        if old := self.levels.get(key):
            paths, words = old.paths + level.paths, old.words + level.words
            level = replace(level, paths=paths, words=words, signed=_sum(old.signed, level.signed))
        self.levels[key] = level

    def add_depth(self, depth: Depth) -> None:
        """The parts of one depth come one after another, in one job."""
        if self.depths and self.depths[-1].climbs == depth.climbs:
            old = self.depths.pop()
            depth = replace(
                depth, paths=old.paths + depth.paths, nodes=_sum(old.nodes, depth.nodes)
            )
        self.depths.append(depth)

    def add_coverage(self, coverage: Coverage) -> None:
        key = f"{coverage.j} {coverage.i} {coverage.case}"
        if old := self.coverage.get(key):
            smallest = min(old, coverage, key=Coverage.size)
            coverage = replace(smallest, count=old.count + coverage.count)
        self.coverage[key] = coverage

    def add_compared(self, new: Compared) -> None:
        if old := self.compared.get(new.case):
            paths, differ = old.paths + new.paths, old.differ + new.differ
            answers = tuple(sorted({*old.answers, *new.answers}))
            new = replace(new, paths=paths, differ=differ, answers=answers)
        self.compared[new.case] = new

    def absorb(self, other: "Tally") -> None:
        for observation in other:
            self.add(observation)
        for level in other.levels.values():
            self.add_level(level)
        for coverage in other.coverage.values():
            self.add_coverage(coverage)
        for compared in other.compared.values():
            self.add_compared(compared)
        self.depths += other.depths
        self.broken |= other.broken
        self.unsteady |= other.unsteady
        self.traced |= other.traced
        self.differs |= other.differs


def _sum(one: dict[str, int], other: dict[str, int]) -> dict[str, int]:
    """A rule that failed in either part has no count for the whole."""
    return {rule: count + other[rule] for rule, count in one.items() if rule in other}
