"""Keeps a run to one version of the code, whichever processes share its work.

Each process gives an account of a job: the sources that it had loaded, and the rule's answers at a
few of the job's paths. The caller holds every account against its own code.
"""

import warnings
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple
from uuid import UUID, uuid4

from factorfree import MarkedPath, Rule
from factorfree.arguments import abridge
from factorfree.construction.overrides import is_shipped
from factorfree_proofs.candidates.description import packages_in_methods, scope_of
from factorfree_proofs.candidates.loading import RuleSource
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.loaded.sources import (
    Scope,
    Sources,
    as_they_would_load,
    loaded_sources,
    see_loaded_modules,
    texts,
    unlike,
)
from factorfree_proofs.loaded.state import State
from factorfree_proofs.methods.options import Job
from factorfree_proofs.running.answers import Answers, answers, first_other_answer


class Account(NamedTuple):
    sources: Sources
    answers: Answers
    state: State | None = None
    """Only a worker gives it."""


class Done(NamedTuple):
    key: str
    tally: Tally
    account: Account | None = None
    """None if the job ran in the caller's process, and is not to be stored."""


class StateStaysHere(Exception):
    """A worker began with other state than the caller. That may be a setting or a mere cache, so
    the run neither trusts the worker nor stops."""


class Doubt(NamedTuple):
    note: str
    is_final: bool = True
    """If not, the run goes on to look for counterexamples."""


@dataclass(frozen=True)
class Request:
    """What an account must cover. It travels with each job."""

    rules: tuple[RuleSource, ...]
    """Those that must answer. A shipped rule is settled by its files."""
    scope: Scope
    in_methods: frozenset[str]
    examined: frozenset[str] | None = None
    run: UUID = field(default_factory=uuid4)

    def loaded_rules(self) -> list[Rule]:
        return [source.load() for source in self.rules]

    @cached_property
    def workers_state(self) -> State:
        """Each worker has its own copy of the request, and keeps it for the whole run."""
        self.loaded_rules()
        return State(self.scope, self.in_methods)

    def account_of(self, job: Job) -> Account:
        said = answers(self.loaded_rules(), job.questions()) if self.rules else {}
        return Account(loaded_sources(self.scope, self.examined), said)


class Audit:
    def __init__(self, rules: tuple[RuleSource, ...], unproved: set[str]) -> None:
        """`unproved` has the names at which the caller's code is not the code that was proved."""
        users = tuple(source for source in rules if not is_shipped(source.load()))
        request = Request(users, scope_of(rules), packages_in_methods(users))
        self.sources, self.unproved = loaded_sources(request.scope), unproved
        patched = frozenset(name for name, source in self.sources.items() if source.patch)
        self.request = replace(request, examined=patched)
        self._state = State(request.scope, request.in_methods)

    def look_again(self) -> None:
        """The rule may have imported more as it answered."""
        self.sources |= loaded_sources(self.request.scope, self.request.examined)
        self._state.look_again()

    def doubt(self, account: Account, tally: Tally) -> Doubt | None:
        """Why a worker's result may be about other code than the caller's."""
        rules = self.request.rules
        path = first_other_answer(self.request.loaded_rules(), account.answers)
        self.look_again()
        kept = self._kept_only_there(account)
        # Only an import could show what a decorator leaves, so those go by their text here.
        on_disk = {n: s._replace(patch=kept[n].patch) for n, s in as_they_would_load(kept).items()}
        names = unlike(on_disk | self.sources, account.sources)
        if names := names or sorted(self.unproved - tally.differs):
            where = abridge(", ".join(names), 200)
            return Doubt(
                f"A worker's code differs from the caller's, at {where}, so the run was stopped. "
                "To check the code just as it is loaded, use one worker."
            )
        self.sources = account.sources | self.sources
        if account.state and (names := self._state.unlike(account.state)):
            raise StateStaysHere(
                f"This run used one process, because a worker had another value in "
                f"{abridge(', '.join(names), 200)}. What you have set in a module here does not "
                "reach a worker, and a cluster's worker keeps what an earlier run has set there."
            )
        if names := sorted(name for name, source in kept.items() if source.patch):
            raise StateStaysHere(
                f"This run used one process, because a worker had loaded "
                f"{abridge(', '.join(names), 200)} before the run, and a patch there could not be "
                "ruled out. To use the cluster, start its workers again."
            )
        if path is None:
            return None
        note = (
            f"At {named(path)}, the rule gave other answers in a worker than in the caller, so no "
            "claim is reported to hold. To check the rule just as it is loaded, use one worker."
        )
        # Every process ran a named file from the same text, so a failure in any of them counts.
        return Doubt(note, is_final=not all(source.is_named_by_file for source in rules))

    def _kept_only_there(self, account: Account) -> Sources:
        """A cluster's worker may have kept a module that the rule has not yet imported here."""
        names = account.state.ready_for_rule() - self.sources.keys() if account.state else set()
        return {name: source for name, source in account.sources.items() if name in names}


def notes_on_edits(rules: tuple[RuleSource, ...]) -> list[str]:
    see_loaded_modules()
    if not (files := sorted({t.file for _, t in texts(scope_of(rules)).values() if t.is_edited()})):
        return []
    return [
        f"This run checked the code as it was loaded, and not the later edits to "
        f"{abridge(', '.join(files), 300)}. To check those, start Python again."
    ]


def notes_on_copies(rules: tuple[RuleSource, ...]) -> Iterator[str]:
    for neighbours in filter(None, (source.neighbours for source in rules)):
        if names := neighbours.doubled():
            note = (
                f"This run had its own copy of {abridge(', '.join(names), 200)}, so nothing that "
                "you set in yours reached the rule. To check yours, pass the rule as an object."
            )
            if neighbours.leaves_out_a_patch():
                # A test that passes shows no report.
                warnings.warn(note, stacklevel=1)
            yield note
        if names := neighbours.not_afresh:
            yield (
                f"This run could not load {abridge(', '.join(names), 200)} anew, because of "
                "compiled or installed code, so any data and settings from before are still there. "
                "To drop them, start Python again."
            )


def named(path: MarkedPath) -> str:
    shown = f"the path {path.abridged()}" if path.steps else "the empty path"
    return f"{shown} of (j,i) = {path.pattern}"
