"""The user's loaded packages: which imports which, and how to hide some for a while."""

import sys
from collections.abc import Callable, Container, Iterator
from contextlib import suppress
from importlib.util import resolve_name
from itertools import accumulate
from types import ModuleType

from factorfree_proofs.loaded.places import (
    Place,
    modules_with_files,
    names_in,
    package_of,
    place_of,
    top_of,
)
from factorfree_proofs.loaded.text import Text, text_of


def users_modules() -> Iterator[tuple[str, ModuleType, Text]]:
    for name, module, file in modules_with_files():
        if is_users_source(name, file):
            yield name, module, text_of(module)


def users_packages(
    is_wanted: Callable[[str, ModuleType, Text], bool] = lambda *_: True,
) -> set[str]:
    """Those with a module that is wanted."""
    return {top_of(found[0]) for found in users_modules() if is_wanted(*found)}


def is_inside(name: str, names: Container[str]) -> bool:
    """Whether it is one of them, or lies in one."""
    return any(start in names for start in accumulate(name.split("."), "{}.{}".format))


def imported_at_once(module: ModuleType, text: Text) -> Iterator[str]:
    """The full names that it imports outside any function, and so holds."""
    for name in text.imports_at_once:
        with suppress(ImportError):
            yield resolve_name(name, names_in(module).get("__package__"))


def with_importers(packages: set[str]) -> set[str]:
    if not packages:
        return packages
    more = users_packages(lambda _, __, text: bool(text.imports & packages))
    more |= {top_of(name) for name, held in _held_by_compiled().items() if held & packages}
    return packages if more <= packages else with_importers(packages | more)


def with_holders(names: set[str], among: Container[str], unit: Callable[[str], str]) -> set[str]:
    """With the `unit` of each module `among` those given that holds one, however indirectly."""
    found = _held_by(among)
    while more := {
        unit(name)
        for name, held in found.items()
        if not is_inside(name, names) and any(is_inside(other, names) for other in held)
    }:
        names = names | more
    return names


def with_held(packages: set[str], among: Container[str]) -> set[str]:
    """With the packages that their modules `among` those given hold, however indirectly."""
    pairs = {(top_of(n), top_of(other)) for n, held in _held_by(among).items() for other in held}
    while more := {held for holder, held in pairs if holder in packages} - packages:
        packages = packages | more
    return packages


def taken_out(names: set[str]) -> dict[str, ModuleType]:
    """Those modules and all inside them. A package that stays no longer leads to them."""
    taken = {n: sys.modules.pop(n) for n in list(sys.modules) if is_inside(n, names)}
    for name, module in taken.items():
        package, _, inner = name.rpartition(".")
        if module is not None and names_in(sys.modules.get(package)).get(inner) is module:
            del names_in(sys.modules[package])[inner]
    return taken


def put_in(modules: dict[str, ModuleType]) -> None:
    for name, module in modules.items():
        package, _, inner = name.rpartition(".")
        names_in(sys.modules.get(package)).setdefault(inner, module)
    sys.modules.update(modules)


def is_users_source(name: str, file: str) -> bool:
    return place_of(name, file) is Place.USER and file.endswith(".py")


def _held_by(among: Container[str]) -> dict[str, set[str]]:
    sources = {n: {*imported_at_once(m, text)} for n, m, text in users_modules() if n in among}
    return sources | {name: held for name, held in _held_by_compiled().items() if name in among}


def _held_by_compiled() -> dict[str, set[str]]:
    """With no source to read, only a module's globals show what it has imported."""
    return {
        name: set(map(package_of, names_in(module).copy().values()))
        for name, module, file in modules_with_files()
        if place_of(name, file) is Place.USER and not is_users_source(name, file)
    }
