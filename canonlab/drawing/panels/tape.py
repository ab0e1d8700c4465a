"""A tape of bits, with a cursor, and the symbols under the codewords that have been read."""

from collections.abc import Sequence
from typing import NamedTuple, Self

from canonlab.core.symbols import Symbol, visible
from canonlab.drawing.canvas import Canvas, Rect
from canonlab.drawing.parts import draw_more, window
from canonlab.drawing.theme import Tone

BIT = 24  # The width of one bit's cell.


class Label(NamedTuple):
    """What is written under bits[start:end]."""

    start: int
    end: int
    text: str
    symbols: tuple[Symbol, ...] = ()  # What the bits stand for, if they are a symbol's codeword.

    @classmethod
    def of_symbol(cls, start: int, end: int, symbol: Symbol) -> Self:
        return cls(start, end, visible(symbol), (symbol,))


def bits_in_view(area: Rect, size: int, cursor: int) -> range:
    """The positions that fit in the area, out of `size` bits. The view follows the cursor."""
    return window(size, cursor, int(area.width // BIT))


def bit_x(area: Rect, view: range, position: int) -> float:
    """The left edge of one bit's cell."""
    return area.x + BIT * (position - view.start)


def draw_tape(
    canvas: Canvas,
    area: Rect,
    bits: str,
    start: int,
    cursor: int,
    labels: Sequence[Label] = (),
    tone: Tone = "orange",
    *,
    advanced: bool = False,
    focus: int | None = None,
    clickable: bool = True,
) -> None:
    """The bits, with bits[start:cursor] highlighted. The area should be 76 high.

    `advanced` says that the cursor has just moved on by one bit. The view follows the cursor,
    unless a position is given as its `focus`. If the tape is `clickable`, a click on a bit enters
    its position into the player's field "bit".
    """
    view = bits_in_view(area, len(bits), cursor if focus is None else focus)
    # Near either end the cursor moves along the tape. In between, the tape moves under it.
    tape_moves = advanced and view != bits_in_view(area, len(bits), cursor - 1)
    cursor_moves = advanced and not tape_moves

    with canvas.moving(dx=BIT if tape_moves else 0):
        for position in view:
            shade: Tone = "ink"
            if position < start:
                shade = "muted"
            elif position < cursor:
                shade = tone
            x = bit_x(area, view, position)
            bit = bits[position]
            canvas.cell(x, area.y + 18, BIT - 2, 28, bit, shade, 19, mono=True)
            if clickable and bit in "01":
                target = Rect(x, area.y + 18, BIT - 2, 28)
                canvas.offer(target, "bit", position, f"Flip bit {position}, now {bit}", radius=4)
            under_the_cursor = position in (cursor - 1, cursor)
            if position % 5 == 0 and not under_the_cursor:
                canvas.text(x + 11, area.y + 8, str(position), "muted", 13, anchor="middle")
        for label in labels:
            if label.start < view.stop and label.end > view.start:
                _draw_label(canvas, area, view, label)

    with canvas.moving(dx=-BIT if cursor_moves else 0):
        tip = bit_x(area, view, cursor) - 1
        triangle = [(tip - 6, area.y + 5), (tip + 6, area.y + 5), (tip, area.y + 16)]
        if view.start <= cursor <= view.stop:
            canvas.line(triangle, tone, filled=True)
    draw_more(canvas, view, len(bits), area.x - 12, area.right + 11, area.y + 30, 17)


def _draw_label(canvas: Canvas, area: Rect, view: range, label: Label) -> None:
    """A bracket under those of the label's bits that are in view, and its text under that."""
    left = bit_x(area, view, max(label.start, view.start)) + 2
    right = bit_x(area, view, min(label.end, view.stop)) - 4
    top, foot = area.y + 49, area.y + 54
    canvas.line([(left, top), (left, foot), (right, foot), (right, top)], "blue")
    middle = (left + right) / 2
    canvas.text(middle, area.y + 66, label.text, "blue", anchor="middle", room=right - left + 4)
    for symbol in label.symbols:
        canvas.mention(Rect(left - 3, area.y + 16, right - left + 6, 61), symbol)
