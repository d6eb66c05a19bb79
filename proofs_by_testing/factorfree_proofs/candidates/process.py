"""Another program's process, with which we exchange lines, and which ends with us."""

import os
import selectors
import signal
import subprocess
import sys
import time
import weakref
from contextlib import ExitStack, suppress
from typing import IO, cast

SECONDS_TO_REPLY = 30
SECONDS_TO_END = 1
MAX_REPLY_BYTES = 100_000_000
ERROR_BYTES_KEPT = 1_200
_CHUNK = 1 << 16

_GUARD = """
import os, sys
for group in [*map(int, sys.stdin.read().split()), 0]:
    try:
        os.killpg(group, 9)
    except OSError:
        pass
"""
"""Leads the program's process group, and kills it when our end of a pipe closes. That happens
even if we are killed. It is told the program's own group too, in case that leaves ours."""

_RUNNING = weakref.WeakSet["Process"]()


class Silent(Exception):
    """The program gave no reply, or too many. It had given `replies`, and then wrote `written`."""

    def __init__(self, problem: str, written: bytearray, replies: list[bytearray]) -> None:
        super().__init__(problem)
        self.written, self.replies = written, replies


class Process:
    def __init__(self, words: tuple[str, ...], folder: str | None) -> None:
        self.owner, self.errors = os.getpid(), b""
        """The process that started it, and the end of its standard error."""
        self._ended_itself = False
        with ExitStack() as stack:
            guard = subprocess.Popen(
                [sys.executable, "-I", "-S", "-c", _GUARD],
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                process_group=0,
            )
            stack.callback(_kill, guard, guard.pid)
            pipe = subprocess.PIPE
            self._program = program = subprocess.Popen(
                words, 0, stdin=pipe, stdout=pipe, stderr=pipe, cwd=folder, process_group=guard.pid
            )
            stack.callback(_kill, program, guard.pid, program.pid)
            os.write(cast(IO[bytes], guard.stdin).fileno(), b"%d" % program.pid)
            streams = cast(list[IO[bytes]], [program.stdin, program.stdout, program.stderr])
            self._input, self._output = streams[0], streams[1].fileno()
            self._ready = stack.enter_context(selectors.DefaultSelector())
            for stream in streams:
                os.set_blocking(stream.fileno(), False)
            for stream in streams[1:]:
                self._ready.register(stream, selectors.EVENT_READ)
            self.kill = weakref.finalize(self, _close_if_ours, stack.pop_all(), self.owner)
        _RUNNING.add(self)

    def replies_to(self, requests: list[bytes], patience: float = 1) -> list[bytearray]:
        """Blank lines do not count. `patience` is the share of the usual time that it waits."""
        unsent, written, replies = b"".join(requests), bytearray(), list[bytearray]()
        # A line too many would be taken for the reply to this request.
        is_open = self._read_into(written, 0)
        if written.strip():
            raise Silent("wrote more than one line for a question", written, [])
        deadline = time.monotonic() + SECONDS_TO_REPLY * patience
        while is_open and (left := deadline - time.monotonic()) > 0:
            unsent, seen = unsent and self._rest_after_writing(unsent), len(written)
            is_open = self._read_into(written, min(left, 0.005) if unsent else left)
            if written.find(b"\n", seen) >= 0:
                *lines, written = written.split(b"\n")
                if lines := [line for line in lines if line.strip()]:
                    replies += lines
                    deadline = time.monotonic() + SECONDS_TO_REPLY * patience
            if len(replies) == len(requests) and not written.strip():
                return replies
            if len(replies) >= len(requests):
                last = len(requests) - 1
                written = bytearray(b"\n").join([*replies[last:], written])
                raise Silent("wrote more than one line for a question", written, replies[:last])
            if len(written) > MAX_REPLY_BYTES:
                problem = f"wrote a line past the limit of {MAX_REPLY_BYTES:,} bytes"
                raise Silent(problem, written, replies)
        raise Silent(self._why_silent(written, is_late=is_open), written, replies)

    def _rest_after_writing(self, request: bytes) -> bytes:
        try:
            return request[os.write(self._input.fileno(), request) :]
        except BlockingIOError:
            return request
        except BrokenPipeError:
            return b""

    def _read_into(self, reply: bytearray, seconds: float) -> bool:
        """False if its output is closed."""
        is_open = True
        for key, _ in self._ready.select(seconds):
            if not (chunk := os.read(key.fd, _CHUNK)):
                self._ready.unregister(key.fd)
                is_open = is_open and key.fd != self._output
            elif key.fd == self._output:
                reply += chunk
            else:
                self.errors = (self.errors + chunk)[-ERROR_BYTES_KEPT:]
        return is_open

    def _why_silent(self, written: bytearray, *, is_late: bool) -> str:
        """It ends the program, and adds to `written` whatever that brings out."""
        is_begun, has_ended = bool(written.strip()), self._program.poll() is not None
        written += self.end()
        status = self._program.returncode
        if has_ended or (self._ended_itself and not is_late):
            return (
                f"was killed by signal {-status}" if status < 0 else f"exited with status {status}"
            )
        if not is_late:
            return "closed its output"
        silence = f"gave no reply in {SECONDS_TO_REPLY} seconds"
        if is_begun:
            return f"{silence}; it must end each reply with a newline, and flush"
        if written.strip():
            return f"{silence} with its input open; it must answer each line at once, and flush"
        return silence

    def end(self) -> bytearray:
        """Closes its input, and kills it unless it ends soon. Gives what it wrote meanwhile."""
        written, deadline = bytearray(), time.monotonic() + SECONDS_TO_END
        try:
            if self.kill.alive:
                self._input.close()
                while self._ready.get_map() and (left := deadline - time.monotonic()) > 0:
                    self._read_into(written if len(written) < _CHUNK else bytearray(), left)
                with suppress(subprocess.TimeoutExpired):
                    self._program.wait(max(deadline - time.monotonic(), 0))
                self._ended_itself = self._program.returncode is not None
        finally:
            self.kill()
        return written


def _kill(process: subprocess.Popen[bytes], *groups: int) -> None:
    with process:
        for group in groups:
            with suppress(OSError):
                os.killpg(group, signal.SIGKILL)
        process.kill()


def _close_if_ours(stack: ExitStack, owner: int) -> None:
    """A forked copy of this Python must leave the program to the one that started it."""
    if os.getpid() == owner:
        stack.close()


def kill_all() -> None:
    for process in list(_RUNNING):
        process.kill()
