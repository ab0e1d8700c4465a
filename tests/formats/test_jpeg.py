"""JPEG's Huffman tables, against public test files."""

import io
import json
from random import Random

import pytest
from deflating import damaged
from PIL import Image

from canonlab import CanonlabError
from canonlab.formats import jpeg


def segment(marker, body):
    return bytes([255, marker]) + (len(body) + 2).to_bytes(2) + body


def table(name, counts, symbols):
    return bytes([name, *counts, *[0] * (16 - len(counts)), *symbols])


def image(*parts, frame=0xC0):
    return b"\xff\xd8" + segment(frame, bytes(9)) + b"".join(parts) + b"\xff\xd9"


def dht(*tables):
    return segment(0xC4, b"".join(tables))


SCAN = segment(0xDA, bytes(6)) + b"\x12\xff\x00\xc4\xff\xd0\x34"  # An escaped ff and a restart.


def listed(blob):
    return [(t.name, list(t.code.counts), list(t.code.symbols)) for t in jpeg.parse(blob).tables]


def trimmed(counts):
    return list(bytes(counts).rstrip(b"\0"))


def test_the_public_files(vectors):
    files = json.loads((vectors / "expected.json").read_bytes())["jpeg"]
    assert files
    assert set(files) == {path.name for path in (vectors / "jpeg").glob("*.jpg")}
    for name, facts in files.items():
        blob = (vectors / "jpeg" / name).read_bytes()
        assert listed(blob) == [
            (f"{['DC', 'AC'][t['table_class']]} {t['id']}", trimmed(t["counts"]), t["symbols"])
            for t in facts["tables"]
        ]
        found = jpeg.parse(blob)
        assert found.scans == facts["scans"]
        notes = [note for each in found.tables for note in each.notes]
        assert notes == [jpeg.SAME_AS_ANNEX_K] * facts["tables_equal_to_annex_k"]


def test_the_tables_that_the_files_authors_list(vectors):
    paths = list((vectors / "jpeg").glob("*.json"))
    assert paths
    for path in paths:
        segments = json.loads(path.read_bytes())["segments"]
        rows = [t["symbols"] for s in segments if s["type"] == "DHT" for t in s["tables"]]
        found = jpeg.parse(path.with_suffix(".jpg").read_bytes()).tables
        assert [[list(t.code.cw2symbol.get(k, ())) for k in range(1, 17)] for t in found] == rows


def test_with_no_dht_the_tables_are_those_of_annex_k(vectors):
    book = json.loads((vectors / "textbook.json").read_bytes())["jpeg_annex_k3"]["tables"]
    names = {"DC 0": "dc_luminance", "AC 0": "ac_luminance"}
    names |= {"DC 1": "dc_chrominance", "AC 1": "ac_chrominance"}
    assert listed(image(SCAN)) == [
        (name, trimmed(book[key]["counts"]), book[key]["symbols"]) for name, key in names.items()
    ]
    tables = jpeg.parse(image(SCAN)).tables
    assert {(t.notes, t.header_bits) for t in tables} == {((jpeg.FROM_ANNEX_K,), 0)}
    assert tables[0].code.codewords[11] == "111111110"


def test_the_main_images_tables_come_in_order_and_thumbnails_are_skipped():
    thumbnail = image(dht(table(3, [1], [7])), SCAN)
    blob = image(
        segment(0xE1, b"Exif\0\0" + thumbnail),
        b"\xff\xff",
        dht(table(0, [0, 3], [9, 2, 5]), table(1, [], []), table(0x11, [1], [4])),
        SCAN,
        dht(table(0, [1], [8])),
        SCAN,
    )
    assert listed(blob + thumbnail) == [
        ("DC 0", [0, 3], [9, 2, 5]),
        ("AC 1", [1], [4]),
        ("DC 0", [1], [8]),
    ]
    found = jpeg.parse(blob)
    assert found.tables[0].code.codewords == {9: "00", 2: "01", 5: "10"}
    assert (found.scans, found.payload_bits, found.tables[0].header_bits) == (2, 112, 160)


def test_a_progressive_file_from_pillow_has_tables_between_its_scans():
    out = io.BytesIO()
    Image.frombytes("RGB", (40, 40), Random(1).randbytes(4800)).save(out, "JPEG", progressive=True)
    found = jpeg.parse(out.getvalue())
    assert found.scans > 4
    assert len(found.tables) == out.getvalue().count(b"\xff\xc4") > 4


def test_the_all_ones_codeword_is_shown_and_flagged():
    (found,) = jpeg.parse(image(dht(table(0, [1, 2], [1, 2, 3])), SCAN)).tables
    assert (found.code.codewords[3], found.notes) == ("11", (jpeg.ALL_ONES,))


@pytest.mark.parametrize(
    ("blob", "reason"),
    [
        (b"", "starts with"),
        ("text", "Expected bytes"),
        (image(), "neither"),
        (image(SCAN)[:-2], "ends before the end of the image"),
        (image(SCAN, frame=0xC9), "arithmetic"),
        (image(b"\xff\xc4\x00\x01", SCAN), "size is 1"),
        (image(dht(table(0, [3], [1, 2, 3])), SCAN), "offset 19: .*DC 0.*3/2"),
        (image(dht(table(0, [0, 2], [1, 1])), SCAN), "listed twice"),
        (image(dht(table(0, [0, 2], [1])), SCAN), "past the end"),
        (image(dht(table(0x20, [1], [1])), SCAN), "class 2"),
    ],
)
def test_each_fault_has_its_reason(blob, reason):
    with pytest.raises(CanonlabError, match=reason):
        jpeg.parse(blob)


def test_damage_raises_nothing_else():
    random, blob = Random(2), image(dht(table(0, [0, 3], [9, 2, 5]), table(16, [1], [4])), SCAN)
    assert len(jpeg.parse(blob).tables) == 2
    outcomes = set()
    for _ in range(3000):
        try:
            assert jpeg.parse(damaged(random, blob)).tables
            outcomes.add("read")
        except CanonlabError:
            outcomes.add("refused")
    assert outcomes == {"refused", "read"}
