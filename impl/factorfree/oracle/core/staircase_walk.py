"""Counts with no table for a short pattern: a staircase that follows the word.

A word can run along a line where a divisor is 0, and a closed sum at each point of it would be far
too slow. So one escort keeps above the line w + z = 0, and one below the line w - u = 0.
"""

from __future__ import annotations

from typing import NamedTuple

from factorfree.oracle.core.counts import BigInteger, with_at_most
from factorfree.oracle.core.staircase import Staircase, staircase_at


class StaircaseWalk(NamedTuple):
    is_exact: bool
    stairs: Staircase
    sums: list[BigInteger]
    """A at each point of the staircase's row."""
    above: Staircase
    below: Staircase

    def by_zero(self, state: int, ones: int, zeros: int) -> tuple[BigInteger, StaircaseWalk]:
        is_exact, stairs, sums, above, below = self
        j, i = stairs.j, stairs.i
        for _ in range(stairs.u - ones):
            above, corner = _escort_above(above, stairs), stairs.column[0]
            stairs = stairs.less_one(above)
            sums = [*sums[1:], sum(stairs.column[:i], sums[1]) - corner]
        for _ in range(stairs.z - zeros):
            above, below = _escort_above(above, stairs), _escort_below(below, stairs)
            sums = [sums[a] - stairs.row[a] for a in range(j)]
            stairs = stairs.less_zero(above, below)
        walk, column = StaircaseWalk(is_exact, stairs, sums, above, below), stairs.column
        if state >= j:
            missing = j + i - state
            return column[1] - column[missing] if is_exact else sum(column[1:missing]), walk
        return column[1] if is_exact else sum(column[1:i], sums[0]), walk


def staircase_walk(j: int, i: int, ones: int, zeros: int, is_exact: bool) -> StaircaseWalk:
    sums = [with_at_most(j, i, ones - a, zeros - i) for a in range(j)]
    # Most words need no escort, so each waits where it costs nothing to make.
    waiting = staircase_at(j, i, -1, -1)
    return StaircaseWalk(is_exact, staircase_at(j, i, ones, zeros), sums, waiting, waiting)


def _escort_above(escort: Staircase, stairs: Staircase) -> Staircase:
    """If the line iu = (j-1)z meets the column at a point, bring the escort to its left."""
    j, i, u = stairs.j, stairs.i, stairs.u
    z = i * u // (j - 1)
    is_met = 0 <= stairs.z - z < i and i * u == (j - 1) * z
    return escort.moved_to(u - 1, z + i) if is_met else escort


def _escort_below(escort: Staircase, stairs: Staircase) -> Staircase:
    """If the line (i-1)u = jz meets the row at a point, bring the escort under it."""
    j, i, z = stairs.j, stairs.i, stairs.z - stairs.i
    if i == 1:
        return escort
    u = j * z // (i - 1)
    is_met = 0 <= stairs.u - u < j and (i - 1) * u == j * z
    return escort.moved_to(u + j - 1, z + i - 1) if is_met else escort
