"""Two ways to ask a rule's tree how many copies of a path it holds."""

from collections import Counter
from collections.abc import Callable, Iterable

import factorfree_spec as spec
from factorfree import Action, Child, MarkedPath, Origin, Pattern, Rule, RuleError
from factorfree.arguments import require
from factorfree.construction import guard, inverse
from factorfree.construction.rules import has_own_inverse, is_shipped
from factorfree_proofs.bridge import as_spec

MAX_BUILT_PATHS = 100_000

Link = tuple[Origin | None, int, int]
"""A path's origin; how often that parent has it as a child; and its copies in the tree."""


class Tree:
    """Follows the inverse to the root, and confirms each step with the rule's own children.

    This needs no level in memory. What it finds is really in the tree, and it finds every
    copy provided that no child is a stray: one that the inverse takes somewhere else.
    """

    traces = True
    strays: dict[str, list[tuple[MarkedPath, Child]]]
    """Set by `examine`, so that a claim which is run too early fails rather than passes."""

    def __init__(self, rule: Rule, pattern: Pattern, max_ones: int) -> None:
        self.rule = rule
        self.pattern = pattern
        self.spec_pattern = as_spec(pattern)
        self.max_ones = max_ones
        self.has_own_inverse = has_own_inverse(rule)
        self._invert: Callable[[MarkedPath], Origin | None] = inverse.origin
        if self.has_own_inverse:
            self._invert = rule.undo if is_shipped(rule) else self._checked_undo
        self._names_own_actions = type(rule).children is not Rule.children
        self.forget()

    def forget(self) -> None:
        """Drop what is remembered, which only ever saves time."""
        self._productions: dict[tuple[str, int], tuple[list[Child], list[str]]] = {}
        self._origins: dict[str, Origin | None] = {}
        self._links: dict[str, Link] = {"": (None, 0, 1)}

    def jumps(self, path: MarkedPath) -> tuple[int, ...]:
        return guard.jumps_within(path, self.max_ones)

    def production(self, path: MarkedPath, jump: int) -> list[Child]:
        return self._production(path, jump)[0]

    def _production(self, path: MarkedPath, jump: int) -> tuple[list[Child], list[str]]:
        key = path.steps, jump
        if (known := self._productions.get(key)) is None:
            children = guard.production(self.rule, path, jump)
            known = self._productions[key] = children, [child.path.steps for child in children]
        return known

    def undo(self, path: MarkedPath) -> Origin | None:
        origin = self._origins.get(path.steps)
        if origin is None and path.steps:
            try:
                origin = self._origins[path.steps] = self._invert(path)
            except (Exception, SystemExit) as error:
                raise guard.raised(path, error) from error
        return origin

    def _checked_undo(self, path: MarkedPath) -> Origin | None:
        origin = self.rule.undo(path)
        if origin is not None:
            require("the result of undo", origin, Origin)
            require("an origin's parent", origin.parent, MarkedPath)
        return origin

    def examine(self, paths: Iterable[MarkedPath]) -> None:
        """For each appended path, file under it the strays of the production that made it.

        The spec lists an appended path for every parent and jump, so in the end every
        production is examined, at a time when its children are at hand anyway.
        """
        self.strays = {}
        for path in paths:
            parent, jump, action, _ = self.undo(path) or inverse.origin(path)
            if action is Action.APPEND and (strays := self._strays_of(parent, jump)):
                self.strays[path.steps] = strays

    def _strays_of(self, parent: MarkedPath, jump: int) -> list[tuple[MarkedPath, Child]]:
        return [
            (parent, child)
            for child in self.production(parent, jump)
            if (back := self.undo(child.path)) is None
            or back.parent.steps != parent.steps
            or (back.action != child.action and not self._names_own_actions)
        ]

    def link(self, path: MarkedPath) -> Link:
        if known := self._links.get(path.steps):
            return known
        unlinked = []
        while known is None:
            origin = self.undo(path)
            if origin is None or origin.parent.ones >= path.ones:
                known = self._links[path.steps] = origin, 0, 0
                break
            unlinked.append((path.steps, origin))
            path = origin.parent
            known = self._links.get(path.steps)
        for steps, origin in reversed(unlinked):
            times = self._production(origin.parent, origin.jump)[1].count(steps)
            known = self._links[steps] = origin, times, times * known[2]
        return known

    def traced_copies(self, path: MarkedPath) -> int:
        return self.link(path)[2]

    def copies(self, steps: str) -> int:
        return (self._links.get(steps) or self.link(MarkedPath(self.pattern, steps)))[2]

    def parents(self, path: MarkedPath) -> list[MarkedPath]:
        """The paths that have `path` as a child, once for each time that they do."""
        origin, times, _ = self.link(path)
        return [origin.parent] * times if origin else []


def can_be_built(path: MarkedPath) -> bool:
    """Whether the path's whole level is small enough for a BuiltTree."""
    pattern = as_spec(path.pattern)
    return path.ones < 12 and spec.number_of_marked_paths(pattern, path.ones) <= MAX_BUILT_PATHS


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
