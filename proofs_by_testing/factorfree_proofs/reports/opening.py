"""Opens what a user saved: a JSON report or a checkpoint."""

import sys
from contextlib import nullcontext
from pathlib import Path

from factorfree import InvalidInput
from factorfree_proofs.findings.report import Findings
from factorfree_proofs.running.checkpoint import SQLITE_MAGIC, report_of
from factorfree_proofs.stored.json_format import report_from_json

MAX_REPORT_BYTES = 100_000_000


def load_findings(file: Path) -> Findings:
    piped = str(file) == "-"
    name = "standard input" if piped else str(file)
    with nullcontext(sys.stdin.buffer) if piped else file.open("rb") as stream:
        data = stream.read(len(SQLITE_MAGIC))
        if data == SQLITE_MAGIC and not piped:
            return report_of(file)
        data += stream.read(MAX_REPORT_BYTES)
    if len(data) > MAX_REPORT_BYTES:
        raise InvalidInput(f"{name} is past the limit of {MAX_REPORT_BYTES:,} bytes")
    return report_from_json(data, name)
