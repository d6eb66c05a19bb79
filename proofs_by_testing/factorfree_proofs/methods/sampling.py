"""Checks one claim on long paths and large patterns with Hypothesis, and shrinks a failure."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from threading import Lock
from typing import TYPE_CHECKING

from factorfree import MarkedPath, Pattern, Rule
from factorfree.construction.rules import has_own_inverse
from factorfree.steps import FALL
from factorfree_proofs.candidates.loading import RuleSource
from factorfree_proofs.claims import CLAIMS
from factorfree_proofs.claims.claim import Claim, Reliance, Subject
from factorfree_proofs.claims.trees import BuiltTree, Tree, can_be_built
from factorfree_proofs.findings.report import Method
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.methods.options import Options
from factorfree_proofs.methods.recorder import Recorder, involves

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

MAX_J = 30
MAX_STEPS = 300
EXAMPLES = 100

_one_at_a_time = Lock()


class _Refuted(Exception):
    """Tells Hypothesis to shrink."""


@dataclass(frozen=True)
class Sampling:
    options: Options
    source: RuleSource
    claim_name: str

    @property
    def key(self) -> str:
        return f"hypothesis {self.claim_name} {self.source.name}"

    def run(self) -> Tally:
        claim = CLAIMS[self.claim_name]
        pattern = claim.pattern or self.options.pattern
        recorder, tally = Recorder(self.source.name), Tally()
        with _draws_from_the_seed_alone():
            self._search(claim, pattern, recorder)
        rule = self.source.load()
        if claim.reliance is Reliance.BOTH and not has_own_inverse(rule):
            _confirm_by_building(claim, rule, recorder)
        bound = f"up to {MAX_STEPS} steps" + ("" if pattern else f", j <= {MAX_J}")
        recorder.write(tally, pattern, Method.HYPOTHESIS, bound)
        return tally

    def _search(self, claim: Claim, pattern: Pattern | None, recorder: Recorder) -> None:
        import hypothesis as hy
        from hypothesis.errors import Flaky

        checked_before_shrinking: list[int] = []

        @hy.seed(self.options.seed)
        @hy.settings(
            hy.settings.get_profile("default"),
            max_examples=EXAMPLES,
            database=None,
            deadline=None,
            phases=(hy.Phase.generate, hy.Phase.shrink),
            report_multiple_bugs=False,
            suppress_health_check=list(hy.HealthCheck),
            verbosity=hy.Verbosity.quiet,
        )
        @hy.given(_strategy(claim, pattern, bool(self.options.cases)))
        def holds(path: MarkedPath) -> None:
            # Hypothesis keeps the frames of a failure, so the tree must not be in this one.
            if not self._passes(claim, path, recorder):
                checked_before_shrinking.append(recorder.checked[claim.name])
                raise _Refuted

        # The recorder keeps the smallest failure, so nothing is lost with the exception.
        with suppress(_Refuted, Flaky):
            holds()
        if checked_before_shrinking:
            recorder.checked[claim.name] = checked_before_shrinking[0]

    def _passes(self, claim: Claim, path: MarkedPath, recorder: Recorder) -> bool:
        tree = Tree(self.source.load(), path.pattern, path.ones + path.pattern.j)
        if self.options.cases and not involves(tree, path, self.options.cases):
            return True
        if claim.reliance is not Reliance.NONE:
            recorder.look_for_strays(tree, [path])
        return recorder.apply(claim, tree, [path])


def _confirm_by_building(claim: Claim, rule: Rule, recorder: Recorder) -> None:
    """A path that tracing missed may yet come from another parent, which only building shows."""
    if (found := recorder.smallest.pop(claim.name, None)) is None:
        return
    path = Pattern(found.j, found.i).path(found.path)
    if not can_be_built(path):
        recorder.blocked[claim.name] = f"{path.abridged()} seems wrong, but is too large to confirm"
        return
    checked, tree = (
        recorder.checked[claim.name],
        BuiltTree(rule, path.pattern, path.ones, path.ones),
    )
    if recorder.apply(claim, tree, [path]):
        recorder.saw_stray = True
    else:
        del recorder.traced[claim.name]
    recorder.checked[claim.name] = checked


def _strategy(
    claim: Claim, pattern: Pattern | None, only_delta: bool
) -> "SearchStrategy[MarkedPath]":
    from factorfree_proofs import strategies

    if claim.subject is Subject.WORD:
        return strategies.words(pattern, max_steps=MAX_STEPS)
    build = strategies.delta_paths if only_delta else strategies.marked_paths
    paths = build(pattern, max_steps=MAX_STEPS)
    if claim.pattern:
        return paths.map(lambda path: MarkedPath(path.pattern, path.steps + FALL * path.label))
    return paths


@contextmanager
def _draws_from_the_seed_alone() -> Iterator[None]:
    """Left to itself, Hypothesis also draws constants from whatever modules are loaded.

    A result would then depend on the worker that computed it. No setting turns this off.
    """
    from unittest.mock import patch

    from hypothesis.internal.conjecture import providers
    from hypothesis.internal.constants_ast import Constants

    replacements = patch.multiple(providers, _get_local_constants=Constants, CONSTANTS_CACHE={})
    with _one_at_a_time, replacements:
        yield


def samplings(options: Options) -> Iterator[Sampling]:
    for source in options.rules:
        for claim in options.claims_for(source.load()):
            if claim.pattern is None or claim.pattern in options.patterns:
                yield Sampling(options, source, claim.name)
