from collections import Counter
from math import comb

import pytest
from hypothesis import given
from hypothesis import strategies as st

from factorfree import (
    InvalidInput,
    Pattern,
    Span,
    SuccessionRule,
    Successor,
    Words,
    label_rule,
    level,
    printed,
    repaired,
)
from factorfree_proofs.candidates.named import NAMED_RULES
from support import SMALL_PATTERNS

CATALAN = [comb(2 * n, n) // (n + 1) for n in range(1, 10)]


def counts(text, levels=8):
    return SuccessionRule.parse(text).counts(levels)


@pytest.mark.parametrize(
    "text",
    [
        "(2); (k) -> (2)..(k+1)",
        "(2); (k) -> (2)..(k+1) (k); (k) -> ~(k)",
        "(2); (k) ⇝ (2)(3)…(k)(k+1)(k); (k) ⇝ ~(k)",
        "(2)\n(k) → (2)(3) . . . (k)(k + 1)\n",
        "(2); (k) ~> ~~(2) · · · (k\N{MINUS SIGN}1+2);",
        "(1); (\N{MATHEMATICAL ITALIC SMALL K}) =>\N{NO-BREAK SPACE}(1)...(k+1)",
        "(1+1); (k) -1-> (2^1)..(3k - 2(k-1) - 7//4 * 5%4)",
    ],
)
def test_catalan_rules_including_the_papers_rule_4(text):
    assert counts(text) == CATALAN


def test_a_thousand_levels():
    assert counts("(2); (k) -> (2)..(k+1)", 1_000)[-1] == comb(2002, 1001) // 1002


@pytest.mark.parametrize("j", [2, 3, 5])
def test_the_papers_rule_5_counts_the_words_when_d_is_1(j):
    plain = f"(0); (k) -> (0)^2 (1)..(k+1); (k) -{j}-> ~(0)^2 ~(1)..(k+1)"
    pasted = f"(0); (k) ⇝¹ (0)²(1)(2)⋯(k)(k+1); (k) ⇝^{j} ~(0)² ~(1)~(2)…~(k+1)"
    assert counts(plain, 20) == counts(pasted, 20) == Words(j, j - 1).series(20)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("(1); (k) -> (k+1)^k", [1, 1, 2, 6, 24]),
        ("(1); (k) -> (k+1)ᵏ⁺¹", [1, 2, 6, 24, 120]),
        ("(1); (k) -> (k+1)^{k+1}", [1, 2, 6, 24, 120]),
        ("(3); (k) -> (k)..(2)", [1, 0, 0, 0, 0]),
        ("(0); (k) -> (1)..(2)^3", [1, 6, 36, 216, 1296]),
        ("~(0); (k) -> ~(k)", [-1, 1, -1, 1, -1]),
        ("(0); (k) -> (k-1)(k+1); (0) -> (1)", [1, 1, 2, 3, 6]),
        ("(0); (k) -> (k); (0) -2-> (0)", [1, 1, 2, 3, 5]),
        ("(0); (k) -> (k+1); (2) ->", [1, 1, 1, 0, 0]),
        ("(0); (k) -> (-5)..(-4) (1000000000)..(1000000002)", [1, 5, 25, 125, 625]),
        ("(7)", [1, 0, 0, 0, 0]),
    ],
)
def test_rule_text(text, expected):
    assert counts(text, 4) == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "column 1: the text ends"),
        ("(2); (k) (2)", "column 10: found '('; expected '->'"),
        ("(2); (k) -> (2", "column 15: the text ends; expected ')'"),
        ("(2); (k) -> (n)", "column 14: cannot read 'n'"),
        (
            "(2);\n(k) -> (k\u0305)",
            "line 2, column 10: cannot read '\u0305' (U+0305 COMBINING OVERLINE)",
        ),
        ("(2); (k) -> (__import__('os'))", "column 14: cannot read '_'"),
        ("(k); (k) -> (k)", "the axiom must be a number"),
        ("(2); (k+1) -> (k)", "column 6: a father other than (k) must be a number"),
        ("(2); (k) -0-> (k)", "a jump must be at least 1"),
        ("(2); (k) -> (k)^(1-k)", "the power is -1 when k = 2"),
        ("(2); (k) -> (1//(k-2))", "division by zero when k = 2"),
        ("(2); (k) -> (k^k)", "passes the limit"),
        ("(2); (k) -> (9^99999999999)", "passes the limit"),
        ("(" + "9" * 5_000 + ")", "passes the limit"),
        ("(2); (k) -> (0)..(10^9)", "limit of 1,000,000 different labels"),
        ("(2); (k) -> (1)..~(k)", "mark a range at its start"),
        ("(" * 40 + "2" + ")" * 40, "column 31: nested past the limit of 30"),
        ("(2)" + " " * 20_000, "past the limit of 20,000"),
    ],
    ids=lambda value: ascii(value[:30]),
)
def test_bad_rule_text(text, cause):
    with pytest.raises(InvalidInput) as error:
        counts(text)
    assert cause in str(error.value)


def test_the_deepest_and_longest_texts_that_are_allowed():
    assert counts("(0); (k) -> " + "(1*" * 30 + "k" + ")" * 30, 2) == [1, 1, 1]
    assert counts("(0); (k) -> (" + "0+" * 9_000 + "k)", 2) == [1, 1, 1]


@given(st.text("()k012+-*^~.;> …²/%{}", max_size=25))
def test_any_text_is_a_rule_or_a_clear_error(tail):
    try:
        assert counts("(1); (k) -> " + tail, 3)[0] == 1
    except InvalidInput as error:
        assert "column" in str(error) or "limit" in str(error)  # noqa: PT017


placement = {"jump": st.integers(1, 3), "marked": st.booleans(), "copies": st.integers(0, 2)}
small = st.integers(0, 4)
son = st.builds(Successor, small, **placement) | st.builds(Span, small, small, **placement)
tables = st.lists(st.lists(son, max_size=3), min_size=5, max_size=5)


@given(tables)
def test_counts_by_label_are_those_of_the_built_tree(table):
    nodes, expected = [(0, 0, 1)], [Counter() for _ in range(4)]
    for depth, label, sign in nodes:
        expected[depth][label] += sign
        for s in table[label]:
            labels = [s.label] if isinstance(s, Successor) else range(s.first, s.last + 1)
            if depth + s.jump < 4:
                nodes += [
                    (depth + s.jump, k, -sign if s.marked else sign) for k in labels
                ] * s.copies
    actual = list(SuccessionRule(0, table.__getitem__).counts_by_label(3))
    assert actual == [{k: n for k, n in row.items() if n} for row in expected]


@given(tables)
def test_the_papers_rewriting_3_keeps_any_rules_counts(table):
    rewritten = SuccessionRule(0, lambda k: [*table[k], Successor(k), Successor(k, marked=True)])
    assert rewritten.counts(8) == SuccessionRule(0, table.__getitem__).counts(8)


def test_baxters_rule_has_two_labels():
    def baxter(label):
        p, q = label
        yield from (Successor((n, q + 1)) for n in range(1, p + 1))
        yield from (Successor((p + 1, n)) for n in range(1, q + 1))

    assert SuccessionRule((1, 1), baxter).counts(7) == [1, 2, 6, 22, 92, 422, 2074, 10754]


@pytest.mark.parametrize(
    "call",
    [
        lambda: SuccessionRule([], list),
        lambda: Successor([1]),
        lambda: Successor(1, jump=0),
        lambda: Span(1.5, 2),
        lambda: SuccessionRule(1, lambda k: [k]).counts(1),
        lambda: SuccessionRule(1, lambda k: []).counts(10_001),
        lambda: label_rule(Pattern(3, 1), rule=NAMED_RULES["fault-tie"]),
    ],
)
def test_bad_values(call):
    with pytest.raises(InvalidInput):
        call()


@pytest.mark.parametrize("pattern", SMALL_PATTERNS, ids=str)
@pytest.mark.parametrize("rule", [printed, repaired], ids=["printed", "repaired"])
def test_the_label_rules_count_the_path_trees(pattern, rule):
    signed = [sum(path.sign for path in level(pattern, n, rule=rule)) for n in range(8)]
    assert label_rule(pattern, rule=rule).counts(7) == signed
