"""The lemmas of the note (docs/note/note.pdf), for every length and every pattern.

After the vocabulary, a lemma's parameters are its variables: `h` is the height function of a
phi, `g` of a dip without its first fall, and `p` of a whole path. The others are integers.
"""

from collections.abc import Callable
from typing import NamedTuple

from factorfree_proofs.methods.symbolic.logic import Heights, Term
from factorfree_proofs.methods.symbolic.vocabulary import Vocabulary

FUNCTION_VARIABLES = ("h", "g", "p")


class Implication(NamedTuple):
    hypotheses: dict[str, Term]
    conclusion: Term


Lemma = Callable[..., Implication]


def rotation_forward(say: Vocabulary, h: Heights, length: Term, z: Term) -> Implication:
    """Each cut that the repaired rule makes gives a dip, and to undo the cut at that dip's
    rightmost lowest joint gives phi back."""
    g, w = say.rotated(h, length, z), length - z
    return Implication(
        {
            "phi starts on the axis": h(0) == 0,
            "phi stays above it": say.stays_above(h, length),
            "z is a later joint of phi": say.logic.all(z >= 1, z <= length),
            "no joint after z is higher": say.none_higher_after(h, length, z),
            "the first condition": say.first_condition(h, length, z),
            "the second condition": say.second_condition(h, length, z),
        },
        say.logic.all(
            say.is_body(g, length),
            g(length) == h(length),
            say.rightmost_lowest(g, length, w),
            say.same(say.rotated(g, length, w), h, length),
        ),
    )


def rotation_backward(say: Vocabulary, g: Heights, length: Term, w: Term) -> Implication:
    """To undo the cut on any dip gives a phi that meets the repaired rule's two conditions, and to
    cut that phi at z gives the dip back."""
    h, z = say.rotated(g, length, w), length - w
    return Implication(
        {
            **_body(say, g, length),
            "w is a joint of the dip": say.logic.all(w >= 0, w <= length),
            "no joint before w is lower": say.none_lower_before(g, w),
            "every joint after w is higher": say.all_higher_after(g, length, w),
        },
        say.logic.all(
            h(0) == 0,
            h(length) == g(length),
            say.stays_above(h, length),
            say.leftmost_highest(h, length, z),
            say.cuttable(h, length, z),
            say.same(say.rotated(h, length, z), g, length),
        ),
    )


def mirror_forward(say: Vocabulary, h: Heights, length: Term) -> Implication:
    """If phi has no mark and ends at height 1, its mirror is a dip with no mark, and to undo the
    mirror gives phi back."""
    g = say.mirrored(h, length)
    return Implication(
        {
            "phi starts on the axis": h(0) == 0,
            "phi stays above it": say.stays_above(h, length),
            "phi ends at 1": say.logic.all(length >= 0, h(length) == 1),
            "phi has no mark": say.unmarked(h, length),
        },
        say.logic.all(
            say.is_body(g, length),
            say.unmarked(g, length),
            say.same(say.unmirrored(g), h, length),
        ),
    )


def mirror_backward(say: Vocabulary, g: Heights, length: Term) -> Implication:
    """Each dip with no mark is the mirror of a phi that has no mark and ends at height 1."""
    h = say.unmirrored(g)
    return Implication(
        {
            **_body(say, g, length),
            "the length is not negative": length >= 0,
            "the dip has no mark": say.unmarked(g, length),
        },
        say.logic.all(
            h(length) == 1,
            say.stays_above(h, length),
            say.unmarked(h, length),
            say.same(say.mirrored(h, length), g, length),
        ),
    )


def appended_or_cut(
    say: Vocabulary, p: Heights, length: Term, m: Term, end: Term, x: Term
) -> Implication:
    """The last climb of a cut or mirrored child starts below the axis, so that child is not also
    an appended one."""
    return Implication(
        _cut_child(say, p, length, m, end, x), say.logic.no(say.looks_appended(p, x))
    )


def v_is_recovered(
    say: Vocabulary, p: Heights, length: Term, m: Term, end: Term, x: Term
) -> Implication:
    """In a cut or mirrored child, the last climb ends the new dip, and v ends at the last joint
    on the axis before that climb."""
    return Implication(
        {**_cut_child(say, p, length, m, end, x), "v ends on the axis": p(m) == 0},
        say.logic.all(x + 1 == end, say.last_axis_joint(p, x, m)),
    )


def dip_exists(say: Vocabulary, p: Heights, x: Term, m: Term) -> Implication:
    """If a climb starts below the axis, the path got there by a fall from the axis itself."""
    return Implication(
        {
            "no step falls by more than one": say.falls_by_one_at_most(p, x),
            "m is a joint before x": say.logic.all(m >= 0, m < x),
            "m is not below the axis": p(m) >= 0,
            "the joints after m are, as far as x": say.logic.each(m + 1, x, lambda t: p(t) < 0),
        },
        say.logic.all(say.last_axis_joint(p, x, m), p(m + 1) == -1),
    )


def height_one_is_cuttable(say: Vocabulary, h: Heights, length: Term, z: Term) -> Implication:
    """A phi that ends at height 1 meets the repaired rule's two conditions, so that rule keeps the
    cut of the paper's first production."""
    return Implication(
        {
            "phi stays above the axis": say.stays_above(h, length),
            "phi ends at 1": h(length) == 1,
            "z is a later joint": z >= 1,
            "every joint before z is lower": say.all_lower_before(h, z),
        },
        say.cuttable(h, length, z),
    )


def printed_cuts_are_cuttable(
    say: Vocabulary, h: Heights, n: Term, top: Term, d: Term, y: Term, z: Term
) -> Implication:
    """The repaired rule keeps each cut of the paper's second production, which are those with
    k + a <= y <= k + j - i - 1."""
    length, none_higher = n + 1 + y, say.logic.each(0, n, lambda t: h(t) <= h(top))
    return Implication(
        {
            **_mark_and_falls(say, h, n, d, y),
            "top is a highest joint of rho": say.logic.all(top >= 0, top <= n, none_higher),
            "rho starts on the axis and stays above": say.logic.all(
                h(0) == 0, say.stays_above(h, n)
            ),
            "a mark climbs": d >= 1,
            "z is the leftmost highest joint": say.leftmost_highest(h, length, z),
            "the paper cuts after y falls": say.printed_cuts(d, h(n), h(top), y),
        },
        say.logic.all(
            say.stays_above(h, length),
            say.cuttable(h, length, z),
            say.logic.any(h(length) == 1, z == n + 1),
        ),
    )


def new_cuts_are_printed(
    say: Vocabulary, h: Heights, n: Term, top: Term, d: Term, y: Term
) -> Implication:
    """If the repaired rule cuts a child at the end of the pattern just added, so does the paper."""
    length = n + 1 + y
    return Implication(
        {
            **_mark_and_falls(say, h, n, d, y),
            "top is a joint of rho": say.logic.all(top >= 0, top <= n),
            "the child ends above the axis": say.logic.all(y >= 0, h(length) >= 1),
            "the first condition holds at the new pattern": say.first_condition(h, length, n + 1),
        },
        say.printed_cuts(d, h(n), h(top), y),
    )


def _body(say: Vocabulary, g: Heights, length: Term) -> dict[str, Term]:
    return {
        "heights count from the end of the first fall": g(0) == 0,
        "the dip ends above 0": g(length) >= 1,
        "no earlier joint is above 0": say.stays_low(g, length),
    }


def _cut_child(
    say: Vocabulary, p: Heights, length: Term, m: Term, end: Term, x: Term
) -> dict[str, Term]:
    """v·dip·falls, where v ends at joint m and the dip at joint `end`."""
    return {
        "v and a dip come in order": say.logic.all(m >= 0, m + 1 < end, end <= length),
        "the dip stays below the axis": say.logic.each(m + 1, end - 1, lambda t: p(t) < 0),
        "until its last step": p(end) >= 0,
        "only falls follow": say.only_falls(p, end, length),
        "the last climb starts at x": say.last_climb(p, length, x),
    }


def _mark_and_falls(say: Vocabulary, h: Heights, n: Term, d: Term, y: Term) -> dict[str, Term]:
    """phi = rho·M·falls, where rho has n steps."""
    return {
        "a mark follows rho": h(n + 1) == h(n) + d,
        "y falls follow the mark": say.only_falls(h, n + 1, n + 1 + y),
    }


LEMMAS: tuple[Lemma, ...] = (
    rotation_forward,
    rotation_backward,
    mirror_forward,
    mirror_backward,
    appended_or_cut,
    v_is_recovered,
    dip_exists,
    height_one_is_cuttable,
    printed_cuts_are_cuttable,
    new_cuts_are_printed,
)
