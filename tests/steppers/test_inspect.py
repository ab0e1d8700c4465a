"""`inspect` on every format, against zlib, gzip, bitarray and the public test files."""

import gzip
import hashlib
import json
import random
import zlib
from collections import Counter

import pytest
from bitarray.util import huffman_code
from lessons import flaws, sample

import canonlab as cl
from canonlab.formats import jpeg
from canonlab.formats.binary import OverLimit
from canonlab.steppers.deflate_block import steps
from canonlab.steppers.inspection.stepper import BITS, CODES, CODEWORDS

TEXT = cl.SAMPLE_TEXT.encode()


def deflated(*pieces, level=9, wbits=31, strategy=zlib.Z_DEFAULT_STRATEGY):
    """A stream with a new block for each piece."""
    packer = zlib.compressobj(level, zlib.DEFLATED, wbits, strategy=strategy)
    return (
        b"".join(packer.compress(p) + packer.flush(zlib.Z_BLOCK) for p in pieces) + packer.flush()
    )


def image(tables):
    """The least that is a JPEG: these tables, a frame and a scan."""
    segments = [(0xC0, bytes(9)), (0xDA, bytes(6))]
    if tables:
        segments.insert(0, (0xC4, tables))
    body = b"".join(bytes([255, m]) + (len(b) + 2).to_bytes(2) + b for m, b in segments)
    return b"\xff\xd8" + body + b"\x12\x34\xff\xd9"


def best_cost(counts):
    return sum(counts[symbol] * len(word) for symbol, word in huffman_code(counts).items())


def test_every_public_file(vectors):
    expected = json.loads((vectors / "expected.json").read_bytes())
    formats = {".gz": "gzip", ".png": "PNG", ".jpg": "JPEG", ".deflate": "raw DEFLATE"}
    paths = sorted(path for path in vectors.rglob("*") if path.is_file())
    assert len(paths) > 60
    assert {path.suffix for path in paths} > set(formats)  # Every format is there, and plain files.
    for path in paths:
        seen, blob = cl.inspect(path), path.read_bytes()
        assert seen.format == formats.get(path.suffix, "plain"), path
        assert str(seen) == str(cl.inspect(blob))
        if path.suffix == ".gz":
            assert seen.data == gzip.decompress(blob)
        elif path.suffix == ".deflate":
            assert seen.data == zlib.decompress(blob, -15)
        elif path.suffix == ".png":
            digest = expected["png"][path.name]["inflated_sha256"]
            assert hashlib.sha256(seen.data).hexdigest() == digest
        elif path.suffix == ".jpg":
            assert seen.data is None and seen.codes
            for code in seen.codes:  # Each stands in the file as 16 counts and its symbols.
                assert bytes(code.counts).ljust(16, b"\0") + bytes(code.symbols) in blob
        else:
            assert seen.data == blob
            assert len(seen.codes[0].encode(blob)) == best_cost(Counter(blob))
        assert all(picture.svg for picture in sample(seen, 2).values())
        if seen.format not in ("plain", "JPEG"):
            assert seen.step(len(seen.blocks)).frame(0)


@pytest.mark.parametrize(
    "wbits, name", [(31, "gzip"), (15, "zlib"), (9, "zlib"), (-15, "raw DEFLATE")]
)
@pytest.mark.parametrize("level", [0, 1, 9])
def test_every_bit_is_accounted_for(level, wbits, name):
    blob = deflated(TEXT, b"abc", TEXT[::-1], level=level, wbits=wbits)
    seen = cl.inspect(blob)
    assert (seen.format, seen.data) == (name, TEXT + b"abc" + TEXT[::-1])
    wrapper = {"gzip": 18, "zlib": 6, "raw DEFLATE": 0}[name]
    bits = sum(block.header_bits + block.payload_bits for block in seen.blocks)
    assert (bits + 7) // 8 == len(blob) - wrapper
    assert sum(seen.inputs["survey"].spent.values()) == 8 * len(blob)


def test_the_distance_from_optimal():
    data = b"a" * 90 + bytes(range(10))
    [block] = cl.inspect(cl.formats.gzip.compress(data)).blocks
    assert block.found[1].bits == block.payload_bits == best_cost(Counter([*data, 256]))
    fixed = cl.inspect(deflated(b"abcdefg", strategy=zlib.Z_FIXED))
    assert (fixed.blocks[0].found[0].bits, fixed.blocks[0].found[0].optimal_bits) == (63, 24)
    assert "39 (162.50%)" in str(fixed) and "unused" in str(fixed)


@pytest.mark.parametrize("words", [False, True])
def test_the_courses_own_format(words):
    seen = cl.inspect(cl.compress(TEXT * 9, words=words))
    [block], [code] = seen.blocks, seen.codes
    assert (seen.format, seen.data) == ("canonlab", TEXT * 9)
    assert block.found[0].bits == block.payload_bits
    assert (b"lighthouse" if words else ord("e")) in code.symbols
    assert cl.inspect(cl.compress(b"")).data == b""


def test_a_jpeg_says_what_is_odd_about_its_tables():
    assert "no DHT segment" in str(bare := cl.inspect(image(b"")))
    assert bare.codes == list(jpeg.STANDARD.values())
    full = cl.inspect(image(bytes([0, 2, *[0] * 15, 5, 3])))
    assert full.codes[0].codewords == {5: "0", 3: "1"}
    assert "against the standard" in str(full) and "against the standard" in full.frame(1)


@pytest.mark.parametrize(
    "blob",
    [
        b"x^2 + y^2",
        b"x^",
        b"HKEY_LOCAL",
        b"80 days",
        b"(S) \xe9",
        b"x\x9cuf",
        b"H\r\0\0\1",
        b"\0" * 9,
    ],
)
def test_what_merely_starts_like_zlib_is_plain(blob):
    seen = cl.inspect(blob)
    assert (seen.format, seen.data, set(seen.codes[0].symbols)) == ("plain", blob, set(blob))


def test_the_player_does_not_take_the_limit_for_damage(monkeypatch):
    monkeypatch.setattr(steps, "LIMIT", 10)
    with pytest.raises(OverLimit, match="limit of 10 bytes"):
        steps.trace_block(zlib.compress(TEXT)[2:-4], 1)


def test_an_empty_file_has_no_code():
    seen = cl.inspect(b"")
    assert (seen.codes, seen.data) == ([], b"") and "empty" in seen.frame(0)


BLOBS = [deflated(TEXT), deflated(TEXT, wbits=15), cl.compress(TEXT), image(jpeg.ANNEX_K)]
FORMATS = ["gzip", "zlib", "canonlab", "JPEG"]


@pytest.mark.parametrize(("blob", "name"), list(zip(BLOBS, FORMATS)), ids=FORMATS)
def test_damage_is_refused_and_nothing_else_escapes(blob, name):
    assert cl.inspect(blob).format == name
    with pytest.raises(cl.CanonlabError, match="cannot be read"):
        cl.inspect(blob[:-3])
    rng = random.Random(4)
    outcomes = set()
    for _ in range(40):
        damaged = bytearray(blob)
        damaged[rng.randrange(60)] = rng.randrange(256)
        try:
            seen = cl.inspect(damaged)
        except cl.CanonlabError as error:
            assert "cannot be read" in str(error)
            outcomes.add("refused")
        else:
            assert "taken apart" in repr(seen)  # A file that is accepted can be drawn too.
            outcomes.add("shown")
    assert outcomes == {"refused", "shown"}


@pytest.mark.parametrize("blob", [*BLOBS[:3], deflated(TEXT, wbits=-15)], ids=range(4))
def test_output_past_the_limit_is_refused(blob):
    assert cl.inspect(blob, limit=len(TEXT)).data == TEXT
    with pytest.raises(cl.CanonlabError, match="passes the limit"):
        cl.inspect(blob, limit=len(TEXT) - 1)


def test_the_report_of_many_blocks_stays_short():
    seen = cl.inspect(deflated(*[b"ab"] * 500))
    assert len(seen.blocks) >= 500 and len(str(seen).splitlines()) < 60
    assert f"{len(seen.blocks) - 12} more blocks" in str(seen)


def test_the_way_to_a_blocks_player():
    blob = deflated(TEXT, b"abc")
    seen = cl.inspect(blob)
    seen.change({"block": 2, "view": BITS})
    assert seen.frame(1) == seen.step(2).frame(1) == cl.step_deflate(blob, 2).frame(1)
    for number in (0, 9):
        with pytest.raises(cl.CanonlabError, match=f"The blocks are 1 to .*, and not {number}"):
            seen.step(number)
    plain = cl.inspect(TEXT)
    with pytest.raises(cl.CanonlabError, match="no DEFLATE block"):
        plain.step()


def test_no_text_is_clipped_or_overlaps(browser):
    deep = b"".join(bytes([i]) * round(1.62**i) for i in range(24))
    blobs = [*BLOBS, deflated(*[TEXT[i:] for i in range(12)]), deflated(b"a"), deep, b"<"]
    blobs += [bytes(range(256)), image(jpeg.ANNEX_K * 3), cl.compress(TEXT * 9, words=True)]
    pictures = {}
    for n, blob in enumerate(blobs):
        for view in (CODES, CODEWORDS):
            seen = cl.inspect(blob)
            seen.change({"view": view})
            pictures |= {f"{n}, {view}, {i}": p for i, p in sample(seen, 4).items()}
    assert flaws(browser, pictures) == []


def test_the_upload_buttons_in_jupyterlab(lab, tmp_path):
    lab.page.set_viewport_size({"width": 1280, "height": 1600})
    files, trees = lab.show("cl.explore_file()", "cl.explore_trees()")

    def upload(player, name, content, expected):
        (tmp_path / name).write_bytes(content)
        with lab.page.expect_file_chooser() as chooser:
            player.locator(".cl-upload button").click()
        chooser.value.set_files(tmp_path / name)
        player.get_by_text(expected).first.wait_for(timeout=30_000)

    upload(files, "mine.bin", deflated(TEXT * 2, wbits=15), f"holds {2 * len(TEXT):,} bytes")
    upload(files, "cut.gz", deflated(TEXT)[:99], "This gzip file cannot be read")
    assert files.get_by_text("A zlib file").count()  # The last good picture stays.
    files.get_by_label("Show").select_option(BITS)
    files.get_by_text("BFINAL").first.wait_for(timeout=30_000)
    upload(trees, "w.csv", "x;n\r\né;1,5\r\nb;2\r\nc;4".encode("utf-16"), "cost 11")
    assert trees.get_by_label("or weights").input_value() == "é:1.5 b:2 c:4"
