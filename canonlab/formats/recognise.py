"""Recognises a file by its content, and surveys it with the parser for its format."""

from collections import Counter
from collections.abc import Callable
from io import BytesIO

from canonlab.core.bits import unpack
from canonlab.core.code import Code
from canonlab.core.errors import CanonlabError
from canonlab.core.symbols import visible
from canonlab.formats import container, deflate, gzip, jpeg, png, survey, zlib
from canonlab.formats.binary import OverLimit
from canonlab.formats.block import WORDS, Block, split_words
from canonlab.formats.deflate_header import CODE_LENGTHS, DISTANCES, END_OF_BLOCK, LITERALS
from canonlab.formats.deflate_symbols import DISTANCE_RANGES, LENGTH_RANGES
from canonlab.formats.packer import count_bytes
from canonlab.formats.survey import Found, Part, Survey
from canonlab.readers.reading import Source, read_bytes
from canonlab.readers.text import looks_binary

GZIP, PNG, ZLIB, RAW, JPEG, OWN, PLAIN = (
    "gzip", "PNG", "zlib", "raw DEFLATE", "JPEG", "canonlab", "plain",
)  # fmt: skip
USUAL_ZLIB = (b"\x78\x01", b"\x78\x5e", b"\x78\x9c", b"\x78\xda")


def take_apart(source: Source, limit: int = deflate.LIMIT) -> Survey:
    """The survey of a file. One that names its format, and is damaged, is refused."""
    if not isinstance(limit, int) or limit < 0:
        raise CanonlabError(f"The limit is a whole number of bytes, 0 or more, not {limit!r}.")
    blob = read_bytes(source, max(limit, deflate.LIMIT))
    readers: list[tuple[str, bytes, Callable[[], Survey]]] = [
        (GZIP, gzip.MAGIC, lambda: _inflated(GZIP, blob, gzip.parse(blob, limit=limit))),
        (PNG, png.MAGIC, lambda: _inflated(PNG, blob, png.parse(blob, limit=limit))),
        (JPEG, jpeg.MAGIC, lambda: _jpeg(blob)),
        (OWN, container.MAGIC, lambda: _own(blob, limit)),
    ]
    for name, magic, read in readers:
        if blob.startswith(magic):
            try:
                return read()
            except CanonlabError as error:
                raise CanonlabError(f"This {name} file cannot be read. {error}") from None
    return _unmarked(blob, limit)


def _unmarked(blob: bytes, limit: int) -> Survey:
    """A zlib header may be chance, and raw DEFLATE has none. Only parsing them can tell."""
    binary = looks_binary(blob)
    try:
        if zlib.recognises(blob):
            return _inflated(ZLIB, blob, zlib.parse(blob, limit=limit))
    except CanonlabError as error:
        if (binary and blob.startswith(USUAL_ZLIB)) or isinstance(error, OverLimit):
            raise CanonlabError(f"This {ZLIB} stream cannot be read. {error}") from None
        if not blob.isascii():
            return _plain(blob, f"It starts as a zlib stream would, but is not one. {error}")
    try:
        if binary or not blob.isascii():
            return _inflated(RAW, blob, deflate.parse_exactly(blob, limit))
    except OverLimit as error:
        raise CanonlabError(f"This {RAW} stream cannot be read. {error}") from None
    except CanonlabError:
        pass
    return _plain(blob)


def byte_name(byte: int) -> str:
    return visible(chr(byte)) if 32 <= byte < 127 or byte in b"\t\n\r" else f"{byte:02x}"


def _range_name(letter: str, ranges: list[tuple[int, int]], index: int) -> str:
    if index >= len(ranges):
        return "spare"
    least, extra = ranges[index]
    return f"{letter}{least}{'+' * bool(extra)}"


def _literal_name(symbol: int) -> str:
    if symbol <= END_OF_BLOCK:
        return "end" if symbol == END_OF_BLOCK else byte_name(symbol)
    return _range_name("L", LENGTH_RANGES, symbol - END_OF_BLOCK - 1)


BYTE_KEY = "A byte is shown as its character, or else as two hexadecimal digits."
NAMING: dict[str, tuple[Callable[[int], str], str]] = {
    CODE_LENGTHS: (
        str,
        "0 to 15 are lengths; 16 repeats the last one; 17 and 18 are runs of zeros.",
    ),
    LITERALS: (
        _literal_name,
        "L3 is a match of length 3, + means that extra bits follow, and two hexadecimal digits "
        "are a byte.",
    ),
    DISTANCES: (
        lambda symbol: _range_name("D", DISTANCE_RANGES, symbol),
        "D4 is a match that starts 4 bytes back, and + means that extra bits follow.",
    ),
}
JPEG_KEYS = {
    "DC": "A symbol, in hexadecimal, is the number of bits in the difference that follows it.",
    "AC": "A symbol's two hexadecimal digits are a run of zeros and the bits in the next value.",
}


def _inflated(name: str, blob: bytes, inflated: deflate.Inflated) -> Survey:
    return Survey(name, blob, inflated.data, tuple(map(_deflate_part, inflated.blocks)))


def _deflate_part(block: deflate.Block) -> Part:
    found = tuple(
        Found(name, code, block.counts[name], *NAMING[name]) for name, code in block.codes.items()
    )
    words = sum(each.bits for each in found if each.name != CODE_LENGTHS)
    spent = {
        survey.HEADERS: block.header_bits,
        survey.CODEWORDS: words,
        survey.EXTRA_BITS if found else survey.STORED: block.payload_bits - words,
    }
    return Part(block.kind, block.header_bits, block.payload_bits, block.size, found, spent)


def _jpeg(blob: bytes) -> Survey:
    image = jpeg.parse(blob)
    found = tuple(
        Found(table.name, table.code, None, "{:02x}".format, JPEG_KEYS[table.name[:2]], table.notes)
        for table in image.tables
    )
    header = sum(table.header_bits for table in image.tables)
    spent = {survey.HEADERS: header, survey.CODED: image.payload_bits}
    kind = f"{image.scans} scan{'s' * (image.scans != 1)}"
    notes = ["Pixels are not decoded, so how often each symbol is used is not known."]
    if not header:
        notes.append(
            "The file has no DHT segment, so its tables are those of the standard's Annex K."
        )
    notes += [f"{t.name}: {jpeg.ALL_ONES}" for t in image.tables if jpeg.ALL_ONES in t.notes][:2]
    part = Part(kind, header, image.payload_bits, None, found, spent)
    return Survey(JPEG, blob, None, (part,), tuple(notes))


def _own(blob: bytes, limit: int) -> Survey:
    file, data, parts = BytesIO(blob), bytearray(), []
    for block in container.read_file(file.read):
        if len(data) + len(block.data) > limit:
            raise OverLimit(limit, file.tell())
        data += block.data
        parts.append(_own_part(block))
    return Survey(OWN, blob, bytes(data), tuple(parts))


def _own_part(block: Block) -> Part:
    found: tuple[Found, ...] = ()
    if block.code and block.kind == WORDS:
        # The format lets a writer cut words as it likes, so another's may need decoding again.
        counts = Counter[object](split_words(block.data))
        if counts.keys() != set(block.code.symbols) or counts.total() != block.count:
            counts = Counter(block.code.decode(unpack(block.payload), block.count))
        found = (Found("words", block.code, counts),)
    elif block.code:
        found = (Found("bytes", block.code, count_bytes(block.data), byte_name, BYTE_KEY),)
    spent = {
        survey.HEADERS: 8 * block.header_size,
        survey.INDEX: 8 * block.index_size,
        survey.CODEWORDS if found else survey.STORED: block.bit_length,
    }
    return Part(block.kind, 8 * block.header_size, block.bit_length, len(block.data), found, spent)


def _plain(blob: bytes, *notes: str) -> Survey:
    """Any other file, with the code that Huffman's algorithm would give its bytes."""
    if not blob:
        return Survey(PLAIN, blob, blob, (), ("The file is empty, so it has no symbols to code.",))
    counts = count_bytes(blob)
    found = Found("bytes", Code.from_weights(counts), counts, byte_name, BYTE_KEY)
    advice = (
        "The file is in no format that inspect knows. Huffman's code for its bytes would take "
        f"{found.bits:,} bits, or {found.bits / len(blob):.2f} a byte, and a header besides."
    )
    part = Part("uncoded", 0, 8 * len(blob), len(blob), (found,), {survey.STORED: 8 * len(blob)})
    return Survey(PLAIN, blob, blob, (part,), (advice, *notes))
