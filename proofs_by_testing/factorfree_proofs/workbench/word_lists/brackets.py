"""One reader for bracketed values, whichever language printed them, a token at a time.

A JSON library would not do: reports need each word's line, and the collection may be huge.
"""

import json
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from factorfree import InvalidInput
from factorfree.arguments import describe
from factorfree_proofs.workbench.word_lists.spelling import Quoted, unreadable

MAX_ITEMS = 1_000_000
MAX_NESTING = 8

ROW_END = ";"

_PAIRS = {"[": "]", "(": ")", "{": "}"}
_CONSTRUCTORS = ("c", "list", "List", "tuple", "set")
_HARMLESS_SETTINGS = ("dtype", "shape", "name")


class Value(NamedTuple):
    line: int
    content: "str | list[Value]"
    key: str | None = None

    def __str__(self) -> str:
        if isinstance(self.content, str):
            return self.content
        return f"[{', '.join(map(str, self.content))}]"


class _Token(NamedTuple):
    line: int
    kind: str
    text: str


def openers(alphabet: str) -> str:
    return "".join(a for a, b in _PAIRS.items() if a not in alphabet and b not in alphabet)


def _token_pattern(alphabet: str) -> re.Pattern[str]:
    def free(characters: str) -> str:
        return re.escape("".join(c for c in characters if c not in alphabet)) + r"\0"

    opening = re.escape(openers(alphabet)) + r"\0"
    closing = re.escape("".join(map(_PAIRS.__getitem__, openers(alphabet)))) + r"\0"
    marks, quotes = free(";:="), free("\"'`\u201c\u201d\u2018\u2019")
    call = r"(?P<call>[A-Za-z_][\w.]*+)\(|" * ("(" in openers(alphabet))
    return re.compile(
        rf"[\s,\u200b\x1a{free('~')}]*+(?:{call}(?P<open>[{opening}])|(?P<close>[{closing}])"
        rf"""|(?P<mark>[{marks}])|[bu]?(?=[{quotes}])(?:"(?P<json>(?:[^"\\\n]|\\.)*+)\""""
        rf"|.(?P<string>[^{quotes}\n]*+)[{quotes}])"
        rf"|(?P<bare>[^\s,{opening}{closing}{marks}{quotes}]++)(?=[\s,{opening}{closing}{marks}]))"
    )


def _tokens(chunks: Iterable[str], alphabet: str) -> Iterator[_Token]:
    pattern, rest, line = _token_pattern(alphabet), "", 1
    for chunk in chunks:
        text, place = rest + chunk, 0
        while token := pattern.match(text, place):
            kind = token.lastgroup or ""
            line += text.count("\n", place, token.end())
            place, value = token.end(), token[kind]
            if kind == "json" and "\\" in value:
                value = _unescape(value, line)
            yield _Token(line, kind, Quoted(value) if kind in ("json", "string") else value)
        rest = text[place:].lstrip()
        line += text.count("\n", place, len(text) - len(rest))
        if len(rest) > MAX_ITEMS:
            break
    if unread := rest.lstrip(", \t\n" + "~" * ("~" not in alphabet) + "\x1a"):
        line += rest.count("\n", 0, len(rest) - len(unread))
        raise unreadable(line, unread.strip().partition("\n")[0], "is the file cut short?")
    while True:
        yield _Token(line - 1, "end", "")


def _unescape(value: str, line: int) -> str:
    try:
        return str(json.loads(f'"{value}"')).encode(errors="replace").decode()
    except ValueError:
        raise InvalidInput(f"line {line}: {describe(value)} has a bad escape") from None


class Reader:
    """A call such as `array(...)` or `Vecsmall(...)` stands for the one value inside it."""

    def __init__(self, chunks: Iterable[str], alphabet: str) -> None:
        self._tokens = _tokens(chunks, alphabet)
        self._next = next(self._tokens)
        self._items = 0

    @property
    def line(self) -> int:
        return self._next.line

    def has_more(self) -> bool:
        while self._next.kind == "mark" and self._next.text in ";:":
            self._take()
        return self._next.kind != "end"

    def whole(self) -> Value:
        self._items = 0
        return self._value(1)

    def members(self) -> Iterator[Value]:
        """The members of the next value, which are never all held at once."""
        content = self._content(1)
        for member in [Value(self.line, content)] if isinstance(content, str) else content:
            self._items = 0
            yield member

    def _take(self) -> _Token:
        token, self._next = self._next, next(self._tokens)
        return token

    def _is_at(self, mark: str) -> bool:
        return self._next.kind == "mark" and self._next.text == mark

    def _value(self, depth: int) -> Value:
        self._items += 1
        line = self.line
        if self._items > MAX_ITEMS:
            raise InvalidInput(f"line {line}: one member has over the limit of {MAX_ITEMS:,} parts")
        content = self._content(depth)
        return Value(line, content if isinstance(content, str) else list(content))

    def _content(self, depth: int) -> str | Iterator[Value]:
        line, kind, text = self._take()
        if kind in ("bare", "json", "string"):
            return text
        if kind == "end":
            raise InvalidInput(f"line {line}: a bracket is never closed; is the file cut short?")
        if kind not in ("open", "call"):
            raise unreadable(line, text)
        if depth > MAX_NESTING:
            raise InvalidInput(f"line {line}: brackets are nested past the limit of {MAX_NESTING}")
        if kind == "open":
            return self._members(_PAIRS[text], depth)
        if self._next.kind == "close" or (text in _CONSTRUCTORS and self._next.kind != "open"):
            return self._members(")", depth)
        inside = self._content(depth + 1)
        if isinstance(inside, str):
            self._close_call(text, depth)
            return inside
        return self._then_close(inside, text, depth)

    def _then_close(self, members: Iterator[Value], name: str, depth: int) -> Iterator[Value]:
        yield from members
        self._close_call(name, depth)

    def _close_call(self, name: str, depth: int) -> None:
        while (token := self._take())[1:] != ("close", ")"):
            if token.text not in _HARMLESS_SETTINGS or not self._is_at("="):
                raise unreadable(token.line, f"{name}(", "give the collection inside it alone")
            self._take()
            self._value(depth + 1)

    def _members(self, closer: str, depth: int) -> Iterator[Value]:
        while self._next.kind != "close":
            if self._is_at(ROW_END):
                yield Value(self._take().line, ROW_END, ROW_END)
                continue
            value = self._value(depth + 1)
            if self._is_at(":"):
                self._take()
                value = self._value(depth + 1)._replace(key=str(value))
            yield value
        if (token := self._take()).text != closer:
            raise InvalidInput(f"line {token.line}: expected {closer} but found {token.text}")
