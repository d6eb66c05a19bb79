"""What a report says of a user's rule is true of that rule, and of that fault alone."""

import gc
import io
import logging
import re
import shlex
import threading
from collections import Counter, OrderedDict
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from textwrap import dedent

import pytest

from factorfree import Action, Case, Pattern, Printed, Repaired, Rule, case_of_a, printed, repaired
from factorfree_proofs import verify
from factorfree_proofs.reports.diagnosis import diagnoses
from hidden_rules import behind_children, by_name

P31 = Pattern(3, 1)


def search(rule, max_ones=5, **more):
    return verify(rule, **{"pattern": P31, "max_ones": max_ones, "methods": "exhaustive"} | more)


def flat(text):
    return " ".join(str(text).split())


def saved(tmp_path, body):
    file = tmp_path / "mine.py"
    file.write_text(f"import functools\nfrom factorfree import *\n{dedent(body)}")
    return f"{file}:Mine"


class WithTie(Printed):
    parameter_a = by_name("fault-tie").parameter_a


class LosesOneMore(Printed):
    def children(self, path):
        return [child for child in super().children(path) if child.path.steps != "1110011110"]


@pytest.mark.parametrize("rule", [WithTie(), behind_children(WithTie())])
def test_the_users_own_fault_comes_before_the_papers(rule):
    report = search(rule)
    faults = [(d.pieces, d.shown.example.by_repair) for d in diagnoses(report)]
    assert faults == [(("a",), False), (("cuts",), True)]
    text = flat(report)
    assert text.index("the parameter a is wrong") < text.index("cuts is wrong, as in the paper")
    verdict = text.partition("Verdict: ")[2]
    assert verdict.index("a fault of its own: the parameter a") < verdict.index("the paper's own")
    assert "00101[1110]" not in verdict


@pytest.mark.slow
def test_a_rare_fault_is_not_lost_among_the_papers():
    report = search(LosesOneMore, 7, claims="complete")
    assert [d.shown.example.path for d in diagnoses(report)] == ["1110011110", "00101[1110]"]


def test_a_faithful_transcription_is_told_that_the_fault_is_the_papers():
    verdict = flat(search(behind_children(printed))).partition("Verdict: ")[2]
    assert "only by the paper's own fault" in verdict
    assert "--against printed" in verdict


def test_a_repair_that_is_left_out_in_one_place_is_the_users_own_fault():
    rule = Rule()
    rule.children = lambda path: (printed if path.steps == "1M0" else repaired).children(path)
    assert "paper's own" not in flat(report := search(rule))
    assert report.counterexample("complete").mended_by == ("cuts",)


def test_a_word_count_is_cited_only_for_the_one_cause_that_changes_it():
    class ByTheMarkedPeak(Printed):
        def parameter_a(self, path):
            found = case_of_a(path)
            return found.h_star - found.k if found.case is Case.TIE_RIGHT else found.a

    assert flat(search(printed)).count("254 words against") == 2
    text = flat(search(ByTheMarkedPeak, 7))
    assert "words against" not in text.partition("as in the paper")[0]
    assert "words against" not in text.partition("Verdict: ")[2]


@pytest.mark.parametrize(
    ("named", "verdict"), [(Action.APPEND, "refuted"), (Action.MIRROR, "refuted"), (None, "holds")]
)
def test_an_inverse_must_name_the_action_whoever_builds_the_children(named, verdict):
    class Misnames(Repaired):
        def children(self, path):
            return list(super().children(path))

        def undo(self, path):
            found = super().undo(path)
            return found._replace(action=named or found.action)

    assert search(Misnames, 3).verdict("reversible") == verdict


@pytest.mark.parametrize(("times", "words"), [(2, "twice"), (3, "3 times")])
def test_children_that_are_all_repeated_are_only_said_to_be(times, words):
    rule = Repaired()
    rule.children = lambda path: list(repaired.children(path)) * times
    (found,) = diagnoses(search(rule))
    assert found.pieces == ()
    assert found.shown.example.observed == (f"each child of ε is given {words}",)


@pytest.mark.parametrize("more", [{}, {"claims": "complete"}, {"workers": 2}], ids=str)
def test_a_rule_that_gives_other_children_when_asked_again_has_no_piece_blamed(tmp_path, more):
    body = """
        class Mine(Repaired):
            @functools.cache
            def children(self, path):
                yield from super().children(path)
    """
    report = search(saved(tmp_path, body), 4, **more)
    assert report.verdict("well-formed") == "refuted"
    assert "fails: it gave other children when it was asked again" in flat(report)
    assert "Cause" not in str(report)
    assert "mended_by" not in report.to_json()


@pytest.mark.parametrize(
    "memory", ["self.known", "KNOWN", "Mine.shared", "memory.KNOWN", "__import__('lazy').KNOWN"]
)
def test_a_failure_that_needs_earlier_calls_gets_no_command(tmp_path, memory):
    for module in "memory", "lazy":
        (tmp_path / f"{module}.py").write_text("KNOWN = {}")
    body = f"""
        import memory
        KNOWN = {{}}
        class Mine(Repaired):
            shared = {{}}
            def __init__(self):
                self.known = {{}}
            def parameter_a(self, path):
                return {memory}.setdefault(path.steps, case_of_a(path).a)
    """
    report = verify(saved(tmp_path, body), max_j=3, max_ones=3, methods="exhaustive")
    assert (report.status, report.counterexample("parameter-a").command) == (1, "")
    assert "depends on earlier calls" in flat(report)
    assert "factorfree verify" not in str(report)


@pytest.mark.parametrize("against", [None, "repaired"])
def test_an_instance_that_remembers_is_said_to(against):
    class Forgets(Repaired):
        def parameter_a(self, path):
            return self.known.setdefault(path.steps, case_of_a(path).a)

    (rule := Forgets()).known = {}
    report = verify(rule, max_j=3, max_ones=3, methods="exhaustive", against=against)
    assert "on earlier calls" in flat(report).partition("Verdict: ")[2]
    assert "Cause" not in str(report)


class Remembers(Repaired):
    def parameter_a(self, path):
        return self.table().setdefault(path.steps, case_of_a(path).a)

    def table(self):
        return self.known


class InASlot(Remembers):
    __slots__ = ("known",)


class InATableOfTables(Remembers):
    def table(self):
        return self.known[0]["a"]


class OnFirstUse(Remembers):
    known = cached_property(lambda self: {})


@pytest.mark.parametrize(
    ("kind", "table"),
    [
        (Remembers, OrderedDict),
        (Remembers, Counter),
        (InASlot, dict),
        (InATableOfTables, lambda: [{"a": {}}]),
        (OnFirstUse, None),
    ],
)
def test_each_plain_table_of_an_instance_counts_as_memory(kind, table):
    rule = kind()
    if table:
        rule.known = table()
    report = verify(rule, max_j=3, max_ones=3, methods="exhaustive")
    assert report.counterexample("parameter-a").after_earlier_calls


@dataclass(frozen=True)
class Settings:
    names: tuple = ("a", "z")


@pytest.mark.parametrize(
    "held", [logging.getLogger("mine"), Path("mine"), re.compile("1"), Settings(), [range(3)], len]
)
def test_a_harmless_attribute_does_not_hide_an_instances_memory(held):
    (rule := Remembers()).known, rule.other = {}, held
    report = verify(rule, max_j=3, max_ones=3, methods="exhaustive")
    assert report.counterexample("parameter-a").after_earlier_calls


TIES = ["tie-left", "tie-right"]


class FillsItsTableOnce(Repaired):
    def __init__(self):
        self.is_ready, self.fixed = False, {}

    def parameter_a(self, path):
        if not self.is_ready:
            self.fixed.update(dict.fromkeys(TIES, 0))
            self.is_ready = True
        return self.fixed.get(case_of_a(path).case, case_of_a(path).a)


class UsesUpAnIterator(Repaired):
    fixed = cached_property(lambda self: dict(self.rows))

    def __init__(self):
        self.rows = zip(TIES, (0, 0), strict=True)

    def parameter_a(self, path):
        return self.fixed.get(case_of_a(path).case, case_of_a(path).a)


class KnowsItsList(Repaired):
    def __init__(self):
        self.cases = TIES

    def parameter_a(self, path):
        return 0 if self.cases is TIES else case_of_a(path).a


class KnowsItsType(Repaired):
    def parameter_a(self, path):
        return 0 if type(self) is KnowsItsType else case_of_a(path).a


@pytest.mark.parametrize(
    ("kind", "cause"),
    [
        (FillsItsTableOnce, ("a",)),
        (UsesUpAnIterator, ("a",)),
        (KnowsItsList, ("a",)),
        (KnowsItsType, None),
    ],
)
def test_an_instance_whose_answers_never_vary_is_not_said_to_remember(kind, cause):
    report = search(kind(), 4)
    assert report.counterexample("parameter-a").mended_by == cause
    assert "earlier calls" not in flat(report)


@pytest.mark.parametrize(
    ("kept", "read"),
    [
        (lambda file: [file], lambda held: held[0].read()),
        (lambda file: {"in": (file,)}, lambda held: held["in"][0].read()),
        (lambda file: Settings((file,)), lambda held: held.names[0].read()),
        (lambda file: file.read, lambda held: held()),
    ],
)
def test_a_file_is_used_up_wherever_the_instance_holds_it(kept, read):
    class Reads(UsesUpAnIterator):
        fixed = cached_property(lambda self: dict.fromkeys(read(self.rows).split(), 0))

    (rule := Reads()).rows = kept(io.StringIO(" ".join(TIES)))
    assert search(rule, 4).counterexample("parameter-a").mended_by == ("a",)


class LeavesItsLockBehind(Remembers):
    def __init__(self):
        self.known, self.lock = {}, threading.Lock()

    def __getstate__(self):
        return {"known": self.known}


def test_an_instance_goes_to_workers_by_its_own_pickling():
    assert search(LeavesItsLockBehind(), 3, workers=2).status == 0


def test_an_instance_may_hold_a_table_that_holds_itself_or_is_deep():
    (rule := WithTie()).loop = []
    rule.loop.append(rule.loop)
    rule.deep = []
    for _ in range(200):
        rule.deep = [rule.deep, rule.deep]
    assert search(rule, 4).counterexample("parameter-a").mended_by == ("a",)


def test_a_new_copy_of_a_file_finds_its_own_module(tmp_path):
    body = """
        import sys
        class Mine(Repaired):
            def parameter_a(self, path):
                return 0 if isinstance(self, sys.modules[__name__].Mine) else case_of_a(path).a
    """
    assert search(saved(tmp_path, body), 3).counterexample("parameter-a").mended_by == ("a",)


def test_a_repair_of_the_second_production_alone_is_not_the_papers_rule():
    rule = Rule()
    rule.children = lambda path: [
        child
        for r, jump in ((printed, 1), (repaired, 3))
        for child in r.children(path)
        if child.jump == jump
    ]
    assert "paper's own" not in flat(search(rule))


def test_a_steady_fault_that_rests_on_identity_keeps_its_cause(tmp_path):
    (tmp_path / "modes.py").write_text("ZERO = object()")
    body = """
        import modes
        class Mine(Repaired):
            mode = modes.ZERO
            def parameter_a(self, path):
                from modes import ZERO
                return 0 if self.mode is ZERO else case_of_a(path).a
    """

    class Holds(Repaired):
        def parameter_a(self, path):
            return 0 if self.base is repaired else case_of_a(path).a

    (held := Holds()).base = repaired
    for rule in saved(tmp_path, body), held:
        assert search(rule, 3).counterexample("parameter-a").mended_by == ("a",)


def test_no_copy_of_a_rule_cleans_up_after_it():
    cleaned = []

    class Tidy(WithTie):
        def __del__(self):
            cleaned.append(self.folder)

    (rule := Tidy()).folder = "its own"
    assert search(rule, 4).status == 1
    gc.collect()
    assert cleaned == []


def test_a_rule_with_a_sound_cache_keeps_its_command(cli, tmp_path):
    body = """
        class Mine(Repaired):
            @functools.cache
            def parameter_a(self, path):
                return 0
    """
    command = search(saved(tmp_path, body), 3).counterexample("parameter-a").command
    assert cli("--", *shlex.split(command)[1:], "--workers=1").status == 1


@pytest.mark.parametrize("method", ["classify", "parameter_a", "cut_point", "children", "undo"])
def test_a_run_stops_early_when_a_rule_keeps_raising(method):
    calls = []
    rule = type("Raises", (Repaired,), {method: lambda self, path: calls.append(path) or 1 / 0})
    report = verify(rule)
    assert (report.status, report.verdict("well-formed")) == (1, "refuted")
    assert "stopped early, because the rule kept raising" in " ".join(report.notes)
    assert len(calls) < 3_000
