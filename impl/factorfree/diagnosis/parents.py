"""The one search for a path's parents under a rule that may be anyone's.

Inverses and guesses only suggest nodes. A node is a parent if the rule's own children say so.
"""

from collections.abc import Iterator
from enum import StrEnum

from factorfree.arguments import require
from factorfree.construction import guard, inverse
from factorfree.construction.actions import Action
from factorfree.construction.inverse import Child, Origin
from factorfree.construction.overrides import has_own_inverse, has_shipped_children, is_shipped
from factorfree.construction.rules import Rule
from factorfree.diagnosis.asking import steady_children
from factorfree.diagnosis.limits import OutOfReach, require_room
from factorfree.diagnosis.suspects import suspects
from factorfree.paths import MarkedPath, Pattern
from factorfree.steps import climbs

MAX_PARENTS_TRIED = 64
MAX_STEPS_KEPT = 50_000_000

Entry = tuple[MarkedPath, int, Action]
"""A node that has some path as a child, with the jump and the action."""


class Premise(StrEnum):
    """What lets a search look at part of a tree, and yet say that a path has no other parent."""

    INVERSE = "the inverse finds each child's parent"
    ONE_CLIMB = "each child adds one climb"


class Parents:
    """Keeps the children that it has asked for."""

    def __init__(self, rule: Rule, pattern: Pattern) -> None:
        self.rule, self.pattern = rule, pattern
        self.is_shipped, self.has_own_inverse = is_shipped(rule), has_own_inverse(rule)
        self.has_shipped_children = has_shipped_children(rule)
        self.broken: set[Premise] = set()
        """The premises that some child has been seen to break."""
        self._children: dict[tuple[str, int], list[Child]] = {}
        self._steps_kept = 0

    def children(self, node: MarkedPath, jump: int) -> list[Child]:
        if (node.steps, jump) not in self._children:
            require_room(node, jump)
            if self._steps_kept > MAX_STEPS_KEPT:
                self._children, self._steps_kept = {}, 0
            if self.has_shipped_children:
                self._keep(node, jump, guard.production(self.rule, node, jump))
            else:
                given = steady_children(self.rule, node)
                for each in 1, self.pattern.j:
                    self._keep(node, each, [child for child in given if child.jump == each])
        return self._children[node.steps, jump]

    def _keep(self, node: MarkedPath, jump: int, children: list[Child]) -> None:
        self._children[node.steps, jump] = children
        self._steps_kept += len(children) * (len(node.steps) + jump)
        due = climbs(node.steps) + 1
        for child in children:
            if climbs(child.path.steps) != due:
                self.broken.add(Premise.ONE_CLIMB)

    def forget(self) -> None:
        """Free memory. No answer changes."""
        self._children, self._steps_kept = {}, 0

    def entries(self, node: MarkedPath, path: MarkedPath) -> list[Entry]:
        """Each time that the node has the path as a child."""
        jump, steps = path.ones - node.ones, path.steps
        children = self.children(node, jump) if self.could_give(node, path) else []
        return [(node, jump, child.action) for child in children if child.path.steps == steps]

    def could_give(self, node: MarkedPath, path: MarkedPath) -> bool:
        return path.ones - node.ones in (1, self.pattern.j) and node.pattern == self.pattern

    def undo(self, path: MarkedPath) -> Origin | None:
        """What the rule's own inverse says of a path other than the root."""
        try:
            origin = self.rule.undo(path)
            if origin is not None and not self.is_shipped:
                require("the result of undo", origin, Origin)
                require("an origin's parent", origin.parent, MarkedPath)
        except (Exception, SystemExit) as error:
            raise guard.raised(path, error) from error
        return origin

    def by_inverses(self, path: MarkedPath) -> list[MarkedPath]:
        """Where the built-in inverse says that a path comes from, and where the rule's own does."""
        built_in = inverse.origin(path).parent
        own = self.undo(path) if self.has_own_inverse and not self.is_shipped else None
        if own and own.parent != built_in and self.could_give(own.parent, path):
            return [built_in, own.parent]
        return [built_in]

    def misplaced_children(self, node: MarkedPath, jump: int) -> list[MarkedPath]:
        """Those that no inverse takes back to the node."""
        children = (child.path for child in self.children(node, jump))
        misplaced = [path for path in children if node not in self.by_inverses(path)]
        if misplaced:
            self.broken.add(Premise.INVERSE)
        return misplaced

    def parents(self, path: MarkedPath, named: list[MarkedPath]) -> list[Entry]:
        """Those that the inverses or the caller name. If there are none, it looks further."""
        likely = self.by_inverses(path)
        nodes = likely + [node for node in named if node not in likely]
        if found := [entry for node in nodes for entry in self.entries(node, path)]:
            return found
        for node in self._by_exchange(path, likely):
            if found := self.entries(node, path):
                return found
        others = () if self.is_shipped else suspects(path)
        if found := [entry for node in others for entry in self.entries(node, path)]:
            self.broken.add(Premise.INVERSE)
        elif len(likely) > MAX_PARENTS_TRIED:
            raise OutOfReach(f"no inverse fits the rule at {path.abridged()}")
        return found

    def _by_exchange(self, path: MarkedPath, tried: list[MarkedPath]) -> Iterator[MarkedPath]:
        """A node that lacks the path may have another's child instead, and that other may have the
        path. Following such exchanges finds the parent under a bijection unlike the paper's."""
        for node in tried:
            for child in self.misplaced_children(node, path.ones - node.ones):
                others = self.by_inverses(child)
                if not any(self.entries(other, child) for other in others):
                    for other in (other for other in others if other not in tried):
                        tried.append(other)
                        if len(tried) > MAX_PARENTS_TRIED:
                            return
                        yield other
