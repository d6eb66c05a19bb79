"""An earlier release, taken from git history, to be timed beside the working tree."""

import os
import subprocess
import sys
from pathlib import Path

RELEASE = "a56be3a"
ROOT = Path(__file__).parent.parent
SOURCES = ("spec", "impl", "proofs_by_testing", "cli")


def then_and_now(folder: str) -> list[dict[str, str]]:
    """Unpack the release there. Give the environments that import it, and the working tree."""
    archive = subprocess.check_output(["git", "-C", ROOT, "archive", RELEASE, *SOURCES])
    subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
    return [environment(Path(folder)), environment(ROOT)]


def environment(top: Path) -> dict[str, str]:
    folders = [str(top / source) for source in SOURCES]
    subprocess.run([sys.executable, "-m", "compileall", "-q", *folders], check=True)
    return os.environ | {"PYTHONPATH": os.pathsep.join(folders), "TERM": "xterm"}
