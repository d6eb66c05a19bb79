"""What a prover said."""

from typing import NamedTuple


class Answer(NamedTuple):
    """Just one of these is given. `Observation` says what each means."""

    proof: str | None = None
    countermodel: str | None = None
    doubt: str | None = None
