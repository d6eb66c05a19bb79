"""The libraries that a light install lacks, and what to say when one is needed."""

import sys
import warnings
from collections.abc import Callable
from importlib.util import find_spec

from factorfree.errors import InvalidInput

# Under its module's name, pip would find another project or none.
_KNOWN_TO_PIP_AS = {"crosshair": "crosshair-tool", "flint": "python-flint", "z3": "z3-solver"}


class MissingLibrary(ModuleNotFoundError, InvalidInput):
    pass


def require_library(purpose: str, *modules: str) -> None:
    """Imports nothing, so a run can ask before it starts."""
    absent = [m for m in modules if sys.modules.get(m) is None and find_spec(m) is None]
    if absent:
        names = [_KNOWN_TO_PIP_AS.get(module, module) for module in absent]
        what = "a library that is" if len(names) == 1 else "libraries that are"
        raise MissingLibrary(
            f"{purpose} needs {what} not installed; run pip install {' '.join(names)}",
            name=absent[0],
        )


def for_jupyter(show: Callable[[], str]) -> str | None:
    """Given None, Jupyter shows the plain text. For an error it would show a traceback."""
    try:
        return show()
    except MissingLibrary as error:
        warnings.warn(str(error), stacklevel=1)
        return None
