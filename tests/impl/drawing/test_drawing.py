import re
import subprocess
from xml.etree import ElementTree

import pytest

from factorfree import InvalidInput, Pattern, SuccessionRule, Successor, draw, printed
from factorfree.views import sketch

P31 = Pattern(3, 1)
HOSTILE = r"</text><script>&\input{x}$%#_^~" + "\x00é"
FIGURES = {
    "empty": draw(P31.path("")),
    "path": draw(P31.path("00101M")),
    "cut": draw(P31.path("101111000M00"), "cut"),
    "case": draw(P31.path("M010"), "case"),
    "mirror": draw(P31.path("100011"), "cut"),
    "children": draw(P31.path("1M0"), "children"),
    "tree": draw(Pattern(2, 1).path(""), "tree"),
    "long": draw(P31.path("10" * 2_000)),
    "labels": SuccessionRule(HOSTILE, lambda label: [Successor((1, 2), marked=True)]).draw(1),
}


def elements(figure, tag):
    return list(ElementTree.fromstring(figure.svg()).iter("{http://www.w3.org/2000/svg}" + tag))


def texts(figure):
    return [element.text for element in elements(figure, "text")]


@pytest.mark.parametrize("name", FIGURES)
def test_svg_and_tikz_show_the_same_shapes(name):
    figure = FIGURES[name]
    in_svg = [len(elements(figure, tag)) for tag in ("path", "circle", "text")]
    assert in_svg == [figure.tikz().count(f"  \\{kind}[") for kind in ("draw", "fill", "node")]


def test_the_marked_peak_stands_where_it_should():
    dots = re.findall(r"\(([\d.]+),([\d.]+)\) circle\[radius=([\d.]+)\]", FIGURES["path"].tikz())
    (peak,) = ((float(x), float(y)) for x, y, radius in dots if radius == "0.24")
    start = next((float(x), float(y)) for x, y, radius in dots if radius == "0.1")
    assert (peak[0] - start[0], peak[1] - start[1]) == pytest.approx((8, 2))


def test_a_cut_names_its_landmarks():
    assert {"r", "t", "z", "s", "v", "\N{GREEK SMALL LETTER ALPHA}", "β"} <= set(
        texts(FIGURES["cut"])
    )
    assert "after: 100000[1110]001111" in texts(FIGURES["cut"])


def test_the_children_drawn_are_the_rules():
    def cuts(figure):
        return sum(text.endswith("cut") for text in texts(figure))

    assert (cuts(FIGURES["children"]), cuts(draw(P31.path("1M0"), "children", rule=printed))) == (
        4,
        2,
    )


def test_a_users_label_stays_text():
    assert texts(FIGURES["labels"])[0] == f"({HOSTILE})".replace("\x00", "U+0000")
    node = next(line for line in FIGURES["labels"].tikz().splitlines() if "script" in line)
    assert not set(re.sub(r"\{\\char\d+\}", "", node.partition(") {")[2][:-2])) & set("\\{}$&#%_^~")


def test_paths_display_themselves_in_jupyter():
    assert P31.path("00101M")._repr_svg_() == FIGURES["path"]._repr_svg_()
    assert P31.path("1" * 10_000)._repr_svg_() is None


def test_the_extension_picks_the_format(cli, tmp_path):
    for name, start in ("a.SVG", "<svg"), ("a.tex", "\\begin{tikzpicture}"), ("a.tikz", "\\begin"):
        assert cli("draw -j 3 -i 1 ddudum -o", tmp_path / name) == (0, "", "")
        assert (tmp_path / name).read_text().startswith(start)


def test_a_long_sketch_shows_the_end():
    lines = sketch(P31.path("10" * 500 + "M")).splitlines()
    assert max(map(len, lines)) <= 72
    assert lines[-1] == "(the first 932 letters are not drawn)"


@pytest.mark.latex
def test_the_tikz_compiles(tmp_path):
    pictures = "\n\\newpage\n".join(figure.tikz() for figure in FIGURES.values())
    document = tmp_path / "figures.tex"
    document.write_text(
        rf"\documentclass{{article}}\usepackage{{tikz}}\begin{{document}}{pictures}\end{{document}}"
    )
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", document.name]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert f"({len(FIGURES)} pages" in done.stdout.replace("\n", "")


def test_the_children_view_sets_the_repairs_cuts_apart():
    node = Pattern(3, 1).path("1[1110]0")
    assert draw(node, "children").svg().count("the cuts that the repair adds") == 1
    assert "repair" not in draw(node, "children", rule=printed).svg()
    assert "~" not in draw(node, "children").svg()


@pytest.mark.parametrize("scale", [0, -1, float("nan"), float("inf"), True, "1", 101, 10**400, 1j])
@pytest.mark.parametrize("name", ["kept.svg", "kept.tex"])
def test_a_bad_scale_is_refused_and_the_file_kept(tmp_path, name, scale):
    (file := tmp_path / name).write_text("kept")
    with pytest.raises(InvalidInput, match=r"scale must be a number from 0\.01 to 100"):
        FIGURES["path"].save(file, scale=scale)
    assert file.read_text() == "kept"


def test_a_scale_past_the_dimensions_of_tex_is_refused(tmp_path):
    with pytest.raises(InvalidInput, match="pt for TeX"):
        FIGURES["long"].save(tmp_path / "long.tex", scale=1)
    assert not list(tmp_path.iterdir())
