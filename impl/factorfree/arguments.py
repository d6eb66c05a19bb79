"""Checks shared by every public function, and words for the values that they take and give."""

import operator
from collections.abc import Collection, Iterable, Iterator
from itertools import chain
from typing import SupportsIndex, TypeVar

from factorfree.errors import InvalidInput

EMPTY_WORD_SPELLINGS = ("", '""', "''", "ε", "ϵ")

_Item = TypeVar("_Item")


def abridge(text: str, width: int = 60) -> str:
    """Shorten a text to fit a one-line message."""
    return text if len(text) <= width else f"{text[: width - 23]}...{text[-20:]}"


def describe(value: object) -> str:
    """A short repr that is safe for integers too long for Python to print."""
    if isinstance(value, int) and value.bit_length() > 200:
        return f"a {'negative ' if value < 0 else ''}number of {value.bit_length():,} bits"
    return repr(abridge(value)) if isinstance(value, str) else abridge(repr(value))


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def described(parts: Iterable[Iterable[_Item]], description: str) -> Iterator[_Item]:
    """An iterator over the parts' items, as fast as `chain`, whose repr says what it gives."""
    items = _Described.from_iterable(parts)
    vars(items)["description"] = description
    return items


class _Described(chain):  # type: ignore[type-arg]
    def __repr__(self) -> str:
        return f"<an iterator over {vars(self)['description']}>"


def integer(name: str, value: SupportsIndex, least: int = 0, most: int | None = None) -> int:
    """`value` as a plain int. NumPy and gmpy2 integers pass; floats and bools do not."""
    number = value if type(value) is int else _as_int(name, value)
    if number < least:
        raise InvalidInput(f"{name} must be at least {least:,}, not {describe(number)}")
    if most is not None and number > most:
        raise InvalidInput(f"{name} is {describe(number)}, past the limit of {most:,}")
    return number


def _as_int(name: str, value: SupportsIndex) -> int:
    try:
        if type(value).__name__ in ("bool", "bool_"):
            raise TypeError
        return int(operator.index(value))
    except TypeError:
        raise InvalidInput(
            f"{name} must be an integer, not the {type(value).__name__} {describe(value)}"
        ) from None


def require(name: str, value: object, kind: type) -> None:
    if not isinstance(value, kind):
        raise InvalidInput(
            f"{name} must be a {kind.__name__}, not the {type(value).__name__} {describe(value)}"
        )


def unknown(
    kind: str, name: object, choices: Collection[str], advice: str = "choose from"
) -> InvalidInput:
    """The error for a name that is not among the choices.

    >>> print(unknown("view", "Tre", ["path", "tree"]))
    unknown view 'Tre'; did you mean 'tree'? If not, choose from path, tree
    """
    guess = did_you_mean(name, choices)
    return InvalidInput(f"unknown {kind} {describe(name)}; {guess}{advice} {', '.join(choices)}")


def did_you_mean(name: object, choices: Iterable[str]) -> str:
    """The nearest choice, as words that lead in to other advice; or "" if none is near."""
    from difflib import get_close_matches

    known = {choice.lower().lstrip("-"): str(choice) for choice in choices}
    typed = name[:100].lower().lstrip("-") if isinstance(name, str) else ""
    longer = [key for key in known if len(typed) > 2 and key.startswith(typed)]
    near = get_close_matches(typed, longer or known, n=1, cutoff=0 if longer else 0.6)
    return f"did you mean {describe(known[near[0]])}? If not, " if near else ""


def text(name: str, value: object) -> str:
    require(name, value, str)
    return str(value)
