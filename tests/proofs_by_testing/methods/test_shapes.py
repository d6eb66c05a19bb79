"""The search by climbs, and the checks at a named path."""

import pytest

import factorfree_spec as spec
from factorfree import InvalidInput, Pattern
from factorfree_proofs import assert_rule_holds, verify
from factorfree_proofs.findings.conclusion import conclude
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.running import plan
from factorfree_spec.construction import first_loss_by_climbs
from factorfree_spec.paths import number_of_paths_with_climbs, paths_with_climbs
from support import assert_refused, options

P31 = Pattern(3, 1)


@pytest.mark.parametrize(("d", "sizes"), [(2, [833, 8361]), (3, [2118, 27896]), (7, [26458])])
def test_the_spec_lists_each_path_once_and_meets_its_closed_form(d, sizes):
    pattern = spec.Pattern(d + 1, 1)
    for climbs, size in enumerate(sizes, start=3):
        paths = list(paths_with_climbs(pattern, climbs))
        assert len(set(paths)) == len(paths) == number_of_paths_with_climbs(pattern, climbs) == size
        assert all(
            spec.joints(pattern, p)[-1] >= 0 and len(p.replace("0", "")) == climbs for p in paths
        )


@pytest.mark.parametrize("d", [1, 2, 3, 5])
def test_the_fewest_climbs_in_a_lost_path(d):
    pattern = spec.Pattern(d + 2, 2)
    losing = (
        c for c in range(4) if any(spec.is_lost(pattern, p) for p in paths_with_climbs(pattern, c))
    )
    assert next(losing, None) == first_loss_by_climbs(pattern)


def test_a_named_pattern_is_searched_past_the_bound_on_ones():
    report = verify(pattern=Pattern(14, 3), max_ones=0, methods="shapes", claims="complete")
    assert report.status == 0
    assert report.counterexample("complete", "printed").ones == 15
    assert all(depth.nodes["repaired"] == depth.paths for depth in report.depths)
    assert report.depths[-1].nodes["printed"] < report.depths[-1].paths


@pytest.mark.parametrize("times", [0, 2])
def test_a_depth_skipped_or_counted_twice_is_inconclusive(times):
    chosen = options(rule="repaired", pattern=Pattern(20, 1), methods="shapes", claims="complete")
    total, (*others, last) = Tally(), plan.jobs(chosen)
    for job in [*others, *[last] * times]:
        total.absorb(job.run())
    assert conclude(plan.setup_of(chosen), total).status == 3


def test_a_rule_whose_children_add_other_than_one_climb_is_never_passed():
    report = verify(
        "fault-cut-inside-mark", pattern=Pattern(20, 1), methods="shapes", claims="survivors"
    )
    assert report.status == 3
    assert "does not add exactly one climb" in report.notes[-1]


def test_assert_rule_holds_searches_shapes():
    with pytest.raises(AssertionError, match=r"(?s)up to 2 climbs.*the parameter a is wrong"):
        assert_rule_holds(
            "fault-a-too-small", pattern=Pattern(20, 1), max_ones=1, claims="parameter-a"
        )


def test_one_path_is_checked_for_both_rules():
    report = verify(path=P31.path("00101[1110]"))
    assert report.status == 0
    assert {(r.claim, r.rule) for r in report.results if r.verdict != "holds"} == {
        ("complete", "printed")
    }
    assert {(r.method, r.checked) for r in report.results} == {("path", 1)}
    assert verify("printed", pattern=P31, path=["1", "0[1110]"]).status == 0
    assert verify(pattern=P31, path="0[1110]", claims="survivors").status == 3


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("--path 1", "needs its pattern"),
        ("-j 3 -i 1 --path 100", "outside F"),
        ("-j 3 -i 1 --path " + "10" * 251, "502 steps"),
        ("-j 30 -i 1 --path " + "M" * 20, "580 as its height"),
        ("-j 3 -i 1 --path " + "1110" * 11, "11 occurrences"),
        ("--method path", "unknown method"),
    ],
    ids=lambda value: value[:20],
)
def test_paths_that_are_refused(cli, arguments, cause):
    assert_refused(cli(f"verify {arguments}"), cause)


def test_a_path_of_another_pattern_is_refused():
    with pytest.raises(InvalidInput, match=r"not of \(2,1\)"):
        verify(pattern=Pattern(2, 1), path=P31.path("1"))
