"""A path drawn in plain characters, for terminals and logs."""

from factorfree.paths import MarkedPath
from factorfree.steps import MARK, RISE, heights

MAX_COLUMNS = 72


def sketch(path: MarkedPath) -> str:
    r"""Slashes over a dotted axis; then the letters, with the marked ones underlined.

    >>> from factorfree import Pattern
    >>> print(sketch(Pattern(2, 1).path("01[110]")))
       /\
    ../..
    \/
    01110
      ^^^
    """
    if not path.steps:
        return "(the empty path)"
    word = path.word
    hidden = max(0, len(word) - MAX_COLUMNS)
    underline = "".join("^" * len(path.pattern.word) if s == MARK else " " for s in path.steps)
    word = word[hidden:]
    relative = heights(word, 1)
    joints = [height - relative[-1] + path.label for height in relative]
    bands = [min(joints[column : column + 2]) for column in range(len(word))]
    lines = [
        "".join(
            ("/" if letter == RISE else "\\") if band == row else "." if row == 0 else " "
            for letter, band in zip(word, bands, strict=True)
        )
        for row in range(max(bands), min(bands) - 1, -1)
    ]
    lines += [word, underline[hidden:]]
    if hidden:
        lines.append(f"(the first {hidden:,} letters are not drawn)")
    return "\n".join(line.rstrip() for line in lines).rstrip()
