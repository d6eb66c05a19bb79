"""The unit of work."""

import gc
from typing import Protocol

from factorfree_proofs.findings.tally import Tally

OBJECTS_BETWEEN_COLLECTIONS = 1_000_000


class Job(Protocol):
    """Independent, deterministic and picklable: it gives the same tally wherever it runs."""

    @property
    def key(self) -> str: ...

    def run(self) -> Tally: ...


def perform(job: Job) -> Tally:
    """A tree is many small objects in no cycle, which the collector would scan over and over."""
    before = gc.get_threshold()
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    try:
        return job.run()
    finally:
        gc.set_threshold(*before)
