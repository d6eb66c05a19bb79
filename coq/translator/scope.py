"""What is known at one point of a function: its variables, and the steps taken to get there."""

import ast
from abc import ABC, abstractmethod
from dataclasses import dataclass, field, replace
from typing import Protocol, Self

from translator.classes import ENUM, NAMED_TUPLE, PLAIN, Classes
from translator.operations import fits, operation
from translator.source import Refused, Source, quoted
from translator.values import (
    BOOL,
    INT,
    LIST,
    STR,
    TABLE,
    TUPLE,
    Signature,
    Type,
    Value,
    coq_name,
    grouped,
    injected,
    local,
)


class Definitions(Protocol):
    """What the inside of a function needs from the program around it."""

    source: Source
    classes: Classes
    field_settings: set[ast.stmt]

    def fresh(self) -> str: ...
    def may_not_end(self, code: str) -> bool: ...
    def constant(self, name: str) -> tuple[Value, bool]: ...
    def function(self, name: str) -> Signature: ...
    def defaults(
        self, name: str, given: dict[str, ast.expr], types: dict[str, Type]
    ) -> dict[str, Value]: ...


@dataclass
class Scope(ABC):
    program: Definitions
    module: str
    variables: frozenset[str] = frozenset()  # Python's locals, bound yet or not
    types: dict[str, Type] = field(default_factory=dict)  # those that are surely bound here
    owner: str = ""  # the class in which super() would work
    lines: list[str] = field(default_factory=list)  # bindings to write, in Python's order

    @abstractmethod
    def value(self, node: ast.expr, wanted: Type | None = None) -> Value: ...

    @abstractmethod
    def comprehension(self, node: ast.ListComp | ast.GeneratorExp) -> tuple[str, Type]: ...

    def fork(self) -> Self:
        return replace(self, types=dict(self.types), lines=[])

    def close(self, last: str) -> str:
        return "\n".join([*self.lines, last])

    def bind(self, outcome: str, type_: Type) -> Value:
        """Go on with the value of a term that can raise."""
        self.lines.append(f"do {(name := self.program.fresh())} <- {outcome};")
        return Value(name, type_)

    def name(self, node: ast.expr) -> str:
        """The full name of a global, and "" for anything else."""
        if any(isinstance(x, ast.Name) and x.id in self.variables for x in ast.walk(node)):
            return ""
        return self.program.source.resolve(self.module, node)

    def operate(self, name: str, *operands: Value) -> Value:
        term, wanted, result = operation(name, [operand.type for operand in operands])
        code = term.format(*(value.code for value in map(self.convert, operands, wanted)))
        if code.startswith("!"):
            return self.bind(code.removeprefix("!"), result)
        return Value(f"({code})", result)

    def convert(self, value: Value, wanted: Type) -> Value:
        code, given = value
        if wanted.kind == "option" and given != wanted:
            return Value(f"(Some {self.convert(value, wanted.of[0]).code})", wanted)
        if wanted.kind == "or_str" and given != wanted:
            side = f"inr {code}" if given == STR else f"inl {self.convert(value, *wanted.of).code}"
            return Value(f"({side} : {wanted.coq()})", wanted)
        if wanted.kind == "union" and given in wanted.of:
            return Value(f"({injected(code, given, wanted)} : {wanted.coq()})", wanted)
        is_alike = given.kind == wanted.kind == "tuple" and len(given.of) == len(wanted.of)
        if is_alike and given != wanted:
            inner = self.fork()
            parts = map(inner.convert, inner.unpack(value), wanted.of)
            return Value(f"({inner.close(grouped(part.code for part in parts))})", wanted)
        if fits(given, wanted) or wanted.kind in self.program.classes.ancestors(given.kind):
            return Value(f"(chars {code})" if given == STR and wanted != STR else code, wanted)
        raise Refused(f"a value of type {given} where {wanted} is wanted")

    def kept(self, value: Value) -> Value:
        """An iterator changes as it is read, so it must be read where it is made."""
        if value.type.kind in ("once", "lazy", "entries"):
            raise Refused("an iterator that is kept or passed on")
        return value

    def lasting(self, value: Value) -> Value:
        """A constant or a default outlives each call, so no code must be able to change it."""
        type_ = value.type.of[0] if value.type.kind in ("option", "or_str") else value.type
        if type_ in (INT, BOOL, STR) or self.program.classes.sort(type_.kind) in (ENUM, PLAIN):
            return value
        if value.type == TABLE:  # rebinding.py lets nothing but `translate` have it
            return value
        raise Refused(f"a constant or a default of type {value.type}")

    def items(self, value: Value, *, to_the_end: bool = True) -> Value:
        """What iteration gives, as a list. A lazy iterator's error may come after another."""
        code, (kind, of) = value
        if kind == "lazy" and to_the_end:
            return self.bind(f"some_error {code}", LIST(*of))
        if kind not in ("str", "list", "sequence", "once"):
            raise Refused(f"this iteration over a value of type {value.type}")
        return Value(f"(chars {code})", LIST(STR)) if kind == "str" else Value(code, LIST(*of))

    def reaches_error(self, source: Value, body: str) -> None:
        """In Coq a lazy iterator's error comes first, so the work on its items must end."""
        if source.type.kind == "lazy" and self.program.may_not_end(body):
            raise Refused(
                "a `while` or a `divexact` that could keep an iterator from reaching its error"
            )

    def fields_of(self, record: Value) -> dict[str, Value]:
        code, (name, _) = record
        types = self.program.classes.declared[name].fields if "." in name else {}
        return {key: Value(f"({coq_name(f'{name}.{key}')} {code})", types[key]) for key in types}

    def unpack(self, value: Value) -> list[Value]:
        if self.program.classes.sort(value.type.kind) == NAMED_TUPLE:
            return list(self.fields_of(value).values())
        if value.type.kind != "tuple":
            raise Refused(f"unpacking a value of type {value.type}")
        parts = [Value(self.program.fresh(), type_) for type_ in value.type.of]
        self.lines.append(f"let '{grouped(part.code for part in parts)} := {value.code} in")
        return parts

    def assign(self, target: ast.expr, value: Value) -> None:
        match target:
            case ast.Name(name):
                self.lines.append(f"let {local(name)} := {self.kept(value).code} in")
                self.types[name] = value.type
            case ast.Tuple([first, ast.Starred(others)]) if value.type.kind == "list":
                pair = self.bind(f"first_and_rest {value.code}", TUPLE(*value.type.of, value.type))
                self.assign(ast.Tuple([first, others]), pair)
            case ast.Tuple(targets) if len(targets) == len(parts := self.unpack(value)):
                for inner, part in zip(targets, parts, strict=True):
                    self.assign(inner, part)
            case _:
                raise Refused(f"this assignment to {quoted(target)}")
