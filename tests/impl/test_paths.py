import pickle

import pytest
from hypothesis import given, settings

import factorfree
import factorfree_spec as spec
from factorfree import Case, InvalidInput, Kind, MarkedPath, Pattern
from factorfree_proofs import strategies
from factorfree_proofs.bridge import as_spec
from factorfree_proofs.methods.cases import case_name

P31 = Pattern(3, 1)


@pytest.mark.parametrize(
    "notation", ["00101[1110]", "DDUDUM", "ddudum", " 00101M\n", "ddudu[UUUD]"]
)
def test_spellings(notation):
    assert P31.path(notation) == MarkedPath(P31, "00101M")


@pytest.mark.parametrize("notation", ["", '""', "ε"])
def test_the_empty_path(notation):
    assert P31.path(notation).steps == ""


@pytest.mark.parametrize(
    ("notation", "cause"),
    [
        ("[1110]x", "column 7: 'x' is not a step"),
        ("1[110]", "column 2: brackets must hold exactly the pattern"),
        ("[1110", "column 1: brackets"),
        ("[[1110]]", "column 1: brackets"),
        ("100", "outside F"),
        ("1" * 1_000_001, "past the limit of 1,000,000"),
        (110, "must be a str"),
    ],
    ids=lambda value: str(value)[:12],
)
def test_bad_paths(notation, cause):
    with pytest.raises(InvalidInput, match=cause):
        P31.path(notation)


@pytest.mark.parametrize(
    ("j", "i"), [(2, 2), (1, 2), (3, 0), (3.0, 1), (3, True), (1001, 1), ("3", 1)]
)
def test_bad_patterns(j, i):
    with pytest.raises(InvalidInput):
        Pattern(j, i)


@given(strategies.marked_paths())
def test_a_path_agrees_with_the_spec_and_survives_a_round_trip(path):
    pattern = as_spec(path.pattern)
    assert path.word == spec.word_of(pattern, path.steps)
    assert (path.ones, path.sign) == (path.word.count("1"), spec.sign(path.steps))
    assert path.label == spec.joints(pattern, path.steps)[-1]
    assert path.split()[1] == spec.rightmost_suffix(pattern, path.steps)
    assert path.pattern.path(str(path)) == path
    assert pickle.loads(pickle.dumps(path)).label == path.label


def test_paths_cannot_be_changed():
    with pytest.raises(AttributeError):
        P31.path("1").steps = "0"


@given(strategies.delta_paths(max_steps=40), strategies.words(max_occurrences=2))
def test_strategies_keep_their_promises(delta, word):
    assert spec.is_delta(as_spec(delta.pattern), delta.steps)
    assert len(delta.steps) <= 40
    assert "M" not in word.steps
    assert spec.occurrences(word.steps, word.pattern.word) <= 2


def test_the_strategy_reaches_every_case_both_classes_and_large_sizes():
    drawn = []

    @settings(max_examples=600)
    @given(strategies.marked_paths())
    def collect(path):
        drawn.append(path)

    collect()
    assert set(map(case_name, drawn)) == {*Case, Kind.GAMMA}
    assert any(path.pattern.j >= 25 and len(path.steps) >= 200 for path in drawn)


@pytest.mark.parametrize(
    "call",
    [
        lambda: factorfree.parent("01"),
        lambda: factorfree.draw("01"),
        lambda: factorfree.label_rule((3, 1)),
        lambda: factorfree.derivation(P31.path("1"), rule=1),
        lambda: factorfree.draw(P31.path("1"), rule=1),
        lambda: factorfree.survivors(P31, 1, rule=factorfree.Printed),
    ],
)
def test_an_argument_of_the_wrong_kind_is_named(call):
    with pytest.raises(InvalidInput, match=r"^(path|pattern|rule) must be a"):
        call()
