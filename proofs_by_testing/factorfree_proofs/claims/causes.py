"""Finds the piece of a rule that is wrong at the node behind a failure."""

from collections.abc import Iterator
from contextlib import suppress

import factorfree_spec as spec
from factorfree import Action, MarkedPath, RuleError
from factorfree_proofs.claims import CLAIMS
from factorfree_proofs.claims.claim import Failure
from factorfree_proofs.claims.trees import Tree
from factorfree_proofs.findings.report import Cause

PIECES = ("classification", "parameter-a", "cut-point")
"""The claims about a rule's own methods, which nothing else can cause to fail."""


def cause_at(tree: Tree, node: MarkedPath) -> Cause | None:
    with suppress(RuleError):
        for name, path in _questions(tree, node):
            claim = CLAIMS[name]
            if claim.concerns(tree.rule) and isinstance(found := claim.check(tree, path), Failure):
                return Cause(
                    claim=name, path=str(path), expected=found.expected, actual=found.actual
                )
    return None


def _questions(tree: Tree, node: MarkedPath) -> Iterator[tuple[str, MarkedPath]]:
    """Each piece before those that are built on it."""
    yield from ((name, node) for name in ("classification", "parameter-a"))
    for jump in tree.jumps(node):
        for child, _, action in tree.production(node, jump):
            if action == Action.APPEND and spec.is_cuttable(tree.spec_pattern, child.split()[1]):
                yield "cut-point", child
    yield from ((name, node) for name in ("cut-point", "repair-conditions", "labels"))
