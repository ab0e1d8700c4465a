"""A surface to draw on, and the fixed-size frame that a player shows.

Coordinates are pixels from the top left. Text is placed by the middle of its line.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, Literal, NamedTuple

from canonlab.core.symbols import Symbol
from canonlab.drawing import engine, theme
from canonlab.drawing.picture import Picture, markup
from canonlab.drawing.text import BOLD, RAISED, Span, Text, shortened, spans, width, wrapped
from canonlab.drawing.theme import Tone, soft, strong
from canonlab.drawing.touch import Mention, Target

Point = tuple[float, float]
SMALLEST = 13  # No type is smaller than this.
# One node or edge in Graphviz's SVG. The pattern captures its id and the elements that draw it.
GROUP = r'<g id="([^"]*)" class="(?:node|edge)">\s*<title>.*?</title>(.*?)</g>'


class Rect(NamedTuple):
    """A place in a picture. A frame names a rectangle for each of its panels.

    >>> area = Rect(x=10, y=20, width=100, height=50)
    >>> area.right, area.bottom
    (110, 70)
    """

    x: float
    y: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.x + self.width

    @property
    def bottom(self) -> float:
        return self.y + self.height

    @property
    def centre_x(self) -> float:
        return self.x + self.width / 2

    @property
    def centre_y(self) -> float:
        return self.y + self.height / 2


class Canvas(Picture):
    """A picture that is drawn one shape at a time. Later shapes lie on top of earlier ones.

    Each drawing method does two things. It adds an SVG element to the picture, and it adds a fact
    to the list `shown`. The facts are words and tones, never positions, so a test that compares
    them still passes when something has only moved.

    >>> canvas = Canvas(100, 50, "One circle")
    >>> canvas.circle(50, 25, 10, "blue")
    >>> canvas.shown
    ['One circle', ('circle', 'blue')]
    """

    def __init__(self, width: float, height: float, description: str) -> None:
        self.width = width
        self.height = height
        self.description = description
        self.shown: list[object] = [description]
        # A part is a piece of SVG or, for a tree, a function that makes its SVG when it is wanted.
        self._parts: list[str | Callable[[], str]] = []
        self._graphs: list[Callable[[Any], None]] = []
        self._motion = ""  # That of the `moving` block in which we are drawing, if any.
        self.targets: list[Target] = []
        self.mentions: list[Mention] = []

    def text(
        self,
        x: float,
        y: float,
        text: Text,
        tone: Tone = "ink",
        size: float = 17,
        *,
        anchor: Literal["start", "middle", "end"] = "start",
        bold: bool = False,
        mono: bool = False,
        room: float | None = None,
    ) -> None:
        """One line. To fit its `room` it shrinks, as far as SMALLEST, and then is cut."""
        self.shown.append((tone, [tuple(span) for span in spans(text)]))
        self._write(x, y, text, tone, size, anchor=anchor, bold=bold, mono=mono, room=room)

    def paragraph(
        self,
        x: float,
        y: float,
        text: str,
        room: float,
        tone: Tone = "ink",
        size: float = 17,
        lines: int = 3,
    ) -> None:
        """Text wrapped to at most this many lines, the first at y. A long text is made smaller."""
        self.shown.append((tone, text))
        rows = wrapped(text, room, size)
        while len(rows) > lines and size > SMALLEST + 1:
            size -= 1
            rows = wrapped(text, room, size)
        if len(rows) > lines:  # The last line takes all the rest, and will be cut.
            rest = " ".join(rows[lines - 1 :])
            rows = [*rows[: lines - 1], rest]
        for number, row in enumerate(rows):
            self._write(x, y + 1.3 * size * number, row, tone, size, room=room)

    def box(
        self,
        x: float,
        y: float,
        w: float,
        h: float,
        tone: Tone = "muted",
        *,
        outline: bool = True,
        solid: bool = False,
        dashed: bool = False,
    ) -> None:
        """A rectangle, w wide and h high, in the tone's soft colour (its strong one if solid)."""
        self.shown.append(("box", tone, solid, dashed))
        corner_radius = min(4, w / 4)
        colour = strong(tone) if solid else soft(tone)
        stroke = _stroke(tone, 1.2, dashed) if outline else ""
        self._parts.append(
            f'<rect x="{x:.1f}" y="{y:.1f}" width="{w:.1f}" height="{h:.1f}" '
            f'rx="{corner_radius:.1f}" fill="{colour}" {stroke}/>'
        )

    def cell(
        self,
        x: float,
        y: float,
        w: float,
        h: float,
        label: str,
        tone: Tone = "ink",
        size: float = 17,
        *,
        mono: bool = False,
    ) -> None:
        """A box with a label in it. A coloured one is bold too, for readers who miss the colour."""
        box_tone: Tone = "faint" if tone == "ink" else tone
        self.box(x, y, w, h, box_tone, outline=tone != "muted")

        label_tone: Tone = "muted" if tone == "faint" else tone  # Faint text could not be read.
        is_coloured = tone not in ("ink", "muted", "faint")
        self.text(
            x + w / 2,
            y + h / 2,
            label,
            label_tone,
            size,
            anchor="middle",
            bold=is_coloured,
            mono=mono,
            room=w - 2,
        )

    def line(
        self,
        points: Sequence[Point],
        tone: Tone = "muted",
        thickness: float = 1.5,
        *,
        dashed: bool = False,
        filled: bool = False,
    ) -> None:
        """Straight segments through the points or, if filled, a polygon."""
        self.shown.append(("line", tone, dashed, filled))
        corners = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
        shape = f'polygon fill="{strong(tone)}"' if filled else 'polyline fill="none"'
        self._parts.append(f'<{shape} points="{corners}" {_stroke(tone, thickness, dashed)}/>')

    def circle(self, x: float, y: float, radius: float, tone: Tone = "ink") -> None:
        self.shown.append(("circle", tone))
        self._parts.append(
            f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius:g}" fill="{soft(tone)}" '
            f"{_stroke(tone, 1.5, dashed=False)}/>"
        )

    def graph(self, fill: Callable[[Any], None], motions: dict[str, str]) -> None:
        """Have Graphviz draw the nodes and edges that `fill` adds to an empty graph.

        `motions` gives the motion of each node or edge that moves, by its id.
        """

        def drawn() -> str:
            svg = engine.render(_dot_source([fill]))
            groups = []
            for part_id, elements in re.findall(GROUP, svg, re.DOTALL):
                groups.append(f"<g {motions.get(part_id, '')}>{elements}</g>")
            return "".join(groups)

        self._graphs.append(fill)
        self._parts.append(drawn)

    @contextmanager
    def moving(
        self, dx: float = 0, dy: float = 0, wait: float = 0, fade: bool = False
    ) -> Iterator[None]:
        """What is drawn in this block slides into place from (dx, dy) away, or fades in."""
        if not (dx or dy or fade):
            yield
            return
        outer_motion = self._motion
        self._motion = motion(dx, dy, wait, fade)
        self._parts.append(f"<g {self._motion}>")
        yield
        self._parts.append("</g>")
        self._motion = outer_motion

    def offer(
        self, area: Rect, field: str, value: Any, label: str, *, radius: float = 5, sign: str = ""
    ) -> None:
        """A click on the area enters the value into the player's field of this name.

        If the player has no such field, the area is not shown as something to click.
        """
        self.targets.append(Target(area, field, value, label, radius, sign, self._motion))

    def mention(self, area: Rect, symbol: Symbol) -> None:
        """The area stands for this symbol. Pointing at it lights up the symbol's other areas."""
        self.mentions.append(Mention(area, symbol))

    def body(self) -> str:
        return "".join(part if isinstance(part, str) else part() for part in self._parts)

    def facts(self) -> list[object]:
        return self.shown

    @property
    def dot(self) -> str:
        if not self._graphs:
            return super().dot  # This raises the error that says there is no tree.
        return _dot_source(self._graphs)

    def _write(
        self,
        x: float,
        y: float,
        text: Text,
        tone: Tone,
        size: float,
        *,
        anchor: str = "start",
        bold: bool = False,
        mono: bool = False,
        room: float | None = None,
    ) -> None:
        """Add the SVG element for one line of text."""
        runs = [span for span in spans(text) if span.text]
        if not runs:
            return
        if room is not None:
            if bold and not mono:  # Bold letters are wider, so fewer of them fit.
                room /= BOLD
            size = _size_to_fit(runs, room, size, mono)
            runs = _cut(runs, room, size, mono)

        style = ""
        if anchor != "start":
            style += f' text-anchor="{anchor}"'
        if bold:
            style += ' font-weight="bold"'
        if mono:
            style += f' font-family="{theme.MONO}"'
        baseline = y + 0.35 * size  # SVG places text by the line that its letters stand on.
        self._parts.append(
            f'<text x="{x:.1f}" y="{baseline:.1f}" font-size="{size:.1f}" '
            f'fill="{strong(tone)}" xml:space="preserve"{style}>{_runs_as_svg(runs, size)}</text>'
        )


class Frame(Canvas):
    """One step of a player: 960 by 500, with its caption at the foot. Draw above y = 436."""

    def __init__(self, caption: str, tone: Tone = "muted") -> None:
        super().__init__(960, 500, caption)
        self.box(0, 442, 960, 58, tone, outline=False)
        room, size = 928, 19
        fits_on_one_line = len(wrapped(caption, room, size)) == 1
        first_line_y = 471 if fits_on_one_line else 459
        self.paragraph(16, first_line_y, caption, room, size=size, lines=2)


def motion(dx: float = 0, dy: float = 0, wait: float = 0, fade: bool = False) -> str:
    """The attributes of a group that arrives from (dx, dy) away, after `wait` seconds.

    The animation itself is in theme.STYLE, which reads these values.

    >>> motion(dx=24)
    'class="moving" style="--dx:24px;--dy:0px;--wait:0s;--from:1"'
    """
    opacity = 0 if fade else 1  # At the start of the motion.
    return f'class="moving" style="--dx:{dx:g}px;--dy:{dy:g}px;--wait:{wait:g}s;--from:{opacity}"'


def _stroke(tone: Tone, thickness: float, dashed: bool) -> str:
    """The SVG attributes of a line or an outline."""
    attributes = f'stroke="{strong(tone)}" stroke-width="{thickness:g}"'
    if dashed:
        attributes += ' stroke-dasharray="4 4"'
    return attributes


def _size_to_fit(runs: list[Span], room: float, size: float, mono: bool) -> float:
    """The given size, or a smaller one at which the text fits. It never shrinks below SMALLEST."""
    size_that_fills_the_room = room / width(runs, 1, mono)
    return min(size, max(size_that_fills_the_room, SMALLEST))


def _cut(runs: list[Span], room: float, size: float, mono: bool) -> list[Span]:
    """The runs that fit in the room. The first one that does not fit ends in an ellipsis."""
    kept = []
    for span in runs:
        span_width = width([span], size, mono)
        if span_width > room + 0.01:
            kept.append(span._replace(text=shortened(span.text, room, size, mono)))
            break
        kept.append(span)
        room -= span_width
    return kept


def _runs_as_svg(runs: list[Span], size: float) -> str:
    """What goes inside a text element. A run with a style of its own becomes a tspan.

    >>> _runs_as_svg([Span("2"), Span("k", raised=True)], size=10)
    '2<tspan dy="-3.6" font-size="7.2">k</tspan>'
    """
    svg = ""
    previous_offset = 0.0
    for span in runs:
        offset = -0.36 * size if span.raised else 0.0  # From the line. Up is negative.
        style = ""
        if offset != previous_offset:  # In SVG, dy is measured from the run before.
            style += f' dy="{offset - previous_offset:.1f}"'
        if span.raised:
            style += f' font-size="{RAISED * size:.1f}"'
        if span.tone:
            style += f' fill="{strong(span.tone)}"'
        if span.bold:
            style += ' font-weight="bold"'

        if style:
            svg += f"<tspan{style}>{markup(span.text)}</tspan>"
        else:
            svg += markup(span.text)
        previous_offset = offset
    return svg


def _dot_source(fills: list[Callable[[Any], None]]) -> str:
    """The Graphviz source of one graph, to which each function has added its nodes and edges."""
    import graphviz

    # The nop engine draws nodes where they are pinned; notranslate keeps our coordinates.
    graph = graphviz.Graph(
        graph_attr={"layout": "nop", "notranslate": "true", "outputorder": "edgesfirst"},
        node_attr={"fontname": "Helvetica", "fixedsize": "shape", "margin": "0"},
    )
    for fill in fills:
        fill(graph)
    return str(graph.source)
