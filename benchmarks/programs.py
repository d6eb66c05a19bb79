"""An exhaustive run on a program that answers at once, beside the same rule in Python."""

import subprocess
from collections.abc import Iterable
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from factorfree import Child, MarkedPath, Pattern, Repaired, Rule, repaired
from factorfree_proofs import Program, verify
from timing import duration, heading, row, side_by_side

EXAMPLE = Path(__file__).parent.parent / "examples/program.c"


class OnlyChildren(Rule):
    """All that the program gives."""

    def children(self, path: MarkedPath) -> Iterable[Child]:
        return repaired.children(path)


class Subclass(Repaired):
    """Its methods are asked for its class, a and z, which spares a search its last children."""


def run(rule: Rule, pattern: Pattern, ones: int, against: str | None) -> int:
    report = verify(rule, pattern=pattern, max_ones=ones, methods=["exhaustive"], against=against)
    return report.status


if __name__ == "__main__":
    heading("Run", "Program", "Against `children` in Python", "Against a plain subclass")
    with TemporaryDirectory() as folder:
        subprocess.run(["cc", "-O2", "-o", f"{folder}/program", EXAMPLE], check=True)
        rules = Program([f"{folder}/program"]), OnlyChildren(), Subclass()
        for pattern, ones, against in (
            (Pattern(3, 1), 7, None),
            (Pattern(5, 2), 8, None),
            (Pattern(3, 1), 7, "repaired"),
        ):
            contenders = (partial(run, rule, pattern, ones, against) for rule in rules)
            program, *others = side_by_side(*contenders, rounds=3, must_agree=True)
            name = f"{pattern} to {ones} ones" + f", `--against {against}`" * bool(against)
            row(name, duration(program), *(f"{program / other:.2f}" for other in others))
