"""Classes of words for the oracle, at sizes that reach each of its ways of working."""

from collections.abc import Iterable, Iterator
from random import Random

from factorfree import Pattern
from factorfree_proofs.claims.answers import Class, Counted, Key, moves
from factorfree_proofs.methods.sampling.paths import some_pattern
from factorfree_proofs.walks import Choose

REGIMES = {"staircase": 750, "terms": 520, "boxes": 200, "strides": 5_000, "middling": 0}
"""Each way of ranking with no whole table, and a size at which the first few words take it."""
LONGEST_SWEPT_PATTERN = 12
"""The count takes time in proportion to the pattern's length."""
MAX_LENGTH_TIMES_ZEROS = 25_000

Sampled = tuple[Pattern, Key]


def sampled_keys(
    regime: str, seed: int, named: Pattern | None, middling_classes: int
) -> Iterator[Sampled]:
    choose = Random(f"{seed} {regime}").randrange
    j, size = 3 + choose(3), REGIMES[regime] + choose(30)
    short = named if named and len(named.word) <= LONGEST_SWEPT_PATTERN else None
    small = short or Pattern(j, 2 + choose(j - 2))
    if regime == "staircase":
        # Here the closed sum is also long enough to be split in halves, several times over.
        for of in _free_and_fixed(choose, Class((small.word,)), size):
            # The first and last words, and two that run where the staircase would divide by 0.
            slopes = (small.j - 1, small.i), (small.j, small.i - 1)
            chosen = [_along(choose, of, size, *slope) for slope in slopes]
            chosen += ["0" * (of.zeros or size) + "1" * size, "1" * size]
            yield small, _with_key(choose, of, size, chosen, words=3, sizes=12)
    elif regime == "terms":
        long = Pattern(20 + choose(3), 2 + choose(3))
        for of in _free_and_fixed(choose, Class((long.word,)), size):
            chosen = [_along(choose, of, size, long.j + 1, long.i - 1)]
            yield long, _with_key(choose, of, size, chosen, words=2, sizes=6)
    elif regime == "boxes":
        whole = Class((small.word, "01" + "0" * (1 + choose(3)) + "10"))
        for of in _free_and_fixed(choose, whole, size):
            yield small, _with_key(choose, of, size, words=3, sizes=1)
    elif regime == "strides":
        whole = Class((small.word, _word(choose, "012", 3)), by_ones=False, alphabet="012")
        for of in _free_and_fixed(choose, whole, size):
            yield small, _with_key(choose, of, size, words=3, sizes=6)
    for _ in range(middling_classes if regime == "middling" else 0):
        pattern, alphabet = named or some_pattern(choose), "0123"[: 2 + choose(3)]
        others = [_word(choose, letters, 3 + choose(4)) for letters in ("01", alphabet, alphabet)]
        for whole, size in (
            (Class((pattern.word,)), pattern.j + 20 + choose(60)),
            (Class((pattern.word, others[0])), 20 + choose(20)),
            (Class((small.word, *others[1:]), False, alphabet), 30 + choose(100)),
        ):
            for of in _free_and_fixed(choose, whole, size):
                yield pattern, _with_key(choose, of, size, words=20, sizes=16)


def _free_and_fixed(choose: Choose, of: Class, size: int) -> tuple[Class, Class]:
    """By ones, with too many zeros for a quick table. By length, with few enough to count soon."""
    if of.by_ones:
        return of, of._replace(zeros=size - choose(size // 3))
    return of, of._replace(zeros=1 + choose(min(size // 2, MAX_LENGTH_TIMES_ZEROS // size)))


def _with_key(
    choose: Choose, of: Class, size: int, chosen: Iterable[str] = (), *, words: int, sizes: int
) -> Key:
    members = [*dict.fromkeys([*chosen, *(_member(choose, of, size, n) for n in range(words))])]
    spoilt = [word + "0" for word in members if of.by_ones]
    for word in members:
        place, factor = choose(len(word) + 1), of.factors[choose(len(of.factors))]
        swapped = word[:place] + word[place : place + 2][::-1] + word[place + 2 :]
        spoilt += [word[:place] + factor + word[place:], swapped]
    asked = sorted({size, *(size - choose(size) for _ in range(sizes - 1))})
    level = Counted(of, size, members, spoilt)
    return Key(of, "an independent count", level.counts, asked, [level])


def _along(choose: Choose, of: Class, size: int, ones: int, zeros: int) -> str:
    """A word whose remaining ones and zeros keep crossing the line of this ratio."""
    onward, word, (start, left, spare) = moves(of), [], of.start(size)
    while left:
        is_above = ones * (spare + (choose(7) - 3) * (not choose(4))) > zeros * left
        letter = "0" if is_above and spare and "0" in onward[start] else "1"
        start, left, spare = onward[start][letter], left - (letter == "1"), spare - (letter == "0")
        word.append(letter)
    return "".join(word) + "0" * (0 if of.zeros is None else spare)


def _word(choose: Choose, alphabet: str, length: int) -> str:
    return "".join(alphabet[choose(len(alphabet))] for _ in range(length))


def _member(choose: Choose, of: Class, size: int, kind: int) -> str:
    """A walk that keeps clear of the factors, leaning to no letter, to the last, or to the first.

    One that runs into a dead end is not a member, and still serves as a candidate.
    """
    onward, word, (start, left, zeros) = moves(of), [], of.start(size)
    while left or (zeros and (of.zeros is not None or choose(4))):
        allowed = [c for c in onward[start] if (zeros if of.is_apart(c) else left)]
        if not allowed:
            break
        lean = kind % 3 if choose(2) else 0
        if of.zeros is not None and not lean:
            # A walk that is left with one kind of letter seldom gets to the end.
            is_due = choose(left + zeros) < zeros
            allowed = [c for c in allowed if of.is_apart(c) == is_due] or allowed
        letter = allowed[(choose(len(allowed)), -1, 0)[lean]]
        is_zero = of.is_apart(letter)
        start, left, zeros = onward[start][letter], left - (not is_zero), zeros - is_zero
        word.append(letter)
    return "".join(word)
