"""Checks the oracle: against whole lists at small sizes, and against a count at large ones."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import factorfree_spec as spec
from factorfree import Pattern, Words, survivors
from factorfree.arguments import abridge, counted, describe
from factorfree.construction.guard import describe_error
from factorfree.oracle import keeping
from factorfree_proofs.claims.answers import Class, Key, listed_key
from factorfree_proofs.claims.claim import statement_of
from factorfree_proofs.claims.oracle import ORACLE_CLAIMS, Comparison, OracleClaim
from factorfree_proofs.findings.commands import rule_option, verify_command
from factorfree_proofs.findings.observations import Observation
from factorfree_proofs.findings.report import NO_RULE, Counterexample, Evidence, Method
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.methods.options import Options
from factorfree_proofs.methods.sampling.classes import REGIMES, sampled_keys

MAX_ONES = 8
"""These checks hold whole levels in memory, so they stop here however deep the run goes."""
MAX_GENERAL_SIZE = 5

ORACLE_STATEMENTS = tuple(statement_of(claim, group="oracle") for claim in ORACLE_CLAIMS)


@dataclass(frozen=True)
class Listings:
    options: Options
    pattern: Pattern

    @property
    def key(self) -> str:
        return f"oracle {self.pattern}"

    def run(self) -> Tally:
        tally, (j, i) = Tally(), (self.pattern.j, self.pattern.i)
        deepest = min(self.options.max_ones, MAX_ONES)
        blank = Observation(
            claim="",
            rule=credited(self.options),
            method=Method.EXHAUSTIVE,
            j=j,
            i=i,
            evidence=Evidence.EXHAUSTIVE,
            bound=f"up to {counted(deepest, 'one')}",
        )
        for of, key in self._keys(range(deepest + 1)):
            for claim in _claims(self.options):
                tally.add(_ask(blank, claim, self.pattern, of, key, ("--max-ones", deepest)))
        return tally

    def _keys(self, sizes: range) -> Iterator[tuple[Class, Key]]:
        of = Class((self.pattern.word,))
        from_spec = [spec.avoiding_by_ones(of.factors, ones) for ones in sizes]
        from_tree = [list(survivors(self.pattern, ones)) for ones in sizes]
        yield of, listed_key("the spec", of, from_spec)
        # While the two agree, one comparison is a comparison with both.
        if from_tree != from_spec:
            yield of, listed_key("the repaired tree", of, from_tree)
        # A second factor, which overlaps itself, brings in the general automaton.
        of, sizes = Class((*of.factors, "0101")), sizes[: MAX_GENERAL_SIZE + 1]
        yield of, listed_key("the spec", of, [spec.avoiding_by_ones(of.factors, n) for n in sizes])
        of = Class(of.factors, by_ones=False, alphabet="012")
        by_length = [spec.avoiding_by_length(of.factors, n, of.alphabet) for n in sizes]
        yield of, listed_key("the spec", of, by_length)


@dataclass(frozen=True)
class Samples:
    options: Options
    regime: str

    @property
    def key(self) -> str:
        return f"oracle sampled {self.regime}"

    def run(self) -> Tally:
        tally, seed, named = Tally(), self.options.seed, self.options.pattern
        blank = Observation(
            claim="",
            rule=credited(self.options),
            method=Method.HYPOTHESIS,
            evidence=Evidence.SAMPLED,
            bound="sizes past each change of method",
        )
        if named:
            blank = replace(blank, j=named.j, i=named.i)
        for pattern, of, key in sampled_keys(self.regime, seed, named):
            for claim in _claims(self.options):
                tally.add(_ask(blank, claim, pattern, of, key, ("--seed", seed)))
        return tally


def _ask(
    blank: Observation,
    claim: OracleClaim,
    pattern: Pattern,
    of: Class,
    key: Key,
    option: tuple[str, int],
) -> Observation:
    """A wrong answer is a witness if it is given again when the question is put afresh."""
    words = Words.avoiding(*of.factors, by="ones" if of.by_ones else "length", alphabet=of.alphabet)
    name, asked = statement_of(claim).name, set()
    for comparison in _answers(claim, words, key):
        size, question, expected, actual, word = comparison
        asked.add((size, question, word))
        if expected != actual:
            seen = replace(blank, claim=name, held=len(asked))
            if comparison not in _answers(claim, words, key):
                return replace(seen, doubt=f"{words!r} gave a wrong answer once, but not again")
            options = option, rule_option(blank.rule), ("--claim", name), ("--method", blank.method)
            found = Counterexample(
                path=word if spec.is_in_f(word) else "",
                ones=size,
                j=pattern.j,
                i=pattern.i,
                expected=f"{question} {abridge(word)}: {_shown(expected)}, by {key.source}",
                actual=f"{_shown(actual)}, from {words!r}",
                command=verify_command(blank.j, blank.i, *options),
            )
            return replace(seen, witness=found)
    return replace(blank, claim=name, held=len(asked))


def _shown(answer: object) -> str:
    if isinstance(answer, list):
        return abridge(", ".join(map(_shown, answer)), 120)
    if isinstance(answer, int) and answer.bit_length() > 200:
        return f"{describe(answer)} that ends in {abs(answer) % 10**12:012}"
    return abridge(answer, 120) if isinstance(answer, str) else describe(answer)


def _answers(claim: OracleClaim, words: Words, key: Key) -> Iterator[Comparison]:
    # Which method answers depends on what was asked before.
    keeping.forget()
    try:
        yield from claim(words, key)
    except Exception as error:
        yield Comparison(
            key.levels[-1].size, "a valid question", "an answer", describe_error(error)
        )


def credited(options: Options) -> str:
    """The exhaustive method holds the oracle to the repaired tree, and so calls that rule."""
    is_called = Method.EXHAUSTIVE in options.methods and options.max_ones > 0
    return "repaired" if is_called and "repaired" in options.shipped_rules else NO_RULE


def _claims(options: Options) -> list[OracleClaim]:
    by_default = not options.claims and not options.cases and "repaired" in options.shipped_rules
    return [c for c in ORACLE_CLAIMS if by_default or statement_of(c).name in options.claims]


def oracle_checks(options: Options) -> Iterator[Samples | Listings]:
    if _claims(options) and Method.HYPOTHESIS in options.methods:
        yield from (Samples(options, regime) for regime in REGIMES)
    if _claims(options) and Method.EXHAUSTIVE in options.methods:
        yield from (Listings(options, pattern) for pattern in options.patterns)
