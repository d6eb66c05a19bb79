"""What the paper reads off a path: its class, the peaks h and h*, and the points r, t and z."""

from enum import StrEnum
from typing import NamedTuple

from factorfree.arguments import describe
from factorfree.errors import InvalidInput
from factorfree.paths import MarkedPath
from factorfree.steps import FALL, MARK, RISE, gains, heights


class Kind(StrEnum):
    """A Gamma-path falls from its last joint on the axis. Any other path is a Delta-path."""

    DELTA = "Delta"
    GAMMA = "Gamma"


def classify(path: MarkedPath) -> Kind:
    """Gamma if rho starts with a fall, since only a mark can then carry it over the axis."""
    return Kind.GAMMA if path.label and path.split()[1][0] == FALL else Kind.DELTA


class Peaks(NamedTuple):
    """The highest peaks of rho. Among peaks of one height the leftmost stands for all."""

    h: int
    """The highest unmarked peak, or 0 if there is none."""
    h_star: int | None
    """The highest marked peak."""
    unmarked_first: bool
    """Whether the peak at h is to the left of the peak at h*."""


def peaks(rho: str, j: int, i: int) -> Peaks:
    h = h_star = height = 0
    unmarked_first = False
    previous, gain = "", gains(j - i)
    for step in rho:
        if step == FALL and previous == RISE and height > h:
            h, unmarked_first = height, False
        elif step == MARK and height + j > h_star:
            h_star, unmarked_first = height + j, h > 0
        height += gain[step]
        previous = step
    return Peaks(h, h_star or None, unmarked_first)


class CutPoints(NamedTuple):
    """Places in phi, each given as the number of steps before it."""

    r: int
    """The marked pattern that holds the rightmost highest marked peak."""
    t: int
    """The nearest of the highest joints to the right of that pattern."""
    s: int
    """The height of the horizontal line through t."""
    z: int
    """The highest joint on or above s; the leftmost, if there are several."""


def cut_points(phi: str, d: int) -> CutPoints:
    """Find z as the paper does, in a phi that has a mark.

    >>> cut_points("111100M0010", 1)
    CutPoints(r=6, t=7, s=3, z=4)
    """
    if MARK not in phi:
        raise InvalidInput(f"phi {describe(phi)} has no mark, so it is mirrored and not cut")
    joints = heights(phi, d)
    _, r = max([(joints[place], place) for place, step in enumerate(phi) if step == MARK])
    s = max(joints[r + 1 :])
    t = joints.index(s, r + 1)
    z = joints.index(max([height for height in joints if height >= s]))
    return CutPoints(r, t, s, z)
