"""Tries a scheduler's address before Dask does, which hangs on a port that is not its own."""

import socket
import time
from urllib.parse import urlsplit

from factorfree import InvalidInput, Undecided
from factorfree.arguments import describe

_SCHEMES = ("tcp", "tls", "ucx", "ucxx", "ws", "wss", "inproc")
_LONGEST_GREETING = 1 << 20
_ADVICE = "the scheduler prints its address as it starts, such as tcp://127.0.0.1:8786"


def require_scheduler_at(address: str, seconds: float) -> None:
    shown = describe(address)
    scheme, _, place = address.rpartition("://")
    if scheme and scheme not in _SCHEMES:
        kind = "a web address, perhaps the dashboard's" if "http" in scheme else "not for Dask"
        raise InvalidInput(f"{shown} is {kind}; {_ADVICE}")
    if scheme not in ("", "tcp"):
        return
    try:
        parts = urlsplit(f"//{place}")
        host, port = parts.hostname, parts.port
        if not host or not port or parts.path or not host.encode("idna"):
            raise ValueError("it needs a host and a port, and no more")
    except ValueError as error:
        raise InvalidInput(f"{shown} is not a scheduler address: {error}; {_ADVICE}") from None
    with _connection(host, port, seconds, shown) as connection:
        try:
            # Dask speaks first, and begins with the length of what it says.
            greeting = connection.recv(8)
        except OSError:
            greeting = b""
    if not 0 < int.from_bytes(greeting, "little") < _LONGEST_GREETING:
        raise Undecided(
            f"{shown} is open, but no Dask scheduler answered there; it may be the dashboard's "
            f"port; {_ADVICE}"
        )


def _connection(host: str, port: int, seconds: float, shown: str) -> socket.socket:
    """A scheduler that was started a moment ago may not be listening yet."""
    deadline = time.monotonic() + seconds
    while True:
        try:
            return socket.create_connection((host, port), seconds)
        except OSError as error:
            if time.monotonic() > deadline:
                cause = error.strerror or error
                raise Undecided(f"no Dask scheduler answered at {shown}: {cause}") from None
        time.sleep(0.2)
