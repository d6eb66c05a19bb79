"""The claims at the paths that a user names: how a counterexample is reproduced."""

from factorfree import InvalidInput, MarkedPath, Pattern
from factorfree.steps import MARK, heights
from factorfree_proofs.claims.claim import words
from factorfree_proofs.claims.model import matches_model
from factorfree_proofs.claims.properties import properties_of
from factorfree_proofs.claims.tree import Tree
from factorfree_proofs.findings.observations import Observation
from factorfree_proofs.findings.results import Method
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.methods.examiner import misplaced_edges
from factorfree_proofs.methods.investigator import investigator
from factorfree_proofs.methods.options import Options

MAX_STEPS = MAX_HEIGHT = 500
MAX_OCCURRENCES = 10


def require_traceable(path: MarkedPath) -> MarkedPath:
    """Tracing a path makes all the children of all its ancestors, for each marking of a word."""
    is_word = MARK not in path.steps
    for measure, size, limit in (
        ("steps", len(path.steps), MAX_STEPS),
        ("as its height", max(map(abs, heights(path.steps, path.pattern.d))), MAX_HEIGHT),
        ("occurrences", path.steps.count(path.pattern.word) if is_word else 0, MAX_OCCURRENCES),
    ):
        if size > limit:
            raise InvalidInput(
                f"the path {path.abridged()} has {size:,} {measure}, past the limit of {limit} "
                "for verification"
            )
    return path


def check_named_paths(options: Options, pattern: Pattern) -> Tally:
    tally, named = Tally(), list(options.paths)
    for source in options.rules:
        examiner = investigator(source, options, tally)
        tree = Tree.about(examiner.rule, *named)
        tree = tree.knowing(misplaced_edges(tree, named))
        for claim in options.claims_for(source, matches_model):
            about = Observation.blank(
                claim.name, source.name, Method.PATH, pattern, "the paths named"
            )
            if cases := words(named) if claim.over is words else named:
                examiner.check(about, claim, tree, cases)
            for also in properties_of(claim, examiner.rule):
                examiner.check(about, also, tree, named, counts=False)
        examiner.confirm_failures()
    return tally
