"""Partial findings, which add up to the same whole in whatever order they arrive."""

from collections import Counter
from dataclasses import dataclass, field, replace

from factorfree_proofs.findings.report import Counterexample, Coverage, Level, Result, worst


@dataclass
class Tally:
    results: dict[str, Result] = field(default_factory=dict)
    traced: dict[str, Result] = field(default_factory=dict)
    """Results that are valid only if the inverse undoes every action of their rule."""
    misfits: set[str] = field(default_factory=set)
    """The rules for which it does not."""
    levels: dict[str, Level] = field(default_factory=dict)
    coverage: dict[str, Coverage] = field(default_factory=dict)

    def add_result(self, result: Result, *, traced: bool = False) -> None:
        table = self.traced if traced else self.results
        key = f"{result.claim} {result.method} {result.j} {result.i} {result.rule}"
        if old := table.get(key):
            examples = [r.counterexample for r in (old, result) if r.counterexample]
            result = replace(
                result,
                verdict=worst(old.verdict, result.verdict),
                checked=(old.checked or 0) + (result.checked or 0),
                counterexample=min(examples, key=Counterexample.size, default=None),
                note=min(filter(None, (old.note, result.note)), default=None),
            )
        table[key] = result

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
        for result in other.results.values():
            self.add_result(result)
        for result in other.traced.values():
            self.add_result(result, traced=True)
        for level in other.levels.values():
            self.add_level(level)
        for coverage in other.coverage.values():
            self.add_coverage(coverage)
        self.misfits |= other.misfits
