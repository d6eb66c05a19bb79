"""Generates rule texts, and works out what one means once each ellipsis is given a step.

Nothing here imports factorfree. Expressions are Python's, in k.
"""

import re
from collections import Counter
from functools import cache
from itertools import product
from random import Random
from typing import NamedTuple

LEVELS = 4
LARGE = (60, 61, 62, 97)


@cache
def value(expression, k):
    return eval(expression, {"k": k})


class Son(NamedTuple):
    label: str
    power: str = "1"
    marked: bool = False


def gap(earlier, later):
    """The difference of two labels, if it is the same for every k."""
    gaps = {value(later.label, k) - value(earlier.label, k) for k in LARGE}
    return gaps.pop() if len(gaps) == 1 else None


class Production(NamedTuple):
    """The sons `before`, then the dots if there are any, then the sons `after`."""

    before: tuple
    dots: str = ""
    after: tuple = ()
    father: str = "k"
    jump: int = 1
    condition: str = ""

    def span(self, k):
        return value(self.after[0].label, k) - value(self.before[-1].label, k)

    def shown_steps(self):
        pairs = [pair for pair in (self.before[-2:], self.after[:2]) if len(pair) == 2]
        return {gap(*pair) for pair in pairs if pair[0].marked == pair[1].marked} - {0, None}

    def split(self, step):
        """The run's two ends, once it has taken in its neighbours, and the other sons."""
        before, after = list(self.before), list(self.after)
        first, last = before.pop(), after.pop(0)
        while self.dots == "..." and before and _continues(before[-1], first, step):
            first = before.pop()
        while self.dots == "..." and after and _continues(last, after[0], step):
            last = after.pop(0)
        return first, last, before + after

    def length(self, step, k):
        """It is negative if the run is further backwards than an empty one."""
        first, last, _ = self.split(step)
        return (value(last.label, k) - value(first.label, k)) // step + 1

    def sons(self, step, k):
        if not self.dots:
            return [(value(son.label, k), son) for son in self.before]
        first, last, others = self.split(step)
        start = value(first.label, k)
        run = [(start + n * step, last) for n in range(min(self.length(step, k), 500))]
        return run + [(value(son.label, k), son) for son in others]


def _continues(earlier, later, step):
    return gap(earlier, later) == step and earlier[1:] == later[1:]


class Rule(NamedTuple):
    axiom: int
    productions: tuple

    def ellipses(self):
        return [p for p in self.productions if p.dots == "..."]

    def readings(self):
        """Each way to give every ellipsis a step."""
        choices = [{1, -1} | p.shown_steps() for p in self.ellipses()]
        return [dict(zip(self.ellipses(), steps, strict=True)) for steps in product(*choices)]

    def applying(self, k):
        fit = [p for p in self.productions if p.father in ("k", str(k))]
        fit = [p for p in fit if value(p.condition or "True", k)]
        replaced = {p.jump for p in fit if p.father != "k"}
        return [p for p in fit if p.father != "k" or p.jump not in replaced]

    def counts(self, reading):
        levels = [Counter({self.axiom: 1}), *(Counter() for _ in range(LEVELS + 1))]
        for level in range(LEVELS):
            for k, count in levels[level].items():
                for p in self.applying(k):
                    for label, son in p.sons(reading.get(p, 1), k):
                        copies = value(son.power, k) * (-1) ** son.marked
                        levels[level + p.jump][label] += count * copies
        return [{k: n for k, n in level.items() if n} for level in levels[: LEVELS + 1]]

    def fathers(self, production, reading):
        """Those of the tree's first 100 labels that the production applies to."""
        labels = [self.axiom]
        for k in labels:
            for p in self.applying(k) if len(labels) < 100 and abs(k) < 10**9 else ():
                sons = (n for n, son in p.sons(reading.get(p, 1), k) if value(son.power, k))
                labels += [n for n in dict.fromkeys(sons) if n not in labels]
        return [k for k in labels[:100] if production in self.applying(k)]


CONSTANT = ["0", "1", "1", "2", "2", "3", "4", "5"]
RISING = ["k", "k", "k+1", "k+1", "k-1", "k-2", "k+2", "2*k", "2*k+1", "k//2"]
OTHER = ["3-k", "1-k", "4-k", "-k", "k%2", "k%3"]
LABELS = CONSTANT + RISING + OTHER


def _moved(label, change):
    if label.isdigit():
        return str(int(label) + change)
    return f"{label}{change:+}"


def _row(random):
    first, last = random.choice(
        [(CONSTANT, RISING), (RISING, CONSTANT), (CONSTANT, OTHER), (LABELS, LABELS)]
    )
    power, marked = random.choice(["1"] * 10 + ["2", "k*k"]), random.random() < 0.1
    dots = random.choice(["..."] * 6 + [".."])
    before = [Son(random.choice(first), power if random.random() < 0.8 else "1", marked)]
    after = [Son(random.choice(last), power, marked)]
    step = random.choice([1, 1, 1, -1, -1, 2, -2, 3])
    for _ in range(random.choice([0, 0, 0, 0, 1, 1, 2])):
        before.insert(0, before[0]._replace(label=_moved(before[0].label, -step)))
    for _ in range(random.choice([0, 0, 0, 1])):
        after.append(after[-1]._replace(label=_moved(after[-1].label, step)))
    before[:0] = [_son(random) for _ in range(random.choice([0, 0, 0, 1]))]
    after += [_son(random) for _ in range(random.choice([0, 1]))]
    return Production(tuple(before), dots, tuple(after))


def _son(random):
    return Son(random.choice(LABELS), random.choice(["1"] * 6 + ["2"]), random.random() < 0.08)


def _rule(random):
    productions = [_row(random)]
    if random.random() < 0.3:
        second = _row(random) if random.random() < 0.5 else Production((_son(random),))
        father = random.choice(["k", "k", "k", "0", "2"])
        if father != "k":
            second = Production((Son(random.choice(CONSTANT)),))
        condition = random.choice(["", "", "k > 1", "k%2 == 0"]) * (father == "k")
        jump = random.choice([1, 1, 2])
        productions.append(second._replace(father=father, jump=jump, condition=condition))
    return Rule(random.choice([0, 1, 1, 1, 2, 2, 3, 5]), tuple(productions))


class Style(NamedTuple):
    arrow: str = "->"
    ellipsis: str = "..."
    minus: str = "-"
    square: str = "^2"
    comma: str = ""
    between: str = "; "
    colour: str = ""
    """A second number that every label carries unchanged."""


STYLES = [
    *[Style()] * 5,
    Style("⇝", "…", "\N{MINUS SIGN}", "²", "", "\n"),
    Style("→", " . . . ", "-", "^{2}", " "),
    Style(r"\to ", r"\ldots ", "-", "^{2}", ", ", r" \\ "),
    Style(colour=",7"),
]


def written(rule, style):
    def son(s):
        label = re.sub(r"(\d)\*", r"\1", s.label).replace("-", style.minus)
        power = {"1": "", "2": style.square}.get(s.power, f"^({s.power})")
        return f"{'~' * s.marked}({label}{style.colour}){power}"

    def production(p):
        arrow = style.arrow if p.jump == 1 else f"{style.arrow}^{p.jump}"
        before, after = (style.comma.join(map(son, side)) for side in (p.before, p.after))
        dots = style.ellipsis if p.dots == "..." else p.dots
        condition = p.condition and f" if {p.condition}"
        return f"({p.father}{style.colour}) {arrow} {before}{dots}{after}{condition}"

    return style.between.join([f"({rule.axiom}{style.colour})", *map(production, rule.productions)])


def generated(count, seed):
    """A dict from each text to its rule."""
    random = Random(seed)
    rules = [_rule(random) for _ in range(count)]
    return {written(rule, random.choice(STYLES)): rule for rule in rules}


IN_STEP = [
    f"({h},{k}); (h,k) -> {row}"
    for h, k in [(1, 1), (2, 1), (1, 3)]
    for row in [
        "(1,k+1)...(h,k+1) (h+k,1)...(h+1,k)",
        "(1,k+1)..(h,k+1) (h+1,k)..(h+k,1)",
        "(1..h, 1..k) (h+1,k)",
        "(0,0)(2,1)...(2k,k) (h,k+1)",
        "(1,k)(2,2k)...(h,hk) (h+1,k)",
    ]
] + [
    f"({k}); (k) -> {row}"
    for k in (2, 3, 4)
    for row in [
        "(1)(2)^2...(k)^k (k+1)",
        "(1)^k(2)^(k-1)...(k) (k+1)",
        "(1), (1), (2), (2), ..., (k), (k), (k+1)",
        "(1), (2), (4), (5), ..., (3k-2), (3k-1)",
        "(1)...(k+1)...(2)(1)",
        "(1)...(k)(k+2)...(2k)",
        "(1)...(k+1)(k)(k-1)...(1)",
        "(2)(4)^2...(2k)^2(2k+2)",
        "(k), (2k), ..., (k^2)",
    ]
]
"""Texts beyond `Rule`: numbers and powers that move together, and several runs in a row."""
