"""Reads lines as the rows of a table."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice

from factorfree import InvalidInput
from factorfree_proofs.word_lists.columns import SAMPLED_ROWS, Row, Table
from factorfree_proofs.word_lists.headers import header_of
from factorfree_proofs.word_lists.lines import Lines
from factorfree_proofs.word_lists.spelling import Spelling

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
    source = Lines(chunks, spelling.alphabet)
    lines = source.singly()
    # The empty word is printed as an empty line.
    telling = (line for line in lines if line[1].strip() or spelling.expects_empty_word)
    head = list(islice(telling, SAMPLED_ROWS))
    kinds = (form for start, form in _ENCLOSED.items() if start not in spelling.alphabet)
    enclosed = "|".join(kinds) or "(?!)"
    texts = [re.sub(enclosed, "cell", line) for _, line in head if line.strip()]
    delimiter = _delimiter(texts, spelling)
    if is_irregular := _only_ends_rows(delimiter, texts, spelling):
        delimiter = ""
    every = chain(head, lines)
    rows = _parted(every, delimiter, spelling) if delimiter else _spaced(every, enclosed, spelling)
    sample = list(islice(rows, SAMPLED_ROWS))
    names, titles = header_of(sample, spelling, column, is_spaced=not delimiter)
    for row in sample[:titles]:
        skip(row.line, (delimiter or " ").join(row.cells))
    data = sample[titles:] or [Row(number, [""]) for number, line in head if not line.strip()][:1]
    is_folded = all(text.rstrip().endswith(",") for text in texts[titles:-1])
    may_run_on = is_folded and len(names) < 2 and column is None and not is_irregular
    table = Table(names, chain(data, rows), column, not delimiter, may_run_on, is_irregular)
    return table if delimiter else table._replace(plain_after=source.plain_after)


def _delimiter(texts: list[str], spelling: Spelling) -> str:
    """The one that most lines have; none means spaces."""
    delimiters = spelling.outside_alphabet("\t;|,")
    lines_with = {each: sum(each in text.rstrip() for text in texts) for each in delimiters}
    best = max(lines_with, key=lines_with.__getitem__)
    return best if 2 * lines_with[best] >= len(texts) > 0 else ""


def _only_ends_rows(delimiter: str, texts: list[str], spelling: Spelling) -> bool:
    """Whether spaces part the fields, and the delimiter just follows them, as in `01: 11,`."""
    rows = (text.strip(f" {delimiter}") for text in texts)
    fields = [spelling.pieces(row) for row in rows if delimiter not in row]
    return 2 * sum(len(row) > 1 and not spelling.letters(row) for row in fields) > len(texts)


def _kept(cells: list[str], spelling: Spelling) -> list[str]:
    """Without empty cells at the end. A spreadsheet writes an empty row as "", or as commas."""
    if cells and cells[-1].isalnum():
        return cells
    is_empty_word = spelling.expects_empty_word and cells in ([""], ['""'], ["''"], ["[]"], ["()"])
    while cells and not is_empty_word and not spelling.pieces(cells[-1]):
        cells.pop()
    return cells


def _spaced(lines: Iterable[tuple[int, str]], enclosed: str, spelling: Spelling) -> Iterator[Row]:
    field, alphabet = re.compile(rf"(?:{enclosed}|\S)+"), spelling.alphabet
    wrapping = spelling.outside_alphabet('",;')
    for number, line in lines:
        if line and not line.strip(alphabet):
            yield Row(number, [line])
        elif cells := _kept(field.findall(line), spelling):
            yield Row(number, [cell.strip(wrapping) for cell in cells])


def _parted(lines: Iterator[tuple[int, str]], delimiter: str, spelling: Spelling) -> Iterator[Row]:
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
