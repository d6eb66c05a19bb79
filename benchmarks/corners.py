"""Each of the oracle's operations, at the largest size that it accepts, for extreme classes.

Fails unless each finishes within the caps, and is refused at once at the next size tried.
"""

import random
import resource
import subprocess
import sys
import time

from timing import duration, heading, row

CAP_BYTES = 3 << 30
CAP_SECONDS = 600
SECONDS_TO_REFUSE = 5
SIZES = [step * 10**power for power in range(8, 0, -1) for step in (5, 2, 1)]
WIDE = "".join(map(chr, range(0x4E00, 0x4F00)))


def avoiding(number: int, length: int, alphabet: str = "01") -> str:
    stream = random.Random(0)
    factors = ("".join(stream.choices(alphabet, k=length)) for _ in range(number))
    return " ".join([*(f"--avoid {factor}" for factor in factors), f"--alphabet {alphabet}"])


CLASSES = {
    "(1000,1)": ("-j 1000 -i 1", "ones"),
    "(1000,999)": ("-j 1000 -i 999", "ones"),
    "(200,50)": ("-j 200 -i 50", "ones"),
    "500 factors, by ones": (avoiding(500, 20), "ones"),
    "500 factors, by length": (avoiding(500, 20), "length"),
    "a factor of 10,000 letters": (avoiding(1, 10_000), "length"),
    "5,000 factors over 256 letters": (avoiding(5_000, 2, WIDE), "length"),
}


def _cap() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (CAP_BYTES, CAP_BYTES))
    resource.setrlimit(resource.RLIMIT_CPU, (CAP_SECONDS, CAP_SECONDS))


def largest(command: str, options: str, unit: str) -> str:
    """`sample` stands for `rank` and `unrank` too. Of a list, only the first megabyte is read."""
    flag = f"--{'max-' * (command == 'series')}{unit}"
    for size in SIZES:
        arguments = [sys.executable, "-m", "factorfree_cli", command, *options.split(), flag]
        start, output = time.perf_counter(), subprocess.PIPE
        with subprocess.Popen(
            [*arguments, str(size)],
            stdout=output if command == "list" else subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            preexec_fn=_cap,
        ) as run:
            if run.stdout:
                run.stdout.read(1_000_000)
                run.stdout.close()
        seconds = time.perf_counter() - start
        if run.returncode in (0, 141):
            return f"{size:,}: {duration(seconds)}"
        if run.returncode != 2 or seconds > SECONDS_TO_REFUSE:
            break
    raise RuntimeError(f"{command} at {size:,} gave {run.returncode} after {duration(seconds)}")


if __name__ == "__main__":
    commands = "count", "series", "sample", "list"
    heading("Class", *(f"`{command}`" for command in commands))
    for name, described in CLASSES.items():
        row(name, *(largest(command, *described) for command in commands))
