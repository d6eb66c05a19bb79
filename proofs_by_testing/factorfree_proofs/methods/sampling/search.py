"""Has Hypothesis draw the cases of a claim, and shrink one that fails."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from itertools import count, cycle
from random import Random
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, Protocol, TypeVar

from factorfree_proofs.walks import Choose

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

Case = TypeVar("Case")

BYTES = 64
"""Hypothesis mixes the constants of loaded modules into its draws, which would tie a run to its
worker. It collects no bytes this long, and no integer below 100, which `shrink` stays under."""
DRAWS_AT_A_TIME = 80
MAX_DRAWS_IN_VAIN = 1_000
"""After this many in a row, the claim is taken to have no more cases to give."""
MAX_TRIES = 2_000


class Drawn(NamedTuple, Generic[Case]):
    case: Case
    choices: list[int]


class Tried(NamedTuple):
    applies: bool
    fails: bool


class Space(Protocol[Case]):
    """The cases that a claim is sampled from."""

    def draw(self, choose: Choose) -> Case: ...

    def size(self, case: Case) -> tuple[Any, ...]: ...

    def shrink(self, failure: Drawn[Case], improves: Callable[[Case], bool]) -> None: ...


def draws(space: Space[Case], seed: int, name: str) -> Iterator[Drawn[Case]]:
    """An endless stream that depends on these arguments and the version of Hypothesis alone."""
    from hypothesis import strategies as st

    def from_bytes(data: bytes) -> Drawn[Case]:
        # A long walk uses up its bytes, and goes on at random.
        source, choices = cycle(data + Random(data).randbytes(2_000)), []

        def choose(options: int) -> int:
            choices.append(next(source) * options // 256)
            return choices[-1]

        return Drawn(space.draw(choose), choices)

    strategy = st.binary(min_size=BYTES, max_size=BYTES)
    for batch in count():
        drawn: list[bytes] = []
        _run(drawn.append, strategy, f"{seed} {name} {batch}")
        yield from map(from_bytes, drawn)


def search(
    space: Space[Case],
    stream: Iterable[Drawn[Case]],
    wanted: int,
    sample: Callable[[Case], Tried],
    fails: Callable[[Case], bool],
) -> None:
    """Give `sample` distinct cases until it has applied to as many as are wanted. Then shrink the
    smallest failure: `fails` sees every case that is tried, and so can keep the best."""
    seen, failures = set[Case](), []
    applied = in_vain = 0
    for drawn in stream:
        in_vain += 1
        if drawn.case not in seen:
            seen.add(drawn.case)
            tried = sample(drawn.case)
            if tried.applies:
                applied, in_vain = applied + 1, 0
            if tried.fails:
                failures.append(drawn)
        if applied >= wanted or in_vain >= MAX_DRAWS_IN_VAIN or len(seen) - applied > 50 * wanted:
            break
    if not failures:
        return
    first = min(failures, key=lambda failure: space.size(failure.case))
    smallest, asked = first.case, set[Case]()

    def improves(case: Case) -> bool:
        nonlocal smallest
        if case in asked or len(asked) >= MAX_TRIES or space.size(case) >= space.size(smallest):
            return False
        asked.add(case)
        if fails(case):
            smallest = case
        return smallest == case

    space.shrink(first, improves)


class _StillFails(Exception):
    pass


def shrink(
    build: Callable[[Choose], Case], failure: Drawn[Case], improves: Callable[[Case], bool]
) -> Case:
    """The smallest failure that Hypothesis reaches from the choices that build this one."""
    from hypothesis import strategies as st

    @st.composite
    def cases(draw: st.DrawFn) -> Case:
        # Hypothesis shrinks only what it drew, so one branch can draw nothing but the failure.
        # Its first step is to turn to the other branch, where the same choices are free to vary.
        if draw(st.booleans()):
            for choice in failure.choices:
                draw(st.integers(choice, choice))
            return failure.case
        return build(lambda options: draw(st.integers(0, options - 1)))

    found, errors = [failure.case], list[Exception]()

    def holds(case: Case) -> None:
        # No case is checked twice, so even an erratic rule is not flaky to Hypothesis.
        try:
            if not errors and improves(case):
                found.append(case)
        except Exception as error:
            # Hypothesis would take it for one more failure to shrink.
            errors.append(error)
        if case in found:
            raise _StillFails

    with suppress(_StillFails):
        _run(holds, cases(), "shrink")
    for error in errors:
        raise error
    return found[-1]


def _run(test: Callable[[Case], None], strategy: "SearchStrategy[Case]", seed: str) -> None:
    import hypothesis as hy

    settings = hy.settings(
        hy.settings.get_profile("default"),
        backend="hypothesis",
        max_examples=DRAWS_AT_A_TIME,
        database=None,
        deadline=None,
        phases=[hy.Phase.generate, hy.Phase.shrink],
        report_multiple_bugs=False,
        suppress_health_check=list(hy.HealthCheck),
        verbosity=hy.Verbosity.quiet,
    )
    # Hypothesis objects to a test that is defined inside a test, but only within one thread.
    with ThreadPoolExecutor(1) as thread:
        given = thread.submit(hy.given, strategy).result()
    with _no_litter():
        hy.seed(seed)(settings(given(lambda case: test(case))))()


@contextmanager
def _no_litter() -> Iterator[None]:
    """Hypothesis would otherwise leave a cache of constants in the user's folder."""
    from hypothesis.configuration import set_hypothesis_home_dir, storage_directory

    home: Any = storage_directory(intent_to_write=False)
    with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        set_hypothesis_home_dir(scratch)
        try:
            yield
        finally:
            # Older versions give the path itself.
            set_hypothesis_home_dir(getattr(home, "path", home))
