"""Makes DEFLATE streams for tests, with zlib or field by field, and without canonlab."""

import zlib

STRATEGIES = [
    zlib.Z_DEFAULT_STRATEGY,
    zlib.Z_FILTERED,
    zlib.Z_HUFFMAN_ONLY,
    zlib.Z_RLE,
    zlib.Z_FIXED,
]
FLUSHES = [
    zlib.Z_NO_FLUSH,
    zlib.Z_PARTIAL_FLUSH,
    zlib.Z_SYNC_FLUSH,
    zlib.Z_FULL_FLUSH,
    zlib.Z_BLOCK,
]
RAW, ZLIB, GZIP = -15, 15, 31


def some_data(random, size):
    """Words, noise, runs or skewed bytes."""
    words = [random.randbytes(random.randint(1, 9)) for _ in range(30)]
    return random.choice(
        [
            lambda: b" ".join(random.choices(words, k=size // 5)),
            lambda: random.randbytes(size),
            lambda: b"".join(w[:2] * random.randrange(size // 10 + 1) for w in words[:8]),
            lambda: bytes(min(255, int(random.expovariate(0.4))) for _ in range(size)),
        ]
    )()


def by_zlib(random, data, wbits):
    """The data at a random level, memory level and strategy, with random flushes."""
    writer = zlib.compressobj(
        random.randint(0, 9), zlib.DEFLATED, wbits, random.randint(1, 9), random.choice(STRATEGIES)
    )
    stream, at = b"", 0
    for cut in sorted(random.randint(0, len(data)) for _ in range(random.randrange(4))):
        stream += writer.compress(data[at:cut]) + writer.flush(random.choice(FLUSHES))
        at = cut
    return stream + writer.compress(data[at:]) + writer.flush()


def damaged(random, blob):
    """One change, more often than not near the start, where the headers are."""
    at = random.randrange(min(len(blob), random.choice([12, 50, 10**9])))
    before, after = blob[:at], blob[at + 1 :]
    flipped = before + bytes([blob[at] ^ 1 << random.randrange(8)]) + after
    others = [before, before + after, before + random.randbytes(random.randint(1, 3)) + after]
    return random.choice([flipped, flipped, *others])


def packed(*fields):
    """Codewords, as strings, and (number, size) pairs."""
    total = used = 0
    for field in fields:
        number, size = (int(field[::-1], 2), len(field)) if isinstance(field, str) else field
        total, used = total | number << used, used + size
    return total.to_bytes((used + 7) // 8, "little")


def dynamic(literals, distances, *payload):
    """A last block with these two dicts of lengths, each sent as a 4-bit codeword."""
    sizes = max([256, *literals]) + 1, max([0, *distances]) + 1
    lengths = [table.get(i, 0) for table, n in zip((literals, distances), sizes) for i in range(n)]
    return packed(
        (1, 1),
        (2, 2),
        (sizes[0] - 257, 5),
        (sizes[1] - 1, 5),
        (15, 4),
        *[(0, 3)] * 3,
        *[(4, 3)] * 16,
        *(f"{n:04b}" for n in lengths),
        *payload,
    )
