"""Checks one claim on a stream of paths of its own."""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from factorfree import MarkedPath, Pattern, Rule, RuleError, repaired
from factorfree.construction import guard
from factorfree_proofs.candidates.loading import RuleSource
from factorfree_proofs.claims import CLAIMS
from factorfree_proofs.claims.claim import Claim, Subject
from factorfree_proofs.claims.trees import Tree
from factorfree_proofs.findings.observations import SAMPLED_CASES
from factorfree_proofs.findings.report import Method
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.methods.cases import involves
from factorfree_proofs.methods.options import Options
from factorfree_proofs.methods.recorder import Recorder, look_for_strays
from factorfree_proofs.methods.sampling import paths
from factorfree_proofs.methods.sampling.search import Tried, draws, search

MAX_LEADS = 5


@dataclass(frozen=True)
class Sampling:
    options: Options
    source: RuleSource
    claim_name: str

    @property
    def key(self) -> str:
        return f"hypothesis {self.claim_name} {self.source.name}"

    @cached_property
    def _rule(self) -> Rule:
        return self.source.load()

    def run(self) -> Tally:
        claim = CLAIMS[self.claim_name]
        pattern = claim.pattern or self.options.pattern
        recorder, tally = Recorder(self.source, Method.HYPOTHESIS), Tally()
        aim = aim_of(claim, pattern, delta=bool(self.options.cases))

        def sample(path: MarkedPath) -> Tried:
            before = recorder.cases[claim.name]
            fails = self._fails(claim, aim, path, recorder, counted=True)
            return Tried(recorder.cases[claim.name] > before, fails)

        def fails(path: MarkedPath) -> bool:
            return self._fails(claim, aim, path, recorder, counted=False)

        search(aim, draws(aim, self.options.seed, claim.name), SAMPLED_CASES, sample, fails)
        bound = f"up to {paths.MAX_STEPS} steps" + ("" if pattern else f", j <= {paths.MAX_J}")
        recorder.write(tally, pattern, lambda name: bound)
        return tally

    def _fails(
        self, claim: Claim, aim: paths.Aim, path: MarkedPath, recorder: Recorder, *, counted: bool
    ) -> bool:
        tree, cases = Tree(self._rule, path.pattern), self.options.cases
        if (cases and not involves(tree, path, cases)) or not aim.suits(path):
            return False
        leads = _leads(tree, claim, aim, path)
        held = recorder.apply(claim, tree, [path], counted=counted)
        return not (recorder.apply(claim, tree, leads, counted=False) and held)


def aim_of(claim: Claim, pattern: Pattern | None = None, *, delta: bool = False) -> paths.Aim:
    return paths.Aim(
        pattern,
        is_word=claim.subject is Subject.WORD,
        is_mostly_short=claim.about_tree and claim.subject is not Subject.PATH,
        ends_on_axis=claim.pattern is not None,
        is_delta=delta,
    )


def _leads(tree: Tree, claim: Claim, aim: paths.Aim, parent: MarkedPath) -> list[MarkedPath]:
    """Further paths to try: those on which the rule's children and the repair's differ.

    A node has too many children to trace them all, and a wrong one would seldom be drawn.
    """
    if not claim.about_tree or claim.subject is Subject.PARENT:
        return []
    leads = look_for_strays(tree, [parent])
    with suppress(RuleError):
        for jump in tree.jumps(parent):
            given = Counter(child.path.steps for child in tree.production(parent, jump))
            due = (child.path for child in guard.production(repaired, parent, jump))
            leads += [path for path in due if given[path.steps] != 1]
    if claim.subject is Subject.WORD:
        leads = [MarkedPath(path.pattern, path.word) for path in leads]
    suitable = set(filter(aim.suits, leads))
    return sorted(suitable, key=lambda p: (p.ones, len(p.steps), p.steps))[:MAX_LEADS]


def samplings(options: Options) -> Iterator[Sampling]:
    for source in options.rules:
        for claim in options.claims_for(source.load()):
            if claim.pattern is None or claim.pattern in options.patterns:
                yield Sampling(options, source, claim.name)
