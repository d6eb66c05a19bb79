"""How a list of words differs from a class. The list is sorted on disk, never held in memory."""

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass, field
from itertools import groupby, islice
from operator import itemgetter
from typing import BinaryIO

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


def compare_file(
    words: Words, size: int, stream: BinaryIO, name: str, show: int, column: str | None = None
) -> Comparison:
    show = integer("show", show, 0, MAX_SHOWN)
    listing = words.iterate(size)
    result, notes = Comparison(words.count(size)), list[str]()
    try:
        found = words_of(text_chunks(stream), Spelling(words, size), column, notes)
        # With no name, SQLite makes a temporary file and deletes it on closing.
        with closing(sqlite3.connect("")) as database:
            database.execute("CREATE TABLE found (line INTEGER, word TEXT)")
            result.read = database.executemany("INSERT INTO found VALUES (?, ?)", found).rowcount
            _require_the_alphabet(database, words.alphabet)
            rows = database.execute("SELECT word, line FROM found ORDER BY word, line")
            _merge(result, words, size, listing, rows, show)
            if result.missing.total and _lost_leading_zeros(database, words, size):
                result.notes.append(
                    "Likely cause: no word in the file starts with 0. A spreadsheet, or storing "
                    "words as numbers, drops leading zeros; keep the words as text."
                )
    except InvalidInput as error:
        raise InvalidInput(f"{name}: {error}") from None
    except sqlite3.Error as error:
        raise Undecided(f"could not sort {name} in a temporary file: {error}") from None
    if not result.read:
        result.notes.append(f"No word was found in {name}.")
    result.notes += notes
    return result


def _require_the_alphabet(database: sqlite3.Connection, alphabet: str) -> None:
    """A file with no word over the alphabet was not understood; it does not merely differ."""
    first = database.execute("SELECT line, word FROM found").fetchone()
    query = "SELECT 1 FROM found WHERE trim(word, ?) = ''"
    if first and not database.execute(query, [alphabet]).fetchone():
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
                kind.smallest.append((abridge(word, 200), _remark(lines, times, reason)))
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
