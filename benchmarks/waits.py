"""What a user waits for, beside an earlier release that is taken from git history."""

import json
import os
import pty
import random
import subprocess
import sys
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from statistics import fmean
from tempfile import TemporaryDirectory, TemporaryFile
from typing import NamedTuple

from release import RELEASE, then_and_now
from timing import duration, heading, row, run_command

FACTORFREE = [sys.executable, "-P", "-m", "factorfree_cli"]
SMALLEST = b"00101[1110]"
CLASS = "-j 5 -i 2 --ones"
ROUNDS = 3


class Run(NamedTuple):
    processor_seconds: float
    seconds_until_shown: float
    checked: Counter[tuple[str, str]]


def run_verify(variables: dict[str, str], *options: str) -> Run:
    """With one worker, and with its progress on a terminal."""
    screen, terminal = pty.openpty()
    with TemporaryFile() as report:
        command = [*FACTORFREE, "verify", "--workers=1", "--format=json", *options]
        start = time.monotonic()
        child = subprocess.Popen(command, stdout=report, stderr=terminal, env=variables)
        os.close(terminal)
        shown, when = b"", None
        # Reading fails once the command has closed the terminal.
        with suppress(OSError):
            while more := os.read(screen, 4096):
                shown = shown[-100:] + more
                if when is None and SMALLEST in shown:
                    when = time.monotonic()
        _, status, usage = os.wait4(child.pid, 0)
        if status:
            raise RuntimeError("verify failed")
        report.seek(0)
        checked: Counter[tuple[str, str]] = Counter()
        for result in json.load(report)["results"]:
            checked[result["claim"], result["method"]] += result["checked"] or 0
    return Run(usage.ru_utime + usage.ru_stime, (when or time.monotonic()) - start, checked)


def compare(work: str, then: float, now: float) -> None:
    row(work, duration(then), duration(now), f"{now / then:.2f}")


def verify_rows(sides: list[dict[str, str]]) -> None:
    # The two run at once, so that a slow spell of the machine falls on both.
    with ThreadPoolExecutor() as threads:
        then, now = threads.map(run_verify, sides)
    if fewer := then.checked - now.checked:
        raise RuntimeError(f"these are now checked on fewer cases: {fewer}")
    compare("default `verify`, in processor time", then.processor_seconds, now.processor_seconds)
    compare(
        "until the smallest counterexample shows", then.seconds_until_shown, now.seconds_until_shown
    )


def quick_beside_default(variables: dict[str, str]) -> None:
    """The quick run is repeated for as long as the default one lasts."""
    with ThreadPoolExecutor() as threads:
        running, quick = threads.submit(run_verify, variables), []
        while not running.done():
            quick.append(run_verify(variables, "--quick"))
    full, mean = running.result(), fmean(run.processor_seconds for run in quick)
    if unchecked := full.checked.keys() - quick[0].checked.keys():
        raise RuntimeError(f"the quick run leaves these out: {unchecked}")
    share = mean / full.processor_seconds
    print(f"\n`verify --quick` takes {duration(mean)}, {share:.3f} of the default run's time.")


def write_level(file: Path, ones: int, *, shuffled: bool) -> None:
    words = subprocess.check_output([*FACTORFREE, "list", *CLASS.split(), str(ones)]).splitlines()
    if shuffled:
        random.Random(0).shuffle(words)
    file.write_bytes(b"\n".join(words) + b"\n")


def check_rows(sides: list[dict[str, str]], file: Path) -> None:
    for order in "sorted", "shuffled":
        write_level(file, 11, shuffled=order == "shuffled")
        turns = [[run_command(f"check {CLASS} 11 {file}", s) for s in sides] for _ in range(ROUNDS)]
        then, now = map(min, zip(*turns, strict=True))
        compare(f"`check`, 1.2 million words, {order}", then.seconds, now.seconds)
    write_level(file, 13, shuffled=True)
    large = run_command(f"check {CLASS} 13 {file}", sides[1])
    print(f"\n`check` holds {now.mebibytes:.0f} MiB, and {large.mebibytes:.0f} MiB for 17 million.")


if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        both = then_and_now(folder)
        heading("Wait", RELEASE, "Now", "Ratio")
        verify_rows(both)
        check_rows(both, Path(folder, "words.txt"))
        quick_beside_default(both[1])
