"""Rules with one or two faults, each planted in a known piece."""

from itertools import combinations, product

from factorfree import Action, Kind, Printed, Repaired, case_of_a, printed, repaired
from factorfree.construction.landmarks import classify
from factorfree.steps import FALL, MARK, heights


class MarkedAsGamma:
    def classify(self, path):
        return Kind.GAMMA if path.split()[1].startswith(MARK + FALL) else super().classify(path)


class LowAsGamma:
    def classify(self, path):
        return Kind.GAMMA if path.split()[1] == "110" else super().classify(path)


class LargeAtOne:
    def parameter_a(self, path):
        return super().parameter_a(path) + (path.label == 1)


class SmallInTheMiddle:
    def parameter_a(self, path):
        return super().parameter_a(path) - ("middle" in case_of_a(path).case)


class LargeOnATie:
    def parameter_a(self, path):
        return super().parameter_a(path) + case_of_a(path).case.startswith("tie")


class RightmostZ:
    def cut_point(self, phi):
        joints = heights(phi.steps, phi.pattern.d)
        return max(range(len(joints)), key=lambda place: (joints[place], place))


class EarlyZ:
    def cut_point(self, phi):
        return super().cut_point(phi) - phi.steps.startswith("1M")


class NoOlderCuts:
    def children(self, path):
        given = super().children(path)
        was = printed.children(path) if classify(path) is Kind.DELTA else given
        added = {child.path for child in repaired.children(path)} - {child.path for child in was}
        return [child for child in given if child.path not in added]


class NoCutsAtTwo:
    def children(self, path):
        given = super().children(path)
        return [child for child in given if child.action != Action.CUT or path.label != 2]


class NoFalls:
    def children(self, path):
        given = super().children(path)
        return [c for c in given if c.action != Action.CUT or not c.path.steps.endswith(FALL)]


class FallsTwice:
    def children(self, path):
        given = list(super().children(path))
        falling = [c for c in given if c.action == Action.CUT and c.path.steps.endswith(FALL)]
        return given + falling[:1] * (path.label == 1)


FAULTS = {
    "class": [MarkedAsGamma, LowAsGamma],
    "a": [LargeAtOne, SmallInTheMiddle, LargeOnATie],
    "z": [RightmostZ, EarlyZ],
    "cuts": [Printed, NoOlderCuts, NoCutsAtTwo],
    "falls": [NoFalls, FallsTwice],
}


def with_faults(*faults):
    base = Printed if Printed in faults else Repaired
    mixins = [fault for fault in faults if fault is not Printed]
    return type("Planted", (*mixins, base), {})


def without(faults, pieces):
    return with_faults(*(fault for piece, fault in faults.items() if piece not in pieces))


def name_of(faults):
    return "And".join(fault.__name__ for fault in faults.values())


def planted(count):
    """Every way to plant so many faults in different pieces, as a dict from piece to fault."""
    for pieces in combinations(FAULTS, count):
        for faults in product(*(FAULTS[piece] for piece in pieces)):
            yield dict(zip(pieces, faults, strict=True))
