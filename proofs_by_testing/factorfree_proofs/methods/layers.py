"""The jobs of the two methods that list whole layers, and the totals that they report."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import count, product, repeat
from math import comb
from operator import mul

import factorfree_spec as spec
from factorfree import MarkedPath, Pattern, Rule, RuleError
from factorfree.diagnosis.limits import OutOfReach
from factorfree.diagnosis.reader import Reader
from factorfree.steps import MARK
from factorfree_proofs.bridge import as_spec
from factorfree_proofs.claims.claim import RuleClaim
from factorfree_proofs.claims.tree import Tree
from factorfree_proofs.findings.report import Depth, Level
from factorfree_proofs.findings.results import Method
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.methods.cases import count_cases
from factorfree_proofs.methods.examiner import Examiner
from factorfree_proofs.methods.exhaustive import Layers, check_layers
from factorfree_proofs.methods.investigator import investigator
from factorfree_proofs.methods.options import Job, Options
from factorfree_proofs.methods.questions import among_layers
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


class Shapes(Layers):
    """The paths with any of `depths` climbs. A mark costs j ones but only one climb, so this search
    reaches marks that a bound on ones cannot."""

    method, unit = Method.SHAPES, "climb"

    def listed(self, depth: int) -> Iterator[str]:
        return paths_with_climbs(as_spec(self.pattern), depth)

    def size(self) -> int:
        return number_of_paths_with_climbs(as_spec(self.pattern), self.depths[-1])

    def is_built(self, depth: int) -> bool:
        return True

    def tree(self, rule: Rule, beside: Tree | None) -> Tree:
        return Tree(rule, self.pattern, climbs=self.depths[-1], beside=beside)

    def reach(self, claim: RuleClaim) -> int:
        if claim.max_ones:
            return min(self.deepest - 1, MAX_CLIMBS_IF_SLOW)
        # The children of the deepest layer are far more than all the layers above.
        return self.deepest - claim.asks_children


def check_shard(options: Options, layers: Layers) -> Tally:
    tally, (j, i) = Tally(), as_spec(layers.pattern)
    readers = {source.name: Reader(source.load()) for source in options.rules}

    def count_level(ones: int, batch: list[MarkedPath], trees: dict[str, Tree]) -> None:
        factor, signs = layers.pattern.word, [path.sign for path in batch]
        words = len([p for p in batch if MARK not in p.steps and factor not in p.steps])
        signed = _sums(trees if options.wants("survivors") else {}, batch, signs)
        tally.add_level(Level(j=j, i=i, ones=ones, paths=len(batch), words=words, signed=signed))
        if not layers.is_built(ones):
            tally.traced.add((j, i, ones))
        if options.cases or options.wants("parameter-a"):
            count_cases(tally, batch, readers)

    def count_depth(climbs: int, batch: list[MarkedPath], trees: dict[str, Tree]) -> None:
        nodes = _sums(trees, batch, repeat(1))
        tally.add_depth(Depth(j=j, i=i, climbs=climbs, paths=len(batch), nodes=nodes))

    claims: dict[Examiner, list[RuleClaim]] = {
        investigator(source, options, tally): options.claims_for(source) for source in options.rules
    }
    check_layers(layers, claims, count_depth if isinstance(layers, Shapes) else count_level)
    return tally


def _sums(
    trees: dict[str, Tree], batch: list[MarkedPath], weights: Iterable[int]
) -> dict[str, int]:
    """Each tree's copies of the paths, weighted. A rule that fails has no sum."""
    sums = {}
    for rule, tree in trees.items():
        with suppress(RuleError, OutOfReach):
            sums[rule] = sum(map(mul, [tree.copies(path).number for path in batch], weights))
    return sums


def levels(options: Options, depths: range) -> Iterator[Layers]:
    """First the levels that can be built, together. Then each other one, lowest first, split by
    prefix into shards of a bounded number of words."""
    wholes = [Layers(p, depths, options.max_ones, "", options.shard_size) for p in options.patterns]
    for whole in wholes:
        if built := sum(map(whole.is_built, depths)):
            yield replace(whole, depths=depths[:built])
    for ones, whole in product(depths, wholes):
        if not whole.is_built(ones):
            size = spec.number_of_marked_paths(as_spec(whole.pattern), ones)
            for prefix in _prefixes(
                ones, options.shard_size * _words_with_prefix(ones, "") // size
            ):
                yield replace(whole, depths=range(ones, ones + 1), prefix=prefix)


def shards(options: Options, parts: Iterable[Layers]) -> Iterator[Job]:
    for part in parts:
        key = f"{part.method} {part.pattern} {part.depths[-1]} {part.prefix}*"
        yield Job(key, partial(check_shard, options, part), partial(among_layers, part))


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
    """A pattern that is named goes as deep as the budget allows."""

    def affordable(pattern: Pattern) -> int:
        sizes = (number_of_paths_with_climbs(as_spec(pattern), c) for c in count(1))
        return next(c for c, size in enumerate(sizes) if size > options.budget.shapes)

    if options.pattern is None:
        return {p: min(climbs, affordable(p)) for p, climbs in DEFAULT_CLIMBS.items()}
    return {options.pattern: affordable(options.pattern)}


def shapes(options: Options) -> list[Shapes]:
    """The smallest come first."""
    deepest = deepest_climbs(options)
    parts = (Shapes(p, range(n, n + 1), deepest[p]) for p in deepest for n in range(deepest[p] + 1))
    return sorted(parts, key=Shapes.size)
