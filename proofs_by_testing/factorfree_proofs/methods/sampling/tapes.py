"""Streams of choices from Hypothesis, by its public interface alone."""

import hashlib
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import count

from factorfree_proofs.walks import Choose

TAPE_BYTES = 2_048
"""Hypothesis also draws the constants of loaded modules, which would tie a sample to its worker.
None of those is this long."""
TAPES_AT_A_TIME = 12


def choices(*name: object) -> Choose:
    """An endless stream that depends on its name, and on the version of Hypothesis, alone."""
    stream = _bytes(repr(name))
    return lambda options: (next(stream) if options <= 64 else _word(stream)) % options


def _word(stream: Iterator[int]) -> int:
    return next(stream) << 8 | next(stream)


def _bytes(name: str) -> Iterator[int]:
    for round_ in count():
        seed = int.from_bytes(hashlib.sha256(f"{name} {round_}".encode()).digest()[:8])
        # Hypothesis objects to a test inside a test, but only within one thread.
        with ThreadPoolExecutor(1) as thread:
            tapes = thread.submit(_draw_tapes, seed).result()
        for tape in tapes:
            yield from tape


def _draw_tapes(seed: int) -> list[bytes]:
    import hypothesis as hy
    from hypothesis import strategies as st

    tapes = []

    @hy.seed(seed)
    @hy.settings(
        hy.settings.get_profile("default"),
        max_examples=TAPES_AT_A_TIME,
        database=None,
        deadline=None,
        phases=[hy.Phase.generate],
        suppress_health_check=list(hy.HealthCheck),
        verbosity=hy.Verbosity.quiet,
    )
    @hy.given(st.binary(min_size=TAPE_BYTES, max_size=TAPE_BYTES))
    def keep(tape: bytes) -> None:
        tapes.append(tape)

    keep()
    # Its first tape is all zeros, which would give one path over and over.
    return [tape for tape in tapes if any(tape)] or tapes
