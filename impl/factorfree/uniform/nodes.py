"""Nodes, and their notation: the nth [ pairs with the nth ], since no factor holds another."""

import re
from dataclasses import dataclass
from enum import StrEnum
from itertools import accumulate
from typing import NamedTuple

from factorfree.arguments import EMPTY_WORD_SPELLINGS, abridge, describe, integer, text
from factorfree.errors import InvalidInput
from factorfree.paths import MAX_STEPS

_SPELLINGS = str.maketrans("UuDd", "1100")


class Action(StrEnum):
    """The paper's three actions, and the one that puts a sink in the place of falls."""

    APPEND = "append"
    MIRROR = "mirror"
    CUT = "cut"
    FUSE = "fuse"


@dataclass(frozen=True, slots=True)
class Node:
    """A word with brackets round each marked occurrence. `Tree.node` reads and checks one."""

    notation: str

    def __str__(self) -> str:
        return self.notation

    @property
    def word(self) -> str:
        """The letters alone."""
        return letters_of(self.notation)

    @property
    def ones(self) -> int:
        """The level."""
        return self.notation.count("1")

    @property
    def label(self) -> int:
        """The final height."""
        return gain(self.notation)

    @property
    def sign(self) -> int:
        """-1 to the number of marked occurrences."""
        return -1 if self.notation.count("[") % 2 else 1


class Child(NamedTuple):
    """A child, the number of ones that it adds, which may be 0, and the action that made it."""

    node: Node
    jump: int
    action: Action


def letters_of(steps: str) -> str:
    return steps.replace("[", "").replace("]", "")


def gain(steps: str) -> int:
    return steps.count("1") - steps.count("0")


def joints(steps: str) -> tuple[list[int], list[int]]:
    """The place in the text of each point that is inside no cluster, and its height.

    >>> joints("0[1[1]1]")
    ([0, 1, 8], [0, -1, 2])
    """
    places, heights, height, open_marks = [0], [0], 0, 0
    for place, character in enumerate(steps, start=1):
        if character == "1":
            height += 1
        elif character == "0":
            height -= 1
        else:
            open_marks += 1 if character == "[" else -1
        if not open_marks:
            places.append(place)
            heights.append(height)
    return places, heights


def marks(notation: str) -> tuple[list[int], list[int]]:
    """How many letters stand before each [, and before each ]."""
    before_starts = notation.replace("]", "").split("[")[:-1]
    before_ends = notation.replace("[", "").split("]")[:-1]
    return list(accumulate(map(len, before_starts))), list(accumulate(map(len, before_ends)))


def read(factors: tuple[str, ...], notation: str) -> Node:
    given = text("the node", notation).strip()
    spelt = "" if given in EMPTY_WORD_SPELLINGS else given.translate(_SPELLINGS)
    if len(factors) == 1 and (shorthands := spelt.upper().count("M")):
        integer("the node's number of letters", shorthands * len(factors[0]), 0, MAX_STEPS)
        spelt = re.sub("[Mm]", f"[{factors[0]}]", spelt)
    word = letters_of(spelt)
    integer("the node's number of letters", len(word), 0, MAX_STEPS)
    if problem := _problem(factors, word, *marks(spelt)):
        raise InvalidInput(f"node {describe(given)}: {problem}")
    # Between two letters, what ends there is written before what starts there.
    return Node(spelt.replace("[]", "]["))


def _problem(factors: tuple[str, ...], word: str, starts: list[int], ends: list[int]) -> str | None:
    if stray := word.lstrip("01"):
        return f"{stray[0]!r} is not a step; use 0, 1 and brackets"
    if len(starts) != len(ends):
        return f"the brackets do not pair up: it has {len(starts)} [ and {len(ends)} ]"
    if len(set(starts)) < len(starts):
        return "two brackets open at one letter, where only one occurrence can start"
    known = set(factors)
    for start, end in zip(starts, ends, strict=True):
        if word[start:end] not in known:
            problem = (
                f"the brackets from letter {start + 1} hold {describe(word[start:end])}, which is "
                f"no occurrence of {abridge(' or '.join(factors)) or 'a factor'}"
            )
            if any(factor in word[start:end] for factor in factors):
                return f"{problem}; a factor that holds another is dropped"
            return problem
    if gain(word) < 0:
        return f"it is outside F: it has more zeros than ones, and ends at height {gain(word)}"
    return None
