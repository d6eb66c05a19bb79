"""The standard streams, any of which may be closed."""

import errno
import io
import os
import sys
from typing import TextIO


class _ClosedInput(io.RawIOBase):
    def readable(self) -> bool:
        return True

    def readinto(self, buffer: object) -> int:
        raise OSError(errno.EBADF, "it is closed", "standard input")


def stand_in_for_closed_streams() -> None:
    """Each number is filled too, or the next file to be opened would get what is printed."""
    if sys.stdin is None:
        _move(os.open(os.devnull, os.O_RDONLY), 0)
        sys.stdin = io.TextIOWrapper(io.BufferedReader(_ClosedInput()))
    if sys.stdout is None:
        reading, writing = os.pipe()
        os.close(reading)
        sys.stdout = os.fdopen(_move(writing, 1), "w", closefd=False)
    if sys.stderr is None:
        null = _move(os.open(os.devnull, os.O_WRONLY), 2)
        sys.stderr = os.fdopen(null, "w", errors="backslashreplace", closefd=False)


def flush_for_good(stream: TextIO) -> None:
    try:
        stream.flush()
    except OSError:
        # Python would try the same flush again on its way out, and complain.
        _move(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _move(descriptor: int, target: int) -> int:
    if descriptor != target:
        os.dup2(descriptor, target)
        os.close(descriptor)
    os.set_inheritable(target, True)
    return target
