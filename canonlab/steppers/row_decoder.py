"""The row decoder, with or without its optional subtraction."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from canonlab.core import decoders
from canonlab.core.bits import to_bits
from canonlab.core.code import SHORTEST_FIRST, Code
from canonlab.core.symbols import visible
from canonlab.drawing import parts
from canonlab.drawing.canvas import Frame, Rect
from canonlab.drawing.layout import lay_out
from canonlab.drawing.panels.listing import draw_listing
from canonlab.drawing.panels.registers import draw_registers
from canonlab.drawing.text import name
from canonlab.drawing.theme import Tone
from canonlab.drawing.tree import draw_tree, path_to
from canonlab.player import fields
from canonlab.player.arguments import code_or_text
from canonlab.player.decoding import DecoderTrace, draw_progress
from canonlab.player.film import Film, Inputs
from canonlab.player.player import Player
from canonlab.readers.model import ETAOIN, read_model


class Step(NamedTuple):
    """The decoder's state just after a line has run."""

    line: Literal["reset", "read", "test", "skip", "emit", "done", "fault"]
    emitted: int  # Symbols before the one now being read.
    acc: int = 0
    first: int = 0  # first_code_on_row. With the subtraction it stays at 0.
    first_index: int = 0  # first_index_on_row.
    length: int = 0

    @property
    def offset(self) -> int:
        return self.acc - self.first


class Trace(DecoderTrace[Step]):
    def __init__(self, code: Code, bits: str, subtract: bool) -> None:
        self.subtract = subtract
        # After a reset, each bit takes a read, a test, and a skip or the emit.
        super().__init__(decoders.rows, code, bits, per_bit=3, per_codeword=1)

    def steps_for(self, emitted: int) -> Iterator[Step]:
        if self.starts[emitted] == len(self.bits):
            yield Step("done", emitted)
            return
        acc = first = index = length = 0
        yield Step("reset", emitted)
        for count, bit in zip(self.code.counts, self.read(emitted, self.code.max_length)):
            acc, first, length = 2 * acc + int(bit), 2 * first, length + 1
            yield Step("read", emitted, acc, first, index, length)
            yield Step("test", emitted, acc, first, index, length)
            if acc - first < count:
                yield Step("emit", emitted, acc, first, index, length)
                return
            first, index = first + count, index + count
            if self.subtract:
                acc, first = acc - first, 0
            yield Step("skip", emitted, acc, first, index, length)
        yield Step("fault", emitted, acc, first, index, length)


PLAIN = (
    "while bits remain:",
    "  acc = first = index = len = 0",
    "  loop:",
    "    acc = 2*acc + next bit",
    "    first = 2*first; len += 1",
    "    if acc - first < count[len]:",
    "      leave the loop",
    "    first += count[len]",
    "    index += count[len]",
    "  emit symbols[index + acc - first]",
)
SUBTRACTING = (
    "while bits remain:",
    "  acc = index = len = 0",
    "  loop:",
    "    acc = 2*acc + next bit",
    "    len += 1",
    "    if acc < count[len]:",
    "      leave the loop",
    "    acc -= count[len]",
    "    index += count[len]",
    "  emit symbols[index + acc]",
)
LINES = {
    "done": [0], "reset": [1], "read": [3, 4], "test": [5], "skip": [7, 8], "emit": [9],
    "fault": [3],
}  # fmt: skip
SLOTS, SLOT = 14, 38  # Symbols in view, and the width of each.


def caption(trace: Trace, step: Step) -> str:
    line, emitted, acc, first, index, length = step
    read, count = trace.read(emitted, length), trace.code.counts[length - 1]
    match line:
        case "reset":
            return "A codeword starts here, so every variable goes back to 0, index included."
        case "read":
            text = f"Read a {acc % 2}: acc = 2·{acc // 2} + {acc % 2} = {acc}"
            if trace.subtract:
                return f"{text}, which is how far {read} lies past the start of row {length}."
            return f"{text}, the value of {read}. Doubled, first is {first}, where the row starts."
        case "test" if step.offset < count:
            return (
                f"The offset {step.offset} is less than the count {count}, so {read} is a codeword."
            )
        case "test":
            return (
                f"The offset {step.offset} is not less than the count {count}, so {read} is not "
                f"a codeword of row {length}."
            )
        case "skip" if not count:
            return f"Row {length} is empty, so stepping over it changes nothing."
        case "skip":
            how = (
                f"take it from acc, leaving {acc}"
                if trace.subtract
                else f"first moves on to {first}"
            )
            return f"Step over this row's count of {count}: {how}, and index moves on to {index}."
        case "emit":
            return (
                f"The row's symbols start at index {index} and the offset is {step.offset}, so "
                f"emit symbols[{index + step.offset}], which is {name(trace.output[emitted])}."
            )
        case "done":
            return "No bits remain and no codeword is half read: the message is complete."
    if length == trace.code.max_length:
        return f"The decoder has run off the last row of its table. {trace.fault()}"
    return trace.fault()


def draw_step(trace: Trace, step: Step) -> Frame:
    fault = step.line == "fault"
    tone: Tone = "red" if fault else "orange"
    frame = Frame(caption(trace, step), "red" if fault else "muted")
    draw_progress(frame, trace, step.line, step.emitted, step.length, tone)
    pseudocode = SUBTRACTING if trace.subtract else PLAIN
    draw_listing(
        frame, Rect(16, 112, 362, 22 * len(pseudocode) + 8), pseudocode, LINES[step.line], tone
    )
    _variables(frame, trace, step)
    _rows_and_tree(frame, trace, step, tone)
    _symbols(frame, trace, step)
    return frame


def _variables(frame: Frame, trace: Trace, step: Step) -> None:
    registers = {
        "acc": step.acc,
        "first": step.first,
        "index": step.first_index,
        "len": step.length,
    }
    if trace.subtract:
        del registers["first"]
    count = trace.code.counts[step.length - 1]
    changed = {
        "reset": list(registers),
        "read": ["acc", "first", "len"],
        "skip": ["acc" if trace.subtract else "first", "index"] * bool(count),
    }
    draw_registers(frame, Rect(16, 344, 362, 52), registers, changed.get(step.line, ()))
    if step.line in ("read", "test", "emit"):
        sign = "?" if step.line == "read" else "<" if step.offset < count else "≥"
        offset = "acc" if trace.subtract else f"{step.acc} − {step.first}"
        frame.cell(
            16, 403, 362, 32, f"offset = {offset} = {step.offset}   {sign}   count = {count}",
            "orange" if step.line == "test" else "ink", 19,
        )  # fmt: skip


def _rows_and_tree(frame: Frame, trace: Trace, step: Step, tone: Tone) -> None:
    """Only the counts are stored. The other columns fill in as the decoder reaches each row."""
    code, read = trace.code, trace.read(step.emitted, step.length)
    target = trace.output[step.emitted : step.emitted + 1]
    # A tree too deep to show whole follows the bits; any other holds still for the codeword.
    focus = code.codewords[target[0]] if target and code.max_length <= 7 else read
    layout = lay_out(code.tree, Rect(664, 126, 290, 218), focus=[focus])
    reached = {s.length: s for s in trace.steps_for(step.emitted) if s.line == "read"}
    titles = {404: "len", 448: "count", 512: "first", 578: "index", 630: "offset"}
    if trace.subtract:
        titles = {404: "len", 462: "count", 536: "index", 610: "offset"}
    for x, title in titles.items():
        frame.text(x, 124, title, "muted", 14, anchor="middle", bold=True)
    for depth, y in list(layout.levels.items())[1:]:
        here = depth == step.length
        frame.line([(660, y), (950, y)], "faint", 1, dashed=True)
        if here:
            frame.box(390, y - 14, 266, 28, tone)
        entries: dict[str, object] = {"len": depth, "count": code.counts[depth - 1]}
        if depth <= step.length:
            row = reached[depth]
            entries |= {"index": row.first_index, "offset": row.offset}
            entries["first"] = to_bits(row.first, depth) if depth <= 9 else row.first
        for x, title in titles.items():
            frame.text(
                x, y, str(entries.get(title, "")), "muted" if title == "len" else "ink",
                anchor="middle", bold=here, room=80 if title == "first" else 44,
            )  # fmt: skip
    while read and not code.tree.under(read[:-1]):
        read = read[:-1]  # Bits that start no codeword are shown as far as they leave the tree.
    marks: dict[str, Tone] = {} if step.line == "done" else {read: tone}
    draw_tree(frame, layout, nodes=marks, edges=path_to(read, tone))


def _symbols(frame: Frame, trace: Trace, step: Step) -> None:
    """The one list of symbols, with a pointer at index and the present row in blue."""
    symbols, index = trace.code.symbols, step.first_index
    on_row = step.line in ("read", "test", "emit")
    count = trace.code.counts[step.length - 1]
    found = index + step.offset if step.line == "emit" else None
    view = parts.window(len(symbols), index if found is None else found, SLOTS)
    parts.heading(frame, 392, 376, "symbols")
    for place, i in enumerate(view):
        x = 404 + SLOT * place
        tone: Tone = (
            "orange" if i == found else "blue" if 0 <= i - index < count * on_row else "ink"
        )
        frame.cell(x, 390, SLOT - 2, 28, visible(symbols[i]), tone)
        frame.text(x + 18, 429, str(i), "muted", 13, anchor="middle", room=SLOT - 2)
    if view.start <= index <= view.stop and step.line != "done":
        x = 403 + SLOT * (index - view.start)
        moved = min(count, index - view.start) * (step.line == "skip")
        with frame.moving(dx=-SLOT * moved):
            frame.line([(x, 387), (x, 422)], "blue", 4)
    parts.draw_more(frame, view, len(symbols), 393, 947, 402, 15)


EXAMPLE = read_model(ETAOIN)
FORMS = ("without the subtraction", "with the subtraction")


def step_row_decoder(
    code: Code | str = EXAMPLE, bits: str | None = None, *, subtract: bool = False
) -> Player:
    """Step through the row decoder on these bits, with or without its optional subtraction.

    In place of a shortest-first code, give a text to have its own code made. Without bits, the
    message is that text, or a few of the code's symbols.
    """
    controls = [
        fields.your_text(_sent),
        fields.model(_sent),
        fields.text("Bits", "bits"),
        fields.switch("Form", "subtract", FORMS),
    ]
    chosen = {"subtract": bool(subtract)} | ({} if bits is None else {"bits": bits})
    return Player(_film, {**_sent(code), **chosen}, controls)


def with_message(given: Code | str) -> Inputs:
    """A code and a message for it: the text, or a few symbols from across the code."""
    code, text = code_or_text(given, SHORTEST_FIRST)
    few = [code.symbols[(len(code.symbols) - 1) * i // 4] for i in (3, 0, 4)]
    return {"code": code, "message": tuple(text) or few, "text": text}


def _sent(given: Code | str) -> Inputs:
    inputs = dict(with_message(given))
    inputs["bits"] = inputs["code"].encode(inputs.pop("message"))
    return inputs


def _film(code: Code, bits: str, text: str, subtract: bool) -> Film:
    trace = Trace(code, bits, subtract)
    return Film(
        "The row decoder" + ", with the subtraction" * subtract,
        len(trace),
        lambda i: draw_step(trace, trace[i]),
        still=trace.first_steps[1] - 1 if trace.output else len(trace) - 1,
    )
