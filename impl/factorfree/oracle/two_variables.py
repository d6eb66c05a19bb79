"""The rational series of any binary factors, in which x marks a 1 and y marks a 0."""

from collections import Counter
from itertools import count
from math import prod
from typing import Any

from factorfree.arguments import integer
from factorfree.errors import InvalidInput
from factorfree.oracle import rational
from factorfree.oracle.automaton import DEAD, Automaton, automaton_avoiding

MAX_TERMS = 25_000
MAX_PRODUCTS = 500_000_000
"""Of one term by another. How many a class needs is not known until they are made."""
MAX_TERMS_IN_A_PRODUCT = 2_000_000
MAX_CANCELLED_MONOMIALS = 100_000
SHORT = 100
"""Lowest terms are preferred up to this many terms, even if they are longer."""

WANTED, RIGHT_SIDE = 0, -1

Terms = dict[tuple[int, int], int]
"""A polynomial's coefficients, by the powers of x and y."""
Equations = dict[int, dict[int, Any]]
"""For each unknown, a linear equation: the coefficient of each unknown, and the right side."""


def fraction(factors: tuple[str, ...]) -> tuple[Terms, Terms]:
    """No factor may contain another."""
    x, y = rational.library().fmpz_mpoly_ctx.get(("x", "y")).gens()
    automaton = automaton_avoiding(factors, "01")
    are_few_and_long = len(factors) ** 2 <= len(automaton.moves)
    equations = _by_factors(factors, x, y) if are_few_and_long else _by_states(automaton, x, y)
    above, below = _cancelled(*_solved(equations, one=x**0))
    integer("the number of terms in the formula", len(above) + len(below), 0, MAX_TERMS)
    return _terms(above), _terms(below)


def _by_states(automaton: Automaton, x: Any, y: Any) -> Equations:
    """An unknown counts the words that may follow a state."""
    rational.refuse_many_states(automaton)
    equations = {}
    for state, targets in enumerate(automaton.moves):
        equation = equations[state] = {state: x**0, RIGHT_SIDE: x**0}
        for target, letter in zip(targets, (y, x), strict=True):
            if target != DEAD:
                equation[target] = equation.get(target, 0) - letter
    return equations


def _by_factors(factors: tuple[str, ...], x: Any, y: Any) -> Equations:
    """Guibas and Odlyzko's. Unknown n counts the words that end in factor n and have no other."""

    def weight(word: str) -> Any:
        return x ** word.count("1") * y ** word.count("0")

    numbered = dict(enumerate(factors, start=1))
    equations = {WANTED: dict.fromkeys([RIGHT_SIDE, *numbered], x**0) | {WANTED: 1 - x - y}}
    for n, factor in numbered.items():
        equation = equations[n] = {WANTED: -weight(factor)}
        for m, first in numbered.items():
            for shared in range(1, min(len(factor), len(first)) + 1):
                if first.endswith(factor[:shared]):
                    equation[m] = equation.get(m, 0) + weight(factor[shared:])
        # A factor such as 0^k overlaps itself in a geometric series, which this sums.
        period = next(p for p in count(1) if factor.startswith(factor[p:]))
        summed = {m: part * (1 - weight(factor[:period])) for m, part in equation.items()}
        equations[n] = min(equation, summed, key=lambda parts: sum(map(len, parts.values())))
    return equations


def _solved(equations: Equations, one: Any) -> tuple[Any, Any]:
    """Bareiss's elimination, in the order that keeps the equations short.

    An equation that lacks the unknown is left as it is, and remembers the pivot that it last met.
    No pivot is 0, since each has the constant term 1.
    """
    pivot, met, products = one, dict.fromkeys(equations, one), 0
    while others := equations.keys() - {WANTED}:
        uses = Counter(unknown for equation in equations.values() for unknown in equation)
        gone = min(others, key=lambda n: ((uses[n] - 1) * (len(equations[n]) - 1), -n))
        used = equations.pop(gone)
        products = _more(products, pivot, used)
        used = {unknown: part * pivot / met[gone] for unknown, part in used.items()}
        pivot = used.pop(gone)
        for n, old in equations.items():
            if (times := old.pop(gone, None)) is not None:
                products = _more(_more(products, pivot, old), times, used)
                equations[n] = {
                    m: (pivot * old.get(m, 0) - times * used.get(m, 0)) / met[n] for m in old | used
                }
                met[n] = pivot
    return equations[WANTED][RIGHT_SIDE], equations[WANTED][WANTED]


def _more(products: int, multiplier: Any, equation: dict[int, Any]) -> int:
    for part in equation.values():
        these = len(multiplier) * len(part)
        products += these
        terms = min(these, _monomials(multiplier, part))
        if products > MAX_PRODUCTS or terms > MAX_TERMS_IN_A_PRODUCT:
            raise InvalidInput(
                f"the algebra for this formula is past the limit of {MAX_PRODUCTS:,} products of "
                f"terms, or of {MAX_TERMS_IN_A_PRODUCT:,} terms in one polynomial"
            )
    return products


def _cancelled(above: Any, below: Any) -> tuple[Any, Any]:
    """Lowest terms can be far longer: to avoid 0^k and 1^k takes ten terms, or about 2k^2."""
    if _monomials(below) > MAX_CANCELLED_MONOMIALS:
        return above, below
    common = above.gcd(below)
    common *= common(0, 0)
    lowest = above / common, below / common
    return (
        lowest if sum(map(len, lowest)) <= max(SHORT, len(above) + len(below)) else (above, below)
    )


def _monomials(*polynomials: Any) -> int:
    """How many the degrees of their product allow."""
    degrees = zip(*(polynomial.degrees() for polynomial in polynomials), strict=True)
    return prod(int(sum(of_one_symbol)) + 1 for of_one_symbol in degrees)


def _terms(polynomial: Any) -> Terms:
    return {(int(ones), int(zeros)): int(c) for (ones, zeros), c in polynomial.terms()}
