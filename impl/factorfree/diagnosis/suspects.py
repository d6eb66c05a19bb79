"""How a wrong rule could have made a path: by the paper's actions, in the wrong place."""

from collections.abc import Iterator
from typing import NamedTuple

from factorfree.construction.actions import append, cut_and_paste, mirror, unappend, unmirror
from factorfree.paths import MarkedPath
from factorfree.steps import FALL, MARK, RISE, heights

MAX_STEPS = 100


class Cut(NamedTuple):
    phi: str
    z: int | None
    """None for a mirror."""
    falls: int


def made_by(parent: MarkedPath, child: MarkedPath) -> list[Cut | None]:
    """Each action that takes the one to the other. None stands for appending."""
    step = RISE if child.ones == parent.ones + 1 else MARK
    ways: list[Cut | None] = [None] * (child.steps.rstrip(FALL) == parent.steps + step)
    v, rho = parent.split()
    dip = child.steps[len(v) :]
    for y in range(len(dip) - len(rho) - 1 if child.steps.startswith(v) else 0):
        phi, falls = append(rho, step, y), len(dip) - len(rho) - y - 2
        joints = heights(phi, child.pattern.d)
        if joints[-1] < 1 or not dip.endswith(FALL * falls):
            continue
        if MARK not in phi and dip.startswith(mirror(phi)):
            ways.append(Cut(phi, None, falls))
            continue
        fitting = (z for z in range(len(phi) + 1) if dip.startswith(cut_and_paste(phi, z)))
        if (z := max(fitting, key=joints.__getitem__, default=None)) is not None:
            ways.append(Cut(phi, z, falls))
    return ways


def suspects(path: MarkedPath) -> list[MarkedPath]:
    """The nodes that could give the path by some append, mirror or cut."""
    if not path.steps or len(path.steps) > MAX_STEPS:
        return []
    found = (s for s in dict.fromkeys(_suspects(path)) if heights(s, path.pattern.d)[-1] >= 0)
    return [MarkedPath(path.pattern, steps) for steps in found]


def _suspects(path: MarkedPath) -> Iterator[str]:
    steps, d = path.steps, path.pattern.d
    yield unappend(steps)[0]
    last_climb = len(steps.rstrip(FALL))
    for start, height in enumerate(heights(steps, d)[:last_climb]):
        for end in range(last_climb, len(steps) + 1) if height == 0 else ():
            body = steps[start + 1 : end]
            turned = [body[z:] + body[:z] for z in range(len(body))]
            for phi in filter(lambda phi: phi.strip(FALL), [unmirror(steps[start:end]), *turned]):
                rho = unappend(phi)[0]
                if 0 not in heights(rho, d)[1:]:
                    yield steps[:start] + rho
