"""Where a path comes from, read off the path with no search and no forward action."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple, overload

from factorfree.arguments import counted
from factorfree.construction.actions import Action, unappend, uncut, unmirror
from factorfree.errors import NothingToUndo
from factorfree.paths import MarkedPath
from factorfree.steps import FALL, MARK, RISE, gains, heights, last_axis_joint


class Child(NamedTuple):
    """A child, its jump, which is the number of ones that it adds, and the action that made it."""

    path: MarkedPath
    jump: int
    action: Action


class Origin(NamedTuple):
    """The parent of a path in the repaired tree, with the jump and the action that lead from it."""

    parent: MarkedPath
    jump: int
    action: Action
    needs_repair: bool = False
    """Whether the action is one of the cuts that the printed rule does not make."""


class Undone(NamedTuple):
    """What a dip was before it was mirrored or cut."""

    phi: str
    action: Action
    needs_repair: bool


def undo_dip(dip: str, final_height: int, d: int) -> Undone:
    if MARK not in dip:
        return Undone(unmirror(dip), Action.MIRROR, False)
    phi, z = uncut(dip, d)
    z_is_before_last_climb = z < len(phi.rstrip(FALL))
    return Undone(phi, Action.CUT, final_height > 0 and z_is_before_last_climb)


def last_dip(path: MarkedPath) -> tuple[str, Undone] | None:
    """v, and what followed it before the last action; None unless that was a mirror or a cut."""
    if not path.steps:
        return None
    before, step, falls = unappend(path.steps)
    top = path.label + falls
    if top >= gains(path.pattern.d)[step]:
        return None
    return _undo_last_dip(before + step, top, path.pattern.d)


def _undo_last_dip(stem: str, top: int, d: int) -> tuple[str, Undone]:
    place = last_axis_joint(stem[:-1], top - gains(d)[stem[-1]], d)
    return stem[:place], undo_dip(stem[place:], top, d)


def origin(path: MarkedPath) -> Origin:
    """Undo the last action on a path other than the root.

    >>> from factorfree import Pattern
    >>> print(origin(Pattern(3, 1).path("00101[1110]")).parent)
    1[1110]0
    """
    if not path.steps:
        raise NothingToUndo("the empty path is the root of the tree, so it has no action to undo")
    pattern = path.pattern
    before, step, falls = unappend(path.steps)
    top = path.label + falls
    if top >= gains(pattern.d)[step]:
        return Origin(MarkedPath(pattern, before), 1 if step == RISE else pattern.j, Action.APPEND)
    v, (phi, action, needs_repair) = _undo_last_dip(before + step, top, pattern.d)
    parent = MarkedPath(pattern, v + unappend(phi)[0])
    return Origin(parent, path.ones - parent.ones, action, needs_repair)


class _Ancestor(NamedTuple):
    """The first `kept` steps of the path, then the first `borrowed` steps of `phi`."""

    kept: int
    phi: str
    borrowed: int
    jump: int
    action: Action


class Derivation(Sequence[Child]):
    """A path's ancestors in the repaired tree, from a child of the root to the path itself.

    One pass finds them all. Each is spelt out only when asked for, because together they
    would take space quadratic in the path's length.
    """

    def __init__(self, path: MarkedPath) -> None:
        self._path = path
        self._ancestors: list[_Ancestor] = []
        self.first_repair: int | None = None
        """The index of the first ancestor that the printed rule does not produce."""
        joints = heights(path.steps, path.pattern.d)
        landings = [
            end for end, step in enumerate(path.steps, start=1) if step != FALL and joints[end] >= 0
        ]
        # Each ancestor takes the falls that follow its landing, as far as the axis.
        start = 0
        for landing in landings:
            end = landing
            while end < len(path.steps) and path.steps[end] == FALL and joints[end] > 0:
                end += 1
            if joints[landing - 1] >= 0:
                self._add(end, "", 0, path.steps[landing - 1], Action.APPEND)
            else:
                dip = path.steps[start:landing]
                self._add_dip(start, end, undo_dip(dip, joints[landing], path.pattern.d))
            start = end

    def _add(self, kept: int, phi: str, borrowed: int, step: str, action: Action) -> None:
        jump = 1 if step == RISE else self._path.pattern.j
        self._ancestors.append(_Ancestor(kept, phi, borrowed, jump, action))

    def _add_dip(self, start: int, end: int, undone: Undone) -> None:
        climbs = [place for place, step in enumerate(undone.phi) if step != FALL]
        for climb, next_climb in pairwise(climbs):
            self._add(start, undone.phi, next_climb, undone.phi[climb], Action.APPEND)
        if undone.needs_repair and self.first_repair is None:
            self.first_repair = len(self._ancestors)
        self._add(end, "", 0, undone.phi[climbs[-1]], undone.action)

    def __repr__(self) -> str:
        return f"<the derivation of {self._path.abridged()}, in {counted(len(self), 'step')}>"

    def __len__(self) -> int:
        return len(self._ancestors)

    @overload
    def __getitem__(self, index: int) -> Child: ...
    @overload
    def __getitem__(self, index: slice) -> list[Child]: ...
    def __getitem__(self, index: int | slice) -> Child | list[Child]:
        if isinstance(index, slice):
            return [self[place] for place in range(len(self))[index]]
        kept, phi, borrowed, jump, action = self._ancestors[index]
        steps = self._path.steps[:kept] + phi[:borrowed]
        return Child(MarkedPath(self._path.pattern, steps), jump, action)
