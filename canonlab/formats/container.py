"""The course's own compressed file. docs/file-format.md is the specification.

    file  = MAGIC, version, block ..., 0, CRC-32 of the original data
    block = kind, size of the body, body, CRC-32 of the file so far without its earlier CRCs

A block is checked before it is parsed, and only one is in memory at a time. Because its check
covers all that came before, a block that is lost, repeated or out of place fails too.
"""

from collections.abc import Callable, Iterable, Iterator
from io import BytesIO
from typing import TypeAlias
from zlib import crc32

from canonlab.core.errors import CanonlabError
from canonlab.formats.binary import as_bytes
from canonlab.formats.block import BYTES, LARGEST, STORED, WORDS, Block, read_block, write_block

Read: TypeAlias = Callable[[int], bytes]  # Gives as many bytes as asked, unless the input ends.

MAGIC = b"\x89CLH"
VERSION = 1
END = "end"
KINDS = (END, STORED, BYTES, WORDS)  # A kind is written as its place here.
BLOCK_SIZE = 1 << 21  # Bytes of data that this writer puts in a block.
WORDS_BLOCK_SIZE = 1 << 20  # Less, because each word is a Python object while it is counted.


def compress(data: bytes, words: bool = False) -> bytes:
    """The data as a compressed file. The symbols are its bytes or, if asked, its words.

    >>> len(compress(b"abracadabra" * 100))
    325
    """
    return _joined(write_file(_reading(data), words))


def decompress(blob: bytes) -> bytes:
    """The data that `compress` was given. A damaged file is refused.

    >>> decompress(compress(b"abracadabra"))
    b'abracadabra'
    """
    return _joined(block.data for block in read_file(_reading(blob)))


def blocks(blob: bytes) -> Iterator[Block]:
    """The blocks of a compressed file, once the whole file has been decoded and checked.

    For a block that is not stored, `code.decode(unpack(payload), count)` gives its symbols.

    >>> [(block.kind, block.count) for block in blocks(compress(b"abracadabra" * 100))]
    [('bytes', 1100)]
    """
    return iter(list(read_file(_reading(blob))))


def write_file(read: Read, words: bool = False) -> Iterator[bytes]:
    """The compressed file, a piece at a time."""
    start = MAGIC + bytes([VERSION])
    yield start
    # crc32(more, crc) continues a checksum over more bytes.
    file_crc = crc32(start)
    data_crc = 0
    block_size = WORDS_BLOCK_SIZE if words else BLOCK_SIZE
    while data := read(block_size):
        kind, body = write_block(data, words)
        head = _block_head(KINDS.index(kind), len(body))
        file_crc = crc32(body, crc32(head, file_crc))
        data_crc = crc32(data, data_crc)
        yield head
        yield body
        yield file_crc.to_bytes(4)
    yield bytes([KINDS.index(END)]) + data_crc.to_bytes(4)


def read_file(read: Read) -> Iterator[Block]:
    """Each block, as soon as it is checked. The file is correct only if this runs to its end."""
    file_crc = crc32(_read_start(read))
    data_crc = 0
    number = 0
    while True:
        [kind] = _exactly(read, 1)
        if kind == KINDS.index(END):
            break
        number += 1
        size = int.from_bytes(_exactly(read, 3))
        if kind >= len(KINDS) or not 0 < size <= LARGEST:
            raise _damaged(number, "its kind or its size is impossible")

        body = _exactly(read, size)
        file_crc = crc32(body, crc32(_block_head(kind, size), file_crc))
        if _exactly(read, 4) != file_crc.to_bytes(4):
            raise _damaged(number, "its checksum does not match")

        try:
            block = read_block(KINDS[kind], body)
        except CanonlabError as error:
            raise _damaged(number, str(error)) from None
        data_crc = crc32(block.data, data_crc)
        yield block

    if _exactly(read, 4) != data_crc.to_bytes(4):
        raise CanonlabError("The file is damaged: the checksum of its data does not match.")
    if read(1):
        raise CanonlabError("The file goes on after the end of the compressed data.")


def _block_head(kind: int, size: int) -> bytes:
    """The four bytes that come before a block's body."""
    return bytes([kind]) + size.to_bytes(3)


def _read_start(read: Read) -> bytes:
    """The magic bytes and the version, once they are checked."""
    magic = read(len(MAGIC))
    if not magic:
        raise CanonlabError("The file is empty, and a compressed file never is.")
    if not MAGIC.startswith(magic):  # A file that ends inside MAGIC is reported as cut short.
        advice = " It is a gzip file." if magic.startswith(b"\x1f\x8b") else ""
        raise CanonlabError(f"The file was not compressed by canonlab.{advice}")
    [version] = _exactly(read, 1)
    if version > VERSION:
        raise CanonlabError(
            f"The file is in version {version} of the format, which is newer than this canonlab "
            f"can read (version {VERSION}). Upgrade canonlab."
        )
    if version == 0:
        raise CanonlabError("The file is damaged: the format has no version 0.")
    return magic + bytes([version])


def _exactly(read: Read, size: int) -> bytes:
    piece = read(size)
    if len(piece) < size:
        raise CanonlabError("The file ends too soon: it has been cut short or damaged.")
    return piece


def _damaged(number: int, reason: str) -> CanonlabError:
    return CanonlabError(f"Block {number} of the file is damaged: {reason}.")


def _reading(data: bytes) -> Read:
    return BytesIO(as_bytes(data)).read


def _joined(pieces: Iterable[bytes]) -> bytes:
    """Unlike b"".join, this lets go of each piece at once, and so needs half the memory."""
    whole = BytesIO()
    whole.writelines(pieces)
    return whole.getvalue()
