"""DEFLATE (RFC 1951), the compressed data inside gzip, zlib and PNG.

A stream is a series of blocks. A stored block holds plain bytes. The others hold codewords for
literal bytes, for matches ("copy this many bytes from that far back") and for the end of the
block, in codes that are fixed by the standard or, in a dynamic block, sent in its header.

Streams are accepted and refused exactly as by zlib, which also ignores bytes after the last block.
"""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from canonlab.core.bits import Bits
from canonlab.core.code import Code
from canonlab.core.counts import SHORTEST_FIRST
from canonlab.core.errors import CanonlabError
from canonlab.formats.binary import OverLimit, as_bytes, padding
from canonlab.formats.deflate_bits import Reader, Table, number_bits, pack
from canonlab.formats.deflate_header import (
    CODE_LENGTHS,
    END_OF_BLOCK,
    FIXED,
    read_header,
    write_header,
)
from canonlab.formats.deflate_symbols import read_symbols

LIMIT = 256_000_000  # Bytes of output, unless the caller allows more.
BLOCK = 2**18  # Bytes in each block that we write.

KINDS = ("stored", "fixed", "dynamic")  # The names of the three values of the field BTYPE.
STORED_TYPE = 0
FIXED_TYPE = 1
DYNAMIC_TYPE = 2


@dataclass(frozen=True)
class Block:
    """One block, and where its bits went.

    `codes` and `counts` are by name, in the order sent: "code lengths" (in a dynamic block),
    "literals and lengths", and "distances" (unless the header gives none). A stored block has none.
    """

    kind: str  # "stored", "fixed" or "dynamic".
    start: int  # In bits, from the start of the bytes that were parsed.
    header_bits: int  # Everything before the first symbol or stored byte.
    payload_bits: int  # The rest: codewords, the extra bits of matches, or stored bytes.
    size: int  # The bytes that it inflates to.
    codes: Mapping[str, Code] = field(repr=False)
    counts: Mapping[str, Mapping[int, int]] = field(repr=False)  # How often each symbol was used.


@dataclass(frozen=True)
class Inflated:
    """What `parse` returns here and in gzip, zlib and png."""

    data: bytes = field(repr=False)
    blocks: tuple[Block, ...]


def inflate(raw: bytes, *, limit: int = LIMIT) -> bytes:
    """The bytes that a raw DEFLATE stream stands for. More than `limit` of them are refused.

    >>> inflate(bytes.fromhex("cb48cdc9c90700"))
    b'hello'
    """
    out = bytearray()
    for _ in read_blocks(Reader(as_bytes(raw)), out, limit):
        pass  # Reading a block adds its bytes to `out`. We do not keep its record.
    return bytes(out)


def parse(raw: bytes, *, limit: int = LIMIT) -> Inflated:
    """Like `inflate`, with a record of each block.

    >>> parse(bytes.fromhex("cb48cdc9c90700")).blocks
    (Block(kind='fixed', start=0, header_bits=3, payload_bits=47, size=5),)
    """
    out = bytearray()
    blocks = tuple(read_blocks(Reader(as_bytes(raw)), out, limit))
    return Inflated(bytes(out), blocks)


def parse_exactly(raw: bytes, limit: int) -> Inflated:
    """Like `parse`, but bytes after the last block are refused.

    Raw DEFLATE has no signature, so this is the only way to recognise it.
    """
    reader = Reader(raw)
    out = bytearray()
    blocks = tuple(read_blocks(reader, out, limit))
    if reader.at < reader.end:
        raise reader.refusal("the stream ends before the data does")
    return Inflated(bytes(out), blocks)


def read_blocks(reader: Reader, out: bytearray, limit: int, origin: int = 0) -> Iterator[Block]:
    """Inflate one stream onto the end of `out`, and leave the reader at the byte after it.

    The stream's output begins at out[origin], and no match may reach further back.
    """
    if not isinstance(limit, int | float) or not limit >= 0:  # "not >=" also refuses NaN.
        raise CanonlabError(f"The limit is a number of bytes, 0 or more, not {limit!r}.")
    is_last = False
    while not is_last:
        start = reader.at
        is_last = reader.number(1, "BFINAL") == 1
        block_type = reader.number(2, "BTYPE")
        if block_type == STORED_TYPE:
            yield _read_stored_block(reader, start, out, limit)
        elif block_type in (FIXED_TYPE, DYNAMIC_TYPE):
            yield _read_coded_block(reader, start, block_type, out, origin, limit)
        else:
            raise reader.refusal("the block is of type 3, and the types are 0, 1 and 2", start)
    reader.at += padding(reader.at, 8)


def _read_stored_block(reader: Reader, start: int, out: bytearray, limit: int) -> Block:
    """The rest of the stored block that began at the bit `start`."""
    reader.number(padding(reader.at, 8), "the padding")
    size_start = reader.at
    size = reader.number(16, "LEN")
    check = reader.number(16, "NLEN")  # The size again, with every bit flipped.
    if check != size ^ 0xFFFF:
        reason = f"the stored block's size, {size}, disagrees with its check"
        raise reader.refusal(reason, size_start)
    header_bits = reader.at - start

    if len(out) + size > limit:
        raise OverLimit(limit, reader.at // 8)
    out += reader.whole_bytes(size, "the stored bytes")
    return Block(
        kind=KINDS[STORED_TYPE],
        start=start,
        header_bits=header_bits,
        payload_bits=8 * size,
        size=size,
        codes={},
        counts={},
    )


def _read_coded_block(
    reader: Reader, start: int, block_type: int, out: bytearray, origin: int, limit: int
) -> Block:
    """The rest of the fixed or dynamic block that began at the bit `start`."""
    counts: dict[str, Mapping[int, int]] = {}
    tables: Mapping[str, Table]
    if block_type == FIXED_TYPE:
        tables = FIXED
    else:
        tables, header_counts = read_header(reader)
        counts[CODE_LENGTHS] = header_counts

    payload_start = reader.at
    size_before = len(out)
    counts.update(read_symbols(reader, tables, out, origin, limit))
    return Block(
        kind=KINDS[block_type],
        start=start,
        header_bits=payload_start - start,
        payload_bits=reader.at - payload_start,
        size=len(out) - size_before,
        codes={name: table.code for name, table in tables.items()},
        counts={name: dict(sorted(counts[name].items())) for name in tables},
    )


def deflate(data: bytes) -> bytes:
    """A raw stream of dynamic blocks that use Huffman coding alone, with no matches.

    >>> inflate(deflate(b"abracadabra"))
    b'abracadabra'
    """
    data = as_bytes(data)
    starts = range(0, len(data), BLOCK) if data else [0]  # Even empty data needs one block.
    packed = bytearray()
    bits = ""
    for start in starts:
        bits += _write_block(data[start : start + BLOCK], is_last=start == starts[-1])
        # Pack only whole bytes, because the next block may begin in the middle of a byte.
        whole = len(bits) - len(bits) % 8
        packed += pack(bits[:whole])
        bits = bits[whole:]
    return bytes(packed) + pack(bits)


def _write_block(piece: bytes, is_last: bool) -> Bits:
    # An empty block gets an unused symbol, because a code needs two symbols to be complete.
    weights = Counter(piece or b"\0")
    weights[END_OF_BLOCK] = 1
    code = Code.from_weights(weights, max_length=15, convention=SHORTEST_FIRST)
    bfinal = "1" if is_last else "0"
    btype = number_bits(DYNAMIC_TYPE, 2)
    return bfinal + btype + write_header(code) + code.encode([*piece, END_OF_BLOCK])
