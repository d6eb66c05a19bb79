"""What a job gives back: its observations, and the totals that a report shows beside them."""

from collections import Counter
from dataclasses import dataclass, field, replace

from factorfree_proofs.findings.observations import Observations
from factorfree_proofs.findings.report import Coverage, Depth, Level


@dataclass
class Tally(Observations):
    levels: dict[str, Level] = field(default_factory=dict)
    traced: set[tuple[int, int, int]] = field(default_factory=set)
    """Each (j, i, ones) whose signed counts rest on the inverse."""
    depths: list[Depth] = field(default_factory=list)
    coverage: dict[str, Coverage] = field(default_factory=dict)
    differs: set[str] = field(default_factory=set)
    """The names at which the Python that ran was not the Python that was proved."""

    def add_level(self, level: Level) -> None:
        key = f"{level.j} {level.i} {level.ones}"
        if old := self.levels.get(key):
            signed = Counter(old.signed)
            signed.update(level.signed)
            level = replace(
                level,
                paths=old.paths + level.paths,
                words=old.words + level.words,
                # A rule that failed in either part has no count for the whole.
                signed={r: signed[r] for r in sorted(old.signed.keys() & level.signed.keys())},
            )
        self.levels[key] = level

    def add_coverage(self, coverage: Coverage) -> None:
        key = f"{coverage.j} {coverage.i} {coverage.case}"
        if old := self.coverage.get(key):
            smallest = min(old, coverage, key=Coverage.size)
            coverage = replace(smallest, count=old.count + coverage.count)
        self.coverage[key] = coverage

    def absorb(self, other: "Tally") -> None:
        for observation in other:
            self.add(observation)
        for level in other.levels.values():
            self.add_level(level)
        for coverage in other.coverage.values():
            self.add_coverage(coverage)
        self.depths += other.depths
        self.broken |= other.broken
        self.traced |= other.traced
        self.differs |= other.differs
