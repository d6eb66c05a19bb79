"""Runs jobs on this machine's cores."""

import multiprocessing
import os
import signal
import sys
import threading
import time
import traceback
from collections.abc import Generator, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager, suppress
from itertools import chain
from multiprocessing import connection
from multiprocessing.context import SpawnContext, SpawnProcess
from multiprocessing.queues import SimpleQueue
from pathlib import Path
from typing import Any

from factorfree import InvalidInput, Undecided
from factorfree_proofs.candidates.process import kill_all
from factorfree_proofs.methods.options import Job
from factorfree_proofs.running.audit import Done, Request
from factorfree_proofs.running.job import packed, perform, perform_packed

MAX_WORKERS = 1_024
MAX_ON_WINDOWS = 61
MAX_RESTARTS = 2
SECONDS_TO_SHUT_DOWN = 2
SECONDS_TO_LEAVE = 0.5
UNGUARDED = 86
"""The status of a worker that found itself running the script's own call of `verify`."""
CGROUP = Path("/sys/fs/cgroup")


def all_cores() -> int:
    """The cores that this process may use, within a container's quota."""
    cores = (
        len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    )
    for names in ["cpu.max"], ["cpu/cpu.cfs_quota_us", "cpu/cpu.cfs_period_us"]:
        # No quota is written "max" in the first form, and -1 in the second.
        with suppress(OSError, ValueError, ZeroDivisionError):
            quota, period = map(int, " ".join((CGROUP / n).read_text() for n in names).split())
            cores = min(cores, -(-quota // period)) if quota > 0 else cores
    return min(cores, MAX_WORKERS)


def leave_if_rerunning_a_script() -> None:
    """A new worker first imports the main script, under this name."""
    for frame, _ in traceback.walk_stack(None):
        if (frame.f_globals.get("__name__"), frame.f_code.co_name) == ("__mp_main__", "<module>"):
            os._exit(UNGUARDED)


def run_here(jobs: Iterator[Job], request: Request | None) -> Generator[Done, None, None]:
    for job in jobs:
        yield Done(job.key, perform(job), request.account_of(job) if request else None)


def run_in_pool(jobs: Iterator[Job], workers: int, request: bytes) -> Generator[Done, None, None]:
    """Yield each job's tally once. If a worker dies, a new pool takes up the unfinished jobs."""
    for _ in range(MAX_RESTARTS + 1):
        unfinished: dict[str, Job] = {}
        try:
            yield from _run_one_pool(jobs, workers, request, unfinished)
            return
        except BrokenProcessPool:
            jobs = chain(list(unfinished.values()), jobs)
    raise Undecided(f"a worker process died, in each of {MAX_RESTARTS + 1} attempts")


class _Queue(SimpleQueue[Any]):
    """Two threads may close it at once."""

    _closing = threading.Lock()

    def close(self) -> None:
        with self._closing:
            super().close()


class _Spawner(SpawnContext):
    """Keeps the processes and queues that it makes, since the caller may have others."""

    def __init__(self) -> None:
        self.workers: list[SpawnProcess] = []
        self._queues: list[_Queue] = []

    def SimpleQueue(self) -> _Queue:
        self._queues.append(queue := _Queue(ctx=self))
        return queue

    def close_queues(self) -> None:
        for queue in self._queues:
            queue.close()

    def Process(self, *arguments: Any, **keywords: Any) -> SpawnProcess:  # type: ignore[override]
        self.workers.append(worker := SpawnProcess(*arguments, **keywords))
        return worker


def _run_one_pool(
    jobs: Iterator[Job], workers: int, request: bytes, unfinished: dict[str, Job]
) -> Iterator[Done]:
    workers = min(workers, MAX_ON_WINDOWS) if sys.platform == "win32" else workers
    spawner = _Spawner()
    pool = ProcessPoolExecutor(workers, spawner, _start_worker)
    running: set[Future[Done]] = set()
    try:
        while True:
            while len(running) < 2 * workers and (job := next(jobs, None)):
                unfinished[job.key] = job
                with _interrupts_held(), _script_made_plain(), _start_method_kept():
                    running.add(pool.submit(perform_packed, packed(job), request))
            if not running:
                return
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                running.remove(future)
                del unfinished[(done := future.result()).key]
                yield done
    finally:
        started = [worker for worker in spawner.workers if worker.pid is not None]
        _stop(started if unfinished else [])
        # The pool would wait for ever for the rest of a result that a killed worker had begun.
        watch = threading.Timer(SECONDS_TO_SHUT_DOWN, spawner.close_queues)
        watch.daemon = True
        if unfinished:
            watch.start()
        pool.shutdown()
        watch.cancel()
        if unfinished:
            # Its thread would otherwise free the queues as Python exits, which draws a warning.
            watch.join()
        if any(worker.exitcode == UNGUARDED for worker in started):
            raise InvalidInput(
                "each worker runs your script again; put its work under "
                "`if __name__ == '__main__':`, or use one worker"
            ) from None


def _stop(workers: list[SpawnProcess]) -> None:
    """Each first has a moment in which to end the program that answers for its rule."""
    deadline = time.monotonic() + SECONDS_TO_LEAVE
    for worker in workers:
        worker.terminate()
    for worker in workers:
        connection.wait([worker.sentinel], max(deadline - time.monotonic(), 0))
        worker.kill()


@contextmanager
def _start_method_kept() -> Iterator[None]:
    """Spawning fixes the default start method, which the caller may yet want to choose."""
    was_open = multiprocessing.get_start_method(allow_none=True) is None
    try:
        yield
    finally:
        if was_open:
            multiprocessing.set_start_method(None, force=True)


@contextmanager
def _script_made_plain() -> Iterator[None]:
    """Spawning reads two names of the main script. One that came on standard input names a file
    that does not exist, and one that runs under a debugger has no `__spec__`."""
    names = vars(sys.modules["__main__"])
    before = {name: value for name, value in names.items() if name in ("__file__", "__spec__")}
    names.setdefault("__spec__", None)
    if not os.path.isfile(names.get("__file__") or ""):
        names.pop("__file__", None)
    try:
        yield
    finally:
        names.update(before)
        if "__spec__" not in before:
            names.pop("__spec__", None)


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """A new worker inherits the mask, so Ctrl-C cannot reach it even while it starts up."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, lambda *_: _leave())
    # What a user's rule prints must not land in the report.
    sys.stdout = sys.stderr
    threading.Thread(target=_leave_with_parent, daemon=True).start()


def _leave_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        _leave()


def _leave() -> None:
    try:
        kill_all()
    finally:
        os._exit(1)
