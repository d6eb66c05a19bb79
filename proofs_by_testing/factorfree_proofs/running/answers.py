"""What a rule answers at a path, as a hash that another process can compare."""

from collections.abc import Callable, Iterable
from functools import partial

from factorfree import Kind, MarkedPath, Pattern, Rule
from factorfree.construction import guard
from factorfree.construction.errors import NoAnswer
from factorfree.construction.landmarks import classify
from factorfree.construction.overrides import has_own_inverse
from factorfree.steps import MARK
from factorfree_proofs.loaded.plain import plain
from factorfree_proofs.proved.fingerprints import digest

Answers = dict[str, str]
"""By the question, which is j, i and a path's steps, with spaces between them."""


def answers(rules: list[Rule], paths: Iterable[MarkedPath]) -> Answers:
    return {
        f"{path.pattern.j} {path.pattern.i} {path.steps}": digest([_said(r, path) for r in rules])
        for path in paths
    }


def path_of(question: str) -> MarkedPath:
    j, i, steps = question.split(" ")
    return Pattern(int(j), int(i)).path(steps)


def first_other_answer(rules: list[Rule], earlier: Answers) -> MarkedPath | None:
    now = answers(rules, map(path_of, earlier))
    other = [path_of(question) for question in earlier if now.get(question) != earlier[question]]
    return min(other, key=lambda path: path.ones, default=None)


def _said(rule: Rule, path: MarkedPath) -> list[object]:
    said = [_answer(rule.classify, path), _answer(partial(_children, rule), path)]
    if classify(path) is Kind.DELTA:
        said.append(_answer(rule.parameter_a, path))
        if MARK in (rho := path.split()[1]):
            said.append(_answer(rule.cut_point, MarkedPath(path.pattern, rho)))
    if path.steps and has_own_inverse(rule):
        said.append(_answer(rule.undo, path))
    return said


def _children(rule: Rule, path: MarkedPath) -> str:
    """A rule may list them in any order."""
    return str(
        sorted((c.path.steps, c.jump, str(c.action)) for c in guard.all_children(rule, path))
    )


def _answer(piece: Callable[[MarkedPath], object], path: MarkedPath) -> object:
    """An error's message may hold an address or a time, so only its type counts."""
    try:
        return plain(piece(path))
    except NoAnswer:
        raise
    except (Exception, SystemExit) as error:
        return "raised", type(error.__cause__ or error).__name__
