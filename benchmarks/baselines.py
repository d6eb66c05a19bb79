"""What a user would write without factorfree: an automata-lib DFA, or a plain dynamic program."""

import random
from collections import Counter
from collections.abc import Iterator
from functools import cache
from itertools import accumulate
from typing import Any

from automata.fa.dfa import DFA

Moves = list[dict[str, int]]


def matcher(factor: str) -> Moves:
    """State s has just read the factor's first s letters. Moves that finish it are left out."""

    def after(text: str) -> int:
        return max(n for n in range(len(text) + 1) if text.endswith(factor[:n]))

    return [
        {c: after(factor[:s] + c) for c in "01" if factor[:s] + c != factor}
        for s in range(len(factor))
    ]


def peer_dfa(factor: str, ones: int) -> Any:
    """The class at one level, with only its reachable states."""
    moves, start = matcher(factor), (0, 0, 0)
    transitions: dict[tuple[int, int, int], dict[str, tuple[int, int, int]]] = {}
    pending = [start]
    while pending:
        state, u, z = source = pending.pop()
        if source not in transitions:
            targets = {c: (s, u + (c == "1"), z + (c == "0")) for c, s in moves[state].items()}
            transitions[source] = {c: t for c, t in targets.items() if max(t[1:]) <= ones}
            pending += transitions[source].values()
    return DFA(
        states=set(transitions),
        input_symbols={"0", "1"},
        transitions=transitions,
        initial_state=start,
        final_states={state for state in transitions if state[1] == ones},
        allow_partial=True,
    )


def plain_count(factor: str, ones: int) -> int:
    moves, total = matcher(factor), 0
    layer = Counter({(0, 0): 1})
    for length in range(2 * ones + 1):
        following: Counter[tuple[int, int]] = Counter()
        for (state, u), ways in layer.items():
            total += ways if u == ones else 0
            if u < ones and "1" in moves[state]:
                following[moves[state]["1"], u + 1] += ways
            if length - u < ones and "0" in moves[state]:
                following[moves[state]["0"], u] += ways
        layer = following
    return total


def plain_list(factor: str, ones: int) -> Iterator[str]:
    moves = matcher(factor)
    pending = [("", 0, ones, ones)]
    while pending:
        word, state, u, z = pending.pop()
        if u == 0:
            yield word
        elif "1" in moves[state]:
            pending.append((word + "1", moves[state]["1"], u - 1, z))
        if z and "0" in moves[state]:
            pending.append((word + "0", moves[state]["0"], u, z - 1))


class PlainSampler:
    def __init__(self, factor: str, ones: int) -> None:
        self._moves, self._ones = matcher(factor), ones
        self._ways = cache(self._count)

    def _count(self, state: int, u: int, z: int) -> int:
        if min(u, z) < 0:
            return 0
        moves = self._moves[state].items()
        return (u == 0) + sum(self._ways(s, u - (c == "1"), z - (c == "0")) for c, s in moves)

    def draw(self, generator: random.Random) -> str:
        word, position = "", (0, self._ones, self._ones)
        index = generator.randrange(self._ways(*position))
        while position[1] or index:
            state, u, z = position
            index -= u == 0
            for letter, target in self._moves[state].items():
                position = target, u - (letter == "1"), z - (letter == "0")
                if index < self._ways(*position):
                    word += letter
                    break
                index -= self._ways(*position)
        return word


def catalan_by_prefix_sums(levels: int) -> list[int]:
    """The rule (k) -> (2)..(k+1), by hand. Labels run from the largest down to 2."""
    counts, totals = [1], [1]
    for _ in range(levels):
        counts = list(accumulate(counts))
        counts.append(counts[-1])
        totals.append(sum(counts))
    return totals
