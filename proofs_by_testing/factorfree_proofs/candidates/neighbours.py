"""The modules that a rule's file imports, which each reading of that file loads anew."""

import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from importlib import invalidate_caches
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType

from factorfree import InvalidInput
from factorfree_proofs.candidates.packages import (
    loaded_for_good,
    put_in,
    taken_out,
    users_modules,
    users_packages,
    with_importers,
    with_mentioned,
)
from factorfree_proofs.loaded.departures import departures, seems_older_than_its_text
from factorfree_proofs.loaded.places import Place, modules_with_files, place_of, top_of
from factorfree_proofs.loaded.text import FreshLoader, Text


class Neighbours:
    """They are importable only while the rule is in use. At other times the caller has its own
    copies, and another rule may have other modules of the same names."""

    def __init__(self, file: Path, code: str) -> None:
        self._file, self._folder, self._text = file, file.parent, Text(str(file), code.encode())
        self._put_away: dict[str, ModuleType] = {}
        self.loaded: set[str] = set()
        """The modules that this reading was the first to import, or has imported anew."""
        self._users, self._lock, self._undo = 0, threading.Lock(), ExitStack()
        stale, kept = with_importers(users_packages(_is_out_of_date)), loaded_for_good()
        # A module that holds a neighbour goes with it, or the rule would meet two copies.
        near = with_importers(users_packages(self._is_beside), lambda _, text: text.imports_at_once)
        self._replaced = (stale | near) - kept
        edited = users_packages(lambda _, __, text: text.is_edited())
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

    def require_as_written(self) -> None:
        """Refuses a file whose imports get anything but the files that they name, as they are."""
        imports = self._text.imports
        for name in sorted(imports):
            _require_unhidden(self._file.with_name(f"{name}.py"), self._file)
        for name in sorted(self._stuck):
            if imports & with_importers({name}):
                raise InvalidInput(
                    f"the package {name} was loaded before an edit, and it cannot be loaded anew "
                    "because it has compiled modules; start Python again"
                )

    def _is_beside(self, name: str, module: ModuleType, text: Text) -> bool:
        file = Path(text.file)
        homes = file.parents[: name.count(".") + 1 + (file.stem == "__init__")]
        return self._folder in (home.resolve() for home in homes)

    @contextmanager
    def _swapped_in(self) -> Iterator[None]:
        callers = taken_out(self._replaced | self._put_away.keys())
        before, is_on_path = set(sys.modules), str(self._folder) in sys.path
        put_in(self._put_away)
        sys.path.extend([] if is_on_path else [str(self._folder)])
        sys.meta_path.insert(sys.meta_path.index(PathFinder), self)
        try:
            yield
        finally:
            sys.meta_path.remove(self)
            if not is_on_path:
                with suppress(ValueError):
                    sys.path.remove(str(self._folder))
            self.loaded |= (new := set(sys.modules) - before)
            self._put_away = taken_out(new and self._leaving(new, set(map(top_of, before))))
            put_in(callers)

    def _leaving(self, new: set[str], callers: set[str]) -> set[str]:
        """The new modules that do not stay. What the caller's packages bring in stays as usual,
        unless it is a neighbour or holds one."""
        used = with_mentioned(self._text.mentions()) & callers
        alone = users_packages() - callers - with_mentioned(used)
        packages = with_importers(
            alone | self._replaced | users_packages(self._is_beside),
            lambda name, text: text.imports_at_once if name in new else set(),
        )
        packages &= users_packages() - loaded_for_good()
        leaving = {name for name in new if top_of(name) in packages}
        _note_holders(used, leaving)
        return leaving


def _note_holders(packages: set[str], leaving: set[str]) -> None:
    """A function that imports a module may keep a part of it, as a cached loader does."""
    gone = {text.file: text.digest for name, _, text in users_modules() if name in leaving}
    sources = set(map(top_of, leaving))
    for name, _, text in users_modules():
        if top_of(name) in packages and sources & {top_of(name), *text.mentions()}:
            text.may_hold = gone | text.may_hold


def _is_out_of_date(name: str, module: ModuleType, text: Text) -> bool:
    held = text.may_hold.items()
    if any(Path(file).is_file() and Text(file).digest != digest for file, digest in held):
        return True
    return text.is_edited() or seems_older_than_its_text(module)


def _departures_in(packages: set[str]) -> dict[str, dict[str, object]]:
    return {file: departures(m) for n, m, file in modules_with_files() if top_of(n) in packages}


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
