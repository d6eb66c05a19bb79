"""Numbers a text's lines, and hands them out singly or, where each is just a word, in blocks."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from factorfree import InvalidInput
from factorfree_proofs.word_lists.brackets import MAX_ITEMS
from factorfree_proofs.word_lists.sorting import Stretch
from factorfree_proofs.word_lists.spelling import is_plain

MAX_LINE = 4 * MAX_ITEMS
LINES_IN_A_BLOCK = 500


class _Block(NamedTuple):
    first: int
    lines: list[str]
    is_plain: bool
    """Whether each line has letters, and nothing else."""


class Lines:
    """Each line comes out once, by one method or the other."""

    def __init__(self, chunks: Iterable[str], alphabet: str) -> None:
        self._blocks = _blocks(chunks, alphabet)
        self._put_back: _Block | None = None
        self._end_of_block = 0

    def singly(self) -> Iterator[tuple[int, str]]:
        while block := self._next_block():
            self._end_of_block = block.first + len(block.lines) - 1
            yield from enumerate(block.lines, block.first)

    def plain_after(self, line: int) -> Iterable[Stretch]:
        """The plain blocks that follow a line. There are none if later lines are out already."""
        return self._plain_blocks() if line == self._end_of_block else ()

    def _plain_blocks(self) -> Iterator[Stretch]:
        while (block := self._next_block()) and block.is_plain:
            yield block.first, block.lines
        self._put_back = block

    def _next_block(self) -> _Block | None:
        block, self._put_back = self._put_back, None
        return block or next(self._blocks, None)


def _blocks(chunks: Iterable[str], alphabet: str) -> Iterator[_Block]:
    rest, done = "", 0
    for chunk in chunks:
        lines = (rest + chunk).split("\n")
        rest = lines.pop()
        for start in range(0, len(lines), LINES_IN_A_BLOCK):
            part = lines[start : start + LINES_IN_A_BLOCK]
            yield _Block(done + start + 1, part, all(part) and is_plain("".join(part), alphabet))
        done += len(lines)
        if len(rest) > MAX_LINE:
            raise InvalidInput(f"line {done + 1} is past the limit of {MAX_LINE:,} characters")
    if rest:
        yield _Block(done + 1, [rest], is_plain=False)
