"""Which case of the parameter a fires on a path."""

from collections.abc import Mapping
from functools import lru_cache

from factorfree import Kind, MarkedPath, Rule, RuleError, case_of_a
from factorfree.arguments import describe
from factorfree.construction import guard, inverse
from factorfree.construction.landmarks import classify
from factorfree.diagnosis.parents import OutOfReach
from factorfree.paths import bracketed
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


def count_cases(tally: Tally, paths: list[MarkedPath], rules: Mapping[str, Rule]) -> None:
    by_case: dict[str, list[str]] = {}
    pattern, spec_pattern = paths[0].pattern, as_spec(paths[0].pattern)
    for path in paths:
        if (says := read(spec_pattern, path.steps)).is_delta:
            by_case.setdefault(case_name(says.rho), []).append(path.steps)
    for case, fired in by_case.items():
        witness = min(sorted(bracketed(pattern, steps) for steps in fired), key=len)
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
                rules_a={name: _a_of(rule, path) for name, rule in rules.items()},
            )
        )


def _a_of(rule: Rule, path: MarkedPath) -> str:
    try:
        return f"a = {describe(guard.ask(rule.parameter_a, path))}"
    except RuleError:
        return "an error"
