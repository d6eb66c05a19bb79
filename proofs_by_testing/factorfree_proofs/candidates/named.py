"""Rules that are known to be wrong: the text's other readings, and planted faults.

They show that the claims can fail. A class decorated with `@named` is at once a `--rule`.
"""

from collections.abc import Callable, Iterable

from factorfree import (
    Action,
    Case,
    Child,
    Kind,
    MarkedPath,
    Origin,
    Printed,
    Repaired,
    Rule,
    case_of_a,
    printed,
    repaired,
)
from factorfree.construction.actions import append, cut_and_paste, unappend
from factorfree.construction.inverse import last_dip, origin
from factorfree.construction.landmarks import classify, cut_points
from factorfree.construction.rules import new_step
from factorfree.steps import FALL, MARK, heights

NAMED_RULES: dict[str, Rule] = {"printed": printed, "repaired": repaired}

_MARKED_BRANCH = (Case.MARKED_LOW, Case.MARKED_MIDDLE, Case.MARKED_HIGH)


def named(name: str) -> Callable[[type[Rule]], type[Rule]]:
    def register(rule: type[Rule]) -> type[Rule]:
        NAMED_RULES[name] = rule()
        return rule

    return register


@named("z-leftmost-first")
class LeftmostFirst(Printed):
    """Reads "leftmost and highest" as the leftmost joint on or above s."""

    def cut_point(self, phi: MarkedPath) -> int:
        s = cut_points(phi.steps, phi.pattern.d).s
        joints = heights(phi.steps, phi.pattern.d)
        return next(place for place, height in enumerate(joints) if height >= s)


@named("misprinted-h")
class Misprinted(Printed):
    """Takes the three "equivalently" remarks at their word, with h* - h for h* - k."""

    def parameter_a(self, path: MarkedPath) -> int:
        _, leaf, a, k, h, h_star = case_of_a(path)
        if h_star is None or leaf not in _MARKED_BRANCH:
            return a
        j, i = path.pattern.j, path.pattern.i
        return 0 if h_star - h <= i else h_star - k - i if h_star - h < j else j - i - 1


@named("fault-a-too-large")
class TooLargeA(Repaired):
    """Adds one to a, as far as its range allows."""

    def parameter_a(self, path: MarkedPath) -> int:
        return min(super().parameter_a(path) + 1, path.pattern.d - 1)


@named("fault-a-too-small")
class TooSmallA(Repaired):
    """Takes one from a, as far as its range allows."""

    def parameter_a(self, path: MarkedPath) -> int:
        return max(super().parameter_a(path) - 1, 0)


@named("fault-tie")
class WrongOnTie(Repaired):
    """Gives a = 0 whenever h* - h = i."""

    def parameter_a(self, path: MarkedPath) -> int:
        decision = case_of_a(path)
        return 0 if decision.case in (Case.TIE_LEFT, Case.TIE_RIGHT) else decision.a


@named("fault-rightmost-z")
class RightmostZ(Repaired):
    """Cuts at the rightmost highest joint."""

    def cut_point(self, phi: MarkedPath) -> int:
        backwards = heights(phi.steps, phi.pattern.d)[::-1]
        return len(phi.steps) - backwards.index(max(backwards))


@named("fault-cut-inside-mark")
class CutInsideMark(Repaired):
    """Cuts at the marked peak r, which breaks that marked pattern."""

    def children(self, path: MarkedPath) -> Iterable[Child]:
        for child in super().children(path):
            if child.action == Action.CUT and (dip := last_dip(child.path)):
                v, phi = dip[0], dip[1].phi
                r = cut_points(phi, path.pattern.d).r
                broken = phi[:r] + path.pattern.word + phi[r + 1 :]
                later_falls = FALL * unappend(child.path.steps)[2]
                steps = v + cut_and_paste(broken, r + path.pattern.j) + later_falls
                child = child._replace(path=MarkedPath(path.pattern, steps))
            yield child


@named("fault-gamma-as-delta")
class GammaAsDelta(Repaired):
    """Cuts the children of Gamma-paths too."""

    def classify(self, path: MarkedPath) -> Kind:
        return Kind.DELTA

    def parameter_a(self, path: MarkedPath) -> int:
        return super().parameter_a(path) if classify(path) is Kind.DELTA else 0


@named("fault-marked-as-gamma")
class MarkedAsGamma(Repaired):
    """Takes every path with a mark in rho for a Gamma-path."""

    def classify(self, path: MarkedPath) -> Kind:
        return Kind.GAMMA if MARK in path.split()[1] else Kind.DELTA


def with_one_condition(path: MarkedPath, condition: int) -> list[Child]:
    """The repair's children, and the cuts that only its other condition forbids."""
    extra = []
    v, rho = path.split()
    if MARK in rho and classify(path) is Kind.DELTA:
        joints = heights(rho, path.pattern.d)
        z = joints.index(max(joints))
        highest_ends = {1: joints[z] - max(joints[:z]), 2: min(joints[z:])}
        for jump in 1, path.pattern.j:
            step, top = new_step(path, jump)
            highest = min(highest_ends[condition], top) if top <= joints[z] else 0
            for e in range(highest, min(highest_ends.values()), -1):
                stem = v + cut_and_paste(append(rho, step, top - e), z)
                cuts = (MarkedPath(path.pattern, stem + FALL * falls) for falls in range(e))
                extra += [Child(cut, jump, Action.CUT) for cut in cuts]
    children = [*extra, *repaired.children(path)]
    return sorted(children, key=lambda child: (child.jump, child.action != Action.APPEND))


@named("fault-no-first-condition")
class NoFirstCondition(Repaired):
    """Does not ask that z stand e above every earlier joint."""

    def children(self, path: MarkedPath) -> Iterable[Child]:
        return with_one_condition(path, 2)


@named("fault-no-second-condition")
class NoSecondCondition(Repaired):
    """Does not ask that alpha stay at or above e."""

    def children(self, path: MarkedPath) -> Iterable[Child]:
        return with_one_condition(path, 1)


@named("fault-no-later-falls")
class NoLaterFalls(Repaired):
    """Forgets the falls that follow a cut."""

    def children(self, path: MarkedPath) -> Iterable[Child]:
        for child in super().children(path):
            if child.action == Action.APPEND or not child.path.steps.endswith(FALL):
                yield child


@named("fault-wrong-jump")
class WrongJump(Repaired):
    """Puts the second production one level down."""

    def children(self, path: MarkedPath) -> Iterable[Child]:
        return [child._replace(jump=1) for child in super().children(path)]


@named("fault-inverse-drops-v")
class InverseDropsV(Repaired):
    """Has the right children, but its inverse leaves out the prefix v, as the text does."""

    def undo(self, path: MarkedPath) -> Origin | None:
        found = origin(path)
        if dip := last_dip(path):
            return found._replace(parent=MarkedPath(path.pattern, unappend(dip[1].phi)[0]))
        return found
