"""The types that the translator follows, and Coq's names for what Python names."""

from collections.abc import Iterable
from typing import NamedTuple

COQ_TYPES = {
    "int": "Z",
    "big": "Z",
    "tuple": "({})",
    "option": "(option {})",
    "or_str": "(sum {} str)",
    "union": "({})",
    "lazy": "(result (list {}))",
}


class Type(NamedTuple):
    """A kind and its parameters. The kind is a class's full name, or one of those below."""

    kind: str
    of: tuple["Type", ...] = ()

    def __call__(self, *of: "Type") -> "Type":
        return Type(self.kind, of)

    def __str__(self) -> str:
        return self.kind + (f"[{', '.join(map(str, self.of))}]" if self.of else "")

    def coq(self) -> str:
        form = COQ_TYPES.get(self.kind, "(list {})" if self.of else coq_name(self.kind))
        sign = " + " if self.kind == "union" else " * "
        return form.format(sign.join(part.coq() for part in self.of))


INT, BOOL, STR, TUPLE, LIST, SET = map(Type, ("int", "bool", "str", "tuple", "list", "set"))
BIG = Type("big")  # an int or one of GMP's integers, which can only be used in arithmetic
OPTION = Type("option")  # X | None
OR_STR = Type("or_str")  # X | str, where X is a plain class, so that no X is a str
UNION = Type("union")  # X | Y | Z, where each is a class with fields
DICT = Type("dict", (TUPLE(STR, INT),))  # dict[str, int]
COUNTER = Type("counter", DICT.of)  # Counter[str]. In Coq its entries are in the order of the keys
ENTRIES = Type("entries", DICT.of)  # what its `items` gives, which can only be sorted
TABLE = Type("table", (TUPLE(STR, Type("N")),))  # what str.maketrans gives
SEQUENCE = Type("sequence")  # a list, a range or a str, which can only be gone through
ONCE = Type("once")  # an iterator that cannot raise, such as enumerate(xs)
LAZY = Type("lazy")  # one that can. In Coq it is the outcome of running it to its end


class Value(NamedTuple):
    """A Coq term that cannot raise, and its Python type."""

    code: str
    type: Type


class Signature(NamedTuple):
    """The parameters after any `self`, and how many of them can be given by position."""

    parameters: list[tuple[str, Type]]
    positional: int
    defaults: dict[str, Value]
    result: Type
    is_property: bool = False


def coq_name(full: str) -> str:
    """factorfree.steps.FALL is steps'FALL. No Python name has a prime, so Coq's own are safe."""
    prefix = "spec'" if full.startswith("factorfree_spec.") else ""
    name = prefix + "'".join(full.split(".")[-2:])
    return "".join(letter if letter.isascii() else f"u'{ord(letter)}'" for letter in name)


def coq_text(text: str) -> str:
    return f"([{'; '.join(f'{ord(letter)}%N' for letter in text)}] : str)"


def local(name: str) -> str:
    return f"{coq_name(name)}'"


def injected(code: str, member: Type, union: Type) -> str:
    """The term, or the pattern, for one member of a union. Coq nests sums to the left."""
    place = union.of.index(member)
    code = f"(inr {code})" if place else code
    for _ in union.of[place + 1 :]:
        code = f"(inl {code})"
    return code


def grouped(codes: Iterable[str]) -> str:
    return f"({', '.join(codes) or 'tt'})"
