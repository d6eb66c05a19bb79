"""Binary words that avoid 1^j 0^i: the paper's construction, its inverse, and an oracle.

The names in `__all__` are the public interface. Submodules are internal.
"""

from factorfree.actions import Action
from factorfree.cases import Case, Decision, case_of_a
from factorfree.drawing.figure import Figure
from factorfree.drawing.paths import draw
from factorfree.errors import InvalidInput, NeverProduced, RuleError, Undecided
from factorfree.inverse import Child, Origin
from factorfree.landmarks import Kind
from factorfree.lineage import derivation, parent
from factorfree.oracle.formulas import GeneratingFunction
from factorfree.oracle.words import Words
from factorfree.paths import MarkedPath, Pattern
from factorfree.rules import Printed, Repaired, Rule, printed, repaired
from factorfree.succession.construction import label_rule
from factorfree.succession.rule import SuccessionRule
from factorfree.succession.successors import Span, Successor
from factorfree.tree import level, survivors

__version__ = "0.1.0"

__all__ = [
    "Action",
    "Case",
    "Child",
    "Decision",
    "Figure",
    "GeneratingFunction",
    "InvalidInput",
    "Kind",
    "MarkedPath",
    "NeverProduced",
    "Origin",
    "Pattern",
    "Printed",
    "Repaired",
    "Rule",
    "RuleError",
    "Span",
    "SuccessionRule",
    "Successor",
    "Undecided",
    "Words",
    "case_of_a",
    "derivation",
    "draw",
    "label_rule",
    "level",
    "parent",
    "printed",
    "repaired",
    "survivors",
]
