"""Where a proof's figure goes, and the small parts that most figures use."""

from collections.abc import Mapping, Sequence

from canonlab.core.bits import Bits
from canonlab.drawing.canvas import Frame, Rect
from canonlab.drawing.layout import Layout
from canonlab.drawing.theme import Tone
from canonlab.drawing.tree import draw_guides

# The left part of a proof's frame. A background may reach a few pixels past its sides.
FIGURE = Rect(12, 36, 408, 400)


def draw_depths(frame: Frame, layout: Layout, bands: Mapping[int, Tone] | None = None) -> None:
    """A guide along every depth of the figure's tree, and a coloured band along some depths.

    A click on the number of a depth enters it into the player's field "depth".
    """
    bands = bands or {}
    for depth, tone in bands.items():
        if depth in layout.levels:
            band = Rect(FIGURE.x - 6, layout.levels[depth] - 14, FIGURE.width + 8, 28)
            frame.box(*band, tone, outline=False)
    draw_guides(frame, layout, FIGURE.x - 4, FIGURE.right)
    for depth, y in layout.below_root.items():
        frame.offer(Rect(FIGURE.x - 8, y - 13, 24, 26), "depth", depth, f"Choose depth {depth}")


def draw_bits(
    frame: Frame,
    x: float,
    y: float,
    runs: Sequence[tuple[Bits, Tone]],
    *,
    pitch: float,
    height: float = 24,
) -> None:
    """Runs of bits side by side, each in its tone. They start at x, and are `pitch` apart."""
    size = min(19, height - 7)
    for bits, tone in runs:
        for bit in bits:
            frame.cell(x, y, pitch - 2, height, bit, tone, size, mono=True)
            x += pitch
