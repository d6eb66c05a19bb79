"""The three actions, each beside its inverse. All are linear in the length of their input.

Mirror and cut take phi, which stays above the axis, to a dip, which stays below it until
its last step. The prefix v before them is never touched.
"""

from enum import StrEnum

from factorfree.arguments import describe
from factorfree.errors import NothingToUndo
from factorfree.steps import FALL, RISE, heights

_COMPLEMENT = str.maketrans(RISE + FALL, FALL + RISE)


class Action(StrEnum):
    """How a child is made from its parent."""

    APPEND = "append"
    MIRROR = "mirror"
    CUT = "cut"


def append(steps: str, step: str, falls: int) -> str:
    return steps + step + FALL * falls


def unappend(steps: str) -> tuple[str, str, int]:
    """The arguments of `append`.

    >>> unappend(append("10", "M", 2))
    ('10', 'M', 2)
    """
    stem = steps.rstrip(FALL)
    if not stem:
        raise NothingToUndo(f"{describe(steps)} has no rise or mark, so nothing was appended")
    return stem[:-1], stem[-1], len(steps) - len(stem)


def mirror(phi: str) -> str:
    return phi.translate(_COMPLEMENT) + RISE


def unmirror(dip: str) -> str:
    return dip[:-1].translate(_COMPLEMENT)


def cut_and_paste(phi: str, z: int) -> str:
    beta, alpha = phi[:z], phi[z:]
    return FALL + alpha + beta


def uncut(dip: str, d: int) -> tuple[str, int]:
    """The phi and z that were cut: alpha ends at the dip's rightmost lowest joint.

    >>> uncut(cut_and_paste("1M010", 2), 2)
    ('1M010', 2)
    """
    body = dip[1:]
    backwards = heights(body, d)[::-1]
    z = backwards.index(min(backwards))
    alpha, beta = body[: len(body) - z], body[len(body) - z :]
    return beta + alpha, z
