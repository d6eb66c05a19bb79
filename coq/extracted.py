"""Puts questions to the extracted model, and draws the long paths on which to ask them."""

import subprocess
from collections.abc import Iterable, Sequence
from pathlib import Path
from random import Random
from typing import NamedTuple

from factorfree import MarkedPath, Pattern
from factorfree.arguments import abridge
from factorfree.steps import FALL, MARK, RISE, gains
from factorfree_proofs.claims.model import LOST
from factorfree_proofs.walks import some_path

COQ = Path(__file__).parent
PROGRAM = COQ / "extraction" / "answers"
LONGEST_CLUSTER = 8


class Said(NamedTuple):
    """What the model says of one path, as extraction/answers.ml prints it."""

    kind: str
    case: str
    a: str
    points: str
    printed: str
    repaired: str
    parent: str
    lost: str
    sign: str
    printed_label: str
    printed_sons: str
    repaired_label: str
    repaired_sons: str

    def about(self, rule: str) -> dict[str, str]:
        """In the form of `factorfree_proofs.claims.model.answers`."""
        return {
            "class": self.kind,
            "case": self.case,
            "a": self.a,
            "z": self.points.rpartition(" ")[2],
            "parent": LOST if self.lost and rule == "printed" else self.parent,
            "children": self.printed if rule == "printed" else self.repaired,
        }


def ask(questions: Sequence[str], program: Path = PROGRAM) -> list[list[str]]:
    text = "".join(f"{question}\n" for question in questions)
    lines = subprocess.check_output([program], input=text, text=True).splitlines()
    return [line.split("\t") for _, line in zip(questions, lines, strict=True)]


def unequal(where: str, pairs: dict[str, tuple[str, str]]) -> list[str]:
    """A line for each question to which the model's answer and the Python's differ."""
    return [
        f"{where}, {question}: the model has {abridge(model, 200)!r}, "
        f"and the Python {abridge(python, 200)!r}"
        for question, (model, python) in pairs.items()
        if model != python
    ]


def about_paths(pattern: Pattern, paths: Iterable[str], program: Path = PROGRAM) -> list[Said]:
    questions = [f"path {pattern.j} {pattern.i} {steps}" for steps in paths]
    return [Said(*fields) for fields in ask(questions, program)]


def about_nodes(
    factors: tuple[str, ...], asked: Sequence[tuple[str, int]], program: Path = PROGRAM
) -> list[dict[str, str]]:
    """Each node's parent, and its children up to the level beside it, in the uniform tree."""
    tree = f"node {LONGEST_CLUSTER} {','.join(factors)}"
    said = ask([f"{tree} {node}" for node, _ in asked], program)
    return [
        {
            "children": " ".join(c for c in children.split() if c.count("1") <= reach),
            "parent": above,
        }
        for (_, reach), (children, above) in zip(asked, said, strict=True)
    ]


def long_paths(pattern: Pattern, count: int, steps: int) -> list[str]:
    """Half are aimed at the cases of a, and half are blind walks with many marks."""
    random, paths = Random(f"{pattern} {steps}"), dict[str, None]()
    while len(paths) < count:
        if len(paths) % 2:
            path = some_path(lambda n: int(random.random() * n), pattern, steps, delta=False)
        else:
            path = _many_marks(pattern, steps, random)
        paths[path.steps] = None
    return list(paths)


def _many_marks(pattern: Pattern, length: int, random: Random) -> MarkedPath:
    """Drawn back towards a height near the axis, so that it has both dips and arches."""
    steps, height, gain = "", 0, gains(pattern.d)
    centre = int(random.random() * 12) - 4
    while len(steps) < length:
        falling = 1 - 1 / (pattern.d + 2) if height > centre else 0.3
        step = FALL if random.random() < falling else MARK if random.random() < 0.6 else RISE
        steps, height = steps + step, height + gain[step]
    return MarkedPath(pattern, steps + MARK * max(0, -(height // pattern.d)))
