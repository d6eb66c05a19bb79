"""The grammar of rule text, and errors that point at a column."""

import re
import unicodedata
from functools import cache

from lark import Lark, Token, Tree, UnexpectedCharacters, UnexpectedToken

from factorfree.arguments import integer, text
from factorfree.errors import InvalidInput

MAX_TEXT = 20_000
MAX_NESTING = 30

# Beside the plain forms stand those that come out of a PDF: other arrows, dashes and dots.
_GRAMMAR = r"""
start: _END* axiom (_END+ production)* _END*
axiom: marks label
production: label arrow sons
arrow: _ARROW | _DASH NUMBER _ARROW | _ARROW exponent
sons: son*
son: marks label [(RANGE | ELLIPSIS) marks label] [exponent]
marks: MARK*
label: OPEN sum ")"
exponent: "^" atom | RAISED

sum: [SIGN] product (SIGN product)*
product: power ((TIMES power) | adjacent)*
adjacent: (K | group) [exponent] -> power
power: atom [exponent]
?atom: NUMBER | K | group
?group: "(" sum ")" | "{" sum "}"

_END: /[;\n]/
_ARROW.2: /[-\u2212\u2013=~]+>|[\u2192\u21dd\u219d\u27f6\u21a6\u21d2\u2933\u27ff]/
_DASH: /[-\u2212\u2013]/
SIGN: /[-+\u2212\u2013]/
TIMES: /\/\/|[*%\u00d7\u00b7]/
ELLIPSIS.2: /\.( ?\.){2}|\u2026|\u22ef|[\u00b7\u22c5]( ?[\u00b7\u22c5]){2}/
RANGE: ".."
MARK: /[~\u223c\u02dc]/
OPEN: "("
K: /k|\U0001d458/
NUMBER: /[0-9]+/
RAISED: /[\u2070\u00b9\u00b2\u00b3\u2074-\u2079\u1d4f\u207a\u207b]+/
%ignore /[^\S\n]+|[\ufeff\u200b]/
"""

_EXPECTED = {
    "OPEN": "'('",
    "RPAR": "')'",
    "RBRACE": "'}'",
    "_ARROW": "'->'",
    "_END": "';'",
    "K": "k",
    "NUMBER": "a number",
}
_HINTS = {
    **dict.fromkeys("\u0304\u0305\u00af\u203e", "write a marked label as ~(k)"),
    "/": "write // for division",
    ",": "separate productions with ';'; labels of several numbers need the Python interface",
}


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, parser="lalr")


def error_at(source: str, position: int, problem: str) -> InvalidInput:
    line = source.count("\n", 0, position) + 1
    column = position - source.rfind("\n", 0, position)
    place = f"line {line}, column {column}" if "\n" in source else f"column {column}"
    return InvalidInput(f"rule text, {place}: {problem}")


def syntax_tree(source: str) -> Tree[Token]:
    integer("the rule text's length", len(text("the rule text", source)), 0, MAX_TEXT)
    depth = 0
    for bracket in re.finditer("[(){}]", source):
        depth += 1 if bracket[0] in "({" else -1
        if depth > MAX_NESTING:
            raise error_at(source, bracket.start(), f"nested past the limit of {MAX_NESTING}")
    try:
        return _parser().parse(source)
    except UnexpectedCharacters as error:
        raise error_at(source, error.pos_in_stream or 0, _unreadable(error.char)) from None
    except UnexpectedToken as error:
        ended = error.token.type == "$END"
        found = "the text ends" if ended else f"found {str(error.token)!r}"
        wanted = " or ".join(name for kind, name in _EXPECTED.items() if kind in error.accepts)
        position = len(source) if ended else error.token.start_pos or 0
        raise error_at(source, position, f"{found}; expected {wanted}") from None


def _unreadable(character: str) -> str:
    name = f"U+{ord(character):04X} {unicodedata.name(character, 'unnamed')}"
    hint = _HINTS.get(character, "the only variable is k" if character.isalpha() else None)
    return f"cannot read {character!r} ({name})" + (f"; {hint}" if hint else "")
