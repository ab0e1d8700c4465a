"""A plain table of words under headings."""

from collections.abc import Mapping, Sequence

from canonlab.core.symbols import Symbol
from canonlab.drawing.canvas import Canvas, Rect
from canonlab.drawing.parts import window
from canonlab.drawing.text import Text
from canonlab.drawing.theme import Tone

ROW = 26  # The height of a row, and of the headings.


def draw_table(
    canvas: Canvas,
    area: Rect,
    columns: Sequence[tuple[str, float]],
    rows: Sequence[Sequence[Text]],
    current: Mapping[int, Tone] | None = None,
    symbols: Sequence[Symbol] = (),
) -> None:
    """Each column is a title and a width. `current` gives a tone to the rows to mark.

    If the rows do not all fit in the area, those around the first current one are shown, and a
    note under the area says so. If each row is about one symbol, `symbols` lists them.
    """
    current = current or {}
    rows_that_fit = int(area.height // ROW) - 1
    view = window(len(rows), min(current, default=0), rows_that_fit)
    canvas.line([(area.x, area.y + 24), (area.right, area.y + 24)], "faint")
    for place, i in enumerate(view, 1):
        row = Rect(area.x, area.y + ROW * place, area.width, ROW - 1)
        if i in current:
            canvas.box(*row, current[i])
        if symbols:
            canvas.mention(row, symbols[i])
    left = area.x
    for column, (title, column_width) in enumerate(columns):
        room = column_width - 10
        canvas.text(left + 8, area.y + 12, title, "muted", 14, bold=True, room=room)
        for place, i in enumerate(view, 1):
            canvas.text(left + 8, area.y + 13 + ROW * place, rows[i][column], room=room)
        left += column_width
    if len(view) < len(rows):
        note = f"rows {view.start + 1} to {view.stop} of {len(rows)}"
        canvas.text(area.x + 8, area.y + ROW * len(view) + 37, note, "muted", 14)
