"""The kernel's laws, on any observations at all."""

from dataclasses import replace

from hypothesis import given, settings
from hypothesis import strategies as st

from factorfree.diagnosis.parents import Premise
from factorfree_proofs.findings import kernel
from factorfree_proofs.findings.observations import Observation
from factorfree_proofs.findings.results import Counterexample, Evidence, Method, Setup, worst
from factorfree_proofs.findings.tally import Tally

NAMES, RULES = ("complete", "reversible"), ("mine", "repaired")
SETUP = Setup(
    version="",
    rules=RULES,
    side_by_side=False,
    patterns=((3, 1),),
    max_ones=0,
    methods=tuple(Method),
    cases=(),
    seed=0,
    statements=(),
    paths=0,
)
WITNESS = Counterexample(path="1", ones=1, j=3, i=1, expected="one", actual="none")


def rarely(value):
    return st.sampled_from([None, None, None, value])


observations = st.builds(
    Observation,
    claim=st.sampled_from(NAMES),
    rule=st.sampled_from(RULES),
    method=st.sampled_from([Method.EXHAUSTIVE, Method.SHAPES, Method.HYPOTHESIS, Method.PATH]),
    evidence=st.just(Evidence.EXHAUSTIVE),
    bound=st.just(""),
    assumes=st.sampled_from([(), (), (Premise.INVERSE,), (Premise.ONE_CLIMB,)]),
    held=st.integers(1, 400),
    failed=st.sampled_from([0, 0, 0, 1]),
    witness=rarely(WITNESS),
    doubt=rarely("a doubt"),
)
breaks = st.sets(st.tuples(st.sampled_from(RULES), st.sampled_from(Premise)), max_size=2)
many = settings(max_examples=300)


def decide(seen, broken=(), setup=SETUP, finished=True):
    tally = Tally(broken=set(broken))
    for observation in seen:
        tally.add(observation)
    status, results = kernel.decide(setup, tally, finished=finished)
    verdicts = {}
    for result in results:
        key = result.claim, result.rule
        verdicts[key] = worst(result.verdict, verdicts.get(key, result.verdict))
    return status, verdicts


@many
@given(st.lists(observations, min_size=1), st.lists(observations), breaks, breaks)
def test_more_findings_never_turn_trouble_into_a_pass(seen, more, broken, more_broken):
    status, verdicts = decide(seen, broken)
    later_status, later = decide(seen + more, broken | more_broken)
    assert all(later[key] != "holds" for key in verdicts if verdicts[key] != "holds")
    assert later_status or not status


@many
@given(st.lists(observations), breaks)
def test_a_refutation_has_a_witness_and_a_pass_has_nothing_against_it(seen, broken):
    status, verdicts = decide(seen, broken)
    for key, verdict in verdicts.items():
        own = [s for s in seen if (s.claim, s.rule) == key]
        granted = [s for s in own if not {(s.rule, premise) for premise in s.assumes} & broken]
        assert verdict != "refuted" or any(s.witness for s in granted)
        assert verdict != "holds" or not any(s.witness or s.doubt or s.failed for s in own)
        assert verdict == "refuted" or not any(s.witness and not s.assumes for s in own)
    assert (status == 1) == ("refuted" in verdicts.values())
    assert (status == 0) == (set(verdicts.values()) == {"holds"})


@many
@given(st.lists(observations), st.sampled_from(NAMES), st.sampled_from(RULES))
def test_a_claim_named_and_not_checked_is_never_a_pass(seen, claim, rule):
    others = [s for s in seen if (s.claim, s.rule) != (claim, rule)]
    status, verdicts = decide(others, setup=replace(SETUP, asked=((claim, rule),)))
    assert verdicts[claim, rule] == "inconclusive"
    assert status


@given(st.lists(observations))
def test_a_run_that_was_cut_off_passes_nothing(seen):
    status, verdicts = decide(seen, finished=False)
    assert status
    assert "holds" not in verdicts.values()


@given(st.lists(observations), breaks, st.randoms())
def test_the_order_of_findings_does_not_matter(seen, broken, random):
    assert decide(random.sample(seen, len(seen)), broken) == decide(seen, broken)
