"""One reader for bracketed values, whichever language printed them, a token at a time.

A JSON library would not do: reports need each word's line, and the collection may be huge.
"""

import json
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from factorfree import InvalidInput
from factorfree.arguments import describe
from factorfree_proofs.word_lists.spelling import Quoted, unreadable

MAX_ITEMS = 1_000_000
MAX_NESTING = 8

ROW_END = ";"
PAIRS = {"[": "]", "(": ")", "{": "}"}

_CONSTRUCTORS = ("c", "list", "List", "tuple", "set")
_HARMLESS_SETTINGS = ("dtype", "shape", "name")


class Value(NamedTuple):
    line: int
    content: "str | list[Value]"
    key: str | None = None

    @property
    def text(self) -> str:
        if isinstance(self.content, str):
            return self.content
        return f"[{', '.join(part.text for part in self.content)}]"


class _Token(NamedTuple):
    line: int
    kind: str
    text: str


def openers(alphabet: str) -> str:
    return "".join(a for a, b in PAIRS.items() if a not in alphabet and b not in alphabet)


def _token_pattern(alphabet: str) -> re.Pattern[str]:
    def free(characters: str) -> str:
        return re.escape("".join(c for c in characters if c not in alphabet)) + r"\0"

    opening = re.escape(openers(alphabet)) + r"\0"
    closing = re.escape("".join(map(PAIRS.__getitem__, openers(alphabet)))) + r"\0"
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
            raise unreadable(line, rest, f"it does not end within the limit of {MAX_ITEMS:,}")
    if unread := rest.lstrip(", \t\n" + "~" * ("~" not in alphabet) + "\x1a"):
        line += rest.count("\n", 0, len(rest) - len(unread))
        text, _, more = unread.strip().partition("\n")
        raise unreadable(line, text, "" if more else "is the file cut short?")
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
        self.peek = next(self._tokens)
        self._items = 0

    def has_more(self) -> bool:
        while self.peek.kind == "mark" and self.peek.text in ";:":
            self._take()
        return self.peek.kind != "end"

    def whole(self) -> Value:
        self._items = 0
        return self._value(1)

    def members(self) -> Iterator[Value]:
        """The members of the next value, which are never all held at once."""
        content = self._content(1)
        for member in [Value(self.peek.line, content)] if isinstance(content, str) else content:
            self._items = 0
            yield member

    def _take(self) -> _Token:
        token, self.peek = self.peek, next(self._tokens)
        return token

    def _value(self, depth: int) -> Value:
        self._items += 1
        line = self.peek.line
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
            return self._members(PAIRS[text], depth)
        if self.peek.kind == "close" or (text in _CONSTRUCTORS and self.peek.kind != "open"):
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
            if token.text not in _HARMLESS_SETTINGS or self._take()[1:] != ("mark", "="):
                raise unreadable(token.line, f"{name}(", "print just the words, one on each line")
            self._value(depth + 1)

    def _members(self, closer: str, depth: int) -> Iterator[Value]:
        while self.peek.kind != "close":
            if self.peek[1:] == ("mark", ROW_END):
                yield Value(self._take().line, ROW_END, ROW_END)
                continue
            value = self._value(depth + 1)
            if self.peek[1:] == ("mark", ":"):
                self._take()
                value = self._value(depth + 1)._replace(key=value.text)
            yield value
        if (token := self._take()).text != closer:
            raise InvalidInput(f"line {token.line}: expected {closer} but found {token.text}")
