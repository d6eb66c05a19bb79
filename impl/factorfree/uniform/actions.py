"""A node's children, and its parent. Append, mirror and cut are the paper's own."""

from collections.abc import Iterator
from itertools import chain, pairwise
from typing import NamedTuple

from factorfree.construction.actions import append, cut_and_paste, mirror, unmirror
from factorfree.steps import FALL, RISE
from factorfree.uniform.clusters import Cluster, Clusters
from factorfree.uniform.nodes import Action, joints

Birth = tuple[str, int, Action]
"""A child's notation, its jump and its action."""

_RISE = Cluster(RISE, 1, 1)


def births(clusters: Clusters, node: str, room: int) -> Iterator[Birth]:
    """The children that add at most `room` ones."""
    places, heights = joints(node)
    sink = _last_sink(places, heights)
    if room and not sink:
        climbs = chain([_RISE], clusters.gaining(1, room, room))
        yield from _climbed(node, places, heights, climbs)
    yield from _fused(clusters, node, places[sink:], room)


def _last_sink(places: list[int], heights: list[int]) -> int:
    """The joint at which the last sink ends, or 0."""
    for end in range(len(places) - 1, 0, -1):
        if heights[end] <= heights[end - 1] and places[end] > places[end - 1] + 1:
            return end
    return 0


def _climbed(
    node: str, places: list[int], heights: list[int], climbs: Iterator[Cluster]
) -> Iterator[Birth]:
    axis = len(heights) - 1 - heights[::-1].index(0)
    v, rho, arch = node[: places[axis]], node[places[axis] :], heights[axis:]
    for step, jump, gained in climbs:
        top = heights[-1] + gained
        yield from ((append(node, step, y), jump, Action.APPEND) for y in range(top + 1))
        if rho.startswith(FALL):
            continue
        z, highest_end = _cut_point([*arch, top])
        place = places[axis + z] - len(v) if z < len(arch) else len(rho + step)
        for end in range(highest_end, 0, -1):
            phi = append(rho, step, top - end)
            is_cut = "[" in phi
            dip = cut_and_paste(phi, place) if is_cut else mirror(phi)
            action = Action.CUT if is_cut else Action.MIRROR
            yield from ((v + dip + FALL * falls, jump, action) for falls in range(end))


def _cut_point(arch: list[int]) -> tuple[int, int]:
    """z, and the highest end that meets both conditions of the repair."""
    z = arch.index(max(arch))
    return z, min(arch[z] - max(arch[:z]), *arch[z:])


def _fused(clusters: Clusters, node: str, places: list[int], room: int) -> Iterator[Birth]:
    """`places` are the joints from the last sink on."""
    falls_after = {places[-1]: 0}
    for end, start in pairwise(reversed(places)):
        falls_after[start] = falls_after[end] + 1 if node[start] == FALL else 0
    for sink, jump, gained in clusters.gaining(-max(falls_after.values()), 0, room):
        for place in places:
            if falls_after[place] >= -gained:
                yield fuse(node, place, sink, -gained), jump, Action.FUSE


def fuse(node: str, place: int, sink: str, falls: int) -> str:
    return node[:place] + sink + node[place + falls :]


class Origin(NamedTuple):
    parent: str
    action: Action
    appended: str | None = None
    """The parent's child that was then mirrored or cut."""


def origin(node: str) -> Origin:
    """Undo the last action on a node other than the root, in linear time."""
    places, heights = joints(node)
    if sink := _last_sink(places, heights):
        falls = FALL * (heights[sink - 1] - heights[sink])
        return Origin(node[: places[sink - 1]] + falls + node[places[sink] :], Action.FUSE)
    climb = places.index(len(node.rstrip(FALL))) - 1
    if heights[climb] >= 0:
        return Origin(node[: places[climb]], Action.APPEND)
    axis = climb - heights[climb::-1].index(0)
    v, dip = node[: places[axis]], node[places[axis] : places[climb + 1]]
    phi, action = (uncut(dip), Action.CUT) if "[" in dip else (unmirror(dip), Action.MIRROR)
    last_climb = joints(phi.rstrip(FALL))[0][-2]
    return Origin(v + phi[:last_climb], action, v + phi)


def uncut(dip: str) -> str:
    """alpha ends at the dip's rightmost lowest joint."""
    places, heights = joints(dip)
    seam = places[len(heights) - 1 - heights[::-1].index(min(heights))]
    return dip[seam:] + dip[1:seam]
