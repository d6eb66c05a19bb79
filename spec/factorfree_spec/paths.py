"""Marked paths, their signs, and the paper's Definitions 3.1 and 3.2.

A path is a string of steps: "1" rises by one, "0" falls by one, and "M" is a marked
pattern, which rises by j - i and cannot be divided.
"""

from collections.abc import Iterator
from itertools import accumulate, combinations, pairwise, product
from math import comb

from factorfree_spec.words import Pattern, binary, words_in_f


def _unreadable(path: str) -> ValueError:
    return ValueError(
        f"cannot read {path!r:.60}: steps are written 1 for a rise, 0 for a fall and M for a "
        "marked pattern, so that 00101[1110] is '00101M'"
    )


def word_of(pattern: Pattern, path: str) -> str:
    """The letters, with each mark spelt out. A mark may also be written in brackets."""
    if path.rstrip("01M[]"):
        raise _unreadable(path)
    return path.replace("M", pattern.word).replace("[", "").replace("]", "")


def sign(path: str) -> int:
    """1 for an even number of marks, else -1. It also reads brackets, U and D."""
    if "".join(path.split()).strip("01UDMudm[]εϵ") or path.count("[") != path.count("]"):
        raise _unreadable(path)
    return -1 if (path.upper().count("M") + path.count("[")) % 2 else 1


def markings(pattern: Pattern, word: str) -> list[str]:
    """Every way to mark some of the pattern's occurrences, which never overlap.

    >>> markings(Pattern(2, 1), "110110")
    ['110110', '110M', 'M110', 'MM']
    """
    plain = pattern.word
    first, *others = binary(word).split(plain)
    paths = [first]
    for other in others:
        paths = [path + occurrence + other for path in paths for occurrence in (plain, "M")]
    return paths


def marked_paths(pattern: Pattern, ones: int) -> Iterator[str]:
    """Every marked path with this many ones: each marking of each such word of F."""
    for word in words_in_f(ones):
        yield from markings(pattern, word)


def number_of_marked_paths(pattern: Pattern, ones: int) -> int:
    """How many marked paths have this many ones."""
    # Put the marks and rises in order, then add falls, but no more than the height that they gain.
    total = 0
    for marks in range(ones // pattern.j + 1):
        rises, falls = ones - marks * pattern.j, ones - marks * pattern.i
        total += comb(rises + marks, marks) * comb(rises + marks + falls + 1, falls)
    return total


def paths_with_climbs(pattern: Pattern, climbs: int) -> Iterator[str]:
    """Every marked path with this many climbs: rises and marks, whatever their ones.

    >>> sorted(paths_with_climbs(Pattern(2, 1), 1))
    ['01', '0M', '1', '10', 'M', 'M0']
    """
    for stem in map("".join, product("1M", repeat=climbs)):
        # Bars share the spare falls out among the joints; those past the last bar go unused.
        for bars in combinations(range(joints(pattern, stem)[-1] + climbs + 1), climbs + 1):
            falls = ("0" * (bar - before - 1) for before, bar in pairwise((-1, *bars)))
            yield "".join(map(str.__add__, falls, (*stem, "")))


def number_of_paths_with_climbs(pattern: Pattern, climbs: int) -> int:
    d = pattern.j - pattern.i
    return sum(
        comb(climbs, marks) * comb(2 * climbs + marks * (d - 1) + 1, climbs + 1)
        for marks in range(climbs + 1)
    )


def joints(pattern: Pattern, path: str) -> list[int]:
    """The height of each joint: the path's two ends, and the points between its steps."""
    gain = {"1": 1, "0": -1, "M": pattern.j - pattern.i}
    try:
        heights = list(accumulate(map(gain.__getitem__, path), initial=0))
    except KeyError:
        raise _unreadable(path) from None
    return heights


def rightmost_suffix(pattern: Pattern, path: str) -> str:
    """The paper's rho: what follows the last joint on the axis."""
    return path[len(path) - joints(pattern, path)[::-1].index(0) :]


def marked_peaks(pattern: Pattern, path: str) -> list[int]:
    """The heights of the peaks inside the marked patterns."""
    heights = joints(pattern, path)
    return [heights[place] + pattern.j for place, step in enumerate(path) if step == "M"]


def is_delta(pattern: Pattern, path: str) -> bool:
    """The path ends on the axis, or rho rises from it and stays strictly above."""
    rho = rightmost_suffix(pattern, path)
    return rho == "" or (
        word_of(pattern, rho).startswith("1")
        and min(joints(pattern, rho)[1:]) > 0
        and all(b >= pattern.j for b in marked_peaks(pattern, rho))
    )


def is_gamma(pattern: Pattern, path: str) -> bool:
    """Rho falls from the axis, ends above it, and has a marked peak at b, with i < b < j."""
    rho = rightmost_suffix(pattern, path)
    return (
        rho.startswith("0")
        and joints(pattern, rho)[-1] > 0
        and any(pattern.i < b < pattern.j for b in marked_peaks(pattern, rho))
    )
