"""The interval from 0 to 1, drawn as a bar on which codewords own pieces."""

from dataclasses import dataclass
from fractions import Fraction

from canonlab.core.kraft import Piece
from canonlab.drawing.canvas import Canvas
from canonlab.drawing.text import width
from canonlab.drawing.theme import Tone


@dataclass(frozen=True)
class Bar:
    """0 is at `left`, and 1 is `unit` further on. What passes `right` is cut off."""

    canvas: Canvas
    left: float
    unit: float
    right: float

    def x(self, number: Fraction) -> float:
        return min(self.right, self.left + self.unit * float(number))

    def outline(self, y: float, h: float) -> None:
        self.canvas.box(self.left, y, self.unit, h, "muted", dashed=True)

    def fill(self, piece: Piece, y: float, h: float, tone: Tone, *labels: str) -> None:
        """One piece, with the first of the labels that fits in it."""
        a, b = self.x(piece.start), self.x(piece.end)
        self.canvas.box(a, y, max(b - a, 1), h, tone)
        self.label(piece, y + h / 2, tone, *labels)

    def label(self, piece: Piece, y: float, tone: Tone, *labels: str) -> None:
        a, b = self.x(piece.start), self.x(piece.end)
        roomy = [label for label in labels if width(label, 15) <= b - a - 8]
        tight = [label for label in labels[-1:] if width(label, 13) <= b - a - 3]
        for label in [*roomy, *tight][:1]:
            self.canvas.text((a + b) / 2, y, label, tone, 16, anchor="middle", room=b - a - 3)

    def ruler(self, y: float, parts: int = 4) -> None:
        """Ticks that hang from y, with their numbers below."""
        for tick in (Fraction(i, parts) for i in range(parts + 1)):
            self.canvas.line([(self.x(tick), y), (self.x(tick), y + 6)])
            self.canvas.text(self.x(tick), y + 17, str(tick), "muted", 15, anchor="middle")
