"""Compressed files read and forged from docs/file-format.md alone, with none of canonlab's code."""

from io import BytesIO
from zlib import crc32


def number(value):
    groups = [value >> shift & 127 for shift in range(0, max(value.bit_length(), 1), 7)]
    return bytes([128 | group for group in groups[:0:-1]] + groups[:1])


def packed(bits):
    return bytes(int(bits[at : at + 8].ljust(8, "0"), 2) for at in range(0, len(bits), 8))


def codewords(counts, symbols):
    table, first, end = {}, 0, len(symbols)
    for length in range(len(counts), 0, -1):
        count = counts[length - 1]
        for j, symbol in enumerate(symbols[end - count : end]):
            table[symbol] = format(first + j, f"0{length}b")
        first, end = (first + count + 1) // 2, end - count
    return table


def body(counts, symbols, message, stride=64, **forged):
    """A coded block's body. Symbols are ints or, for words, bytes. Any field can be forged."""
    table = codewords(counts, symbols)
    lanes = [
        "".join(table[symbol] for symbol in message[at : at + stride])
        for at in range(0, len(message), stride)
    ]
    spelt = [bytes([s]) if isinstance(s, int) else bytes([len(s) - 1]) + s for s in symbols]
    fields = {
        "count": number(len(message)),
        "bit_length": number(len("".join(lanes))),
        "lengths": b"".join(map(number, [len(counts), *counts])),
        "listed": b"".join(spelt),
        "index": number(stride) + number(0) + number(17),
        "sizes": packed("".join(format(len(lane), "017b") for lane in lanes[:-1])),
        "payload": packed("".join(lanes)),
    }
    assert forged.keys() <= fields.keys()
    return b"".join((fields | forged).values())


def file(blocks, data):
    """A file of (kind, body) blocks, with every checksum right."""
    out = covered = b"\x89CLH\x01"
    for kind, content in blocks:
        block = bytes([kind]) + len(content).to_bytes(3) + content
        covered += block
        out += block + crc32(covered).to_bytes(4)
    return out + b"\0" + crc32(data).to_bytes(4)


def bodies(blob):
    read = BytesIO(blob[5:]).read
    while kind := read(1)[0]:
        yield kind, read(int.from_bytes(read(3)))
        read(4)


def decode(kind, content):
    """A block's data, read bit by bit from the start, with the index skipped."""
    if kind == 1:
        return content
    read = BytesIO(content).read

    def take(value=0):
        [byte] = read(1)
        return 128 * value + byte if byte < 128 else take(128 * value + byte - 128)

    count, bit_length = take(), take()
    counts, symbols = [take() for _ in range(take())], [b""]
    for _ in range(sum(counts)):
        shared, more = divmod(read(1)[0], 16) if kind == 3 else (0, 0)
        symbols.append(symbols[-1][:shared] + read(more + 1))
    stride, _, width = take(), take(), take()
    read(((count - 1) // stride * width + 7) // 8)
    table = {word: symbol for symbol, word in codewords(counts, symbols[1:]).items()}
    message, word = [], ""
    for bit in "".join(f"{byte:08b}" for byte in read())[:bit_length]:
        if (word := word + bit) in table:
            message.append(table[word])
            word = ""
    assert (len(message), word) == (count, "")
    return b"".join(message)
