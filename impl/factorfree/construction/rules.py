"""The paper's construction as printed, and its repair."""

from collections.abc import Iterable

from factorfree.arguments import require
from factorfree.construction.actions import Action, append, cut_and_paste, mirror
from factorfree.construction.cases import case_of_a, falls_before_cut
from factorfree.construction.errors import unknown_rule
from factorfree.construction.inverse import Child, Origin, origin
from factorfree.construction.landmarks import Kind, classify, cut_points
from factorfree.errors import InvalidInput
from factorfree.paths import MarkedPath
from factorfree.steps import FALL, MARK, RISE, gains, heights

MAX_LETTERS_IN_CHILDREN = 500_000_000


class Rule:
    """A way to give each marked path its children. From the empty path, it builds a tree.

    The paper's rule is `printed`, and ours is `repaired`. To try a variant, subclass `Printed` or
    `Repaired` and override any of `classify`, `parameter_a`, `cut_point` and `children`.
    """

    def __repr__(self) -> str:
        return f"{type(self).__name__}()"

    def classify(self, path: MarkedPath) -> Kind:
        """Whether this is a Delta-path or a Gamma-path. Only a Delta-path has children cut."""
        return classify(path)

    def parameter_a(self, path: MarkedPath) -> int:
        """The paper's parameter a, for a Delta-path. `case_of_a` shows how it is found."""
        return case_of_a(path).a

    def cut_point(self, phi: MarkedPath) -> int:
        """The paper's point z, at which phi is cut, as the number of steps before it.

        It is asked only of a phi that has a mark. A phi with none is mirrored instead.
        """
        return cut_points(phi.steps, phi.pattern.d).z

    def children(self, path: MarkedPath) -> Iterable[Child]:
        """All the children: first those that add a rise, then those that add a marked pattern.

        >>> from factorfree import Pattern
        >>> [str(child.path) for child in Printed().children(Pattern(2, 1).path(""))]
        ['1', '10', '01', '[110]', '[110]0', '0[110]']
        """
        d, j = path.pattern.d, path.pattern.j
        most = 2 * path.label + (d + 2) ** 2
        if most * (2 * path.ones + 2 * j) > MAX_LETTERS_IN_CHILDREN:
            raise InvalidInput(
                f"the children of {path.abridged()} could take more than the limit of "
                f"{MAX_LETTERS_IN_CHILDREN:,} letters"
            )
        return one_production(self, path, 1) + one_production(self, path, j)

    def undo(self, path: MarkedPath) -> Origin | None:
        """Undo the action that made a path other than the root. None means that no action makes it.

        A subclass need not define this. `verify` then does not test the method that it inherits.
        """
        return origin(path)

    def _appended(self, path: MarkedPath, jump: int) -> list[Child]:
        step, top = new_step(path, jump)
        pattern, steps, action = path.pattern, path.steps, Action.APPEND
        return [
            Child(MarkedPath(pattern, append(steps, step, falls)), jump, action)
            for falls in range(top + 1)
        ]

    def _cut_or_mirrored(self, path: MarkedPath, jump: int) -> list[Child]:
        if self.classify(path) != Kind.DELTA:
            return []
        (step, top), (v, rho) = new_step(path, jump), path.split()
        children: list[Child] = []
        for falls in self._falls_before_cut(path, jump, rho, top):
            phi = append(rho, step, falls)
            if MARK in phi:
                z = self.cut_point(MarkedPath(path.pattern, phi))
                action, dip = Action.CUT, cut_and_paste(phi, z)
            else:
                action, dip = Action.MIRROR, mirror(phi)
            for later_falls in range(top - falls):
                steps = v + dip + FALL * later_falls
                children.append(Child(MarkedPath(path.pattern, steps), jump, action))
        return children

    def _falls_before_cut(self, path: MarkedPath, jump: int, rho: str, top: int) -> Iterable[int]:
        """Which appended children to cut, each named by the falls after its new step."""
        if jump == 1:
            return [path.label]
        return falls_before_cut(path.pattern.d, path.label, self.parameter_a(path))


class Printed(Rule):
    """The construction of the paper's Section 3. It loses paths when j - i >= 2."""

    def undo(self, path: MarkedPath) -> Origin | None:
        found = origin(path)
        return None if found.needs_repair else found


class Repaired(Rule):
    """The printed construction, together with the cuts that it leaves out.

    Let a child end at height e >= 1, and let z be the leftmost highest joint of its phi. The repair
    cuts the child when z stands at least e above every earlier joint of phi, and no later joint is
    below e. The paper makes such a cut only if e = 1, or if z ends the step that was just added.
    It leaves out the others, in which z ends an earlier marked pattern.
    """

    def undo(self, path: MarkedPath) -> Origin | None:
        return origin(path)

    def _falls_before_cut(self, path: MarkedPath, jump: int, rho: str, top: int) -> Iterable[int]:
        printed = super()._falls_before_cut(path, jump, rho, top)
        if MARK not in rho:
            return printed
        joints = heights(rho, path.pattern.d)
        z = joints.index(max(joints))
        if top > joints[z]:
            return printed
        highest_end = min(self._clearance(joints, z), self._floor(joints, z))
        return sorted({*printed, *(top - e for e in range(2, highest_end + 1))})

    def _clearance(self, joints: list[int], z: int) -> int:
        """The greatest e that the first condition allows."""
        return joints[z] - max(joints[:z])

    def _floor(self, joints: list[int], z: int) -> int:
        """The greatest e that the second condition allows."""
        return min(joints[z:])


def one_production(rule: Rule, path: MarkedPath, jump: int) -> list[Child]:
    """The children for one jump, as `Rule.children` builds them from the rule's pieces."""
    return rule._appended(path, jump) + rule._cut_or_mirrored(path, jump)


def new_step(path: MarkedPath, jump: int) -> tuple[str, int]:
    """The step that a production adds, and the height at which it ends."""
    step = RISE if jump == 1 else MARK
    return step, path.label + gains(path.pattern.d)[step]


printed: Rule = Printed()
repaired: Rule = Repaired()


def as_rule(rule: Rule | str) -> Rule:
    """The rule that was given, as itself or by its name. Each public function starts with this."""
    if isinstance(rule, str):
        if rule == "printed":
            return printed
        if rule == "repaired":
            return repaired
        raise unknown_rule(rule)
    require("rule", rule, Rule)
    return rule
