"""Lists words in order: a search through their beginnings, each joined to a table of tails."""

from collections.abc import Iterator

from factorfree.arguments import integer
from factorfree.oracle.core.states import START, state_after_one, state_after_zero
from factorfree.oracle.core.tails import Tails, may_end
from factorfree.paths import Pattern

MAX_LISTED_SIZE = 100_000
LETTERS_IN_A_BLOCK = 524_288


def blocks(pattern: Pattern, size: int, zeros: int | None) -> Iterator[str]:
    """The words, many at a time, with a line break after each."""
    ones = integer("ones", size, 0, MAX_LISTED_SIZE)
    most = ones if zeros is None else integer("zeros", zeros)
    return _search(pattern, ones, most, zeros is not None)


def words_of(block: str) -> list[str]:
    """To split one text is faster than to join each word's two parts."""
    return block.split("\n")[:-1]


def _search(
    pattern: Pattern, all_ones: int, all_zeros: int, needs_all_zeros: bool
) -> Iterator[str]:
    """Tails of any length give the same words. They grow as the search goes on and repays them."""
    j, i = pattern.j, pattern.i
    most = all_ones + all_zeros
    fitting = min(most // 2, (LETTERS_IN_A_BLOCK // (most + 1)).bit_length())
    # A long pattern has more lists of tails to hold.
    longest = min(fitting, 12 if j + i < 30 else 10)
    tails, steps = Tails(j, i, needs_all_zeros, -1, []), 0
    letters: list[str] = []
    # Each entry keeps so many of the letters, and adds one.
    pending = [(0, "", START, all_ones, all_zeros)] if all_zeros <= all_ones else []
    while pending:
        is_due = tails.length < longest and steps > 8 * tails.length**2
        tails, steps = tails.longer() if is_due else tails, steps + 1
        kept, letter, state, ones, zeros = pending.pop()
        del letters[kept:]
        letters.append(letter)
        if ones + zeros == tails.length:
            beginning, endings = "".join(letters), tails.following(state, ones)
            if endings:
                yield beginning + beginning.join(endings)
        else:
            if may_end(ones, zeros, needs_all_zeros):
                yield "".join(letters) + "\n"
            if ones:
                pending.append((kept + 1, "1", state_after_one(j, state), ones - 1, zeros))
            if zeros and state + 1 < j + i:
                pending.append((kept + 1, "0", state_after_zero(j, state), ones, zeros - 1))
