"""Strings of steps, and the heights of their joints. `d` is always j - i."""

from itertools import accumulate

RISE = "1"
FALL = "0"
MARK = "M"


def gains(d: int) -> dict[str, int]:
    """The height that each step gains."""
    return {RISE: 1, FALL: -1, MARK: d}


def climbs(steps: str) -> int:
    """The number of rises and marks."""
    return len(steps) - steps.count(FALL)


def heights(steps: str, d: int) -> list[int]:
    """The height of each joint, measured from the first.

    >>> heights("1M0", 2)
    [0, 1, 3, 2]
    """
    return list(accumulate(map(gains(d).__getitem__, steps), initial=0))


def last_axis_joint(steps: str, final_height: int, d: int) -> int:
    """The number of steps before the last joint on the axis. Reads only what follows it."""
    place, height, gain = len(steps), final_height, gains(d)
    while height:
        place -= 1
        height -= gain[steps[place]]
    return place
