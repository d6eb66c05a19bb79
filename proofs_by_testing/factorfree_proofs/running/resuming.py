"""Takes over a checkpoint's results, if the code that is here would have found them too."""

import hashlib
import warnings
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path

from factorfree import InvalidInput, MarkedPath
from factorfree.arguments import abridge, counted
from factorfree_proofs.candidates.description import changed_parts, compared_parts, described
from factorfree_proofs.candidates.program import Program, command_of
from factorfree_proofs.candidates.program_files import WRITTEN, hashes_of, names_only_a_tool
from factorfree_proofs.findings.results import Setup
from factorfree_proofs.loaded.places import Place, place_of
from factorfree_proofs.loaded.sources import Sources, as_they_would_load, unlike
from factorfree_proofs.methods.options import Options
from factorfree_proofs.running.answers import first_other_answer
from factorfree_proofs.running.audit import Audit, named
from factorfree_proofs.running.checkpoint import Checkpoint, opened_for
from factorfree_proofs.running.identity import identity

_OPTIONS, _UNPROVED = "the options", "the code that was proved"


@contextmanager
def resumed(
    file: Path, options: Options, setup: Setup, jobs: int, audit: Audit
) -> Iterator[tuple[Checkpoint, str]]:
    """Yields the checkpoint, and what was compared. A new file is made if there is none."""
    with ExitStack() as stack:
        chosen = repr(([source.name for source in options.rules], replace(options, rules=())))
        facts = {_OPTIONS: hashlib.sha256(chosen.encode()).hexdigest()}
        hashes: dict[Path, str] = {}
        for source in options.rules:
            facts |= stack.enter_context(described(source))
            if isinstance(rule := source.load(), Program):
                hashes |= hashes_of(rule, options.patterns[0])
        facts |= {_fact_for(named): hashed for named, hashed in hashes.items()}
        facts[_UNPROVED] = " ".join(sorted(audit.unproved))
        store = stack.enter_context(opened_for(file, identity(options.methods), facts, setup, jobs))
        stored = store.facts()
        # An error log, say, is written only by the run that makes it.
        facts |= {name: WRITTEN for name in stored if stored[name] == WRITTEN}
        _require_same_facts(file, stored, facts)
        inputs = [named for named in hashes if facts[_fact_for(named)] != WRITTEN]
        _require_programs_files(file, store, options, inputs)
        questions, other = _answers_compared(store, audit)
        audit.look_again()
        sources = _require_same_sources(file, store, audit)
        if other is not None:
            raise InvalidInput(
                f"the checkpoint {file} may be from a run with other options or rules: the rule's "
                f"answers at {named(other)} are not those that it gave then. Something that it "
                "reads has changed, or its answers depend on earlier calls"
            )
        yield store, _compared(options, sources, inputs, questions)


def _fact_for(named: Path) -> str:
    return f"the program's file {named}"


def _require_same_facts(file: Path, stored: dict[str, str], facts: dict[str, str]) -> None:
    if stored.get(_OPTIONS) != facts[_OPTIONS]:
        raise InvalidInput(f"the checkpoint {file} is from a run with other options or rules")
    changed = changed_parts(stored, facts)
    if changed == [_UNPROVED]:
        names = {*stored.get(_UNPROVED, "").split()} ^ {*facts[_UNPROVED].split()}
        raise _other_factorfree(file, sorted(names))
    if changed:
        raise _other_rule(file, changed)


def _require_programs_files(
    file: Path, store: Checkpoint, options: Options, inputs: list[Path]
) -> None:
    for rule in (source.load() for source in options.rules):
        if isinstance(rule, Program) and names_only_a_tool(rule, inputs):
            problem = (
                f"the checkpoint {file} cannot be resumed: `{command_of(rule)}` seems to name only "
                "an installed tool, so a change to your program would go unseen. Add a file of "
                "your program to the command"
            )
            if next(store.answers(), None) is not None:
                raise InvalidInput(problem)
            warnings.warn(problem, stacklevel=1)


def _require_same_sources(file: Path, store: Checkpoint, audit: Audit) -> Sources:
    """Two runs that share a checkpoint may have stored two versions of one module."""
    rows = store.sources()
    stored = dict(rows)
    here = as_they_would_load({n: s for n, s in rows if n not in audit.sources}) | audit.sources
    changed = sorted({name for name, source in rows if unlike({name: source}, here)})
    if own := [n for n in changed if place_of(n, stored[n].file) is Place.FACTORFREE]:
        raise _other_factorfree(file, own)
    if changed:
        raise _other_rule(file, [stored[n].file or f"the version of {n}" for n in changed])
    audit.sources = here
    return stored


def _answers_compared(store: Checkpoint, audit: Audit) -> tuple[int, MarkedPath | None]:
    """How many questions got the same answers, and the first path that got others."""
    rules, questions = audit.request.loaded_rules(), 0
    for earlier in store.answers():
        if (path := first_other_answer(rules, earlier)) is not None:
            return questions, path
        questions += len(earlier)
    return questions, None


def _other_factorfree(file: Path, names: list[str]) -> InvalidInput:
    return InvalidInput(
        f"the checkpoint {file} is from other code: factorfree has changed at "
        f"{abridge(', '.join(names), 200)}; `factorfree report` still reads it"
    )


def _other_rule(file: Path, parts: list[str]) -> InvalidInput:
    return InvalidInput(
        f"the checkpoint {file} is from a run with other options or rules: there is a change in "
        f"{abridge(', '.join(parts), 300)}"
    )


def _compared(options: Options, sources: Sources, inputs: list[Path], questions: int) -> str:
    files = sum(bool(source.file) for source in sources.values())
    parts = ["the options", counted(files + sum(r.is_named_by_file for r in options.rules), "file")]
    if packages := len(sources) - files:
        parts.append(f"the versions of {counted(packages, 'installed package')}")
    parts += [part for source in options.rules for part in compared_parts(source)]
    if names := ", ".join(file.name for file in inputs):
        parts.append(f"the files that the program's command names ({names})")
    if not questions:
        return f"It first compared {', '.join(parts[:-1])} and {parts[-1]}."
    return (
        f"It first compared {', '.join(parts)} and the rule's answers at "
        f"{counted(questions, 'path')}. A change in other data would show only in those answers."
    )
