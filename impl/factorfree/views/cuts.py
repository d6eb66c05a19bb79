"""Pictures of how a path is made: before and after an action."""

from collections.abc import Iterable

from factorfree.construction.actions import cut_and_paste, mirror
from factorfree.construction.inverse import origin
from factorfree.construction.landmarks import cut_points
from factorfree.construction.suspects import made_by
from factorfree.drawing.geometry import (
    BRACKET,
    GUIDE,
    MARKED,
    Dot,
    Shape,
    Stroke,
    Text,
    abreast,
    captioned,
    stacked,
)
from factorfree.drawing.outline import joint_places, marked_peak
from factorfree.paths import MarkedPath, Pattern
from factorfree.steps import FALL, MARK
from factorfree.views.parts import bare, with_spans

ALPHA = "\N{GREEK SMALL LETTER ALPHA}"


def action(pattern: Pattern, v: str, phi: str, z: int | None, falls: int = 0) -> list[Shape]:
    """v·phi above what it becomes: mirrored if z is None, and otherwise cut there."""
    before = MarkedPath(pattern, v + phi)
    first, last = len(v), len(before.steps)
    if z is None:
        after, done = MarkedPath(pattern, v + mirror(phi) + FALL * falls), "mirrored"
        old = with_spans(before, {"v": (0, first), "φ": (first, last)})
        new = with_spans(after, {"v": (0, first)})
    else:
        after, done = MarkedPath(pattern, v + cut_and_paste(phi, z) + FALL * falls), "after"
        seam = last + 1 - z
        old = with_spans(
            before, {"v": (0, first), "β": (first, first + z), ALPHA: (first + z, last)}
        )
        old += _landmarks(before, first, z) if MARK in phi else []
        new = with_spans(after, {"v": (0, first), "β": (seam, last + 1), ALPHA: (first + 1, seam)})
    return stacked(
        captioned(old, f"before: {before.abridged()}"),
        captioned(new, f"{done}: {after.abridged()}"),
    )


def origins(path: MarkedPath, parents: Iterable[MarkedPath]) -> list[Shape]:
    """Each way in which the path is made, side by side, the repaired tree's own way first."""
    rightful, columns = origin(path).parent, []
    for n, parent in enumerate(sorted(parents, key=lambda parent: parent != rightful)):
        cuts = made_by(parent, path)
        is_repeat = n > 0 and parent == rightful
        if cut := cuts[min(is_repeat, len(cuts) - 1)] if cuts else None:
            shapes = action(path.pattern, parent.split()[0], *cut)
        else:
            added = {"appended": (len(parent.steps), len(path.steps))} if cuts else {}
            shapes = stacked(
                captioned(with_spans(parent, {}), f"before: {parent.abridged()}"),
                captioned(with_spans(path, added), f"after: {path.abridged()}"),
            )
        is_right = parent == rightful and n == 0
        verdict = "as it should be" if is_right else "one too many" if n else "not the repair's way"
        title = Text(
            (0, 0), f"from {parent.abridged()}: {verdict}", BRACKET if is_right else MARKED
        )
        columns.append(stacked([title], shapes))
    return abreast(*columns)


def _landmarks(path: MarkedPath, start: int, z: int) -> list[Shape]:
    r, t, s, _ = cut_points(path.steps[start:], path.pattern.d)
    joints = joint_places(*bare(path))[start:]
    right = joints[-1][0] + 1.4
    shapes: list[Shape] = [
        Stroke(((joints[0][0], s), (right, s)), GUIDE),
        Text((right + 0.5, s), "s", GUIDE),
    ]
    x, y = marked_peak(joints[r], path.pattern.j)
    shapes.append(Text((x, y + 0.7), "r", MARKED))
    for place, name in ({t: "t=z"} if t == z else {t: "t", z: "z"}).items():
        x, y = joints[place]
        shapes += [Dot((x, y), 0.18, BRACKET), Text((x + 0.2 * len(name), y + 0.65), name, BRACKET)]
    return shapes
