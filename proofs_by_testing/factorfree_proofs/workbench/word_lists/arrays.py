"""Reads one array of words, in JSON or as Python prints it, a token at a time.

A JSON library would not do: reports need each word's line, and the array may be huge.
"""

import json
import re
from collections.abc import Iterable, Iterator

from factorfree import InvalidInput
from factorfree.arguments import describe

MAX_WORD_LETTERS = 1_000_000

_TOKEN = re.compile(
    r"""[\s,]*(?:(?P<open>[\[(])|(?P<close>[\])])|"(?P<json>(?:[^"\\\n]|\\.)*+)"|'(?P<python>[^'\n]*)'"""
    r"""|(?P<comment>(?:\#|//|```)[^\n]*\n)|(?P<bare>[^\s,\[\]()"'\#/]++)(?=[\s,\])]))"""
)


def array_words(chunks: Iterable[str]) -> Iterator[tuple[int, str]]:
    """An element is a string, a number, or an array of letters."""
    depth, finished, line = 0, False, 1
    letters: list[str] = []
    start = line
    for line, kind, text in _tokens(chunks):
        if finished:
            raise InvalidInput(f"line {line}: there is more after the end of the array")
        if kind == "open":
            depth, letters, start = depth + 1, [], line
            if depth > 2:
                raise InvalidInput(f"line {line}: arrays are nested past the limit of 2")
        elif kind == "close":
            depth -= 1
            finished = depth == 0
            if depth == 1:
                yield start, "".join(letters)
        elif depth == 1:
            yield line, text
        elif len(text) == 1 and len(letters) < MAX_WORD_LETTERS:
            letters.append(text)
        else:
            raise InvalidInput(
                f"line {line}: expected a word's letters, but found {describe(text)}"
            )
    if not finished:
        raise InvalidInput(f"line {line}: the array is never closed; is the file cut short?")


def _tokens(chunks: Iterable[str]) -> Iterator[tuple[int, str, str]]:
    rest, line = "", 1
    for chunk in chunks:
        text, place = rest + chunk, 0
        while token := _TOKEN.match(text, place):
            kind = token.lastgroup or ""
            line += text.count("\n", place, token.end())
            place = token.end()
            if kind != "comment":
                value = token[kind]
                yield (
                    line,
                    kind,
                    _unescape(value, line) if kind == "json" and "\\" in value else value,
                )
        rest = text[place:]
        if len(rest) > MAX_WORD_LETTERS:
            break
    if unread := rest.lstrip(", \t\n"):
        line += rest.count("\n", 0, len(rest) - len(unread))
        raise InvalidInput(
            f"line {line}: cannot read {describe(unread.strip())}; is the file cut short?"
        )


def _unescape(value: str, line: int) -> str:
    try:
        return str(json.loads(f'"{value}"')).encode(errors="replace").decode()
    except ValueError:
        raise InvalidInput(f"line {line}: {describe(value)} has a bad escape") from None
