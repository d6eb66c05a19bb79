"""The exhaustive method: every claim, on every path of a level that the spec lists."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import islice

import factorfree_spec as spec
from factorfree import MarkedPath, Pattern, Rule
from factorfree.arguments import counted
from factorfree_proofs.bridge import as_spec
from factorfree_proofs.claims.claim import RuleClaim, parents, paths, words
from factorfree_proofs.claims.tree import Tree
from factorfree_proofs.findings.observations import Observation
from factorfree_proofs.findings.results import Method
from factorfree_proofs.methods.examiner import MAX_BUILT_PATHS, Examiner, misplaced_edges

BATCH = 1_000


@dataclass(frozen=True)
class Layer:
    """The paths with `depth` ones whose words begin with `prefix`, in a search to `deepest`."""

    pattern: Pattern
    depth: int
    deepest: int
    prefix: str = ""
    max_built: int = MAX_BUILT_PATHS
    method, unit = Method.EXHAUSTIVE, "one"

    def listed(self) -> Iterator[str]:
        pattern = as_spec(self.pattern)
        for word in spec.words_in_f(self.depth, self.prefix):
            yield from spec.markings(pattern, word)

    def is_built(self, depth: int) -> bool:
        return spec.number_of_marked_paths(as_spec(self.pattern), depth) <= self.max_built

    def tree(self, rule: Rule, beside: Tree | None) -> Tree:
        ones = self.depth if self.is_built(self.depth) else 0
        return Tree(rule, self.pattern, ones=ones, max_ones=self.deepest, beside=beside)

    def reach(self, claim: RuleClaim) -> int:
        return min(self.deepest, claim.max_ones or self.deepest)

    def about(self, claim: RuleClaim, rule: str) -> Observation:
        bound = f"up to {counted(self.reach(claim), self.unit)}"
        blank = Observation.blank(claim.name, rule, self.method, self.pattern, bound)
        return replace(blank, owes=(claim.over.__name__, self.reach(claim)))


def check_layer(
    layer: Layer,
    claims: Mapping[Examiner, list[RuleClaim]],
    count: Callable[[list[MarkedPath], dict[Examiner, Tree]], None] = lambda batch, trees: None,
) -> None:
    """Each path is made once, for all claims and rules. `count` may gather totals for a report."""
    trees: dict[Examiner, Tree] = {}
    for examiner in claims:
        trees[examiner] = layer.tree(examiner.rule, beside=next(iter(trees.values()), None))
    is_built, listed = layer.is_built(layer.depth), layer.listed()
    while batch := [MarkedPath(layer.pattern, steps) for steps in islice(listed, BATCH)]:
        cases = {over.__name__: over(batch) for over in (paths, words, parents)}
        for examiner, tree in trees.items():
            due = [claim for claim in claims[examiner] if layer.depth <= layer.reach(claim)]
            # If any level is traced, the inverse must be tried on every child down to it.
            must_try = not layer.is_built(layer.deepest) and any(c.about_tree for c in due)
            edges = misplaced_edges(tree, cases["parents"]) if must_try else []
            informed, misplaced = tree.knowing(edges), [child for _, child in edges]
            for claim in due:
                about = layer.about(claim, examiner.name)
                examiner.check(about, claim, tree, cases[claim.over.__name__])
                if misplaced and claim.about_tree and claim.over is paths:
                    examiner.check(about, claim, informed, misplaced, counts=False)
        count(batch, trees)
        if not is_built:
            for tree in trees.values():
                tree.forget()
    for examiner in claims:
        examiner.confirm_failures(was_traced=not is_built)
