"""A package with compiled code is loaded once, and a rule meets the very modules that it holds."""

import importlib
import itertools
import os
import py_compile
import shutil
import sys

import pytest

from factorfree import InvalidInput
from factorfree_proofs import verify
from factorfree_proofs.loaded.places import names_in
from support import edit

SMALL = {"max_j": 2, "max_ones": 3, "methods": "exhaustive"}
# To the checker a module with no source is a compiled one. Many of those refuse a second loading.
FAST = """
import os
assert os.environ["LOADED_IN"] != str(os.getpid()), "loaded twice"
os.environ["LOADED_IN"] = str(os.getpid())
"""
MODES = "PLAIN, SHIFTED = object(), object()\nSHIFT = 0"
BASE = """
from factorfree import Repaired
class Base(Repaired):
    def parameter_a(self, path):
        shift = {modes.PLAIN: modes.SHIFT, modes.SHIFTED: 1}.get(self.mode, 0)
        return super().parameter_a(path) + shift
"""
RULES = """
class Wrong(Base):
    mode = modes.SHIFTED
class Right(Base):
    mode = modes.PLAIN
"""
FIRST_ON_THE_PATH = "import os, sys\nsys.path.insert(0, os.path.dirname(__file__))\n"
AT_ONCE = "from helper import Base\nclass Mine(Base): pass"
LATER = """
from factorfree import Repaired
class Mine(Repaired):
    def parameter_a(self, path):
        from helper import Base
        return Base().parameter_a(path)
"""
HOLDING = {
    "directly": ("", "import modes", "import modes"),
    "in its __init__": ("from . import base", "import modes", "import modes"),
    "through another": ("", "from middle import modes", "import modes"),
    "its own": ("", "from . import modes", "from proj import modes"),
    "in compiled code": ("", "from .fast import modes", "import modes"),
}
CALLERS = [[], ["proj"], ["modes"], ["proj.modes"], ["modes", "plain"], ["proj.base"]]
IN_EVERY_RUN = [
    ("directly", "lib", []),
    ("in its __init__", "lib", ["modes", "plain"]),
    ("its own", "work", ["proj.modes"]),
    ("in compiled code", "lib", ["proj.base"]),
]


@pytest.fixture
def project(tmp_path, monkeypatch):
    """Writes `work/rule.py`, whose base class is in the package `proj`."""

    def write(holding="directly", place="lib", callers=()):
        start, in_base, in_rule = HOLDING[holding]
        files = {
            f"{place}/proj/__init__.py": start,
            f"{place}/proj/fast.py": FAST + "import modes" * (holding == "in compiled code"),
            f"{place}/proj/modes.py": MODES,
            f"{place}/proj/base.py": f"from . import fast\n{in_base}{BASE}",
            "lib/plain.py": f"import modes{BASE}",
            "work/modes.py": MODES,
            "work/middle.py": "import modes",
            "work/extra.py": "SHIFT = 0",
            "work/rule.py": f"{in_rule}\nfrom proj.base import Base{RULES}",
            "work/without.py": f"import modes\nfrom plain import Base{RULES}",
        }
        for name, text in files.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(text)
        fast = tmp_path / place / "proj/fast.py"
        py_compile.compile(fast, fast.with_suffix(".pyc"))
        fast.unlink()
        monkeypatch.syspath_prepend(tmp_path / "lib")
        if callers:
            monkeypatch.syspath_prepend(tmp_path / "work")
        return [importlib.import_module(name) for name in callers]

    monkeypatch.setenv("LOADED_IN", "")
    monkeypatch.setattr(sys, "dont_write_bytecode", False)
    monkeypatch.chdir(tmp_path)
    yield write
    for name, module in list(sys.modules.items()):
        if name == "proj" or str(names_in(module).get("__file__")).startswith(str(tmp_path)):
            del sys.modules[name]


def status(rule, **more):
    return verify(rule, **SMALL | more).status


@pytest.mark.parametrize(
    ("holding", "place", "callers"),
    [
        pytest.param(*case, marks=() if case in IN_EVERY_RUN else pytest.mark.slow)
        for case in itertools.product(HOLDING, ["lib", "work"], CALLERS)
    ],
    ids=str,
)
def test_every_call_has_the_verdict_of_the_first(project, holding, place, callers):
    own = project(holding, place, callers)
    rules = "rule.py:Wrong", "rule.py:Wrong", "without.py:Wrong", "rule.py:Wrong", "rule.py:Right"
    assert [status(f"work/{rule}") for rule in rules] == [1, 1, 1, 1, 0]
    assert [sys.modules[name] for name in callers] == own
    assert os.environ["LOADED_IN"]


@pytest.mark.slow
@pytest.mark.parametrize("callers", [[], ["modes"]], ids=str)
def test_so_it_is_with_workers(project, callers):
    project(callers=callers)
    status("work/rule.py:Right")
    assert status("work/rule.py:Wrong", workers=2) == 1


def test_so_it_is_for_the_rule_as_an_object(project, tmp_path, monkeypatch):
    project()
    assert status("work/rule.py:Wrong") == 1
    monkeypatch.syspath_prepend(tmp_path / "work")
    assert status(importlib.import_module("rule").Wrong) == 1


@pytest.mark.slow
@pytest.mark.parametrize("callers", CALLERS, ids=str)
@pytest.mark.parametrize("holding", ["through another", "its own", "in compiled code"])
def test_an_edit_to_what_it_holds_is_refused(project, tmp_path, holding, callers):
    project(holding, callers=callers)
    assert status("work/rule.py:Right") == 0
    for file in "work/modes.py", "lib/proj/modes.py":
        edit(tmp_path / file, "SHIFT = 0", "SHIFT = 1")
    for _ in range(2):
        with pytest.raises(InvalidInput, match=r"the package proj .* start Python again"):
            status("work/rule.py:Right")
        assert status("work/without.py:Right") == 1


@pytest.mark.parametrize("callers", [[], ["modes"]], ids=str)
def test_a_neighbour_that_it_does_not_hold_is_read_afresh(project, tmp_path, callers):
    project(callers=callers)
    chosen = "import extra\n    mode = [modes.PLAIN, modes.SHIFTED][extra.SHIFT]"
    edit(tmp_path / "work/rule.py", "mode = modes.PLAIN", chosen)
    assert status("work/rule.py:Right") == 0
    edit(tmp_path / "work/extra.py", "0", "1")
    assert status("work/rule.py:Right") == 1


def test_what_it_holds_is_not_taken_for_a_file_in_another_folder(project, tmp_path):
    project()
    (other := tmp_path / "other").mkdir()
    for name in "rule.py", "without.py", "modes.py":
        text = (tmp_path / "work" / name).read_text()
        (other / name).write_text(text.replace("SHIFT = 0", "SHIFT = 1"))
    assert status("work/rule.py:Right") == 0
    assert status("other/without.py:Right") == 1
    with pytest.raises(InvalidInput, match=r"the package proj .* start Python again"):
        status("other/rule.py:Right")
    assert [status("work/rule.py:Wrong"), status("work/rule.py:Right")] == [1, 0]


@pytest.mark.slow
@pytest.mark.parametrize("place", ["lib", "work"])
@pytest.mark.parametrize("start", ["", FIRST_ON_THE_PATH], ids=["plain", "first on the path"])
@pytest.mark.parametrize("rule", [AT_ONCE, LATER], ids=["at once", "later"])
def test_nor_is_it_when_the_rule_does_not_name_it(project, tmp_path, place, start, rule):
    project(place=place)
    (tmp_path / "work/helper.py").write_text("from proj.base import Base\nBase.mode = 0")
    (tmp_path / "work/rule.py").write_text(start + rule)
    (tmp_path / "work/first.py").write_text(start + AT_ONCE)
    shutil.copytree(tmp_path / "work", tmp_path / "other")
    assert status("work/first.py") == 0
    with pytest.raises(InvalidInput, match=r"another folder.* start Python again"):
        status("other/rule.py")


@pytest.mark.parametrize("callers", [[], ["modes"]], ids=str)
def test_the_report_names_what_was_not_read_afresh(project, callers):
    project(callers=callers)
    notes = [" ".join(verify("work/rule.py:Right", **SMALL).notes) for _ in range(2)]
    assert ["could not load modes anew" in note for note in notes] == [False, True]


@pytest.mark.parametrize("is_namespace", [False, True])
def test_the_compiled_part_may_be_built_elsewhere(project, tmp_path, is_namespace):
    project(place="work")
    (built := tmp_path / "lib/proj").mkdir()
    (tmp_path / "work/proj/fast.pyc").rename(built / "fast.pyc")
    (tmp_path / "work/proj/__init__.py").write_text(f"__path__.append({str(built)!r})")
    if is_namespace:
        (tmp_path / "work/proj/__init__.py").unlink()
        edit(tmp_path / "work/rule.py", "import modes", f"{FIRST_ON_THE_PATH}import modes")
    assert [status(f"work/rule.py:{name}") for name in ("Right", "Wrong", "Right")] == [0, 1, 0]


def test_one_module_of_its_own_does_not_make_a_namespace_the_folders(project, tmp_path):
    project(place="work")
    (tmp_path / "work/proj/__init__.py").unlink()
    shutil.copytree(tmp_path / "work", tmp_path / "other")
    (tmp_path / "other/proj/more.py").touch()
    edit(tmp_path / "other/rule.py", "import modes", "import modes, proj.more")
    (tmp_path / "other/modes.py").rename(tmp_path / "lib/modes.py")
    (tmp_path / "work/modes.py").unlink()
    assert status("work/rule.py:Right") == 0
    for _ in range(2):
        with pytest.raises(InvalidInput, match=r"the package proj .* start Python again"):
            status("other/rule.py:Right")
