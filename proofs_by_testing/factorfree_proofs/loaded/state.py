"""The values in a user's modules that are no longer what their text gives, yet are no patch."""

from collections.abc import Collection

from factorfree_proofs.loaded.departures import changed_state, departures
from factorfree_proofs.loaded.sources import Scope, UsersModules, texts
from factorfree_proofs.proved.fingerprints import digest

State = dict[str, dict[str, str]]
"""A hash of each value, by its module and then its name."""


def loaded_state(scope: Scope, known: Collection[str] = ()) -> State:
    users = _users_modules(scope)
    return {
        name: _hashed(changed_state(module, users.uses, with_floats=True))
        for name, (module, _) in users.loaded.items()
        if name not in known
    }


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
    users, settings = _users_modules(scope), dict[str, object]()
    for name, (module, text) in users.loaded.items():
        changed = changed_state(module, users.uses, with_floats=False)
        if changed and text not in users.of_rule:
            changed = {n: changed[n] for n in changed.keys() & departures(module).keys()}
        settings |= {f"{name}.{n}": value for n, value in changed.items()}
    return _hashed(settings)


def _users_modules(scope: Scope) -> UsersModules:
    return UsersModules(scope, texts(scope) if scope.has_users_code else {})


def _hashed(values: dict[str, object]) -> dict[str, str]:
    return {name: digest(value) for name, value in values.items()}
