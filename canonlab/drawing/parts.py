"""Parts that many frames share: a tape of bits, pseudocode, registers and tables."""

from collections.abc import Collection, Mapping, Sequence

from canonlab.drawing.canvas import Canvas
from canonlab.drawing.text import Text
from canonlab.drawing.theme import Tone

BIT = 24  # The width of a cell on the tape.
TAPE = 38  # Cells in view.


def heading(canvas: Canvas, x: float, y: float, text: str) -> None:
    canvas.text(x, y, text, "muted", 14, bold=True)


def window(size: int, focus: int, room: int) -> range:
    """At most `room` of `size` indices, with the focus as near the middle as it can be."""
    first = max(0, min(focus - room // 2, size - room))
    return range(first, min(size, first + room))


def draw_more(
    canvas: Canvas, view: range, total: int, left: float, right: float, y: float, size: float = 13
) -> None:
    """An ellipsis at either end of a row, if some of its `total` items are out of view there."""
    for hidden, x in ((view.start > 0, left), (view.stop < total, right)):
        if hidden:
            canvas.text(x, y, "…", "muted", size, anchor="middle")


def draw_tape(
    canvas: Canvas, y: float, bits: str, start: int, cursor: int,
    words: Sequence[tuple[int, int, str]] = (), tone: Tone = "orange", *, advanced: bool = False,
) -> None:  # fmt: skip
    """A full-width window on the bits, 76 high, with bits[start:cursor] highlighted.

    Each of `words` is the (start, end, label) of bits already read. `advanced` says that the
    cursor has just moved on by one.
    """
    view = window(len(bits), cursor, TAPE)

    def x(position: int) -> float:
        return 24 + BIT * (position - view.start)

    scrolled = advanced and view != window(len(bits), cursor - 1, TAPE)
    with canvas.moving(dx=BIT * scrolled):
        for i in view:
            shade = "muted" if i < start else tone if i < cursor else "ink"
            canvas.cell(x(i), y + 18, BIT - 2, 28, bits[i], shade, 19, mono=True)
            if i % 5 == 0 and i not in (cursor - 1, cursor):
                canvas.text(x(i) + 11, y + 8, str(i), "muted", 13, anchor="middle")
        for first, last, label in words:
            if first < view.stop and last > view.start:
                a, b = x(max(first, view.start)) + 2, x(min(last, view.stop)) - 4
                canvas.line([(a, y + 49), (a, y + 54), (b, y + 54), (b, y + 49)], "blue")
                canvas.text((a + b) / 2, y + 66, label, "blue", anchor="middle", room=b - a + 4)
    with canvas.moving(dx=-BIT * (advanced and not scrolled)):
        tip = x(cursor) - 1
        canvas.line([(tip - 6, y + 5), (tip + 6, y + 5), (tip, y + 16)], tone, filled=True)
    draw_more(canvas, view, len(bits), 12, 947, y + 30, 17)


def draw_pseudocode(
    canvas: Canvas, x: float, y: float, w: float, lines: Sequence[str], current: Collection[int],
    tone: Tone = "orange",
) -> None:  # fmt: skip
    """Lines 22 apart, from y down, with the current ones marked."""
    canvas.box(x, y, w, 22 * len(lines) + 8, "muted", outline=False)
    for i, line in enumerate(lines):
        if i in current:
            canvas.box(x, y + 4 + 22 * i, w, 22, tone, outline=False)
            top = y + 10 + 22 * i
            canvas.line([(x + 5, top), (x + 13, top + 5), (x + 5, top + 10)], tone, filled=True)
        canvas.text(x + 20, y + 15 + 22 * i, line, size=16, mono=True, room=w - 24)


def draw_registers(
    canvas: Canvas, x: float, y: float, w: float, registers: Mapping[str, object],
    changed: Collection[str] = (),
) -> None:  # fmt: skip
    """A row of variables, 52 high, each with its name above. None shows as not yet set."""
    each = (w + 10) / len(registers)
    for i, (name, content) in enumerate(registers.items()):
        left = x + each * i
        canvas.text(left + each / 2 - 5, y + 8, name, "muted", 15, anchor="middle", room=each - 4)
        label = "·" if content is None else str(content)
        canvas.cell(left, y + 19, each - 10, 33, label, "orange" if name in changed else "ink", 21)


def draw_table(
    canvas: Canvas, x: float, y: float, columns: Sequence[tuple[str, float]],
    rows: Sequence[Sequence[Text]], current: Mapping[int, Tone] | None = None, room: int = 12,
) -> None:  # fmt: skip
    """A table under (title, width) headings, with rows 26 apart and the `current` ones marked.

    Of more than `room` rows, those around the first current one are shown.
    """
    current = current or {}
    total = sum(w for _, w in columns)
    view = window(len(rows), min(current, default=0), room)
    canvas.line([(x, y + 24), (x + total, y + 24)], "faint")
    for place, i in enumerate(view, 1):
        if i in current:
            canvas.box(x, y + 26 * place, total, 25, current[i])
    for column, (title, w) in enumerate(columns):
        canvas.text(x + 8, y + 12, title, "muted", 14, bold=True, room=w - 10)
        for place, i in enumerate(view, 1):
            canvas.text(x + 8, y + 13 + 26 * place, rows[i][column], room=w - 10)
        x += w
    if len(view) < len(rows):
        note = f"rows {view.start + 1} to {view.stop} of {len(rows)}"
        canvas.text(x - total + 8, y + 26 * len(view) + 37, note, "muted", 14)
