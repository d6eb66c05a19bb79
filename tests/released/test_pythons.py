"""The wheel on the newest Pythons, and with the oldest Click that it allows."""

import json
import os
import re
import shutil
import sqlite3
import sys
from contextlib import closing

import pytest

from factorfree_proofs.claims.catalogue import STATEMENTS
from released.installing import run_in, succeed_in
from support import ROOT, finished_jobs

pytestmark = pytest.mark.pythons

NEWEST = ["3.14", "3.15"]
METHODS = {"exhaustive", "shapes", "hypothesis", "crosshair", "smt"}


def interpreter(version, folder):
    name = f"python{version}"
    # A version manager may leave a name on the PATH that starts nothing.
    if shutil.which(name) and run_in(folder, name, "-c", "import ensurepip").returncode == 0:
        return name
    if not shutil.which("micromamba"):
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up(f"Python {version} was not tried: put {name} or micromamba on the PATH")
    channel = ["--override-channels", "--channel=conda-forge"]
    prefix = folder / "python"
    succeed_in(folder, "micromamba", "create", "-y", "-p", prefix, *channel, f"python={version}")
    return prefix / "bin" / name


@pytest.mark.parametrize("version", NEWEST)
def test_each_method_runs_resumes_and_is_called_proved(wheel, tmp_path, version):
    succeed_in(tmp_path, interpreter(version, tmp_path), "-m", "venv", "env")
    succeed_in(tmp_path, "env/bin/python", "-m", "pip", "install", wheel)

    def verify():
        options = ["--quick", "--workers=2", "--checkpoint=run.ck", "--format=json"]
        return json.loads(succeed_in(tmp_path, "env/bin/factorfree", "verify", *options))

    first = verify()
    assert first["setup"]["versions"]["Python"].startswith(f"{version}.")
    assert {result["method"] for result in first["results"]} == METHODS
    proved = {claim for claim, _ in first["python"]["proved"]}
    assert proved == {statement.name for statement in STATEMENTS if statement.python}

    # As if the run had been stopped half way.
    with closing(sqlite3.connect(tmp_path / "run.ck")) as database, database:
        database.execute("DELETE FROM jobs WHERE rowid % 2")
    kept = finished_jobs(tmp_path / "run.ck")
    resumed = verify()
    assert f"took over the results of {kept} jobs" in resumed.pop("resumed")
    assert resumed == first


def test_the_oldest_click_names_a_bad_integer_in_the_same_words(tmp_path, cli):
    oldest = re.search(r'"click>=([\d.]+)"', (ROOT / "pyproject.toml").read_text())[1]
    succeed_in(tmp_path, sys.executable, "-m", "pip", "install", "--target=.", f"click=={oldest}")
    # With -m, the working folder comes first on Python's path.
    assert str(tmp_path) in succeed_in(tmp_path, sys.executable, "-c", "import click; print(click)")
    command = "count -j x -i 1 --ones 3"
    ran = run_in(tmp_path, sys.executable, "-m", "factorfree_cli", *command.split())
    assert (ran.returncode, ran.stdout, ran.stderr) == cli(command)
