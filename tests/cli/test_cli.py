import json
import os
import pty
import re
import signal
import subprocess
from contextlib import suppress

import gmpy2
import pytest

from factorfree import Words
from factorfree_cli.progress import describe_rate
from factorfree_proofs.verification import Progress
from support import FACTORFREE, assert_refused


@pytest.mark.parametrize(
    ("command", "output"),
    [
        ("level -j 2 -i 1 --ones 0", "\n"),
        ("level -j 2 -i 1 --ones 1", "1\n10\n01\n"),
        ("parent -j 3 -i 1 ddudum", "1[1110]0\n"),
        ("parent -j 3 -i 1 01", "\n"),
        ("count -j 3 -i 1 --ones 5", "252\n"),
        ("count -j 3 -i 1 --ones 5 --zeros 5", "147\n"),
        ("count -j 3 -i 1 --ones 5 --zeros 6", "0\n"),
        ("count -j 3 -i 1 --length 5", "28\n"),
        ("count --avoid 012 --alphabet 012 --length 4", "75\n"),
        ("count --avoid 0 --avoid 1 --length 4", "0\n"),
        ("series -j 3 -i 1 --max-ones 2", "0 1\n1 3\n2 10\n"),
        ("series --avoid 11 --max-length 2", "0 1\n1 2\n2 3\n"),
        ("series --avoid 012 --alphabet 012 --formula text", "1/(x**3 - 3*x + 1)\n"),
        ("list -j 3 -i 1 --ones 0", "\n"),
        ("list -j 3 -i 1 --ones 1", "01\n1\n10\n"),
        ("list --avoid 1 --ones 1", ""),
        ("rank -j 3 -i 1 10", "2\n"),
        ("rank -j 3 -i 1 ε", "0\n"),
        ("rank --avoid 11 --length 3 100", "3\n"),
        ("rank --avoid aa --alphabet ab ba", "1\n"),
        ("unrank -j 3 -i 1 --ones 0 0", "\n"),
        ("unrank -j 3 -i 1 --ones 1 2", "10\n"),
        ("sample -j 3 -i 1 --ones 0 --count 2", "\n\n"),
    ],
)
def test_output(cli, command, output):
    assert cli(command) == (0, output, "")


def test_children(cli):
    assert cli("children -j 2 -i 1", "").out.splitlines() == [
        "1\t1\t1\tappend",
        "10\t1\t0\tappend",
        "01\t1\t0\tmirror",
        "[110]\t2\t1\tappend",
        "[110]0\t2\t0\tappend",
        "0[110]\t2\t0\tcut",
    ]


def test_level_keeps_repeats(cli):
    nodes = cli("level -j 2 -i 1 --ones 5 --rule z-leftmost-first").out.splitlines()
    assert nodes.count("0100[110]011") == 2


@pytest.mark.parametrize(
    ("command", "reason"),
    [
        ("-j 3 -i 1 --rule printed 00101M", "never produces 00101[1110]: it would come from"),
        ("-j 3 -i 1 --rule printed 00101M1", "its ancestor 00101[1110]"),
        ("-j 2 -i 1 --rule z-leftmost-first 000M0111", "never produces"),
        ("-j 3 -i 1 ε", "the root"),
    ],
)
def test_parent_of_a_path_that_has_none(cli, command, reason):
    ran = cli("parent " + command)
    assert (ran.status, ran.out) == (1, "")
    assert reason in ran.err


def test_a_long_path_on_standard_input(cli):
    assert cli("parent -j 3 -i 1 -", stdin=b"M" * 100_000 + b"\n").out == "[1110]" * 99_999 + "\n"


def test_integers_of_more_than_4300_digits(cli):
    assert gmpy2.mpz(cli("count -j 5 -i 2 --ones 9000").out) == Words(5, 2).count(9_000)
    options = "--avoid 00 --alphabet 0123456789 --length 4500"
    index = "7" * 4_400
    word = cli(f"unrank {options} {index}").out.strip()
    assert cli(f"rank {options} {word}").out == index + "\n"


def test_seeded_samples_are_the_librarys(cli):
    printed = cli("sample -j 5 -i 2 --ones 30 --count 3 --seed 9").out.split()
    assert printed == Words(5, 2).sample(30, count=3, seed=9)


def test_rule(cli, tmp_path):
    text, picture = "(2); (k) -> (2)..(k+1) (k); (k) -> ~(k)", tmp_path / "tree.svg"
    assert cli("rule --levels 2", text, "-o", picture) == (0, "0 1\n1 2\n2 5\n", "")
    assert picture.read_text().count("<text") == 1 + 4 + 17
    assert cli("rule --levels 1 --by-label", text).out == "0 2 1\n1 2 1\n1 3 1\n"


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("level -j 2 -i 2 --ones 1", "0 < i < j"),
        ("level -j x -i 1 --ones 1", "'x' is not an integer"),
        ("level -j 3 --ones 1", "-i"),
        ("level -j 3 -i 1 --ones 99", "past the limit of 20"),
        ("level -j 3 -i 1 --ones 1 --rule nonesuch", "unknown rule 'nonesuch'"),
        ("level -j 3 -i 1 --ones 1 --rule nowhere.py:R", "cannot read the rule file"),
        ("children -j 3 -i 1 1[110]", "column 2"),
        ("children -j 3 -i 1 " + "1" * 100_000, "limit"),
        ("parent -j 3 -i 1 100", "outside F"),
        ("draw -j 3 -i 1 1 -o picture.png", ".svg, .tex or .tikz"),
        ("draw -j 3 -i 1 1 -o no/such/folder.svg", "No such file"),
        ("draw -j 3 -i 1 11 --view cut -o never.svg", "no cut to draw"),
        ("draw -j 3 -i 1 1 --view tree --levels 9 -o never.svg", "limit of 1,000 nodes"),
        ("explain -j 1000 -i 1 " + "M" * 10_001, "past the limit of 10,000,000"),
        ("verify -j 65 -i 1", "past the limit of 64"),
        ("verify -j 3", "go together"),
        ("verify --max-ones -1", "at least 0"),
        ("verify --max-j 30 --max-ones 20", "past the limit"),
        ("verify --method guess", "unknown method"),
        ("verify --claim nonesuch", "unknown claim"),
        ("verify --case nonesuch", "tie-left"),
        ("verify --workers 0", "workers must be at least 1"),
        ("verify --workers 2 --scheduler 127.0.0.1:1", "its own workers"),
        ("verify --format pdf", "--format"),
        ("count -j 3 -i 1", "--ones or --length"),
        ("count -j 3 -i 1 --ones 2 --length 2", "--ones or --length"),
        ("count -j 3 -i 1 --avoid 11 --ones 2", "either -j and -i, or --avoid"),
        ("count --avoid 012 --alphabet 012 --ones 2", "needs the alphabet 01"),
        ("count --avoid 012 --length 2", "letter '2'"),
        ("count --avoid= --length 2", "cannot be empty"),
        ("count -j 3 -i 1 --ones 1.5", "not an integer"),
        ("count -j 3 -i 1 --ones " + "9" * 5_000, "past the limit"),
        ("rank -j 3 -i 1 1110", "contains 1110"),
        ("rank -j 3 -i 1 --ones 2 1", "has 1 one, not 2"),
        ("unrank -j 3 -i 1 --ones 1 3", "out of range"),
        ("unrank -j 3 -i 1 --ones 1 -1", "at least 0"),
        ("check -j 3 -i 1 --ones 1 nowhere.txt", "No such file"),
        ("rule (2) --levels 10001", "past the limit"),
        ("report nowhere.json", "No such file"),
        ("nonesuch", "No such command"),
    ],
    ids=lambda value: value[:50],
)
def test_bad_input_gets_status_2_and_one_line(cli, command, cause):
    assert_refused(cli(command), cause)


def test_help(cli):
    assert cli("").status == cli("--help").status == cli("--version").status == 0
    assert "--checkpoint" in cli("verify -h").out


def test_json_has_the_fixed_fields(cli):
    ran = cli("verify -j 3 -i 1 --max-ones 5 --method exhaustive --workers 1 --format json")
    report = json.loads(ran.out)
    assert (ran.status, report["format_version"]) == (0, 1)
    (lost,) = (r for r in report["results"] if (r["claim"], r["rule"]) == ("complete", "printed"))
    assert (lost["j"], lost["i"], lost["method"], lost["verdict"]) == (
        3,
        1,
        "exhaustive",
        "refuted",
    )
    assert lost["checked"] == 1 + 3 + 10 + 41 + 166 + 672
    assert (lost["counterexample"]["path"], lost["counterexample"]["ones"]) == ("00101[1110]", 5)


def test_one_rule_alone_exits_1_if_refuted(cli):
    command = "verify -j 3 -i 1 --max-ones 5 --method exhaustive --workers 1 --rule"
    assert (cli(command, "printed").status, cli(command, "repaired").status) == (1, 0)


@pytest.mark.parametrize("command", ["list -j 5 -i 2 --ones 1000", "level -j 5 -i 2 --ones 15"])
@pytest.mark.parametrize("how", ["closed pipe", "Ctrl-C"])
def test_stopping_prints_no_traceback(command, how):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*FACTORFREE, *command.split()], **pipes) as process:
        assert process.stdout.readline()
        if how == "Ctrl-C":
            process.send_signal(signal.SIGINT)
            assert process.communicate()[1] == b"factorfree: interrupted\n"
            assert process.returncode == 130
        else:
            process.stdout.close()
            assert (process.stderr.read(), process.wait()) == (b"", 141)


@pytest.mark.slow
def test_progress_shows_on_a_terminal_and_only_there():
    command = [
        *FACTORFREE,
        *["verify", "-j", "3", "-i", "1", "--max-ones", "6"],
        "--method=exhaustive",
    ]
    assert subprocess.run(command, capture_output=True, check=True).stderr == b""
    reader, terminal = pty.openpty()
    environment = os.environ | {"TERM": "xterm", "COLUMNS": "100"}
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=terminal, env=environment):
        os.close(terminal)
        shown = b""
        # Read to the end, or the command would wait for ever on a full terminal.
        with suppress(OSError):
            while written := os.read(reader, 4096):
                shown += written
    os.close(reader)
    assert re.search(rb"(starting|levels|oracle|model), \d+/\d+ jobs", shown)


def test_a_terminal_shows_the_smallest_counterexample_while_the_run_goes_on():
    command = [*FACTORFREE, "verify", "--max-j=3", "--max-ones=12", "--workers=1"]
    reader, terminal = pty.openpty()
    environment = os.environ | {"TERM": "xterm", "COLUMNS": "100"}
    with subprocess.Popen(command, stdout=terminal, stderr=terminal, env=environment) as running:
        os.close(terminal)
        shown = b""
        while b" jobs" not in shown.partition(b"never produced")[2]:
            shown += os.read(reader, 4096)
        assert running.poll() is None
        running.kill()
    os.close(reader)
    assert b"so far is 00101[1110], for (j,i) = (3,1)." in shown
    assert b"`complete` for the printed rule" in shown


def test_the_rate_and_the_time_left():
    assert (
        describe_rate(Progress(1_000, 91_000, 3), 1_000)
        == "1,000/91,000 paths, 1,000/s, 0:01:30 left"
    )


@pytest.mark.parametrize(
    ("options", "warns"), [("--levels 3", True), ("--levels 3 --scale 0.1", False), ("", False)]
)
def test_a_picture_that_shrinks_past_reading_says_so(cli, tmp_path, options, warns):
    ran = cli(f"draw -j 2 -i 1 ε --view tree {options} -o {tmp_path}/tree.tex")
    assert ("give --scale" in ran.err) == warns
    assert "tikzpicture" in (tmp_path / "tree.tex").read_text()
