"""Ranking in a box: a walk along the word that adds up the words which it passes over."""

from factorfree.oracle.automaton import START, Automaton
from factorfree.oracle.boxes import Box


class BoxRanker:
    """Keeps every `stride`th layer. Once a word's other letters are spent, only zeros follow."""

    def __init__(self, automaton: Automaton, box: Box, stride: int) -> None:
        self._box, self._stride, self._kept = box, stride, []
        for t, layer in enumerate(box.layers()):
            self._kept += [layer] * (t % stride == 0)
        self.total = layer[START][0]
        alphabet, moves, _ = automaton
        spent = [int(letter != "0") for letter in alphabet]
        self._steps = [[*zip(alphabet, row, spent, strict=True)] for row in moves]

    def rank(self, word: str) -> int:
        _, others, zeros, is_exact = self._box
        next_layer, state, stem = self._box.walk(self._kept, self._stride), START, word.rstrip("0")
        index = 0 if is_exact else len(word) - len(stem)
        for due in stem:
            for letter, target, spent in self._steps[state]:
                if letter == due:
                    break
                if spent or zeros:
                    layer, low = next_layer(others, zeros)
                    index += layer[target][others - spent - low]
            state, others, zeros = target, others - spent, zeros + spent - 1
        return index

    def unrank(self, index: int) -> str:
        _, others, zeros, is_exact = self._box
        next_layer, state, letters = self._box.walk(self._kept, self._stride), START, []
        while others:
            layer, low = next_layer(others, zeros)
            for letter, target, spent in self._steps[state]:
                if spent or zeros:
                    if index < (ways := layer[target][others - spent - low]):
                        letters.append(letter)
                        break
                    index -= ways
            state, others, zeros = target, others - spent, zeros + spent - 1
        return "".join(letters) + "0" * (zeros if is_exact else index)
