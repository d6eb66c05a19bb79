"""One rule's part in a search that lists every path of a layer."""

from collections.abc import Sequence

from factorfree import MarkedPath, RuleError
from factorfree.steps import MARK, RISE, gains
from factorfree_proofs.claims.claim import Claim, Subject
from factorfree_proofs.claims.trees import OutOfReach, Tree
from factorfree_proofs.methods.cases import involves
from factorfree_proofs.methods.recorder import Recorder, strays_of

BATCH = 500


class Batch:
    """Some paths of one layer, and the productions that the spec says lead there.

    Each production has one child that merely appends its climb, so the layer's batches name each
    production once, at a time when its children are wanted anyway.
    """

    def __init__(self, paths: list[MarkedPath]) -> None:
        self.paths = paths
        self.words = [path for path in paths if MARK not in path.steps]
        self.productions = [
            (MarkedPath(path.pattern, path.steps[:-1]), 1 if last == RISE else path.pattern.j)
            for path in paths
            if (last := path.steps[-1:]) in (RISE, MARK)
            and path.label >= gains(path.pattern.d)[last]
        ]
        self.parents = [parent for parent, jump in self.productions if jump == 1]
        """Paths of the layer above."""


class Auditor:
    def __init__(
        self,
        recorder: Recorder,
        tree: Tree,
        claims: Sequence[Claim],
        cases: tuple[str, ...],
        *,
        tries_inverse: bool = False,
    ) -> None:
        self.recorder, self._tree, self._cases = recorder, tree, cases
        self._claims = [claim for claim in claims if claim.pattern in (None, tree.pattern)]
        about_tree = any(claim.about_tree for claim in self._claims)
        self._tries_inverse = tries_inverse and about_tree
        self.nodes: int | None = 0 if about_tree else None
        """The copies of the paths seen so far; None if not asked for, or not known."""
        self.signed = 0

    def check(self, batch: Batch) -> None:
        tree, chosen = self._tree, self._chosen(batch.paths)
        strays = self._chosen(strays_of(tree, batch.productions)) if self._tries_inverse else []
        subjects = {
            Subject.PATH: chosen,
            Subject.PARENT: self._chosen(batch.parents),
            Subject.WORD: batch.words,
        }
        if self._cases:
            words = {path.word for path in chosen}
            subjects[Subject.WORD] = [word for word in batch.words if word.steps in words]
        for claim in self._claims:
            self.recorder.apply(claim, tree, subjects[claim.subject])
            if claim.about_tree and claim.subject is Subject.PATH:
                self.recorder.apply(claim, tree, strays, counted=False)
        self._count(batch.paths)
        tree.forget()

    def _chosen(self, paths: list[MarkedPath]) -> list[MarkedPath]:
        return [p for p in paths if involves(self._tree, p, self._cases)] if self._cases else paths

    def _count(self, paths: list[MarkedPath]) -> None:
        if self.nodes is not None:
            try:
                copies = [self._tree.standing(path.steps).copies for path in paths]
            except (RuleError, OutOfReach):
                self.nodes = None
            else:
                self.nodes += sum(copies)
                self.signed += sum(n * path.sign for n, path in zip(copies, paths, strict=True))
