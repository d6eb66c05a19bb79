"""The spec's few conveniences, against definitions with none."""

import ast
import inspect
import sys
from collections import Counter
from itertools import product

import pytest

import factorfree_spec as spec
from support import ROOT, SMALL_PATTERNS, as_spec


def strings(letters, max_length):
    return ("".join(s) for n in range(max_length + 1) for s in product(letters, repeat=n))


@pytest.mark.parametrize("prefix", ["", "0", "10", "1111", "00000", "11111"])
def test_words_in_f_is_the_filter_of_all_strings(prefix):
    expected = [w for w in strings("01", 9) if spec.is_in_f(w) and w.count("1") == 4]
    assert list(spec.words_in_f(4, prefix)) == sorted(w for w in expected if w.startswith(prefix))


@pytest.mark.parametrize("word", ["12", ["01", "1"], ["", "1"], [1, 0], b"10"], ids=repr)
def test_only_the_letters_0_and_1_make_a_word_of_f(word):
    assert not spec.is_in_f(word)


@pytest.mark.parametrize("pattern", [*map(as_spec, SMALL_PATTERNS)], ids=str)
def test_marked_paths_are_the_step_strings_that_end_at_or_above_the_axis(pattern):
    expected = sorted(
        steps
        for steps in strings("01M", 10)
        if steps.count("1") + pattern.j * steps.count("M") == 5
        and spec.joints(pattern, steps)[-1] >= 0
    )
    assert sorted(spec.marked_paths(pattern, 5)) == expected
    assert spec.number_of_marked_paths(pattern, 5) == len(expected)


@pytest.mark.parametrize("pattern", [*map(as_spec, SMALL_PATTERNS)], ids=str)
def test_first_loss_is_the_first_level_with_a_lost_path(pattern):
    lossy = [
        n for n in range(8) if any(spec.is_lost(pattern, p) for p in spec.marked_paths(pattern, n))
    ]
    assert spec.first_loss(pattern) == min(lossy, default=None)


TEXTS = ("path", "delta_path", "phi", "word", "prefix")
# Each letter stands for itself in these, so none can be misread.
ANY_LETTERS = ("is_in_f", "avoids", "occurrences")
READERS = [
    (name, text)
    for name in spec.__all__
    for text in inspect.signature(getattr(spec, name)).parameters
    if text in TEXTS and name not in ANY_LETTERS
]


@pytest.mark.parametrize(("name", "text"), READERS)
@pytest.mark.parametrize("wrong", ["00101[1110]", "x11", "1x1", "112", "UUD", "1m"])
def test_a_letter_is_read_rightly_or_refused_with_the_notation(name, text, wrong):
    known = {"pattern": spec.Pattern(3, 1), "ones": 3, "jump": 1}
    known[text] = wrong
    function = getattr(spec, name)
    arguments = [known[parameter] for parameter in inspect.signature(function).parameters]
    right = {
        ("word_of", "00101[1110]"): "001011110",
        ("sign", "00101[1110]"): -1,
        ("sign", "UUD"): 1,
        ("sign", "1m"): -1,
    }
    if (name, wrong) in right:
        assert function(*arguments) == right[name, wrong]
    else:
        with pytest.raises(ValueError, match=r"written (1 for a rise|with 0 and 1)"):
            list(function(*arguments))


def test_each_text_that_the_spec_takes_is_among_those_tried():
    signatures = (inspect.signature(getattr(spec, name)) for name in spec.__all__)
    given = (p for signature in signatures for p in signature.parameters.values())
    texts = {p.name for p in given if "str" in str(p.annotation)}
    assert texts == {*TEXTS, "factor", "factors", "alphabet"}


def test_a_factor_with_another_letter_occurs_in_no_binary_word():
    assert spec.avoiding_by_ones(["11", "12"], 2) == spec.avoiding_by_ones(["11"], 2)


def test_the_count_that_no_reading_can_mend():
    pattern = spec.Pattern(5, 2)

    def marked(ones):
        return [path for path in spec.marked_paths(pattern, ones) if "M" in path]

    needed = Counter(spec.joints(pattern, path)[-1] for path in marked(6))[1]
    from_level_5 = sum(spec.production_labels(pattern, path, 1)[1] for path in marked(5))
    from_level_1 = 3 * max(spec.construction.copies_of_marked_label(3, a, 1) for a in range(3))
    assert (needed, from_level_5, from_level_1) == (20, 10, 9)


def test_the_spec_imports_only_the_standard_library():
    imported = set()
    for file in (ROOT / "spec").rglob("*.py"):
        for node in ast.walk(ast.parse(file.read_text())):
            if isinstance(node, ast.Import):
                imported |= {alias.name.split(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                imported.add(node.module.split(".")[0])
    assert imported - sys.stdlib_module_names == {"factorfree_spec"}
