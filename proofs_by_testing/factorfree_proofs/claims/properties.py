"""The properties of `round_trips`, as a further check of the claim `reversible`."""

from dataclasses import replace
from inspect import signature

from factorfree import MarkedPath, Rule
from factorfree.construction.guard import describe_error
from factorfree.construction.overrides import is_shipped
from factorfree_proofs.claims.claim import HELD, Failure, Outcome, RuleClaim
from factorfree_proofs.claims.construction import reversible
from factorfree_proofs.claims.tree import Tree


def _round_trips(tree: Tree, path: MarkedPath) -> Outcome:
    from factorfree_proofs import round_trips

    known = {"path": path, "rule": tree.rule}
    for name, test in vars(round_trips).items():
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
