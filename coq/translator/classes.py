"""Annotations, and the four sorts of class that the subset has."""

import ast
from typing import NamedTuple

from translator.source import Refused, Source, quoted
from translator.values import (
    BIG,
    COUNTER,
    DICT,
    INT,
    LIST,
    OPTION,
    OR_STR,
    SEQUENCE,
    TUPLE,
    UNION,
    Type,
    coq_name,
    coq_text,
)

ENUM, NAMED_TUPLE, FROZEN, PLAIN = "enum.StrEnum", "typing.NamedTuple", "frozen", "object"
RECORDS = (NAMED_TUPLE, FROZEN)
FROZEN_OPTIONS = ["frozen=True", "slots=True", "init=False"]
NAMED_TYPES = {"range": SEQUENCE(INT), "typing.SupportsIndex": INT}
CONTAINERS = {"list": LIST, "collections.abc.Sequence": SEQUENCE}
"""Iterable is not among them: an argument of that type may be used up by its first reading."""
MAPPINGS = {"dict[str, int]": DICT, "Counter[str]": COUNTER}


class Class(NamedTuple):
    """A plain class has methods and no fields. With its subclasses it is one type in Coq."""

    sort: str
    fields: dict[str, Type]
    defaults: dict[str, ast.expr]


class Classes:
    def __init__(self, source: Source, output: list[str]) -> None:
        self.source, self.output, self.declared = source, output, dict[str, Class]()

    def annotation(self, module: str, node: ast.expr | None) -> Type:
        """Each value is checked against its annotation, so a false one leads only to a refusal."""
        match node:
            case None:
                raise Refused("a function that lacks an annotation")
            case ast.BinOp(ast.Name() as inner, ast.BitOr(), ast.Constant(None)):
                return OPTION(self.annotation(module, inner))
            case ast.BinOp(ast.Name() as inner, ast.BitOr(), ast.Name("str")):
                if self.sort(self.source.resolve(module, inner)) == PLAIN:
                    return OR_STR(self.annotation(module, inner))
            case ast.BinOp(left, ast.BitOr(), right):
                first, last = self.annotation(module, left), self.annotation(module, right)
                named = *(first.of if first.kind == "union" else [first]), last
                if named.count(last) == 1 and all(self.sort(x.kind) in RECORDS for x in named):
                    return UNION(*named)
            case ast.Name("BigInteger"):
                return BIG
            case ast.Subscript(ast.Name("tuple"), ast.Tuple([_, _, *_] as members)):
                return TUPLE(*(self.annotation(module, member) for member in members))
            case _ if ast.unparse(node) in MAPPINGS:
                return MAPPINGS[ast.unparse(node)]
            case ast.Subscript(outer, member):
                if container := CONTAINERS.get(self.source.resolve(module, outer)):
                    return container(self.annotation(module, member))
        name = self.source.resolve(module, node)
        if name in ("int", "bool", "str", *NAMED_TYPES) or self.sort(name):
            return NAMED_TYPES.get(name, Type(name))
        raise Refused(f"the annotation {quoted(node)}")

    def sort(self, name: str) -> str:
        """Declare the class, if it is new. Anything but a class has the sort ""."""
        node = self.source.definitions.get(name)
        if isinstance(node, ast.ClassDef) and name not in self.declared:
            with self.source.at(name, node):
                self.declared[name] = self._declare(name, node)
        return self.declared[name].sort if name in self.declared else ""

    def ancestors(self, name: str) -> list[str]:
        """The class, its base, and so on, as far as they are in one module."""
        node, module = self.source.definitions.get(name), self.source.module_of(name)
        if not isinstance(node, ast.ClassDef):
            return []
        base = self.source.resolve(module, node.bases[0]) if node.bases else PLAIN
        return [name, *(self.ancestors(base) if self.source.module_of(base) == module else ())]

    def descendants(self, name: str) -> list[str]:
        return [other for other in list(self.source.definitions) if name in self.ancestors(other)]

    def method(self, owners: list[str], attribute: str) -> str:
        """Its full name in the first of the classes that has it."""
        self.source.used.add(attribute)
        for owner in owners:
            if self.sort(owner) and attribute in self.source.namespace(owner):
                return self.source.namespace(owner)[attribute]
        raise Refused(f"the unknown attribute `{attribute}`")

    def _declare(self, name: str, node: ast.ClassDef) -> Class:
        own, sort, members = coq_name(name), self._sort_of(name, node), self.source.namespace(name)
        self.source.used.update(members)
        fields, defaults, spellings = dict[str, Type](), dict[str, ast.expr](), dict[str, str]()
        for line in node.body:
            with self.source.at(name, line):
                match line:
                    case ast.Expr():
                        pass
                    case ast.FunctionDef("__init__") if sort != FROZEN:
                        raise Refused("an `__init__` in this sort of class")
                    case ast.FunctionDef() if sort != ENUM:
                        pass
                    case ast.Assign([ast.Name(key)], ast.Constant(str(text))) if sort == ENUM:
                        if key.startswith("_") or text in spellings:
                            raise Refused(f"`{key}`, which is not a member of its own")
                        spellings[text] = coq_name(members[key])
                    case ast.AnnAssign(ast.Name(key), type_, default, simple=1) if sort in RECORDS:
                        fields[key] = self.annotation(self.source.module_of(name), type_)
                        if default:
                            defaults[key] = default
                    case _:
                        raise Refused(f"{quoted(line)} in this sort of class")
        if sort == ENUM:
            cases = " | ".join(spellings.values())
            texts = "".join(f"| {spellings[text]} => {coq_text(text)}\n" for text in spellings)
            self.output += [
                f"Inductive {own} := {cases}.\nScheme Equality for {own}.",
                f"Definition {own}'value (member : {own}) : str :=\nmatch member with\n{texts}end.",
            ]
        elif sort in RECORDS:
            typed = (f"{coq_name(f'{name}.{key}')} : {fields[key].coq()}" for key in fields)
            self.output.append(f"Record {own} := {own}'of {{ {'; '.join(typed)} }}.")
        elif (root := self.ancestors(name)[-1]) == name:
            cases = " | ".join(f"{coq_name(other)}'of" for other in self.descendants(name))
            self.output.append(f"Inductive {own} := {cases}.")
        else:
            self.output.append(f"Definition {own} := {coq_name(root)}.")
        return Class(sort, fields, defaults)

    def _sort_of(self, name: str, node: ast.ClassDef) -> str:
        module = self.source.module_of(name)
        bases = [self.source.resolve(module, base) for base in node.bases]
        match node.decorator_list, bases, node.keywords:
            case [ast.Call(decorator, [], options)], [], [] if (
                self.source.resolve(module, decorator) == "dataclasses.dataclass"
                and [x for x in map(ast.unparse, options) if x != "order=True"] == FROZEN_OPTIONS
            ):
                return FROZEN
            case [decorator, *_], _, _:
                with self.source.at(name, decorator):
                    raise Refused(f"the decorator {quoted(decorator)}")
            case _, ["enum.StrEnum" | "typing.NamedTuple" as base], []:
                return base
            case _, [] | [_], [] if all(
                base in self.ancestors(name) and self.sort(base) == PLAIN for base in bases
            ):
                return PLAIN
        raise Refused(f"the bases of `{node.name}`")
