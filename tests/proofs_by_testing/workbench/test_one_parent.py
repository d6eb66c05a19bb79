"""Every command finds the same parent under a user's rule."""

import pytest

from factorfree import (
    Action,
    MarkedPath,
    NeverProduced,
    Pattern,
    Repaired,
    Undecided,
    draw,
    parent,
    repaired,
)
from factorfree_proofs import explain, verify
from factorfree_proofs.candidates.named import NAMED_RULES

P31 = Pattern(3, 1)


class Backwards(Repaired):
    def children(self, path):
        for child in super().children(path):
            if child.action == Action.MIRROR:
                v = path.split()[0]
                flipped = "".join("10"[int(step)] for step in reversed(child.path.steps[len(v) :]))
                child = child._replace(path=MarkedPath(path.pattern, v + flipped))
            yield child


class Swaps(Repaired):
    """No action of the paper's, in any place, takes these parents to these children."""

    def children(self, path):
        other = {"1101": P31.path("0111"), "0111": P31.path("1101")}
        return [c._replace(path=other.get(c.path.steps, c.path)) for c in repaired.children(path)]


@pytest.mark.parametrize(
    ("rule", "path", "node"),
    [
        (Backwards(), "00100111", "11100"),
        (Backwards(), "10101010101000100111", "10101010101011100"),
        (Swaps(), "0111", "110"),
    ],
)
def test_a_parent_unlike_the_papers(rule, path, node):
    child = P31.path(path)
    assert str(parent(child, rule=rule)) == node
    assert verify(rule, path=child, claims="complete").status == 0
    text, picture = str(explain(child, rule=rule)), draw(child, "cut", rule=rule).svg()
    assert f" {node} " in text.partition("Steps from the root")[2]
    assert f"from {node}: not the repair" in picture
    assert "never makes" not in picture
    assert "the failure" not in picture


@pytest.mark.parametrize(
    ("path", "status", "error"),
    [
        ("0M0", 1, NeverProduced),
        ("MMM0000000M0", 1, NeverProduced),
        ("10" * 20 + "0M0", 3, Undecided),
    ],
)
def test_a_lost_path_is_as_sure_in_parent_as_in_verify(path, status, error):
    rule, lost = NAMED_RULES["fault-no-later-falls"], P31.path(path)
    assert verify(rule, path=lost, claims="complete").status == status
    with pytest.raises(error):
        parent(lost, rule=rule)
    assert ("Not traced" in str(explain(lost, rule=rule))) == (status == 3)


def test_a_second_parent_is_found_where_no_level_can_be_built():
    rule, path = NAMED_RULES["fault-tie"], P31.path("10" * 12 + "00M010M")
    assert (
        len(verify(rule, path=path, claims="no-duplicates").results[0].counterexample.parents) == 2
    )
    assert "produces the path 2 times" in str(explain(path, rule=rule))
    assert "one too many" in draw(path, "cut", rule=rule).svg()


@pytest.mark.parametrize("path", ["MMM", "M", "1M0"])
def test_the_search_keeps_to_the_limit_on_letters(path):
    rule, huge = NAMED_RULES["fault-tie"], Pattern(1000, 1).path(path)
    assert "limit of 500,000,000 letters" in " ".join(str(explain(huge, rule=rule)).split())
    with pytest.raises(Undecided, match="letters"):
        parent(huge, rule=rule)
    assert parent(huge.pattern.path("111"), rule=rule).steps == "11"
