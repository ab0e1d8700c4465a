"""The start of a DEFLATE stream in slow motion: a record of each thing that `inflate` reads."""

from itertools import pairwise
from typing import NamedTuple

from canonlab.core.bits import Bits
from canonlab.core.code import Code
from canonlab.core.errors import CanonlabError
from canonlab.formats import gzip, png, zlib
from canonlab.formats.binary import OverLimit
from canonlab.formats.deflate import LIMIT, parse_exactly, read_blocks
from canonlab.formats.deflate_bits import Reader, Table, unpack
from canonlab.formats.deflate_header import CODE_LENGTHS, DISTANCES, LITERALS, ORDER, RUNS

SYMBOLS = 80  # Literals and matches, after which the trace stops.
STEPS = 500  # No block is begun after this many.


class Step(NamedTuple):
    """A number or a codeword, under the name by which the parser asked for it.

    A step that reads nothing is named "built" (a code is ready), "enough", "done" or "fault".
    """

    name: str
    start: int
    end: int
    value: int
    written: int  # Bytes of output before this step.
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
        self.out, self.symbols, self.fault = bytearray(earlier), 0, ""
        self._built: set[str] = set()
        ending = "done"
        try:
            for _ in read_blocks(self, self.out, LIMIT):
                self._built = set()
        except _Enough:
            ending = "enough"
        except CanonlabError as error:
            ending, self.fault = "fault", str(error)
        if ending == "done":
            self.at = self.steps[-1].end  # Not past the padding, which is no step.
        self._note(ending, self.at)

    def number(self, size: int, name: str) -> int:
        if name == "BFINAL" and (self.symbols >= SYMBOLS or len(self.steps) >= STEPS):
            raise _Enough
        start, value = self.at, super().number(size, name)
        if size:
            self._note(name, start, value)
        return value

    def symbol(self, table: Table) -> int:
        if table.name == LITERALS and self.symbols >= SYMBOLS:
            raise _Enough
        if table.name not in {*self._built, DISTANCES}:
            self._built.add(table.name)
            self._note("built", self.at, table=table)
        start, symbol = self.at, super().symbol(table)
        self.symbols += table.name == LITERALS
        self._note(table.name, start, symbol, table)
        return symbol

    def whole_bytes(self, count: int, name: str) -> bytes:
        start, stored = self.at, super().whole_bytes(count, name)
        self.symbols += count
        self._note(name, start, count)
        return stored

    def _note(self, name: str, start: int, value: int = 0, table: Table | None = None) -> None:
        self.steps.append(Step(name, start, self.at, value, len(self.out), table))

    def bits(self, step: Step) -> Bits:
        """The bits of a number or a codeword, in the order read."""
        first = step.start // 8
        return unpack(self.data[first : first + 3])[step.start % 8 : step.end - 8 * first]

    def block(self, index: int) -> list[Step]:
        """The steps of the present block, up to and including this one."""
        starts = (i for i in range(index, -1, -1) if self.steps[i].name == "BFINAL")
        return self.steps[next(starts, 0) : index + 1]

    def written(self, index: int) -> int:
        """Bytes of output after this step."""
        return self.steps[min(index + 1, len(self.steps) - 1)].written


def trace_block(blob: bytes, number: int) -> Trace:
    """The trace of a file from this block on. What comes after the trace is not checked."""
    if not isinstance(number, int) or number < 1:
        raise CanonlabError(
            f"Blocks count from 1, so there is no block {number!r}. For a text, give text=."
        )
    out = bytearray()
    if gzip.recognises(blob):
        offset, blocks = gzip.skip_header(blob), gzip.read_members(blob, out, LIMIT)
    else:
        if wrapped := png.recognises(blob):
            blob = png.idat(blob)
        offset = zlib.skip_header(blob) if wrapped or zlib.recognises(blob) else _raw(blob)
        blocks = read_blocks(Reader(blob, offset), out, LIMIT)
    if number == 1:
        return Trace(blob, 8 * offset)
    for count, block in enumerate(blocks, 1):
        if count == number:
            return Trace(blob, block.start, out[: len(out) - block.size])
    raise CanonlabError(f"There is no block {number}: the last is block {count}.")


def _raw(blob: bytes) -> int:
    """The offset of a raw DEFLATE stream, if that is what the file is."""
    try:
        parse_exactly(blob, LIMIT)
    except OverLimit:
        raise
    except CanonlabError as error:
        raise CanonlabError(
            f"This is no gzip, zlib or PNG file, and nor is it raw DEFLATE. {error}"
        ) from None
    return 0


def values(block: list[Step], name: str) -> list[int]:
    return [step.value for step in block if step.name == name]


def small_lengths(block: list[Step]) -> dict[int, int]:
    """The lengths of the code for code lengths, as far as they have been read."""
    return dict(zip(ORDER, values(block, "a 3-bit length")))


def lengths(block: list[Step]) -> list[int]:
    """The lengths of the other two codes, as far as they have been read."""
    found: list[int] = []
    for before, step in pairwise(block):
        if step.name == CODE_LENGTHS and step.value < 16:
            found.append(step.value)
        elif step.name == "a run's extra bits":
            found += [found[-1] if before.value == 16 else 0] * (RUNS[before.value][0] + step.value)
    return found


def code_in_use(block: list[Step]) -> tuple[str, Code] | None:
    """The code from which a symbol was last read, or that was last built, and its name."""
    tables = [step.table for step in block if step.table is not None]
    return (tables[-1].name, tables[-1].code) if tables else None
