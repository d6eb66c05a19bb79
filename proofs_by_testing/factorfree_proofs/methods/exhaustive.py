"""The exhaustive method: every claim, on every path of a level that the spec lists."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache
from itertools import islice

import factorfree_spec as spec
from factorfree import MarkedPath, Pattern, Rule
from factorfree.arguments import counted
from factorfree.diagnosis.tree import MAX_BUILT_PATHS
from factorfree_proofs.bridge import as_spec
from factorfree_proofs.claims.claim import RuleClaim, parents, paths
from factorfree_proofs.claims.tree import Tree
from factorfree_proofs.findings.observations import Observation
from factorfree_proofs.findings.results import Method
from factorfree_proofs.methods.examiner import Examiner, misplaced_edges

BATCH = 2_000


@dataclass(frozen=True)
class Layers:
    """The paths with any of `depths` ones whose words begin with `prefix`, in a search to
    `deepest`. They share one tree for each rule, so that no level is built twice."""

    pattern: Pattern
    depths: range
    deepest: int
    prefix: str = ""
    max_built: int = MAX_BUILT_PATHS
    method, unit = Method.EXHAUSTIVE, "one"

    def listed(self, depth: int) -> Iterator[str]:
        pattern = as_spec(self.pattern)
        for word in spec.words_in_f(depth, self.prefix):
            yield from spec.markings(pattern, word)

    def is_built(self, depth: int) -> bool:
        return spec.number_of_marked_paths(as_spec(self.pattern), depth) <= self.max_built

    def tree(self, rule: Rule, beside: Tree | None) -> Tree:
        ones = max(filter(self.is_built, self.depths), default=0)
        return Tree(rule, self.pattern, ones=ones, max_ones=self.deepest, beside=beside)

    def reach(self, claim: RuleClaim) -> int:
        return min(self.deepest, claim.max_ones or self.deepest)

    def about(self, claim: RuleClaim, rule: str) -> Observation:
        bound = f"up to {counted(self.reach(claim), self.unit)}"
        blank = Observation.blank(claim.name, rule, self.method, self.pattern, bound)
        return replace(blank, owes=(claim.over.__name__, self.reach(claim)))


def check_layers(
    layers: Layers,
    claims: Mapping[Examiner, list[RuleClaim]],
    count: Callable[[int, list[MarkedPath], dict[str, Tree]], None] = lambda *batch: None,
) -> None:
    """Each path is made once, for all claims and rules. `count` may gather totals for a report,
    from each batch of paths and the trees that were asked about it."""
    trees: dict[Examiner, Tree] = {}
    for examiner in claims:
        trees[examiner] = layers.tree(examiner.rule, beside=next(iter(trees.values()), None))
    for depth in layers.depths:
        due = {e: [claim for claim in claims[e] if depth <= layers.reach(claim)] for e in claims}
        asked = {e.name: trees[e] for e in claims if any(claim.about_tree for claim in due[e])}
        listed, is_traced = layers.listed(depth), not layers.is_built(depth)
        while batch := [MarkedPath(layers.pattern, steps) for steps in islice(listed, BATCH)]:
            cases = cache(lambda over: over(batch))
            for examiner, tree in trees.items():
                # If any level is traced, the inverse must be tried on every child down to it.
                must_try = examiner.name in asked and not layers.is_built(layers.deepest)
                edges = misplaced_edges(tree, cases(parents)) if must_try else []
                for claim in due[examiner]:
                    about = layers.about(claim, examiner.name)
                    examiner.check(about, claim, tree, cases(claim.over))
                    if edges and claim.about_tree and claim.over is paths:
                        misplaced = [child for _, child in edges]
                        examiner.check(about, claim, tree.knowing(edges), misplaced, counts=False)
            count(depth, batch, asked)
            for tree in trees.values() if is_traced else ():
                tree.forget()
        for examiner in claims:
            examiner.confirm_failures(was_traced=is_traced)
