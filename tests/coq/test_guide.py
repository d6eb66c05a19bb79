"""The examples in coq/README.md are true of the development."""

import re
import shutil
import subprocess
import sys

import pytest

import plant
from support import ROOT

GUIDE = (ROOT / "coq/README.md").read_text()
EDITS = re.findall(r"^```diff file=(\S+)\n-(.*)\n\+(.*)\n```", GUIDE, re.MULTILINE)


def make(root, target):
    command = ["make", "-C", root / "coq", target, f"PYTHON={sys.executable}"]
    return subprocess.run(command, capture_output=True, text=True)


def edit(root, file, old, new):
    text = (root / file).read_text()
    assert text.count(old) == 1
    (root / file).write_text(text.replace(old, new))


def test_its_quotations_and_its_count_of_faults_are_current():
    assert make(ROOT, "Python/Source.v").returncode == 0
    files = "coq/Shipped.v", "coq/Python/Source.v", "impl/factorfree/construction/actions.py"
    quotable = "".join((ROOT / file).read_text() for file in files)
    quotations = re.findall(r"(?<=\n\n)(?:    .*\n)+", GUIDE)
    assert len(quotations) == 3
    assert all(line.strip() in quotable for line in "".join(quotations).splitlines())
    assert f"the {len(plant.faults())} translated functions" in " ".join(GUIDE.split())


@pytest.mark.coq
def test_its_edit_breaks_the_proof_and_its_mending_works(tmp_path):
    for folder in plant.COPIED:
        shutil.copytree(ROOT / folder, tmp_path / folder)
    breaking, mending = EDITS
    edit(tmp_path, *breaking)
    broken = make(tmp_path, "compiled")
    assert broken.returncode != 0
    failure, changed = re.search(r"```text\n(.*)\n(.*)\.\n```", GUIDE).groups()
    assert failure in broken.stderr
    # Other edits are listed too, until `make proof` ends and records them.
    heading, name = changed.split(": ")
    assert re.search(rf"^{heading}: .*{name}[,.]", broken.stderr, re.MULTILINE)
    edit(tmp_path, *mending)
    command = ["coqc", "-R", ".", "Factorfree", "Bridge/Actions.v"]
    assert subprocess.run(command, cwd=tmp_path / "coq").returncode == 0
