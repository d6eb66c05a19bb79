"""Finds the words in a text, with their line numbers."""

import re
from collections.abc import Iterator
from itertools import chain, islice

from factorfree.arguments import describe
from factorfree_proofs.workbench.word_lists import members, tables
from factorfree_proofs.workbench.word_lists.brackets import Reader, openers
from factorfree_proofs.workbench.word_lists.columns import words_in
from factorfree_proofs.workbench.word_lists.spelling import Spelling
from factorfree_proofs.workbench.word_lists.transcripts import data_only

HEAD_CHARACTERS = 1 << 16

_ASSIGNMENT = r"(?:return |[^\W\d][\w .]{0,60}?(?::=|=|:|<-))"


def words_of(
    chunks: Iterator[str], spelling: Spelling, column: str | None, notes: list[str]
) -> Iterator[tuple[int, str]]:
    """Each word with its line. What was passed over or assumed goes into `notes`."""

    def skip(line: int, text: str) -> None:
        notes.append(f"Line {line} was taken for a header: {describe(text)}.")

    data = data_only(chunks, spelling.alphabet)
    head = _head(data)
    if found := _collection_in(head, spelling):
        start, titles = found
        for title in titles:
            skip(head.count("\n", 0, title.start()) + 1, title[0])
        rest: Iterator[str] = chain(["\n" * head.count("\n", 0, start) + head[start:]], data)
        if members.R_VECTOR.match(head, start):
            rest = members.with_r_vectors_bracketed(rest)
        reader = Reader(chain(rest, ["\n"]), spelling.alphabet)
        table = members.table_of(reader, spelling, column)
    else:
        table = tables.table_of(chain([head], data), spelling, column, skip)
    return words_in(table, spelling, column, notes.append)


def _head(chunks: Iterator[str]) -> str:
    parts, characters = [], 0
    for chunk in chunks:
        parts.append(chunk)
        characters += len(chunk.strip())
        if characters > HEAD_CHARACTERS:
            break
    return "".join(parts)


def _collection_in(head: str, spelling: Spelling) -> tuple[int, list[re.Match[str]]] | None:
    """Where the brackets open, if they do after no more than titles, and those titles."""
    brackets = openers(spelling.alphabet)
    call = r"|[^\W\d][\w.]{0,60}\(" * ("(" in brackets)
    opening = re.compile(rf"{_ASSIGNMENT}?\s*+(?=[\0{re.escape(brackets)}]{call})")
    lines = list(islice(re.finditer(r"\S.*", head), tables.MAX_HEADER_LINES + 1))
    for n, line in enumerate(lines):
        if start := opening.match(head, line.start()):
            return start.end(), lines[:n]
        if not spelling.is_surely_name(line[0]):
            break
    return None
