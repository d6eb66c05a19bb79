"""The text that a module ran, as far as that can be observed.

`FreshLoader` keeps the very text. For any other module, the file is read when the module is first
seen. It may have been edited by then, so it is held against the definitions that are in memory.
"""

import ast
import hashlib
import sys
from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from functools import cached_property
from importlib.machinery import SourceFileLoader
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any, TypeGuard
from weakref import WeakKeyDictionary

from factorfree_proofs.loaded.places import names_in
from factorfree_proofs.loaded.plain import compiled, function_in, is_constant, plain

_SEEN: WeakKeyDictionary[ModuleType, tuple[object, "Text"]] = WeakKeyDictionary()
_Definition = ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef


class FreshLoader(SourceFileLoader):
    """Runs the text itself. A .pyc file can outlive an edit that is made in the same second."""

    text: bytes | None = None

    def get_code(self, fullname: str | None) -> CodeType:
        self.text = self.get_data(self.path)
        return compile(self.text, self.path, "exec", dont_inherit=True)


def text_of(module: ModuleType) -> "Text":
    names = names_in(module)
    spec, file, loader = names.get("__spec__"), names["__file__"], names.get("__loader__")
    seen_spec, text = _SEEN.get(module, (None, None))
    # Reloading a module gives it a new spec.
    if text is None or seen_spec is not spec or text.file != file:
        text = Text(file, loader.text if isinstance(loader, FreshLoader) else None)
        _SEEN[module] = spec, text
    return text


class Text:
    def __init__(self, file: str, data: bytes | None = None) -> None:
        """With no `data`, it is the file as it is now."""
        self.file = file
        try:
            self._data = Path(file).read_bytes() if data is None else data
        except OSError:
            self._data = b""
        # Git may give the same source other line ends on another machine.
        self.digest = hashlib.sha256(self._data.replace(b"\r\n", b"\n")).hexdigest()[:16]

    def is_edited(self) -> bool:
        return Text(self.file).digest != self.digest

    def departures(self, module: ModuleType, state: Collection[str]) -> dict[str, object]:
        """What the module holds, for each function, constant or import that this text gives
        otherwise. `state` has names whose values the program is meant to change."""
        names = names_in(module)
        # Another loader, such as pytest's, may rewrite the code.
        if type(names.get("__loader__")) not in (SourceFileLoader, FreshLoader):
            return {}
        if not self._codes:
            return {"its syntax": None}
        found = self._unlike(self._tree.body, names, state)
        return {name: compiled(v.__code__) if _is_function(v) else plain(v) for name, v in found}

    @cached_property
    def rebound(self) -> set[str]:
        """The globals and attributes to which this text assigns as it runs."""
        names: set[str] = set()
        for node in ast.walk(self._tree):
            match node:
                case ast.Attribute(ctx=ast.Store()):
                    names.add(node.attr)
                case ast.Global():
                    names.update(node.names)
        return names

    def _unlike(
        self, body: list[ast.stmt], names: Mapping[str, Any], state: Collection[str]
    ) -> Iterator[tuple[str, object]]:
        for name, statement in _sole_bindings(body):
            if name not in names or name in self.rebound:
                continue
            match statement, value := names[name]:
                case ast.FunctionDef(decorator_list=[]), _:
                    is_unlike = not self._defines(value)
                case ast.FunctionDef(), _:
                    is_unlike = bool(value := function_in(value)) and not self._defines(value)
                case ast.ClassDef(), type():
                    inner = self._in_class(statement, value, state)
                    yield from ((f"{name}.{member}", found) for member, found in inner)
                    is_unlike = False
                case ast.ImportFrom(str(source), aliases, 0), _ if callable(value):
                    (original,) = (a.name for a in aliases if (a.asname or a.name) == name)
                    given = getattr(sys.modules.get(source), original, None)
                    is_unlike = name not in state and given != value
                case ((ast.Assign([ast.Name()], literal) | ast.AnnAssign(value=literal)), _):
                    is_unlike = name not in state and _is_other_constant(literal, value)
                case _:
                    is_unlike = False
            if is_unlike:
                yield name, value

    def _in_class(
        self, statement: ast.ClassDef, kind: type, state: Collection[str]
    ) -> Iterator[tuple[str, object]]:
        """A method that was added or removed changes what is inherited."""
        members = vars(kind)
        yield from self._unlike(statement.body, members, state)
        for method in statement.body:
            if isinstance(method, ast.FunctionDef) and method.name not in members:
                yield method.name, None
        for name, member in list(members.items()):
            is_from_here = _is_function(member) and member.__code__.co_filename == self.file
            if is_from_here and not self._defines(member):
                yield name, member

    def _defines(self, value: Any) -> bool:
        return _is_function(value) and value.__code__ in self._codes

    @cached_property
    def _tree(self) -> ast.Module:
        try:
            return ast.parse(self._data)
        except (SyntaxError, ValueError, RecursionError):
            return ast.Module([], [])

    @cached_property
    def _codes(self) -> set[CodeType]:
        try:
            codes = [compile(self._data, self.file, "exec", dont_inherit=True)]
        except (SyntaxError, ValueError, RecursionError):
            return set()
        for code in codes:
            codes += [inner for inner in code.co_consts if isinstance(inner, CodeType)]
        return set(codes)


def _is_function(value: object) -> TypeGuard[FunctionType]:
    return type(value) is FunctionType


def _sole_bindings(body: list[ast.stmt]) -> list[tuple[str, ast.stmt]]:
    """Each name that just one of these statements binds."""
    bound = [(name, statement) for statement in body for name in _bound_by(statement)]
    times = Counter(name for name, _ in bound)
    return [(name, statement) for name, statement in bound if times[name] == 1]


def _bound_by(node: ast.AST) -> Iterator[str]:
    if isinstance(node, _Definition):
        yield node.name
    elif isinstance(node, ast.alias):
        yield node.asname or node.name
    elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
        yield node.id
    else:
        for part in ast.iter_child_nodes(node):
            yield from _bound_by(part)


def _is_other_constant(given: ast.expr | None, value: object) -> bool:
    try:
        return given is not None and is_constant(value) and ast.literal_eval(given) != value
    except (ValueError, TypeError):
        return False
