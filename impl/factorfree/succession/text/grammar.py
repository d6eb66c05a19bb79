"""The grammar of rule text, and errors that point at a column."""

import re
import unicodedata
from functools import cache
from typing import Any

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
start: (son | step | arrow | condition | pause | RANGE | ELLIPSIS | BREAK | END)*
!pause: COMMA | PAUSE | "{" | "}"
son: marks label [exponent]
marks: MARK*
label: OPEN entries ")" | OPEN BAR barred ")" | BAR "{" OPEN entries ")" "}"
?barred: "{" entries "}" | NUMBER | VARIABLE
entries: entry (COMMA entry)*
?entry: expression | expression RANGE expression [_BY expression] -> range
step: _BY signed
signed: [SIGN] atom
arrow: _ARROW [exponent]
     | _SHAFT NUMBER _ARROW
     | _STACK "{" expression "}" "{" _ARROW "}"
     | _LONG_ARROW "{" [expression] "}"
exponent: _CARET atom | raised
raised: [HIGH_SIGN] high_term (HIGH_SIGN high_term)*
high_term: HIGH_NUMBER HIGH_LETTER? | HIGH_LETTER
condition: (_IF expression | VARIABLE | NUMBER) (((LT | GT | EQ | NE | LE | GE) expression)+ | KIND)

?expression: sum | sum PMOD atom -> residue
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
PMOD: "\\pmod"
_CARET.2: /\^|\*\*/
FUNCTION.2: /\\?(min|max)|floor|ceil(ing)?|abs/
_BY.2: /by(?![a-z])/
FLOOR: /\u230a|\\lfloor/
_FLOOR_END: /\u230b|\\rfloor/
CEILING: /\u2308|\\lceil/
_CEILING_END: /\u2309|\\rceil/
_FRACTION: /\\[dt]?frac/
_IF.2: /(if|when|for( all)?)(?![a-z])|\u2200|\\forall/
LT: "<"
GT: ">"
EQ: /==?/
NE: /!=|\u2260|\\ne(qslant|q)?(?![a-z])/
LE: /<=|[\u2264\u2a7d]|\\le(qslant|q)?(?![a-z])/
GE: />=|[\u2265\u2a7e]|\\ge(qslant|q)?(?![a-z])/
KIND.2: /(is )?(even|odd)|(\u2208|\\in) *(\u2115|N|\\mathbb *\{N\})/
VARIABLE: /[a-zA-Z\u2113\u210e\U0001d44e-\U0001d467]|\\ell/
NUMBER: /[0-9]+/
HIGH_SIGN: /[\u207a\u207b]/
HIGH_NUMBER: /[\u00b9\u00b2\u00b3\u2070\u2074-\u2079]+/
HIGH_LETTER: /[\u2071\u207f\u02b0-\u02b8\u02e1-\u02e3\u1d43-\u1d5b]/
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
_FORMS_ADVICE = "; write each label in parentheses, a power with ^, and a step as in (1..k by 2k)"
_HINTS = {
    **dict.fromkeys("\u0304\u0305\u00af\u203e", "; write a marked label as ~(k)"),
    **dict.fromkeys("_'\u2032\u2080\u2081\u2082\u2083\u2084\u2096", f"; {COLOUR_ADVICE}"),
}


class Source:
    def __init__(self, written: str) -> None:
        integer("the rule text's length", len(text("the rule text", written)), 0, MAX_TEXT)
        self.text, self.bare = written, _LAYOUT.sub(_without_layout, written)

    def error(self, where: Node | int, problem: str) -> InvalidInput:
        position = where if isinstance(where, int) else position_of(where)
        line = self.text.count("\n", 0, position) + 1
        column = position - self.text.rfind("\n", 0, position)
        place = f"line {line}, column {column}" if "\n" in self.text else f"column {column}"
        return InvalidInput(f"rule text, {place}: {problem}")

    def spelling(self, node: Node) -> str:
        return " ".join(self.bare[position_of(node) : end_of(node)].split())

    def quote(self, node: Node) -> str:
        return abridge(self.spelling(node))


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


def _with_products(plain: str) -> str:
    """Below a father such as (b,y), "by" is a product. An italic b hides it from the grammar."""
    for label in re.findall(r"\([^()]*\)", unicodedata.normalize("NFKC", plain)):
        letters = set(re.findall(r"\b\d*([a-z])\b", label))
        if letters >= set("abs"):
            plain = plain.replace("abs", "a\U0001d44fs")
        if letters >= set("by"):
            plain = re.sub(r"(?<!\s)by|by(?!\s+-?[\w(])", "\U0001d44fy", plain)
    return plain


def items_of(source: Source) -> list[Node]:
    plain = _with_products(source.bare)
    if re.search(r"\\(overline|bar)", plain) and (tie := re.search("~(?!~*>)", plain)):
        raise source.error(tie.start(), r"~ is a space in LaTeX; omit it, or mark with \overline")
    depth = 0
    opening, closing = r"[({\u230a\u2308]|\\l(?:floor|ceil)", r"[)}\u230b\u2309]|\\r(?:floor|ceil)"
    for bracket in re.finditer(f"({opening})|{closing}", plain):
        depth = depth + 1 if bracket[1] else max(depth - 1, 0)
        if depth > MAX_NESTING:
            raise source.error(bracket.start(), f"nested past the limit of {MAX_NESTING}")
    try:
        return list(_parser().parse(plain).children)
    except (UnexpectedCharacters, UnexpectedToken) as error:
        raise source.error(*_problem(source.bare, error)) from None


def _problem(plain: str, error: UnexpectedCharacters | UnexpectedToken) -> tuple[int, str]:
    """Where the text stops making sense, and why. A word or LaTeX command is named whole."""
    position = error.pos_in_stream or 0
    words = re.finditer(r"[\\a-zA-Z][a-zA-Z]+", plain)
    word = next((word for word in words if word.start() <= position < word.end()), None)
    if isinstance(error, UnexpectedCharacters):
        if word:
            return position, f"cannot read {abridge(word[0])}"
        name = f"U+{ord(error.char):04X} {unicodedata.name(error.char, 'unnamed')}"
        return position, f"cannot read {error.char!r} ({name}){_HINTS.get(error.char, '')}"
    wanted = " or ".join(name for kind, name in _EXPECTED.items() if kind in error.accepts)
    advice = _FORMS_ADVICE if "KIND" in error.accepts else wanted and f"; expected {wanted}"
    if error.token.type == "$END":
        return len(plain), f"the text ends{advice}"
    if word:
        return word.start(), f"cannot read {describe(word[0])}{advice}"
    return position, f"found {describe(str(error.token))}{advice}"
