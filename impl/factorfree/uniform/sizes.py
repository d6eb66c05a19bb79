"""The number of nodes on a level, so that one too large can be refused at once."""

from collections import Counter
from functools import cache


def level_size(factors: tuple[str, ...], ones: int) -> int:
    """Each occurrence in a word doubles its nodes.

    >>> level_size(("11",), 2)
    16
    """
    short = tuple(factor for factor in factors if len(factor) <= 2 * ones)
    starts = {"", *(factor[:n] for factor in short for n in range(len(factor)))}

    @cache
    def onward(read: str) -> tuple[str, int]:
        start = next(read[n:] for n in range(len(read) + 1) if read[n:] in starts)
        return start, 2 if read.endswith(short) else 1

    layer, total = Counter({("", 0): 1}), 0
    for length in range(2 * ones + 1):
        above, layer = layer, Counter()
        for (start, used), ways in above.items():
            total += ways * (used == ones)
            for letter in "0" * (length - used < ones) + "1" * (used < ones):
                after, copies = onward(start + letter)
                layer[after, used + int(letter)] += ways * copies
    return total
