"""Validates a description of a class, and chooses the fastest family that fits it."""

import re
from collections.abc import Iterable
from itertools import chain, islice

from factorfree.arguments import describe, integer, text
from factorfree.errors import InvalidInput
from factorfree.oracle.box_family import BoxFamily
from factorfree.oracle.family import Family
from factorfree.oracle.length_family import LengthFamily
from factorfree.paths import MAX_J, Pattern

MAX_LETTERS_IN_FACTORS = 10_000
MAX_FACTORS = 1_000_000
"""Repeats included, so that an endless iterable is refused."""


def given_factors(factors: Iterable[str | Iterable[str]]) -> list[str]:
    """Sorted, and each once, whether they came singly or in collections."""
    groups = (
        [f] if isinstance(f, str | bytes) or not isinstance(f, Iterable) else f for f in factors
    )
    listed = islice(chain.from_iterable(groups), MAX_FACTORS + 1)
    texts = [text("a factor", factor) for factor in listed]
    integer("the number of factors", len(texts), 0, MAX_FACTORS)
    given = sorted(set(texts))
    integer("the factors' total length", sum(map(len, given)), 0, MAX_LETTERS_IN_FACTORS)
    return given


def minimal_factors(factors: Iterable[str | Iterable[str]], alphabet: str) -> tuple[str, ...]:
    """Sorted, and without any factor that contains another."""
    given = given_factors(factors)
    for factor in given:
        if not factor:
            raise InvalidInput("a factor cannot be empty: every word contains the empty word")
        if strays := [letter for letter in factor if letter not in alphabet]:
            raise InvalidInput(
                f"the factor {describe(factor)} has the letter {strays[0]!r}, "
                f"which is not in the alphabet {describe(alphabet)}"
            )
    return tuple(f for f in given if not any(other in f and other != f for other in given))


def pattern_of(factors: tuple[str, ...]) -> Pattern | None:
    """The pattern, if the factors are one 1^j 0^i with 0 < i < j."""
    if len(factors) != 1 or not re.fullmatch("1+0+", factors[0]):
        return None
    j, i = factors[0].count("1"), factors[0].count("0")
    return Pattern(j, i) if i < j <= MAX_J else None


def choose_family(factors: tuple[str, ...], alphabet: str, by: str) -> Family:
    if by == "ones" and (pattern := pattern_of(factors)):
        # Imported here because it loads GMP.
        from factorfree.oracle.pattern_family import PatternFamily

        return PatternFamily(pattern)
    return BoxFamily(factors) if by == "ones" else LengthFamily(factors, alphabet)
