"""Short names for the symbols of real files' codes, and the keys that explain those names."""

from collections.abc import Callable
from typing import NamedTuple

from canonlab.core.symbols import visible
from canonlab.formats.deflate_header import CODE_LENGTHS, DISTANCES, END_OF_BLOCK, LITERALS
from canonlab.formats.deflate_symbols import DISTANCE_RANGES, FIRST_LENGTH_SYMBOL, LENGTH_RANGES


class Naming(NamedTuple):
    """How the symbols of one code are shown."""

    label: Callable[[int], str]  # Gives a symbol's short name.
    key: str  # Says what those names mean.


def byte_name(byte: int) -> str:
    """A byte as its character, if it has one that can be shown, or else in hexadecimal.

    >>> byte_name(97), byte_name(200)
    ('a', 'c8')
    """
    if 32 <= byte < 127 or byte in b"\t\n\r":
        return visible(chr(byte))
    return hex_name(byte)


def hex_name(byte: int) -> str:
    return f"{byte:02x}"


def literal_name(symbol: int) -> str:
    """A symbol of DEFLATE's code for literals and lengths.

    >>> [literal_name(symbol) for symbol in (97, 256, 257, 265)]
    ['a', 'end', 'L3', 'L11+']
    """
    if symbol < END_OF_BLOCK:
        return byte_name(symbol)
    if symbol == END_OF_BLOCK:
        return "end"
    return _range_name("L", LENGTH_RANGES, symbol - FIRST_LENGTH_SYMBOL)


def distance_name(symbol: int) -> str:
    return _range_name("D", DISTANCE_RANGES, symbol)


def _range_name(letter: str, ranges: list[tuple[int, int]], index: int) -> str:
    if index >= len(ranges):
        return "spare"
    least, extra_bits = ranges[index]
    plus = "+" if extra_bits else ""
    return f"{letter}{least}{plus}"


BYTE_NAMING = Naming(
    byte_name, "A byte is shown as its character, or else as two hexadecimal digits."
)
DEFLATE_NAMING = {
    CODE_LENGTHS: Naming(
        str, "0 to 15 are lengths; 16 repeats the last one; 17 and 18 are runs of zeros."
    ),
    LITERALS: Naming(
        literal_name,
        "L3 is a match of length 3, + means that extra bits follow, and two hexadecimal digits "
        "are a byte.",
    ),
    DISTANCES: Naming(
        distance_name, "D4 is a match that starts 4 bytes back, and + means that extra bits follow."
    ),
}
JPEG_NAMING = {
    "DC": Naming(
        hex_name,
        "A symbol, in hexadecimal, is the number of bits in the difference that follows it.",
    ),
    "AC": Naming(
        hex_name,
        "A symbol's two hexadecimal digits are a run of zeros and the bits in the next value.",
    ),
}
