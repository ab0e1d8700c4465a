"""The zlib wrapper (RFC 1950): two bytes of header, a DEFLATE stream and an Adler-32 checksum.

Bytes after the checksum are ignored, as by Python's zlib module.
"""

from zlib import adler32

from canonlab.formats.binary import as_bytes, refusal, take
from canonlab.formats.deflate import LIMIT, Inflated, read_blocks
from canonlab.formats.deflate_bits import Reader

DEFLATE_METHOD = 8
LARGEST_WINDOW = 7  # The header's number for a window of 32 KiB.
NEEDS_DICTIONARY = 0b0010_0000  # A flag in the second byte.


def decompress(blob: bytes, *, limit: int = LIMIT) -> bytes:
    """The contents of a zlib stream. More than `limit` bytes are refused.

    >>> decompress(bytes.fromhex("789c cb48cdc9c90700 062c0215"))
    b'hello'
    """
    return parse(blob, limit=limit).data


def parse(blob: bytes, *, limit: int = LIMIT) -> Inflated:
    """The contents, and a record of each block."""
    blob = as_bytes(blob)
    reader = Reader(blob, skip_header(blob))
    out = bytearray()
    blocks = tuple(read_blocks(reader, out, limit))
    at = reader.at // 8
    checksum = int.from_bytes(take(blob, at, 4, "the Adler-32 checksum"))
    if checksum != adler32(out):
        raise refusal(at, "the Adler-32 checksum does not match the data, so the stream is damaged")
    return Inflated(bytes(out), blocks)


def recognises(blob: bytes) -> bool:
    """Whether the first two bytes are a zlib header. Some texts, such as "x^2", pass by chance."""
    if len(blob) < 2:
        return False
    window, method = divmod(blob[0], 16)
    passes_check = int.from_bytes(blob[:2]) % 31 == 0  # A writer sets five bits to make this so.
    return method == DEFLATE_METHOD and window <= LARGEST_WINDOW and passes_check


def skip_header(blob: bytes) -> int:
    """The offset of the DEFLATE stream."""
    header = take(blob, 0, 2, "the zlib header")
    if not recognises(header):
        raise refusal(0, f"the bytes {header.hex(' ')} are not a zlib header")
    if header[1] & NEEDS_DICTIONARY:
        raise refusal(1, "the stream needs a preset dictionary, which it does not contain")
    return 2
