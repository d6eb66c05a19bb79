"""Faults of the surroundings, which must never read as a refutation or lose finished work."""

import json
import sqlite3
import subprocess
import sys
import threading
from contextlib import closing

import pytest

from factorfree_proofs.running import checkpoint, pool
from support import FACTORFREE, assert_refused

QUICK = "verify --max-j=2 --max-ones=3 --method=exhaustive --workers=1"


def test_an_unexpected_error_is_one_line_and_not_a_refutation():
    script = (
        "import factorfree, factorfree_cli.main as m\n"
        "factorfree.Words.count = lambda *_, **__: {}['gone']\n"
        "m.main()"
    )
    command = [sys.executable, "-c", script, "count", "-j3", "-i1", "--ones=2"]
    ran = subprocess.run(command, capture_output=True, text=True, check=False)
    assert (ran.returncode, ran.stderr) == (3, "factorfree: stopped by KeyError: 'gone'\n")


def test_so_is_an_error_that_is_no_exception(tmp_path):
    (tmp_path / "odd.py").write_text("raise GeneratorExit")
    command = [*FACTORFREE, *QUICK.split(), f"--rule={tmp_path}/odd.py"]
    ran = subprocess.run(command, capture_output=True, text=True, check=False)
    assert (ran.returncode, ran.stderr) == (3, "factorfree: stopped by GeneratorExit:\n")


def test_a_checkpoint_that_a_rival_has_just_made_is_kept(cli, tmp_path):
    file = tmp_path / "run.db"
    cli(QUICK, "--checkpoint", file)
    before = file.read_bytes()
    checkpoint._create(file, ("code", "options", "setup", 1))
    assert (file.read_bytes(), list(tmp_path.iterdir())) == (before, [file])


@pytest.mark.slow
def test_two_runs_start_together_on_one_checkpoint(tmp_path):
    command = [*FACTORFREE, *QUICK.split(), f"--checkpoint={tmp_path}/run.db", "--format=json"]
    runs = [subprocess.Popen(command, stdout=subprocess.PIPE) for _ in range(2)]
    first, second = (json.loads(run.communicate()[0])["results"] for run in runs)
    assert first == second
    assert [run.returncode for run in runs] == [0, 0]


@pytest.mark.slow
def test_a_run_waits_for_a_reader_and_then_names_the_lock(cli, tmp_path, monkeypatch):
    file = tmp_path / "run.db"
    cli(QUICK, "--checkpoint", file)
    with closing(sqlite3.connect(file, check_same_thread=False, isolation_level=None)) as reader:
        reader.execute("DELETE FROM jobs")
        reader.execute("BEGIN")
        reader.execute("SELECT * FROM run").fetchall()
        with monkeypatch.context() as patch:
            patch.setattr(checkpoint, "SECONDS_TO_WAIT", 0)
            ran = cli(QUICK, "--checkpoint", file)
        assert (ran.status, "locked" in ran.err) == (3, True)
        threading.Timer(0.5, reader.rollback).start()
        assert cli(QUICK, "--checkpoint", file).status == 0


@pytest.mark.slow
@pytest.mark.parametrize("name", ["file:x.db", ":memory:", "a?mode=ro"])
def test_a_checkpoints_name_is_only_a_name(cli, tmp_path, monkeypatch, name):
    monkeypatch.chdir(tmp_path)
    assert cli(QUICK, "--checkpoint", name).status == cli("report", name).status == 0
    assert [file.name for file in tmp_path.iterdir()] == [name]


def test_a_dangling_link_is_followed(cli, tmp_path):
    (link := tmp_path / "link.db").symlink_to(tmp_path / "target.db")
    assert cli(QUICK, "--checkpoint", link).status == 0
    assert link.is_symlink()
    assert cli("report", tmp_path / "target.db").status == 0


@pytest.mark.parametrize(
    ("files", "cores"),
    [
        ({"cpu.max": "150000 100000"}, 2),
        ({"cpu.max": "max 100000"}, 64),
        ({"cpu/cpu.cfs_quota_us": "300000", "cpu/cpu.cfs_period_us": "100000"}, 3),
        ({"cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "100000"}, 64),
        ({}, 64),
    ],
)
def test_a_containers_quota_limits_the_workers(tmp_path, monkeypatch, files, cores):
    (tmp_path / "cpu").mkdir()
    for name, text in files.items():
        (tmp_path / name).write_text(text + "\n")
    monkeypatch.setattr(pool, "CGROUP", tmp_path)
    monkeypatch.setattr(pool.os, "sched_getaffinity", lambda _: range(64), raising=False)
    assert pool.all_cores() == cores


def test_a_rule_file_in_capitals_or_with_no_name(cli, tmp_path):
    file, header = tmp_path / "MINE.PY", "from factorfree import *\n"
    file.write_text(header + "class X(Repaired): pass\n")
    assert cli(QUICK, "--rule", file) == cli(QUICK, "--rule", f"{file}:X")
    assert cli(QUICK, "--rule", file).status == 0
    file.write_text(header + "class X(Repaired): pass\nclass Y(X): pass\n")
    assert_refused(cli(QUICK, "--rule", file), "the rules X, Y")
    file.write_text(header)
    assert_refused(cli(QUICK, "--rule", file), "no rule")


def test_a_formula_by_ones_points_to_the_one_by_length(cli):
    assert_refused(cli("series --avoid 0010 --avoid 1001 --formula text"), "--max-length")


TYPED_RULE = """
from factorfree import InvalidInput, Pattern, Repaired
from factorfree_proofs import verify
KEPT = -1
class Mine(Repaired):
    def children(self, path):
        return list(super().children(path))[:KEPT]
def status(**more):
    return verify(Mine, pattern=Pattern(2, 1), max_ones=2, methods=["exhaustive"], **more).status
"""


def python(*arguments, script=None):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, input=script, capture_output=True, text=True, check=False)


@pytest.mark.parametrize("way", ["-c", "-"])
def test_a_rule_that_is_in_no_file_works_with_several_workers(way):
    script = TYPED_RULE + "print(status(workers=2))"
    ran = python("-c", script) if way == "-c" else python("-", script=script)
    assert (ran.stdout, ran.stderr) == ("1\n", "")


def test_a_rule_that_is_typed_again_does_not_resume_the_old_ones_checkpoint(tmp_path):
    call = f"print(status(checkpoint={str(tmp_path / 'run.db')!r}))\n"
    ran = python("-c", TYPED_RULE + call * 2 + TYPED_RULE.replace("-1", "None") + call)
    assert ran.stdout == "1\n1\n"
    assert "other options or rules" in ran.stderr


def test_an_unguarded_script_is_told_what_to_do(tmp_path):
    ending = "try:\n    status(workers=2)\nexcept InvalidInput as error:\n    print(error)\n"
    (tmp_path / "script.py").write_text(TYPED_RULE + ending)
    ran = python(tmp_path / "script.py")
    assert (ran.stdout.count("if __name__ == '__main__'"), ran.stderr) == (1, "")


@pytest.mark.slow
def test_a_run_can_be_stopped_while_a_worker_sends_its_result():
    script = """
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.loaded.sources import Scope
from factorfree_proofs.methods.options import Job
from factorfree_proofs.running.audit import Request
from factorfree_proofs.running.job import packed
from factorfree_proofs.running.pool import run_in_pool
for _ in range(8):
    jobs = (Job(str(n), lambda: Tally(differs={"1" * 20_000_000})) for n in range(99))
    results = run_in_pool(jobs, 2, packed(Request((), Scope(), frozenset())))
    next(results), next(results), next(results), results.close()
"""
    ran = subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=180)
    assert (ran.returncode, ran.stderr) == (0, b"")
