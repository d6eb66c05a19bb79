"""Proves a lemma with Z3, and checks that it is neither vacuous nor padded."""

import inspect
from typing import Any

from factorfree_proofs.methods.symbolic.answer import Answer
from factorfree_proofs.methods.symbolic.lemmas import FUNCTION_VARIABLES, Lemma
from factorfree_proofs.methods.symbolic.logic import Logic, SmallZ3Logic, Term, Z3Logic
from factorfree_proofs.methods.symbolic.vocabulary import Vocabulary

RESOURCE_LIMIT = 50_000_000
"""Z3's own count of work, so a slow machine reaches the same verdict."""


def prove(
    lemma: Lemma, vocabulary: type[Vocabulary] = Vocabulary, budget: int = RESOURCE_LIMIT
) -> Answer:
    small = SmallZ3Logic()
    hypotheses, conclusion = lemma(vocabulary(small), *_variables(lemma, small))

    def small_model(*formulas: Term) -> Any:
        solver = _solver(small, budget, *small.within_reach, *formulas)
        return solver.model() if solver.check() == small.z3.sat else None

    if (model := small_model(*hypotheses.values(), small.no(conclusion))) is not None:
        return _evaluate(lemma, vocabulary, small, model)

    unbounded = Z3Logic()
    stated = lemma(vocabulary(unbounded), *_variables(lemma, unbounded))
    negation = (*stated.hypotheses.values(), unbounded.no(stated.conclusion))
    solver = _solver(unbounded, budget, *negation)
    if (answer := solver.check()) == unbounded.z3.sat:
        return _evaluate(lemma, vocabulary, unbounded, solver.model())
    if answer != unbounded.z3.unsat:
        return Answer(doubt="Z3 ran out of its budget")

    if small_model(*hypotheses.values()) is None:
        return Answer(doubt="found no model of the hypotheses; the lemma may be vacuous")
    for dropped in hypotheses:
        others = (formula for name, formula in hypotheses.items() if name != dropped)
        if small_model(*others, small.no(conclusion)) is None:
            return Answer(doubt=f"could not show that this is needed: {dropped}")
    return Answer(proof=f"its {len(hypotheses)} hypotheses are satisfiable, and each is needed")


def _evaluate(lemma: Lemma, vocabulary: type[Vocabulary], logic: Z3Logic, model: Any) -> Answer:
    """Try Z3's model on the lemma itself, in Python's own integers."""

    def value(term: Term) -> Term:
        if callable(term):
            return lambda t: value(term(t))
        return model.eval(term, model_completion=True).as_long()

    hypotheses, conclusion = lemma(vocabulary(Logic()), *map(value, _variables(lemma, logic)))
    values = " ".join(", ".join(sorted(f"{name} = {model[name]}" for name in model)).split())
    if all(hypotheses.values()) and not conclusion:
        return Answer(countermodel=f"fails for {values}")
    return Answer(doubt=f"Z3 has it fail for {values}, but it does not")


def _variables(lemma: Lemma, logic: Z3Logic) -> list[Term]:
    names = list(inspect.signature(lemma).parameters)[1:]
    return [logic.function(n) if n in FUNCTION_VARIABLES else logic.number(n) for n in names]


def _solver(logic: Z3Logic, budget: int, *formulas: Term) -> Any:
    solver = logic.z3.Solver(ctx=logic.context)
    solver.set(rlimit=budget, ctrl_c=False)
    solver.add(*formulas)
    return solver
