"""What a rule gives at each node of its tree, as plain data for testing another program."""

from collections.abc import Iterator

from factorfree.arguments import integer
from factorfree.construction import guard
from factorfree.construction.cases import case_of_a
from factorfree.construction.landmarks import Kind, classify
from factorfree.construction.rules import Rule
from factorfree.construction.tree import MAX_LEVEL
from factorfree.diagnosis.pieces import Piece
from factorfree.diagnosis.reader import Reader
from factorfree.paths import MarkedPath, Pattern


def vectors_of(rule: Rule, pattern: Pattern, max_ones: int) -> Iterator[dict[str, object]]:
    """Each level is walked depth first from the root, so that none is held in memory."""
    reader = Reader(rule)
    for ones in range(integer("max_ones", max_ones, 0, MAX_LEVEL) + 1):
        pending = [MarkedPath(pattern, "")]
        while pending:
            if (node := pending.pop()).ones == ones:
                yield _vector(reader, node)
            jumps = guard.jumps_within(node, ones)
            children = (c.path for jump in jumps for c in guard.production(rule, node, jump))
            pending += sorted(children, key=str, reverse=True)


def _vector(reader: Reader, node: MarkedPath) -> dict[str, object]:
    children = sorted(str(child.path) for child in guard.all_children(reader.rule, node))
    kind = reader.value(Piece.CLASS, node).value
    has_a = classify(node) is Kind.DELTA and kind != Kind.GAMMA
    a = reader.value(Piece.A, node).value if has_a else None
    return {
        "j": node.pattern.j,
        "i": node.pattern.i,
        "path": str(node),
        "class": kind if isinstance(kind, str) else None,
        "case": case_of_a(node).case if has_a else None,
        "a": a if isinstance(a, int) else None,
        "children": children,
    }
