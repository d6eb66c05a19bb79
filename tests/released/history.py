"""Asks the same questions of each release, taken from git history, and of today's code.

Run as a script, this file is the process that answers for one of them.
"""

import contextlib
import importlib
import inspect
import io
import os
import pickle
import subprocess
import sys
import tarfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

TESTS = Path(__file__).parent.parent
RELEASES = ("747093e", "6973eb8", "a56be3a")
TODAY = "today"
SOURCE_ROOTS = ("spec", "impl", "proofs_by_testing", "cli")


def side_by_side(ask, questions):
    """For each question, a dict from each release, and TODAY, to what `ask(question)` gave.

    `ask` is a function at the top of a module under tests/, which each release must be able to
    import. Its answers are plain data.
    """
    questions = list(questions)
    module = ".".join(Path(inspect.getfile(ask)).relative_to(TESTS).with_suffix("").parts)
    request = pickle.dumps((module, ask.__name__, questions))
    with TemporaryDirectory() as scratch, ThreadPoolExecutor() as threads:
        tops = {release: _checked_out(release, Path(scratch, release)) for release in RELEASES}
        tops[TODAY] = TESTS.parent
        columns = threads.map(lambda top: _answers(top, request), tops.values())
        return [dict(zip(tops, row, strict=True)) for row in zip(*columns, strict=True)]


def _checked_out(release, folder):
    import pytest

    try:
        archive = subprocess.run(
            ["git", "-C", TESTS.parent, "archive", release, *SOURCE_ROOTS],
            capture_output=True,
            check=True,
        )
    except (OSError, subprocess.CalledProcessError):
        pytest.skip(f"inconclusive: this copy of the project has no git history with {release}")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        for member in files:
            if member.isfile():
                (file := folder / member.name).parent.mkdir(parents=True, exist_ok=True)
                file.write_bytes(files.extractfile(member).read())
    return folder


def _answers(top, request):
    folders = [*(str(top / root) for root in SOURCE_ROOTS), str(TESTS)]
    with TemporaryDirectory() as scratch:
        subprocess.run(
            [sys.executable, "-m", "released.history", top],
            input=request,
            cwd=scratch,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(folders)},
            check=True,
        )
        return pickle.loads(Path(scratch, "answers.pickle").read_bytes())


def command(arguments, stdin=b""):
    """For use in `ask`: the status, output and errors of a command, run in this process."""
    from factorfree_cli.main import run

    out, err = io.StringIO(), io.StringIO()
    sys.stdin = io.TextIOWrapper(io.BytesIO(stdin))
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        status = run(list(map(str, arguments)))
    return status, out.getvalue(), err.getvalue()


class Excuse(NamedTuple):
    """Why a release's answer was wrong, and a test of whether that is so of a given answer."""

    reason: str
    applies: object
    """A function of the question, the release's answer and today's."""


def broken_promises(ask, questions, *, is_answer, excuses=()):
    """Where a release gave an answer, today's differs, and no excuse applies.

    A release that answers nothing, or an excuse that is never needed, fails the test too.
    """
    questions = list(questions)
    broken, used, answered = [], set(), set()
    for question, answers in zip(questions, side_by_side(ask, questions), strict=True):
        today = answers.pop(TODAY)
        for release, old in answers.items():
            if is_answer(old):
                answered.add(release)
                if old != today:
                    reasons = {e.reason for e in excuses if e.applies(question, old, today)}
                    used |= reasons
                    if not reasons:
                        broken.append(f"{question!r}: {release} gave {old!r}, today {today!r}")
    silent = [f"{release} answered no question" for release in RELEASES if release not in answered]
    needless = [f"never needed: {e.reason}" for e in excuses if e.reason not in used]
    return broken + silent + needless


def _answer_for(top):
    module, name, questions = pickle.load(sys.stdin.buffer)
    ask = getattr(importlib.import_module(module), name)
    answers = [ask(question) for question in questions]
    for name, loaded in list(sys.modules.items()):
        if name.startswith("factorfree"):
            assert Path(loaded.__file__).is_relative_to(top), f"{name} is not from {top}"
    Path("answers.pickle").write_bytes(pickle.dumps(answers))


if __name__ == "__main__":
    _answer_for(Path(sys.argv[1]))
