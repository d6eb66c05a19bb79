"""Proves a lemma with Z3, and checks that it is neither vacuous nor padded."""

import inspect
from typing import Any

from factorfree_proofs.findings.report import Verdict
from factorfree_proofs.methods.symbolic.lemmas import FUNCTION_VARIABLES, Implication, Lemma
from factorfree_proofs.methods.symbolic.logic import SmallZ3Logic, Term, Z3Logic
from factorfree_proofs.methods.symbolic.vocabulary import Vocabulary

RESOURCE_LIMIT = 50_000_000
"""Z3's own count of work, so a slow machine reaches the same verdict."""


def prove(
    lemma: Lemma, vocabulary: type[Vocabulary] = Vocabulary, budget: int = RESOURCE_LIMIT
) -> tuple[Verdict, str]:
    small = SmallZ3Logic()
    hypotheses, conclusion = _state(lemma, vocabulary(small), small)

    def small_model(*formulas: Term) -> Any:
        solver = _solver(small, budget, *small.within_reach, *formulas)
        return solver.model() if solver.check() == small.z3.sat else None

    if (model := small_model(*hypotheses.values(), small.no(conclusion))) is not None:
        values = sorted(f"{name} = {model[name]}" for name in model)
        return Verdict.REFUTED, "fails for " + " ".join(", ".join(values).split())

    unbounded = Z3Logic()
    stated = _state(lemma, vocabulary(unbounded), unbounded)
    negation = (*stated.hypotheses.values(), unbounded.no(stated.conclusion))
    answer = _solver(unbounded, budget, *negation).check()
    if answer == unbounded.z3.sat:
        return Verdict.REFUTED, f"fails for a path of more than {small.REACH} steps"
    if answer != unbounded.z3.unsat:
        return Verdict.INCONCLUSIVE, "Z3 ran out of its budget"

    if small_model(*hypotheses.values()) is None:
        return Verdict.INCONCLUSIVE, "found no model of the hypotheses; the lemma may be vacuous"
    for dropped in hypotheses:
        others = (formula for name, formula in hypotheses.items() if name != dropped)
        if small_model(*others, small.no(conclusion)) is None:
            return Verdict.INCONCLUSIVE, f"could not show that this is needed: {dropped}"
    return Verdict.HOLDS, f"its {len(hypotheses)} hypotheses are satisfiable, and each is needed"


def _state(lemma: Lemma, say: Vocabulary, logic: Z3Logic) -> Implication:
    names = list(inspect.signature(lemma).parameters)[1:]
    variables = (logic.function(n) if n in FUNCTION_VARIABLES else logic.number(n) for n in names)
    return lemma(say, *variables)


def _solver(logic: Z3Logic, budget: int, *formulas: Term) -> Any:
    solver = logic.z3.Solver(ctx=logic.context)
    solver.set(rlimit=budget, ctrl_c=False)
    solver.add(*formulas)
    return solver
