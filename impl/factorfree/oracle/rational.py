"""Rational series, as lists of coefficients from the constant term up."""

from typing import Any

from factorfree.errors import InvalidInput
from factorfree.oracle.automaton import START, Automaton
from factorfree.oracle.family import refuse_past
from factorfree.system.libraries import require_library

MAX_STATES = 500
MAX_BYTES_MULTIPLIED = 2_000_000_000


def library() -> Any:
    require_library("a rational generating function", "flint")
    import flint

    return flint


def refuse_many_states(automaton: Automaton) -> None:
    if (states := len(automaton.moves)) > MAX_STATES:
        raise InvalidInput(
            f"these factors need {states:,} states, past the limit of {MAX_STATES} for a formula"
        )


def fraction(automaton: Automaton) -> tuple[list[int], list[int]]:
    """The series in lowest terms. Its denominator divides det(1 - xA), for the transfer matrix."""
    refuse_many_states(automaton)
    flint, states = library(), len(automaton.moves)
    matrix = [[row.count(target) for target in range(states)] for row in automaton.moves]
    below = flint.fmpz_poly(flint.fmpz_mat(matrix).charpoly().coeffs()[::-1])
    series = flint.fmpz_poly([layer[START] for layer in automaton.layers(states)])
    above = flint.fmpz_poly((below * series).coeffs()[:states])
    common = above.gcd(below)
    common *= common[0]
    return [int(c) for c in (above // common).coeffs()], [
        int(c) for c in (below // common).coeffs()
    ]


def coefficient(numerator: list[int], denominator: list[int], n: int) -> int:
    """The coefficient of x^n, by halving n (Bostan and Mori). The denominator starts with 1.

    >>> coefficient([1], [1, -1, -1], 10)
    89
    """
    # Each halving doubles the coefficients' bits. FLINT's products need thirty times their room.
    needed = 30 * n * max(map(abs, denominator)).bit_length() // 8
    refuse_past(MAX_BYTES_MULTIPLIED, needed, f"length {n:,}")
    polynomial = library().fmpz_poly
    above, below = polynomial(numerator), polynomial(denominator)
    while n:
        reflected = below(polynomial([0, -1]))
        above = polynomial((above * reflected).coeffs()[n % 2 : n + 1 : 2])
        below = polynomial((below * reflected).coeffs()[: n + 1 : 2])
        n //= 2
    return int(above[0])
