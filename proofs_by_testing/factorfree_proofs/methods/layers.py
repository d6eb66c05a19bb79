"""The jobs of the two methods that list whole layers, and the totals that they report."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import partial
from itertools import count
from math import comb
from operator import mul

import factorfree_spec as spec
from factorfree import MarkedPath, Pattern, Rule, RuleError
from factorfree.steps import MARK
from factorfree_proofs.bridge import as_spec
from factorfree_proofs.claims.claim import RuleClaim
from factorfree_proofs.claims.tree import OutOfReach, Tree
from factorfree_proofs.findings.report import Depth, Level
from factorfree_proofs.findings.results import Method
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.methods.cases import count_cases
from factorfree_proofs.methods.causes import Investigator
from factorfree_proofs.methods.examiner import MAX_BUILT_PATHS, Examiner
from factorfree_proofs.methods.exhaustive import Layer, check_layer
from factorfree_proofs.methods.options import Job, Options
from factorfree_spec.paths import number_of_paths_with_climbs, paths_with_climbs

DEFAULT_CLIMBS = {
    Pattern(2, 1): 4,
    Pattern(3, 1): 4,
    Pattern(4, 1): 3,
    Pattern(5, 2): 3,
    Pattern(7, 4): 4,
    Pattern(7, 5): 5,
    Pattern(8, 7): 4,
    Pattern(9, 2): 3,
    Pattern(10, 6): 3,
    Pattern(12, 1): 2,
    Pattern(16, 11): 3,
    Pattern(20, 3): 2,
    Pattern(30, 29): 4,
    Pattern(64, 62): 3,
}
"""The case tree reads both j - i and i, so both vary."""
MAX_CLIMBS_IF_SLOW = 3


class Shapes(Layer):
    """The paths with `depth` climbs. A mark costs j ones but only one climb, so this search
    reaches marks that a bound on ones cannot."""

    method, unit = Method.SHAPES, "climb"

    def listed(self) -> Iterator[str]:
        return paths_with_climbs(as_spec(self.pattern), self.depth)

    def size(self) -> int:
        return number_of_paths_with_climbs(as_spec(self.pattern), self.depth)

    def is_built(self, depth: int) -> bool:
        return True

    def tree(self, rule: Rule, beside: Tree | None) -> Tree:
        return Tree(rule, self.pattern, climbs=self.depth, beside=beside)

    def reach(self, claim: RuleClaim) -> int:
        return min(self.deepest - 1, MAX_CLIMBS_IF_SLOW) if claim.max_ones else self.deepest


def check_shard(options: Options, layer: Layer) -> Tally:
    tally = Tally()
    claims: dict[Examiner, list[RuleClaim]] = {
        Investigator(source, options.cases, tally): options.claims_for(source.load())
        for source in options.rules
    }
    is_level, (j, i) = layer.method is Method.EXHAUSTIVE, as_spec(layer.pattern)
    totals = _Totals()
    for examiner, own in claims.items():
        if any(claim.about_tree and layer.depth <= layer.reach(claim) for claim in own):
            totals.nodes[examiner.name] = totals.signed[examiner.name] = 0

    def count_batch(batch: list[MarkedPath], trees: dict[Examiner, Tree]) -> None:
        totals.add(batch, {examiner.name: tree for examiner, tree in trees.items()})
        if is_level and (options.cases or options.wants("parameter-a")):
            count_cases(tally, batch, {examiner.name: examiner.rule for examiner in trees})

    check_layer(layer, claims, count_batch)
    depth, paths = layer.depth, totals.paths
    if not is_level:
        tally.depths.append(Depth(j=j, i=i, climbs=depth, paths=paths, nodes=totals.nodes))
        return tally
    signed = totals.signed if options.wants("survivors") else {}
    tally.add_level(Level(j=j, i=i, ones=depth, paths=paths, words=totals.words, signed=signed))
    if not layer.is_built(depth):
        tally.traced.add((j, i, depth))
    return tally


@dataclass
class _Totals:
    paths: int = 0
    words: int = 0
    """Those that avoid the pattern."""
    nodes: dict[str, int] = field(default_factory=dict)
    signed: dict[str, int] = field(default_factory=dict)

    def add(self, batch: list[MarkedPath], trees: dict[str, Tree]) -> None:
        factor, signs = batch[0].pattern.word, [path.sign for path in batch]
        self.paths += len(batch)
        self.words += len([p for p in batch if MARK not in p.steps and factor not in p.steps])
        for rule in list(self.nodes):
            try:
                numbers = [found.number for found in map(trees[rule].copies, batch)]
            except (RuleError, OutOfReach):
                del self.nodes[rule], self.signed[rule]
            else:
                self.nodes[rule] += sum(numbers)
                self.signed[rule] += sum(map(mul, numbers, signs))


def layers(options: Options, levels: range) -> Iterator[Layer]:
    """Each level, lowest first, split by prefix into shards of a bounded number of words."""
    for ones in levels:
        for pattern in options.patterns:
            size = spec.number_of_marked_paths(as_spec(pattern), ones)
            words_at_most = options.shard_size * _words_with_prefix(ones, "") // size
            for prefix in _prefixes(ones, words_at_most):
                yield Layer(pattern, ones, options.max_ones, prefix, options.shard_size)


def shards(options: Options, parts: Iterable[Layer]) -> Iterator[Job]:
    for layer in parts:
        key = f"{layer.method} {layer.pattern} {layer.depth} {layer.prefix}*"
        yield Job(key, partial(check_shard, options, layer))


def _prefixes(ones: int, words_at_most: int) -> Iterator[str]:
    pending = [""]
    while pending:
        prefix = pending.pop()
        words = _words_with_prefix(ones, prefix)
        # A prefix that has all its ones is itself a word, which splitting would drop.
        if words > words_at_most and prefix.count("1") < ones:
            pending += [prefix + "1", prefix + "0"]
        elif words:
            yield prefix


def _words_with_prefix(ones: int, prefix: str) -> int:
    rises, falls = ones - prefix.count("1"), ones - prefix.count("0")
    return comb(rises + falls + 1, falls) if falls >= 0 else 0


def deepest_climbs(options: Options) -> dict[Pattern, int]:
    """A pattern that is named goes as deep as can be built."""
    if options.pattern is None:
        return DEFAULT_CLIMBS
    sizes = (number_of_paths_with_climbs(as_spec(options.pattern), c) for c in count(1))
    return {options.pattern: next(c for c, size in enumerate(sizes) if size > MAX_BUILT_PATHS)}


def shapes(options: Options) -> list[Shapes]:
    """The smallest come first."""
    deepest = deepest_climbs(options)
    parts = (Shapes(p, depth, deepest[p]) for p in deepest for depth in range(deepest[p] + 1))
    return sorted(parts, key=Shapes.size)
