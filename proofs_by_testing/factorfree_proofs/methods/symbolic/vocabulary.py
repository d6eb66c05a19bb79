"""The notions of the note's proofs, as formulas on a height function over joints 0..length.

In the code, a dip without its first fall is called a body.
"""

from factorfree_proofs.methods.symbolic.logic import Heights, Logic, Term


class Vocabulary:
    def __init__(self, logic: Logic) -> None:
        self.logic = logic

    def stays_above(self, h: Heights, length: Term) -> Term:
        return self.logic.each(1, length, lambda t: h(t) > 0)

    def stays_low(self, g: Heights, length: Term) -> Term:
        """No joint of a body but its last is above its start."""
        return self.logic.each(0, length - 1, lambda t: g(t) <= 0)

    def unmarked(self, h: Heights, length: Term) -> Term:
        either = self.logic.any
        return self.logic.each(
            1, length, lambda t: either(h(t) == h(t - 1) + 1, h(t) == h(t - 1) - 1)
        )

    def only_falls(self, h: Heights, first: Term, last: Term) -> Term:
        """From the joint `first` to the joint `last`."""
        return self.logic.each(first, last, lambda t: h(t) == h(first) - (t - first))

    def none_higher_after(self, h: Heights, length: Term, z: Term) -> Term:
        return self.logic.each(z, length, lambda t: h(t) <= h(z))

    def all_lower_before(self, h: Heights, z: Term) -> Term:
        return self.logic.each(0, z - 1, lambda t: h(t) < h(z))

    def leftmost_highest(self, h: Heights, length: Term, z: Term) -> Term:
        before, after = self.all_lower_before(h, z), self.none_higher_after(h, length, z)
        return self.logic.all(z >= 0, z <= length, before, after)

    def none_lower_before(self, g: Heights, w: Term) -> Term:
        return self.logic.each(0, w, lambda t: g(t) >= g(w))

    def all_higher_after(self, g: Heights, length: Term, w: Term) -> Term:
        return self.logic.each(w + 1, length, lambda t: g(t) > g(w))

    def rightmost_lowest(self, g: Heights, length: Term, w: Term) -> Term:
        before, after = self.none_lower_before(g, w), self.all_higher_after(g, length, w)
        return self.logic.all(w >= 0, w <= length, before, after)

    def first_condition(self, h: Heights, length: Term, z: Term) -> Term:
        return self.logic.each(0, z - 1, lambda t: h(z) >= h(t) + h(length))

    def second_condition(self, h: Heights, length: Term, z: Term) -> Term:
        return self.logic.each(z, length, lambda t: h(t) >= h(length))

    def cuttable(self, h: Heights, length: Term, z: Term) -> Term:
        first, second = self.first_condition(h, length, z), self.second_condition(h, length, z)
        return self.logic.all(first, second)

    def is_body(self, g: Heights, length: Term) -> Term:
        return self.logic.all(g(0) == 0, g(length) >= 1, self.stays_low(g, length))

    def same(self, h: Heights, g: Heights, length: Term) -> Term:
        return self.logic.each(0, length, lambda t: h(t) == g(t))

    def rotated(self, h: Heights, length: Term, at: Term) -> Heights:
        """The heights of alpha·beta, when h is beta·alpha and beta has `at` steps."""
        return lambda t: self.logic.choose(
            t <= length - at, h(at + t) - h(at), h(length) - h(at) + h(t - (length - at))
        )

    def mirrored(self, h: Heights, length: Term) -> Heights:
        """The body of complement(phi)·1: all but its first step, measured from its own start."""
        return lambda t: self.logic.choose(t < length, 1 - h(t + 1), 2 - h(length))

    def unmirrored(self, g: Heights) -> Heights:
        return lambda t: self.logic.choose(t == 0, 0, 1 - g(t - 1))

    def last_climb(self, p: Heights, length: Term, x: Term) -> Term:
        """The step from joint x goes up, and only falls follow it."""
        return self.logic.all(
            x >= 0, x < length, p(x + 1) > p(x), self.only_falls(p, x + 1, length)
        )

    def looks_appended(self, p: Heights, x: Term) -> Term:
        return p(x) >= 0

    def last_axis_joint(self, p: Heights, before: Term, m: Term) -> Term:
        off_axis = self.logic.each(m + 1, before, lambda t: p(t) != 0)
        return self.logic.all(m >= 0, m <= before, p(m) == 0, off_axis)

    def falls_by_one_at_most(self, p: Heights, length: Term) -> Term:
        return self.logic.each(1, length, lambda t: p(t) >= p(t - 1) - 1)

    def printed_cuts(self, d: Term, k: Term, highest: Term, y: Term) -> Term:
        """The paper's k + a <= y <= k + d - 1."""
        a = self.logic.choose(highest - k <= d - 1, highest - k, d - 1)
        return self.logic.all(k + a <= y, y <= k + d - 1)
