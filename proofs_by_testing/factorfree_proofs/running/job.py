"""The unit of work, and how it travels to a worker."""

import gc
import pickle
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from functools import lru_cache
from typing import Any, NamedTuple
from uuid import UUID, uuid4

from factorfree import InvalidInput
from factorfree.arguments import abridge
from factorfree_proofs.candidates.loading import RuleSource
from factorfree_proofs.claims import construction, pieces
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.loaded.comparison import OtherCode, loaded_code, modules_unlike
from factorfree_proofs.methods import cases
from factorfree_proofs.methods.options import Job
from factorfree_proofs.proved.record import differences

OBJECTS_BETWEEN_COLLECTIONS = 1_000_000


class _Caller(NamedTuple):
    """The code that a run is about, as digests of what its caller has loaded."""

    run: UUID
    modules: dict[str, str]
    rules: list[tuple[RuleSource, str]]


def callers_code(rules: Iterable[RuleSource]) -> bytes:
    """Goes with each job, so that no worker answers for other code."""
    return packed(_Caller(uuid4(), loaded_code(), [(r, r.digest_as_loaded()) for r in rules]))


def packed(value: object) -> bytes:
    """A rule that was typed in a notebook is in no module, so it travels whole where it can."""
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
            f"the rule {source.name} cannot be pickled ({error}); use one worker and no checkpoint"
        ) from None


@contextmanager
def neighbours_importable(rules: Iterable[RuleSource]) -> Iterator[None]:
    with ExitStack() as stack:
        for source in rules:
            stack.enter_context(source.neighbours_importable())
        yield


def perform_packed(job: bytes, caller: bytes) -> Tally:
    with neighbours_importable(_rules_if_same_code(caller)):
        tally = perform(_unpacked(job))
    # A rule may patch the worker's copy of the code as it runs.
    tally.differs.update(differences())
    return tally


def _unpacked(data: bytes) -> Any:
    try:
        return pickle.loads(data)
    except Exception as error:
        raise InvalidInput(
            f"a worker cannot load the rule ({type(error).__name__}: {error}); save it in a file "
            "and give 'FILE.py:NAME', or use one worker"
        ) from None


@lru_cache(maxsize=8)
def _rules_if_same_code(packed_caller: bytes) -> list[RuleSource]:
    caller: _Caller = _unpacked(packed_caller)
    rules = [source for source, _ in caller.rules]
    with neighbours_importable(rules):
        unlike = [
            f"the rule {r.name}" for r, digest in caller.rules if r.digest_as_loaded() != digest
        ]
    if unlike := modules_unlike(caller.modules) + unlike:
        raise OtherCode(
            f"A worker's code differs from the caller's, at {abridge(', '.join(unlike), 200)}, so "
            "the run was stopped. To check the code just as it is loaded, use one worker."
        )
    return rules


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
