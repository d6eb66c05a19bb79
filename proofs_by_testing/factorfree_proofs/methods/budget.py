"""How far a run goes wherever the user gives no bound."""

from typing import NamedTuple

from factorfree.diagnosis.tree import MAX_BUILT_PATHS
from factorfree_proofs.findings.results import SAMPLED_CASES


class Budget(NamedTuple):
    max_j: int
    max_ones: int
    uniform_ones: int
    """For the tree for any set of factors."""
    shapes: int
    """The most paths that a pattern's deepest layer of shapes may have."""
    samples: int
    """For each claim and rule."""
    classes: int
    """How many of each kind the oracle is asked about at middling sizes."""
    is_quick: bool = False
    """A quick run leaves out the oracle's large sizes, and replays the model on fewer patterns."""


FULL = Budget(
    max_j=6, max_ones=8, uniform_ones=5, shapes=MAX_BUILT_PATHS, samples=SAMPLED_CASES, classes=9
)
QUICK = Budget(
    max_j=5, max_ones=5, uniform_ones=3, shapes=400, samples=10, classes=1, is_quick=True
)
QUICK_COMPARISON = QUICK._replace(max_ones=6, samples=SAMPLED_CASES)
"""A tie with the unmarked peak on the left needs 6 ones, if a is to have more than one value."""
