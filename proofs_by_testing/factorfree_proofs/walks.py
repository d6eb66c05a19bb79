"""Builds a marked path from a stream of choices. A choice of 0 is always the simplest.

A blind walk would seldom meet a tie, or a cut that only the repair makes. So moves aim at the
axis and at the summit, and their sizes at j - i, which is where the cases of a part.
"""

from collections.abc import Callable, Sequence
from typing import TypeVar

from factorfree import MarkedPath, Pattern
from factorfree.steps import FALL, MARK, RISE, gains, heights

Choose = Callable[[int], int]
"""Picks a number below its argument."""

MAX_HEIGHT = 100

_Option = TypeVar("_Option")


def some_path(choose: Choose, pattern: Pattern, max_steps: int, *, delta: bool) -> MarkedPath:
    """v, then rho. To be a Gamma-path, rho must first dip and come up by a mark."""
    walk = _Walk(choose, pattern.d, max_steps // 2)
    for _ in range(walk.pick(0, 0, 0, 1, 1, 2, 3, 5) * walk.scale):
        walk.pick(walk.dip, walk.arch)()
        walk.take(FALL, walk.height)
    walk.max_steps = max_steps
    walk.pick(walk.arch, walk.arch, walk.arch, walk.arch if delta else walk.dip)()
    if choose(12) == 11:
        walk.take(FALL, walk.height)
    return MarkedPath(pattern, walk.steps)


def spelt_out(path: MarkedPath, max_steps: int, max_occurrences: int) -> MarkedPath:
    """The path's word, as far as it is within the limits."""
    word = path.word[:max_steps]
    end = max(place for place, height in enumerate(heights(word, 1)) if height >= 0)
    *pieces, tail = word[:end].split(path.pattern.word, max_occurrences)
    if path.pattern.word in tail:
        tail = "".join(sorted(tail))
    return MarkedPath(path.pattern, path.pattern.word.join([*pieces, tail]))


class _Walk:
    """Takes a step only if there would still be room to get back to the axis."""

    def __init__(self, choose: Choose, d: int, max_steps: int) -> None:
        self.choose, self.d, self.max_steps, self.gains = choose, d, max_steps, gains(d)
        self.steps, self.height, self.summit = "", 0, 0
        self.scale = self.pick(*[1] * 19, 6)

    def pick(self, *options: _Option) -> _Option:
        return options[self.choose(len(options))]

    def size(self) -> int:
        """Mostly small, often near j - i, and now and then large."""
        kind = self.choose(16)
        if kind < 10:
            return 1 + self.choose(3)
        if kind < 13:
            return max(1, self.d - 2 + self.choose(4))
        return 1 + self.choose(self.d + 3 if kind < 15 else 40)

    def take(self, step: str, times: int = 1) -> None:
        for _ in range(times):
            after = self.height + self.gains[step]
            if len(self.steps) + 1 + abs(after) > self.max_steps or after > MAX_HEIGHT + self.d:
                return
            self.steps += step
            self.height, self.summit = after, max(self.summit, after)

    def go_to(self, height: int) -> None:
        """Never to the axis, which would start a new rho."""
        self.take(RISE, height - self.height)
        self.take(FALL, self.height - max(height, 1))

    def arch(self) -> None:
        """Leave the axis upward, with marks or without."""
        self.summit = 0
        has_marks = self.choose(4) > 0
        self.take(self.pick(RISE, MARK) if has_marks else RISE)
        self.wander(self._plain_moves() + self._marked_moves() * has_marks)

    def dip(self) -> None:
        """Leave the axis downward, and come back up by a mark if there is room for one."""
        self.take(FALL, self.size())
        for _ in range(self.pick(0, 0, 1, 1, 2, 4)):
            climb = self.pick(RISE, RISE, MARK)
            self.take(FALL, self.height + self.gains[climb] + 1)
            self.take(climb)
            self.take(FALL, self.choose(3))
        self.take(RISE, -self.height - self.d + self.pick(1, 0, 2, self.d))
        if self.height < 0:
            self.take(MARK)
        self.take(RISE, -self.height)
        self.summit = self.height
        if self.height and self.choose(2):
            self.wander(self._plain_moves() + self._marked_moves())

    def wander(self, moves: Sequence[Callable[[], None]]) -> None:
        for _ in range(self.pick(0, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 5, 6, 7, 9, 12) * self.scale):
            self.pick(*moves)()
        # The drop from the summit is a, until it reaches j - i.
        drop = self.pick(0, self.size(), self.size(), self.choose(self.d + 1))
        if drop >= self.summit and self.choose(2):
            self.go_to(drop + 1)
        self.go_to(self.summit - drop if drop else self.height)

    def _plain_moves(self) -> list[Callable[[], None]]:
        return [
            lambda: self.take(RISE, self.size()),
            lambda: self.go_to(self.height - self.size()),
            lambda: self.go_to(self.summit - self.size()),
            lambda: self.go_to(self.summit + self.pick(0, 0, 1, -1)),
            self._linger,
        ]

    def _marked_moves(self) -> list[Callable[[], None]]:
        return [
            lambda: self.take(MARK),
            lambda: self._mark_to(self.summit),
            lambda: self._mark_to(self.summit + self.size()),
            lambda: self._mark_to(self.summit - self.size()),
            self._mark_then_tie,
        ]

    def _mark_then_tie(self) -> None:
        self._mark_to(self.summit + self.size())
        self.go_to(self.summit - self.size())
        self.go_to(self.summit)

    def _linger(self) -> None:
        """Makes rho long, and leaves its highest joint far back."""
        for _ in range(self.size()):
            self.go_to(self.height - 1)
            self.take(RISE, self.height + 1 < self.summit)

    def _mark_to(self, height: int) -> None:
        if height <= self.d:
            # No mark from above the axis ends so low, so first raise the summit to suit.
            self.go_to(self.summit + self.d + 1 - height)
            height = self.d + 1
        self.go_to(height - self.d)
        self.take(MARK)
