"""The generating tree of a rule, walked down from the root."""

from collections import Counter
from collections.abc import Iterator
from typing import SupportsIndex

from factorfree.arguments import described, integer
from factorfree.construction.guard import jumps_within, production
from factorfree.construction.rules import Rule, as_rule, repaired
from factorfree.paths import MarkedPath, Pattern

MAX_LEVEL = 20
MAX_SURVIVOR_LEVEL = 12


def level(
    pattern: Pattern, ones: SupportsIndex, *, rule: Rule | str = repaired
) -> Iterator[MarkedPath]:
    """The marked paths that the rule builds with this number of ones.

    >>> [str(path) for path in level(Pattern(2, 1), 1)]
    ['1', '10', '01']

    A path that the rule builds twice is listed twice. The paths come one at a time, depth first,
    so that a large level needs no more memory than a small one.
    """
    chosen = as_rule(rule)
    root, last = MarkedPath(pattern, ""), integer("ones", ones, 0, MAX_LEVEL)
    return described([_walk(chosen, root, last)], f"level {ones} for {pattern}")


def _walk(rule: Rule, root: MarkedPath, ones: int) -> Iterator[MarkedPath]:
    pending = [root]
    while pending:
        path = pending.pop()
        if path.ones == ones:
            yield path
        for jump in reversed(jumps_within(path, ones)):
            pending.extend(child.path for child in reversed(production(rule, path, jump)))


def survivors(
    pattern: Pattern, ones: SupportsIndex, *, rule: Rule | str = repaired
) -> dict[str, int]:
    """The words with this number of ones that are not cancelled, in sorted order.

    Each word comes with the sum of the signs of its marked copies in the rule's tree. A correct
    rule leaves just the words that avoid the pattern, each with the sum 1.

    >>> sum(survivors(Pattern(3, 1), 5).values())
    252
    >>> sum(survivors(Pattern(3, 1), 5, rule="printed").values())
    254
    """
    net: Counter[str] = Counter()
    for path in level(pattern, integer("ones", ones, 0, MAX_SURVIVOR_LEVEL), rule=rule):
        net[path.word] += path.sign
    return {word: copies for word, copies in sorted(net.items()) if copies}
