"""Checks one claim on a stream of paths of its own."""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from factorfree import MarkedPath, Pattern, Rule, RuleError, repaired
from factorfree.construction import guard
from factorfree.steps import FALL, MARK
from factorfree_proofs.candidates.loading import RuleSource
from factorfree_proofs.claims import CLAIMS
from factorfree_proofs.claims.claim import Claim, Subject
from factorfree_proofs.claims.trees import Tree
from factorfree_proofs.findings.report import Method
from factorfree_proofs.findings.sightings import SAMPLED_CASES
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.methods.cases import involves
from factorfree_proofs.methods.options import Options
from factorfree_proofs.methods.recorder import Recorder, look_for_strays
from factorfree_proofs.methods.sampling import shrinking, tapes
from factorfree_proofs.walks import Choose, some_path, spelt_out

MAX_J = 30
MAX_STEPS = 300
SHORT_STEPS = 16
LONG_ONE_IN = 40
"""A claim that traces many paths for each case mostly gets short ones."""
MAX_OCCURRENCES = 3
MAX_LEADS = 5
MAX_DRAWS_IN_VAIN = 1_000
"""After this many in a row, the claim is taken to have no more cases to give."""
FAILURES_SHRUNK = 3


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
        failures = list(self._search(claim, pattern, recorder))
        for path in sorted(failures, key=shrinking.size)[:FAILURES_SHRUNK]:
            shrinking.shrink(
                path,
                lambda smaller: self._fails(claim, smaller, recorder, counted=False),
                any_pattern=pattern is None,
            )
        bound = f"up to {MAX_STEPS} steps" + ("" if pattern else f", j <= {MAX_J}")
        recorder.write(tally, pattern, lambda name: bound)
        return tally

    def _search(
        self, claim: Claim, pattern: Pattern | None, recorder: Recorder
    ) -> Iterator[MarkedPath]:
        choose = tapes.choices(self.options.seed, claim.name)
        seen, in_vain = set(), 0
        while (before := recorder.cases[claim.name]) < SAMPLED_CASES:
            path = draw(choose, claim, pattern, delta=bool(self.options.cases))
            if path not in seen:
                seen.add(path)
                if self._fails(claim, path, recorder, counted=True):
                    yield path
            in_vain = 0 if recorder.cases[claim.name] > before else in_vain + 1
            if in_vain == MAX_DRAWS_IN_VAIN or len(seen) - before > 50 * SAMPLED_CASES:
                return

    def _fails(self, claim: Claim, path: MarkedPath, recorder: Recorder, *, counted: bool) -> bool:
        tree, cases = Tree(self._rule, path.pattern), self.options.cases
        if (cases and not involves(tree, path, cases)) or not _suits(claim, path):
            return False
        leads = _leads(tree, claim, path)
        held = recorder.apply(claim, tree, [path], counted=counted)
        return not (recorder.apply(claim, tree, leads, counted=False) and held)


def draw(choose: Choose, claim: Claim, pattern: Pattern | None, *, delta: bool) -> MarkedPath:
    pattern, steps = pattern or some_pattern(choose), MAX_STEPS
    if claim.about_tree and claim.subject is not Subject.PATH and choose(LONG_ONE_IN):
        steps = len(pattern.word) + SHORT_STEPS
    path = some_path(choose, pattern, steps, delta=delta)
    if claim.subject is Subject.WORD:
        return spelt_out(path, steps, MAX_OCCURRENCES)
    if claim.pattern:
        return MarkedPath(path.pattern, path.steps + FALL * path.label)
    return path


def some_pattern(choose: Choose) -> Pattern:
    """A small j - i is the more likely, since a node has about (j - i)^2 / 2 children."""
    d = 1 + choose((4, 8, 8, MAX_J - 1)[choose(4)])
    return Pattern(d + (i := 1 + choose(min(MAX_J - d, (3, 8, MAX_J)[choose(3)]))), i)


def _suits(claim: Claim, path: MarkedPath) -> bool:
    return claim.subject is not Subject.WORD or (
        MARK not in path.steps
        and len(path.steps) <= MAX_STEPS
        and path.steps.count(path.pattern.word) <= MAX_OCCURRENCES
    )


def _leads(tree: Tree, claim: Claim, parent: MarkedPath) -> list[MarkedPath]:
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
    return sorted({p for p in leads if _suits(claim, p)}, key=shrinking.size)[:MAX_LEADS]


def samplings(options: Options) -> Iterator[Sampling]:
    for source in options.rules:
        for claim in options.claims_for(source.load()):
            if claim.pattern is None or claim.pattern in options.patterns:
                yield Sampling(options, source, claim.name)
