"""Finds the cause of a failure by putting right pieces in the place of a rule's own."""

from collections import Counter
from collections.abc import Callable
from functools import partial
from itertools import combinations

from factorfree.construction.errors import RuleError
from factorfree.construction.inverse import Child
from factorfree.construction.landmarks import Kind, classify
from factorfree.construction.overrides import overrides
from factorfree.construction.rules import Repaired, Rule, printed, repaired
from factorfree.diagnosis.asking import children_or_none
from factorfree.diagnosis.limits import OutOfReach
from factorfree.diagnosis.pieces import METHODS, Piece, Pieces, twin_of
from factorfree.diagnosis.reader import Reader
from factorfree.paths import MarkedPath
from factorfree.steps import FALL


class Experiments:
    """A rule, with each choice of its pieces replaced by those of `right`."""

    def __init__(self, rule: Rule, right: Rule = repaired) -> None:
        self.rule, self.right, self.reader = rule, right, Reader(rule, right)
        self._mended: dict[Pieces, Rule] = {}
        self._has_doubts = False
        """Whether some node's cuts were left as they were, for want of one piece to blame."""
        changed = overrides(rule)
        own = {piece for piece, method in METHODS.items() if method in changed}
        if self.reader.is_opaque:
            own |= {*Piece} - {Piece.INVERSE}
        if isinstance(rule, Repaired) != isinstance(right, Repaired):
            own.add(Piece.REPAIR)
        self.own_pieces = tuple(piece for piece in Piece if piece in own)
        """Those that the rule does not take from the right one."""
        # If a rule that overrides nothing fails, the package's own source may be at fault.
        self._doubted = (*(() if changed else (Piece.CLASS, Piece.A, Piece.Z)), *self.own_pieces)

    def cause(self, fails: Callable[[Pieces], bool]) -> Pieces | None:
        """The fewest pieces with which `fails` is false, or () if there are none.

        None means that the experiments settle nothing: one could not be made, or the failure is
        not seen even when nothing is replaced.
        """
        try:
            if not fails(()):
                return None
            for size in range(1, len(self._doubted) + 1):
                if size == 2 and fails(self._doubted):
                    break
                for pieces in combinations(self._doubted, size):
                    if not fails(pieces):
                        return pieces
        except OutOfReach:
            return None
        return None if self._has_doubts else ()

    def mended(self, pieces: Pieces) -> Rule:
        if pieces not in self._mended:
            self._mended[pieces] = self._with_right(pieces)
        return self._mended[pieces]

    def _with_right(self, pieces: Pieces) -> Rule:
        rule, is_repair = self.rule, isinstance(self.rule, Repaired)
        inherits = Piece.REPAIR in pieces and not is_repair and not self.reader.is_opaque
        also, base = (Repaired,) * inherits, repaired if is_repair or inherits else printed

        def answer(piece: Piece, path: MarkedPath) -> object:
            right = self.right if _has_right(piece, path) else rule
            return getattr(base if piece is Piece.INVERSE else right, METHODS[piece])(path)

        methods = {METHODS[piece]: partial(answer, piece) for piece in pieces if piece in METHODS}
        twin = twin_of(rule, methods, also)
        if not self.reader.is_opaque and (inherits or Piece.REPAIR not in pieces):
            return twin
        children = partial(self._children, pieces, Reader(twin, self.right) if methods else None)
        return twin_of(rule, {**methods, "children": children})

    def _children(self, pieces: Pieces, twin: Reader | None, node: MarkedPath) -> list[Child]:
        """What the right methods do not change by themselves is put right in the children."""
        reader = self.reader
        try:
            # The rule answers first, so that a table of answers that it shares gets only its own.
            fit = reader.fit(node)
        except RuleError:
            if twin is None or not reader.is_like_its_twin(node):
                raise
            fit = twin.as_said(node)
        if (
            twin
            and children_or_none(twin.rule, node) != Counter(fit.given)
            and reader.is_like_its_twin(node)
        ):
            fit = twin.as_said(node)
        right = reader.right_reading(node)
        self._has_doubts |= fit.is_doubtful
        is_offered = Piece.REPAIR in pieces and fit.repairs == (not right.repairs)
        if is_offered and reader.is_opaque:
            is_offered = reader.survey(node.pattern).always_repairs(not right.repairs)
        if not is_offered:
            pieces = tuple(piece for piece in pieces if piece is not Piece.REPAIR)
        return fit.mended(pieces, right)


def _has_right(piece: Piece, path: MarkedPath) -> bool:
    """A Gamma-path has no right a or z, so a rule that asks for one gets its own."""
    if piece is Piece.Z:
        return not path.steps.startswith(FALL)
    return piece is not Piece.A or classify(path) is Kind.DELTA
