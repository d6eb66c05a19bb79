"""Every claim in the order that reports show them, and where each is proved for all sizes."""

from collections.abc import Callable
from inspect import getdoc
from types import ModuleType
from typing import Any

from factorfree_proofs.claims import construction, lineage, model, oracle, pieces, uniform
from factorfree_proofs.claims.claim import Claim, RuleClaim
from factorfree_proofs.findings.report import UNIFORM
from factorfree_proofs.findings.results import Statement


def claims_in(*modules: ModuleType) -> dict[str, Claim[Any, Any]]:
    defined = (value for module in modules for value in vars(module).values())
    return {found.name: found for found in defined if isinstance(found, Claim)}


CLAIMS: dict[str, RuleClaim] = claims_in(construction, lineage, pieces)
"""Those that each search checks on a rule."""
ORACLE_CLAIMS, UNIFORM_CLAIMS = claims_in(oracle), claims_in(uniform)

_THEOREMS = {
    "reversible": ("Theorem 2", "actions_uniquely_invertible"),
    "no-duplicates": ("Theorems 1, 3", "repaired_holds_each_path_once printed_loses_exactly"),
    "complete": (
        "Theorems 1, 3, 4",
        "repaired_holds_each_path_once printed_loses_exactly no_loss_sooner",
    ),
    "survivors": ("Theorems 1, 4", "repaired_is_a_construction printed_is_right_iff"),
    "copies": (
        "Lemma 5 and Theorem 4",
        "copies_cancel printed_copies_cancel forbidden_word_survives",
    ),
    "lost-paths": ("Theorem 3", "printed_loses_exactly"),
    "classification": ("Lemma 1", "two_classes"),
    "parameter-a": ("Lemma 6", "case_tree_closed_form"),
    "cut-point": ("Lemma 7", "z_is_leftmost_highest"),
    "labels": ("Lemma 8 and Theorem 1", "printed_exponents jumps_and_signs"),
    "keeps-printed": ("Theorem 2", "repair_keeps_printed"),
    "repair-conditions": (
        "Theorem 1 and Proposition 2",
        "repair_cuts_exactly jumps_and_signs lowest_children_are_cut corrected_rule",
    ),
    "label-rule": ("Lemma 9 and Theorem 1", "labels_suffice jumps_and_signs"),
    "uniform-reversible": ("Theorem 6", "uniform_actions_invertible"),
    "uniform-once": (
        "Theorems 6, 7",
        "uniform_holds_each_node_once uniform_holds_each_marked_word_once",
    ),
    "uniform-survivors": ("Theorem 7", "uniform_constructs_any_factors"),
}
"""The written proof, and the theorems in Coq."""
_OF_ONE_RULE = dict.fromkeys(("lost-paths", "labels"), "printed")
_OF_ONE_RULE |= dict.fromkeys(("keeps-printed", "repair-conditions"), "repaired")
_INJECTIVE = (
    "rotation-forward mirror-forward appended-or-cut v-is-recovered printed-cuts-are-cuttable "
    "height-one-is-cuttable"
)
_BIJECTIVE = f"{_INJECTIVE} rotation-backward mirror-backward dip-exists new-cuts-are-printed"
_LEMMAS = {
    **dict.fromkeys(("reversible", "no-duplicates"), _INJECTIVE),
    **dict.fromkeys(("complete", "survivors", "copies", "lost-paths"), _BIJECTIVE),
    "parameter-a": "a-is-total a-in-range a-closed-form a-tie-agrees",
    "labels": "label-exponents",
    "keeps-printed": "printed-cuts-are-cuttable",
    "repair-conditions": "new-cuts-are-printed",
}
"""The symbolic checks on which the written proof rests."""


def statement_of(function: Callable[..., object], group: str | None = None) -> Statement:
    """A check is named by its function, and stated by its docstring's first paragraph."""
    name, text = function.__name__.replace("_", "-"), (getdoc(function) or "").split("\n\n")[0]
    theorem, coq = _THEOREMS.get(name, (None, ""))
    return Statement(
        name=name,
        text=" ".join(text.split()),
        group=group,
        theorem=theorem,
        lemmas=tuple(_LEMMAS.get(name, "").split()),
        only=_OF_ONE_RULE.get(name),
        coq=tuple(coq.split()),
    )


STATEMENTS = (
    *(statement_of(claim.check) for claim in (*CLAIMS.values(), model.matches_model)),
    *(statement_of(claim.check, "oracle") for claim in ORACLE_CLAIMS.values()),
    *(statement_of(claim.check, UNIFORM) for claim in UNIFORM_CLAIMS.values()),
)
