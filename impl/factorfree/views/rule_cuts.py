"""The cut that goes with a path under a given rule, and what is seen to go wrong with it."""

from collections.abc import Iterator

from factorfree.arguments import describe
from factorfree.construction import guard
from factorfree.construction.actions import cut_and_paste, mirror, unappend
from factorfree.construction.errors import RuleError
from factorfree.construction.inverse import last_dip, origin
from factorfree.construction.landmarks import Kind, classify
from factorfree.construction.overrides import is_shipped
from factorfree.construction.rules import Repaired, Rule
from factorfree.diagnosis.discrepancies import Edge, can_examine, examine, what_mends
from factorfree.diagnosis.suspects import parents_under
from factorfree.drawing.layout import Captioned, Picture
from factorfree.errors import InvalidInput
from factorfree.paths import MarkedPath
from factorfree.steps import FALL, MARK
from factorfree.views.cuts import action, origins


def cut_under(rule: Rule, path: MarkedPath) -> Picture:
    parents = [] if is_shipped(rule) else parents_under(rule, path)
    if parents and parents != [origin(path).parent]:
        remarks = _findings(rule, path, [(parent, path) for parent in parents])
        return Captioned(origins(path, parents), warnings=list(remarks))
    v, phi = _to_be_cut(path)
    z = _cut_point(rule, path, v, phi) if MARK in phi else None
    picture = action(path.pattern, v, phi, z)
    is_repair = is_shipped(rule) and isinstance(rule, Repaired)
    if is_repair and last_dip(path):
        return picture
    node = MarkedPath(path.pattern, v + unappend(phi)[0])
    child = MarkedPath(path.pattern, v + (mirror(phi) if z is None else cut_and_paste(phi, z)))
    remarks = iter(()) if is_repair else _findings(rule, path, [(node, child)])
    doubt = _doubt(rule, node, child, "mirror" if z is None else "cut")
    return Captioned(picture, warnings=[*doubt, *remarks])


def _to_be_cut(path: MarkedPath) -> tuple[str, str]:
    if dip := last_dip(path):
        return dip[0], dip[1].phi
    v, rho = path.split()
    if classify(path) is Kind.DELTA and (path.label == 1 or MARK in rho):
        return v, rho
    raise InvalidInput(f"there is no cut to draw: none gives {path.abridged()} or applies to it")


def _cut_point(rule: Rule, path: MarkedPath, v: str, phi: str) -> int:
    z = guard.ask(rule.cut_point, MarkedPath(path.pattern, phi))
    if type(z) is not int or not 0 <= z <= len(phi):
        problem = f"the rule put z at {describe(z)}, which is not a joint of phi"
        raise RuleError(MarkedPath(path.pattern, v + phi), problem)
    return z


def _doubt(rule: Rule, node: MarkedPath, child: MarkedPath, noun: str) -> Iterator[str]:
    if not can_examine(child, 1):
        yield f"too large to check whether this rule makes this {noun}"
        return
    given = guard.production(rule, node, child.ones - node.ones)
    if all(other.path.steps.rstrip(FALL) != child.steps.rstrip(FALL) for other in given):
        yield f"this rule never makes this {noun}"


def _findings(rule: Rule, path: MarkedPath, others: list[Edge]) -> Iterator[str]:
    for discrepancy, cause, _ in examine(rule, path, others):
        yield f"{discrepancy};"
        yield what_mends(cause)
