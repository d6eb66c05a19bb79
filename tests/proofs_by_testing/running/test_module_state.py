"""A value in a rule's modules may be a cache or a setting. Neither may give a wrong verdict."""

import os
import subprocess
import sys

import pytest

# None of the seeded questions is about this path, so the answers alone do not show the fault.
RARE = "11011000"
HELPER = """
from factorfree import case_of_a
FAULTY = "none"
EXTRA = {}
CACHE = {}
CACHE[""] = 0
CALLS = 0
SQUARES = {}
for n in range(3):
    SQUARES[n] = n * n
def configure(steps):
    global FAULTY
    FAULTY = steps
def a(path):
    globals()["CALLS"] += 1
    return case_of_a(path).a + (path.steps == FAULTY) + EXTRA.get(path.steps, 0)
"""
SCRIPT = """
import sys
import helper
from factorfree import Pattern, Repaired
from factorfree_proofs import verify
def remember(steps):
    helper.CACHE[steps] = 1
class Mine(Repaired):
    odd = None
    def __init__(self, steps=None, hook=remember):
        self.hook = hook
        if steps:
            helper.FAULTY = steps
    def parameter_a(self, path):
        self.hook(path.steps)
        return helper.a(path) + (path.steps == self.odd)
def run(rule=Mine, **more):
    try:
        report = verify(rule, pattern=Pattern(3, 1), max_ones=5, methods="exhaustive", **more)
        print(report.status, *report.notes)
    except ValueError as error:
        print(error)
if __name__ == "__main__":
    steps = sys.argv[1]
    {calls}
"""


@pytest.fixture
def script(tmp_path):
    def run(calls, steps=RARE):
        (tmp_path / "helper.py").write_text(HELPER)
        (tmp_path / "script.py").write_text(SCRIPT.format(calls=calls))
        (tmp_path / "named").mkdir(exist_ok=True)
        (tmp_path / "named/rule.py").write_text(
            "import helper\nfrom factorfree import Repaired\n"
            "class Mine(Repaired):\n    def parameter_a(self, path): return helper.a(path)\n"
        )
        command = [sys.executable, "script.py", steps]
        settings = {"cwd": tmp_path, "env": os.environ | {"PYTHONDONTWRITEBYTECODE": "1"}}
        return subprocess.check_output(command, text=True, **settings).splitlines()

    return run


def test_a_setting_that_the_workers_lack_keeps_the_run_in_one_process(script):
    (said,) = script("run(Mine(steps), workers=2)")
    assert said.startswith("1 This run used one process")
    assert "another value in helper.FAULTY." in said


@pytest.mark.slow
@pytest.mark.parametrize(
    "calls",
    [
        "helper.configure(steps); run(workers=2)",
        "helper.configure(steps); run('named/rule.py', workers=2)",
        "helper.FAULTY = steps; run(workers=2, checkpoint='run.db')",
        "helper.EXTRA[steps] = 1; run(workers=2)",
        "Mine.odd = steps; run(workers=2)",
    ],
)
def test_however_it_was_set(script, calls):
    assert script(calls)[0].split()[0] == "1"


@pytest.mark.slow
def test_a_cache_stops_nothing_and_what_every_process_has_keeps_the_workers(script):
    first, second = script("run(workers=2); run(workers=2)")
    assert first == "0"
    assert second.startswith("0 This run used one process")
    assert "another value in helper.CACHE, helper.CALLS." in second


@pytest.mark.slow
@pytest.mark.parametrize(
    ("setting", "rule", "name"),
    [
        ("helper.configure(steps)", "Mine", "helper.FAULTY"),
        ("helper.configure(steps)", "'named/rule.py'", "helper.FAULTY"),
        ("helper.EXTRA[steps] = 1", "Mine", "helper.EXTRA"),
        ("helper.EXTRA.update({steps: 1, 'timeout': 2.5})", "Mine", "helper.EXTRA"),
        ("Mine.odd = steps", "Mine", "Mine.odd"),
    ],
)
def test_a_resume_needs_the_settings_that_the_first_run_began_with(script, setting, rule, name):
    calls = f"{setting}; run({rule}, checkpoint='run.db')"
    assert [script(calls, "right") for _ in range(2)] == [["0"], ["0"]]
    assert script(calls)[0].endswith(f"there is a change in {name}")


OTHER = """
from factorfree import Repaired
import helper
{top}
class Other(Repaired):
    def __init__(self, a=None):
        self.a = a or helper.a
    def parameter_a(self, path):
        return self.a(path)
"""


@pytest.mark.slow
@pytest.mark.parametrize(
    ("top", "calls"),
    [
        ("helper.EXTRA['11011000'] = 0", "helper.EXTRA.clear(); run(other.Other, workers=2)"),
        ("", "helper.FAULTY = object(); run(other.Other, workers=2)"),
    ],
)
def test_a_value_that_is_set_back_or_to_an_object_is_seen(script, tmp_path, top, calls):
    (tmp_path / "other.py").write_text(OTHER.format(top=top))
    assert script(f"import other; {calls}")[0].startswith("0 This run used one process")


@pytest.mark.slow
def test_a_helper_that_is_handed_to_the_rule_counts_too(script, tmp_path):
    (tmp_path / "other.py").write_text(OTHER.format(top="").replace("import helper", ""))
    calls = "import other; helper.configure(steps); run(other.Other(helper.a), workers=2)"
    assert script(calls)[0].split()[0] == "1"


@pytest.mark.slow
@pytest.mark.parametrize(
    "change", ["__import__('late').FAULTY = steps", "m = __import__('late'); m.configure(steps)"]
)
def test_so_does_one_that_no_import_statement_names(script, tmp_path, change):
    (tmp_path / "late.py").write_text(HELPER if "configure" in change else "FAULTY = ''")
    calls = f"{change}; run(checkpoint='run.db')"
    assert script(calls, "right") == ["0"]
    assert script(calls)[0].endswith("there is a change in late.FAULTY")


@pytest.mark.slow
@pytest.mark.parametrize(
    "change",
    [
        "helper.configure(time.time())",
        "helper.CACHE['start'] = time.time()",
        "helper.CACHE['event'] = 'loaded', time.time()",
        "__import__('LOG'.lower()).begin(str(time.time()))",
        "__import__('log.csv'[:3]).begin(str(time.time()))",
    ],
)
def test_a_time_or_an_unrelated_setting_does_not_keep_a_run_from_resuming(script, tmp_path, change):
    (tmp_path / "log.py").write_text("path = ''\ndef begin(to):\n    global path\n    path = to")
    calls = f"import time; {change}; run(checkpoint='run.db')"
    assert [script(calls), script(calls)] == [["0"], ["0"]]


@pytest.fixture
def in_a_package(script, tmp_path):
    """The script has imported the package, and a named rule is the first to import its helper."""
    (tmp_path / "package").mkdir()
    (tmp_path / "package/__init__.py").touch()
    (tmp_path / "package/helper.py").write_text(HELPER)
    (tmp_path / "elsewhere").mkdir()
    text = OTHER.format(top="").replace("import helper", "from package import helper")
    (tmp_path / "elsewhere/right.py").write_text(text)
    return lambda calls: [line.split()[0] for line in script(f"import package; {calls}")]


RIGHT = "run('elsewhere/right.py'"


@pytest.mark.slow
def test_a_setting_counts_in_a_module_that_a_named_rule_loaded_first(in_a_package):
    calls = f"{RIGHT}); package.helper.configure(steps); {RIGHT}, workers=2)"
    assert in_a_package(calls) == ["0", "1"]


@pytest.mark.slow
def test_a_module_that_the_rule_holds_brings_its_package(script, tmp_path):
    (tmp_path / "package").mkdir()
    (tmp_path / "package/__init__.py").touch()
    (tmp_path / "package/core.py").write_text(HELPER)
    (tmp_path / "package/api.py").write_text("from .core import configure")
    calls = "api = __import__('package.api').api; api.configure(steps); run(checkpoint='run.db')"
    assert script(calls, "right") == ["0"]
    assert script(calls)[0].endswith("there is a change in package.core.FAULTY")


READS = """
import importlib, sys
from factorfree import Repaired, case_of_a
NAME = "late"
def use(function):
    global NAME
    NAME = function
class Other(Repaired):
    def __init__(self, given=None):
        self.given = given
    def parameter_a(self, path):
        {body}
"""
TYPED = "names = {{'__name__': 'typed'}}; exec({top!r} + open('other.py').read(), names); "


@pytest.mark.slow
@pytest.mark.parametrize(
    ("body", "rule"),
    [
        ("return importlib.import_module('late').a(path)", "run(other.Other"),
        ("return sys.modules[NAME].a(path)", "run(other.Other"),
        ("return self.given(path)", "run(other.Other(late.a)"),
        ("return self.given[0](path)", "run(other.Other([functools.partial(late.a)])"),
        ("return self.given().a(path)", "run(other.Other(late.Box)"),
        ("return sys.modules[self.given].a(path)", "run(other.Other('late')"),
        ("return NAME(path)", "other.use(late.a); run(other.Other"),
        ("return __import__('late').a(path)", TYPED.format(top="") + "run(names['Other']"),
        ("return m.a(path)", TYPED.format(top="import late as m") + "run(names['Other']"),
        ("return a(path)", TYPED.format(top="from late import a") + "run(names['Other']"),
        ("import late; return late.a(path)", TYPED.format(top="") + "run(names['Other']"),
    ],
)
def test_a_resume_sees_a_setting_however_the_rule_reaches_it(script, tmp_path, body, rule):
    (tmp_path / "late.py").write_text(HELPER + "class Box:\n    def a(self, path): return a(path)")
    text = READS.format(body=body)
    (tmp_path / "other.py").write_text(text if "[NAME]" in body else text.replace('"late"', "0"))
    calls = f"import functools, late, other; late.configure(steps); {rule}, checkpoint='run.db')"
    assert script(calls, "right") == ["0"]
    assert script(calls)[0].endswith("there is a change in late.FAULTY")


@pytest.mark.slow
@pytest.mark.parametrize(
    "stamp",
    [
        "CACHE['start'] = time.time_ns()",
        "CACHE['id'] = uuid.uuid4().hex",
        "if os.path.exists('run.db'): EXTRA['1'] = 0",
    ],
)
def test_a_named_rule_resumes_whatever_its_helper_notes_on_import(script, tmp_path, stamp):
    (tmp_path / "stamped.py").write_text(f"import os, time, uuid\n{HELPER}{stamp}")
    (tmp_path / "other.py").write_text(
        OTHER.format(top="").replace("import helper", "import stamped as helper")
    )
    calls = "run('other.py', checkpoint='run.db')"
    assert [script(calls)[0].split()[0] for _ in range(2)] == ["0", "0"]


@pytest.mark.slow
@pytest.mark.parametrize("is_callers_first", [False, True])
def test_the_callers_copy_of_a_helper_is_held_against_a_fresh_one(
    script, in_a_package, is_callers_first
):
    fresh = f"{RIGHT}, checkpoint='run.db')"
    callers = f"import package.helper; {fresh}"
    both = [callers, fresh] if is_callers_first else [fresh, callers]
    assert [in_a_package(calls) for calls in both] == [["0"], ["0"]]
    (said,) = script(f"import package.helper; package.helper.CACHE[''] = 1; {fresh}")
    assert said.endswith("there is a change in package.helper.CACHE")


@pytest.mark.slow
def test_a_table_that_has_gained_only_floats_is_as_it_was_written(script, tmp_path):
    (tmp_path / "timed.py").write_text("TIMES = []\ndef note(seconds): TIMES.append(seconds)")
    calls = "import timed; steps and timed.note(0.25); run(checkpoint='run.db')"
    assert [script(calls, "trial"), script(calls, "")] == [["0"], ["0"]]


@pytest.mark.slow
def test_one_process_resumes_a_named_rule_that_was_first_to_import_a_library(script, tmp_path):
    (tmp_path / "elsewhere").mkdir()
    (tmp_path / "elsewhere/other.py").write_text(OTHER.format(top="import colorsys"))
    call = "run('elsewhere/other.py', checkpoint='run.db')"
    assert script(f"{call}; {call}") == ["0", "0"]
