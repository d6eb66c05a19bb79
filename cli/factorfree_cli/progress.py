"""A verification run's progress, on standard error."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

from rich.console import Console
from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

from factorfree.arguments import counted
from factorfree_proofs import verification
from factorfree_proofs.reports.diagnosis import Refutation
from factorfree_proofs.reports.text import so_far

LONG_RUN_PATHS = 2_000_000
SECONDS_BETWEEN_LOG_LINES = 60


class Meter:
    """On a terminal, the smallest counterexample so far, and a live bar beneath it. Elsewhere, and
    for long runs only, a line now and then."""

    def __init__(self, bar: Progress) -> None:
        self._bar = bar
        self._task = bar.add_task("starting", total=None)
        self._paths: int | None = None
        self._paths_at_start = 0
        self._shown: Refutation | None = None
        self._last_line = self._start = time.monotonic()

    def __call__(self, progress: verification.Progress) -> None:
        now, is_long = time.monotonic(), progress.all_paths >= LONG_RUN_PATHS
        if self._paths is None:
            self._paths = progress.paths
            if is_long:
                self._say(f"Checking {progress.all_paths:,} marked paths.")
            if progress.jobs:
                done = counted(progress.jobs, "job"), counted(progress.paths, "path")
                self._say(f"Resuming after {' and '.join(done)}.")
        if progress.smallest and progress.smallest != self._shown and not self._bar.disable:
            self._shown = progress.smallest
            self._say(so_far(progress.smallest))
        before, self._paths = self._paths, progress.paths
        status = describe_phase(progress)
        if before == progress.paths:
            # The other methods run before the large levels, and must not count against the rate.
            self._start, self._paths_at_start = now, progress.paths
        elif is_long:
            walked = progress.paths - self._paths_at_start
            status += f"; {describe_rate(progress, walked / max(now - self._start, 1e-6))}"
        step, total = progress[:2] if is_long else progress[2:4]
        self._bar.update(self._task, description=status, completed=step, total=total)
        if is_long and self._bar.disable and now - self._last_line >= SECONDS_BETWEEN_LOG_LINES:
            self._last_line = now
            self._say(status)

    def _say(self, line: str) -> None:
        self._bar.console.out(line, highlight=False)


def describe_phase(progress: verification.Progress) -> str:
    done = (
        f"{progress.jobs:,}/{progress.all_jobs:,} jobs"
        if progress.all_jobs
        else f"{progress.all_paths:,} paths in all"
    )
    return f"{progress.phase or 'starting'}, {done}"


def describe_rate(progress: verification.Progress, rate: float) -> str:
    left = timedelta(seconds=round((progress.all_paths - progress.paths) / rate))
    return f"{progress.paths:,}/{progress.all_paths:,} paths, {rate:,.0f}/s, {left} left"


@contextmanager
def meter() -> Iterator[Meter]:
    bar = Progress(
        TimeElapsedColumn(),
        BarColumn(bar_width=None),
        TextColumn("{task.description}"),
        console=Console(stderr=True),
        transient=True,
        disable=not sys.stderr.isatty(),
        redirect_stdout=False,
        refresh_per_second=4,
    )
    try:
        if not bar.disable:
            bar.start()
        yield Meter(bar)
    finally:
        if not bar.disable:
            bar.stop()
