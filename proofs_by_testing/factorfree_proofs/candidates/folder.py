"""What lies in the folder of a rule's file, and which loaded modules hide it."""

import sys
from importlib.machinery import PathFinder
from importlib.util import find_spec
from pathlib import Path

from factorfree import InvalidInput
from factorfree_proofs.candidates.packages import is_inside
from factorfree_proofs.loaded.places import Place, modules_with_files, place_of, top_of
from factorfree_proofs.loaded.text import Text


def lies_in(folder: Path, name: str, file: str) -> bool:
    """Whether the module is imported from that folder, or the folder is one of its packages."""
    depth = name.count(".") + 1 + Path(file).name.startswith("__init__.")
    return folder in (home.resolve() for home in Path(file).parents[:depth])


def entries_for(folder: Path, path: list[str], but: list[str]) -> list[tuple[int, str]]:
    """With their places. Equal entries may have two owners, so they go by identity."""
    known = set(map(id, but))
    return [
        (place, entry)
        for place, entry in enumerate(path)
        if id(entry) not in known and Path(str(entry)).resolve() == folder
    ]


def packages_that_hide(folder: Path) -> set[str]:
    """The loaded ones in whose place a new process would take those in the folder."""
    users = [(n, file) for n, _, file in modules_with_files() if place_of(n, file) is Place.USER]
    own = {name for name, file in users if lies_in(folder, name, file)}
    # A build tool may keep the compiled part of the folder's own package elsewhere.
    twins = {top_of(name) for name, _ in users if not is_inside(name, own) and _has(folder, name)}
    return {name for name in twins if _is_found_first_in(folder, name)}


def with_imports_in(folder: Path, names: set[str]) -> set[str]:
    """With all that the files of those names import, whether or not they have been loaded."""
    waiting = [*names]
    for name in waiting:
        for file in folder / f"{name}.py", *(folder / name).rglob("*.py"):
            waiting += Text(str(file)).imports.difference(waiting)
    return set(waiting)


def require_unhidden(neighbour: Path, file: Path) -> None:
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


def _is_found_first_in(folder: Path, name: str) -> bool:
    if not (spec := PathFinder.find_spec(name, [*sys.path, str(folder)])):
        return False
    found = Path(next(iter(spec.submodule_search_locations or [spec.origin or ""])))
    return found.parent.resolve() == folder


def _has(folder: Path, name: str) -> bool:
    *packages, module = name.split(".")
    spec = PathFinder.find_spec(module, [str(folder.joinpath(*packages))])
    return bool(spec and spec.origin)
