"""Exercises on the compressor."""

from collections.abc import Iterator
from itertools import accumulate
from random import Random
from typing import Any

from canonlab.core.bits import pack, to_bits, unpack
from canonlab.core.counts import kraft_sum
from canonlab.core.errors import CanonlabError
from canonlab.core.examples import RUNNING_EXAMPLE, SAMPLE_TEXT
from canonlab.core.trees import Tree
from canonlab.practice import cases
from canonlab.practice.compare import (
    bits,
    byte_string,
    codewords,
    in_any_order,
    truth,
)
from canonlab.practice.exercise import (
    Arguments,
    Exercise,
    Function,
    Value,
    WrongAnswer,
    by_hand,
    faults,
)
from canonlab.practice.trees import tree_of

Rows = dict[int, tuple[Any, ...]]
FEWEST_CODEWORDS = 20  # In a message that never gets back into step.


def _symbols(random: Random) -> Iterator[Arguments]:
    for code in list(cases.codes(random))[:25]:
        yield from ((symbol, code.min_cw, code.cw2symbol) for symbol in code.symbols)


def _codeword(symbol: str, min_cw: dict[int, int], cw2symbol: Rows, fault: str = "") -> str:
    k = next(k for k, row in cw2symbol.items() if symbol in row)
    v = min_cw[k] * (fault != "rank") + cw2symbol[k].index(symbol) + (fault == "from 1")
    return f"{v:b}" if fault == "zeros" else to_bits(v, k)


def _pairs(random: Random) -> Iterator[Arguments]:
    yield from (([],), ([(1, 1)],), ([(5, 8)],), ([(1, 16)],), ([(1, 7), (1, 9)],))
    for count in range(1, 60):
        lengths = [random.randint(1, 4 + count // 2) for _ in range(1 + count // 6)]
        yield ([(random.getrandbits(k), k) for k in lengths],)


def _packed(pairs: list[tuple[int, int]], fault: str = "") -> bytes:
    out, waiting = bytearray(), ""
    for v, length in pairs:
        waiting += to_bits(v, length)
        ready = min(len(waiting) // 8, 1 if fault == "once" else len(waiting)) * 8
        out, waiting = out + pack(waiting[:ready]), waiting[ready:]
    if len(waiting) > 8:
        raise ValueError  # More than a byte is left over.
    if fault == "extra" and not waiting:
        waiting = "0"
    return bytes(out + pack(waiting.zfill(8) if waiting and fault == "low" else waiting))


def _marked(random: Random) -> Iterator[Arguments]:
    yield from ((data,) for data in (b"", b"\0", b"\x80", b"\x80\0", b"\0\x80", b"\xff"))
    for size in range(1, 60):
        yield (pack(to_bits(random.getrandbits(size // 2 + 1), size // 2 + 1) + "1"),)


def _unmarked(data: bytes, fault: str = "") -> str:
    if not any(data if fault == "anywhere" else data[-1:]):
        raise CanonlabError("Its last byte is missing or holds no 1, so it has no end mark.")
    marked = unpack(data).rstrip("0")
    spoilt = {"mark": marked, "ones": marked.rstrip("1")}
    if fault == "zeros":
        return "".join(f"{byte:b}" for byte in data).rstrip("0")[:-1]
    return spoilt.get(fault, marked[:-1])


def _headers(random: Random) -> Iterator[Arguments]:
    yield from ((0, [], b"", 0), (0, [0], b"", 1), (0, [1], b"a", 0), (1, [1], b"a", 0))
    yield 1, [*[1] * 59, 3], bytes(range(62)), 9  # Over-subscribed by less than a float can see.
    yield 4 * 10**9, [2], b"ab", 1
    for code in list(cases.codes(random))[:24]:
        counts, symbols = list(code.counts), "".join(map(str, code.symbols)).encode()
        room = random.randint(1, 9)
        most = 8 * room // min(code.cw2symbol)
        yield from ((size, counts, symbols, room) for size in (1, most, most + 1))
        yield from ((1, counts, s, room) for s in (symbols[1:], symbols + b"!"))
        yield from ((1, counts, s + symbols[-1:], room) for s in (symbols[1:], symbols))
        yield 1, [*counts, 1], symbols + b"!", room
        yield 1, [*counts[:-1], counts[-1] - 1], symbols[1:], room


def _sound(size: int, counts: list[int], symbols: bytes, room: int, fault: str = "") -> bool:
    if not symbols:
        return False
    total = kraft_sum(counts)
    shortest = next((k for k, count in enumerate(counts, 1) if count), 1)
    each = {"one bit": 1, "longest": max(k * bool(n) for k, n in enumerate([0, *counts]))}
    spare = room * (1 if fault == "bytes" else 8) - size * each.get(fault, shortest)
    return (
        {"complete": total == 1, "float": float(total) <= 1}.get(fault, total <= 1)
        and len(symbols) == sum(counts)
        and (len(set(symbols)) == len(symbols) or fault == "twice")
        and spare >= (fault == "exact fit")
    )


def _real_blocks(random: Random) -> Iterator[Arguments]:
    """What the real compressor writes for each of these inputs."""
    from canonlab.formats.container import blocks, compress

    text = SAMPLE_TEXT.encode()
    inputs = [b"ab" * 12, b"ab" * 12 + b"b", b"x" * 27, b"aabc" * 9 + b"a", text]
    inputs += [text[: random.randrange(200, 400)] for _ in range(6)]
    inputs += [bytes(random.choices(b"\0\x80\xfe\xff", [8, 4, 2, 1], k=n)) for n in range(50, 58)]
    for data in inputs:
        for block in blocks(compress(data)):
            if block.code:
                yield block.payload, block.count, block.code.min_cw, block.code.cw2symbol


def _payload(payload: bytes, count: int, min_cw: Any, cw2symbol: Rows, fault: str = "") -> bytes:
    spelt = {
        "zeros": "".join(f"{byte:b}" for byte in payload),
        "backwards": "".join(f"{byte:08b}"[::-1] for byte in payload),
    }.get(fault, unpack(payload))
    book: Any = cases.code_from_rows(cw2symbol).tree.leaves
    symbols, word = [], ""
    for bit in spelt:
        if (word := word + bit) in book:
            symbols.append(book[word])
            word = ""
    if len(symbols) < count or (word and fault in ("crash", "refusal", "padding, crash")):
        raise ValueError if fault == "refusal" else IndexError  # The bits have run out.
    return bytes(symbols if fault.startswith("padding") else symbols[:count])


def _ends(tree: Tree, sent: str) -> list[int]:
    ends = [0]
    for end in range(1, len(sent) + 1):
        if sent[ends[-1] : end] in tree.leaves:
            ends.append(end)
    return ends[1:]


def _never_in_step(answer: tuple[list[str], list[str]]) -> str | None:
    words, message = answer
    tree = tree_of(words)
    if len(words) < 2 or not tree.is_full():
        return "The code must be complete, with two codewords or more: its Kraft sum must be 1."
    if strangers := [word for word in message if word not in words]:
        return f"The message holds {strangers[0]!r}, which is not one of your codewords."
    if len(message) < FEWEST_CODEWORDS:
        return f"The message needs at least {FEWEST_CODEWORDS} codewords, not {len(message)}."
    sent = "".join(message)
    shared = set(accumulate(map(len, message))) & set(_ends(tree, "10"[int(sent[0])] + sent[1:]))
    if not shared:
        return None
    why = " With only one length, it can never lose step." * (len(set(map(len, words))) == 1)
    return f"The decoder is in step at position {min(shared)}, where both end a codeword.{why}"


def _code_and_message(answer: Any) -> tuple[list[str], list[str]]:
    words, message = answer
    return in_any_order(codewords)(words), codewords(message)


BYTE_ZEROS = "You lose the leading zeros of each byte. Write all eight bits, as f'{byte:08b}' does."
AS_SYMBOLS = "You read the padding as symbols. Stop after `count` of them."
INTO_PADDING = (
    "Your decoder reads on into the padding, which may end in the middle of a codeword. "
    "Make it stop as soon as it has `count` symbols."
)

EXERCISES: list[Exercise] = [
    by_hand(
        name="packed_by_hand",
        hints=[
            "Write the five codewords in one line, and then cut it after every eighth bit.",
            "There are 18 bits, so the third byte has two bits of the message and then six zeros.",
        ],
        right=list(pack(RUNNING_EXAMPLE.encode("chief"))),
        read=lambda answer: list(byte_string(answer)),
        known=[
            WrongAnswer(
                answer=[33, 184, 1],
                message="The padding goes after the last bits, which stay at the high end.",
            ),
            WrongAnswer(answer=[33, 184], message="The last two bits need a byte as well."),
            WrongAnswer(
                answer=[132, 29, 2], message="The first bit is the highest of its byte, worth 128."
            ),
        ],
    ),
    Function(
        name="codeword_of",
        hints=[
            "Find the row that holds the symbol. The row gives the length, and the place in it "
            "gives the rank.",
            "The value is min_cw[k] + row.index(symbol), and f'{v:0{k}b}' writes v in k bits.",
        ],
        cases=_symbols,
        reference=_codeword,
        read=bits,
        own=("canonlab.core.code",),
        mistakes=faults(
            _codeword,
            {
                "zeros": "You lose the leading zeros. A codeword in row k has exactly k bits.",
                "rank": "You write the rank alone. The row's values start at minCW[k].",
                "from 1": "You count ranks from 1, but the first symbol of a row gets minCW[k].",
            },
        ),
    ),
    Function(
        name="repaired_pack",
        hints=[
            "Run it by hand on the failing input, and write the buffer in binary with `held` bits.",
            "One fault is in the last byte. The other needs a long codeword to show itself.",
            "How many whole bytes can be waiting after a codeword of 16 bits?",
        ],
        cases=_pairs,
        reference=lambda pairs: pack("".join(to_bits(*pair) for pair in pairs)),
        read=byte_string,
        own=("canonlab.core.bits.pack",),
        mistakes=faults(
            _packed,
            {
                "low": "The last bits sit at the low end of their byte, so the padding comes "
                "before them. Shift them up.",
                "once": "You write at most one byte for each codeword, but a long codeword can "
                "complete two or more.",
                "extra": "You write a last byte even when no bits are waiting.",
            },
        ),
    ),
    Function(
        name="without_end_mark",
        hints=[
            "Turn the bytes into a string of bits, eight for each. Which 1 is the mark?",
            "The mark is the last 1, and it must be in the last byte. Keep all that is before it.",
        ],
        cases=_marked,
        reference=_unmarked,
        read=bits,
        mistakes=faults(
            _unmarked,
            {
                "mark": "You drop the zeros but keep the 1, which is not part of the message.",
                "ones": "You drop every 1 at the end. Only the very last is the mark.",
                "zeros": BYTE_ZEROS,
                "anywhere": "You accept a mark that is not in the last byte. Padding is at most "
                "seven zeros, so a whole byte of them means that something is wrong.",
            },
        ),
    ),
    Function(
        name="header_is_sound",
        hints=[
            "Write one test for each condition, and return False as soon as one fails.",
            "For Kraft's inequality, use Fraction, or multiply both sides by 2**len(counts).",
            "The payload is shortest if every symbol has a shortest codeword. Compare that "
            "number of bits with 8 * payload_size.",
        ],
        cases=_headers,
        reference=_sound,
        read=truth,
        own=("canonlab.core.code", "canonlab.core.counts"),
        mistakes=faults(
            _sound,
            {
                "complete": "You ask for a Kraft sum of exactly 1. Less is allowed, and a file "
                "with one distinct symbol needs it.",
                "float": "You add up the Kraft sum in floats, which round a sum just above 1 "
                "down to 1. Use whole numbers or Fraction.",
                "twice": "You do not notice a symbol that is listed twice.",
                "one bit": "You allow one bit for each symbol, but the shortest codeword of this "
                "code may be longer.",
                "longest": "You allow for the longest codeword. Some message must fit, and not "
                "every message, so try the shortest.",
                "exact fit": "You refuse a message that fills the payload to its last bit.",
                "bytes": "You compare a number of bits with payload_size, which counts bytes.",
            },
        ),
    ),
    Function(
        name="read_payload",
        hints=[
            "Turn the bytes into bits, run your decoder, and make bytes of the result.",
            "f'{byte:08b}' gives a byte's bits, highest first. The symbols are numbers, so "
            "bytes(symbols) joins them.",
            "The padding may spell more symbols, or half of one. Keep only the first `count`.",
        ],
        cases=_real_blocks,
        reference=_payload,
        read=byte_string,
        own=("canonlab.core.decoders", "canonlab.core.lookup", "canonlab.formats"),
        mistakes=faults(
            _payload,
            {
                "padding": AS_SYMBOLS,
                "padding, crash": AS_SYMBOLS,
                "crash": INTO_PADDING,
                "refusal": INTO_PADDING,
                "zeros": BYTE_ZEROS,
                "backwards": "You read each byte from its lowest bit. The first is the highest.",
            },
        ),
    ),
    Value(
        name="never_in_step",
        hints=[
            "The flip must change the length of the first codeword read. After that, look for bits "
            "that look the same wherever you start to read them.",
            "A long run of ones can be cut into codewords 11 in two ways, which never meet.",
        ],
        judge=_never_in_step,
        read=_code_and_message,
    ),
]
