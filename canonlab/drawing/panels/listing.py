"""The lines of an algorithm, with those that have just run marked."""

from collections.abc import Collection, Sequence

from canonlab.drawing.canvas import Canvas, Rect
from canonlab.drawing.text import width
from canonlab.drawing.theme import Tone

LINE = 22  # The height of a line. The area needs this for each line, and 8 more.


def draw_listing(
    canvas: Canvas,
    area: Rect,
    lines: Sequence[str],
    current: Collection[int],
    tone: Tone = "orange",
) -> None:
    """`current` holds the places, in `lines`, of the lines to mark."""
    room = area.width - 24
    # All the lines have one size, or their indentation would not line up.
    size = min(16, room / max(width(line, 1, mono=True) for line in lines))
    canvas.box(*area, "muted", outline=False)
    for place, line in enumerate(lines):
        top = area.y + 4 + LINE * place
        if place in current:
            canvas.box(area.x, top, area.width, LINE, tone, outline=False)
            arrow = [(area.x + 5, top + 6), (area.x + 13, top + 11), (area.x + 5, top + 16)]
            canvas.line(arrow, tone, filled=True)
        canvas.text(area.x + 20, top + LINE / 2, line, size=size, mono=True)
