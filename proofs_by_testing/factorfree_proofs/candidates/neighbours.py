"""The modules that a rule's file imports, which each reading of that file loads anew."""

import ast
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from importlib import invalidate_caches
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType

from factorfree import InvalidInput
from factorfree_proofs.loaded.departures import departures, seems_older_than_its_text
from factorfree_proofs.loaded.places import Place, modules_with_files, place_of, top_of
from factorfree_proofs.loaded.syntax import imported_packages
from factorfree_proofs.loaded.text import FreshLoader, Text, text_of

_FIRST_READ: dict[str, tuple[str, str]] = {}
"""For each file that a reading has loaded, its package and the hash of its text at that time."""


class Neighbours:
    """They are importable only while the rule is in use. At other times the caller has its own
    copies, and another rule may have other modules of the same names."""

    def __init__(self, file: Path) -> None:
        self._file, self._folder = file, file.parent
        self._put_away: dict[str, ModuleType] = {}
        self.loaded: set[str] = set()
        """The modules that this reading was the first to import, or has imported anew."""
        self._users, self._lock, self._undo = 0, threading.Lock(), ExitStack()
        stale = _with_importers(_users_packages(_is_out_of_date) | _may_hold_old_code())
        kept = _loaded_for_good()
        self._replaced = (stale | _users_packages(self._is_beside)) - kept
        edited = _users_packages(lambda _, module, __: text_of(module).is_edited())
        self._stuck, self._patches = stale & kept, _departures_in(self._replaced - edited)
        invalidate_caches()

    @contextmanager
    def importable(self) -> Iterator[None]:
        with self._lock:
            if not self._users:
                self._undo.enter_context(self._swapped_in())
            self._users += 1
        try:
            yield
        finally:
            with self._lock:
                self._users -= 1
                if not self._users:
                    self._undo.close()

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path, target)
        is_source = spec and type(spec.loader) is SourceFileLoader
        if spec and spec.origin and is_source and place_of(name, spec.origin) is Place.USER:
            spec.loader = FreshLoader(name, spec.origin)
        return spec

    def doubled(self) -> list[str]:
        """While they are importable, those that were loaded though the caller has them too."""
        return sorted(self._replaced & sys.modules.keys())

    def leaves_out_a_patch(self) -> bool:
        anew = _departures_in(self._replaced)
        both = anew.keys() & self._patches.keys()
        return any(anew[file] | self._patches[file] != anew[file] for file in both)

    def require_as_written(self, code: str) -> None:
        """Refuses a file whose imports get anything but the files that they name, as they are."""
        imports = imported_packages(ast.parse(code))
        for name in sorted(imports):
            _require_unhidden(self._file.with_name(f"{name}.py"), self._file)
        for name in sorted(self._stuck):
            if imports & _with_importers({name}):
                raise InvalidInput(
                    f"the package {name} was loaded before an edit, and it cannot be loaded anew "
                    "because it has compiled modules; start Python again"
                )

    def _is_beside(self, name: str, module: ModuleType, file: Path) -> bool:
        homes = file.parents[: name.count(".") + 1 + (file.stem == "__init__")]
        return self._folder in (home.resolve() for home in homes)

    @contextmanager
    def _swapped_in(self) -> Iterator[None]:
        callers = _taken_out(self._replaced | set(map(top_of, self._put_away)))
        before, is_on_path = set(sys.modules), str(self._folder) in sys.path
        sys.modules.update(self._put_away)
        sys.path.extend([] if is_on_path else [str(self._folder)])
        sys.meta_path.insert(sys.meta_path.index(PathFinder), self)
        try:
            yield
        finally:
            sys.meta_path.remove(self)
            if not is_on_path:
                with suppress(ValueError):
                    sys.path.remove(str(self._folder))
            self.loaded |= set(sys.modules) - before
            new = _users_packages() - _loaded_for_good() - set(map(top_of, before))
            for name, module, file in modules_with_files():
                if top_of(name) in new:
                    _FIRST_READ.setdefault(file, (top_of(name), text_of(module).digest))
            self._put_away = _taken_out(new)
            sys.modules.update(callers)


def _users_packages(
    is_wanted: Callable[[str, ModuleType, Path], bool] = lambda *_: True,
) -> set[str]:
    """Those with a module that is wanted."""
    return {
        top_of(name)
        for name, module, file in modules_with_files()
        if _is_users_source(name, file) and is_wanted(name, module, Path(file))
    }


def _loaded_for_good() -> set[str]:
    """Compiled code cannot be loaded twice, so its whole package is left."""
    return {top_of(n) for n, _, file in modules_with_files() if not _is_users_source(n, file)}


def _is_users_source(name: str, file: str) -> bool:
    return place_of(name, file) is Place.USER and file.endswith(".py")


def _is_out_of_date(name: str, module: ModuleType, file: Path) -> bool:
    return text_of(module).is_edited() or seems_older_than_its_text(module)


def _may_hold_old_code() -> set[str]:
    """The caller's packages that import a module which a reading loaded before it was edited."""
    edited = {
        package
        for file, (package, digest) in _FIRST_READ.copy().items()
        if package not in sys.modules and Path(file).is_file() and Text(file).digest != digest
    }
    return edited and _importers(edited)


def _departures_in(packages: set[str]) -> dict[str, dict[str, object]]:
    return {file: departures(m) for n, m, file in modules_with_files() if top_of(n) in packages}


def _importers(packages: set[str]) -> set[str]:
    return _users_packages(lambda _, module, __: bool(text_of(module).imports & packages))


def _with_importers(packages: set[str]) -> set[str]:
    more = packages and _importers(packages)
    return packages if more <= packages else _with_importers(packages | more)


def _taken_out(packages: set[str]) -> dict[str, ModuleType]:
    return {name: sys.modules.pop(name) for name in list(sys.modules) if top_of(name) in packages}


def _require_unhidden(neighbour: Path, file: Path) -> None:
    name = neighbour.stem
    if not neighbour.is_file() or name in sys.stdlib_module_names:
        return
    found = (
        getattr(sys.modules.get(name), "__spec__", None) if name in sys.modules else find_spec(name)
    )
    other = Path(found.origin).resolve() if found and found.origin else neighbour
    if other != neighbour.resolve() and place_of(name, str(other)) is not Place.LIBRARY:
        raise InvalidInput(
            f"{file.name} imports {name}, which here means {other} and not the file beside it; "
            "rename one of the two"
        )
