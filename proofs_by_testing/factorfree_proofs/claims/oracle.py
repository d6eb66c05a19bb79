"""Each operation of the oracle, against a key of right answers."""

import random
import sys
from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from io import StringIO
from itertools import islice, zip_longest
from typing import Any, NamedTuple

import factorfree_spec as spec
from factorfree import MarkedPath, Pattern, Words
from factorfree.arguments import abridge, counted, describe
from factorfree.oracle import keeping
from factorfree.oracle.choice import pattern_of
from factorfree_proofs.claims.answers import Counted, Key, Listed
from factorfree_proofs.claims.claim import HELD, Failure, Outcome, claim
from factorfree_proofs.claims.expansions import expand, expand_in_two

MAX_TERMS_EXPANDED = 30
MAX_WORDS_ITERATED = 50

Ranked = list[tuple[str, int | None]]
"""Words that the oracle gave, each with its true rank."""


class Question(NamedTuple):
    size: int
    asked: Any
    """A word, a place or some powers; None for the size as a whole."""
    expected: Any


class Oracle:
    """The oracle for the class of a key. A long answer is asked for once, and kept."""

    def __init__(self, key: Key, pattern: Pattern) -> None:
        # Which method answers depends on what was asked before.
        keeping.forget()
        factors, by_ones, alphabet, self.zeros = key.of
        self.words = Words.avoiding(*factors, by="ones" if by_ones else "length", alphabet=alphabet)
        self._key, self._pattern = key, pattern
        self.levels = {level.size: level for level in key.levels}
        self.listings, self.sample = cache(self._listings), cache(self._sample)
        self.triangle = cache(lambda size: self.words.triangle(size))

    def _listings(self, size: int) -> list[Ranked]:
        level = self.levels[size]
        listings = [list(islice(self.words.iterate(size, zeros=self.zeros), level.listed))]
        if level.listed > level.total:
            self.words.write(size, written := StringIO(), zeros=self.zeros)
            listings.append(written.getvalue().splitlines())
        return [_ranked(level, listing) for listing in listings]

    def _sample(self, size: int) -> Ranked:
        level = self.levels[size]
        words = self.words.sample(size, count=level.sampled, seed=size, zeros=self.zeros)
        return _ranked(level, words)

    @cached_property
    def terms(self) -> list[Any]:
        return expand(self.words.generating_function(), len(self._key.counts[:MAX_TERMS_EXPANDED]))

    @cached_property
    def terms_in_two(self) -> dict[tuple[int, int], Any]:
        return expand_in_two(self.words.generating_function(zeros=True), max(self.levels))

    def judge_by_size(self, what: str, expected: list[int], actual: list[int]) -> Outcome:
        """From the first difference on, since a long list is abridged."""
        pairs = enumerate(zip_longest(expected, actual))
        n = next((n for n, (right, term) in pairs if right != term), 0)
        return self.judge(f"{what} from size {n}", expected[n:], actual[n:])

    def judge(self, what: str, expected: object, actual: object, word: str = "") -> Outcome:
        if actual == expected:
            return HELD
        fixed = "" if self.zeros is None else f" with zeros={self.zeros}"
        asked = f"{what} {abridge(word)}".rstrip() + fixed
        return Failure(
            expected=f"{asked}: {_shown(expected)}, by {self._key.source}",
            actual=f"{_shown(actual)}, from {self.words!r}",
            path=MarkedPath(self._pattern, word) if spec.is_in_f(word) else None,
        )


def candidates(key: Key) -> Iterator[Question]:
    for level in key.levels if key.of.zeros is None else ():
        for word in dict.fromkeys(level.candidates()):
            yield Question(level.size, word, level.has(word))


def sizes(key: Key) -> Iterator[Question]:
    return (Question(size, None, key.counts[: size + 1]) for size in key.sizes)


def entries(key: Key) -> Iterator[Question]:
    """Each entry that is known, in each triangle that ends in a known row."""
    known = [level for level in key.levels if level.row]
    for last in known:
        yield Question(last.size, None, list(range(1, last.size + 2)))
        for level in (level for level in known if level.size <= last.size):
            yield from (Question(last.size, (level.size, m), n) for m, n in enumerate(level.row))


def places(key: Key) -> Iterator[Question]:
    for level in key.levels:
        length = min(level.listed, level.total)
        yield from (Question(level.size, place, length) for place in (*range(length), None))


def members(key: Key) -> Iterator[Question]:
    for level in key.levels:
        yield from (Question(level.size, *ranked) for ranked in _ranked(level, level.members))


def few_words(key: Key) -> Iterator[Question]:
    """Some members, and words a letter away; each with its rank, and the number of members."""
    for level in key.levels:
        yield Question(level.size, None, (min(level.listed, MAX_WORDS_ITERATED), level.total))
        few = level.members[:: -(len(level.members) // 3 + 1)]
        near = (w for word in few for w in (word, f"0{word}", word.replace("0", "", 1), f"{word}1"))
        for word, rank in _ranked(level, [*dict.fromkeys(near)]):
            yield Question(level.size, word, (rank, level.total))


def draws(key: Key) -> Iterator[Question]:
    """Each rank that the seeded stream gives, with the turns at which it does."""
    for level in (level for level in key.levels if level.total):
        stream, turns = random.Random(level.size), dict[int, list[int]]()
        for turn in range(level.sampled):
            turns.setdefault(stream.randrange(level.total), []).append(turn)
        yield Question(level.size, None, level.sampled)
        yield from (Question(level.size, when, rank) for rank, when in turns.items())


def powers(key: Key) -> Iterator[Question]:
    if key.of.zeros is None and (not key.of.by_ones or pattern_of(key.of.factors)):
        counts = key.counts[:MAX_TERMS_EXPANDED]
        yield Question(0, None, len(counts))
        yield from (Question(size, size, count) for size, count in enumerate(counts))
    for level in (level for level in key.levels if level.row and key.of.alphabet == "01"):
        n = level.size
        # Rows by length reach the words with more zeros than ones, and rows by ones go further.
        by_length, by_ones = (
            (level.row_by_length(), level.row) if key.of.by_ones else (level.row, [])
        )
        cells = {(n - zeros, zeros): count for zeros, count in enumerate(by_length)}
        cells |= {(n, zeros): count for zeros, count in enumerate(by_ones)}
        yield from (Question(n, *cell) for cell in cells.items())


@claim(over=candidates)
def oracle_membership(oracle: Oracle, question: Question) -> Outcome:
    """The test `word in words` accepts the words of the class, and refuses all others."""
    word = question.asked
    return oracle.judge("membership", question.expected, word in oracle.words, word)


@claim(over=sizes)
def oracle_count(oracle: Oracle, question: Question) -> Outcome:
    """`count` gives the number of words with so many ones, and with so many ones and zeros."""
    actual = oracle.words.count(question.size, zeros=oracle.zeros)
    return oracle.judge("count", question.expected[-1], actual)


@claim(over=sizes)
def oracle_series(oracle: Oracle, question: Question) -> Outcome:
    """`series` gives the count of each size, with any or a fixed number of zeros."""
    actual = oracle.words.series(question.size, zeros=oracle.zeros)
    return oracle.judge_by_size("series", question.expected, actual)


@claim(over=entries)
def oracle_triangle(oracle: Oracle, question: Question) -> Outcome:
    """`triangle` gives the count of each size with each number of zeros."""
    triangle = oracle.triangle(question.size)
    if question.asked is None:
        return oracle.judge_by_size("rows' lengths", question.expected, list(map(len, triangle)))
    n, zeros = question.asked
    what = f"the entry of row {n} for {counted(zeros, 'zero')}"
    return oracle.judge(what, question.expected, triangle[n][zeros])


@claim(over=places)
def oracle_list(oracle: Oracle, question: Question) -> Outcome:
    """`iterate` and `write` give each word once, in order."""
    place = question.asked
    for listing in oracle.listings(question.size):
        if place is not None and place < len(listing):
            word, rank = listing[place]
            if rank != place:
                return oracle.judge("the place in the list of", rank, place, word)
        elif len(listing) != question.expected:
            return oracle.judge("words listed", question.expected, len(listing))
    return HELD


@claim(over=members)
def oracle_rank(oracle: Oracle, question: Question) -> Outcome:
    """`rank` gives each word's place in the sorted list."""
    word = question.asked
    return oracle.judge(
        "rank", question.expected, oracle.words.rank(word, zeros=oracle.zeros), word
    )


@claim(over=members)
def oracle_unrank(oracle: Oracle, question: Question) -> Outcome:
    """`unrank` gives the word at each place in the sorted list."""
    actual = oracle.words.unrank(question.size, question.expected, zeros=oracle.zeros)
    return oracle.judge("unrank of the rank of", question.asked, actual, question.asked)


@claim(over=few_words)
def oracle_of_size(oracle: Oracle, question: Question) -> Outcome:
    """`of_size` can be measured, iterated, indexed, sliced and searched as the sorted list can."""
    words, word = oracle.words.of_size(question.size, zeros=oracle.zeros), question.asked
    if word is None:
        most, total = question.expected
        first = oracle.levels[question.size].ranks(list(islice(words, most)))
        # Python's `len` cannot give a large number, but the index from the end checks that too.
        length = len(words) if total <= sys.maxsize else total
        right = [total, *range(min(most, total))]
        return oracle.judge("the length, and the first words' ranks", right, [length, *first])
    rank, total = question.expected
    if rank is None:
        return oracle.judge("membership in the sequence of", False, word in words, word)
    part = words[rank : rank + 2 : 2]
    answers = [
        ("the index of", rank, words.index(word)),
        ("the items from each end for", [word, word], [words[rank], words[rank - total]]),
        ("the slice of just", [word], list(islice(part, 2))),
        ("the length and index in the slice of just", [1, 0], [len(part), part.index(word)]),
        ("membership in the slice before", False, word in words[:rank]),
    ]
    outcomes = (oracle.judge(*answer, word) for answer in answers)
    return next((outcome for outcome in outcomes if outcome is not HELD), HELD)


@claim(over=draws)
def oracle_sample(oracle: Oracle, question: Question) -> Outcome:
    """`sample` takes the words at a seeded stream of uniform ranks, and so is exactly uniform."""
    sample = oracle.sample(question.size)
    if question.asked is None:
        return oracle.judge("words sampled", question.expected, len(sample))
    for word, rank in (sample[turn] for turn in question.asked):
        if rank != question.expected:
            return oracle.judge("the rank of the next sample,", question.expected, rank, word)
    return HELD


@claim(over=powers)
def oracle_generating_function(oracle: Oracle, question: Question) -> Outcome:
    """Each generating function expands to the counts."""
    if question.asked is None:
        return oracle.judge("terms from x^0 up", question.expected, len(oracle.terms))
    if isinstance(question.asked, tuple):
        what = "the coefficient of x^{} y^{}".format(*question.asked)
        return oracle.judge(what, question.expected, oracle.terms_in_two[question.asked])
    return oracle.judge("the coefficient", question.expected, oracle.terms[question.size])


def _ranked(level: Listed | Counted, words: Sequence[str]) -> Ranked:
    return list(zip(words, level.ranks(words), strict=True))


def _shown(answer: object) -> str:
    if isinstance(answer, list):
        return abridge(", ".join(map(_shown, answer)), 120)
    if isinstance(answer, int) and answer.bit_length() > 200:
        return f"{describe(answer)} that ends in {abs(answer) % 10**12:012}"
    return abridge(answer, 120) if isinstance(answer, str) else describe(answer)
