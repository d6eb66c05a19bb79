"""Tells a table's titles and its header from its first words."""

from factorfree import InvalidInput
from factorfree.arguments import describe
from factorfree_proofs.word_lists import columns
from factorfree_proofs.word_lists.spelling import Spelling

MAX_HEADER_LINES = 5

Cells = list[str]


def header_of(
    sample: list[columns.Row], spelling: Spelling, column: str | None, *, is_spaced: bool
) -> tuple[Cells, int]:
    """The columns' names, if they have any, and how many rows come before the words."""
    above: Cells = []
    number = columns.column_number(column)
    name = column if number is None else None
    for n, (line, cells) in enumerate(sample):
        below = [row.cells for row in sample[n + 1 :]]
        names = _as_names(cells, below, spelling, is_spaced)
        is_named = name is not None and columns.place_of(name, cells) is not None
        is_under_header = len(above) == len(names) == 1
        if is_named or (_is_from_pandas(names, below, spelling, is_spaced) and not is_under_header):
            return names or cells, n + 1
        places = _places_of_words(cells, below, spelling)
        if _is_row(cells, above, below, places if number is None else [number], spelling):
            return (names, n + 1) if _names_the_words(names, places) else (above, n)
        if n == MAX_HEADER_LINES:
            problem = f"no word over the alphabet {spelling.alphabet} yet, only text such as"
            raise InvalidInput(f"line {line}: {problem} {describe(' '.join(cells))}")
        above = names
    return above, len(sample)


def _as_names(cells: Cells, below: list[Cells], spelling: Spelling, is_spaced: bool) -> Cells:
    """The cells as the names of the columns below, or none if they do not fit those."""
    widths = set(map(len, below or [cells]))
    # Neither R nor pandas prints a name over the index.
    if widths == {len(cells) + 1} and (is_spaced or not columns.is_index(cells[0])):
        are_words = all(spelling.is_likely_word(" ".join(row)) for row in below)
        return ["", *cells] if columns.is_numbered(below) and not are_words else []
    return cells if len(cells) in widths or (len(cells) > min(widths) and not is_spaced) else []


def _places_of_words(cells: Cells, below: list[Cells], spelling: Spelling) -> list[int]:
    """None, if each row is one word, whether in a single cell or in a cell for each letter."""
    if all(not row[1:] or spelling.letters(row) for row in below[-2:] or [cells]):
        return []
    return columns.columns_of_words(below, spelling) or columns.columns_of_words([cells], spelling)


def _names_the_words(names: Cells, places: list[int]) -> bool:
    """Over an alphabet such as a-z, nothing else can show that a row is a header."""
    has_name = columns.named_column(names) in places if places else "word" in map(str.lower, names)
    return has_name and len(names) > 1


def _is_from_pandas(names: Cells, below: list[Cells], spelling: Spelling, is_spaced: bool) -> bool:
    """pandas names columns 0, 1, 2 and so on. That is a header only where it is no word."""
    numbers = [str(n) for n in range(len(names))]
    if names != numbers or not below or len(names) < max(map(len, below)):
        return len(names) > 1 and names == ["", *numbers[:-1]]
    if len(names) == 1:
        return 1 not in spelling.lengths and spelling.is_likely_word(below[0][0])
    are_foreign = [name not in spelling.alphabet for name in names]
    return all(are_foreign) if is_spaced else any(are_foreign) or not spelling.letters(below[0])


def _is_row(
    cells: Cells, above: Cells, below: list[Cells], places: list[int], spelling: Spelling
) -> bool:
    """Whether a line may hold a word. `above` has the names on the line before it, if any."""
    if spelling.may_be_word(" ".join(cells)):
        return True
    if len(cells) == 1:
        # Below a header, it takes less to be a wrong word.
        is_mixed = spelling.outside_alphabet(cells[0]) != cells[0] and not cells[0].isalpha()
        could_be = len(cells[0]) in spelling.lengths and (is_mixed or not below)
        is_expected = bool(above) and (above[0].lower() == "word" or could_be)
        return is_expected and columns.named_column(cells) is None
    if len(cells) == len(above) and "word" in map(str.lower, above):
        return True
    # A row's other cells may outweigh its word, so each is held to the rows that follow.
    last = below[-3:] or [cells]
    own = [cells[place] for place in places if place < len(cells) and last[-1][1:]]
    if any(map(spelling.is_likely_word, own)):
        return True
    if not below or len(cells) != len(last[-1]):
        return False
    numeric = [all(cell[:1].isdigit() for cell in column) for column in zip(*last, strict=False)]
    if numbers := [cells[n] for n, is_so in enumerate(numeric) if is_so and n not in places]:
        return all(cell[:1].isdigit() for cell in numbers)
    return any(len(above) == len(cells) or spelling.may_be_word(cell) for cell in own)
