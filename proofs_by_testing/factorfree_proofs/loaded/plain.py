"""A value as plain data and source text. Whatever is neither counts by its type alone."""

import inspect
from dataclasses import fields, is_dataclass
from enum import Enum
from functools import cached_property, partial
from types import CellType, CodeType, FunctionType
from typing import Any

MAX_NESTING = 20
_SCALARS = (type(None), bool, float, complex, str, bytes)


def is_constant(value: object) -> bool:
    if type(value) is tuple:
        return all(map(is_constant, value))
    return type(value) in (int, *_SCALARS)


def plain(value: Any, within: tuple[int, ...] = ()) -> object:
    """The same in every process, whatever its hash seed."""

    def inner(part: object) -> str:
        return ascii(plain(part, (*within, id(value))))

    kind = type(value)
    if kind is int:
        # Python refuses to write a long number in decimal.
        return "int", hex(value)
    if kind in _SCALARS:
        return value
    if id(value) in within or len(within) > MAX_NESTING:
        return [kind.__name__]
    if isinstance(value, list | tuple):
        return [kind.__name__, *map(inner, value)]
    if isinstance(value, set | frozenset | dict):
        items = value.items() if isinstance(value, dict) else value
        return [kind.__name__, *sorted(map(inner, items))]
    if isinstance(value, Enum):
        return plain(value.value)
    if isinstance(value, partial):
        return inner((value.func, value.args, value.keywords))
    if is_dataclass(kind):
        return [kind.__name__, *(inner(getattr(value, f.name, None)) for f in fields(kind))]
    if function := function_in(value):
        held = [_contents(cell) for cell in function.__closure__ or ()]
        held += function.__defaults__, function.__kwdefaults__
        return [source_of(function) or compiled(function.__code__), inner(held)]
    return [kind.__name__]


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


def _contents(cell: CellType) -> object:
    try:
        return cell.cell_contents
    except ValueError:
        return None
