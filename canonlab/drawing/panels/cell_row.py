"""A row of cells, such as the symbols of one length, which may be too long to show whole."""

from collections.abc import Mapping, Sequence

from canonlab.core.symbols import Symbol, visible
from canonlab.drawing.canvas import Canvas, Rect
from canonlab.drawing.parts import draw_more, window
from canonlab.drawing.theme import Tone


def draw_cell_row(
    canvas: Canvas,
    area: Rect,
    items: Sequence[Symbol],
    *,
    pitch: float,
    focus: int = 0,
    tones: Mapping[int, Tone] | None = None,
    size: float = 17,
    are_symbols: bool = False,
) -> dict[int, Rect]:
    """As many cells as fit, `pitch` apart, around the item at the index `focus`.

    `tones` marks some items, by their indices. An ellipsis just outside the area stands for the
    items that are out of view. The result says where each item in view was drawn.

    If the items are a code's symbols, say so, and each will light up with its leaf.
    """
    tones = tones or {}
    cells_that_fit = int((area.width + 0.01) // pitch)  # The 0.01 allows for rounding.
    view = window(len(items), focus, cells_that_fit)
    cells = {}
    for place, i in enumerate(view):
        cells[i] = Rect(area.x + pitch * place, area.y, pitch - 2, area.height)
        canvas.cell(*cells[i], visible(items[i]), tones.get(i, "ink"), size)
        if are_symbols:
            canvas.mention(cells[i], items[i])
    end = area.x + pitch * len(view)
    draw_more(canvas, view, len(items), area.x - 8, end + 6, area.centre_y)
    return cells
