"""Checks the tree for any set of factors: on whole small levels, and on long random nodes."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from factorfree import InvalidInput
from factorfree.arguments import counted
from factorfree.construction.guard import describe_error
from factorfree.uniform import Tree
from factorfree_proofs.claims.recorded import UNIFORM_ONES
from factorfree_proofs.claims.uniform import (
    FACTOR_SETS,
    UNIFORM_CLAIMS,
    Answer,
    Built,
    Traced,
    UniformClaim,
    uniform_is_repaired,
    uniform_matches_model,
    uniform_reversible,
    uniform_survivors,
)
from factorfree_proofs.findings.commands import rule_option, verify_command
from factorfree_proofs.findings.observations import SAMPLED_CASES, Observation
from factorfree_proofs.findings.report import NO_RULE, Counterexample, Evidence, Method, Statement
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.methods.options import Options
from factorfree_proofs.methods.sampling.nodes import MAX_LETTERS, Nodes, Place
from factorfree_proofs.methods.sampling.search import Tried, draws, search

MAX_ONES = 5
SETS_IN_A_JOB = 8
SHALLOWER: dict[UniformClaim, int] = {uniform_reversible: 4, uniform_matches_model: UNIFORM_ONES}
"""These claims reach the deeper levels through the nodes' children."""
SAMPLED_FROM: dict[UniformClaim, Nodes] = {
    uniform_survivors: Nodes.WORDS,
    uniform_is_repaired: Nodes.OF_ONE_PATTERN,
}


@dataclass(frozen=True)
class Levels:
    options: Options
    sets: tuple[tuple[str, ...], ...]

    @property
    def key(self) -> str:
        return f"uniform {self.sets}"

    def run(self) -> Tally:
        tally, deepest = Tally(), min(self.options.max_ones, MAX_ONES)
        for factors in self.sets:
            sight = Built(factors, deepest)
            try:
                nodes = sight.nodes()
            except Exception:
                # The claims meet the same error, and report it.
                nodes = [""]
            for statement, claim in _claims(self.options).items():
                if factors in FACTOR_SETS or claim is uniform_is_repaired:
                    ones = min(deepest, SHALLOWER.get(claim, deepest))
                    blank = Observation(
                        claim=statement.name,
                        rule=rule_called_by(statement, self.options),
                        method=Method.EXHAUSTIVE,
                        evidence=Evidence.EXHAUSTIVE,
                        bound=f"up to {counted(ones, 'one')}",
                    )
                    cases = ((sight, node) for node in nodes if node.count("1") <= ones)
                    tally.add(_ask(blank, claim, cases, ("--max-ones", deepest)))
        return tally


@dataclass(frozen=True)
class Samples:
    options: Options
    statement: Statement

    @property
    def key(self) -> str:
        return f"uniform sampled {self.statement.name}"

    def run(self) -> Tally:
        claim, seed, tally = UNIFORM_CLAIMS[self.statement], self.options.seed, Tally()
        blank = Observation(
            claim=self.statement.name,
            rule=rule_called_by(self.statement, self.options),
            method=Method.HYPOTHESIS,
            evidence=Evidence.SAMPLED,
            bound=f"random factors, up to {MAX_LETTERS} steps",
        )
        nodes = SAMPLED_FROM.get(claim, Nodes.ANY)

        def sample(place: Place) -> Tried:
            one = _ask(blank, claim, [(Traced(place.factors), place.node)], ("--seed", seed))
            tally.add(one)
            return Tried(applies=one.checked > 0, fails=one.witness is not None)

        def fails(place: Place) -> bool:
            one = _ask(blank, claim, [(Traced(place.factors), place.node)], ("--seed", seed))
            tally.add(replace(one, held=0))
            return one.witness is not None

        search(nodes, draws(nodes, seed, self.statement.name), SAMPLED_CASES, sample, fails)
        return tally


def _ask(
    blank: Observation,
    claim: UniformClaim,
    cases: Iterable[tuple[Traced, str]],
    option: tuple[str, int],
) -> Observation:
    """A wrong answer is a witness if it is given again, by a tree that has kept nothing."""
    asked = 0
    for sight, node in cases:
        answer = _answer(claim, sight, node)
        asked += answer is not None
        if answer and answer.expected != answer.actual:
            seen = replace(blank, held=asked)
            if _answer(claim, sight.afresh(), node) != answer:
                return replace(
                    seen, doubt=f"{sight.tree!r} was wrong at {node} once, but not again"
                )
            named = ("--claim", blank.claim), ("--method", blank.method)
            options = option, rule_option(blank.rule), *named
            return replace(seen, witness=_witness(sight.tree, node, answer, options))
    return replace(blank, held=asked)


def _witness(
    tree: Tree, node: str, answer: Answer, options: Iterable[Iterable[object]]
) -> Counterexample:
    ones = node.count("1")
    try:
        tree.node(node)
    except InvalidInput:
        node, answer = "", answer._replace(actual=f"{answer.actual}, of {node}, which is no node")
    return Counterexample(
        path=node,
        ones=ones,
        j=0,
        i=0,
        factors=tree.factors,
        expected=answer.expected,
        actual=answer.actual,
        command=verify_command(None, None, *options),
    )


def _answer(claim: UniformClaim, sight: Traced, node: str) -> Answer | None:
    try:
        return claim(sight, node)
    except Exception as error:
        return Answer("an answer", describe_error(error))


def rule_called_by(statement: Statement, options: Options) -> str:
    is_called = UNIFORM_CLAIMS[statement] is uniform_is_repaired
    return "repaired" if is_called and "repaired" in options.shipped_rules else NO_RULE


def _claims(options: Options) -> dict[Statement, UniformClaim]:
    """They are about no one pattern or rule, so a run that names either leaves them out."""
    is_general = len(options.rules) > 1 and not (options.pattern or options.claims or options.cases)
    return {s: c for s, c in UNIFORM_CLAIMS.items() if is_general or s.name in options.claims}


def uniform_checks(options: Options) -> Iterator[Levels | Samples]:
    claims = _claims(options)
    if Method.HYPOTHESIS in options.methods:
        yield from (
            Samples(options, s) for s, c in claims.items() if c is not uniform_matches_model
        )
    if claims and Method.EXHAUSTIVE in options.methods:
        patterns = ((p.word,) for p in options.patterns if uniform_is_repaired in claims.values())
        sets = tuple(dict.fromkeys([*FACTOR_SETS, *patterns]))
        for first in range(0, len(sets), SETS_IN_A_JOB):
            yield Levels(options, sets[first : first + SETS_IN_A_JOB])
