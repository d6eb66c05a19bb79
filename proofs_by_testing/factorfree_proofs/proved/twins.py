"""Finds where loaded modules are not what their text gives.

The text is run a second time, apart from the loaded modules, which gives each a twin. Everything
that can be reached from a module is then compared with its counterpart in the twin. Python
itself and its standard library are trusted.
"""

import builtins
import re
import symtable
import sys
from collections.abc import Iterator, Mapping
from copyreg import dispatch_table
from functools import lru_cache
from types import (
    BuiltinFunctionType,
    CellType,
    CodeType,
    FunctionType,
    GetSetDescriptorType,
    MappingProxyType,
    ModuleType,
    SimpleNamespace,
)
from typing import Any

_SPECIAL = """bool call contains delattr eq format ge get getattr getattribute getitem gt hash
index init init_subclass iter le len lt ne new post_init repr reversed setattr str"""
"""The special methods that are compared even if no text names them."""
_FROM_GMP = ["comb", "divexact", "gcd", "mpz"]
_PLAIN = (bool, bytes, complex, float, int, str)
_MEANING_OF_CODE = (
    "co_argcount",
    "co_posonlyargcount",
    "co_kwonlyargcount",
    "co_flags",
    "co_code",
    "co_exceptiontable",
    "co_consts",
    "co_names",
    "co_varnames",
    "co_freevars",
    "co_cellvars",
)

_Texts = tuple[tuple[str, bytes], ...]
_Namespace = dict[str, Any]


def departures(sources: Mapping[str, bytes]) -> list[str]:
    """The dotted names at which the loaded modules differ from these texts of theirs."""
    texts = tuple(sources.items())
    shared = {"builtins": _builtins_used(texts), "gmpy2": _FROM_GMP * ("gmpy2" in sys.modules)}
    if replaced := [f"{m}.{n}" for m in shared for n in shared[m] if not _is_built_in(m, n)]:
        return replaced
    twins = _twins(texts)
    comparison = _Comparison(twins, _written(texts))
    found = [name for module, twin in twins.items() for name in comparison.in_module(module, twin)]
    if found:
        # The twins may have imported a patch from some other module, and must not outlive it.
        _twins.cache_clear()
    return found


@lru_cache(maxsize=1)
def _builtins_used(texts: _Texts) -> list[str]:
    used: set[str] = set()
    for name, source in texts:
        scopes = [top := symtable.symtable(source.decode(), name, "exec")]
        for scope in scopes:
            scopes += scope.get_children()
        read = {s.get_name() for scope in scopes for s in scope.get_symbols() if s.is_global()}
        used |= read - {s.get_name() for s in top.get_symbols() if s.is_local()}
    return sorted(name for name in used & vars(builtins).keys() if name[:2] != "__")


@lru_cache(maxsize=1)
def _written(texts: _Texts) -> set[str]:
    words = {word for _, source in texts for word in re.findall(r"\w+", source.decode())}
    return words | {f"__{name}__" for name in _SPECIAL.split()}


def _is_built_in(module: str, name: str) -> bool:
    """A twin shares Python's built-ins and GMP's, so each must answer for itself."""
    value: Any = getattr(sys.modules[module], name, None)
    if type(value) not in (type, BuiltinFunctionType):
        return False
    return (str(value.__module__).partition(".")[0], value.__name__) == (module, name)


@lru_cache(maxsize=1)
def _twins(texts: _Texts) -> dict[str, _Namespace]:
    """Twins import from one another, so that a patch reaches none of them."""
    sources, twins = dict(texts), dict[str, _Namespace]()

    def twin_of(name: str) -> _Namespace:
        if name not in twins:
            own_builtins = vars(builtins) | {"__import__": imported}
            twins[name] = {"__name__": name, "__builtins__": own_builtins}
            exec(_compiled(name, sources[name]), twins[name])
        return twins[name]

    def imported(name: str, outer: Any, inner: Any, members: Any, level: int) -> object:
        if members and not level and name in sources:
            return SimpleNamespace(**twin_of(name))
        return __import__(name, outer, inner, members, level)

    return {name: twin_of(name) for name in sources}


@lru_cache(maxsize=64)
def _compiled(name: str, source: bytes) -> CodeType:
    return compile(source, f"<the text of {name}>", "exec", dont_inherit=True)


def _is_class_of(module: str, value: object) -> bool:
    return isinstance(value, type) and value.__module__ == module


class _Comparison:
    """Each function, class or instance of a twin may stand for only one that is loaded."""

    def __init__(self, twins: Mapping[str, _Namespace], written: set[str]) -> None:
        self._modules, self._written = twins.keys(), written
        self._pairs: dict[int, tuple[object, object]] = {}
        for name, twin in twins.items():
            loaded = vars(sys.modules[name])
            self._pair(loaded, twin)
            for key, value in twin.items():
                if _is_class_of(name, value) and isinstance(loaded.get(key), type):
                    self._pair(loaded[key], value)

    def _pair(self, loaded: object, twin: object) -> None:
        # The twin's object is held too, so that nothing else can take its id.
        self._pairs[id(twin)] = loaded, twin

    def in_module(self, module: str, twin: _Namespace) -> Iterator[str]:
        loaded = sys.modules[module]
        if type(loaded) is not ModuleType:
            yield module
        ours, theirs = _globals(module, vars(loaded)), _globals(module, twin)
        for name in theirs | ours:
            place = f"{module}.{name}"
            if not self._agree_on(name, ours, theirs):
                yield place
            elif _is_class_of(module, theirs[name]):
                yield from (place + member for member in self._in_class(ours[name], theirs[name]))

    def _in_class(self, loaded: type, twin: type) -> Iterator[str]:
        if not self._same(*((type(k), k.__name__, k.__bases__) for k in (loaded, twin))):
            yield ""
        ours, theirs = self._members(loaded), self._members(twin)
        yield from (f".{name}" for name in theirs | ours if not self._agree_on(name, ours, theirs))

    def _members(self, value: object) -> _Namespace:
        """Python keeps notes and caches of its own on a value, under names that no text has."""
        members = {} if type(value) is FunctionType else getattr(value, "__dict__", {})
        return {n: v for n, v in members.items() if n[:1] != "_" or n in self._written}

    def _agree_on(self, name: str, loaded: dict[str, Any], twin: dict[str, Any]) -> bool:
        return name in loaded and name in twin and self._same(loaded[name], twin[name])

    def _same(self, loaded: Any, twin: Any) -> bool:
        if loaded is twin:
            return True
        if id(twin) in self._pairs:
            return self._pairs[id(twin)][0] is loaded
        if not self._same(type(loaded), type(twin)):
            return False
        if type(twin) in _PLAIN:
            return repr(loaded) == repr(twin)
        if type(twin) is tuple:
            return len(loaded) == len(twin) and all(map(self._same, loaded, twin))
        if type(twin) in (CodeType, frozenset):
            return self._same(_parts(loaded), _parts(twin))
        self._pair(loaded, twin)
        if isinstance(twin, type):
            is_same = twin.__module__ in self._modules and not list(self._in_class(loaded, twin))
        else:
            is_same = self._same(*((*self._members(v).items(), _parts(v)) for v in (loaded, twin)))
        if not is_same:
            del self._pairs[id(twin)]
        return is_same


def _globals(module: str, names: _Namespace) -> _Namespace:
    """Leaves out what importing adds: submodules, names such as `__file__`, and pytest's own."""
    return {
        name: value
        for name, value in names.items()
        if name.isidentifier() and (name in ("__all__", "__version__") or name[:2] != "__")
        if value is not sys.modules.get(f"{module}.{name}", names)
    }


def _parts(value: Any) -> tuple[object, ...]:
    """All that decides what a value does."""
    kind = type(value)
    if kind is FunctionType:
        defaults = value.__defaults__, value.__kwdefaults__
        return value.__code__, value.__globals__, value.__closure__, defaults
    if kind is CodeType:
        return tuple(getattr(value, name) for name in _MEANING_OF_CODE)
    if kind is CellType:
        return (value.cell_contents,)
    if kind is GetSetDescriptorType:
        return value.__objclass__, value.__name__
    if kind is property:
        return value.fget, value.fset, value.fdel
    if kind in (classmethod, staticmethod):
        return (value.__func__,)
    if kind in (set, frozenset):
        return tuple(sorted(value, key=repr))
    if kind in (dict, MappingProxyType, list):
        return tuple(value if kind is list else value.items())
    # Anything else is taken apart as pickle would take it.
    return (dispatch_table[kind](value) if kind in dispatch_table else value.__reduce_ex__(2),)
