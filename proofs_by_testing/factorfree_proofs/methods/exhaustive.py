"""Every path up to a level, in shards that stream the spec's own enumeration."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from math import comb

import factorfree_spec as spec
from factorfree import MarkedPath, Pattern
from factorfree.arguments import counted
from factorfree_proofs.bridge import as_spec
from factorfree_proofs.candidates.loading import RuleSource
from factorfree_proofs.claims import CLAIMS
from factorfree_proofs.claims.trees import Tree
from factorfree_proofs.findings.report import Level, Method
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.methods.auditor import BATCH, Auditor, Batch
from factorfree_proofs.methods.built import BuiltTree
from factorfree_proofs.methods.cases import count_cases
from factorfree_proofs.methods.options import Options
from factorfree_proofs.methods.recorder import Recorder

MAX_ONES_IF_COSTLY = 5


@dataclass(frozen=True)
class Shard:
    """The markings of the words of one level that begin with `prefix`."""

    options: Options
    pattern: Pattern
    ones: int
    prefix: str

    @property
    def key(self) -> str:
        return f"exhaustive {self.pattern} {self.ones} {self.prefix}*"

    def run(self) -> Tally:
        tally, options = Tally(), self.options
        spec_pattern = as_spec(self.pattern)
        auditors = [self._auditor(source) for source in options.rules]
        rules = {source.name: source.load() for source in options.rules}
        factor, paths, avoiding = spec_pattern.word, 0, 0
        listed = spec.words_in_f(self.ones, self.prefix)
        while words := list(islice(listed, BATCH)):
            markings = (steps for word in words for steps in spec.markings(spec_pattern, word))
            batch = Batch([MarkedPath(self.pattern, steps) for steps in markings])
            paths += len(batch.paths)
            avoiding += sum([factor not in word for word in words])
            for auditor in auditors:
                auditor.check(batch)
            if options.cases or options.wants("parameter-a"):
                count_cases(tally, batch.paths, rules)
        counting = (a for a in auditors if a.nodes is not None and options.wants("survivors"))
        signed = {auditor.recorder.source.name: auditor.signed for auditor in counting}
        j, i = spec_pattern
        tally.add_level(Level(j=j, i=i, ones=self.ones, paths=paths, words=avoiding, signed=signed))
        if not _is_built(options, self.pattern, self.ones):
            tally.traced.add((j, i, self.ones))
        for auditor in auditors:
            auditor.recorder.write(
                tally, self.pattern, lambda c: f"up to {counted(self._reach(c), 'one')}"
            )
        return tally

    def _reach(self, claim: str) -> int:
        deepest = self.options.max_ones
        return min(deepest, MAX_ONES_IF_COSTLY) if CLAIMS[claim].costly else deepest

    def _auditor(self, source: RuleSource) -> Auditor:
        options, pattern, rule = self.options, self.pattern, source.load()
        tree = (
            BuiltTree(rule, pattern, options.max_ones, self.ones, by_climbs=False)
            if _is_built(options, pattern, self.ones)
            else Tree(rule, pattern, options.max_ones)
        )
        return Auditor(
            Recorder(source, Method.EXHAUSTIVE),
            tree,
            [claim for claim in options.claims_for(rule) if self.ones <= self._reach(claim.name)],
            options.cases,
            # A path is traced through every level above its own.
            tries_inverse=not _is_built(options, pattern, options.max_ones),
        )


def _is_built(options: Options, pattern: Pattern, ones: int) -> bool:
    return spec.number_of_marked_paths(as_spec(pattern), ones) <= options.shard_size


def shards(options: Options, levels: range) -> Iterator[Shard]:
    """Each level, lowest first, split by prefix into parts of a bounded number of words."""
    for ones in levels:
        for pattern in options.patterns:
            size = spec.number_of_marked_paths(as_spec(pattern), ones)
            words_at_most = options.shard_size * _words_with_prefix(ones, "") // size
            for prefix in _prefixes(ones, words_at_most):
                yield Shard(options, pattern, ones, prefix)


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
