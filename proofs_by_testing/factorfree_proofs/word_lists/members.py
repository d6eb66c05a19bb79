"""Sets bracketed values out as the rows of a table."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, groupby, islice

from factorfree import InvalidInput
from factorfree.arguments import describe
from factorfree_proofs.word_lists.brackets import MAX_ITEMS, ROW_END, Reader, Value
from factorfree_proofs.word_lists.columns import Row, Table, is_index, named_column
from factorfree_proofs.word_lists.spelling import Quoted, Spelling, unreadable

LONGEST_ROW_OF_WORDS = 100

R_VECTOR = re.compile(r"(?:\s*\[\[1\]\] *\n)? *\[1\] +[^\s\[]")
_R_POSITION = re.compile(r"^ *(?:(\[1\])|\[\d+\]|\[\[\d+\]\] *$)", re.MULTILINE)


def with_r_vectors_bracketed(chunks: Iterable[str]) -> Iterator[str]:
    """R prints no brackets round a vector, but starts each with [1]."""
    openings = chain(["("], iter(lambda: ")(", None))
    for chunk in chunks:
        yield _R_POSITION.sub(lambda found: next(openings) if found[1] else "", chunk)
    yield ")"


def table_of(reader: Reader, spelling: Spelling, column: str | None) -> Table:
    """The text is one collection of words, or else a value for each word, as in JSON Lines."""
    line, members = reader.peek.line, reader.members()
    head: list[Value] = []
    for member in members:
        head.append(member)
        is_letter = isinstance(member.content, str) and spelling.letter(member.content)
        if len(head) > (MAX_ITEMS if is_letter else LONGEST_ROW_OF_WORDS):
            everything = chain(head, members, _further_values(reader, head))
            return _table(_members_as_rows(head, everything), column)
    if reader.has_more():
        return _table(chain([Value(line, head)], _further_values(reader, head)), column)
    return _only_collection(Value(line, head), spelling, column)


def _further_values(reader: Reader, first: list[Value]) -> Iterator[Value]:
    """Any two of these show that a value is no further word: it has no brackets, it shares a
    line, and the first value was already a collection of words."""
    line = first[-1].line if first else None
    is_collection = all(len(member.text) > 1 and member.key is None for member in first)
    while reader.has_more():
        value = reader.whole()
        if isinstance(value.content, str) + (value.line == line) + is_collection > 1:
            problem = f"there is more after the end of the brackets: {describe(value.text)}"
            raise InvalidInput(f"line {value.line}: {problem}")
        line = value.line
        yield value


def _parts(value: Value) -> list[Value]:
    return [value._replace(key=None)] if isinstance(value.content, str) else value.content


def _only_collection(whole: Value, spelling: Spelling, column: str | None) -> Table:
    members = _parts(whole)
    names = [member.key for member in members if member.key not in (None, ROW_END)]
    is_nested = any(isinstance(member.content, list) for member in members)
    if names and is_nested and _are_columns(members, spelling):
        return _by_columns(whole, spelling, column)
    if names and not is_nested and not all(map(is_index, names)):
        is_one_row = column is not None or named_column(names) is not None
    else:
        is_one_row = not is_nested and _is_one_word(members, spelling)
    return _table([whole] if is_one_row else _members_as_rows(members, members), column)


def _is_one_word(members: list[Value], spelling: Spelling) -> bool:
    if not members:
        return spelling.expects_empty_word
    are_letters = all(member.key is None and spelling.letter(member.text) for member in members)
    strings = {member.content for member in members if isinstance(member.content, Quoted)}
    return are_letters and not spelling.expects_single_letters and len(strings) < len(members)


def _are_columns(members: list[Value], spelling: Spelling) -> bool:
    """By default pandas writes a column under each name, and keys its cells by the index."""
    groups = [member.content for member in members if isinstance(member.content, list)]
    keys = {part.key for group in groups for part in group}
    if not all(key is None or is_index(key) for key in keys):
        return False
    if len(members) == 1 or not all(is_index(member.key or "") for member in members):
        return True
    fit_as_rows = all(len(group) == 1 or len(group) in spelling.lengths for group in groups)
    fit_as_columns = len(members) in spelling.lengths and len(set(map(len, groups))) == 1
    return fit_as_columns and not fit_as_rows if None in keys else fit_as_columns or not fit_as_rows


def _by_columns(whole: Value, spelling: Spelling, column: str | None) -> Table:
    members = _parts(whole)
    names = [member.key or "" for member in members]
    place = named_column(names, column, whole.line)
    if place is None and (len(members) == 1 or "data" in names):
        place = names.index("data") if "data" in names else 0
    if place is not None:
        return _only_collection(members[place], spelling, None)
    columns = list(map(_parts, members))
    if len(set(map(len, columns))) > 1:
        problem = "the JSON object has several parts; give --column and the place of one, from 1"
        raise InvalidInput(f"line {whole.line}: {problem}")
    rows = (Row(row[0].line, [cell.text for cell in row]) for row in zip(*columns, strict=True))
    return Table(names, rows, None)


def _members_as_rows(head: list[Value], members: Iterable[Value]) -> Iterator[Value]:
    if any(member.key == ROW_END for member in head):
        for is_end, group in groupby(members, lambda member: member.key == ROW_END):
            if not is_end:
                row = list(islice(group, MAX_ITEMS))
                yield Value(row[0].line, row)
        return
    has_index = all(member.key is None or is_index(member.key) for member in head)
    for member in members:
        if member.key == ROW_END:
            raise unreadable(member.line, ROW_END)
        if member.key is None or (has_index and not member.text.isdigit()):
            yield member
        else:
            yield Value(member.line, [Value(member.line, member.key), member._replace(key=None)])


def _table(values: Iterable[Value], column: str | None) -> Table:
    head = list(islice(values := iter(values), 1))
    keys = [part.key for value in head for part in _parts(value)]
    names = [key for key in keys if key not in (None, ROW_END)]
    return Table(names, (_row(value, names) for value in chain(head, values)), column)


def _row(value: Value, names: list[str]) -> Row:
    if isinstance(value.content, str):
        if names:
            raise unreadable(value.line, value.content, "expected a record, like the first")
        return Row(value.line, [value.content])
    parts = [part for part in value.content if part.key != ROW_END]
    if names:
        cells = {part.key: part.text for part in parts}
        return Row(value.line, [cells.get(name, "<absent>") for name in names])
    if any(part.key is not None for part in parts):
        raise unreadable(value.line, value.text, "it is a record, and the first member is not")
    if parts and all(isinstance(part.content, list) for part in parts):
        raise InvalidInput(f"line {value.line}: a word's letters are nested past the limit of 2")
    return Row(value.line, [part.text for part in parts] or [Quoted()])
