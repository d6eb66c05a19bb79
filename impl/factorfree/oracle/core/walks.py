"""The three ways to get the counts that one word needs.

A walk's `by_zero(state, ones left, zeros left)` gives the ways to finish a word that go on with a
zero, and the walk to ask next. It is asked along one word, so neither number ever rises. An *exact*
walk counts only the ways that use all the zeros.
"""

from enum import StrEnum

from factorfree.oracle.core.staircase_walk import StaircaseWalk, staircase_walk
from factorfree.oracle.core.table import Table
from factorfree.oracle.core.terms import TermsWalk, terms_at


class Method(StrEnum):
    TABLE = "table"
    STAIRCASE = "staircase"
    TERMS = "terms"


def zeros_to_walk(size: int, zeros: int | None) -> int:
    """With more zeros than ones there is no word, and so nothing to ask."""
    if zeros is None:
        return size
    return zeros if zeros <= size else 0


def walk_from(
    j: int, i: int, ones: int, zeros: int, is_exact: bool, method: Method
) -> Table | StaircaseWalk | TermsWalk:
    if method == Method.TABLE:
        return Table(j, i, ones, zeros, is_exact)
    if method == Method.STAIRCASE:
        return staircase_walk(j, i, ones, zeros, is_exact)
    terms = terms_at(j, i, ones, zeros)
    return TermsWalk(is_exact, terms, terms)
