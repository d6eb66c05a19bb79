"""Questions to another program, and its replies, as lines of JSON.

To wake a process takes longer than most replies do. So where the next questions are known, and the
program has shown that it copes, they are written several at a time.
"""

import json
import os
import shlex
import threading
from collections.abc import Callable
from contextlib import suppress
from itertools import islice
from typing import TypeVar
from uuid import UUID
from weakref import WeakValueDictionary

from factorfree import InvalidInput, Kind, MarkedPath, Undecided
from factorfree.arguments import abridge, describe
from factorfree.construction.errors import NoAnswer
from factorfree.construction.landmarks import classify
from factorfree.diagnosis.pieces import NotGiven
from factorfree_proofs.candidates.process import Process, Silent

MAX_QUOTED = 300
"""The bytes of a request or a reply that a message shows."""
MAX_BYTES_AT_ONCE = 4_096
"""A pipe delivers so many in one piece."""
MIN_EXPECTED = 100
PATIENCE_ON_TRIAL = 0.05

_Answer = TypeVar("_Answer")


class CannotStart(NoAnswer, InvalidInput):
    pass


class ProgramFailed(NoAnswer, Undecided):
    pass


class Line:
    """The way to a program. All the copies of it that one worker gets share a process."""

    def __init__(self, key: UUID, words: tuple[str, ...], folder: str) -> None:
        self.key, self.words, self.folder = key, words, folder
        self._lock = threading.Lock()
        self._process: Process | None = None
        self._reset()

    def __reduce__(self) -> tuple[object, ...]:
        return line_to, (self.key, self.words, self.folder)

    def _reset(self) -> None:
        self._failure = ""
        """Kept until it is closed, so that nothing waits twice for a program that hangs."""
        self._takes_several: bool | None = None
        self._expected: list[MarkedPath] = []
        self._places: dict[str, int] = {}
        self._early: dict[str, dict[int, list[bytearray]]] = {}
        """The replies that came before they were wanted, by question and by expected path."""

    def expect(self, paths: list[MarkedPath]) -> None:
        """These are likely to be asked about next, in this order. They have one pattern."""
        if len(paths) >= MIN_EXPECTED:
            with self._lock:
                self._expected, self._early = paths, {}
                self._places = {path.steps: place for place, path in enumerate(paths)}

    def ask(self, question: str, path: MarkedPath, read: Callable[[object], _Answer]) -> _Answer:
        """`read` raises a ValueError that says what is wrong with the answer."""
        with self._lock:
            reply = self._reply(question, path)
            try:
                if (answer := _parsed(reply)) is not None or question == "children":
                    return read(answer)
            except ValueError as error:
                raise self._failed(f"answered {error}", _request(question, path), reply) from None
        raise NotGiven(f"the program answers null when it is asked for {question}")

    def _reply(self, question: str, path: MarkedPath) -> bytearray:
        if self._failure:
            raise ProgramFailed(self._failure)
        place, expected = self._places.get(path.steps), self._expected
        is_expected = place is not None and (expected[place] is path or expected[place] == path)
        if place is None or not is_expected or question == "z" or self._takes_several is False:
            return self._exchange([_request(question, path)])[0]
        if early := self._early.get(question, {}).get(place):
            return early.pop()
        requests, room = {place: _request(question, path)}, MAX_BYTES_AT_ONCE
        if self._takes_several is None:
            reply = self._exchange([requests[place]])[0]
            self._takes_several = self._copes_with_two(requests[place])
            return reply
        room -= len(requests[place])
        for later, other in enumerate(islice(expected, place + 1, None), place + 1):
            if question != "a" or classify(other) is Kind.DELTA:
                if (room := room - len(request := _request(question, other))) < 0:
                    break
                requests[later] = request
        kept = {n: replies for n, replies in self._early.get(question, {}).items() if n > place}
        for later, reply in zip(requests, self._exchange([*requests.values()]), strict=True):
            kept.setdefault(later, []).append(reply)
        self._early[question] = kept
        return kept[place].pop()

    def _copes_with_two(self, request: bytes) -> bool:
        """Some programs take whatever they read at once for one line. Such a one starts again."""
        process, self._process = self._running(), None
        with suppress(Silent):
            process.replies_to([request, request], PATIENCE_ON_TRIAL)
            self._process = process
        if self._process is None:
            process.kill()
        return self._process is not None

    def _exchange(self, requests: list[bytes]) -> list[bytearray]:
        process = self._running()
        try:
            return process.replies_to(requests)
        except Silent as error:
            # After a stray line, each reply seems to be that to the next request.
            for request, reply in zip(requests, error.replies, strict=False):
                try:
                    _parsed(reply)
                except ValueError as problem:
                    raise self._failed(f"answered {problem}", request, reply) from None
            request = requests[len(error.replies)]
            raise self._failed(str(error), request, error.written) from None
        except BaseException:
            # The reply that is owed would be taken for that to the next request.
            self._process = None
            process.kill()
            raise

    def _running(self) -> Process:
        if self._process is None or self._process.owner != os.getpid():
            if os.name != "posix":
                raise CannotStart("a rule can be another program only on Linux or macOS")
            # A cluster's worker may not have the caller's folder.
            name, folder = self.words[0], self.folder if os.path.isdir(self.folder) else None
            try:
                self._process = Process(self.words, folder)
            except OSError as error:
                is_here = os.sep not in name and os.path.isfile(os.path.join(self.folder, name))
                advice = f"; for the file here, write ./{name}, or name its interpreter first"
                raise CannotStart(
                    f"cannot start the program {describe(name)}: {error.strerror}{advice * is_here}"
                ) from None
        return self._process

    def _failed(self, problem: str, request: bytes, reply: bytearray) -> ProgramFailed:
        errors = b""
        if self._process:
            self._process.end()
            errors = self._process.errors
        self._failure = (
            f"the program `{abridge(shlex.join(self.words), MAX_QUOTED)}` {problem}. "
            f"The request was {_quoted(request)}, and the reply was {_quoted(reply)}. "
            f"The end of its standard error was {_quoted(errors, len(errors))}."
        )
        return ProgramFailed(self._failure)

    def close(self) -> None:
        with self._lock:
            process, self._process = self._process, None
            self._reset()
            if process and process.owner == os.getpid():
                process.end()


_LINES = WeakValueDictionary[UUID, Line]()


def line_to(key: UUID, words: tuple[str, ...], folder: str) -> Line:
    return _LINES.setdefault(key, Line(key, words, folder))


def _request(question: str, path: MarkedPath) -> bytes:
    j, i = path.pattern.j, path.pattern.i
    return f'{{"ask": "{question}", "j": {j}, "i": {i}, "path": "{path}"}}\n'.encode()


def _quoted(data: bytes | bytearray, most: int = MAX_QUOTED) -> str:
    """On one line, with nothing that a terminal would obey."""
    text = data[:most].decode(errors="replace").strip().replace("\n", "\\n")
    shown = "".join(letter if letter.isprintable() else "?" for letter in text)
    return f"`{shown}{'...' * (len(data) > most)}`" if shown else "empty"


def _parsed(reply: bytearray) -> object:
    try:
        return None if reply == b"null" else json.loads(reply.decode().lstrip("\ufeff"))
    except (ValueError, RecursionError):
        raise ValueError("with a line that is not JSON") from None
