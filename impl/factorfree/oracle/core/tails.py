"""Tables of the short ways to finish a word. Each ends in a line break."""

from __future__ import annotations

from typing import NamedTuple

from factorfree.oracle.core.states import state_after_one, state_after_zero


class Tails(NamedTuple):
    """The tails for which the ones left and the zeros allowed add up to `length`.

    The first table has the length -1, and no lists.
    """

    j: int
    i: int
    needs_all_zeros: bool
    length: int
    lists: list[list[list[str]]]
    """By the letters that the pattern still lacks, and then by ones. Each list is in order."""

    def following(self, state: int, ones: int) -> list[str]:
        # States from which no tail can complete the pattern are all alike.
        return self.lists[min(self.j + self.i - state, self.length + 1)][ones]

    def longer(self) -> Tails:
        j, i, length = self.j, self.i, self.length + 1
        lists = [
            [self._longer_list(j + i - lacking, ones, length - ones) for ones in range(length + 1)]
            for lacking in range(min(j + i, length + 1) + 1)
        ]
        return Tails(j, i, self.needs_all_zeros, length, lists)

    def _longer_list(self, state: int, ones: int, zeros: int) -> list[str]:
        found: list[str] = []
        if state == self.j + self.i:
            return found
        if may_end(ones, zeros, self.needs_all_zeros):
            found.append("\n")
        if zeros:
            shorter = self.following(state_after_zero(self.j, state), ones)
            found.extend(["0" + tail for tail in shorter])
        if ones:
            shorter = self.following(state_after_one(self.j, state), ones - 1)
            found.extend(["1" + tail for tail in shorter])
        return found


def may_end(ones: int, zeros: int, needs_all_zeros: bool) -> bool:
    return ones == 0 and (zeros == 0 or not needs_all_zeros)
