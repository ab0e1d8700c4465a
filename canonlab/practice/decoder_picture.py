"""Draws what the right decoder does with each bit, above the symbols that the learner's gave.

There is a column for each bit. The first row holds the bits, and each register has a row below
that. Then come the right symbols, each under its codeword. The last row holds the learner's
symbols, and the first wrong one is red.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from canonlab.core.bits import Bits
from canonlab.core.errors import CanonlabError
from canonlab.core.symbols import Symbol, visible
from canonlab.drawing import parts
from canonlab.drawing.canvas import Canvas
from canonlab.drawing.theme import Tone

# These are in pixels.
LEFT = 130  # Where the first column starts. The rows' labels are to the left of it.
TOP = 54  # The middle of the first row.
COLUMN = 40
ROW = 28
GAP = 8  # The extra space above the rows of symbols.

IN_VIEW = 18  # Bits.

Registers = Mapping[str, Callable[[Bits], object]]


@dataclass(frozen=True)
class _Piece:
    """One codeword of the message, or the bits that are left over at its end."""

    start: int
    end: int
    right: str  # What the right decoder makes of these bits.


@dataclass(frozen=True)
class _Grid:
    """Where the rows and columns are."""

    view: range  # The positions of the bits that are shown.
    y: dict[str, int]  # The middle of each row, by its label.

    def x(self, position: int) -> float:
        """The middle of the column for the bit at this position."""
        return LEFT + COLUMN * (position - self.view.start + 0.5)


def draw_readings(
    bits: Bits, leaves: Mapping[Bits, Symbol], yours: Sequence[Any] | None, registers: Registers
) -> Canvas:
    """The right decoder's work on these bits, and the learner's symbols below it.

    `yours` is None if the learner's decoder raised an error. Each of the registers has a row, and
    is a function of the bits that have been read since the last symbol.
    """
    if not bits:
        raise CanonlabError("There are no bits to trace.")
    pieces = _cut_into_pieces(bits, leaves)
    given = None
    wrong = None
    if yours is not None:
        given = [visible(symbol) for symbol in yours]
        wrong = _first_wrong(pieces, given)

    focus = 0 if wrong is None else pieces[wrong].end
    view = parts.window(len(bits), focus, IN_VIEW)
    grid = _Grid(view, _rows(registers, with_yours=given is not None))
    title = "The right decoder, bit by bit" if registers else "The bits, cut into codewords"
    canvas = _labelled_canvas(grid, title)
    parts.draw_more(canvas, view, len(bits), LEFT - 10, canvas.width - 18, grid.y["bit"], 17)

    for i, piece in enumerate(pieces):
        positions = [position for position in range(piece.start, piece.end) if position in view]
        if not positions:
            continue
        tone: Tone = "red" if i == wrong else "ink"
        for position in positions:
            read_so_far = bits[piece.start : position + 1]
            _draw_column(canvas, grid, position, read_so_far, registers, tone)
        left = grid.x(positions[0]) - 16
        right = grid.x(positions[-1]) + 16
        _draw_right_symbol(canvas, left, right, grid.y["right"], piece.right)
        if given is not None:
            symbol = given[i] if i < len(given) else "–"
            _draw_your_symbol(canvas, left, right, grid.y["yours"], symbol, tone)
    return canvas


def _cut_into_pieces(bits: Bits, leaves: Mapping[Bits, Symbol]) -> list[_Piece]:
    pieces = []
    start = 0
    for end in range(1, len(bits) + 1):
        word = bits[start:end]
        if word in leaves:
            pieces.append(_Piece(start, end, visible(leaves[word])))
            start = end
    if start < len(bits):
        pieces.append(_Piece(start, len(bits), "error"))
    return pieces


def _first_wrong(pieces: list[_Piece], given: list[str]) -> int | None:
    """The index of the first piece for which the learner's symbol is wrong or missing."""
    for i, piece in enumerate(pieces):
        if i >= len(given) or given[i] != piece.right:
            return i
    return None


def _rows(registers: Registers, with_yours: bool) -> dict[str, int]:
    """The middle of each row, by its label, from the top down."""
    y = {label: TOP + ROW * row for row, label in enumerate(["bit", *registers])}
    y["right"] = max(y.values()) + ROW + GAP
    if with_yours:
        y["yours"] = y["right"] + ROW
    return y


def _labelled_canvas(grid: _Grid, title: str) -> Canvas:
    """A canvas that fits the grid, with the title and the label of each row."""
    width = max(300, LEFT + COLUMN * len(grid.view) + 30)
    height = max(grid.y.values()) + 22
    canvas = Canvas(width, height, title)
    canvas.text(14, 20, title, size=18, bold=True)
    for label, y in grid.y.items():
        canvas.text(LEFT - 22, y, label, "muted", 15, anchor="end")
    return canvas


def _draw_column(
    canvas: Canvas, grid: _Grid, position: int, read_so_far: Bits, registers: Registers, tone: Tone
) -> None:
    """The bit that has just been read, and below it what each register then holds."""
    x = grid.x(position)
    canvas.cell(x - 18, grid.y["bit"] - 13, 36, 26, read_so_far[-1], tone, mono=True)
    for label, register in registers.items():
        content = str(register(read_so_far))
        canvas.text(x, grid.y[label], content, size=15, anchor="middle", room=COLUMN - 2)


def _draw_right_symbol(canvas: Canvas, left: float, right: float, y: float, symbol: str) -> None:
    """A bracket under the columns of one codeword, and its symbol under the bracket."""
    base = y - 13
    tips = base - 5
    canvas.line([(left, tips), (left, base), (right, base), (right, tips)], "blue")
    canvas.text((left + right) / 2, y, symbol, "blue", anchor="middle")


def _draw_your_symbol(
    canvas: Canvas, left: float, right: float, y: float, symbol: str, tone: Tone
) -> None:
    is_wrong = tone == "red"
    room = right - left + 6
    canvas.text((left + right) / 2, y, symbol, tone, anchor="middle", bold=is_wrong, room=room)
