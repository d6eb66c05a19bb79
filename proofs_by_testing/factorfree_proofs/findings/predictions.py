"""What the theorems of the note (docs/note/note.pdf) say that a run will find."""

import factorfree_spec as spec
from factorfree import Pattern
from factorfree_proofs.findings.results import Method, Result, Setup, Verdict
from factorfree_spec.construction import first_loss_by_climbs

FAILED_BY_PRINTED = ("complete", "survivors", "copies")


def first_failure(rule: str, claim: str, j: int, i: int) -> int | None:
    """The level at which Theorem 4 has a shipped rule first fail a claim, if it ever does."""
    loses = rule == "printed" and claim in FAILED_BY_PRINTED
    return spec.first_loss(spec.Pattern(j, i)) if loses else None


def as_documented(setup: Setup, result: Result, *, whole: bool) -> bool:
    """Whether this is the predicted verdict and, where that is known, at the predicted level."""
    found = result.counterexample
    if found is None:
        return result.verdict is Verdict.HOLDS and not _must_fail(setup, result)
    first = first_failure(result.rule, result.claim, found.j, found.i)
    saw_all = whole and result.method is Method.EXHAUSTIVE and not setup.cases
    return first is not None and (found.ones == first if saw_all else found.ones >= first)


def _must_fail(setup: Setup, result: Result) -> bool:
    """Whether the search took in a path on which the claim is proved to fail."""
    j, i = result.j, result.i
    if not j or not i or setup.cases:
        return False
    if (first := first_failure(result.rule, result.claim, j, i)) is None:
        return False
    pattern, of_words = spec.Pattern(j, i), result.claim != "complete"
    if result.method is Method.SHAPES:
        climbs = first if of_words else first_loss_by_climbs(pattern) or 0
        return any(shape[:2] == (j, i) and shape[2] >= climbs for shape in setup.shapes)
    if result.method is Method.PATH and not of_words:
        return any(spec.is_lost(pattern, Pattern(j, i).path(path).steps) for path in setup.at)
    return result.method is Method.EXHAUSTIVE and first <= setup.max_ones
