"""Runs CrossHair's own command on contracts, and accepts nothing short of a confirmation."""

import ast
import inspect
import json
import os
import re
import runpy
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Sequence
from importlib import import_module

from factorfree.arguments import abridge, counted
from factorfree_proofs.loaded.places import environment_for_child
from factorfree_proofs.loaded.sources import Scope, Source, loaded_sources, unlike
from factorfree_proofs.methods.symbolic.answer import Answer
from factorfree_proofs.proved.record import differences

MAX_ITERATIONS = 5_000
"""The budget is in paths explored, so a slow machine reaches the same verdict."""
MAX_SECONDS = 900
"""Only for a process that hangs. All the contracts together take some seconds."""
SECONDS_BETWEEN_LOOKS = 0.5
CONFIRMED = "Confirmed over all paths."
OTHER_CODE = 87
"""The status of a CrossHair process that has not loaded its caller's code."""
_MESSAGE = re.compile(r"^(.*?:\d+): (?:info|error): (.*)$", re.MULTILINE)

Contract = Callable[..., object]


def analyse_all(contracts: Sequence[Contract], seconds: int = MAX_SECONDS) -> list[Answer]:
    """To start CrossHair takes longer than most proofs, so one process tries them all first."""
    try:
        if len(contracts) > 1:
            done = _run_crosshair(contracts, MAX_ITERATIONS, seconds)
            said = [_said_of(contract, done.stdout) for contract in contracts]
            if not done.returncode and all(messages == [CONFIRMED] for messages in said):
                return [Answer(proof=CONFIRMED) for _ in contracts]
        return [analyse(contract, seconds=seconds) for contract in contracts]
    except subprocess.TimeoutExpired:
        doubt = f"CrossHair gave no answer in {counted(seconds, 'second')}, and was stopped"
        return [Answer(doubt=doubt) for _ in contracts]


def _said_of(contract: Contract, output: str) -> list[str]:
    source, first = inspect.getsourcelines(contract)
    own = {f"{inspect.getfile(contract)}:{first + n}" for n in range(len(source))}
    return [said for place, said in _MESSAGE.findall(output) if place in own]


def analyse(
    contract: Contract, iterations: int = MAX_ITERATIONS, seconds: int = MAX_SECONDS
) -> Answer:
    """A contract has one postcondition, so anything but one confirmation is not a proof."""
    done = _run_crosshair([contract], iterations, seconds)
    if done.returncode == OTHER_CODE:
        where = abridge(done.stdout.strip(), 200)
        return Answer(doubt=f"CrossHair's process cannot load the code that is here, at {where}")
    messages = [said for _, said in _MESSAGE.findall(done.stdout)]
    if messages == [CONFIRMED] and not done.returncode:
        return Answer(proof=CONFIRMED)
    if failure := next((said for said in messages if _fails_again(contract, said)), None):
        return Answer(countermodel=failure)
    last_line = (done.stdout + done.stderr).strip().rpartition("\n")[2]
    said = "; ".join(messages) or last_line or "nothing"
    return Answer(doubt=f"CrossHair gave no proof, and said: {abridge(said, 200)}")


def _fails_again(contract: Contract, message: str) -> bool:
    """Make the call that the message names, with no CrossHair in the way."""
    text = re.search(rf"when calling ({contract.__name__}\(.*?\))(?: \(which|$)", message)
    try:
        call = ast.parse(text[1] if text else "", mode="eval").body
        if not isinstance(call, ast.Call):
            return False
        arguments = list(map(ast.literal_eval, call.args))
        keywords = {str(keyword.arg): ast.literal_eval(keyword.value) for keyword in call.keywords}
    except (SyntaxError, ValueError):
        return False
    try:
        return not contract(*arguments, **keywords)
    except Exception:
        return True


def _run_crosshair(
    contracts: Sequence[Contract], budget: int, seconds: int
) -> subprocess.CompletedProcess[str]:
    command = [sys.executable, "-P", "-m", __name__, "check"]
    command += "--report_all", "--analysis_kind=PEP316", f"--max_uninteresting_iterations={budget}"
    command += (f"{contract.__module__}.{contract.__name__}" for contract in contracts)
    callers = json.dumps([os.getpid(), loaded_sources(Scope()), differences()])
    return subprocess.run(
        command,
        input=callers,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        env=environment_for_child() | {"PYTHONIOENCODING": "utf-8"},
        timeout=seconds,
        check=False,
    )


def _leave_with(caller: int) -> None:
    """To wait on a pipe instead would keep Windows from loading any library meanwhile."""
    while os.getppid() == caller:
        time.sleep(SECONDS_BETWEEN_LOOKS)
    os._exit(1)


def _main() -> None:
    caller, listed, unproved = json.load(sys.stdin)
    # Windows does not say when a parent has gone, and starts a virtual Python through another.
    if os.name == "posix":
        threading.Thread(target=_leave_with, args=(caller,), daemon=True).start()
    import_module(sys.argv[-1].rpartition(".")[0])
    sources = {name: Source(*source) for name, source in listed.items()}
    here = loaded_sources(Scope(), [name for name in sources if sources[name].patch])
    if names := unlike(sources, here) or (unproved and sorted({*unproved} - {*differences()})):
        print(", ".join(names))
        sys.exit(OTHER_CODE)
    runpy.run_module("crosshair", run_name="__main__")


if __name__ == "__main__":
    _main()
