"""The sum of what jobs saw, which is the same in whatever order they finish."""

from collections import Counter
from dataclasses import dataclass, field, replace

from factorfree_proofs.findings.report import Counterexample, Coverage, Depth, Level
from factorfree_proofs.findings.sightings import Premise, Sighting


@dataclass
class Tally:
    sightings: dict[str, Sighting] = field(default_factory=dict)
    broken: set[tuple[str, Premise]] = field(default_factory=set)
    """Each rule, with each premise that one of its children was seen to break."""
    levels: dict[str, Level] = field(default_factory=dict)
    traced: set[tuple[int, int, int]] = field(default_factory=set)
    """Each (j, i, ones) whose signed counts rest on the inverse."""
    depths: list[Depth] = field(default_factory=list)
    coverage: dict[str, Coverage] = field(default_factory=dict)
    differs: set[str] = field(default_factory=set)
    """The names at which the Python that ran was not the Python that was proved."""

    def add(self, new: Sighting) -> None:
        """Counts add up. A witness or a doubt, once there, can only give way to another, and
        a witness only to one with the same cause."""
        premises = [premise.name for premise in new.assumes]
        cause = new.witness and new.witness.mended_by
        key = f"{new.claim} {new.method} {new.j} {new.i} {premises} {cause} {new.rule}"
        if old := self.sightings.get(key):
            witnesses = filter(None, (old.witness, new.witness))
            new = replace(
                new,
                cases=old.cases + new.cases,
                idle=old.idle + new.idle,
                out_of_reach=old.out_of_reach + new.out_of_reach,
                witness=min(witnesses, key=Counterexample.size, default=None),
                proof=_either(old.proof, new.proof),
                countermodel=_either(old.countermodel, new.countermodel),
                doubt=_either(old.doubt, new.doubt),
            )
        self.sightings[key] = new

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
        for sighting in other.sightings.values():
            self.add(sighting)
        for level in other.levels.values():
            self.add_level(level)
        for coverage in other.coverage.values():
            self.add_coverage(coverage)
        self.depths += other.depths
        self.broken |= other.broken
        self.traced |= other.traced
        self.differs |= other.differs


def _either(*texts: str | None) -> str | None:
    return min(filter(None, texts), default=None)
