"""The versions of factorfree and of the tools that its methods use."""

import platform
from functools import cache
from importlib import metadata

import factorfree
from factorfree_proofs.findings.results import Method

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
    """Has just the versions that can affect what these methods find."""
    known = versions() | {"Python": ".".join(platform.python_version_tuple()[:2])}
    matter = {name for method in methods for name in _CAN_CHANGE.get(method, ())}
    libraries = ", ".join(f"{name} {known[name]}" for name in known if name in matter)
    return factorfree.__version__ + f" with {libraries}" * bool(libraries)
