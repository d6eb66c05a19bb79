"""Runs the suite."""

import os
import warnings
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import ExitStack, closing
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import NamedTuple, SupportsIndex

from factorfree import Pattern
from factorfree.arguments import counted, integer
from factorfree_proofs.candidates.loading import RuleLike
from factorfree_proofs.candidates.program import started_anew
from factorfree_proofs.findings import kernel
from factorfree_proofs.findings.conclusion import conclude
from factorfree_proofs.findings.results import PROVERS, WELL_FORMED
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.loaded.sources import see_loaded_modules
from factorfree_proofs.methods.examiner import MAX_RAISED
from factorfree_proofs.methods.options import Job, Options
from factorfree_proofs.proved.record import differences
from factorfree_proofs.reports.diagnosis import Refutation, refutations
from factorfree_proofs.reports.report import Report, presented
from factorfree_proofs.running import plan
from factorfree_proofs.running.audit import (
    Audit,
    Done,
    StateStaysHere,
    notes_on_copies,
    notes_on_edits,
)
from factorfree_proofs.running.checkpoint import Checkpoint
from factorfree_proofs.running.cluster import run_on_cluster
from factorfree_proofs.running.job import neighbours_importable, packed, require_packable
from factorfree_proofs.running.plan import PathsLike
from factorfree_proofs.running.pool import (
    MAX_WORKERS,
    leave_if_rerunning_a_script,
    run_here,
    run_in_pool,
)
from factorfree_proofs.running.resuming import resumed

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
    max_j: SupportsIndex | None = None,
    max_ones: SupportsIndex | None = None,
    methods: Iterable[str] = (),
    claims: Iterable[str] = (),
    cases: Iterable[str] = (),
    seed: SupportsIndex = 0,
    workers: SupportsIndex = 1,
    scheduler: str | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    path: PathsLike | None = None,
    fail_fast: bool = False,
    quick: bool = False,
    against: str | None = None,
) -> Report:
    """Check the claims about a rule, as `factorfree verify` does, and return the report.

    >>> report = verify("printed", pattern=Pattern(3, 1), max_ones=5, methods=["exhaustive"])
    >>> report.counterexample("complete", "printed").path
    '00101[1110]'

    With no rule, it checks the printed and the repaired rule side by side. With no `pattern`, it
    checks every pattern with j up to `max_j`. The exhaustive method lists each marked path with at
    most `max_ones` ones. These are 6 and 8 unless you give them. With `quick` they are both 5, and
    the other methods do less too. If `path` is given, only that path or those paths are checked.
    With `against`, which is "printed" or "repaired", it asks only whether the rule is that one.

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
        quick=quick,
        against=against,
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
    against: str | None = None,
) -> None:
    """Run `verify` in a test suite, and raise AssertionError unless every claim holds.

    The error's message is the report. The defaults make a shorter run than those of `verify`.
    """
    __tracebackhide__ = True
    report = verify(
        rule,
        pattern=pattern,
        max_j=max_j,
        max_ones=max_ones,
        methods=methods,
        claims=claims,
        against=against,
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
    with neighbours_importable(options.rules), started_anew(r.load() for r in options.rules):
        return _Run(options, on_progress, fail_fast=fail_fast).perform(
            processes, scheduler, checkpoint
        )


class _Run:
    def __init__(
        self, options: Options, on_progress: Callable[[Progress], None], *, fail_fast: bool
    ) -> None:
        self._options, self._on_progress, self._fail_fast = options, on_progress, fail_fast
        setup, self._unproved = plan.setup_of(options), set(differences())
        provable = tuple(s.name for s in setup.statements if s.python and not self._unproved)
        self._setup = replace(setup, provable=provable)
        self._total = Tally(differs={*self._unproved})
        self._finished: set[str] = set()
        self._phases: dict[str, str] = {}
        self._smallest: Refutation | None = None
        self._notes = notes_on_edits(options.rules)
        self._doubt, self._resumed = "", ""

    def perform(self, workers: int, scheduler: str | None, checkpoint: Path | None) -> Report:
        options, is_here = self._options, workers == 1 and scheduler is None
        if workers > 1:
            leave_if_rerunning_a_script()
        if is_here and checkpoint is None:
            return self._collect(run_here(self._unfinished(), None), None, None)
        audit, store = Audit(options.rules, self._unproved), None
        with ExitStack() as stack:
            if checkpoint is not None:
                opening = resumed(checkpoint, options, self._setup, self._all_jobs, audit)
                store, compared = stack.enter_context(opening)
                self._take_over(store, compared)
            if not is_here:
                try:
                    return self._collect(self._sent_out(workers, scheduler, audit), audit, store)
                except StateStaysHere as reason:
                    self._notes.append(str(reason))
                    self._phases.clear()
            request = audit.request if store else None
            return self._collect(run_here(self._unfinished(), request), None, store)

    def _sent_out(
        self, workers: int, scheduler: str | None, audit: Audit
    ) -> Generator[Done, None, None]:
        for source in self._options.rules:
            require_packable(source)
        jobs, request = self._unfinished(), packed(audit.request)
        if scheduler is None:
            return run_in_pool(jobs, workers, request)
        return run_on_cluster(jobs, scheduler, self._options.methods, request)

    def _take_over(self, store: Checkpoint, compared: str) -> None:
        for key, tally in store.finished():
            self._add(key, tally)
        if self._finished:
            taken = f"the results of {counted(len(self._finished), 'job')}"
            self._resumed = f"This run took over {taken} from its checkpoint. {compared}"

    def _collect(
        self, results: Generator[Done, None, None], audit: Audit | None, store: Checkpoint | None
    ) -> Report:
        """An `audit` is given if the results come from other processes."""
        self._on_progress(self._progress())
        with closing(results):
            if self._is_over(self._total):
                return self._report(is_cut_short=True)
            for key, tally, account in results:
                doubt = audit and account and audit.doubt(account, tally)
                if doubt:
                    self._notes += [doubt.note] * (doubt.is_final or not self._doubt)
                    if doubt.is_final:
                        return self._report(is_cut_short=True)
                    self._doubt = "the rule gave other answers in a worker"
                # A proof that gave up is not kept, so that resuming tries it again.
                elif store and account and not _gave_up(tally):
                    # The run that resumes this one cannot see what was loaded here.
                    tally.differs.update(self._unproved, differences())
                    store.save(key, tally, account)
                del self._phases[key]
                self._add(key, tally)
                self._on_progress(self._progress())
                if self._is_over(tally):
                    return self._report(is_cut_short=True)
        return self._report(is_cut_short=False)

    def _unfinished(self) -> Iterator[Job]:
        for job in plan.jobs(self._options):
            if job.key not in self._finished:
                self._phases[job.key] = plan.phase_of(job)
                if len(self._phases) == 1:
                    self._on_progress(self._progress())
                yield job

    def _add(self, key: str, tally: Tally) -> None:
        self._finished.add(key)
        self._total.absorb(tally)
        sizes = [seen.witness.size() for seen in tally if seen.witness]
        if sizes and (self._smallest is None or min(sizes) < self._smallest.example.size()):
            # Only the kernel can say whether a witness refutes its claim.
            found = refutations(conclude(self._setup, self._total, unfinished_jobs=1))
            self._smallest = min(
                found, key=lambda r: (r.example.ones, r.example.j, r.example.i), default=None
            )

    def _is_over(self, latest: Tally) -> bool:
        if any(seen.raised for seen in latest) and self._keeps_raising():
            return True
        may_be = self._fail_fast and any(s.witness or s.countermodel for s in latest)
        return may_be and conclude(self._setup, self._total, 1).status == kernel.FAILED

    def _keeps_raising(self) -> bool:
        is_shown = any(seen.witness and seen.claim == WELL_FORMED for seen in self._total)
        return is_shown and sum(seen.raised for seen in self._total) >= MAX_RAISED

    def _progress(self) -> Progress:
        paths, all_paths = sum(n.paths for n in self._total.levels.values()), self._setup.paths
        jobs = self._all_jobs if all_paths <= MAX_PATHS_TO_COUNT_JOBS else None
        phase = next(iter(self._phases.values()), "")
        return Progress(paths, all_paths, len(self._finished), jobs, phase, self._smallest)

    def _report(self, *, is_cut_short: bool) -> Report:
        self._total.differs.update(differences())
        see_loaded_modules()
        left = self._all_jobs - len(self._finished) if is_cut_short else 0
        found = conclude(self._setup, self._total, left, self._doubt)
        if left and self._keeps_raising():
            self._notes.append("The run was stopped early, because the rule kept raising errors.")
        notes = *self._notes, *notes_on_copies(self._options.rules), *found.notes
        return presented(replace(found, notes=notes, resumed=self._resumed))

    @cached_property
    def _all_jobs(self) -> int:
        return sum(1 for _ in plan.jobs(self._options))


def _gave_up(tally: Tally) -> bool:
    return any(seen.doubt and seen.method in PROVERS for seen in tally)
