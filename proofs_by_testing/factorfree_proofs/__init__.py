"""The claims about the construction, the ways to check them, and the reports.

The names in `__all__`, and the module `strategies`, are the public interface.
"""

import importlib
import typing

if typing.TYPE_CHECKING:
    from factorfree_proofs.findings.results import Counterexample, Evidence, Method, Result, Verdict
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

# Each is imported when it is first used, since `check` needs none of the claims and methods.
_MODULES = {
    "Checked": "workbench.checking",
    "Counterexample": "findings.results",
    "Evidence": "findings.results",
    "Explanation": "workbench.explanation",
    "Method": "findings.results",
    "Report": "reports.report",
    "Result": "findings.results",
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
