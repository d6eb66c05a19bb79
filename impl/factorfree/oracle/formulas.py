"""Generating functions as SymPy expressions."""

from dataclasses import dataclass
from typing import Any

from factorfree.paths import Pattern
from factorfree.system.libraries import require_library


def _sympy() -> Any:
    require_library("a generating function", "sympy")
    import sympy

    return sympy


@dataclass(frozen=True)
class GeneratingFunction:
    """A series in the symbol x, whose coefficient of x^n is the count for size n.

    With the symbol y too, the coefficient of x^u y^z is the count with u ones and z zeros.
    An algebraic `expression` also has the symbol T. That is the one power series that solves
    `equation`. A rational expression has no equation.
    """

    expression: Any
    equation: Any = None

    def latex(self) -> str:
        """The expression and its equation, with no dollar signs."""
        parts = (part for part in (self.expression, self.equation) if part is not None)
        return r", \quad ".join(map(_sympy().latex, parts))

    def __str__(self) -> str:
        if self.equation is None:
            return str(self.expression)
        return f"{self.expression}, where {self.equation.lhs} = {self.equation.rhs}"

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"


def algebraic(pattern: Pattern) -> GeneratingFunction:
    sympy = _sympy()
    x, t = sympy.symbols("x T")
    j, d = pattern.j, pattern.d
    return GeneratingFunction(
        t / ((t - 1) * (1 - 2 * x * t + (d + 1) * x**j * t**d)) - 1 / (x - x**j),
        sympy.Eq(t, 1 + x * t**2 - x**j * t ** (d + 1)),
    )


def rational(numerator: list[int], denominator: list[int]) -> GeneratingFunction:
    sympy = _sympy()
    x = sympy.Symbol("x")
    above, below = (sympy.Poly(part[::-1], x).as_expr() for part in (numerator, denominator))
    return GeneratingFunction(above / below)


def rational_in_two(*fraction: dict[tuple[int, int], int]) -> GeneratingFunction:
    sympy = _sympy()
    x, y = sympy.symbols("x y")
    above, below = (sympy.Add(*(c * x**u * y**z for (u, z), c in p.items())) for p in fraction)
    return GeneratingFunction(above / below)
