"""Classes of words for the oracle, at sizes that reach each of its ways of working."""

from collections.abc import Iterator
from itertools import count

from factorfree import Pattern
from factorfree.oracle import factor_family
from factorfree_proofs.claims.answers import Class, Counted, Key, moves
from factorfree_proofs.methods.sampling import tapes
from factorfree_proofs.methods.sampling.jobs import some_pattern
from factorfree_proofs.walks import Choose

REGIMES = ("past the table", "past the layers", "past the sweep", "middling")
MIDDLING_CLASSES = 8
"""Of each of the three kinds."""
LONGEST_SWEPT_PATTERN = 12
"""The count takes time in proportion to the pattern's length."""

Sampled = tuple[Pattern, Class, Key]


def sampled_keys(regime: str, seed: int, named: Pattern | None) -> Iterator[Sampled]:
    from factorfree.oracle.pattern_family import MAX_TABULATED_ONES

    choose = tapes.choices(seed, regime)
    j = 3 + choose(3)
    short = named if named and len(named.word) <= LONGEST_SWEPT_PATTERN else None
    small = short or Pattern(j, 2 + choose(j - 2))
    if regime == "past the table":
        # Here the closed sum is also long enough to be split in halves, several times over.
        size = MAX_TABULATED_ONES + 1 + choose(30)
        yield small, *_with_key(choose, Class((small.word,)), size, words=3, sizes=12)
    elif regime == "past the layers":
        of = Class((small.word, "01" + "0" * (1 + choose(3)) + "10"))
        family = factor_family.FactorFamily(of.factors, of.alphabet, by_ones=True)
        size = next(
            n for n in count() if family.table_bytes(n) > factor_family.MAX_BYTES_HELD_WHOLE
        )
        yield small, *_with_key(choose, of, size, words=2, sizes=1)
    elif regime == "past the sweep":
        of = Class((small.word, _word(choose, "012", 3)), by_ones=False, alphabet="012")
        size = factor_family.LONG_ENOUGH_FOR_FORMULA + 100 + choose(1_000)
        yield small, *_with_key(choose, of, size, words=3, sizes=6)
    for _ in range(MIDDLING_CLASSES if regime == "middling" else 0):
        pattern, alphabet = named or some_pattern(choose), "0123"[: 2 + choose(3)]
        others = [_word(choose, letters, 3 + choose(4)) for letters in ("01", alphabet, alphabet)]
        for of, size in (
            (Class((pattern.word,)), pattern.j + 20 + choose(60)),
            (Class((pattern.word, others[0])), 20 + choose(20)),
            (Class((small.word, *others[1:]), False, alphabet), 30 + choose(100)),
        ):
            yield pattern, *_with_key(choose, of, size, words=20, sizes=16)


def _with_key(choose: Choose, of: Class, size: int, *, words: int, sizes: int) -> tuple[Class, Key]:
    members = list(dict.fromkeys(_member(choose, of, size, kind) for kind in range(words)))
    spoilt = [word + "0" for word in members if of.by_ones]
    for word in members:
        place, factor = choose(len(word) + 1), of.factors[choose(len(of.factors))]
        swapped = word[:place] + word[place : place + 2][::-1] + word[place + 2 :]
        spoilt += [word[:place] + factor + word[place:], swapped]
    asked = sorted({size, *(size - choose(size) for _ in range(sizes - 1))})
    level = Counted(of, size, members, spoilt, asked)
    return of, Key("an independent count", level.counts, asked, [level])


def _word(choose: Choose, alphabet: str, length: int) -> str:
    return "".join(alphabet[choose(len(alphabet))] for _ in range(length))


def _member(choose: Choose, of: Class, size: int, kind: int) -> str:
    """A walk that keeps clear of the factors, leaning to no letter, to the last, or to the first.

    One that runs into a dead end is not a member, and still serves as a candidate.
    """
    onward, start, word = moves(of), "", []
    left, zeros = size, size * of.by_ones
    while left or (zeros and choose(4)):
        allowed = [c for c in onward[start] if (zeros if of.by_ones and c == "0" else left)]
        if not allowed:
            break
        lean = kind % 3 if choose(2) else 0
        letter = allowed[(choose(len(allowed)), -1, 0)[lean]]
        is_zero = of.by_ones and letter == "0"
        start, left, zeros = onward[start][letter], left - (not is_zero), zeros - is_zero
        word.append(letter)
    return "".join(word)
