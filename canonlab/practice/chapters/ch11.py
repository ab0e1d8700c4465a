"""Exercises on fast decoding."""

from collections.abc import Iterator
from itertools import accumulate
from random import Random
from typing import Any

from canonlab.core import lookup
from canonlab.core.bits import to_bits, unpack, value
from canonlab.core.code import SHORTEST_FIRST, Code
from canonlab.core.errors import CanonlabError
from canonlab.drawing.picture import Picture
from canonlab.practice import cases
from canonlab.practice.compare import letters, list_of, whole
from canonlab.practice.decoder_picture import draw_readings
from canonlab.practice.exercise import (
    Arguments,
    Exercise,
    Function,
    WrongAnswer,
    by_hand,
    faults,
)

Book = dict[str, str]
OWN = ("canonlab.core.decoders", "canonlab.core.lookup", "canonlab.formats")


def _small_codes(random: Random, longest: int) -> list[Code]:
    return [code for code in cases.codes(random) if code.max_length <= longest]


def _lengths(random: Random) -> Iterator[Arguments]:
    yield [], 2
    for size in range(1, 14):
        for stride in range(1, 6):
            yield [random.randint(1, 9) for _ in range(size)], stride


def _index(lengths: list[int], stride: int, fault: str = "") -> list[int]:
    positions = [0, *accumulate(lengths)]
    return {
        "ends": positions[1:],
        "symbols": list(range(len(lengths))),
        "empty lane": positions,
    }.get(fault, positions[:-1])[::stride]


def _table_cases(random: Random) -> Iterator[Arguments]:
    yield "", [("a", 1), ("b", 1)], 1
    for code in _small_codes(random, 5)[:20]:
        table = [(e.symbol, e.length) for e in lookup.build(code, code.max_length)[""] if e]
        for message in cases.messages(random, code):
            sent = code.encode(message)
            yield from ((bits, table, code.max_length) for bits in (sent, sent[:-1]))


def _by_table(bits: str, table: list[tuple[str, int]], width: int, fault: str = "") -> list[str]:
    symbols, position = [], 0
    while position < len(bits):
        window = bits[position : position + width]
        symbol, length = table[value(window if fault == "left" else window.ljust(width, "0"))]
        position += length
        if position > len(bits) and fault == "dropped":
            break
        if position > len(bits) and fault != "invented":
            raise CanonlabError("The bits end inside a codeword.")
        symbols.append(symbol)
    return symbols


def _readings(got: Any, bits: str, table: list[tuple[str, int]], width: int) -> Picture:
    leaves = {to_bits(i, width)[:length]: symbol for i, (symbol, length) in enumerate(table)}
    return draw_readings(bits, leaves, got, {})


def _places(random: Random) -> Iterator[Arguments]:
    yield b"", 0, 3
    for size in range(1, 8):
        data = random.randbytes(size)
        for _ in range(24):
            yield data, random.randrange(8 * size + 2), random.randint(1, 8 * size + 2)


def _peek(data: bytes, position: int, width: int, fault: str = "") -> int:
    if fault == "three":
        return _peek(data[: position // 8 + 3], position, width)
    spelt = "".join(f"{byte:08b}"[::-1] for byte in data) if fault == "backwards" else unpack(data)
    window = spelt[position : position + width]
    before = spelt[position - position % 8 : position] * (fault == "mask")
    return value(window if fault == "short" else before + window.ljust(width, "0"))


def _books(random: Random) -> Iterator[Arguments]:
    yield {"a": "000", "b": "001", "c": "01", "d": "10", "e": "110", "f": "111"}, 1
    for code in [*_small_codes(random, 7)[:24], *list(cases.codes(random, SHORTEST_FIRST))[:16]]:
        book = dict(random.sample(list(code.codewords.items()), len(code.symbols)))
        yield from ((book, width) for width in range(1, code.max_length + 1))


def _two_level_size(codewords: Book, width: int, fault: str = "") -> int:
    long = [word for word in codewords.values() if len(word) > width]
    long = long if fault == "last" else sorted(long, key=len)
    longest = {word if fault == "each" else word[:width]: len(word) for word in long}
    widths = [len(long[-1]) if fault == "uniform" else length for length in longest.values()]
    used = width * (fault != "whole")  # By the first table.
    return (1 << width) * (fault != "first") + sum(1 << length - used for length in widths)


def _windows(random: Random) -> Iterator[Arguments]:
    for code in _small_codes(random, 12)[:30]:
        for word in code.tree.paths:
            yield from ((value(word.ljust(code.max_length, bit)), code.min_cw) for bit in "01")


def _length(window: int, min_cw: dict[int, int], fault: str = "") -> int:
    bits = to_bits(window, len(min_cw))
    for k, least in min_cw.items():
        v = {"whole": window, "low": value(bits[-k:])}.get(fault, value(bits[:k]))
        if v >= least + (fault == "strict"):
            return k
    raise LookupError


def _narrow_books(random: Random) -> Iterator[Arguments]:
    yield from ((book, width) for book, width in _books(random) if width <= 4 and len(book) < 7)
    yield {"a": "0", "b": "1"}, 3
    yield {"a": "1", "b": "00", "c": "01"}, 5


def _greedy(codewords: Book, width: int, fault: str = "") -> list[tuple[str, int]]:
    owner = {word: symbol for symbol, word in codewords.items()}
    table = []
    for index in range(2**width):
        window, symbols, used = to_bits(index, width), "", 0
        for end in range(1, width + (fault != "last bit")):
            if window[used:end] in owner and not (fault == "one" and symbols):
                symbols, used = symbols + owner[window[used:end]], end
        table.append((symbols, width if fault == "width" else used))
    return table


def _entry(entry: Any) -> tuple[str, int]:
    symbols, used = entry
    return "".join(symbols), whole(used)


EXERCISES: list[Exercise] = [
    by_hand(
        name="table_by_hand",
        hints=[
            "List the windows 0000, 0001, ..., 1111, and ask which codeword each starts with.",
            "A codeword of length k fills 2 to the power 4 - k entries, side by side.",
        ],
        right="ppqqrrrrsssstttt",
        read=letters,
        known=[
            WrongAnswer(
                answer="pqrrsstt",
                message="That is the table of width 3. Each extra bit doubles every run.",
            ),
            WrongAnswer(
                answer="pqrst",
                message="Every window needs an entry, so each symbol appears more than once.",
            ),
            WrongAnswer(
                answer="rrrrssssttttppqq",
                message="Entries go in the order of their windows' values, not by length.",
            ),
        ],
    ),
    Function(
        name="lane_index",
        hints=[
            "Number the symbols from 0. A lane starts at each multiple of the stride.",
            "Keep a running total of the lengths, and note it before you add that symbol's own.",
        ],
        cases=_lengths,
        reference=_index,
        read=list_of(whole),
        mistakes=faults(
            _index,
            {
                "ends": "You give the end of each lane's first codeword. A lane starts before it.",
                "symbols": "You count symbols, but the index holds positions in bits.",
                "empty lane": "When the last lane is full, you start another with nothing in it.",
            },
        ),
    ),
    Function(
        name="repaired_table_decode",
        hints=[
            "Both faults show only at the last codeword or two. What is the window there?",
            "With width 3, the last bit 1 must be looked up as 100. What does int('1', 2) give?",
            "If the bits were cut short, where is `position` when the loop ends?",
        ],
        cases=_table_cases,
        reference=_by_table,
        read=list_of(),
        own=OWN,
        trace=_readings,
        mistakes=faults(
            _by_table,
            {
                "left": "A short window is read as if it had zeros on the left. The codeword is at "
                "the start of the window, so the zeros belong on the right.",
                "invented": "The zeros past the end can complete a codeword that was never sent. "
                "Check that you have not moved past the end.",
                "dropped": "An unfinished codeword is dropped in silence. Raise ValueError.",
            },
        ),
    ),
    Function(
        name="peek_at",
        hints=[
            "Which bytes does the window touch? Make one number of them with int.from_bytes.",
            "They run from position // 8 up to (position + width + 7) // 8. If the data stops "
            "sooner, make up the number with zero bytes.",
            "Shift right to drop the bits after the window, and take the result modulo 2**width.",
        ],
        cases=_places,
        reference=_peek,
        read=whole,
        own=OWN,
        mistakes=faults(
            _peek,
            {
                "short": "Past the end you take fewer bits, which moves the real ones down. The "
                "missing bits count as zeros on the right.",
                "mask": "You keep the bits of the first byte that come before the window.",
                "three": "You read only three bytes, which is not enough for a wide window.",
                "backwards": "You read each byte from its lowest bit. The first is the highest.",
            },
        ),
    ),
    Function(
        name="two_level_size",
        hints=[
            "Group the codewords that are longer than the width by their first `width` bits.",
            "Each group has one second table, whose width is its longest length less `width`.",
        ],
        cases=_books,
        reference=_two_level_size,
        read=whole,
        own=OWN,
        mistakes=faults(
            _two_level_size,
            {
                "first": "You leave out the first table.",
                "each": "You give each long codeword a table. Those that start alike share one.",
                "last": "You size a second table by the last codeword that you meet in its group. "
                "They come in no special order, so keep the longest.",
                "whole": "A second table sees only the bits after the first `width`.",
                "uniform": "You make every second table wide enough for the longest codeword of "
                "all. Each need only fit the longest in its own group.",
            },
        ),
    ),
    Function(
        name="length_from_window",
        hints=[
            "The minCW decoder sees the first bit of the window, then the first two, and so on.",
            "With maxLen = max(min_cw), the first k bits have the value window >> (maxLen - k).",
        ],
        cases=_windows,
        reference=_length,
        read=whole,
        own=OWN,
        mistakes=faults(
            _length,
            {
                "whole": "You compare the whole window with minCW[k], which is a value of only k "
                "bits. Shift one of them so that they line up.",
                "low": "You take the last k bits of the window. The codeword is its first k.",
                "strict": "You test with >, but minCW[k] is itself the value of a codeword.",
            },
        ),
    ),
    Function(
        name="greedy_table",
        hints=[
            "Write each index as a string of `width` bits, and decode that string slowly.",
            "Keep the symbols so far and the end of the last whole codeword. Whatever follows that "
            "end is left for the next look-up.",
        ],
        cases=_narrow_books,
        reference=_greedy,
        read=list_of(_entry),
        own=OWN,
        mistakes=faults(
            _greedy,
            {
                "one": "You stop after the first codeword. Go on while whole ones remain.",
                "width": "You count the whole window as used. The bits of an unfinished codeword "
                "must be looked at again.",
                "last bit": "You miss a codeword that ends exactly where the window ends.",
            },
        ),
    ),
]
