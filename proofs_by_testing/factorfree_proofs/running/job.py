"""The unit of work."""

import gc
import pickle
from typing import Protocol

from factorfree import InvalidInput
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.proved.record import differences

OBJECTS_BETWEEN_COLLECTIONS = 1_000_000


class Job(Protocol):
    """Independent, deterministic and picklable: it gives the same tally wherever it runs."""

    @property
    def key(self) -> str: ...

    def run(self) -> Tally: ...


def packed(job: Job) -> bytes:
    """A rule that was typed in a notebook is in no module, so it travels whole where it can."""
    import cloudpickle

    try:
        return bytes(cloudpickle.dumps(job))
    except (pickle.PicklingError, TypeError):
        return pickle.dumps(job)


def perform_packed(job: bytes) -> Tally:
    try:
        unpacked = pickle.loads(job)
    except Exception as error:
        raise InvalidInput(
            f"a worker cannot load the rule ({type(error).__name__}: {error}); save it in a file "
            "and give 'FILE.py:NAME', or use one worker"
        ) from None
    tally = perform(unpacked)
    # A worker loads its own copy of the code, which only it can examine.
    tally.differs.update(differences())
    return tally


def perform(job: Job) -> Tally:
    """A tree is many small objects in no cycle, which the collector would scan over and over."""
    before = gc.get_threshold()
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    try:
        return job.run()
    finally:
        gc.set_threshold(*before)
