"""The triangle beside a plain program, and a balanced sample beside a free one."""

from functools import partial

from factorfree import Words
from factorfree.oracle import keeping
from timing import duration, heading, row, side_by_side

ROWS, ONES = 1_000, 10_000
PATTERNS = (2, 1), (5, 2), (20, 10), (100, 50), (1000, 1), (1000, 999)


def plain_triangle(j: int, i: int, last: int) -> list[list[int]]:
    """The recurrence reaches past the diagonal, so it needs the whole square."""
    c = [[1] * (last + 1)]
    for u in range(1, last + 1):
        above, new = c[-1], []
        far, ways = c[u - j] if u >= j else None, 0
        for z in range(last + 1):
            ways += above[z]
            if far and z >= i:
                ways -= far[z - i]
            new.append(ways)
        c.append(new)
    return [counts[: u + 1] for u, counts in enumerate(c)]


if __name__ == "__main__":
    heading("Pattern", "Triangle", "To the plain program", "Balanced word", "To a free word")
    for j, i in PATTERNS:
        words = Words(j, i)
        ours, plain = side_by_side(
            partial(words.triangle, ROWS), partial(plain_triangle, j, i, ROWS), must_agree=True
        )
        draws = (partial(words.sample, ONES, seed=0, zeros=zeros) for zeros in (ONES, None))
        balanced, free = side_by_side(*draws, before=keeping.forget)
        times = duration(ours), f"{ours / plain:.2f}", duration(balanced), f"{balanced / free:.2f}"
        row(f"({j},{i})", *times)
