"""Where a module in memory is not what its text gives, through a patch or an edit that came first.

It may also list what an unusual decorator has made. That is the same in every process.
"""

import ast
import sys
from collections.abc import Collection, Iterator, Mapping
from dataclasses import fields, is_dataclass
from enum import EnumType
from importlib.machinery import SourceFileLoader
from types import FunctionType
from typing import Any

from factorfree_proofs.loaded.places import names_in
from factorfree_proofs.loaded.plain import compiled, function_in, is_constant, plain
from factorfree_proofs.loaded.syntax import Use
from factorfree_proofs.loaded.text import FreshLoader, text_of

_TABLES = (dict, list, set, frozenset)
_WRAPPED_BY_PYTHON = ("__new__", "__init_subclass__", "__class_getitem__")
_Found = Iterator[tuple[str, object]]


def departures(module: object, uses: Collection[tuple[str, Use]] = ()) -> dict[str, object]:
    """What the module holds at each such name. Data that its own text or the other `uses` can
    change is state, and is left out."""
    return dict(sorted((name, _shown(value)) for name, value in _Comparison(module, uses).found()))


def changed_state(
    module: object, uses: Collection[tuple[str, Use]] = (), *, with_floats: bool
) -> dict[str, object]:
    """What `departures` leaves out. A setting and a cache cannot be told apart."""
    patched = departures(module, uses)
    return {
        name: _shown(value if with_floats or not _is_data(value) else _without_floats(value))
        for name, value in _Comparison(module, None, with_floats=with_floats).found()
        if name not in patched and (with_floats or type(value) is not float)
    }


def seems_older_than_its_text(module: object) -> bool:
    """A patch to data looks just like an edit, so that counts only if the text may be newer."""
    comparison, text = _Comparison(module, ()), text_of(module)
    for name, value in comparison.found() if comparison.runs_text else ():
        if (function := function_in(value)) and function.__code__.co_filename == text.file:
            is_in_place = name.endswith(function.__name__)
            if function.__code__ not in text.codes or (is_in_place and text.may_be_newer):
                return True
        elif text.may_be_newer and not callable(value):
            return True
    return False


class _Comparison:
    def __init__(
        self, module: object, uses: Collection[tuple[str, Use]] | None, *, with_floats: bool = True
    ) -> None:
        """If `uses` is None, even those in the module's own text are ignored."""
        self._with_floats = with_floats
        self._globals, self._other_uses, self.text = names_in(module), uses, text_of(module)
        # Another loader, such as pytest's, may rewrite the code.
        self.runs_text = type(self._globals.get("__loader__")) in (SourceFileLoader, FreshLoader)

    def found(self) -> _Found:
        if self.text.file.endswith(".py"):
            if self.runs_text and not self.text.codes:
                yield "its syntax", None
            yield from self.in_body(self.text.tree, self._globals)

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
                layers = len(statement.decorator_list) + (name in _WRAPPED_BY_PYTHON)
                held = [value]
                # A decorator may put the function in a record, as `claim` does.
                if layers and is_dataclass(type(value)):
                    held = [getattr(value, field.name, None) for field in fields(value)]
                functions = filter(None, (function_in(part, layers) for part in held))
                is_written = any(
                    self._defines(function, name) and _has_defaults(function, statement)
                    for function in functions
                )
                is_state = self._other_uses is not None and (name, Use.REBOUND) in self.text.uses
                return not is_written and not is_state
            case ast.ImportFrom(str(source), aliases, 0) if callable(value):
                original = {a.asname or a.name: a.name for a in aliases}[name]
                given = getattr(sys.modules.get(source), original, None)
                return given != value and Use.REBOUND not in self._uses(name)
            case (
                ast.Assign([ast.Name()], ast.expr() as literal)
                | ast.AnnAssign(value=ast.expr() as literal)
            ):
                if isinstance(literal, ast.Lambda) and type(value) is FunctionType:
                    is_written = self._defines(value, "<lambda>")
                    return not is_written and Use.REBOUND not in self._uses(name)
                return self._is_other_data(name, literal, value)
        return False

    def _is_other_data(self, name: str, literal: ast.expr, value: Any) -> bool:
        try:
            if not _is_data(value):
                # An object may be a cache that was made on first use, so it is never a patch.
                counts_state = self._other_uses is None
                return counts_state and type(value) is not type(ast.literal_eval(literal))
            if (given := ast.literal_eval(literal)) == value:
                return False
            if not self._with_floats and _without_floats(given) == _without_floats(value):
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
            if isinstance(bound[name], ast.FunctionDef | ast.Assign) and not isinstance(
                kind, EnumType
            ):
                yield name, None
        # A base of another kind, such as NamedTuple, is replaced as the class is made.
        for base in statement.bases:
            named = self._globals.get(base.id) if isinstance(base, ast.Name) else None
            if isinstance(named, type) and named not in kind.__mro__:
                yield "__bases__", None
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
        if self.runs_text:
            return function.__code__.co_name == name and function.__code__ in self.text.codes
        return function.__code__.co_name == name and function.__globals__ is self._globals

    def _uses(self, name: str) -> set[Use]:
        if self._other_uses is None:
            return {Use.LOOKED_UP}
        return {u for u in Use if (name, u) in self.text.uses or (name, u) in self._other_uses}


def _has_defaults(function: FunctionType, statement: ast.stmt) -> bool:
    """Those that are written as constants, which the function's code does not hold."""
    if not isinstance(statement, ast.FunctionDef):
        return True
    written = filter(None, (*statement.args.defaults, *statement.args.kw_defaults))
    held = (*(function.__defaults__ or ()), *(function.__kwdefaults__ or {}).values())
    return all(
        is_constant(value) and value == default.value
        for default, value in zip(written, held, strict=False)
        if isinstance(default, ast.Constant) and default.value is not ...
    )


def _is_data(value: Any) -> bool:
    """A constant, or a table of constants."""
    if type(value) in _TABLES:
        value = tuple(value.items() if type(value) is dict else value)
    return is_constant(value)


def _without_floats(data: Any) -> object:
    if type(data) is dict:
        return {key: _without_floats(v) for key, v in data.items() if type(v) is not float}
    if type(data) in (tuple, *_TABLES):
        return type(data)(_without_floats(entry) for entry in data if type(entry) is not float)
    return data


def _shown(value: object) -> object:
    """Any other object may hold state, so it goes by its type."""
    if type(value) is FunctionType:
        return compiled(value.__code__)
    return plain(value) if _is_data(value) else type(value).__name__
