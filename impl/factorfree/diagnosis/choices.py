"""Reads off a rule's children which cuts it makes, and which falls follow each.

A rule that builds its own children has no method for these two pieces, so they are told from what
it gives. As in the paper, a cut is named by the y falls that end the appended child that is cut.
"""

from collections.abc import Iterable
from typing import NamedTuple

from factorfree.construction import guard
from factorfree.construction.actions import append, cut_and_paste
from factorfree.construction.inverse import Child
from factorfree.construction.landmarks import Kind
from factorfree.construction.rules import Repaired, Rule, new_step
from factorfree.paths import MarkedPath
from factorfree.steps import FALL, MARK


class Choice(NamedTuple):
    """One production of one node, sorted by the cut that gives each child."""

    pasted: dict[int, str]
    """What each cut would give at the rule's own z, before any fall is added."""
    made: dict[int, list[Child]]
    """A cut counts as made if it gives at least one child."""
    due: dict[int, list[Child]]
    """What the repair would give, with the rule's own class, a and z."""
    uncut: list[Child]
    is_understood: bool
    """False if some child is neither appended nor cut, and so may be a cut gone wrong."""

    def with_right_cuts(self) -> "Choice":
        right = {y: self.made.get(y, children) for y, children in self.due.items()}
        return self._replace(made=right) if self.is_understood else self

    def with_right_falls(self) -> "Choice":
        return self._replace(made={y: self._with_falls(y) for y in self.made})

    def children(self) -> list[Child]:
        return self.uncut + [child for children in self.made.values() for child in children]

    def _with_falls(self, y: int) -> list[Child]:
        bare = [child for child in self.made[y] if child.path.steps == self.pasted[y]]
        if not bare or self.made[y] == self.due.get(y):
            return self.made[y]
        path, jump, action = bare[0]
        return bare + [
            Child(MarkedPath(path.pattern, path.steps + FALL * falls), jump, action)
            for falls in range(1, path.label + 1)
        ]


def pasted_by(rule: Rule, node: MarkedPath, jump: int) -> dict[int, str]:
    (step, top), (v, rho) = new_step(node, jump), node.split()
    phis = {y: append(rho, step, y) for y in range(top) if MARK in rho + step}
    return {
        y: v + cut_and_paste(phi, rule.cut_point(MarkedPath(node.pattern, phi)))
        for y, phi in phis.items()
    }


def choice_of(rule: Rule, node: MarkedPath, jump: int, given: Iterable[Child]) -> Choice:
    pasted = guard.ask(lambda path: pasted_by(rule, path, jump), node)
    cut_of = {steps.rstrip(FALL): y for y, steps in pasted.items()}
    appended = node.steps + new_step(node, jump)[0]

    def by_cut(children: Iterable[Child]) -> tuple[dict[int, list[Child]], list[Child]]:
        cut: dict[int, list[Child]] = {}
        uncut = []
        for child in children:
            if (stem := child.path.steps.rstrip(FALL)) in cut_of and stem != appended:
                cut.setdefault(cut_of[stem], []).append(child)
            else:
                uncut.append(child)
        return cut, uncut

    made, uncut = by_cut(child for child in given if child.jump == jump)
    due, _ = by_cut(guard.production(_RepairWithPiecesOf(rule), node, jump))
    is_understood = all(child.path.steps.rstrip(FALL) == appended for child in uncut)
    return Choice(pasted, made, due, uncut, is_understood)


class _RepairWithPiecesOf(Repaired):
    def __init__(self, rule: Rule) -> None:
        self._rule = rule

    def classify(self, path: MarkedPath) -> Kind:
        return self._rule.classify(path)

    def parameter_a(self, path: MarkedPath) -> int:
        return self._rule.parameter_a(path)

    def cut_point(self, phi: MarkedPath) -> int:
        return self._rule.cut_point(phi)
