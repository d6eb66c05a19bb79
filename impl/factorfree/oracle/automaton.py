"""The Aho-Corasick automaton of the words that avoid some factors."""

from functools import lru_cache
from typing import NamedTuple

START, DEAD = 0, -1


class Automaton(NamedTuple):
    """`moves[state][n]` is the state after the nth letter. States are in order of depth.

    DEAD is -1, so a table indexed by state serves it with one more row at the end.
    """

    alphabet: str
    moves: tuple[tuple[int, ...], ...]


@lru_cache(maxsize=32)
def automaton_avoiding(factors: tuple[str, ...], alphabet: str) -> Automaton:
    """A state is the longest suffix read so far that is a proper prefix of some factor.

    >>> automaton_avoiding(("101",), "01").moves
    ((0, 1), (2, 1), (0, -1))
    """
    forbidden = set(factors)
    prefixes = {factor[:length] for factor in factors for length in range(len(factor))}
    moves: list[tuple[int, ...]] = []
    # Each state, with where the automaton would be had it not read that state's first letter.
    states = [("", START)]
    for prefix, fallback in states:
        row = []
        for place, letter in enumerate(alphabet):
            shorter = moves[fallback][place] if prefix else START
            if shorter == DEAD or prefix + letter in forbidden:
                row.append(DEAD)
            elif prefix + letter in prefixes:
                row.append(len(states))
                states.append((prefix + letter, shorter))
            else:
                row.append(shorter)
        moves.append(tuple(row))
    return Automaton(alphabet, tuple(moves))
