"""Reads a node's children as the work of the paper's actions, and puts parts of that work right.

A cut is named by the height e at which the appended child that is cut ends. It should give e
children, with 0 to e - 1 falls after it. A mirror counts as a cut with no z.
"""

from collections import Counter
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from factorfree.construction import guard
from factorfree.construction.actions import Action, append, cut_and_paste, mirror
from factorfree.construction.cases import falls_before_cut
from factorfree.construction.inverse import Child
from factorfree.construction.landmarks import Kind
from factorfree.construction.rules import Repaired, new_step
from factorfree.diagnosis.pieces import Piece
from factorfree.paths import MarkedPath
from factorfree.steps import FALL, MARK, RISE, heights


def as_child(node: MarkedPath, path: MarkedPath) -> Child:
    """With its jump, and the only action of the paper's that could have made it."""
    jump = path.ones - node.ones
    if path.steps.rstrip(FALL) == node.steps + (RISE if jump == 1 else MARK):
        return Child(path, jump, Action.APPEND)
    return Child(path, jump, Action.CUT if jump > 1 or MARK in node.split()[1] else Action.MIRROR)


class Reading(NamedTuple):
    """The values from which a rule builds one node's children."""

    kind: Kind
    a: int
    z: Callable[[MarkedPath], int]
    repairs: bool
    """Whether it makes the cuts that the repair adds."""


class Cut(NamedTuple):
    z: int | None
    falls: tuple[int, ...]
    """Those of each child, in rising order."""

    def right_falls(self, e: int) -> tuple[int, ...]:
        """That a whole cut is made twice is no fault of its falls."""
        return tuple(sorted([*range(e)] * max(self.falls.count(0), 1)))


class _OnlyTheRepair(Repaired):
    def classify(self, path: MarkedPath) -> Kind:
        return Kind.DELTA

    def parameter_a(self, path: MarkedPath) -> int:
        return path.pattern.d


class Production:
    """What could be cut in one production of one node."""

    def __init__(self, node: MarkedPath, jump: int) -> None:
        self.node, self.jump = node, jump
        (self.step, self.top), (self.v, self.rho) = new_step(node, jump), node.split()
        self.is_mirrored = MARK not in self.rho + self.step

    @cached_property
    def added(self) -> set[int]:
        """The cuts that the repair makes whatever a is, other than the paper's e = 1."""
        children = guard.production(_OnlyTheRepair(), self.node, self.jump)
        return {child.path.label + 1 for child in children if child.action is Action.CUT} - {1}

    def due(self, reading: Reading) -> set[int]:
        if reading.kind != Kind.DELTA:
            return set()
        k, d = self.node.label, self.node.pattern.d
        falls = [k] if self.jump == 1 else falls_before_cut(d, k, reading.a)
        return {self.top - y for y in falls} | (self.added if reading.repairs else set())

    def phi(self, e: int) -> MarkedPath:
        return MarkedPath(self.node.pattern, append(self.rho, self.step, self.top - e))

    def appended(self, e: int) -> MarkedPath:
        return MarkedPath(self.node.pattern, append(self.node.steps, self.step, self.top - e))

    def z(self, e: int, reading: Reading) -> int | None:
        return None if self.is_mirrored else reading.z(self.phi(e))

    def pasted(self, e: int, z: int | None) -> str:
        phi = self.phi(e).steps
        return self.v + (mirror(phi) if z is None else cut_and_paste(phi, z))

    def ends(self) -> range:
        return range(1 if self.is_mirrored else self.top, 0, -1)


@dataclass(frozen=True)
class Sorted:
    """One production's children, by the action that gives each."""

    production: Production
    appended: list[str]
    cuts: dict[int, Cut]
    strays: list[str]
    """No action gives these, so any of them may be a cut gone wrong."""

    def follows(self, reading: Reading) -> bool:
        return not self.strays and self.cuts.keys() == self.production.due(reading)

    def moved_cuts(self, reading: Reading) -> Iterator[tuple[int, int]]:
        """Each cut that is not made at the reading's z, with the z at which it is made."""
        pasted, z = self.production.pasted, self.production.z
        for e, cut in self.cuts.items():
            if cut.z is not None and pasted(e, cut.z) != pasted(e, z(e, reading)):
                yield e, cut.z

    def steps(self) -> list[str]:
        pasted = self.production.pasted
        made = (pasted(e, z) + FALL * g for e, (z, falls) in self.cuts.items() for g in falls)
        return [*self.appended, *made, *self.strays]

    def oddness(self, reading: Reading) -> int:
        readings = (reading._replace(repairs=repairs) for repairs in (False, True))
        return (
            3 * bool(self.strays)
            + (not any(map(self.follows, readings)))
            + any(self.moved_cuts(reading))
            + any(cut.falls != cut.right_falls(e) for e, cut in self.cuts.items())
        )


def _sorted(production: Production, given: list[str], reading: Reading) -> Sorted:
    """A child of one cut with a fall after it is also a child of the next cut, at a later z. So it
    tries both ways: with the reading's z wherever that fits, and with whole cuts at any z."""
    stem = production.node.steps + production.step
    appended = [steps for steps in given if steps.rstrip(FALL) == stem]
    others = [steps for steps in given if steps.rstrip(FALL) != stem]
    by_stem: dict[str, list[str]] = {}
    for steps in others:
        by_stem.setdefault(steps.rstrip(FALL), []).append(steps)
    cuts = {}
    for e in production.ends():
        pasted = production.pasted(e, z := production.z(e, reading))
        if not pasted.endswith(FALL) and (made := by_stem.pop(pasted, None)):
            cuts[e] = Cut(z, tuple(sorted(len(steps) - len(pasted) for steps in made)))
    left = [steps for made in by_stem.values() for steps in made]
    first = _with_cuts_at_any_z(Sorted(production, appended, cuts, left), reading)
    if not first.oddness(reading):
        return first
    second = _with_cuts_at_any_z(Sorted(production, appended, {}, others), reading)
    return min(first, second, key=lambda way: way.oddness(reading))


def _with_cuts_at_any_z(found: Sorted, reading: Reading) -> Sorted:
    production, cuts, left = found.production, dict(found.cuts), Counter(found.strays)
    for e in production.ends() if left and not production.is_mirrored else ():
        phi = production.phi(e)
        joints = heights(phi.steps, phi.pattern.d)
        places = [reading.z(phi), *sorted(range(len(joints)), key=lambda z: -joints[z])]
        pastes = ((z, production.v + cut_and_paste(phi.steps, z)) for z in places)
        z, pasted = next(((z, steps) for z, steps in pastes if left[steps]), (0, ""))
        if pasted and e not in cuts:
            copies = left[pasted]
            taken = Counter({g: min(copies, left[pasted + FALL * g]) for g in range(e)})
            left.subtract({pasted + FALL * g: number for g, number in taken.items()})
            cuts[e] = Cut(z, tuple(taken.elements()))
    return replace(found, cuts=cuts, strays=list(left.elements()))


@dataclass(frozen=True)
class Fit:
    """All of a node's children, with the values that are taken to have made them."""

    given: list[Child]
    reading: Reading
    first: Sorted
    second: Sorted
    is_doubtful: bool = False
    """Whether its choice of cuts could as well be the work of another piece."""

    @classmethod
    def of(cls, node: MarkedPath, given: list[Child], reading: Reading) -> "Fit":
        first, second = (
            _sorted(
                Production(node, jump), [c.path.steps for c in given if c.jump == jump], reading
            )
            for jump in (1, node.pattern.j)
        )
        fit = cls(given, reading, first, second)
        return fit if fit.repairs is None else fit.taking(repairs=fit.repairs)

    def taking(self, **values: object) -> "Fit":
        return replace(self, reading=self.reading._replace(**values))  # type: ignore[arg-type]

    @property
    def repairs(self) -> bool | None:
        """The first production tells, since it has no a. None if this node does not show it."""
        added = self.first.production.added
        return bool(added & self.first.cuts.keys()) if added and self.first.cuts else None

    @property
    def is_exact(self) -> bool:
        return self.first.follows(self.reading) and self.second.follows(self.reading)

    def alternative(self) -> "tuple[Piece, Fit] | None":
        """Another class or another a that gives just these cuts."""
        d = self.first.production.node.pattern.d
        values = d - max(self.second.cuts, default=0), d
        if self.reading.kind != Kind.DELTA:
            others = [(Piece.CLASS, self.taking(kind=Kind.DELTA, a=a)) for a in values]
        else:
            others = [(Piece.A, self.taking(a=a)) for a in values]
            others.append((Piece.CLASS, self.taking(kind=Kind.GAMMA)))
        # A rule that lacks even the appended children has not chosen to leave them uncut.
        is_whole = all(len({*s.appended}) > s.production.top for s in (self.first, self.second))
        return next(((piece, fit) for piece, fit in others if is_whole and fit.is_exact), None)

    def lacks_lowest(self) -> set[bool]:
        """For each production that has a cut with too few children, whether it lacks e = 1."""
        return {
            1 not in one.cuts
            for one in (self.first, self.second)
            if any(len({*cut.falls}) < e for e, cut in one.cuts.items())
        }

    def with_empty_cuts(self) -> "Fit | None":
        """If each cut gives one child too few, the cut with e = 1 is made and gives none."""

        def filled(one: Sorted) -> Sorted:
            if one.production.is_mirrored or 1 in one.cuts:
                return one
            return replace(one, cuts=one.cuts | {1: Cut(one.production.z(1, self.reading), ())})

        fit = replace(self, first=filled(self.first), second=filled(self.second))
        fit = fit if fit.repairs is None else fit.taking(repairs=fit.repairs)
        return fit if fit.is_exact else None

    def mended(self, pieces: Collection[Piece], right: Reading) -> list[Child]:
        changes = {Piece.CLASS: "kind", Piece.A: "a", Piece.Z: "z", Piece.REPAIR: "repairs"}
        fields = [changes[piece] for piece in pieces if piece in changes]
        fields += ["repairs"] * (Piece.CUTS in pieces)
        new = self.taking(**{field: getattr(right, field) for field in fields}).reading
        node, known = self.first.production.node, {c.path.steps: c for c in self.given}
        steps = [
            s for one in (self.first, self.second) for s in self._mend(one, pieces, new).steps()
        ]
        if Counter(steps) == Counter(child.path.steps for child in self.given):
            return self.given
        return [known.get(s) or as_child(node, MarkedPath(node.pattern, s)) for s in steps]

    def _mend(self, found: Sorted, pieces: Collection[Piece], new: Reading) -> Sorted:
        production, ends = found.production, set(found.cuts)
        was_due, due = production.due(self.reading), production.due(new)
        if not found.strays and not self.is_doubtful:
            is_chosen = Piece.CUTS in pieces and not production.is_mirrored
            ends = due if is_chosen else (ends - (was_due - due)) | (due - was_due)
        cuts, is_short = {}, any(not cut.falls for cut in found.cuts.values())
        for e in sorted(ends):
            cut = found.cuts.get(e) or Cut(production.z(e, new), tuple(range(e)))
            if Piece.Z in pieces and not found.strays:
                cut = cut._replace(z=production.z(e, new))
            if Piece.FALLS in pieces and (0 in cut.falls or is_short):
                cut = cut._replace(falls=cut.right_falls(e))
            cuts[e] = cut
        return replace(found, cuts=cuts)
