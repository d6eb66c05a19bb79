"""Runs CrossHair on one contract, and accepts nothing short of a confirmation.

CrossHair patches builtins and traces every call, so it gets a process of its own.
"""

import json
import os
import subprocess
import sys
import threading
from collections.abc import Callable

from factorfree_proofs.findings.report import Verdict
from factorfree_proofs.methods.symbolic import contracts

MAX_ITERATIONS = 5_000
"""The budget is in paths explored, so a slow machine reaches the same verdict."""


def analyse(contract: Callable[..., bool], iterations: int = MAX_ITERATIONS) -> tuple[Verdict, str]:
    """A contract has one postcondition, so anything but one confirmation is not a pass."""
    from crosshair.core_and_libs import analyze_function, run_checkables
    from crosshair.options import AnalysisKind, AnalysisOptionSet
    from crosshair.statespace import MessageType

    options = AnalysisOptionSet(
        analysis_kind=[AnalysisKind.PEP316],
        report_all=True,
        max_iterations=iterations,
        max_uninteresting_iterations=iterations,
    )
    messages = run_checkables(analyze_function(contract, options))
    said = "; ".join(message.message for message in messages) or "found no condition to check"
    states = [message.state for message in messages]
    if states == [MessageType.CONFIRMED]:
        return Verdict.HOLDS, said
    if MessageType.POST_FAIL in states or MessageType.EXEC_ERR in states:
        return Verdict.REFUTED, said
    return Verdict.INCONCLUSIVE, said


def analyse_in_subprocess(function_name: str) -> tuple[Verdict, str]:
    lifeline, held = os.pipe()
    try:
        command = [sys.executable, "-P", "-m", __name__, function_name]
        done = subprocess.run(command, stdin=lifeline, capture_output=True, text=True, check=False)
    finally:
        os.close(lifeline)
        os.close(held)
    if done.returncode:
        reason = done.stderr.strip().rpartition("\n")[2]
        return Verdict.INCONCLUSIVE, f"CrossHair stopped with status {done.returncode}: {reason}"
    verdict, said = json.loads(done.stdout.splitlines()[-1])
    return Verdict(verdict), said


def _leave_when_the_caller_does() -> None:
    os.read(0, 1)
    os._exit(1)


if __name__ == "__main__":
    threading.Thread(target=_leave_when_the_caller_does, daemon=True).start()
    print(json.dumps(analyse(getattr(contracts, sys.argv[1]))))
