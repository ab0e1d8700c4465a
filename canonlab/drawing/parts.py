"""Small parts that the panels are made of: headings, and a view of a row that is too long."""

from canonlab.drawing.canvas import Canvas


def heading(canvas: Canvas, x: float, y: float, text: str) -> None:
    canvas.text(x, y, text, "muted", 14, bold=True)


def window(size: int, focus: int, room: int) -> range:
    """At most `room` of `size` indices, with the focus as near the middle as it can be.

    >>> window(100, focus=50, room=5)
    range(48, 53)
    >>> window(100, focus=0, room=5)
    range(0, 5)
    """
    first = max(0, min(focus - room // 2, size - room))
    return range(first, min(size, first + room))


def draw_more(
    canvas: Canvas, view: range, total: int, left: float, right: float, y: float, size: float = 13
) -> None:
    """An ellipsis at either end of a row, if some of its `total` items are out of view there."""
    if view.start > 0:
        canvas.text(left, y, "…", "muted", size, anchor="middle")
    if view.stop < total:
        canvas.text(right, y, "…", "muted", size, anchor="middle")
