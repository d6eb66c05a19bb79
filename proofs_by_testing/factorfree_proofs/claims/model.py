"""Holds the Python to the Coq model, of which the theorems are proved."""

from functools import partial

from factorfree import (
    Kind,
    MarkedPath,
    NeverProduced,
    Printed,
    Rule,
    case_of_a,
    parent,
    printed,
    repaired,
)
from factorfree.arguments import abridge
from factorfree.construction import guard
from factorfree.construction.overrides import is_shipped
from factorfree.steps import MARK
from factorfree_proofs.claims.claim import HELD, NOT_APPLICABLE, Failure, Outcome, claim, paths
from factorfree_proofs.claims.recorded import digest, recorded_digest
from factorfree_proofs.claims.tree import Tree

LOST = "none, since it is lost"


def answers(rule: Rule, path: MarkedPath) -> dict[str, str]:
    """What the Python says of a path. A question that does not apply has an empty answer."""
    kind, rho = guard.ask(rule.classify, path), path.split()[1]
    is_delta = kind == Kind.DELTA
    phi = MarkedPath(path.pattern, rho)
    children = (c for jump in (1, path.pattern.j) for c in guard.production(rule, path, jump))
    return {
        "class": str(kind),
        "case": guard.ask(case_of_a, path).case if is_delta else "",
        "a": str(guard.ask(rule.parameter_a, path)) if is_delta else "",
        "z": str(guard.ask(rule.cut_point, phi)) if is_delta and MARK in rho else "",
        "parent": guard.ask(partial(_parent, rule), path),
        "children": " ".join(sorted(child.path.steps for child in children)),
    }


def _parent(rule: Rule, path: MarkedPath) -> str:
    try:
        found = parent(path, rule=printed if isinstance(rule, Printed) else repaired)
    except NeverProduced:
        return LOST
    return found.steps if found else ""


@claim(over=paths, concerns=is_shipped, has_exceptions=True)
def matches_model(tree: Tree, path: MarkedPath) -> Outcome:
    """The Python gives the answers that were recorded from the construction as written in Coq:
    a path's class, its case and value of a, its z, its children, its parent and whether it is lost.
    """
    expected = recorded_digest("printed" if isinstance(tree.rule, Printed) else "repaired", path)
    if expected is None:
        return NOT_APPLICABLE
    found = answers(tree.rule, path)
    if digest(found) == expected:
        return HELD
    said = "; ".join(f"{name} {abridge(answer, 200)}" for name, answer in found.items() if answer)
    return Failure("the model's recorded answers", f"one of these differs: {said}", node=path)
