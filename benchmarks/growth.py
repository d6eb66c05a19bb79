"""How time and memory grow with the size, and that the change of method leaves no cliff."""

import random
from functools import partial

from factorfree import Pattern, Words
from factorfree.oracle import keeping
from factorfree.oracle.pattern_family import PatternFamily
from timing import duration, heading, require_same, row, run_command, side_by_side

WORDS = Words(5, 2)
SITES = "--avoid GAATTC --avoid GGATCC --alphabet ACGT"


def at_ten_times() -> None:
    heading("Command", "n", "Time", "MiB", "Time at 10n", "MiB at 10n")
    for command, n in [
        ("count -j 5 -i 2 --ones n", 1_000_000),
        ("series -j 5 -i 2 --max-ones n", 1_000),
        ("series -j 1000 -i 1 --max-ones n", 1_200),
        ("sample -j 5 -i 2 --count 1000 --ones n", 100),
        ("sample -j 5 -i 2 --ones n", 100),
        ("sample -j 5 -i 2 --ones n", 10_000),
        ("sample -j 1000 -i 999 --ones n", 2_000),
        ("count --avoid 101 --ones n", 200),
        ("sample --avoid 101 --ones n", 200),
        (f"count {SITES} --length n", 1_000_000),
        (f"series {SITES} --max-length n", 1_000),
        (f"sample {SITES} --length n", 1_000),
    ]:
        small, large = (run_command(f"{command[:-1]}{size}") for size in (n, 10 * n))
        cells = (f"{duration(cost.seconds)} | {cost.mebibytes:.0f}" for cost in (small, large))
        row(f"`{command.replace(SITES, 'SITES')}`", f"{n:,}", *cells)


def whole_lists() -> None:
    heading("Command, for (5,2)", "Words", "Time", "MiB")
    for ones in 11, 13:
        cost = run_command(f"list -j 5 -i 2 --ones {ones}")
        words, peak = f"{WORDS.count(ones):,}", f"{cost.mebibytes:.0f}"
        row(f"`list --ones {ones}`", words, duration(cost.seconds), peak)


def with_no_table() -> None:
    heading("Word of 100,000 ones", "`rank`, in counts", "`unrank`, in counts")
    n = 100_000
    for name, word in {
        "random": WORDS.unrank(n, random.Random(0).randrange(WORDS.count(n))),
        "first": "0" * n + "1" * n,
        "last": "1" * n,
        "along a line where a divisor is 0": "0" * (n // 2) + "111100" * (n // 4),
    }.items():
        require_same(WORDS.unrank(n, index := WORDS.rank(word)), word)
        work = partial(WORDS.rank, word), partial(WORDS.unrank, n, index)
        count, *others = side_by_side(
            partial(WORDS.count, n), *work, rounds=1, before=keeping.forget
        )
        row(name, *(f"{seconds / count:.0f}" for seconds in others))


def at_the_last_table() -> None:
    heading("Pattern", "Last table, ones", "50 words", "With one more one")
    for pattern in Pattern(5, 2), Pattern(2, 1), Pattern(20, 10), Pattern(200, 100):
        n = max(n for n in range(2_000) if len(PatternFamily(pattern).ways(n)) > 1)
        draws = (partial(Words(pattern).sample, size, count=50, seed=0) for size in (n, n + 1))
        table, walk = side_by_side(*draws, rounds=3, before=keeping.forget)
        row(str(pattern), f"{n:,}", duration(table), f"{walk / table:.1f}x")


if __name__ == "__main__":
    for benchmark in at_ten_times, whole_lists, with_no_table, at_the_last_table:
        benchmark()
