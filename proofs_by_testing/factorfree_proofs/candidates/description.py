"""What a run that resumes must find unchanged in a rule, besides the modules that are loaded."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from factorfree.diagnosis.pieces import attributes_of
from factorfree_proofs.candidates.loading import RuleSource
from factorfree_proofs.loaded.departures import changed_state, departures
from factorfree_proofs.loaded.places import PACKAGES, SCRIPT, is_in_a_file, top_of
from factorfree_proofs.loaded.plain import Plain, function_in, members_of, names_reached, source_of
from factorfree_proofs.loaded.sources import Scope
from factorfree_proofs.loaded.state import settings_of_rule
from factorfree_proofs.loaded.text import text_of
from factorfree_proofs.proved.fingerprints import digest

Description = dict[str, str]
"""A hash for each part, under words that name the part."""

_READ_AFRESH = "the modules that were read afresh"

_GREW_FROM: dict[str, Description] = {}
"""For a rule as a run left it, what it was when that run began."""


@contextmanager
def described(source: RuleSource) -> Iterator[Description]:
    """What a rule does to itself during a run, such as filling a cache, is no change of rule."""
    at_start = _GREW_FROM.get(_key(now := _description(source)), now)
    try:
        yield at_start
    finally:
        _GREW_FROM[_key(_description(source))] = at_start


def _key(description: Description) -> str:
    """A library is imported by the first reading alone."""
    return digest(description | {_READ_AFRESH: ""})


def changed_parts(before: Description, now: Description) -> list[str]:
    """What two fresh imports of one text leave may differ by a time, or by a cache on disk."""
    afresh = {*before.get(_READ_AFRESH, "").split()} & {*now.get(_READ_AFRESH, "").split()}
    left_out = (_READ_AFRESH, *(f"{module}." for module in afresh))
    return [n for n in before | now if before.get(n) != now.get(n) and not n.startswith(left_out)]


def compared_parts(source: RuleSource) -> Iterator[str]:
    """In words, what the description has that is not a file."""
    members = [member for kind in _without_file(source) for member in vars(kind).values()]
    if functions := list(filter(None, map(function_in, members))):
        form = "source text" if all(map(source_of, functions)) else "compiled code"
        yield f"the {form} of the rule's methods"
    if _has_own_attributes(source):
        yield "the rule's plain attributes"
    if scope_of((source,)).has_users_code:
        yield "the constants other than floats that your program had set in the rule's modules"


def users_classes(source: RuleSource) -> list[type]:
    kinds = () if source.instance is None else type(source.instance).__mro__
    others = (*PACKAGES, "builtins", "abc", "typing")
    return [kind for kind in kinds if top_of(kind.__module__) not in others]


def scope_of(rules: tuple[RuleSource, ...]) -> Scope:
    packages = {top_of(kind.__module__) for source in rules for kind in users_classes(source)}
    return Scope(any(r.file or not r.reloads for r in rules), frozenset(packages))


def packages_in_methods(rules: tuple[RuleSource, ...]) -> frozenset[str]:
    """A cluster's worker gets a script's rule without the script, and cannot read its imports."""
    every = (kind for source in rules for kind in users_classes(source))
    kinds = [kind for kind in every if kind.__module__ in SCRIPT or not is_in_a_file(kind)]
    return frozenset(map(top_of, names_reached(m for kind in kinds for m in vars(kind).values())))


def _description(source: RuleSource) -> Description:
    scope = scope_of((source,))
    if source.file and source.neighbours:
        return settings_of_rule(scope, ()) | {
            f"the file {source.file.name}": digest(source.code),
            _READ_AFRESH: " ".join(sorted(source.neighbours.loaded)),
        }
    parts: dict[str, object] = {}
    plain = Plain(source.instance, *users_classes(source))
    for kind in users_classes(source):
        if kind in _without_file(source):
            parts |= {f"{kind.__name__}.{n}": plain.of(m) for n, m in members_of(kind).items()}
            parts[f"the class {kind.__name__}"] = [base.__name__ for base in kind.__bases__]
        elif kind.__module__ in SCRIPT:
            text = text_of(script := sys.modules[kind.__module__])
            parts[Path(text.file).name] = text.digest, departures(script)
            # The script's own variables may be the caller's, such as a list of timings.
            held = changed_state(script, with_floats=False)
            parts |= {name: value for name, value in held.items() if "." in name}
    if _has_own_attributes(source):
        held = attributes_of(source.load())
        parts |= {f"the attribute {name}": plain.of(value) for name, value in held.items()}
    while names := sorted(plain.named.keys() - parts.keys()):
        parts |= {name: plain.of(plain.named[name]) for name in names}
    parts |= settings_of_rule(scope, plain.packages)
    return {name: digest(part) for name, part in sorted(parts.items())}


def _has_own_attributes(source: RuleSource) -> bool:
    """Otherwise they follow from its files."""
    return source.instance is not None and (not source.reloads or bool(_without_file(source)))


def _without_file(source: RuleSource) -> list[type]:
    return [kind for kind in users_classes(source) if not is_in_a_file(kind)]
