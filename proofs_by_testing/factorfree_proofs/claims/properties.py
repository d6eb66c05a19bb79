"""The properties of `round_trips`, as a further check of the claim `reversible`."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import cache
from importlib import import_module
from inspect import signature
from types import ModuleType

from factorfree import MarkedPath, Rule
from factorfree.construction.guard import describe_error
from factorfree.construction.overrides import is_shipped
from factorfree_proofs.claims.claim import HELD, Failure, Outcome, RuleClaim
from factorfree_proofs.claims.construction import reversible
from factorfree_proofs.claims.tree import Tree


@cache
def _module() -> ModuleType:
    # Hypothesis objects to a test that is defined inside a user's test, but only in one thread.
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(import_module, "factorfree_proofs.round_trips").result()


def _round_trips(tree: Tree, path: MarkedPath) -> Outcome:
    known = {"path": path, "rule": tree.rule}
    for name, test in vars(_module()).items():
        if name.startswith("test_"):
            body = test.hypothesis.inner_test
            try:
                body(*(known[parameter] for parameter in signature(body).parameters))
            except Exception as error:
                return Failure(f"{name} of round_trips.py passes", describe_error(error), node=path)
    return HELD


def properties_of(claim: RuleClaim, rule: Rule) -> list[RuleClaim]:
    """They speak of the shipped actions, which another rule need not use."""
    if claim is reversible and is_shipped(rule):
        return [replace(claim, check=_round_trips, about_tree=False)]
    return []
