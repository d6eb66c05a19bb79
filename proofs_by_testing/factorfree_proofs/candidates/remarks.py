"""Tells the author of a rule that changes nothing."""

from difflib import get_close_matches

from factorfree import Rule
from factorfree.construction.overrides import overrides

PIECES = tuple(name for name in vars(Rule) if not name.startswith("_"))


def remarks_on(name: str, rule: Rule) -> list[str]:
    """A method whose name is nearly that of a piece was most likely meant to override it."""
    changed = overrides(rule)
    own = {*vars(rule), *(member for kind in type(rule).__mro__ for member in vars(kind))}
    misses = [
        f"{member} is close to {piece}, but does not override it."
        for member in sorted(own - set(vars(Rule)))
        if not member.startswith("_") and callable(getattr(rule, member, None))
        for piece in get_close_matches(member.lower(), PIECES, n=1, cutoff=0.75)
        if piece not in changed
    ]
    if changed or name in ("printed", "repaired"):
        return [f"In the rule {name}, {miss}" for miss in misses]
    nothing = f"The rule {name} overrides nothing, so these verdicts are those of its base class."
    return [" ".join([nothing, *misses])]
