"""What each trick that is there only for speed gains. One that gains under a tenth must go.

Each is taken out of a copy of the source. The copy and the original then share one core, so that a
slow spell of the machine falls on both.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from statistics import median
from typing import NamedTuple

from timing import heading, row

ROOT = Path(__file__).parent.parent
SOURCES = ("spec", "impl", "proofs_by_testing")
ROUNDS = 3
TIMED = """
import time
from factorfree import *
from factorfree_proofs import verify
from factorfree_proofs.claims.catalogue import CLAIMS
whole_levels = dict(pattern=Pattern(3, 1), max_ones=7, methods="exhaustive")
start = time.process_time()
{}
print(time.process_time() - start)
"""
WORK = {
    "a succession rule": "SuccessionRule(2, lambda k: [Span(2, k + 1)]).counts(1000)",
    "shapes": "verify('repaired', pattern=Pattern(7, 5), methods='shapes')",
    "all claims": "verify(**whole_levels, claims=CLAIMS)",
    "three claims on them": "verify(**whole_levels, claims=['survivors', 'copies', 'lost-paths'])",
    "two claims on children": "verify(**whole_levels, claims=['well-formed', 'keeps-printed'])",
}


class Shortcut(NamedTuple):
    name: str
    work: str
    file: str
    edits: dict[str, str]
    """What to replace to take the shortcut out."""


PIECES = "proofs_by_testing/factorfree_proofs/claims/pieces.py"
THEOREM = "proofs_by_testing/factorfree_proofs/claims/construction.py"
JOB = "proofs_by_testing/factorfree_proofs/running/job.py"
COUNTING = "impl/factorfree/succession/counting.py"
UNCACHED = {"lru_cache(maxsize=": "lru_cache(maxsize=0 * "}
SHORTCUTS = [
    Shortcut("what is due of a path, a rho or a label is kept", "all claims", PIECES, UNCACHED),
    Shortcut(
        "a word's markings and a path's loss are kept", "three claims on them", THEOREM, UNCACHED
    ),
    Shortcut(
        "the printed rule's children are made once",
        "two claims on children",
        PIECES,
        {"if tree.beside and": "if False and"},
    ),
    Shortcut("the garbage collector waits", "shapes", JOB, {"= 1_000_000": "= 700"}),
    Shortcut("a label's production is kept", "a succession rule", COUNTING, {"= 1 << 16": "= 0"}),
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
        timed = partial(seconds, work=shortcut.work)
        with ThreadPoolExecutor() as threads:
            turns = [list(threads.map(timed, (ROOT, Path(folder)))) for _ in range(ROUNDS)]
    return median(without / original for original, without in turns)


if __name__ == "__main__":
    if sys.platform == "linux":
        os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
    heading("Shortcut", "Work", "Time without it")
    for shortcut in SHORTCUTS:
        row(shortcut.name, shortcut.work, f"{slowdown_without(shortcut):.2f}x")
