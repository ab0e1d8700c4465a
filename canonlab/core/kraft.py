"""Kraft's inequality as geometry: each bit string owns a piece of the interval from 0 to 1.

A string's piece holds the pieces of all the longer strings that start with it. So the pieces of
two codewords overlap exactly when one codeword is a prefix of the other. The pieces of a prefix
code do not overlap, and therefore their widths add up to at most 1.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from canonlab.core.bits import Bits, value


class Piece(NamedTuple):
    """The numbers from `start` up to, but not including, `end`."""

    start: Fraction
    end: Fraction


def piece(bits: Bits) -> Piece:
    """Halve the interval once for each bit. Keep the left half for 0, and the right half for 1.

    >>> piece("10")
    Piece(start=Fraction(1, 2), end=Fraction(3, 4))
    """
    # The strings of one length cut the interval into equal pieces, in the order of their values.
    # So the value of a string is the number of pieces to the left of its own.
    width = Fraction(1, 2 ** len(bits))
    start = value(bits) * width
    return Piece(start, start + width)


def places(counts: Sequence[int]) -> list[int]:
    """For each length, how many strings are free, which means that no shorter codeword starts them.

    `counts` says how many codewords have the lengths 1, 2, 3, ...

    >>> places([0, 1, 4, 3])
    [2, 4, 6, 4]
    """
    # A free string that does not become a codeword gives two free strings of the next length.
    free = [2]
    for count in counts[:-1]:
        not_taken = max(0, free[-1] - count)
        free.append(2 * not_taken)
    return free
