"""Charts: matplotlib in the course's palette, shown and saved like any other picture."""

import io
import re
from typing import Any

from canonlab.drawing import theme
from canonlab.drawing.picture import Picture
from canonlab.drawing.theme import Tone, strong

SERIES: list[Tone] = ["blue", "orange", "green", "purple", "muted", "red"]
# Each series also has its own kind of line, for readers who cannot tell the colours apart.
DASHES = ["-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1)), (0, (1, 3))]
PIXELS_PER_INCH = 72  # Matplotlib takes the size of a figure in inches.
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

    width = 840
    height = 400

    def __init__(self, title: str, x: str, y: str, *, measured: bool = False) -> None:
        import matplotlib
        from matplotlib.figure import Figure
        from matplotlib.layout_engine import ConstrainedLayoutEngine

        self.description = f"Chart: {title}"
        self.measured = measured
        with matplotlib.rc_context(STYLE):
            self.figure = Figure(
                (self.width / PIXELS_PER_INCH, self.height / PIXELS_PER_INCH),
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

        file = io.StringIO()
        with matplotlib.rc_context(STYLE):
            if self._series_labels():
                self.ax.legend(loc="upper left", bbox_to_anchor=(1, 1))
            self.figure.savefig(file, format="svg", transparent=True)
        return _in_course_style(file.getvalue())

    def facts(self) -> list[object]:
        ax = self.ax
        facts: list[object] = [self.description, ax.get_xlabel(), ax.get_ylabel()]
        facts += [ax.get_xscale(), ax.get_yscale(), *self._series_labels()]
        if self.measured:
            return facts

        facts += [text.get_text() for text in ax.texts]
        for axis in (ax.xaxis, ax.yaxis):
            # If an axis has names and not numbers, as under bars, matplotlib keeps them here.
            facts.append(list(getattr(axis.units, "_mapping", ())))
        for points in self._plotted_points():
            facts.append([f"{coordinate:.5g}" for coordinate in points.flat])
        return facts

    def _series_labels(self) -> list[str]:
        _handles, labels = self.ax.get_legend_handles_labels()
        return labels

    def _plotted_points(self) -> list[Any]:
        """An array of points for each line, each bar and each set of dots."""
        arrays: list[Any] = [line.get_xydata() for line in self.ax.lines]
        for patch in self.ax.patches:
            corners = patch.get_path().vertices
            arrays.append(patch.get_patch_transform().transform(corners))
        for collection in self.ax.collections:
            arrays.append(collection.get_offsets())
        return arrays


def _in_course_style(file: str) -> str:
    """The elements of an SVG file from matplotlib, with the course's ink and font."""
    start = file.index('<g id="figure_1">')
    end = file.rindex("</svg>")
    svg = file[start:end].replace("#000000", strong("ink"))
    svg = re.sub(r'<g id="[^"]*"', "<g", svg)  # Two charts on one page would have the same ids.
    svg = re.sub(r"font-family: [^;\"]*", f"font-family: {theme.SANS}", svg)
    svg = re.sub(r'style="([^"]*)" ?', lambda found: _repainted(found[1]), svg)
    return f'<g fill="{strong("ink")}">{svg}</g>'


def _repainted(style: str) -> str:
    """Move colours from a style into attributes, where the dark theme can find them.

    >>> _repainted("fill: #0068a8; opacity: 0.5")
    'fill="#0068a8" style="opacity: 0.5" '
    """
    paint = r"(?<![-\w])(fill|stroke): (#\w+);? ?"
    attributes = "".join(f'{kind}="{colour}" ' for kind, colour in re.findall(paint, style))
    rest_of_style = re.sub(paint, "", style)
    return f'{attributes}style="{rest_of_style}" '
