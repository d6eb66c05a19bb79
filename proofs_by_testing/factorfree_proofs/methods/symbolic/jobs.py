"""The symbolic checks, as jobs of a verification run."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from factorfree_proofs.claims.catalogue import STATEMENTS, statement_of
from factorfree_proofs.findings.observations import Observation
from factorfree_proofs.findings.results import NO_RULE, Evidence, Method
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.methods.options import Job, Options
from factorfree_proofs.methods.symbolic.answer import Answer
from factorfree_proofs.methods.symbolic.contracts import ALL_INTEGERS, CONTRACTS
from factorfree_proofs.methods.symbolic.crosshair_runner import analyse_all
from factorfree_proofs.methods.symbolic.lemmas import LEMMAS, Lemma
from factorfree_proofs.methods.symbolic.prover import prove

ALL_PATHS = "every length and pattern"
SYMBOLIC_STATEMENTS = (
    *(statement_of(contract, group="CrossHair") for contract in CONTRACTS),
    *(statement_of(lemma, group="Z3 lemmas") for lemma in LEMMAS),
)


def _prove_contracts(contracts: tuple[Callable[..., bool], ...]) -> Tally:
    return _tally(Method.CROSSHAIR, dict(zip(contracts, analyse_all(contracts), strict=True)))


def _prove_lemma(lemma: Lemma) -> Tally:
    return _tally(Method.SMT, {lemma: prove(lemma)})


def _tally(method: Method, answers: dict[Callable[..., Any], Answer]) -> Tally:
    """A lemma or a contract calls no rule, so none is credited with it."""
    tally = Tally()
    for check, answer in answers.items():
        bound = ALL_PATHS if method is Method.SMT else CONTRACTS[check]
        evidence = Evidence.PROVED if bound in (ALL_INTEGERS, ALL_PATHS) else Evidence.EXHAUSTIVE
        about = Observation.blank(statement_of(check).name, NO_RULE, method, None, bound)
        tally.add(replace(about, evidence=evidence, **answer._asdict()))
    return tally


def proofs(options: Options) -> Iterator[Job]:
    """For a shipped rule, a claim brings in its lemmas, and a case those about a."""
    claims = options.claims or (("parameter-a",) if options.cases else ())
    lemmas = {lemma for stated in STATEMENTS if stated.name in claims for lemma in stated.lemmas}

    def is_wanted(check: Callable[..., object]) -> bool:
        name = statement_of(check).name
        return name in claims or (bool(options.shipped_rules) and (not claims or name in lemmas))

    if Method.CROSSHAIR in options.methods and (contracts := tuple(filter(is_wanted, CONTRACTS))):
        yield Job("crosshair", partial(_prove_contracts, contracts), libraries=("crosshair",))
    if Method.SMT in options.methods:
        for lemma in filter(is_wanted, LEMMAS):
            yield Job(f"smt {lemma.__name__}", partial(_prove_lemma, lemma), libraries=("z3",))
