"""Strings of steps, and the heights of their joints. `d` is always j - i."""

RISE = "1"
FALL = "0"
MARK = "M"


def gain(step: str, d: int) -> int:
    """The height that a step gains."""
    return -1 if step == FALL else 1 if step == RISE else d


def heights(steps: str, d: int) -> list[int]:
    """The height of each joint, measured from the first.

    >>> heights("1M0", 2)
    [0, 1, 3, 2]
    """
    height = 0
    joints = [0]
    for step in steps:
        height += gain(step, d)
        joints.append(height)
    return joints


def last_axis_joint(steps: str, final_height: int, d: int) -> int:
    """The number of steps before the last joint on the axis. Reads only what follows it."""
    place, height = len(steps), final_height
    while height:
        place -= 1
        height -= gain(steps[place], d)
    return place
