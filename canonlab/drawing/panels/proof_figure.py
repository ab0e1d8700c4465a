"""Parts that the proofs' figures share: the depths behind a tree, and rows of bits."""

from collections.abc import Mapping, Sequence

from canonlab.core.bits import Bits, value
from canonlab.drawing.canvas import Frame
from canonlab.drawing.layout import Layout
from canonlab.drawing.parts import window
from canonlab.drawing.text import with_powers
from canonlab.drawing.theme import Tone
from canonlab.drawing.tree import NONE, draw_guides

LEFT, ROOM, MOST = 76, 256, 16  # Where the bits go, and how many are in view.


def draw_depths(frame: Frame, layout: Layout, bands: Mapping[int, Tone] = NONE) -> None:
    """A guide along every depth of the figure's tree, and a band along some."""
    for depth, tone in bands.items():
        if depth in layout.levels:
            frame.box(6, layout.levels[depth] - 14, 416, 28, tone, outline=False)
    draw_guides(frame, layout, 8, 420)


def draw_bits(
    frame: Frame, x: float, y: float, cell: float, runs: Sequence[tuple[Bits, Tone]], h: float = 24
) -> None:
    """Runs of bits side by side, from x rightwards, each in its tone."""
    for bits, tone in runs:
        for bit in bits:
            frame.cell(x, y, cell - 2, h, bit, tone, min(19, h - 7), mono=True)
            x += cell


def worth(bits: Bits) -> str:
    """The note at the end of a row, unless the value is too long for it."""
    return f"= {value(bits)}" if len(bits) <= 64 else ""


class Rows:
    """Codewords in rows that line up. Of very long ones, the part around `focus` is shown."""

    def __init__(self, frame: Frame, length: int, focus: int, shared: int) -> None:
        self.frame, self.view, self.shared = frame, window(length, focus, MOST), shared
        self.cell = min(30, ROOM / max(1, len(self.view)))

    def x(self, i: int) -> float:
        return LEFT + self.cell * (min(max(i, self.view.start), self.view.stop) - self.view.start)

    def row(
        self, y: float, title: str, bits: Bits, tone: Tone, *, cut: Bits = "", note: str = "",
        ripple: bool = False,
    ) -> None:  # fmt: skip
        """`cut` follows the bits, faded. A ripple brings them in from right to left."""
        self.frame.text(12, y + 12, title, tone, 16, bold=True, room=46 if self.view.start else 62)
        if self.view.start:
            self.frame.text(LEFT - 10, y + 12, "…", "muted", anchor="middle")
        for i in self.view[: max(0, len(bits + cut) - self.view.start)]:
            shade = "purple" if i < self.shared else tone if i < len(bits) else "faint"
            with self.frame.moving(wait=0.35 * (self.view[-1] - i), fade=ripple and shade == tone):
                draw_bits(self.frame, self.x(i), y, self.cell, [((bits + cut)[i], shade)])
        self.frame.text(420, y + 12, note, anchor="end", room=84)

    def brace(self, y: float, first: int, last: int, label: str, way: int = 1) -> None:
        """A name under some of the bits or, if `way` is -1, over them."""
        left, right = self.x(first) + 1, self.x(last) - 3
        if left < right:
            self.frame.line([(left, y - 3 * way), (left, y), (right, y), (right, y - 3 * way)])
            self.frame.text((left + right) / 2, y + 12 * way, with_powers(label), anchor="middle")

    def carries(self, y: float, first: int) -> None:
        """A 1 ripples into each column from the last but one to `first`."""
        last = self.view[-1]
        for i in range(max(first, self.view.start), last):
            with self.frame.moving(dx=self.cell, wait=0.35 * (last - 1 - i), fade=True):
                middle = self.x(i) + self.cell / 2 - 1
                self.frame.text(middle, y, "1", "blue", 14, anchor="middle", bold=True)
        self.frame.text(12, y, "carry", "blue", 14)
