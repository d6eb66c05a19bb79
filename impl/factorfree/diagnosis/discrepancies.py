"""What a rule is seen to do wrong: at which child, and with which answer of which piece."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from factorfree.arguments import counted, describe
from factorfree.construction import guard
from factorfree.construction.actions import append
from factorfree.construction.errors import RuleError
from factorfree.construction.inverse import Derivation, origin
from factorfree.construction.landmarks import Kind, classify
from factorfree.construction.rules import Rule, new_step, repaired
from factorfree.diagnosis.choices import choice_of, pasted_by
from factorfree.diagnosis.citations import step_of
from factorfree.diagnosis.experiments import Experiments, Piece, Pieces
from factorfree.diagnosis.tree import Edge
from factorfree.paths import MarkedPath
from factorfree.steps import FALL, climbs, heights

MAX_LETTERS = 50_000_000
"""In the children that are built to examine one path, by an upper estimate."""
MAX_EXPLAINED = 3


class Discrepancy(NamedTuple):
    """A child that a rule gives to a node a wrong number of times."""

    node: MarkedPath
    child: MarkedPath
    given: int
    due: int

    def __str__(self) -> str:
        node, child = self.node.abridged(), self.child.abridged()
        if not self.due:
            return f"{child} is an extra child of {node}"
        state = f"repeated, {counted(self.given, 'time')} in all" if self.given else "missing"
        return f"the child {child} of {node} is {state}"

    @property
    def jump(self) -> int:
        return self.child.ones - self.node.ones


class Answer(NamedTuple):
    """What one piece of a rule says of a path, beside what it should say."""

    piece: Piece
    path: MarkedPath
    expected: str
    actual: str
    step: str
    """Where the paper describes what was asked."""


class Explained(NamedTuple):
    discrepancy: Discrepancy
    cause: Pieces | None
    """As `Experiments.cause` gives it."""
    answers: list[Answer]


def rightful_edges(path: MarkedPath) -> list[Edge]:
    """From the root to the path, in the repaired tree."""
    return list(pairwise([MarkedPath(path.pattern, ""), *(s.path for s in Derivation(path))]))


def discrepancies(rule: Rule, edges: Iterable[Edge], right: Rule = repaired) -> list[Discrepancy]:
    @cache
    def children(node: MarkedPath, jump: int) -> list[Counter[MarkedPath]]:
        return [Counter(c.path for c in guard.production(r, node, jump)) for r in (rule, right)]

    found = []
    for node, child in dict.fromkeys(edges):
        given, due = children(node, child.ones - node.ones)
        if given[child] != due[child]:
            found.append(Discrepancy(node, child, given[child], due[child]))
    return found


def can_examine(path: MarkedPath, nodes: int) -> bool:
    """Whether it is cheap to build the children of so many nodes of this path's size."""
    top = max(map(abs, heights(path.steps, path.pattern.d)))
    children = 4 * top + (path.pattern.d + 2) ** 2
    return nodes * children * (len(path.steps) + top + path.pattern.d) <= MAX_LETTERS


def examine(rule: Rule, path: MarkedPath, others: Sequence[Edge] = ()) -> list[Explained]:
    """The first discrepancies on the way to a path, or on other edges, each with its cause.

    Of a large path only the last step is examined, and of a huge one nothing.
    """
    if not path.steps or not can_examine(path, 1):
        return []
    is_small = can_examine(path, climbs(path.steps))
    edges = rightful_edges(path) if is_small else [(origin(path).parent, path)]
    experiments, found = Experiments(rule), discrepancies(rule, [*edges, *others])
    return [_explained(experiments, seen) for seen in found[:MAX_EXPLAINED]]


def _explained(experiments: Experiments, seen: Discrepancy) -> Explained:
    def fails(pieces: Pieces) -> bool:
        try:
            return bool(discrepancies(experiments.mended(pieces), [seen[:2]]))
        except RuleError:
            return True

    cause = experiments.cause(fails)
    return Explained(seen, cause, wrong_answers(experiments, cause or (), [seen]))


def wrong_answers(
    experiments: Experiments, pieces: Pieces, seen: Iterable[Discrepancy]
) -> list[Answer]:
    """For each of the pieces, the first wrong answer that bears on one of the discrepancies."""
    found: dict[Piece, Answer] = {}
    for discrepancy in seen:
        with suppress(RuleError):
            for answer in _answers(experiments.rule, experiments.right, discrepancy):
                found.setdefault(answer.piece, answer)
    return [found[piece] for piece in pieces if piece in found]


def _answers(rule: Rule, right: Rule, seen: Discrepancy) -> Iterator[Answer]:
    node, jump = seen.node, seen.jump

    def answer(piece: Piece, expected: str, actual: str) -> Answer:
        return Answer(piece, node, expected, actual, step_of(piece, node, jump))

    if (kind := guard.ask(rule.classify, node)) != right.classify(node):
        yield answer(Piece.CLASS, str(right.classify(node)), str(kind))
    is_delta = classify(node) is Kind.DELTA
    if (
        is_delta
        and jump > 1
        and (a := guard.ask(rule.parameter_a, node)) != right.parameter_a(node)
    ):
        yield answer(Piece.A, f"a = {right.parameter_a(node)}", f"a = {describe(a)}")
    choice = choice_of(rule, node, jump, guard.production(rule, node, jump))
    (step, top), (_, rho) = new_step(node, jump), node.split()

    def appended(y: int) -> MarkedPath:
        return MarkedPath(node.pattern, append(node.steps, step, y))

    stem = seen.child.steps.rstrip(FALL)
    for y, pasted in *choice.pasted.items(), *pasted_by(right, node, jump).items():
        if pasted.rstrip(FALL) != stem:
            continue
        phi = MarkedPath(node.pattern, append(rho, step, y))
        if is_delta and (z := guard.ask(rule.cut_point, phi)) != right.cut_point(phi):
            expected = f"z after step {right.cut_point(phi)} of phi"
            actual = f"z after step {describe(z)} of phi"
            yield answer(Piece.Z, expected, actual)._replace(path=appended(y))
        cut = f"cut of {appended(y).abridged()}, which ends at height {top - y}"
        if y in choice.made and y not in choice.due:
            yield answer(Piece.CUTS, f"no {cut}", "a cut of that path")
        elif y in choice.due and y not in choice.made:
            ends = _numbers(top - other for other in choice.made)
            actual = f"a cut only where the path ends at height {ends}" if ends else "no cut at all"
            yield answer(Piece.CUTS, f"a {cut}", actual)
        elif y in choice.made:
            falls = _numbers(len(c.path.steps) - len(choice.pasted[y]) for c in choice.made[y])
            if falls != (due := _numbers(range(top - y))):
                expected = f"children with {due} falls after the {cut}"
                yield answer(Piece.FALLS, expected, f"children with {falls} falls after it")


def _numbers(numbers: Iterable[int]) -> str:
    """
    >>> _numbers([2, 0, 1]), _numbers([1, 0, 1])
    ('0 to 2', '0 or 1 (2 times)')
    """
    times = Counter(numbers)
    ordered = sorted(times.elements())
    if len(ordered) > 2 and ordered == list(range(ordered[0], ordered[-1] + 1)):
        return f"{ordered[0]} to {ordered[-1]}"
    return " or ".join(f"{n}" + f" ({times[n]} times)" * (times[n] > 1) for n in sorted(times))


def what_mends(cause: Pieces | None) -> str:
    """The result of the experiments, in words.

    >>> what_mends((Piece.A, Piece.CUTS))
    'the failure goes away with the right parameter a and the right choice of cuts'
    """
    if cause is None:
        return "no experiment has shown why this happens"
    if not cause:
        return "the failure stays, whichever parts of the rule are put right"
    return f"the failure goes away with {' and '.join(f'the right {p.noun}' for p in cause)}"
