"""The standard streams, any of which may be closed."""

import codecs
import errno
import io
import os
import re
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


def spell_what_cannot_be_encoded() -> None:
    codecs.register_error("factorfree", _spelt)
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="factorfree")


def _spelt(error: UnicodeError) -> tuple[str | bytes, int]:
    """The empty path is written ε, or else as the two quotes that a command takes for it."""
    if isinstance(error, UnicodeEncodeError):
        around = error.object[max(error.start - 1, 0) : error.end + 1]
        if re.fullmatch(r"\W?ε\W?", around):
            return '""', error.end
    return codecs.backslashreplace_errors(error)


def switch_output_to_utf8() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors=sys.stdout.errors)


def is_closed_pipe(error: OSError) -> bool:
    """Windows gives EINVAL, which has other causes too, so the output is tried once more."""
    if error.errno == errno.EINVAL and error.filename is None:
        try:
            print(flush=True)
        except OSError:
            return True
    return isinstance(error, BrokenPipeError)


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
