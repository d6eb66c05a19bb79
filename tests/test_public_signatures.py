"""What holds of every public signature, found by walking them all."""

import ast
import inspect
from functools import cache
from importlib import import_module
from textwrap import dedent
from typing import get_origin

import pytest

import factorfree
import reference
from factorfree import InvalidInput, NeverProduced, Pattern, Rule
from factorfree.uniform import Tree
from factorfree_proofs import assert_rule_holds, explain, verify

P31 = Pattern(3, 1)
LOST = P31.path("00101[1110]")
MODULES = [import_module(name) for name in reference.MODULES]


def is_ours(value):
    return isinstance(value, type) and value.__module__.startswith("factorfree")


def is_public(name):
    return name[0] != "_" or name.endswith("__")


def annotations_in(node):
    """The name of each parameter, result or field, with its annotation."""
    match node:
        case ast.FunctionDef(name) if is_public(name):
            given = (x for x in ast.walk(node.args) if isinstance(x, ast.arg) and x.annotation)
            yield from ((f"{name}({x.arg})", x.annotation) for x in given)
            yield name, node.returns
        case ast.AnnAssign(ast.Name(name), annotation) if is_public(name):
            yield name, annotation
        case ast.ClassDef(name):
            for item in node.body:
                yield from ((f"{name}.{place}", x) for place, x in annotations_in(item))


def types_in(annotation, module):
    """Our classes and aliases that an annotation names, and those that these aliases name."""
    for node in ast.walk(annotation):
        if isinstance(node, ast.Name | ast.Attribute):
            owner, _, name = ast.unparse(node).rpartition(".")
            home = getattr(module, owner, None) if owner else module
            if is_ours(value := getattr(home, name, None)):
                yield name, value, value.__module__
            elif get_origin(value) and (found := reference.alias(home, name)):
                yield name, value, found[0].__name__
                yield from types_in(found[1], found[0])


@pytest.fixture(scope="module")
def used():
    """Each place in a public signature, with the name, value and module of a type of ours there."""
    found = []
    for module in MODULES:
        for name in module.__all__:
            value = inspect.unwrap(getattr(module, name))
            if get_origin(value):
                home, definition, _ = reference.alias(module, name)
                found += [(name, *kind) for kind in types_in(definition, home)]
            parts = [value] if inspect.isfunction(value) else getattr(value, "__mro__", ())
            for part in (x for x in parts if inspect.isfunction(x) or is_ours(x)):
                (node,) = ast.parse(dedent(inspect.getsource(part))).body
                for place, annotation in annotations_in(node):
                    found += [(place, *x) for x in types_in(annotation, inspect.getmodule(part))]
    return found


def test_each_type_can_be_imported_from_the_top_of_its_package(used):
    assert {"RuleLike", "Shape", "Cause", "Setup", "View", "Proof"} <= {x[1] for x in used}
    missing = set()
    for place, name, value, home in used:
        tops = (m for m in MODULES if f"{home}.".startswith(f"{m.__name__}."))
        top = max(tops, key=lambda module: len(module.__name__))
        if name not in top.__all__ or getattr(top, name) is not value:
            missing.add(f"{top.__name__}.{name}, in {place}")
    assert missing == set()


@cache
def report():
    return verify(path=LOST, claims=["complete"])


NARROW = {"pattern": P31, "max_ones": 5, "methods": ["exhaustive"], "claims": ["complete"]}
# Each call tells the two rules apart.
CALLS = {
    "level(rule)": lambda rule: list(factorfree.level(P31, 5, rule=rule)),
    "survivors(rule)": lambda rule: factorfree.survivors(P31, 5, rule=rule),
    "derivation(rule)": lambda rule: list(factorfree.derivation(LOST, rule=rule)),
    "parent(rule)": lambda rule: factorfree.parent(LOST, rule=rule),
    "label_rule(rule)": lambda rule: str(factorfree.label_rule(P31, rule=rule)),
    "draw(rule)": lambda rule: factorfree.draw(LOST, "cut", rule=rule).tikz(),
    "explain(rule)": lambda rule: str(explain(LOST, rule=rule)),
    "verify(rule)": lambda rule: verify(rule, path=LOST, claims=["complete"]).status,
    "assert_rule_holds(rule)": lambda rule: assert_rule_holds(rule, **NARROW),
    "Report.verdict(rule)": lambda rule: report().verdict("complete", rule),
    "Report.counterexample(rule)": lambda rule: report().counterexample("complete", rule),
}


def outcome(call, rule):
    try:
        return call(rule)
    except (NeverProduced, AssertionError) as error:
        return type(error)


def test_each_parameter_that_takes_a_rule_is_tried_below(used):
    assert {place for place, _, value, _ in used if value is Rule} == {*CALLS, "RuleLike"}


def test_a_misspelt_view_or_claim_gets_a_suggestion():
    with pytest.raises(InvalidInput, match="did you mean 'tree'"):
        factorfree.draw(LOST, "tre")
    with pytest.raises(InvalidInput, match="did you mean 'tree'"):
        Tree("11").draw("1", "tre")
    with pytest.raises(InvalidInput, match="did you mean 'complete'"):
        report().verdict("compleet", "printed")


@pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)
def test_a_rule_may_be_given_by_its_name(call):
    by_name = [outcome(call, "printed"), outcome(call, "repaired")]
    assert by_name == [outcome(call, factorfree.printed), outcome(call, factorfree.repaired)]
    assert by_name[0] != by_name[1]
    with pytest.raises(InvalidInput, match="did you mean 'printed'"):
        call("prnted")
    with pytest.raises(InvalidInput, match="rule"):
        call(3)
