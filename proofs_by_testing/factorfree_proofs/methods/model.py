"""Replays the paths on which the Coq model's answers are recorded. Coq itself does not run."""

from collections.abc import Iterator
from functools import partial

from factorfree import MarkedPath, Pattern
from factorfree.arguments import counted
from factorfree_proofs.candidates.loading import RuleSource
from factorfree_proofs.claims import recorded
from factorfree_proofs.claims.model import matches_model
from factorfree_proofs.claims.tree import Tree
from factorfree_proofs.findings.observations import Observation
from factorfree_proofs.findings.results import Method
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.methods.causes import Investigator
from factorfree_proofs.methods.options import Job, Options


def _replay(options: Options, method: Method, pattern: Pattern) -> Tally:
    tally, (paths, bound) = Tally(), _paths(options, method, pattern)
    for source in answering(options):
        examiner = Investigator(source, (), tally)
        about = Observation.blank(matches_model.name, source.name, method, pattern, bound)
        examiner.check(about, matches_model, Tree(examiner.rule, pattern), paths)
        examiner.confirm_failures()
    return tally


def _paths(options: Options, method: Method, pattern: Pattern) -> tuple[list[MarkedPath], str]:
    if method is Method.PATH:
        return list(options.paths), "the paths named"
    paths = [MarkedPath(pattern, steps) for steps in recorded.digests(method, pattern)]
    bound = recorded.groups(method)[pattern]["bound"]
    if method is Method.SHAPES:
        return paths, f"up to {counted(bound, 'climb')}, and some long paths"
    bound = min(bound, options.max_ones)
    return [path for path in paths if path.ones <= bound], f"up to {counted(bound, 'one')}"


def answering(options: Options) -> list[RuleSource]:
    """A run that is narrowed to cases of a leaves this claim out, unless it is named."""
    if options.cases and matches_model.name not in options.claims:
        return []
    return [source for source in options.rules if options.applies(matches_model, source.load())]


def replays(options: Options) -> Iterator[Job]:
    for method in options.methods if answering(options) else ():
        known = options.patterns if method is Method.PATH else tuple(recorded.groups(method))
        # As for other claims, --max-j bounds only the exhaustive method.
        is_bounded = options.pattern is not None or method is Method.EXHAUSTIVE
        for pattern in known:
            if pattern in options.patterns or not is_bounded:
                yield Job(f"model {method} {pattern}", partial(_replay, options, method, pattern))
