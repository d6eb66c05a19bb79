"""The generating tree of a rule, walked down from the root."""

from collections import Counter
from collections.abc import Iterator
from typing import SupportsIndex

from factorfree.arguments import described, integer, require
from factorfree.construction.guard import jumps_within, production
from factorfree.construction.rules import Rule, repaired
from factorfree.paths import MarkedPath, Pattern

MAX_LEVEL = 20
MAX_SURVIVOR_LEVEL = 12


def level(pattern: Pattern, ones: SupportsIndex, *, rule: Rule = repaired) -> Iterator[MarkedPath]:
    """The nodes of one level, repeats kept, depth first and in constant memory.

    >>> [str(path) for path in level(Pattern(2, 1), 1)]
    ['1', '10', '01']
    """
    require("rule", rule, Rule)
    root, last = MarkedPath(pattern, ""), integer("ones", ones, 0, MAX_LEVEL)
    return described([_walk(rule, root, last)], f"level {ones} for {pattern}")


def _walk(rule: Rule, root: MarkedPath, ones: int) -> Iterator[MarkedPath]:
    pending = [root]
    while pending:
        path = pending.pop()
        if path.ones == ones:
            yield path
        for jump in reversed(jumps_within(path, ones)):
            pending.extend(child.path for child in reversed(production(rule, path, jump)))


def survivors(pattern: Pattern, ones: SupportsIndex, *, rule: Rule = repaired) -> dict[str, int]:
    """The words that annihilation leaves, in order, each with its signed number of copies.

    >>> from factorfree import printed
    >>> sum(survivors(Pattern(3, 1), 5).values())
    252
    >>> sum(survivors(Pattern(3, 1), 5, rule=printed).values())
    254
    """
    net: Counter[str] = Counter()
    for path in level(pattern, integer("ones", ones, 0, MAX_SURVIVOR_LEVEL), rule=rule):
        net[path.word] += path.sign
    return {word: copies for word, copies in sorted(net.items()) if copies}
