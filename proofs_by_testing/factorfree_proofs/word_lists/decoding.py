"""From the bytes of a saved file to text, whichever way it was saved."""

import codecs
import io
from collections.abc import Iterator
from itertools import chain
from typing import BinaryIO

from factorfree import InvalidInput

CHUNK_BYTES = 1 << 16

_NOT_TEXT = {
    b"PK\x03\x04": "a workbook or a zip archive; save it as CSV or plain text",
    b"\xd0\xcf\x11\xe0": "an Office document; save it as CSV or plain text",
    b"\x1f\x8b": "compressed with gzip; unpack it first",
    b"\x93NUMPY": "a binary NumPy array; save it with savetxt and fmt='%s'",
    b"\x80\x04": "a pickle; save the words as text or JSON",
    b"\x80\x05": "a pickle; save the words as text or JSON",
    b"PAR1\x15": "a Parquet table; save it as CSV",
    b"%PDF": "a PDF; save the words as plain text",
    b"{\\rtf": "rich text; save it as plain text",
}


def text_chunks(stream: BinaryIO) -> Iterator[str]:
    """Every line ends in "\\n". A byte that does not decode becomes U+FFFD: harmless in a
    comment or a header, and reported in a word."""
    head = stream.read(CHUNK_BYTES)
    decoder = io.IncrementalNewlineDecoder(
        codecs.getincrementaldecoder(_encoding(head))("replace"), translate=True
    )
    for data in chain([head], iter(lambda: stream.read(CHUNK_BYTES), b"")):
        # Files that were joined together keep their byte-order marks in the middle.
        yield decoder.decode(data).replace("\ufeff", "")
    yield decoder.decode(b"", final=True)


def _encoding(head: bytes) -> str:
    for signature, kind in _NOT_TEXT.items():
        if head.startswith(signature):
            raise InvalidInput(f"the file is {kind}")
    if head.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) // 4 and min(even, odd) <= len(head) // 100:
        return "utf-16-le" if odd > even else "utf-16-be"
    if even or odd:
        raise InvalidInput("the file has zero bytes, so it is not text in UTF-8 or UTF-16")
    return "utf-8"
