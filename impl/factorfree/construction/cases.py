"""The paper's case tree for the parameter a, leaf by leaf."""

from enum import StrEnum
from typing import NamedTuple

from factorfree.arguments import require
from factorfree.construction.landmarks import peaks
from factorfree.errors import InvalidInput
from factorfree.paths import MarkedPath
from factorfree.steps import FALL


class Case(StrEnum):
    """One of the cases by which the paper defines its parameter a.

    "Unmarked" and "marked" say which peak of rho decides, and "low", "middle" and "high" say how
    far that peak is above the path's end. docs/construction.md gives each case's condition.
    """

    ON_AXIS = "on-axis"
    UNMARKED_LOW = "unmarked-low"
    UNMARKED_MIDDLE = "unmarked-middle"
    UNMARKED_HIGH = "unmarked-high"
    UNMARKED_WINS = "unmarked-wins"
    MARKED_LOW = "marked-low"
    MARKED_MIDDLE = "marked-middle"
    MARKED_HIGH = "marked-high"
    TIE_LEFT = "tie-left"
    TIE_RIGHT = "tie-right"


class Decision(NamedTuple):
    """The case that applies to a path, the value of a, and the heights that decided it.

    `k` is the path's final height. `h` is the height of rho's highest unmarked peak, or 0 if it has
    none, and `h_star` is that of its highest marked peak, or None.

    The cases `unmarked-wins`, `tie-left` and `tie-right` only say which peak to go by. Then
    `settled_by` is the case that gives the value of a. Otherwise it is the same as `case`.
    """

    case: Case
    settled_by: Case
    a: int
    k: int
    h: int
    h_star: int | None


def case_of_a(path: MarkedPath) -> Decision:
    """Which of the paper's cases gives the parameter a for this Delta-path, and the value of a.

    >>> from factorfree import Pattern
    >>> decision = case_of_a(Pattern(3, 1).path("[1110]010"))
    >>> print(decision.case, decision.a)
    tie-right 1
    """
    require("path", path, MarkedPath)
    _, rho = path.split()
    if rho.startswith(FALL):
        raise InvalidInput(f"{path.abridged()} is a Gamma-path, and those have no parameter a")
    j, i = path.pattern.j, path.pattern.i
    h, h_star, unmarked_first = peaks(rho, j, i)
    return decide(j, i, path.label, h, h_star, unmarked_first)


def decide(j: int, i: int, k: int, h: int, h_star: int | None, unmarked_first: bool) -> Decision:
    """The tree itself, on integers alone, so that it can be proved for all of them."""
    if k == 0:
        case, leaf, a = Case.ON_AXIS, Case.ON_AXIS, 0
    elif h_star is None:
        leaf, a = by_unmarked_peak(j, i, k, h)
        case = leaf
    elif h_star - h < i:
        case, (leaf, a) = Case.UNMARKED_WINS, by_unmarked_peak(j, i, k, h)
    elif h_star - h > i:
        leaf, a = by_marked_peak(j, i, k, h_star)
        case = leaf
    elif unmarked_first:
        case, (leaf, a) = Case.TIE_LEFT, by_unmarked_peak(j, i, k, h)
    else:
        case, (leaf, a) = Case.TIE_RIGHT, by_marked_peak(j, i, k, h_star)
    return Decision(case, leaf, a, k, h, h_star)


def by_unmarked_peak(j: int, i: int, k: int, h: int) -> tuple[Case, int]:
    if k + j - i >= h + j - i:
        return Case.UNMARKED_LOW, 0
    if h < k + j - i:
        return Case.UNMARKED_MIDDLE, h - k
    return Case.UNMARKED_HIGH, j - i - 1


def by_marked_peak(j: int, i: int, k: int, h_star: int) -> tuple[Case, int]:
    if k + j - i >= h_star - i + (j - i):
        return Case.MARKED_LOW, 0
    if h_star - i < k + j - i:
        return Case.MARKED_MIDDLE, h_star - k - i
    return Case.MARKED_HIGH, j - i - 1


def falls_before_cut(d: int, k: int, a: int) -> range:
    """The paper's k + a <= y <= k + j - i - 1: the children of the second production to cut."""
    return range(max(k + a, 0), k + d)
