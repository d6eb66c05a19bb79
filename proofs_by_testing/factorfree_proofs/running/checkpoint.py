"""Finished jobs, kept in SQLite. Each is one row, written in one transaction."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from uuid import uuid4

from factorfree import InvalidInput, Undecided
from factorfree_proofs.findings.conclusion import conclude
from factorfree_proofs.findings.report import Findings
from factorfree_proofs.findings.results import Setup
from factorfree_proofs.findings.tally import Tally
from factorfree_proofs.loaded.sources import Source
from factorfree_proofs.running.answers import Answers
from factorfree_proofs.running.audit import Account
from factorfree_proofs.stored.damage import require_sound_tally
from factorfree_proofs.stored.first_format import FirstTally
from factorfree_proofs.stored.json_format import from_json, to_json

CHECKPOINT_VERSION = 3
APPLICATION_ID = b"FFck"
SECONDS_TO_WAIT = 60
"""For another program to let go of the file."""
SQLITE_MAGIC = b"SQLite format 3\0"
_TABLES = (
    "run (code TEXT, options TEXT, setup TEXT, jobs INT)",
    "jobs (key TEXT PRIMARY KEY, tally TEXT NOT NULL, answers TEXT NOT NULL)",
    "sources (name TEXT, version TEXT, file TEXT, patch TEXT, UNIQUE (name, version, patch))",
)


class Checkpoint:
    def __init__(self, file: Path, database: sqlite3.Connection) -> None:
        self._file = file
        self._database = database

    def finished(self) -> Iterator[tuple[str, Tally]]:
        origin = str(self._file)
        (version,) = self._database.execute("PRAGMA user_version").fetchone()
        setup = from_json(_run_row(self._file, self._database)[2], Setup, origin)
        require_sound_tally(setup, Tally(), origin)
        for key, text in self._database.execute("SELECT key, tally FROM jobs").fetchall():
            if version == 1:
                tally = from_json(text, FirstTally, origin).migrated(setup)
            else:
                tally = from_json(text, Tally, origin)
            require_sound_tally(setup, tally, origin)
            yield key, tally

    def facts(self) -> dict[str, str]:
        """The options and the rule, as they were when the first run began."""
        return from_json(_run_row(self._file, self._database)[1], dict[str, str], str(self._file))

    def sources(self) -> list[tuple[str, Source]]:
        rows = self._database.execute("SELECT name, version, file, patch FROM sources")
        return [(str(name), Source(*map(str, source))) for name, *source in rows]

    def answers(self) -> Iterator[Answers]:
        for (text,) in self._database.execute("SELECT answers FROM jobs").fetchall():
            yield from_json(text, dict[str, str], str(self._file))

    def save(self, key: str, tally: Tally, account: Account) -> None:
        sources = [(name, *source) for name, source in account.sources.items()]
        try:
            with self._database:
                row = key, to_json(tally), to_json(account.answers)
                self._database.execute("INSERT OR IGNORE INTO jobs VALUES (?, ?, ?)", row)
                self._database.executemany(
                    "INSERT OR IGNORE INTO sources VALUES (?, ?, ?, ?)", sources
                )
        except sqlite3.Error as error:
            raise Undecided(f"cannot write to the checkpoint {self._file}: {error}") from None


@contextmanager
def opened_for(
    file: Path, code: str, facts: dict[str, str], setup: Setup, jobs: int
) -> Iterator[Checkpoint]:
    """Open the file if these very versions wrote it, or create it if there is none."""
    if not file.exists():
        _create(file, (code, to_json(facts), to_json(setup), jobs))
    with _open(file) as database:
        if (stored_code := _run_row(file, database)[0]) != code:
            raise InvalidInput(
                f"the checkpoint {file} is from factorfree {stored_code}, and this is {code}; "
                "`factorfree report` still reads it"
            )
        yield Checkpoint(file, database)


def report_of(file: Path) -> Findings:
    """What a checkpoint holds so far, whichever code wrote it."""
    with _open(file) as database:
        _, _, setup, unfinished = _run_row(file, database)
        total = Tally()
        for _, tally in Checkpoint(file, database).finished():
            total.absorb(tally)
            unfinished -= 1
    return conclude(from_json(setup, Setup, str(file)), total, unfinished)


def _run_row(file: Path, database: sqlite3.Connection) -> tuple[str, str, str, int]:
    row = database.execute("SELECT code, options, setup, jobs FROM run").fetchone()
    if row is None or not isinstance(row[3], int):
        raise InvalidInput(f"the checkpoint {file} is damaged: it describes no run")
    return row[0], row[1], row[2], row[3]


def _create(file: Path, run: tuple[str, str, str, int]) -> None:
    """Build it aside and link it in, so that neither a kill nor a rival can spoil a checkpoint."""
    # Where the name is a link, the checkpoint belongs at its target.
    target = Path(os.path.realpath(file))
    draft = target.with_name(f".{target.name}.{uuid4().hex}.tmp")
    try:
        with closing(sqlite3.connect(draft)) as database, database:
            database.execute(f"PRAGMA application_id = {int.from_bytes(APPLICATION_ID)}")
            database.execute(f"PRAGMA user_version = {CHECKPOINT_VERSION}")
            for table in _TABLES:
                database.execute(f"CREATE TABLE {table}")
            database.execute("INSERT INTO run VALUES (?, ?, ?, ?)", run)
        try:
            os.link(draft, target)
        except OSError:
            # Either another run was first, or this file system has no hard links.
            if not os.path.lexists(target):
                draft.replace(target)
    except (OSError, sqlite3.Error) as error:
        raise InvalidInput(f"cannot create the checkpoint {file}: {error}") from None
    finally:
        if draft.exists():
            draft.unlink()


@contextmanager
def _open(file: Path) -> Iterator[sqlite3.Connection]:
    """Read the header directly first: SQLite may write to a database merely on opening it."""
    header = b""
    if file.is_file():
        with file.open("rb") as stream:
            header = stream.read(100)
    if not header.startswith(SQLITE_MAGIC) or header[68:72] != APPLICATION_ID:
        raise InvalidInput(f"{file} exists and is not a factorfree checkpoint")
    if (version := int.from_bytes(header[60:64])) not in range(1, CHECKPOINT_VERSION + 1):
        raise InvalidInput(f"the checkpoint {file} has format {version}; upgrade factorfree")
    try:
        # SQLite gives names such as :memory: a meaning, but not once they are absolute.
        with closing(sqlite3.connect(file.absolute(), timeout=SECONDS_TO_WAIT)) as database:
            yield database
    except sqlite3.Error as error:
        raise InvalidInput(f"cannot read the checkpoint {file}: {error}") from None
