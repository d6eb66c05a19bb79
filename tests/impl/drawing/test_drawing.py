import re
import subprocess
from itertools import combinations
from xml.etree import ElementTree

import pytest

from factorfree import InvalidInput, Pattern, SuccessionRule, Successor, draw, level, printed
from factorfree.construction.inverse import last_dip
from factorfree.drawing.geometry import Text, box_of, crosses
from factorfree.drawing.labels import ALPHA, RHO, TEXT_HEIGHT, Barred, Math, width_of, wrapped
from factorfree.drawing.layout import fitted
from factorfree.drawing.writers.tikz import in_tex
from factorfree.uniform import Tree
from factorfree.views import draw_case, draw_origins, sketch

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
    "long": draw(P31.path("10" * 60)),
    "labels": SuccessionRule(HOSTILE, lambda label: [Successor((1, 2), marked=True)]).draw(1),
    "lost": draw(P31.path("00101M"), "cut", rule=printed),
    "long and lost": draw(P31.path("10" * 30 + "00101M"), "cut", rule=printed),
    "high": draw(P31.path("1" * 60), "case"),
    "many children": draw(P31.path("1" * 6), "children"),
    "origins": draw_origins(P31.path("00M010M"), map(P31.path, ["00M01", "M010"])),
    "sideways": draw(P31.path("1"), "tree"),
    "fuse": Tree("010").draw("11[01[0]10]1", "cut"),
    "uniform children": Tree("11").draw("1", "children"),
    "uniform tree": Tree("11").draw("", "tree"),
    "catalan": SuccessionRule.parse("(2); (k) -> (2)..(k+1) (k); (k) -> ~(k)").draw(2),
}


def elements(figure, tag):
    return list(ElementTree.fromstring(figure.svg()).iter("{http://www.w3.org/2000/svg}" + tag))


def texts(figure):
    return [element.text for element in elements(figure, "text")]


def size_in_points(tikz):
    unit = float(re.search(r"x=([\d.]+)pt", tikz)[1])
    return [unit * float(n) for n in re.search(r"rectangle \((.*),(.*)\)", tikz).groups()]


@pytest.mark.parametrize("name", FIGURES)
def test_svg_and_tikz_show_the_same_shapes(name):
    figure, tikz = FIGURES[name], FIGURES[name].tikz(scale=1)
    strokes, dots, labels = (tikz.count(f"  \\{kind}[") for kind in ("draw", "fill", "node"))
    in_svg = [len(elements(figure, tag)) for tag in ("path", "circle", "text")]
    assert in_svg == [strokes + tikz.count(r"\overline"), dots, labels]


@pytest.mark.parametrize("plain", [False, True])
@pytest.mark.parametrize("name", FIGURES)
def test_a_figure_fits_an_indented_line_of_an_article(name, plain):
    width, height = size_in_points(FIGURES[name].tikz(plain=plain))
    indent, space = 15, 3.34
    assert width <= 345 - indent - space
    assert height <= 510


@pytest.mark.parametrize("name", ["children", "cut", "lost", "origins", "uniform children"])
def test_what_can_wrap_is_not_shrunk(name):
    assert "[x=12pt, y=12pt," in FIGURES[name].tikz()


def test_the_captions_of_a_shrunk_figure_keep_their_size():
    (size,) = re.findall(r"scalebox\{([\d.]+)\}", FIGURES["long"].tikz())
    assert float(size) == pytest.approx(0.9, abs=0.02)


def test_a_scale_is_the_size_of_a_step_whatever_the_width():
    figure = FIGURES["long and lost"]
    standard, double = (size_in_points(figure.tikz(scale=scale)) for scale in (1, 2))
    assert standard[0] > 12 * 67
    assert double == pytest.approx([2 * length for length in standard])
    widths = [float(ElementTree.fromstring(figure.svg(scale=s)).get("width")) for s in (None, 2)]
    assert widths[1] == pytest.approx(2 * widths[0], abs=0.02)


def test_the_stages_of_a_cut_share_an_axis_if_there_is_room():
    def axes(scale):
        tikz = FIGURES["cut"].tikz(plain=True, scale=scale)
        return re.findall(r"draw\[black!\d+, .*?\] \([\d.]+,([\d.]+)\)", tikz)

    assert [(len(axes(scale)), len(set(axes(scale)))) for scale in (0.75, 1)] == [(2, 1), (2, 2)]


def test_no_label_touches_a_line_or_another_label():
    paths = [path for path in (*level(Pattern(2, 1), 3), *level(P31, 4)) if "M" in path.steps]
    cuts = [draw(path, "cut") for path in paths if last_dip(path)]
    assert len(cuts) > 10
    for figure in *cuts, *(FIGURES[n] for n in ("cut", "case", "origins", "lost")):
        shapes = sorted(fitted(figure._shapes, False), key=lambda shape: type(shape) is not Text)
        boxes = {shape: box_of([shape]) for shape in shapes if type(shape) is Text}
        pairs = combinations(shapes, 2)
        assert [(a, b) for a, b in pairs if a in boxes and crosses(b, boxes[a])] == []


def test_labels_are_set_as_mathematics():
    expected = {
        "cut": ["{$v$}", r"{$\alpha$}", "{before: $101111000[1110]00$}"],
        "case": [r"{$\rho$}", "{$h^* = 3$}", "{tie-right: $a = 1$}"],
        "mirror": [r"{$\varphi$}"],
        "children": [r"{$(\overline{3})$ append}", "{jump 3}"],
        "labels": [r"{$(\overline{1, 2})$}"],
    }
    for name, labels in expected.items():
        tikz = FIGURES[name].tikz().replace("{-}", "-")
        assert [label for label in labels if label not in tikz] == []
        assert "ttfamily" not in tikz
    assert {RHO, "a Γ-path, which has no a"} <= set(texts(draw(P31.path("0M"), "case")))


def test_a_plain_figure_keeps_its_labels_and_loses_captions_and_colour():
    svg, tikz = FIGURES["lost"].svg(plain=True), FIGURES["lost"].tikz(plain=True)
    assert set(re.findall(r">([^<]*)</text>", svg)) == {"r", "t=z", "s", ALPHA, "β"}
    assert set(re.findall(r'"#(\w+)"', svg)) == {"000000", "8a8a8a", "ffffff"}
    assert set(re.findall(r"\[(?:text=)?(\w+)", tikz.partition("\n")[2].replace("[1110]", ""))) == {
        "black",
        "radius",
    }
    assert "jump 3" in FIGURES["children"].tikz(plain=True)


def test_a_plain_figure_keeps_its_warnings_in_the_file():
    assert "\n  % this rule never makes this cut\n" in FIGURES["lost"].tikz(plain=True)
    assert "<desc>this rule never makes this cut\n" in FIGURES["lost"].svg(plain=True)
    figure = draw_case(P31.path("1"), HOSTILE + "\n\\bye")
    (description,) = elements(figure, "desc")
    assert description.text == HOSTILE.replace("\x00", "U+0000") + "U+000A\\bye"
    (line,) = (line for line in figure.tikz(plain=True).splitlines() if "bye" in line)
    assert line.startswith("  % </text>")
    assert line.isascii()


def test_a_rule_may_be_given_by_its_name():
    assert draw(P31.path("00101M"), "cut", rule="printed") == FIGURES["lost"]
    assert draw(P31.path("00101M"), "cut", rule="repaired") != FIGURES["lost"]


def test_a_long_caption_wraps_and_loses_nothing():
    lines = wrapped(("some words " * 9, Math("01" * 40), " and ", "W" * 50), 20)
    assert max(map(width_of, lines)) <= 20
    letters = "".join(getattr(part, "text", part) for line in lines for part in line)
    assert letters.replace(" ", "") == "somewords" * 9 + "01" * 40 + "and" + "W" * 50


def test_the_marked_peak_stands_where_it_should():
    dots = re.findall(r"\(([\d.]+),([\d.]+)\) circle\[radius=([\d.]+)\]", FIGURES["path"].tikz())
    (peak,) = ((float(x), float(y)) for x, y, radius in dots if radius == "0.24")
    start = next((float(x), float(y)) for x, y, radius in dots if radius == "0.14")
    assert (peak[0] - start[0], peak[1] - start[1]) == pytest.approx((8, 2))


def test_a_cut_names_its_landmarks():
    assert {"r", "t", "z", "s", "v", ALPHA, "β"} <= set(texts(FIGURES["cut"]))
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
    assert in_tex(HOSTILE) in FIGURES["labels"].tikz()


@pytest.mark.parametrize("label", [HOSTILE, Math(HOSTILE), Barred(HOSTILE)])
def test_no_kind_of_label_lets_tex_through(label):
    ours = r"\{\\char\d+\}|\\text[a-z]+\{\}|\\mbox|\\overline|^\$|\$$"
    assert not set(re.sub(ours, "", in_tex(label))) & set("\\$&#%_^~<>")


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


def typeset(folder, body):
    """What pdflatex says of an article that loads only tikz."""
    (folder / "figures.tex").write_text(
        rf"\documentclass{{article}}\usepackage{{tikz}}\begin{{document}}{body}\end{{document}}"
    )
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "figures.tex"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout
    return done.stdout


@pytest.mark.latex
@pytest.mark.parametrize("plain", [False, True])
def test_the_tikz_compiles_and_fits_the_page(tmp_path, plain):
    for n, figure in enumerate(FIGURES.values()):
        figure.save(tmp_path / f"{n}.tex", plain=plain)
    said = typeset(tmp_path, "".join(f"\\input{{{n}}}\n\\newpage\n" for n in range(len(FIGURES))))
    assert f"({len(FIGURES)} pages" in said.replace("\n", "")
    assert re.findall("Overfull.*|Warning.*|Missing character.*|cmtt", said) == []


@pytest.mark.latex
def test_no_label_is_wider_in_tex_than_its_estimate(tmp_path):
    labels = [chr(code) * 5 for code in range(33, 127)] + ["é", "Γ. a: b", Barred("Wm")]
    labels += map(Math, ["t=z", "k = h = h* = 10", "-1, -2", "01...[10]", "φᶜ", ALPHA, RHO, "β"])
    measure = r"\setbox0\hbox{%s}\typeout{width \the\wd0}"
    said = typeset(tmp_path, "\n".join(measure % in_tex(label) for label in labels))
    widths = (float(pt) / 10 * TEXT_HEIGHT for pt in re.findall(r"width ([\d.]+)pt", said))
    assert [a for a, width in zip(labels, widths, strict=True) if width > width_of(a)] == []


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
        FIGURES["long"].save(tmp_path / "long.tex", scale=6)
    assert not list(tmp_path.iterdir())
