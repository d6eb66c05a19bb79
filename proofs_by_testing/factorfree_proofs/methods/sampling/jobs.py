"""Checks one claim about rules on a stream of paths of its own."""

from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import partial
from itertools import tee
from random import Random

from factorfree import MarkedPath, Pattern, RuleError, repaired
from factorfree.construction import guard
from factorfree.diagnosis.reader import Reader
from factorfree.diagnosis.tree import Edge
from factorfree_proofs.claims.claim import RuleClaim, parents, paths, words
from factorfree_proofs.claims.properties import properties_of
from factorfree_proofs.claims.tree import Tree
from factorfree_proofs.findings.observations import Observation
from factorfree_proofs.findings.results import Method
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.methods.examiner import Examiner, misplaced_edges
from factorfree_proofs.methods.investigator import investigator
from factorfree_proofs.methods.options import Job, Options
from factorfree_proofs.methods.sampling.paths import MAX_J, MAX_STEPS, Aim
from factorfree_proofs.methods.sampling.search import Drawn, Tried, draws, search

MAX_WRONG_CHILDREN = 5
QUESTIONS = 8


def _check_samples(options: Options, claim_name: str) -> Tally:
    tally, claim = Tally(), options.rule_claims[claim_name]
    sources = options.answering(claim)
    aim = aim_of(claim, claim.pattern or options.pattern, delta=bool(options.cases))
    streams = tee(draws(aim, options.seed, claim.name), len(sources))
    for source, stream in zip(sources, streams, strict=True):
        _sample(investigator(source, options, tally), claim, aim, stream, options.budget.samples)
    return tally


def _sample(
    examiner: Examiner, claim: RuleClaim, aim: Aim, stream: Iterable[Drawn[MarkedPath]], wanted: int
) -> None:
    bound = f"up to {MAX_STEPS} steps" + ("" if aim.pattern else f", j <= {MAX_J}")
    about = Observation.blank(claim.name, examiner.name, Method.HYPOTHESIS, aim.pattern, bound)
    reader = Reader(examiner.rule)

    def attempt(path: MarkedPath, *, counts: bool = True) -> Tried:
        tree = Tree(examiner.rule, path.pattern, reader=reader)
        is_wanted = examiner.selection(about, claim, tree)
        if not aim.suits(path) or (is_wanted and not is_wanted(path)):
            return Tried(applies=False, fails=False)
        found, failures = examiner.check(about, claim, tree, [path], counts=counts)
        if claim.about_tree and claim.over is not parents:
            edges = misplaced_edges(tree, [path])
            further = _wrong_children(tree, path, edges, aim)
            failures += examiner.check(about, claim, tree.knowing(edges), further, counts=False)[1]
        for also in properties_of(claim, examiner.rule):
            failures += examiner.check(about, also, tree, [path], counts=False)[1]
        return Tried(applies=found.checked + found.unread + found.raised > 0, fails=bool(failures))

    search(aim, stream, wanted, attempt, lambda path: attempt(path, counts=False).fails)
    examiner.confirm_failures()


def aim_of(claim: RuleClaim, pattern: Pattern | None = None, *, delta: bool = False) -> Aim:
    return Aim(
        pattern,
        is_word=claim.over is words,
        is_mostly_short=claim.about_tree and claim.over is not paths,
        ends_on_axis=claim.pattern is not None,
        is_delta=delta,
    )


def _wrong_children(
    tree: Tree, node: MarkedPath, misplaced: list[Edge], aim: Aim
) -> list[MarkedPath]:
    """The smallest paths on which the rule's children and the repair's differ.

    A node has too many children to trace them all, and a wrong one would seldom be drawn.
    """
    wrong = [child for _, child in misplaced]
    with suppress(RuleError):
        for jump in tree.jumps(node):
            given = Counter(child.path.steps for child in tree.children(node, jump))
            due = (child.path for child in guard.production(repaired, node, jump))
            wrong += [path for path in due if given[path.steps] != 1]
    if aim.is_word:
        wrong = [MarkedPath(path.pattern, path.word) for path in wrong]
    return sorted(set(filter(aim.suits, wrong)), key=aim.size)[:MAX_WRONG_CHILDREN]


def _questions(aim: Aim, seed: str) -> list[MarkedPath]:
    choose = Random(seed).randrange
    return [aim.draw(choose) for _ in range(QUESTIONS)]


def samplings(options: Options) -> Iterator[Job]:
    for name, claim in options.rule_claims.items():
        if options.answering(claim) and claim.pattern in (None, *options.patterns):
            questions = partial(_questions, aim_of(claim, claim.pattern or options.pattern), name)
            check = partial(_check_samples, options, name)
            yield Job(f"hypothesis {name}", check, questions, libraries=("hypothesis",))
