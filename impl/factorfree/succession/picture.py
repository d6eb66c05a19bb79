"""The generating tree of a succession rule."""

from collections.abc import Hashable, Iterator

from factorfree.arguments import abridge
from factorfree.drawing.figure import Figure
from factorfree.drawing.geometry import Shape
from factorfree.drawing.labels import Math
from factorfree.drawing.outline import node_label
from factorfree.drawing.trees import tree_layout
from factorfree.succession.counting import Sons
from factorfree.succession.successors import Successor

_Signed = tuple[Hashable, bool]


def label_tree(axiom: Hashable, marked: bool, sons: Sons, levels: int) -> Figure:
    def signed_sons(father: _Signed, room: int) -> Iterator[tuple[_Signed, int]]:
        for son in sons(father[0]):
            if son.jump <= room and son.copies:
                labels = (
                    [son.label] if isinstance(son, Successor) else range(son.first, son.last + 1)
                )
                for label in labels:
                    for _ in range(son.copies):
                        yield (label, father[1] != son.marked), son.jump

    shapes = tree_layout((axiom, marked), signed_sons, _picture, levels)
    return Figure(shapes, f"A generating tree, to level {levels}")


def _picture(node: _Signed) -> list[Shape]:
    label, marked = node
    text, members = abridge(str(label), 40), (label,)
    if type(label) is tuple:
        text, members = text[1:-1], label
    is_numeric = all(type(member) is int for member in members)
    return [node_label((0, 0), Math(text) if is_numeric else text, marked)]
