"""The cut that goes with a path under a given rule, and what is seen to go wrong with it."""

from collections.abc import Iterator

from factorfree.arguments import describe
from factorfree.construction import guard
from factorfree.construction.actions import cut_and_paste, mirror, unappend
from factorfree.construction.errors import RuleError
from factorfree.construction.inverse import last_dip, origin
from factorfree.construction.landmarks import Kind, classify
from factorfree.construction.overrides import is_shipped
from factorfree.construction.rules import Repaired, Rule, repaired
from factorfree.diagnosis.discrepancies import Explained, examine, what_mends
from factorfree.diagnosis.limits import can_examine
from factorfree.diagnosis.lineage import parents_of
from factorfree.diagnosis.pieces import Piece
from factorfree.diagnosis.reader import UNKNOWN, Reader
from factorfree.drawing.layout import Captioned, Picture
from factorfree.errors import InvalidInput
from factorfree.paths import MarkedPath
from factorfree.steps import FALL, MARK, climbs
from factorfree.views.cuts import action, origins


def cut_under(rule: Rule, path: MarkedPath) -> Picture:
    is_traced = not is_shipped(rule) and can_examine(path, climbs(path.steps))
    parents = parents_of(rule, path) if is_traced else []
    if parents and parents != [origin(path).parent]:
        # One parent of another kind is a difference from the repair, and no failure.
        edges = [(parent, path) for parent in parents]
        found = examine(rule, path, edges)
        return Captioned(origins(path, parents), warnings=_findings(found, len(parents) > 1))
    v, phi = _to_be_cut(path)
    z = _cut_point(rule, path, v, phi) if MARK in phi else None
    picture = action(path.pattern, v, phi, z)
    is_repair = is_shipped(rule) and isinstance(rule, Repaired)
    if is_repair and last_dip(path):
        return picture
    node = MarkedPath(path.pattern, v + unappend(phi)[0])
    child = MarkedPath(path.pattern, v + (mirror(phi) if z is None else cut_and_paste(phi, z)))
    remarks = [] if is_repair else _findings(examine(rule, path, [(node, child)]), not parents)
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
    if (z := Reader(rule).said(Piece.Z, asked := MarkedPath(path.pattern, phi))) is UNKNOWN:
        return repaired.cut_point(asked)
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


def _findings(found: list[Explained], may_fail: bool) -> list[str]:
    lines = []
    for discrepancy, cause, _ in found:
        lines += [f"{discrepancy};", what_mends(cause)] if cause or may_fail else [str(discrepancy)]
    return lines
