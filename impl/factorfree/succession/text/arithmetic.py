"""Turns the arithmetic of rule text into functions of the father's numbers."""

import math
import operator
import re
import unicodedata
from collections.abc import Callable, Collection, Mapping
from fractions import Fraction
from itertools import pairwise
from typing import Any, NamedTuple

from lark import Token

from factorfree.errors import InvalidInput
from factorfree.succession.successors import MAX_LABEL
from factorfree.succession.text.grammar import Node, Source, kind_of

Values = Mapping[str, int]
"""The number for each letter that the father names."""

_Rational = Callable[[Values], Any]

_OPERATORS: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "/": Fraction,
    "//": operator.floordiv,
    **dict.fromkeys(("%", "mod", "pmod"), operator.mod),
}


class Number(NamedTuple):
    """A whole number that may depend on the father, and its rule text."""

    text: str
    at: Callable[[Values], int]
    fixed: int | None = None

    @property
    def bracketed(self) -> str:
        return self.text if re.fullmatch(r"\d+|[a-z]|\([^()]*\)", self.text) else f"({self.text})"

    def minus(self, other: "Number") -> "Number":
        written = f"{self.bracketed}-{other.bracketed}"
        return Number(written, lambda values: self.at(values) - other.at(values))

    def plus(self, n: int) -> "Number":
        return Number(f"{self.bracketed}{n:+}", lambda v: self.at(v) + n) if n else self


def constant(n: int) -> Number:
    return Number(str(n), lambda _: n, n)


def plain(token: str) -> str:
    """Italic and raised characters as ordinary ones."""
    return re.sub("[\u2212\u2013]", "-", unicodedata.normalize("NFKC", token)).replace("\\ell", "l")


def letters_in(node: Node) -> set[str]:
    tokens = [node] if isinstance(node, Token) else node.scan_values(bool)
    return {plain(token) for token in tokens if token.type in ("VARIABLE", "HIGH_LETTER")}


def when(values: Values) -> str:
    return " when " * bool(values) + ", ".join(f"{name} = {n}" for name, n in values.items())


class Arithmetic:
    """The grammar's limit on nesting bounds the recursion."""

    def __init__(self, source: Source, letters: Collection[str]) -> None:
        self.source, self.letters = source, letters

    def integer(self, node: Node) -> Number:
        rational, written = self._compile(node), self.source.spelling(node)

        def whole(values: Values) -> int:
            if (value := rational(values)).denominator != 1:
                raise self._error(node, f"write // or floor() to round {value}", values)
            return int(value)

        written = plain(written) if kind_of(node) == "raised" else written
        return Number(written, whole if re.search("/|frac", written) else rational)

    def condition(self, node: Node) -> Callable[[Values], bool]:
        sides, relations = list(map(self._compile, node.children[::2])), node.children[1::2]
        if relations[0].type != "KIND":
            compare = [getattr(operator, relation.type.lower()) for relation in relations]
            tests = list(zip(compare, pairwise(sides), strict=True))
            return lambda values: all(test(a(values), b(values)) for test, (a, b) in tests)
        if relations[0].endswith(("even", "odd")):
            return lambda values: bool(sides[0](values) % 2 == relations[0].endswith("odd"))
        return lambda values: bool(sides[0](values) >= 0)

    def _error(self, node: Node, problem: str, values: Values) -> InvalidInput:
        shown = {name: value for name, value in values.items() if name in letters_in(node)}
        return self.source.error(node, problem + when(shown))

    def _limited(self, node: Node, value: Any, values: Values) -> Any:
        if -MAX_LABEL <= value <= MAX_LABEL and value.denominator <= MAX_LABEL:
            return value
        raise self._error(node, f"a number passes the limit of {MAX_LABEL:.0e}", values)

    def _compile(self, node: Node) -> _Rational:
        if isinstance(node, Token):
            return self._atom(node, plain(node))
        parts = node.children
        match node.data:
            case "sum" | "product" | "residue" | "raised" | "high_term" | "signed":
                return self._chain(node, parts)
            case "fraction":
                return self._chain(node, [parts[0], Token("TIMES", "/"), parts[1]])
            case "power" if parts[1] is not None:
                return self._power(node)
            case "call":
                return self._call(node)
        return self._compile(parts[node.data == "bracketed"])

    def _atom(self, node: Node, written: str) -> _Rational:
        if written.isdigit():
            number = self._limited(node, int(written.lstrip("0")[:30] or "0"), {})
            return lambda _: number
        if written not in self.letters:
            known = f"only {', '.join(self.letters)}" if self.letters else "no letter"
            raise self._error(node, f"cannot read {written!r}; the father names {known}", {})
        return operator.itemgetter(written)

    def _require_clear_mod(self, signs: list[Node], products: list[Node]) -> None:
        """1 + k mod 2 can only mean 1 + (k mod 2). But k + 1 mod 2 is meant the other way."""
        earlier: set[str] = set()
        for sign, product in zip(signs, products, strict=True):
            earlier |= (own := letters_in(product))
            is_clear = sign is None or (product is not products[0] and own and own == earlier)
            if not is_clear and "MOD" in map(kind_of, product.children):
                problem = "bracket what mod applies to, as in (k+1) mod 2 or 1 + (k mod 2)"
                raise self._error(product, problem, {})

    def _chain(self, node: Node, parts: list[Node]) -> _Rational:
        """Operands and operators from left to right. Operands side by side are multiplied."""
        if node.data == "sum":
            self._require_clear_mod(parts[::2], parts[1::2])
        steps, symbol, last_symbol = [], "+", ""
        for part in filter(None, parts):
            if kind_of(part).endswith(("SIGN", "TIMES", "MOD")):
                symbol = plain(part).lstrip("\\b")
            elif not symbol and last_symbol in ("/", "mod"):
                raise self._error(part, f"bracket what follows {last_symbol}", {})
            else:
                steps.append((_OPERATORS.get(symbol, operator.mul), self._compile(part)))
                symbol, last_symbol = "", symbol

        def total(values: Values) -> Any:
            value = 0
            try:
                for apply, operand in steps:
                    value = self._limited(node, apply(value, operand(values)), values)
            except ZeroDivisionError:
                raise self._error(node, "division by zero", values) from None
            return value

        return steps[0][1] if len(steps) == 1 and last_symbol == "+" else total

    def _power(self, node: Node) -> _Rational:
        base, exponent = self._compile(node.children[0]), self.integer(node.children[1]).at

        def power(values: Values) -> Any:
            if (times := exponent(values)) < 0:
                raise self._error(node, "the exponent is negative", values)
            # Past 64, any base but 0 or ±1 is over the limit, and for those only parity counts.
            return self._limited(node, base(values) ** min(times, 64 + times % 2), values)

        return power

    def _call(self, node: Node) -> _Rational:
        name, *rest = node.children
        arguments = [self._compile(part) for part in rest if not isinstance(part, Token)]
        if name.endswith(("min", "max")):
            choose = min if name.endswith("min") else max
            return lambda values: choose(argument(values) for argument in arguments)
        if len(arguments) != 1:
            raise self._error(node, f"{name} takes one number", {})
        rounded = math.floor if name in ("floor", "\\lfloor", "\u230a") else math.ceil
        return lambda values: (abs if name == "abs" else rounded)(arguments[0](values))
