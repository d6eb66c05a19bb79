"""The claims about the construction, the ways to check them, and the reports.

The names in `__all__`, and the module `strategies`, are the public interface.
"""

import importlib
import typing

if typing.TYPE_CHECKING:
    from factorfree_proofs.candidates.loading import RuleLike
    from factorfree_proofs.candidates.program import Program
    from factorfree_proofs.findings.report import Compared, Coverage, Depth, Level, Proof
    from factorfree_proofs.findings.results import (
        Cause,
        Counterexample,
        Evidence,
        Method,
        Result,
        Setup,
        Statement,
        Verdict,
    )
    from factorfree_proofs.reports.report import Report
    from factorfree_proofs.running.plan import PathsLike
    from factorfree_proofs.verification import assert_rule_holds, verify
    from factorfree_proofs.workbench.checking import Candidate, Checked, check
    from factorfree_proofs.workbench.explanation import Explanation, explain

__all__ = [
    "Candidate",
    "Cause",
    "Checked",
    "Compared",
    "Counterexample",
    "Coverage",
    "Depth",
    "Evidence",
    "Explanation",
    "Level",
    "Method",
    "PathsLike",
    "Program",
    "Proof",
    "Report",
    "Result",
    "RuleLike",
    "Setup",
    "Statement",
    "Verdict",
    "assert_rule_holds",
    "check",
    "explain",
    "verify",
]

# Each is imported when it is first used, since `check` needs none of the claims and methods.
_MODULES = {
    "Candidate": "workbench.checking",
    "Cause": "findings.results",
    "Checked": "workbench.checking",
    "Compared": "findings.report",
    "Counterexample": "findings.results",
    "Coverage": "findings.report",
    "Depth": "findings.report",
    "Evidence": "findings.results",
    "Explanation": "workbench.explanation",
    "Level": "findings.report",
    "Method": "findings.results",
    "PathsLike": "running.plan",
    "Program": "candidates.program",
    "Proof": "findings.report",
    "Report": "reports.report",
    "Result": "findings.results",
    "RuleLike": "candidates.loading",
    "Setup": "findings.results",
    "Statement": "findings.results",
    "Verdict": "findings.results",
    "assert_rule_holds": "verification",
    "check": "workbench.checking",
    "explain": "workbench.explanation",
    "verify": "verification",
}

# A type checker that saw this function would let a misspelt name pass.
if not typing.TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(importlib.import_module(f"{__name__}.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return sorted(__all__)
