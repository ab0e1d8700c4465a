import json
import random
import re
import tracemalloc
from pathlib import Path

import clh
import pytest
from bitarray import bitarray

import canonlab as cl
from canonlab.formats import block, container

GOLDEN = Path(__file__).parents[1] / "golden"
TEXT = (GOLDEN / "text.txt").read_bytes()
MIXED = TEXT[:500] + bytes(range(256)) + b"ha" * 400 + b"x" * 1600 + b"to be or not " * 90
GOLDEN_DATA = {"v1-bytes": TEXT, "v1-words": TEXT, "v1-empty": b"", "v1-mixed": MIXED}
both_ways = pytest.mark.parametrize("words", [False, True])


def skewed(size, seed=0):
    return bytes(random.Random(seed).choices(range(256), [0.8**n for n in range(256)], k=size))


def refusal(blob):
    with pytest.raises(cl.CanonlabError) as caught:
        cl.decompress(blob)
    assert "\n" not in str(caught.value)
    return str(caught.value)


@pytest.mark.parametrize("name", GOLDEN_DATA)
def test_golden_files_open(name):
    """These files stand for those that people have kept. Never regenerate them."""
    blob = (GOLDEN / f"{name}.clh").read_bytes()
    assert cl.decompress(blob) == GOLDEN_DATA[name]


def test_the_specification_shows_the_true_bytes():
    page = (GOLDEN.parents[1] / "docs" / "file-format.md").read_text(encoding="utf-8")
    lines = re.search(r"```text\n(.*?)```", page, re.DOTALL)[1].splitlines()
    shown = bytes.fromhex("".join(line.split("  ")[0] for line in lines))
    assert shown == cl.compress(b"abracadabra" * 4)


@both_ways
@pytest.mark.parametrize(
    "data",
    [b"", b"x", b"\0" * 5000, b"ab" * 999 + b"a", bytes(range(256)) * 9, MIXED, skewed(70_001)],
    ids=len,
)
def test_a_reader_written_from_the_specification_agrees(data, words):
    blob = cl.compress(data, words)
    assert cl.decompress(blob) == data
    assert b"".join(clh.decode(*found) for found in clh.bodies(blob)) == data
    assert clh.file(clh.bodies(blob), data) == blob


@both_ways
def test_every_size_near_the_end_of_a_lane_or_a_block(words, monkeypatch):
    monkeypatch.setattr(container, "BLOCK_SIZE", 3 * block.STRIDE)
    monkeypatch.setattr(container, "WORDS_BLOCK_SIZE", 3 * block.STRIDE)
    rng = random.Random(1)
    data = bytes(rng.choice(pair) for pair in [b"ab", b" ,", b"cd", b".;"] * 800)
    for size in [n * block.STRIDE + d for n in (0, 1, 2, 3, 6) for d in range(-4, 5)]:
        assert cl.decompress(cl.compress(data[:size], words)) == data[:size]
    two_blocks = container.blocks(cl.compress(data[: 6 * block.STRIDE], words))
    assert [found.kind for found in two_blocks] == ["words" if words else "bytes"] * 2


@pytest.mark.parametrize("stride", [64, 65, 66, 67, 4096])
@pytest.mark.parametrize("longest", [1, 14, 16, 17, 20])
@both_ways
def test_files_that_another_writer_could_make(stride, longest, words):
    symbols = [b"w" * min(n + 1, 15) + bytes([n]) if words else n for n in range(longest + 1)]
    message = random.Random(stride).choices(symbols, k=4200) + symbols[-1:] * 30
    data = b"".join(message) if words else bytes(message)
    body = clh.body([1] * (longest - 1) + [2], symbols, message, stride)
    assert cl.decompress(clh.file([(2 + words, body)], data)) == data


def test_the_deepest_huffman_codes_are_within_the_format():
    weights = [1, 1, 1, 3]
    while len(weights) < 24:
        weights.append(weights[-1] + weights[-2])
        data = b"".join(bytes([n]) * weight for n, weight in enumerate(weights))
        assert cl.decompress(cl.compress(data)) == data
    data = b"".join(bytes([65 + n] * 16) * weight for n, weight in enumerate(weights[:22]))
    [found] = container.blocks(cl.compress(data, words=True))
    assert (found.code.max_length, found.data) == (20, data)


@both_ways
def test_blocks_describes_an_ordinary_payload(words):
    blob = cl.compress(TEXT, words)
    [found] = container.blocks(blob)
    message = block.split_words(TEXT) if words else list(TEXT)
    assert (found.kind, found.code.convention) == (["bytes", "words"][words], "lefter-is-deeper")
    assert found.code.decode(cl.unpack(found.payload), found.count) == message
    bits = bitarray()
    bits.encode({s: bitarray(word) for s, word in found.code.codewords.items()}, message)
    assert (found.payload, found.bit_length) == (bits.tobytes(), len(bits))
    lanes = range(0, found.count, found.stride)
    assert found.starts == tuple(len(found.code.encode(message[:at])) for at in lanes)
    assert 18 + found.header_size + found.index_size + len(found.payload) == len(blob)
    with pytest.raises(cl.CanonlabError, match="goes on after"):
        container.blocks(blob + b"!")


@both_ways
@pytest.mark.parametrize("size", [0, 1, 300, 20_000, container.BLOCK_SIZE + 1])
def test_incompressible_data_hardly_grows(size, words):
    data = random.Random(size).randbytes(size)
    blob = cl.compress(data, words)
    assert len(blob) <= size * 1.001 + 18
    assert cl.decompress(blob) == data


def test_too_many_different_words_are_coded_as_bytes():
    data = b" ".join(b"%d" % n for n in range(70_000))
    [found] = container.blocks(cl.compress(data, words=True))
    assert (found.kind, found.data) == ("bytes", data)


def test_texts_come_within_one_percent_of_their_optimal_payload(vectors):
    expected = json.loads((vectors / "expected.json").read_text(encoding="utf-8"))["text"]
    assert expected
    for name, facts in expected.items():
        data = (vectors / "text" / name).read_bytes()
        blob, by_words = cl.compress(data), cl.compress(data, words=True)
        assert 8 * len(blob) <= 1.01 * facts["huffman_payload_bits_no_eof"]
        assert len(by_words) < len(blob)
        assert cl.decompress(blob) == cl.decompress(by_words) == data


def test_only_bytes_are_taken():
    assert cl.compress(bytearray(TEXT)) == cl.compress(memoryview(TEXT)) == cl.compress(TEXT)
    for function in (cl.compress, cl.decompress):
        for wrong in ("text", 5, None, [1, 2]):
            with pytest.raises(cl.CanonlabError, match="Expected bytes"):
                function(wrong)


@pytest.mark.parametrize("name", ["v1-bytes", "v1-words", "v1-empty", "three blocks"])
def test_every_prefix_flipped_bit_and_extra_byte_is_refused(name):
    if name in GOLDEN_DATA:
        blob = (GOLDEN / f"{name}.clh").read_bytes()
    else:
        coded = clh.body([2], b"ab", b"abba")
        blob = clh.file([(1, b"x"), (2, coded), (1, b"yz")], b"xabbayz")
    cl.decompress(blob)
    for size in range(1, len(blob)):
        assert "cut short" in refusal(blob[:size])
    for bit in range(8 * len(blob)):
        refusal((int.from_bytes(blob) ^ 1 << bit).to_bytes(len(blob)))
    for extra in (b"\0", b"\n", blob):
        assert "goes on after" in refusal(blob + extra)


@both_ways
def test_random_damage_to_a_larger_file_is_refused(words, monkeypatch):
    monkeypatch.setattr(container, "BLOCK_SIZE", 30_000)
    monkeypatch.setattr(container, "WORDS_BLOCK_SIZE", 30_000)
    blob, rng = cl.compress(TEXT * 50, words), random.Random(2)
    assert cl.decompress(blob) == TEXT * 50
    assert len(list(container.blocks(blob))) > 1
    for _ in range(150):
        at = rng.randrange(len(blob))
        damaged = blob[:at] + rng.randbytes(rng.randrange(9)) + blob[at + rng.randrange(9) :]
        if damaged != blob:
            refusal(damaged)


def test_blocks_lost_repeated_or_moved_are_refused():
    blob = clh.file([(1, b"a"), (1, b"b"), (1, b"c")], b"abc")
    assert cl.decompress(blob) == b"abc"
    for order in ([], [0, 1], [1, 2], [0, 2], [0, 2, 1], [0, 1, 1, 2]):
        refusal(blob[:5] + b"".join(blob[5 + 9 * n :][:9] for n in order) + blob[-5:])


def test_other_files_are_named():
    assert "version 2 of the format, which is newer" in refusal(container.MAGIC + b"\2")
    assert "gzip" in refusal(b"\x1f\x8b\x08\0")
    assert "not compressed by canonlab" in refusal(TEXT)
    assert "empty" in refusal(b"")


def forged(kind=2, counts=(1, 2), symbols=b"abc", message=b"abc" * 30, **fields):
    return clh.file([(kind, clh.body(counts, symbols, message, **fields))], b"abc" * 30)


FORGERIES = {
    "kind or its size": forged(kind=4),
    "size is impossible": container.MAGIC + b"\1\1\xff\xff\xff",
    "count of symbols is 0": forged(count=b"\0"),
    "count of symbols is 4194304": forged(count=clh.number(1 << 22)),
    "more than four bytes": forged(count=b"\x80" * 9),
    "bit length is 268435455": forged(bit_length=b"\xff\xff\xff\x7f"),
    "greatest length is 21": forged(lengths=b"\x15"),
    "count for length 3 is 0": forged(lengths=b"\3\1\2\0"),
    "Kraft sum is 5/4": forged(lengths=b"\2\2\1"),
    "Kraft sum is 3/4": forged(lengths=b"\2\0\3"),
    "more than 256": forged(lengths=b"\2" + clh.number(200) * 2),
    "too long for so few": forged(counts=[1] * 19 + [2], symbols=range(97, 118)),
    "twice": forged(listed=b"aba"),
    "impossible word": forged(kind=3, listed=b"\0a\x20b\0c"),
    "lists an impossible": forged(kind=3, listed=b"\0a\x1f" + b"b" * 16 + b"\0c"),
    "stride is 0": forged(index=b"\0\0\0"),
    "width is 64": forged(index=b"\x40\0\x40"),
    "points past": forged(sizes=clh.packed("1" * 17)),
    "where its index says": forged(sizes=clh.packed(f"{105:017b}")),
    "do not end where": forged(count=clh.number(89)),
    "padding": forged(payload=clh.packed("10001" * 30 + "1")),
    "run past": forged(payload=bytes(18)),
    "after its payload": forged(payload=clh.packed("10001" * 30) + b"\0"),
    "start no codeword": forged(counts=[1], symbols=b"a", message=b"aaaa", payload=b"\x40"),
    "checksum of its data": forged(listed=b"acb"),
}


@pytest.mark.parametrize("reason", FORGERIES)
def test_a_wrong_block_with_right_checksums_is_refused_in_little_memory(reason):
    assert cl.decompress(forged()) == b"abc" * 30
    tracemalloc.start()
    try:
        assert reason in refusal(FORGERIES[reason])
        assert tracemalloc.get_traced_memory()[1] < 100_000
    finally:
        tracemalloc.stop()


def test_words_cannot_outgrow_a_block():
    body = clh.body([1], [b"w" * 16], [b"w" * 16] * (block.LARGEST // 16 + 1), 4096)
    assert "come to more than" in refusal(clh.file([(3, body)], b""))


@both_ways
def test_a_damaged_body_is_refused_or_read_as_a_plain_decoder_reads_it(words):
    [(kind, body)] = clh.bodies(cl.compress(b"a rose is a rose, is a rose. " * 30, words))
    rng, outcomes = random.Random(3), set()
    for _ in range(300):
        damaged = bytearray(body)
        damaged[rng.randrange(rng.choice([50, len(body)]))] ^= 1 << rng.randrange(8)
        try:
            data = block.read_block(container.KINDS[kind], bytes(damaged)).data
        except cl.CanonlabError:
            outcomes.add("refused")
        else:
            assert data == clh.decode(kind, damaged)
            outcomes.add("read")
    assert outcomes == {"refused", "read"}
