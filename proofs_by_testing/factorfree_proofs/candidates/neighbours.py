"""The modules that lie beside a rule's file, which only that rule may import."""

import ast
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType

from factorfree import InvalidInput
from factorfree_proofs.loaded.comparison import is_library

_PUT_AWAY: dict[Path, dict[str, ModuleType]] = {}


def modules_beside(file: Path) -> dict[str, Path]:
    """Those that are loaded."""
    found = {}
    for name, module in list(sys.modules.items()):
        location = getattr(module, "__dict__", {}).get("__file__")
        top = file.parent / name.partition(".")[0]
        if location and (Path(location) == top.with_suffix(".py") or top in Path(location).parents):
            found[name] = Path(location)
    return found


@contextmanager
def importable_beside(file: Path) -> Iterator[None]:
    """Afterwards they are put away, since another rule's neighbours may have the same names."""
    folder = file.parent
    if str(folder) in sys.path:
        yield
        return
    before = set(sys.modules)
    sys.path.append(str(folder))
    for name, module in _PUT_AWAY.get(folder, {}).items():
        sys.modules.setdefault(name, module)
    try:
        yield
    finally:
        if str(folder) in sys.path:
            sys.path.remove(str(folder))
        new = sys.modules.keys() - before
        own = new & modules_beside(file).keys() if new else ()
        _PUT_AWAY.setdefault(folder, {}).update({name: sys.modules.pop(name) for name in own})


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
    if other != neighbour.resolve() and not is_library(other):
        raise InvalidInput(
            f"{file.name} imports {name}, which here means {other} and not the file beside it; "
            "rename one of the two"
        )
