"""The user's loaded packages: which imports which, and how to hide some for a while."""

import sys
from collections.abc import Callable, Iterator
from types import ModuleType

from factorfree_proofs.loaded.places import Place, modules_with_files, names_in, place_of, top_of
from factorfree_proofs.loaded.text import Text, text_of


def users_modules() -> Iterator[tuple[str, ModuleType, Text]]:
    for name, module, file in modules_with_files():
        if _is_users_source(name, file):
            yield name, module, text_of(module)


def users_packages(
    is_wanted: Callable[[str, ModuleType, Text], bool] = lambda *_: True,
) -> set[str]:
    """Those with a module that is wanted."""
    return {top_of(found[0]) for found in users_modules() if is_wanted(*found)}


def loaded_for_good() -> set[str]:
    """Compiled code cannot be loaded twice, so its whole package is left."""
    return {top_of(n) for n, _, file in modules_with_files() if not _is_users_source(n, file)}


def with_importers(
    packages: set[str], imports: Callable[[str, Text], set[str]] = lambda _, text: text.imports
) -> set[str]:
    more = packages and users_packages(lambda name, _, text: bool(imports(name, text) & packages))
    return packages if more <= packages else with_importers(packages | more, imports)


def with_mentioned(packages: set[str]) -> set[str]:
    texts = (text for name, _, text in users_modules() if top_of(name) in packages)
    more = {mentioned for text in texts for mentioned in text.mentions()}
    return packages if more <= packages else with_mentioned(packages | more)


def taken_out(names: set[str]) -> dict[str, ModuleType]:
    """Those modules and all inside them. A package that stays no longer leads to them."""
    starts = tuple(f"{name}." for name in names)
    taken = {n: sys.modules.pop(n) for n in list(sys.modules) if f"{n}.".startswith(starts)}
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


def _is_users_source(name: str, file: str) -> bool:
    return place_of(name, file) is Place.USER and file.endswith(".py")
