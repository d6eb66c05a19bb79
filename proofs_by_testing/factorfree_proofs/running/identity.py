"""Tells one build of factorfree from another."""

import hashlib
from functools import cache
from pathlib import Path

import factorfree
import factorfree_spec


@cache
def code_identity() -> str:
    """The version, and a digest of all the source that can affect a result."""
    digest = hashlib.sha256()
    roots = Path(factorfree_spec.__file__), Path(factorfree.__file__), Path(__file__).parent
    for package in (root.parent for root in roots):
        for name in sorted(file.relative_to(package).as_posix() for file in package.rglob("*.py")):
            digest.update(f"{name}\0{(package / name).read_text('utf-8')}\0".encode())
    return f"{factorfree.__version__} ({digest.hexdigest()[:16]})"
