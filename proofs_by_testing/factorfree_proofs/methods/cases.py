"""Which case of the parameter a fires on a path."""

from collections.abc import Mapping

from factorfree import Case, Kind, MarkedPath, Rule, RuleError, case_of_a
from factorfree.arguments import describe
from factorfree.construction import guard, inverse
from factorfree.construction.landmarks import classify
from factorfree_proofs.bridge import as_spec
from factorfree_proofs.claims.pieces import read
from factorfree_proofs.claims.tree import OutOfReach, Tree
from factorfree_proofs.findings.report import Coverage
from factorfree_proofs.findings.tally import Tally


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
    by_case: dict[Case, list[MarkedPath]] = {}
    case_of_rho: dict[str, Case] = {}
    pattern = as_spec(paths[0].pattern)
    for path in paths:
        if (says := read(pattern, path.steps)).is_delta:
            if says.rho.steps not in case_of_rho:
                case_of_rho[says.rho.steps] = case_of_a(path).case
            by_case.setdefault(case_of_rho[says.rho.steps], []).append(path)
    for case, fired in by_case.items():
        _, witness, path = min((len(text := str(path)), text, path) for path in fired)
        tally.add_coverage(
            Coverage(
                case=str(case),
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
