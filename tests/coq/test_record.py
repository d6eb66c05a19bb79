"""The record of which source was proved, and the script that writes it."""

import os
import shutil
import subprocess
import sys

import pytest

import record
from factorfree_proofs.proved.record import differences
from support import ROOT, copy_of_the_source, edit

STEPS = "impl/factorfree/steps.py"
RECORD = record.RECORD.relative_to(ROOT)
# No reading of the text sees these, and running the same text again gives the same wrong result.
HIDDEN = {
    "hidden rebinding": (
        STEPS,
        "_ = getattr(gains, '__glo' + 'bals__').update(gains=lambda d: {'1': 1, '0': -1, 'M': d})",
    ),
    "hidden change to a class": (
        "impl/factorfree/construction/rules.py",
        "_ = getattr(type, '__set' + 'attr__')(Rule, 'undo', Printed.undo)",
    ),
}


def test_the_record_is_that_of_this_source():
    assert (record.changed_since_proof() or differences()) == [], "run `make proof`"


def test_the_assumed_definitions_are_the_pinned_ones():
    assert record.changed_assumptions() == {}, "run `make proof`, which says what to read again"


@pytest.fixture
def top(tmp_path):
    (copy_of_the_source(tmp_path) / "coq/Python").mkdir(parents=True)
    shutil.copytree(ROOT / "coq/translator", tmp_path / "coq/translator")
    for name in "coq/record.py", "coq/Python/python.py":
        shutil.copy(ROOT / name, tmp_path / name)
    return tmp_path


def python(top, *arguments):
    command = [sys.executable, *arguments]
    return subprocess.run(command, cwd=top / "coq", capture_output=True, text=True)


def pretend_to_prove(top):
    folders = ["../impl", "../spec", "../proofs_by_testing", "../cli"]
    translated = python(top, "-m", "translator", "python", "Python", *folders)
    assert translated.stderr == ""
    (top / "coq/Python/Source.v").write_text(translated.stdout)
    (top / "coq/Shipped.vo").touch()


def test_changes_are_named_though_the_package_cannot_be_imported(top):
    edit(top / STEPS, "MARK: d}", "MARK: 2}")
    edit(top / "impl/factorfree/paths.py", "def split", "def (")
    ran = python(top, "-c", "import record; print(*record.changed_since_proof())")
    assert ran.stdout == "factorfree.paths factorfree.steps.gains\n"


@pytest.mark.slow
def test_the_script_writes_the_shipped_record(top):
    edit(top / STEPS, "def gains", "# A comment.\ndef gains")
    (top / RECORD).unlink()
    pretend_to_prove(top)
    assert python(top, "record.py").stderr == ""
    assert (top / RECORD).read_bytes() == record.RECORD.read_bytes()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("fault", "complaint"),
    [
        ("not compiled", "Shipped.v is not proved of the present translation"),
        ("edited since", "has changed since it was translated"),
        ("assumption", "factorfree.arguments.require has changed"),
        ("rebinding", "changes what was translated: factorfree.steps.FALL."),
        ("hidden rebinding", " factorfree.steps.gains,"),
        ("hidden change to a class", "translated: factorfree.construction.rules.Rule.undo"),
    ],
)
def test_the_script_refuses_and_leaves_the_record(top, fault, complaint):
    if fault == "assumption":
        edit(top / "impl/factorfree/arguments.py", "not isinstance(value, kind)", "value")
    if fault == "rebinding":
        code = "exec('import factorfree.steps as s; s.FALL = 0')"
        (top / "cli/factorfree_cli/unused.py").write_text(code)
    if fault in HIDDEN:
        file, code = HIDDEN[fault]
        (top / file).write_text((top / file).read_text() + code)
    pretend_to_prove(top)
    if fault == "not compiled":
        os.utime(top / "coq/Shipped.vo", (0, 0))
    if fault == "edited since":
        edit(top / STEPS, "MARK: d}", "MARK: 2}")
    (top / RECORD).write_text("before")
    ran = python(top, "record.py")
    assert (ran.returncode, (top / RECORD).read_text()) == (1, "before")
    assert complaint in ran.stderr
    assert "Traceback" not in ran.stderr
