"""Recognises a file by its content, and surveys it with the parser for its format."""

from collections import Counter
from collections.abc import Mapping
from io import BytesIO
from typing import Any

from canonlab.core.bits import unpack
from canonlab.core.code import Code
from canonlab.core.errors import CanonlabError
from canonlab.formats import container, deflate, gzip, jpeg, png, survey, zlib
from canonlab.formats.binary import OverLimit
from canonlab.formats.block import WORDS, Block, split_words
from canonlab.formats.deflate_header import CODE_LENGTHS
from canonlab.formats.packer import count_bytes
from canonlab.formats.survey import Found, Part, Survey
from canonlab.formats.symbol_names import BYTE_NAMING, DEFLATE_NAMING, JPEG_NAMING
from canonlab.readers.reading import Source, read_bytes
from canonlab.readers.text import looks_binary

GZIP = "gzip"
PNG = "PNG"
ZLIB = "zlib"
RAW = "raw DEFLATE"
JPEG = "JPEG"
OWN = "canonlab"
PLAIN = "plain"

# The bytes with which every file of a format starts.
SIGNATURES = {GZIP: gzip.MAGIC, PNG: png.MAGIC, JPEG: jpeg.MAGIC, OWN: container.MAGIC}
USUAL_ZLIB_HEADERS = (b"\x78\x01", b"\x78\x5e", b"\x78\x9c", b"\x78\xda")


def take_apart(source: Source, limit: int = deflate.LIMIT) -> Survey:
    """The survey of a file. A file that has a format's signature, but is damaged, is refused.

    >>> found = take_apart(gzip.compress(b"abracadabra"))
    >>> found.format, found.data
    ('gzip', b'abracadabra')
    >>> take_apart(b"abracadabra").format
    'plain'
    """
    if not isinstance(limit, int) or limit < 0:
        raise CanonlabError(f"The limit is a whole number of bytes, 0 or more, not {limit!r}.")
    blob = read_bytes(source, max(limit, deflate.LIMIT))
    for name, signature in SIGNATURES.items():
        if blob.startswith(signature):
            try:
                return _survey_as(name, blob, limit)
            except CanonlabError as error:
                raise CanonlabError(f"This {name} file cannot be read. {error}") from None
    return _survey_without_signature(blob, limit)


def _survey_as(name: str, blob: bytes, limit: int) -> Survey:
    if name == GZIP:
        return _deflate_survey(GZIP, blob, gzip.parse(blob, limit=limit))
    if name == PNG:
        return _deflate_survey(PNG, blob, png.parse(blob, limit=limit))
    if name == JPEG:
        return _jpeg_survey(blob)
    return _own_survey(blob, limit)


def _survey_without_signature(blob: bytes, limit: int) -> Survey:
    """A zlib header may be there by chance, and raw DEFLATE has none. Only parsing can tell."""
    binary = looks_binary(blob)
    if zlib.recognises(blob):
        try:
            return _deflate_survey(ZLIB, blob, zlib.parse(blob, limit=limit))
        except CanonlabError as error:
            surely_zlib = binary and blob.startswith(USUAL_ZLIB_HEADERS)
            if surely_zlib or isinstance(error, OverLimit):
                raise CanonlabError(f"This {ZLIB} stream cannot be read. {error}") from None
            if not blob.isascii():
                note = f"It starts as a zlib stream would, but is not one. {error}"
                return _plain_survey(blob, note)
    if binary or not blob.isascii():
        try:
            return _deflate_survey(RAW, blob, deflate.parse_exactly(blob, limit))
        except OverLimit as error:
            raise CanonlabError(f"This {RAW} stream cannot be read. {error}") from None
        except CanonlabError:
            pass  # It is not DEFLATE, so it is a plain file.
    return _plain_survey(blob)


def _deflate_survey(name: str, blob: bytes, inflated: deflate.Inflated) -> Survey:
    parts = tuple(_deflate_part(block) for block in inflated.blocks)
    return Survey(format=name, blob=blob, data=inflated.data, blocks=parts)


def _deflate_part(block: deflate.Block) -> Part:
    found = []
    for name, code in block.codes.items():
        naming = DEFLATE_NAMING[name]
        found.append(Found(name, code, block.counts[name], label=naming.label, key=naming.key))
    # The codewords for code lengths are part of the header.
    codeword_bits = sum(each.bits for each in found if each.name != CODE_LENGTHS)
    other_use = survey.EXTRA_BITS if found else survey.STORED
    return Part(
        kind=block.kind,
        header_bits=block.header_bits,
        payload_bits=block.payload_bits,
        size=block.size,
        found=tuple(found),
        spent={
            survey.HEADERS: block.header_bits,
            survey.CODEWORDS: codeword_bits,
            other_use: block.payload_bits - codeword_bits,
        },
    )


def _jpeg_survey(blob: bytes) -> Survey:
    image = jpeg.parse(blob)
    header_bits = sum(table.header_bits for table in image.tables)
    part = Part(
        kind="1 scan" if image.scans == 1 else f"{image.scans} scans",
        header_bits=header_bits,
        payload_bits=image.payload_bits,
        size=None,
        found=tuple(_jpeg_code(table) for table in image.tables),
        spent={survey.HEADERS: header_bits, survey.CODED: image.payload_bits},
    )

    notes = ["Pixels are not decoded, so how often each symbol is used is not known."]
    if header_bits == 0:
        notes.append(
            "The file has no DHT segment, so its tables are those of the standard's Annex K."
        )
    against_standard = [table for table in image.tables if jpeg.ALL_ONES in table.notes]
    for table in against_standard[:2]:
        notes.append(f"{table.name}: {jpeg.ALL_ONES}")
    return Survey(format=JPEG, blob=blob, data=None, blocks=(part,), notes=tuple(notes))


def _jpeg_code(table: jpeg.Table) -> Found:
    naming = JPEG_NAMING[table.name[:2]]  # The name starts with "DC" or "AC".
    return Found(
        table.name, table.code, counts=None, label=naming.label, key=naming.key, notes=table.notes
    )


def _own_survey(blob: bytes, limit: int) -> Survey:
    file = BytesIO(blob)
    data = bytearray()
    parts = []
    for block in container.read_file(file.read):
        if len(data) + len(block.data) > limit:
            raise OverLimit(limit, file.tell())
        data += block.data
        parts.append(_own_part(block))
    return Survey(format=OWN, blob=blob, data=bytes(data), blocks=tuple(parts))


def _own_part(block: Block) -> Part:
    found: tuple[Found, ...]
    if block.code is None:
        found = ()
    elif block.kind == WORDS:
        found = (Found("words", block.code, _count_words(block, block.code)),)
    else:
        found = (_byte_code(block.code, count_bytes(block.data)),)
    payload_use = survey.CODEWORDS if found else survey.STORED
    return Part(
        kind=block.kind,
        header_bits=8 * block.header_size,
        payload_bits=block.bit_length,
        size=len(block.data),
        found=found,
        spent={
            survey.HEADERS: 8 * block.header_size,
            survey.INDEX: 8 * block.index_size,
            payload_use: block.bit_length,
        },
    )


def _count_words(block: Block, code: Code) -> Mapping[Any, int]:
    """How often the block uses each word."""
    counts = Counter(split_words(block.data))
    if set(counts) == set(code.symbols) and counts.total() == block.count:
        return counts
    # The format lets a writer cut words as it likes, and this one cut them in another way.
    return Counter(code.decode(unpack(block.payload), block.count))


def _byte_code(code: Code, counts: Mapping[int, int]) -> Found:
    return Found("bytes", code, counts, label=BYTE_NAMING.label, key=BYTE_NAMING.key)


def _plain_survey(blob: bytes, *notes: str) -> Survey:
    """Any other file, with the code that Huffman's algorithm would give its bytes."""
    if not blob:
        note = "The file is empty, so it has no symbols to code."
        return Survey(format=PLAIN, blob=blob, data=blob, blocks=(), notes=(note,))
    counts = count_bytes(blob)
    found = _byte_code(Code.from_weights(counts), counts)
    advice = (
        "The file is in no format that inspect knows. Huffman's code for its bytes would take "
        f"{found.bits:,} bits, or {found.bits / len(blob):.2f} a byte, and a header besides."
    )
    part = Part(
        kind="uncoded",
        header_bits=0,
        payload_bits=8 * len(blob),
        size=len(blob),
        found=(found,),
        spent={survey.STORED: 8 * len(blob)},
    )
    return Survey(format=PLAIN, blob=blob, data=blob, blocks=(part,), notes=(advice, *notes))
