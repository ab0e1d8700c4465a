"""The places in a picture that answer to a click or to the pointer.

They form a layer on top of the picture. Only the player adds that layer, so a still or a saved SVG
never shows a button that does nothing. The player's style sheet gives the layer its look.
"""

from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias

from canonlab.core.symbols import Symbol, visible
from canonlab.drawing.picture import markup

Area: TypeAlias = tuple[float, float, float, float]  # x, y, width and height.


class Target(NamedTuple):
    """A place to click. The click enters the `value` into the player's field of this name."""

    area: Area
    field: str
    value: Any
    label: str  # What the click does, in a few words. A screen reader says them.
    radius: float  # Of the corners.
    sign: str  # A character to write in the area, if the picture has nothing there.
    motion: str  # The SVG attributes that make it move with the thing under it.

    @property
    def key(self) -> str:
        """The name by which the browser knows this target."""
        return f"{self.field} {self.value!a}"


class Mention(NamedTuple):
    """A place that stands for a symbol: its leaf, its codeword or its cell in a table."""

    area: Area
    symbol: Symbol


def touch_layer(targets: Sequence[Target], mentions: Sequence[Mention]) -> str:
    """The SVG of the layer. A symbol that has only one place has nothing else to light up.

    >>> touch_layer([], [Mention((0, 0, 20, 20), "a")])
    ''
    """
    places = Counter(mention.symbol for mention in mentions)
    numbers = {symbol: number for number, symbol in enumerate(places)}
    labelled = set()
    svg = ""
    for area, symbol in mentions:
        if places[symbol] > 1:
            name = markup(visible(symbol)[:40])
            identity = f'data-symbol="{numbers[symbol]}" data-name="{name}"'
            if symbol not in labelled:  # The keyboard and a screen reader visit each symbol once.
                labelled.add(symbol)
                identity += f' role="img" aria-label="The symbol {name}"'
            svg += _rectangle(area, 5, f'class="cl-mention" {identity}')
    return svg + "".join(_button(target) for target in targets)


def _button(target: Target) -> str:
    label = markup(target.label)
    content = f"<title>{label}</title>{_rectangle(target.area, target.radius)}"
    if target.sign:
        x, y, width, height = target.area
        place = f'x="{x + width / 2:.1f}" y="{y + height / 2 + 7:.1f}"'
        content += f'<text {place} font-size="20" text-anchor="middle">{markup(target.sign)}</text>'
    return (
        f'<g {target.motion}><g class="cl-target" role="button" aria-label="{label}" '
        f'data-key="{markup(target.key)}">{content}</g></g>'
    )


def _rectangle(area: Area, radius: float, attributes: str = "") -> str:
    x, y, width, height = area
    return (
        f'<rect {attributes} x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}" '
        f'rx="{radius:g}" fill="none"/>'
    )
