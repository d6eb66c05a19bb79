"""A rule that another program answers for, in lines of JSON."""

import os
import shlex
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from itertools import accumulate
from pathlib import Path
from typing import Any, Self
from uuid import uuid4

from factorfree import Child, InvalidInput, Kind, MarkedPath, Rule
from factorfree.arguments import counted, describe
from factorfree.construction.guard import MAX_CHILDREN
from factorfree.diagnosis.asking import children_unless, expect
from factorfree.diagnosis.fits import as_child
from factorfree.diagnosis.pieces import NoJoint
from factorfree.steps import MARK
from factorfree_proofs.candidates.line import line_to

_KINDS = {kind.lower(): kind for kind in Kind}


class Program(Rule):
    """A rule that another program answers for, as docs/programs.md describes.

    The command is a list of words, or a string that is split into words. It is run with no shell,
    in the folder that is current now, when the rule is first asked. A program that cannot start
    raises `InvalidInput`, and one that gives no proper reply raises `Undecided`. So does a method
    to whose question the program answers null. A program is never asked to `undo`.
    """

    def __init__(self, command: str | Sequence[str | os.PathLike[str]]) -> None:
        self._line = line_to(uuid4(), _words_of(command), os.getcwd())

    def __repr__(self) -> str:
        return f"Program({command_of(self)!r})"

    def classify(self, path: MarkedPath) -> Kind:
        return self._line.ask("class", path, _as_kind)

    def parameter_a(self, path: MarkedPath) -> int:
        return self._line.ask("a", path, _as_integer)

    def cut_point(self, phi: MarkedPath) -> int:
        letters, mark = self._line.ask("z", phi, _as_integer), len(phi.pattern.word)
        joints = list(accumulate((mark if s == MARK else 1 for s in phi.steps), initial=0))
        return joints.index(letters) if letters in joints else NoJoint(letters)

    def children(self, path: MarkedPath) -> Iterable[Child]:
        """The paths that the program lists, in its order, each with its jump and its action."""
        return self._line.ask("children", path, partial(_as_children, path))

    def close(self) -> None:
        """End the program's process. It is started again if the rule is asked again.

        `verify` and `explain` do this for you, and so does the end of a `with` block.
        """
        self._line.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()


@children_unless.register
def _unless_known(
    rule: Program, node: MarkedPath, are_known: Callable[[list[str]], bool]
) -> list[Child] | None:
    """To make each child a path would be a third of a run's time."""
    if type(rule) is not Program or "children" in vars(rule) or not node.steps:
        return children_unless.dispatch(Rule)(rule, node, are_known)
    marked = f"[{node.pattern.word}]"

    def read(answer: object) -> list[Child] | None:
        if are_known([text.replace(marked, MARK) for text in _as_texts(answer)]):
            return None
        children = _as_children(node, answer)
        return None if are_known([child.path.steps for child in children]) else children

    return rule._line.ask("children", node, read)


@expect.register
def _expect(rule: Program, paths: list[MarkedPath]) -> None:
    rule._line.expect(paths)


def command_of(program: Program) -> str:
    return shlex.join(program._line.words)


def words_and_folder(program: Program) -> tuple[tuple[str, ...], Path]:
    return program._line.words, Path(program._line.folder)


def in_a_new_process(program: Program) -> Program:
    other = Program(program._line.words)
    other._line.folder = program._line.folder
    return other


@contextmanager
def started_anew(rules: Iterable[Rule | None]) -> Iterator[None]:
    """Within this, a program is the one that is now on disk. After it, none is left running."""
    programs = [rule for rule in rules if isinstance(rule, Program)]
    for program in programs:
        program.close()
    try:
        yield
    finally:
        for program in programs:
            program.close()


def _words_of(command: object) -> tuple[str, ...]:
    try:
        given: Any = shlex.split(command) if isinstance(command, str) else command
        first, *others = [*given] or [""]
        # A Path drops the ./ that says that this is no installed program.
        is_bare = isinstance(first, os.PathLike) and os.sep not in os.fspath(first)
        words = tuple(
            map(os.fspath, [os.path.join(os.curdir, first) if is_bare else first, *others])
        )
    except ValueError as error:
        raise InvalidInput(f"cannot split {describe(command)} into words: {error}") from None
    except TypeError:
        words = ()
    if not words or not words[0] or any(type(w) is not str or "\0" in w for w in words):
        raise InvalidInput(f"a program needs a command, as text or words, not {describe(command)}")
    return words


def _as_kind(answer: object) -> Kind:
    if not isinstance(answer, str) or answer.lower() not in _KINDS:
        raise ValueError('with something other than "Delta", "Gamma" or null')
    return _KINDS[answer.lower()]


def _as_integer(answer: object) -> int:
    if type(answer) is not int:
        raise ValueError("with something other than an integer or null")
    return answer


def _as_texts(answer: object) -> list[str]:
    if not isinstance(answer, list) or not {*map(type, answer)} <= {str}:
        raise ValueError("with something other than a list of paths, each a string")
    if len(answer) > MAX_CHILDREN:
        raise ValueError(f"with more than the limit of {MAX_CHILDREN:,} children")
    return answer


def _as_children(node: MarkedPath, answer: object) -> list[Child]:
    pattern, children = node.pattern, []
    marked, levels = f"[{pattern.word}]", (node.ones + 1, node.ones + pattern.j)
    for text in _as_texts(answer):
        try:
            path = MarkedPath(pattern, text.replace(marked, MARK))
        except InvalidInput:
            try:
                path = pattern.path(text)
            except InvalidInput as error:
                raise ValueError(f"with a child that is not valid ({error})") from None
        if path.ones not in levels:
            ones, due = counted(path.ones, "one"), f"{levels[0]} or {levels[1]}"
            raise ValueError(f"with {path.abridged()}, which has {ones}, where a child has {due}")
        children.append(as_child(node, path))
    return children
