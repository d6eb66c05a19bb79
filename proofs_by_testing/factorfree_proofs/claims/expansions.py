"""The coefficients of a generating function, from the SymPy objects that a user gets."""

from itertools import product
from typing import Any


def expand(function: Any, terms: int) -> list[Any]:
    """The first coefficients, from the SymPy expression and its equation alone."""
    import sympy
    from sympy.polys.ring_series import rs_mul, rs_pow, rs_series_inversion, rs_trunc

    symbols = sympy.symbols("x T")
    ring, x = sympy.ring("x", sympy.QQ)
    # The expression has a removable pole at 0, which costs a few terms.
    precision = terms + 4

    def substitute(polynomial: Any, series: Any, order: int) -> Any:
        parts = (int(c) * x**a * rs_pow(series, b, x, order) for (a, b), c in polynomial.terms())
        return rs_trunc(sum(parts, ring.zero), x, order)

    t = ring.one
    if function.equation is not None:
        right = sympy.Poly(function.equation.rhs, *symbols)
        # Each round settles one more coefficient.
        for order in range(1, precision + 1):
            t = substitute(right, t, order)
    fraction = sympy.fraction(sympy.together(function.expression))
    above, below = (substitute(sympy.Poly(part, *symbols), t, precision) for part in fraction)
    (pole,) = min(below.monoms())
    quotient = rs_mul(above, rs_series_inversion(below // x**pole, x, precision), x, precision)
    coefficients = [quotient.get((n,), 0) for n in range(pole + terms)]
    kept = coefficients if any(coefficients[:pole]) else coefficients[pole:]
    return [int(c) if c == int(c) else str(c) for c in kept]


def expand_in_two(function: Any, most: int) -> dict[tuple[int, int], Any]:
    """The coefficients of x^u y^z, by long division, where neither power is past `most`."""
    import sympy

    fraction = sympy.fraction(sympy.together(function.expression))
    above, below = (sympy.Poly(part, *sympy.symbols("x y")).as_dict() for part in fraction)
    first = below.pop((0, 0))
    above, below = ({at: _plain(c / first) for at, c in part.items()} for part in (above, below))
    found: dict[tuple[int, int], Any] = {}
    for u, z in product(range(most + 1), repeat=2):
        carried = sum(c * found.get((u - a, z - b), 0) for (a, b), c in below.items())
        found[u, z] = above.get((u, z), 0) - carried
    return found


def _plain(number: Any) -> Any:
    return int(number) if number.is_integer else number
