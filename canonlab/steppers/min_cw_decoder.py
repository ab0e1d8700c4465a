"""The minCW decoder, beside the tree that it no longer needs."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from canonlab.core import decoders
from canonlab.core.bits import to_bits
from canonlab.core.code import Code
from canonlab.core.examples import RUNNING_EXAMPLE
from canonlab.core.symbols import visible
from canonlab.drawing import parts
from canonlab.drawing.canvas import Frame, Rect
from canonlab.drawing.layout import lay_out
from canonlab.drawing.panels.listing import draw_listing
from canonlab.drawing.panels.registers import draw_registers
from canonlab.drawing.parts import window
from canonlab.drawing.text import name, width
from canonlab.drawing.theme import Tone
from canonlab.drawing.tree import draw_tree, path_to
from canonlab.player import fields
from canonlab.player.arguments import code_and_bits
from canonlab.player.decoding import DecoderTrace, draw_progress
from canonlab.player.film import Film, Question
from canonlab.player.player import Player


class Step(NamedTuple):
    """The decoder's state just after a line has run."""

    line: Literal["reset", "read", "test", "emit", "done", "fault"]
    emitted: int  # Symbols before the one now being read.
    v: int = 0
    length: int = 0


class Trace(DecoderTrace[Step]):
    def __init__(self, code: Code, bits: str) -> None:
        # Each bit is read and tested, between a reset and an emit.
        super().__init__(decoders.min_cw, code, bits, per_bit=2, per_codeword=2)

    def steps_for(self, emitted: int) -> Iterator[Step]:
        if self.starts[emitted] == len(self.bits):
            yield Step("done", emitted)
            return
        v = length = 0
        yield Step("reset", emitted)
        for bit in self.read(emitted, self.code.max_length):
            v, length = 2 * v + int(bit), length + 1
            yield Step("read", emitted, v, length)
            yield Step("test", emitted, v, length)
            if v >= self.code.min_cw[length]:
                break
        yield Step("emit" if emitted < len(self.output) else "fault", emitted, v, length)


PSEUDOCODE = (
    "while bits remain:",
    "  v = 0; len = 0",
    "  repeat:",
    "    v = 2*v + next bit",
    "    len = len + 1",
    "  while v < minCW[len]",
    "  j = v - minCW[len]",
    "  emit CW2Symbol[len][j]",
)
LINES = {"done": [0], "reset": [1], "read": [3, 4], "test": [5], "emit": [6, 7]}
CHANGED = {"reset": ["v", "len"], "read": ["v", "len"], "emit": ["j"]}


def caption(trace: Trace, step: Step) -> str:
    _, emitted, v, length = step
    least, read = trace.code.min_cw.get(length, 0), to_bits(v, length)
    entry = f"minCW[{length}] = {least}"
    match step.line:
        case "reset":
            return "A codeword starts here: no bit of it has been read, so v and len are both 0."
        case "read":
            return f"Read a {v % 2}: now v = 2·{v // 2} + {v % 2} = {v}, the value of {read}."
        case "test" if v < least:
            return f"{v} < {entry}, so {read} is only the start of a codeword: read on."
        case "test":
            return f"{v} ≥ {entry}, so no longer codeword starts with {read}: stop reading."
        case "emit":
            return (
                f"Codewords of one length are consecutive, so {read} is entry j = {v} − {least} = "
                f"{v - least} of row {length}: emit {name(trace.output[emitted])}."
            )
        case "done":
            return "No bits remain and no codeword is half read: the message is complete."
    return trace.fault()


def draw_step(trace: Trace, step: Step) -> Frame:
    fault = step.line == "fault"
    tone: Tone = "red" if fault else "orange"
    frame = Frame(caption(trace, step), "red" if fault else "muted")
    least = trace.code.min_cw.get(step.length, 0)
    stopped = step.length > 0 and step.v >= least
    j = step.v - least if stopped and step.line in ("emit", "fault") else None
    draw_progress(frame, trace, step.line, step.emitted, step.length, tone)
    lines = LINES.get(step.line, [7] if stopped else [3])
    draw_listing(frame, Rect(16, 116, 270, 22 * len(PSEUDOCODE) + 8), PSEUDOCODE, lines, tone)
    registers = {"v": step.v, "len": step.length, "j": j}
    draw_registers(frame, Rect(16, 305, 270, 52), registers, CHANGED.get(step.line, ()))
    if step.length:
        _comparison(frame, step, least)
    _tables_and_tree(frame, trace, step, j, tone)
    return frame


def _comparison(frame: Frame, step: Step, least: int) -> None:
    """v against minCW[len], as numbers and as bits. The sign waits for the test."""
    sign = "?" if step.line == "read" else "<" if step.v < least else "≥"
    frame.box(16, 366, 270, 68, "orange" if step.line == "test" else "faint")
    frame.text(151, 402, sign, size=26, anchor="middle", bold=True)
    for x, title, number in ((78, "v", step.v), (224, f"minCW[{step.length}]", least)):
        frame.text(x, 378, title, "muted", 14, anchor="middle")
        frame.text(x, 399, str(number), size=21, anchor="middle", bold=True, room=112)
        frame.text(
            x, 421, to_bits(number, step.length), size=16, anchor="middle", mono=True, room=112
        )


def _tables_and_tree(frame: Frame, trace: Trace, step: Step, j: int | None, tone: Tone) -> None:
    """Each row of the two tables lies level with the depth of the tree that it replaces."""
    code, read = trace.code, to_bits(step.v, step.length)
    slots = min(max(code.counts), 5)
    cell = min(40, max(24, *(width(visible(s), 15) + 6 for s in code.symbols[:64])))
    left = 416 + max(slots * cell + 18, 96)
    target = trace.output[step.emitted : step.emitted + 1]
    # A tree too deep to show whole follows the bits; any other holds still for the codeword.
    focus = code.codewords[target[0]] if target and code.max_length <= 9 else read
    layout = lay_out(code.tree, Rect(left, 132, 950 - left, 274), focus=[focus])

    for x, title in ((306, "len"), (342, "minCW"), (416, "CW2Symbol")):
        parts.heading(frame, x, 124, title)
    for depth, y in list(layout.levels.items())[1:]:
        here = depth == step.length
        frame.line([(408, y), (950, y)], "faint", 1, dashed=True)
        frame.text(316, y, str(depth), tone if here else "muted", anchor="middle", bold=here)
        shade = tone if here and step.line == "test" else "ink"
        frame.cell(340, y - 13, 54, 26, str(code.min_cw[depth]), shade)
        row = code.cw2symbol.get(depth, ())
        view = parts.window(len(row), j if here and j else 0, slots)
        for place, i in enumerate(view):
            shade = tone if here and i == j else "ink"
            frame.cell(416 + cell * place, y - 13, cell - 2, 26, visible(row[i]), shade, 15)
        parts.draw_more(frame, view, len(row), 408, 422 + cell * slots, y)
    if step.line == "done":
        draw_tree(frame, layout)
    elif step.line == "read":  # Whether the new bit reaches a leaf is for the test to say.
        draw_tree(frame, layout, edges=path_to(read[:-1], tone))
    else:
        draw_tree(frame, layout, nodes={read: tone}, edges=path_to(read, tone))


def step_decoder(
    code: Code | str = RUNNING_EXAMPLE, bits: str | None = None, *, predict: bool = False
) -> Player:
    """Step through the decoding of these bits.

    In place of a code, give a text to have its own code made. Without bits, the message is that
    text, or the code's first few symbols. `predict` asks for each move before showing it.
    """
    controls = [fields.your_text(code_and_bits), fields.text("Bits", "bits")]
    return Player(_film, code_and_bits(code, bits), controls, predict=predict)


def _film(code: Code, bits: str, text: str) -> Film:
    trace = Trace(code, bits)
    return Film(
        "The minCW decoder",
        len(trace),
        lambda i: draw_step(trace, trace[i]),
        still=max(0, trace.first_steps[min(2, len(trace.output))] - 1),
        question=lambda i: _question(trace, i),
    )


def _question(trace: Trace, index: int) -> Question | None:
    line, _, v, length = trace[index]
    if line != "read":
        return None
    j, row = v - trace.code.min_cw[length], trace.code.cw2symbol.get(length, ())
    if j >= len(row):
        return None  # The bits start no codeword, which the next frames explain.
    # Offer neighbours from this row, in runs of five so that a place in the list gives no clue.
    view = window(len(row), max(j, 0) // 5 * 5 + 2, 5)
    offered = [row[i] for i in view] or trace.code.symbols[:2]
    options = ("read another bit", *(f"emit {name(symbol)}" for symbol in offered))
    return Question(
        "Read another bit, or emit which symbol?", options, 0 if j < 0 else j - view.start + 1
    )
