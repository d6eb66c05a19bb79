"""Rule text as papers and the OEIS print it: read rightly, or refused with advice that works."""

import pickle
import re
from collections import Counter
from copy import copy, deepcopy

import pytest
from hypothesis import given
from hypothesis import strategies as st

from factorfree import InvalidInput, Pattern, SuccessionRule, label_rule, printed, repaired
from support import SMALL_PATTERNS

CATALAN = [1, 2, 5, 14, 42, 132]
MOTZKIN = [1, 1, 2, 4, 9, 21]
SCHROEDER = [1, 2, 6, 22, 90, 394]
BAXTER = [1, 2, 6, 22, 92, 422]
FIBONACCI = [1, 1, 2, 3, 5, 8]

PAPERS_RULE_4 = r"""\begin{equation} \label{quattro} \left\{
\begin{array}{ll}
 (2) & \\
 (k) & \rightsquigarrow (2)(3)\ldots
   (k)(k+1)(k)\\[2mm]
 (k) & \rightsquigarrow(\overline{k})
\end{array}
\right.
\end{equation}"""


def counts(text, levels=5):
    return SuccessionRule.parse(text).counts(levels)


def sons(row, k):
    """The signed labels below the label k, with the axiom at k too."""
    return list(SuccessionRule.parse(f"({k}); (k) -> {row}").counts_by_label(1))[1]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("(2); (k) -> (k+1)...(3)(2)", CATALAN),
        ("(2); (k) -> (k+1)(k)...(3)(2)", CATALAN),
        ("(2); (k) -> (k+1)...(2)", CATALAN),
        ("(1); (k) -> (1), (2), ..., (k), (k+1).", CATALAN),
        ("(1), (k) --> (1),(2),..,(k+1), for k >= 1.", CATALAN),
        ("Axiom: (2). Rule: (n) -> (2)(3)....(n+1).", CATALAN),
        ("[(2), {(k) ⇝ (2) . . . (k)(k + 1)}]", CATALAN),
        ("Ω = ⎧ (2)\n⎩ (k) ⇝ (2) · · · (k + 1), k ∈ ℕ", CATALAN),  # noqa: RUF001
        (PAPERS_RULE_4, CATALAN),
        (r"$\Omega_{Cat}: \begin{cases} (1) \\ (k) \to (1)\,\dots\,(k+1) \end{cases}$", CATALAN),
        (r"(2); (k) \leadsto \left(2\right) \cdots (k+1) (k) \overline{(k)}", CATALAN),
        (r"(2); (k) \mapsto (2) \ldots (k+1) (\bar k) (k) \quad \text{for } k \geq 2", CATALAN),
        ("(2); (k) -> (k+2)(k+4)...(3k)", [1, 2, 10, 114]),
        ("(2); (k) -> (k+2)...(3k-2)(3k)", [1, 2, 10, 114]),
        ("(2); (k) -> (3k)(3k-2)...(k+2)", [1, 2, 10, 114]),
        ("(1); (k) -> (1)...(k-1)(k+1)", MOTZKIN),
        ("(1); (k) -> (1)(2)...(k-1)(k+1)", MOTZKIN),
        ("(1); (k) -> (k+1)(k-1)(k-2)...(1)", MOTZKIN),
        ("(1); (k) -> (k-1)...(1)(k+1)", MOTZKIN),
        ("(2); (k) -> (3)(4)...(k)(k+1)^2", SCHROEDER),
        ("(2); (k) -> (3)...(k+1)(k+1)", SCHROEDER),
        ("(2); (2k) -> (2)(4)^2...(2k)^2(2k+2)", SCHROEDER),
        ("(2); (k) -> (2)(4)^2(6)^2...(k)^2(k+2)", SCHROEDER),
        ("(1); (k) -> (1)(2)^2...(k)^2(k+1)", SCHROEDER),
        ("(1); (k) -> (1), (2)^2, (3)^3, ..., (k)^k, (k+1)", [1, 2, 6, 23, 105, 549]),
        ("(1); (k) -> (2)^{k-1}((k mod 2) + 1)", FIBONACCI),
        (r"(1); (k) \to (2)^{k-1}(1 + k \bmod 2)", FIBONACCI),
        ("(1); (k) -> (2) if k is odd; (k) -> (1)(2) if k even", FIBONACCI),
        ("(1); (2k+1) -> (2); (2k) -> (1)(2)", FIBONACCI),
        (r"(0); (k) \stackrel{1}{\rightsquigarrow} (0) \\ (k) \xrightarrow{2} (0)", FIBONACCI),
        ("(1,1); (h,k) -> (1..h, k+1) (h+1, 1..k)", BAXTER),
        ("(1,1); (p,q) -> (1,q+1)..(p,q+1) (p+1,1)..(p+1,q)", BAXTER),
        ("(1, 1)\n(h, k) ⇝ (1, k + 1), . . . , (h, k + 1)\n(h + 1, 1), . . . , (h + 1, k)", BAXTER),
        ("(1,1); (h,k) -> (1,k+1),...,(h,k+1),\n(h+k,1),...,(h+1,k)", [1, 2, 6, 23, 104, 530]),
        ("(1); (k) -> (k)...(4)", [1, 4, 10, 20, 35]),
        ("(1); (k) -> (k)(k+1)...(4)", [1, 4, 10, 20, 35]),
        ("(1); (k) -> (4)...(k+1)(k)", [1, 4, 10, 20, 35]),
        ("(0); (k) -> (k+2)^2(2)...(k)(k-1)", [1, 3, 11, 47, 243]),
        ("(1); (k) -> (4)(3)...(k)", [1, 4, 10, 20, 35]),
        ("(0,0); (h,k) -> (h+1,k)(h,k+1); (1,k) -> (1,k+1)", [1, 2, 3, 4, 5]),
    ],
)
def test_known_rules(text, expected):
    assert counts(text, len(expected) - 1) == expected


@pytest.mark.parametrize(
    ("row", "labels"),
    [
        ("(3)...(1)", [1, 2, 3]),
        ("(0)(3)...(3k)", [0, 3, 6, 9, 12]),
        ("(k)(2k)...(k^2)", [4, 8, 12, 16]),
        ("(2)(4)(6)...(2k)(2k+1)", [2, 4, 6, 8, 9]),
        ("(2)(4)(6)...(2^k)", [2, 4, 6, 8, 10, 12, 14, 16]),
        ("(0)^2(2)...(k+1)", [0, 0, 2, 3, 4, 5]),
        ("(1)...(k)(k+2)...(2k)", [1, 2, 3, 4, 6, 7, 8]),
        ("(1)...(k)...(2)(1)", [1, 2, 3, 4, 3, 2, 1]),
        ("(1)^k(2)^(k-1)...(k)", [1, 1, 1, 1, 2, 2, 2, 3, 3, 4]),
        ("(2)^2...(k)^2", [2, 2, 3, 3, 4, 4]),
        ("(1)(1)(2)(2)...(k)(k)", [1, 1, 2, 2, 3, 3, 4, 4]),
        ("(0)(1)(1)(2)...(k)(k+1)", [0, 1, 1, 2, 3, 4, 5]),
        ("(1)(2)(4)(5)...(3k-2)(3k-1)", [1, 2, 4, 5, 7, 8, 10, 11]),
        ("(1)~(1)(2)~(2)...(k)~(k)", []),
        (r"(0)^4(1)^3\ldots \\ \ldots(2)^2(3)\dots(k+1)", [0, 0, 0, 0, 1, 1, 1, 2, 2, 3, 4, 5]),
        (r"(\lceil k/3 \rceil)(⌊k/3⌋)(floor(k/5))(\frac{k}{2})(k/4)", [2, 1, 0, 2, 1]),
        (r"(min(k,2))(\max(k,9))(k**2)(k²+1)(k+1 \pmod{3})(k mod 3 + 1)", [2, 9, 16, 17, 2, 2]),
        ("(0)..(10^9) ~(2..10^9)", [0, 1]),
        ("(1)...(k//100)(k+1)", [5]),
    ],
)
def test_the_sons_of_4(row, labels):
    assert sons(row, 4) == Counter(labels)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("(1); (k) -> (k)...(k)(k+1)", "write a power: (k)^k"),
        ("(1); (k) -> (1)(1)...(1)", "write a power"),
        ("(1); (k) -> (2)(2)...(k)(k)", "which labels repeat"),
        ("(1); (k) -> (3)(3)(4)(4)...(k+1)", "which labels repeat"),
        ("(1); (k) -> (1)~(1)...(k)~(k)", "which labels repeat"),
        ("(2); (k) -> (3)(4)...(k+1)^2", "powers are not determined"),
        ("(2); (k) -> (1)...(k)^k", "powers are not determined"),
        ("(2); (k) -> (1)(2)^4...(k)^(k^2)", "powers are not determined"),
        ("(2); (k) -> (2)(4)...(2k)(2k+1)", "show different steps"),
        ("(2); (k) -> (1)(3)...(k+1)(k+2)", "show different steps"),
        ("(2); (k) -> (2)(4)...(k+1)", "steps of 2 miss the last end when k = 2"),
        ("(2); (k) -> (1)(2)(4)...(2^k)", "steps may be unequal"),
        ("(2); (k) -> (1)(2)(4)...(64)", "steps may be unequal"),
        ("(2); (k) -> (3)(2)...(k+1)", "opposite ways"),
        ("(1); (k) -> (k)...(3)(k+1)", "the ends cross"),
        ("(1,3); (h,k) -> (h,1)...(k,1)(5,1)", "the ends cross"),
        ("(1,1); (h,k) -> (1,1)...(h,k)", "move unevenly"),
        ("(1); (k) -> (1..5 by k-1)", "the step of a range is 0 when k = 1"),
        ("(1); (k) -> (1)..(5) by 0", "the step of a range is 0"),
        ("(1); (k) -> (1..k) by 2", "put the step in a range"),
        ("(1); (k) -> (1)...(k) by 2", "put the step in a range"),
        ("(1); (k) -> (1)..(k) by 2(k+1)", "put the step in a range"),
        ("(1); (k) -> (1)..(9) by 2k", "a step as in (1..k by 2k)"),
        ("(1); (k) -> (abs(k,1))", "abs takes one number"),
        ("(3,2); (h,k) -> (1,1)..(h,k)", "move unevenly"),
        ("(1); (k) -> (1)(2)...", "one label on each side"),
        ("(1); (k) -> (1).(k)", "expected '->'"),
        ("(1)\n(1) -> (2)\n(2) (1)(2)", "line 3, column 5: found '('; expected '->'"),
        ("(1); (1) -> (2) -> (3)", "expected ';' before the next production"),
        ("(k) -> (k+1)", "the axiom comes first"),
        ("(1); k -> 1, 2", "each label in parentheses"),
        ("(1); (k) -> (0)2 (k+1)", "a power with ^"),
        ("(2); (2) -> (2¹)(3)", "could be a colour"),
        ("(2); (k) -> (k¹)", "could be a colour"),
        ("(2); (k) -> (3^{2})", "could be a colour"),
        ("(2); (2^1) -> (3)", "could be a colour"),
        ("(2); (k²) -> (3)", "write a colour as a further number"),
        ("(2); (k) -> (2_1)", "write a colour as a further number"),
        ("(2); (k) -> (k')", "write a colour as a further number"),
        ("(2); (k) -> (k+1 mod 2)", "bracket what mod applies to"),
        ("(2); (k) -> (k mod 2k)", "bracket what follows mod"),
        ("(3); (k) -> (k/2)", "write // or floor() to round 3/2 when k = 3"),
        ("(2); (k) -> (1,000)", "no father has 2 numbers"),
        ("(0,0); (0,k) -> (1,1); (h,0) -> (1,1)", "both (0,k) and (h,0) fit the label (0,0)"),
        ("(1,1); (k,k) -> (1,1)", "use each letter once"),
        ("(1); ~(k) -> (1)", "a father takes no mark"),
        (r"(1); (k) \stackrel{j}{\to} (1)", "a jump must be a number"),
        (r"(1); (k) \to (\binom{k}{2})", r"cannot read \binom"),
        (r"(1); (k) \to (\overline{k})~(1)", "a space in LaTeX"),
        ("(1); (k) -> (1) if k odd, (2) if k even", "expected '->'"),
        ("(1); (k) -> (1) otherwise", "cannot read 'otherwise'"),
        ("(" + "1," * 10 + "1)", "the limit of 10 numbers"),
    ],
)
def test_what_is_not_determined_is_refused(text, cause):
    with pytest.raises(InvalidInput) as error:
        counts(text)
    assert cause in str(error.value)


@pytest.mark.parametrize(
    ("row", "labels"),
    [
        ("(1..k+3 by 2)", [1, 3, 5, 7]),
        ("(1..k by 2)", [1, 3]),
        ("(k+1..1 by -3)", [5, 2]),
        ("(1..k by -1) (k..1 by 1) (k..k by -7)", [4]),
        ("(0..3k by k) (k..0 by 1-k)", [0, 4, 8, 12, 4, 1]),
        ("(1..k)^3 ~(1..k by 2)^2", [1, 2, 2, 2, 3, 4, 4, 4]),
        ("(1)..(k) by 2 (k+1)", [1, 3, 5]),
        ("(k)..(1)^2 by -2, (0)..(9) by (k+1) if k > 0", [4, 4, 2, 2, 0, 5]),
        ("(1)^k..(k) by 1", [1, 1, 1, 1, 2, 2, 2, 3, 3, 4]),
        (r"(1..k \text{ by } 3)", [1, 4]),
        ("(abs(1-k))(2abs(k-5))(-abs(-k))(0)^abs(2-k)", [3, 2, -4, 0, 0]),
    ],
)
def test_steps_and_absolute_values_below_4(row, labels):
    assert sons(row, 4) == Counter(labels)


@pytest.mark.parametrize(
    ("row", "labels"),
    [
        ("(1..b by 2, y)", [(1, 2), (3, 2)]),
        ("(b..1 by -y, 0..y by y)", [(3, 0), (3, 2), (1, 0), (1, 2)]),
        ("(b,0)..(1,y) by -1", [(3, 0), (2, 1), (1, 2)]),
        ("(by, 2by) (5..by, b y) if by > 5", [(6, 12), (5, 6), (6, 6)]),
    ],
)
def test_steps_below_a_father_of_two_numbers(row, labels):
    assert list(SuccessionRule.parse(f"(3,2); (b,y) -> {row}").counts_by_label(1))[1] == Counter(
        labels
    )


def test_abs_is_a_product_where_the_father_names_its_letters():
    rule = SuccessionRule.parse("(2,3,5); (a,b,s) -> (abs, abs(a-3), a)")
    assert list(rule.counts_by_label(1))[1] == {(30, -30, 2): 1}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("(0); (k) -> (-abs(k+1)..abs(k-1) by 2)", [1, 2, 4, 10, 24, 66, 172, 498, 1360, 4066]),
        ("(1); (k) -> (k+1..1 by -3)", [1, 1, 1, 2, 3, 4, 9, 15, 22, 52, 91, 140]),
    ],
    ids=["A084078", "A084080"],
)
def test_published_rules_with_a_step(text, expected):
    assert counts(text, len(expected) - 1) == expected


@pytest.mark.parametrize(
    "rule",
    [
        lambda: SuccessionRule.parse("~(1); (k) -> (1)...(k+1); (k) -2-> ~(0..k by 2) if k odd"),
        lambda: SuccessionRule(3, SuccessionRule.parse("(1); (k) -> (1..k+1)").produce),
        lambda: label_rule(Pattern(3, 1)),
        lambda: label_rule(Pattern(3, 1), rule=printed),
    ],
)
def test_a_rule_is_a_value(rule):
    for same in rule(), pickle.loads(pickle.dumps(rule())), copy(rule()), deepcopy(rule()):
        assert (same, hash(same), same.counts(6)) == (rule(), hash(rule()), rule().counts(6))
    assert rule() not in (SuccessionRule.parse("~(1); (k) -> (k)"), label_rule(Pattern(4, 1)))


@pytest.mark.parametrize(
    ("text", "fits"),
    [
        ("(1); (k) -> (k)..((k+1)^2)", 5),
        ("(1); (k) -> (k)..((k+1)^2) ~(1)", 5),
        ("(1); (k) -> (2)(4)(6)...(2000k)", 2),
        ("(1,1); (h,k) -> (1..2000h, 1..2000k)", 1),
    ],
)
def test_the_levels_that_fit_are_printed_before_the_refusal(cli, text, fits):
    status, out, err = cli("rule", text, "--levels", "5")
    assert (status, len(out.splitlines())) == (2, fits)
    assert "limit of 1,000,000" in err


def test_labels_of_several_numbers_are_listed_and_drawn(cli):
    text = "(1); (k) -> (k,1)(k,2); (h,k) -> (10)(h..k,0)"
    assert cli("rule", text, "--levels", "2", "--by-label")[1].splitlines() == [
        *("0 1 1", "1 1,1 1", "1 1,2 1"),
        *("2 1,0 2", "2 2,0 1", "2 10 2"),
    ]
    assert "(1, 2)" in SuccessionRule.parse(text).draw(2).svg()


@pytest.mark.parametrize("pattern", [*SMALL_PATTERNS, Pattern(9, 2)], ids=str)
@pytest.mark.parametrize("rule", [printed, repaired], ids=["printed", "repaired"])
def test_the_label_rule_as_text_is_the_same_rule(pattern, rule):
    labels = label_rule(pattern, rule=rule)
    size = 3 if rule is repaired else 2
    expected = [
        {k.k if k.summit is None else k[:size]: n for k, n in level.items()}
        for level in labels.counts_by_label(20)
    ]
    assert list(SuccessionRule.parse(str(labels)).counts_by_label(20)) == expected


ARROWS = ["->", "-->", "→", "⇝", r"\to ", r"\rightsquigarrow"]
JUMPS = ["-{}->", "⇝^{}", r"\stackrel{{{}}}{{\leadsto}}", r"\xrightarrow{{{}}}"]
DOTS = ["...", "…", " . . . ", "⋯", r"\ldots", r"\cdots"]
POWERS = ["^({})", "^{{{}}}"]
SPELLINGS = {
    "arrow": st.sampled_from(ARROWS),
    "jump_arrow": st.sampled_from(JUMPS),
    "dots": st.sampled_from(DOTS),
    "power": st.sampled_from(POWERS),
    "mark": st.sampled_from(["~({})", r"(\overline{{{}}})", r"\overline{{({})}}"]),
    "comma": st.sampled_from(["", " ", ", "]),
    "between": st.sampled_from(["; ", "\n", r" \\ ", ", "]),
    "stop": st.sampled_from(["", "."]),
    "letter": st.sampled_from("knh"),
}
RUNS = st.fixed_dictionaries(
    {
        "start": st.integers(0, 3),
        "step": st.integers(1, 3),
        "extra": st.integers(0, 2),
        "copies": st.integers(1, 3),
        "growth": st.integers(0, 1),
        "falls": st.booleans(),
        "marked": st.booleans(),
        "shown": st.sampled_from([(2, 1), (1, 2), (2, 2), (3, 1), (3, 3)]),
        "jump": st.integers(1, 2),
        "colour": st.integers(0, 1),
    }
)


def written(run, style, coloured):
    """The run has the labels start + n * step, for n from 0 to k + extra."""

    def term(slope, n):
        label = f"{slope * run['step']}k{run['start'] + n * run['step']:+}".removeprefix("0k")
        label += f",{run['colour']}" * coloured
        power = f"{slope * run['growth']}k{run['copies'] + n * run['growth']:+}".removeprefix("0k")
        son = style["mark"].format(label) if run["marked"] else f"({label})"
        return son + style["power"].format(power) * (power != "+1" or run["growth"])

    low, high = run["shown"]
    row = [term(0, n) for n in range(low)] + [style["dots"]]
    row += [term(1, run["extra"] - n) for n in reversed(range(high))]
    arrow = style["arrow"] if run["jump"] == 1 else style["jump_arrow"].format(run["jump"])
    father = "(k,c)" if coloured else "(k)"
    return father + arrow + style["comma"].join(row[:: -1 if run["falls"] else 1])


@given(st.lists(RUNS, min_size=1, max_size=2), st.fixed_dictionaries(SPELLINGS), st.booleans())
def test_random_rules_in_every_spelling_are_read_back(runs, style, coloured):
    clauses = ["(1,0)" if coloured else "(1)", *(written(run, style, coloured) for run in runs)]
    text = style["between"].join(clauses) + style["stop"]
    text = re.sub("(?<![a-z])k", style["letter"], text)
    expected = [Counter({(1, 0): 1}), *(Counter() for _ in range(4))]
    for level in range(3):
        for (k, _), count in expected[level].items():
            for run in runs:
                for n in range(k + run["extra"] + 1):
                    label = run["start"] + n * run["step"], run["colour"] * coloured
                    copies = (run["copies"] + n * run["growth"]) * (-1) ** run["marked"]
                    expected[level + run["jump"]][label] += count * copies
    rule = SuccessionRule.parse(text)
    son_by_son = SuccessionRule(rule.axiom, lambda label: rule.produce(label))
    for reading in rule, son_by_son:
        assert list(reading.counts_by_label(3)) == [
            {label if coloured else label[0]: n for label, n in level.items() if n}
            for level in expected[:4]
        ]
