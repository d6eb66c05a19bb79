"""From rule text to an axiom and its productions."""

from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import Any, NamedTuple

from factorfree.errors import InvalidInput
from factorfree.succession.successors import Numbers, Run, TextProductions, label_of
from factorfree.succession.text.arithmetic import Arithmetic, Values, letters_in
from factorfree.succession.text.clauses import Clause, clauses_of
from factorfree.succession.text.ends import Context
from factorfree.succession.text.fathers import Father, read_father
from factorfree.succession.text.grammar import Node, Source, kind_of, position_of
from factorfree.succession.text.runs import sons_of
from factorfree.succession.text.terms import Sons, Term, entries_of, is_marked, read_term


class _Production(NamedTuple):
    father: Father
    jump: int
    conditions: list[Callable[[Values], bool]]
    sons: list[Sons]


def parse(text: str) -> tuple[Any, bool, TextProductions]:
    """The axiom, whether it is marked, and the productions."""
    source = Source(text)
    head, clauses = clauses_of(source)
    if letters_in(head) or head.children[2] is not None or any(head.find_data("range")):
        raise source.error(position_of(head), "the axiom must be a number, or several")
    root = read_term(Arithmetic(source, ()), head)
    axiom = root.at({})
    productions = [_production(source, clause, axiom) for clause in clauses]
    written = [son for clause in clauses for son in clause.row if kind_of(son) == "son"]
    _require_known_sizes(source, [head, *written], productions)
    has_marked_runs = any(_has_marked_run(clause.row) for clause in clauses)
    runs = TextProductions(text, lambda label: _produce(productions, label), has_marked_runs)
    return label_of(axiom), root.marked, runs


def _has_marked_run(row: list[Node]) -> bool:
    return any(
        kind_of(son) == "son"
        and is_marked(son)
        and (any(son.find_data("range")) or kind_of(following) != "son")
        for son, following in pairwise([*row, *row[-1:]])
    )


def _production(source: Source, clause: Clause, axiom: Numbers) -> _Production:
    father = read_father(source, clause.father)
    arithmetic = Arithmetic(source, father.letters)
    row = [read_term(arithmetic, item) if kind_of(item) == "son" else item for item in clause.row]
    context = Context(father.letters, father.match(axiom), sum(isinstance(t, Term) for t in row))
    conditions = list(map(arithmetic.condition, clause.conditions))
    return _Production(
        father, _jump(source, clause.arrow), conditions, sons_of(source, context, row)
    )


def _jump(source: Source, arrow: Node) -> int:
    (written,) = arrow.children
    if written is None:
        return 1
    if letters_in(written):
        raise source.error(position_of(written), "a jump must be a number")
    if (jump := Arithmetic(source, ()).integer(written)({})) < 1:
        raise source.error(position_of(written), "a jump must be at least 1")
    return jump


def _require_known_sizes(source: Source, sons: list[Node], productions: list[_Production]) -> None:
    """A label that fits no father by its size is a slip, such as 1,000 for a thousand."""
    sizes = {len(production.father.places) for production in productions}
    for label in (son.children[1] for son in sons):
        if sizes and (size := len(entries_of(source, label))) not in sizes:
            problem = f"no father has {size} number{'s' * (size > 1)}, as {source.quote(label)} has"
            raise source.error(position_of(label), problem)


def _produce(productions: list[_Production], label: Numbers) -> Iterator[tuple[int, Run]]:
    """For each jump, the productions with the most particular father apply."""
    matches = [
        (production, values)
        for production in productions
        if (values := production.father.match(label)) is not None
        and all(holds(values) for holds in production.conditions)
    ]
    narrowest: dict[int, Father] = {}
    for production, _ in matches:
        if production.jump not in narrowest or narrowest[production.jump].covers(production.father):
            narrowest[production.jump] = production.father
    for production, values in matches:
        father, best = production.father, narrowest[production.jump]
        if father is not best and not father.covers(best):
            raise InvalidInput(
                f"rule text: both {best.written} and {father.written} fit the label "
                f"({','.join(map(str, label))}); give it a production of its own"
            )
        if father is best or best.covers(father):
            for sons in production.sons:
                for run in sons(values):
                    yield production.jump, run
