"""What the DEFLATE player says about each step."""

from canonlab.core.symbols import visible
from canonlab.formats.deflate import KINDS
from canonlab.formats.deflate_header import (
    CODE_LENGTHS,
    DISTANCES,
    END_OF_BLOCK,
    LITERALS,
    ORDER,
    RUNS,
)
from canonlab.formats.deflate_symbols import DISTANCE_RANGES, LENGTH_RANGES
from canonlab.steppers.deflate_block import steps as deflate_steps
from canonlab.steppers.deflate_block.steps import Step, Trace, values


def byte_label(byte: int) -> str:
    """A character if it is a plain one, or else two hexadecimal digits."""
    return visible(chr(byte)) if 32 <= byte < 127 or byte == 10 else f"{byte:02x}"


def symbol_label(code: str, symbol: int) -> str:
    if code != LITERALS or symbol > END_OF_BLOCK:
        return str(symbol)
    return "end" if symbol == END_OF_BLOCK else byte_label(symbol)


def tape_label(step: Step) -> str:
    """What to write under the bits of a step."""
    if step.table is not None:
        return symbol_label(step.name, step.value)
    if "extra" in step.name:
        return f"+{step.value}"
    return {"the padding": "·", "the stored bytes": "bytes"}.get(step.name, str(step.value))


def _byte(byte: int) -> str:
    return f"“{visible(chr(byte))}”" if 32 <= byte < 127 else f"the byte {byte:02x}"


def _entry(place: int, literals: int) -> str:
    """Whose length comes at this place in the header's list."""
    if place >= literals:
        return f"distance symbol {place - literals}"
    if place >= END_OF_BLOCK:
        return "the end of the block" if place == END_OF_BLOCK else f"length symbol {place}"
    return f"symbol {place}, {_byte(place)}," if 32 <= place < 127 else f"symbol {place}"


def _range(kind: str, ranges: list[tuple[int, int]], index: int) -> str:
    if index >= len(ranges):
        return "which has no meaning"
    least, extra = ranges[index]
    return f"a {kind} of {least}" + f" to {least + 2**extra - 1}" * bool(extra)


def match(block: list[Step]) -> tuple[int, int]:
    """The length and distance of the match that the last step completes."""
    begun = max(i for i, step in enumerate(block) if step.name == LITERALS)
    read = {step.name: step.value for step in block[begun:]}
    return (
        LENGTH_RANGES[read[LITERALS] - 257][0] + read.get("a length's extra bits", 0),
        DISTANCE_RANGES[read[DISTANCES]][0] + read.get("a distance's extra bits", 0),
    )


def caption(trace: Trace, index: int) -> str:
    block = trace.block(index)
    step = block[-1]
    if step.end == step.start:
        return _pause(trace, block)
    if step.table is None:
        said = _number(block)
    else:
        said = f"The codeword {trace.bits(step)} {_codeword(block)}"
    if "distance" in step.name and trace.written(index) > step.written:
        length, distance = match(block)
        said += f" Copy {length} bytes from {distance} back"
        said += ", running on into the copy itself." if length > distance else "."
    return said


def _pause(trace: Trace, block: list[Step]) -> str:
    name, table = block[-1].name, block[-1].table
    if name == "the stored bytes":
        return "The block holds no bytes. A writer sends one like it to finish a byte."
    if table is None:
        return {
            "done": "That block was marked as the last, so the DEFLATE stream is complete.",
            "enough": "The player stops here. The rest of the stream is read in just the same way.",
        }.get(name, trace.fault)
    if table.name == CODE_LENGTHS:
        return (
            "Those lengths fix a shortest-first code, the code for code lengths. "
            "The rest of the header is written in it."
        )
    if values(block, "BTYPE") == [1]:
        return "The standard lists the lengths of the fixed codes, so the symbols begin at once."
    return (
        f"The header ends, after {block[-1].start - block[0].start} bits. "
        "Increment and shift turns its lengths into codewords, and the symbols begin."
    )


def _codeword(block: list[Step]) -> str:
    name, symbol = block[-1].name, block[-1].value
    if name == DISTANCES:
        return f"is distance symbol {symbol}: {_range('distance', DISTANCE_RANGES, symbol)}."
    if name == LITERALS:
        if symbol > END_OF_BLOCK:
            span = _range("length", LENGTH_RANGES, symbol - 257)
            return f"is symbol {symbol}, which starts a match: {span}."
        if symbol == END_OF_BLOCK:
            return "is symbol 256, the end of the block."
        return f"is a literal, so {_byte(symbol)} goes to the output."
    if symbol >= 16:
        least, extra = RUNS[symbol]
        what = "copies of the last length" if symbol == 16 else "zeros"
        return f"is {symbol}: a run of {least} or more {what}. The next {extra} bits say how many."
    whose = _entry(len(deflate_steps.lengths(block)) - 1, 257 + values(block, "HLIT")[0])
    return f"is {symbol}, so {whose} has " + (f"length {symbol}." if symbol else "no codeword.")


def _number(block: list[Step]) -> str:
    name, n = block[-1].name, block[-1].value
    match name:
        case "BFINAL":
            news = "this is the last block" if n else "another block will follow this one"
            return (
                f"A block starts, and bytes are read from their lowest bit. BFINAL is {n}: {news}."
            )
        case "BTYPE":
            kind = f"the block is {KINDS[n]}" if n < 3 else "no block has that type"
            return f"A number comes lowest bit first. BTYPE is {n}, so {kind}."
        case "HLIT":
            return f"HLIT is {n}: the header will list 257 + {n} = {257 + n} literal code lengths."
        case "HDIST":
            return (
                f"HDIST is {n}: after those it will list 1 + {n} = {1 + n} distance code lengths."
            )
        case "HCLEN":
            return f"HCLEN is {n}: first come 4 + {n} = {4 + n} lengths for the header's own code."
        case "a 3-bit length":
            symbol = ORDER[len(values(block, name)) - 1]
            has = f"a codeword of length {n}" if n else "no codeword"
            return f"These three bits make {n}: in the header's own code, {symbol} has {has}."
        case "a run's extra bits":
            least = RUNS[block[-2].value][0]
            what = "repeat the last length" if block[-2].value == 16 else "have no codeword"
            return (
                f"The extra bits make {n}, so the next {least} + {n} = {least + n} symbols {what}."
            )
        case "a length's extra bits":
            least = LENGTH_RANGES[block[-2].value - 257][0]
            return f"The extra bits make {n}, so the length is {least} + {n} = {least + n}."
        case "a distance's extra bits":
            least = DISTANCE_RANGES[block[-2].value][0]
            return f"The extra bits make {n}, so the distance is {least} + {n} = {least + n}."
    return {
        "the padding": "A stored block has no codes. It skips to the start of the next byte.",
        "LEN": f"LEN is {n}, the number of bytes that the block holds.",
        "NLEN": "NLEN should be LEN with every bit flipped, as a check.",
        "the stored bytes": f"The stored bytes, {n} of them, go to the output as they are.",
    }[name]
