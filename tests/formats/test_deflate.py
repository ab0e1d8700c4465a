"""DEFLATE and its wrappers, against zlib, gzip and public test files."""

import gzip as python_gzip
import hashlib
import json
import re
import shutil
import subprocess
import tracemalloc
import zlib as python_zlib
from collections import Counter
from io import BytesIO
from itertools import pairwise
from random import Random

import pytest
from deflating import GZIP, RAW, ZLIB, by_zlib, damaged, dynamic, packed, some_data
from PIL import Image
from solved import answered

from canonlab import CanonlabError
from canonlab.formats import deflate, gzip, png, zlib
from canonlab.formats.deflate_bits import Reader

READERS = {RAW: deflate.inflate, ZLIB: zlib.decompress, GZIP: gzip.decompress}
FIXED, DYNAMIC = [(1, 1), (1, 2)], [(1, 1), (2, 2)]
A, END = "10010001", "0000000"  # In the fixed code.
# A header whose own code is 1 = 00, 16 = 01, 17 = 10 and 18 = 11.
SMALL = [(14, 4), *[(2, 3)] * 3, *[(0, 3)] * 14, (2, 3)]


def expected(vectors, kind):
    files = json.loads((vectors / "expected.json").read_bytes())[kind]
    assert files
    return files


def outcome(read, blob):
    try:
        return read(blob)
    except CanonlabError as error:
        assert re.search(r"At offset \d+.*: \w+ \w+", str(error))
        return None


def by_oracle(blob, wbits):
    """What zlib makes of it, member by member for gzip."""
    try:
        if wbits != GZIP:
            return python_zlib.decompress(blob, wbits)
        if blob:  # Python's gzip skips some checks of a header.
            python_zlib.decompress(blob, wbits)
        return python_gzip.decompress(blob)
    except (python_zlib.error, OSError, EOFError):
        return None


@pytest.mark.parametrize("wbits", READERS)
def test_what_zlib_writes_is_read(wbits):
    random = Random(wbits)
    for size in [0, 1, 2, 70_000, *random.choices([10, 300, 3000], k=120)]:
        data = some_data(random, size)
        assert READERS[wbits](by_zlib(random, data, wbits)) == data


@pytest.mark.parametrize("wbits", READERS)
def test_damaged_streams_are_accepted_and_refused_as_by_zlib(wbits):
    random, refused = Random(wbits), Counter()
    for _ in range(70):
        stream = by_zlib(random, some_data(random, random.choice([20, 200, 600])), wbits)
        for _ in range(20):
            blob = damaged(random, stream)
            result = outcome(READERS[wbits], blob)
            assert result == by_oracle(blob, wbits), blob.hex()
            refused[result is None] += 1
    assert refused[True] and refused[False]


def test_hurrying_changes_nothing(monkeypatch):
    def report(blob):
        try:
            return deflate.parse(blob)
        except CanonlabError as error:
            return str(error)

    random = Random(1)
    streams = [by_zlib(random, some_data(random, 500), RAW) for _ in range(60)]
    streams += [damaged(random, stream) for stream in streams * 4]
    hurried = [report(stream) for stream in streams]
    refusals = [result for result in hurried if isinstance(result, str)]
    assert 0 < len(refusals) <= len(streams) - 60
    monkeypatch.setattr(Reader, "may_hurry", False)
    assert [report(stream) for stream in streams] == hurried


def test_the_blocks_account_for_every_bit_and_byte():
    random = Random(2)
    for _ in range(60):
        data = some_data(random, 2000)
        stream = by_zlib(random, data, RAW)
        blocks = deflate.parse(stream).blocks
        ends = [block.start + block.header_bits + block.payload_bits for block in blocks]
        assert [block.start for block in blocks] == [0, *ends[:-1]]
        assert (ends[-1] + 7) // 8 == len(stream)
        assert sum(block.size for block in blocks) == len(data)
        for block in (block for block in blocks if block.kind != "stored"):
            literals, distances = block.counts["literals and lengths"], block.counts["distances"]
            bits = sum(n * max(0, s // 2 - 1) for s, n in distances.items())
            bits += sum(n * ((s - 261) // 4) for s, n in literals.items() if 264 < s < 285)
            for name in ("literals and lengths", "distances"):
                bits += sum(n * block.codes[name].lengths[s] for s, n in block.counts[name].items())
            assert bits == block.payload_bits


@pytest.mark.parametrize(
    ("stream", "data"),
    [
        (bytes.fromhex("0dc1010900000080a0adf57f44212e"), b"ababa"),
        (dynamic({97: 1, 256: 1}, {}, "0", "0", "1"), b"aa"),  # No distance code.
        (dynamic({256: 1}, {}, "0"), b""),
        (dynamic({97: 1, 256: 2, 257: 2}, {2: 1}, "000", "11", "0", "10"), b"a" * 6),
        # One run of three gives the lengths of the symbol 256 and of two distances.
        (
            packed(
                *DYNAMIC,
                (0, 5),
                (1, 5),
                *SMALL,
                "11",
                (127, 7),
                "11",
                (106, 7),
                "00",
                "01",
                (0, 2),
                "0",
                "1",
            ),
            b"\xff",
        ),
        (packed(*FIXED, A, "11000100", (31, 5), "00000", END), b"a" * 259),  # 258 as 227 + 31.
        (packed(*FIXED, A, END) + b"more", b"a"),
    ],
)
def test_corner_cases_are_read(stream, data):
    assert deflate.inflate(stream) == python_zlib.decompress(stream, RAW) == data


def test_the_longest_codewords_and_matches_are_read():
    literals = {n: n + 1 for n in range(14)} | {256: 15, 284: 15}
    distances = {n: n + 1 for n in range(15)} | {29: 15}
    noise = Random(3).randbytes(2**15)
    stored = packed((0, 8), (2**15, 16), (2**15 - 1, 16)) + noise
    match = ["1" * 15, (30, 5), "1" * 15, (8191, 13)]
    stream = stored + dynamic(literals, distances, *match * 9, "1" * 14 + "0")
    assert (
        deflate.inflate(stream) == python_zlib.decompress(stream, RAW) == noise + noise[: 9 * 257]
    )


@pytest.mark.parametrize(
    ("stream", "reason"),
    [
        (b"", "offset 0: the data ends"),
        (b"\x07", "offset 0: the block is of type 3"),
        (b"\x01\x01\x00\x00\x00a", "offset 1: .*disagrees"),
        (b"\x01\x02\x00\xfd\xffa", "offset 5: .*stored bytes"),
        (packed(*FIXED, A), "offset 1, bit 3: the data ends"),
        (packed(*FIXED, "11000110", END), "length symbol 286"),
        (packed(*FIXED, A, "0000001", "11110", END), "distance symbol 30"),
        (packed(*FIXED, A, "0000001", "00001", END), "distance 2, which is before"),
        (packed(*DYNAMIC, (30, 5), (0, 30)), "287 literal"),
        (packed(*DYNAMIC, (0, 5), (30, 5), (0, 30)), "31 distance"),
        (packed(*DYNAMIC, (0, 400)), "code lengths has no codewords"),
        (packed(*DYNAMIC, (0, 14), (1, 3), (0, 30)), "code lengths is incomplete"),
        (packed(*DYNAMIC, (0, 14), *[(1, 3)] * 4), "code lengths is over-subscribed"),
        (packed(*DYNAMIC, (0, 10), *SMALL, "01", (0, 9)), "before giving any"),
        (packed(*DYNAMIC, (0, 10), *SMALL, *["11", (127, 7)] * 2), "goes past the last of 258"),
        (dynamic({97: 1, 98: 1}, {}), "end-of-block symbol has no codeword"),
        (bytes.fromhex("05c0010900000080a0adfe3f1102"), "literals and lengths is incomplete.*3/4"),
        (dynamic({0: 1, 1: 2, 2: 2, 256: 3}, {}), "over-subscribed.*9/8"),
        (dynamic({97: 1, 256: 1}, {0: 2}, "1"), "distances is incomplete"),
        (dynamic({97: 1, 256: 1}, {0: 1, 1: 1, 2: 1}, "1"), "distances is over-subscribed"),
        (dynamic({256: 1}, {}, "1", (0, 99)), "start no codeword"),
        (dynamic({97: 1, 256: 2, 257: 2}, {}, "0", "11", (0, 99)), "no code for distances"),
        (dynamic({97: 1, 256: 2, 257: 2}, {0: 1}, "0", "11", "1", (0, 99)), "start no codeword"),
    ],
)
def test_each_fault_has_its_reason(stream, reason):
    assert by_oracle(stream, RAW) is None
    with pytest.raises(CanonlabError, match=reason):
        deflate.inflate(stream)


def test_the_public_deflate_streams(vectors):
    paths = sorted((vectors / "deflate").glob("*.deflate"))
    assert len(paths) == 4
    for path in paths:
        data = path.with_suffix(".deflate.decompressed").read_bytes()
        assert deflate.inflate(path.read_bytes()) == data


def test_the_public_gzip_files(vectors):
    files = expected(vectors, "gzip")
    assert set(files) == {path.name for path in (vectors / "gzip").glob("*.gz")}
    for name, facts in files.items():
        data = gzip.decompress((vectors / "gzip" / name).read_bytes())
        assert hashlib.sha256(data).hexdigest() == facts["sha256"]


def test_the_public_png_files(vectors):
    files = expected(vectors, "png")
    assert set(files) == {path.name for path in (vectors / "png").glob("*.png")}
    for name, facts in files.items():
        blob = (vectors / "png" / name).read_bytes()
        found = png.parse(blob)
        assert hashlib.sha256(found.data).hexdigest() == facts["inflated_sha256"]
        assert found.blocks[0].kind == deflate.KINDS[facts["first_block_btype"]]
        assert [kind for kind, _ in png.chunks(blob)].count("IDAT") == facts["idat_chunks"]


def test_the_public_texts_both_ways(vectors):
    for name, facts in expected(vectors, "text").items():
        text = (vectors / "text" / name).read_bytes()
        ours = gzip.compress(text)
        assert zlib.decompress(python_zlib.compress(text)) == python_gzip.decompress(ours) == text
        assert len(ours) < 1.002 * facts["huffman_payload_bits_no_eof"] / 8


def test_gzip_members_are_joined_and_zeros_are_padding():
    one, two = python_gzip.compress(b"one"), python_gzip.compress(b"two")
    for blob in (b"", one + two, one + bytes(9), one + bytes(3) + two + bytes(1)):
        assert gzip.decompress(blob) == gzip.parse(blob).data == python_gzip.decompress(blob)
    with pytest.raises(CanonlabError, match=f"offset {len(one)}: .*1f 8b"):
        gzip.decompress(one + b"junk")
    reaching = gzip.HEADER + packed(*FIXED, "0000001", "00010", END) + one[-8:]
    with pytest.raises(CanonlabError, match="before the start"):
        gzip.decompress(one + reaching)


def test_any_cut_or_flip_in_a_checksummed_header_or_a_png_is_refused(vectors):
    for name, parse in [("gzip/all_header_fields.gz", gzip.parse), ("png/oi2n0g16.png", png.parse)]:
        blob = (vectors / name).read_bytes()
        assert parse(blob).blocks
        for at in range(len(blob)):
            assert outcome(parse, blob[: at or 1]) is None  # An empty gzip file is sound.
            assert outcome(parse, blob[:at] + bytes([blob[at] ^ 2]) + blob[at + 1 :]) is None


def a_png(*chunks):
    return png.MAGIC + b"".join(
        (len(chunk) - 4).to_bytes(4) + chunk + python_zlib.crc32(chunk).to_bytes(4)
        for chunk in chunks
    )


def test_faults_behind_sound_checksums():
    stream = python_zlib.compress(b"\0\0")
    for blob, reason in [
        (a_png(b"IHDR", b"IEND"), "no IDAT"),
        (a_png(b"IDAT" + stream, b"IEND"), "must be IHDR"),
        (a_png(b"IHDR", b"IDAT" + stream[:-1] + b"?", b"IEND"), "joined IDAT.*Adler-32"),
        (a_png(b"IHDR", b"IDAT\x78\xbb" + bytes(9), b"IEND"), "preset dictionary"),
    ]:
        with pytest.raises(CanonlabError, match=reason):
            png.parse(blob)


@pytest.mark.parametrize("wbits", READERS)
@pytest.mark.parametrize("level", [0, 9])
def test_the_limit_is_exact(wbits, level):
    assert READERS[wbits](python_zlib.compress(b"", level, wbits), limit=0) == b""
    for data in (bytes(5000), b"x", Random(4).randbytes(40).hex().encode()):
        blob = python_zlib.compress(data, level, wbits)
        assert READERS[wbits](blob, limit=len(data)) == data
        with pytest.raises(CanonlabError, match=f"limit of {len(data) - 1:,} byte"):
            READERS[wbits](blob, limit=len(data) - 1)


def test_the_limit_covers_all_members_and_stops_the_work():
    with pytest.raises(CanonlabError, match="limit of 150 bytes"):
        gzip.decompress(python_gzip.compress(bytes(100)) * 2, limit=150)
    blob = a_png(b"IHDR", b"IDAT" + python_zlib.compress(bytes(20_000_000)), b"IEND")
    tracemalloc.start()
    try:
        with pytest.raises(CanonlabError, match="limit of 200,000 bytes"):
            png.parse(blob, limit=200_000)
        assert tracemalloc.get_traced_memory()[1] < 1_000_000
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("read", [gzip.decompress, gzip.parse])
def test_a_gzip_file_that_states_too_large_a_size_is_refused_near_its_start(read, monkeypatch):
    monkeypatch.setattr(gzip, "SAMPLE", 1000)
    writer = python_zlib.compressobj(wbits=GZIP, memLevel=1)  # It makes many short blocks.
    blob = writer.compress(Random(1).randbytes(20_000).hex().encode()) + writer.flush()
    never_reached = blob[:3000] + bytes(len(blob) - 3008) + blob[-8:]
    with pytest.raises(CanonlabError, match="limit of 30,000"):
        read(never_reached, limit=30_000)
    with pytest.raises(CanonlabError, match="the data ends"):
        read(blob[:9000] + b"\xff" * 4, limit=30_000)
    zeros_first = python_gzip.compress(bytes(300_000) + Random(2).randbytes(40_000))
    assert read(zeros_first, limit=340_000) == read(zeros_first)


@pytest.mark.parametrize("mode", ["1", "L", "LA", "P", "RGB", "RGBA", "I;16"])
def test_a_png_that_states_too_large_a_size_is_refused_from_its_header(mode):
    Image.new(mode, (400, 10)).save(file := BytesIO(), "png")
    size = len(python_zlib.decompress(png.idat(file.getvalue())))
    assert len(png.parse(file.getvalue(), limit=size).data) == size
    with pytest.raises(CanonlabError, match=r"^At offset 8: the output passes"):
        png.parse(file.getvalue(), limit=size - 11)  # Each of the ten rows has a filter byte too.


@pytest.mark.parametrize("function", [*READERS.values(), png.parse, gzip.compress])
def test_what_is_not_bytes_is_refused(function):
    for thing in ("text", None, 5, [1]):
        with pytest.raises(CanonlabError, match="Expected bytes"):
            function(thing)


def to_write():
    random, counts = Random(5), [1, 2]
    while len(counts) < 20:
        counts.append(counts[-1] + counts[-2])
    deep = b"".join(bytes([i]) * count for i, count in enumerate(counts))
    edges = [b"", b"\0", b"x" * 9, bytes(range(256)), deep, bytes(deflate.BLOCK)]
    edges.append(b"ab" * (deflate.BLOCK // 2) + b"c")
    return edges + [some_data(random, size) for size in (5, 50, 500, 5000) * 10]


def test_what_we_write_is_huffman_only_and_python_opens_it():
    for data in to_write():
        blob = gzip.compress(bytearray(data))
        assert python_gzip.decompress(blob) == data
        blocks = gzip.parse(blob).blocks
        assert blocks
        assert sum(block.size for block in blocks) == len(data)
        assert all(a.size == deflate.BLOCK and b.size for a, b in pairwise(blocks))
        for block in blocks:
            assert block.codes["distances"].lengths == {0: 1, 1: 1}
            assert not block.counts["distances"]
            assert all(code.kraft_sum == 1 for code in block.codes.values())


@pytest.mark.skipif(not shutil.which("gzip"), reason="gzip is absent")
def test_the_gzip_program_opens_our_files_and_the_capstones():
    for write in (gzip.compress, answered("solutions", "12")[0]["gzip_file"]):
        for data in [data for data in to_write() if write is gzip.compress or len(data) < 10**5]:
            done = subprocess.run(
                ["gzip", "-d"], input=write(data), capture_output=True, check=True
            )
            assert (done.stdout, done.stderr) == (data, b"")
