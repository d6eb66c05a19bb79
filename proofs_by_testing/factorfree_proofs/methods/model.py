"""Replays the paths on which the Coq model's answers are recorded. Coq itself does not run."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from factorfree import MarkedPath, Pattern
from factorfree.arguments import counted
from factorfree_proofs.claims import recorded
from factorfree_proofs.claims.model import matches_model
from factorfree_proofs.claims.tree import Tree
from factorfree_proofs.findings.observations import Observation
from factorfree_proofs.findings.results import Method
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.methods.investigator import investigator
from factorfree_proofs.methods.options import Job, Options


def _replay(options: Options, method: Method, pattern: Pattern) -> Tally:
    tally, depth = Tally(), recorded.groups(method)[pattern]["bound"]
    paths = [MarkedPath(pattern, steps) for steps in recorded.digests(method, pattern)]
    bound = f"up to {counted(depth, 'climb')}, and some long paths"
    if method is Method.EXHAUSTIVE:
        paths = [path for path in paths if path.ones <= options.max_ones]
        bound = f"up to {counted(min(depth, options.max_ones), 'one')}"
    for source in options.answering(matches_model):
        examiner = investigator(source, replace(options, cases=()), tally)
        about = Observation.blank(matches_model.name, source.name, method, pattern, bound)
        examiner.check(about, matches_model, Tree(examiner.rule, pattern), paths)
        examiner.confirm_failures()
    return tally


def replays(options: Options) -> Iterator[Job]:
    """A run that is narrowed to cases of a leaves this claim out, unless it is named."""
    is_due = options.answering(matches_model) and (options.claims or not options.cases)
    for method in options.methods if is_due else ():
        # As for other claims, --max-j bounds only the exhaustive method in a full run.
        is_bounded = options.pattern or method is Method.EXHAUSTIVE or options.budget.is_quick
        for pattern in recorded.groups(method):
            if pattern in options.patterns or not is_bounded:
                yield Job(f"model {method} {pattern}", partial(_replay, options, method, pattern))
