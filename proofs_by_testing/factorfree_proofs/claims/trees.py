"""What a claim may ask of a rule: its children, its inverse, and a path's place in its tree."""

from collections.abc import Iterator
from typing import NamedTuple

from factorfree import Child, MarkedPath, Origin, Pattern, Rule
from factorfree.arguments import require
from factorfree.construction import guard, inverse
from factorfree.construction.overrides import has_own_inverse, has_shipped_children, is_shipped
from factorfree.steps import climbs
from factorfree_proofs.bridge import as_spec
from factorfree_proofs.findings.observations import Premise

MAX_PARENTS_TRIED = 64

Production = tuple[MarkedPath, int]
"""A parent and a jump."""
Birth = tuple[MarkedPath, Child]
"""A parent, and one entry among its children."""


class Standing(NamedTuple):
    """A path's copies in the tree, and the nodes that have it as a child.

    What is listed is really there. That nothing else is may rest on a premise.
    """

    copies: int
    births: list[Birth]
    assumes: Premise | None


class OutOfReach(Exception):
    """The search for a path's parent ran out of budget while it still had places to look."""


class Tree:
    """Traces a path to the root: an inverse suggests each parent, and `children` confirms it."""

    def __init__(self, rule: Rule, pattern: Pattern, max_ones: int | None = None) -> None:
        self.rule = rule
        self.pattern = pattern
        self.spec_pattern = as_spec(pattern)
        self.max_ones = max_ones
        self.is_shipped = is_shipped(rule)
        self.has_own_inverse = has_own_inverse(rule)
        self.has_shipped_children = has_shipped_children(rule)
        self.assumed: set[Premise | None] = set()
        """What the answers so far have rested on."""
        self.broken: set[Premise] = set()
        """The premises that some child has been seen to break."""
        self.forget()

    def forget(self) -> None:
        self._productions: dict[tuple[str, int], list[Child]] = {}
        self._origins: dict[str, Origin] = {}
        self._strays: dict[str, list[Production]] = {}
        self._traced = {"": Standing(1, [], None)}

    def jumps(self, path: MarkedPath) -> list[int]:
        if self.max_ones is None:
            return [1, self.pattern.j]
        return guard.jumps_within(path, self.max_ones)

    def production(self, path: MarkedPath, jump: int) -> list[Child]:
        if (path.steps, jump) not in self._productions:
            if self.has_shipped_children:
                self._keep(path, jump, guard.production(self.rule, path, jump))
            else:
                children = guard.all_children(self.rule, path)
                for each in 1, self.pattern.j:
                    self._keep(path, each, [child for child in children if child.jump == each])
        return self._productions[path.steps, jump]

    def _keep(self, path: MarkedPath, jump: int, children: list[Child]) -> None:
        self._productions[path.steps, jump] = children
        if {climbs(child.path.steps) for child in children} - {climbs(path.steps) + 1}:
            self.broken.add(Premise.ONE_CLIMB)

    def undo(self, path: MarkedPath) -> Origin | None:
        """What the rule's own inverse says of a path other than the root."""
        try:
            origin = self.rule.undo(path)
            if origin is not None and not self.is_shipped:
                require("the result of undo", origin, Origin)
                require("an origin's parent", origin.parent, MarkedPath)
        except (Exception, SystemExit) as error:
            raise guard.raised(path, error) from error
        return origin

    def production_named(self, origin: Origin, path: MarkedPath) -> Production | None:
        """The production that an origin points to, unless it cannot reach the path's level."""
        jump = path.ones - origin.parent.ones
        fits = jump in (1, self.pattern.j) and origin.parent.pattern == self.pattern
        return (origin.parent, jump) if fits else None

    def has(self, steps: str) -> bool:
        copies, _, premise = self.standing(steps)
        if not copies:
            self.assumed.add(premise)
        return copies > 0

    def copies(self, steps: str) -> int:
        copies, _, premise = self.standing(steps)
        self.assumed.add(premise)
        return copies

    def births(self, steps: str) -> list[Birth]:
        _, births, premise = self.standing(steps)
        self.assumed.add(premise)
        return births

    def standing(self, steps: str) -> Standing:
        return self.traced(steps)

    def traced(self, steps: str) -> Standing:
        traced = self._traced
        if steps not in traced:
            pending = [self._with_births(MarkedPath(self.pattern, steps))]
            while pending:
                node, births = pending[-1]
                if above := next((p for p, _ in births if p.steps not in traced), None):
                    pending.append(self._with_births(above))
                    continue
                copies = [traced[parent.steps].copies for parent, _ in births]
                real = [birth for birth, times in zip(births, copies, strict=True) if times]
                traced[node] = Standing(sum(copies), real, Premise.INVERSE)
                pending.pop()
        return traced[steps]

    def strays(self, parent: MarkedPath, jump: int) -> list[MarkedPath]:
        """The children whose inverse points elsewhere. From now on, tracing finds them here too."""
        strays = [
            child.path
            for child in self.production(parent, jump)
            if parent.steps not in [lead.steps for lead, _ in self.leads(child.path)]
        ]
        for stray in strays:
            self.broken.add(Premise.INVERSE)
            if (parent, jump) not in (known := self._strays.setdefault(stray.steps, [])):
                known.append((parent, jump))
                self._traced.pop(stray.steps, None)
        return strays

    def leads(self, path: MarkedPath) -> list[Production]:
        """Where the built-in inverse says that a path comes from, and where the rule's own does."""
        if (origin := self._origins.get(path.steps)) is None:
            origin = self._origins[path.steps] = inverse.origin(path)
        leads = [(origin.parent, origin.jump)]
        if self.has_own_inverse and not self.is_shipped and (own := self.undo(path)):
            lead = self.production_named(own, path)
            leads += [lead] if lead and lead not in leads else []
        return leads

    def births_in(self, productions: list[Production], path: MarkedPath) -> list[Birth]:
        steps = path.steps
        return [
            (parent, child)
            for parent, jump in productions
            for child in self.production(parent, jump)
            if child.path.steps == steps
        ]

    def _with_births(self, path: MarkedPath) -> tuple[str, list[Birth]]:
        leads = self.leads(path)
        births = self.births_in(leads + self._strays.get(path.steps, []), path)
        others = () if births else (self.births_in([p], path) for p in self._vacancies(leads))
        return path.steps, births or next(filter(None, others), [])

    def _vacancies(self, leads: list[Production]) -> Iterator[Production]:
        """A production that lacks a path may have another's child instead, and the reverse.

        Following such exchanges finds the parent under a bijection unlike the paper's.
        """
        tried = list(leads)
        for production in tried:
            for stray in self.strays(*production):
                places = self.leads(stray)
                for place in [] if self.births_in(places, stray) else places:
                    if place not in tried:
                        if len(tried) == MAX_PARENTS_TRIED:
                            raise OutOfReach
                        tried.append(place)
                        yield place
