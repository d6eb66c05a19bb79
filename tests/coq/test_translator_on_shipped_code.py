"""Edits to the shipped source: those that must change nothing, and those that must be refused."""

import ast
import re
import shutil
from pathlib import Path

import pytest

from translator.__main__ import translate
from translator.source import Refused

ROOT = Path(__file__).parents[2]


@pytest.fixture
def copy(tmp_path: Path) -> Path:
    """The modules that the translation reads."""
    unread = shutil.ignore_patterns("__pycache__", "drawing", "succession", "uniform")
    for package in "impl/factorfree", "spec/factorfree_spec":
        shutil.copytree(ROOT / package, tmp_path / Path(package).name, ignore=unread)
    shutil.copy(ROOT / "coq/Python/python.py", tmp_path)
    return tmp_path


def reworded(text: str) -> str:
    """With other comments and docstrings, and another name for each local but the parameters."""
    tree = ast.parse(text)
    for node in ast.walk(tree):
        if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef):
            rest = node.body[1:] if ast.get_docstring(node) else node.body
            node.body = [ast.Expr(ast.Constant("Other words. *)")), *rest]
        if isinstance(node, ast.FunctionDef):
            names = [part for part in ast.walk(node) if isinstance(part, ast.Name)]
            bound = {name.id for name in names if isinstance(name.ctx, ast.Store)}
            bound -= {part.arg for part in ast.walk(node) if isinstance(part, ast.arg)}
            for name in names:
                if name.id in bound:
                    name.id = f"renamed_{name.id[::-1]}"
    return f"# A comment.\n{ast.unparse(tree)}\n"


def test_comments_docstrings_and_locals_change_only_the_names_of_bound_variables(
    copy: Path,
) -> None:
    before = translate("python", [copy])
    for file in copy.rglob("*.py"):
        file.write_text(reworded(file.read_text()))
    after = translate("python", [copy])
    assert after != before
    assert re.sub(r"renamed_(\w+)", lambda found: found[1][::-1], after) == before


@pytest.mark.parametrize(
    ("file", "old", "new", "refused_in"),
    [
        ("paths.py", 'f"({self.j},{self.i})"', 'f"({self.j // 0})"', "construction/tree.py"),
        ("construction/tree.py", "for {pattern}", "for {pattern:>5}", "construction/tree.py"),
        (
            "construction/rules.py",
            '"rule", rule, Rule',
            '"rule", rule, MarkedPath',
            "construction/rules.py",
        ),
        (
            "construction/rules.py",
            "    def _floor(",
            "    def children(self, path: MarkedPath) -> Iterable[Child]:\n"
            "        return []\n\n    def _floor(",
            "construction/guard.py",
        ),
    ],
    ids=["a __str__ that raises", "a format that raises", "another class", "children overridden"],
)
def test_a_function_is_assumed_only_where_its_meaning_is_known(
    copy: Path, file: str, old: str, new: str, refused_in: str
) -> None:
    edited = copy / "factorfree" / file
    edited.write_text(edited.read_text().replace(old, new))
    with pytest.raises(Refused) as refusal:
        translate("python", [copy])
    assert refusal.value.place.startswith(f"{copy / 'factorfree' / refused_in}, line")
