"""The proved oracle beside the unproved one of an earlier release, in time and in peak memory.

Each task runs in a fresh process for each side. The sides take turns, and their answers must
agree. Give some text as an argument to run only the tasks whose names contain it.
"""

import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from pickle import dumps
from resource import RUSAGE_SELF, getrusage
from tempfile import TemporaryDirectory
from zlib import crc32

from factorfree import Words
from factorfree.oracle import keeping
from release import RELEASE, then_and_now
from timing import duration, heading, require_same, row

PATTERNS = (5, 2), (2, 1), (100, 50)
SIZES = 100, 300, 1_000, 10_000, 100_000
LARGEST = {(100, 50): 30_000}
"""It takes a staircase here. Both sides refuse 100,000 ones, and need minutes near that limit."""
LARGEST_TABLE, QUERIES_FOR_A_TABLE = 1_000, 100
ROUNDS, SECONDS_A_ROUND = 3, 0.3
SECONDS_FOR_ONE_ROUND = 5
"""A task that takes longer than this is run only once."""

Work = Callable[[], object]


class Letters:
    """A stream that only counts."""

    written = 0

    def write(self, text: str) -> None:
        self.written += len(text)


def write(words: Words) -> int:
    words.write(13, stream := Letters())
    return stream.written


def first(work: Work) -> object:
    """With nothing kept from an earlier call."""
    keeping.forget()
    return work()


def along_line(size: int, across: int, down: int, spare: int = 0) -> str:
    """Zeros until the ones and zeros left are as `across` to `down`, and then along that line.

    The staircase's row lies below the word, so the word keeps spare zeros above the lower line.
    """
    times, ones = divmod(size, across)
    return "1" * ones + "0" * (size - times * down - spare) + ("1" * across + "0" * down) * times


def query(words: Words, name: str, size: int, word: str | None, repeated: bool) -> Work:
    """The word is a random one unless it is given."""
    if repeated:
        words.sample(size, count=QUERIES_FOR_A_TABLE, seed=0)
    work: Work = partial(words.sample, size, seed=1)
    if name != "sample":
        word = word or words.sample(size, seed=1)[0]
        work = partial(words.rank, word)
        if name == "unrank":
            work = partial(words.unrank, size, words.rank(word))
    return work if repeated else partial(first, work)


def tasks(j: int, i: int) -> dict[str, Callable[[], Work]]:
    """Each task's preparation, which is not timed, gives the work that is."""
    words = Words(j, i)
    found: dict[str, Callable[[], Work]] = {
        "`count`, 1,000,000 ones": lambda: partial(words.count, 10**6),
        "`series`, 20,000 ones": lambda: partial(words.series, 20_000),
        "`write`, 13 ones": lambda: partial(write, words),
    }
    for n in (min(size, LARGEST.get((j, i), size)) for size in SIZES):
        kinds = {"": None, ", w + z = 0": along_line(n, j - 1, i)}
        kinds |= {", w - u = 0": along_line(n, j, i - 1, spare=i - 1)} if i > 1 else {}
        for kind, word in kinds.items():
            for name in ("rank", "unrank") if word else ("rank", "unrank", "sample"):
                found[f"`{name}`, {n:,} ones{kind}"] = partial(query, words, name, n, word, False)
                if n <= LARGEST_TABLE and not word:
                    again = partial(query, words, name, n, word, True)
                    found[f"`{name}`, {n:,} ones, repeated"] = again
        if n <= LARGEST_TABLE:
            draw = partial(words.sample, n, count=QUERIES_FOR_A_TABLE, seed=1)
            found[f"`sample` of 100, {n:,} ones"] = partial(partial, first, draw)
    return {f"({j},{i}) {name}": prepare for name, prepare in found.items()}


TASKS = {name: prepare for j, i in PATTERNS for name, prepare in tasks(j, i).items()}


def measure(name: str) -> None:
    work, times = TASKS[name](), list[float]()
    while sum(times) < SECONDS_A_ROUND:
        answer, start = None, time.perf_counter()
        answer = work()
        times.append(time.perf_counter() - start)
    print(min(times), getrusage(RUSAGE_SELF).ru_maxrss, crc32(dumps(answer)))


def compare(name: str, sides: list[dict[str, str]]) -> None:
    command = [sys.executable, __file__, "--measure", name]
    turns: list[list[list[float]]] = []
    while len(turns) < ROUNDS and not (turns and turns[0][0][0] > SECONDS_FOR_ONE_ROUND):
        outputs = (subprocess.check_output(command, env=side) for side in sides)
        turns.append([list(map(float, output.split())) for output in outputs])
    require_same(*(answer for turn in turns for _, _, answer in turn))
    (then, held_then, _), (now, held_now, _) = map(min, zip(*turns, strict=True))
    row(name, duration(then), duration(now), f"{now / then:.2f}", f"{held_now / held_then:.2f}")


if __name__ == "__main__":
    if sys.argv[1:2] == ["--measure"]:
        measure(sys.argv[2])
    else:
        with TemporaryDirectory() as folder:
            both = then_and_now(folder)
            heading("Task", RELEASE, "Now", "Ratio of times", "Ratio of memory")
            for task in TASKS:
                if " ".join(sys.argv[1:]) in task:
                    compare(task, both)
