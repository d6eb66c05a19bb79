"""Keeps rankers between calls, and moves to a faster one once the queries would repay it.

Every ranker of a size gives the same answers, so what is kept affects only time and memory.
"""

from dataclasses import dataclass
from math import inf
from threading import Lock

from factorfree.oracle.family import Family, Ranker

MAX_KEPT = 64
MAX_KEPT_BYTES = 256_000_000


@dataclass(slots=True)
class _Kept:
    ranker: Ranker
    bytes: int
    asked: int
    outgrown_at: float


_kept: dict[tuple[Family, int], _Kept] = {}
_changing = Lock()


def ranker_for(family: Family, size: int, queries: int = 1) -> Ranker:
    if kept := _kept.get((family, size)):
        kept.asked = queries = kept.asked + queries
        if queries < kept.outgrown_at:
            return kept.ranker
        del kept
    ways = family.ways(size)
    place = max(n for n, way in enumerate(ways) if n == 0 or way.queries <= queries)
    way, outgrown_at = ways[place], min((w.queries for w in ways[place + 1 :]), default=inf)
    _make_room((family, size), way.bytes)
    ranker = way.build()
    with _changing:
        _kept[family, size] = _Kept(ranker, way.bytes, queries, outgrown_at)
    return ranker


def _make_room(key: tuple[Family, int], needed: int) -> None:
    with _changing:
        _kept.pop(key, None)
        while _kept and (
            len(_kept) >= MAX_KEPT or needed + sum(k.bytes for k in _kept.values()) > MAX_KEPT_BYTES
        ):
            del _kept[next(iter(_kept))]


def forget() -> None:
    with _changing:
        _kept.clear()
