"""The parts of any proof's frame: a heading, a caption, and the lines so far on the right.

The theorem draws its own figure on the left, in the rectangle FIGURE of panels/proof_figure.py.
"""

from collections.abc import Mapping

from canonlab.drawing.canvas import Frame, Rect
from canonlab.drawing.text import Span, width, with_powers
from canonlab.drawing.theme import Tone
from canonlab.player.proofs.formula import evaluate, typeset, written
from canonlab.player.proofs.lines import FACT, RELATIONS, START, Line, Proof

HEADING = Rect(12, 0, 938, 34)
LINES = Rect(432, 40, 518, 396)
ROW = 44  # The height of one line with its reason.
MOST_ROWS = int(LINES.height // ROW)  # After this many, the oldest lines scroll out of view.


def frame_with_caption(proof: Proof, index: int) -> Frame:
    """A frame that has only the caption of this line. The last caption is green or red."""
    line = proof.lines[index]
    if index < len(proof.lines) - 1:
        return Frame(line.caption, "muted")
    if proof.holds:
        return Frame(line.caption, "green")
    return Frame(line.otherwise or "This step is false on this example.", "red")


def draw_heading(frame: Frame, title: str, statement: str) -> None:
    words = [Span(f"{title}.  ", bold=True), *with_powers(statement)]
    frame.text(HEADING.x, HEADING.centre_y, words, size=17, room=HEADING.width - 2)
    frame.line([(HEADING.x, HEADING.bottom), (HEADING.right, HEADING.bottom)], "faint", 1)


def draw_lines(frame: Frame, proof: Proof, current: int, tones: Mapping[str, Tone]) -> None:
    """The lines as far as the current one. `tones` colours names in the formulas."""
    verdict, tone = _verdict(proof, current)
    first = max(0, current + 1 - MOST_ROWS)
    scrolling = first > 0
    for index in range(first, current + 1):
        line = proof.lines[index]
        row = Rect(LINES.x, LINES.y + ROW * (index - first), LINES.width, ROW - 1)
        if index < current:
            motion = frame.moving(dy=ROW if scrolling else 0)
        else:
            # The new line waits for the others to make room. The very first is there at once.
            motion = frame.moving(wait=0.4 if scrolling else 0, fade=index > 0)
        with motion:
            if index == current:
                frame.box(*row, tone, outline=False)
            if line.relation == START and index > first:
                frame.line([(row.x, row.y - 1), (row.right, row.y - 1)], "faint", 1)
            _draw_formula(frame, row, line, tones)
            _draw_reason(frame, row, line.reason, verdict if index == current else "", tone)


def _verdict(proof: Proof, current: int) -> tuple[str, Tone]:
    """The words and the colour that mark the current line. Only the last line has words."""
    if current < len(proof.lines) - 1:
        return "", "orange"
    if proof.holds:
        return "✓ holds", "green"
    return "✗ false here", "red"


def _draw_formula(frame: Frame, row: Rect, line: Line, tones: Mapping[str, Tone]) -> None:
    """The top half of a row: the formula in symbols on the left, and in numbers on the right."""
    y = row.y + 14
    if line.relation in RELATIONS:
        frame.text(row.x + 14, y, line.relation, anchor="middle")
    symbols = [Span(text, tones.get(text), raised) for text, raised in typeset(line.formula)]
    numbers = _in_numbers(line)

    # If space is short, the numbers get what the symbols leave, but at least a third of it.
    room = row.width - 52
    most_for_numbers = max(room - width(symbols, 15), room / 3)
    room_for_numbers = min(width(numbers, 16), most_for_numbers)
    frame.text(row.x + 28, y, symbols, size=18, room=room - room_for_numbers)
    frame.text(row.right - 8, y, numbers, "blue", 16, anchor="end", room=room_for_numbers)


def _draw_reason(frame: Frame, row: Rect, reason: str, verdict: str, tone: Tone) -> None:
    """The bottom half of a row: the reason on the left, and any verdict on the right."""
    y = row.y + 33
    room = row.width - 52 - 7.5 * len(verdict)
    frame.text(row.x + 28, y, with_powers(reason), "muted", 14, room=room)
    frame.text(row.right - 8, y, verdict, tone, 14, anchor="end", bold=True)


def _in_numbers(line: Line) -> str:
    """The formula in this example's numbers and, in a calculation, what they come to."""
    pieces = typeset(line.formula, line.values)
    numbers = "".join(piece.text for piece in pieces)
    if line.relation == FACT or len(pieces) == 1:
        return numbers
    result = evaluate(line.formula, line.values)
    return f"{numbers} = {written(result)}"
