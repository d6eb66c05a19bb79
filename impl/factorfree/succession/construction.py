"""The printed and the repaired construction as closed rules, on labels alone."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from factorfree.arguments import require
from factorfree.construction.overrides import is_shipped
from factorfree.construction.rules import Repaired, Rule, as_rule, repaired
from factorfree.errors import InvalidInput
from factorfree.paths import Pattern
from factorfree.steps import FALL, MARK, RISE, gains, heights
from factorfree.succession.rule import SuccessionRule
from factorfree.succession.successors import Successor, Written


class Shape(NamedTuple):
    """A label of `label_rule`: the numbers on which the whole tree below a path depends."""

    k: int
    """The final height, which is the paper's label."""
    summit: int | None
    """H, the height of rho's highest joint; None for a Gamma-path."""
    reach: int = 0
    """The greatest height at which a child may end and still be cut at that joint, by the two
    conditions of `Repaired`. For the printed rule it is always 0."""

    def __str__(self) -> str:
        return (
            f"{self.k},Γ"
            if self.summit is None
            else ",".join(map(str, self[: 2 + bool(self.reach)]))
        )


ON_AXIS = Shape(0, 0)


def label_rule(pattern: Pattern, *, rule: Rule | str = repaired) -> SuccessionRule[Shape]:
    """A succession rule whose tree is that of `printed` or `repaired`, without the paths.

    Its `str` is text that `SuccessionRule.parse` reads.

    >>> label_rule(Pattern(3, 1), rule="printed").counts(6)
    [1, 3, 10, 29, 86, 254, 759]
    """
    require("pattern", pattern, Pattern)
    rule = as_rule(rule)
    if not is_shipped(rule):
        raise InvalidInput("only printed and repaired have a rule on labels")
    repair = isinstance(rule, Repaired)
    return SuccessionRule(ON_AXIS, _Productions(_text(pattern, repair), pattern, repair))


@dataclass(frozen=True)
class _Productions(Written):
    pattern: Pattern
    repair: bool

    def __call__(self, father: Shape) -> Iterator[Successor[Shape]]:
        return sons(self.pattern, self.repair, father)


def _text(pattern: Pattern, repair: bool) -> str:
    """The productions of `sons`, with h for H and c for the reach. A Gamma-path is (k)."""
    axis, father = ("(0,0,0)", "(k,h,c)") if repair else ("(0,0)", "(k,h)")
    lines = [axis]
    for arrow, gain, mark in ("->", 1, ""), (f"-{pattern.j}->", pattern.d, "~"):
        top = f"k+{gain}"
        lines.append(f"(k) {arrow} {mark}{axis} {mark}(1..{top})")
        if repair:
            level = f"{axis}^(c+1) (1,h,1)..(c,h,c) (c+1..{top},h,c) (1)^(c-1)...(c-1)"
        else:
            level = f"{axis}^2 (1..{top},h)"
        cases = [(level, f"{top} <= h")]
        if gain == 1:
            # As k <= h always, only k = h is left.
            cases.append((f"{axis}^2 (1..{top},{top}{',1' * repair})", "k = h"))
        else:
            clear, fewer = f"{top}-h", f"k+{gain - 1}-h"
            appended = f"(1..{top},{top})"
            if repair:
                appended = f"(1,{top},1)..({fewer},{top},{fewer}) ({clear}..{top},{top},{clear})"
            cut = f"(1)^({fewer})(2)^(k{gain - 2:+}-h)...({fewer})".replace("+0-h", "-h")
            cases.append((f"{axis}^(k+{gain + 1}-h) {appended} {cut}", f"{top} > h"))
        for written, condition in cases:
            marked = re.sub(r"(?<!\^)\(", mark + "(", written)
            lines.append(f"{father} {arrow} {marked}  if {condition}")
    return "\n".join(lines)


def sons(pattern: Pattern, repair: bool, father: Shape) -> Iterator[Successor[Shape]]:
    k, summit, reach = father
    for jump, step in (1, RISE), (pattern.j, MARK):
        top = k + gains(pattern.d)[step]
        son = partial(Successor, jump=jump, marked=jump > 1)
        yield son(ON_AXIS)
        for e in range(1, top + 1):
            if summit is None:
                yield son(Shape(e, None))
                continue
            # A new highest joint is as clear of the old one as the paper's d - a says.
            allowed = top - summit if top > summit else reach if repair else 1
            yield son(Shape(e, max(summit, top), min(allowed, e) if repair else 0))
            if e <= allowed:
                yield son(ON_AXIS)
                yield from (son(Shape(label, None)) for label in range(1, e))


def shape_of(rho: str, d: int, repair: bool) -> Shape:
    """The label of each path that ends in this rho."""
    joints = heights(rho, d)
    if rho.startswith(FALL):
        return Shape(joints[-1], None)
    z = joints.index(summit := max(joints))
    reach = min(summit - max(joints[:z]), *joints[z:]) if repair and rho else 0
    return Shape(joints[-1], summit, reach)
