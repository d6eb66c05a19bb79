"""Each form of statement, expression and class. Parameters are named as in operations.py."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

_set = object.__setattr__

X = 5
# The X of a comprehension is not the global one, even outside a function.
GREATEST = max([-X for X in range(3)])
SWAP = str.maketrans("ab", "ba")


class Side(StrEnum):
    LEFT = "left"
    RIGHT = "right"


class Point(NamedTuple):
    x: int
    y: int | None = None
    side: Side = Side.LEFT

    @property
    def inverse(self) -> int:
        return 12 % self.x


@dataclass(frozen=True, slots=True, init=False)
class Gap:
    low: int
    width: int = field(init=False, default=99)

    def __init__(self, low: int, high: int) -> None:
        if high < low:
            raise ArithmeticError
        _set(self, "width", high - low)
        _set(self, "low", 0)
        if low:
            _set(self, "low", low)

    def high(self) -> int:
        return self.low + self.width


class Base:
    def outer(self, n: int) -> int:
        return 10 * self.inner(n)

    def inner(self, n: int) -> int:
        return n


class Middle(Base):
    def inner(self, n: int) -> int:
        return super().inner(n) + 1


class Heir(Middle):
    def outer(self, n: int) -> int:
        return -super().outer(n)


class Sibling(Base):
    def inner(self, n: int) -> int:
        return 5 % n


def constants(s: str) -> tuple[int, int, str]:
    return X, GREATEST, s.translate(SWAP)


def local_hides_global(n: int) -> int:
    X = n
    return X + X


def names_that_coq_uses(n: int) -> list[int]:
    whole, next, last, key, t0, fuel, fun, é = n, n + 1, n + 2, n + 3, n + 4, n + 5, n + 6, n + 7
    for do in range(2):
        whole += do
    return [whole, next, last, key, t0, fuel, fun, é]


def assignments(n: int, m: int) -> list[int]:
    n, m = m, n
    a = b = n + 1
    (a, c), a = (b, a * 2), m
    b -= c
    b *= n
    b %= 7
    return [n, m, a, b, c, (n, m)[1]]


def branches(n: int, m: int) -> int:
    if n > 1:
        m += 1
    elif n < -1:
        return 5 % m
    elif not n:
        raise ArithmeticError
    if m > 0:
        n = -n
    return 10 * n + m


def connectives(n: int, m: int) -> tuple[int, int, int | None, bool]:
    unless_zero: int | None = m or None
    return n and 5 % n, n or m or 7, unless_zero, not (n and m) or n % m > 0


def connectives_of_mixed_types(n: int, s: str, xs: list[int]) -> int:
    return 1 if (n and s) or (xs and xs[n]) else 0


def chain_stops_early(n: int, m: int) -> bool:
    return -2 < n <= 3 % m != 1


def first_error_wins(xs: list[int], n: int) -> int:
    return _weighed(second=xs[n], first=1 % n) + xs.index(n)


def _weighed(first: int, second: int = X, *, third: int = -1) -> int:
    return 100 * first + 10 * second + third


def defaults_and_keywords(n: int, m: int) -> list[int]:
    return [_weighed(n), _weighed(n, m), _weighed(n, third=m), _weighed(second=n, first=m)]


def call_for_its_error(n: int) -> int:
    _weighed(1 % n)
    return n


def branch_never_taken(n: int, s: str) -> int:
    if type(s[n]) is not str:
        return hash(s)
    return n if type(n) is int else hash(n)


def optional(xs: list[int]) -> tuple[int | None, int]:
    least: int | None = None
    for x in xs:
        if least is None or x < least:
            least = x
    return least, least + 1 if least is not None else 0


def loop_variable_outlives_loop(xs: list[int], n: int) -> tuple[int, list[int]]:
    for n in xs:
        xs = [n, n]
    return n, xs


def comprehension_variable_does_not(xs: list[int], n: int) -> tuple[list[int], int]:
    return [7 % n for n in xs[n:] if n], n


def tables_in_a_list(s: str) -> list[str]:
    return ["ab".translate(x) for x in [str.maketrans(c, "z") for c in s if c != "b"]]


def nested_loops(n: int, xs: list[int]) -> int:
    total = 0
    while n > 0:
        n -= 1
        for place, x in enumerate(xs):
            if x < -1:
                raise ArithmeticError
            total = 3 * total + place * x + n
    return total


def stack(xs: list[int], n: int) -> list[int]:
    pending = [n] if n else []
    pending.extend(xs)
    top = pending.pop()
    pending.append(-top)
    pending.extend(5 % x for x in range(n, 2))
    return pending


def error_replaced(xs: list[int], n: int) -> int:
    try:
        found = xs[n] % n
    except IndexError as error:
        raise ArithmeticError from error
    return found


def _countdown(n: int) -> Iterator[int]:
    pending = [n]
    while pending:
        top = pending.pop()
        yield 12 % (top - 3)
        if top > 0:
            pending.append(top - 1)


def generated(n: int) -> list[int]:
    return list(_countdown(n))


def comprehension_of_generator(n: int, xs: list[int]) -> list[int]:
    return [xs[x] for x in _countdown(n)]


def _count(items: Sequence[str]) -> int:
    return len([x + x for x in items])


def iterables(s: str) -> tuple[int, int]:
    return _count(s), _count([s])


def named_tuples(n: int, m: int) -> tuple[Point, Point, int, bool]:
    point = Point(side=Side.RIGHT if m else Side.LEFT, x=n, y=m or None)
    x, y, side = point
    return Point(m), Point(x, y, side), point.inverse, side != Side.LEFT


def frozen(n: int, m: int) -> tuple[Gap, int]:
    gap = Gap(high=m, low=n)
    return gap, gap.high()


def dispatch(n: int) -> list[int]:
    return [rule.outer(n) for rule in [Base(), Middle(), Heir(), Sibling()]]


HEIR = Heir()


def _by_name(n: int, given: Base | str = HEIR) -> int:
    if isinstance(given, str):
        return len(given) + n
    return given.outer(n)


def _renamed(n: int, given: Base | str) -> int:
    for turn in range(n):
        if isinstance(given, str):
            given = Base() if turn % 2 else Sibling()
        else:
            given = "a" * given.inner(turn)
    return _by_name(n, given)


def object_or_text(n: int, s: str) -> list[int]:
    return [_by_name(n), _by_name(n, s), _renamed(n, s), _renamed(n, Middle())]


def loop_tests_a_bool_that_it_carries(n: int) -> int:
    more = n > 0
    while 1 if more else 0:
        n -= 2
        more = n > 0
    return n


def spread(xs: list[int], n: int) -> list[list[int]]:
    return [[*xs], [n, *xs, 6 % n, *range(n)], [*xs[1:], xs[0]]]


def first_and_others(xs: list[int]) -> tuple[int, list[int]]:
    first, *others = xs
    return first, others


def nested(xs: list[int], n: int) -> list[int]:
    return [x * y + n for x in xs if x != 1 for n in (x, 6 % x) for y in range(n)]


def by_key(s: str, t: str) -> int:
    return {letter: place for place, letter in enumerate(s) if letter != "b"}[t]


def queue(xs: list[int], n: int) -> list[int]:
    waiting = [2 * x for x in xs]
    first = waiting.pop(0)
    waiting.append(first + len(waiting))
    del waiting[n:]
    waiting.append(waiting[-1])
    return waiting


def _twice(xs: list[int]) -> Iterator[int]:
    yield from xs
    yield from (6 % x for x in xs)


def over_a_generator(xs: list[int], n: int) -> int:
    for x in _twice(xs):
        n = 2 * n + xs[x]
    return n


class Up(NamedTuple):
    at: int

    def moved(self, n: int) -> tuple[int, Up]:
        return 1, Up(self.at + n)


class Down(NamedTuple):
    at: int

    def moved(self, n: int) -> tuple[int, Down]:
        return 6 % self.at, Down(self.at - n)


class Still(NamedTuple):
    at: int

    def moved(self, n: int) -> tuple[int, Still]:
        return self.at, self


def dispatched(n: int, m: int) -> list[int]:
    mover: Up | Down | Still = Up(m) if n > 0 else Down(m) if n else Still(m)
    found: list[int] = []
    for _ in range(3):
        answer, mover = mover.moved(n)
        found.append(answer)
    return found


def is_absent(n: int) -> list[bool]:
    y = (Point(n, n) if n else Point(n)).y
    return [y is None, y is not None]
