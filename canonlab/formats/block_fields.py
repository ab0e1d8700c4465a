"""The fields of a coded block, each written and read back: numbers, the code and the index.

docs/file-format.md is the specification. A reader trusts nothing: a checksum shows that a block
is as it was written, but not that its writer was right. An error here is only half a sentence,
which the container puts after "Block 3 of the file is damaged:".
"""

from typing import Any

import numpy as np

from canonlab.core.code import Code
from canonlab.core.errors import CanonlabError
from canonlab.formats.binary import bytes_for, padding
from canonlab.formats.lanes import Array

LONGEST_CODEWORD = 20  # In bits. It limits the size of the decoder's table.
LONGEST_WORD = 16  # In bytes.
MOST_WORDS = 1 << 16  # Different words in one block.
SMALLEST_STRIDE = 64  # Symbols in a lane.
LARGEST_STRIDE = 4096
WIDEST_INDEX = 17  # Bits for the size of one lane.

# A byte of a number holds seven of its bits. The top bit says that another byte follows.
SEVEN_BITS = 0b0111_1111
GOES_ON = 0b1000_0000


class Reader:
    """A block's body, read from left to right.

    >>> Reader(bytes.fromhex("83 00")).number("stride", least=64, most=4096)
    384
    """

    def __init__(self, body: bytes) -> None:
        self.body = body
        self.at = 0

    def take(self, size: int) -> bytes:
        """The next `size` bytes."""
        start = self.at
        self.at += size
        if self.at > len(self.body):
            raise CanonlabError("its fields run past its end")
        return self.body[start : self.at]

    def number(self, name: str, least: int, most: int) -> int:
        """The next number, which must be from `least` to `most`. An error calls it by `name`."""
        value = 0
        for _ in range(4):
            [byte] = self.take(1)
            value = (value << 7) | (byte & SEVEN_BITS)
            if not byte & GOES_ON:
                if not least <= value <= most:
                    raise CanonlabError(f"its {name} is {value}, outside {least} to {most}")
                return value
        raise CanonlabError(f"its {name} takes more than four bytes")

    def packed_bits(self, bit_length: int) -> bytes:
        """The bytes that hold the next bits. Zeros must fill the last byte."""
        packed = self.take(bytes_for(bit_length))
        padding_mask = (1 << padding(bit_length, 8)) - 1
        if packed and packed[-1] & padding_mask:
            raise CanonlabError("its padding is not zeros")
        return packed


def write_numbers(*values: int) -> bytes:
    """Each number in one to four bytes, with seven bits in a byte, highest first.

    >>> write_numbers(5, 384).hex(" ")
    '05 83 00'
    """
    out = bytearray()
    for value in values:
        for shift in (21, 14, 7):
            high_bits = value >> shift
            if high_bits:
                out.append(GOES_ON | (high_bits & SEVEN_BITS))
        out.append(value & SEVEN_BITS)
    return bytes(out)


def write_code(code: Code, words: bool) -> bytes:
    r"""maxLen, the count for each length, and the symbols in the code's order.

    >>> write_code(Code.from_counts([1, 2], b"abc"), words=False)
    b'\x02\x01\x02abc'
    """
    symbols: tuple[Any, ...] = code.symbols
    listed = _write_words(symbols) if words else bytes(symbols)
    return write_numbers(code.max_length, *code.counts) + listed


def read_code(reader: Reader, words: bool) -> Code:
    """The code that write_code wrote. It must be complete, unless it has only one symbol."""
    most_symbols = MOST_WORDS if words else 256
    longest = reader.number("greatest length", 1, LONGEST_CODEWORD)
    counts = []
    for length in range(1, longest + 1):
        least = 1 if length == longest else 0
        counts.append(reader.number(f"count for length {length}", least, most_symbols))
    size = sum(counts)
    if size > most_symbols:
        raise CanonlabError(f"its code has more than {most_symbols} symbols")

    # The Kraft sum is kraft / 2**longest.
    kraft = sum(count * 2 ** (longest - length) for length, count in enumerate(counts, 1))
    if kraft != 2**longest and counts != [1]:
        raise CanonlabError(f"its code's Kraft sum is {kraft}/{2**longest}, not 1")

    symbols = _read_words(reader, size) if words else reader.take(size)
    if len(set(symbols)) < len(symbols):
        raise CanonlabError("its code lists a symbol twice")
    return Code(tuple(counts), tuple(symbols))


def _write_words(words: tuple[bytes, ...]) -> bytes:
    """Sorted words tend to start alike, so say how much is shared, and spell only the rest.

    After "then", the word "these" shares 3 bytes and has 2 new ones. It is written as the byte
    16 * 3 + (2 - 1), and then "se". Every word has at least one new byte.
    """
    out = bytearray()
    previous = b""
    for word in words:
        most_shared = min(len(previous), len(word) - 1)
        shared = 0
        while shared < most_shared and previous[shared] == word[shared]:
            shared += 1
        new = word[shared:]
        out.append(16 * shared + len(new) - 1)
        out += new
        previous = word
    return bytes(out)


def _read_words(reader: Reader, count: int) -> list[bytes]:
    words = []
    word = b""
    for _ in range(count):
        [sizes] = reader.take(1)
        shared = sizes // 16
        new = sizes % 16 + 1
        if shared > len(word) or shared + new > LONGEST_WORD:
            raise CanonlabError("its code lists an impossible word")
        word = word[:shared] + reader.take(new)
        words.append(word)
    return words


def write_index(starts: Array, stride: int) -> bytes:
    """The size in bits of each lane but the last, minus the smallest of those sizes.

    Lanes of 100 and 103 bits are written as 0 and 3, in two bits each. Before them come the
    stride, the smallest size and that width:

    >>> list(write_index(np.array([0, 100, 203]), stride=64)) == [64, 100, 2, 0b00_11_0000]
    True
    """
    sizes = np.diff(starts).astype(np.int64)
    least = most = 0
    if len(sizes) > 0:
        least = int(sizes.min())
        most = int(sizes.max())
    width = (most - least).bit_length()
    excess = (sizes - least)[:, np.newaxis]  # A column, with one row for each lane.
    bits = (excess >> _bit_places(width)) & 1  # Each row now holds the bits of its number.
    return write_numbers(stride, least, width) + np.packbits(bits.astype(np.uint8)).tobytes()


def read_index(reader: Reader, count: int, bit_length: int) -> tuple[int, Array]:
    """The stride; and the bit at which each lane starts, followed by the payload's bit length."""
    stride = reader.number("stride", SMALLEST_STRIDE, LARGEST_STRIDE)
    least = reader.number("smallest lane", 0, stride * LONGEST_CODEWORD)
    width = reader.number("index width", 0, WIDEST_INDEX)
    listed = (count - 1) // stride  # All the lanes but the last.

    packed = reader.packed_bits(listed * width)
    bits = np.unpackbits(np.frombuffer(packed, np.uint8))
    rows = bits[: listed * width].reshape(listed, width)  # One row of bits for each lane.
    excess = rows @ (1 << _bit_places(width))  # Multiply each bit by its value, and add up.
    starts = np.concatenate([[0], np.cumsum(least + excess)])
    if starts[-1] >= bit_length:
        raise CanonlabError("its index points past its payload")
    return stride, np.concatenate([starts, [bit_length]])


def _bit_places(width: int) -> Array:
    """The places of a number's bits, highest first: 2, 1, 0 for a width of 3."""
    return np.arange(width)[::-1]
