"""Picks the listed paths at which two processes compare a rule's answers.

The choice is seeded, and stays among the paths that the job checks. A rule may be too slow
for any others, or not be written for them.
"""

from collections.abc import Iterable
from contextlib import suppress
from random import Random

from factorfree import MarkedPath, case_of_a
from factorfree.steps import MARK
from factorfree_proofs.methods.exhaustive import Layers

OF_EACH_SORT = 2
MAX_SORTED = 10_000


def among_layers(layers: Layers) -> list[MarkedPath]:
    listed = [steps for depth in layers.depths for steps in layers.listed(depth)]
    some = Random(0).sample(listed, min(len(listed), MAX_SORTED))
    return _some_of_each_sort(MarkedPath(layers.pattern, steps) for steps in some)


def _some_of_each_sort(paths: Iterable[MarkedPath]) -> list[MarkedPath]:
    """A blind choice would seldom meet a rare case of a, which is where rules go wrong."""
    sorts: dict[object, list[MarkedPath]] = {}
    for path in paths:
        case = None
        # A Gamma-path has no case, and the code that finds one may be the very code at fault.
        with suppress(Exception):
            case = case_of_a(path).case
        sorts.setdefault((case, MARK in path.steps), []).append(path)
    return [path for alike in sorts.values() for path in alike[:OF_EACH_SORT]]
