"""The fingerprints of the source that was proved, and how this process departs from them."""

import json
import sys
from functools import lru_cache
from importlib.util import find_spec
from pathlib import Path

import factorfree
import factorfree_spec
from factorfree_proofs.proved.fingerprints import digest, edited, fingerprints
from factorfree_proofs.proved.twins import departures

FILE = Path(__file__).with_name("record.json")
UNKNOWN = "<unknown>"
"""The one difference that is given when the record is damaged, or the comparison fails."""
_KEEPS_STATE = "factorfree.oracle.keeping"
"""What it holds changes with use, so it cannot be compared with a fresh run of its text."""


def differences() -> list[str]:
    """The dotted names at which what is loaded is not what was proved; empty only if all of it is.

    A module whose text cannot be read is named whole. Edited text is never run, so patches are
    looked for only once the text is the proved one. A module that is yet to be imported can have
    no patch, and goes by its text alone.
    """
    try:
        modules = _recorded()
    except Exception:
        return [UNKNOWN]
    # If a package was imported afresh, the checker still holds the old one.
    found = [p.__name__ for p in (factorfree, factorfree_spec) if sys.modules.get(p.__name__) != p]
    sources = {}
    for name, proved in modules.items():
        try:
            sources[name] = Path(_file_of(name) or "").read_bytes()
            found += _edited(name, tuple(proved.items()), sources[name])
        except Exception:
            found.append(name)
    loaded = {n: text for n, text in sources.items() if n in sys.modules and n != _KEEPS_STATE}
    try:
        return sorted(found or departures(loaded))
    except Exception:
        return [UNKNOWN]


def record_of(sources: dict[str, bytes]) -> str:
    """The text of the record that calls these sources proved."""
    modules = {name: fingerprints(sources[name]) for name in sorted(sources)}
    return json.dumps({"modules": modules, "checksum": digest(modules)}, indent=1) + "\n"


def _recorded() -> dict[str, dict[str, str]]:
    record = json.loads(FILE.read_bytes())
    modules: dict[str, dict[str, str]] = record["modules"]
    # A merge of two records, or one that has lost a module, would vouch for what was not proved.
    if not modules or record["checksum"] != digest(modules):
        raise ValueError("the record is damaged")
    return modules


def _file_of(module: str) -> str | None:
    if module in sys.modules:
        return sys.modules[module].__file__
    spec = find_spec(module)
    return spec.origin if spec else None


@lru_cache(maxsize=64)
def _edited(module: str, proved: tuple[tuple[str, str], ...], source: bytes) -> list[str]:
    return edited(module, dict(proved), source)
