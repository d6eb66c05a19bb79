"""Side-by-side timing, and the cost of a whole process."""

import subprocess
import sys
import time
from collections import deque
from collections.abc import Callable, Iterable
from typing import NamedTuple

# A child inherits its parent's peak memory, so a small go-between starts it.
_LAUNCHER = """
import os, subprocess, sys, time
start = time.perf_counter()
child = subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL)
_, status, usage = os.wait4(child.pid, 0)
print(status, time.perf_counter() - start, usage.ru_maxrss)
"""


class Cost(NamedTuple):
    seconds: float
    mebibytes: float
    """The peak resident memory of the largest process."""


def side_by_side(
    *contenders: Callable[[], object],
    rounds: int = 5,
    must_agree: bool = False,
    before: Callable[[], object] = lambda: None,
) -> list[float]:
    """Each one's best time. They take turns, so that a noisy spell hits them all."""
    best = [float("inf")] * len(contenders)
    for _ in range(rounds):
        answers = []
        for place, contender in enumerate(contenders):
            before()
            start = time.perf_counter()
            answers.append(contender())
            best[place] = min(best[place], time.perf_counter() - start)
        if must_agree:
            require_same(*answers)
    return best


def run_command(arguments: str, environment: dict[str, str] | None = None) -> Cost:
    """Run `factorfree`, and discard its output."""
    command = [sys.executable, "-m", "factorfree_cli", *arguments.split()]
    status, seconds, peak = subprocess.check_output(
        [sys.executable, "-S", "-c", _LAUNCHER, *command], text=True, env=environment
    ).split()
    if int(status):
        raise RuntimeError(f"factorfree {arguments} failed")
    return Cost(float(seconds), int(peak) / (2**20 if sys.platform == "darwin" else 2**10))


def drain(items: Iterable[object]) -> None:
    deque(items, maxlen=0)


def require_same(*answers: object) -> None:
    if any(answer != answers[0] for answer in answers):
        raise RuntimeError("the contenders disagree, so their times mean nothing")


def heading(*columns: str) -> None:
    print()
    row(*columns)
    row(*["---"] * len(columns))


def row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def duration(seconds: float) -> str:
    for unit, size in ("s", 1), ("ms", 1e-3), ("µs", 1e-6):
        if seconds >= size:
            return f"{seconds / size:.3g} {unit}"
    return f"{seconds * 1e9:.3g} ns"
