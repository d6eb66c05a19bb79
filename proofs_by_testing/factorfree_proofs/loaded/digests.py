"""A digest of code and values as they stand in memory, free of hash seeds, files and addresses."""

import dis
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from types import CellType, CodeType, FunctionType, MemberDescriptorType, MethodType, ModuleType
from typing import Any

from factorfree_proofs.proved import fingerprints
from factorfree_proofs.proved.twins import MEANING_OF_CODE

PACKAGES = ("factorfree_spec", "factorfree", "factorfree_proofs")
_PLAIN = (type(None), bool, float, complex, str, bytes)


class Walk:
    """Spells out a value. A class or a function is opened only if its module `is_opened`."""

    def __init__(
        self,
        is_opened: Callable[[str], bool],
        *,
        follows_names: bool = False,
        skipping_data_of: str = "",
    ) -> None:
        self._is_opened, self._follows_names = is_opened, follows_names
        self._skipping_data_of = skipping_data_of
        self._spelt: dict[int, tuple[object, str]] = {}
        """Each value is held beside its digest, so that nothing else can take its id."""
        self._definitions: list[Any] = []

    def digest(self, value: object) -> str:
        top = self._spell(value)
        # Definitions name one another in circles, so each is opened by itself. The list grows.
        bodies = [fingerprints.digest([self._spell(d), *self._body(d)]) for d in self._definitions]
        return fingerprints.digest([top, sorted(set(bodies))])

    def _spell(self, value: Any) -> str:
        if type(value) in _PLAIN:
            return ascii(value)
        if type(value) is int:
            return hex(value)
        if id(value) not in self._spelt:
            self._spelt[id(value)] = value, "itself"
            self._spelt[id(value)] = (
                value,
                fingerprints.digest([type(value).__name__, *self._parts(value)]),
            )
        return self._spelt[id(value)][1]

    def _parts(self, value: Any) -> list[str]:
        if isinstance(value, type | FunctionType):
            module = _module_name(value.__module__)
            code = value.__code__ if isinstance(value, FunctionType) else None
            # A name does not tell one closure from another, whoever made it.
            is_closure = self._follows_names and getattr(value, "__closure__", None) is not None
            if is_opened := is_closure or self._is_opened(module):
                self._definitions.append(value)
            shows_code = is_opened or module.partition(".")[0] in PACKAGES
            held = _held(value) if is_opened and code else None
            return [
                module,
                value.__name__,
                self._spell(code if shows_code else None),
                self._spell(held),
            ]
        if isinstance(value, set | frozenset):
            return sorted(map(self._spell, value))
        if isinstance(value, Mapping):
            return sorted(self._spell(key) + self._spell(item) for key, item in list(value.items()))
        return list(map(self._spell, _pieces(value)))

    def _body(self, definition: Any) -> list[str]:
        if isinstance(definition, type):
            members = {
                name: member
                for name, member in vars(definition).items()
                if _is_written(name, member)
            }
            return [self._spell(definition.__bases__), self._spell(members)]
        follows = self._follows_names and self._is_opened(_module_name(definition.__module__))
        named = dict(self._named_by(definition)) if follows else {}
        return [self._spell(named)]

    def _named_by(self, function: FunctionType) -> Iterator[tuple[str, object]]:
        """The globals that it reads, and what it may take from any of the user's modules."""
        codes = [function.__code__]
        for code in codes:
            codes += [inner for inner in code.co_consts if isinstance(inner, CodeType)]
        steps = [step for code in codes for step in dis.get_instructions(code)]
        read = {step.argval for step in steps if step.opname == "LOAD_GLOBAL"}
        spaces = [(function.__globals__, read)]
        for space, names in spaces:
            module = _module_name(space.get("__name__"))
            for name in (name for name in names if name in space and name[:2] != "__"):
                value = space[name]
                if isinstance(value, ModuleType) and self._is_opened(value.__name__):
                    if all(vars(value) is not seen for seen, _ in spaces):
                        spaces.append((vars(value), {n for code in codes for n in code.co_names}))
                elif callable(value) or module != self._skipping_data_of:
                    yield f"{module}.{name}", value


def _held(function: Any) -> object:
    return function.__defaults__, function.__kwdefaults__, function.__closure__


def _module_name(name: object) -> str:
    """A worker has its caller's script under another name."""
    return "__main__" if name == "__mp_main__" else str(name)


def _is_written(name: str, member: object) -> bool:
    """Whether a member of a class comes from its author, and is not Python's own bookkeeping."""
    if name[0] == name[-1] == "_":
        return isinstance(member, FunctionType)
    return not name.startswith("_abc_") and not isinstance(member, MemberDescriptorType)


def _pieces(value: Any) -> list[object]:
    if isinstance(value, list | tuple):
        return list(value)
    if isinstance(value, ModuleType):
        return [value.__name__]
    if isinstance(value, CodeType):
        return [getattr(value, name) for name in MEANING_OF_CODE]
    if isinstance(value, MethodType):
        return [value.__func__, value.__self__]
    if isinstance(value, property):
        return [value.fget]
    if isinstance(value, cached_property):
        return [value.func]
    try:
        if isinstance(value, CellType):
            return [value.cell_contents]
        if isinstance(value, classmethod | staticmethod) or hasattr(type(value), "cache_info"):
            return [value.__wrapped__]
        reduced = value.__reduce_ex__(4)
    except Exception:
        # A lock or an open file counts by its type alone.
        return []
    if isinstance(reduced, str):
        return [reduced]
    parts = [list(part) if isinstance(part, Iterator) else part for part in reduced]
    match parts[2:3]:
        case [(None | dict() as plain, dict(slots))]:
            # A class that travels whole keeps its slots as plain attributes.
            parts[2] = (plain or {}) | slots
    return parts
