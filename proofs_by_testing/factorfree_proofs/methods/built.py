"""Trees built from the root, which owe nothing to any inverse."""

from collections.abc import Iterator

import factorfree_spec as spec
from factorfree import Child, MarkedPath, Pattern, Rule, RuleError
from factorfree.construction import guard
from factorfree.steps import MARK, climbs
from factorfree_proofs.claims.trees import Standing, Tree
from factorfree_proofs.findings.observations import Premise
from factorfree_spec.paths import number_of_paths_with_climbs

MAX_BUILT_PATHS = 100_000
MAX_BUILT_BY_CLIMBS = 400_000
MAX_BUILT_IF_SHIPPED = 5_000
"""The inverse is proved for the shipped rules, so tracing serves as well as building."""
MAX_BUILT_DEPTH = 12


class Layers:
    """A tree's nodes, in layers by their ones or by their climbs."""

    def __init__(self, tree: Tree, *, by_climbs: bool) -> None:
        self._rule, self._pattern, self._broken = tree.rule, tree.pattern, tree.broken
        self._by_climbs = by_climbs
        self._premise = Premise.ONE_CLIMB if by_climbs else None
        self._layers = [[MarkedPath(tree.pattern, "")]]
        self._error: RuleError | None = None
        self.nodes = {"": Standing(1, [], None)}
        self.productions: dict[tuple[str, int], list[Child]] = {}

    def depth_of(self, steps: str) -> int:
        return climbs(steps) + (0 if self._by_climbs else steps.count(MARK) * (self._pattern.j - 1))

    def standing(self, steps: str) -> Standing:
        """Builds as far as it must. An error on the way spoils this layer and all below it."""
        while len(self._layers) <= self.depth_of(steps):
            if self._error:
                raise RuleError(self._error.path, self._error.problem)
            try:
                self._add_layer()
            except RuleError as error:
                self._error = error
        return self.nodes.get(steps) or Standing(0, [], self._premise)

    def _add_layer(self) -> None:
        depth = len(self._layers)
        paths, nodes = [], dict[str, Standing]()
        for parent, jump in self._sources(depth):
            copies = self.nodes[parent.steps].copies
            children = guard.production(self._rule, parent, jump)
            self.productions[parent.steps, jump] = children
            wanted = climbs(parent.steps) + 1
            for child in children:
                steps = child.path.steps
                if climbs(steps) != wanted:
                    self._broken.add(Premise.ONE_CLIMB)
                    if self._by_climbs:
                        continue
                if known := nodes.get(steps):
                    known.births.append((parent, child))
                    nodes[steps] = known._replace(copies=known.copies + copies)
                else:
                    nodes[steps] = Standing(copies, [(parent, child)], self._premise)
                    paths.append(child.path)
        self._layers.append(paths)
        self.nodes.update(nodes)

    def _sources(self, depth: int) -> Iterator[tuple[MarkedPath, int]]:
        for jump in 1, self._pattern.j:
            if (above := depth - (1 if self._by_climbs else jump)) >= 0:
                yield from ((parent, jump) for parent in self._layers[above])


class BuiltTree(Tree):
    """Built to a given depth, and traced beyond it."""

    def __init__(
        self, rule: Rule, pattern: Pattern, max_ones: int | None, depth: int, *, by_climbs: bool
    ) -> None:
        super().__init__(rule, pattern, max_ones)
        self._layers, self._depth = Layers(self, by_climbs=by_climbs), depth

    def production(self, path: MarkedPath, jump: int) -> list[Child]:
        return self._layers.productions.get((path.steps, jump)) or super().production(path, jump)

    def standing(self, steps: str) -> Standing:
        if found := self._layers.nodes.get(steps):
            return found
        within = self._layers.depth_of(steps) <= self._depth
        return self._layers.standing(steps) if within else self.traced(steps)


class BestTree(Tree):
    """Answers for each path in the way that assumes least, of those that it can afford."""

    def __init__(self, rule: Rule, pattern: Pattern) -> None:
        super().__init__(rule, pattern)
        self._ways = (
            (Layers(self, by_climbs=False), spec.number_of_marked_paths, MAX_BUILT_PATHS),
            (Layers(self, by_climbs=True), number_of_paths_with_climbs, MAX_BUILT_BY_CLIMBS),
        )

    def standing(self, steps: str) -> Standing:
        for layers, size, most in self._ways:
            depth = layers.depth_of(steps)
            limit = MAX_BUILT_IF_SHIPPED if self.is_shipped else most
            if depth <= MAX_BUILT_DEPTH and size(self.spec_pattern, depth) <= limit:
                built = layers.standing(steps)
                # Layers by climbs leave out a child that adds other than one; tracing may not.
                if built.assumes not in self.broken:
                    return built
                return max(built, self.traced(steps), key=lambda standing: standing.copies)
        return self.traced(steps)
