"""Finds the words in a text, with their line numbers."""

import csv
import re
import unicodedata
from collections.abc import Iterator
from itertools import chain

from factorfree import InvalidInput
from factorfree.arguments import EMPTY_WORD_SPELLINGS, describe
from factorfree_proofs.workbench.word_lists.arrays import MAX_WORD_LETTERS, array_words

MAX_LINE = 4 * MAX_WORD_LETTERS
MAX_HEADER_LINES = 5
HEAD_CHARACTERS = MAX_LINE

_PUNCTUATION = ",;|\"'`[](){}\u201c\u201d\u2018\u2019\u200b\x1a"
_COMMENT_STARTS = ("#", "//", "%", "--", "```")
_ROUNDED = re.compile(r"\d([.,]\d+)?[eE]\+?\d+")
_WORD_COLUMNS = ("word", "words", "string")


class WordReader:
    """Iterates over (line, word). Afterwards, `skipped` holds the lines taken for headers."""

    def __init__(self, chunks: Iterator[str], alphabet: str, expects_empty_word: bool) -> None:
        self._chunks = chunks
        self._alphabet = alphabet
        self._expects_empty_word = expects_empty_word
        # A character of the alphabet is always a letter, never punctuation or a comment.
        punctuation = "".join(c for c in _PUNCTUATION if c not in alphabet)
        self._blank_punctuation = str.maketrans(punctuation, " " * len(punctuation))
        starts = [re.escape(start) for start in _COMMENT_STARTS if start[0] not in alphabet]
        self._comment = re.compile(f"(?:{'|'.join(starts) or '(?!)'}).*")
        self._column: tuple[str, int] | None = None
        self.skipped: list[tuple[int, str]] = []

    def __iter__(self) -> Iterator[tuple[int, str]]:
        head = ""
        for chunk in self._chunks:
            head += chunk
            if len(head) > HEAD_CHARACTERS:
                break
        chunks = chain([head], self._chunks)
        if self._is_one_array(head):
            words = array_words(chain(chunks, ["\n"]))
            return ((line, self._checked(line, word)) for line, word in words)
        return self._line_words(chunks)

    def _is_one_array(self, head: str) -> bool:
        """`[0, 1, 1]` is a word, but `["011"]`, `[[0, 1, 1]]` and `[` alone open a list of them."""
        lines = (self._comment.sub("", line[0]).strip() for line in re.finditer(".+", head))
        content = filter(None, lines)
        first = next(content, "")
        if first.startswith("{") and ":" in first + next(content, "") and "{" not in self._alphabet:
            raise InvalidInput("the file is a JSON object; give its array of words alone")
        if not first.startswith("[") or "[" in self._alphabet:
            return False
        if not first.rstrip(",").endswith("]") or re.search(r"[\[(]", first[1:]):
            return True
        if next(content, None) is not None:
            return False
        items = first.translate(self._blank_punctuation).split()
        if first == "[]":
            return not self._expects_empty_word
        is_of_strings = '"' in first and (len(items) < 2 or len(set(items)) == len(items))
        return not items or is_of_strings or any(len(item) > 1 for item in items)

    def _line_words(self, chunks: Iterator[str]) -> Iterator[tuple[int, str]]:
        alphabet, seen_word, first_blank = self._alphabet, False, None
        for number, line in _lines(chunks):
            if line and not line.strip(alphabet) and self._column is None:
                word: str | None = line
            else:
                text = self._comment.sub("", unicodedata.normalize("NFC", line)).strip()
                if not seen_word and self._is_header(number, text):
                    continue
                word = self._word_in(number, text)
                if not line.strip():
                    first_blank = first_blank or number
            if word is not None:
                seen_word = True
                yield number, word
        # The empty word is printed as an empty line.
        if self._expects_empty_word and first_blank and not seen_word:
            yield first_blank, ""

    def _is_header(self, number: int, text: str) -> bool:
        """Before the first word, a line that is mostly letters from outside the alphabet."""
        if self._column:
            return False
        foreign = sum(c.isalpha() and c not in self._alphabet for c in text)
        own = sum(c in self._alphabet for c in text)
        is_word = text.strip("\"',;") in EMPTY_WORD_SPELLINGS or _ROUNDED.search(text)
        starts_with_word = text.lstrip(self._alphabet).startswith(",") and text[0] != ","
        if is_word or starts_with_word or foreign == 0 or (foreign < 3 and own > foreign):
            return False
        if len(self.skipped) == MAX_HEADER_LINES:
            raise InvalidInput(
                f"line {number}: no word over the alphabet {self._alphabet} yet, "
                f"only text such as {describe(text)}"
            )
        self.skipped.append((number, text))
        for delimiter in ",;\t|":
            names = [name.strip().lower() for name in _cells(number, text, delimiter)]
            named = [place for place, name in enumerate(names) if name in _WORD_COLUMNS]
            if len(names) > 1 and named:
                self._column = delimiter, named[0]
        return True

    def _word_in(self, number: int, text: str) -> str | None:
        if self._column and text:
            delimiter, place = self._column
            cells = _cells(number, text, delimiter)
            if any(cells) and place >= len(cells):
                raise InvalidInput(f"line {number}: there is no column {place + 1}, the word's")
            text = cells[place].strip() if any(cells) else ""
        # ="0011" is how a spreadsheet is told to keep leading zeros.
        text = re.sub(r'^"?=(?=")', "", text)
        pieces = text.translate(self._blank_punctuation).split()
        if not pieces:
            # A spreadsheet writes an empty row as "", so it counts only where blank lines do.
            is_empty_word = text.strip(",; \t") in ('""', "''", "[]", "()")
            return "" if is_empty_word and self._expects_empty_word else None
        self._refuse_rounded(number, text)
        if len(pieces) > 1 and any(len(piece) > 1 for piece in pieces):
            raise InvalidInput(
                f"line {number}: {describe(text)} has several fields. Give one word a line, or a "
                "header with a column named word; a spreadsheet may have added digit separators"
            )
        return self._checked(number, "".join(pieces))

    def _checked(self, number: int, word: str) -> str:
        if not word.strip(self._alphabet):
            return word
        self._refuse_rounded(number, word)
        if "\ufffd" in word:
            raise InvalidInput(f"line {number}: the word is not valid text; save the file as UTF-8")
        return "" if word in EMPTY_WORD_SPELLINGS else word

    def _refuse_rounded(self, number: int, text: str) -> None:
        bare = text.strip("\"',; \t")
        if bare.strip(self._alphabet) and (
            _ROUNDED.fullmatch(bare) or re.fullmatch(r"\d+\.0+", bare)
        ):
            raise InvalidInput(
                f"line {number}: {describe(bare)} looks like a word that a spreadsheet turned "
                "into a number; format the column as text and export it again"
            )


def _cells(number: int, text: str, delimiter: str) -> list[str]:
    try:
        return next(csv.reader([text], delimiter=delimiter, skipinitialspace=True))
    except csv.Error as error:
        raise InvalidInput(f"line {number}: {error}") from None


def _lines(chunks: Iterator[str]) -> Iterator[tuple[int, str]]:
    rest, done = "", 0
    for chunk in chunks:
        *lines, rest = (rest + chunk).split("\n")
        yield from enumerate(lines, done + 1)
        done += len(lines)
        if len(rest) > MAX_LINE:
            raise InvalidInput(f"line {done + 1} is past the limit of {MAX_LINE:,} characters")
    if rest:
        yield done + 1, rest
