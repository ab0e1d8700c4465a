"""Charts: matplotlib in the course's palette, shown and saved like any other picture."""

import io
import re
from typing import Any

from canonlab.drawing import theme
from canonlab.drawing.picture import Picture
from canonlab.drawing.theme import Tone, strong

SERIES: list[Tone] = ["blue", "orange", "green", "purple", "muted", "red"]
DASHES = ["-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1)), (0, (1, 3))]  # Colour is not enough.
STYLE: Any = {
    "svg.fonttype": "none",
    "svg.hashsalt": "canonlab",
    "font.size": 15,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "axes.grid": True,
    "grid.color": strong("faint"),
    "legend.frameon": False,
}


class Chart(Picture):
    """A chart with a title and labelled axes. Plot on `ax`, as in matplotlib.

    Labelled series get a legend. `measured` says that the data are timings, which differ from
    run to run, so only the chart's words go into its fingerprint.
    """

    width, height = 840, 400

    def __init__(self, title: str, x: str, y: str, *, measured: bool = False) -> None:
        import matplotlib
        from matplotlib.figure import Figure
        from matplotlib.layout_engine import ConstrainedLayoutEngine

        self.description, self.measured = f"Chart: {title}", measured
        with matplotlib.rc_context(STYLE):
            self.figure = Figure(
                (self.width / 72, self.height / 72),
                layout=ConstrainedLayoutEngine(h_pad=0.14, w_pad=0.14),
            )
            self.ax = self.figure.add_subplot(xlabel=x, ylabel=y)
            self.ax.set_title(title, loc="left", fontweight="bold", fontsize=18)
        self.ax.set_prop_cycle(
            color=[strong(tone) for tone in SERIES], linestyle=DASHES, linewidth=[2.5] * len(SERIES)
        )
        self.ax.tick_params(labelsize=15, grid_color=strong("faint"))

    def body(self) -> str:
        import matplotlib

        out = io.StringIO()
        with matplotlib.rc_context(STYLE):
            if self.ax.get_legend_handles_labels()[0]:
                self.ax.legend(loc="upper left", bbox_to_anchor=(1, 1))
            self.figure.savefig(out, format="svg", transparent=True)
        svg = out.getvalue().replace("#000000", strong("ink"))
        svg = svg[svg.index('<g id="figure_1">') : svg.rindex("</svg>")]
        svg = re.sub(r'<g id="[^"]*"', "<g", svg)
        svg = re.sub(r"font-family: [^;\"]*", f"font-family: {theme.SANS}", svg)
        svg = re.sub(r'style="([^"]*)" ?', _repaint, svg)
        return f'<g fill="{strong("ink")}">{svg}</g>'

    def facts(self) -> list[object]:
        ax = self.ax
        words: list[object] = [self.description, ax.get_xlabel(), ax.get_ylabel()]
        words += [ax.get_xscale(), ax.get_yscale(), *ax.get_legend_handles_labels()[1]]
        if self.measured:
            return words
        data: list[Any] = [line.get_xydata() for line in ax.lines]
        data += [p.get_patch_transform().transform(p.get_path().vertices) for p in ax.patches]
        data += [collection.get_offsets() for collection in ax.collections]
        words += [text.get_text() for text in ax.texts]
        words += [list(getattr(axis.units, "_mapping", ())) for axis in (ax.xaxis, ax.yaxis)]
        return [*words, *([f"{number:.5g}" for number in points.flat] for points in data)]


def _repaint(style: re.Match[str]) -> str:
    """Move colours from a style into attributes, where the dark theme can find them."""
    paint = r"(?<![-\w])(fill|stroke): (#\w+);? ?"
    attributes = "".join(f'{kind}="{colour}" ' for kind, colour in re.findall(paint, style[1]))
    return f'{attributes}style="{re.sub(paint, "", style[1])}" '
