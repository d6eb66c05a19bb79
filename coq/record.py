"""Records which source was proved, for `verify`. It is the last step of `make proof`."""

import json
import pkgutil
import runpy
import sys
from importlib import import_module
from pathlib import Path

from translator.__main__ import read, written
from translator.program import Program
from translator.source import Refused
from translator.statements import defines_setter

ROOT = Path(__file__).resolve().parent.parent
FOLDERS = {
    "factorfree": ROOT / "impl",
    "factorfree_spec": ROOT / "spec",
    "factorfree_proofs": ROOT / "proofs_by_testing",
    "factorfree_cli": ROOT / "cli",
}
PROVED = FOLDERS["factorfree_proofs"] / "factorfree_proofs/proved"
RECORD = PROVED / "record.json"
TRANSLATION = ROOT / "coq/Python/Source.v"
SOURCE_FOLDERS = [TRANSLATION.parent, *FOLDERS.values()]
COMPILED_PROOF = ROOT / "coq/Shipped.vo"

ASSUMED = {
    "factorfree.arguments": {
        "require": "b727bc5d74e3818b",
        "described": "463ad8a1a2b36a32",
        "_Described": "f3eebfe3b4f076da",
        "chain": "bdb6ac164e3a3d08",
    },
    "factorfree.construction.overrides": {
        "has_shipped_children": "284a1df28324f289",
        "_calls": "a152db79f53ae6ee",
        "_SHIPPED": "b00e2107e9b9e39f",
        "getmembers": "d6a8296a1864f8d4",
        "isfunction": "dcb365e708eb2d18",
    },
    "factorfree.paths": {"Pattern.__str__": "12503599d8a9b41f"},
}
"""The fingerprints of the definitions whose meaning the translator takes as given."""
GLUE = [
    f"factorfree.oracle{name}"
    for name in (
        "",
        ".words",
        ".choice",
        ".family",
        ".pattern_family",
        ".keeping",
        ".sequences",
        ".core",
    )
]
"""They lead from `Words` to its core. They are not proved, but an edit could bypass what is."""

# Run as a file, since importing it would import the code that may be broken.
_FINGERPRINTS = runpy.run_path(str(PROVED / "fingerprints.py"))


def changed_since_proof() -> list[str]:
    """The dotted names of the definitions on disk that differ from the record, if there is one.

    A module that is missing, or that Python cannot read, is named whole.
    """
    try:
        modules = json.loads(RECORD.read_bytes())["modules"]
    except (OSError, ValueError, LookupError):
        return []
    changed = []
    for module, proved in modules.items():
        try:
            changed += _FINGERPRINTS["edited"](module, proved, _source_of(module))
        except (OSError, SyntaxError, ValueError, RecursionError):
            changed.append(module)
    return changed


def changed_assumptions() -> dict[str, str]:
    """Each assumed definition whose text is not the pinned one, with its present fingerprint."""
    changed: dict[str, str] = {}
    for module, pins in ASSUMED.items():
        now = _FINGERPRINTS["fingerprints"](_source_of(module))
        changed |= {f"{module}.{n}": now.get(n, "gone") for n in pins if now.get(n) != pins[n]}
    return changed


def only_what_is_read(program: Program, sources: dict[str, bytes]) -> dict[str, bytes]:
    """The same modules, but each definition that the proof does not read is just borrowed.

    Such a definition could rebind a translated name as it is run. If `departures` ran it
    again, the two runs would agree.
    """
    assumed = (f"{module}.{name}" for module, pins in ASSUMED.items() for name in pins)
    kept = {*program.functions, *program.constants, *program.classes.declared, *assumed}
    lines = {module: source.splitlines() for module, source in sources.items()}
    for full, node in program.source.definitions.items():
        module, _, name = full.rpartition(".")
        if module in sources and full not in kept and not defines_setter(node):
            first = min(part.lineno for part in [node, *getattr(node, "decorator_list", ())])
            span = range(first - 1, node.end_lineno or first)
            loaded = f"__import__('sys', None, None, None, 0).modules[{module!r}]"
            # The other lines keep their numbers, on which compiled code may depend.
            borrowed = [f"{name} = {loaded}.{name}".encode(), *(b"" for _ in span[1:])]
            lines[module][span.start : span.stop] = borrowed
    return {module: b"\n".join(lines[module]) for module in sources}


def changed_by_importing(program: Program, sources: dict[str, bytes]) -> list[str]:
    """The names that are not what was translated, once every module has been imported."""
    sys.path[:0] = map(str, FOLDERS.values())
    for package, folder in FOLDERS.items():
        import_module(package)
        for module in pkgutil.walk_packages([str(folder / package)], f"{package}."):
            import_module(module.name)
    from factorfree_proofs.proved.twins import departures

    return departures(only_what_is_read(program, sources)) or departures(sources)


def main() -> None:
    if not TRANSLATION.exists() or not _is_compiled_since(TRANSLATION):
        sys.exit("Shipped.v is not proved of the present translation. Run `make proof`.")
    if not (program := _proved_program()):
        sys.exit("The Python has changed since it was translated. Run `make proof` again.")
    texts = program.source.texts
    sources = {name: texts[name] for name in program.source.namespaces if name in texts}
    del sources["python"]
    if assumed := changed_assumptions():
        sys.exit(
            "".join(f"{name} has changed; it is now {new}.\n" for name, new in assumed.items())
            + "The translator assumes what these mean. Read each against `_assumed` in "
            "coq/translator/calls.py, and if that is still true, update ASSUMED in coq/record.py."
        )
    if rebound := changed_by_importing(program, sources):
        sys.exit(f"Importing the packages changes what was translated: {', '.join(rebound)}.")
    from factorfree_proofs.proved.record import record_of

    RECORD.write_text(
        record_of({name: _source_of(name) for name in GLUE} | sources), "ascii", newline="\n"
    )


def _is_compiled_since(file: Path) -> bool:
    return COMPILED_PROOF.exists() and COMPILED_PROOF.stat().st_mtime >= file.stat().st_mtime


def _proved_program() -> Program | None:
    """None if the source was edited during the proof, which takes minutes."""
    try:
        program = read("python", SOURCE_FOLDERS)
    except Refused:
        return None
    return program if written(program) == TRANSLATION.read_text("utf-8") else None


def _source_of(module: str) -> bytes:
    stem = FOLDERS[module.partition(".")[0]].joinpath(*module.split("."))
    package = stem / "__init__.py"
    return (package if package.exists() else stem.with_suffix(".py")).read_bytes()


if __name__ == "__main__":
    main()
