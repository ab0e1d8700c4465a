"""Exercises on real formats."""

import zlib
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import partial
from random import Random
from typing import Any

from canonlab.core.bits import pack, to_bits, unpack
from canonlab.core.code import SHORTEST_FIRST, Code
from canonlab.core.counts import kraft_of_lengths
from canonlab.core.errors import CanonlabError
from canonlab.core.huffman import cost, huffman_lengths
from canonlab.drawing.codebooks import draw_comparison
from canonlab.formats import deflate_bits, gzip, hpack
from canonlab.formats.deflate_header import DISTANCES, END_OF_BLOCK, LITERALS, read_header
from canonlab.practice import cases
from canonlab.practice.compare import (
    bits,
    byte_string,
    dict_of,
    expected,
    in_any_order,
    list_of,
    shown,
    whole,
)
from canonlab.practice.exercise import (
    Arguments,
    Exercise,
    Function,
    Mistake,
    Value,
    WrongAnswer,
    by_hand,
)
from canonlab.practice.trees import length_trees


def _dht_cases(random: Random) -> Iterator[Arguments]:
    shapes = [[1], [0, 2], [1, 0, 3], [0] * 15 + [1], [1] * 16]
    for _ in range(25):
        *counts, last = cases.random_counts(random, random.randrange(3, 17))
        shapes.append([*counts, last - 1])
    for counts in shapes:
        padded = [*counts, *[0] * (16 - len(counts))]
        yield (
            bytes(
                [random.choice([0, 1, 16, 17]), *padded, *random.sample(range(256), sum(counts))]
            ),
        )


def _dht(table: bytes, convention: str = SHORTEST_FIRST) -> Code:
    return Code.from_counts(table[1:17], table[17:], convention=convention)


def _shifting(places: int, table: bytes) -> dict[Any, str]:
    """The codewords, with the same shift after every row that is not empty."""
    words: dict[Any, str] = {}
    value = 0
    for length, row in _dht(table).cw2symbol.items():
        words |= {symbol: to_bits(value + j, length) for j, symbol in enumerate(row)}
        value = (value + len(row)) << places
    return words


def _field_cases(random: Random) -> Iterator[Arguments]:
    yield from [
        ([],),
        (["1"],),
        (["10"],),
        ([(1, 2)],),
        ([(0, 0), "1"],),
        (["0" * 8],),
        (["0" * 9],),
    ]
    for count in range(1, 40):
        sizes = [random.randrange(1, 14) for _ in range(1 + count // 4)]
        numbers = [(random.getrandbits(size), size) for size in sizes]
        yield ([random.choice([number, to_bits(*number)]) for number in numbers],)


def _stream(fields: Sequence[Any], numbers: int = -1, codewords: int = 1) -> str:
    """The fields as one string. A direction of -1 sends the lowest or last bit first."""
    return "".join(f[::codewords] if isinstance(f, str) else to_bits(*f)[::numbers] for f in fields)


def _packed(fields: Sequence[Any], numbers: int = -1, codewords: int = 1) -> bytes:
    return deflate_bits.pack(_stream(fields, numbers, codewords))


WRONG_ORDER = "You are packing DEFLATE's bits in the wrong order. "
HIGH_FIRST = WRONG_ORDER + "You fill each byte from its highest bit, and it fills from its lowest."
NUMBERS = WRONG_ORDER + "You send a number highest bit first, but only a codeword goes that way."
CODEWORDS = (
    WRONG_ORDER + "You send a codeword as if it were a number, last bit first. "
    "A codeword goes first bit first, so that the decoder can tell where it ends."
)

LENGTHS_AT = 17 + 3 * 19  # The bit at which the exercise's header starts its 259 lengths.


def _hpack_cases(random: Random) -> Iterator[Arguments]:
    yield from ((bytes.fromhex(wire),) for wire in ("", "1f", "18", "ff", "1fff", "ffffffff"))
    for size in range(1, 40):
        text = bytes(random.choices(b"0123aeiost&*XZ/-.\n\0\xff", k=1 + size // 4))
        sent, wire = hpack.CODE.encode(text), hpack.encode(text)
        yield from (
            (wire,),
            (wire + b"\xff",),
            *((wire[:-1] + bytes([wire[-1] ^ n]),) for n in (1, 2)),
        )
        if size % 8 == 0:
            marked = sent + "1" * 30 + sent
            yield (pack(marked + "1" * (-len(marked) % 8)),)


def _lax(overlooks: Callable[[str], bool], wire: bytes) -> bytes:
    """A decoder that lets some bad padding pass."""
    symbols, word = [], ""
    book = {codeword: symbol for symbol, codeword in hpack.CODE.codewords.items()}
    for bit in unpack(wire):
        if (word := word + bit) in book:
            symbols.append(book[word])
            word = ""
    return bytes(symbols) if overlooks(word) else hpack.decode(wire)  # type: ignore[arg-type]


def _twins(texts: list[bytes]) -> str | None:
    if len(texts) != 2 or texts[0] == texts[1]:
        return "Give two texts that differ."
    one, other = (pack(hpack.CODE.encode(text)) for text in texts)
    if one == other:
        return None
    first, second = (wire.hex(" ") or "no bytes" for wire in (one, other))
    return f"Padded with zeros, they are {first} and {second}, which differ."


def _texts(answer: Any) -> list[bytes]:
    if isinstance(answer, str | bytes):
        raise expected("a list of two texts", answer)
    return list_of(lambda text: text.encode() if isinstance(text, str) else byte_string(text))(
        answer
    )


def _weight_cases(random: Random) -> Iterator[Arguments]:
    yield from [({"a": 1, "b": 1},), ({"a": 1, "b": 2},), ({"a": 2, "b": 1},)]
    yield ({"a": 1, "b": 1, "c": 1},)
    for count in range(3, 13):
        for most in (3, 20, 500):
            yield ({symbol: random.randint(1, most) for symbol in "abcdefghijkl"[:count]},)


def _spare(weights: dict[str, int]) -> dict[Any, int]:
    lengths = huffman_lengths(weights)
    lengths[min(weights, key=weights.__getitem__)] += 1
    return lengths


def _kraft(lengths: dict[str, int]) -> Fraction:
    return kraft_of_lengths(min(max(n, 0), 999) for n in lengths.values())


def _judge_spare(lengths: dict[str, int], weights: dict[str, int]) -> str | None:
    if set(lengths) != set(weights):
        return "Give a length for each of the symbols, and for nothing else."
    if (total := _kraft(lengths)) >= 1:
        why = "so the last codeword is all ones" if total == 1 else "so there is no such code"
        return f"The Kraft sum is {total}, {why}."
    yours, least = cost(weights, lengths), cost(weights, _spare(weights))
    return f"These lengths cost {yours} bits, and {least} are enough." if yours > least else None


def _spares_a_weight_of_one(lengths: dict[str, int], weights: dict[str, int]) -> bool:
    room = 1 - _kraft(lengths)
    if set(lengths) != set(weights) or room.numerator != 1:
        return False
    more = weights | {"spare": 1}
    paid = cost(weights, lengths) + room.denominator.bit_length() - 1
    return paid == cost(more, huffman_lengths(more))


def _data_cases(random: Random) -> Iterator[Arguments]:
    yield from ((data,) for data in (b"", b"a", b"\0\xff", b"abracadabra", bytes(range(256))))
    for size in (7, 30, 200):
        yield (bytes(random.choices(b"etaoin \n", range(8, 0, -1), k=size)),)
    counts = [1, 2]  # With the end of the block, these give Huffman's tree a depth of 16.
    while len(counts) < 16:
        counts.append(counts[-1] + counts[-2])
    yield (b"".join(bytes([65 + i]) * count for i, count in enumerate(counts)),)


def _judge_gzip(blob: bytes, data: bytes) -> str | None:
    try:
        found = gzip.parse(blob, limit=10**6)
    except CanonlabError as error:
        return f"gzip would refuse this file. {error}"
    if found.data != data:
        return f"The file opens, but it holds {shown(found.data)}."
    if (kinds := [block.kind for block in found.blocks]) != ["dynamic"]:
        return f"The file opens, but the task is one dynamic block, and yours has {shown(kinds)}."
    codes, used = found.blocks[0].codes, found.blocks[0].counts[LITERALS]
    if max(used) > END_OF_BLOCK:
        return "The file opens, but it has matches. The task is Huffman coding alone."
    if DISTANCES not in codes or len(codes[DISTANCES].symbols) < 2:
        return "zlib opens this file, but some readers insist on two distance codewords. Give two."
    yours = cost(used, codes[LITERALS].lengths)
    least = cost(used, Code.from_weights(used, max_length=15).lengths)
    if yours > least:
        return f"The file opens, but its symbols take {yours} bits, and {least} are enough."
    return None


def _symptom(test: Callable[[bytes, bytes], bool]) -> Callable[[bytes, bytes], bool]:
    """A mistake fits a file that shows its symptom, or that happens to be right in spite of it."""

    def fits(blob: bytes, data: bytes) -> bool:
        with suppress(CanonlabError, LookupError):
            return not _judge_gzip(blob, data) or test(blob, data)
        return False

    return fits


def _body(blob: bytes) -> str:
    return deflate_bits.unpack(blob[gzip.skip_header(blob) : -8])


def _high_first(blob: bytes, data: bytes) -> bool:
    start = gzip.skip_header(blob)
    mirrored = blob[start:-8].translate(deflate_bits.MIRRORED)
    return not _judge_gzip(blob[:start] + mirrored + blob[-8:], data)


def _payload_is(blob: bytes, send: Callable[[Code], str]) -> bool:
    """Whether a sound header is followed by just what `send` makes with the header's code."""
    body = _body(blob)
    reader = deflate_bits.Reader(deflate_bits.pack(body[3:]))
    code = read_header(reader)[0][LITERALS].code
    return deflate_bits.pack(body[: 3 + reader.at] + send(code)) == deflate_bits.pack(body)


def _other_convention(blob: bytes, data: bytes) -> bool:
    return _payload_is(
        blob, lambda code: Code.from_lengths(code.lengths).encode([*data, END_OF_BLOCK])
    )


def _big_endian(blob: bytes, data: bytes) -> bool:
    right = zlib.crc32(data).to_bytes(4, "little"), len(data).to_bytes(4, "little")
    sent = blob[-8:-4], blob[-4:]
    return sent != right and all(got in (want, want[::-1]) for got, want in zip(sent, right))


def _reversed_codewords(blob: bytes, data: bytes) -> bool:
    # In the exercise's header, the two distance lengths are the codewords 0001 0001.
    place = LENGTHS_AT + 4 * 257
    return _body(blob)[place : place + 8] == "10001000" or _payload_is(
        blob, lambda code: "".join(code.codewords[s][::-1] for s in [*data, END_OF_BLOCK])
    )


def _too_few_lengths(blob: bytes, data: bytes) -> bool:
    """Whether the file is right once the length of 256, or those of the distances, are put in."""
    body, start = _body(blob), blob[: gzip.skip_header(blob)]
    for place, missing in [(257, "00010001"), *((256, to_bits(k, 4)) for k in range(1, 16))]:
        at = LENGTHS_AT + 4 * place
        raw = deflate_bits.pack(body[:at] + missing + body[at:])
        if any(not _judge_gzip(start + mended + blob[-8:], data) for mended in (raw, raw[:-1])):
            return True
    return False


def _no_limit(blob: bytes, data: bytes) -> bool:
    """Whether the header has the five bits of a length of 16 where four belong."""
    lengths = huffman_lengths(Counter([*data, END_OF_BLOCK]))
    first = next((symbol for symbol in range(257) if lengths.get(symbol, 0) > 15), None)
    return first is not None and _body(blob).startswith("10000", LENGTHS_AT + 4 * first)


EXERCISES: list[Exercise] = [
    by_hand(
        name="block_opening",
        hints=[
            "Write each byte in binary and reverse it. Join the results, first byte first.",
            "Cut that string into pieces of 1, 2, 5, 5 and 4 bits. In each piece the first bit is "
            "worth 1, the next 2, and so on.",
        ],
        right=[0, 2, 22, 25, 11],
        read=list_of(whole),
        known=[
            WrongAnswer(
                answer=[1, 1, 20, 15, 2],
                message="You read each byte from its highest bit. DEFLATE starts from the lowest.",
            ),
            WrongAnswer(
                answer=[0, 1, 13, 19, 13],
                message=(
                    "You have the right pieces, but in a number the first bit read is the lowest."
                ),
            ),
            WrongAnswer(
                answer=[0, 2, 279, 26, 15],
                message="Give the numbers as sent, without adding 257, 1 and 4.",
            ),
        ],
    ),
    Function(
        name="dht_codewords",
        hints=[
            "The counts are table[1:17], and the symbols are table[17:].",
            "Increment and shift: add 1 after each codeword, and double after each length, even "
            "a length that has no codewords.",
            'f"{value:0{length}b}" writes a value with its leading zeros.',
        ],
        cases=_dht_cases,
        reference=lambda table: _dht(table).codewords,
        read=dict_of(bits),
        mistakes=[
            Mistake(
                message=(
                    "You sort the symbols within a length, as DEFLATE does. JPEG keeps them as "
                    "listed."
                ),
                imitation=lambda t: (
                    Code.from_lengths(_dht(t).lengths, convention=SHORTEST_FIRST).codewords
                ),
            ),
            Mistake(
                message=(
                    "That is the Lefter-is-Deeper code. JPEG gives all zeros to a shortest "
                    "codeword."
                ),
                imitation=lambda table: _dht(table, "lefter-is-deeper").codewords,
            ),
            Mistake(
                message=(
                    "You shift once across a gap in the lengths. Shift once for every length "
                    "passed."
                ),
                imitation=partial(_shifting, 1),
            ),
            Mistake(
                message="You increment, but never shift. Double the value at each new length.",
                imitation=partial(_shifting, 0),
            ),
            Mistake(
                message="You lose leading zeros. A codeword of length k has exactly k bits.",
                imitation=lambda table: {
                    s: f"{int(w, 2):b}" for s, w in _dht(table).codewords.items()
                },
            ),
        ],
        own=("canonlab.core.code", "canonlab.core.counts", "canonlab.formats.jpeg"),
        picture=lambda got, right, _: draw_comparison(got, right),
    ),
    Function(
        name="deflate_bytes",
        hints=[
            "First make one string of all the bits, in the order in which they will be read.",
            "A codeword goes in as it is. A number goes in backwards, as exactly `size` bits.",
            "Cut the string into eights. The first bit of each is the lowest of its byte.",
        ],
        cases=_field_cases,
        reference=_packed,
        read=byte_string,
        mistakes=[
            Mistake(message=HIGH_FIRST, imitation=lambda fields: pack(_stream(fields))),
            Mistake(message=NUMBERS, imitation=partial(_packed, numbers=1)),
            Mistake(message=CODEWORDS, imitation=partial(_packed, codewords=-1)),
            Mistake(
                message=(
                    WRONG_ORDER
                    + "That is the order of chapter 09. Here bytes fill from their lowest "
                    "bit, and numbers go lowest bit first."
                ),
                imitation=lambda fields: pack(_stream(fields, numbers=1)),
            ),
            Mistake(
                message=(
                    "A number of size 0 has no bits at all, but format() always writes at least "
                    "one."
                ),
                imitation=lambda fields: _packed(
                    ["0" if field == (0, 0) else field for field in fields]
                ),
            ),
            Mistake(
                message="You drop the bits that do not fill a last byte. Pad them with zeros.",
                imitation=lambda fields: _packed(fields)[: len(_stream(fields)) // 8],
            ),
        ],
        own=("canonlab.formats.deflate_bits.pack",),
    ),
    Function(
        name="repaired_hpack",
        hints=[
            "The loop is sound. Compare the last test with the rules for padding.",
            "When the loop ends, `word` is the padding. One rule is about its bits, and the other "
            "is about its length. Neither is checked properly.",
        ],
        cases=_hpack_cases,
        reference=hpack.decode,
        read=byte_string,
        mistakes=[
            Mistake(
                message="Padding that holds a 0 gets through. Every one of its bits must be a 1.",
                imitation=partial(_lax, lambda word: len(word) < 8),
            ),
            Mistake(
                message=(
                    "Padding of eight bits or more gets through. It only ever completes a byte."
                ),
                imitation=partial(_lax, lambda word: "0" not in word),
            ),
            Mistake(
                message=(
                    "Any padding that ends in a 1 gets through. Read the two rules for padding "
                    "again."
                ),
                imitation=partial(_lax, lambda word: word.endswith("1")),
            ),
            Mistake(
                message="Padding of exactly eight bits gets through. The most is seven.",
                imitation=partial(_lax, lambda word: word == "1" * 8),
            ),
            Mistake(
                message=(
                    "You look at only the last bit of the padding. Every one of its bits must be "
                    "a 1."
                ),
                imitation=partial(_lax, lambda word: len(word) < 8 and word.endswith("1")),
            ),
        ],
        own=("canonlab.formats.hpack.decode", "canonlab.core.decoders"),
    ),
    Value(
        name="zero_padding_twins",
        hints=[
            "Which symbol has the codeword of all zeros, and how long is it?",
            "Find a text that leaves at least five bits of its last byte empty.",
        ],
        judge=_twins,
        read=in_any_order(_texts),
    ),
    Function(
        name="spare_all_ones",
        hints=[
            "The all-ones codeword is unused exactly when the Kraft sum is less than 1.",
            "Pretend that the unused codeword belongs to one more symbol, which is never sent. "
            "What is its weight, and what does Huffman's algorithm do with it?",
            "That symbol is merged first, with the lightest real one. The rest of the tree is as "
            "it would have been.",
        ],
        cases=_weight_cases,
        reference=_spare,
        read=dict_of(whole),
        judge=_judge_spare,
        mistakes=[
            Mistake(
                message=(
                    "Those are Huffman's own lengths, and a Huffman code is complete. (If you "
                    "added a symbol of weight 0, cl.Code left it out.)"
                ),
                fits=lambda got, weights: (
                    set(got) == set(weights)
                    and _kraft(got) == 1
                    and cost(weights, got) == cost(weights, huffman_lengths(weights))
                ),
            ),
            Mistake(
                message=(
                    "You lengthen every codeword, which frees half of all strings. One is enough."
                ),
                fits=lambda got, weights: (
                    set(got) == set(weights)
                    and cost(weights, got)
                    == cost(weights, huffman_lengths(weights)) + sum(weights.values())
                ),
            ),
            Mistake(
                message=(
                    "You keep room for a symbol of weight 1. It is never sent, so it should weigh "
                    "next to nothing."
                ),
                fits=_spares_a_weight_of_one,
            ),
        ],
        picture=partial(length_trees, convention=SHORTEST_FIRST),
    ),
    Function(
        name="gzip_file",
        hints=[
            "Build one list of fields for deflate_bytes, a row of the table at a time. To see what "
            "a decoder makes of your file, run cl.step_deflate(gzip_file(b'abc')).",
            "Count the bytes, give 256 a weight of 1, and call cl.Code.from_weights with "
            'max_length=15 and convention="shortest-first".',
            "The 3-bit lengths are numbers: 0, 0, 0 and then sixteen 4s. The 259 lengths after "
            'them are codewords, f"{length:04b}", and so are the symbols.',
        ],
        cases=_data_cases,
        reference=gzip.compress,
        read=byte_string,
        judge=_judge_gzip,
        mistakes=[
            Mistake(message=HIGH_FIRST, fits=_symptom(_high_first)),
            Mistake(
                message=NUMBERS,
                fits=_symptom(lambda blob, _: _body(blob).startswith("1100000000001")),
            ),
            Mistake(message=CODEWORDS, fits=_symptom(_reversed_codewords)),
            Mistake(
                message=(
                    "You never send the codeword of 256, so the decoder reads on past the block's "
                    "end."
                ),
                fits=_symptom(lambda blob, data: _payload_is(blob, lambda code: code.encode(data))),
            ),
            Mistake(
                message="The checksum and the size are each written lowest byte first.",
                fits=_symptom(_big_endian),
            ),
            Mistake(
                message=(
                    "You send Lefter-is-Deeper codewords, but the decoder builds a shortest-first "
                    "code from your lengths."
                ),
                fits=_symptom(_other_convention),
            ),
            Mistake(
                message=(
                    "The 19 lengths of 3 bits go in the lesson's ORDER, which starts 16, 17, 18."
                ),
                fits=_symptom(lambda blob, _: _body(blob)[17:LENGTHS_AT] == "001" * 16 + "0" * 9),
            ),
            Mistake(
                message=(
                    "Your header promises 259 lengths and lists fewer. Send those of the symbols "
                    "0 to 256, and then those of the two distances."
                ),
                fits=_symptom(_too_few_lengths),
            ),
            Mistake(
                message=(
                    "Huffman's code for these bytes has a length of 16, which no header can name. "
                    "Limit the lengths to 15."
                ),
                fits=_symptom(_no_limit),
            ),
        ],
        own=(
            "canonlab.formats.gzip.compress",
            "canonlab.formats.deflate.deflate",
            "canonlab.formats.deflate_header.write_header",
        ),
    ),
]
