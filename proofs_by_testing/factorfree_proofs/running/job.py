"""The unit of work, and how it travels to a worker."""

import gc
import pickle
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from functools import lru_cache
from typing import Any

from factorfree import InvalidInput
from factorfree.system.libraries import require_library
from factorfree_proofs.candidates.loading import RuleSource
from factorfree_proofs.candidates.program import started_anew
from factorfree_proofs.claims import construction, pieces
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.methods import cases
from factorfree_proofs.methods.options import Job
from factorfree_proofs.proved.record import differences
from factorfree_proofs.running.audit import Done, Request

OBJECTS_BETWEEN_COLLECTIONS = 1_000_000


def packed(value: object) -> bytes:
    """A rule that was typed in a notebook is in no module, so it travels whole where it can."""
    require_library("a run in several processes", "cloudpickle")
    import cloudpickle

    try:
        return bytes(cloudpickle.dumps(value))
    except (pickle.PicklingError, TypeError):
        return pickle.dumps(value)


def require_packable(source: RuleSource) -> None:
    try:
        packed(source)
    except (pickle.PicklingError, AttributeError, TypeError) as error:
        raise InvalidInput(
            f"the rule {source.name} cannot be pickled ({error}); use one worker"
        ) from None


@contextmanager
def neighbours_importable(rules: Iterable[RuleSource]) -> Iterator[None]:
    with ExitStack() as stack:
        for source in rules:
            stack.enter_context(source.neighbours_importable())
        yield


def perform_packed(packed_job: bytes, packed_request: bytes, *, is_last: bool = False) -> Done:
    """A worker that outlives the run takes each job for its last, and so ends any program."""
    request = _request_in(packed_request)
    rules = (source.load() for source in request.rules if is_last)
    with neighbours_importable(request.rules), started_anew(rules):
        job: Job = _unpacked(packed_job)
        state = request.workers_state
        tally = perform(job)
        # A rule may patch the worker's copy of the code as it runs.
        tally.differs.update(differences())
        account = request.account_of(job)
        state.look_again()
        return Done(job.key, tally, account._replace(state=state))


def _unpacked(data: bytes) -> Any:
    try:
        return pickle.loads(data)
    except Exception as error:
        raise InvalidInput(
            f"a worker cannot load the rule ({type(error).__name__}: {error}); save it in a file "
            "and give 'FILE.py:NAME', or use one worker"
        ) from None


@lru_cache(maxsize=8)
def _request_in(data: bytes) -> Request:
    request: Request = _unpacked(data)
    return request


def _forget_readings() -> None:
    """What was kept for an earlier job may have come from code that has since been patched."""
    for module in construction, pieces, cases:
        for value in vars(module).values():
            if hasattr(value, "cache_clear"):
                value.cache_clear()


def perform(job: Job) -> Tally:
    """A tree is many small objects in no cycle, which the collector would scan over and over."""
    _forget_readings()
    before = gc.get_threshold()
    if before[0] == OBJECTS_BETWEEN_COLLECTIONS:
        # A run in another thread has set it, and will put it back.
        return job.run()
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    try:
        return job.run()
    finally:
        gc.set_threshold(*before)
