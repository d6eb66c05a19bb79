"""Faults in the repair that no path of the default exhaustive run shows, or only a few."""

from factorfree import Action, Case, Repaired, case_of_a, printed, repaired
from factorfree.construction.rules import new_step
from factorfree.steps import FALL, MARK, heights
from factorfree_proofs.candidates.named import with_one_condition


def joints_of_rho(path):
    return heights(path.split()[1], path.pattern.d)


def alpha(path):
    joints = joints_of_rho(path)
    return path.split()[1][joints.index(max(joints)) :]


def dips(path):
    joints = heights(path.steps, path.pattern.d)
    return sum(joints[t : t + 2] == [0, -1] for t in range(len(joints)))


def large(path):
    return path.pattern.j > 6


class SmallA(Repaired):
    def __init__(self, case):
        self.case = case

    def parameter_a(self, path):
        decision = case_of_a(path)
        return max(decision.a - (large(path) and decision.case is self.case), 0)


class OneCondition(Repaired):
    def __init__(self, kept):
        self.kept = kept

    def children(self, path):
        return with_one_condition(path, self.kept) if large(path) else repaired.children(path)


class Without(Repaired):
    """Lacks the children that `drops(parent, child)` picks."""

    def __init__(self, drops):
        self.drops = drops

    def children(self, path):
        return [child for child in repaired.children(path) if not self.drops(path, child)]


def no_repair(when):
    return Without(lambda p, c: c.action is Action.CUT and when(p, c) and not printed.undo(c.path))


def falls_after(child):
    return len(child.path.steps) - len(child.path.steps.rstrip(FALL))


class RightmostAmongMarks(Repaired):
    def cut_point(self, phi):
        joints = heights(phi.steps, phi.pattern.d)
        highest = [t for t, height in enumerate(joints) if height == max(joints)]
        return highest[-1 if phi.steps.count(MARK) >= 3 else 0]


DEEP_FAULTS = {
    "a in marked-middle": SmallA(Case.MARKED_MIDDLE),
    "a in marked-high": SmallA(Case.MARKED_HIGH),
    "a in unmarked-high": SmallA(Case.UNMARKED_HIGH),
    "a in tie-right": SmallA(Case.TIE_RIGHT),
    "no first condition": OneCondition(2),
    "no second condition": OneCondition(1),
    "a mark in alpha": no_repair(lambda p, c: large(p) and MARK in alpha(p)),
    "the jump of j": no_repair(lambda p, c: large(p) and c.jump > 1),
    "level with z": no_repair(
        lambda p, c: large(p) and new_step(p, c.jump)[1] == max(joints_of_rho(p))
    ),
    "two highest joints": no_repair(
        lambda p, c: large(p) and joints_of_rho(p).count(max(joints_of_rho(p))) > 1
    ),
    "three marks in rho": no_repair(lambda p, c: p.split()[1].count(MARK) >= 3),
    "j - i >= 6": no_repair(lambda p, c: p.pattern.d >= 6),
    "after two dips": no_repair(lambda p, c: p.ones >= 8 and dips(p) >= 2),
    "e > 5": no_repair(lambda p, c: c.path.label + falls_after(c) + 1 > 5),
    "rightmost z": RightmostAmongMarks(),
    "seven falls": Without(lambda p, c: c.action is Action.CUT and falls_after(c) > 7),
}


class Twice(Repaired):
    def __init__(self, repeats):
        self.repeats = repeats

    def children(self, path):
        children = repaired.children(path)
        return children + [child for child in children if self.repeats(path, child)][:1]


def changed(piece, change):
    """The repair, with `change(path, right answer)` for one piece's answer."""
    rule = Repaired()
    setattr(rule, piece, lambda path: change(path, getattr(repaired, piece)(path)))
    return rule


def highest_of_the_last(phi, count):
    joints = heights(phi.steps, phi.pattern.d)
    return joints.index(max(joints[-count:]), max(len(joints) - count, 0))


OTHER_FAULTS = {
    "a high label": (
        "keeps-printed",
        Without(lambda p, c: p.label > 40 and c.action is Action.APPEND and not c.path.label),
    ),
    "a long Gamma": (
        "classification",
        changed("classify", lambda p, kind: "Delta" if len(p.split()[1]) > 40 else kind),
    ),
    "a large i": (
        "parameter-a",
        changed(
            "parameter_a", lambda p, a: a + (p.pattern.i > 12 and case_of_a(p).case == "tie-left")
        ),
    ),
    "four dips": (
        "reversible",
        changed("undo", lambda p, o: o._replace(action=Action.APPEND) if dips(p) > 3 else o),
    ),
    "five marks": ("well-formed", changed("cut_point", lambda p, z: [z][p.steps.count(MARK) // 5])),
    "z far back": ("cut-point", changed("cut_point", lambda p, _: highest_of_the_last(p, 32))),
    "one value of a": (
        "parameter-a",
        changed("parameter_a", lambda _, a: a - (a == 11)),
    ),
    "a long mirror": (
        "no-duplicates",
        Twice(lambda p, c: c.action is Action.MIRROR and len(p.split()[1]) >= 20),
    ),
    "i divides j": (
        "repair-conditions",
        no_repair(lambda p, c: p.pattern.i > 2 and p.pattern.j % p.pattern.i == 0),
    ),
    "a high level": (
        "keeps-printed",
        Without(lambda p, c: c.action is Action.MIRROR and p.ones >= 100 and MARK in p.split()[0]),
    ),
}
"""Each with a claim that refutes it."""
