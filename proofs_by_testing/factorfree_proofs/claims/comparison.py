"""Whether a rule is the printed or the repaired one."""

from collections import Counter

from factorfree import Kind, MarkedPath, printed, repaired
from factorfree.arguments import counted
from factorfree.diagnosis.pieces import Piece
from factorfree.diagnosis.reader import UNKNOWN, Value
from factorfree_proofs.claims.claim import HELD, Failure, Outcome, claim, paths
from factorfree_proofs.claims.pieces import read, wrong
from factorfree_proofs.claims.tree import Tree


@claim(over=paths, asks_children=True)
def same_as_printed(tree: Tree, path: MarkedPath) -> Outcome:
    """Each path has just the children that the printed rule gives it. It has the paper's class, a
    and z too, where the rule gives them."""
    return _other_answer(tree, path) or _other_children(tree, path, repair=False) or HELD


@claim(over=paths, asks_children=True)
def same_as_repaired(tree: Tree, path: MarkedPath) -> Outcome:
    """Each path has just the children that the repaired rule gives it. It has the paper's class, a
    and z too, where the rule gives them."""
    return _other_answer(tree, path) or _other_children(tree, path, repair=True) or HELD


def _other_answer(tree: Tree, path: MarkedPath) -> Failure | None:
    says = read(tree.spec_pattern, path.steps)
    kind = Kind.DELTA if says.is_delta else Kind.GAMMA
    questions = (Piece.CLASS, path, kind), (Piece.A, path, says.a), (Piece.Z, says.rho, says.z)
    for piece, asked, due in questions:
        if due is not None and (said := tree.reader.said(piece, asked)) not in (UNKNOWN, due):
            return wrong(piece, due, Value(path, said), path)
    return None


def _other_children(tree: Tree, path: MarkedPath, *, repair: bool) -> Failure | None:
    other = repaired if repair else printed
    if (children := tree.reader.children_unless_of(path, other)) is None:
        return None
    given = Counter(child.path for child in children)
    due = Counter(child.path for child in other.children(path))
    expected = f"the {due.total():,} children of the {'repaired' if repair else 'printed'} rule"
    wrongs = ((due - given).total(), "missing"), ((given - due).total(), "extra")
    actual = " and ".join(f"{number:,} {state}" for number, state in wrongs if number)
    return Failure(expected, f"{counted(given.total(), 'path')}, with {actual}", node=path)
