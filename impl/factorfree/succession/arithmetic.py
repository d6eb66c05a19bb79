"""Evaluates the arithmetic in k of rule text."""

import operator
import re
import unicodedata
from collections.abc import Callable
from typing import Any

from lark import Token

from factorfree.succession.grammar import error_at
from factorfree.succession.successors import MAX_LABEL

Node = Any
"""A Lark tree or token."""

_DIVISIONS: dict[str, Callable[[int, int], int]] = {"//": operator.floordiv, "%": operator.mod}


def position_of(node: Node) -> int:
    token = node if isinstance(node, Token) else next(node.scan_values(lambda value: value))
    return token.start_pos or 0


def mentions_k(node: Node) -> bool:
    tokens = node.scan_values(lambda value: value is not None)
    return any(token.type == "K" or "\u1d4f" in token for token in tokens)


def evaluate(source: str, root: Node, k: int) -> int:
    """The value of a label or an exponent. The grammar's limit on nesting bounds the recursion."""

    def fail(node: Node, problem: str) -> Exception:
        return error_at(source, position_of(node), problem + f" when k = {k}" * mentions_k(root))

    def limited(node: Node, value: int) -> int:
        if abs(value) > MAX_LABEL:
            raise fail(node, f"a number passes the limit of {MAX_LABEL:.0e}")
        return value

    def number(node: Node, digits: str) -> int:
        return limited(node, int(digits.lstrip("0")[:30] or "0"))

    def superscript(token: Token) -> int:
        plain = unicodedata.normalize("NFKC", token).replace("\u2212", "-")
        if not re.fullmatch(r"[-+]?(\d*k|\d+)([-+](\d*k|\d+))*", plain):
            raise fail(token, f"cannot read the superscript {str(token)!r}; write it as ^(...)")
        total = 0
        for sign, digits, variable in re.findall(r"([-+]?)(?=[\dk])(\d*)(k?)", plain):
            total += int(sign + "1") * number(token, digits or "1") * (k if variable else 1)
        return limited(token, total)

    def value(node: Node) -> int:
        if isinstance(node, Token):
            if node.type == "RAISED":
                return superscript(node)
            return k if node.type == "K" else number(node, node)
        parts = node.children
        if node.data == "sum":
            signs = (1 if sign in (None, "+") else -1 for sign in parts[::2])
            return limited(node, sum(map(operator.mul, signs, map(value, parts[1::2]))))
        if node.data == "product":
            return product(parts)
        if node.data == "power" and parts[1] is not None:
            base, exponent = value(parts[0]), value(parts[1])
            if exponent < 0:
                raise fail(parts[1], "the exponent is negative")
            # Past 64, any base but 0 or ±1 is over the limit, and for those only parity counts.
            return limited(node, base ** min(exponent, 64 + exponent % 2))
        return value(parts[1] if node.data == "label" else parts[0])

    def product(parts: list[Node]) -> int:
        total, symbol = 1, "*"
        for part in parts:
            if isinstance(part, Token):
                symbol = part
                continue
            factor = value(part)
            if symbol in _DIVISIONS and factor == 0:
                raise fail(part, "division by zero")
            total, symbol = limited(part, _DIVISIONS.get(symbol, operator.mul)(total, factor)), "*"
        return total

    return value(root)
