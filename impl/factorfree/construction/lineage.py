"""A path's parent and its whole derivation, under a given rule."""

from collections.abc import Sequence

from factorfree.arguments import require
from factorfree.construction.errors import NeverProduced
from factorfree.construction.guard import jumps_within, production
from factorfree.construction.inverse import Child, Derivation, origin
from factorfree.construction.overrides import is_shipped
from factorfree.construction.rules import Printed, Rule, as_rule, repaired
from factorfree.errors import Undecided
from factorfree.paths import MarkedPath

MAX_SEARCH_LEVEL = 9
MAX_CONFIRMED_STEPS = 2_000


def derivation(path: MarkedPath, *, rule: Rule | str = repaired) -> Sequence[Child]:
    """How the rule builds `path`: each of its ancestors after the root, and then the path itself.

    It raises `NeverProduced` if the rule never builds the path.
    For `printed` and `repaired` this takes time linear in the path's length.

    >>> from factorfree import Pattern
    >>> [f"{step.action} {step.path}" for step in derivation(Pattern(2, 1).path("0[110]1"))]
    ['cut 0[110]', 'append 0[110]1']
    """
    require("path", path, MarkedPath)
    rule = as_rule(rule)
    steps = Derivation(path)
    if not is_shipped(rule):
        return _derive_without_inverse(rule, path, steps)
    if isinstance(rule, Printed) and steps.first_repair is not None:
        lost = steps[steps.first_repair].path
        cut = f"would come from {origin(lost).parent.abridged()} by a cut"
        raise _never_produced(path, lost, f"{cut} that the rule does not make")
    return steps


def parent(path: MarkedPath, *, rule: Rule | str = repaired) -> MarkedPath | None:
    """The path from which the rule builds `path`, or None for the root, which is the empty path.

    It raises `NeverProduced` if the rule never builds the path.
    """
    steps = derivation(path, rule=rule)
    if not steps:
        return None
    return steps[-2].path if len(steps) > 1 else MarkedPath(path.pattern, "")


def _never_produced(path: MarkedPath, ancestor: MarkedPath, why: str) -> NeverProduced:
    missing = "it" if ancestor == path else f"its ancestor {ancestor.abridged()}"
    return NeverProduced(
        f"the rule never produces {path.abridged()}: {missing} {why}", path, ancestor
    )


def _derive_without_inverse(rule: Rule, path: MarkedPath, steps: Derivation) -> Sequence[Child]:
    """Try the repaired tree's derivation. If the rule departs from it, search the rule's tree."""
    if len(path.steps) > MAX_CONFIRMED_STEPS:
        raise Undecided(
            f"only printed and repaired can trace a path of over {MAX_CONFIRMED_STEPS:,} steps"
        )
    previous = MarkedPath(path.pattern, "")
    for step in steps:
        if all(child.path != step.path for child in production(rule, previous, step.jump)):
            break
        previous = step.path
    else:
        return steps
    if path.ones > MAX_SEARCH_LEVEL:
        raise Undecided(
            f"the rule does not take {previous.abridged()} to {step.path.abridged()}, and the "
            f"search for another derivation stops at {MAX_SEARCH_LEVEL} ones"
        )
    if (found := _search(rule, path)) is None:
        why = f"is missing from the children of {previous.abridged()}"
        raise _never_produced(path, step.path, why)
    return found


def _search(rule: Rule, target: MarkedPath) -> tuple[Child, ...] | None:
    pending: list[tuple[Child, ...]] = [()]
    seen = set()
    while pending:
        steps = pending.pop()
        path = steps[-1].path if steps else MarkedPath(target.pattern, "")
        if path == target:
            return steps
        if path.ones < target.ones and path.steps not in seen:
            seen.add(path.steps)
            for jump in jumps_within(path, target.ones):
                pending.extend((*steps, child) for child in production(rule, path, jump))
    return None
