"""The construction as a program that factorfree can question, a line of JSON at a time.

It is written from docs/note alone, in the note's notation, and shares no code with factorfree.
It follows the repaired rule, or the paper's if it is given the argument `printed`.

    factorfree verify --quick --program "python program.py" --against repaired
"""

import json
import re
import sys
from collections.abc import Iterator
from itertools import accumulate
from typing import Any

Steps = list[str]  # Each is "1", "0" or a whole marked pattern, such as "[1110]".
MIRROR = str.maketrans("01", "10")


def heights(steps: Steps) -> list[int]:
    """The height of each joint. Points inside a marked pattern never count."""
    return list(accumulate((step.count("1") - step.count("0") for step in steps), initial=0))


def split_at_axis(path: Steps) -> tuple[Steps, Steps]:
    """The parts v and rho, which meet at the last joint on the axis."""
    last = max(joint for joint, height in enumerate(heights(path)) if height == 0)
    return path[:last], path[last:]


def is_gamma(rho: Steps) -> bool:
    return rho[:1] == ["0"]


def leftmost_highest(steps: Steps) -> int:
    joints = heights(steps)
    return joints.index(max(joints))


def parameter_a(rho: Steps, j: int, i: int) -> int:
    """The paper's cases (6) to (10), which come to one formula."""
    joints = heights(rho)
    return min(max(joints) - joints[-1], j - i - 1)


def repaired_cuts(rho: Steps, ell: int) -> int:
    """The b of rule (5'), where the new climb ends at height ell."""
    joints, z = heights(rho), leftmost_highest(rho)
    if ell > joints[z]:
        return ell - joints[z]
    return min(joints[z] - max(joints[:z]), *joints[z:])


def dip(phi: Steps) -> str:
    """Send an arch below the axis: by cut and paste if it has a mark, or else by mirroring."""
    text, z = "".join(phi), leftmost_highest(phi)
    return "".join(["0", *phi[z:], *phi[:z]]) if "[" in text else text.translate(MIRROR) + "1"


def children(v: Steps, rho: Steps, j: int, i: int, *, printed: bool) -> Iterator[str]:
    path, k = "".join(v + rho), heights(rho)[-1]
    mark = f"[{'1' * j}{'0' * i}]"
    for climb, ell in (("1", k + 1), (mark, k + j - i)):
        yield from (path + climb + "0" * falls for falls in range(ell + 1))
        if is_gamma(rho):
            continue
        if printed:
            cuts = j - i - parameter_a(rho, j, i) if climb == mark else 1
        else:
            cuts = repaired_cuts(rho, ell)
        for end in range(1, cuts + 1):
            child = "".join(v) + dip([*rho, climb, *"0" * (ell - end)])
            yield from (child + "0" * falls for falls in range(end))


def answer(question: dict[str, Any], *, printed: bool) -> list[str] | str | int | None:
    ask = question.get("ask")
    if ask not in ("children", "class", "a", "z"):
        return None  # Before anything else is read: a later question may have other keys.
    path: Steps = re.findall(r"\[[01]+\]|[01]", question["path"])
    if ask == "z":
        return sum(len(step.strip("[]")) for step in path[: leftmost_highest(path)])
    v, rho = split_at_axis(path)
    if ask == "class":
        return "Gamma" if is_gamma(rho) else "Delta"
    if ask == "a":
        return parameter_a(rho, question["j"], question["i"])
    return list(children(v, rho, question["j"], question["i"], printed=printed))


if __name__ == "__main__":
    if sys.argv[1:] not in ([], ["printed"]):
        sys.exit("usage: program.py [printed]")
    for line in sys.stdin:
        print(json.dumps(answer(json.loads(line), printed="printed" in sys.argv[1:])), flush=True)
