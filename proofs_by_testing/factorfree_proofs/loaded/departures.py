"""Where a module in memory is not what its text gives, through a patch or an edit that came first.

It may also list what an unusual decorator has made. That is the same in every process.
"""

import ast
import sys
from collections.abc import Collection, Iterator, Mapping
from dataclasses import fields, is_dataclass
from importlib.machinery import SourceFileLoader
from types import FunctionType
from typing import Any

from factorfree_proofs.loaded.places import names_in
from factorfree_proofs.loaded.plain import compiled, function_in, is_constant, plain
from factorfree_proofs.loaded.syntax import Use
from factorfree_proofs.loaded.text import FreshLoader, Text, text_of

_TABLES = (dict, list, set)
_Found = Iterator[tuple[str, object]]


def departures(module: object, writers: Collection[Text] = ()) -> dict[str, object]:
    """What the module holds at each such name. Data that its own text or that of `writers` can
    change is state, and is left out."""
    comparison = _Comparison(module, writers)
    # A fresh module is out of the caller's reach, so whatever changed there is the rule's doing.
    if comparison.loader is FreshLoader or not comparison.text.file.endswith(".py"):
        return {}
    if comparison.loader is SourceFileLoader and not comparison.text.codes:
        return {"its syntax": None}
    found = comparison.in_body(comparison.text.tree, names_in(module))
    return dict(sorted((name, _shown(value)) for name, value in found))


class _Comparison:
    def __init__(self, module: object, writers: Collection[Text]) -> None:
        self._globals, self._writers = names_in(module), writers
        self.text, self.loader = text_of(module), type(self._globals.get("__loader__"))

    def in_body(self, block: ast.Module | ast.ClassDef, names: Mapping[str, Any]) -> _Found:
        for name, statement in self.text.bindings(block).items():
            if name not in names:
                continue
            if isinstance(statement, ast.ClassDef) and isinstance(names[name], type):
                inner = self._in_class(statement, names[name])
                yield from ((f"{name}.{member}", found) for member, found in inner)
            elif self._is_unlike(name, statement, names[name]):
                yield name, names[name]

    def _is_unlike(self, name: str, statement: ast.stmt, value: Any) -> bool:
        match statement:
            case ast.FunctionDef() | ast.ClassDef():
                layers = len(statement.decorator_list)
                held = [value]
                # A decorator may put the function in a record, as `claim` does.
                if layers and is_dataclass(type(value)):
                    held = [getattr(value, field.name, None) for field in fields(value)]
                functions = filter(None, (function_in(part, layers) for part in held))
                is_written = any(self._defines(function, name) for function in functions)
                return not is_written and (name, Use.REBOUND) not in self.text.uses
            case ast.ImportFrom(str(source), aliases, 0) if callable(value):
                original = {a.asname or a.name: a.name for a in aliases}[name]
                given = getattr(sys.modules.get(source), original, None)
                return given != value and Use.REBOUND not in self._uses(name)
            case (
                ast.Assign([ast.Name()], ast.expr() as literal)
                | ast.AnnAssign(value=ast.expr() as literal)
            ):
                return self._is_other_data(name, literal, value)
        return False

    def _is_other_data(self, name: str, literal: ast.expr, value: Any) -> bool:
        try:
            if not _is_data(value) or (given := ast.literal_eval(literal)) == value:
                return False
        except (ValueError, TypeError):
            return False
        if is_constant(value):
            return Use.REBOUND not in self._uses(name)
        return _is_data(given) and self._uses(name) == {Use.LOOKED_UP}

    def _in_class(self, statement: ast.ClassDef, kind: type) -> _Found:
        """A member that was added or removed changes what is inherited."""
        mangled, bound = f"_{statement.name.lstrip('_')}__", self.text.bindings(statement)
        members = {name.replace(mangled, "__", 1): value for name, value in vars(kind).items()}
        yield from self.in_body(statement, members)
        for name in bound.keys() - members.keys():
            if isinstance(bound[name], ast.FunctionDef):
                yield name, None
        for name in members.keys() - bound.keys():
            if self._is_added(name, members[name]):
                yield name, members[name]

    def _is_added(self, name: str, member: Any) -> bool:
        function = function_in(member)
        if name[0] != "_":
            is_setting = is_constant(member) and Use.REBOUND not in self._uses(name)
            return is_setting or callable(function or member)
        # Python and its decorators add private members too, but not from an older text.
        if function is None or function.__code__.co_filename != self.text.file:
            return False
        return not self._defines(function, function.__code__.co_name)

    def _defines(self, function: FunctionType, name: str) -> bool:
        if self.loader is SourceFileLoader:
            return function.__code__.co_name == name and function.__code__ in self.text.codes
        # Another loader, such as pytest's, may rewrite the code.
        return function.__code__.co_name == name and function.__globals__ is self._globals

    def _uses(self, name: str) -> set[Use]:
        return {u for text in (self.text, *self._writers) for u in Use if (name, u) in text.uses}


def _is_data(value: Any) -> bool:
    """A constant, or a table of constants."""
    if type(value) in _TABLES:
        value = tuple(value.items() if type(value) is dict else value)
    return is_constant(value)


def _shown(value: object) -> object:
    """Any other object may hold state, so it goes by its type."""
    if type(value) is FunctionType:
        return compiled(value.__code__)
    return plain(value) if _is_data(value) else type(value).__name__
