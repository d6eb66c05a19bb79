"""From the syntax tree of rule text to an axiom and its productions."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from factorfree.succession.arithmetic import Node, evaluate, mentions_k, position_of
from factorfree.succession.grammar import error_at, syntax_tree
from factorfree.succession.successors import Span, Successor


@dataclass(frozen=True)
class _Son:
    marked: bool
    first: Node
    last: Node | None
    power: Node | None
    ellipsis: Node | None

    def is_plain(self) -> bool:
        return self.last is None and self.power is None


@dataclass(frozen=True)
class _Production:
    label: int | None
    """None for the general label k."""
    jump: int
    sons: list[_Son]


def parse(source: str) -> tuple[int, bool, Callable[[int], Iterator[Successor[int] | Span]]]:
    clauses: list[Node] = syntax_tree(source).children
    head, *rest = clauses
    marks, label = head.children
    productions = [_production(source, node) for node in rest]

    def produce(k: int) -> Iterator[Successor[int] | Span]:
        particular = [production for production in productions if production.label == k]
        replaced = {production.jump for production in particular}
        general = (p for p in productions if p.label is None and p.jump not in replaced)
        for production in (*particular, *general):
            for son in production.sons:
                yield _successor(source, son, production.jump, k)

    return _constant(source, label, "the axiom"), _is_marked(marks), produce


def _is_marked(marks: Node) -> bool:
    return len(marks.children) % 2 == 1


def _constant(source: str, node: Node, role: str) -> int:
    if mentions_k(node):
        raise error_at(source, position_of(node), f"{role} must be a number")
    return evaluate(source, node, 0)


def _production(source: str, node: Node) -> _Production:
    father, arrow, sons = node.children
    tokens = [token.type for token in father.scan_values(lambda value: value)]
    label = (
        None if tokens == ["OPEN", "K"] else _constant(source, father, "a father other than (k)")
    )
    jump = _constant(source, arrow, "a jump") if arrow.children else 1
    if jump < 1:
        raise error_at(source, position_of(arrow), "a jump must be at least 1")
    return _Production(label, jump, _join_runs(source, [_son(source, s) for s in sons.children]))


def _son(source: str, node: Node) -> _Son:
    marks, first, dots, last_marks, last, power = node.children
    if (
        last_marks is not None
        and last_marks.children
        and _is_marked(last_marks) != _is_marked(marks)
    ):
        raise error_at(source, position_of(last_marks), "mark a range at its start, as ~(1)..(k)")
    ellipsis = dots if dots is not None and dots.type == "ELLIPSIS" else None
    return _Son(_is_marked(marks), first, last, power, ellipsis)


def _join_runs(source: str, sons: list[_Son]) -> list[_Son]:
    """Read (1)(2)…(k)(k+1) as the paper means it: one range, which is (1) alone when k = 0."""
    joined: list[_Son] = []
    for son in sons:
        if son.ellipsis is not None:
            if (gap := _gap_before(source, joined, son)) not in (None, 0, 1):
                problem = f"an ellipsis counts up by 1, but these labels step by {gap}; use .."
                raise error_at(source, position_of(son.ellipsis), problem)
            while _gap_before(source, joined, son) == 1:
                son = replace(son, first=joined.pop().first)
        elif joined and joined[-1].ellipsis is not None and son.is_plain():
            run = joined[-1]
            if _same_style(run, son) and _gap(source, run.last, son.first) == 1:
                son = replace(joined.pop(), last=son.first)
        joined.append(son)
    return joined


def _gap_before(source: str, earlier: list[_Son], run: _Son) -> int | None:
    if earlier and earlier[-1].is_plain() and _same_style(earlier[-1], run):
        return _gap(source, earlier[-1].first, run.first)
    return None


def _same_style(one: _Son, other: _Son) -> bool:
    return one.marked == other.marked and one.power is None and other.power is None


def _gap(source: str, earlier: Node, later: Node) -> int | None:
    """The difference between two labels, if it does not vary with k."""
    gaps = {evaluate(source, later, k) - evaluate(source, earlier, k) for k in (5, 6, 7, 12)}
    return gaps.pop() if len(gaps) == 1 else None


def _successor(source: str, son: _Son, jump: int, k: int) -> Successor[int] | Span:
    copies = 1 if son.power is None else evaluate(source, son.power, k)
    if copies < 0:
        raise error_at(source, position_of(son.power), f"the power is {copies} when k = {k}")
    first = evaluate(source, son.first, k)
    if son.last is None:
        return Successor(first, jump=jump, marked=son.marked, copies=copies)
    return Span(first, evaluate(source, son.last, k), jump=jump, marked=son.marked, copies=copies)
