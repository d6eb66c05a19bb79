"""A rule as it was before any call, to tell whether a failure depends on earlier calls."""

from collections import Counter, OrderedDict, defaultdict
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from copy import copy
from enum import Enum
from types import NoneType
from typing import Any, NamedTuple

from factorfree import Pattern, Rule
from factorfree.diagnosis.pieces import attributes_of, twin_of, twin_with

MAX_DEPTH = 8

# A copy of anything else could share a resource, or fail a test of identity.
_TABLES = (dict, defaultdict, OrderedDict, Counter, list, set)
_LASTING = (NoneType, int, float, str, bytes, tuple, frozenset, Enum, Pattern, Rule)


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
        for value in self._attributes.values():
            if not (type(value) in _TABLES or isinstance(value, _LASTING) or callable(value)):
                return None
        # A table that is as it was stays the very same one.
        changed = {n: first for n, first in self._contents.items() if self._has_changed(n)}
        first = self._attributes | _copied(changed, {})
        return Fresh(twin_with(self._rule, first), control=twin_of(self._rule, {}))

    def _has_changed(self, name: str) -> bool:
        now, first = self._attributes[name], self._contents[name]
        # A Counter that has gained only zeros is equal to what it was.
        return now is not first and (len(now) != len(first) or now != first)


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
