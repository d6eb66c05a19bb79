"""A rule's tree: the children of a node, and the copies of a path.

To be sure that a path has no other parent, the tree builds the path's whole level from the root.
It can also build the paths with so many climbs, or trace one path upward, on a premise.
"""

from collections.abc import Iterable
from copy import copy
from typing import NamedTuple

from factorfree import Action, Child, MarkedPath, Origin, Pattern, Rule, RuleError
from factorfree.arguments import require
from factorfree.construction import guard, inverse
from factorfree.construction.overrides import has_own_inverse, has_shipped_children, is_shipped
from factorfree.steps import climbs
from factorfree_proofs.bridge import as_spec
from factorfree_proofs.findings.observations import Premise

MAX_PARENTS_TRIED = 64

Premises = frozenset[Premise]
CERTAIN, BY_CLIMBS, TRACED = Premises(), Premises({Premise.ONE_CLIMB}), Premises({Premise.INVERSE})
"""What an answer rests on. These also name the three ways to find one."""

Edge = tuple[MarkedPath, MarkedPath]
"""A node, and one of its children."""


class Copies(NamedTuple):
    """What is counted is really in the tree. That there is no more rests on the premises."""

    number: int
    parents: list[tuple[MarkedPath, int, Action]]
    """Each node that has the path as a child, with the jump and the action, once for each time."""
    premises: Premises


class _Layer(NamedTuple):
    nodes: list[MarkedPath]
    copies: dict[str, Copies]


class OutOfReach(Exception):
    """The search for a path's parent ran out of budget while it still had places to look."""


class Tree:
    """Builds paths with up to `ones` ones, or else `climbs` climbs, and traces the others."""

    def __init__(
        self,
        rule: Rule,
        pattern: Pattern,
        *,
        ones: int = 0,
        climbs: int = 0,
        max_ones: int | None = None,
        beside: "Tree | None" = None,
    ) -> None:
        self.beside = beside
        """Another rule's tree in the same search, whose children need not be made again."""
        self.rule, self.pattern, self.spec_pattern = rule, pattern, as_spec(pattern)
        self.is_shipped, self.has_own_inverse = is_shipped(rule), has_own_inverse(rule)
        self.has_shipped_children = has_shipped_children(rule)
        self.broken: set[Premise] = set()
        """The premises that some child has been seen to break."""
        self._ones, self._climbs, self._max_ones = ones, climbs, max_ones
        root = _Layer([MarkedPath(pattern, "")], {"": Copies(1, [], CERTAIN)})
        self._layers = {CERTAIN: [root], BY_CLIMBS: [root]}
        self._settled = dict(root.copies)
        """The answers from built layers that need no second look."""
        self._errors: dict[Premises, RuleError] = {}
        self._children: dict[tuple[str, int], list[Child]] = {}
        self._traced = {"": Copies(1, [], CERTAIN)}
        self._also_try: dict[str, list[MarkedPath]] = {}

    def jumps(self, node: MarkedPath) -> list[int]:
        if self._max_ones is None:
            return [1, self.pattern.j]
        return guard.jumps_within(node, self._max_ones)

    def children(self, node: MarkedPath, jump: int) -> list[Child]:
        if (node.steps, jump) not in self._children:
            if self.has_shipped_children:
                self._keep(node, jump, guard.production(self.rule, node, jump))
            else:
                given = guard.all_children(self.rule, node)
                for each in 1, self.pattern.j:
                    self._keep(node, each, [child for child in given if child.jump == each])
        return self._children[node.steps, jump]

    def _keep(self, node: MarkedPath, jump: int, children: list[Child]) -> None:
        self._children[node.steps, jump] = children
        due = climbs(node.steps) + 1
        for child in children:
            if climbs(child.path.steps) != due:
                self.broken.add(Premise.ONE_CLIMB)

    def entries(self, node: MarkedPath, path: MarkedPath) -> list[tuple[MarkedPath, int, Action]]:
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

    def copies(self, path: MarkedPath) -> Copies:
        if found := self._settled.get(path.steps):
            return found
        if path.ones <= self._ones:
            return self._built(path, path.ones, CERTAIN)
        if climbs(path.steps) > self._climbs:
            return self.traced(path)
        built = self._built(path, climbs(path.steps), BY_CLIMBS)
        if self._ones and Premise.ONE_CLIMB in self.broken:
            # A tree that builds both ways is asked about few paths, and can afford to look again.
            return max(built, self.traced(path), key=lambda copies: copies.number)
        return built

    def _built(self, path: MarkedPath, depth: int, way: Premises) -> Copies:
        layers = self._layers[way]
        while len(layers) <= depth:
            # An error spoils its own layer and all below it.
            if error := self._errors.get(way):
                raise RuleError(error.path, error.problem)
            try:
                layers.append(self._next_layer(way))
            except RuleError as new_error:
                self._errors[way] = new_error
        return layers[depth].copies.get(path.steps) or Copies(0, [], way)

    def _next_layer(self, way: Premises) -> _Layer:
        """The next level if `way` is CERTAIN. If it is BY_CLIMBS, the paths with one climb more,
        which leaves out any child that breaks that premise."""
        depth, nodes, copies = len(self._layers[way]), list[MarkedPath](), dict[str, Copies]()
        for jump in 1, self.pattern.j:
            above = depth - (jump if way == CERTAIN else 1)
            layer = self._layers[way][above] if above >= 0 else _Layer([], {})
            for node in layer.nodes:
                # Each copy of the node gives one copy of each child.
                number = layer.copies[node.steps].number
                for path, _, action in self.children(node, jump):
                    parent = [(node, jump, action)]
                    if old := copies.get(path.steps):
                        copies[path.steps] = Copies(old.number + number, old.parents + parent, way)
                    elif way == CERTAIN or climbs(path.steps) == depth:
                        copies[path.steps] = Copies(number, parent, way)
                        nodes.append(path)
        # In a tree that builds both ways, a later level may have a better answer.
        if way == CERTAIN or not self._ones:
            self._settled |= copies
        return _Layer(nodes, copies)

    def traced(self, path: MarkedPath) -> Copies:
        """An inverse suggests each parent, and the rule's own children must bear it out."""
        traced = self._traced
        pending = [] if path.steps in traced else [(path, self._parents_found(path))]
        while pending:
            child, found = pending[-1]
            if above := next((node for node, _, _ in found if node.steps not in traced), None):
                pending.append((above, self._parents_found(above)))
            else:
                real = [entry for entry in found if traced[entry[0].steps].number]
                number = sum(traced[node.steps].number for node, _, _ in real)
                traced[child.steps] = Copies(number, real, TRACED)
                pending.pop()
        return traced[path.steps]

    def candidate_parents(self, path: MarkedPath) -> list[MarkedPath]:
        """Where the built-in inverse says that a path comes from, and where the rule's own does."""
        built_in = inverse.origin(path).parent
        own = self.undo(path) if self.has_own_inverse and not self.is_shipped else None
        if own and own.parent != built_in and self.could_give(own.parent, path):
            return [built_in, own.parent]
        return [built_in]

    def misplaced_children(self, node: MarkedPath, jump: int) -> list[MarkedPath]:
        """Those that no inverse takes back to the node."""
        children = (child.path for child in self.children(node, jump))
        misplaced = [path for path in children if node not in self.candidate_parents(path)]
        if misplaced:
            self.broken.add(Premise.INVERSE)
        return misplaced

    def _parents_found(self, path: MarkedPath) -> list[tuple[MarkedPath, int, Action]]:
        candidates = self.candidate_parents(path)
        nodes = candidates + [n for n in self._also_try.get(path.steps, ()) if n not in candidates]
        if found := [entry for node in nodes for entry in self.entries(node, path)]:
            return found
        # A node that lacks the path may have another's child instead, and that other may have the
        # path. Following such exchanges finds the parent under a bijection unlike the paper's.
        for node in candidates:
            for child in self.misplaced_children(node, path.ones - node.ones):
                others = self.candidate_parents(child)
                if not any(self.entries(other, child) for other in others):
                    for other in (other for other in others if other not in candidates):
                        if len(candidates) == MAX_PARENTS_TRIED:
                            raise OutOfReach
                        if found := self.entries(other, path):
                            return found
                        candidates.append(other)
        return []

    def knowing(self, edges: Iterable[Edge]) -> "Tree":
        """The same tree, in which tracing tries these parents too."""
        informed = copy(self)
        informed._traced, informed._also_try = {"": self._traced[""]}, {}
        for node, child in dict.fromkeys(edges):
            informed._also_try.setdefault(child.steps, []).append(node)
        return informed

    def forget(self) -> None:
        """Free the memory that tracing took. No answer changes."""
        self._children.clear()
        self._traced = {"": self._traced[""]}
