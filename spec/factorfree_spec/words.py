"""The class F, and its subclasses that avoid some factors."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple


class Pattern(NamedTuple):
    """The forbidden pattern p(j,i) = 1^j 0^i, where 0 < i < j."""

    j: int
    i: int

    @property
    def word(self) -> str:
        """j ones, then i zeros."""
        return "1" * self.j + "0" * self.i


def binary(word: str) -> str:
    """The word itself. Any letter but 0 and 1 is refused, since it would be misread."""
    if word.rstrip("01"):
        raise ValueError(f"cannot read {word!r:.60}: a word is written with 0 and 1 alone")
    return word


def is_in_f(word: str) -> bool:
    """Whether the word has only the letters 0 and 1, and no more zeros than ones."""
    is_binary = all(letter == "0" or letter == "1" for letter in word)
    return is_binary and word.count("0") <= word.count("1")


def words_in_f(ones: int, prefix: str = "") -> Iterator[str]:
    """The words of F that have this many ones and begin with `prefix`, in sorted order.

    >>> list(words_in_f(1))
    ['01', '1', '10']
    """
    binary(prefix)
    pending = [prefix] if max(prefix.count("0"), prefix.count("1")) <= ones else []
    while pending:
        word = pending.pop()
        if word.count("1") == ones:
            yield word
        else:
            pending.append(word + "1")
        if word.count("0") < ones:
            pending.append(word + "0")


def occurrences(word: str, factor: str) -> int:
    """The number of places at which `factor` stands in `word`: the paper's C."""
    return sum(word.startswith(factor, start) for start in range(len(word)))


def avoids(word: str, factors: Sequence[str]) -> bool:
    """No factor stands in the word as a block of consecutive letters. Any letters may be used."""
    return not any(factor in word for factor in factors)


def avoiding_by_ones(factors: Sequence[str], ones: int) -> list[str]:
    """The words of F with this many ones that avoid each factor. F^[p] has the one factor p.

    >>> avoiding_by_ones([Pattern(2, 1).word], 2)
    ['0011', '0101', '011', '1001', '101', '1010', '11']
    """
    return [word for word in words_in_f(ones) if avoids(word, factors)]


def avoiding_by_length(factors: Sequence[str], length: int, alphabet: str = "01") -> list[str]:
    """All words of this length over the alphabet that avoid each factor, in sorted order."""
    words = ("".join(letters) for letters in product(alphabet, repeat=length))
    return sorted(word for word in words if avoids(word, factors))
