"""Makes a failing path smaller, for as long as it still fails."""

from collections.abc import Callable, Iterator

from factorfree import MarkedPath, Pattern
from factorfree.steps import FALL, MARK, RISE, heights

BUDGET = 40_000
"""Tracing takes time about quadratic in the length, and a try is charged accordingly."""
SHORT = 12
"""A path this short also tries changes that add a step, in return for a smaller pattern."""


def size(path: MarkedPath) -> tuple[int, Pattern, int, str]:
    return path.ones, path.pattern, len(path.steps), path.steps


def shrink(path: MarkedPath, fails: Callable[[MarkedPath], bool], *, any_pattern: bool) -> None:
    """The caller's `fails` sees every path tried, and so can keep the smallest failure."""
    tried, budget = {path}, BUDGET
    candidates = _neighbours(path, any_pattern)
    while budget > 0 and (candidate := next(candidates, None)):
        if size(candidate) < size(path) and candidate not in tried:
            tried.add(candidate)
            budget -= 16 + (len(candidate.steps) // 8) ** 2
            if fails(candidate):
                path, candidates = candidate, _neighbours(candidate, any_pattern)


def _neighbours(path: MarkedPath, any_pattern: bool) -> Iterator[MarkedPath]:
    """The boldest changes come first. A word keeps its occurrences when the pattern changes."""
    pattern, steps = path.pattern, path.steps
    is_word = MARK not in steps and pattern.word in steps
    folded = steps.replace(pattern.word, MARK) if is_word else steps
    others = list(_smaller_patterns(pattern)) if any_pattern else []

    def under(new: Pattern, changed: str) -> Iterator[MarkedPath]:
        changed = changed.replace(MARK, new.word) if is_word else changed
        overshoot = -min(heights(changed, new.d)[-1], 0)
        if changed.endswith(FALL * overshoot):
            yield MarkedPath(new, changed[: len(changed) - overshoot])

    for other in others:
        yield from under(other, folded)
        yield from under(other, folded.replace(FALL * (pattern.d - other.d) + MARK, MARK))
    for changed in _shortened(folded):
        yield from under(pattern, changed)
    for other in others:
        for changed in _edited(folded) if len(folded) <= SHORT else _with_a_run_shortened(folded):
            yield from under(other, changed)
    for changed in _edited(folded) if len(folded) <= SHORT else ():
        yield from under(pattern, changed)


def _smaller_patterns(pattern: Pattern) -> Iterator[Pattern]:
    j, i, d = pattern.j, pattern.i, pattern.d
    for gain, zeros in (d, 1), (d // 2, i), (d, i // 2), (d - 1, i), (d, i - 1), (d - 1, i + 1):
        if gain > 0 and zeros > 0 and (gain + zeros, zeros) < (j, i):
            yield Pattern(gain + zeros, zeros)
    if i > 1:
        yield Pattern(j, i - 1)


def _shortened(steps: str) -> Iterator[str]:
    length = len(steps)
    while length:
        starts = range(0, len(steps), length if length > 2 else 1)
        yield from (steps[:start] + steps[start + length :] for start in starts)
        length //= 2
    singles = list(_with_a_run_shortened(steps))
    yield from (twice for once in singles[:SHORT] for twice in _with_a_run_shortened(once))
    yield from (steps[:t] + RISE + steps[t + 1 :] for t, step in enumerate(steps) if step == MARK)


def _with_a_run_shortened(steps: str) -> Iterator[str]:
    return iter(dict.fromkeys(steps[:t] + steps[t + 1 :] for t in range(len(steps))))


def _edited(steps: str) -> Iterator[str]:
    yield from _with_a_run_shortened(steps)
    for t in range(len(steps) + 1):
        for step in FALL, RISE:
            yield steps[:t] + step + steps[t + 1 :]
            yield steps[:t] + step + steps[t:]
        yield steps[:t] + steps[t : t + 2][::-1] + steps[t + 2 :]
