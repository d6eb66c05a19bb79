"""Connectives that let one formula be proved by Z3, or evaluated on a concrete path."""

from collections.abc import Callable
from typing import Any

Term = Any
"""An int or a bool, or a Z3 expression of either sort."""
Heights = Callable[[Term], Term]


class Logic:
    """Evaluates formulas over Python integers."""

    def all(self, *parts: Term) -> Term:
        return all(parts)

    def any(self, *parts: Term) -> Term:
        return any(parts)

    def no(self, part: Term) -> Term:
        return not part

    def choose(self, condition: Term, then: Term, otherwise: Term) -> Term:
        return then if condition else otherwise

    def each(self, first: Term, last: Term, holds: Callable[[Term], Term]) -> Term:
        """`holds(t)` for every t with first <= t <= last."""
        return all(holds(t) for t in range(first, last + 1))


class Z3Logic(Logic):
    """Builds Z3 formulas, in a context of their own so that earlier proofs cannot sway them."""

    def __init__(self) -> None:
        import z3

        self.z3 = z3
        self.context = z3.Context()

    def number(self, name: str) -> Term:
        return self.z3.Int(name, self.context)

    def function(self, name: str) -> Term:
        integers = self.z3.IntSort(self.context)
        return self.z3.Function(name, integers, integers)

    def all(self, *parts: Term) -> Term:
        return self.z3.And(*parts, self.context)

    def any(self, *parts: Term) -> Term:
        return self.z3.Or(*parts, self.context)

    def no(self, part: Term) -> Term:
        return self.z3.Not(part, self.context)

    def choose(self, condition: Term, then: Term, otherwise: Term) -> Term:
        return self.z3.If(condition, then, otherwise, self.context)

    def each(self, first: Term, last: Term, holds: Callable[[Term], Term]) -> Term:
        t = self.z3.FreshInt("t", self.context)
        return self.z3.ForAll([t], self.any(t < first, t > last, holds(t)))


class SmallZ3Logic(Z3Logic):
    """Writes quantifiers out, for finding models. Any model it finds is one of Z3Logic too."""

    REACH = 12

    def __init__(self) -> None:
        super().__init__()
        self.within_reach: list[Term] = []

    def each(self, first: Term, last: Term, holds: Callable[[Term], Term]) -> Term:
        self.within_reach.append(self.all(first >= -2, last <= self.REACH))
        places = (self.z3.IntVal(t, self.context) for t in range(-2, self.REACH + 1))
        return self.all(*(self.any(t < first, t > last, holds(t)) for t in places))
