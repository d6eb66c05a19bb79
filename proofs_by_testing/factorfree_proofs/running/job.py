"""The unit of work."""

from typing import Protocol

from factorfree_proofs.findings.tally import Tally


class Job(Protocol):
    """Independent, deterministic and picklable: it gives the same tally wherever it runs."""

    @property
    def key(self) -> str: ...

    def run(self) -> Tally: ...
