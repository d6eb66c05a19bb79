"""Draws distinct marked paths, and shrinks those that fail."""

from collections.abc import Callable
from typing import NamedTuple

from factorfree import MarkedPath, Pattern
from factorfree.steps import FALL, MARK
from factorfree_proofs.methods.sampling import shrinking, tapes
from factorfree_proofs.walks import Choose, some_path, spelt_out

MAX_J = 30
MAX_STEPS = 300
SHORT_STEPS = 16
LONG_ONE_IN = 40
MAX_OCCURRENCES = 3
MAX_DRAWS_IN_VAIN = 1_000
"""After this many in a row, the claim is taken to have no more cases to give."""
FAILURES_SHRUNK = 3


class Aim(NamedTuple):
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


class Tried(NamedTuple):
    applies: bool
    fails: bool


def search(
    stream: tuple[int, str],
    aim: Aim,
    wanted: int,
    sample: Callable[[MarkedPath], Tried],
    fails: Callable[[MarkedPath], bool],
) -> None:
    """Give `sample` distinct paths until it has applied to as many as are wanted. Then shrink
    what failed: `fails` sees every path that is tried, and so can keep the smallest failure."""
    choose, seen, failures = tapes.choices(*stream), set[MarkedPath](), []
    applied = in_vain = 0
    while applied < wanted and in_vain < MAX_DRAWS_IN_VAIN and len(seen) - applied <= 50 * wanted:
        in_vain += 1
        if (path := draw(choose, aim)) not in seen:
            seen.add(path)
            tried = sample(path)
            if tried.applies:
                applied, in_vain = applied + 1, 0
            if tried.fails:
                failures.append(path)
    for path in sorted(failures, key=shrinking.size)[:FAILURES_SHRUNK]:
        shrinking.shrink(path, fails, any_pattern=aim.pattern is None)


def draw(choose: Choose, aim: Aim) -> MarkedPath:
    pattern, steps = aim.pattern or some_pattern(choose), MAX_STEPS
    if aim.is_mostly_short and choose(LONG_ONE_IN):
        steps = len(pattern.word) + SHORT_STEPS
    path = some_path(choose, pattern, steps, delta=aim.is_delta)
    if aim.is_word:
        return spelt_out(path, steps, MAX_OCCURRENCES)
    if aim.ends_on_axis:
        return MarkedPath(path.pattern, path.steps + FALL * path.label)
    return path


def some_pattern(choose: Choose) -> Pattern:
    """A small j - i is the more likely, since a node has about (j - i)^2 / 2 children."""
    d = 1 + choose((4, 8, 8, MAX_J - 1)[choose(4)])
    return Pattern(d + (i := 1 + choose(min(MAX_J - d, (3, 8, MAX_J)[choose(3)]))), i)
