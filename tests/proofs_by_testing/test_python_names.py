"""Python does what the commands do, and its values fit together."""

import pytest
from hypothesis import find, given
from hypothesis.vendor.pretty import pretty

import factorfree
import factorfree_spec as spec
from factorfree import InvalidInput, Pattern, Repaired, Words, draw, printed
from factorfree.uniform import Tree
from factorfree_proofs import Report, check, explain, strategies, verify

P31 = Pattern(3, 1)
LOST = P31.path("00101[1110]")
SMALL = {"pattern": P31, "max_ones": 5, "methods": ["exhaustive"]}


class Eager(Repaired):
    def parameter_a(self, path):
        return 0


@pytest.fixture(scope="module")
def report():
    return verify(**SMALL)


def test_a_report_is_true_just_when_its_status_is_0(report):
    assert report
    assert not verify(printed, **SMALL)
    assert not verify("printed", claims="complete", methods="smt")


def test_a_report_prints_and_loads_as_the_commands_do(cli, report, tmp_path):
    file = tmp_path / "run.json"
    file.write_text(report.to_json())
    assert Report.load(file) == report
    texts = {"text": str(report), "json": report.to_json(), "html": report.to_html()}
    assert texts == {form: cli("report --format", form, file).out for form in texts}
    assert report._repr_html_().startswith("<style>")


def test_a_rule_is_named_by_itself_or_shortly(report):
    assert report.counterexample("complete", printed).marked_path == LOST
    assert report.counterexample("complete", "repaired") is None
    mine = verify(Eager, claims="parameter-a", **SMALL)
    assert {mine.verdict("parameter-a", name) for name in (Eager, Eager(), "Eager", None)} == {
        "refuted"
    }


@pytest.mark.parametrize("ask", [Report.verdict, Report.counterexample])
@pytest.mark.parametrize(
    "names",
    [("compleet", "printed"), ("complete", "prnted"), ("complete", Eager), ("complete", None)],
)
def test_a_name_that_does_not_exist_raises(report, ask, names):
    with pytest.raises(InvalidInput):
        ask(report, *names)


def test_explain_is_the_commands_text(cli):
    found = explain(LOST, rule=printed)
    assert str(found) == cli("explain -j 3 -i 1 --rule printed", LOST).out
    assert found._repr_html_().count("<svg") == 2


def test_check_takes_any_iterable():
    words = Words(P31)
    assert check(factorfree.survivors(P31, 5), words, 5)
    assert check(iter([(0, 1), "1", P31.path("10")]), words, 1)
    found = check(factorfree.survivors(P31, 5, rule=printed), words, 5)
    assert (bool(found), found.extra) == (False, ["001011110", "0010111100"])
    assert not check([], words, 5, limit=0)
    for wrong in "0110", [110], [(10, 1)]:
        with pytest.raises(InvalidInput):
            check(wrong, words, 2)


def test_of_size_is_a_sequence():
    assert Words(P31) == Words(3, 1)
    lazy, listed = Words(P31).of_size(4), spec.avoiding_by_ones(["1110"], 4)
    assert [lazy[n] for n in range(-len(lazy), len(lazy))] == 2 * listed
    assert (list(lazy), list(lazy[60:3:-7])) == (listed, listed[60:3:-7])
    assert [lazy.index(word) for word in listed] == list(range(len(listed)))
    assert not any(word in lazy for word in ("1", "11110", 1111))
    with pytest.raises(IndexError):
        lazy[len(lazy)]
    with pytest.raises(ValueError, match="is not in"):
        lazy.index("1")
    assert Words(P31).of_size(100)[-1] == "1" * 100


def test_members_are_members_and_shrink():
    words = Words.avoiding("ab", by="length", alphabet="abc")
    assert find(strategies.members(words), lambda word: len(word) > 2) == "aaa"

    @given(strategies.members(words, max_size=9))
    def belongs(word):
        assert word in words
        assert len(word) <= 9

    belongs()


def test_the_spec_reads_brackets():
    assert spec.sign("00101[1110]") == spec.sign("00101M") == -1


@pytest.mark.parametrize(
    "value", [P31, LOST, Words(P31), Words.avoiding("11", by="length"), Tree("11", "0")]
)
def test_what_hypothesis_prints_can_be_pasted_back(value):
    assert eval(pretty(value), vars(factorfree) | {"Tree": Tree}) == value


def test_no_value_prints_as_an_address(report):
    words = Words(P31)
    rule = factorfree.SuccessionRule(1, lambda k: [factorfree.Successor(k)])
    values = [
        *(printed, Eager(), report, report.results[0], explain(LOST), check([], words, 0)),
        *(words.iterate(2), words.of_size(2), words.generating_function(), draw(LOST)),
        *(factorfree.level(P31, 2), factorfree.derivation(LOST), factorfree.label_rule(P31)),
        *(rule, rule.counts_by_label(2), factorfree.SuccessionRule.parse("(1); (k) -> (k)")),
    ]
    assert [repr(value) for value in values if " at 0x" in repr(value)] == []
