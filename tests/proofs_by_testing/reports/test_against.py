"""Whether a rule is the paper's, or the repair."""

import re
import shlex
from collections import Counter

import pytest

import planted
from factorfree import (
    Case,
    InvalidInput,
    Kind,
    Pattern,
    Printed,
    Repaired,
    case_of_a,
    printed,
    repaired,
)
from factorfree_proofs import Report, assert_rule_holds, verify
from hidden_rules import behind_children, by_name
from support import all_paths, assert_refused

P31 = Pattern(3, 1)
REQUEST = {"pattern": P31, "max_ones": 5, "methods": ["exhaustive"]}


class TieInThePaper(Printed):
    parameter_a = by_name("fault-tie").parameter_a


def flat(text):
    return " ".join(str(text).split())


@pytest.mark.parametrize("rule", [printed, behind_children(printed)])
def test_a_faithful_transcription_has_status_0(rule):
    report = verify(
        rule, against="printed", quick=True, max_j=3, max_ones=4, methods=["exhaustive", "shapes"]
    )
    assert (report.status, {result.claim for result in report.results}) == (0, {"same-as-printed"})
    assert "is the same as the printed rule wherever it was checked" in flat(report)
    with pytest.raises(AssertionError, match=r"--against\s+printed"):
        assert_rule_holds(rule, against="repaired", **REQUEST)


@pytest.mark.parametrize("name", ["printed", "fault-tie", "fault-no-later-falls", "misprinted-h"])
def test_the_table_counts_what_a_plain_comparison_does(name):
    rule, compared, differ = by_name(name), Counter(), Counter()
    for path in all_paths(P31, 5):
        case = case_of_a(path).case if repaired.classify(path) is Kind.DELTA else "Gamma"
        compared[case] += 1
        differ[case] += Counter(rule.children(path)) != Counter(repaired.children(path))
    report = verify(behind_children(rule), against="repaired", **REQUEST)
    assert {c.case: (c.paths, c.differ) for c in report.comparison} == {
        case: (compared[case], differ[case]) for case in compared
    }
    for text in str(report), re.sub(r"</t[dh]>\n?|<t[dh][^>]*>", " ", report.to_html()):
        assert re.search(rf"tie-right .* {compared['tie-right']} +{differ['tie-right']}\b", text)


@pytest.mark.parametrize(
    ("rule", "how"),
    [(TieInThePaper(), "it has"), (behind_children(TieInThePaper()), "its children are those of")],
)
def test_the_smallest_difference_is_found_though_its_children_lie_past_the_bound(rule, how):
    report = verify(rule, against="printed", **REQUEST | {"max_ones": 4})
    assert (report.status, report.counterexample("same-as-printed").path) == (1, "[1110]010")
    assert f"{how} a = 0, where the paper has a = 1" in flat(report)
    assert [(c.case, c.differ) for c in report.comparison if c.differ] == [("tie-right", 1)]


def test_an_answer_that_the_children_ignore_is_compared_too():
    class SaysZero(Repaired):
        def parameter_a(self, path):
            return 0

        def children(self, path):
            return repaired.children(path)

    found = verify(SaysZero, against="repaired", **REQUEST).counterexample("same-as-repaired")
    assert (found.path, found.expected, found.actual) == ("110", "a = 1", "a = 0")


@pytest.mark.parametrize("faults", list(planted.planted(1)), ids=planted.name_of)
def test_each_planted_fault_is_a_difference_with_that_cause(faults):
    report = verify(planted.with_faults(*faults.values()), against="repaired", **REQUEST)
    assert report.counterexample("same-as-repaired").mended_by == tuple(faults)


def test_the_repair_is_not_the_paper_and_the_command_shows_it_again(cli):
    found = verify("repaired", against="printed", **REQUEST).counterexample("same-as-printed")
    assert (found.path, found.by_repair) == ("1[1110]0", True)
    again = cli("--", *shlex.split(found.command)[1:], "--workers=1")
    assert again.status == 1
    assert "It makes the cuts that the repair adds" in flat(again.out)


def test_a_comparison_keeps_to_a_case_and_is_stored_whole(tmp_path):
    request = REQUEST | {"against": "repaired", "cases": "tie"}
    report = verify("fault-tie", **request, workers=2, checkpoint=tmp_path / "run.db")
    assert [one.case for one in report.comparison] == ["tie-right"]
    (tmp_path / "run.json").write_text(report.to_json())
    assert Report.load(tmp_path / "run.json") == Report.load(tmp_path / "run.db") == report
    assert report == verify("fault-tie", **request)


def test_a_comparison_of_nothing_or_with_an_error_is_no_pass():
    assert verify(printed, against="printed", cases="tie", **REQUEST | {"max_ones": 2}).status == 3
    report = verify("fault-wrong-jump", against="repaired", **REQUEST)
    assert (report.status, report.verdict("well-formed")) == (1, "refuted")
    assert "not the same" in flat(report)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("--against printed", "give a rule or a program"),
        ("--against print --rule printed", "did you mean 'printed'"),
        ("--against printed --rule printed --claim complete", "checks no claim"),
        ("--against printed --rule printed --method smt", "no check fits"),
    ],
)
def test_a_request_that_compares_nothing(cli, arguments, cause):
    assert_refused(cli(f"verify {arguments}"), cause)


@pytest.mark.parametrize("against", ["fault-tie", "", printed, 1])
def test_only_a_shipped_rule_is_compared_with(against):
    with pytest.raises(InvalidInput, match="printed, repaired"):
        verify(printed, against=against)


@pytest.mark.slow
@pytest.mark.parametrize("shift", [-1, 1])
@pytest.mark.parametrize("case", Case)
def test_a_quick_comparison_sees_a_wrong_a_in_any_one_case(case, shift):
    class Shifted(Printed):
        def parameter_a(self, path):
            found = case_of_a(path)
            return min(max(found.a + shift * (found.case is case), 0), path.pattern.d - 1)

    is_at_the_end = ("high" in case) if shift > 0 else (case.endswith(("low", "axis")))
    report = verify(Shifted, against="printed", quick=True, methods="exhaustive", cases=case)
    assert report.status == (not is_at_the_end)


@pytest.mark.parametrize(
    ("rule", "said"),
    [
        (printed, "The run compared its children, class, a and z."),
        (behind_children(printed), "its children. It gave no answer for class, a or z."),
    ],
)
def test_the_verdict_says_which_answers_were_compared(rule, said):
    assert said in flat(verify(rule, against="printed", **REQUEST | {"max_ones": 3}))
