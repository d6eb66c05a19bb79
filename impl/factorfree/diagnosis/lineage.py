"""A path's parent and its whole derivation, under a given rule."""

from collections.abc import Callable, Sequence
from contextlib import suppress

from factorfree.arguments import require
from factorfree.construction.errors import NeverProduced, RuleError
from factorfree.construction.inverse import Child, Derivation, origin
from factorfree.construction.overrides import is_shipped
from factorfree.construction.rules import Printed, Rule, as_rule, repaired
from factorfree.diagnosis.limits import OutOfReach
from factorfree.diagnosis.tree import MAX_SEARCH_LEVEL, TRACED, Copies, RuleTree
from factorfree.paths import MarkedPath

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
    if not is_shipped(rule):
        return _searched(rule, path)
    steps = Derivation(path)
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


def _searched(rule: Rule, path: MarkedPath) -> list[Child]:
    if len(path.steps) > MAX_CONFIRMED_STEPS:
        raise OutOfReach(
            f"only printed and repaired can trace a path of over {MAX_CONFIRMED_STEPS:,} steps"
        )
    # To trace is quick, and what it finds is so. Only a path that it misses needs more.
    with suppress(OutOfReach):
        if (tree := RuleTree(rule, path.pattern)).traced(path).number:
            return _steps_to(path, tree.traced)
    tree = RuleTree.about(rule, path)
    if (found := tree.copies(path)).number:
        return _steps_to(path, tree.traced if found.premises == TRACED else tree.copies)
    lost = tree.first_lost_ancestor(path)
    node = origin(lost).parent.abridged()
    if found.premises == TRACED or found.premises & tree.broken:
        raise OutOfReach(
            f"the rule does not take {node} to {lost.abridged()}, and the search of a whole level "
            f"for another derivation stops at {MAX_SEARCH_LEVEL} ones"
        )
    given = "".join(f", and it has no other parent if {premise}" for premise in found.premises)
    raise _never_produced(path, lost, f"is missing from the children of {node}{given}")


def _steps_to(path: MarkedPath, look_up: Callable[[MarkedPath], Copies]) -> list[Child]:
    """Of several parents, it takes the one that the path should have."""
    steps = []
    while path.steps:
        rightful = origin(path).parent
        node, jump, action = min(
            look_up(path).parents, key=lambda e: (e[0] != rightful, e[0].steps)
        )
        steps.append(Child(path, jump, action))
        path = node
    return steps[::-1]


def parents_of(rule: Rule, path: MarkedPath) -> list[MarkedPath]:
    """Each parent that can be found, as many times as it has the path as a child."""
    tree = RuleTree.about(rule, path)
    for look_up in tree.copies, tree.traced:
        with suppress(RuleError, OutOfReach):
            return [node for node, _, _ in look_up(path).parents]
    return []
