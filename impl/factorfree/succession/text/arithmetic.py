"""Turns the arithmetic of rule text into functions of the father's numbers."""

import math
import operator
import re
import unicodedata
from collections.abc import Callable, Collection, Mapping
from fractions import Fraction
from itertools import pairwise
from typing import Any

from lark import Token

from factorfree.errors import InvalidInput
from factorfree.succession.successors import MAX_LABEL
from factorfree.succession.text.grammar import Node, Source, end_of, kind_of, position_of

Values = Mapping[str, int]
"""The number for each letter that the father names."""

Expression = Callable[[Values], int]
_Rational = Callable[[Values], Any]

_OPERATORS: dict[str, Callable[[Any, Any], Any]] = {
    "/": Fraction,
    "//": operator.floordiv,
    "%": operator.mod,
    "mod": operator.mod,
}
_COMPARISONS = {
    spelling: test
    for spellings, test in (
        ("<", operator.lt),
        (">", operator.gt),
        ("= ==", operator.eq),
        (r"!= \ne \neq \neqslant ≠", operator.ne),
        (r"<= \le \leq \leqslant ≤ ⩽", operator.le),
        (r">= \ge \geq \geqslant ≥ ⩾", operator.ge),
    )
    for spelling in spellings.split()
}


def plain(token: str) -> str:
    """Italic and raised characters as ordinary ones."""
    return unicodedata.normalize("NFKC", token).replace("\u2212", "-").replace("\\ell", "l")


def letters_in(node: Node) -> set[str]:
    tokens = [node] if isinstance(node, Token) else node.scan_values(bool)
    written = "".join(plain(token) for token in tokens if token.type in ("VARIABLE", "RAISED"))
    return set(filter(str.isalpha, written))


def when(values: Values) -> str:
    return " when " * bool(values) + ", ".join(f"{name} = {n}" for name, n in values.items())


class Arithmetic:
    """The grammar's limit on nesting bounds the recursion."""

    def __init__(self, source: Source, letters: Collection[str]) -> None:
        self.source, self.letters = source, letters

    def integer(self, node: Node) -> Expression:
        rational = self._compile(node)
        if not re.search("/|frac", self.source.text[position_of(node) : end_of(node)]):
            return rational

        def whole(values: Values) -> int:
            if (value := rational(values)).denominator != 1:
                raise self._error(node, f"write // or floor() to round {value}", values)
            return int(value)

        return whole

    def condition(self, node: Node) -> Callable[[Values], bool]:
        sides, relations = list(map(self._compile, node.children[::2])), node.children[1::2]
        if relations[0].type == "COMPARISON":
            tests = list(
                zip(map(_COMPARISONS.__getitem__, relations), pairwise(sides), strict=True)
            )
            return lambda values: all(test(a(values), b(values)) for test, (a, b) in tests)
        if relations[0].endswith(("even", "odd")):
            return lambda values: bool(sides[0](values) % 2 == relations[0].endswith("odd"))
        return lambda values: bool(sides[0](values) >= 0)

    def _error(self, node: Node, problem: str, values: Values) -> InvalidInput:
        named = letters_in(node)
        shown = {name: value for name, value in values.items() if name in named}
        return self.source.error(position_of(node), problem + when(shown))

    def _limited(self, node: Node, value: Any, values: Values) -> Any:
        if -MAX_LABEL <= value <= MAX_LABEL and value.denominator <= MAX_LABEL:
            return value
        raise self._error(node, f"a number passes the limit of {MAX_LABEL:.0e}", values)

    def _compile(self, node: Node) -> _Rational:
        if isinstance(node, Token):
            return self._raised(node) if node.type == "RAISED" else self._atom(node, plain(node))
        parts = node.children
        match node.data:
            case "sum":
                return self._sum(node)
            case "product":
                return self._product(node)
            case "power" if parts[1] is not None:
                return self._power(node)
            case "call":
                return self._call(node)
            case "fraction" | "residue":
                symbol = "/" if node.data == "fraction" else "%"
                return self._chain(node, parts[0], [(symbol, parts[1])])
        return self._compile(parts[node.data == "bracketed"])

    def _atom(self, node: Node, written: str) -> _Rational:
        if written.isdigit():
            number = self._limited(node, int(written.lstrip("0")[:30] or "0"), {})
            return lambda _: number
        if written not in self.letters:
            known = f"only {', '.join(self.letters)}" if self.letters else "no letter"
            raise self._error(node, f"cannot read {written!r}; the father names {known}", {})
        return operator.itemgetter(written)

    def _raised(self, token: Token) -> _Rational:
        written = plain(token)
        if not re.fullmatch(r"[-+]?(\d*[a-z]|\d+)([-+](\d*[a-z]|\d+))*", written):
            problem = f"cannot read the superscript {self.source.quote(token)}; write it as ^(...)"
            raise self._error(token, problem, {})
        terms = [
            (int(sign + "1"), self._atom(token, digits or "1"), self._atom(token, letter or "1"))
            for sign, digits, letter in re.findall(r"([-+]?)(?=\w)(\d*)([a-z]?)", written)
        ]
        return lambda values: self._limited(
            token, sum(sign * a(values) * b(values) for sign, a, b in terms), values
        )

    def _sum(self, node: Node) -> _Rational:
        signs, products = node.children[::2], node.children[1::2]
        if signs == [None]:
            return self._compile(products[0])
        self._require_clear_mod(signs, products)
        terms = [
            (1 if sign in (None, "+") else -1, self._compile(product))
            for sign, product in zip(signs, products, strict=True)
        ]

        def total(values: Values) -> Any:
            value = 0
            for sign, term in terms:
                value = self._limited(node, value + sign * term(values), values)
            return value

        return total

    def _require_clear_mod(self, signs: list[Node], products: list[Node]) -> None:
        """1 + k mod 2 can only mean 1 + (k mod 2). But k + 1 mod 2 is meant the other way."""
        earlier: set[str] = set()
        for sign, product in zip(signs, products, strict=True):
            own = letters_in(product)
            is_first = product is products[0]
            if "MOD" in map(kind_of, product.children) and (
                sign is not None if is_first else not own or earlier - own
            ):
                problem = "bracket what mod applies to, as in (k+1) mod 2 or 1 + (k mod 2)"
                raise self._error(product, problem, {})
            earlier |= own

    def _product(self, node: Node) -> _Rational:
        steps: list[tuple[str, Node]] = []
        for before, part in pairwise(node.children):
            if isinstance(part, Token):
                continue
            if isinstance(before, Token):
                steps.append(("mod" if before.type == "MOD" else before, part))
            elif steps and steps[-1][0] in ("/", "mod"):
                raise self._error(part, f"bracket what follows {steps[-1][0]}", {})
            else:
                steps.append(("*", part))
        return self._chain(node, node.children[0], steps)

    def _chain(self, node: Node, head: Node, steps: list[tuple[str, Node]]) -> _Rational:
        first = self._compile(head)
        rest = [(_OPERATORS.get(sign, operator.mul), self._compile(part)) for sign, part in steps]

        def total(values: Values) -> Any:
            value = first(values)
            try:
                for apply, factor in rest:
                    value = self._limited(node, apply(value, factor(values)), values)
            except ZeroDivisionError:
                raise self._error(node, "division by zero", values) from None
            return value

        return total if rest else first

    def _power(self, node: Node) -> _Rational:
        base, exponent = self._compile(node.children[0]), self.integer(node.children[1])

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
        return lambda values: rounded(arguments[0](values))
