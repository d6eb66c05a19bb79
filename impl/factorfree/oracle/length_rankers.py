"""Ranking by length: a letter at a time from few layers, or a block at a time from a table."""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate, islice

from factorfree.oracle.automaton import DEAD, START, Automaton, Layer


class LetterRanker:
    """Keeps every `stride`th layer, and works out those between as it walks down."""

    def __init__(self, automaton: Automaton, size: int, stride: int) -> None:
        self._automaton, self._size, self._stride = automaton, size, stride
        self._kept = list(islice(automaton.layers(size), 0, None, stride))
        self.total = int([*automaton.layers(size % stride, self._kept[-1])][-1][START])

    def _downward(self) -> Iterator[Layer]:
        if self._stride == 1:
            yield from reversed(self._kept[:-1])
            return
        for first in reversed(range(0, self._size, self._stride)):
            more = min(self._stride, self._size - first) - 1
            yield from reversed([*self._automaton.layers(more, self._kept[first // self._stride])])

    def rank(self, word: str) -> int:
        alphabet, moves, _ = self._automaton
        state, index = START, 0
        for place, layer in zip(map(alphabet.index, word), self._downward(), strict=True):
            for target in moves[state][:place]:
                index += layer[target]
            state = moves[state][place]
        return int(index)

    def unrank(self, index: int) -> str:
        alphabet, moves, _ = self._automaton
        state, letters = START, []
        for layer in self._downward():
            place, targets = 0, moves[state]
            while index >= layer[targets[place]]:
                index -= layer[targets[place]]
                place += 1
            letters.append(alphabet[place])
            state = targets[place]
        return "".join(letters)


Blocks = tuple[list[str], list[int], dict[str, int]]
"""The words of a few letters that may follow a state, in order; where each leads; their places."""


class BlockRanker:
    """For each block of the word and each state, the rank at which each possible block starts."""

    def __init__(self, automaton: Automaton, size: int, letters: int) -> None:
        blocks = {n: _blocks(automaton, n) for n in (letters, size % letters)}
        self._spans: list[slice] = []
        self._steps: list[list[tuple[list[int], list[str], list[int], dict[str, int]]]] = []
        ends = range(size, -1, -letters)
        # A table of Python's own integers is searched faster than one of GMP's.
        layers = automaton.layers(size, next(automaton.layers(0)))
        for end, layer in zip(ends, islice(layers, 0, None, letters), strict=True):
            length = min(end, letters)
            self._spans.append(slice(end - length, end))
            self._steps.append(
                [
                    ([0, *accumulate(map(layer.__getitem__, targets))], texts, targets, places)
                    for texts, targets, places in blocks[length]
                ]
            )
        self._spans.reverse()
        self._steps.reverse()
        self.total = self._steps[0][START][0][-1]

    def rank(self, word: str) -> int:
        state, index = START, 0
        for span, step in zip(self._spans, self._steps, strict=True):
            starts, _, targets, places = step[state]
            place = places[word[span]]
            index += starts[place]
            state = targets[place]
        return index

    def unrank(self, index: int) -> str:
        state, parts = START, []
        for step in self._steps:
            starts, texts, targets, _ = step[state]
            place = bisect_right(starts, index) - 1
            index -= starts[place]
            parts.append(texts[place])
            state = targets[place]
        return "".join(parts)


def _blocks(automaton: Automaton, length: int) -> list[Blocks]:
    rows = [{"": state} for state in range(len(automaton.moves))]
    for _ in range(length):
        rows = [
            {
                letter + text: end
                for letter, target in zip(automaton.alphabet, targets, strict=True)
                if target != DEAD
                for text, end in rows[target].items()
            }
            for targets in automaton.moves
        ]
    return [([*row], [*row.values()], {text: n for n, text in enumerate(row)}) for row in rows]
