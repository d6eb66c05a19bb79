"""Reads an alphabet, which may be written with ranges."""

import re
import unicodedata
from collections import Counter

from factorfree.arguments import describe, integer, text
from factorfree.errors import InvalidInput

MAX_ALPHABET = 256

_DASH = re.compile(
    r"(?<=(\w))[-\N{HYPHEN}-\N{EM DASH}\N{MINUS SIGN}\N{HORIZONTAL ELLIPSIS}](?=(\w))"
)
_RANGED_KINDS = ("Nd", "Ll", "Lu")


def checked_alphabet(alphabet: str) -> str:
    """The letters, in order. A hyphen sorts before any digit or letter, so this reads as itself.

    >>> checked_alphabet("a-f0-3"), checked_alphabet("f-a")
    ('0123abcdef', '-af')
    """
    integer("the alphabet's size", len(text("alphabet", alphabet)), 1, MAX_ALPHABET)
    letters = _DASH.sub(_letters_between, alphabet)
    if letters != alphabet and alphabet[0] + alphabet[-1] in ("[]", "{}", "()"):
        raise InvalidInput(
            f"write the alphabet {describe(alphabet)} without brackets; if they are letters, "
            "put both first"
        )
    integer("the alphabet's size", len(letters), 1, MAX_ALPHABET)
    for letter, times in Counter(letters).items():
        if letter in " ," or not letter.isprintable():
            raise InvalidInput(
                f"{letter!r} cannot be a letter; write the letters together, as 012 or 0-9a-f"
            )
        if times > 1:
            raise InvalidInput(f"the alphabet {describe(alphabet)} repeats {letter!r}")
    return "".join(sorted(letters))


def _letters_between(dash: re.Match[str]) -> str:
    first, last = dash.groups()
    kind = unicodedata.category(first)
    if kind not in _RANGED_KINDS or kind != unicodedata.category(last) or first >= last:
        return dash[0]
    if _script(first) != _script(last):
        raise InvalidInput(f"{first}{dash[0]}{last} is not a run of one alphabet; list its letters")
    between = map(chr, range(ord(first) + 1, ord(last)))
    # Greek has a gap among its capitals, and a second sigma.
    return "".join(
        c for c in between if unicodedata.category(c) == kind and c.casefold() == c.lower()
    )


def _script(letter: str) -> str:
    return "ASCII" if letter.isascii() else unicodedata.name(letter).split()[0]
