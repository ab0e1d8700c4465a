"""A trace of the right decoder, a column for each bit, over the symbols that a learner's gave."""

from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise
from typing import Any

from canonlab.core.bits import Bits
from canonlab.core.errors import CanonlabError
from canonlab.core.symbols import Symbol, visible
from canonlab.drawing import parts
from canonlab.drawing.canvas import Canvas
from canonlab.drawing.theme import Tone

LEFT, COLUMN, ROW = 130, 40, 28  # Pixels.
IN_VIEW = 18  # Bits.


def draw_readings(
    bits: Bits, leaves: Mapping[Bits, Symbol], yours: Sequence[Any] | None,
    registers: Mapping[str, Callable[[Bits], object]],
) -> Canvas:  # fmt: skip
    """`yours` is None if the learner's decoder raised an error. Each of the registers has a row,
    and is a function of the bits that have been read since the last symbol."""
    if not bits:
        raise CanonlabError("There are no bits to trace.")
    cuts = [0]
    for end in range(1, len(bits) + 1):
        if bits[cuts[-1] : end] in leaves or end == len(bits):
            cuts.append(end)
    pieces = [bits[start:end] for start, end in pairwise(cuts)]
    right = [visible(leaves[piece]) if piece in leaves else "error" for piece in pieces]
    given = [visible(symbol) for symbol in yours or ()]
    differing = (i for i, label in enumerate(right) if given[i : i + 1] != [label])
    wrong = None if yours is None else next(differing, None)
    view = parts.window(len(bits), 0 if wrong is None else cuts[wrong + 1], IN_VIEW)

    labels = ["bit", *registers, "right", *["yours"] * (yours is not None)]
    y = {label: 54 + ROW * row + 8 * (row > len(registers)) for row, label in enumerate(labels)}
    width = max(300, LEFT + COLUMN * len(view) + 30)
    title = "The right decoder, bit by bit" if registers else "The bits, cut into codewords"
    canvas = Canvas(width, y[labels[-1]] + 22, title)
    canvas.text(14, 20, title, size=18, bold=True)
    for label in labels:
        canvas.text(LEFT - 22, y[label], label, "muted", 15, anchor="end")
    parts.draw_more(canvas, view, len(bits), LEFT - 10, width - 18, y["bit"], 17)
    for i, (start, end) in enumerate(pairwise(cuts)):
        tone: Tone = "red" if i == wrong else "ink"
        places = [at for at in range(start, end) if at in view]
        xs = [LEFT + COLUMN * (at - view.start + 0.5) for at in places]
        for at, x in zip(places, xs):
            canvas.cell(x - 18, y["bit"] - 13, 36, 26, bits[at], tone, mono=True)
            for label, register in registers.items():
                shown = str(register(bits[start : at + 1]))
                canvas.text(x, y[label], shown, size=15, anchor="middle", room=COLUMN - 2)
        if xs:
            top, middle = y["right"] - 13, (xs[0] + xs[-1]) / 2
            a, b = xs[0] - 16, xs[-1] + 16
            canvas.line([(a, top - 5), (a, top), (b, top), (b, top - 5)], "blue")
            canvas.text(middle, y["right"], right[i], "blue", anchor="middle")
            if yours is not None:
                mark = given[i] if i < len(given) else "–"
                canvas.text(
                    middle, y["yours"], mark, tone, anchor="middle", bold=i == wrong, room=b - a + 6
                )
    return canvas
