"""The symbols of a DEFLATE block (RFC 1951, section 3.2.5): literals, matches and the end.

A match is a length and a distance. Each is a codeword that names a range of values, and then
extra bits, a number, that pick one of them.

`read_symbols` is the whole decoder. `_hurry` only makes it faster: it does the same work with far
fewer function calls, and stops before anything that is unusual or wrong.
"""

from collections import defaultdict
from collections.abc import Mapping
from typing import TypeAlias

from canonlab.formats.binary import OverLimit
from canonlab.formats.deflate_bits import PEEK_MASK, Reader, Table
from canonlab.formats.deflate_header import DISTANCES, END_OF_BLOCK, LITERALS

Counts: TypeAlias = dict[str, dict[int, int]]  # For each code, how often each symbol was used.


def _ranges(least: int, extra_bits: list[int]) -> list[tuple[int, int]]:
    """Each symbol's least value and extra bits. A range begins where the one before it ends.

    >>> _ranges(1, [0, 1, 2, 2])
    [(1, 0), (2, 1), (4, 2), (8, 2)]
    """
    ranges = []
    for extra in extra_bits:
        ranges.append((least, extra))
        least += 2**extra
    return ranges


# Eight lengths have no extra bits. Then four have 1, four have 2, and so on. The last is just 258.
LENGTH_RANGES = [*_ranges(3, [max(0, i // 4 - 1) for i in range(28)]), (258, 0)]
# Four distances have no extra bits. Then two have 1, two have 2, and so on.
DISTANCE_RANGES = _ranges(1, [max(0, i // 2 - 1) for i in range(30)])

FIRST_LENGTH_SYMBOL = 257  # Its range is LENGTH_RANGES[0].
# Each of the fixed codes has two spare symbols after these, which mean nothing.
LAST_LENGTH_SYMBOL = 285
LAST_DISTANCE_SYMBOL = 29
LONGEST_MATCH = 15 + 5 + 15 + 13  # In bits: a codeword and extra bits, for a length and a distance.


def read_symbols(
    reader: Reader, tables: Mapping[str, Table], out: bytearray, origin: int, limit: int
) -> Counts:
    """Decode to the end of the block, onto the end of `out`, and count each code's symbols.

    The stream's output begins at out[origin], and no match may reach further back.
    """
    counts: Counts = {LITERALS: defaultdict(int), DISTANCES: defaultdict(int)}
    while True:
        if reader.may_hurry:
            _hurry(reader, tables, out, origin, limit, counts)
        if len(out) > limit:
            raise OverLimit(limit, reader.at // 8)
        start = reader.at
        symbol = reader.symbol(tables[LITERALS])
        counts[LITERALS][symbol] += 1
        if symbol < END_OF_BLOCK:
            out.append(symbol)
        elif symbol == END_OF_BLOCK:
            return counts
        else:
            length = _read_length(reader, symbol, start)
            distance = _read_distance(reader, tables, counts, start)
            if distance > len(out) - origin:
                reason = f"a match has distance {distance}, which is before the start of the output"
                raise reader.refusal(reason, start)
            _copy(out, length, distance)


def _read_length(reader: Reader, symbol: int, start: int) -> int:
    """The length of the match that began with this symbol, at the bit `start`."""
    if symbol > LAST_LENGTH_SYMBOL:
        raise reader.refusal(f"the length symbol {symbol} has no meaning", start)
    least, extra = LENGTH_RANGES[symbol - FIRST_LENGTH_SYMBOL]
    return least + reader.number(extra, "a length's extra bits")


def _read_distance(reader: Reader, tables: Mapping[str, Table], counts: Counts, start: int) -> int:
    """The distance of the match that began at the bit `start`."""
    if DISTANCES not in tables:
        raise reader.refusal("a match begins, but the block has no code for distances", start)
    symbol = reader.symbol(tables[DISTANCES])
    counts[DISTANCES][symbol] += 1
    if symbol > LAST_DISTANCE_SYMBOL:
        raise reader.refusal(f"the distance symbol {symbol} has no meaning", start)
    least, extra = DISTANCE_RANGES[symbol]
    return least + reader.number(extra, "a distance's extra bits")


def _copy(out: bytearray, length: int, distance: int) -> None:
    """Add `length` bytes to the output, copied from `distance` bytes back.

    >>> out = bytearray(b"abc")
    >>> _copy(out, length=5, distance=2)
    >>> bytes(out)
    b'abcbcbcb'
    """
    source = len(out) - distance
    if length <= distance:
        out += out[source : source + length]
    else:  # The match runs on into its own copy, so the last `distance` bytes repeat.
        out += (out[source:] * (length // distance + 1))[:length]


def _hurry(
    reader: Reader,
    tables: Mapping[str, Table],
    out: bytearray,
    origin: int,
    limit: int,
    counts: Counts,
) -> None:
    """Decode ordinary literals and matches, for as long as they come.

    This is a measured hot path. It is one long loop with its numbers written out, because in Python
    a call costs more than the work on a symbol.

    `window` is one large number that holds up to 256 of the next bits, with the next bit lowest.
    So `window >> used` skips `used` bits, and `& ((1 << extra) - 1)` keeps the `extra` bits after
    them. Nothing is changed until a whole literal or match is known to be good. So at any `break`,
    read_symbols can read the same bits again, slowly, and say what is wrong with them.
    """
    literals = tables[LITERALS]
    distances = tables.get(DISTANCES)
    literal_counts = counts[LITERALS]
    distance_counts = counts[DISTANCES]
    at = reader.at
    window = 0
    safe = -1  # While at <= safe, the window holds enough bits for any match.
    while True:
        if at > safe:
            # Refill the window with 32 bytes. at >> 3 is at // 8, and at & 7 is at % 8.
            first = at >> 3
            window = int.from_bytes(reader.data[first : first + 32], "little") >> (at & 7)
            safe = min(8 * first + 256, reader.end) - LONGEST_MATCH
            if at > safe or len(out) > limit:
                break  # The data is nearly at its end, or the output is too long.

        found = literals[window & PEEK_MASK]
        if not found:
            break  # The codeword is longer than the table's keys, or there is none.
        symbol, used = found
        if symbol >= END_OF_BLOCK:
            if symbol == END_OF_BLOCK or symbol > 285 or distances is None:
                break

            # A match. Its length is the least of the symbol's range, plus the extra bits.
            length, extra = LENGTH_RANGES[symbol - 257]
            length += (window >> used) & ((1 << extra) - 1)
            used += extra

            # Its distance has a codeword of its own, and extra bits too.
            found = distances[(window >> used) & PEEK_MASK]
            if not found or found[0] > 29:
                break
            distance_symbol, size = found
            distance, extra = DISTANCE_RANGES[distance_symbol]
            distance += (window >> (used + size)) & ((1 << extra) - 1)
            if distance > len(out) - origin:
                break
            used += size + extra
            distance_counts[distance_symbol] += 1
            _copy(out, length, distance)
        else:
            out.append(symbol)
        literal_counts[symbol] += 1
        window >>= used
        at += used
    reader.at = at
