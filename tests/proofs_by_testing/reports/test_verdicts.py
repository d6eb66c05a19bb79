"""The verdict says what happened in the paper's terms, and no more than was seen."""

import re
from dataclasses import replace

import pytest

from factorfree import Action, Pattern, Repaired
from factorfree_proofs import Report, Verdict, explain, verify
from factorfree_proofs.reports import meanings
from factorfree_proofs.reports.verdicts import finding, headline
from factorfree_proofs.running.plan import statements
from support import DATA

P31 = Pattern(3, 1)
UNDONE = "can be undone"


def search(rule=None, max_ones=3, **more):
    return verify(rule, pattern=P31, max_ones=max_ones, methods="exhaustive", **more)


def said(report):
    return " ".join(finding(report))


def flat(text):
    return " ".join(str(text).split())


@pytest.fixture(scope="module")
def papers():
    return search(None, 5, claims=["reversible", "complete", "survivors"])


def test_the_papers_fault_is_told_with_its_step_and_its_correction(papers):
    assert UNDONE in said(papers)
    assert "never builds some marked paths, so some forbidden words do not" in said(papers)
    lost = explain(P31.path("00101M"), rule="printed")
    for text in map(flat, (said(papers), papers, papers.to_html(), lost)):
        assert "the first production of rule (5)" in text
        assert "Proposition 2 of the note" in text
        assert "second production" not in text
    # The parameter a plays no part in the first production.
    for text in str(papers), papers.to_html().partition("</article>")[0], str(lost):
        assert "marked-middle" not in text


@pytest.mark.parametrize("verdict", [None, Verdict.INCONCLUSIVE, Verdict.REFUTED])
def test_actions_are_said_to_be_undone_only_if_that_held(papers, verdict):
    results = (
        replace(r, verdict=verdict) if r.claim == "reversible" else r for r in papers.results
    )
    assert UNDONE not in said(replace(papers, results=tuple(r for r in results if r.verdict)))


def test_a_theorem_is_cited_only_for_the_rule_that_it_speaks_of(papers):
    changed = replace(papers, setup=replace(papers.setup, changed=("printed",)))
    assert not re.search("Theorem 4|Proposition 2|, so ", said(changed))


@pytest.mark.parametrize("statement", statements(), ids=lambda statement: statement.name)
def test_each_claim_has_words_for_its_failure(statement):
    assert "is refuted" not in meanings.of_failure(statement, None)


@pytest.mark.parametrize("name", ["report-v1.json", "report-6973eb8.json"])
def test_a_claims_name_is_never_used_as_a_word(name):
    report = Report.load(DATA / name)
    words = set(re.findall(r"[-\w]+", re.sub("`.*?`", "", said(report))))
    assert "fails" in words
    assert words.isdisjoint(statement.name for statement in report.setup.statements)


def test_a_fault_of_the_uniform_tree_is_not_laid_on_a_rule():
    paragraphs = finding(Report.load(DATA / "report-6973eb8.json"))
    (about_tree,) = (paragraph for paragraph in paragraphs if "any set of factors" in paragraph)
    assert "repaired" not in about_tree


def test_a_false_lemma_is_not_followed_by_no_counterexample():
    report = Report.load(DATA / "report-v1.json")
    lemma = next(result for result in report.results if result.claim == "dip-exists")
    text = said(replace(report, status=1, results=(replace(lemma, verdict=Verdict.REFUTED),)))
    assert "Z3 finds a case in which the claim `dip-exists` is false." in text
    assert "No counterexample" not in text


class NoMirror(Repaired):
    def children(self, path):
        return [child for child in super().children(path) if child.action != Action.MIRROR]


@pytest.mark.parametrize(
    ("rule", "claim", "path", "step"),
    [
        ("printed", "complete", "000M0011M", "the second production of rule (5), in choosing"),
        ("fault-tie", "parameter-a", "M010", "equation (10),"),
        ("fault-a-too-large", "complete", "0M0", "equation (6),"),
        ("fault-a-too-small", "parameter-a", "110", "equation (8),"),
        ("fault-gamma-as-delta", "classification", "0M", "Definition 3.2,"),
        ("fault-marked-as-gamma", "classification", "M", "Definition 3.1,"),
        ("fault-rightmost-z", "cut-point", "M01", "the choice of z"),
        ("fault-no-later-falls", "complete", "0M0", "paste actions in the second production"),
        (NoMirror, "complete", "01", "the mirror v phi^c x in the first production of rule (5)"),
    ],
)
def test_a_counterexample_names_the_step_that_was_seen(rule, claim, path, step):
    report = verify(rule, path=P31.path(path), claims=claim)
    assert step in report.counterexample(claim).step
    assert step in flat(report)
    # Only an experiment makes a step the cause.
    assert ("goes wrong at" in said(report)) == (rule is not NoMirror)


def test_each_way_that_a_run_ends_has_its_own_words_symbol_and_border(papers):
    failed = search("fault-no-later-falls", claims="complete")
    unsettled = search("repaired", claims=["complete", "worked-example"])
    reports = search("repaired", claims="complete"), papers, failed, unsettled
    assert [report.status for report in reports] == [0, 0, 1, 3]
    kinds, symbols, words = zip(*map(headline, reports), strict=True)
    assert [w.partition(":")[0] for w in words] == [
        "Passed",
        "As documented",
        "Failed",
        "Inconclusive",
    ]
    assert len(set(symbols)) == 4
    for report, kind, title in zip(reports, kinds, words, strict=True):
        page = report.to_html()
        assert title in re.search("<title>(.*?)</title>", page)[1]
        assert f'id="finding" class="{kind}"' in page
        assert f"#finding.{kind} " in page
    assert said(unsettled).startswith("This run is inconclusive")


def test_a_word_that_is_cancelled_once_too_often_is_not_said_to_be_left():
    report = search("fault-no-second-condition", 5, claims=["survivors"])
    assert report.counterexample("survivors").actual.startswith("-1 ")
    assert "Some forbidden words do not cancel out." in said(report)
