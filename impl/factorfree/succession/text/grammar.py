"""The grammar of rule text, and errors that point at a column."""

import re
import unicodedata
from functools import cache
from typing import Any, NamedTuple

from lark import Lark, Token, UnexpectedCharacters, UnexpectedToken

from factorfree.arguments import abridge, describe, integer, text
from factorfree.errors import InvalidInput

MAX_TEXT = 20_000
MAX_NESTING = 30

COLOUR_ADVICE = "write a colour as a further number, as in (2,1)"

Node = Any
"""A Lark tree or token."""

# The text is a flat row of items, since only the arrow after a label shows that it is a father.
_GRAMMAR = r"""
start: (son | arrow | condition | pause | RANGE | ELLIPSIS | BREAK | END)*
!pause: COMMA | PAUSE | "{" | "}"
son: marks label [exponent]
marks: MARK*
label: OPEN entries ")" | OPEN BAR barred ")" | BAR "{" OPEN entries ")" "}"
?barred: "{" entries "}" | NUMBER | VARIABLE
entries: entry (COMMA entry)*
?entry: expression | expression RANGE expression -> range
arrow: _ARROW [exponent]
     | _SHAFT NUMBER _ARROW
     | _STACK "{" expression "}" "{" _ARROW "}"
     | _LONG_ARROW "{" [expression] "}"
exponent: _CARET atom | RAISED
condition: (_IF expression | VARIABLE | NUMBER) ((COMPARISON expression)+ | KIND)

?expression: sum | sum _PMOD atom -> residue
sum: [SIGN] product (SIGN product)*
product: power (((TIMES | MOD) power) | adjacent)*
adjacent: (VARIABLE | group) [exponent] -> power
power: atom [exponent]
?atom: NUMBER | VARIABLE | group
?group: OPEN expression ")" -> bracketed
      | "{" expression "}"
      | FUNCTION OPEN expression (COMMA expression)* ")" -> call
      | FLOOR expression _FLOOR_END -> call
      | CEILING expression _CEILING_END -> call
      | _FRACTION "{" expression "}" "{" expression "}" -> fraction

END: /[;.]/
BREAK: /\n/
COMMA: ","
PAUSE.2: /and|\\[{}]|[\[\]\u23a7-\u23aa]/
_ARROW.2: /[-\u2212\u2013\u2014=~]+>|[\u2192\u21dd\u219d\u27f6\u21a6\u21d2\u2933\u27ff\u27fc\u27f9]/
        | /\\(to|leadsto|rightsquigarrow|([Ll]ongr|[Rr])ightarrow|(long)?mapsto)(?![a-z])/
_STACK: /\\(stackrel|overset)/
_LONG_ARROW: /\\xright(squig)?arrow/
_SHAFT.2: /[-\u2212\u2013]+(?=\s*[0-9]+\s*([-\u2212\u2013=~]+>|[\u2190-\u21ff\u27f5-\u297f]))/
ELLIPSIS.3: /\.( ?\.){2,}|\u2026|\u22ef|[\u00b7\u22c5]( ?[\u00b7\u22c5]){2}|\\[lc]?dots[bcmo]?/
RANGE.2: ".."
MARK: /[~\u223c\u02dc]/
BAR: /\\(overline|bar)/
OPEN: "("
SIGN: /[-+\u2212\u2013]/
TIMES: /\/\/?|[*%\u00d7\u00b7\u22c5]|\\(cdot|times)/
MOD.2: /(\\b?)?mod/
_PMOD: "\\pmod"
_CARET.2: /\^|\*\*/
FUNCTION.2: /\\?(min|max)|floor|ceil(ing)?/
FLOOR: /\u230a|\\lfloor/
_FLOOR_END: /\u230b|\\rfloor/
CEILING: /\u2308|\\lceil/
_CEILING_END: /\u2309|\\rceil/
_FRACTION: /\\[dt]?frac/
_IF.2: /(if|when|for( all)?)(?![a-z])|\u2200|\\forall/
COMPARISON: /[<>!=]=|[<>=\u2260\u2264\u2265\u2a7d\u2a7e]|\\(ne|[lg]e)(qslant|q)?(?![a-z])/
KIND.2: /(is )?(even|odd)|(\u2208|\\in) *(\u2115|N|\\mathbb *\{N\})/
VARIABLE: /[a-zA-Z\u2113\u210e\U0001d44e-\U0001d467]|\\ell/
NUMBER: /[0-9]+/
RAISED: /[\u00b9\u00b2\u00b3\u2070-\u207b\u207f\u02b0-\u02b8\u02e1-\u02e3\u1d43-\u1d5b]+/
%ignore /[^\S\n]+|[\ufeff\u200b]/
"""

_LAYOUT = re.compile(
    r"""
      (?P<row> \\\\ (\[[^][]{0,20}\])? )
    | \\ (text(rm|it)?|mbox|mathrm|operatorname) \s* \{ (?P<words>[^{}\\]*) \}
    | \\begin\{array\} \s* \{[^{}]*\}
    | \\ (begin|end|label|tag|[hv]space) \*? \{[^{}]*\}
    | \\ (left|right) \.
    | \\ (left|right|[Bb]igg?[lr]?|q?quad|displaystyle|nonumber|notag) (?![a-zA-Z])
    | \\ [][(),;:!\ ] | \\$ | [$&]
    | (\\Omega|\u03a9) (_\{[^{}]*\}|_?\w*) \s* (:=|[:=])?
    | \b (?i: axiom|root|(succession\ )?rules?|productions? ) \b \ ? :?
    """,
    re.VERBOSE | re.MULTILINE,
)

_EXPECTED = {
    "OPEN": "'('",
    "RPAR": "')'",
    "RBRACE": "'}'",
    "_ARROW": "'->'",
    "VARIABLE": "a letter",
    "NUMBER": "a number",
}
_HINTS = {
    **dict.fromkeys("\u0304\u0305\u00af\u203e", "write a marked label as ~(k)"),
    **dict.fromkeys("_'\u2032\u2080\u2081\u2082\u2083\u2084\u2096", COLOUR_ADVICE),
}


class Source(NamedTuple):
    text: str

    def error(self, position: int, problem: str) -> InvalidInput:
        line = self.text.count("\n", 0, position) + 1
        column = position - self.text.rfind("\n", 0, position)
        place = f"line {line}, column {column}" if "\n" in self.text else f"column {column}"
        return InvalidInput(f"rule text, {place}: {problem}")

    def quote(self, node: Node) -> str:
        return abridge(" ".join(self.text[position_of(node) : end_of(node)].split()))

    @property
    def is_latex(self) -> bool:
        return "\\" in self.text


def position_of(node: Node) -> int:
    return int(node.start_pos or 0 if isinstance(node, Token) else node.meta.start_pos)


def end_of(node: Node) -> int:
    return int(node.end_pos or 0 if isinstance(node, Token) else node.meta.end_pos)


def kind_of(node: Node) -> str:
    return str(node.type if isinstance(node, Token) else node.data)


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, parser="lalr", propagate_positions=True)


def _without_layout(layout: re.Match[str]) -> str:
    """Blanks of the same width, so that columns stay true."""
    kept = "\n" if layout["row"] else layout["words"] or ""
    return f"{kept} ".rjust(len(layout[0]))


def items_of(source: Source) -> list[Node]:
    integer("the rule text's length", len(text("the rule text", source.text)), 0, MAX_TEXT)
    plain = _LAYOUT.sub(_without_layout, source.text)
    if re.search(r"\\(overline|bar)", plain) and (tie := re.search("~(?!~*>)", plain)):
        raise source.error(tie.start(), "~ is a mark here, but a space in LaTeX; leave it out")
    depth = 0
    opening, closing = r"[({\u230a\u2308]|\\l(?:floor|ceil)", r"[)}\u230b\u2309]|\\r(?:floor|ceil)"
    for bracket in re.finditer(f"({opening})|{closing}", plain):
        depth = depth + 1 if bracket[1] else max(depth - 1, 0)
        if depth > MAX_NESTING:
            raise source.error(bracket.start(), f"nested past the limit of {MAX_NESTING}")
    try:
        return list(_parser().parse(plain).children)
    except UnexpectedCharacters as error:
        position = error.pos_in_stream or 0
        raise source.error(position, _unreadable(plain, position)) from None
    except UnexpectedToken as error:
        if error.token.type == "$END":
            raise source.error(len(plain), f"the text ends{_wanted(error)}") from None
        position = position_of(error.token)
        start, word = _word_at(plain, position)
        problem = f"cannot read {describe(word)}" if word else f"found {describe(str(error.token))}"
        raise source.error(start, problem + _wanted(error)) from None


def _wanted(error: UnexpectedToken) -> str:
    if "KIND" in error.accepts:
        return "; write each label in parentheses, and a power with ^"
    wanted = " or ".join(name for kind, name in _EXPECTED.items() if kind in error.accepts)
    return wanted and f"; expected {wanted}"


def _word_at(plain: str, position: int) -> tuple[int, str]:
    """The word or LaTeX command that covers the position, and where it starts."""
    for word in re.finditer(r"[\\a-zA-Z][a-zA-Z]+", plain):
        if word.start() <= position < word.end():
            return word.start(), word[0]
    return position, ""


def _unreadable(plain: str, position: int) -> str:
    if word := _word_at(plain, position)[1]:
        return f"cannot read {abridge(word)}"
    character = plain[position]
    name = f"U+{ord(character):04X} {unicodedata.name(character, 'unnamed')}"
    hint = _HINTS.get(character)
    return f"cannot read {character!r} ({name})" + (f"; {hint}" if hint else "")
