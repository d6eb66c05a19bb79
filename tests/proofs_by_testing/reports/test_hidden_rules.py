"""A fault that only a rule's children show gets its own cause or none, and never another."""

import copy
import os

import pytest

import planted
from factorfree import Action, Pattern, Printed, Repaired, Rule, draw, repaired
from factorfree_proofs import explain, verify
from factorfree_proofs.candidates.named import NAMED_RULES
from hidden_rules import behind_a_program, behind_children, by_name, generated

P31 = Pattern(3, 1)
CLAIMS = {"class": "classification", "a": "parameter-a", "z": "cut-point"}
SEEN_BY_FIVE_ONES = {
    "printed": {"cuts"},
    "z-leftmost-first": {"z", "cuts"},
    "misprinted-h": {"a", "cuts"},
    "fault-a-too-large": {"a"},
    "fault-a-too-small": {"a"},
    "fault-tie": {"a"},
    "fault-rightmost-z": {"z"},
    "fault-gamma-as-delta": {"class"},
    "fault-marked-as-gamma": {"class"},
    "fault-no-first-condition": {"cuts"},
    "fault-no-second-condition": {"cuts"},
    "fault-no-later-falls": {"falls"},
}
SEEDS = int(os.environ.get("FAULTS", "42"))
slow = pytest.mark.slow


def search(rule, pattern=P31, **more):
    return verify(rule, **{"pattern": pattern, "max_ones": 5, "methods": "exhaustive"} | more)


def blamed(report):
    """The pieces that a cause names, or whose claim is refuted."""
    found = (e for r in report.results for e in (r.counterexample, *r.other_counterexamples) if e)
    refuted = {piece for piece, claim in CLAIMS.items() if report.verdict(claim) == "refuted"}
    return refuted | {piece for example in found for piece in example.mended_by or ()}


def hidden(name, how):
    return behind_a_program(name) if how == "program" else behind_children(by_name(name))


@slow
@pytest.mark.parametrize("how", ["children", "program"])
@pytest.mark.parametrize("name", sorted(NAMED_RULES))
def test_each_named_rule_keeps_its_cause(name, how):
    report = search(hidden(name, how))
    assert blamed(report) == (pieces := SEEN_BY_FIVE_ONES.get(name, set()))
    assert {report.verdict(CLAIMS[piece]) for piece in pieces & CLAIMS.keys()} <= {"refuted"}


@pytest.mark.parametrize("seed", [pytest.param(n, marks=[slow] * (n >= 5)) for n in range(SEEDS)])
def test_a_generated_fault_gets_no_other_cause(seed):
    how = "program" if seed % 7 == 6 else "children"
    (_, pieces, fault), pattern = generated(seed), Pattern(3 + seed % 2, 1)
    rule = hidden(str(seed), how)
    against = search(rule, pattern, against="repaired", max_ones=4)
    assert blamed(search(rule, pattern, max_ones=4)) | blamed(against) <= pieces, fault


@slow
@pytest.mark.parametrize(
    "faults", [*planted.planted(1), *[*planted.planted(2)][::3]], ids=planted.name_of
)
def test_planted_faults_get_no_other_cause(faults):
    report = search(behind_children(planted.with_faults(*faults.values())()))
    assert report.status == 1
    assert blamed(report) <= set(faults)


class DropsWhatItAsked(Repaired):
    def children(self, path):
        super().children(path)
        return NAMED_RULES["fault-tie"].children(path)


class AssertsWhatItAsked(Repaired):
    def children(self, path):
        assert self.classify(path) == "Gamma" or 0 <= self.parameter_a(path) < path.pattern.d
        return NAMED_RULES["fault-tie"].children(path)


class CopiesItself(Repaired):
    def children(self, path):
        other = copy.copy(self)
        other.parameter_a = NAMED_RULES["fault-tie"].parameter_a
        return Repaired.children(other, path)


class RightInAnySubclass(Repaired):
    def children(self, path):
        return (by_name("fault-tie") if type(self) is RightInAnySubclass else repaired).children(
            path
        )


class RaisesInAnySubclass(Repaired):
    def children(self, path):
        return {RaisesInAnySubclass: by_name("fault-tie")}[type(self)].children(path)


@pytest.mark.parametrize(
    "rule", [AssertsWhatItAsked, CopiesItself, RightInAnySubclass, RaisesInAnySubclass]
)
@pytest.mark.parametrize("against", [None, "repaired"])
def test_a_twin_that_raises_or_differs_by_itself_is_no_evidence(rule, against):
    report = search(rule, max_ones=4, against=against)
    assert (report.status, blamed(report)) == (1, {"a"})


def test_an_error_that_no_twin_raises_is_laid_to_no_piece():
    class Raises(Repaired):
        def children(self, path):
            return 1 / 0 if type(self) is Raises and path.ones else super().children(path)

    report = search(Raises, max_ones=2)
    assert (report.verdict("well-formed"), blamed(report)) == ("refuted", set())


@pytest.mark.parametrize(
    "rule",
    [DropsWhatItAsked(), *(behind_children(by_name("fault-tie"), b) for b in (Rule, Repaired))],
)
def test_a_wrong_a_on_ties_is_told_with_its_case_and_the_right_a(rule):
    report = search(rule, cases="h*-h=i")
    text = " ".join(str(report).split())
    assert "a is WRONG" in text
    assert "the case `tie-right` (h* - h = i" in text
    assert "its children are those of a = 0, where the paper has a = 1" in text
    cause = report.counterexample("parameter-a").cause
    assert (cause.path, cause.actual, cause.from_children) == ("[1110]010", "a = 0", True)
    tie = P31.path(cause.path)
    assert "but this rule gives the children of a = 0" in str(explain(tie, rule=rule))
    assert "this rule has the children of a = 0" in draw(tie, "case", rule=rule).svg()


def test_a_right_a_that_is_used_is_not_blamed_for_a_cut_that_is_dropped_later():
    class DropsTheHighCut(Repaired):
        def children(self, path):
            lost = {"0M", "0M0"} if not path.steps else ()
            return [child for child in super().children(path) if child.path.steps not in lost]

    class DropsEveryCut(Repaired):
        def children(self, path):
            return [c for c in super().children(path) if c.action != Action.CUT or path.ones < 3]

    for rule in DropsTheHighCut, DropsEveryCut:
        assert blamed(search(rule, max_ones=4)) == {"cuts"}


def test_a_piece_that_the_children_do_not_show_is_not_checked():
    rule = behind_children(by_name("fault-cut-inside-mark"), Printed)
    report = search(rule, max_ones=3)
    assert (report.verdict("parameter-a"), report.verdict("cut-point")) == (None, None)
    assert "The claim `parameter-a` was not checked" in " ".join(report.notes)
    assert search(rule, max_ones=3, claims="parameter-a").status == 3
    assert "a is not settled" in " ".join(str(search(rule, cases="tie")).split())


def test_a_rule_that_knows_only_the_nodes_that_the_search_needs_still_passes():
    class Table(Rule):
        def children(self, path):
            return repaired.children(path) if path.ones < 3 else {}[path]

    report = search(Table, max_ones=3)
    assert (report.status, report.verdict("parameter-a")) == (0, None)


@pytest.mark.parametrize(
    ("change", "action"),
    [
        (lambda children: [c for c in children if c.action != Action.MIRROR], "the mirror"),
        (lambda children: children[1:], "the adding of steps"),
    ],
)
def test_children_that_nothing_fits_are_told_with_their_action(change, action):
    rule = Rule()
    rule.children = lambda path: change(repaired.children(path))
    found = (report := search(rule, max_ones=2)).counterexample("complete")
    assert (blamed(report), found.mended_by) == (set(), ())
    assert found.observed[0].endswith("of ε is missing")
    assert found.step.startswith(action)


@pytest.mark.parametrize(
    "is_kept",
    [lambda c: c.action == Action.APPEND, lambda c: c.action == Action.APPEND or c.jump == 1],
)
def test_cuts_that_are_never_made_are_not_laid_to_the_class_or_to_a(is_kept):
    class Drops(Printed):
        def children(self, path):
            return list(filter(is_kept, super().children(path)))

    assert blamed(search(Drops, max_ones=3)) == {"cuts"}
    assert blamed(search(behind_children(Drops()), max_ones=3)) == set()


def test_cuts_that_are_dropped_after_any_mark_are_not_laid_to_the_class():
    rule = Rule()
    rule.children = lambda path: [
        c for c in repaired.children(path) if c.action != Action.CUT or "M" not in path.steps
    ]
    assert blamed(search(rule, max_ones=4)) == set()


@pytest.mark.parametrize(
    "is_here",
    [lambda v: len(v) > 4, lambda v: v.startswith("11"), lambda v: v == "0011"],
    ids=["long", "11", "one"],
)
def test_cuts_that_are_dropped_after_a_rare_v_are_not_laid_to_the_class_or_to_a(is_here):
    rule = Rule()
    rule.children = lambda path: [
        c for c in repaired.children(path) if c.action != Action.CUT or not is_here(path.split()[0])
    ]
    report = search(rule, against="repaired")
    assert (report.status, blamed(report)) == (1, set())


@pytest.mark.parametrize(
    "is_dropped",
    [lambda path: "M" in path.split()[1], lambda path: not path.label],
    ids=["marked", "on the axis"],
)
def test_a_lack_of_cuts_does_not_outweigh_the_rules_own_right_answer(is_dropped):
    rule = Rule()
    rule.classify, rule.parameter_a = repaired.classify, repaired.parameter_a
    rule.children = lambda path: [
        c for c in repaired.children(path) if c.action != Action.CUT or not is_dropped(path)
    ]
    report = search(rule, max_ones=4, against="repaired")
    assert (report.status, blamed(report)) == (1, set())


class OneTooMany(Repaired):
    def parameter_a(self, path):
        return super().parameter_a(path) + 1


@pytest.mark.parametrize(("j", "wrong"), [(3, by_name("fault-tie")), (2, OneTooMany())])
def test_an_inherited_a_that_only_a_guard_reads_does_not_hold(j, wrong):
    class Guards(Repaired):
        def children(self, path):
            if self.classify(path) == "Delta" and self.parameter_a(path) >= path.pattern.d:
                return []
            return wrong.children(path)

    assert search(Guards, Pattern(j, 1)).verdict("parameter-a") in (None, "refuted")
