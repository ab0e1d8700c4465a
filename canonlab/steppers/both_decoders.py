"""The minCW decoder and the row decoder, each reading its own bits for one message."""

from bisect import bisect_left
from collections.abc import Iterable

from canonlab.core.bits import Bits
from canonlab.core.checks import listed
from canonlab.core.code import LEFTER_IS_DEEPER, SHORTEST_FIRST, Code
from canonlab.core.examples import RUNNING_EXAMPLE
from canonlab.core.symbols import Symbol
from canonlab.drawing.canvas import Frame, Rect
from canonlab.drawing.layout import lay_out
from canonlab.drawing.panels.tape import draw_tape
from canonlab.drawing.text import name
from canonlab.drawing.theme import Tone
from canonlab.drawing.tree import draw_tree, path_to
from canonlab.player import fields
from canonlab.player.decoding import recent_words
from canonlab.player.film import Field, Film, Inputs
from canonlab.player.player import Player
from canonlab.steppers import min_cw_decoder as min_cw_steps
from canonlab.steppers import row_decoder as row_steps
from canonlab.steppers.row_decoder import with_message


def draw_pair(deeper: min_cw_steps.Trace, rows: row_steps.Trace, cursor: int) -> Frame:
    """Both decoders, when each has read and tested this many bits."""
    emitted = max(0, bisect_left(rows.starts, cursor) - 1)
    start = rows.starts[emitted]
    length, whole = cursor - start, cursor > 0 and cursor == rows.starts[emitted + 1]
    x, y = deeper.bits[start:cursor], rows.bits[start:cursor]
    if not cursor:
        caption = "One message in two conventions. The lengths agree, so the decoders keep in step."
    elif whole:
        caption = (
            f"{x} has reached minCW, and {y} falls within its row: both decoders emit "
            f"{name(rows.output[emitted])}."
        )
    else:
        caption = f"{x} lies left of its row's codewords, and {y} lies right of them: both read on."
        if not rows.code.counts[length - 1]:
            caption = f"No codeword has length {length}, so neither test can succeed: both read on."
    frame = Frame(caption)

    left: list[str] = []
    right: list[str] = []
    if cursor:
        v = deeper[deeper.first_steps[emitted] + 2 * length].v
        step = rows[rows.first_steps[emitted] + 3 * length - 1]
        least, count = deeper.code.min_cw[length], rows.code.counts[length - 1]
        left = [f"v = {v}", f"minCW[{length}] = {least}", f"{v} {'<≥'[v >= least]} {least}"]
        right = [f"offset = {step.offset}", f"count[{length}] = {count}"]
        right.append(f"{step.offset} {'<≥'[step.offset >= count]} {count}")
    sides: list[tuple[min_cw_steps.Trace | row_steps.Trace, str, str, Tone, list[str]]] = [
        (deeper, "Lefter-is-Deeper bits", "The minCW decoder", "purple", left),
        (rows, "Shortest-first bits", "The row decoder", "green", right),
    ]
    for i, (trace, tape, title, tone, lines) in enumerate(sides):
        words = recent_words(trace, emitted + whole)
        frame.text(24, 12 + 94 * i, tape, tone, 15, bold=True)
        draw_tape(
            frame,
            Rect(24, 20 + 94 * i, 912, 76),
            trace.bits,
            start,
            cursor,
            words,
            tone,
            advanced=cursor > 0,
        )
        frame.text(16 + 480 * i, 212, title, tone, 18, bold=True)
        verdict = f"emit {name(trace.output[emitted])}" if whole else "read on"
        _panel(frame, 16 + 480 * i, trace.code, trace.bits[start:cursor], lines, verdict, tone)
    frame.line([(480, 202), (480, 434)], "faint", 1)
    return frame


def _panel(
    frame: Frame, x: float, code: Code, read: Bits, lines: list[str], verdict: str, tone: Tone
) -> None:
    if lines:
        frame.text(x, 254, lines[0], size=18, room=132)
        frame.text(x, 282, lines[1], size=18, room=132)
        frame.cell(x, 306, 128, 38, lines[2], tone, 22)
        frame.text(x + 64, 368, verdict, tone, 19, anchor="middle", bold=True, room=132)
    layout = lay_out(code.tree, Rect(x + 140, 222, 316, 184), focus=[read])
    draw_tree(frame, layout, nodes={read: tone}, edges=path_to(read, tone))


ORDERS = ("the same in both", "reversed in one")


def step_both_decoders(
    code: Code | str = RUNNING_EXAMPLE, message: Iterable[Symbol] | None = None, *,
    reverse: bool = False,
) -> Player:  # fmt: skip
    """Encode one message in both conventions, and watch the two decoders read it side by side.

    The code, in either convention, gives the lengths and the order within each length. `reverse`
    turns that order round in the other convention. A text will do in place of a code.
    """
    inputs = {**with_message(code), "reverse": bool(reverse)}
    if message is not None:
        inputs["message"] = listed(message, "The message")
    controls = [
        fields.your_text(with_message),
        fields.model(with_message),
        Field("Message", _typed_message, _shown_message),
        fields.switch("Order within a length", "reverse", ORDERS),
    ]
    return Player(_film, inputs, controls)


def _spelt(code: Code) -> bool:
    return all(len(str(symbol)) == 1 for symbol in code.symbols)


def _typed_message(text: str, inputs: Inputs) -> Inputs:
    """Characters or, if the code has longer symbols, words with spaces between them."""
    known = {str(symbol): symbol for symbol in inputs["code"].symbols}
    return {
        "message": [known.get(s, s) for s in (text if _spelt(inputs["code"]) else text.split())]
    }


def _shown_message(inputs: Inputs) -> str:
    return ("" if _spelt(inputs["code"]) else " ").join(map(str, inputs["message"]))


def _film(code: Code, message: Iterable[Symbol], text: str, reverse: bool) -> Film:
    rows = [row[:: -1 if reverse else 1] for row in code.cw2symbol.values()]
    other = SHORTEST_FIRST if code.convention == LEFTER_IS_DEEPER else LEFTER_IS_DEEPER
    codes = {
        code.convention: code,
        other: Code(code.counts, tuple(s for r in rows for s in r), other),
    }
    deeper, shortest = codes[LEFTER_IS_DEEPER], codes[SHORTEST_FIRST]
    left = min_cw_steps.Trace(deeper, deeper.encode(message))
    right = row_steps.Trace(shortest, shortest.encode(message), subtract=True)
    return Film(
        "The two decoders",
        len(right.bits) + 1,
        lambda cursor: draw_pair(left, right, cursor),
        still=right.starts[min(2, len(right.output))],
    )
