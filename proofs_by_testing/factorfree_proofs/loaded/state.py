"""The values in a user's modules that are no longer what their text gives, yet are no patch."""

from collections.abc import Collection

from factorfree_proofs.loaded.departures import changed_state
from factorfree_proofs.loaded.places import PACKAGES, top_of
from factorfree_proofs.loaded.sources import Scope, texts, texts_of_rule
from factorfree_proofs.proved.fingerprints import digest

State = dict[str, dict[str, str]]
"""A hash of each value, by its module and then its name."""


class _Modules:
    def __init__(self, scope: Scope) -> None:
        loaded = texts(scope) if scope.has_users_code else {}
        self._loaded = {name: both for name, both in loaded.items() if top_of(name) not in PACKAGES}
        self.texts = {name: text for name, (_, text) in self._loaded.items()}
        self.of_rule = texts_of_rule(scope, self.texts) if self.texts else []
        self.uses = {use for text in self.of_rule for use in text.uses}

    def changed_in(self, name: str) -> dict[str, object]:
        return changed_state(self._loaded[name][0], self.uses)


def loaded_state(scope: Scope, left_out: Collection[str]) -> State:
    modules = _Modules(scope)
    return {
        name: {variable: digest(value) for variable, value in modules.changed_in(name).items()}
        for name in modules.texts.keys() - set(left_out)
    }


def loaded_afresh(scope: Scope) -> set[str]:
    """Each run begins these from their text, so nothing that the caller set is in them."""
    return {name for name, text in _Modules(scope).texts.items() if text.is_fresh}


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
    it leaves out what the rule's texts do not mention, and floats, which are mostly times."""
    modules = _Modules(scope)
    mentioned = {name for name, _ in modules.uses}
    return {
        f"{name}.{variable}": digest(value)
        for name, text in modules.texts.items()
        if not text.is_fresh
        for variable, value in modules.changed_in(name).items()
        if text in modules.of_rule or variable.rpartition(".")[2] in mentioned
        if not isinstance(value, float)
    }
