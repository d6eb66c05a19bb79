import re

import pytest

import factorfree_proofs
from factorfree import Pattern
from support import all_paths


def explain(cli, arguments):
    ran = cli("explain -j 3 -i 1 " + arguments)
    assert ran.status == 0
    return " ".join(ran.out.split())


@pytest.mark.parametrize(
    ("arguments", "phrases"),
    [
        ("ε", ["Delta-path, by Definition 3.1 the path ends on the axis", "equation (6)"]),
        ("0M", ["Gamma-path, by Definition 3.2 rho starts with a fall", "rule (11)"]),
        (
            "10M010",
            [
                "v 10 rho [1110]010 k 1 h 2 h* 3 case tie-right",
                "3 - 2 = 1",
                "2 < 3 < 4",
                "(10) applies a 1",
            ],
        ),
        ("M010 --rule fault-tie", ["a 1 but this rule gives a = 0"]),
        ("00M010M --rule fault-tie", ["2 times", "equation (10), which sets"]),
        (
            "00101M1 --rule printed",
            ["its ancestor 00101[1110] from 1[1110]0", "beta 1[1110]", "alpha 010", "e 2,"],
        ),
        (
            "00101111001110 --rule printed",
            ["C = 2", "- 00101[1110]01110 MISSING", "- 0010111100[1110] in the tree"],
        ),
        ("1" * 100_000, ["(99,800 steps not shown)"]),
        ("1110" * 9, ["listed only up to C = 8"]),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_explanations(cli, arguments, phrases):
    text = explain(cli, arguments)
    assert [phrase for phrase in phrases if phrase not in text] == []


def test_every_inequality_shown_is_true():
    shown = set()
    for path in all_paths(Pattern(4, 1), 6):
        text = str(factorfree_proofs.explain(path))
        shown.update(re.findall(r": (\d[-\d <>=]*\d)[,\n]", text))
    assert len(shown) > 30
    assert [claim for claim in shown if not eval(claim.replace(" = ", " == "))] == []


def test_a_copy_that_is_built_twice_is_listed_so(cli):
    told = cli("explain -j 3 -i 1 --rule fault-a-too-small 001101110").out
    assert "-  00110[1110]  in the tree 2 TIMES" in told
