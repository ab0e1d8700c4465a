"""gzip (RFC 1952): a series of members, each a header, a DEFLATE stream, a CRC-32 and a size.

As for Python's gzip module, the members' contents are joined, zeros after a member are padding,
and an empty file holds no data.
"""

import struct
from collections.abc import Iterator
from zlib import crc32

from canonlab.formats.binary import OverLimit, as_bytes, refusal, take
from canonlab.formats.deflate import LIMIT, Block, Inflated, deflate, read_blocks
from canonlab.formats.deflate_bits import Reader

MAGIC = b"\x1f\x8b"
DEFLATE_METHOD = 8
# The header that we write. It has no flags and no time, and 255 means an unknown operating system.
HEADER = MAGIC + bytes([DEFLATE_METHOD, 0, 0, 0, 0, 0, 0, 255])
# A member ends with the data's CRC-32 and its size modulo 2**32, each in four bytes, lowest first.
TRAILER = struct.Struct("<II")

# The header's flags, which say what optional fields follow it.
HAS_CRC = 0b0000_0010
HAS_EXTRA = 0b0000_0100
HAS_NAME = 0b0000_1000
HAS_COMMENT = 0b0001_0000
RESERVED = 0b1110_0000

SAMPLE = 100_000  # Bytes of a file from which we estimate the size of its contents.


def compress(data: bytes) -> bytes:
    """A gzip file made by Huffman coding alone. The same data always gives the same file.

    >>> import gzip as standard_gzip
    >>> standard_gzip.decompress(compress(b"abracadabra"))
    b'abracadabra'
    """
    data = as_bytes(data)
    return HEADER + deflate(data) + TRAILER.pack(crc32(data), len(data) % 2**32)


def decompress(blob: bytes, *, limit: int = LIMIT) -> bytes:
    """The contents of a gzip file. More than `limit` bytes are refused.

    >>> decompress(compress(b"abra") + compress(b"cadabra"))
    b'abracadabra'
    """
    out = bytearray()
    for _ in _read_whole(as_bytes(blob), out, limit):
        pass  # Reading a block adds its bytes to `out`. We do not keep its record.
    return bytes(out)


def parse(blob: bytes, *, limit: int = LIMIT) -> Inflated:
    """The contents, and the blocks of all the members in order."""
    out = bytearray()
    blocks = tuple(_read_whole(as_bytes(blob), out, limit))
    return Inflated(bytes(out), blocks)


def recognises(blob: bytes) -> bool:
    return blob.startswith(MAGIC)


def _read_whole(blob: bytes, out: bytearray, limit: int) -> Iterator[Block]:
    """Like read_members, but a large file that will pass the limit is refused near its start.

    If the last four bytes give a size past the limit, the file is too large or it is damaged. We
    call it too large only if its first blocks agree, so that damage gets its own message.
    """
    stated_size = int.from_bytes(blob[-4:], "little")
    for block in read_members(blob, out, limit):
        bytes_read = (block.start + block.header_bits + block.payload_bits) // 8
        # At the rate so far, the whole file gives len(out) * len(blob) / bytes_read bytes.
        growing_too_fast = len(out) * len(blob) > limit * bytes_read
        if stated_size > limit and bytes_read > SAMPLE and growing_too_fast:
            raise OverLimit(limit, len(blob) - 4)
        yield block


def read_members(blob: bytes, out: bytearray, limit: int) -> Iterator[Block]:
    """Inflate onto the end of `out`, a block at a time."""
    at = 0
    while at < len(blob):
        reader = Reader(blob, skip_header(blob, at))
        origin = len(out)
        yield from read_blocks(reader, out, limit, origin)
        at = reader.at // 8
        _check_trailer(blob, at, out, origin)
        at += TRAILER.size
        while at < len(blob) and blob[at] == 0:
            at += 1


def _check_trailer(blob: bytes, at: int, out: bytearray, origin: int) -> None:
    """Compare the trailer at this offset with the member's data, which is out[origin:]."""
    checksum, stated_size = TRAILER.unpack(take(blob, at, TRAILER.size, "gzip's checksum and size"))
    if checksum != crc32(memoryview(out)[origin:]):  # A memoryview's slice is not a copy.
        raise refusal(at, "the CRC-32 checksum does not match the data, so the file is damaged")
    size = len(out) - origin
    if stated_size != size % 2**32:
        raise refusal(at + 4, f"the size is given as {stated_size}, but is {size}")


def skip_header(blob: bytes, start: int = 0) -> int:
    """The offset of the DEFLATE stream of the member that starts here."""
    if not blob.startswith(MAGIC, start):
        raise refusal(start, "a gzip member starts with the bytes 1f 8b, and they are not here")
    header = take(blob, start, len(HEADER), "the gzip header")
    method = header[2]
    flags = header[3]
    if method != DEFLATE_METHOD:
        raise refusal(start + 2, f"the compression method is {method}, and DEFLATE is 8")
    if flags & RESERVED:
        raise refusal(start + 3, "the gzip header sets a reserved flag")

    at = start + len(header)
    if flags & HAS_EXTRA:
        size = int.from_bytes(take(blob, at, 2, "the extra field"), "little")
        extra_field = take(blob, at, 2 + size, "the extra field")
        at += len(extra_field)
    if flags & HAS_NAME:
        at = _skip_string(blob, at, "the file name")
    if flags & HAS_COMMENT:
        at = _skip_string(blob, at, "the comment")
    if flags & HAS_CRC:
        checksum = int.from_bytes(take(blob, at, 2, "the header's checksum"), "little")
        if checksum != crc32(blob[start:at]) & 0xFFFF:  # Only the lower two bytes are kept.
            raise refusal(at, "the header's checksum does not match the header")
        at += 2
    return at


def _skip_string(blob: bytes, at: int, name: str) -> int:
    """The offset after the zero byte that ends this string."""
    end = blob.find(b"\0", at)
    if end == -1:
        raise refusal(at, f"the data ends before the end of {name}")
    return end + 1
