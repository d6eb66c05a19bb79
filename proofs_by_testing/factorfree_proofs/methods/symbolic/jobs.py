"""The symbolic checks, as jobs of a verification run."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from factorfree_proofs.claims import CLAIMS
from factorfree_proofs.claims.claim import statement_of
from factorfree_proofs.findings.report import Evidence, Method, Result
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.methods.options import Options
from factorfree_proofs.methods.symbolic.contracts import ALL_INTEGERS, CONTRACTS
from factorfree_proofs.methods.symbolic.crosshair_runner import analyse_in_subprocess
from factorfree_proofs.methods.symbolic.lemmas import LEMMAS
from factorfree_proofs.methods.symbolic.prover import prove

SYMBOLIC_STATEMENTS = (
    *(statement_of(contract, group="CrossHair") for contract in CONTRACTS),
    *(statement_of(lemma, group="Z3 lemmas") for lemma in LEMMAS),
)


@dataclass(frozen=True)
class Proof:
    """Both shipped rules rest on these functions and lemmas, so each is given the result."""

    method: Method
    check: Callable[..., object]
    rules: tuple[str, ...]

    @property
    def key(self) -> str:
        return f"{self.method} {self.check.__name__}"

    def run(self) -> Tally:
        if self.method is Method.SMT:
            verdict, note = prove(next(lemma for lemma in LEMMAS if lemma is self.check))
            evidence, bound = Evidence.PROVED, "every length and pattern"
        else:
            verdict, note = analyse_in_subprocess(self.check.__name__)
            bound = next(covers for known, covers in CONTRACTS.items() if known is self.check)
            evidence = Evidence.PROVED if bound == ALL_INTEGERS else Evidence.EXHAUSTIVE
        tally = Tally()
        for rule in self.rules:
            result = Result(
                claim=statement_of(self.check).name,
                rule=rule,
                j=None,
                i=None,
                method=self.method,
                verdict=verdict,
                checked=None,
                evidence=evidence,
                bound=bound,
                note=note,
            )
            tally.add_result(result)
        return tally


def proofs(options: Options) -> Iterator[Proof]:
    """Asking for a claim asks for its lemmas; asking for a case, for those about a."""
    claims = options.claims or (("parameter-a",) if options.cases else ())
    lemmas = (CLAIMS[name].statement.lemmas for name in claims if name in CLAIMS)
    wanted = set(claims).union(*lemmas)
    checks: list[tuple[Method, Callable[..., object]]] = [
        *((Method.CROSSHAIR, contract) for contract in reversed(CONTRACTS)),
        *((Method.SMT, lemma) for lemma in LEMMAS),
    ]
    for method, check in checks:
        is_wanted = not wanted or statement_of(check).name in wanted
        if method in options.methods and options.shipped_rules and is_wanted:
            yield Proof(method, check, options.shipped_rules)
