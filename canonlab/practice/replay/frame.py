"""One frame of the learner's own code: its lines, its variables and, for a decoder, the tape."""

from collections.abc import Mapping
from textwrap import wrap
from typing import TypeAlias

from canonlab.drawing.canvas import Frame, Rect
from canonlab.drawing.panels.listing import LINE, draw_listing
from canonlab.drawing.panels.tape import draw_tape
from canonlab.drawing.parts import window
from canonlab.drawing.theme import Tone
from canonlab.practice.replay.recording import Step
from canonlab.practice.replay.values import Variable, without_middle
from canonlab.practice.source import Line

# For each line, in order, its number as the learner sees it and its text.
Listing: TypeAlias = Mapping[Line, tuple[int, str]]

TAPE = Rect(84, 6, 852, 76)
CODE = Rect(12, 8, 572, 426)
VARIABLES = Rect(596, 8, 352, 426)
BELOW_TAPE = 54  # With a tape, the other two panels start so much lower.
CODE_COLUMNS = 61  # Characters in a row, after the line's number.
VALUE_COLUMNS = 37
ROW = 21


def draw_step(listing: Listing, step: Step, tape: str | None, caption: str, tone: Tone) -> Frame:
    frame = Frame(caption, "red" if tone == "red" else "muted")
    top = 0 if tape is None else BELOW_TAPE
    if tape is not None:
        _draw_bits(frame, tape, step, tone)
    _draw_code(frame, _lowered(CODE, top), listing, step, tone)
    _draw_variables(frame, _lowered(VARIABLES, top), step, tone)
    return frame


def _lowered(area: Rect, by: float) -> Rect:
    return Rect(area.x, area.y + by, area.width, area.height - by)


def _draw_bits(frame: Frame, bits: str, step: Step, tone: Tone) -> None:
    frame.text(CODE.x + 4, TAPE.y + 32, "Input", "muted", 14, bold=True)
    if not bits:
        frame.text(TAPE.x, TAPE.y + 32, "There are no bits in this input.", "muted")
    elif step.read is None:  # No bit is marked, and the cursor is out of view.
        draw_tape(frame, TAPE, bits, 0, -1, focus=0, clickable=False)
    else:
        draw_tape(frame, TAPE, bits, step.read.start, step.read.stop, tone=tone, clickable=False)


def _draw_code(frame: Frame, area: Rect, listing: Listing, step: Step, tone: Tone) -> None:
    rows: list[str] = []
    current = []
    previous = next(iter(listing))
    for line, (number, text) in listing.items():
        if line.filename != previous.filename:
            rows += ["", "    (In another cell:)"]
        elif line.python_number > previous.python_number + 1:
            rows.append("")
        previous = line
        for place, piece in enumerate(_broken(text.expandtabs(4))):
            if line.filename == step.line.filename and line.python_number in step.lines:
                current.append(len(rows))
            label = str(number) if place == 0 else ""
            rows.append(f"{label:>3} {piece}")
    view = window(len(rows), current[0] if current else 0, int((area.height - 8) // LINE))
    # Every frame is padded to its widest row, so that the size of the type never changes.
    widest = max(len(row) for row in rows)
    in_view = [rows[place].ljust(widest + 1) for place in view]
    draw_listing(frame, area, in_view, [place - view.start for place in current], tone)


def _broken(text: str) -> list[str]:
    """A long line as several rows. The later ones are indented further."""
    indentation = min(len(text) - len(text.lstrip()), CODE_COLUMNS // 2)
    return wrap(text, CODE_COLUMNS, subsequent_indent=" " * (indentation + 4)) or [""]


def _draw_variables(frame: Frame, area: Rect, step: Step, tone: Tone) -> None:
    title = f"Variables of {step.function}"
    if step.depth > 1:
        title += f", {step.depth} calls deep"
    frame.text(area.x, area.y + 10, title, "muted", 14, bold=True, room=area.width)
    room = int((area.height - 26) // ROW)
    rows = _rows_that_fit(step, room)
    changed = [place for place, (name, _, _) in enumerate(rows) if name in step.changed]
    view = window(len(rows), changed[0] if changed else 0, room)
    for place in view:
        name, text, is_binary = rows[place]
        y = area.y + 26 + ROW * (place - view.start)
        is_changed = name in step.changed
        if is_changed:
            frame.box(area.x, y, area.width, ROW, tone, outline=False)
        ink: Tone = "muted" if is_binary else tone if is_changed else "ink"
        frame.text(
            area.x + 6, y + ROW / 2, text, ink, 15, bold=is_changed, mono=True, room=area.width - 8
        )


def _rows_that_fit(step: Step, room: int) -> list[tuple[str, str, bool]]:
    """Each row's variable, its text, and whether it shows bits. Long values are cut to fit."""
    for most_rows in (4, 3, 2, 1):
        rows = []
        for name, variable in step.variables.items():
            rows += [(name, *row) for row in _rows_of(name, variable, most_rows)]
        if len(rows) <= room:
            break
    return rows


def _rows_of(name: str, variable: Variable, most_rows: int) -> list[tuple[str, bool]]:
    text = f"{name} = {variable.text}"
    binary = f"(binary {variable.binary})" if variable.binary not in ("", "0", "1") else ""
    if binary and len(f"{text}  {binary}") <= VALUE_COLUMNS:
        return [(f"{text}  {binary}", False)]
    rows = [(row, False) for row in _cut_into_rows(text, most_rows)]
    if binary and most_rows > 1:
        rows += [(row, True) for row in _cut_into_rows("  " + binary, most_rows)]
    return rows


def _cut_into_rows(text: str, most_rows: int) -> list[str]:
    """If the text is too long, its middle is left out."""
    width = VALUE_COLUMNS - 2  # Later rows are indented by two.
    text = without_middle(text, 2 + width * most_rows)
    later_rows = [text[start : start + width] for start in range(VALUE_COLUMNS, len(text), width)]
    return [text[:VALUE_COLUMNS], *("  " + row for row in later_rows)]
