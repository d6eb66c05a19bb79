"""Two ways to ask a rule's tree how many copies of a path it holds."""

from collections import Counter
from typing import NamedTuple

import factorfree_spec as spec
from factorfree import Child, MarkedPath, Origin, Pattern, Rule, RuleError, guard, inverse
from factorfree.rules import has_own_inverse


class Link(NamedTuple):
    origin: Origin | None
    times: int
    """How often the origin's parent has this path among its children."""
    copies: int


class Tree:
    """Follows the inverse to the root, and confirms each step with the rule's own children.

    This needs no level in memory. What it finds is really in the tree, and it finds every
    copy provided that no child is a stray, one that the inverse takes to another parent.
    """

    traces = True

    def __init__(self, rule: Rule, pattern: Pattern, max_ones: int) -> None:
        self.rule = rule
        self.pattern = pattern
        self.spec_pattern = spec.Pattern(pattern.j, pattern.i)
        self.max_ones = max_ones
        self.has_own_inverse = has_own_inverse(rule)
        self.forget()

    def forget(self) -> None:
        """Drop what is remembered, which only ever saves time."""
        self._productions: dict[tuple[str, int], tuple[list[Child], list[str]]] = {}
        self._strays: dict[str, list[Child]] = {}
        self._links = {"": Link(None, 0, 1)}

    def jumps(self, path: MarkedPath) -> tuple[int, ...]:
        return guard.jumps_within(path, self.max_ones)

    def production(self, path: MarkedPath, jump: int) -> list[Child]:
        return self._production(path, jump)[0]

    def _production(self, path: MarkedPath, jump: int) -> tuple[list[Child], list[str]]:
        known = self._productions.get((path.steps, jump))
        if known is None:
            children = guard.production(self.rule, path, jump)
            known = children, [child.path.steps for child in children]
            self._productions[path.steps, jump] = known
        return known

    def undo(self, path: MarkedPath) -> Origin | None:
        return guard.ask(self.rule.undo, path) if self.has_own_inverse else inverse.origin(path)

    def strays(self, path: MarkedPath) -> list[Child]:
        """The children that the inverse does not take back to `path`."""
        if path.ones >= self.max_ones:
            return []
        if path.steps not in self._strays:
            self._strays[path.steps] = [
                child
                for jump in self.jumps(path)
                for child in self.production(path, jump)
                if (origin := self.undo(child.path)) is None
                or origin.parent.steps != path.steps
                or (self.has_own_inverse and origin.action != child.action)
            ]
        return self._strays[path.steps]

    def link(self, path: MarkedPath) -> Link:
        links = self._links
        if known := links.get(path.steps):
            return known
        unlinked = []
        while (known := links.get(path.steps)) is None:
            origin = self.undo(path)
            if origin is None or origin.parent.ones >= path.ones:
                known = links[path.steps] = Link(origin, 0, 0)
                break
            unlinked.append((path.steps, origin))
            path = origin.parent
        for steps, origin in reversed(unlinked):
            times = self._production(origin.parent, origin.jump)[1].count(steps)
            known = links[steps] = Link(origin, times, times * known.copies)
        return known

    def copies(self, steps: str) -> int:
        return (self._links.get(steps) or self.link(MarkedPath(self.pattern, steps))).copies

    def parents(self, path: MarkedPath) -> list[MarkedPath]:
        """The paths that have `path` as a child, once for each time that they do."""
        origin, times, _ = self.link(path)
        return [origin.parent] * times if origin else []


class BuiltTree(Tree):
    """Builds one whole level from the root, and so owes nothing to the inverse."""

    traces = False

    def __init__(self, rule: Rule, pattern: Pattern, max_ones: int, ones: int) -> None:
        super().__init__(rule, pattern, max_ones)
        self._parents: dict[str, list[MarkedPath]] = {}
        self._level: Counter[str] = Counter()
        self._error: RuleError | None = None
        try:
            self._level = self._build(ones)
        except RuleError as error:
            self._error = error

    def _build(self, ones: int) -> Counter[str]:
        levels = [Counter({"": 1}), *(Counter() for _ in range(ones))]
        for level in levels[:ones]:
            for steps, copies in level.items():
                path = MarkedPath(self.pattern, steps)
                for jump in guard.jumps_within(path, ones):
                    for child, _, _ in guard.production(self.rule, path, jump):
                        levels[child.ones][child.steps] += copies
                        if child.ones == ones:
                            self._parents.setdefault(child.steps, []).append(path)
        return levels[ones]

    def copies(self, steps: str) -> int:
        self._require_whole_level()
        return self._level.get(steps, 0)

    def parents(self, path: MarkedPath) -> list[MarkedPath]:
        self._require_whole_level()
        return self._parents.get(path.steps, [])

    def _require_whole_level(self) -> None:
        if self._error:
            raise RuleError(self._error.path, self._error.problem)
