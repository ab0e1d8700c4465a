"""A frame of any proof: its figure on the left, and its lines so far on the right."""

from collections.abc import Callable, Mapping
from typing import Any

from canonlab.drawing.canvas import Frame
from canonlab.drawing.text import Span, width, with_powers
from canonlab.drawing.theme import Tone
from canonlab.player.proofs.formula import Piece, evaluate, typeset, written
from canonlab.player.proofs.lines import FACT, START, Line, Proof

LEFT, RIGHT = 432, 950  # The lines' column. A figure has x < 424 and 36 < y < 436.
ROWS, ROW = 9, 44


def draw_line(
    proof: Proof, index: int, title: str, statement: str,
    draw_figure: Callable[[Frame, Any], None], tones: Mapping[str, Tone],
) -> Frame:  # fmt: skip
    """The proof as far as one line. `tones` colours names in the formulas to match the figure."""
    line, last = proof.lines[index], index == len(proof.lines) - 1
    broken = last and not proof.holds
    tone: Tone = "red" if broken else "green" if last else "orange"
    caption = (line.otherwise or "This step is false on this example.") if broken else line.caption
    frame = Frame(caption, tone if last else "muted")
    heading = [Span(f"{title}.  ", bold=True), *with_powers(statement)]
    frame.text(12, 17, heading, size=17, room=936)
    frame.line([(12, 34), (RIGHT, 34)], "faint", 1)
    draw_figure(frame, line.figure)

    first = max(0, index + 1 - ROWS)
    for i in range(first, index + 1):
        y = 40 + ROW * (i - first)
        new, scrolled = i == index > 0, first > 0  # A new line waits for the others to make room.
        with frame.moving(dy=ROW * (scrolled and not new), wait=0.4 * scrolled * new, fade=new):
            if i == index:
                frame.box(LEFT, y, RIGHT - LEFT, ROW - 1, tone, outline=False)
            if i > first and proof.lines[i].relation == START:
                frame.line([(LEFT, y - 1), (RIGHT, y - 1)], "faint", 1)
            mark = "" if i < index or not last else "✗ false here" if broken else "✓ holds"
            _row(frame, y, proof.lines[i], tones, mark, tone)
    return frame


def _row(
    frame: Frame, y: float, line: Line, tones: Mapping[str, Tone], mark: str, tone: Tone
) -> None:
    symbols = [Span(text, tones.get(text), raised) for text, raised in typeset(line.formula)]
    numbers = _numbers(line)
    if line.relation not in (FACT, START):
        frame.text(LEFT + 14, y + 14, line.relation, anchor="middle")
    room = RIGHT - LEFT - 52
    taken = min(width(numbers, 16), max(room - width(symbols, 15), room / 3))
    frame.text(LEFT + 28, y + 14, symbols, size=18, room=room - taken)
    frame.text(RIGHT - 8, y + 14, numbers, "blue", 16, anchor="end", room=taken)
    frame.text(
        LEFT + 28, y + 33, with_powers(line.reason), "muted", 14, room=room - 7.5 * len(mark)
    )
    frame.text(RIGHT - 8, y + 33, mark, tone, 14, anchor="end", bold=True)


def _numbers(line: Line) -> str:
    """The line in this example's numbers, and what they come to."""
    pieces = typeset(line.formula, line.values)
    if line.relation != FACT and len(pieces) > 1:
        pieces.append(Piece(" = " + written(evaluate(line.formula, line.values))))
    return "".join(piece.text for piece in pieces)
