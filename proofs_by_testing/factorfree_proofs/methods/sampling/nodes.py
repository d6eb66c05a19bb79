"""Random sets of factors, with words and nodes of their tree."""

from collections.abc import Callable
from enum import Enum, auto
from typing import NamedTuple

from factorfree import Pattern
from factorfree.uniform import Tree
from factorfree_proofs.methods.sampling.search import Drawn, shrink
from factorfree_proofs.walks import Choose, some_path

MAX_LETTERS = 80
MAX_CLUSTER_LETTERS = 7
"""A parent's children are listed up to the jump that a cluster makes."""
MAX_OCCURRENCES = 2
"""Each copy of a word is traced to the root."""


class Place(NamedTuple):
    factors: tuple[str, ...]
    node: str


class Nodes(Enum):
    """The kind of node that a claim needs."""

    ANY = auto()
    WORDS = auto()
    OF_ONE_PATTERN = auto()

    def draw(self, choose: Choose) -> Place:
        letters = 4 + choose(MAX_LETTERS - 3)
        if self is Nodes.OF_ONE_PATTERN:
            j = 2 + choose(10)
            pattern = Pattern(j, 1 + choose(j - 1))
            path = some_path(choose, pattern, letters, delta=bool(choose(2)))
            return Place((pattern.word,), str(path))
        lengths = (1 + max(choose(4), choose(4)) for _ in range(1 + choose(3)))
        factors = Tree(["".join(str(choose(2)) for _ in range(n)) for n in lengths]).factors
        some = some_word if self is Nodes.WORDS else some_node
        return Place(factors, some(choose, factors, letters))

    def size(self, case: Place) -> tuple[int, int, int, Place]:
        return case.node.count("1"), len(case.node), len("".join(case.factors)), case

    def shrink(self, failure: Drawn[Place], improves: Callable[[Place], bool]) -> None:
        shrink(self.draw, failure, improves)


def some_word(choose: Choose, factors: tuple[str, ...], letters: int) -> str:
    """A word of F with few occurrences, or none."""
    word, best, spare = "", "", choose(MAX_OCCURRENCES + 1)
    while len(word) < letters:
        allowed = [c for c in "01" if spare or not (word + c).endswith(factors)]
        if not allowed:
            break
        word += _next_letter(choose, word, allowed)
        spare -= word.endswith(factors)
        best = word if 2 * word.count("1") >= len(word) else best
    return best


def some_node(choose: Choose, factors: tuple[str, ...], letters: int) -> str:
    """Its sinks, if it has any, may come anywhere, and its marks often overlap."""
    word = ""
    while len(word) < letters // 2 or 2 * word.count("1") < len(word):
        is_planted = len(word) < letters // 2 and not choose(4)
        word += (
            factors[choose(len(factors))] if is_planted else _next_letter(choose, word, ["0", "1"])
        )
        if len(word) >= letters:
            word += "1" * (len(word) - 2 * word.count("1"))
    opens, closes, cluster_start, cluster_end = set(), set(), 0, 0
    for start in range(len(word)):
        cluster_start = start if start >= cluster_end else cluster_start
        for end in (start + len(factor) for factor in factors if word.startswith(factor, start)):
            if end - cluster_start <= MAX_CLUSTER_LETTERS and choose(3):
                opens.add(start)
                closes.add(end - 1)
                cluster_end = end
    return "".join("[" * (n in opens) + c + "]" * (n in closes) for n, c in enumerate(word))


def _next_letter(choose: Choose, word: str, allowed: list[str]) -> str:
    """Drawn back towards the axis from below, so that most words end in F."""
    is_low = 2 * word.count("1") < len(word)
    return allowed[-1 if is_low and not choose(3) else choose(len(allowed))]
