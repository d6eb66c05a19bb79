"""How a list of words differs from a class. The list is sorted on disk, never held in memory."""

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing
from functools import partial
from itertools import groupby, islice
from operator import itemgetter
from typing import BinaryIO, SupportsIndex

from gmpy2 import mpz

from factorfree import InvalidInput, Undecided, Words
from factorfree.arguments import abridge, integer
from factorfree_proofs.workbench.word_lists.decoding import text_chunks
from factorfree_proofs.workbench.word_lists.reading import words_of
from factorfree_proofs.workbench.word_lists.spelling import Spelling

MAX_SHOWN = 1_000_000
LINES_SHOWN = 5


class Comparison:
    """What a list has too few or too many of. For each kind, `show` words are kept."""

    def __init__(self, words: Words, size: int, zeros: SupportsIndex | None, show: int) -> None:
        self._listing = words.iterate(size, zeros=zeros)
        self._why_not, self._show = partial(words.why_not, size=size, zeros=zeros), show
        self.size_of_class, self.read = words.count(size, zeros=zeros), 0
        self.totals = {"missing": self.size_of_class, "extra": 0, "repeated": 0}
        self.remarks: dict[str, dict[str, str]] = {kind: {} for kind in self.totals}
        self.notes: list[str] = []

    @property
    def agrees(self) -> bool:
        return not any(self.totals.values())

    def lines(self, show: int, advice: str = "") -> Iterator[str]:
        """`advice` follows each count of words that are not shown."""
        # Unlike an int, an mpz prints with more than 4,300 digits.
        totals = ", ".join(f"{mpz(total)} {kind}" for kind, total in self.totals.items())
        verdict = "they agree" if self.agrees else totals
        yield f"words read: {self.read}; in the class: {mpz(self.size_of_class)}; {verdict}"
        for kind, remarks in self.remarks.items():
            for word, remark in islice(remarks.items(), show):
                shown = abridge(word, 200) if remark else word
                printable = shown if shown.isprintable() else ascii(shown)
                yield f"{kind}\t{printable or 'ε'}\t{remark}".rstrip()
            if more := self.totals[kind] - min(len(remarks), show):
                yield f"{kind}\t...\t{mpz(more)} more{advice}"

    def take(self, found: Iterable[tuple[int, str]]) -> None:
        """`found` is the whole list, and has each word with its line, or its place."""
        try:
            # With no name, SQLite makes a temporary file and deletes it on closing.
            with closing(sqlite3.connect("")) as database:
                database.execute("CREATE TABLE found (line INTEGER, word TEXT)")
                self.read = database.executemany("INSERT INTO found VALUES (?, ?)", found).rowcount
                self._merge(database.execute("SELECT word, line FROM found ORDER BY word, line"))
                self._note_lost_zeros(database)
        except sqlite3.Error as error:
            raise Undecided(f"could not sort the words in a temporary file: {error}") from None

    def _merge(self, rows: Iterable[tuple[str, int]]) -> None:
        """Walk both sorted lists. The class may be vast, so it is walked only for words to show."""
        missing, expected, right = self.remarks["missing"], next(self._listing, None), 0
        for word, group in groupby(rows, itemgetter(0)):
            lines = [line for _, line in islice(group, LINES_SHOWN)]
            times = len(lines) if len(lines) < LINES_SHOWN else LINES_SHOWN + sum(1 for _ in group)
            while expected is not None and expected < word and len(missing) < self._show:
                missing[expected], expected = "", next(self._listing, None)
            if word == expected:
                expected, reason = next(self._listing, None), None
            else:
                reason = self._why_not(word)
            right += reason is None
            if reason or times > 1:
                kind = "extra" if reason else "repeated"
                self.totals[kind] += 1
                if self.totals[kind] <= self._show:
                    self.remarks[kind][word] = _remark(lines, times, reason)
        while expected is not None and len(missing) < self._show:
            missing[expected], expected = "", next(self._listing, None)
        self.totals["missing"] -= right

    def _note_lost_zeros(self, database: sqlite3.Connection) -> None:
        """Only if a missing word starts with 0, and the list has other numerals, but none such."""
        first = next(iter(self.remarks["missing"]), "")
        has_others = self.totals["extra"] or self.totals["repeated"]
        query = "SELECT 1 FROM found WHERE word GLOB '0?*' OR word GLOB '*[^0-9]*'"
        if first[:-1].startswith("0") and has_others and not database.execute(query).fetchone():
            self.notes.append(
                "No word in the file starts with 0. If the words were stored as numbers, which "
                "drops leading zeros, keep them as text."
            )


def compare_file(
    words: Words,
    size: int,
    stream: BinaryIO,
    name: str,
    show: int,
    column: str | None = None,
    zeros: int | None = None,
) -> Comparison:
    result = Comparison(words, size, zeros, integer("show", show, 0, MAX_SHOWN))
    try:
        result.take(words_of(text_chunks(stream), Spelling(words, size), column, result.notes))
    except InvalidInput as error:
        raise InvalidInput(f"{name}: {error}") from None
    if not result.read:
        result.notes.append(f"No word was found in {name}.")
    return result


def _remark(lines: list[int], times: int, reason: str | None) -> str:
    where = f"line{'s' * (times > 1)} {', '.join(map(str, lines))}"
    more = f" and {times - len(lines):,} more" if times > len(lines) else ""
    return f"{where}{more}: {reason}" if reason else where + more
