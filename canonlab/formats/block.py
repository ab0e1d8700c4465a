"""One block of a compressed file: a piece of the data, stored or given a code of its own."""

import re
from collections import Counter
from dataclasses import dataclass, field

import numpy as np

from canonlab.core.code import Code
from canonlab.core.errors import CanonlabError
from canonlab.core.huffman import cost
from canonlab.formats import block_fields as fields
from canonlab.formats import packer
from canonlab.formats.lanes import Array, decode_lanes

# The kinds of block.
STORED = "stored"
BYTES = "bytes"
WORDS = "words"

LARGEST = 1 << 22  # Bytes of data in a block, and bytes in its body.
LENGTH_LIMIT = 12  # Bits in a byte's codeword: few enough for the decoder's tables to be cached.
STRIDE = 384  # Symbols in a lane. Shorter lanes are faster on small files, but need more index.
WORDS_AT_ONCE = 1 << 16  # Words that are joined before we check the size of the result.

# A word is a run of letters and digits, or a run of anything else, of up to 16 bytes. Bytes from
# 128 up count as letters, which keeps UTF-8 words together.
WORD = re.compile(rb"[0-9A-Za-z\x80-\xff]{1,16}|[^0-9A-Za-z\x80-\xff]{1,16}")


@dataclass(frozen=True)
class Block:
    """What a block holds. Sizes are in bytes."""

    kind: str  # "stored", "bytes" or "words".
    code: Code | None = field(repr=False)  # Its symbols are ints, or bytes for words.
    count: int  # How many symbols the payload holds.
    payload: bytes = field(repr=False)  # Codewords, first bit highest; or the stored bytes.
    bit_length: int  # Of the payload, without its padding.
    header_size: int  # The count, the bit length and the code.
    index_size: int
    stride: int  # Symbols in a lane.
    starts: tuple[int, ...] = field(repr=False)  # The bit at which each lane starts.
    data: bytes = field(repr=False)  # What the payload decodes to.


def split_words(data: bytes) -> list[bytes]:
    """The symbols that words=True uses. Joined, they are the data again.

    >>> split_words(b"To be, or")
    [b'To', b' ', b'be', b', ', b'or']
    """
    return WORD.findall(data)


def write_block(data: bytes, words: bool) -> tuple[str, bytes]:
    """The kind and the body of a block for this data.

    We try to code its words (if asked), and then its bytes. If neither saves room, we store it.

    >>> kind, body = write_block(b"abracadabra" * 4, words=False)
    >>> kind, len(body)
    ('bytes', 27)
    >>> write_block(b"abc", words=False)
    ('stored', b'abc')
    """
    if words:
        body = _write_words(data)
        if body is not None and len(body) < len(data):
            return WORDS, body
    body = _write_bytes(data)
    if body is not None and len(body) < len(data):
        return BYTES, body
    return STORED, data


def _write_bytes(data: bytes) -> bytes | None:
    """The body that codes each byte, or None if we can see early that it saves no room."""
    weights = packer.count_bytes(data)
    code = Code.from_weights(weights, max_length=LENGTH_LIMIT)
    bit_length = int(cost(weights, code.lengths))
    header = fields.write_numbers(len(data), bit_length) + fields.write_code(code, words=False)
    if len(header) + bit_length // 8 >= len(data):
        return None
    payload, starts = packer.pack_bytes(code, data, bit_length, STRIDE)
    return header + fields.write_index(starts, STRIDE) + payload


def _write_words(data: bytes) -> bytes | None:
    """The body that codes each word, or None if there are too many different words."""
    message = split_words(data)
    weights = Counter(message)
    if len(weights) > fields.MOST_WORDS:
        return None
    code = Code.from_weights(weights, max_length=fields.LONGEST_CODEWORD)
    bit_length = int(cost(weights, code.lengths))
    header = fields.write_numbers(len(message), bit_length) + fields.write_code(code, words=True)
    payload, starts = packer.pack_symbols(code, message, bit_length, STRIDE)
    return header + fields.write_index(starts, STRIDE) + payload


def read_block(kind: str, body: bytes) -> Block:
    """Check a body and decode it.

    >>> block = read_block(*write_block(b"abracadabra" * 4, words=False))
    >>> block.count, block.bit_length, block.data[:11]
    (44, 92, b'abracadabra')
    """
    if kind == STORED:
        return _stored_block(body)
    reader = fields.Reader(body)

    # A symbol takes at least one bit, so a short body cannot ask for much memory.
    count = reader.number("count of symbols", 1, min(LARGEST, 8 * len(body)))
    bit_length = reader.number("bit length", count, 8 * len(body))
    code = fields.read_code(reader, words=kind == WORDS)
    if 2**code.max_length > 256 * count:  # No Huffman code is so deep, and its table is costly.
        raise CanonlabError("its codewords are too long for so few symbols")
    header_size = reader.at

    stride, index = fields.read_index(reader, count, bit_length)
    index_size = reader.at - header_size

    payload = reader.packed_bits(bit_length)
    if reader.at < len(body):
        raise CanonlabError("it goes on after its payload")
    # A lone symbol has the codeword 0. That is the only code here that is not complete.
    if len(code.symbols) == 1 and payload.strip(b"\0"):
        raise CanonlabError("its payload holds bits that start no codeword")

    if kind == BYTES:  # Each symbol is labelled with its own byte.
        labels = np.array(code.symbols, np.uint8)
        data = decode_lanes(code, labels, payload, index, stride, count).tobytes()
    else:  # Each word is labelled with its place in code.symbols.
        labels = np.arange(len(code.symbols), dtype=np.uint16)
        data = _join_words(code, decode_lanes(code, labels, payload, index, stride, count))
    return Block(
        kind=kind,
        code=code,
        count=count,
        payload=payload,
        bit_length=bit_length,
        header_size=header_size,
        index_size=index_size,
        stride=stride,
        starts=tuple(index[:-1].tolist()),
        data=data,
    )


def _stored_block(body: bytes) -> Block:
    return Block(
        kind=STORED,
        code=None,
        count=len(body),
        payload=body,
        bit_length=8 * len(body),
        header_size=0,
        index_size=0,
        stride=0,
        starts=(),
        data=body,
    )


def _join_words(code: Code, places: Array) -> bytes:
    """The words at these places in code.symbols, joined. We stop early if they are too many."""
    words = np.array(code.symbols, object)
    pieces = []
    size = 0
    for at in range(0, len(places), WORDS_AT_ONCE):
        some_words = words[places[at : at + WORDS_AT_ONCE]]
        piece = b"".join(some_words.tolist())
        pieces.append(piece)
        size += len(piece)
        if size > LARGEST:
            raise CanonlabError(f"its words come to more than {LARGEST} bytes")
    return b"".join(pieces)
