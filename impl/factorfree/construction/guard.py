"""Calls into a rule that may be anyone's: a failure comes back naming the input."""

import traceback
from collections.abc import Callable
from itertools import islice
from pathlib import Path
from typing import TypeVar

from factorfree.arguments import abridge, describe
from factorfree.construction.actions import Action
from factorfree.construction.errors import NoAnswer, RuleError
from factorfree.construction.inverse import Child
from factorfree.construction.overrides import has_shipped_children, is_shipped
from factorfree.construction.rules import Rule, one_production
from factorfree.paths import MarkedPath

MAX_CHILDREN = 1_000_000

_Answer = TypeVar("_Answer")
_ACTIONS = tuple(Action)


def ask(piece: Callable[[MarkedPath], _Answer], path: MarkedPath) -> _Answer:
    try:
        return piece(path)
    except (Exception, SystemExit) as error:
        raise raised(path, error) from error


def raised(path: MarkedPath, error: BaseException) -> RuleError:
    if isinstance(error, NoAnswer):
        raise error
    return RuleError(path, f"the rule raised {describe_error(error)}")


def describe_error(error: BaseException) -> str:
    """One line for an error, with the innermost place outside this package."""
    package = Path(__file__).parent.parent
    frames = reversed(list(traceback.walk_tb(error.__traceback__)))
    files = ((Path(frame.f_code.co_filename), line) for frame, line in frames)
    place = next((f" ({f.name}, line {line})" for f, line in files if package not in f.parents), "")
    return f"{type(error).__name__}: {abridge(' '.join(str(error).split()), 200)}{place}"


def all_children(rule: Rule, path: MarkedPath) -> list[Child]:
    if is_shipped(rule):
        return list(rule.children(path))
    children = ask(lambda parent: list(islice(rule.children(parent), MAX_CHILDREN + 1)), path)
    if len(children) > MAX_CHILDREN:
        raise RuleError(path, f"the rule returned more than {MAX_CHILDREN:,} children")
    return _well_formed(path, children)


def production(rule: Rule, path: MarkedPath, jump: int) -> list[Child]:
    """The children `jump` levels down. The others are not built, if that can be avoided."""
    if not has_shipped_children(rule):
        return [child for child in all_children(rule, path) if child.jump == jump]
    try:
        children = one_production(rule, path, jump)
    except (Exception, SystemExit) as error:
        raise raised(path, error) from error
    # These were built by Rule itself, so their level is all that a piece could have spoilt.
    level = path.ones + jump
    for child in children:
        if child.path.ones != level:
            raise RuleError(path, f"the rule returned {_misplaced(child.path, level)}")
    return children


def jumps_within(path: MarkedPath, max_ones: int) -> list[int]:
    room = max_ones - path.ones
    return [1, path.pattern.j] if room >= path.pattern.j else [1] if room >= 1 else []


def _well_formed(parent: MarkedPath, children: list[Child]) -> list[Child]:
    for child in children:
        if problem := _problem_with(parent, child):
            raise RuleError(parent, f"the rule returned {problem}")
    return children


def _problem_with(parent: MarkedPath, child: object) -> str | None:
    if not isinstance(child, Child) or not isinstance(child.path, MarkedPath):
        return f"{describe(child)}, which is not a Child holding a MarkedPath"
    path, jump, action = child
    if path.pattern is not parent.pattern and path.pattern != parent.pattern:
        return f"{path.abridged()}, a path of the pattern {path.pattern}"
    if type(jump) is not int or (jump != 1 and jump != parent.pattern.j):
        return f"{path.abridged()} with a jump of {describe(jump)}, which is neither 1 nor j"
    if path.ones != parent.ones + jump:
        return _misplaced(path, parent.ones + jump)
    if action not in _ACTIONS:
        return f"{path.abridged()} with the unknown action {describe(action)}"
    return None


def _misplaced(path: MarkedPath, level: int) -> str:
    return f"{path.abridged()}, at level {path.ones}, with a jump to {level}"
