"""A rule's tree, with what the claims need to know of the search that asks it."""

from factorfree import MarkedPath, Pattern, Rule
from factorfree.construction import guard
from factorfree.diagnosis.reader import Reader
from factorfree.diagnosis.tree import RuleTree
from factorfree_proofs.bridge import as_spec


class Tree(RuleTree):
    def __init__(
        self,
        rule: Rule,
        pattern: Pattern,
        *,
        ones: int = 0,
        climbs: int = 0,
        max_ones: int | None = None,
        beside: "Tree | None" = None,
        reader: Reader | None = None,
    ) -> None:
        super().__init__(rule, pattern, ones=ones, climbs=climbs)
        self.spec_pattern, self._max_ones = as_spec(pattern), max_ones
        self.beside = beside
        """Another rule's tree in the same search, whose children need not be made again."""
        self.reader = reader or Reader(rule)

    def jumps(self, node: MarkedPath) -> list[int]:
        if self._max_ones is None:
            return [1, self.pattern.j]
        return guard.jumps_within(node, self._max_ones)
