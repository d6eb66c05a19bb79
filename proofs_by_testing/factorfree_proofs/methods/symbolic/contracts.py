"""Contracts for CrossHair. Each calls the shipped function, through its module."""

from collections.abc import Callable
from itertools import product

import factorfree_spec as spec
from factorfree import Case
from factorfree.construction import actions, cases, landmarks
from factorfree_spec.construction import closed_form_a, copies_of_marked_label

MAX_STEPS = 5
MAX_D = 8


def a_is_total(j: int, i: int, k: int, h: int, h_star: int | None, left: bool) -> bool:
    """Exactly one of the paper's ten cases for a applies, and the code chooses that one.

    pre: 0 < i < j and k >= 0
    post: _
    """
    d, gap = j - i, None if h_star is None else h_star - h
    if k == 0:
        holding = [(Case.ON_AXIS, True)]
    elif h_star is None or gap is None:
        holding = [
            (Case.UNMARKED_LOW, k + d >= h + d),
            (Case.UNMARKED_MIDDLE, h < k + d < h + d),
            (Case.UNMARKED_HIGH, k + d <= h),
        ]
    else:
        holding = [
            (Case.UNMARKED_WINS, gap < i),
            (Case.MARKED_LOW, gap > i and k + d >= h_star - i + d),
            (Case.MARKED_MIDDLE, gap > i and h_star - i < k + d < h_star - i + d),
            (Case.MARKED_HIGH, gap > i and k + d <= h_star - i),
            (Case.TIE_LEFT, gap == i and left),
            (Case.TIE_RIGHT, gap == i and not left),
        ]
    fired = cases.decide(j, i, k, h, h_star, left).case
    return [case for case, holds in holding if holds] == [fired]


def a_in_range(j: int, i: int, k: int, h: int, h_star: int | None, left: bool) -> bool:
    """The paper's cases always give 0 <= a <= j - i - 1.

    pre: 0 < i < j and k >= 0
    post: _
    """
    return 0 <= cases.decide(j, i, k, h, h_star, left).a <= j - i - 1


def a_closed_form(j: int, i: int, k: int, h: int, h_star: int | None, left: bool) -> bool:
    """The paper's cases come to a = min(H - k, j - i - 1), where H = max(h, h* - i, k).

    pre: 0 < i < j
    pre: k > 0 or (k == 0 and h == 0 and h_star is None)
    post: _
    """
    highest = max(h, k) if h_star is None else max(h, h_star - i, k)
    return cases.decide(j, i, k, h, h_star, left).a == closed_form_a(j - i, k, highest)


def a_tie_agrees(j: int, i: int, k: int, h: int) -> bool:
    """When h* - h = i, a is the same whichever of the two peaks is on the left.

    pre: 0 < i < j and k >= 0
    post: _
    """
    return cases.decide(j, i, k, h, h + i, True).a == cases.decide(j, i, k, h, h + i, False).a


def label_exponents(d: int, k: int, a: int, label: int) -> bool:
    """The second production gives each marked label as often as its exponent in rule (5) says.

    pre: 0 <= a < d and k >= 0 and 0 <= label <= k + d
    post: _
    """
    falls = cases.falls_before_cut(d, k, a)
    # The cut after y falls gives each label below k + d - y once.
    cuts = max(0, min(falls.stop, k + d - label) - falls.start)
    return 1 + cuts == copies_of_marked_label(d, a, label)


def label_count(d: int, k: int, a: int) -> bool:
    """The second production has as many children as the paper counts.

    pre: 0 <= a < d <= MAX_D and k >= 0
    post: _
    """
    children = k + d + 1 + sum(k + d - y for y in cases.falls_before_cut(d, k, a))
    return children == 1 + k + d + sum(d - a - m for m in range(d - a))


PHIS = [
    phi
    for length in range(MAX_STEPS + 1)
    for phi in map("".join, product("01M", repeat=length))
    if "M" in phi
    if any(spec.is_cuttable(spec.Pattern(d + 1, 1), phi) for d in range(1, MAX_STEPS + 1))
]
"""Those that are cuttable for some d. That turns on the signs of sums of their steps, which change
no more once one mark outweighs all the other steps."""


def cut_round_trips(number: int, d: int) -> bool:
    """If the repaired rule cuts a phi that has a mark, undoing the cut gives back phi and z.

    pre: d >= 1 and 0 <= number < len(PHIS)
    post: _
    """
    # Searching leaves phi a plain string, which is far quicker to follow than a symbolic one.
    phi = next(phi for place, phi in enumerate(PHIS) if place == number)
    if not spec.is_cuttable(spec.Pattern(d + 1, 1), phi):
        return True
    z = landmarks.cut_points(phi, d).z
    return actions.uncut(actions.cut_and_paste(phi, z), d) == (phi, z)


ALL_INTEGERS = "all integers"

CONTRACTS: dict[Callable[..., bool], str] = {
    a_is_total: ALL_INTEGERS,
    a_in_range: ALL_INTEGERS,
    a_closed_form: ALL_INTEGERS,
    a_tie_agrees: ALL_INTEGERS,
    label_exponents: ALL_INTEGERS,
    label_count: f"j - i <= {MAX_D}, every k",
    cut_round_trips: f"up to {MAX_STEPS} steps, every pattern",
}
"""Each contract, with what it covers."""
