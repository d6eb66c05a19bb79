"""The claims about the construction, the ways to check them, and the reports.

The names in `__all__`, and the module `strategies`, are the public interface.
"""

from factorfree_proofs.findings.report import Counterexample, Report, Result, Verdict
from factorfree_proofs.verification import assert_rule_holds, verify

__all__ = ["Counterexample", "Report", "Result", "Verdict", "assert_rule_holds", "verify"]
