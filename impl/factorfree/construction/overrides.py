"""What a rule changes, told from the methods that a call would really reach.

A rule's type does not tell: a method can also come from a mixin, from the instance, or from a
patch to a shipped class.
"""

from inspect import getmembers, isfunction

from factorfree.construction.rules import Printed, Repaired, Rule

_SHIPPED: dict[type, dict[str, object]] = {
    kind: {name: found for name, found in getmembers(kind, isfunction) if name != "__repr__"}
    for kind in (Rule, Printed, Repaired)
}


def overrides(rule: Rule) -> list[str]:
    """The methods that are not the shipped ones, bound to this very rule."""
    changed = []
    for name in _SHIPPED[Repaired if isinstance(rule, Repaired) else Rule]:
        owner = next((kind for kind in type(rule).__mro__ if name in vars(kind)), object)
        if not _calls(rule, name, _SHIPPED.get(owner, {}).get(name)):
            changed.append(name)
    return changed


def has_shipped_children(rule: Rule) -> bool:
    """Whether `children` only puts the rule's pieces together."""
    return _calls(rule, "children", _SHIPPED[Rule]["children"])


def is_shipped(rule: Rule) -> bool:
    """Whether this is the printed or the repaired rule, with no change."""
    kind = type(rule)
    return (
        kind in (Printed, Repaired)
        and not vars(rule)
        and all(getattr(kind, name, None) is known for name, known in _SHIPPED[kind].items())
    )


def has_own_inverse(rule: Rule) -> bool:
    """A rule that departs from a shipped one is not held to the inverse that it inherits."""
    return is_shipped(rule) or "undo" in overrides(rule)


def _calls(rule: Rule, name: str, function: object) -> bool:
    method = getattr(rule, name, None)
    return getattr(method, "__self__", None) is rule and getattr(method, "__func__", 0) is function
