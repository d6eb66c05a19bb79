"""Marked paths to sample: drawn by the aimed walk, and shrunk step by step."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

import factorfree_spec as spec
from factorfree import MarkedPath, Pattern
from factorfree.steps import FALL, MARK, RISE, heights
from factorfree_proofs.bridge import as_spec
from factorfree_proofs.methods.sampling.search import Drawn, shrink
from factorfree_proofs.walks import Choose, some_path, spelt_out

MAX_J = 30
MAX_STEPS = 300
SHORT_STEPS = 16
LONG_ONE_IN = 40
MAX_OCCURRENCES = 3
FEW_ONES = 6
STEP_OR_END = ("", FALL, RISE, MARK)


@dataclass(frozen=True)
class Aim:
    """The kind of path that a claim needs."""

    pattern: Pattern | None = None
    is_word: bool = False
    is_mostly_short: bool = False
    """For a claim that traces many paths for each case."""
    ends_on_axis: bool = False
    is_delta: bool = False

    def suits(self, path: MarkedPath) -> bool:
        return not self.is_word or (
            MARK not in path.steps
            and len(path.steps) <= MAX_STEPS
            and path.steps.count(path.pattern.word) <= MAX_OCCURRENCES
        )

    def draw(self, choose: Choose) -> MarkedPath:
        pattern, steps = self.pattern or some_pattern(choose), MAX_STEPS
        if self.is_mostly_short and choose(LONG_ONE_IN):
            steps = len(pattern.word) + SHORT_STEPS
        path = some_path(choose, pattern, steps, delta=self.is_delta)
        if self.is_word:
            return spelt_out(path, steps, MAX_OCCURRENCES)
        if self.ends_on_axis:
            return MarkedPath(path.pattern, path.steps + FALL * path.label)
        return path

    def size(self, case: MarkedPath) -> tuple[int, Pattern, int, str]:
        return case.ones, case.pattern, len(case.steps), case.steps

    def shrink(self, failure: Drawn[MarkedPath], improves: Callable[[MarkedPath], bool]) -> None:
        path, stuck_at = failure.case, None
        while path != stuck_at:
            choices = [] if self.pattern else [path.pattern.d - 1, path.pattern.i - 1]
            choices += map(STEP_OR_END.index, [*self._steps(path), ""])
            read = partial(self._read, path.pattern)
            path = stuck_at = shrink(read, Drawn(path, choices), improves)
            while smaller := next(filter(improves, self._nearby(path)), None):
                path = smaller

    def _read(self, largest: Pattern, choose: Choose) -> MarkedPath:
        pattern = self.pattern
        if pattern is None:
            d, i = 1 + choose(largest.d), 1 + choose(largest.i)
            pattern = Pattern(d + i, i)
        steps = iter(lambda: STEP_OR_END[choose(len(STEP_OR_END))], "")
        return self._path(pattern, "".join(steps))

    def _nearby(self, path: MarkedPath) -> Iterator[MarkedPath]:
        """Hypothesis misses these, since they add a step or change several things at once."""
        steps, j, i = self._steps(path), path.pattern.j, path.pattern.i
        lower = [] if self.pattern else [(j - 1, i), (j - 1, i - 1), (j, i - 1)]
        for pattern in (Pattern(ones, zeros) for ones, zeros in lower if 0 < zeros < ones):
            for t in range(len(steps) + 1):
                yield self._path(pattern, steps[:t] + steps[t + 1 :])
                yield self._path(pattern, steps[:t] + RISE + steps[t:])
        for t in (t for t, step in enumerate(steps) if step == MARK):
            yield self._path(path.pattern, steps[:t] + RISE * (j - i) + steps[t + 1 :])
        for ones in range(path.ones if path.ones <= FEW_ONES else 0):
            level = spec.marked_paths(as_spec(path.pattern), ones)
            yield from (MarkedPath(path.pattern, other) for other in level)

    def _steps(self, path: MarkedPath) -> str:
        """A word's occurrences are written as marks, so that they follow a change of pattern."""
        return path.steps.replace(path.pattern.word, MARK) if self.is_word else path.steps

    def _path(self, pattern: Pattern, steps: str) -> MarkedPath:
        """The longest beginning of these steps that is a path."""
        steps = steps.replace(MARK, pattern.word) if self.is_word else steps
        end = max(t for t, height in enumerate(heights(steps, pattern.d)) if height >= 0)
        return MarkedPath(pattern, steps[:end])


def some_pattern(choose: Choose) -> Pattern:
    """A small j - i is the more likely, since a node has about (j - i)^2 / 2 children."""
    d = 1 + choose((4, 8, 8, MAX_J - 1)[choose(4)])
    return Pattern(d + (i := 1 + choose(min(MAX_J - d, (3, 8, MAX_J)[choose(3)]))), i)
