"""What the construction's pieces come to, and which paths the printed one loses."""

from collections import Counter
from itertools import pairwise

from factorfree_spec.paths import is_delta, joints, rightmost_suffix
from factorfree_spec.words import Pattern


def closed_form_a(d: int, k: int, highest: int) -> int:
    """The parameter a, from d = j - i, the label k and the height H of rho's highest joint."""
    return min(highest - k, d - 1)


def parameter_a(pattern: Pattern, delta_path: str) -> int:
    """The paper's a: how far rho's highest joint is above its end, but at most j - i - 1."""
    rho = joints(pattern, rightmost_suffix(pattern, delta_path))
    return closed_form_a(pattern.j - pattern.i, rho[-1], max(rho))


def leftmost_highest_joint(pattern: Pattern, phi: str) -> int:
    """The paper's z, as the number of steps before it."""
    heights = joints(pattern, phi)
    return heights.index(max(heights))


def copies_of_marked_label(d: int, a: int, label: int) -> int:
    """The exponent of a label in the second production of the paper's rule (5)."""
    return max(1, d + 1 - a - label)


def production_labels(pattern: Pattern, path: str, jump: int) -> Counter[int]:
    """The labels that rule (5) gives a Delta-path, or rule (11) a Gamma-path, for one jump.

    >>> sorted(production_labels(Pattern(5, 2), "", 5).elements())
    [0, 0, 0, 0, 1, 1, 1, 2, 2, 3]
    """
    k, d = joints(pattern, path)[-1], pattern.j - pattern.i
    if not is_delta(pattern, path):
        return Counter(range(k + 2 if jump == 1 else k + d + 1))
    if jump == 1:
        return Counter([0, *range(k + 2)])
    a = parameter_a(pattern, path)
    return Counter({m: copies_of_marked_label(d, a, m) for m in range(k + d + 1)})


def is_cuttable(pattern: Pattern, phi: str) -> bool:
    """Whether the repair cuts phi, which must stay above the axis. Let it end at height e.

    Then z must be at least e above each earlier joint, and no later joint may be below e.
    """
    heights = joints(pattern, phi)
    e, z = heights[-1], leftmost_highest_joint(pattern, phi)
    return (
        all(height > 0 for height in heights[1:])
        and e >= 1
        and all(heights[z] >= earlier + e for earlier in heights[:z])
        and all(later >= e for later in heights[z:])
    )


def dips(pattern: Pattern, path: str) -> list[str]:
    """The longest runs of joints below the axis, each with the steps into and out of it.

    >>> dips(Pattern(3, 1), "0110" + "00101M")
    ['01', '00101M']
    """
    not_below = [place for place, height in enumerate(joints(pattern, path)) if height >= 0]
    return [path[start:end] for start, end in pairwise(not_below) if end > start + 1]


def is_lost_dip(pattern: Pattern, dip: str) -> bool:
    """The dip ends above the axis, and climbs before its last lowest joint."""
    heights = joints(pattern, dip)
    last_lowest = len(dip) - heights[::-1].index(min(heights))
    return heights[-1] > 0 and any(step != "0" for step in dip[:last_lowest])


def is_lost(pattern: Pattern, path: str) -> bool:
    """Whether the printed rule never builds the path.

    That is so when the path goes below the axis and comes back by a step that ends above it, and
    this stretch has a rise or a mark before its last lowest joint.

    >>> is_lost(Pattern(3, 1), "00101M"), is_lost(Pattern(3, 1), "00011M")
    (True, False)
    """
    return any(is_lost_dip(pattern, dip) for dip in dips(pattern, path))


def first_loss(pattern: Pattern) -> int | None:
    """The lowest level that has a lost path, or None if no level has."""
    d = pattern.j - pattern.i
    return None if d == 1 else pattern.j + 2 if d == 2 else pattern.j + 1


def first_loss_by_climbs(pattern: Pattern) -> int | None:
    """The fewest climbs in a lost path. The first lost path has one mark, which is one climb."""
    ones = first_loss(pattern)
    return None if ones is None else ones - pattern.j + 1
