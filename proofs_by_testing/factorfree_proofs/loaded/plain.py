"""A value as plain data and source text. What cannot be pickled counts by its type alone."""

import copyreg
import inspect
import warnings
from collections.abc import Iterable
from dataclasses import fields, is_dataclass
from enum import Enum
from functools import cached_property
from pathlib import Path
from types import CellType, CodeType, FunctionType
from typing import Any

from factorfree_proofs.loaded.places import (
    SCRIPT,
    class_of,
    is_in_a_file,
    is_unlisted,
    package_of,
    packages_named,
    top_of,
)
from factorfree_proofs.loaded.text import codes_in, text_of
from factorfree_proofs.proved.fingerprints import digest

MAX_NESTING = 20
_SCALARS = (type(None), bool, float, complex, str, bytes)


def is_constant(value: object) -> bool:
    if type(value) is tuple:
        return all(map(is_constant, value))
    return type(value) in (int, *_SCALARS)


def plain(value: object) -> object:
    return Plain().of(value)


class Plain:
    """Writes a value the same way in every process, whatever its hash seed."""

    def __init__(self, *described_elsewhere: object) -> None:
        self.named: dict[str, object] = {}
        """The functions and classes that are used by the functions of a script or a notebook."""
        self.packages: set[str] = set()
        """Those that the values come from or name, or that such functions may import."""
        self._known = {id(value): (value, "") for value in described_elsewhere}
        self._depth = 0

    def of(self, value: Any) -> object:
        if type(value) is int:
            # Python refuses to write a long number in decimal.
            return "int", hex(value)
        if type(value) is str:
            self.packages |= packages_named([value])
        if type(value) in _SCALARS:
            return value
        if self._depth > MAX_NESTING:
            return type(value).__name__
        if id(value) not in self._known:
            # The first entry ends a cycle. It holds the value so that its id is not used again.
            self._known[id(value)] = value, type(value).__name__
            self._depth += 1
            self._known[id(value)] = value, digest(self._parts(value))
            self._depth -= 1
        return self._known[id(value)][1]

    def _parts(self, value: Any) -> object:
        kind = type(value)
        self.packages.add(package_of(value))
        if issubclass(kind, type):
            if _is_imported(value):
                return value.__qualname__
            return self.of(value.__bases__), self.of(members_of(value))
        if function := function_in(value):
            return self._function(function)
        if is_unlisted(value):
            return text_of(value).digest
        if issubclass(kind, Enum):
            return self.of(value.value)
        if issubclass(kind, list | tuple):
            held = [*map(self.of, value)]
        elif issubclass(kind, set | frozenset | dict):
            items = value.items() if issubclass(kind, dict) else value
            held = sorted(map(self.of, items), key=ascii)
        elif is_dataclass(kind):
            return self.of(kind), [self.of(_attribute(value, f.name)) for f in fields(kind)]
        else:
            return self.of(kind), [*map(self.of, _as_pickled(value))]
        attributes = (_attribute(value, name) for name in ("__dict__", "default_factory"))
        return self.of(kind), held, *map(self.of, attributes)

    def _function(self, function: FunctionType) -> object:
        names = function.__globals__
        self.packages.add(package_of(function))
        if is_unlisted(function):
            self.named[Path(names["__file__"]).name] = text_of(function).digest
        if names.get("__name__") in SCRIPT or "__file__" not in names or is_unlisted(function):
            self.packages |= set(map(top_of, used := _names_used(function.__code__)))
            self.packages |= packages_named(_strings_used(function.__code__))
            for name in names.keys() & used:
                kind = found if inspect.isclass(found := names[name]) else type(found)
                self.packages.add(package_of(found))
                if function_in(found):
                    self.named[f"the function {name}"] = found
                elif is_unlisted(found):
                    self.named[f"the module {name}"] = found
                elif not _is_imported(kind):
                    self.named[f"the class {kind.__name__}"] = kind
        held = [_contents(cell) for cell in function.__closure__ or ()]
        held += function.__defaults__, function.__kwdefaults__, vars(function)
        return source_of(function) or compiled(function.__code__), self.of(held)


def members_of(kind: type) -> dict[str, object]:
    """Python adds members of its own under private names, more with each version."""
    return {
        n: m for n, m in vars(kind).items() if not n.startswith(("__", "_abc_")) or _is_method(n, m)
    }


def _is_method(name: str, member: object) -> bool:
    function = function_in(member)
    return function is not None and (function.__name__ == name or function.__name__[:2] != "__")


def function_in(value: Any, layers: int = MAX_NESTING) -> FunctionType | None:
    """The function that was written, beneath at most so many standard decorators."""
    for _ in range(layers):
        if isinstance(value, property):
            value = value.fget
        elif isinstance(value, cached_property):
            value = value.func
        elif isinstance(value, classmethod | staticmethod):
            value = value.__func__
        elif callable(value) and (inner := inspect.getattr_static(value, "__wrapped__", None)):
            value = inner
        else:
            break
    return value if type(value) is FunctionType else None


def source_of(function: FunctionType) -> str | None:
    try:
        return inspect.getsource(function)
    except Exception:
        return None


def compiled(code: CodeType) -> object:
    """Stands in for the text where Python has kept none."""
    constants = [compiled(c) if isinstance(c, CodeType) else plain(c) for c in code.co_consts]
    return code.co_code, code.co_names, constants


def _is_imported(kind: type) -> bool:
    """Then its file stands for it."""
    return is_in_a_file(kind) and kind.__module__ not in SCRIPT


def _attribute(value: object, name: str) -> object:
    """A class's own `__getattr__` may raise anything."""
    try:
        return object.__getattribute__(value, name)
    except AttributeError:
        return None


def names_reached(members: Iterable[object]) -> set[str]:
    """With the strings, in the functions among them and in what those name of their own module."""
    functions, names = [*filter(None, map(function_in, members))], set[str]()
    for function in functions:
        names |= (used := _names_used(function.__code__)) | _strings_used(function.__code__)
        for found in map(function.__globals__.get, used):
            for other in filter(None, map(function_in, (found, *vars(class_of(found)).values()))):
                if other.__globals__ is function.__globals__ and other not in functions:
                    functions.append(other)
    return names


def _names_used(code: CodeType) -> set[str]:
    return {name for inner in codes_in(code) for name in inner.co_names}


def _strings_used(code: CodeType) -> set[str]:
    return {part for inner in codes_in(code) for part in inner.co_consts if type(part) is str}


def _as_pickled(value: object) -> list[object]:
    """A random generator is left out, since no two runs would have the same one."""
    if any("random" in kind.__module__.split(".") for kind in type(value).__mro__):
        return []
    try:
        with warnings.catch_warnings(action="ignore"):
            reduce = copyreg.dispatch_table.get(type(value))
            parts = reduce(value) if reduce else value.__reduce_ex__(2)
        if isinstance(parts, str):
            return [parts]
        return [*parts[1:3], *(list(items or ()) for items in parts[3:5])]
    except Exception:
        return []


def _contents(cell: CellType) -> object:
    try:
        return cell.cell_contents
    except ValueError:
        return None
