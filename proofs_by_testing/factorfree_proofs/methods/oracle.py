"""Checks the oracle against the spec, and against the repaired tree's survivors."""

from collections.abc import Iterator
from dataclasses import dataclass

import factorfree_spec as spec
from factorfree import InvalidInput, Pattern, Words, survivors
from factorfree.arguments import abridge
from factorfree_proofs.claims.claim import statement_of
from factorfree_proofs.claims.oracle import ORACLE_CLAIMS, Comparison, Levels, OracleClaim
from factorfree_proofs.findings.report import Counterexample, Evidence, Method, Result, Verdict
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.methods.options import Options

MAX_ONES = 8
"""These checks hold whole levels in memory, so they stop here however deep the run goes."""
MAX_GENERAL_SIZE = 5

ORACLE_STATEMENTS = tuple(statement_of(claim, group="oracle") for claim in ORACLE_CLAIMS)


@dataclass(frozen=True)
class OracleCheck:
    pattern: Pattern
    max_ones: int
    claims: tuple[OracleClaim, ...]

    @property
    def key(self) -> str:
        return f"oracle {self.pattern}"

    def run(self) -> Tally:
        tally = Tally()
        for reference, words, levels in self._references():
            for claim in self.claims:
                checked, found = self._check(claim, reference, words, levels)
                result = Result(
                    claim=statement_of(claim).name,
                    rule="repaired",
                    j=self.pattern.j,
                    i=self.pattern.i,
                    method=Method.EXHAUSTIVE,
                    verdict=Verdict.REFUTED if found else Verdict.HOLDS,
                    checked=checked,
                    counterexample=found,
                    evidence=Evidence.EXHAUSTIVE,
                    bound=f"up to {self.max_ones} ones",
                )
                tally.add_result(result)
        return tally

    def _references(self) -> Iterator[tuple[str, Words, Levels]]:
        words, sizes = Words(self.pattern.j, self.pattern.i), range(self.max_ones + 1)
        from_spec = [spec.avoiding_by_ones([self.pattern.word], ones) for ones in sizes]
        from_tree = [list(survivors(self.pattern, ones)) for ones in sizes]
        yield "the spec", words, from_spec
        # While the two agree, one comparison is a comparison with both.
        if from_tree != from_spec:
            yield "the repaired tree", words, from_tree
        # A second factor, which overlaps itself, brings in the general automaton.
        factors, sizes = [self.pattern.word, "0101"], sizes[: MAX_GENERAL_SIZE + 1]
        yield (
            "the spec",
            Words.avoiding(*factors),
            [spec.avoiding_by_ones(factors, n) for n in sizes],
        )
        by_length = [spec.avoiding_by_length(factors, length, "012") for length in sizes]
        yield "the spec", Words.avoiding(*factors, by="length", alphabet="012"), by_length

    def _check(
        self, claim: OracleClaim, reference: str, words: Words, levels: Levels
    ) -> tuple[int, Counterexample | None]:
        checked = 0
        for size in range(len(levels)):
            for question, expected, actual, word in _answers(claim, words, levels[: size + 1]):
                checked += 1
                if expected != actual:
                    return checked, Counterexample(
                        path=word if spec.is_in_f(word) else "",
                        ones=size,
                        j=self.pattern.j,
                        i=self.pattern.i,
                        expected=f"{question} {word}: {abridge(str(expected))}, by {reference}",
                        actual=f"{abridge(str(actual), 120)}, from {words!r}",
                    )
        return checked, None


def _answers(claim: OracleClaim, words: Words, levels: Levels) -> Iterator[Comparison]:
    try:
        yield from claim(words, levels)
    except InvalidInput as refusal:
        yield Comparison("a valid question", "an answer", refusal)


def oracle_checks(options: Options) -> Iterator[OracleCheck]:
    claims = tuple(claim for claim in ORACLE_CLAIMS if options.wants(statement_of(claim).name))
    applies = "repaired" in options.shipped_rules and not options.cases
    if claims and applies and Method.EXHAUSTIVE in options.methods:
        for pattern in options.patterns:
            yield OracleCheck(pattern, min(options.max_ones, MAX_ONES), claims)
