"""The generating function by ones and zeros."""

from collections import Counter
from itertools import product

import pytest
import sympy
from hypothesis import example, given
from hypothesis import strategies as st

import factorfree_spec as spec
from factorfree import InvalidInput, Words
from factorfree.oracle import two_variables
from support import assert_refused

X, Y = sympy.symbols("x y")
LONGEST = 9


def formula(*factors):
    return Words.avoiding(*factors).generating_function(zeros=True).expression


@given(st.lists(st.text("01", min_size=1, max_size=7), max_size=6))
@example(["0", "1"])
@example(["0101", "1010"])
@example(["00", "11", "010"])
def test_any_factors_agree_with_the_spec(factors):
    words = (word for n in range(LONGEST + 1) for word in spec.avoiding_by_length(factors, n))
    counts = Counter((word.count("1"), word.count("0")) for word in words)
    above, below = (sympy.Poly(part, X, Y) for part in sympy.fraction(formula(factors)))
    difference = below * sympy.Poly.from_dict(counts, X, Y) - above
    assert [powers for powers in difference.as_dict() if sum(powers) <= LONGEST] == []
    assert below(0, 0) == 1
    lowest = above.cancel(below, include=True)
    assert above.gcd(below) == 1 or sum(len(part.terms()) for part in lowest) > two_variables.SHORT


@pytest.mark.parametrize(("j", "i"), [(2, 1), (5, 2), (2, 2), (1, 3), (1000, 999)])
def test_the_papers_pattern(j, i):
    assert formula("1" * j + "0" * i) == 1 / (1 - X - Y + X**j * Y**i)


@pytest.mark.parametrize(
    "factors",
    [
        ["0" * 20, "1" * 30, "01" * 15],
        ["".join(window) for window in product("01", repeat=8) if window.count("1") > 4],
    ],
    ids=["a few long", "many short"],
)
def test_large_sets_give_the_formula_by_length(factors):
    by_length = Words.avoiding(factors, by="length").generating_function().expression
    third = sympy.Rational(1, 3)
    assert formula(factors).subs({X: third, Y: third}) == by_length.subs(X, third)


@pytest.mark.parametrize("k", [12, 113, 5_000])
def test_two_long_runs_have_a_short_formula(k):
    above, below = sympy.fraction(formula("0" * k, "1" * k))
    assert above == sympy.expand((1 - X**k) * (1 - Y**k))
    assert below == 1 - X - Y + X * Y**k + X**k * Y - X**k * Y**k


def test_the_commands(cli):
    assert cli("triangle -j 3 -i 1 --formula text") == (0, "1/(x**3*y - x - y + 1)\n", "")
    assert cli("triangle --avoid 1110 --max-length 2 --formula latex").out == (
        "\\frac{1}{x^{3} y - x - y + 1}\n"
    )
    assert_refused(cli("series --avoid 101 --formula text"), "use triangle --formula")
    assert_refused(cli("triangle --avoid 0 --alphabet 012 --formula text"), "the alphabet 01, not")


@pytest.mark.parametrize("zeros", [0, 1, 3, None, "yes"])
def test_a_number_of_zeros_is_not_taken_for_true_or_false(zeros):
    with pytest.raises(InvalidInput, match="True or False"):
        Words(3, 1).generating_function(zeros=zeros)


@pytest.mark.parametrize(
    ("factors", "cause"),
    [
        (["1".join(["0" * 2000] * 2), "0".join(["1" * 2000] * 2)], "terms in one polynomial"),
        (["1".join(["0" * 300] * 2), "0".join(["1" * 300] * 2)], "terms in the formula"),
        ([f"{n:016b}" for n in range(1, 2**16, 601)], "states, past the limit"),
    ],
)
def test_a_formula_too_large_is_refused(factors, cause):
    with pytest.raises(InvalidInput, match=cause):
        formula(factors)
