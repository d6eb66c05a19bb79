"""How a list of words differs from a class. The list is sorted on disk, never held in memory."""

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass, field
from itertools import groupby, islice
from operator import itemgetter
from typing import BinaryIO

from gmpy2 import mpz

from factorfree import InvalidInput, Undecided, Words
from factorfree.arguments import abridge, describe, integer
from factorfree_proofs.workbench.word_lists.decoding import text_chunks
from factorfree_proofs.workbench.word_lists.reading import words_of
from factorfree_proofs.workbench.word_lists.spelling import Spelling

MAX_SHOWN = 1_000_000
LINES_SHOWN = 5


@dataclass
class Differences:
    """Words of one kind: how many there are, and the smallest, each with a remark."""

    total: int = 0
    smallest: list[tuple[str, str]] = field(default_factory=list)


@dataclass
class Comparison:
    size_of_class: int
    read: int = 0
    missing: Differences = field(default_factory=Differences)
    extra: Differences = field(default_factory=Differences)
    repeated: Differences = field(default_factory=Differences)
    notes: list[str] = field(default_factory=list)

    @property
    def agrees(self) -> bool:
        return not (self.missing.total or self.extra.total or self.repeated.total)

    @property
    def kinds(self) -> dict[str, Differences]:
        return {"missing": self.missing, "extra": self.extra, "repeated": self.repeated}

    def lines(self, show: int, advice: str = "") -> Iterator[str]:
        """`advice` follows each count of words that are not shown."""
        totals = ", ".join(f"{_decimal(kind.total)} {name}" for name, kind in self.kinds.items())
        verdict = "they agree" if self.agrees else totals
        yield f"words read: {self.read}; in the class: {_decimal(self.size_of_class)}; {verdict}"
        for name, kind in self.kinds.items():
            for word, remark in kind.smallest[:show]:
                shown = abridge(word, 200) if remark else word
                printable = shown if shown.isprintable() else ascii(shown)
                yield f"{name}\t{printable or 'ε'}\t{remark}".rstrip()
            if (more := kind.total - len(kind.smallest[:show])) > 0:
                yield f"{name}\t...\t{_decimal(more)} more{advice}"


def _decimal(number: int) -> str:
    """`str` refuses more than 4,300 digits."""
    return str(mpz(number))


def compare_file(
    words: Words, size: int, stream: BinaryIO, name: str, show: int, column: str | None = None
) -> Comparison:
    notes: list[str] = []

    def found() -> Iterator[tuple[int, str]]:
        try:
            read = words_of(text_chunks(stream), Spelling(words, size), column, notes)
            yield from _over_the_alphabet(read, words.alphabet)
        except InvalidInput as error:
            raise InvalidInput(f"{name}: {error}") from None

    result = compare(words, size, found(), integer("show", show, 0, MAX_SHOWN))
    if not result.read:
        result.notes.append(f"No word was found in {name}.")
    result.notes += notes
    return result


def compare(words: Words, size: int, found: Iterable[tuple[int, str]], show: int) -> Comparison:
    """`found` has each word with its line, or its place."""
    listing = words.iterate(size)
    result = Comparison(words.count(size))
    try:
        # With no name, SQLite makes a temporary file and deletes it on closing.
        with closing(sqlite3.connect("")) as database:
            database.execute("CREATE TABLE found (line INTEGER, word TEXT)")
            result.read = database.executemany("INSERT INTO found VALUES (?, ?)", found).rowcount
            rows = database.execute("SELECT word, line FROM found ORDER BY word, line")
            _merge(result, words, size, listing, rows, show)
            if result.missing.total and _lost_leading_zeros(database, words, size):
                result.notes.append(
                    "Likely cause: no word in the file starts with 0. A spreadsheet, or storing "
                    "words as numbers, drops leading zeros; keep the words as text."
                )
    except sqlite3.Error as error:
        raise Undecided(f"could not sort the words in a temporary file: {error}") from None
    return result


def _over_the_alphabet(
    found: Iterator[tuple[int, str]], alphabet: str
) -> Iterator[tuple[int, str]]:
    """A file with no word over the alphabet was not understood; it does not merely differ."""
    first = None
    for line, word in found:
        yield line, word
        if not word.strip(alphabet):
            yield from found
            return
        first = first or (line, word)
    if first:
        raise InvalidInput(
            f"line {first[0]}: {describe(first[1])} is not over the alphabet {alphabet}, and nor "
            "is any other word; check --alphabet and --column"
        )


def _merge(
    result: Comparison,
    words: Words,
    size: int,
    listing: Iterator[str],
    rows: Iterable[tuple[str, int]],
    show: int,
) -> None:
    """Walk both sorted lists. The class may be vast, so it is walked only for words to show."""
    missing, right = result.missing.smallest, 0
    expected = next(listing, None)
    for word, group in groupby(rows, itemgetter(0)):
        lines = [line for _, line in islice(group, LINES_SHOWN)]
        times = len(lines) + sum(1 for _ in group)
        while expected is not None and expected < word and len(missing) < show:
            missing.append((expected, ""))
            expected = next(listing, None)
        if word == expected:
            expected, reason = next(listing, None), None
        else:
            reason = words.why_not(word, size)
        right += reason is None
        if reason or times > 1:
            kind = result.extra if reason else result.repeated
            kind.total += 1
            if len(kind.smallest) < show:
                kind.smallest.append((word, _remark(lines, times, reason)))
    if expected is not None and len(missing) < show:
        missing += [(word, "") for word in (expected, *islice(listing, show - len(missing) - 1))]
    result.missing.total = result.size_of_class - right


def _remark(lines: list[int], times: int, reason: str | None) -> str:
    where = f"line{'s' * (times > 1)} {', '.join(map(str, lines))}"
    more = f" and {times - len(lines):,} more" if times > len(lines) else ""
    return f"{where}{more}: {reason}" if reason else where + more


def _lost_leading_zeros(database: sqlite3.Connection, words: Words, size: int) -> bool:
    smallest = next(words.iterate(size), "")
    query = "SELECT count(*), total(word GLOB '0?*') FROM found"
    read, with_leading_zero = database.execute(query).fetchone()
    is_numeric = words.alphabet.isdigit() and smallest.startswith("0") and len(smallest) > 1
    return is_numeric and read > 1 and not with_leading_zero
