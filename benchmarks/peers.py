"""The oracle by length, against fte and automaton-lib.

Warm, each side has its tables. Cold, each starts from the factors, and answers one question.
"""

import os
import random
import sys
from collections.abc import Callable
from functools import partial
from itertools import islice
from typing import Any

from autolib import Automaton
from fte import RegexFormat

from factorfree import Words
from factorfree.oracle import automaton, keeping, length_family
from timing import drain, duration, heading, require_same, row, side_by_side

FACTORS, LETTERS = ("GAATTC", "GGATCC"), "ACGT"
LETTERS_A_TURN = 1_000_000


def no_11() -> Words:
    return Words.avoiding("11", by="length")


def no_sites() -> Words:
    return Words.avoiding(*FACTORS, by="length", alphabet=LETTERS)


def fte_no_11(length: int) -> Any:
    return RegexFormat("^(0|10)*1?$", length=length)


def autolib_no_sites() -> Any:
    """Its symbols are the letters' places in the alphabet."""
    anything = "(0|1|2|3)*"
    sites = "|".join("".join(str(LETTERS.index(letter)) for letter in f) for f in FACTORS)
    return Automaton(anything) - Automaton(f"{anything}({sites}){anything}")


def spelt(symbols: list[int]) -> str:
    return "".join(map(LETTERS.__getitem__, symbols))


def forget_tables() -> None:
    keeping.forget()
    automaton.automaton_avoiding.cache_clear()
    length_family.fraction.cache_clear()


def warm(ours: Callable[[], object], theirs: Callable[[], object], each: int) -> list[str]:
    """The best turn is a warm one."""
    return cells([seconds / each for seconds in side_by_side(ours, theirs)])


def cold(ours: Callable[[], object], theirs: Callable[[], object]) -> list[str]:
    return cells(side_by_side(ours, theirs, before=forget_tables))


def cells(seconds: list[float]) -> list[str]:
    ratio = seconds[1] / seconds[0]
    return [duration(seconds[0]), f"{ratio:,.0f}" if ratio >= 100 else f"{ratio:.2g}"]


def ranking(n: int) -> None:
    words, peer = no_11(), fte_no_11(n)
    stream, total = random.Random(0), words.count(n)
    ranks = [stream.randrange(total) for _ in range(LETTERS_A_TURN // n)]
    texts, data = [words.unrank(n, rank) for rank in ranks], list(map(peer.unrank, ranks))
    require_same(texts, [word.decode() for word in data])
    require_same(ranks, list(map(words.rank, texts)), list(map(peer.rank, data)))
    row(
        f"`unrank`, {n:,}",
        "fte",
        *warm(
            lambda: drain(map(partial(words.unrank, n), ranks)),
            lambda: drain(map(peer.unrank, ranks)),
            len(ranks),
        ),
        *cold(lambda: no_11().unrank(n, ranks[0]), lambda: fte_no_11(n).unrank(ranks[0])),
    )
    row(
        f"`rank`, {n:,}",
        "fte",
        *warm(
            lambda: drain(map(words.rank, texts)), lambda: drain(map(peer.rank, data)), len(ranks)
        ),
        *cold(lambda: no_11().rank(texts[0]), lambda: fte_no_11(n).rank(data[0])),
    )


def sampling(n: int) -> None:
    words, peer, stream = no_sites(), autolib_no_sites(), random.Random(0)
    draws = LETTERS_A_TURN // n // 5
    require_same(words.count(n), peer.count_words(n))
    require_same(True, spelt(peer.random_word(n, stream)) in words)
    require_same(True, [LETTERS.index(letter) for letter in words.sample(n)[0]] in peer)
    row(
        f"`sample`, {n:,}",
        "automaton-lib",
        *warm(
            lambda: words.sample(n, count=draws, seed=0),
            lambda: [peer.random_word(n, stream) for _ in range(draws)],
            draws,
        ),
        *cold(lambda: no_sites().sample(n), lambda: autolib_no_sites().random_word(n, stream)),
    )


def counting(n: int) -> None:
    words, peer = no_sites(), autolib_no_sites()
    require_same(words.count(n), peer.count_words(n))
    row(
        f"`count`, {n:,}",
        "automaton-lib",
        *warm(lambda: words.count(n), lambda: peer.count_words(n), 1),
        *cold(lambda: no_sites().count(n), lambda: autolib_no_sites().count_words(n)),
    )


def listing(n: int) -> None:
    """The peer lists the shorter words too, so the warm times are for one word."""
    words, peer = no_sites(), autolib_no_sites()
    listed = [word for size in range(8) for word in words.iterate(size)]
    require_same(listed, list(map(spelt, peer.words(7))))
    with open(os.devnull, "w") as nowhere:
        iterated, written, theirs = side_by_side(
            lambda: drain(words.iterate(n)),
            lambda: words.write(n, nowhere),
            lambda: drain(peer.words(n)),
        )
    first_words = cold(
        lambda: drain(islice(no_sites().iterate(n), 10_000)),
        lambda: drain(islice(autolib_no_sites().words(n), 10_000)),
    )
    each, theirs = 1 / words.count(n), theirs / sum(words.series(n))
    row(f"`iterate`, {n}", "automaton-lib", *cells([iterated * each, theirs]), *first_words)
    row(f"`write`, {n}", "automaton-lib", *cells([written * each, theirs]), "", "")


if __name__ == "__main__":
    # automaton-lib hands its counts over as decimal text.
    sys.set_int_max_str_digits(0)
    heading("Work, and length", "Peer", "Ours, warm", "Our speed", "Ours, cold", "Our speed")
    for benchmark, lengths in [
        (ranking, (100, 1_000, 10_000)),
        (sampling, (100, 1_000)),
        (counting, (1_000, 100_000)),
        (listing, (11,)),
    ]:
        for length in lengths:
            benchmark(length)
