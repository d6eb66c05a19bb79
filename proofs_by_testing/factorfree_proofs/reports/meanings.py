"""What it means, in the paper's terms, that a claim fails or holds.

Each clause must be true whichever way its claim fails, and may say no more than one
counterexample shows. "It" is the rule.
"""

from collections.abc import Collection

from factorfree_proofs.findings.results import Counterexample, Statement
from factorfree_proofs.reports.phrases import named

OF_FAILURE = {
    "well-formed": "it raises an error, or gives an answer that is not valid",
    "reversible": "the inverse does not match some of its actions",
    "no-duplicates": "it builds some marked paths more than once",
    "complete": "it never builds some marked paths",
    "survivors": "some words that avoid the pattern are not left exactly once",
    "copies": "some forbidden words do not have the 2^(C-1) copies of each sign that they should",
    "lost-paths": "the paths that it builds are not those that Theorem 3 of the note predicts",
    "derivation": "the functions `derivation` and `parent` disagree with its tree",
    "classification": "it does not class some paths as Definitions 3.1 and 3.2 do",
    "parameter-a": "its a is not always that of equations (6) to (10)",
    "cut-point": "its z is not always the point that the paper chooses",
    "labels": "some nodes' children do not have the labels of rules (5) and (11)",
    "worked-example": "it does not give the labels of the paper's example for (j,i) = (5,2)",
    "early-cuts-repeat": "it lacks a path that a cut with y < k + a should only repeat",
    "keeps-printed": "it drops some children that the printed rule gives",
    "repair-conditions": "its cuts do not always give the labels of the corrected rule (5)",
    "label-rule": "some nodes' children are not those that the rule on labels gives",
    "matches-model": "its answers are not those recorded from the construction in Coq",
    "oracle-membership": "the oracle accepts or refuses a word wrongly",
    "oracle-count": "the oracle miscounts the words",
    "oracle-series": "the oracle gives a wrong series of counts",
    "oracle-list": "the oracle does not list each word once, in order",
    "oracle-rank": "the oracle gives a word a wrong rank",
    "oracle-unrank": "the oracle gives a wrong word for a rank",
    "oracle-sample": "the oracle does not sample the words that its seed selects",
    "oracle-generating-function": "the oracle's generating function does not expand to the counts",
    "uniform-reversible": "the tree for any set of factors has an action that is not undone",
    "uniform-once": "the tree for any set of factors holds a node a wrong number of times",
    "uniform-survivors": "the tree for any set of factors does not leave just the right words",
    "uniform-is-repaired": "the tree for any set of factors differs from the repaired tree",
    "uniform-matches-model": "the tree for any set of factors differs from the one in Coq",
}
_OF_SYMBOLIC_FAILURE = {
    "CrossHair": "CrossHair finds an input on which the code breaks {}",
    "Z3 lemmas": "Z3 finds a case in which {} is false",
}
_OF_SUCCESS = (
    ({"complete", "no-duplicates"}, "it builds each marked path exactly once"),
    ({"survivors"}, "it leaves just the words that avoid the pattern"),
    ({"complete"}, "it builds every marked path"),
    ({"no-duplicates"}, "it builds no marked path twice"),
    ({"reversible"}, "its actions can be undone"),
)
"""The strongest first."""


def of_failure(statement: Statement, found: Counterexample | None) -> str:
    name = statement.name
    if found and not found.factors:
        path = found.marked_path
        if name == "survivors" and path.pattern.word in path.word:
            # Too many negative copies fail in the same way as too few.
            return "some forbidden words do not cancel out"
        if name == "reversible" and found.parents:
            return "its actions are not uniquely invertible"
    if name in OF_FAILURE:
        return OF_FAILURE[name]
    return _OF_SYMBOLIC_FAILURE.get(statement.group or "", "{} is refuted").format(
        named("claim", [name])
    )


def of_success(held: Collection[str]) -> str | None:
    return next((clause for claims, clause in _OF_SUCCESS if claims.issubset(held)), None)
