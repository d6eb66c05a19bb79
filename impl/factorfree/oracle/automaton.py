"""The Aho-Corasick automaton of the words that avoid some factors."""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple, cast

START, DEAD = 0, -1
LONG_ENOUGH_FOR_GMP = 3_000

Layer = list[int]
"""For each state and then DEAD, the number of words of one length that may follow it."""


class Automaton(NamedTuple):
    """`moves[state][n]` is the state after the nth letter. States are in order of depth.

    DEAD is -1, so a table indexed by state serves it with one more row at the end.
    """

    alphabet: str
    moves: tuple[tuple[int, ...], ...]
    departures: tuple[tuple[int, tuple[tuple[int, int], ...]], ...]
    """For each state after START: an earlier one that moves almost as it does, and each pair of
    targets in which the two differ. So a layer's cost does not grow with the alphabet."""

    def layers(self, more: int, layer: Layer | None = None) -> Iterator[Layer]:
        """The given layer, by default that of length 0, and so many after it."""
        yield (layer := layer or [_one(more)] * len(self.moves) + [0])
        from_start = Counter(self.moves[START]).items()
        for _ in range(more):
            above, count = layer, 0
            for target, letters in from_start:
                count += above[target] if letters == 1 else letters * above[target]
            layer = [count]
            for fallback, pairs in self.departures:
                count = layer[fallback]
                for ours, theirs in pairs:
                    count += above[ours] - above[theirs]
                layer.append(count)
            layer.append(0)
            yield layer


def _one(length: int) -> int:
    """GMP adds long numbers several times faster, and Python short ones."""
    if length < LONG_ENOUGH_FOR_GMP:
        return 1
    from gmpy2 import mpz

    return cast(int, mpz(1))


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
    departures = (
        (back, tuple(pair for pair in zip(row, moves[back], strict=True) if pair[0] != pair[1]))
        for (_, back), row in zip(states[1:], moves[1:], strict=True)
    )
    return Automaton(alphabet, tuple(moves), tuple(departures))
