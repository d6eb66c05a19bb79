"""The symbolic checks, as jobs of a verification run."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from factorfree_proofs.claims.catalogue import CLAIMS
from factorfree_proofs.claims.claim import statement_of
from factorfree_proofs.findings.observations import Observation
from factorfree_proofs.findings.report import NO_RULE, Evidence, Method
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.methods.options import Options
from factorfree_proofs.methods.symbolic.contracts import ALL_INTEGERS, CONTRACTS
from factorfree_proofs.methods.symbolic.crosshair_runner import analyse
from factorfree_proofs.methods.symbolic.lemmas import LEMMAS
from factorfree_proofs.methods.symbolic.prover import prove

SYMBOLIC_STATEMENTS = (
    *(statement_of(contract, group="CrossHair") for contract in CONTRACTS),
    *(statement_of(lemma, group="Z3 lemmas") for lemma in LEMMAS),
)


@dataclass(frozen=True)
class Proof:
    """A lemma or a contract. It calls no rule, so none is credited with it."""

    method: Method
    check: Callable[..., object]

    @property
    def key(self) -> str:
        return f"{self.method} {self.check.__name__}"

    def run(self) -> Tally:
        if self.method is Method.SMT:
            answer = prove(next(lemma for lemma in LEMMAS if lemma is self.check))
            evidence, bound = Evidence.PROVED, "every length and pattern"
        else:
            answer = analyse(self.check)
            bound = next(covers for known, covers in CONTRACTS.items() if known is self.check)
            evidence = Evidence.PROVED if bound == ALL_INTEGERS else Evidence.EXHAUSTIVE
        seen = Observation(
            claim=statement_of(self.check).name,
            rule=NO_RULE,
            method=self.method,
            evidence=evidence,
            bound=bound,
            proof=answer.proof,
            countermodel=answer.countermodel,
            doubt=answer.doubt,
        )
        tally = Tally()
        tally.add(seen)
        return tally


def proofs(options: Options) -> Iterator[Proof]:
    """For a shipped rule, a claim brings in its lemmas, and a case those about a."""
    claims = options.claims or (("parameter-a",) if options.cases else ())
    lemmas = {lemma for name in claims if name in CLAIMS for lemma in CLAIMS[name].statement.lemmas}
    checks: list[tuple[Method, Callable[..., object]]] = [
        *((Method.CROSSHAIR, contract) for contract in reversed(CONTRACTS)),
        *((Method.SMT, lemma) for lemma in LEMMAS),
    ]
    for method, check in checks:
        name = statement_of(check).name
        is_implied = options.shipped_rules and (not claims or name in lemmas)
        if method in options.methods and (name in claims or is_implied):
            yield Proof(method, check)
