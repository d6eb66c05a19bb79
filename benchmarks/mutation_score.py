"""Runs mutmut on the construction, and prints the score and each survivor's change.

mutmut expects packages at the top of a project, so it works on a flattened copy.

The survivors, and why each is harmless:

- `climbs` (2): only the checker's tests call it.
- The reprs of `Derivation`, `Rule` and `level` (8): they change only what a value prints as.
- `Derivation` (6): borrowing any number of steps from an empty string, or none from another,
  borrows nothing.
- `Repaired._falls_before_cut` (3): two blank arguments that the printed rule's method does not
  read. One also offers e = 0, which gives no child, and e = 1, which is already in the set.
- `peaks` (2): one asks for h > 1 instead of h > 0. A peak at 1 would fall to the axis, which rho
  never does. The other starts `previous` as another text that is not a step.
"""

import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).parent.parent
CONSTRUCTION = ("landmarks", "cases", "actions", "inverse", "rules", "tree")
TESTS = ("conftest.py", "support.py", "impl/construction/test_construction.py")


def lay_out(folder: Path) -> None:
    shutil.copytree(ROOT / "impl" / "factorfree", folder / "factorfree")
    (folder / "tests").mkdir()
    for name in TESTS:
        shutil.copy(ROOT / "tests" / name, folder / "tests")
    mutated = ["factorfree/steps.py", *(f"factorfree/construction/{m}.py" for m in CONSTRUCTION)]
    (folder / "pyproject.toml").write_text(
        f'[tool.mutmut]\nsource_paths = ["factorfree"]\nonly_mutate = {mutated}\n'
        "timeout_multiplier = 3.0\ntimeout_constant = 5.0\n"
        '[tool.pytest.ini_options]\npythonpath = ["tests"]\n'
    )


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:

        def mutmut(*arguments: str) -> str:
            command = [str(Path(sys.executable).with_name("mutmut")), *arguments]
            return subprocess.check_output(command, cwd=folder, text=True)

        lay_out(Path(folder))
        mutmut("run")
        lines = mutmut("results", "--all=true").strip().splitlines()
        outcomes = dict(line.strip().split(": ") for line in lines)
        for name, outcome in outcomes.items():
            if outcome != "killed":
                changed = [
                    line for line in mutmut("show", name).splitlines() if line[:2] in ("- ", "+ ")
                ]
                print(f"{name}: {outcome}", *changed, sep="\n")
        print(f"{len(outcomes)} mutants: {dict(Counter(outcomes.values()))}")


if __name__ == "__main__":
    main()
