"""The library ends only what it started, and leaves its caller's settings alone."""

import multiprocessing
import shlex
import subprocess
import sys
import time

import pytest

from factorfree import Pattern
from factorfree_proofs import explain, verification, verify
from support import FACTORFREE, WRONG_TIE, options

SETTINGS = f"""
import csv, decimal, gc, logging, multiprocessing, os, random, signal, sys, threading

def settings():
    return dict(
        start=multiprocessing.get_start_method(allow_none=True), path=sys.path[:],
        environment=dict(os.environ), gc=(gc.get_threshold(), gc.isenabled()),
        random=random.getstate(), csv=csv.field_size_limit(), decimal=repr(decimal.getcontext()),
        limits=(sys.getrecursionlimit(), sys.get_int_max_str_digits()), files=os.listdir(),
        signals=(signal.getsignal(signal.SIGINT), signal.pthread_sigmask(signal.SIG_BLOCK, [])),
        logging=(logging.root.level, logging.root.handlers[:]), streams=(sys.stdout, sys.stderr),
    )

before = settings()
from factorfree import Pattern, SuccessionRule, Words
from factorfree_proofs import check, verify
verify({WRONG_TIE!r}, max_j=2, max_ones=2, methods="exhaustive", workers=2).to_html()
verify(pattern=Pattern(2, 1), claims="classification", methods="hypothesis")
verify(claims="mirror-forward", methods="smt")
SuccessionRule.parse("(1); (k) -> (1)...(k+1)").counts(3)
check(["1"], Words(3, 1), 1), Words(3, 1).count(20_000), str(Words(3, 1).generating_function())
after = settings()
print([name for name in before if before[name] != after[name]])
"""


@pytest.mark.slow
def test_no_setting_is_left_changed(tmp_path):
    ran = subprocess.check_output([sys.executable, "-c", SETTINGS], cwd=tmp_path, text=True)
    assert ran == "[]\n"


def test_a_process_that_the_caller_starts_meanwhile_lives_on():
    own = multiprocessing.get_context("spawn").Process(target=time.sleep, args=(600,))

    def start_once_workers_run(progress):
        if progress.jobs == 1 and own.pid is None:
            own.start()

    chosen = options(rule="fault-a-too-large", pattern=Pattern(3, 1), max_ones=9)
    try:
        report = verification.run(chosen, 2, on_progress=start_once_workers_run, fail_fast=True)
        assert "did not finish" in report.notes[0]
        own.join(0.2)
        assert own.is_alive()
    finally:
        own.kill()


def test_a_method_imports_from_beside_its_file_only_while_it_is_in_use(cli, tmp_path):
    for n, use in enumerate(
        [
            lambda rule: verify(rule, max_j=2, max_ones=1, methods="exhaustive"),
            lambda rule: explain(Pattern(2, 1).path("1"), rule=rule),
            lambda rule: cli("level -j 2 -i 1 --ones 1 --rule", rule).status == 0,
        ]
    ):
        (tmp_path / f"late_{n}.py").touch()
        (file := tmp_path / f"rule_{n}.py").write_text(
            "from factorfree import Repaired\n"
            "class Late(Repaired):\n"
            f"    def classify(self, path): import late_{n}; return super().classify(path)\n"
        )
        assert use(str(file))
        assert str(tmp_path) not in sys.path


@pytest.mark.parametrize(
    ("command", "status", "said"),
    [
        ("count -j 3 -i 1 --ones 5 >&-", 141, ""),
        ("--help >&-", 141, ""),
        ("verify -j 3 -i 1 --rule printed --path 00101M --workers 2 >&- 2>&-", 141, ""),
        ("draw -j 3 -i 1 M -o m.svg >&-", 0, ""),
        ("count -j 1 -i 1 --ones 5 2>&-", 2, ""),
        ("count -j 1 -i 1 --ones 5 2>/dev/full", 2, ""),
        ("check -j 3 -i 1 --ones 1 - <&-", 2, "factorfree: standard input: it is closed\n"),
    ],
)
def test_a_closed_stream_gives_no_traceback_and_no_verdict(tmp_path, command, status, said):
    line = f"{shlex.join(FACTORFREE)} {command}"
    ran = subprocess.run(
        line, shell=True, cwd=tmp_path, capture_output=True, text=True, check=False
    )
    assert (ran.returncode, ran.stdout, ran.stderr) == (status, "", said)
