"""What one cell of a file says: a word, a letter, a name, or something that cannot be read."""

import re
import unicodedata
from collections.abc import Sequence

from factorfree import InvalidInput, Words
from factorfree.arguments import EMPTY_WORD_SPELLINGS, describe

_PUNCTUATION = ",;|\"'`[](){}\u201c\u201d\u2018\u2019\u200b\x1a"
_AS_STEPS = str.maketrans("UuDd", "1100")
_ROUNDED = re.compile(r"\d([.,]\d+)?[eE]\+?\d+|(?<!\d)\d++\.0*")
_NUMBER_AS_LETTER = re.compile(r"(\d)(L|\.0*([eE][-+]0+)?)")
# ="0011" is how a spreadsheet is told to keep leading zeros.
_WRAPPING = re.compile(r'^"?=(?=")|\bnp\.\w+(?=\()')
_CUT_SHORT = re.compile(r"\.\.|\u2026|\u22ef|<<\d+>>|\+\+\+")
_PADDING = ("", "NA", "NaN", "nan", "<NA>", "None", "null")

_NAME_OF_WORDS = re.compile(r"(\w+[ _.])?((code|bit|binary)?(word|string)|seq(uence)?|k-?mer)s?")
_OTHER_NAME = re.compile(
    r"x|w|v1|var1|bits|binary|data|list|(path|value|item|name|code|pattern|result|output)s?"
    r"|(col|column)_?\d*|mots?|wort|w(ö|oe)rter|palabras?|parol[ae]"
)
_FAILURE = re.compile(r"none|null|true|false|undefined|nothing|missing|\w*error")


class Quoted(str):
    """A string in a collection. Whatever it holds is meant as the word."""


def unreadable(line: int, text: str, advice: str = "") -> InvalidInput:
    if _CUT_SHORT.search(text):
        advice = "the program left part of its output out; save it in full"
    return InvalidInput(f"line {line}: cannot read {describe(text)}" + (advice and f"; {advice}"))


def names_words(name: str) -> bool:
    return bool(_NAME_OF_WORDS.fullmatch(name.strip().lower()))


class Spelling:
    """A character of the alphabet is always a letter, and never punctuation."""

    def __init__(self, words: Words, size: int) -> None:
        self.alphabet = words.alphabet
        self.lengths = range(size, 1 + (2 * size if words.by == "ones" else size))
        self.expects_empty_word = size == 0
        self.expects_single_letters = self.lengths == range(1, 2)
        punctuation = self.outside_alphabet(_PUNCTUATION)
        self._blanks = str.maketrans(punctuation, " " * len(punctuation))

    def outside_alphabet(self, characters: str) -> str:
        return "".join(c for c in characters if c not in self.alphabet)

    def pieces(self, cell: str) -> list[str]:
        return _WRAPPING.sub("", cell).translate(self._blanks).split()

    def letter(self, cell: str) -> str | None:
        if len(cell) == 1:
            return cell
        if number := _NUMBER_AS_LETTER.fullmatch(cell):
            return number[1] if cell.strip(self.alphabet) else None
        pieces = self.pieces(cell)
        return pieces[0] if len(pieces) == len(pieces[0] if pieces else "?") == 1 else None

    def letters(self, cells: Sequence[str]) -> str | None:
        """The cells as one word, if each is a letter. A table pads its shorter words."""
        count, joined = len(cells), "".join(cells)
        if len(joined) == count and all(cells):
            return joined
        while count and cells[count - 1] in _PADDING:
            count -= 1
        letters = list(map(self.letter, cells[:count]))
        return None if None in letters else "".join(filter(None, letters))

    def word(self, line: int, cells: Sequence[str], delimiter: str = " ") -> str:
        """The word in one cell, or in a cell for each letter."""
        if len(cells) == 1:
            if not cells[0].strip(self.alphabet):
                return cells[0]
            return self._in_one_cell(line, unicodedata.normalize("NFC", cells[0]), cells[0])
        if (letters := self.letters(cells)) is None:
            text = delimiter.join(cells)
            if _CUT_SHORT.search(text):
                raise unreadable(line, text)
            raise InvalidInput(
                f"line {line}: {describe(text)} has several fields. Give one word a line, or "
                "--column; a spreadsheet may have added digit separators"
            )
        return self._checked(line, letters)

    def _in_one_cell(self, line: int, text: str, cell: str) -> str:
        bare = text.strip("\"',; \t")
        if _ROUNDED.fullmatch(bare) or _NUMBER_AS_LETTER.fullmatch(bare):
            if self.expects_single_letters and (letter := self.letter(bare)):
                return letter
            if bare.strip(self.alphabet) and not bare.endswith("L"):
                raise InvalidInput(
                    f"line {line}: {describe(bare)} looks like a word that a spreadsheet turned "
                    "into a number; format the column as text and export it again"
                )
        pieces = self.pieces(text)
        if isinstance(cell, Quoted) and (len(pieces) < 2 or self.letters(pieces) is None):
            return self._checked(line, text, is_exact=True)
        return self._checked(line, pieces[0]) if len(pieces) == 1 else self.word(line, pieces)

    def _checked(self, line: int, word: str, *, is_exact: bool = False) -> str:
        if not word.strip(self.alphabet):
            return word
        if "\ufffd" in word:
            raise InvalidInput(f"line {line}: the word is not valid text; save the file as UTF-8")
        if word in EMPTY_WORD_SPELLINGS:
            return ""
        if self.alphabet == "01" and not word.strip("UuDd"):
            return word.translate(_AS_STEPS)
        if not is_exact and not all(map(str.isalnum, self.outside_alphabet(word))):
            raise unreadable(line, word)
        return word

    def is_likely_word(self, cell: str) -> bool:
        try:
            word = self.word(0, [cell])
        except InvalidInput:
            return False
        return len(word) in self.lengths and not word.strip(self.alphabet)

    def foreign_letters(self, text: str) -> set[str]:
        """Those that are not the alphabet's in either case."""
        own = self.alphabet.lower() + "ud" * (self.alphabet == "01") + "εϵ"
        return {c for c in text.lower() if (c.isalpha() or c == "\ufffd") and c not in own}

    def is_surely_name(self, text: str) -> bool:
        """Whether a text by itself is a heading, and cannot be a wrong word."""
        foreign, lower, pieces = self.foreign_letters(text), text.lower(), self.pieces(text)
        if not foreign or not pieces or _FAILURE.fullmatch(lower) or _ROUNDED.search(text):
            return False
        if names_words(lower) or (len(text) > 1 and _OTHER_NAME.fullmatch(lower)):
            return True
        if len(pieces) > 1:
            is_prose = any(len(p) > 2 and len(self.foreign_letters(p)) > 1 for p in pieces)
            opens_with_word = len(pieces[0]) in self.lengths and not pieces[0].isalpha()
            return is_prose and not opens_with_word and not self.is_likely_word(pieces[0])
        if _OTHER_NAME.fullmatch(lower):
            return 1 not in self.lengths
        return len(foreign) > 2 and len(text) > 3 and (text.istitle() or not text.isalnum())
