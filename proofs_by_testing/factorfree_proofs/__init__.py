"""The claims about the construction, the ways to check them, and the reports.

The names in `__all__`, and the module `strategies`, are the public interface.
"""

from factorfree_proofs.findings.report import Counterexample, Evidence, Method, Result, Verdict
from factorfree_proofs.reports.report import Report
from factorfree_proofs.verification import assert_rule_holds, verify
from factorfree_proofs.workbench.checking import Checked, check
from factorfree_proofs.workbench.explanation import Explanation, explain

__all__ = [
    "Checked",
    "Counterexample",
    "Evidence",
    "Explanation",
    "Method",
    "Report",
    "Result",
    "Verdict",
    "assert_rule_holds",
    "check",
    "explain",
    "verify",
]
