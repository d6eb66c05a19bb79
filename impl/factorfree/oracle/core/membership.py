"""Which words a class has, and which places they can have."""

from collections.abc import Sequence

from factorfree.arguments import describe
from factorfree.errors import InvalidInput


def is_member(word: str, factors: Sequence[str], alphabet: str, by_ones: bool) -> bool:
    if word.rstrip(alphabet) or (by_ones and 2 * word.count("0") > len(word)):
        return False
    return not any(factor in word for factor in factors)


def checked_index(index: int, total: int) -> int:
    if not 0 <= index < total:
        raise InvalidInput(
            f"index {describe(index)} is out of range: ranks start at 0, and the number of "
            f"words is {describe(total)}"
        )
    return index
