"""DEFLATE's bit order (RFC 1951, section 3.1.1), for reading and for writing.

Each byte is filled from its lowest bit up. In the stream of bits that results, a number comes
lowest bit first, but a codeword comes first bit first, as everywhere else in the course.
"""

from canonlab.core import bits as plain
from canonlab.core import decoders
from canonlab.core.bits import Bits, to_bits
from canonlab.core.code import Code
from canonlab.core.errors import CanonlabError

# For bytes.translate: each byte with its bits in the opposite order.
MIRRORED = bytes(int(to_bits(byte, 8)[::-1], 2) for byte in range(256))
PEEK = 10  # Bits by which a codeword is looked up. Longer codewords are rare.
PEEK_MASK = (1 << PEEK) - 1
LONGEST_CODEWORD = 15  # In bits.
LONGEST_MASK = (1 << LONGEST_CODEWORD) - 1


def pack(bits: Bits) -> bytes:
    """Eight bits to a byte, first bit lowest, with zeros to fill the last byte.

    >>> list(pack("10000000" + "11"))
    [1, 3]
    """
    return plain.pack(bits).translate(MIRRORED)


def unpack(data: bytes) -> Bits:
    """All the bits of the bytes, in the order in which DEFLATE reads them."""
    return plain.unpack(data.translate(MIRRORED))


def number_bits(number: int, size: int) -> Bits:
    """A number as DEFLATE sends it, lowest bit first.

    >>> number_bits(1, 4)
    '1000'
    """
    return to_bits(number, size)[::-1]


class Table(dict[int, tuple[int, int] | None]):
    """A lookup table from the next PEEK bits, as a number, to (symbol, length of its codeword).

    The entry is None if those bits start with no whole codeword. The table fills as it is used,
    so a short block never pays for a large one: Python calls __missing__ for a key that is new.
    """

    def __init__(self, name: str, code: Code) -> None:
        self.name = name
        self.code = code

    def __missing__(self, window: int) -> tuple[int, int] | None:
        found = self.decode(number_bits(window, PEEK))
        self[window] = found
        return found

    def decode(self, bits: Bits) -> tuple[int, int] | None:
        """The first symbol in these bits and the length of its codeword, by the row decoder."""
        symbol = next(decoders.rows(self.code, bits), None)
        if not isinstance(symbol, int):
            return None
        return symbol, self.code.lengths[symbol]


class Reader:
    """A place in the data, counted in bits, from which numbers and codewords are read.

    >>> reader = Reader(bytes([0b00000_10_1]))
    >>> reader.number(1, "BFINAL"), reader.number(2, "BTYPE")
    (1, 2)
    """

    may_hurry = True  # Whether the decoder may take bits from `data` without calling the methods.

    def __init__(self, data: bytes, offset: int = 0) -> None:
        self.data = data
        self.at = 8 * offset
        self.end = 8 * len(data)

    def number(self, size: int, name: str) -> int:
        """The next `size` bits, at most 16, as a number."""
        at = self.at
        if at + size > self.end:
            raise self.refusal(f"the data ends before the end of {name}")
        self.at = at + size
        # Three bytes hold any 16 bits. Read lowest byte first, they make a number in which earlier
        # bits are lower. Shift out the bits before `at`, and keep the lowest `size` that remain.
        first = at // 8
        window = int.from_bytes(self.data[first : first + 3], "little") >> (at % 8)
        return window & ((1 << size) - 1)

    def symbol(self, table: Table) -> int:
        """The symbol whose codeword, of at most 15 bits, comes next."""
        at = self.at
        first = at // 8  # The window is as in `number`. A shared method would be slower.
        window = int.from_bytes(self.data[first : first + 3], "little") >> (at % 8)
        found = table[window & PEEK_MASK]
        if found is None:  # The codeword may be too long for the table.
            found = table.decode(number_bits(window & LONGEST_MASK, LONGEST_CODEWORD))
        if found is None:
            raise self.refusal(f"the bits start no codeword of the code for {table.name}")
        symbol, size = found
        if at + size > self.end:
            raise self.refusal(f"the data ends before the end of a codeword for {table.name}")
        self.at = at + size
        return symbol

    def whole_bytes(self, count: int, name: str) -> bytes:
        """The next `count` bytes. The reader must be at the start of one."""
        start = self.at // 8
        if start + count > len(self.data):
            raise self.refusal(f"the data ends before the end of {name}")
        self.at += 8 * count
        return self.data[start : start + count]

    def refusal(self, reason: str, at: int | None = None) -> CanonlabError:
        """An error about the present position, or an earlier one."""
        if at is None:
            at = self.at
        offset, bit = divmod(at, 8)
        place = f"offset {offset}, bit {bit}" if bit else f"offset {offset}"
        return CanonlabError(f"At {place}: {reason}.")
