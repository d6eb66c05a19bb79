"""A rule as it was before any call, to tell whether a failure depends on earlier calls."""

import re
from collections import Counter, OrderedDict, defaultdict
from collections.abc import Callable, Hashable
from contextlib import AbstractContextManager, nullcontext
from copy import copy
from dataclasses import fields, is_dataclass
from enum import Enum
from logging import Logger
from pathlib import PurePath
from types import BuiltinMethodType, FunctionType, MethodType, ModuleType, NoneType
from typing import Any, NamedTuple

from factorfree import MarkedPath, Pattern, Rule
from factorfree.diagnosis.pieces import attributes_of, twin_of, twin_with

MAX_DEPTH = 8

# A copy of anything else could share a resource, or fail a test of identity.
_TABLES = (dict, defaultdict, OrderedDict, Counter, list, set)
_VALUES = (NoneType, int, float, str, bytes, range, Enum, PurePath, re.Pattern, Pattern, MarkedPath)
_LASTING = (*_VALUES, Logger, Rule, FunctionType, ModuleType, type)


class Fresh(NamedTuple):
    rule: Rule
    in_use: Callable[[], AbstractContextManager[None]] = nullcontext
    """Within this, its methods import the copy's own modules."""
    control: Rule | None = None
    """If the copy is a twin, this one differs from it only in what the rule has remembered."""


class FirstState:
    """The attributes of an instance, and what its tables held, when it was given."""

    def __init__(self, rule: Rule) -> None:
        self._rule = rule
        self._attributes: dict[str, Any] = attributes_of(rule)
        self._contents = _copied(self._attributes, {})

    def __reduce__(self) -> tuple[type, tuple[Rule]]:
        """A worker looks at the rule that it gets, so the rule's own way of pickling is kept."""
        return FirstState, (self._rule,)

    def restored(self) -> Fresh | None:
        """None if the rule holds something that may have been used up, such as an open file."""
        if not _is_lasting(self._contents):
            return None
        # A table that is as it was stays the very same one.
        changed = {n: first for n, first in self._contents.items() if self._has_changed(n)}
        first = self._attributes | _copied(changed, {})
        return Fresh(twin_with(self._rule, first), control=twin_of(self._rule, {}))

    def _has_changed(self, name: str) -> bool:
        now, first = self._attributes[name], self._contents[name]
        # A Counter that has gained only zeros is equal to what it was.
        return now is not first and (len(now) != len(first) or now != first)


def _is_lasting(held: object) -> bool:
    """Whether it is made only of tables and of things that no use is known to change."""
    pending: list[Any] = [held]
    seen = set[int]()
    while pending:
        if isinstance(value := pending.pop(), _LASTING) or id(value) in seen:
            continue
        seen.add(id(value))
        if type(value) in _TABLES or isinstance(value, tuple | frozenset):
            pending += value.values() if isinstance(value, dict) else value
        elif isinstance(value, MethodType | BuiltinMethodType):
            pending.append(value.__self__)
        elif is_dataclass(value) and isinstance(value, Hashable):
            pending += (getattr(value, field.name) for field in fields(value))
        else:
            return False
    return True


def _copied(value: Any, copies: dict[int, Any], depth: int = MAX_DEPTH) -> Any:
    if depth < 0 or type(value) not in _TABLES:
        return value
    if id(value) not in copies:
        copies[id(value)] = table = copy(value)
        items = value.items() if isinstance(value, dict) else enumerate(value)
        for key, item in items:
            if type(item) in _TABLES:
                table[key] = _copied(item, copies, depth - 1)
    return copies[id(value)]
