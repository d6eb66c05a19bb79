"""The tree for any set of factors, in Python and on the command line."""

import json
import tracemalloc
from itertools import islice
from xml.etree import ElementTree

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import factorfree_spec as spec
from factorfree import InvalidInput, Pattern, Words, level
from factorfree.uniform import Tree, clusters
from factorfree.uniform import tree as tree_module
from factorfree.uniform.sizes import level_size
from support import DATA, assert_refused

BY_ONES = [e for e in json.loads((DATA / "oeis.json").read_text()) if e["kind"] != "by_length"]


@given(st.lists(st.text("01", min_size=1, max_size=6), max_size=4), st.integers(0, 4))
@example(["0", "1"], 3)
@example(["11", "110", "11"], 4)
@example(["00100", "010"], 4)
def test_a_level_is_the_specs(factors, ones):
    tree = Tree(factors)
    nodes = sorted(map(str, tree.level(ones)))
    assert nodes == sorted(spec.marked_words(factors, ones))
    assert len(nodes) == level_size(tree.factors, ones)
    assert tree.survivors(ones) == dict.fromkeys(Words.avoiding(factors).iterate(ones), 1)


def test_a_level_is_the_same_when_no_cluster_is_kept(monkeypatch):
    kept = list(Tree("101", "000").level(5))
    monkeypatch.setattr(clusters, "MAX_KEPT_CLUSTERS", 0)
    assert list(Tree("101", "000").level(5)) == kept


@pytest.mark.parametrize("entry", BY_ONES, ids=lambda entry: entry["id"])
def test_signed_counts_are_the_published_sequences(entry):
    computed = []
    for ones in range(entry["first"], 6):
        by_label = [0] * (ones + 1)
        for node in Tree(entry["avoid"]).level(ones):
            by_label[node.label] += node.sign
        kinds = {"diagonal": by_label[:1], "tri_ones_excess": by_label}
        computed += kinds.get(entry["kind"], [sum(by_label)])
    assert computed == entry["terms"][: len(computed)]


@pytest.mark.parametrize("pattern", [Pattern(2, 1), Pattern(4, 1), Pattern(5, 2)], ids=str)
def test_one_pattern_gives_the_repaired_level_in_its_order(pattern):
    assert list(map(str, Tree(pattern.word).level(6))) == list(map(str, level(pattern, 6)))


def test_a_level_streams():
    nodes = Tree("111", "000").level(13)
    tracemalloc.start()
    try:
        assert sum(1 for _ in islice(nodes, 30_000)) == 30_000
        assert tracemalloc.get_traced_memory()[1] < 1_500_000
    finally:
        tracemalloc.stop()


def test_long_nodes():
    tree, n = Tree("11", "010"), 100_000
    chain = "[1" + "[1]" * n + "1]"
    assert tree.parent("0" * n + chain).notation == ""
    assert tree.parent(chain + "[010]").notation == chain + "0"


@pytest.mark.parametrize(
    ("given", "read"), [("ε", ""), ("uUmd", "11[11]0"), ("[11[]11]", "[11][11]"), (" 1 ", "1")]
)
def test_other_spellings(given, read):
    assert str(Tree("11").node(given)) == read


@given(st.text("01[]M", max_size=12), st.sampled_from([["11"], ["0", "1"], ["010", "11"]]))
def test_a_text_is_read_just_when_it_is_a_node(text, factors):
    plain = text.replace("M", f"[{factors[0]}]" if len(factors) == 1 else "x").replace("[]", "][")
    try:
        node = Tree(factors).node(text)
    except InvalidInput:
        assert plain not in spec.marked_words(factors, min(plain.count("1"), 3))
    else:
        assert str(node) == plain in spec.uniform.marked_copies(factors, node.word)


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("parent --avoid 11 [10]", "no occurrence of 11"),
        ("parent --avoid 11 [[11]]", "open at one letter"),
        ("parent --avoid 11 ]11[", "no occurrence"),
        ("parent --avoid 11 [11", "do not pair up"),
        ("parent --avoid 11 --avoid 110 [110]", "holds another is dropped"),
        ("parent --avoid 11 --avoid 00 M", "not a step"),
        ("parent --avoid 11 100", "outside F"),
        ("level --avoid 11 --ones 20", "number of nodes on level 20"),
        ("level --avoid 11 --ones 1000000", "past the limit"),
        ("level --avoid 11 --rule repaired --ones 1", "--rule goes with -j and -i"),
        ("level --avoid 11 -j 2 -i 1 --ones 1", "either"),
        ("level --ones 1", "either"),
        ("level --avoid 12 --ones 1", "letter '2'"),
        ("children --avoid 111 --max-ones 500 1", "past the limit"),
        ("children --avoid 000 --avoid 001 --max-ones 500 1", "too many ways"),
        ("children --avoid 0101 --max-ones 15000 1", "too many ways"),
        ("children --avoid 11 --max-ones 1 11", "at least 2"),
        ("draw --avoid 11 --view tree --levels 9 -o x.svg 1", "past the limit"),
        ("draw --avoid 11 --view case -o x.svg 1", "view must be"),
    ],
)
def test_refusals(cli, monkeypatch, command, cause):
    monkeypatch.setattr(tree_module, "MAX_CHILDREN", 5_000)
    monkeypatch.setattr(tree_module, "MAX_CHAINS_TRIED", 20_000)
    assert_refused(cli(command), cause)


def test_the_commands_agree_with_those_for_one_pattern(cli):
    for command in "level --ones 4", "children 1M0", "children --max-ones 5 1M0", "parent ε":
        assert cli(command, "--avoid=1110") == cli(command, "-j3", "-i1")
    assert "--max-ones" in cli("children --avoid 11 1").err


@pytest.mark.parametrize("view", ["path", "cut", "children", "tree"])
def test_pictures(cli, tmp_path, view):
    file = tmp_path / "node.svg"
    ran = cli("draw --avoid 00 --avoid 101 --levels 1 1[101]00 --view", view, "-o", file)
    assert ran.status == 0
    assert ("fuse" in "".join(ElementTree.parse(file).getroot().itertext())) == (
        view in ("children", "tree")
    )
