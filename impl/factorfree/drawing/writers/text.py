"""A path drawn in plain characters, for terminals and logs."""

from factorfree.steps import FALL, MARK, RISE, heights

MAX_COLUMNS = 72


def sketch(steps: str, j: int, i: int) -> str:
    r"""Slashes over a dotted axis; then the letters, with the marked ones underlined.

    >>> print(sketch("01M", 2, 1))
       /\
    ../..
    \/
    01110
      ^^^
    """
    if not steps:
        return "(the empty path)"
    word = steps.replace(MARK, RISE * j + FALL * i)
    hidden = max(0, len(word) - MAX_COLUMNS)
    underline = "".join("^" * (j + i) if s == MARK else " " for s in steps)
    word = word[hidden:]
    relative, label = heights(word, 1), heights(steps, j - i)[-1]
    joints = [height - relative[-1] + label for height in relative]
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
