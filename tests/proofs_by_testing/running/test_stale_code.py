"""A rule that was right, and was then made wrong, never passes on its earlier results."""

import importlib
import json
import os
import py_compile
import shutil
import sqlite3
import subprocess
import sys
import textwrap
from contextlib import closing
from importlib import metadata
from pathlib import Path
from types import ModuleType

import pytest

from factorfree import InvalidInput, Pattern, Repaired, case_of_a
from factorfree_proofs import Report, verify
from factorfree_proofs.loaded import sources
from support import copy_of_the_source, edit

SMALL = {"max_j": 2, "max_ones": 3, "methods": "exhaustive"}
HELPER = """
from factorfree import case_of_a
FAULTY = "none"
def a(path):
    return case_of_a(path).a + (path.steps == FAULTY) + 0
"""
RULE = """
from factorfree import Repaired
{top}
class Mine(Repaired):
    def parameter_a(self, path):
        {inside}
        return a(path)
"""
IMPORTS = {
    "beside": ("helper.py", "from helper import a", ""),
    "inside a method": ("helper.py", "", "from helper import a"),
    "a package beside": ("proj/helper.py", "from proj.helper import a", ""),
    "on the path": ("../lib/proj/helper.py", "from proj.helper import a", ""),
    "on the path, inside a method": ("../lib/proj/helper.py", "", "from proj.helper import a"),
}
LOADING = """
from importlib import util
spec = util.spec_from_file_location("loaded", file)
spec.loader.exec_module(module := util.module_from_spec(spec))
"""
BY_PATH = {
    "the module is kept": LOADING + "a = lambda path: module.a(path)",
    "only a function is kept": LOADING + "a = module.a\ndel module",
    "runpy": "import runpy\na = runpy.run_path(file)['a']",
}
# Neither edit changes the file's size, which with its time is all that a .pyc file goes by.
EDITS = {"code": ("+ 0", "+ 1"), "constant": ('"none"', '"1100"')}
RARE_EDITS = {"code": ("+ 0", "+ (path.ones == 77)"), "constant": ('"none"', '"1" * 77')}


@pytest.fixture
def project(tmp_path, monkeypatch):
    """Writes a right rule, and gives its file and its helper's."""

    def write(way):
        place, top, inside = IMPORTS[way]
        rule, helper = tmp_path / "work/rule.py", (tmp_path / "work" / place).resolve()
        for file, text in (rule, RULE.format(top=top, inside=inside)), (helper, HELPER):
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(text)
        monkeypatch.syspath_prepend(tmp_path / "lib")
        return rule, helper

    monkeypatch.setattr(sys, "dont_write_bytecode", False)
    yield write
    forget()


@pytest.fixture(params=[False, True])
def with_and_without_pyc(project, monkeypatch, request):
    monkeypatch.setattr(sys, "dont_write_bytecode", request.param)


def forget():
    """As a new process would."""
    for name in "rule", "helper", "core", "proj", "proj.helper":
        sys.modules.pop(name, None)


def edit_unseen(file, old, new):
    before = file.stat()
    edit(file, old, new)
    os.utime(file, ns=(before.st_atime_ns, before.st_mtime_ns))


def python(script, **environment):
    command = [sys.executable, "-c", textwrap.dedent(script)]
    return subprocess.check_output(command, text=True, env=os.environ | environment).strip()


@pytest.mark.parametrize("change", EDITS)
@pytest.mark.parametrize("way", IMPORTS)
def test_a_named_file_is_read_afresh_with_its_helper(project, way, change):
    rule, helper = project(way)
    assert verify(str(rule), **SMALL).status == 0
    edit_unseen(helper, *EDITS[change])
    assert verify(str(rule), **SMALL).status == 1


@pytest.mark.parametrize("way", ["beside", "a package beside", "on the path"])
def test_so_it_is_if_the_caller_has_the_helper_too(project, monkeypatch, way):
    rule, helper = project(way)
    monkeypatch.syspath_prepend(rule.parent)
    callers = importlib.import_module("helper" if way == "beside" else "proj.helper")
    assert verify(str(rule), **SMALL).status == 0
    edit(helper, *EDITS["code"])
    assert verify(str(rule), **SMALL).status == 1
    assert sys.modules[callers.__name__] is callers


@pytest.fixture(params=["lib/proj/helper.py", "lib/helper.py", "work/helper.py"])
def held_helper(project, tmp_path, request):
    """The caller's package imports the helper on first use, and holds on to it."""
    rule, unused = project("on the path")
    unused.unlink()
    rule.write_text(RULE.format(top="import proj", inside="a = proj.loaded()"))
    (helper := tmp_path / request.param).write_text(HELPER)
    (tmp_path / "lib/proj/__init__.py").write_text(
        "import functools\n@functools.cache\ndef loaded():\n"
        f"    from {'.' * ('proj' in request.param)}helper import a\n    return a\n"
    )
    importlib.import_module("proj")
    assert verify(str(rule), **SMALL).status == 0
    return rule, helper


def test_so_it_is_if_a_module_of_the_callers_holds_the_helper(held_helper):
    rule, helper = held_helper
    edit(helper, *EDITS["code"])
    assert verify(str(rule), **SMALL).status == 1


@pytest.mark.parametrize("held_helper", ["lib/proj/helper.py"], indirect=True)
def test_a_checkpoint_records_a_helper_that_is_held_so(held_helper, tmp_path):
    rule, helper = held_helper
    assert verify(str(rule), checkpoint=tmp_path / "run.db", **SMALL).status == 0
    edit(helper, *RARE_EDITS["code"])
    forget()
    with pytest.raises(InvalidInput, match=r"there is a change in .*helper\.py"):
        verify(str(rule), checkpoint=tmp_path / "run.db", **SMALL)


@pytest.fixture(
    params=[(home, loaded) for home in ("lib", "work") for loaded in ("proj", "proj.helper")],
    ids="-".join,
)
def shared_core(project, tmp_path, monkeypatch, request):
    """The rule sets a value in `core`, which it shares with a module of the caller's package."""
    (home, loaded), (rule, helper) = request.param, project("on the path")
    helper.with_name("__init__.py").touch()
    helper.write_text("from core import a")
    (core := tmp_path / home / "core.py").write_text(HELPER)
    monkeypatch.syspath_prepend(rule.parent)
    importlib.import_module(loaded)

    def check(faulty, **more):
        top = f"import core\nfrom proj.helper import a\ncore.FAULTY = {faulty!r}"
        rule.write_text(RULE.format(top=top, inside=""))
        return verify(str(rule), **SMALL, **more).status

    return check, core


@pytest.mark.slow
def test_a_rule_never_meets_two_copies_of_a_module(shared_core):
    check, _ = shared_core
    assert [check(faulty) for faulty in ("none", "1100", "none")] == [0, 1, 0]


@pytest.mark.slow
def test_a_checkpoint_after_a_trial_records_that_module(shared_core, tmp_path):
    (check, core), file = shared_core, tmp_path / "run.db"
    assert [check("none"), check("none", checkpoint=file), check("none", checkpoint=file)] == [
        0
    ] * 3
    edit(core, *RARE_EDITS["code"])
    forget()
    with pytest.raises(InvalidInput, match=r"there is a change in .*core\.py"):
        check("none", checkpoint=file)


@pytest.mark.parametrize("at_once", [False, True])
def test_rules_that_share_a_module_each_get_the_helper_in_their_own_folder(
    project, tmp_path, at_once
):
    _, shared = project("on the path")
    lazy = "def a(path):\n    import helper\n    return helper.a(path)"
    shared.write_text("from helper import a" if at_once else lazy)
    importlib.import_module("proj" if at_once else "proj.helper")
    statuses = []
    for folder, text in ("right", HELPER), ("wrong", HELPER.replace(*EDITS["code"])):
        rule = shutil.copytree(tmp_path / "work", tmp_path / folder) / "rule.py"
        rule.with_name("helper.py").write_text(text)
        statuses.append(verify(str(rule), **SMALL).status)
    assert statuses == [0, 1]


def test_a_word_that_is_a_neighbours_name_does_not_drop_the_callers_setting(project, monkeypatch):
    rule, helper = project("on the path")
    helper.write_text(
        f"{HELPER}KIND = 'core'\ndef configure(x):\n    global FAULTY\n    FAULTY = x"
    )
    rule.with_name("core.py").touch()
    monkeypatch.syspath_prepend(rule.parent)
    importlib.import_module("core")
    importlib.import_module("proj.helper").configure("1100")
    rule.write_text(f"import core\n{rule.read_text()}")
    assert verify(str(rule), **SMALL).status == 1
    rule.with_name("core.py").write_text("# edited")
    assert verify(str(rule), **SMALL).status == 1


def test_a_package_that_holds_a_neighbour_is_read_afresh_whole(project, monkeypatch):
    rule, helper = project("on the path")
    helper.with_name("__init__.py").write_text("REGISTERED = []")
    helper.write_text("from core import a\nfrom . import REGISTERED\nREGISTERED.append(a)")
    rule.with_name("core.py").write_text(HELPER)
    monkeypatch.syspath_prepend(rule.parent)
    callers = importlib.import_module("proj.helper")
    report = verify(str(rule), **SMALL)
    assert (report.status, callers.REGISTERED) == (0, [callers.a])
    assert "This run had its own copy of core, proj," in " ".join(report.notes)


@pytest.mark.filterwarnings("ignore:This run had its own copy")
@pytest.mark.parametrize("text", ["from core import a", "import core\na = core.a"])
def test_a_reload_of_the_edited_module_alone_hides_nothing(project, tmp_path, text):
    rule, helper = project("on the path")
    (core := tmp_path / "lib/core.py").write_text(HELPER)
    helper.write_text(text)
    importlib.import_module("proj.helper")
    assert verify(str(rule), **SMALL).status == 0
    edit(core, "+ 0", "+ 1 + 0")
    importlib.reload(sys.modules["core"])
    assert verify(str(rule), **SMALL).status == 1


def test_an_edit_is_seen_behind_a_call_of_import_module(project, tmp_path):
    rule, helper = project("on the path")
    (core := tmp_path / "lib/core.py").write_text(HELPER)
    helper.write_text("import importlib\na = importlib.import_module('core').a")
    importlib.import_module("proj.helper")
    assert verify(str(rule), **SMALL).status == 0
    edit(core, *EDITS["code"])
    assert verify(str(rule), **SMALL).status == 1


def test_a_submodule_runs_once_against_the_callers_package(project):
    rule, helper = project("on the path")
    helper.with_name("__init__.py").write_text("REGISTERED = []")
    helper.write_text(f"{HELPER}from . import REGISTERED\nREGISTERED.append(a)")
    package = importlib.import_module("proj")
    assert [verify(str(rule), **SMALL).status for _ in range(2)] == [0, 0]
    assert [importlib.import_module("proj.helper").a] == package.REGISTERED


@pytest.mark.slow
@pytest.mark.usefixtures("with_and_without_pyc")
@pytest.mark.parametrize("seen_first", [True, False])
@pytest.mark.filterwarnings("ignore:This run had its own copy")
@pytest.mark.parametrize("edited", ["core", "helper"])
def test_so_it_is_whenever_and_however_deep_the_edit(project, tmp_path, edited, seen_first):
    rule, helper = project("on the path")
    (core := tmp_path / "lib/core.py").write_text(HELPER)
    helper.write_text("import core\nright = core.a\ndef a(path): return right(path) + 0")
    importlib.invalidate_caches()
    importlib.import_module("proj.helper")
    if seen_first:
        assert verify(str(rule), **SMALL).status == 0
    edit(core if edited == "core" else helper, *EDITS["code"])
    report = verify(str(rule), **SMALL)
    assert (report.status, "later edits" in str(report.notes)) == (1, False)


@pytest.mark.slow
@pytest.mark.parametrize("no_pyc", ["", "1"])
def test_so_it_is_if_the_edit_came_before_the_checker_was_imported(project, tmp_path, no_pyc):
    rule, helper = project("on the path")
    script = f"""
        import pathlib, time, proj.helper
        time.sleep(0.05)
        (file := pathlib.Path({str(helper)!r})).write_text(file.read_text().replace("+ 0", "+ 1"))
        from factorfree_proofs import verify
        print(verify({str(rule)!r}, **{SMALL}).status)
    """
    assert python(script, PYTHONPATH=str(tmp_path / "lib"), PYTHONDONTWRITEBYTECODE=no_pyc) == "1"


@pytest.mark.usefixtures("with_and_without_pyc")
def test_a_patch_to_a_module_on_the_path_reaches_a_named_file(project):
    rule, _ = project("on the path")
    importlib.import_module("proj.helper").a = lambda path: case_of_a(path).a + 1
    assert verify(str(rule), **SMALL).status == 1


@pytest.mark.filterwarnings("error")
def test_one_to_a_neighbour_does_not_and_the_user_is_warned(project, monkeypatch):
    rule, helper = project("beside")
    helper.with_name("core.py").write_text("def unused(): pass")
    edit(helper, "FAULTY = ", "from core import unused\nLIMIT = 1\nFAULTY = ")
    edit(rule, "class Mine", "import helper\nhelper.LIMIT = 5\nclass Mine")
    monkeypatch.syspath_prepend(rule.parent)
    callers = importlib.import_module("helper")
    assert "own copy of core, helper," in verify(str(rule), **SMALL).notes[0]
    callers.FAULTY = "1100"
    with pytest.warns(UserWarning, match="own copy of .*helper,"):
        assert verify(str(rule), **SMALL).status == 0


def test_so_they_are_where_a_patch_cannot_be_told_from_an_edit(project, monkeypatch):
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    rule, _ = project("on the path")
    importlib.import_module("proj.helper").FAULTY = "1100"
    with pytest.warns(UserWarning, match="own copy of proj,"):
        verify(str(rule), **SMALL)


@pytest.mark.slow
def test_a_script_does_not_go_by_a_pyc_file(tmp_path):
    (script := tmp_path / "script.py").write_text(RULE.format(top=HELPER, inside=""))
    compiled = Path(py_compile.compile(script))
    with script.open("a") as stream:
        print("from factorfree_proofs import verify", file=stream)
        print(f"exit(verify(Mine, checkpoint=__file__ + '.db', **{SMALL}).status)", file=stream)
    settings = {"env": os.environ | {"PYTHONDONTWRITEBYTECODE": ""}}
    assert subprocess.run([sys.executable, script], **settings).returncode == 0
    compiled.unlink()
    assert subprocess.run([sys.executable, script], **settings).returncode == 0


def test_a_decorator_is_no_difference_between_two_ways_of_loading(project, tmp_path):
    rule, helper = project("on the path")
    edit(helper, "def a(", "def logged(f): return lambda path: f(path)\n@logged\ndef a(")
    importlib.import_module("proj.helper")
    assert verify(str(rule), checkpoint=tmp_path / "run.db", **SMALL).status == 0
    forget()
    assert verify(str(rule), checkpoint=tmp_path / "run.db", **SMALL).resumed


def test_an_edit_in_a_package_that_cannot_be_loaded_twice(project, monkeypatch):
    rule, helper = project("a package beside")
    monkeypatch.setitem(sys.modules, "proj.fast", compiled := ModuleType("proj.fast"))
    compiled.__file__ = str(helper.with_name("fast.so"))
    assert verify(str(rule), **SMALL).status == 0
    edit(helper, *EDITS["code"])
    with pytest.raises(InvalidInput, match=r"the package proj .* start Python again"):
        verify(str(rule), **SMALL)
    rule.write_text(RULE.format(top=HELPER, inside=""))
    assert verify(str(rule), **SMALL).status == 0


def test_such_a_package_keeps_the_neighbour_that_it_holds(project, monkeypatch):
    rule, helper = project("on the path")
    helper.write_text("from core import a")
    rule.with_name("core.py").write_text(HELPER)
    rule.write_text(f"import core\ncore.FAULTY = '1100'\n{rule.read_text()}")
    monkeypatch.syspath_prepend(rule.parent)
    monkeypatch.setitem(sys.modules, "proj.fast", compiled := ModuleType("proj.fast"))
    compiled.__file__ = str(helper.with_name("fast.so"))
    importlib.import_module("proj.helper")
    assert verify(str(rule), **SMALL).status == 1
    edit(rule.with_name("core.py"), *EDITS["code"])
    with pytest.raises(InvalidInput, match=r"the package proj .* start Python again"):
        verify(str(rule), **SMALL)


def test_a_checkpoint_begun_after_the_edit_has_the_failure(project, tmp_path):
    rule, helper = project("beside")
    verify(str(rule), **SMALL)
    edit(helper, *EDITS["code"])
    runs = [verify(str(rule), checkpoint=tmp_path / "run.db", **SMALL) for _ in range(2)]
    assert [(run.status, bool(run.resumed)) for run in runs] == [(1, False), (1, True)]


@pytest.mark.slow
@pytest.mark.parametrize("way", IMPORTS)
def test_an_edit_that_no_answer_shows_is_refused_by_its_file(project, tmp_path, way):
    rule, helper = project(way)
    assert verify(str(rule), checkpoint=tmp_path / "run.db", **SMALL).status == 0
    edit(helper, *RARE_EDITS["code"])
    with pytest.raises(InvalidInput, match=r"there is a change in .*helper\.py"):
        verify(str(rule), checkpoint=tmp_path / "run.db", **SMALL)


@pytest.mark.slow
@pytest.mark.parametrize("way", BY_PATH)
def test_so_it_is_when_the_helper_is_loaded_by_its_path(project, tmp_path, monkeypatch, way):
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    rule, helper = project("beside")
    edit(rule, "from helper import a", f"file = {str(helper)!r}\n{BY_PATH[way]}")
    request = {"checkpoint": tmp_path / "run.db", **SMALL}
    assert [verify(str(rule), **request).status for _ in range(2)] == [0, 0]
    edit(helper, *RARE_EDITS["code"])
    with pytest.raises(InvalidInput, match=r"there is a change in .*helper\.py"):
        verify(str(rule), **request)


@pytest.mark.slow
@pytest.mark.parametrize("way", IMPORTS)
def test_so_it_is_when_only_workers_ran_the_helper(project, tmp_path, way):
    rule, helper = project(way)
    command = [sys.executable, "-m", "factorfree_cli", "verify", f"--rule={rule}", "--workers=2"]
    command += "--max-j=2", "--max-ones=3", "--method=exhaustive", f"--checkpoint={tmp_path}/run.db"
    settings = {"env": os.environ | {"PYTHONPATH": str(tmp_path / "lib")}, "capture_output": True}
    assert [subprocess.run(command, **settings).returncode for _ in range(2)] == [0, 0]
    edit(helper, *RARE_EDITS["code"])
    assert subprocess.run(command, **settings).returncode == 2


@pytest.mark.slow
@pytest.mark.parametrize("seen_first", [True, False])
@pytest.mark.parametrize("change", [RARE_EDITS["code"], ('"none"', '"1111111"')])
def test_a_hash_is_of_the_text_that_was_run(project, tmp_path, monkeypatch, change, seen_first):
    rule, helper = project("beside")
    monkeypatch.syspath_prepend(rule.parent)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    old = importlib.import_module("rule").Mine
    if seen_first:
        verify(old, **SMALL)
    edit(helper, *change)
    report = verify(old, checkpoint=tmp_path / "run.db", **SMALL)
    assert ("not the later edits to" in str(report.notes)) == seen_first
    forget()
    with pytest.raises(InvalidInput, match=r"helper\.py"):
        verify(importlib.import_module("rule").Mine, checkpoint=tmp_path / "run.db", **SMALL)


@pytest.mark.parametrize("reloaded", ["helper", "rule"])
def test_what_outlives_a_reload_is_not_the_new_text(project, tmp_path, monkeypatch, reloaded):
    rule, helper = project("beside")
    monkeypatch.syspath_prepend(rule.parent)
    old = importlib.import_module("rule").Mine
    if reloaded == "helper":
        edit(helper, *RARE_EDITS["code"])
    else:
        edit(rule, "return a(path)", "return a(path) + (path.ones == 77)")
    importlib.reload(sys.modules[reloaded])
    verify(old, checkpoint=tmp_path / "run.db", **SMALL)
    forget()
    with pytest.raises(InvalidInput, match="there is a change in"):
        verify(importlib.import_module("rule").Mine, checkpoint=tmp_path / "run.db", **SMALL)


@pytest.mark.slow
@pytest.mark.parametrize("before", ["verify(**small)", ""])
def test_an_edit_to_factorfree_under_a_live_process(tmp_path, before):
    file = copy_of_the_source(tmp_path) / "impl/factorfree/oracle/words.py"
    start = f"""
        import pathlib, factorfree
        from factorfree_proofs import verify
        small, file = {SMALL} | {{"claims": "oracle-count"}}, pathlib.Path({str(file)!r})
        def resume():
            try:
                print(verify(checkpoint={str(tmp_path / "run.db")!r}, **small).status)
            except factorfree.InvalidInput as error:
                print(error)
    """
    stale = f"""
        {before}
        file.write_text(file.read_text().replace("return ", "return 0 or "))
        resume()
    """
    path = {"PYTHONPATH": str(tmp_path / "impl")}
    assert python(start + stale, **path) == "0"
    assert "has changed at factorfree.oracle.words" in python(start + "    resume()", **path)


NOTEBOOK = """
from factorfree import Repaired, case_of_a
def shift(): pass
shift.by = 0
OFFSET = 0
class Table(dict):
    def __missing__(self, path): return 0
table = Table()
class Mine(Repaired):
    limit = 77
    def __init__(self): self.other_limit = 77
    def parameter_a(self, path):
        extra = path.ones in (77, self.limit, self.other_limit)
        return super().parameter_a(path) + shift.by + table[path] + extra + OFFSET
"""


def typed(text):
    exec(text, names := {"__name__": "notebook"})
    return names["Mine"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("OFFSET = 0", "OFFSET = 1", "the rule's answers"),
        ("by = 0", "by = 1", "in the function shift$"),
        ("shift(): pass", "shift(): return 1", "in the function shift$"),
        ("path): return 0", "path): return path.ones == 77", "in the class Table$"),
        ("(77,", "(78,", "in Mine.parameter_a$"),
        ("  limit = 77", "  limit = 78", "in Mine.limit$"),
        ("other_limit = 77", "other_limit = 78", "the attribute other_limit"),
    ],
)
def test_a_rule_that_is_typed_again(tmp_path, old, new, cause):
    request = {"checkpoint": tmp_path / "run.db", **SMALL}
    verify(typed(NOTEBOOK), **request)
    assert "compiled code of the rule's methods" in verify(typed(NOTEBOOK), **request).resumed
    with pytest.raises(InvalidInput, match=cause):
        verify(typed(NOTEBOOK.replace(old, new)), **request)


def test_an_annotated_rule_resumes_after_its_lines_move(tmp_path):
    text = NOTEBOOK.replace("  limit = 77", "  limit: int = 77")
    verify(typed(text), checkpoint=tmp_path / "run.db", **SMALL)
    assert verify(typed("\n" + text), checkpoint=tmp_path / "run.db", **SMALL).resumed


@pytest.mark.slow
@pytest.mark.parametrize(
    "rule",
    [
        "load().Mine",
        "type('Mine', (Repaired,), {'parameter_a': lambda _, path: loaded.a(path)})",
        "type('Mine', (Repaired,), {'held': load()})",
    ],
)
def test_a_rule_with_no_file_that_uses_a_module_loaded_by_its_path(tmp_path, rule):
    (file := tmp_path / "helper.py").write_text(RULE.format(top=HELPER, inside=""))
    text = f"file = {str(file)!r}\ndef load():{textwrap.indent(LOADING, ' ')} return module\n"
    text += f"from factorfree import Repaired\nloaded = load()\nMine = {rule}"
    request = {"checkpoint": tmp_path / "run.db", **SMALL}
    assert [verify(typed(text), **request).status for _ in range(2)] == [0, 0]
    edit(file, '"none"', '"1" * 77')
    with pytest.raises(InvalidInput, match="there is a change in"):
        verify(typed(text), **request)


@pytest.mark.slow
@pytest.mark.parametrize("fault", ["path.ones == 7", "case_of_a(path).case.startswith('tie')"])
def test_a_change_of_data_shows_in_a_deep_level_or_a_rare_case(tmp_path, fault):
    (tmp_path / "data.json").write_text("0")
    (rule := tmp_path / "rule.py").write_text(
        "import json, pathlib\nfrom factorfree import Repaired, case_of_a\n"
        "SHIFT = json.loads(pathlib.Path(__file__).with_name('data.json').read_text())\n"
        "class Mine(Repaired):\n"
        f"    def parameter_a(self, path): return case_of_a(path).a + SHIFT * ({fault})\n"
    )
    request = {"pattern": Pattern(3, 1), "max_ones": 7, "methods": "exhaustive"}
    request |= {"claims": "classification", "checkpoint": tmp_path / "run.db"}
    assert verify(str(rule), **request).status == 0
    (tmp_path / "data.json").write_text("1")
    with pytest.raises(InvalidInput, match="the rule's answers at the path"):
        verify(str(rule), **request)


class Remembering(Repaired):
    """Right for the first pattern that it meets."""

    def __init__(self):
        self.known = {}

    def parameter_a(self, path):
        return self.known.setdefault(path.steps, case_of_a(path).a)


@pytest.mark.slow
def test_other_answers_are_not_put_down_to_a_change_that_was_not_seen(tmp_path):
    request = {"checkpoint": tmp_path / "run.db", **SMALL, "max_j": 3, "max_ones": 5}
    assert verify(Remembering, **request).status == 1
    with pytest.raises(InvalidInput, match="or its answers depend on earlier calls"):
        verify(Remembering, **request)


def test_an_installed_library_goes_by_its_version(project, tmp_path, monkeypatch):
    rule, _ = project("beside")
    verify(str(rule), checkpoint=tmp_path / "run.db", **SMALL)
    real = metadata.version
    monkeypatch.setattr(metadata, "version", lambda name: "0.1" if name == "pytest" else real(name))
    monkeypatch.setattr(sources, "_VERSIONS", {})
    with pytest.raises(InvalidInput, match=r"the version of _?pytest"):
        verify(str(rule), checkpoint=tmp_path / "run.db", **SMALL)


class Caching(Repaired):
    def __init__(self):
        self.known = {}

    def parameter_a(self, path):
        return self.known.setdefault(path, case_of_a(path).a)


def test_a_rule_is_compared_as_it_was_when_the_run_began(tmp_path):
    rule, request = Caching(), {"checkpoint": tmp_path / "run.db", **SMALL}
    assert [verify(given, **request).status for given in (rule, rule, Caching())] == [0, 0, 0]
    rule.known[Pattern(2, 1).path("1" * 77)] = 5
    with pytest.raises(InvalidInput, match="the attribute known"):
        verify(rule, **request)


def test_a_resumed_report_says_what_it_took_over_and_compared(project, tmp_path):
    rule, _ = project("beside")
    request = {"checkpoint": tmp_path / "run.db", **SMALL}
    first = verify(str(rule), **request)
    with closing(sqlite3.connect(tmp_path / "run.db")) as database, database:
        database.execute("DELETE FROM jobs WHERE key LIKE '% 3 *'")
    again = verify(str(rule), **request)
    assert (again, first.resumed, "resumed" in json.loads(first.to_json())) == (first, "", False)
    for words in "the results of 3 jobs", "files", "installed packages", "answers at":
        assert words in " ".join(str(again).split())
    (tmp_path / "run.json").write_text(again.to_json())
    assert Report.load(tmp_path / "run.json").resumed == again.resumed
    assert "took over" in again.to_html()


STATEFUL = """
import os, random, time
from random import shuffle
from factorfree import Repaired
import tally
STARTED, CALLS = time.time(), 0
class Mine(Repaired):
    calls = 0
    def __init__(self):
        self.started, self.process, self.random = time.time(), os.getpid(), random.Random()
    def children(self, path):
        global CALLS
        CALLS, Mine.calls, tally.CALLS = CALLS + 1, Mine.calls + 1, tally.CALLS + 1
        shuffle(children := list(super().children(path)))
        self.random.shuffle(children)
        return children
"""


@pytest.mark.slow
@pytest.mark.parametrize("given", ["str(file)", "stateful.Mine", "stateful.Mine()"])
def test_a_right_rule_passes_whatever_state_it_keeps(tmp_path, given):
    (tmp_path / "stateful.py").write_text(STATEFUL)
    (tmp_path / "tally.py").write_text("CALLS = 0")
    script = f"""
        import stateful
        from factorfree_proofs import verify
        file, rule = stateful.__file__, None
        rule, small = {given}, {SMALL}
        print(verify(rule, **small).status, verify(rule, workers=2, **small).status, end=" ")
        print(verify(rule, workers=2, checkpoint=file + ".db", **small).status, end=" ")
        print(verify(rule, checkpoint=file + ".db", **small).status)
    """
    assert python(script, PYTHONPATH=str(tmp_path)) == "0 0 0 0"


@pytest.mark.slow
@pytest.mark.parametrize(("wrong_in", "status"), [("not", 3), ("", 1)])
def test_a_worker_must_give_the_callers_answers(tmp_path, wrong_in, status):
    (rule := tmp_path / "rule.py").write_text(
        "from multiprocessing import parent_process\nfrom factorfree import Repaired\n"
        "class Mine(Repaired):\n"
        "    def children(self, path):\n"
        f"        return super().children(path)[bool({wrong_in} parent_process()) :]\n"
    )
    report = verify(str(rule), workers=2, checkpoint=tmp_path / "run.db", **SMALL)
    assert report.status == status
    assert "the rule gave other answers in a worker" in report.notes[0]
    assert not any(words in report.to_json() for words in ("did not finish", "cut off"))
    assert "holds" not in {report.verdict(result.claim) for result in report.results}
    assert not Report.load(tmp_path / "run.db").results


TABLED = """
from factorfree import Printed, Repaired, case_of_a
EXTRA = {}
ODD = ['1111111']
zero = lambda: 0
def a(path, odd=77):
    return case_of_a(path).a + EXTRA.get(path.steps, 0) + any(s == path.steps for s in ODD)
class Base(Repaired):
    bad = None
    # room
    def __init_subclass__(cls):
        super().__init_subclass__()
    def remember(self, bad):
        self.bad = bad
    def __private(self):
        pass
    @staticmethod
    def shift(path):
        return 0
"""


@pytest.fixture
def imported(project, monkeypatch):
    """The module of a right rule, and its helper."""
    rule, helper = project("beside")
    helper.write_text(TABLED)
    edit(rule, "import Repaired", "import Repaired\nfrom helper import Base as Repaired")
    monkeypatch.syspath_prepend(rule.parent)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    return importlib.import_module("rule"), sys.modules["helper"]


def assert_not_resumed_by_a_new_process(rule, file):
    assert verify(rule, checkpoint=file, **SMALL).status == 0
    forget()
    with pytest.raises(InvalidInput, match=r"there is a change in .*\.py"):
        verify(importlib.import_module("rule").Mine, checkpoint=file, **SMALL)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("EXTRA = {}", "EXTRA = {'1111111': 1}"),
        ("bad = None", "bad = '1111111'"),
        ("return 0", "return 1"),
        ("        pass", "        return 1"),
        ("    bad = None\n", "    bad = None\n    def added(self): pass\n"),
        # None of these moves a line, which would change the code of a later function.
        ("    # room", "    added = lambda self: 1"),
        ("    # room", "    added = 1"),
        ("    bad = None", ""),
        ("odd=77", "odd=78"),
        ("ODD = ['1111111']", "ODD = ['11111111']"),
        ("lambda: 0", "lambda: 1"),
        ("Base(Repaired)", "Base(Printed)"),
    ],
)
def test_an_edit_that_comes_before_the_first_call(imported, tmp_path, old, new):
    rule, helper = imported
    edit(Path(helper.__file__), old, new)
    assert_not_resumed_by_a_new_process(rule.Mine, tmp_path / "run.db")


@pytest.mark.parametrize(
    ("mode", "locked", "tells"), [(0o777, "__pycache__", 0), (0o1777, "", 0), (0o777, ".pyc", 1)]
)
def test_a_pyc_file_tells_only_if_it_could_be_replaced(project, monkeypatch, mode, locked, tells):
    rule, helper = project("beside")
    Path(py_compile.compile(helper)).parent.chmod(mode)
    edit(helper, *RARE_EDITS["code"])
    monkeypatch.syspath_prepend(rule.parent)
    with monkeypatch.context() as unwritable:
        unwritable.setattr(sys, "dont_write_bytecode", True)
        mine = importlib.import_module("rule").Mine
    # Permissions do not bind the root user, who may be running the tests.
    monkeypatch.setattr(os, "access", lambda place, _: not (locked and str(place).endswith(locked)))
    monkeypatch.setattr(os, "geteuid", lambda: -2)
    assert ("later edits" in str(verify(mine, **SMALL).notes)) == tells


@pytest.mark.parametrize("named", [True, False])
def test_a_pyc_file_tells_of_any_such_edit(project, tmp_path, monkeypatch, named):
    rule, helper = project("on the path")
    edit(helper, '"none"', "str(0)")
    monkeypatch.syspath_prepend(rule.parent)
    old = importlib.import_module("rule").Mine
    edit(helper, "str(0)", "str(1100)")
    report = verify(str(rule) if named else old, **SMALL)
    assert (report.status, "later edits" in str(report.notes)) == (named, not named)


@pytest.mark.slow
@pytest.mark.parametrize(
    "patch",
    [
        "EXTRA['1111111'] = 1",
        "ODD.append('11111111')",
        "Base.bad = '1111111'",
        "Base.shift = lambda *_, right=Base.shift: 1",
        "Base.shift = __import__('unittest.mock').mock.Mock()",
        "Base.cut_point = lambda self, phi: Repaired.cut_point(self, phi)",
    ],
)
def test_a_patch_that_no_answer_shows(imported, tmp_path, patch):
    rule, helper = imported
    exec(patch, vars(helper))
    assert_not_resumed_by_a_new_process(rule.Mine, tmp_path / "run.db")


def test_a_patch_is_no_state_though_another_module_makes_it(imported, tmp_path):
    rule, helper = imported
    helper.Base.bad = "1111111"
    assert_not_resumed_by_a_new_process(rule.Mine, tmp_path / "run.db")


def test_a_module_as_it_was_written_has_no_patch(imported):
    found = sources.loaded_sources(sources.Scope(True, frozenset({"rule"})))
    assert (found["rule"].patch, found["helper"].patch) == ("", "")


@pytest.mark.parametrize("workers", [1, pytest.param(2, marks=pytest.mark.slow)])
def test_a_rule_may_close_over_a_table_that_raises_for_unknown_attributes(tmp_path, workers):
    class Settings(dict):
        def __getattr__(self, name):
            return self[name] if name[0] != "_" else object.__getattribute__(self, name)

    settings = Settings(extra=0)

    class Mine(Repaired):
        def parameter_a(self, path):
            return case_of_a(path).a + settings.extra

    assert verify(Mine, workers=workers, checkpoint=tmp_path / "run.db", **SMALL).status == 0


HERE = "import os, sys\nhere = os.path.dirname(__file__)\n{}\nclass"
PUTTING_FIRST = [
    "sys.path.insert(0, here)",
    "sys.path[:] = dict.fromkeys([here, *sys.path])",
]
PUTTING = [*PUTTING_FIRST, "sys.path.append(here)", "sys.path.append(here); sys.path.remove(here)"]


@pytest.mark.parametrize("how", PUTTING)
@pytest.mark.parametrize("is_on_it", [False, True])
def test_a_rule_puts_its_folder_on_the_path_for_itself_alone(project, monkeypatch, how, is_on_it):
    rule, _ = project("inside a method")
    edit(rule, "class", HERE.format(how))
    monkeypatch.setattr(sys, "path", [*dict.fromkeys(sys.path)])
    if is_on_it:
        sys.path.insert(1, str(rule.parent))
    path = sys.path.copy()
    assert verify(str(rule), **SMALL).status == 0
    assert sys.path == path


@pytest.mark.parametrize("how", PUTTING_FIRST)
def test_a_rule_that_puts_its_folder_first_finds_it_there_later(project, tmp_path, how):
    rule, helper = project("inside a method")
    edit(rule, "class", HERE.format(how))
    (tmp_path / "lib").mkdir()
    shutil.copy(helper, tmp_path / "lib")
    edit(helper, *EDITS["code"])
    assert verify(str(rule), **SMALL).status == 1


def test_a_rule_that_adds_only_missing_folders_gets_the_same_modules_each_time(project):
    rule, helper = project("a package beside")
    shutil.copytree(helper.parent, inner := rule.parent / "src/proj")
    edit(inner / helper.name, *EDITS["code"])
    adding = "for f in here, here + '/src':\n    if f not in sys.path: sys.path.insert(0, f)"
    edit(rule, "from proj", HERE.format(adding).removesuffix("class") + "from proj")
    assert [verify(str(rule), **SMALL).status for _ in range(2)] == [1, 1]
