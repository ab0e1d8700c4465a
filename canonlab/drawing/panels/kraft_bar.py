"""The interval from 0 to 1, drawn as a bar on which codewords own pieces."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from canonlab.core.kraft import Piece
from canonlab.drawing.canvas import Canvas
from canonlab.drawing.text import width
from canonlab.drawing.theme import Tone


@dataclass(frozen=True)
class Bar:
    """A scale across a picture. Its methods draw on that scale, at any y and with any height h."""

    canvas: Canvas
    left: float  # The x of the number 0.
    unit: float  # The distance from 0 to 1.
    right: float  # Whatever would pass this x is cut off.

    def x(self, number: Fraction) -> float:
        """Where a number lies."""
        return min(self.right, self.left + self.unit * float(number))

    def outline(self, y: float, h: float) -> None:
        """The whole interval from 0 to 1, empty."""
        self.canvas.box(self.left, y, self.unit, h, "muted", dashed=True)

    def fill(self, piece: Piece, y: float, h: float, tone: Tone, *labels: str) -> None:
        """One piece, with the first of the labels that fits in it."""
        start, end = self.x(piece.start), self.x(piece.end)
        visible_width = max(end - start, 1)
        self.canvas.box(start, y, visible_width, h, tone)
        self.label(piece, y + h / 2, tone, *labels)

    def label(self, piece: Piece, y: float, tone: Tone, *labels: str) -> None:
        """Write the first of the labels that fits across the piece, if any of them does."""
        start, end = self.x(piece.start), self.x(piece.end)
        label = _first_that_fits(labels, end - start)
        if label is not None:
            middle = (start + end) / 2
            self.canvas.text(middle, y, label, tone, 16, anchor="middle", room=end - start - 3)

    def ruler(self, y: float, parts: int = 4) -> None:
        """Ticks that hang from y, with their numbers below."""
        for i in range(parts + 1):
            number = Fraction(i, parts)
            x = self.x(number)
            self.canvas.line([(x, y), (x, y + 6)])
            self.canvas.text(x, y + 17, str(number), "muted", 15, anchor="middle")


def _first_that_fits(labels: Sequence[str], room: float) -> str | None:
    """The labels go from long to short. The last may be squeezed in, in smaller type."""
    for label in labels:
        if width(label, 15) <= room - 8:
            return label
    if labels and width(labels[-1], 13) <= room - 3:
        return labels[-1]
    return None
