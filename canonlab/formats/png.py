"""PNG: a signature, then chunks, each with a size, a four-letter type, a body and a CRC-32.

The bodies of the IDAT chunks, joined, are one zlib stream. It inflates to the image's filtered
rows, which are not turned into pixels here.
"""

from collections.abc import Iterator
from zlib import crc32

from canonlab.core.errors import CanonlabError
from canonlab.formats import zlib
from canonlab.formats.binary import OverLimit, as_bytes, refusal, take
from canonlab.formats.deflate import LIMIT, Inflated

MAGIC = b"\x89PNG\r\n\x1a\n"
CHANNELS = {0: 1, 2: 3, 3: 1, 4: 2, 6: 4}  # In a pixel, for each colour type.


def parse(blob: bytes, *, limit: int = LIMIT) -> Inflated:
    """The filtered rows and the blocks. A block's `start` counts from the start of `idat(blob)`.

    This image is one grey pixel. Its only row is the filter 0 and the value 128:

    >>> image = MAGIC + bytes.fromhex(
    ...     "0000000d 49484452 00000001000000010800000000 3a7e9b55"
    ...     "0000000a 49444154 789c6368000000820081 77cd72b6"
    ...     "00000000 49454e44 ae426082"
    ... )
    >>> [kind for kind, body in chunks(image)]
    ['IHDR', 'IDAT', 'IEND']
    >>> list(parse(image).data)
    [0, 128]
    """
    stream = idat(blob)
    # Refuse a huge image before we inflate it. If the limit itself is wrong, zlib.parse says so.
    limit_is_valid = isinstance(limit, int | float) and limit >= 0
    if limit_is_valid and _pixel_bytes(blob) > limit:
        raise OverLimit(limit, len(MAGIC))
    try:
        return zlib.parse(stream, limit=limit)
    except CanonlabError as error:
        raise CanonlabError(f"The PNG's joined IDAT chunks are refused. {error}") from None


def recognises(blob: bytes) -> bool:
    return blob.startswith(MAGIC)


def idat(blob: bytes) -> bytes:
    """The zlib stream that holds the image."""
    bodies = [body for kind, body in chunks(blob) if kind == "IDAT"]
    if not bodies:
        raise refusal(len(MAGIC), "no IDAT chunk follows, so the PNG holds no image")
    return b"".join(bodies)


def chunks(blob: bytes) -> Iterator[tuple[str, bytes]]:
    """The type and body of each chunk, from IHDR to IEND."""
    blob = as_bytes(blob)
    if not recognises(blob):
        raise refusal(0, "the PNG signature is missing")
    at = len(MAGIC)
    kind = ""
    while kind != "IEND":
        head = take(blob, at, 8, "the PNG, whose last chunk is IEND")
        size = int.from_bytes(head[:4])
        letters = head[4:]
        if not letters.isalpha():
            raise refusal(at + 4, f"a chunk's type is four letters, not {letters.hex(' ')}")
        kind = letters.decode()
        if at == len(MAGIC) and kind != "IHDR":
            raise refusal(at, f"the first chunk is {kind}, and it must be IHDR")

        rest = take(blob, at + len(head), size + 4, f"the {kind} chunk")
        body = rest[:size]
        checksum = int.from_bytes(rest[size:])
        if checksum != crc32(letters + body):
            raise refusal(at, f"the {kind} chunk's CRC-32 checksum does not match its contents")
        yield kind, body
        at += len(head) + len(rest)


def _pixel_bytes(blob: bytes) -> int:
    """The least that the stream of a correct file inflates to, according to its IHDR chunk."""
    _, header = next(chunks(blob))
    header = header.ljust(10, b"\0")  # If the chunk is too short, the missing fields are 0.
    width = int.from_bytes(header[0:4])
    height = int.from_bytes(header[4:8])
    bits_per_channel = header[8]
    colour_type = header[9]
    return width * height * bits_per_channel * CHANNELS.get(colour_type, 1) // 8
