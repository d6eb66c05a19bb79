"""The sources that a process has loaded: files by a hash of their text, libraries by version."""

from collections.abc import Collection, Mapping
from contextlib import suppress
from functools import cache, cached_property
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from factorfree_proofs.loaded.departures import departures
from factorfree_proofs.loaded.places import (
    PACKAGES,
    RULE_FILE,
    SCRIPT,
    Place,
    modules_with_files,
    names_in,
    package_of,
    place_of,
    top_of,
    unlisted_modules,
)
from factorfree_proofs.loaded.syntax import Use
from factorfree_proofs.loaded.text import Text, text_of
from factorfree_proofs.proved.fingerprints import digest

_OUTSIDE_JOBS = ("reports", "running", "verification", "workbench", "proved")
"""A patch to these parts of the checker changes nothing that a job finds."""
_WRAPPED_BY_HYPOTHESIS = ("strategies", "round_trips")
"""Their functions would all pass for patches."""
_VERSIONS: dict[str, str] = {}


class Source(NamedTuple):
    version: str
    """The hash of a file's text, or the version of a library."""
    file: str = ""
    patch: str = ""
    """A hash of whatever is in memory that the text does not give."""


Sources = dict[str, Source]
"""By the name of the module."""


class Scope(NamedTuple):
    """Which modules can bear on a run, besides those of factorfree."""

    has_users_code: bool = False
    packages: frozenset[str] = frozenset()
    """Those that define a rule given as an object. They go by their text even if installed."""

    def goes_by_text(self, name: str, file: str) -> bool:
        place = place_of(name, file)
        if place is Place.LIBRARY:
            return top_of(name) in self.packages
        return place is Place.FACTORFREE or (place is Place.USER and self.has_users_code)

    def may_hold(self, name: str, file: str) -> bool:
        """Whether a module that this one has loaded by its path can bear on the run."""
        if name in SCRIPT:
            return bool(self.packages)
        return name == RULE_FILE or place_of(name, file) is Place.USER


def texts(scope: Scope) -> dict[str, tuple[object, Text]]:
    found: list[tuple[str, object, str]] = [*modules_with_files()]
    if scope.has_users_code:
        found += unlisted_modules([m for name, m, file in found if scope.may_hold(name, file)])
    return {name: (m, text_of(m)) for name, m, file in found if scope.goes_by_text(name, file)}


class UsersModules:
    """Those of the `modules` that are not factorfree's."""

    def __init__(
        self, scope: Scope, modules: Mapping[str, tuple[object, Text]], held: Collection[str] = ()
    ) -> None:
        """`held` has the packages that the rule leads to other than through its files."""
        self._roots, self._held = scope.packages or {RULE_FILE}, held
        self.loaded = {name: both for name, both in modules.items() if top_of(name) not in PACKAGES}

    @cached_property
    def of_rule(self) -> list[Text]:
        """The texts that define it, and all that they mention or hold."""
        own: list[tuple[object, Text]] = [
            (m, text_of(m)) for name, m, _ in modules_with_files() if top_of(name) in self._roots
        ]
        own += [both for name, both in self.loaded.items() if top_of(name) in self._held]
        for module, text in own:
            held = {id(value): package_of(value) for value in names_in(module).copy().values()}
            packages = {top_of(name) for name, (m, _) in self.loaded.items() if id(m) in held}
            packages.update(held.values(), text.mentions())
            own += [
                (other, its_text)
                for name, (other, its_text) in self.loaded.items()
                if top_of(name) in packages and (other, its_text) not in own
            ]
        return [text for _, text in own]

    @cached_property
    def uses(self) -> set[tuple[str, Use]]:
        """By the rule's texts. What another text sets is a patch."""
        return {use for text in self.of_rule for use in text.uses}


def see_loaded_modules() -> None:
    """Fixes their texts now, since they may be edited before anything is compared."""
    texts(Scope(has_users_code=True))
    _data_files()


def loaded_sources(scope: Scope, examined: Collection[str] | None = None) -> Sources:
    """To look for patches in factorfree takes a while, so it can be kept to `examined`."""
    modules, sources = texts(scope), _data_files().copy()
    users = UsersModules(scope, modules)
    for name, (module, text) in modules.items():
        found = {}
        if name in users.loaded:
            found = departures(module, users.uses)
        elif _is_worth_examining(name) if examined is None else name in examined:
            found = departures(module)
        sources[name] = Source(text.digest, text.file, digest(found) if found else "")
    others = modules_with_files() if scope.has_users_code else ()
    libraries = {top_of(n) for n, _, file in others if place_of(n, file) is Place.LIBRARY}
    return {name: Source(version) for name, version in _versions(libraries).items()} | sources


def unlike(expected: Mapping[str, Source], found: Mapping[str, Source]) -> list[str]:
    """The names that both have, and that differ in more than where their files lie."""
    both = sorted(expected.keys() & found.keys())
    return [n for n in both if expected[n]._replace(file="") != found[n]._replace(file="")]


def as_they_would_load(earlier: Mapping[str, Source]) -> Sources:
    """For modules that an earlier process loaded, and this one has not."""
    versions = _versions({name for name, source in earlier.items() if not source.file})
    # A library that is not installed here cannot bear on anything.
    found = {name: Source(version) for name, version in versions.items() if version}
    for name, source in earlier.items():
        if file := source.file and (_file_of(name) or source.file):
            found[name] = Source(Text(file).digest, file)
    return found


def _file_of(name: str) -> str | None:
    """Found without running any package on the way."""
    top, *inner = name.split(".")
    with suppress(ImportError, ValueError):
        if (spec := find_spec(top)) and not inner:
            return spec.origin
        for folder in (spec and spec.submodule_search_locations) or ():
            stem = Path(folder, *inner)
            for file in stem / "__init__.py", stem.with_suffix(".py"):
                if file.is_file():
                    return str(file)
    return None


def _is_worth_examining(name: str) -> bool:
    package, part, *_ = [*name.split("."), ""]
    return package != "factorfree_proofs" or part not in _OUTSIDE_JOBS + _WRAPPED_BY_HYPOTHESIS


@cache
def _data_files() -> Sources:
    files = sorted(Path(__file__).parent.parent.rglob("*.json"))
    return {file.name: Source(Text(str(file)).digest, str(file)) for file in files}


def _versions(packages: set[str]) -> dict[str, str]:
    """As each was when it was first seen. One that is not installed has the empty version."""
    if unseen := packages - _VERSIONS.keys():
        owners = metadata.packages_distributions()
        for package in unseen:
            versions = {metadata.version(name) for name in owners.get(package, ()) if name}
            _VERSIONS[package] = ", ".join(sorted(versions))
    return {package: _VERSIONS[package] for package in packages}
