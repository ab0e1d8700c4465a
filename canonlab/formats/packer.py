"""The fast encoder: NumPy packs many codewords at once.

It seems that codewords must be written one by one, since each starts where the last one ended.
But those positions are only the running total of the lengths, which NumPy finds in one call. After
that, every codeword can be shifted into its 64-bit word of the output independently of the rest.

The cost is per array element, so codewords travel in groups. Bytes are looked up in pairs, and
any two neighbouring lookups are joined before they are placed. These are measured hot paths.

An *entry* is a 64-bit number that holds both a codeword and its length:

    | codeword | zeros | length: 6 bits |
"""

from typing import Any

import numpy as np

from canonlab.core.code import Code
from canonlab.formats.binary import bytes_for, padding
from canonlab.formats.lanes import Array

LENGTH_MASK = np.uint64(0b111111)  # entry & LENGTH_MASK is the length.
CHUNK = 1 << 15  # Lookups at a time: few enough for the working arrays to stay in the cache.


def pack_symbols(
    code: Code, message: list[Any], bit_length: int, stride: int
) -> tuple[bytes, Array]:
    """The payload and lane starts for any symbols, in a Lefter-is-Deeper code within 28 bits.

    Here a = 1, b = 00 and c = 01, and a lane has two symbols:

    >>> code = Code.from_counts([1, 2], "abc")
    >>> payload, starts = pack_symbols(code, list("abca"), bit_length=6, stride=2)
    >>> f"{payload[0]:08b}", starts.tolist()
    ('10001100', [0, 3])
    """
    place_of = {symbol: place for place, symbol in enumerate(code.symbols)}
    # This looks up every symbol with no loop in Python, which is faster than a comprehension.
    keys = np.fromiter(map(place_of.__getitem__, message), np.int32, len(message))
    # `pack` needs an even number of keys. The first of the longest codewords is all zeros, so if
    # we add its symbol, that looks just like the padding.
    all_zeros = len(place_of) - code.counts[-1]
    filler = np.full(padding(len(keys), 2), all_zeros)
    return pack(entries(code), np.append(keys, filler), bit_length, stride)


def pack_bytes(code: Code, data: bytes, bit_length: int, stride: int) -> tuple[bytes, Array]:
    """The payload and lane starts for bytes, in a Lefter-is-Deeper code within 14 bits."""
    single = np.zeros(256, np.uint64)  # The entry for each byte.
    single[np.array(code.symbols)] = entries(code)
    # Joining a row with a column gives a square: an entry for each pair of bytes. Read as a 16-bit
    # number ("<u2"), the bytes x, y are 256y + x, which is row y and column x of that square.
    bits, lengths = join(single[np.newaxis, :], single[:, np.newaxis])
    pair_table = (bits | lengths).ravel()
    # `pack` needs an even number of pairs. We fill up with the byte whose codeword is all zeros,
    # because that looks just like the padding.
    all_zeros = code.cw2symbol[code.max_length][0]
    filler = np.array([all_zeros] * padding(len(data), 4), np.uint8)
    pairs = np.frombuffer(data + filler.tobytes(), "<u2")
    return pack(pair_table, pairs, bit_length, stride // 2)


def pack(table: Array, keys: Array, bit_length: int, stride: int) -> tuple[bytes, Array]:
    """The first bit_length bits of the keys' codewords, and the bit at which each lane starts.

    The table holds the entry for each key. A lane has `stride` keys. The stride is even, and so is
    the number of keys.
    """
    words = np.zeros(bit_length // 64 + 3, np.uint64)  # With room for the filler and a last spill.
    chunk = CHUNK - CHUNK % stride  # A chunk is a whole number of lanes.
    lane_starts = []
    position = 0
    for at in range(0, len(keys), chunk):
        # Join keys 0 and 1 into a group, then keys 2 and 3, and so on. `table.take(keys)` is a
        # faster `table[keys]`. A key is always in range, and "wrap" is the fastest mode.
        first = keys[at : at + chunk : 2]
        second = keys[at + 1 : at + chunk : 2]
        bits, lengths = join(table.take(first, mode="wrap"), table.take(second, mode="wrap"))

        # A group starts at the sum of all the lengths before it.
        starts = np.cumsum(lengths) - lengths + position
        position = int(starts[-1] + lengths[-1])
        lane_starts.append(starts[:: stride // 2].copy())

        # A group starts `offset` bits into its word, and what does not fit spills into the next.
        word = (starts >> 6).view(np.int64)  # starts // 64
        offset = starts & 63  # starts % 64
        # np.add.at(a, i, b) is a[i] += b, but it also works when an index comes several times.
        # Groups share words but never bits, so adding them is the same as or-ing, and faster.
        np.add.at(words, word, bits >> offset)
        np.add.at(words[1:], word, bits << (64 - offset))

    as_bytes = words.astype(">u8").view(np.uint8)  # The highest byte of each word comes first.
    payload = as_bytes[: bytes_for(bit_length)]
    return payload.tobytes(), np.concatenate(lane_starts)


def entries(code: Code) -> Array:
    """An entry for each symbol, in the order of code.symbols. A codeword has at most 28 bits."""
    rows = []
    for length, count in enumerate(code.counts, 1):
        first = code.min_cw[length]
        values = np.arange(first, first + count, dtype=np.uint64)
        rows.append((values << (64 - length)) | length)
    return np.concatenate(rows)


def join(first: Array, second: Array) -> tuple[Array, Array]:
    """The bits of each first entry followed by those of the second, and their total lengths."""
    first_length = first & LENGTH_MASK
    second_length = second & LENGTH_MASK
    # entry ^ length clears the length, and leaves the codeword. The second moves right, past the
    # first. In one expression, NumPy can reuse the memory of the results in between.
    bits = (first ^ first_length) | ((second ^ second_length) >> first_length)
    return bits, first_length + second_length


def count_bytes(data: bytes) -> dict[int, int]:
    """How often each byte occurs. Counting them in pairs halves the work.

    >>> count_bytes(b"aba")
    {97: 2, 98: 1}
    """
    pairs = np.frombuffer(data, "<u2", len(data) // 2)
    pair_counts = np.zeros(256 * 256, np.int64)
    for at in range(0, len(pairs), CHUNK):
        np.add.at(pair_counts, pairs[at : at + CHUNK].astype(np.intp), 1)
    # Column x counts the pairs that start with the byte x, and row x those that end with it.
    square = pair_counts.reshape(256, 256)
    counts = square.sum(axis=0) + square.sum(axis=1)
    if len(data) % 2 == 1:  # The last byte is in no pair.
        counts[data[-1]] += 1
    return {byte: count for byte, count in enumerate(counts.tolist()) if count}
