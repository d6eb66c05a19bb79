"""Test vectors are the tree's nodes, in a fixed order."""

import json
from itertools import islice

import factorfree_spec as spec
from factorfree import Pattern, Rule, level, repaired
from factorfree.diagnosis.vectors import vectors_of
from support import assert_refused

P31 = Pattern(3, 1)


def read(cli, arguments):
    ran = cli(f"vectors -j 3 -i 1 {arguments}")
    assert (ran.status, ran.err) == (0, "")
    return [json.loads(line) for line in ran.out.splitlines()]


def test_each_node_has_one_vector_with_the_specs_values(cli):
    found, pattern = read(cli, "--max-ones 5"), spec.Pattern(3, 1)
    paths = [P31.path(vector["path"]) for vector in found]
    due = (steps for ones in range(6) for steps in spec.marked_paths(pattern, ones))
    assert sorted(path.steps for path in paths) == sorted(due)
    for path, vector in zip(paths, found, strict=True):
        is_delta = spec.is_delta(pattern, path.steps)
        assert (vector["j"], vector["i"], vector["class"] == "Delta") == (3, 1, is_delta)
        assert vector["a"] == (spec.parameter_a(pattern, path.steps) if is_delta else None)
        assert (vector["case"] is not None) == is_delta
        assert vector["children"] == sorted(str(child.path) for child in repaired.children(path))
    assert read(cli, "--max-ones 3") == [v for v, p in zip(found, paths, strict=True) if p.ones < 4]


def test_they_are_those_of_the_rule_that_is_named(cli):
    printed = {vector["path"] for vector in read(cli, "--max-ones 5 --rule printed")}
    assert printed == {str(p) for ones in range(6) for p in level(P31, ones, rule="printed")}
    (tie,) = (v for v in read(cli, "--max-ones 4 --rule fault-tie") if v["case"] == "tie-right")
    assert (tie["path"], tie["a"]) == ("[1110]010", 0)


def test_the_order_is_not_the_rules_and_they_come_one_at_a_time():
    backwards = Rule()
    backwards.children = lambda path: repaired.children(path)[::-1]
    first, second = (list(islice(vectors_of(r, P31, 20), 100)) for r in (repaired, backwards))
    assert first == second


def test_a_level_past_the_limit_is_refused(cli):
    assert_refused(cli("vectors -j 3 -i 1 --max-ones 21"), "past the limit of 20")
