"""One record for each claim, in the order that reports show them."""

from collections.abc import Callable
from dataclasses import replace
from inspect import getdoc
from typing import Any, NamedTuple

from factorfree_proofs.claims import (
    comparison,
    construction,
    lineage,
    model,
    oracle,
    pieces,
    uniform,
)
from factorfree_proofs.claims.claim import Claim, RuleClaim
from factorfree_proofs.findings.report import ORACLE, UNIFORM
from factorfree_proofs.findings.results import Statement


class OfModel(NamedTuple):
    """Where the note and coq/Theorems.v prove a claim. Names have spaces between them."""

    theorem: str
    coq: str
    lemmas: str = ""
    only: str | None = None


class OfPython(NamedTuple):
    """The theorems of coq/Shipped.v that prove a claim of the Python, with those of the model."""

    coq: str
    only: str | None = None


class Record(NamedTuple):
    claim: Claim[Any, Any]
    failure: str
    """True however the claim fails, and no more than a counterexample shows. "It" is the rule."""
    model: OfModel | None
    python: OfPython | None
    success: str = ""
    """What a verdict says if this is the last claim with such words that held."""
    telling: int = 0
    """Its place among the claims whose counterexamples show a fault best, from 1."""


def _only_tested(claim: Claim[Any, Any], failure: str) -> Record:
    return Record(claim, failure, model=None, python=None)


_INJECTIVE = (
    "rotation-forward mirror-forward appended-or-cut v-is-recovered printed-cuts-are-cuttable "
    "height-one-is-cuttable"
)
_BIJECTIVE = f"{_INJECTIVE} rotation-backward mirror-backward dip-exists new-cuts-are-printed"

_OF_RULES = (
    Record(
        construction.well_formed,
        "it raises an error, or gives an answer that is not valid",
        None,
        OfPython("python_well_formed"),
    ),
    Record(
        construction.reversible,
        "the inverse does not match some of its actions",
        OfModel("Theorem 2", "actions_uniquely_invertible", _INJECTIVE),
        OfPython("python_children python_undo python_append python_mirror python_cut"),
        success="its actions can be undone",
        telling=3,
    ),
    Record(
        construction.no_duplicates,
        "it builds some marked paths more than once",
        OfModel("Theorems 1, 3", "repaired_holds_each_path_once printed_loses_exactly", _INJECTIVE),
        OfPython("python_repaired_level python_printed_level"),
        success="it builds no marked path twice",
        telling=1,
    ),
    Record(
        construction.complete,
        "it never builds some marked paths",
        OfModel(
            "Theorems 1, 3, 4",
            "repaired_holds_each_path_once printed_loses_exactly no_loss_sooner",
            _BIJECTIVE,
        ),
        OfPython("python_repaired_level python_printed_level"),
        success="it builds every marked path",
        telling=2,
    ),
    Record(
        construction.survivors,
        "some words that avoid the pattern are not left exactly once",
        OfModel("Theorems 1, 4", "repaired_is_a_construction printed_is_right_iff", _BIJECTIVE),
        OfPython("python_survivors python_repaired_survivors", only="repaired"),
        success="it leaves just the words that avoid the pattern",
        telling=4,
    ),
    Record(
        construction.copies,
        "some forbidden words do not have the 2^(C-1) copies of each sign that they should",
        OfModel(
            "Lemma 5 and Theorem 4",
            "copies_cancel printed_copies_cancel forbidden_word_survives",
            _BIJECTIVE,
        ),
        OfPython("python_copies", only="repaired"),
        telling=5,
    ),
    Record(
        construction.lost_paths,
        "the paths that it builds are not those that Theorem 3 of the note predicts",
        OfModel("Theorem 3", "printed_loses_exactly", _BIJECTIVE, only="printed"),
        OfPython("python_printed_level"),
    ),
    _only_tested(
        lineage.derivation, "the functions `derivation` and `parent` disagree with its tree"
    ),
    Record(
        pieces.classification,
        "it does not class some paths as Definitions 3.1 and 3.2 do",
        OfModel("Lemma 1", "two_classes"),
        OfPython("python_class spec_classes_and_loss"),
    ),
    Record(
        pieces.parameter_a,
        "its a is not always that of equations (6) to (10)",
        OfModel(
            "Lemma 6", "case_tree_closed_form", "a-is-total a-in-range a-closed-form a-tie-agrees"
        ),
        OfPython("python_case_of_a"),
    ),
    Record(
        pieces.cut_point,
        "its z is not always the point that the paper chooses",
        OfModel("Lemma 7", "z_is_leftmost_highest"),
        OfPython("python_z"),
    ),
    Record(
        pieces.labels,
        "some nodes' children do not have the labels of rules (5) and (11)",
        OfModel(
            "Lemma 8 and Theorem 1",
            "printed_exponents jumps_and_signs",
            "label-exponents",
            only="printed",
        ),
        OfPython("python_children python_path_parts"),
    ),
    _only_tested(
        pieces.worked_example,
        "it does not give the labels of the paper's example for (j,i) = (5,2)",
    ),
    _only_tested(
        pieces.early_cuts_repeat, "it lacks a path that a cut with y < k + a should only repeat"
    ),
    Record(
        pieces.keeps_printed,
        "it drops some children that the printed rule gives",
        OfModel("Theorem 2", "repair_keeps_printed", "printed-cuts-are-cuttable", only="repaired"),
        OfPython("python_children"),
    ),
    Record(
        pieces.repair_conditions,
        "its cuts do not always give the labels of the corrected rule (5)",
        OfModel(
            "Theorem 1 and Proposition 2",
            "repair_cuts_exactly jumps_and_signs lowest_children_are_cut corrected_rule",
            "new-cuts-are-printed",
            only="repaired",
        ),
        OfPython("python_children python_path_parts"),
    ),
    Record(
        pieces.label_rule,
        "some nodes' children are not those that the rule on labels gives",
        OfModel("Lemma 9 and Theorem 1", "labels_suffice jumps_and_signs"),
        None,
    ),
)
COMPARISONS = {"printed": comparison.same_as_printed, "repaired": comparison.same_as_repaired}
"""By the rule that `--against` names. A run that checks one of them checks nothing else."""
_OF_COMPARISONS = [
    _only_tested(claim, f"it differs from the {rule} rule") for rule, claim in COMPARISONS.items()
]
_MATCHES_MODEL = _only_tested(
    model.matches_model, "its answers are not those recorded from the construction in Coq"
)
_OF_ORACLE = (
    Record(
        oracle.oracle_membership,
        "the oracle accepts or refuses a word wrongly",
        None,
        OfPython("oracle_membership"),
    ),
    Record(oracle.oracle_count, "the oracle miscounts the words", None, OfPython("oracle_counts")),
    Record(
        oracle.oracle_series,
        "the oracle gives a wrong series of counts",
        None,
        OfPython("oracle_series"),
    ),
    Record(
        oracle.oracle_triangle,
        "the oracle gives a wrong triangle of counts",
        None,
        OfPython("oracle_triangle"),
    ),
    Record(
        oracle.oracle_list,
        "the oracle does not list each word once, in order",
        None,
        OfPython("oracle_iterate"),
    ),
    Record(
        oracle.oracle_rank,
        "the oracle gives a word a wrong rank",
        None,
        OfPython("oracle_iterate oracle_ranks oracle_rank_refusals"),
    ),
    Record(
        oracle.oracle_unrank,
        "the oracle gives a wrong word for a rank",
        None,
        OfPython("oracle_iterate oracle_ranks oracle_rank_refusals"),
    ),
    _only_tested(oracle.oracle_of_size, "the oracle's sequence is not the sorted list of words"),
    _only_tested(
        oracle.oracle_sample, "the oracle does not sample the words that its seed selects"
    ),
    _only_tested(
        oracle.oracle_generating_function,
        "the oracle's generating function does not expand to the counts",
    ),
)
_TREE = "the tree for any set of factors"
_OF_UNIFORM = (
    Record(
        uniform.uniform_reversible,
        f"{_TREE} has an action that is not undone",
        OfModel("Theorem 6", "uniform_actions_invertible"),
        None,
    ),
    Record(
        uniform.uniform_once,
        f"{_TREE} holds a node a wrong number of times",
        OfModel(
            "Theorems 6, 7", "uniform_holds_each_node_once uniform_holds_each_marked_word_once"
        ),
        None,
    ),
    Record(
        uniform.uniform_survivors,
        f"{_TREE} does not leave just the right words",
        OfModel("Theorem 7", "uniform_constructs_any_factors"),
        None,
    ),
    _only_tested(uniform.uniform_is_repaired, f"{_TREE} differs from the repaired tree"),
    _only_tested(uniform.uniform_matches_model, f"{_TREE} differs from the one in Coq"),
)

RECORDS = {
    r.claim.name: r
    for r in (*_OF_RULES, *_OF_COMPARISONS, _MATCHES_MODEL, *_OF_ORACLE, *_OF_UNIFORM)
}
CLAIMS: dict[str, RuleClaim] = {r.claim.name: r.claim for r in _OF_RULES}
"""Those that each search checks on a rule."""
ORACLE_CLAIMS = {r.claim.name: r.claim for r in _OF_ORACLE}
UNIFORM_CLAIMS = {r.claim.name: r.claim for r in _OF_UNIFORM}
MOST_TELLING = [r.claim.name for r in sorted(_OF_RULES, key=lambda r: r.telling) if r.telling]


def statement_of(function: Callable[..., object], group: str | None = None) -> Statement:
    """A check is named by its function, and stated by its docstring's first paragraph."""
    name, text = function.__name__.replace("_", "-"), (getdoc(function) or "").split("\n\n")[0]
    return Statement(name=name, text=" ".join(text.split()), group=group)


def _stated(record: Record, group: str | None = None) -> Statement:
    of_model, of_python = record.model or OfModel("", ""), record.python or OfPython("")
    return replace(
        statement_of(record.claim.check, group),
        theorem=of_model.theorem or None,
        lemmas=tuple(of_model.lemmas.split()),
        only=of_model.only,
        coq=tuple(of_model.coq.split()),
        python=tuple(of_python.coq.split()),
        python_only=of_python.only,
    )


STATEMENTS = (
    *map(_stated, (*_OF_RULES, _MATCHES_MODEL)),
    *(_stated(record, ORACLE) for record in _OF_ORACLE),
    *(_stated(record, UNIFORM) for record in _OF_UNIFORM),
)
