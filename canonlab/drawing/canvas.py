"""A surface to draw on, and the fixed-size frame that a player shows.

Coordinates are pixels from the top left. Text is placed by the middle of its line.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, Literal, NamedTuple

from canonlab.drawing import engine, theme
from canonlab.drawing.picture import Picture, markup
from canonlab.drawing.text import RAISED, Span, Text, shortened, spans, width, wrapped
from canonlab.drawing.theme import Tone, soft, strong

Point = tuple[float, float]
SMALLEST = 13  # No type is smaller than this.


class Rect(NamedTuple):
    """A place in a picture. A frame names a rectangle for each of its panels."""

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


def motion(dx: float = 0, dy: float = 0, wait: float = 0, fade: bool = False) -> str:
    """The attributes of a group that arrives from (dx, dy) away, after `wait` seconds."""
    return f'class="moving" style="--dx:{dx:g}px;--dy:{dy:g}px;--wait:{wait:g}s;--from:{1 - fade}"'


class Canvas(Picture):
    def __init__(self, width: float, height: float, description: str) -> None:
        self.width, self.height, self.description = width, height, description
        self.shown: list[object] = [description]  # The facts: words and tones, never positions.
        self._parts: list[str | Callable[[], str]] = []
        self._graphs: list[Callable[[Any], None]] = []

    def body(self) -> str:
        return "".join(part if isinstance(part, str) else part() for part in self._parts)

    def facts(self) -> list[object]:
        return self.shown

    @contextmanager
    def moving(
        self, dx: float = 0, dy: float = 0, wait: float = 0, fade: bool = False
    ) -> Iterator[None]:
        """What is drawn in this block slides into place from (dx, dy) away, or fades in."""
        self._parts.append(f"<g {motion(dx, dy, wait, fade)}>" if dx or dy or fade else "<g>")
        yield
        self._parts.append("</g>")

    def text(
        self, x: float, y: float, text: Text, tone: Tone = "ink", size: float = 17, *,
        anchor: Literal["start", "middle", "end"] = "start", bold: bool = False,
        mono: bool = False, room: float | None = None,
    ) -> None:  # fmt: skip
        """One line. To fit its `room` it shrinks, as far as SMALLEST, and then is cut."""
        self.shown.append((tone, [tuple(span) for span in spans(text)]))
        self._write(x, y, text, tone, size, anchor, bold, mono, room)

    def paragraph(
        self, x: float, y: float, text: str, room: float, tone: Tone = "ink", size: float = 17,
        lines: int = 3,
    ) -> None:  # fmt: skip
        """Text wrapped to at most this many lines, the first at y."""
        self.shown.append((tone, text))
        while len(rows := wrapped(text, room, size)) > lines and size > SMALLEST + 1:
            size -= 1
        for i, row in enumerate([*rows[: lines - 1], " ".join(rows[lines - 1 :])]):
            self._write(x, y + 1.3 * size * i, row, tone, size, "start", False, False, room)

    def _write(
        self, x: float, y: float, text: Text, tone: Tone, size: float, anchor: str, bold: bool,
        mono: bool, room: float | None,
    ) -> None:  # fmt: skip
        runs = [span for span in spans(text) if span.text]
        if not runs:
            return
        if room is not None:
            room /= 1.08 if bold and not mono else 1
            size = max(min(size, room / width(runs, 1, mono)), min(size, SMALLEST))
            runs = _cut(runs, room, size, mono)
        inner, level = "", 0.0
        for span in runs:
            rise = -0.36 * size * span.raised
            style = f' dy="{rise - level:.1f}"' * (rise != level)
            style += f' font-size="{RAISED * size:.1f}"' * span.raised
            style += f' fill="{strong(span.tone)}"' if span.tone else ""
            style += ' font-weight="bold"' * span.bold
            inner += f"<tspan{style}>{markup(span.text)}</tspan>" if style else markup(span.text)
            level = rise
        style = f' text-anchor="{anchor}"' * (anchor != "start") + ' font-weight="bold"' * bold
        style += f' font-family="{theme.MONO}"' * mono
        self._parts.append(
            f'<text x="{x:.1f}" y="{y + 0.35 * size:.1f}" font-size="{size:.1f}" '
            f'fill="{strong(tone)}" xml:space="preserve"{style}>{inner}</text>'
        )

    def box(
        self, x: float, y: float, w: float, h: float, tone: Tone = "muted", *,
        outline: bool = True, solid: bool = False, dashed: bool = False,
    ) -> None:  # fmt: skip
        """A rectangle in the tone's soft colour or, if solid, its strong one."""
        self.shown.append(("box", tone, solid, dashed))
        self._parts.append(
            f'<rect x="{x:.1f}" y="{y:.1f}" width="{w:.1f}" height="{h:.1f}" '
            f'rx="{min(4, w / 4):.1f}" fill="{strong(tone) if solid else soft(tone)}" '
            f"{_stroke(tone, 1.2, dashed) if outline else ''}/>"
        )

    def cell(
        self, x: float, y: float, w: float, h: float, label: str, tone: Tone = "ink",
        size: float = 17, *, mono: bool = False,
    ) -> None:  # fmt: skip
        """A box with a label in it. A coloured one is bold too, for colour is not enough."""
        plain = tone in ("ink", "muted", "faint")
        self.box(x, y, w, h, "faint" if tone == "ink" else tone, outline=tone != "muted")
        self.text(
            x + w / 2, y + h / 2, label, "muted" if tone == "faint" else tone, size,
            anchor="middle", bold=not plain, mono=mono, room=w - 2,
        )  # fmt: skip

    def line(
        self, points: Sequence[Point], tone: Tone = "muted", thickness: float = 1.5, *,
        dashed: bool = False, filled: bool = False,
    ) -> None:  # fmt: skip
        """Straight segments through the points or, if filled, a polygon."""
        self.shown.append(("line", tone, dashed, filled))
        corners = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
        shape = f'polygon fill="{strong(tone)}"' if filled else 'polyline fill="none"'
        self._parts.append(f'<{shape} points="{corners}" {_stroke(tone, thickness, dashed)}/>')

    def circle(self, x: float, y: float, radius: float, tone: Tone = "ink") -> None:
        self.shown.append(("circle", tone))
        self._parts.append(
            f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius:g}" fill="{soft(tone)}" '
            f"{_stroke(tone, 1.5, False)}/>"
        )

    def graph(self, fill: Callable[[Any], None], motions: dict[str, str]) -> None:
        """Have Graphviz draw what `fill` adds to a graph, and give `motions` to its ids."""

        def drawn() -> str:
            groups = re.findall(GROUP, engine.render(self._source([fill])), re.DOTALL)
            return "".join(f"<g {motions.get(name, '')}>{body}</g>" for name, body in groups)

        self._graphs.append(fill)
        self._parts.append(drawn)

    @property
    def dot(self) -> str:
        return self._source(self._graphs) if self._graphs else super().dot

    @staticmethod
    def _source(fills: list[Callable[[Any], None]]) -> str:
        import graphviz

        # The nop engine draws nodes where they are pinned; notranslate keeps our coordinates.
        graph = graphviz.Graph(
            graph_attr={"layout": "nop", "notranslate": "true", "outputorder": "edgesfirst"},
            node_attr={"fontname": "Helvetica", "fixedsize": "shape", "margin": "0"},
        )
        for fill in fills:
            fill(graph)
        return str(graph.source)


GROUP = r'<g id="([^"]*)" class="(?:node|edge)">\s*<title>.*?</title>(.*?)</g>'


def _stroke(tone: Tone, thickness: float, dashed: bool) -> str:
    return (
        f'stroke="{strong(tone)}" stroke-width="{thickness:g}"' + ' stroke-dasharray="4 4"' * dashed
    )


def _cut(runs: list[Span], room: float, size: float, mono: bool) -> list[Span]:
    for i, span in enumerate(runs):
        if width([span], size, mono) > room + 0.01:
            return [*runs[:i], span._replace(text=shortened(span.text, room, size, mono))]
        room -= width([span], size, mono)
    return runs


class Frame(Canvas):
    """One step of a player: 960 by 500, with its caption at the foot. Draw above y = 436."""

    def __init__(self, caption: str, tone: Tone = "muted") -> None:
        super().__init__(960, 500, caption)
        self.box(0, 442, 960, 58, tone, outline=False)
        y = 471 if len(wrapped(caption, 928, 19)) == 1 else 459
        self.paragraph(16, y, caption, 928, size=19, lines=2)
