"""Runs jobs on a Dask cluster, and never waits on it without a bound."""

import asyncio
import logging
import queue
import sys
import threading
import time
import warnings
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import CancelledError, Future, wait
from contextlib import contextmanager, suppress
from itertools import islice
from typing import Any, TypeVar

from factorfree import InvalidInput, Undecided
from factorfree.arguments import describe
from factorfree.system.libraries import require_library
from factorfree_proofs.findings.results import Method
from factorfree_proofs.methods.options import Job
from factorfree_proofs.running.addresses import require_scheduler_at
from factorfree_proofs.running.audit import Done
from factorfree_proofs.running.identity import identity
from factorfree_proofs.running.job import packed, perform_packed

CONNECT_SECONDS = 10
ANSWER_SECONDS = 30
WAIT_FOR_WORKER_SECONDS = 60
POLL_SECONDS = 1.0
JOBS_IN_FLIGHT = 4_096
PYTHON = f"{sys.version_info.major}.{sys.version_info.minor}"

_Value = TypeVar("_Value")


def run_on_cluster(
    jobs: Iterator[Job], address: str, methods: tuple[Method, ...], request: bytes
) -> Generator[Done, None, None]:
    require_library("a Dask scheduler", "distributed")
    import distributed

    finished: queue.SimpleQueue[Any] = queue.SimpleQueue()
    running: set[Any] = set()

    def submit(count: int) -> None:
        for job in islice(jobs, count):
            arguments = packed(job), request, methods, identity(methods)
            future = client.submit(run_if_same_versions, *arguments, pure=False)
            running.add(future)
            future.add_done_callback(finished.put)

    with _hushed(), _connected(distributed, address) as client:
        try:
            _refuse_other_versions(distributed, client, methods)
            submit(JOBS_IN_FLIGHT)
            while running:
                future = _while_there_are_workers(client, finished.get)
                running.remove(future)
                # A result that was lost with its worker is computed again.
                yield _while_there_are_workers(client, future.result)
                submit(1)
        except distributed.KilledWorker:
            raise Undecided("one job killed every Dask worker that took it") from None
        except TimeoutError:
            raise Undecided(f"the Dask cluster at {describe(address)} stopped answering") from None
        except (InvalidInput, Undecided):
            raise
        except Exception as error:
            # Dask has many ways to say that its client is closed.
            if client.status == "running" and not isinstance(error, OSError | CancelledError):
                raise
            raise Undecided(f"lost the Dask scheduler at {describe(address)}") from None
        finally:
            finished.put(None)


@contextmanager
def _hushed() -> Iterator[None]:
    """Dask logs tracebacks for the very faults that are reported here in one line."""
    loggers = [logging.getLogger(name) for name in ("distributed", "distributed.client", "tornado")]
    levels = [logger.level for logger in loggers]
    for logger in loggers:
        logger.setLevel(logging.CRITICAL + 1)
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="distributed")
            yield
    finally:
        for logger, level in zip(loggers, levels, strict=True):
            logger.setLevel(level)


def _started(ask: Callable[[], _Value]) -> Future[_Value]:
    """Few of Dask's calls take a time-out, and a frozen scheduler would hold them for ever."""
    answer: Future[_Value] = Future()

    def attempt() -> None:
        try:
            answer.set_result(ask())
        except BaseException as error:
            answer.set_exception(error)

    threading.Thread(target=attempt, daemon=True).start()
    return answer


def _in_time(ask: Callable[[], _Value]) -> _Value:
    return _started(ask).result(ANSWER_SECONDS)


@contextmanager
def _connected(distributed: Any, address: str) -> Iterator[Any]:
    require_scheduler_at(address, CONNECT_SECONDS)
    try:
        # A client that fails to start cannot be closed quietly, so ask first without one.
        kind, versions = _in_time(lambda: asyncio.run(_introductions(distributed, address)))
        if kind == "Worker":
            raise InvalidInput(f"{describe(address)} is a Dask worker, and not the scheduler")
        _require_same_platform(distributed, "the Dask scheduler", versions)
        client = _in_time(
            lambda: distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        )
    except InvalidInput:
        raise
    except Exception as error:
        cause = f"{type(error).__name__}: {str(error)[:200]}"
        raise Undecided(f"no Dask scheduler answered at {describe(address)} ({cause})") from None
    try:
        yield client
    finally:
        with suppress(Exception):
            _in_time(lambda: client.close(timeout=2))


async def _introductions(distributed: Any, address: str) -> tuple[str, dict[str, Any]]:
    security = distributed.Security().get_connection_args("client")
    async with distributed.rpc(address, timeout=CONNECT_SECONDS, connection_args=security) as peer:
        return (await peer.identity())["type"], await peer.versions()


def _while_there_are_workers(client: Any, ask: Callable[[], _Value]) -> _Value:
    answer = _started(ask)
    while not wait([answer], POLL_SECONDS).done:
        _await_a_worker(client, "all the Dask workers left, and none joined")
    return answer.result()


def _await_a_worker(client: Any, complaint: str) -> None:
    deadline = time.monotonic() + WAIT_FOR_WORKER_SECONDS
    while not _in_time(client.nthreads):
        if time.monotonic() > deadline:
            raise Undecided(f"{complaint} in {WAIT_FOR_WORKER_SECONDS} seconds")
        time.sleep(POLL_SECONDS / 5)


def _require_same_platform(distributed: Any, who: str, versions: dict[str, Any]) -> None:
    """Where Python or Dask differs, no other answer can be relied on."""
    packages = versions.get("packages", {})
    for name, theirs, ours in (
        ("Python", ".".join(str(packages.get("python")).split(".")[:2]), PYTHON),
        ("Dask", packages.get("distributed"), distributed.__version__),
    ):
        if theirs != ours:
            raise InvalidInput(f"{who} has {name} {theirs}, but here it is {ours}")


def _refuse_other_versions(distributed: Any, client: Any, methods: tuple[Method, ...]) -> None:
    try:
        _in_time(lambda: client.run_on_scheduler(identity, methods))
    except (ImportError, AttributeError, TypeError) as error:
        problem = f"factorfree on the Dask scheduler is missing or unusable ({error})"
        raise InvalidInput(f"{problem}; install this version there too") from None
    _await_a_worker(client, "no Dask worker joined")
    for worker, versions in _in_time(client.get_versions)["workers"].items():
        _require_same_platform(distributed, f"the Dask worker {worker}", versions)
    identities = _in_time(lambda: client.run(identity, methods, on_error="return"))
    for worker, theirs in identities.items():
        if theirs != identity(methods):
            found = theirs if isinstance(theirs, str) else "missing or unusable"
            raise _mismatch(f"the Dask worker {worker}", found, identity(methods))


def run_if_same_versions(
    job: bytes, request: bytes, methods: tuple[Method, ...], expected: str
) -> Done:
    """Workers can join at any time, so each job checks again."""
    if identity(methods) != expected:
        raise _mismatch("a Dask worker", identity(methods), expected)
    return perform_packed(job, request, is_last=True)


def _mismatch(worker: str, found: str, expected: str) -> InvalidInput:
    return InvalidInput(f"factorfree on {worker} is {found}, but here it is {expected}")
