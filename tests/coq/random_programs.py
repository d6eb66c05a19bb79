"""Seeded random programs in the translator's subset. They end, and many of them raise."""

import re
from collections.abc import Sequence
from random import Random

PRELUDE = """
from collections.abc import Iterator
from itertools import accumulate, pairwise
from typing import NamedTuple

k = 2

class Pair(NamedTuple):
    number: int
    text: str = "ab"

class Base:
    def outer(self, n: int) -> int:
        return self.inner(n) * 2

    def inner(self, n: int) -> int:
        return n - k

class Heir(Base):
    def inner(self, n: int) -> int:
        return 7 % super().inner(n)

def _either(first: int | None, second: int = 3, *, third: str = "a") -> int:
    return second + len(third) if first is None else first - second
"""

# In a form, <I> stands for an int, <B> a bool, <S> a str, <L> a list of ints, <O> an int or None,
# <T> a test, and <G> an iterator of ints. <n> is a local int, which a comprehension may hide.
LEAVES = {
    "I": ["a", "b", "c", "k", "0", "1", "2", "(-1)", "(-3)"],
    "B": ["flag", "True", "False", "(a < b)"],
    "S": ["s", "t", "s", "t", "''", "'a'", "'ab'", "'bab'"],
    "L": ["xs", "ys", "[a, b]", "[2, 0, -1]"],
    "O": ["maybe", "None", "a"],
    "T": ["flag", "a", "s", "xs", "(maybe is not None and maybe > b)"],
    "G": ["(a + b for a in xs)"],
    "n": ["a", "b", "c"],
}
FORMS = {
    "I": [
        *("(<I> + <I>)", "(<I> - <I>)", "(<I> * <I>)", "(<I> % <I>)", "(-<I>)", "(<I> ** 2)"),
        *("max(<I>, <I>)", "min(<I>, <I>)", "max(<L>)", "min(<L>)", "len(<S>)", "len(<L>)"),
        *("<L>[<I> % 5 - 2]", "<L>.index(<I>)", "<L>.index(<I>, <I> % 7 - 3)", "<S>.count(<S>)"),
        *("(<I> if <T> else <I>)", "(<I> or <I>)", "(<I> and <I> and <I>)", "(<I>, <S>)[0]"),
        *("{<S>: <I>, 'a': <I>, <S>: <I>}[<S>]", "max([(<n>, <I>) for <n> in <L>])[1]"),
        *(
            "_either(<O>)",
            "_either(<O>, third=<S>, second=<I>)",
            "Pair(text=<S>, number=<I>).number",
        ),
        *("(Base() if <T> else Heir()).outer(<I>)", "(<I> if maybe is None else maybe)"),
    ],
    "B": [
        *("(<I> < <I>)", "(<I> >= <I>)", "(<I> == <I>)", "(<I> != <I>)", "(<I> <= <I> > <I>)"),
        *("(<S> == <S>)", "(<S> in <S>)", "(<S> not in <S>)", "<S>.startswith(<S>)"),
        *("(not <T>)", "(<B> and <B>)", "(<B> or <B>)", "(type(<I>) is int)"),
        *("any(<B> for <n> in <L>)", "all(<B> for s in <S> if a or <T>)"),
    ],
    "S": [
        *("(<S> + <S>)", "(<S> * (<I> % 4 - 1))", "<S>[<I> % 5 - 2]", "<S>[::-1]"),
        *("<S>[<I> % 9 - 4:]", "<S>[:<I> % 9 - 4]", "<S>[<I> % 9 - 4:<I> % 9 - 4]"),
        *("<S>.replace(<S>, <S>)", "<S>.rstrip(<S>)", "<S>.translate(str.maketrans('ab', <S>))"),
        *("(<S> or <S>)", "(<S> if <T> else <S>)", "Pair(<I>).text"),
    ],
    "L": [
        *("[<I>, <I>]", "(<L> + <L>)", "(<L> * (<I> % 4 - 1))", "<L>[::-1]", "(<L> or <L>)"),
        *("<L>[<I> % 9 - 4:]", "<L>[<I> % 9 - 4:<I> % 9 - 4]", "(<L> if b and <T> else [])"),
        *("[<I> for <n> in <L> if b and <T>]", "[<I> for <n>, s in enumerate(<S>)]", "list(<G>)"),
        *("[<I> for <n>, <n> in pairwise(<L>)]", "[<I> for <n> in range(<I> % 5 - 2, 2)]"),
        *("[<I> for <n> in <G>]", "sorted({*<L>, *<G>})"),
    ],
    "O": ["<I>", "(<I> or None)", "(None if <T> else <I>)"],
    "T": ["<B>", "<B>", "<I>", "<S>", "<L>", "(<T> and <T>)", "(<T> or <T>)", "(not <T>)"],
    "G": [
        *("(<I> for <n> in reversed(<L>) if a or <T>)", "accumulate(<G>, initial=0)"),
        "map(<L>.__getitem__, <L>)",
    ],
}
# What is assigned is cut down, so that no loop can make it huge.
SIMPLE = [
    *("<n> = <I> % 11 - 5", "<n> += <I> % 3", "<n> = <n> = <I> % 7", "flag = <B>"),
    *("s = <S>[:5]", "s, t = t, <S>[-5:]", "xs = [c % 7 - 3 for c in <L>[:4]]", "xs, ys = ys, xs"),
    *("<n>, (<n>, t) = <n>, Pair(<n>, s)", "maybe: int | None = <n> or None", "_either(<O>)"),
    *("stack.append(<I> % 5)", "stack.extend(c % 5 for c in <L>)", "<n> = stack.pop()"),
    "if maybe is not None:\n    <n> = maybe\nmaybe: int | None = maybe",
    "try:\n    <n> = <I> % 5\nexcept IndexError:\n    raise ArithmeticError",
]
LOOPS = ["for <n> in [c % 5 for c in <L>[:3]]:", "for <n>, t in enumerate(<S>[:3]):"]
START = [
    "c, t, ys, flag = a - b, s[::-1], xs + [b], a > 0",
    "maybe: int | None = b or None",
    "stack = [a, b]",
]
STATE = "a, b, c, s, t, xs, ys, flag"
RESULT = "tuple[int, int, int, str, str, list[int], list[int], bool]"
PARAMETERS = "a: int, b: int, s: str, xs: list[int]"


def program(seeds: Sequence[int]) -> str:
    return PRELUDE + "".join(_Writer(seed).functions() for seed in seeds)


def arguments(seed: int, count: int) -> list[tuple[int, int, str, list[int]]]:
    random = Random(seed)
    return [
        (
            random.randint(-3, 4),
            random.randint(-3, 4),
            "".join(random.choices("ab", k=random.randint(0, 4))),
            random.choices(range(-2, 4), k=random.randint(0, 4)),
        )
        for _ in range(count)
    ]


class _Writer:
    def __init__(self, seed: int) -> None:
        self.seed, self.random = seed, Random(seed)
        self.is_generator = self.random.random() < 0.25

    def functions(self) -> str:
        body = [*START, *self.block(depth=2, in_loop=False)]
        if not self.is_generator:
            emptied = ["while stack:", "    top = stack.pop()", "    ys = ys + [top]"]
            return _function(f"seed_{self.seed}", RESULT, [*body, *emptied, f"return {STATE}"])
        name = f"_generator_{self.seed}"
        generator = _function(name, "Iterator[int]", [*body, "yield a + b + c"])
        caller = [f"return list({name}(a, b, s, xs))"]
        return generator + _function(f"seed_{self.seed}", "list[int]", caller)

    def block(self, depth: int, in_loop: bool) -> list[str]:
        count = self.random.randint(1, depth + 1)
        return [line for _ in range(count) for line in self.statement(depth, in_loop)]

    def statement(self, depth: int, in_loop: bool) -> list[str]:
        match (
            self.random.choice(["if", "else", "exit", "for", "while", *[""] * 5]) if depth else ""
        ):
            case "if":
                return [self.fill("if <T>:"), *_indented(self.block(depth - 1, in_loop))]
            case "else":
                yes, no = (_indented(self.block(depth - 1, in_loop)) for _ in range(2))
                return [self.fill("if <T>:"), *yes, "else:", *no]
            case "exit":
                can_return = not in_loop and not self.is_generator
                leave = f"return {STATE}" if can_return else "raise ArithmeticError"
                return [self.fill("if <B> and <T>:"), f"    {leave}"]
            case "for":
                body = self.block(depth - 1, in_loop=True)
                return [self.fill(self.random.choice(LOOPS)), *_indented(body)]
            case "while":
                turns = f"turns_{depth}"
                body = [f"{turns} -= 1", *self.block(depth - 1, in_loop=True)]
                return [f"{turns} = 3", self.fill(f"while {turns} and <T>:"), *_indented(body)]
        forms = [*SIMPLE, *["yield <I>"] * 4] if self.is_generator else SIMPLE
        return self.fill(self.random.choice(forms)).splitlines()

    def fill(self, form: str, depth: int = 2) -> str:
        def part(found: re.Match[str]) -> str:
            kind = found[1]
            if kind in FORMS and depth and self.random.random() < 0.7:
                return self.fill(self.random.choice(FORMS[kind]), depth - 1)
            return self.random.choice(LEAVES[kind])

        return re.sub(r"<(\w)>", part, form)


def _function(name: str, result: str, body: list[str]) -> str:
    return "\n".join([f"\ndef {name}({PARAMETERS}) -> {result}:", *_indented(body), ""])


def _indented(lines: list[str]) -> list[str]:
    return [f"    {line}" for line in lines]
