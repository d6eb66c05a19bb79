"""Runs jobs on a Dask cluster."""

from collections.abc import Generator, Iterator
from concurrent.futures import CancelledError
from itertools import islice
from typing import Any

from factorfree import InvalidInput, Undecided
from factorfree.arguments import describe
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.running.identity import code_identity
from factorfree_proofs.running.job import Job

CONNECT_SECONDS = 10
WAIT_FOR_WORKER_SECONDS = 60
JOBS_IN_FLIGHT = 4_096


def run_on_cluster(jobs: Iterator[Job], address: str) -> Generator[tuple[str, Tally], None, None]:
    distributed = _import_distributed()
    try:
        client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (ValueError, TypeError) as error:
        raise InvalidInput(f"{describe(address)} is not a scheduler address: {error}") from None
    except OSError:
        raise Undecided(f"no Dask scheduler answered at {describe(address)}") from None

    def submit(job: Job) -> Any:
        return client.submit(run_if_same_code, job, code_identity(), pure=False)

    with client:
        try:
            _refuse_other_versions(client)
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


def _refuse_other_versions(client: Any) -> None:
    try:
        client.wait_for_workers(1, timeout=WAIT_FOR_WORKER_SECONDS)
    except TimeoutError:
        raise Undecided(f"no Dask worker joined in {WAIT_FOR_WORKER_SECONDS} seconds") from None
    for worker, identity in client.run(code_identity, on_error="return").items():
        if identity != code_identity():
            found = identity if isinstance(identity, str) else "missing or unusable"
            raise _mismatch(f"the Dask worker {worker}", found, code_identity())


def run_if_same_code(job: Job, expected: str) -> tuple[str, Tally]:
    """Workers can join at any time, so each job checks again."""
    if code_identity() != expected:
        raise _mismatch("a Dask worker", code_identity(), expected)
    return job.key, job.run()


def _mismatch(worker: str, found: str, expected: str) -> InvalidInput:
    return InvalidInput(f"factorfree on {worker} is {found}, but here it is {expected}")
