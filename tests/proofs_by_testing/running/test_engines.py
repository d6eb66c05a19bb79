"""The same results from any number of workers, on either engine, however often interrupted."""

import json
import os
import signal
import sqlite3
import subprocess
from contextlib import closing
from importlib import metadata

import psutil
import pytest

from factorfree import Pattern
from factorfree_proofs import verify
from factorfree_proofs.running import identity, resuming
from factorfree_proofs.verification import run
from support import (
    FACTORFREE,
    GATED_RULE,
    RUNS,
    assert_refused,
    finished_jobs,
    options,
    wait_until,
)


@pytest.mark.slow
@pytest.mark.parametrize("name", RUNS)
def test_two_workers_agree_with_one(name):
    chosen = options(shard_size=1_000, **RUNS[name])
    assert run(chosen, workers=2) == run(chosen)


@pytest.mark.slow
@pytest.mark.parametrize("blow", ["Ctrl-C", "killed worker", "killed main process"])
def test_a_run_resumes_with_no_shard_lost_or_counted_twice(cli, tmp_path, blow):
    (tmp_path / "gated.py").write_text(GATED_RULE)
    gate, checkpoint = tmp_path / "gate", tmp_path / "run.db"
    plain = "verify --max-j=3 --max-ones=6 --method=exhaustive --format=json --rule"
    arguments = [f"{tmp_path}/gated.py:Gated", "--workers=2", f"--checkpoint={checkpoint}"]
    whole = cli(plain, arguments[0], "--workers=1")

    gate.touch()
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    command = [*FACTORFREE, *plain.split(), *arguments]
    with subprocess.Popen(command, start_new_session=True, **pipes) as main:
        try:
            wait_until(lambda: (tmp_path / "waiting").exists() and finished_jobs(checkpoint))
            children = psutil.Process(main.pid).children()
            workers = [child for child in children if "spawn_main" in " ".join(child.cmdline())]
            if blow == "Ctrl-C":
                os.killpg(main.pid, signal.SIGINT)
                assert main.communicate() == ("", "factorfree: interrupted\n")
            elif blow == "killed worker":
                workers[0].kill()
                gate.unlink()
                assert main.communicate() == (whole.out, "")
            else:
                main.kill()
                # The pipes close only when the orphaned workers have left as well.
                main.communicate()
        finally:
            gate.unlink(missing_ok=True)

    if blow != "killed worker":
        assert 0 < finished_jobs(checkpoint) < 21
        assert cli("report", checkpoint).status == 3
    resumed = cli(plain, *arguments)
    report = json.loads(resumed.out)
    assert "took over" in report.pop("resumed")
    assert (resumed.status, report) == (whole.status, json.loads(whole.out))
    assert "Resuming after" in resumed.err
    assert finished_jobs(checkpoint) == 21


def test_workers_that_keep_dying_leave_the_run_unfinished(cli, tmp_path):
    file = tmp_path / "fatal.py"
    file.write_text(
        "import os, factorfree\nclass R(factorfree.Repaired):\n def classify(s, p): os._exit(9)"
    )
    ran = cli("verify --max-j=2 --max-ones=1 --method=exhaustive --workers=2 --rule", f"{file}:R")
    assert (ran.status, ran.out) == (3, "")
    assert "a worker process died" in ran.err


def test_finished_jobs_are_not_run_again(tmp_path, monkeypatch):
    request = {
        "max_j": 2,
        "max_ones": 3,
        "methods": "exhaustive",
        "checkpoint": tmp_path / "run.db",
    }
    first = verify(**request)
    monkeypatch.setattr("factorfree_proofs.running.pool.perform", None)
    assert verify(**request) == first


@pytest.mark.slow
@pytest.mark.parametrize(
    "change",
    ["options", "rule", "helper", "code", "format", "text", "empty", "database", "damaged"],
)
def test_a_foreign_checkpoint_is_refused_and_left_untouched(cli, tmp_path, monkeypatch, change):
    file, rule, helper = tmp_path / "run.db", tmp_path / "r.py", tmp_path / f"helper_{change}.py"
    helper.write_text("from factorfree import Repaired\n")
    rule.write_text(f"from {helper.stem} import Repaired\nclass R(Repaired): pass\n")
    command = f"verify --max-j=2 --max-ones=2 --method=exhaustive --workers=1 --rule={rule}:R"
    assert cli(command, "--checkpoint", file).status == 0
    cause = "other options or rules"
    if change == "options":
        command += " --seed=1"
    elif change in ("rule", "helper"):
        edited = rule if change == "rule" else helper
        edited.write_text(edited.read_text() + "# edited\n")
    elif change == "code":
        monkeypatch.setattr(resuming, "identity", lambda methods: "9.9")
        cause = "and this is 9.9"
    elif change == "damaged":
        file.write_bytes(file.read_bytes()[:200])
        cause = "cannot read the checkpoint"
    elif change in ("text", "empty"):
        file.write_text("my notes" * (change == "text"))
        cause = "is not a factorfree checkpoint"
    else:
        with closing(sqlite3.connect(file)) as database:
            database.execute(
                "PRAGMA " + ("user_version = 99" if change == "format" else "application_id = 0")
            )
        cause = "has format 99" if change == "format" else "is not a factorfree checkpoint"
    before = file.read_bytes()
    assert_refused(cli(command, "--checkpoint", file), cause)
    assert file.read_bytes() == before


@pytest.mark.parametrize(("method", "status"), [("hypothesis", 2), ("exhaustive", 0)])
def test_a_checkpoint_must_match_on_just_the_libraries_in_use(
    cli, tmp_path, monkeypatch, method, status
):
    command = f"verify --max-j=2 --max-ones=2 --workers=1 --claim=classification --method={method}"
    assert f"Hypothesis {metadata.version('hypothesis')}" in " ".join(
        cli(command, "-v", "--checkpoint", tmp_path / "run.db").out.split()
    )
    monkeypatch.setattr(metadata, "version", lambda name: "0.1")
    monkeypatch.setattr(resuming, "identity", identity.identity.__wrapped__)
    again = cli(command, "--checkpoint", tmp_path / "run.db")
    assert (again.status, "Hypothesis 0.1" in again.err) == (status, bool(status))


@pytest.mark.slow
def test_fail_fast_stops_at_what_is_unexpected_and_can_be_resumed(tmp_path):
    request = {"max_j": 3, "max_ones": 6, "methods": "exhaustive"}
    assert verify(fail_fast=True, pattern=Pattern(3, 1), **request).status == 0
    stopped = verify("fault-tie", fail_fast=True, checkpoint=tmp_path / "run.db", **request)
    assert stopped.status == 1
    assert "jobs did not finish" in stopped.notes[0]
    assert stopped.verdict("classification", "fault-tie") == "inconclusive"
    resumed = verify("fault-tie", checkpoint=tmp_path / "run.db", **request)
    assert resumed == verify("fault-tie", **request)


def test_a_long_run_says_its_size_first():
    command = [*FACTORFREE, "verify", "--max-j=8", "--max-ones=11", "--workers=1"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        announcement = process.stderr.readline()
        process.kill()
    assert announcement == "Checking 69,083,917 marked paths.\n"
