"""A rule's tree, and the copies of a path in it.

To be sure that a path has no other parent, the tree builds the path's whole level from the root.
It can also build the paths with so many climbs, or trace one path upward, on a premise.
"""

from collections.abc import Iterable
from contextlib import suppress
from copy import copy
from math import comb
from typing import NamedTuple, Self

from factorfree.construction import inverse
from factorfree.construction.errors import RuleError
from factorfree.construction.overrides import is_shipped
from factorfree.construction.rules import Rule
from factorfree.diagnosis.asking import expect
from factorfree.diagnosis.limits import OutOfReach
from factorfree.diagnosis.parents import Entry, Parents, Premise
from factorfree.diagnosis.suspects import suspects
from factorfree.paths import MarkedPath, Pattern
from factorfree.steps import climbs

MAX_BUILT_PATHS = 100_000
MAX_BUILT_BY_CLIMBS = 400_000
MAX_BUILT_IF_SHIPPED = 5_000
"""The inverse is proved for the shipped rules, so tracing serves as well as building."""
MAX_BUILT_DEPTH = 12
MAX_SEARCH_LEVEL = 9
"""Up to here a level is built, however large, before a path that the user names is called lost."""

Premises = frozenset[Premise]
CERTAIN, BY_CLIMBS, TRACED = Premises(), Premises({Premise.ONE_CLIMB}), Premises({Premise.INVERSE})
"""What an answer rests on. These also name the three ways to find one."""

Edge = tuple[MarkedPath, MarkedPath]
"""A node, and a path that is or should be its child."""


class Copies(NamedTuple):
    """What is counted is really in the tree. That there is no more rests on the premises."""

    number: int
    parents: list[Entry]
    premises: Premises


class _Layer(NamedTuple):
    nodes: list[MarkedPath]
    copies: dict[str, Copies]


class RuleTree(Parents):
    """Builds paths with up to `ones` ones, or else `climbs` climbs, and traces the others."""

    def __init__(self, rule: Rule, pattern: Pattern, *, ones: int = 0, climbs: int = 0) -> None:
        super().__init__(rule, pattern)
        self._ones, self._climbs, self._last_resort = ones, climbs, ones
        root = _Layer([MarkedPath(pattern, "")], {"": Copies(1, [], CERTAIN)})
        self._layers = {CERTAIN: [root], BY_CLIMBS: [root]}
        self._settled = dict(root.copies)
        """The answers from built layers that need no second look."""
        self._errors: dict[Premises, RuleError] = {}
        self._traced = {"": Copies(1, [], CERTAIN)}
        self._also_try: dict[str, list[MarkedPath]] = {}

    @classmethod
    def affordable(cls, rule: Rule, pattern: Pattern) -> Self:
        """One that is built as far as can be afforded, for questions about a few paths."""

        def deepest(cost_of_mark: int, most: int) -> int:
            most = MAX_BUILT_IF_SHIPPED if is_shipped(rule) else most
            depths = range(MAX_BUILT_DEPTH + 1)
            return max(n for n in depths if _paths_in_layer(pattern, n, cost_of_mark) <= most)

        ones = deepest(pattern.j, MAX_BUILT_PATHS)
        return cls(rule, pattern, ones=ones, climbs=deepest(1, MAX_BUILT_BY_CLIMBS))

    @classmethod
    def about(cls, rule: Rule, *named: MarkedPath) -> Self:
        """The tree that every command asks about the paths that a user names."""
        tree = cls.affordable(rule, named[0].pattern)
        if tree.is_shipped:
            return tree
        tree._last_resort = MAX_SEARCH_LEVEL
        return tree.knowing((node, path) for path in named for node in suspects(path))

    def copies(self, path: MarkedPath) -> Copies:
        if found := self._settled.get(path.steps):
            return found
        if path.ones > self._last_resort:
            return self._on_a_premise(path)
        with suppress(OutOfReach):
            if path.ones > self._ones and (found := self._on_a_premise(path)).number:
                return found
        return self._built(path, path.ones, CERTAIN)

    def _on_a_premise(self, path: MarkedPath) -> Copies:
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
                raise type(error)(error.path, error.problem)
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
            expect(self.rule, layer.nodes)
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
        """The copies that the search for parents finds, on its way up to the root."""

        def with_parents(child: MarkedPath) -> tuple[MarkedPath, list[Entry]]:
            return child, self.parents(child, self._also_try.get(child.steps, []))

        traced = self._traced
        pending = [] if path.steps in traced else [with_parents(path)]
        while pending:
            child, found = pending[-1]
            if above := next((node for node, _, _ in found if node.steps not in traced), None):
                pending.append(with_parents(above))
            else:
                real = [entry for entry in found if traced[entry[0].steps].number]
                number = sum(traced[node.steps].number for node, _, _ in real)
                traced[child.steps] = Copies(number, real, TRACED)
                pending.pop()
        return traced[path.steps]

    def first_lost_ancestor(self, lost: MarkedPath) -> MarkedPath:
        look_up = self.traced if self.copies(lost).premises == TRACED else self.copies
        while not look_up(above := inverse.origin(lost).parent).number:
            lost = above
        return lost

    def knowing(self, edges: Iterable[Edge]) -> Self:
        """The same tree, in which tracing tries these parents too."""
        informed = copy(self)
        informed._traced = {"": self._traced[""]}
        informed._also_try = {steps: list(nodes) for steps, nodes in self._also_try.items()}
        for node, child in edges:
            if node not in (nodes := informed._also_try.setdefault(child.steps, [])):
                nodes.append(node)
        return informed

    def forget(self) -> None:
        super().forget()
        self._traced = {"": self._traced[""]}


def _paths_in_layer(pattern: Pattern, depth: int, cost_of_mark: int) -> int:
    """A mark is j ones deep, or one climb."""
    shares = ((depth - marks * cost_of_mark, marks) for marks in range(depth // cost_of_mark + 1))
    return sum(
        comb(rises + marks, marks)
        * comb(2 * rises + marks * (pattern.d + 1) + 1, rises + marks + 1)
        for rises, marks in shares
    )
