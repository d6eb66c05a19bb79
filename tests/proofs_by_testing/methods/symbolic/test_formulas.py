"""The formulas that Z3 proves things about are the ones that describe the implementation."""

from hypothesis import example, given

from factorfree import Action, MarkedPath, Pattern, printed, repaired
from factorfree.construction import actions, inverse
from factorfree.construction.landmarks import cut_points
from factorfree.steps import heights
from factorfree_proofs import strategies
from factorfree_proofs.methods.symbolic import lemmas
from factorfree_proofs.methods.symbolic.logic import Logic
from factorfree_proofs.methods.symbolic.vocabulary import Vocabulary
from support import SMALL_PATTERNS, all_paths

say = Vocabulary(Logic())
P31 = Pattern(3, 1)


def function_of(steps, d):
    """Both arms of a choice are evaluated, so places off the path need some height too."""
    joints = dict(enumerate(heights(steps, d)))
    return lambda place: joints.get(place, -(10**9))


def assert_instance(implication):
    """The code's values meet the hypotheses, and so the conclusion."""
    assert [name for name, met in implication.hypotheses.items() if not met] == []
    assert implication.conclusion


def check_cuts_of(path):
    d, (v, rho) = path.pattern.d, path.split()
    made = {rule: {c.path.steps for c in rule.children(path)} for rule in (printed, repaired)}
    top_of_rho = heights(rho, d).index(max(heights(rho, d)))
    for step, top in ("1", path.label + 1), ("M", path.label + d):
        for e in range(1, min(top, d + 2) + 1):
            y = top - e
            phi = actions.append(rho, step, y)
            h, length = function_of(phi, d), len(phi)
            if "M" not in phi:
                assert say.unmarked(h, length)
                if e == 1:
                    body = actions.mirror(phi)[1:]
                    assert say.same(say.mirrored(h, length), function_of(body, d), length)
                    assert_instance(lemmas.mirror_forward(say, h, length))
                continue
            z = cut_points(phi, d).z
            dip = actions.cut_and_paste(phi, z)
            assert say.leftmost_highest(h, length, z)
            assert say.same(say.rotated(h, length, z), function_of(dip[1:], d), length)
            assert say.cuttable(h, length, z) == (v + dip in made[repaired])
            if say.cuttable(h, length, z):
                assert_instance(lemmas.rotation_forward(say, h, length, z))
            if e == 1:
                assert_instance(lemmas.height_one_is_cuttable(say, h, length, z))
            if step == "M":
                is_printed = v + dip in made[printed]
                assert say.printed_cuts(d, path.label, h(top_of_rho), y) == is_printed
                arguments = say, h, len(rho), top_of_rho, d, y
                if is_printed:
                    assert_instance(lemmas.printed_cuts_are_cuttable(*arguments, z))
                if is_printed and z == len(rho) + 1:
                    assert_instance(lemmas.new_cuts_are_printed(*arguments))


def check_origin_of(path):
    d, p, length = path.pattern.d, function_of(path.steps, path.pattern.d), len(path.steps)
    x = len(actions.unappend(path.steps)[0])
    assert say.last_climb(p, length, x)
    assert say.looks_appended(p, x) == (inverse.origin(path).action is Action.APPEND)
    if found := inverse.last_dip(path):
        v, (phi, action, _) = found
        m, dip = len(v), path.steps[len(v) : x + 1]
        assert_instance(lemmas.dip_exists(say, p, x, m))
        assert_instance(lemmas.appended_or_cut(say, p, length, m, x + 1, x))
        assert_instance(lemmas.v_is_recovered(say, p, length, m, x + 1, x))
        g, size = function_of(dip[1:], d), len(phi)
        if action is Action.CUT:
            w = size - actions.uncut(dip, d)[1]
            assert_instance(lemmas.rotation_backward(say, g, size, w))
            assert say.same(say.rotated(g, size, w), function_of(phi, d), size)
        else:
            assert_instance(lemmas.mirror_backward(say, g, size))
            assert say.same(say.unmirrored(g), function_of(phi, d), size)


@given(strategies.delta_paths(max_steps=120))
@example(P31.path("1M0"))
def test_forward_formulas_on_long_paths(path):
    check_cuts_of(path)


@given(strategies.marked_paths())
@example(P31.path("00101M"))
def test_backward_formulas_on_long_paths(path):
    check_origin_of(path if path.steps else MarkedPath(path.pattern, "01"))


def test_all_formulas_on_every_small_path():
    for pattern in SMALL_PATTERNS:
        for path in all_paths(pattern, 5):
            if path.steps:
                check_origin_of(path)
            if not path.split()[1].startswith("0"):
                check_cuts_of(path)
