"""Decoders that look up several bits at a time. They suit both conventions.

A table of width w has an entry for every string of w bits. The entry says which codeword that
string starts with, and how long the codeword is. So one look-up does the work of w steps down the
tree. The bits after the codeword are not used up, and the next look-up sees them again.

A codeword may be too long for the table. Then its entry is a *link* to another table, for the bits
that follow. Each table is named by the bits that lead to it, so the first table is named "".
"""

from collections import deque
from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

from canonlab.core.bits import Bits, value
from canonlab.core.code import Code
from canonlab.core.symbols import Symbol

# No table is wider than this many bits. So a very deep code gets more levels than were asked for,
# and never a huge table.
WIDEST_FIRST = 16  # For the first table.
WIDEST_LATER = 8  # For a table that a link leads to.


class Entry(NamedTuple):
    """Move on by `length` bits. Then go to the table `link` or, with no link, emit the symbol."""

    length: int
    symbol: Symbol = None
    link: Bits = ""


# Each table under its name. An entry is None where the bits start no codeword.
Tables: TypeAlias = dict[Bits, list[Entry | None]]


def one_level(code: Code, bits: Bits) -> Iterator[Symbol]:
    """One look-up for each symbol, in a table that is as wide as the longest codeword.

    Only a codeword of more than WIDEST_FIRST bits needs a second look-up.

    >>> list(one_level(Code.from_counts([1, 2], "abc"), "01100"))
    ['c', 'a', 'b']
    """
    return read(build(code, code.max_length), bits)


def two_levels(code: Code, bits: Bits) -> Iterator[Symbol]:
    """One look-up for a short codeword and two for a long one, in much smaller tables.

    Only a codeword of more than WIDEST_FIRST + WIDEST_LATER bits needs a third.

    >>> list(two_levels(Code.from_counts([1, 2], "abc"), "01100"))
    ['c', 'a', 'b']
    """
    # The first table takes half of the bits, or more if the rest would not fit in one more table.
    half = (code.max_length + 1) // 2
    first_width = max(half, code.max_length - WIDEST_LATER)
    return read(build(code, first_width), bits)


def read(tables: Tables, bits: Bits) -> Iterator[Symbol]:
    """Peek at the next few bits, look them up, and move on by as many as the entry says.

    >>> tables = {"": [Entry(1, "a"), Entry(1, "a"), Entry(2, "b"), Entry(2, "c")]}
    >>> list(read(tables, "11010"))
    ['c', 'a', 'b']
    """
    widths = {name: width_of(table) for name, table in tables.items()}
    padded = bits + "0" * WIDEST_FIRST  # The last peeks run past the end of the bits.
    position = 0
    name = ""
    while True:
        window = padded[position : position + widths[name]]
        entry = tables[name][int(window, 2)]
        if entry is None:
            return
        length, symbol, link = entry
        position += length
        if position > len(bits):
            return  # This entry was found only with the help of the padding.
        if not link:
            yield symbol
        name = link  # After a symbol the link is "", which leads back to the first table.


def build(code: Code, first_width: int) -> Tables:
    """The first table, and all the tables that it leads to.

    >>> code = Code.from_counts([1, 2], "abc")  # a is 1, b is 00 and c is 01.
    >>> [entry.symbol for entry in build(code, first_width=2)[""]]
    ['b', 'c', 'a', 'a']
    >>> list(build(code, first_width=1))
    ['', '0']
    """
    tables: Tables = {}
    waiting = deque([""])  # The names of the tables that are still to be made.
    while waiting:
        name = waiting.popleft()
        widest = min(first_width, WIDEST_FIRST) if name == "" else WIDEST_LATER
        tables[name] = _fill(code, name, widest)
        waiting.extend(entry.link for entry in tables[name] if entry and entry.link)
    return tables


def _fill(code: Code, name: Bits, widest: int) -> list[Entry | None]:
    """The table for what follows the bits `name`. It is no wider than it needs to be."""
    words = code.tree.under(name)
    width = min(widest, max(len(word) for word in words) - len(name))
    table: list[Entry | None] = [None] * 2**width
    for word in words:
        rest = word[len(name) :]
        if len(rest) <= width:
            # Any bits may follow the codeword, so it gets every entry that starts with it.
            # No other codeword wants those entries, because the code is prefix-free.
            entry = Entry(len(rest), code.tree.leaves[word])
            for index in span(rest, width):
                table[index] = entry
        else:
            start = rest[:width]
            table[value(start)] = Entry(width, link=name + start)
    return table


def span(start: Bits, width: int) -> range:
    """The values of all the strings of this width that have this start.

    >>> list(span("10", width=4))
    [8, 9, 10, 11]
    """
    # The first is the start followed by zeros. Each free bit doubles the number of strings.
    strings = 2 ** (width - len(start))
    first = value(start) * strings
    return range(first, first + strings)


def width_of(table: list[Entry | None]) -> int:
    """The width w of a table, which has 2^w entries.

    >>> width_of([None] * 8)
    3
    """
    return len(table).bit_length() - 1
