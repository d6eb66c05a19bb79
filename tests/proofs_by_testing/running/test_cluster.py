"""A real Dask cluster on loopback: the docs' recipe, and the ways in which a cluster goes wrong."""

import json
import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import threading
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import distributed
import psutil
import pytest

import factorfree
from factorfree import InvalidInput
from factorfree_proofs.running import cluster
from factorfree_proofs.verification import run
from support import (
    GATED_RULE,
    ROOT,
    RUNS,
    assert_refused,
    finished_jobs,
    options,
    wait_until,
)

QUICK = "verify -j 3 -i 1 --max-ones 5 --method exhaustive"
QUIET = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return str(server.getsockname()[1])


def await_workers(address, count):
    with distributed.Client(address, set_as_default=False, timeout=120) as client:
        client.wait_for_workers(count, timeout=120)


@pytest.mark.slow
def test_the_recipe_listens_on_loopback_only_and_agrees_with_a_local_run(
    cli, tmp_path, monkeypatch
):
    """Only the two port numbers are changed, and the last line is asked for less."""
    page = (ROOT / "docs/deep-verification.md").read_text()
    recipe = re.search(r"pip install '\.\[cluster\]'\n(.*?)```", page, re.DOTALL)[1]
    port, dashboard = free_port(), free_port()
    servers, command = recipe.replace("8786", port).replace("8787", dashboard).rsplit("&\n", 1)
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}"}
    script = ["sh", "-c", servers + "& wait"]
    monkeypatch.chdir(tmp_path)
    with subprocess.Popen(script, env=environment, start_new_session=True, **QUIET) as shell:
        try:
            await_workers(address := f"tcp://127.0.0.1:{port}", 2)
            listening = [
                connection.laddr.ip
                for process in psutil.Process(shell.pid).children(recursive=True)
                for connection in process.net_connections()
                if connection.status == psutil.CONN_LISTEN
            ]
            assert len(listening) >= 6
            assert set(listening) == {"127.0.0.1"}
            less = QUICK.removeprefix("verify")
            assert (
                cli(command.removeprefix("factorfree") + less)[:2] == cli(QUICK, "--workers=1")[:2]
            )
            for request in RUNS.values():
                chosen = options(shard_size=1_000, **request)
                assert run(chosen, scheduler=address) == run(chosen)

            monkeypatch.setattr(cluster, "CONNECT_SECONDS", 1)
            ran = cli(QUICK, f"--scheduler=127.0.0.1:{dashboard}")
            assert (ran.status, "dashboard's port" in ran.err) == (3, True)
            with monkeypatch.context() as patch:
                patch.setattr(distributed, "__version__", "1.2")
                assert_refused(cli(QUICK, "--scheduler", address), "but here it is 1.2")
        finally:
            os.killpg(shell.pid, signal.SIGKILL)


@contextmanager
def dask_cluster(folder, scheduler_environment, *worker_environments):
    address_file, processes = folder / "scheduler.json", []
    common = ["--host=127.0.0.1", "--no-dashboard", "--dashboard-address=127.0.0.1:0"]

    def start(arguments, environment):
        command = [sys.executable, "-m", "dask", *arguments, *common]
        process = subprocess.Popen(command, cwd=folder, env=os.environ | environment, **QUIET)
        processes.append(stack.enter_context(process))
        stack.callback(process.kill)

    with ExitStack() as stack:
        start(["scheduler", "--port=0", f"--scheduler-file={address_file}"], scheduler_environment)
        wait_until(lambda: address_file.exists() and address_file.read_text().endswith("}"))
        address = json.loads(address_file.read_text())["address"]
        for environment in worker_environments:
            start(["worker", address, "--nthreads=1", "--no-nanny"], environment)
        await_workers(address, len(worker_environments)) if worker_environments else None
        yield address, processes


def overlay(folder, name, text):
    (folder / "overlay").mkdir()
    (folder / "overlay" / name).write_text(text)
    return {"PYTHONPATH": str(folder / "overlay")}


def test_a_worker_with_another_version_is_refused(cli, tmp_path):
    other = shutil.copytree(Path(factorfree.__file__).parent, tmp_path / "other" / "factorfree")
    with (other / "__init__.py").open("a") as file:
        file.write('__version__ = "0.0.1"\n')
    with dask_cluster(tmp_path, {}, {"PYTHONPATH": str(other.parent)}) as (address, _):
        assert_refused(cli(QUICK, "--scheduler", address), "is 0.0.1")


KEPT = """
from factorfree import case_of_a
FAULTY = "%s"
def configure(steps):
    global FAULTY
    FAULTY = steps
def a(path):
    return case_of_a(path).a + (path.steps == FAULTY)
"""
# None of the seeded questions is about this path.
RARE = "11011000"
AT_RARE = f"if path.steps != {RARE!r}: return super().parameter_a(path)\n        "
IN_A_CLASS = "class Loader:\n    def load(self): return __import__('kept')"
HERE = "This run used one process"
REUSES = {
    "top": ("file", "import kept", "pass", f"1 {HERE}"),
    "method": ("file", "", "import kept", f"1 {HERE}"),
    "imported": ("module", "", "import kept", f"1 {HERE}"),
    "rare": ("module", "", f"{AT_RARE}import kept", f"1 {HERE}"),
    "script": ("script", "", f"{AT_RARE}import kept", f"1 {HERE}"),
    "class": ("script", IN_A_CLASS, f"{AT_RARE}kept = Loader().load()", f"1 {HERE}"),
    "computed": ("module", "", "kept = __import__('KEPT'.lower())", f"1 {HERE}"),
    "edited": ("module", "", f"{AT_RARE}import edited as kept", "3 A worker's code differs"),
    "patched": ("module", "", f"{AT_RARE}import patched as kept", f"1 {HERE}"),
    "decorated": ("module", "", f"{AT_RARE}import decorated as kept", f"0 {HERE}"),
    "unrelated": ("module", "", "return super().parameter_a(path)", "0\n"),
}


@pytest.fixture(scope="module")
def used_cluster(tmp_path_factory):
    """Its worker holds helpers that are right there, though all but one of the files are wrong."""
    library, right, wrong = tmp_path_factory.mktemp("lib"), KEPT % "none", KEPT % RARE
    wrapped = f"{right}@lambda f: lambda: f()\ndef other(): pass"
    for name, text in {
        "kept": wrong,
        "edited": right,
        "patched": wrong,
        "decorated": wrapped,
    }.items():
        (library / f"{name}.py").write_text(text)
    environment = {"PYTHONPATH": str(library), "PYTHONDONTWRITEBYTECODE": "1"}
    earlier = (
        "import kept, edited, patched, decorated; kept.configure('none'); patched.a = kept.a\n"
        "from factorfree_proofs.loaded.sources import see_loaded_modules; see_loaded_modules()"
    )
    with dask_cluster(tmp_path_factory.mktemp("dask"), {}, environment) as (address, _):
        with distributed.Client(address, set_as_default=False) as client:
            client.run(exec, earlier, {})
        (library / "edited.py").write_text(wrong)
        yield address, os.environ | environment


@pytest.mark.slow
@pytest.mark.parametrize("reuse", REUSES)
def test_what_a_worker_kept_from_an_earlier_run_passes_no_wrong_rule(used_cluster, tmp_path, reuse):
    (address, environment), (home, top, method, expected) = used_cluster, REUSES[reuse]
    text = (
        f"from factorfree import Repaired\n{top}\nclass Mine(Repaired):\n"
        f"    def parameter_a(self, path):\n        {method}\n        return kept.a(path)\n"
    )
    folder = Path(environment["PYTHONPATH"]) if home == "module" else tmp_path
    (folder / f"rule_{reuse}.py").write_text(text)
    finding = {
        "file": f"Mine = 'rule_{reuse}.py'",
        "module": f"from rule_{reuse} import Mine",
        "script": text,
    }
    (tmp_path / "call.py").write_text(
        f"import factorfree, factorfree_proofs\n{finding[home]}\n"
        "report = factorfree_proofs.verify(Mine, pattern=factorfree.Pattern(3, 1), max_ones=5, "
        f"methods='exhaustive', scheduler={address!r})\n"
        "print(report.status, *report.notes)"
    )
    command = [sys.executable, "call.py"]
    said = subprocess.check_output(command, cwd=tmp_path, env=environment, text=True)
    assert said.startswith(expected)


def test_a_worker_that_joins_late_is_checked_too():
    with pytest.raises(InvalidInput, match=r"here it is 0\.0\.1"):
        cluster.run_if_same_versions(b"", b"", (), "0.0.1")


def test_a_scheduler_that_lacks_factorfree_or_has_another_python(cli, tmp_path, monkeypatch):
    lacking = overlay(tmp_path, "factorfree_proofs.py", "raise ImportError('not installed')")
    with dask_cluster(tmp_path, lacking) as (address, _):
        assert_refused(cli(QUICK, "--scheduler", address), "on the Dask scheduler is missing")
        monkeypatch.setattr(cluster, "PYTHON", "3.99")
        assert_refused(cli(QUICK, "--scheduler", address), "but here it is 3.99")


@pytest.mark.parametrize(
    ("victim", "blow", "cause"),
    [
        (0, signal.SIGKILL, "lost the Dask scheduler"),
        (0, signal.SIGSTOP, "stopped answering"),
        (1, signal.SIGKILL, "all the Dask workers left"),
    ],
)
@pytest.mark.slow
def test_a_cluster_that_fails_in_mid_run(cli, tmp_path, victim, blow, cause):
    (tmp_path / "gated.py").write_text(GATED_RULE)
    (tmp_path / "gate").touch()
    request = [*QUICK.split(), f"--rule={tmp_path}/gated.py", f"--checkpoint={tmp_path}/run.db"]
    impatient = (
        "from factorfree_proofs.running import cluster as c; from factorfree_cli.main import main\n"
        "import pathlib, threading, time\n"
        "def hurry():\n"
        f"    while not pathlib.Path({str(tmp_path / 'waiting')!r}).exists(): time.sleep(0.01)\n"
        "    c.WAIT_FOR_WORKER_SECONDS, c.ANSWER_SECONDS = 1, 4\n"
        "threading.Thread(target=hurry, daemon=True).start(); main()"
    )
    with dask_cluster(tmp_path, {}, {}) as (address, processes):
        command = [sys.executable, "-c", impatient, *request, "--scheduler", address]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as client:
            wait_until(
                lambda: (tmp_path / "waiting").exists() and finished_jobs(tmp_path / "run.db")
            )
            processes[victim].send_signal(blow)
            out, err = client.communicate(timeout=120)
    assert (client.returncode, out, err.count(b"\n")) == (3, b"", 1), err
    assert cause in err.decode()
    (tmp_path / "gate").unlink()
    resumed = cli(*request, "--workers=1")
    assert (resumed.status, "Resuming after" in resumed.err) == (0, True)


@pytest.mark.parametrize(
    ("address", "cause"),
    [
        ("http://127.0.0.1:8787/status", "a web address"),
        ("ftp://127.0.0.1:1", "not for Dask"),
        ("127.0.0.1", "needs a host and a port"),
        ("tcp://127.0.0.1:port", "not a scheduler address"),
        ("", "not a scheduler address"),
    ],
)
def test_what_is_no_schedulers_address(cli, address, cause):
    assert_refused(cli(QUICK, "--scheduler", address), cause)


@pytest.mark.parametrize("greeting", [None, b"SSH-2.0-other\r\n"])
def test_a_port_with_no_scheduler(cli, monkeypatch, greeting):
    def greet():
        with suppress(OSError), server.accept()[0] as connection:
            connection.sendall(greeting)

    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.5)
    with socket.socket() as server:
        server.bind(("127.0.0.1", 0))
        if greeting:
            server.listen()
            threading.Thread(target=greet).start()
        ran = cli(QUICK, f"--scheduler=tcp://127.0.0.1:{server.getsockname()[1]}")
    assert (ran.status, "no Dask scheduler answered" in ran.err) == (3, True)
