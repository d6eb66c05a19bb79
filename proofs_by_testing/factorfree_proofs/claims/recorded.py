"""The Coq model's answers on a fixed set of paths, as digests. `make digests` writes the file."""

import hashlib
import json
from base64 import b85encode
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import factorfree_spec as spec
from factorfree import MarkedPath, Pattern
from factorfree_proofs.bridge import as_spec
from factorfree_proofs.findings.results import Method
from factorfree_spec.paths import paths_with_climbs

FILE = Path(__file__).with_name("model_digests.json")
RULES = ("printed", "repaired")
DIGEST_BYTES, DIGEST_CHARACTERS = 4, 5
UNIFORM_ONES, UNIFORM_REACH = 2, 4
"""The levels up to which the uniform tree's nodes, and their children, are recorded."""


def digest(answers: dict[str, str]) -> str:
    hashed = hashlib.sha256(json.dumps(answers, sort_keys=True).encode()).digest()
    return b85encode(hashed[:DIGEST_BYTES]).decode()


def listed(method: Method, pattern: Pattern, bound: int) -> list[str]:
    """The paths with up to so many ones, or for `shapes` so many climbs, in a fixed order."""
    layer = paths_with_climbs if method is Method.SHAPES else spec.marked_paths
    return [steps for n in range(bound + 1) for steps in sorted(layer(as_spec(pattern), n))]


@cache
def _file() -> dict[str, Any]:
    return dict(json.loads(FILE.read_text("ascii")))


def groups(method: Method) -> dict[Pattern, dict[str, Any]]:
    """Each has the `bound` to which paths are listed, any `long` paths besides, and `digests`."""
    found = _file()["groups"]
    return {Pattern(g["j"], g["i"]): g for g in found if g["method"] == method}


@lru_cache(maxsize=8)
def digests(method: Method, pattern: Pattern) -> dict[str, str]:
    """For each path, a digest for the printed rule and then one for the repair."""
    if (group := groups(method).get(pattern)) is None:
        return {}
    paths = listed(method, pattern, group["bound"]) + group["long"]
    width, text = len(RULES) * DIGEST_CHARACTERS, group["digests"]
    pieces = (text[start : start + width] for start in range(0, len(text), width))
    return dict(zip(paths, pieces, strict=True))


def uniform_nodes(factors: tuple[str, ...], max_ones: int = UNIFORM_ONES) -> list[str]:
    return [node for n in range(max_ones + 1) for node in sorted(spec.marked_words(factors, n))]


@lru_cache(maxsize=8)
def uniform_digests(factors: tuple[str, ...]) -> dict[str, str]:
    if (text := _file()["uniform"].get(" ".join(factors))) is None:
        return {}
    pieces = (text[n : n + DIGEST_CHARACTERS] for n in range(0, len(text), DIGEST_CHARACTERS))
    return dict(zip(uniform_nodes(factors), pieces, strict=True))


def recorded_digest(rule: str, path: MarkedPath) -> str | None:
    for method in Method.EXHAUSTIVE, Method.SHAPES:
        if both := digests(method, path.pattern).get(path.steps):
            return both[RULES.index(rule) * DIGEST_CHARACTERS :][:DIGEST_CHARACTERS]
    return None
