"""Whether a codebook is canonical and, if it is not, some codewords that show it.

There are three separate questions.

    clash      Is the codebook prefix-free?
    misfit     Are its codewords those that a convention gives to these lengths?
    unsorted   Within each length, do the symbols hold their codewords in sorted order?

Each function returns None if the answer is yes, and otherwise the evidence.
"""

from collections.abc import Iterable, Mapping
from itertools import pairwise
from typing import Literal, NamedTuple

from canonlab.core.bits import Bits, to_bits, value
from canonlab.core.counts import SHORTEST_FIRST
from canonlab.core.symbols import Symbol, in_order


class Misfit(NamedTuple):
    """A place where some codewords break a convention.

    "lengths"   Two neighbours have their lengths in the wrong order.
    "gap"       Two neighbours leave free room between them.
    "start"     The first codeword is not all zeros.
    """

    kind: Literal["lengths", "gap", "start"]
    words: tuple[Bits, ...]
    due: Bits = ""  # The codeword that was expected in place of the last of these words.


def clash(codewords: Mapping[Symbol, Bits]) -> tuple[Symbol, Symbol] | None:
    """The first two symbols such that the second one's codeword starts with the first one's.

    >>> clash({"a": "0", "b": "10", "c": "101"})
    ('b', 'c')
    """
    # As in trees.prefix_pair, it is enough to compare neighbours.
    left_to_right = sorted(in_order(codewords), key=lambda symbol: codewords[symbol])
    for a, b in pairwise(left_to_right):
        if codewords[b].startswith(codewords[a]):
            return a, b
    return None


def misfit(words: Iterable[Bits], convention: str) -> Misfit | None:
    """The leftmost neighbours that break the convention or, if none do, a wrong first codeword.

    The codewords must be prefix-free.

    >>> misfit(["0", "110", "111"], "shortest-first")
    Misfit(kind='gap', words=('0', '110'), due='100')
    """
    # A convention starts with all zeros, and then each codeword fixes the next one, once we know
    # how long the next one is. So it is enough to check the start, and each pair of neighbours.
    left_to_right = sorted(words)
    for x, y in pairwise(left_to_right):
        if convention == SHORTEST_FIRST:
            if len(y) < len(x):
                return Misfit("lengths", (x, y))
            # Step right to the next node, and then go down to the left: increment and shift.
            due = (value(x) + 1) << (len(y) - len(x))
        else:
            if len(y) > len(x):
                return Misfit("lengths", (x, y))
            # Go up to the depth of y, and step right to the next node. Any room that is left
            # below the node that we pass is too deep for y, and for every codeword after it.
            due = value(x[: len(y)]) + 1
        if value(y) != due:
            return Misfit("gap", (x, y), to_bits(due, len(y)))

    first = left_to_right[0]
    if value(first) != 0:
        return Misfit("start", (first,), "0" * len(first))
    return None


def unsorted(codewords: Mapping[Symbol, Bits]) -> tuple[Symbol, Symbol] | None:
    """The first two symbols of one length such that the earlier has the greater codeword.

    >>> unsorted({"A": "01", "B": "00", "C": "1"})
    ('A', 'B')
    """
    # Python's sort keeps ties in their order. So this list goes by length, and then by symbol.
    by_length = sorted(in_order(codewords), key=lambda symbol: len(codewords[symbol]))
    for a, b in pairwise(by_length):
        if len(codewords[a]) == len(codewords[b]) and codewords[a] > codewords[b]:
            return a, b
    return None
