"""What this process has loaded of the packages and of a user's rule, in a form that can travel."""

import json
import os
import subprocess
import sys
import sysconfig
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import cache
from importlib import import_module
from pathlib import Path
from types import ModuleType

from factorfree_proofs.loaded.digests import PACKAGES, Walk

_OUTSIDE_JOBS = ("reports", "running", "verification", "workbench", "proved", "strategies")
"""The parts of the checker that decide nothing of what a job finds."""
_HOLDS_STATE = "round_trips"
"""Hypothesis keeps its own state inside these functions, so no two processes have the same."""
_CACHES = {
    ("factorfree.oracle.keeping", "_kept"),
    ("factorfree_proofs.candidates.neighbours", "_PUT_AWAY"),
}


class OtherCode(Exception):
    """Another process has not loaded the code that its caller has."""


def loaded_code() -> dict[str, str]:
    """A digest for each module of the packages that is loaded, and that a job may use."""
    names = [name for name in list(sys.modules) if _serves_jobs(name)]
    return {name: _of_module(sys.modules[name]) for name in sorted(names)}


def modules_unlike(expected: Mapping[str, str]) -> list[str]:
    """Load these modules here too, and name those that come out otherwise."""
    found = _after_importing(expected)
    return [name for name in expected if found.get(name) != expected[name]]


def _after_importing(names: Iterable[str]) -> dict[str, str]:
    for name in names:
        with suppress(ImportError):
            import_module(name)
    return loaded_code()


def patched_modules() -> dict[str, str]:
    """The digest of each module that a new process would not load as it is here."""
    here = loaded_code()
    fresh = _loaded_afresh(tuple(here))
    return {name: digest for name, digest in here.items() if fresh.get(name) != digest}


@cache
def _loaded_afresh(names: tuple[str, ...]) -> dict[str, str]:
    program = f"import {__name__} as m; m.print_digests({names})"
    done = subprocess.run(
        [sys.executable, "-P", *["-O"] * sys.flags.optimize, "-c", program],
        stdin=subprocess.DEVNULL,
        capture_output=True,
        env=environment_for_child(),
        check=False,
    )
    return {} if done.returncode else dict(json.loads(done.stdout.splitlines()[-1]))


def print_digests(names: Iterable[str]) -> None:
    print(json.dumps(_after_importing(names)))


def environment_for_child() -> dict[str, str]:
    """Has a new Python look first where this one found the packages."""
    roots = (Path(sys.modules[package].__file__ or "").parent.parent for package in PACKAGES)
    elsewhere = [str(root) for root in dict.fromkeys(roots) if not is_library(root)]
    folders = filter(None, [*elsewhere, os.environ.get("PYTHONPATH")])
    return os.environ | {"PYTHONPATH": os.pathsep.join(folders)}


def digest_of_rule(rule: object, *, skipping_data_of: str = "") -> str:
    """Of a rule or its class, and of all the user's code and data that it holds or names."""
    kind = rule if isinstance(rule, type) else type(rule)
    own = {"__main__", *(base.__module__.partition(".")[0] for base in kind.__mro__)}

    def is_users(name: str) -> bool:
        file = getattr(sys.modules.get(name), "__file__", None)
        top = name.partition(".")[0]
        if top in PACKAGES or top in sys.stdlib_module_names:
            return False
        return top in own or file is None or not is_library(Path(file))

    return Walk(is_users, follows_names=True, skipping_data_of=skipping_data_of).digest(rule)


def _serves_jobs(name: str) -> bool:
    package, part, *_ = [*name.split("."), ""]
    if package == "factorfree_proofs":
        return part not in (*_OUTSIDE_JOBS, _HOLDS_STATE)
    return package in PACKAGES


@cache
def is_library(place: Path) -> bool:
    return any(place.is_relative_to(sysconfig.get_path(kind)) for kind in ("purelib", "platlib"))


def _of_module(module: ModuleType) -> str:
    own = module.__name__
    names = {
        name: value
        for name, value in list(vars(module).items())
        if name.isidentifier() and not name.startswith("__") and (own, name) not in _CACHES
        # A package gains a name for each submodule that happens to be imported.
        if value is not sys.modules.get(f"{own}.{name}", module)
    }
    return Walk(lambda name: name == own).digest(names)
