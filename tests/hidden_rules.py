"""Puts a rule behind `children` or behind a program, and makes wrong rules from a seed.

Run with the name of a rule, or a seed, this file is that program.
"""

import json
import sys
from random import Random

import planted
from factorfree import Action, Kind, Pattern, Printed, Repaired, Rule, case_of_a
from factorfree.construction.landmarks import classify
from factorfree.steps import FALL, MARK, heights

WHERE = {
    "everywhere": lambda path: True,
    "on a tie": lambda path: case_of_a(path).case.startswith("tie"),
    "in the middle": lambda path: "middle" in case_of_a(path).settled_by,
    "when high": lambda path: "high" in case_of_a(path).settled_by,
    "with a mark": lambda path: MARK in path.split()[1],
    "at height 1": lambda path: path.label == 1,
    "at height 2": lambda path: path.label == 2,
    "after a v": lambda path: bool(path.split()[0]),
    "at 3 ones": lambda path: path.ones == 3,
}
Z = {
    "rightmost": lambda z, joints: max(range(len(joints)), key=lambda n: (joints[n], n)),
    "early": lambda z, joints: z - 1,
    "late": lambda z, joints: min(z + 1, len(joints) - 1),
    "first": lambda z, joints: 0,
    "last": lambda z, joints: len(joints) - 1,
}
FALLS = {
    "none": lambda child: int(not child.steps.endswith(FALL)),
    "one at most": lambda child: int(not child.steps.endswith(FALL * 2)),
    "twice": lambda child: 1 + child.steps.endswith(FALL),
    "never to the axis": lambda child: int(child.label > 0),
    "at least one": lambda child: int(child.steps.endswith(FALL)),
}
PIECES = ["class", "a", "z", "cuts", "falls"]


def is_not_lowest(child):
    return int(child.label > 0 or child.steps.endswith(FALL))


def generated(seed):
    """A rule with one fault, the pieces that are wrong in it, and the fault in words."""
    random = Random(seed)
    piece, base = PIECES[seed % len(PIECES)], random.choice([Repaired, Repaired, Printed])
    where, shift = random.choice(list(WHERE)), random.choice([-1, 1, "zero", "most"])
    z, falls = random.choice(list(Z)), random.choice(list(FALLS))

    def is_here(path):
        return classify(path) is Kind.DELTA and WHERE[where](path)

    def kind(self, path):
        return Kind.GAMMA if is_here(path) else classify(path)

    def a(self, path):
        right = case_of_a(path).a
        wrong = {"zero": 0, "most": path.pattern.d - 1}.get(shift)
        return right if not is_here(path) else right + shift if wrong is None else wrong

    def point(self, phi):
        right = base.cut_point(self, phi)
        return Z[z](right, heights(phi.steps, phi.pattern.d)) if is_here(phi) else right

    def with_other_cuts(self, path):
        given = base.children(self, path)
        # A path that is left with no cut at all has just the children of a Gamma-path.
        if not is_here(path) or not any(c.action == Action.CUT and c.path.label for c in given):
            return given
        times = FALLS[falls] if piece == "falls" else is_not_lowest
        return [c for c in given for _ in range(times(c.path) if c.action == Action.CUT else 1)]

    name, method, how = {
        "class": ("classify", kind, ""),
        "a": ("parameter_a", a, shift),
        "z": ("cut_point", point, z),
        "cuts": ("children", with_other_cuts, ""),
        "falls": ("children", with_other_cuts, falls),
    }[piece]
    wrong = {piece} | ({"cuts"} if base is Printed else set())
    return (
        type("Generated", (base,), {name: method})(),
        wrong,
        f"{base.__name__} {piece} {how} {where}",
    )


def by_name(name):
    if name.isdigit():
        return generated(int(name))[0]
    if name[0].isupper():
        return planted.with_faults(*(vars(planted)[fault] for fault in name.split("And")))()
    from factorfree_proofs.candidates.named import NAMED_RULES

    return NAMED_RULES[name]


def behind_children(rule, base=Rule):
    class Hidden(base):
        def children(self, path):
            return rule.children(path)

    return Hidden()


def behind_a_program(name):
    from factorfree_proofs import Program

    return Program([sys.executable, __file__, name])


if __name__ == "__main__":
    served = by_name(sys.argv[1])
    for line in sys.stdin:
        request, reply = json.loads(line), None
        if request["ask"] == "children":
            node = Pattern(request["j"], request["i"]).path(request["path"])
            reply = [str(child.path) for child in served.children(node)]
        print(json.dumps(reply), flush=True)
