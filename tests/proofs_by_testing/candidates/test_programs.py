"""A rule that another program answers for: one that behaves, and each way in which one may not."""

import json
import os
import pickle
import shlex
import shutil
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import psutil
import pytest

from factorfree import Action, InvalidInput, Pattern, Undecided, level, parent, printed, repaired
from factorfree_proofs import Program, Report, assert_rule_holds, explain, verify
from factorfree_proofs.candidates import process
from support import FACTORFREE, ROOT, all_paths, assert_refused, edit, finished_jobs, wait_until

P31 = Pattern(3, 1)
EXAMPLE = [sys.executable, str(ROOT / "examples/program.py")]
SMALL = "verify -j 3 -i 1 --max-ones 3 --method exhaustive"


def script(tmp_path, body):
    """A program that runs `body` for each request. The right reply is in `right`."""
    file = tmp_path / "mine.py"
    file.write_text(
        "import json, os, subprocess, sys, time\n"
        f"sys.dont_write_bytecode = True; sys.path.insert(0, {str(ROOT / 'examples')!r})\n"
        "from program import answer\n"
        "for count, line in enumerate(sys.stdin):\n"
        "    request = json.loads(line); ask = request['ask']\n"
        "    right = json.dumps(answer(request, printed=False))\n"
        + "".join(f"    {line}\n" for line in body.splitlines())
    )
    return [sys.executable, "-E", str(file)]


def running(tmp_path):
    """The processes whose command names this folder, and any that we have started."""
    found = []
    for other in psutil.process_iter():
        with suppress(psutil.Error):
            words = " ".join(other.cmdline())
            if f"{tmp_path}{os.sep}" in words or (
                "killpg" in words and other.ppid() == os.getpid()
            ):
                found.append(other)
    return found


@pytest.mark.parametrize("rule", [printed, repaired], ids=repr)
def test_a_program_is_a_rule_with_each_jump_and_action(rule):
    with Program(EXAMPLE + ["printed"] * (rule is printed)) as program:
        for path in all_paths(P31, 4):
            assert sorted(program.children(path), key=str) == sorted(rule.children(path), key=str)
            assert program.classify(path) is rule.classify(path)
        assert program.cut_point(P31.path("1M010")) == 2
        assert program.parameter_a(P31.path("M010")) == 1
        assert {*level(P31, 4, rule=program)} == {*level(P31, 4, rule=rule)}
        assert parent(P31.path("0M"), rule=program) == P31.path("")


@pytest.mark.slow
def test_the_example_passes_every_method_that_calls_a_rule(tmp_path):
    report = verify(Program(EXAMPLE), pattern=P31, quick=True)
    assert report.status == 0
    assert {result.method for result in report.results} == {"exhaustive", "shapes", "hypothesis"}
    assert report.verdict("parameter-a", Program(EXAMPLE)) == "holds"
    assert verify(Program(EXAMPLE), path=P31.path("00101M")).status == 0
    assert running(tmp_path) == []


@pytest.mark.slow
@pytest.mark.parametrize("language", ["Python", "C"])
@pytest.mark.parametrize("rule", ["printed", "repaired"])
def test_each_example_is_each_rule(tmp_path, language, rule):
    command = EXAMPLE
    if language == "C":
        if not (compiler := shutil.which("cc")):
            pytest.skip("there is no C compiler")
        command = [str(tmp_path / "program")]
        subprocess.run([compiler, "-O2", "-o", *command, ROOT / "examples/program.c"], check=True)
    program = Program(command + ["printed"] * (rule == "printed"))
    assert verify(program, quick=True, against=rule, workers=2).status == 0
    assert verify(program, quick=True).status == (rule == "printed")


def test_every_command_that_takes_a_rule_takes_a_program(cli, tmp_path):
    for command in (
        "level --ones 2",
        "children 1M0",
        "parent 0M",
        "explain 0M",
        "vectors --max-ones 2",
    ):
        mine = cli(f"{command} -j 3 -i 1 --program", shlex.join(EXAMPLE))
        ours = cli(f"{command} -j 3 -i 1")
        assert (mine.status, sorted(mine.out.splitlines())) == (0, sorted(ours.out.splitlines()))
        assert_refused(cli(f"{command} -j 3 -i 1 --program x --rule printed"), "not both")
    for view in "case", "cut", "children", "tree":
        only_children = script(
            tmp_path, "print(right if ask == 'children' else 'null', flush=True)"
        )
        draw = f"draw -j 3 -i 1 1M0 --view {view} -o {tmp_path}/a.svg --program"
        assert cli(draw, shlex.join(only_children)).status == 0
    assert_refused(cli("level --avoid 11 --ones 1 --program x"), "--program goes with -j and -i")
    assert running(tmp_path) == []


def test_a_reply_may_be_spelt_freely(tmp_path):
    body = """reply = json.loads(right)
reply = reply.upper() if ask == 'class' else reply
reply = [c.replace('[1110]', 'm') for c in reply[::-1]] if ask == 'children' else reply
print(file=sys.stderr, *range(1000)); print(' ', json.dumps(reply), end='\\r\\n\\n', flush=True)"""
    program = Program(script(tmp_path, body))
    assert_rule_holds(program, pattern=P31, max_ones=3, methods=["exhaustive"], against="repaired")


def test_a_question_that_gets_null_has_no_answer(tmp_path):
    with Program(
        script(tmp_path, "print(right if ask == 'children' else 'null', flush=True)")
    ) as rule:
        with pytest.raises(Undecided, match="answers null"):
            rule.parameter_a(P31.path(""))
        assert next(iter(rule.children(P31.path("")))).action is Action.APPEND
    assert "a      0\n\n" in str(explain(P31.path("0M0"), rule=rule))


MISHAPS = {
    "sys.exit('no such luck')": ["exited with status 1", "no such luck"],
    "sys.exit()": ["exited with status 0", "reply was empty"],
    "os.abort()": ["killed by signal"],
    "os.close(1); time.sleep(600)": ["closed its output"],
    "print('thinking', file=sys.stderr); time.sleep(600)": ["gave no reply in", "thinking"],
    "subprocess.run([sys.executable, '-c', 'import time; time.sleep(600)', __file__])": [
        "no reply"
    ],
    "print(right)": ["at once, and flush", 'reply was `"Delta"`'],
    "print(right, end='', flush=True)": ["end each reply with a newline"],
    "while True: print('0' * 10**5, end='')": ["past the limit of 100,000,000 bytes"],
    "while True: print(right)": ["more than one line"],
    "while True: print()": ["the program"],
    "while True: print('\\x1b[2J' * 999, file=sys.stderr)": ["gave no reply"],
    "print(right + '\\n' + right, flush=True)": ["more than one line"],
    "print('hello', flush=True)": ["not JSON", "reply was `hello`"],
    "print('[' * 10**5, flush=True)": ["not JSON"],
    "os.write(1, b'\\xff\\n')": ["not JSON"],
    "print('null', flush=True)": ["other than a list of paths", '"ask": "children"'],
    "print('[1, 10]' if ask == 'children' else right, flush=True)": ["each a string"],
    "print('[\"100\"]' if ask == 'children' else right, flush=True)": ["outside F"],
    "print('[\"[11]\"]' if ask == 'children' else right, flush=True)": ["exactly the pattern"],
    "print('[\"11\"]' if ask == 'children' else right, flush=True)": ["a child has 1 or 3"],
    "print('true' if ask == 'a' else right, flush=True)": ["other than an integer"],
    "print('\"Beta\"' if ask == 'class' else right, flush=True)": ['"Delta", "Gamma" or null'],
    "print(right, flush=True) if count < 40 else sys.exit()": ["exited"],
}


def is_waited_for(body):
    signs = "sleep(600)", "print()", "x1b", "end='', flush"
    return body == "print(right)" or any(sign in body for sign in signs)


@pytest.mark.parametrize(
    "body",
    [pytest.param(b, id=b[:30], marks=[pytest.mark.slow] * is_waited_for(b)) for b in MISHAPS],
)
def test_a_program_that_misbehaves_ends_the_run(cli, tmp_path, monkeypatch, body):
    if is_waited_for(body):
        monkeypatch.setattr(process, "SECONDS_TO_REPLY", 2)
    ran = cli(f"{SMALL} --workers 1 --program", shlex.join(script(tmp_path, body)))
    assert (ran.status, ran.out, ran.err.count("\n")) == (3, "", 1)
    parts = [*MISHAPS[body], 'request was `{"ask"', "end of its standard error"]
    assert [part for part in parts if part not in ran.err] == []
    assert len(ran.err) < 2_500
    assert ran.err[:-1].isprintable()
    wait_until(lambda: running(tmp_path) == [])


@pytest.mark.slow
@pytest.mark.parametrize("more", ["--workers 2", "--workers 1 --checkpoint run.db"])
def test_a_failure_far_into_a_run_is_no_pass(cli, tmp_path, monkeypatch, more):
    monkeypatch.chdir(tmp_path)
    program = script(tmp_path, "print(right, flush=True) if len(line) < 70 else sys.exit(7)")
    ran = cli(f"verify -j 3 -i 1 --quick --method hypothesis {more} --program", shlex.join(program))
    assert (ran.status, ran.out) == (3, "")
    assert "exited with status 7" in ran.err
    assert running(tmp_path) == []


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("no-such-program", "cannot start the program 'no-such-program'"),
        ("plain.txt", "write ./plain.txt"),
        ("./plain.txt", "Permission denied"),
        ("", "needs a command"),
        ("python 'a", "cannot split"),
    ],
)
def test_a_program_that_cannot_start(cli, tmp_path, monkeypatch, command, cause):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "plain.txt").write_text("text")
    assert_refused(cli(f"{SMALL} --workers 1 --program", command), cause)
    assert running(tmp_path) == []


@pytest.mark.parametrize("command", [None, 3, [], [""], ["a", 1], [b"a"], "a\0"])
def test_what_is_no_command(command):
    with pytest.raises(InvalidInput, match="needs a command"):
        Program(command)


@pytest.mark.slow
def test_no_shell_reads_the_command_and_no_report_runs_it(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    body = """open('ran', 'w').write(' '.join(sys.argv[1:]))
print('[]' if ask == 'children' else right, flush=True)"""
    command = f"{shlex.join(script(tmp_path, body))} $HOME ; '<b>' > out"
    assert (
        cli(f"{SMALL} --workers 1 --checkpoint run.db -o run.json --program", command).status == 1
    )
    assert (tmp_path / "ran").read_text() == "$HOME ; <b> > out"
    (tmp_path / "ran").unlink()
    for saved in "run.json", "run.db":
        assert cli(f"report {saved} -v -o run.html").status == 1
    name = Report.load("run.json").setup.rules[0]
    assert_refused(cli(f"{SMALL} --rule", name), "unknown rule")
    assert "<b>" not in (tmp_path / "run.html").read_text()
    assert not {"ran", "out"} & {*os.listdir()}
    again = shlex.split(Report.load("run.json").counterexample("complete").command)
    assert cli("--", *again[1:], "--workers=1").status == 1


def test_workers_and_checkpoints_give_the_same_report_until_the_program_changes(tmp_path):
    words = script(tmp_path, "print(right, flush=True)")
    request = {"pattern": P31, "max_ones": 4, "methods": "exhaustive"}
    report, file = verify(program := Program(words), **request), tmp_path / "run.db"
    assert report == verify(program, **request, workers=2, checkpoint=file)
    assert finished_jobs(file) == 5
    assert (
        "files that the program's command names"
        in verify(program, **request, checkpoint=file).resumed
    )
    edit(tmp_path / "mine.py", "printed=False", "printed=request['path'] == '1[1110]0'")
    with pytest.raises(InvalidInput, match="a change in the program's file"):
        verify(program, **request, checkpoint=file)
    assert verify(program, **request, against="repaired").status == 1
    assert running(tmp_path) == []


def test_a_program_keeps_its_folder_and_ends_when_it_is_dropped(tmp_path, monkeypatch):
    words = script(tmp_path, "print(right, flush=True)")
    monkeypatch.chdir(tmp_path)
    program = pickle.loads(pickle.dumps(Program([*words[:2], "mine.py", f"{tmp_path}/"])))
    monkeypatch.chdir(ROOT)
    assert len(program.children(P31.path(""))) == 9
    assert len(running(tmp_path)) == 2
    del program
    assert running(tmp_path) == []


@pytest.mark.parametrize(
    ("workers", "stop"),
    [
        (1, signal.SIGINT),
        (2, signal.SIGINT),
        pytest.param(1, signal.SIGKILL, marks=pytest.mark.slow),
        pytest.param(2, signal.SIGKILL, marks=pytest.mark.slow),
    ],
)
def test_no_process_outlives_a_run_that_is_stopped(tmp_path, workers, stop):
    body = """import signal; signal.signal(2, signal.SIG_IGN); signal.signal(15, signal.SIG_IGN)
subprocess.Popen([sys.executable, '-c', 'import time; time.sleep(600)', __file__])
open(__file__ + '.stuck', 'w'); time.sleep(600)"""
    arguments = [
        *SMALL.split(),
        f"--workers={workers}",
        "--program",
        shlex.join(script(tmp_path, body)),
    ]
    with subprocess.Popen([*FACTORFREE, *arguments], process_group=0) as run:
        wait_until((tmp_path / "mine.py.stuck").exists)
        os.killpg(run.pid, stop)
    assert run.returncode == (130 if stop == signal.SIGINT else -stop)
    wait_until(lambda: running(tmp_path) == [])


@pytest.mark.parametrize(
    ("z", "said"), [("1", "z after 1 of phi's letters"), ("0", "z after step 0")]
)
def test_a_wrong_z_is_a_difference_even_inside_a_mark(cli, tmp_path, z, said):
    program = script(tmp_path, f"print({z} if ask == 'z' else right, flush=True)")
    ran = cli(
        f"{SMALL} --workers 1 --against repaired --format json --program", shlex.join(program)
    )
    found = json.loads(ran.out)["results"][0]["counterexample"]
    assert (ran.status, found["path"], found["mended_by"]) == (1, "[1110]", ["z"])
    assert found["actual"].startswith(said)


ONE_READ_ONE_LINE = """
import json, os, sys
from program import answer
while data := os.read(0, 65536):
    print(json.dumps(answer(json.loads({}), printed=False)), flush=True)
"""


@pytest.mark.parametrize(
    "taken", ["data", pytest.param("data.splitlines()[0]", marks=pytest.mark.slow)]
)
def test_a_program_that_needs_its_questions_one_at_a_time_gets_them_so(tmp_path, taken):
    shutil.copy(EXAMPLE[1], tmp_path)
    (tmp_path / "mine.py").write_text(ONE_READ_ONE_LINE.format(taken))
    program = Program([sys.executable, tmp_path / "mine.py"])
    assert verify(program, pattern=P31, max_ones=4, methods="exhaustive").status == 0


@pytest.mark.parametrize(
    ("mishap", "said"),
    [("sys.exit()", "exited"), ("print('oops')", "the program"), ("print(right)", "the program")],
)
def test_a_failure_among_many_questions_is_laid_to_its_own(tmp_path, mishap, said):
    body = f"if request['path'] == '110111' and ask == 'a': {mishap}\nprint(right, flush=True)"
    with pytest.raises(Undecided, match=said) as failure:
        verify(Program(script(tmp_path, body)), pattern=P31, max_ones=5, methods="exhaustive")
    assert ('"path": "110111"' in str(failure.value)) or mishap == "print(right)"


def test_a_command_that_names_no_file_of_the_program_cannot_resume(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(EXAMPLE[1], tmp_path)
    request = {"pattern": P31, "max_ones": 2, "methods": "exhaustive", "checkpoint": "run.db"}
    program = Program([sys.executable, "-B", "-m", "program"])
    with pytest.warns(UserWarning, match="cannot be resumed"):
        assert verify(program, **request).status == 0
    with pytest.raises(InvalidInput, match="seems to name only an installed tool"):
        verify(program, **request)


def checkpointed(*words):
    return verify(
        Program(words), pattern=P31, max_ones=2, methods="exhaustive", checkpoint="run.db"
    )


@pytest.mark.parametrize("was_there", [True, False])
def test_a_named_file_that_was_empty_or_absent_is_watched_too(tmp_path, monkeypatch, was_there):
    monkeypatch.chdir(tmp_path)
    words, table = script(tmp_path, "print(right, flush=True)"), tmp_path / "table.txt"
    if was_there:
        table.touch()
    assert checkpointed(*words, table).status == 0
    table.write_text("1101")
    with pytest.raises(InvalidInput, match=r"a change in the program's file .*table\.txt"):
        checkpointed(*words, table)


@pytest.mark.parametrize("at_first", [None, "", "an older line"])
def test_a_named_file_that_the_program_writes_is_not_watched(tmp_path, monkeypatch, at_first):
    monkeypatch.chdir(tmp_path)
    body = "print(line, file=open(sys.argv[1], 'a'), flush=True); print(right, flush=True)"
    words = *script(tmp_path, body), "asked.log"
    if at_first is not None:
        Path("asked.log").write_text(at_first)
    checkpointed(*words)
    assert "mine.py) and the rule's answers" in checkpointed(*words).resumed


def test_a_log_that_the_program_makes_and_leaves_empty_is_not_watched(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    words = *script(tmp_path, "open(sys.argv[1], 'a').close(); print(right, flush=True)"), "errors"
    checkpointed(*words)
    assert "mine.py) and the rule's answers" in checkpointed(*words).resumed


def test_a_log_does_not_stand_for_a_file_of_the_program(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    script(tmp_path, "open(sys.argv[1], 'a').close(); print(right, flush=True)")
    words = sys.executable, "-B", "-m", "mine", "errors"
    with pytest.warns(UserWarning, match="cannot be resumed"):
        checkpointed(*words)
    with pytest.raises(InvalidInput, match="seems to name only an installed tool"):
        checkpointed(*words)


def test_a_tool_need_not_be_on_the_path(tmp_path, monkeypatch):
    for folder in "bin", "work":
        (tmp_path / folder).mkdir()
    monkeypatch.chdir(tmp_path / "work")
    (tool := tmp_path / "bin" / "runs-main").write_text(
        f"#!/bin/sh\nexec {shlex.join(EXAMPLE[:2])}"
    )
    tool.chmod(0o755)
    with pytest.warns(UserWarning, match="cannot be resumed"):
        checkpointed(tool, "Main")


def test_a_program_in_a_folder_called_bin_is_no_tool(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (mine := Path("build/bin/mine")).parent.mkdir(parents=True)
    mine.write_text(f'#!/bin/sh\nexec {shlex.join(EXAMPLE[:2])} "$@"\n')
    mine.chmod(0o755)
    checkpointed(mine, "printed")
    assert "command names (mine)" in checkpointed(mine, "printed").resumed


def test_a_program_that_leads_a_group_of_its_own_is_ended_with_it(tmp_path):
    body = """os.setpgid(0, 0)
subprocess.Popen([sys.executable, '-c', 'import time; time.sleep(600)', __file__])
print(right, flush=True)"""
    with Program(script(tmp_path, body)) as program:
        program.classify(P31.path(""))
    wait_until(lambda: running(tmp_path) == [])


def test_a_path_in_the_current_folder_is_no_installed_program():
    assert repr(Program([Path("./mine"), Path("./data")])) == "Program('./mine data')"
