"""Which numbers of zeros and of other letters can still follow the beginning of a word."""

from functools import reduce
from operator import or_

from factorfree.oracle import family
from factorfree.oracle.automaton import Automaton


def possible(automaton: Automaton, others: int, zeros: int) -> list[list[int]]:
    """Bit z of `rows[n][state]` says whether z zeros and n other letters can follow the state.

    The rows stop once one repeats.
    """
    zero, wanted = automaton.alphabet.index("0"), (2 << zeros) - 1
    by_zero = [row[zero] for row in automaton.moves]
    by_others = [{*row[:zero], *row[zero + 1 :]} for row in automaton.moves]
    rows = [_after_zeros([1] * len(by_zero), by_zero, wanted)]
    for _ in range(others):
        starts = [reduce(or_, map(rows[-1].__getitem__, targets), 0) for targets in by_others]
        if (row := _after_zeros(starts, by_zero, wanted)) == rows[-1]:
            break
        rows.append(row)
        held = len(rows) * len(row) * (40 + zeros // 8)
        family.refuse_past(family.MAX_TABLE_BYTES, held, f"{zeros:,} zeros")
    return rows


def _after_zeros(starts: list[int], by_zero: list[int], wanted: int) -> list[int]:
    """The same bits, when any number of zeros may come first. DEAD has the last entry."""
    row, has_grown = [*starts, 0], True
    while has_grown:
        has_grown = False
        for state in reversed(range(len(by_zero))):
            target = by_zero[state]
            # Zeros lead round no circle but a loop, which gives every bit above the lowest.
            bits = row[state] | (-row[state] if target == state else row[target] << 1) & wanted
            has_grown |= bits != row[state]
            row[state] = bits
    return row
