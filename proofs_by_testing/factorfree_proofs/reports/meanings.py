"""What it means, in the paper's terms, that a claim fails or holds. "It" is the rule."""

from collections.abc import Collection

from factorfree_proofs.claims.catalogue import RECORDS
from factorfree_proofs.findings.results import Counterexample, Statement
from factorfree_proofs.reports.phrases import named

_OF_SYMBOLIC_FAILURE = {
    "CrossHair": "CrossHair finds an input on which the code breaks {}",
    "Z3 lemmas": "Z3 finds a case in which {} is false",
}


def of_failure(statement: Statement, found: Counterexample | None) -> str:
    name = statement.name
    if found and not found.factors:
        path = found.marked_path
        if name == "survivors" and path.pattern.word in path.word:
            # Too many negative copies fail in the same way as too few.
            return "some forbidden words do not cancel out"
        if name == "reversible" and found.parents:
            return "its actions are not uniquely invertible"
    if name in RECORDS:
        return RECORDS[name].failure
    return _OF_SYMBOLIC_FAILURE.get(statement.group or "", "{} is refuted").format(
        named("claim", [name])
    )


def of_success(held: Collection[str]) -> str | None:
    if "complete" in held and "no-duplicates" in held:
        return "it builds each marked path exactly once"
    clauses = (record.success for name, record in reversed(RECORDS.items()) if name in held)
    return next(filter(None, clauses), None)
