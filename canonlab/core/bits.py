"""Bit strings, and the numbers that they stand for.

A bit string is a Python string of the characters 0 and 1. That wastes memory, but it can be
printed, sliced and compared just as it is on paper.
"""

import re
from typing import TypeAlias

from canonlab.core.errors import CanonlabError

Bits: TypeAlias = str


def value(bits: Bits) -> int:
    """#(bits): the number that the bits spell in binary. The empty string has the value 0.

    >>> value("00110")
    6
    """
    return int(bits, 2) if bits else 0


def to_bits(number: int, length: int) -> Bits:
    """The string of this length whose value is the number, with its leading zeros.

    >>> to_bits(6, length=5)
    '00110'
    """
    return format(number, f"0{length}b") if length else ""


def pack(bits: Bits) -> bytes:
    """Eight bits to a byte, with the first bit highest. Zeros fill up the last byte.

    >>> list(pack("00000101 11"))
    [5, 192]
    """
    bits = clean_bits(bits)
    size = (len(bits) + 7) // 8  # In bytes, rounded up.
    padding = 8 * size - len(bits)
    return (value(bits) << padding).to_bytes(size)


def unpack(data: bytes) -> Bits:
    """All the bits of the bytes. Nothing shows which of them are padding, so those come too.

    >>> unpack(bytes([5, 192]))
    '0000010111000000'
    """
    data = _as_bytes(data)
    return to_bits(int.from_bytes(data), 8 * len(data))


# Checking what we are given


def clean_bits(text: str) -> Bits:
    """The bits in the text. Anything but 0, 1 and white space is refused.

    >>> clean_bits("010 11")
    '01011'
    """
    bits = without_spaces(text)
    stray = re.search("[^01]", bits)
    if stray:
        raise not_a_bit(bits, stray.start())
    return bits


def flipped(bits: Bits, position: int) -> Bits:
    """The bits, with the one at this position changed. Positions count from 0.

    >>> flipped("0000", 1)
    '0100'
    """
    opposite = "1" if bits[position] == "0" else "0"
    return bits[:position] + opposite + bits[position + 1 :]


def without_spaces(text: str) -> str:
    """The text with no white space. Spaces only help the eye, so positions do not count them."""
    if not isinstance(text, str):
        raise CanonlabError(f"Bits are a string such as '0110', not {type(text).__name__}.")
    return "".join(text.split())


def not_a_bit(text: str, position: int) -> CanonlabError:
    return CanonlabError(f"Position {position} holds {text[position]!r}, but a bit is 0 or 1.")


def _as_bytes(data: bytes) -> bytes:
    """Bytes, from bytes or from any other sequence of the numbers 0 to 255."""
    if isinstance(data, bytes):
        return data
    try:
        # Without iter(), bytes(3) would make three zeros, and a NumPy array would give its memory.
        return bytes(iter(data))
    except (TypeError, ValueError):
        raise CanonlabError(f"unpack takes bytes, not this {type(data).__name__}.") from None
