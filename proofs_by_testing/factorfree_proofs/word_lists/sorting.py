"""Keeps a list of words in a temporary file, and gives it back as it came or in order.

It is a merge sort that moves many words at a time: a run is as many words as are sorted in memory,
and it is stored in pages.
"""

import heapq
import marshal
import sqlite3
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from typing import Any

from factorfree import Undecided

RUN_BYTES = 1 << 21
PAGE_BYTES = 1 << 15
RUNS_MERGED_AT_ONCE = 64
BYTES_OF_AN_EMPTY_WORD = 64

Stretch = tuple[int, list[str]]
"""A line's number, and the words of that line and of the next ones, one to each."""

_Packed = str | list[str]


def words_in_a_page(length: int) -> int:
    return 1 + PAGE_BYTES // (BYTES_OF_AN_EMPTY_WORD + length)


@contextmanager
def stored(stretches: Iterable[Stretch]) -> Iterator["StoredList"]:
    try:
        # With no name, SQLite makes a temporary file and deletes it on closing.
        with closing(sqlite3.connect("")) as database:
            yield StoredList(database, stretches)
    except sqlite3.Error as error:
        raise Undecided(f"could not sort the words in a temporary file: {error}") from None


class StoredList:
    """It counts its `words`, and about how many `characters` they take."""

    def __init__(self, database: sqlite3.Connection, stretches: Iterable[Stretch]) -> None:
        self._database, self._records = database, 0
        database.execute("PRAGMA page_size = 65536")
        database.execute("CREATE TABLE records (number INTEGER PRIMARY KEY, content BLOB)")
        self.words = self.characters = 0
        self._as_given: list[int] = []
        self._runs: list[range] = []
        self._take(stretches)
        while len(self._runs) > RUNS_MERGED_AT_ONCE:
            self._merge_oldest_runs()

    def as_given(self) -> Iterator[Stretch]:
        for record in self._as_given:
            for line, packed in self._read(record):
                yield line, _unpacked(packed)

    def in_order(self) -> Iterator[list[str]]:
        """Sorted batches, none empty. A repeated word comes at least twice, all in one batch."""
        return filter(None, _merged(list(map(self._pages_of, self._runs))))

    def _take(self, stretches: Iterable[Stretch]) -> None:
        given: list[tuple[int, _Packed]] = []
        run: list[str] = []
        room = RUN_BYTES
        for line, words in stretches:
            packed = _packed(words)
            given.append((line, packed))
            run += words
            characters = len(packed) if isinstance(packed, str) else sum(map(len, words))
            self.characters += characters
            room -= characters + BYTES_OF_AN_EMPTY_WORD * len(words)
            if room <= 0:
                self._add_run(given, run)
                given, run, room = [], [], RUN_BYTES
        self._add_run(given, run)

    def _add_run(self, given: list[tuple[int, _Packed]], run: list[str]) -> None:
        self.words += len(run)
        self._as_given.append(self._write(given))
        run.sort()
        self._runs.append(self._write_pages([run]))

    def _merge_oldest_runs(self) -> None:
        many = min(RUNS_MERGED_AT_ONCE, len(self._runs) - RUNS_MERGED_AT_ONCE + 1)
        oldest, self._runs = self._runs[:many], self._runs[many:]
        self._runs.append(self._write_pages(_merged(list(map(self._pages_of, oldest)))))
        freed = ((run.start, run.stop) for run in oldest)
        self._database.executemany("DELETE FROM records WHERE ? <= number AND number < ?", freed)

    def _write_pages(self, batches: Iterable[list[str]]) -> range:
        first = self._records
        for words in filter(None, batches):
            many = words_in_a_page(len("".join(words)) // len(words))
            for start in range(0, len(words), many):
                self._write(_packed(words[start : start + many]))
        return range(first, self._records)

    def _pages_of(self, run: range) -> Iterator[list[str]]:
        return map(_unpacked, map(self._read, run))

    def _write(self, content: _Packed | list[tuple[int, _Packed]]) -> int:
        record = self._records
        self._database.execute(
            "INSERT INTO records VALUES (?, ?)", (record, marshal.dumps(content))
        )
        self._records += 1
        return record

    def _read(self, record: int) -> Any:
        rows = self._database.execute("SELECT content FROM records WHERE number = ?", (record,))
        return marshal.loads(rows.fetchone()[0])


def _packed(words: list[str]) -> _Packed:
    """One text is stored far faster than many, but it will not do if a word has a line end."""
    text = "\n".join(words)
    # marshal takes no subclass of str, which a quoted word is.
    return text if text.count("\n") == len(words) - 1 else list(map(str, words))


def _unpacked(packed: _Packed) -> list[str]:
    return packed.split("\n") if isinstance(packed, str) else packed


def _merged(runs: list[Iterator[list[str]]]) -> Iterator[list[str]]:
    """Pages are taken in the order of their first words, so nothing before one is still to come.

    What must wait for later pages is about a page of each run.
    """
    held: list[str] = []
    for taken, page in enumerate(heapq.merge(*runs), 1):
        held += page
        if taken % len(runs) == 0:
            held.sort()
            start, end = bisect_left(held, page[0]), bisect_right(held, page[0])
            yield held[:start]
            # Two copies show that a word is repeated, and more could fill the memory.
            del held[: max(start, end - 2)]
    yield sorted(held)
