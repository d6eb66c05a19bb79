"""Exhaustive checking, in shards that stream the spec's own enumeration."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from math import comb

import factorfree_spec as spec
from factorfree import Case, Kind, MarkedPath, Pattern, RuleError, case_of_a
from factorfree.construction.landmarks import classify
from factorfree.steps import FALL, MARK
from factorfree_proofs.bridge import as_spec
from factorfree_proofs.candidates.loading import RuleSource
from factorfree_proofs.claims.claim import Claim, Reliance, Subject
from factorfree_proofs.claims.trees import BuiltTree, Tree
from factorfree_proofs.findings.report import Coverage, Level, Method
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.methods.options import Options
from factorfree_proofs.methods.recorder import Recorder, involves

BATCH_WORDS = 500


@dataclass(frozen=True)
class Shard:
    """The markings of the words of one level that begin with `prefix`."""

    options: Options
    pattern: Pattern
    ones: int
    prefix: str
    built: bool
    """Whether the level is small enough to be built from the root, rather than traced."""

    @property
    def key(self) -> str:
        return f"exhaustive {self.pattern} {self.ones} {self.prefix}*"

    def run(self) -> Tally:
        tally = Tally()
        spec_pattern = as_spec(self.pattern)
        auditors = [_Auditor(self, source) for source in self.options.rules]
        counts_cases = bool(self.options.cases) or self.options.wants("parameter-a")
        factor, paths, avoiding = spec_pattern.word, 0, 0
        words = spec.words_in_f(self.ones, self.prefix)
        while batch := list(islice(words, BATCH_WORDS)):
            marked = [
                MarkedPath(self.pattern, steps)
                for word in batch
                for steps in spec.markings(spec_pattern, word)
            ]
            paths += len(marked)
            avoiding += sum([factor not in word for word in batch])
            for auditor in auditors:
                auditor.check(marked)
            if counts_cases:
                _count_cases(tally, marked)
        signed = {a.recorder.rule_name: a.signed for a in auditors if a.signed is not None}
        j, i = spec_pattern
        tally.add_level(Level(j=j, i=i, ones=self.ones, paths=paths, words=avoiding, signed=signed))
        for auditor in auditors:
            bound = f"up to {self.options.max_ones} ones"
            auditor.recorder.write(tally, self.pattern, Method.EXHAUSTIVE, bound)
        return tally


class _Auditor:
    """One rule's part in a shard."""

    def __init__(self, shard: Shard, source: RuleSource) -> None:
        options, rule = shard.options, source.load()
        self.cases = options.cases
        self.claims: list[Claim] = [
            claim for claim in options.claims_for(rule) if claim.pattern in (None, shard.pattern)
        ]
        self.asks_for_copies = any(claim.reliance is not Reliance.NONE for claim in self.claims)
        self.tree = (
            BuiltTree(rule, shard.pattern, options.max_ones, shard.ones)
            if shard.built and self.asks_for_copies
            else Tree(rule, shard.pattern, options.max_ones)
        )
        self.has_children = shard.ones < options.max_ones
        self.recorder = Recorder(source.name)
        self.signed: int | None = 0 if options.wants("survivors") else None

    def check(self, paths: list[MarkedPath]) -> None:
        tree = self.tree
        chosen = [p for p in paths if involves(tree, p, self.cases)] if self.cases else paths
        subjects = {Subject.PATH: chosen, Subject.PARENT: chosen if self.has_children else []}
        if any(claim.subject is Subject.WORD for claim in self.claims):
            words = {path.word for path in chosen} if self.cases else None
            subjects[Subject.WORD] = [
                p for p in paths if MARK not in p.steps and (words is None or p.steps in words)
            ]
        if self.asks_for_copies:
            # Each production has one appended child with no falls, and asking once is enough.
            self.recorder.look_for_strays(tree, [p for p in paths if p.steps[-1:] != FALL])
        for claim in self.claims:
            self.recorder.apply(claim, tree, subjects[claim.subject])
        if self.signed is not None:
            try:
                self.signed += sum(path.sign * tree.copies(path.steps) for path in paths)
            except RuleError:
                self.signed = None
        tree.forget()


def _count_cases(tally: Tally, paths: list[MarkedPath]) -> None:
    by_case: dict[Case, list[MarkedPath]] = {}
    case_of_rho: dict[str, Case | None] = {}
    for path in paths:
        _, rho = path.split()
        if rho not in case_of_rho:
            case_of_rho[rho] = case_of_a(path).case if classify(path) is Kind.DELTA else None
        if case := case_of_rho[rho]:
            by_case.setdefault(case, []).append(path)
    for case, fired in by_case.items():
        _, witness, path = min((len(text := str(path)), text, path) for path in fired)
        tally.add_coverage(
            Coverage(
                case=str(case),
                j=path.pattern.j,
                i=path.pattern.i,
                count=len(fired),
                witness=witness,
                ones=path.ones,
                a=case_of_a(path).a,
            )
        )


def shards(options: Options) -> Iterator[Shard]:
    """Every level, lowest first, split by prefix into parts of a bounded number of words."""
    for ones in range(options.max_ones + 1):
        for pattern in options.patterns:
            size = spec.number_of_marked_paths(as_spec(pattern), ones)
            if size <= options.shard_size:
                yield Shard(options, pattern, ones, "", built=True)
            else:
                words_at_most = options.shard_size * _words_with_prefix(ones, "") // size
                for prefix in _prefixes(ones, words_at_most):
                    yield Shard(options, pattern, ones, prefix, built=False)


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
