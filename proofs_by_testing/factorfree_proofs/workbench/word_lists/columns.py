"""Decides where in a table's rows the words are."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from factorfree import InvalidInput
from factorfree.arguments import abridge, describe
from factorfree_proofs.workbench.word_lists.spelling import Spelling, names_words, unreadable

SAMPLED_ROWS = 50


class Row(NamedTuple):
    line: int
    cells: list[str]


class Table(NamedTuple):
    names: list[str] | None
    rows: Iterator[Row]
    delimiter: str = ", "
    may_run_on: bool = False
    """Whether the rows may be one sequence of words, folded into lines."""
    is_the_column: bool = False
    """Whether the column that was asked for has been taken out already."""


def is_index(cell: str) -> bool:
    return bool(re.fullmatch("0|[1-9][0-9]{0,17}", cell))


def column_number(column: str | None) -> int | None:
    """Columns count from 1. So 0 can only be a name, which pandas gives."""
    return int(column) - 1 if column and column != "0" and is_index(column) else None


def place_of(column: str, names: Sequence[str]) -> int | None:
    for same in str.strip, lambda name: name.strip().casefold():
        if same(column) in (spelt := list(map(same, names))):
            return spelt.index(same(column))
    return None


def named_column(names: Sequence[str], column: str | None, line: int = 1) -> int | None:
    if column is None:
        places = [place for place, name in enumerate(names) if names_words(name)]
        exact = [place for place in places if names[place].lower() in ("word", "words", "string")]
        return exact[0] if exact else places[0] if len(places) == 1 else None
    number = column_number(column)
    place = place_of(column, names) if number is None else number
    if place is None or (names and place >= len(names)):
        raise no_such_column(line, column, names)
    return place


def no_such_column(line: int, column: str, names: Sequence[str]) -> InvalidInput:
    known = f"the columns are {abridge(', '.join(names), 200)}" if names else "none has a name"
    return InvalidInput(f"line {line}: the file has no column {describe(column)}; {known}")


def words_in(
    table: Table, spelling: Spelling, column: str | None, note: Callable[[str], None]
) -> Iterator[tuple[int, str]]:
    column = None if table.is_the_column else column
    sample = list(islice(table.rows, SAMPLED_ROWS))
    if not sample:
        return
    for line, cells in sample:
        if spelling.outside_alphabet(".") and set(cells) <= {"..", "...", "\u2026"}:
            raise unreadable(line, cells[0])
    rows = chain(sample, table.rows)
    if column is None and table.may_run_on and _is_run_of_words(sample, spelling):
        for line, cells in rows:
            yield from ((line, spelling.word(line, [cell])) for cell in cells)
        return
    start, is_single = _choose(table.names or [], sample, spelling, column, note)
    for line, cells in rows:
        if not is_single:
            yield line, spelling.word(line, cells[start:] if start else cells, table.delimiter)
        elif start < len(cells) or (table.names and spelling.expects_empty_word):
            yield line, spelling.word(line, cells[start : start + 1])
        else:
            raise InvalidInput(f"line {line}: there is nothing in column {start + 1}, the word's")


def _mostly_words(cells: Sequence[str], spelling: Spelling) -> bool:
    return 2 * sum(map(spelling.is_likely_word, cells)) > len(cells)


def _is_run_of_words(sample: list[Row], spelling: Spelling) -> bool:
    return len(sample[0].cells) > 1 and _mostly_words(sample[0].cells[:SAMPLED_ROWS], spelling)


def _choose(
    names: list[str],
    sample: list[Row],
    spelling: Spelling,
    column: str | None,
    note: Callable[[str], None],
) -> tuple[int, bool]:
    """The first column of the word, and whether it is the only one."""
    named = named_column(names, column, sample[0].line)
    if column is not None and named is not None:
        return named, True
    start = int(_has_index(names, sample, spelling))
    rests = [row.cells[start:] for row in sample]
    width = max(map(len, rests))
    is_by_letter = all(len(rest) < 2 or spelling.letters(rest) is not None for rest in rests)
    if named is not None and not (is_by_letter and width in spelling.lengths and width > 1):
        return named, True
    if width < 2 or (is_by_letter and (not names or width in spelling.lengths)):
        return start, False
    if not names and len({len(rest) for rest in rests}) > 1:
        return start, False
    places = [
        place
        for place in range(start, start + min(width, SAMPLED_ROWS))
        if _mostly_words([(row.cells[place:] or [""])[0] for row in sample], spelling)
    ]
    if len(places) == 1 and (names or len(sample) > 1):
        note(
            f"The words were taken from column {places[0] + 1}, the only one that looks like them."
        )
        return places[0], True
    if names:
        shown = abridge(", ".join(filter(None, names)), 200)
        problem = f"cannot tell which of the columns {shown} has the words; give --column"
        raise InvalidInput(f"line {sample[0].line}: {problem}")
    return start, False


def _has_index(names: list[str], sample: list[Row], spelling: Spelling) -> bool:
    if len(names) > 1 and names[0] in ("", "Unnamed: 0"):
        return True
    firsts = [row.cells[0] for row in sample]
    if not all(len(row.cells) > 1 and is_index(row.cells[0]) for row in sample):
        return False
    if firsts != ["0"] and not len(set(firsts)) == len(firsts) > 1:
        return False
    width = max(len(row.cells) for row in sample)
    if all(spelling.letters(row.cells) is not None for row in sample):
        # The column could be each word's first letter.
        if len(spelling.lengths) == 1:
            return width - 1 in spelling.lengths and (len(sample) > 1 or bool(names))
        return any(first not in spelling.alphabet for first in firsts)
    seconds = [row.cells[1] for row in sample]
    return not _mostly_words(firsts, spelling) or _mostly_words(seconds, spelling)
