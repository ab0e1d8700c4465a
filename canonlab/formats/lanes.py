"""The fast decoder: NumPy reads from many places in the bits at once.

A table decoder cannot look up a codeword until it knows where the one before it ends. So the
message is cut into *lanes* of `stride` symbols each, and an index says at which bit each lane
starts. All the lanes then move together: one array operation looks up the next codeword of
every lane, and another moves each lane on by its own codeword's length.

Fetching bits costs more than looking them up, so each lane keeps a *window* of 64 bits and reads
several codewords from it between refills.

The inner loop is a measured hot path, and it makes no new arrays. `a >> b` would make one, so we
write `np.right_shift(a, b, out=c)`, which puts the result in c and returns c. The few arrays that
we use in this way stay in the processor's cache. `table.take(keys)` is a faster `table[keys]`.

`decode_lanes` does all this for files. `lanes` has no index, and so starts a lane at every bit.
"""

from collections.abc import Iterator
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from canonlab.core.bits import Bits, pack
from canonlab.core.code import Code
from canonlab.core.errors import CanonlabError
from canonlab.core.symbols import Symbol
from canonlab.formats.binary import padding

Array: TypeAlias = NDArray[Any]

WIDEST = 16  # Bits that `lanes` looks up at once.
STRETCH = 1 << 16  # Bit positions that `lanes` tries at once.
CACHE_LINE = 64  # Bytes that the processor fetches from memory together.

# NumPy converts a Python int on every call, so the inner loop's constants are made in advance.
U6 = np.array(6, np.uint64)
U32 = np.array(32, np.uint64)
U63 = np.array(63, np.uint64)
U64 = np.array(64, np.uint64)


def decode_lanes(
    code: Code, labels: Array, payload: bytes, index: Array, stride: int, count: int
) -> Array:
    """`count` symbols of a complete code, each given as its 8- or 16-bit entry in `labels`.

    The labels are in the order of code.symbols. The index holds the bit at which each lane
    starts, and then the bit at which the last one ends.

    Here a = 1, b = 00 and c = 01. The lanes "ab" and "ca" start at bits 0 and 3:

    >>> code = Code.from_counts([1, 2], "abc")
    >>> labels = np.frombuffer(b"abc", np.uint8)
    >>> index = np.array([0, 3, 6])
    >>> decode_lanes(code, labels, pack("100" + "011"), index, stride=2, count=4).tobytes()
    b'abca'
    """
    label_size = labels.itemsize  # In bytes.
    steps = min(stride, count)  # Symbols that each lane reads.
    tables = _turn_tables(code, labels)
    words = as_words(payload)
    found, ends = _run_lanes(tables, code.max_length, words, index[:-1], steps, label_size)

    # Each lane is a column of `found`. Make it a row, and see each number as its separate labels.
    by_lane = found.T.copy().view(f"<u{label_size}")
    message: Array = by_lane[:, :steps].ravel()[:count]

    # The last lane may be short, and then it has read too far. So add up its true length.
    last_lane = message[(len(ends) - 1) * stride :]
    ends[-1] = index[-2] + _bit_length(code, labels, last_lane)
    if not np.array_equal(ends, index[1:]):
        raise CanonlabError("its codewords do not end where its index says")
    return message


def _turn_tables(code: Code, labels: Array) -> list[Array]:
    """One lookup table for each *turn* of a round. A turn reads one codeword in every lane.

    A round has as many turns as are sure to fit in the window, and whose labels fit in 32 bits.
    With four turns, the 64 bits of an entry are laid out like this:

        | length: 32 bits | label of turn 3 | label of turn 2 | label of turn 1 | label of turn 0 |

    Each table fills only the slot of its own turn, and leaves zeros in the others. So when we add
    up the entries of a round, one addition both counts the bits used and collects the symbols.
    """
    width = code.max_length
    label_bits = 8 * labels.itemsize
    turns = 4 if label_bits == 8 and width <= 16 else 2
    lengths, places = lookup_tables(code, width)
    label_part = labels.take(places).astype(np.uint64)
    length_part = lengths.astype(np.uint64) << 32
    return [(label_part << (label_bits * turn)) | length_part for turn in range(turns)]


def _run_lanes(
    tables: list[Array], width: int, words: Array, starts: Array, steps: int, label_size: int
) -> tuple[Array, Array]:
    """Read `steps` codewords in every lane. Return the labels, and the bit at which each stops.

    The labels have a row for each round and a column for each lane.
    """
    turns = len(tables)
    rounds = (steps + turns - 1) // turns  # Rounded up: the last round may have fewer turns.
    # Each of these arrays has one number for each lane.
    position, window, total, scratch, entry = working_arrays(5, len(starts))
    position[:] = starts
    unwanted = np.array(64 - width, np.uint64)  # A key is the first `width` bits of a window.
    key = scratch.view(np.int64)  # The same memory as `scratch`, in the type that `take` wants.
    found = np.empty((rounds, len(position)), f"<u{label_size * turns}")

    for step, row in zip(range(0, steps, turns), found):
        refill(window, words, position, scratch, entry)

        # The first turn: total = tables[0][window >> unwanted].
        np.right_shift(window, unwanted, out=scratch)
        tables[0].take(key, out=total, mode="wrap")  # A key is always in range; "wrap" is fastest.

        # The other turns: total += table[(window << used) >> unwanted].
        for table in tables[1 : steps - step]:
            np.right_shift(total, U32, out=scratch)  # The bits that this round has used so far.
            np.left_shift(window, scratch, out=scratch)  # Drop them.
            scratch >>= unwanted  # Keep the next `width` bits.
            total += table.take(key, out=entry, mode="wrap")  # Look those up.

        row[:] = total  # The row's numbers are narrower, so they keep only the labels.
        position += np.right_shift(total, U32, out=scratch)  # Move on by the bits used.
    return found, position


def refill(window: Array, words: Array, position: Array, scratch: Array, following: Array) -> None:
    """Load each window with the 64 bits at its position.

    Those bits are the end of one word and the start of the next. For a single lane, we would write

        word, offset = divmod(position, 64)
        window = (words[word] << offset) | (words[word + 1] >> (64 - offset))

    `scratch` and `following` are overwritten. With mode="clip", a lane that runs off the end reads
    the last word again.
    """
    word = np.right_shift(position, U6, out=scratch).view(np.int64)  # position // 64
    words.take(word, out=window, mode="clip")  # words[word]
    words[1:].take(word, out=following, mode="clip")  # words[word + 1]
    window <<= np.bitwise_and(position, U63, out=scratch)  # The offset is position % 64.
    following >>= np.subtract(U64, scratch, out=scratch)  # 64 - offset
    window |= following


def _bit_length(code: Code, labels: Array, message: Array) -> int:
    """How many bits the codewords for this message of labels take."""
    length_of = np.zeros(256**labels.itemsize, np.uint8)
    length_of[labels] = np.arange(1, code.max_length + 1).repeat(code.counts)
    return int(length_of[message].sum())


def lanes(code: Code, bits: Bits) -> Iterator[Symbol]:
    """A decoder for any code, with no index.

    It looks up a codeword at every position, all at once. Then it hops from the start of each true
    codeword to the next. Most of the lookups are never used.

    >>> list(lanes(Code.from_counts([1, 2], "abc"), "100011"))
    ['a', 'b', 'c', 'a']
    """
    width = min(code.max_length, WIDEST)
    length_table, place_table = lookup_tables(code, width)
    words = as_words(pack(bits))
    start = 0
    while start < len(bits):
        # Look up a codeword at each position of the next stretch.
        position = np.arange(start, min(start + STRETCH, len(bits)), dtype=np.uint64)
        window, scratch, following = working_arrays(3, len(position))
        refill(window, words, position, scratch, following)
        keys = (window >> (64 - width)).view(np.int64)
        # Python reads single items from bytes and from a memoryview faster than from an array.
        lengths = length_table.take(keys).tobytes()
        places = place_table.take(keys).data

        # Hop through the stretch. `at` counts from its start.
        at = 0
        bits_left = len(bits) - start
        while at < len(lengths):
            length, place = lengths[at], places[at]
            if not length:
                length, place = _past_the_table(code, bits, start + at)
            at += length
            if not length or at > bits_left:  # There is no codeword here, or it is cut short.
                return
            yield code.symbols[place]
        start += at


def _past_the_table(code: Code, bits: Bits, start: int) -> tuple[int, int]:
    """The length and place of a codeword too long for the table, or length 0 if there is none."""
    v = 0  # The value of the bits read so far.
    shorter = 0  # How many codewords are shorter than that.
    ahead = bits[start : start + code.max_length]
    for length, (bit, count) in enumerate(zip(ahead, code.counts), 1):
        v = 2 * v + int(bit)
        rank = v - code.min_cw[length]
        if 0 <= rank < count:
            return length, shorter + rank
        shorter += count
    return 0, 0


def lookup_tables(code: Code, width: int) -> tuple[Array, Array]:
    """Two tables, each with an entry for every string of `width` bits.

    The first gives the length of the codeword that the string starts with, or 0 if it starts with
    no whole codeword. The second gives the place of that codeword's symbol in code.symbols.

    >>> lengths, places = lookup_tables(Code.from_counts([1, 2], "abc"), width=2)
    >>> lengths.tolist(), places.tolist()  # For 00, 01, 10 and 11.
    ([2, 2, 1, 1], [1, 2, 0, 0])
    """
    lengths = np.zeros(1 << width, np.uint8)
    places = np.zeros(1 << width, np.uint32)
    place = 0
    for length, count in enumerate(code.counts[:width], 1):
        # Any `spare` bits may follow a codeword, so it fills 2**spare entries. The codewords of
        # one length have consecutive values, so together they fill one slice.
        spare = width - length
        first = code.min_cw[length]
        entries = slice(first << spare, (first + count) << spare)
        lengths[entries] = length
        places[entries] = np.arange(place, place + count).repeat(1 << spare)
        place += count
    return lengths, places


def as_words(payload: bytes) -> Array:
    """The bits as 64-bit numbers, first bit highest, and then at least one word of zeros."""
    whole = len(payload) // 8
    rest = payload[8 * whole :].ljust(16, b"\0")
    words = np.empty(whole + 2, np.uint64)
    words[:whole] = np.frombuffer(payload, ">u8", whole)  # ">u8" is 8 bytes, the highest first.
    words[whole:] = np.frombuffer(rest, ">u8")
    return words


def working_arrays(number: int, size: int) -> list[Array]:
    """Arrays of 64-bit numbers that each start on a cache line, where NumPy works fastest.

    We cannot choose an array's address. So we ask for a little too much memory, and cut the arrays
    out of it at the right places.
    """
    per_line = CACHE_LINE // 8  # Numbers in a cache line.
    spacing = size + padding(size, per_line)
    memory = np.empty(number * spacing + per_line, np.uint64)
    first = padding(memory.ctypes.data, CACHE_LINE) // 8  # ctypes.data is the address.
    starts = [first + n * spacing for n in range(number)]
    return [memory[start : start + size] for start in starts]
