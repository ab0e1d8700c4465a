"""The Huffman tables of a JPEG file (ITU-T T.81, annexes B, C and K). Pixels are not decoded.

A file is a series of segments, each a marker (ff, then a type) and a two-byte size. A DHT segment
holds tables, each one byte of class and number, 16 counts, and the symbols in codeword order.
The codes are shortest-first. Coded data is padded with ones, so no codeword may be all ones.

A thumbnail lies inside a segment, which is skipped whole, or after the end of the main image.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from canonlab.core.code import Code
from canonlab.core.counts import SHORTEST_FIRST
from canonlab.core.errors import CanonlabError
from canonlab.formats.binary import as_bytes, refusal, take

MAGIC = b"\xff\xd8\xff"

# The types of marker that matter here.
DHT = 0xC4  # Huffman tables.
EOI = 0xD9  # The end of the image.
SOS = 0xDA  # The start of a scan. Coded data follows its segment.
HUFFMAN_FRAMES = {0xC0, 0xC1, 0xC2, 0xC3, 0xC5, 0xC6, 0xC7}  # An image that is Huffman coded.

MARKER = re.compile(  # Such as ff c4.
    rb"""
    \xff
    [^\x00\x01\xd0-\xd8\xff]    # Not 00: in coded data, ff 00 stands for the byte ff.
                                # Not 01 or d0 to d8, which have no segment. Not ff, a filler.
    """,
    re.VERBOSE,
)

TABLE_CLASSES = ("DC", "AC")  # Class 0 and class 1.
TABLE_HEAD = 17  # Bytes before a table's symbols: one for its class and number, and 16 counts.

FROM_ANNEX_K = (
    "The file has no DHT segment, so decoders use this table from Annex K of the standard."
)
SAME_AS_ANNEX_K = (
    "This is the example table of Annex K of the standard, not one made for the image."
)
ALL_ONES = "This table uses the all-ones codeword, which is against the standard."

# The four example tables, as the body of a DHT segment.
ANNEX_K = bytes.fromhex(
    "00 00010501010101010100000000000000"
    "000102030405060708090a0b"
    "10 0002010303020403050504040000017d"
    "01020300041105122131410613516107227114328191a1082342b1c11552d1f02433627282090a161718"
    "191a25262728292a3435363738393a434445464748494a535455565758595a636465666768696a737475"
    "767778797a838485868788898a92939495969798999aa2a3a4a5a6a7a8a9aab2b3b4b5b6b7b8b9bac2c3"
    "c4c5c6c7c8c9cad2d3d4d5d6d7d8d9dae1e2e3e4e5e6e7e8e9eaf1f2f3f4f5f6f7f8f9fa"
    "01 00030101010101010101010000000000"
    "000102030405060708090a0b"
    "11 00020102040403040705040400010277"
    "000102031104052131061241510761711322328108144291a1b1c109233352f0156272d10a162434e125"
    "f11718191a262728292a35363738393a434445464748494a535455565758595a636465666768696a7374"
    "75767778797a82838485868788898a92939495969798999aa2a3a4a5a6a7a8a9aab2b3b4b5b6b7b8b9ba"
    "c2c3c4c5c6c7c8c9cad2d3d4d5d6d7d8d9dae2e3e4e5e6e7e8e9eaf2f3f4f5f6f7f8f9fa"
)


@dataclass(frozen=True)
class Table:
    """One Huffman table. Its symbols are numbers from 0 to 255, in the order listed."""

    name: str  # Such as "DC 0" or "AC 1". A later table of the same name replaces an earlier one.
    code: Code
    header_bits: int  # What it takes up in the file: 0 if it is implied.
    notes: tuple[str, ...] = ()  # Sentences: FROM_ANNEX_K, SAME_AS_ANNEX_K or ALL_ONES.


@dataclass(frozen=True)
class Jpeg:
    """The main image's tables, in order, and the size of what they encode."""

    tables: tuple[Table, ...]
    scans: int
    payload_bits: int  # The coded data of all the scans.


class Segment(NamedTuple):
    """A segment's type, and its place in the file as offsets."""

    marker: int
    start: int  # Of its body, which comes after four bytes of marker and size.
    end: int
    next_marker: int  # After a scan's segment, the coded data lies between `end` and this.


def parse(blob: bytes) -> Jpeg:
    """Every Huffman table of a baseline or progressive JPEG.

    This file holds nothing but one DHT segment, with the standard's example tables:

    >>> size = (2 + len(ANNEX_K)).to_bytes(2)
    >>> image = parse(bytes.fromhex("ffd8 ffc4") + size + ANNEX_K + bytes.fromhex("ffd9"))
    >>> [(table.name, len(table.code.symbols)) for table in image.tables]
    [('DC 0', 12), ('AC 0', 162), ('DC 1', 12), ('AC 1', 162)]
    """
    blob = as_bytes(blob)
    tables = []
    has_huffman_frame = False
    scans = 0
    payload_bytes = 0
    for segment in _segments(blob):
        if segment.marker in HUFFMAN_FRAMES:
            has_huffman_frame = True
        elif segment.marker == DHT:
            for name, code in _read_tables(blob, segment.start, segment.end):
                tables.append(_table_with_notes(name, code))
        elif segment.marker == SOS:
            if not has_huffman_frame:
                raise refusal(
                    segment.start - 4,
                    "a scan begins with no Huffman-coded frame before it: the JPEG uses another "
                    "method, such as arithmetic coding, or is damaged",
                )
            scans += 1
            payload_bytes += segment.next_marker - segment.end

    if not tables:
        if scans == 0:
            raise refusal(2, "the JPEG holds neither a Huffman table nor a scan")
        for name, code in STANDARD.items():
            tables.append(Table(name, code, header_bits=0, notes=(FROM_ANNEX_K,)))
    return Jpeg(tuple(tables), scans, payload_bits=8 * payload_bytes)


def recognises(blob: bytes) -> bool:
    return blob.startswith(MAGIC)


def _table_with_notes(name: str, code: Code) -> Table:
    notes = []
    if code in STANDARD.values():
        notes.append(SAME_AS_ANNEX_K)
    if code.kraft_sum == 1:  # The last codeword of a complete code is all ones.
        notes.append(ALL_ONES)
    size = TABLE_HEAD + len(code.symbols)
    return Table(name, code, header_bits=8 * size, notes=tuple(notes))


def _segments(blob: bytes) -> Iterator[Segment]:
    """Each segment, up to the end of the main image."""
    if not recognises(blob):
        raise refusal(0, "a JPEG starts with the bytes ff d8 ff, and they are not here")
    at = _next_marker(blob, 2)
    while blob[at + 1] != EOI:
        marker = blob[at + 1]
        size = int.from_bytes(take(blob, at + 2, 2, "a segment's size"))
        if size < 2:
            raise refusal(at + 2, f"a segment's size is {size}, but it counts its own two bytes")
        take(blob, at + 2, size, f"the segment marked ff {marker:02x}")  # Check that it is whole.
        end = at + 2 + size
        next_marker = _next_marker(blob, end)
        yield Segment(marker=marker, start=at + 4, end=end, next_marker=next_marker)
        at = next_marker


def _next_marker(blob: bytes, at: int) -> int:
    found = MARKER.search(blob, at)
    if found is None:
        raise refusal(len(blob), "the data ends before the end of the image, marked ff d9")
    return found.start()


def _read_tables(blob: bytes, at: int, end: int) -> Iterator[tuple[str, Code]]:
    """The name and the code of each table in the body of one DHT segment, which is blob[at:end]."""
    while at < end:
        name = _table_name(blob, at)
        symbols_start = at + TABLE_HEAD
        counts = blob[at + 1 : symbols_start]
        symbols_end = symbols_start + sum(counts)
        if symbols_end > end:
            raise refusal(at, f"the table {name} runs past the end of its segment")
        if any(counts):  # An empty table defines no code.
            symbols = blob[symbols_start:symbols_end]
            try:
                code = Code.from_counts(counts, symbols, convention=SHORTEST_FIRST)
            except CanonlabError as error:
                detail = str(error).rstrip(".")
                raise refusal(at, f"the table {name} is no code. {detail}") from None
            yield name, code
        at = symbols_end


def _table_name(blob: bytes, at: int) -> str:
    """A name such as "AC 1". The byte's high half is the class, and its low half is the number."""
    kind, number = divmod(blob[at], 16)
    if kind > 1 or number > 3:
        raise refusal(at, f"a table has class {kind} and number {number}; the most are 1 and 3")
    return f"{TABLE_CLASSES[kind]} {number}"


STANDARD = dict(_read_tables(ANNEX_K, 0, len(ANNEX_K)))  # The four example codes, by name.
