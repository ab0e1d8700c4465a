"""A row of variables, each in a box under its name."""

from collections.abc import Collection, Mapping

from canonlab.drawing.canvas import Canvas, Rect

GAP = 10  # Between two boxes.


def draw_registers(
    canvas: Canvas, area: Rect, registers: Mapping[str, object], changed: Collection[str] = ()
) -> None:
    """The area should be 52 high. A variable that is None shows as not yet set."""
    pitch = (area.width + GAP) / len(registers)
    for place, (name, content) in enumerate(registers.items()):
        box = Rect(area.x + pitch * place, area.y + 19, pitch - GAP, area.height - 19)
        canvas.text(box.centre_x, area.y + 8, name, "muted", 15, anchor="middle", room=pitch - 4)
        label = "·" if content is None else str(content)
        canvas.cell(*box, label, "orange" if name in changed else "ink", 21)
