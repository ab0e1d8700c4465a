"""A table with a row for each length, in which row k lies level with depth k of a tree."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from canonlab.drawing.canvas import Canvas, Rect
from canonlab.drawing.text import width
from canonlab.drawing.theme import Tone

CELL = 26  # The height of a boxed entry.
GAP = 8  # Between two columns.


@dataclass(frozen=True, kw_only=True)
class Column:
    title: str
    width: float
    # Extra room at its left, such as for the ellipsis before a row of cells.
    indent: float = 0
    # What to write at each length. A length that is left out stays blank.
    entries: Mapping[int, object] = field(default_factory=dict)
    # The entries to mark.
    tones: Mapping[int, Tone] = field(default_factory=dict)
    # Boxes are for a table that the algorithm stores. Plain text is for its working.
    boxed: bool = False
    # Plain text is centred, like a number, unless it is long and reads better from the left.
    centred: bool = True
    # The length whose entry has just been worked out from the row below, and rises from there.
    rising: int | None = None


def draw_level_table(
    canvas: Canvas,
    area: Rect,
    levels: Mapping[int, float],
    columns: Sequence[Column],
    *,
    tree: Rect | None = None,
    current: int | None = None,
    tone: Tone = "orange",
    length_title: str = "len",
) -> dict[str, dict[int, Rect]]:
    """Draw a column of lengths and then these columns, with their titles at the top of the area.

    `levels` gives the y of each row: for a tree, that is `layout.below_root`. Dotted lines lead
    from the rows across the area of the `tree`. The `current` row has its length marked.

    The result gives the place of every entry, by its column's title and its length. So a frame
    can leave a column blank and draw something of its own there.
    """
    if tree:
        for y in levels.values():
            canvas.line([(area.right, y), (tree.right, y)], "faint", 1, dashed=True)

    lengths = Column(
        title=length_title,
        width=max(28, width(length_title, 14)),
        entries={length: length for length in levels},
        tones={length: tone if length == current else "muted" for length in levels},
    )
    places = {}
    left = area.x
    for column in [lengths, *columns]:
        left += column.indent
        cells = {k: Rect(left, y - CELL / 2, column.width, CELL) for k, y in levels.items()}
        title = Rect(left, area.y, column.width, 16)
        _draw_words(canvas, title, column, column.title, "muted", 14, bold=True)
        for length, cell in cells.items():
            _draw_entry(canvas, cell, column, length, is_current=length == current)
        places[column.title] = cells
        left += column.width + GAP
    return places


def _draw_entry(canvas: Canvas, cell: Rect, column: Column, length: int, is_current: bool) -> None:
    text = str(column.entries.get(length, ""))
    tone = column.tones.get(length, "ink")
    rises = length == column.rising
    with canvas.moving(dy=30 if rises else 0, fade=rises):
        if column.boxed:
            canvas.cell(*cell, text, tone)
        else:
            _draw_words(canvas, cell, column, text, tone, 17, bold=is_current)


def _draw_words(
    canvas: Canvas, cell: Rect, column: Column, text: str, tone: Tone, size: float, bold: bool
) -> None:
    room = cell.width + GAP - 2  # Long words may use most of the gap.
    if column.centred:
        canvas.text(
            cell.centre_x, cell.centre_y, text, tone, size, anchor="middle", bold=bold, room=room
        )
    else:
        canvas.text(cell.x, cell.centre_y, text, tone, size, bold=bold, room=room)
