"""Reads lines as a table, and tells its titles and its header from its first words."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice

from factorfree import InvalidInput
from factorfree.arguments import describe
from factorfree_proofs.workbench.word_lists.brackets import MAX_ITEMS
from factorfree_proofs.workbench.word_lists.columns import (
    SAMPLED_ROWS,
    Row,
    Table,
    column_number,
    is_index,
    no_such_column,
    place_of,
)
from factorfree_proofs.workbench.word_lists.spelling import Spelling, names_words

MAX_LINE = 4 * MAX_ITEMS
MAX_HEADER_LINES = 5

_ENCLOSED = {
    '"': r'=?"[^"]*+"',
    "'": r"'[^']*+'",
    "[": r"\[[^][]*+\]",
    "(": r"\((?:[^()]|\([^()]*+\))*+\)",
    "{": r"\{[^{}]*+\}",
}


def table_of(
    chunks: Iterable[str], spelling: Spelling, column: str | None, skip: Callable[[int, str], None]
) -> Table:
    lines = _lines(chunks)
    head: list[tuple[int, str]] = []
    first_blank = None
    for number, line in lines:
        if head or line.strip():
            head.append((number, line))
        else:
            first_blank = first_blank or number
        if len(head) > SAMPLED_ROWS:
            break
    enclosed = "|".join(f for start, f in _ENCLOSED.items() if start not in spelling.alphabet)
    texts = [re.sub(enclosed or "(?!)", "_", line) for _, line in head if line.strip()]
    delimiter = _delimiter(texts, spelling)
    lines = chain(head, lines)
    rows = (
        _delimited(lines, delimiter, spelling) if delimiter else _spaced(lines, enclosed, spelling)
    )
    sample = list(islice(rows, SAMPLED_ROWS))
    names, titles = _header(sample, spelling, column, is_spaced=not delimiter)
    for row in sample[:titles]:
        skip(row.line, (delimiter or " ").join(row.cells))
    data = sample[titles:]
    # The empty word is printed as an empty line.
    blank = first_blank or next((number for number, line in head if not line.strip()), None)
    if spelling.expects_empty_word and blank and not data:
        data = [Row(blank, [""])]
    is_folded = all(text.rstrip().endswith(",") for text in texts[titles:-1])
    return Table(names, chain(data, rows), delimiter or " ", may_run_on=is_folded and not names)


def _lines(chunks: Iterable[str]) -> Iterator[tuple[int, str]]:
    rest, done = "", 0
    for chunk in chunks:
        *lines, rest = (rest + chunk).split("\n")
        yield from enumerate(lines, done + 1)
        done += len(lines)
        if len(rest) > MAX_LINE:
            raise InvalidInput(f"line {done + 1} is past the limit of {MAX_LINE:,} characters")
    if rest:
        yield done + 1, rest


def _delimiter(texts: list[str], spelling: Spelling) -> str:
    """The one that most lines have; none means spaces."""
    lines_with = {
        delimiter: sum(
            delimiter in (text.rstrip() if delimiter == "\t" else text) for text in texts
        )
        for delimiter in spelling.outside_alphabet("\t;|,")
    }
    best = max(lines_with, key=lines_with.__getitem__)
    return best if 2 * lines_with[best] >= len(texts) > 0 else ""


def _kept(cells: list[str], spelling: Spelling) -> list[str]:
    """Without empty cells at the end. A spreadsheet writes an empty row as "", or as commas."""
    if cells and cells[-1].isalnum():
        return cells
    is_empty_word = spelling.expects_empty_word and cells in ([""], ['""'], ["''"], ["[]"], ["()"])
    while cells and not is_empty_word and not spelling.pieces(cells[-1]):
        cells.pop()
    return cells


def _spaced(lines: Iterable[tuple[int, str]], enclosed: str, spelling: Spelling) -> Iterator[Row]:
    field, alphabet = re.compile(rf"(?:{enclosed or '(?!)'}|\S)+"), spelling.alphabet
    for number, line in lines:
        if line and not line.strip(alphabet):
            yield Row(number, [line])
        elif cells := _kept(field.findall(line), spelling):
            yield Row(number, [_unquoted(cell, alphabet) for cell in cells])


def _unquoted(cell: str, alphabet: str) -> str:
    return cell[1:-1] if re.fullmatch('"[^"]*"', cell) and '"' not in alphabet else cell


def _delimited(
    lines: Iterator[tuple[int, str]], delimiter: str, spelling: Spelling
) -> Iterator[Row]:
    numbers: list[int] = []

    def texts() -> Iterator[str]:
        for number, line in lines:
            numbers.append(number)
            # A Markdown table has a bar at each end.
            yield line.strip().removeprefix("|") if delimiter == "|" else line.strip(" ") + "\n"

    quote = spelling.outside_alphabet('"') or None
    rows = csv.reader(
        texts(), delimiter=delimiter, quotechar=quote, skipinitialspace=True, strict=True
    )
    try:
        for row in rows:
            if cells := _kept([cell.strip() for cell in row], spelling):
                yield Row(numbers[0], cells)
            numbers.clear()
    except csv.Error as error:
        raise InvalidInput(f"line {numbers[0]}: cannot read the row: {error}") from None


def _header(
    sample: list[Row], spelling: Spelling, column: str | None, *, is_spaced: bool
) -> tuple[list[str] | None, int]:
    """The columns' names, and how many rows come before the words."""
    for n, (line, cells) in enumerate(sample):
        below = [row.cells for row in sample[n + 1 :]]
        names = cells
        # Neither R nor pandas prints a name over the index.
        if _is_indexed(below, len(cells), spelling) and (is_spaced or not is_index(cells[0])):
            names = ["", *cells]
        if column is not None and column_number(column) is None:
            is_header = place_of(column, cells) is not None
        else:
            is_header = _is_header(names, below, spelling, is_spaced)
        if is_header:
            return names, n + 1
        text = " ".join(cells).strip()
        is_row_of_table = (
            len(cells) > 1
            and {len(row) for row in below[:3]} == {len(cells)}
            and not all(spelling.is_surely_name(" ".join(row)) for row in below)
        )
        if is_row_of_table or not spelling.is_surely_name(text):
            if column is not None and column_number(column) is None:
                raise no_such_column(line, column, cells)
            _refuse_if_in_doubt(line, cells, below, spelling)
            return None, n
        if n == MAX_HEADER_LINES or (not below and not names_words(text)):
            raise InvalidInput(
                f"line {line}: no word over the alphabet {spelling.alphabet} yet, "
                f"only text such as {describe(text)}"
            )
    return None, len(sample)


def _is_indexed(rows: list[list[str]], named: int, spelling: Spelling) -> bool:
    """Whether each row is a number of its own, and then cells for the names."""
    firsts = [row[0] for row in rows]
    if not rows or len(set(firsts)) < len(rows) or not all(map(is_index, firsts)):
        return False
    return all(len(row) == named + 1 for row in rows)


def _is_header(
    names: list[str], below: list[list[str]], spelling: Spelling, is_spaced: bool
) -> bool:
    is_over_an_index = len(names) > 1 and not names[0]
    given = names[is_over_an_index:]
    width = max(map(len, below), default=len(names))
    if len(names) < width or (is_spaced and len(names) > width):
        return False
    if given == list(map(str, range(len(given)))):
        return is_over_an_index or _are_numbers_for_names(given, below, spelling, is_spaced)
    if len(names) > 1 and any(map(names_words, given)):
        return True
    if (
        len(names) == 1
        or not below
        or not all(spelling.foreign_letters(name) for name in given if name)
    ):
        return False
    if is_over_an_index and all(row[0] for row in below):
        return True
    if all(re.fullmatch(r"[^\W\d]+\.?\d+", name) for name in given):
        return True
    columns = list(zip(names, *below, strict=False))
    over_words = [name for name, first, *_ in columns if spelling.is_likely_word(first)]
    numeric = sum(all(cell[:1].isdigit() for cell in cells) for _, *cells in columns)
    return spelling.letters(given) is None and (
        numeric > min(len(over_words), spelling.alphabet[0].isdigit())
        or all(map(spelling.is_surely_name, over_words or given))
    )


def _are_numbers_for_names(
    names: list[str], below: list[list[str]], spelling: Spelling, is_spaced: bool
) -> bool:
    """pandas names columns 0, 1, 2 and so on. That is a header only where it is no word."""
    if not below:
        return False
    if len(names) == 1:
        return 1 not in spelling.lengths and spelling.is_likely_word(below[0][0])
    foreign = spelling.outside_alphabet("".join(names))
    if is_spaced:
        return foreign == "".join(names)
    return bool(foreign) or spelling.letters(below[0]) is None


def _refuse_if_in_doubt(
    line: int, cells: list[str], below: list[list[str]], spelling: Spelling
) -> None:
    text = "".join(cells)
    is_unlike_a_word = len(text) not in spelling.lengths or len(cells) > 1
    if below and text.isalpha() and is_unlike_a_word and len(spelling.foreign_letters(text)) > 2:
        raise InvalidInput(
            f"line {line}: {describe(' '.join(cells))} could be a header or a wrong word; if it "
            "is a header, name the words' column with --column, or start the line with #"
        )
