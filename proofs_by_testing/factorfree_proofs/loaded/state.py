"""The values in a user's modules that are no longer what their text gives, yet are no patch."""

from collections.abc import Collection, Iterator

from factorfree_proofs.loaded.departures import changed_state, departures
from factorfree_proofs.loaded.places import PACKAGES, top_of
from factorfree_proofs.loaded.sources import Scope, texts, texts_of_rule
from factorfree_proofs.proved.fingerprints import digest

State = dict[str, dict[str, str]]
"""A hash of each value, by its module and then its name."""


def loaded_state(scope: Scope, known: Collection[str] = ()) -> State:
    return {name: state for name, _, _, state in _modules(scope, known, with_floats=True)}


def unlike_state(expected: State, found: State) -> list[str]:
    return sorted(
        {
            f"{name}.{variable}"
            for name in expected.keys() & found.keys()
            for variable, _ in expected[name].items() ^ found[name].items()
        }
    )


def settings_of_rule(scope: Scope) -> dict[str, str]:
    """What a later process must have too. A needless difference would cost a whole checkpoint, so
    it leaves out floats, which are mostly times, and what unrelated modules do to themselves."""
    return {
        f"{name}.{variable}": value
        for name, module, is_the_rules, state in _modules(scope, (), with_floats=False)
        for variable, value in state.items()
        if is_the_rules or variable in departures(module)
    }


def _modules(
    scope: Scope, known: Collection[str], *, with_floats: bool
) -> Iterator[tuple[str, object, bool, dict[str, str]]]:
    loaded = texts(scope) if scope.has_users_code else {}
    users = {name: both for name, both in loaded.items() if top_of(name) not in PACKAGES}
    if unknown := users.keys() - set(known):
        own = texts_of_rule(scope, users)
        uses = {use for text in own for use in text.uses}
        for name in unknown:
            module, text = users[name]
            changed = changed_state(module, uses, with_floats=with_floats)
            yield name, module, text in own, {n: digest(value) for n, value in changed.items()}
