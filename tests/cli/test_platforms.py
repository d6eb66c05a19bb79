"""Other shells, encodings and debuggers, and a disk that fills. Windows is only imitated here."""

import errno
import io
import os
import re
import shlex
import subprocess
import sys

import pytest

from factorfree import Pattern, Words, draw
from factorfree_cli.main import run
from factorfree_proofs import verify
from factorfree_proofs.findings import commands
from support import FACTORFREE, ROOT

SMALL = "verify -j 3 -i 1 --max-ones 2 --method exhaustive --workers 1"


def as_windows_splits(line):
    return [word.strip('"') for word in re.findall(r'"[^"]*"|\S+', line)]


def test_a_reports_commands_mean_the_same_in_each_shell():
    report = verify("fault-wrong-jump", max_j=2, max_ones=2, methods="exhaustive")
    lost = verify("printed", pattern=Pattern(3, 1), path="00101M", claims="complete")
    lines = re.findall(r"factorfree (?:verify|explain) .*", f"{report}{lost}")
    assert {"", "00101[1110]"} <= {word for line in lines for word in shlex.split(line)}
    assert list(map(as_windows_splits, lines)) == list(map(shlex.split, lines))


@pytest.mark.parametrize("word", ["my rules/a.py:A", r"C:\my\rule.py:A", "a&b", "it's", "é", "a,b"])
def test_so_does_a_files_name(word):
    assert as_windows_splits(commands.quoted(word)) == shlex.split(commands.quoted(word)) == [word]
    assert commands.quoted(word).startswith('"')


@pytest.mark.parametrize("word", ["$HOME", "`id`", 'a"b', "a\\", "a\\\\b", "wow!", "a\nb"])
def test_a_unix_shell_expands_nothing_in_a_name(word):
    said = subprocess.check_output(f"printf %s {commands.quoted(word)}", shell=True, text=True)
    assert said == word


class ClosedOnWindows(io.StringIO):
    def write(self, text):
        raise OSError(errno.EINVAL, "Invalid argument")


def test_a_closed_pipe_as_windows_reports_it(monkeypatch):
    monkeypatch.setattr(sys, "stdout", ClosedOnWindows())
    assert run(["list", "-j3", "-i1", "--ones=4"]) == 141


def test_the_same_error_from_elsewhere_is_not_taken_for_one(cli, monkeypatch):
    monkeypatch.setattr(Words, "count", lambda *_, **__: ClosedOnWindows().write(""))
    ran = cli("count -j 3 -i 1 --ones 4")
    assert (ran.status, ran.err) == (3, "factorfree: Invalid argument\n")


def in_encoding(encoding, *arguments):
    environment = os.environ | {"PYTHONIOENCODING": encoding}
    return subprocess.run([*FACTORFREE, *arguments], env=environment, capture_output=True).stdout


@pytest.mark.parametrize("encoding", ["cp1252", "ascii"])
def test_the_empty_path_where_there_is_no_epsilon(encoding):
    command = "explain", "-j3", "-i1", ""
    expected = in_encoding("utf-8", *command).decode().replace("ε", '""')
    assert expected.startswith('"", for')
    assert in_encoding(encoding, *command).decode(encoding) == expected


def test_a_page_is_in_the_encoding_that_it_declares():
    command = *SMALL.split(), "--format=html"
    assert in_encoding("cp1252", *command) == in_encoding("utf-8", *command)


@pytest.mark.slow
def test_workers_under_the_debugger(tmp_path):
    (script := tmp_path / "script.py").write_text(
        "from factorfree_proofs import verify\n"
        "if __name__ == '__main__':\n"
        "    print('status', verify(max_j=2, max_ones=2, methods='exhaustive', workers=2).status)\n"
    )
    command = [sys.executable, "-m", "pdb", "-c", "continue", "-c", "quit", script]
    ran = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    assert "status 0" in ran.stdout, ran.stderr


@pytest.mark.parametrize("has_a_second_name", [False, True])
@pytest.mark.parametrize(
    ("command", "name"), [(SMALL, "keep.html"), ("draw -j3 -i1 M", "keep.svg")]
)
def test_a_full_disk_leaves_the_earlier_file(tmp_path, command, name, has_a_second_name):
    import resource

    (file := tmp_path / name).write_text("the earlier one")
    if has_a_second_name:
        os.link(file, tmp_path / "second")
    before = sorted(tmp_path.iterdir())
    ran = subprocess.run(
        [*FACTORFREE, *command.split(), "-o", file],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)),
        env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"},
        capture_output=True,
        text=True,
    )
    assert ran.returncode in (2, 3)
    assert re.search(rf"{name}: File too large", ran.stderr)
    assert (file.read_text(), sorted(tmp_path.iterdir())) == ("the earlier one", before)


def test_a_file_that_is_replaced_keeps_its_mode_and_its_links(tmp_path):
    figure = draw(Pattern(3, 1).path("M"))
    (file := tmp_path / "a.svg").touch(0o640)
    (link := tmp_path / "link.svg").symlink_to(file)
    figure.save(link)
    assert (link.is_symlink(), file.stat().st_mode & 0o777) == (True, 0o640)
    os.link(file, tmp_path / "second.svg")
    figure.save(file, plain=True)
    assert (tmp_path / "second.svg").read_text() == figure.svg(plain=True)


def test_the_readmes_install_command_survives_a_space(tmp_path):
    (command,) = re.findall(r"`(pip install \S*git\+[^`]*)`", (ROOT / "README.md").read_text())
    (folder := tmp_path / "a b").mkdir()
    words = subprocess.check_output(f"printf '%s\\n' {command}", shell=True, cwd=folder, text=True)
    assert words.splitlines() == ["pip", "install", f"git+file://{folder}"]
