"""The wheel with gmpy2 and no other library."""

from importlib import metadata

import pytest

from factorfree import Words
from factorfree_proofs import verify
from released.installing import install_alone, run_in, succeed_in

pytestmark = pytest.mark.slow

PREAMBLE = """
import factorfree, factorfree_spec, warnings
from factorfree import *
from factorfree.uniform import Tree
from factorfree_proofs import Report, assert_rule_holds, check, explain, verify
path, words = Pattern(3, 1).path("00101[1110]"), Words(5, 2)
by_length = Words.avoiding("11", "000", by="length")
small = dict(pattern=Pattern(3, 1), max_ones=5, methods="exhaustive", claims="complete")
"""
WORKS = [
    "words.series(6)",
    "words.rank(words.unrank(900, 12345))",
    "words.sample(50, seed=1)",
    "words.sample(50, seed=1, zeros=50), words.triangle(5), by_length.triangle(5)",
    "Words.avoiding('0101', '1110').count(40)",
    "by_length.count(3000)",
    "by_length.unrank(300, 7)",
    "parent(path)",
    "sorted(survivors(Pattern(3, 1), 3))",
    "draw(path).tikz()",
    "explain(path, rule='printed')",
    "check(words.of_size(3), words, 3).missing",
    "SuccessionRule(2, lambda k: [Span(2, k + 1)]).counts(5)",
    "verify('printed', **small).counterexample('complete').path",
]
NEEDS = {
    "words.generating_function()": "sympy",
    "by_length.generating_function()": "python-flint",
    "words.generating_function(zeros=True)": "python-flint",
    "by_length.count(10**7)": "python-flint",
    "draw(path).svg()": "drawsvg",
    "draw(path).save('picture.svg')": "drawsvg",
    "SuccessionRule.parse('(1); (1) -> (1)')": "lark",
    "verify(quick=True)": "crosshair-tool python-flint hypothesis sympy z3-solver",
    "verify(methods='exhaustive', claims='oracle-generating-function')": "python-flint sympy",
    "verify(methods='smt')": "z3-solver",
    "assert_rule_holds('fault-tie')": "hypothesis",
    "verify(pattern=Pattern(3, 1), path=path)": "hypothesis",
    "import factorfree_proofs.strategies": "hypothesis",
    "Report.load(stored)": "cattrs",
    "verify(workers=2, **small)": "cloudpickle",
    "verify(checkpoint='run.ck', **small)": "cattrs",
    "verify(**small).to_json()": "cattrs",
    "verify(**small).to_html()": "jinja2",
}


def light_install(wheel, folder, *libraries):
    python, packages = install_alone(wheel, folder)
    for library in map(metadata.distribution, libraries):
        for top in {file.parts[0] for file in library.files} - {".."}:
            (packages / top).symlink_to(library.locate_file(top))
    return python


@pytest.fixture(scope="module")
def light(wheel, tmp_path_factory):
    return light_install(wheel, tmp_path_factory.mktemp("light"), "gmpy2")


def test_the_oracle_and_the_construction_give_the_same_answers(light, tmp_path, capsys):
    program = PREAMBLE + "".join(f"print({call})\n" for call in WORKS)
    exec(program, {})
    assert succeed_in(tmp_path, light, "-c", program) == capsys.readouterr().out


def test_whatever_needs_more_names_it_and_leaves_nothing_behind(light, tmp_path):
    stored = light.with_name("report.json")
    stored.write_text(verify(max_j=2, max_ones=2, methods="exhaustive").to_json())
    start = f"{PREAMBLE}stored = {str(stored)!r}\n"
    attempt = "try: {}\nexcept ImportError as error: print(error)\nelse: print('no error')\n"
    said = succeed_in(tmp_path, light, "-c", start + "".join(map(attempt.format, NEEDS)))
    named = [line.rpartition("not installed; run pip install ")[2] for line in said.splitlines()]
    assert dict(zip(NEEDS, named, strict=True)) == NEEDS
    assert list(tmp_path.iterdir()) == []


def test_jupyter_is_told_to_show_text(light, tmp_path):
    shown = "path._repr_svg_(), draw(path)._repr_svg_(), verify(**small)._repr_html_()"
    ran = run_in(tmp_path, light, "-c", f"{PREAMBLE}print({shown})")
    assert (ran.returncode, ran.stdout) == (0, "None None None\n")
    assert "pip install drawsvg" in ran.stderr
    assert "pip install jinja2" in ran.stderr


def assert_names(ran, library):
    assert (ran.returncode, ran.stdout, ran.stderr.count("\n")) == (2, "", 1)
    assert ran.stderr.endswith(f"not installed; run pip install {library}\n")


def test_the_command_names_click(light, tmp_path):
    assert_names(run_in(tmp_path, light.with_name("factorfree"), "--help"), "click")


def test_with_click_each_command_runs_or_names_what_it_lacks(wheel, tmp_path):
    command = light_install(wheel, tmp_path, "gmpy2", "click").with_name("factorfree")
    counted = succeed_in(tmp_path, command, "count", "-j5", "-i2", "--ones=9")
    assert int(counted) == Words(5, 2).count(9)
    for arguments, library in {
        "verify --quick": "rich",
        "rule (1);(1)->(1) --levels 2": "lark",
        "draw -j3 -i1 1[1110] -o picture.svg": "drawsvg",
        "report run.json -o run.html": "jinja2",
    }.items():
        assert_names(run_in(tmp_path, command, *arguments.split()), library)
