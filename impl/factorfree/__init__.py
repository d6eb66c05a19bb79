"""Binary words that avoid 1^j 0^i: the paper's construction, its inverse, and an oracle.

To follow the construction, start from `Pattern`, `level` and `parent`. To count, list or sample the
words themselves, use the oracle `Words`, which does not rely on the construction.

The names in `__all__`, and the module `uniform`, are the public interface.
"""

from factorfree.construction.actions import Action
from factorfree.construction.cases import Case, Decision, case_of_a
from factorfree.construction.errors import NeverProduced, RuleError
from factorfree.construction.inverse import Child, Origin
from factorfree.construction.landmarks import Kind
from factorfree.construction.rules import Printed, Repaired, Rule, printed, repaired
from factorfree.construction.tree import level, survivors
from factorfree.diagnosis.lineage import derivation, parent
from factorfree.drawing.figure import Figure
from factorfree.errors import InvalidInput, Undecided
from factorfree.oracle.formulas import GeneratingFunction
from factorfree.oracle.words import Words, Writable
from factorfree.paths import MarkedPath, Pattern
from factorfree.succession.construction import Shape, label_rule
from factorfree.succession.rule import SuccessionRule
from factorfree.succession.successors import Span, Successor
from factorfree.views import View, draw

__version__ = "0.2.0"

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
    "Shape",
    "Span",
    "SuccessionRule",
    "Successor",
    "Undecided",
    "View",
    "Words",
    "Writable",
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
