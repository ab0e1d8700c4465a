"""The stepper that takes the start of a real DEFLATE stream apart."""

from canonlab.core.errors import CanonlabError
from canonlab.formats import gzip
from canonlab.formats.deflate_header import LITERALS
from canonlab.player import fields
from canonlab.player.film import Field, Film, Inputs
from canonlab.player.player import Player
from canonlab.readers.reading import MB, Source, read_bytes
from canonlab.steppers.deflate_block.frame import draw_step
from canonlab.steppers.deflate_block.steps import trace_block

# What gzip -9n makes of one sentence: a dynamic block, with matches.
EXAMPLE = bytes.fromhex(
    "1f8b08000000000002032d8ac109c0300c0357d100a103749b404413280ed8da9f18b70f21dd21db0d56b9a1"
    "49c849ac481682a6ab6cae41af8a122fedd18c866ea384b37f0fc5cf212cc3f6d407e66f672465000000"
)
LARGEST = 256 * MB


def step_deflate(
    source: Source = EXAMPLE, block: int = 1, *, text: str | None = None, header: bool = True
) -> Player:
    """Step through a block's header and first symbols in a gzip, zlib, PNG or raw DEFLATE file.

    Give a path or bytes, or else a `text` to have it compressed by formats.gzip.compress.
    Blocks count from 1. With `header=False` the player starts where the symbols do.
    """
    inputs = _from_file(source) if text is None else _from_text(text)
    return Player(_film, {**inputs, "block": block, "start": STARTS[not header]}, FIELDS)


def _from_file(source: Source) -> Inputs:
    return {"blob": read_bytes(source, LARGEST), "text": "", "block": 1}


def _from_text(text: str) -> Inputs:
    if not isinstance(text, str):
        raise CanonlabError(f"The text must be a string, not {type(text).__name__}.")
    return {**_from_file(gzip.compress(text.encode(errors="backslashreplace"))), "text": text}


STARTS = ("the header", "the symbols")
FIELDS = [
    fields.your_text(_from_text),
    Field("or a file", lambda file, _: _from_file(file[1]), kind="upload"),
    fields.choice("Start at", "start", lambda _: STARTS),
]


def _film(blob: bytes, block: int, text: str, start: str) -> Film:
    trace = trace_block(blob, block)
    built = [
        i for i, s in enumerate(trace.steps) if s.table is not None and s.table.name == LITERALS
    ]
    body = built[0] if built else 0
    first = body if start == STARTS[1] else 0
    # The still shows a header nearly read, or else the first match.
    matches = [
        i for i, s in enumerate(trace.steps) if i > body and trace.written(i) > s.written + 1
    ]
    still = max(body - 4, 0) if first < body else next(iter(matches), body)
    return Film(
        "A DEFLATE block",
        len(trace.steps) - first,
        lambda i: draw_step(trace, first + i),
        still=still - first,
    )
