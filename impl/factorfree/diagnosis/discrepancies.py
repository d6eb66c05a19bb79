"""What a rule is seen to do wrong: at which child, and with which answer of which piece."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from factorfree.arguments import counted, describe
from factorfree.construction import guard
from factorfree.construction.errors import RuleError
from factorfree.construction.inverse import Derivation, origin
from factorfree.construction.landmarks import Kind, classify
from factorfree.construction.rules import Rule, repaired
from factorfree.diagnosis.citations import step_of
from factorfree.diagnosis.experiments import Experiments
from factorfree.diagnosis.limits import can_examine
from factorfree.diagnosis.pieces import NoJoint, Piece, Pieces
from factorfree.diagnosis.reader import UNKNOWN, Reader, Value
from factorfree.diagnosis.tree import Edge
from factorfree.paths import MarkedPath
from factorfree.steps import FALL, climbs

MAX_EXPLAINED = 3


class Discrepancy(NamedTuple):
    """A child that a rule gives to a node a wrong number of times."""

    node: MarkedPath
    child: MarkedPath
    given: int
    due: int
    is_general: bool = False
    """Whether each of the node's children is repeated just as often."""

    def __str__(self) -> str:
        node, child = self.node.abridged(), self.child.abridged()
        if self.is_general:
            times = "twice" if self.given == 2 else counted(self.given, "time")
            return f"each child of {node} is given {times}"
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
    is_inferred: bool = False
    """Whether `actual` is what the children show, and not an answer of the rule's."""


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
            jumps = (1, node.pattern.j) if given[child] > 1 and can_examine(node, 1) else ()
            is_general = (
                due[child] == 1
                and bool(jumps)
                and all({*children(node, jump)[0].values()} == {given[child]} for jump in jumps)
            )
            found.append(Discrepancy(node, child, given[child], due[child], is_general))
    return found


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
            for answer in _answers(experiments.reader, discrepancy):
                found.setdefault(answer.piece, answer)
    return [found[piece.whole] for piece in pieces if piece.whole in found]


def spelt(piece: Piece, value: object) -> str:
    if isinstance(value, NoJoint):
        return f"z after {describe(value.letters)} of phi's letters, which is not between two steps"
    if piece is Piece.Z:
        return f"z after step {describe(value)} of phi"
    return f"a = {describe(value)}" if piece is Piece.A else str(value)


def a_in_words(found: Value) -> str:
    """What a rule gives."""
    if found.value is UNKNOWN:
        return "children that show no a"
    return what_is_given(spelt(Piece.A, found.value), found.is_inferred)


def what_is_given(value: str, is_inferred: bool) -> str:
    if not is_inferred:
        return value
    return f"the children of a {value}-path" if value in list(Kind) else f"the children of {value}"


def _answers(reader: Reader, seen: Discrepancy) -> Iterator[Answer]:
    node, jump, right = seen.node, seen.jump, reader.right_reading(seen.node)

    def answer(piece: Piece, expected: str, actual: str) -> Answer:
        return Answer(piece, node, expected, actual, step_of(piece, node, jump))

    def if_wrong(piece: Piece, due: object, found: Value) -> Iterator[Answer]:
        if found.value is not UNKNOWN and found.value != due:
            wrong = answer(piece, spelt(piece, due), spelt(piece, found.value))
            yield wrong._replace(path=found.path, is_inferred=found.is_inferred)

    yield from if_wrong(Piece.CLASS, right.kind, reader.value(Piece.CLASS, node))
    is_delta = classify(node) is Kind.DELTA
    if is_delta and jump > 1:
        yield from if_wrong(Piece.A, right.a, reader.value(Piece.A, node))
    fit = reader.fit(node)
    found = fit.first if jump == 1 else fit.second
    production, made = found.production, found.cuts
    due = production.due(fit.reading._replace(repairs=right.repairs))
    for e in () if production.is_mirrored else production.ends():
        said, right_z = production.z(e, fit.reading), production.z(e, right)
        z = made[e].z if e in made else said
        stems = {production.pasted(e, one).rstrip(FALL) for one in (z, right_z)}
        if seen.child.steps.rstrip(FALL) not in stems:
            continue
        appended = production.appended(e)
        if is_delta:
            yield from if_wrong(Piece.Z, right_z, Value(appended, z, z != said))
        cut = f"cut of {appended.abridged()}, which ends at height {e}"
        if e in made and e not in due:
            yield answer(Piece.CUTS, f"no {cut}", "a cut of that path")
        elif e in due and e not in made:
            ends = _numbers(made.keys())
            actual = f"a cut only where the path ends at height {ends}" if ends else "no cut at all"
            yield answer(Piece.CUTS, f"a {cut}", actual)
        elif e in made and (falls := _numbers(made[e].falls)) != (all_falls := _numbers(range(e))):
            expected = f"children with {all_falls} falls after the {cut}"
            actual = f"children with {falls} falls after it" if falls else "no child of that cut"
            yield answer(Piece.FALLS, expected, actual)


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
