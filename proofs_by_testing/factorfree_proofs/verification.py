"""Runs the suite."""

import hashlib
import os
import warnings
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import ExitStack, closing
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import NamedTuple, SupportsIndex

from factorfree import Pattern
from factorfree.arguments import integer
from factorfree_proofs.candidates.loading import RuleLike
from factorfree_proofs.findings import kernel
from factorfree_proofs.findings.conclusion import conclude
from factorfree_proofs.findings.results import PROVERS
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.loaded.comparison import OtherCode
from factorfree_proofs.methods.options import Job, Options
from factorfree_proofs.proved.record import PROVED_CLAIMS, differences
from factorfree_proofs.reports.diagnosis import Refutation, refutations
from factorfree_proofs.reports.report import Report, presented
from factorfree_proofs.running import plan
from factorfree_proofs.running.checkpoint import resume
from factorfree_proofs.running.cluster import run_on_cluster
from factorfree_proofs.running.identity import identity_as_loaded
from factorfree_proofs.running.job import callers_code, neighbours_importable, require_packable
from factorfree_proofs.running.plan import PathsLike
from factorfree_proofs.running.pool import (
    MAX_WORKERS,
    leave_if_rerunning_a_script,
    run_here,
    run_in_pool,
)

DEFAULT_MAX_J = 6
DEFAULT_MAX_ONES = 8
MAX_PATHS_TO_COUNT_JOBS = 10**8


class Progress(NamedTuple):
    paths: int
    all_paths: int
    jobs: int
    all_jobs: int | None = None
    """None in a run so deep that even to count them would take long."""
    phase: str = ""
    """What the oldest unfinished job does."""
    smallest: Refutation | None = None
    """The smallest counterexample so far."""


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
    path: PathsLike | None = None,
    fail_fast: bool = False,
) -> Report:
    """Check the claims about a rule, as `factorfree verify` does, and return the report.

    >>> report = verify("printed", pattern=Pattern(3, 1), max_ones=5, methods=["exhaustive"])
    >>> report.counterexample("complete", "printed").path
    '00101[1110]'

    With no rule, it checks the printed and the repaired rule side by side. With no `pattern`, it
    checks every pattern with j up to `max_j`. The exhaustive method lists each marked path with at
    most `max_ones` ones. If `path` is given, only that path or those paths are checked.

    `methods`, `claims` and `cases` take the names that the command takes, or members of `Method`
    and `Case`. Each means all of them when it is left empty. The other arguments are the command's
    options of the same names.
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
        path=path,
    )
    file = None if checkpoint is None else Path(checkpoint)
    return run(options, workers, scheduler, file, fail_fast=fail_fast)


def assert_rule_holds(
    rule: RuleLike,
    *,
    pattern: Pattern | None = None,
    max_j: SupportsIndex = 4,
    max_ones: SupportsIndex = 7,
    methods: Iterable[str] = ("exhaustive", "shapes", "hypothesis"),
    claims: Iterable[str] = (),
) -> None:
    """Run `verify` in a test suite, and raise AssertionError unless every claim holds.

    The error's message is the report. The defaults make a shorter run than those of `verify`.
    """
    __tracebackhide__ = True
    report = verify(
        rule, pattern=pattern, max_j=max_j, max_ones=max_ones, methods=methods, claims=claims
    )
    if report.status:
        raise AssertionError(f"\n{report}")
    for remark in report.setup.remarks:
        warnings.warn(remark, stacklevel=2)


def run(
    options: Options,
    workers: SupportsIndex = 1,
    scheduler: str | None = None,
    checkpoint: Path | None = None,
    on_progress: Callable[[Progress], None] = lambda progress: None,
    *,
    fail_fast: bool = False,
) -> Report:
    processes = integer("workers", workers, 1, MAX_WORKERS)
    with neighbours_importable(options.rules):
        return _run(options, processes, scheduler, checkpoint, on_progress, fail_fast)


def _run(
    options: Options,
    workers: int,
    scheduler: str | None,
    checkpoint: Path | None,
    on_progress: Callable[[Progress], None],
    fail_fast: bool,
) -> Report:
    setup = plan.setup_of(options)
    if workers > 1:
        leave_if_rerunning_a_script()
    if workers > 1 or scheduler is not None or checkpoint is not None:
        for source in options.rules:
            require_packable(source)
    at_start = set(differences())
    setup = replace(setup, provable=() if at_start else PROVED_CLAIMS)
    total = Tally(differs={*at_start})
    finished: set[str] = set()
    phases: dict[str, str] = {}
    smallest: Refutation | None = None

    def progress() -> Progress:
        paths = sum(level.paths for level in total.levels.values())
        jobs = all_jobs() if setup.paths <= MAX_PATHS_TO_COUNT_JOBS else None
        phase = next(iter(phases.values()), "")
        return Progress(paths, setup.paths, len(finished), jobs, phase, smallest)

    def unfinished() -> Iterator[Job]:
        for job in plan.jobs(options):
            if job.key not in finished:
                phases[job.key] = plan.phase_of(job)
                if len(phases) == 1:
                    on_progress(progress())
                yield job

    def is_over(latest: Tally) -> bool:
        may_be = fail_fast and any(s.witness or s.countermodel for s in latest)
        return may_be and conclude(setup, total, unfinished_jobs=1).status == kernel.FAILED

    def report(unfinished_jobs: int = 0, *why: str) -> Report:
        total.differs.update(differences())
        found = conclude(setup, total, unfinished_jobs)
        return presented(replace(found, notes=(*why, *found.notes)))

    def tallies() -> Generator[tuple[str, Tally], None, None]:
        if scheduler is None and workers == 1:
            return run_here(unfinished())
        caller = callers_code(options.rules)
        if scheduler is None:
            return run_in_pool(unfinished(), workers, caller)
        return run_on_cluster(unfinished(), scheduler, options.methods, caller)

    def absorb(key: str, tally: Tally) -> None:
        # A proof that gave up is not kept, so that resuming tries it again.
        if store and not _gave_up(tally):
            # The run that resumes this one cannot see what was loaded here.
            tally.differs.update(at_start, differences())
            store.save(key, tally)
        del phases[key]
        add(key, tally)
        on_progress(progress())

    def add(key: str, tally: Tally) -> None:
        nonlocal smallest
        finished.add(key)
        total.absorb(tally)
        sizes = [seen.witness.size() for seen in tally if seen.witness]
        if sizes and (smallest is None or min(sizes) < smallest.example.size()):
            # Only the kernel can say whether a witness refutes its claim.
            found = refutations(conclude(setup, total, unfinished_jobs=1))
            smallest = min(
                found, key=lambda r: (r.example.ones, r.example.j, r.example.i), default=None
            )

    @cache
    def all_jobs() -> int:
        return sum(1 for _ in plan.jobs(options))

    with ExitStack() as stack:
        store = None
        if checkpoint is not None:
            run_is = identity_as_loaded(options.methods), _fingerprint(options)
            store = stack.enter_context(resume(checkpoint, *run_is, setup, all_jobs()))
            for key, tally in store.finished():
                add(key, tally)
        on_progress(progress())
        if is_over(total):
            return report(all_jobs() - len(finished))
        try:
            for key, tally in stack.enter_context(closing(tallies())):
                absorb(key, tally)
                if is_over(tally):
                    return report(all_jobs() - len(finished))
        except OtherCode as why:
            return report(all_jobs() - len(finished), str(why))
    return report()


def _gave_up(tally: Tally) -> bool:
    return any(seen.doubt and seen.method in PROVERS for seen in tally)


def _fingerprint(options: Options) -> str:
    rules = [source.fingerprint() for source in options.rules]
    return hashlib.sha256(repr((rules, replace(options, rules=()))).encode()).hexdigest()
