"""Runs the suite."""

import hashlib
import os
from collections.abc import Callable, Iterable
from contextlib import ExitStack, closing
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple, SupportsIndex

from factorfree import Pattern
from factorfree.arguments import integer
from factorfree_proofs.candidates.loading import RuleLike
from factorfree_proofs.findings.report import Report, Verdict
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.findings.verdicts import conclude
from factorfree_proofs.methods.options import Options
from factorfree_proofs.reports.text import render_text
from factorfree_proofs.running import plan
from factorfree_proofs.running.checkpoint import resume
from factorfree_proofs.running.cluster import run_on_cluster
from factorfree_proofs.running.identity import code_identity
from factorfree_proofs.running.pool import MAX_WORKERS, run_here, run_in_pool

DEFAULT_MAX_J = 6
DEFAULT_MAX_ONES = 8


class Progress(NamedTuple):
    paths: int
    all_paths: int
    jobs: int


def verify(
    rule: RuleLike | None = None,
    *,
    pattern: Pattern | None = None,
    max_j: SupportsIndex = DEFAULT_MAX_J,
    max_ones: SupportsIndex = DEFAULT_MAX_ONES,
    methods: Iterable[str] = (),
    claims: Iterable[str] = (),
    cases: Iterable[str] = (),
    seed: SupportsIndex = 0,
    workers: SupportsIndex = 1,
    scheduler: str | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
) -> Report:
    """What `factorfree verify` does. With no rule, the printed and the repaired side by side.

    >>> report = verify("printed", pattern=Pattern(3, 1), max_ones=5, methods=["exhaustive"])
    >>> report.counterexample("complete", "printed").path
    '00101[1110]'
    """
    options = plan.choose(
        rule=rule,
        pattern=pattern,
        max_j=max_j,
        max_ones=max_ones,
        methods=methods,
        claims=claims,
        cases=cases,
        seed=seed,
    )
    return run(options, workers, scheduler, None if checkpoint is None else Path(checkpoint))


def assert_rule_holds(
    rule: RuleLike,
    *,
    pattern: Pattern | None = None,
    max_j: SupportsIndex = 4,
    max_ones: SupportsIndex = 7,
    methods: Iterable[str] = ("exhaustive", "hypothesis"),
    claims: Iterable[str] = (),
) -> None:
    """For a test suite: unless every claim holds, raise AssertionError with the report."""
    __tracebackhide__ = True
    report = verify(
        rule, pattern=pattern, max_j=max_j, max_ones=max_ones, methods=methods, claims=claims
    )
    if report.status:
        raise AssertionError("\n" + render_text(report))


def run(
    options: Options,
    workers: SupportsIndex = 1,
    scheduler: str | None = None,
    checkpoint: Path | None = None,
    on_progress: Callable[[Progress], None] = lambda progress: None,
) -> Report:
    workers = integer("workers", workers, 1, MAX_WORKERS)
    setup = plan.setup_of(options)
    if workers > 1 or scheduler is not None:
        for source in options.rules:
            source.pickled()
    total = Tally()
    finished: set[str] = set()

    def progress() -> Progress:
        paths = sum(level.paths for level in total.levels.values())
        return Progress(paths, setup.paths, len(finished))

    with ExitStack() as stack:
        store = None
        if checkpoint is not None:
            jobs = sum(1 for _ in plan.jobs(options))
            opened = resume(checkpoint, code_identity(), _fingerprint(options), setup, jobs)
            store = stack.enter_context(opened)
            for key, tally in store.finished():
                finished.add(key)
                total.absorb(tally)
        on_progress(progress())
        pending = (job for job in plan.jobs(options) if job.key not in finished)
        if scheduler is not None:
            tallies = run_on_cluster(pending, scheduler)
        else:
            tallies = run_in_pool(pending, workers) if workers > 1 else run_here(pending)
        for key, tally in stack.enter_context(closing(tallies)):
            # A proof that gave up is not kept, so that resuming tries it again.
            if store and not _gave_up(tally):
                store.save(key, tally)
            finished.add(key)
            total.absorb(tally)
            on_progress(progress())
    return conclude(setup, total)


def _gave_up(tally: Tally) -> bool:
    results = tally.results.values()
    return any(r.verdict is Verdict.INCONCLUSIVE and r.checked is None for r in results)


def _fingerprint(options: Options) -> str:
    rules = [source.fingerprint() for source in options.rules]
    return hashlib.sha256(repr((rules, replace(options, rules=()))).encode()).hexdigest()
