"""Asks a rule for children. A kind of rule that is slow to ask may register quicker ways."""

from collections import Counter
from collections.abc import Callable
from functools import singledispatch

from factorfree.construction import guard
from factorfree.construction.errors import RuleError
from factorfree.construction.inverse import Child
from factorfree.construction.rules import Rule
from factorfree.paths import MarkedPath

MAX_STEPS_ASKED_TWICE = 2
"""A rule that changes its answers mostly does so everywhere, so the shortest paths show it."""


class Unsteady(RuleError):
    """A rule gave two different answers to one question."""


def require_same(node: MarkedPath, first: list[Child], second: list[Child]) -> None:
    if first != second and Counter(first) != Counter(second):
        raise Unsteady(node, "the rule gave other children when it was asked again")


def steady_children(rule: Rule, node: MarkedPath) -> list[Child]:
    given = guard.all_children(rule, node)
    if len(node.steps) <= MAX_STEPS_ASKED_TWICE:
        require_same(node, given, guard.all_children(rule, node))
    return given


def children_or_none(rule: Rule, node: MarkedPath) -> Counter[Child] | None:
    """In no order, and None if the rule gives no valid answer."""
    try:
        return Counter(guard.all_children(rule, node))
    except RuleError:
        return None


@singledispatch
def children_unless(
    rule: Rule, node: MarkedPath, are_known: Callable[[list[str]], bool]
) -> list[Child] | None:
    """None if `are_known` accepts their steps. A rule that answers in text then makes no paths."""
    given = steady_children(rule, node)
    return None if are_known([child.path.steps for child in given]) else given


@singledispatch
def expect(rule: Rule, paths: list[MarkedPath]) -> None:
    """A hint that the rule is about to be asked about these paths. No answer changes."""
