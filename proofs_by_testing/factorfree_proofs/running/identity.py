"""Tells one build of factorfree, with its libraries, from another."""

import hashlib
import platform
from functools import cache
from importlib import metadata
from pathlib import Path

import factorfree
import factorfree_spec
from factorfree.arguments import abridge
from factorfree_proofs.findings.results import Method
from factorfree_proofs.loaded.comparison import patched_modules
from factorfree_proofs.proved import fingerprints

_DISTRIBUTIONS = {"Hypothesis": "hypothesis", "CrossHair": "crosshair-tool", "Z3": "z3-solver"}
_CAN_CHANGE = {
    Method.HYPOTHESIS: ("Python", "Hypothesis"),
    Method.CROSSHAIR: ("Python", "CrossHair", "Z3"),
    Method.SMT: ("Z3",),
}


def versions() -> dict[str, str]:
    found = {"Python": platform.python_version()}
    for name, distribution in _DISTRIBUTIONS.items():
        try:
            found[name] = metadata.version(distribution)
        except metadata.PackageNotFoundError:
            found[name] = "unknown"
    return found


@cache
def identity(methods: tuple[Method, ...]) -> str:
    """Names all the code that can affect what these methods find."""
    known = versions() | {"Python": ".".join(platform.python_version_tuple()[:2])}
    matter = {name for method in methods for name in _CAN_CHANGE.get(method, ())}
    libraries = ", ".join(f"{name} {known[name]}" for name in known if name in matter)
    return f"{factorfree.__version__} ({_digest()})" + f" with {libraries}" * bool(libraries)


def identity_as_loaded(methods: tuple[Method, ...]) -> str:
    """The same, with any way in which this process departs from the files."""
    if patched := patched_modules():
        digest = fingerprints.digest(patched)
        return f"{identity(methods)}, changed at {abridge(', '.join(patched))} ({digest})"
    return identity(methods)


def _digest() -> str:
    digest = hashlib.sha256()
    roots = Path(factorfree_spec.__file__), Path(factorfree.__file__), Path(__file__).parent
    for package in (root.parent for root in roots):
        files = (file for file in package.rglob("*") if file.suffix in (".py", ".json"))
        for name in sorted(file.relative_to(package).as_posix() for file in files):
            digest.update(f"{name}\0{(package / name).read_text('utf-8')}\0".encode())
    return digest.hexdigest()[:16]
