"""Lists words in order: a search through their beginnings, each joined to a table of tails."""

from collections.abc import Iterator

from factorfree.arguments import integer
from factorfree.oracle.core.states import START, state_after_one, state_after_zero
from factorfree.oracle.core.tails import Tails, may_end, tails_of_length
from factorfree.paths import Pattern

MAX_LISTED_SIZE = 100_000
LETTERS_IN_A_BLOCK = 524_288
LONGEST_TAIL = 12


def blocks(pattern: Pattern, size: int, zeros: int | None) -> Iterator[str]:
    """The words, many at a time, with a line break after each."""
    ones = integer("ones", size, 0, MAX_LISTED_SIZE)
    most = ones if zeros is None else integer("zeros", zeros)
    letters = ones + most
    length = min(
        min(LONGEST_TAIL, letters // 2), (LETTERS_IN_A_BLOCK // (letters + 1)).bit_length()
    )
    tails = tails_of_length(pattern.j, pattern.i, zeros is not None, length)
    return _search(tails, ones, most)


def words_of(block: str) -> list[str]:
    """To split one text is faster than to join each word's two parts."""
    return block.split("\n")[:-1]


def _search(tails: Tails, all_ones: int, all_zeros: int) -> Iterator[str]:
    j, i = tails.j, tails.i
    letters: list[str] = []
    # Each entry keeps so many of the letters, and adds one.
    pending = [(0, "", START, all_ones, all_zeros)] if all_zeros <= all_ones else []
    while pending:
        kept, letter, state, ones, zeros = pending.pop()
        del letters[kept:]
        letters.append(letter)
        if ones + zeros == tails.length:
            beginning, endings = "".join(letters), tails.following(state, ones)
            if endings:
                yield beginning + beginning.join(endings)
        else:
            if may_end(ones, zeros, tails.needs_all_zeros):
                yield "".join(letters) + "\n"
            if ones:
                pending.append((kept + 1, "1", state_after_one(j, state), ones - 1, zeros))
            if zeros and state + 1 < j + i:
                pending.append((kept + 1, "0", state_after_zero(j, state), ones, zeros - 1))
