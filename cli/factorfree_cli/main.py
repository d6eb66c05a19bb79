"""The entry point. Every way of stopping becomes a status and at most one line."""

import sys
import warnings
from collections.abc import Sequence
from contextlib import suppress
from typing import NoReturn

from factorfree_cli.streams import (
    flush_for_good,
    is_closed_pipe,
    spell_what_cannot_be_encoded,
    stand_in_for_closed_streams,
)

DIFFERS, BAD_INPUT, UNFINISHED, INTERRUPTED, PIPE_CLOSED = 1, 2, 3, 130, 141


def main() -> NoReturn:
    stand_in_for_closed_streams()
    spell_what_cannot_be_encoded()
    warnings.formatwarning = lambda message, *_, **__: f"factorfree: {message}\n"
    try:
        status = run(sys.argv[1:])
    except KeyboardInterrupt:
        status = _complain("interrupted", INTERRUPTED)
    except BaseException as error:
        # Python's own status for this is 1, which here means "refuted".
        status = _complain(f"stopped by {type(error).__name__}: {str(error)[:500]}", UNFINISHED)
    flush_for_good(sys.stdout)
    flush_for_good(sys.stderr)
    sys.exit(status)


def run(arguments: Sequence[str]) -> int:
    # Imported here so that Ctrl-C during start-up is handled like any other.
    from factorfree import InvalidInput, NeverProduced, RuleError, Undecided
    from factorfree.system.libraries import require_library

    try:
        require_library("the command", "click")
    except InvalidInput as error:
        return _complain(str(error), BAD_INPUT)
    import click

    from factorfree_cli.commands import factorfree

    try:
        with factorfree.make_context("factorfree", list(arguments) or ["--help"]) as context:
            status = factorfree.invoke(context)
        sys.stdout.flush()
    except click.exceptions.Exit as stop:
        return stop.exit_code
    except click.ClickException as error:
        return _complain(error.format_message(), BAD_INPUT)
    except (InvalidInput, RuleError) as error:
        return _complain(str(error), BAD_INPUT)
    except NeverProduced as error:
        return _complain(str(error), DIFFERS)
    except Undecided as error:
        return _complain(str(error), UNFINISHED)
    except MemoryError:
        return _complain("out of memory", UNFINISHED)
    except OSError as error:
        if is_closed_pipe(error):
            return PIPE_CLOSED
        cause = error.strerror or str(error)
        if error.filename is None:
            return _complain(cause, UNFINISHED)
        return _complain(f"{error.filename}: {cause}", BAD_INPUT)
    return int(status or 0)


def _complain(message: str, status: int) -> int:
    with suppress(OSError):
        print("factorfree:", " ".join(message.split()), file=sys.stderr)
    return status
