"""Where a module comes from: factorfree, Python, an installed library, or the user."""

import os
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from enum import Enum, auto
from functools import cache
from pathlib import Path
from types import FunctionType, ModuleType
from typing import Any

PACKAGES = ("factorfree_spec", "factorfree", "factorfree_proofs")
SCRIPT = ("__main__", "__mp_main__")
RULE_FILE = "factorfree_user_rule"
"""The module in which a rule that is named by its file is run."""


class Place(Enum):
    FACTORFREE = auto()
    LIBRARY = auto()
    USER = auto()
    OTHER = auto()
    """Python itself, and the program that called the checker."""


@cache
def place_of(name: str, file: str) -> Place:
    top, path = top_of(name), Path(file)
    if top in PACKAGES:
        return Place.FACTORFREE
    if top in (*SCRIPT, RULE_FILE, "factorfree_cli"):
        return Place.OTHER
    if {"site-packages", "dist-packages"} & {*path.parts}:
        return Place.LIBRARY
    if top in sys.stdlib_module_names or path.is_relative_to(sysconfig.get_path("stdlib")):
        # A module of the user's may have a standard name, such as `code` or `random`.
        homes = sys.base_prefix, sys.base_exec_prefix, os.path.dirname(os.__file__)
        return Place.OTHER if any(map(path.is_relative_to, homes)) else Place.USER
    # `pip install --target` puts a library in a folder of any name.
    is_installed = any(any(up.glob(f"{top}-*.dist-info")) for up in path.parents)
    return Place.LIBRARY if is_installed else Place.USER


def top_of(name: str) -> str:
    return name.partition(".")[0]


def names_in(module: object) -> dict[str, Any]:
    """A function stands for its module. Asking a lazy module in the usual way would load it."""
    if type(module) is FunctionType:
        return module.__globals__
    is_module = issubclass(type(module), ModuleType)
    return object.__getattribute__(module, "__dict__") if is_module else {}


def packages_named(strings: Iterable[str]) -> set[str]:
    """Those of the loaded modules that the strings name, as `import_module` would take them."""
    return {top_of(string) for string in strings if string.removesuffix(".") in sys.modules}


def class_of(value: Any) -> type:
    """A class stands for itself. `isinstance` would load a lazy module."""
    return value if issubclass(type(value), type) else type(value)


def package_of(value: object) -> str:
    """Where a module, a function or a class is defined, or else the value's class."""
    # A class that is made by compiled code may name no module.
    home = getattr(class_of(value), "__module__", "")
    return top_of(str(names_in(value).get("__name__", home)))


def modules_with_files() -> Iterator[tuple[str, ModuleType, str]]:
    for name, module in sys.modules.copy().items():
        if isinstance(file := names_in(module).get("__file__"), str):
            yield name, module, file


def is_unlisted(value: object) -> bool:
    """Whether it is a module that was loaded by its path, or a function of one."""
    names = names_in(value)
    listed = names_in(sys.modules.get(names.get("__name__", "")))
    return isinstance(names.get("__file__"), str) and names is not listed


def unlisted_modules(holders: Iterable[object]) -> Iterator[tuple[str, object, str]]:
    """Those that were loaded by their paths. Only the globals that hold them lead to them."""
    waiting, seen = [*holders], {id(names_in(module)) for module in sys.modules.copy().values()}
    for holder in waiting:
        for name, value in names_in(holder).copy().items():
            names = names_in(value)
            if isinstance(file := names.get("__file__"), str) and id(names) not in seen:
                seen.add(id(names))
                waiting.append(value)
                yield f"{name} from {Path(file).stem}", value, file


def is_in_a_file(kind: type) -> bool:
    """A class that was made in a function, or before a reload, is not the one in its file."""
    found: object = (module := sys.modules.get(kind.__module__))
    for name in kind.__qualname__.split("."):
        found = getattr(found, name, None)
    is_pythons = top_of(kind.__module__) in sys.stdlib_module_names
    return is_pythons or (found is kind and os.path.isfile(names_in(module).get("__file__") or ""))


def environment_for_child() -> dict[str, str]:
    """Has a new Python look first where this one found factorfree."""
    roots = (Path(sys.modules[package].__file__ or "").parent.parent for package in PACKAGES)
    usual = Path(sysconfig.get_path("purelib"))
    elsewhere = [str(root) for root in dict.fromkeys(roots) if root != usual]
    folders = filter(None, [*elsewhere, os.environ.get("PYTHONPATH")])
    return os.environ | {"PYTHONPATH": os.pathsep.join(folders)}
