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
from factorfree_proofs.loaded.places import Place, modules_with_files, place_of, top_of
from factorfree_proofs.loaded.text import FreshLoader, text_of


class Neighbours:
    """They are importable only while the rule is in use. At other times the caller has its own
    copies, and another rule may have other modules of the same names."""

    def __init__(self, file: Path) -> None:
        self._folder = file.parent
        self._put_away: dict[str, ModuleType] = {}
        self._users, self._lock, self._undo = 0, threading.Lock(), ExitStack()
        self._replaced = _users_packages(self._is_replaced)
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

    def _is_replaced(self, name: str, module: ModuleType, file: Path) -> bool:
        """Whether the caller's copy lies beside the rule, or is out of date."""
        homes = file.parents[: name.count(".") + 1 + (file.stem == "__init__")]
        return self._folder in (home.resolve() for home in homes) or text_of(module).is_edited()

    @contextmanager
    def _swapped_in(self) -> Iterator[None]:
        callers = _taken_out(self._replaced | set(map(top_of, self._put_away)))
        before = set(map(top_of, list(sys.modules)))
        is_on_path = str(self._folder) in sys.path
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
            self._put_away = _taken_out(_users_packages(lambda *_: True) - before)
            sys.modules.update(callers)


def _users_packages(is_wanted: Callable[[str, ModuleType, Path], bool]) -> set[str]:
    """Those with a module that is wanted. Compiled code cannot be loaded twice, so it is left."""
    wanted, kept = set(), set()
    for name, module, file in modules_with_files():
        if place_of(name, file) is not Place.USER or not file.endswith(".py"):
            kept.add(top_of(name))
        elif is_wanted(name, module, Path(file)):
            wanted.add(top_of(name))
    return wanted - kept


def _taken_out(packages: set[str]) -> dict[str, ModuleType]:
    return {name: sys.modules.pop(name) for name in list(sys.modules) if top_of(name) in packages}


def require_unhidden(file: Path, code: str) -> None:
    """Refuses a file whose import of a neighbour would get one of the caller's modules instead."""
    for node in ast.walk(ast.parse(code)):
        if isinstance(node, ast.Import | ast.ImportFrom):
            names = (
                [node.module or ""]
                if isinstance(node, ast.ImportFrom)
                else [a.name for a in node.names]
            )
            for name in (name.partition(".")[0] for name in names):
                _require_unhidden(file.with_name(f"{name}.py"), file)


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
