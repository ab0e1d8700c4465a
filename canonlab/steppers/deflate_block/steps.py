"""The start of a DEFLATE stream in slow motion: a record of each thing that `inflate` reads."""

from itertools import pairwise
from typing import NamedTuple

from canonlab.core.bits import Bits
from canonlab.core.errors import CanonlabError
from canonlab.formats import gzip, png, zlib
from canonlab.formats.binary import OverLimit
from canonlab.formats.deflate import LIMIT, parse_exactly, read_blocks
from canonlab.formats.deflate_bits import Reader, Table, unpack
from canonlab.formats.deflate_header import CODE_LENGTHS, DISTANCES, LITERALS, ORDER, RUNS
from canonlab.formats.deflate_symbols import DISTANCE_RANGES, LENGTH_RANGES

MOST_SYMBOLS = 80  # The trace stops after this many literals and matches.
MOST_STEPS = 500  # No block is begun after this many steps.

STORED, FIXED, DYNAMIC = 0, 1, 2  # The values of BTYPE.
FIRST_LENGTH_SYMBOL = 257  # It comes after the 256 literals and the end of the block.
REPEAT_LAST = 16  # In the code for code lengths, this symbol and those above it start a run.


class Step(NamedTuple):
    """A number or a codeword, under the name by which the parser asked for it.

    A step that reads nothing is named "built" (a code is ready), "enough", "done" or "fault".
    """

    name: str
    start: int  # The step reads the bits from `start` up to `end`.
    end: int
    value: int
    written_before: int  # The bytes of output before this step.
    table: Table | None = None  # For a codeword, or for a code just built.


class _Enough(Exception):
    """Stops the parser."""


class Trace(Reader):
    """A reader that takes notes while the real parser uses it."""

    may_hurry = False

    def __init__(self, data: bytes, start: int = 0, earlier: bytes | bytearray = b"") -> None:
        """Trace from the block that starts at this bit, after the `earlier` output."""
        super().__init__(data)
        self.at = start
        self.steps: list[Step] = []
        self.out = bytearray(earlier)
        self.fault = ""
        self._symbols_read = 0
        self._built: set[str] = set()  # The names of this block's codes that have had their step.
        try:
            for _block in read_blocks(self, self.out, LIMIT):
                self._built = set()
        except _Enough:
            self._note("enough", self.at)
        except CanonlabError as error:
            self.fault = str(error)
            self._note("fault", self.at)
        else:
            self.at = self.steps[-1].end  # Go back over the final padding, which has no step.
            self._note("done", self.at)

    # The parser calls the next three methods.

    def number(self, size: int, name: str) -> int:
        has_enough = self._symbols_read >= MOST_SYMBOLS or len(self.steps) >= MOST_STEPS
        if name == "BFINAL" and has_enough:
            raise _Enough
        start = self.at
        value = super().number(size, name)
        if size > 0:
            self._note(name, start, value)
        return value

    def symbol(self, table: Table) -> int:
        if table.name == LITERALS and self._symbols_read >= MOST_SYMBOLS:
            raise _Enough
        # The code for distances is built together with that for literals, so it gets no step.
        if table.name != DISTANCES and table.name not in self._built:
            self._built.add(table.name)
            self._note("built", self.at, table=table)
        start = self.at
        symbol = super().symbol(table)
        if table.name == LITERALS:
            self._symbols_read += 1
        self._note(table.name, start, symbol, table)
        return symbol

    def whole_bytes(self, count: int, name: str) -> bytes:
        start = self.at
        stored = super().whole_bytes(count, name)
        self._symbols_read += count
        self._note(name, start, count)
        return stored

    def _note(self, name: str, start: int, value: int = 0, table: Table | None = None) -> None:
        step = Step(
            name, start=start, end=self.at, value=value, written_before=len(self.out), table=table
        )
        self.steps.append(step)

    # The captions and the frame call the rest.

    def bits(self, step: Step) -> Bits:
        """The bits of a number or a codeword, in the order read."""
        first_byte, skipped = divmod(step.start, 8)
        three_bytes = unpack(self.data[first_byte : first_byte + 3])  # They hold any 16 bits.
        return three_bytes[skipped : skipped + step.end - step.start]

    def block(self, index: int) -> list[Step]:
        """The steps of the present block, up to and including this one."""
        first = index
        while first > 0 and self.steps[first].name != "BFINAL":
            first -= 1
        return self.steps[first : index + 1]

    def written_after(self, index: int) -> int:
        """The bytes of output after this step. The last step writes nothing."""
        following = min(index + 1, len(self.steps) - 1)
        return self.steps[following].written_before

    def completes_match(self, index: int) -> bool:
        """Whether this step reads the last part of a match, which is then copied."""
        step = self.steps[index]
        reads_distance = step.name in (DISTANCES, "a distance's extra bits")
        return reads_distance and self.written_after(index) > step.written_before


def trace_block(blob: bytes, number: int) -> Trace:
    """The trace of a file from this block on. What comes after the trace is not checked."""
    if not isinstance(number, int) or number < 1:
        raise CanonlabError(
            f"Blocks count from 1, so there is no block {number!r}. For a text, give text=."
        )
    out = bytearray()
    if gzip.recognises(blob):
        offset = gzip.skip_header(blob)
        blocks = gzip.read_members(blob, out, LIMIT)
    else:
        blob, offset = _unwrap(blob)
        blocks = read_blocks(Reader(blob, offset), out, LIMIT)
    if number == 1:
        return Trace(blob, 8 * offset)

    # A match may copy from earlier blocks, so they are inflated first.
    for count, block in enumerate(blocks, 1):
        if count == number:
            earlier = out[: len(out) - block.size]
            return Trace(blob, block.start, earlier)
    raise CanonlabError(f"There is no block {number}: the last is block {count}.")


def _unwrap(blob: bytes) -> tuple[bytes, int]:
    """The stream in a PNG, zlib or raw DEFLATE file, and the offset of its first block."""
    if png.recognises(blob):
        stream = png.idat(blob)
        return stream, zlib.skip_header(stream)
    if zlib.recognises(blob):
        return blob, zlib.skip_header(blob)
    # Raw DEFLATE has no signature. The only way to know it is to read all of it.
    try:
        parse_exactly(blob, LIMIT)
    except OverLimit:
        raise
    except CanonlabError as error:
        raise CanonlabError(
            f"This is no gzip, zlib or PNG file, and nor is it raw DEFLATE. {error}"
        ) from None
    return blob, 0


# What the steps of a block have found so far


def values(block: list[Step], name: str) -> list[int]:
    return [step.value for step in block if step.name == name]


def small_lengths_listed(block: list[Step]) -> int:
    """How many lengths the header lists for the code for code lengths."""
    return 4 + values(block, "HCLEN")[0]


def literal_lengths_listed(block: list[Step]) -> int:
    """How many lengths the header lists for the code for literals and lengths."""
    return FIRST_LENGTH_SYMBOL + values(block, "HLIT")[0]


def lengths_listed(block: list[Step]) -> int:
    """How many lengths the header lists for the literals' and the distances' codes together."""
    return literal_lengths_listed(block) + 1 + values(block, "HDIST")[0]


def small_lengths(block: list[Step]) -> dict[int, int]:
    """The lengths of the code for code lengths, as far as they have been read."""
    return dict(zip(ORDER, values(block, "a 3-bit length")))


def lengths(block: list[Step]) -> list[int]:
    """The lengths of the other two codes, as far as they have been read."""
    found: list[int] = []
    for before, step in pairwise(block):
        if step.name == CODE_LENGTHS and step.value < REPEAT_LAST:
            found.append(step.value)
        elif step.name == "a run's extra bits":
            shortest_run, _ = RUNS[before.value]
            length = found[-1] if before.value == REPEAT_LAST else 0
            found += [length] * (shortest_run + step.value)
    return found


def table_in_use(block: list[Step]) -> Table | None:
    """The table from which a symbol was last read, or that was last built."""
    for step in reversed(block):
        if step.table is not None:
            return step.table
    return None


class Match(NamedTuple):
    length: int
    distance: int


def last_match(block: list[Step]) -> Match:
    """The match that the last step completes."""
    first = max(i for i, step in enumerate(block) if step.name == LITERALS)
    read = {step.name: step.value for step in block[first:]}
    least_length, _ = LENGTH_RANGES[read[LITERALS] - FIRST_LENGTH_SYMBOL]
    least_distance, _ = DISTANCE_RANGES[read[DISTANCES]]
    return Match(
        length=least_length + read.get("a length's extra bits", 0),
        distance=least_distance + read.get("a distance's extra bits", 0),
    )
