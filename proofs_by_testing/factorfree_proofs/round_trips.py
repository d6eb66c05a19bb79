"""Each action of the paper can be undone. These are the statements, as Hypothesis properties.

pytest runs them. `factorfree verify` runs the same functions on each path that it samples for the
claim `reversible`. A *phi* is what the paper mirrors or cuts, and a *dip* is what that gives: a
stretch that leaves the axis by a fall, and stays below it until its last step.
"""

from collections.abc import Iterator

from hypothesis import given, settings
from hypothesis import strategies as st

import factorfree_spec as spec
from factorfree import MarkedPath, Rule, printed, repaired
from factorfree.construction import actions, landmarks
from factorfree.steps import MARK, RISE
from factorfree_proofs.bridge import as_spec
from factorfree_proofs.strategies import marked_paths
from factorfree_spec.construction import dips

seeded = settings(max_examples=60, derandomize=True, database=None, deadline=None)


@seeded
@given(marked_paths())
def test_unappend_undoes_append(path: MarkedPath) -> None:
    for step in RISE, MARK:
        for falls in range(path.label + path.pattern.d + 1):
            child = actions.append(path.steps, step, falls)
            assert_same(actions.unappend(child), (path.steps, step, falls))


@seeded
@given(marked_paths())
def test_append_undoes_unappend(path: MarkedPath) -> None:
    if path.steps:
        assert_same(actions.append(*actions.unappend(path.steps)), path.steps)


@seeded
@given(marked_paths())
def test_unmirror_undoes_mirror(path: MarkedPath) -> None:
    for phi in phis_of(path, marked=False):
        assert_same(actions.unmirror(actions.mirror(phi)), phi)


@seeded
@given(marked_paths())
def test_mirror_undoes_unmirror(path: MarkedPath) -> None:
    for dip in dips_of(path, marked=False):
        assert_same(actions.mirror(actions.unmirror(dip)), dip)


@seeded
@given(marked_paths())
def test_uncut_undoes_cut(path: MarkedPath) -> None:
    for phi in phis_of(path, marked=True):
        z = landmarks.cut_points(phi, path.pattern.d).z
        assert_same(actions.uncut(actions.cut_and_paste(phi, z), path.pattern.d), (phi, z))


@seeded
@given(marked_paths())
def test_cut_undoes_uncut(path: MarkedPath) -> None:
    for dip in dips_of(path, marked=True):
        phi, _ = actions.uncut(dip, path.pattern.d)
        z = landmarks.cut_points(phi, path.pattern.d).z
        assert_same(actions.cut_and_paste(phi, z), dip)


@seeded
@given(marked_paths(), st.sampled_from([printed, repaired]))
def test_each_child_leads_back_to_its_parent(path: MarkedPath, rule: Rule) -> None:
    for child in rule.children(path):
        origin = rule.undo(child.path)
        assert_same(origin and (origin.parent, origin.action), (path, child.action))


def phis_of(path: MarkedPath, *, marked: bool) -> Iterator[str]:
    """Each phi of a child of the path that the repair, and so the paper, may mirror or cut."""
    pattern = as_spec(path.pattern)
    rho = spec.rightmost_suffix(pattern, path.steps)
    for stem in rho + RISE, rho + MARK:
        if (MARK in stem) == marked:
            phis = (stem + "0" * falls for falls in range(spec.joints(pattern, stem)[-1]))
            yield from (phi for phi in phis if spec.is_cuttable(pattern, phi))


def dips_of(path: MarkedPath, *, marked: bool) -> list[str]:
    return [dip for dip in dips(as_spec(path.pattern), path.steps) if (MARK in dip) == marked]


def assert_same(actual: object, expected: object) -> None:
    """`python -O` removes an assert statement, and a check must not vanish with it."""
    if actual != expected:
        raise AssertionError(f"got {actual!r} in place of {expected!r}")
