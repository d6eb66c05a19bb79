"""What each trick that is there only for speed gains. One that gains under a tenth must go.

Each is taken out of a copy of the source, and the copy and the original take turns.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median
from typing import NamedTuple

from timing import heading, row

ROOT = Path(__file__).parent.parent
SOURCES = ("spec", "impl", "proofs_by_testing")
ROUNDS = 7
TIMED = """
import time
from factorfree import *
from factorfree_proofs import verify
from factorfree_proofs.claims.catalogue import CLAIMS
start = time.process_time()
{}
print(time.process_time() - start)
"""
WORK = {
    "rule": "SuccessionRule(2, lambda k: [Span(2, k + 1)]).counts(1000)",
    "shapes": "verify('repaired', pattern=Pattern(7, 5), methods='shapes')",
    "verify": "verify(pattern=Pattern(5, 2), max_ones=7, methods='exhaustive', claims=CLAIMS)",
}


class Shortcut(NamedTuple):
    name: str
    work: str
    file: str
    edits: dict[str, str]
    """What to replace to take the shortcut out."""


PIECES = "proofs_by_testing/factorfree_proofs/claims/pieces.py"
JOB = "proofs_by_testing/factorfree_proofs/running/job.py"
COUNTING = "impl/factorfree/succession/counting.py"
SHORTCUTS = [
    Shortcut("the spec's reading of rho is kept", "verify", PIECES, {"maxsize=4096": "maxsize=0"}),
    Shortcut("a label's sons are kept", "verify", PIECES, {"maxsize=128": "maxsize=0"}),
    Shortcut("the garbage collector waits", "shapes", JOB, {"= 1_000_000": "= 700"}),
    Shortcut("a label's production is kept", "rule", COUNTING, {"= 1 << 16": "= 0"}),
]


def seconds(root: Path, work: str) -> float:
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(str(root / s) for s in SOURCES)}
    command = [sys.executable, "-c", TIMED.format(WORK[work])]
    return float(subprocess.check_output(command, env=environment))


def slowdown_without(shortcut: Shortcut) -> float:
    with tempfile.TemporaryDirectory() as folder:
        for source in SOURCES:
            shutil.copytree(ROOT / source, Path(folder, source))
        file = Path(folder, shortcut.file)
        for fast, plain in shortcut.edits.items():
            if fast not in (text := file.read_text()):
                raise RuntimeError(f"{shortcut.file} no longer has {fast!r}")
            file.write_text(text.replace(fast, plain))
        turns = [[seconds(r, shortcut.work) for r in (ROOT, Path(folder))] for _ in range(ROUNDS)]
    return median(without / original for original, without in turns)


if __name__ == "__main__":
    heading("Shortcut", "Work", "Time without it")
    for shortcut in SHORTCUTS:
        row(shortcut.name, f"`{shortcut.work}`", f"{slowdown_without(shortcut):.2f}x")
