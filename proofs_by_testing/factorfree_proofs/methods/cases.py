"""Which case of the parameter a fires on a path."""

from collections.abc import Mapping
from functools import lru_cache

from factorfree import Kind, MarkedPath, RuleError, case_of_a
from factorfree.construction import inverse
from factorfree.construction.landmarks import classify
from factorfree.diagnosis.discrepancies import a_in_words
from factorfree.diagnosis.limits import OutOfReach
from factorfree.diagnosis.pieces import Piece
from factorfree.diagnosis.reader import Reader
from factorfree_proofs.bridge import as_spec
from factorfree_proofs.claims.pieces import read
from factorfree_proofs.claims.tree import Tree
from factorfree_proofs.findings.report import Coverage
from factorfree_proofs.findings.tally import Tally


@lru_cache(maxsize=16_384)
def case_name(path: MarkedPath) -> str:
    return str(case_of_a(path).case if classify(path) is Kind.DELTA else Kind.GAMMA)


def involves(tree: Tree, path: MarkedPath, cases: tuple[str, ...]) -> bool:
    """Whether one of the cases fires on the path, or on a parent that it has or should have."""
    nodes = [path]
    if path.steps:
        nodes.append(inverse.origin(path).parent)
        try:
            nodes += (node for node, _, _ in tree.copies(path).parents)
        except (RuleError, OutOfReach):
            return True
    return any(case_name(node) in cases for node in nodes)


def by_case(paths: list[MarkedPath]) -> dict[str, list[MarkedPath]]:
    found: dict[str, list[MarkedPath]] = {}
    pattern = as_spec(paths[0].pattern)
    for path in paths:
        found.setdefault(case_name(read(pattern, path.steps).rho), []).append(path)
    return found


def count_cases(tally: Tally, paths: list[MarkedPath], readers: Mapping[str, Reader]) -> None:
    pattern, cases = paths[0].pattern, by_case(paths)
    cases.pop(Kind.GAMMA, None)
    for case, fired in cases.items():
        witness = min(sorted(map(str, fired)), key=len)
        path = pattern.path(witness)
        tally.add_coverage(
            Coverage(
                case=case,
                j=path.pattern.j,
                i=path.pattern.i,
                count=len(fired),
                witness=witness,
                ones=path.ones,
                a=case_of_a(path).a,
                rules_a={name: _a_of(reader, path) for name, reader in readers.items()},
            )
        )


def _a_of(reader: Reader, path: MarkedPath) -> str:
    try:
        return a_in_words(reader.value(Piece.A, path))
    except RuleError:
        return "an error"
