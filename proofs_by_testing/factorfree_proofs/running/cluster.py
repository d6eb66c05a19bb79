"""Runs jobs on a Dask cluster."""

from collections.abc import Generator, Iterator
from concurrent.futures import CancelledError
from itertools import islice
from typing import Any

from factorfree import InvalidInput, Undecided
from factorfree.arguments import describe
from factorfree_proofs.findings.report import Method
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.running.identity import identity
from factorfree_proofs.running.job import Job, perform

CONNECT_SECONDS = 10
WAIT_FOR_WORKER_SECONDS = 60
JOBS_IN_FLIGHT = 4_096


def run_on_cluster(
    jobs: Iterator[Job], address: str, methods: tuple[Method, ...]
) -> Generator[tuple[str, Tally], None, None]:
    distributed = _import_distributed()
    try:
        client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (ValueError, TypeError) as error:
        raise InvalidInput(f"{describe(address)} is not a scheduler address: {error}") from None
    except OSError:
        raise Undecided(f"no Dask scheduler answered at {describe(address)}") from None

    def submit(job: Job) -> Any:
        return client.submit(run_if_same_code, job, methods, identity(methods), pure=False)

    with client:
        try:
            _refuse_other_versions(client, methods)
            running = distributed.as_completed(
                [submit(job) for job in islice(jobs, JOBS_IN_FLIGHT)], loop=client.loop
            )
            for future in running:
                yield future.result()
                running.update([submit(job) for job in islice(jobs, 1)])
        except distributed.KilledWorker:
            raise Undecided("one job killed every Dask worker that took it") from None
        except (OSError, CancelledError, distributed.client.ClosedClientError):
            raise Undecided(f"lost the Dask scheduler at {describe(address)}") from None


def _import_distributed() -> Any:
    try:
        import distributed
    except ImportError:
        raise InvalidInput("a scheduler needs Dask: install factorfree's cluster extra") from None
    return distributed


def _refuse_other_versions(client: Any, methods: tuple[Method, ...]) -> None:
    try:
        client.wait_for_workers(1, timeout=WAIT_FOR_WORKER_SECONDS)
    except TimeoutError:
        raise Undecided(f"no Dask worker joined in {WAIT_FOR_WORKER_SECONDS} seconds") from None
    for worker, theirs in client.run(identity, methods, on_error="return").items():
        if theirs != identity(methods):
            found = theirs if isinstance(theirs, str) else "missing or unusable"
            raise _mismatch(f"the Dask worker {worker}", found, identity(methods))


def run_if_same_code(job: Job, methods: tuple[Method, ...], expected: str) -> tuple[str, Tally]:
    """Workers can join at any time, so each job checks again."""
    if identity(methods) != expected:
        raise _mismatch("a Dask worker", identity(methods), expected)
    return job.key, perform(job)


def _mismatch(worker: str, found: str, expected: str) -> InvalidInput:
    return InvalidInput(f"factorfree on {worker} is {found}, but here it is {expected}")
