"""Draws a laid-out tree through Graphviz.

A node is named by its path from the root, and an edge is named by the node at its lower end.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from math import hypot
from typing import Any

from canonlab.core.bits import Bits
from canonlab.core.symbols import visible
from canonlab.drawing.canvas import Canvas, Point, Rect, motion
from canonlab.drawing.layout import FONT, Layout
from canonlab.drawing.text import width
from canonlab.drawing.theme import Tone, soft, strong

NONE: Mapping[Any, Any] = {}  # The default for a table that marks nothing.
NOTE_FONT = 14  # The size of the text inside an internal node, and under a tip.
NOTE_HEIGHT = 16  # The distance between two lines under a tip.
PIXELS_PER_INCH = 72  # Graphviz takes the size of a shape in inches.


def draw_tree(
    canvas: Canvas,
    layout: Layout,
    *,
    nodes: Mapping[Bits, Tone] = NONE,
    edges: Mapping[Bits, Tone] = NONE,
    inside: Mapping[Bits, str] = NONE,
    below: Mapping[Bits, Sequence[str]] = NONE,
    tags: Mapping[Bits, str] = NONE,
    came_from: Mapping[Bits, Point] = NONE,
    digits: bool = True,
) -> None:
    """Draw the tree, with these `nodes` and `edges` highlighted.

    `inside` labels internal nodes, `below` adds lines under leaves, and `tags` names nodes.
    A node in `came_from` slides in from that point. `digits` puts 0 and 1 beside the edges.
    """
    # The layout has already chosen every position. Graphviz only draws the shapes, and ends each
    # edge at their outlines. That is slow, so it does not happen here. The canvas keeps the
    # function `fill`, and calls it on an empty Graphviz graph when the picture is displayed.
    tree = layout.tree

    def fill(graph: Any) -> None:
        drawing = _TreeGraph(graph, layout)
        for node in layout.at:
            tone = nodes.get(node, "ink")
            drawing.add_node(node, inside.get(node, ""), tone)

            notes = below.get(node, ()) if node in tree.leaves else _hidden_leaves(layout, node)
            drawing.add_notes(node, notes, nodes.get(node, "muted"))
            if node in tags:
                drawing.add_tag(node, tags[node], tone, len(notes))

            if _has_edge(layout, node):
                edge_tone = edges.get(node, "muted")
                drawing.add_edge(node, edge_tone, thick=node in edges)
                if digits:
                    drawing.add_digit(node, edge_tone)
            elif node != "":  # The picture starts below the real root.
                drawing.add_end_of_path(node)

    canvas.graph(fill, _motions(layout, came_from))

    leaves_shown = [node for node in layout.at if node in tree.leaves]
    for leaf in leaves_shown:
        area = node_area(layout, leaf)
        notes_height = NOTE_HEIGHT * len(below.get(leaf, ()))
        canvas.mention(area._replace(height=area.height + notes_height), tree.leaves[leaf])

    # The canvas also keeps a list of the facts that it shows, for the picture's fingerprint.
    canvas.shown.append([(leaf, visible(tree.leaves[leaf])) for leaf in leaves_shown])
    for marks in (nodes, edges, inside, below, tags):
        canvas.shown.append(sorted(marks.items()))


def node_area(layout: Layout, node: Bits) -> Rect:
    """A rectangle a little larger than the node. Even for a small node, a finger can hit it."""
    x, y = layout.at[node]
    area_width = height = 30.0
    if node in layout.tree.leaves:
        area_width = _leaf_width(layout, node) + 5
    return Rect(x - area_width / 2, y - height / 2, area_width, height)


def offer_leaves(canvas: Canvas, layout: Layout) -> None:
    """A click on a leaf enters its path into the player's field "leaf"."""
    for leaf, label in sorted(layout.labels.items()):
        canvas.offer(node_area(layout, leaf), "leaf", leaf, f"Choose leaf {label} ({leaf})")


def draw_guides(canvas: Canvas, layout: Layout, left: float, right: float) -> None:
    """A dotted line along each depth, with its number at the left."""
    for depth, y in layout.levels.items():
        canvas.text(left + 8, y, str(depth), "muted", 14, anchor="middle")
        canvas.line([(left + 22, y), (right, y)], "faint", 1, dashed=True)


def path_to(node: Bits, tone: Tone, below: Bits = "") -> dict[Bits, Tone]:
    """The edges from `below` down to the node, all in one tone.

    >>> path_to("101", "blue")
    {'1': 'blue', '10': 'blue', '101': 'blue'}
    >>> path_to("101", "blue", below="10")
    {'101': 'blue'}
    """
    return {node[:depth]: tone for depth in range(len(below) + 1, len(node) + 1)}


def paths_to(nodes: Iterable[Bits], tone: Tone) -> dict[Bits, Tone]:
    """The edges from the root down to each of the nodes.

    >>> paths_to(["00", "01"], "red")
    {'0': 'red', '00': 'red', '01': 'red'}
    """
    edges = {}
    for node in nodes:
        edges.update(path_to(node, tone))
    return edges


class _TreeGraph:
    """Adds the parts of one tree to a Graphviz graph.

    Each part has an id, which `_motions` uses too. It is the id of a node or of an edge, followed
    by "b0", "b1", ... for the notes below, by "t" for a tag, or by "d" for a digit.
    """

    def __init__(self, graph: Any, layout: Layout) -> None:
        self.graph = graph
        self.layout = layout
        self.name = _tree_name(layout)

    def add_node(self, node: Bits, label: str, tone: Tone) -> None:
        look = _look(self.layout, node, label, tone)
        shape = {
            "shape": look.shape,
            "style": look.style,
            "width": f"{look.width / PIXELS_PER_INCH:.3f}",
            "height": f"{look.height / PIXELS_PER_INCH:.3f}",
            "color": strong(tone),
            "fillcolor": soft(tone),
            "penwidth": "1.2" if tone == "ink" else "2.6",
        }
        point = self.layout.at[node]
        self._add_shape(_node_id(self.name, node), point, look.label, tone, look.font, shape)

    def add_notes(self, node: Bits, notes: Sequence[str], tone: Tone) -> None:
        """Lines of text under the node."""
        x, y = self.layout.at[node]
        for row, note in enumerate(notes):
            point = (x, y + 23 + NOTE_HEIGHT * row)
            self._add_text(f"{_node_id(self.name, node)}b{row}", point, note, tone, NOTE_FONT)

    def add_tag(self, node: Bits, tag: str, tone: Tone, note_count: int) -> None:
        """A name for the node. It goes under a leaf and its notes, or above any other node."""
        x, y = self.layout.at[node]
        if node in self.layout.tree.leaves:
            point = (x, y + 26 + NOTE_HEIGHT * note_count)
        else:
            point = (x, y - 21)
        self._add_text(_node_id(self.name, node) + "t", point, tag, tone, 19)

    def add_edge(self, node: Bits, tone: Tone, thick: bool) -> None:
        """The edge from the node's parent. It is dashed if it leads to a missing child."""
        self.graph.edge(
            _node_id(self.name, node[:-1]),
            _node_id(self.name, node),
            id=_edge_id(self.name, node),
            color=strong(tone),
            penwidth="3.5" if thick else "1.3",
            style="solid" if self.layout.tree.under(node) else "dashed",
        )

    def add_digit(self, node: Bits, tone: Tone) -> None:
        """The 0 or 1 beside the edge from the node's parent."""
        point = _beside(self.layout.at[node[:-1]], self.layout.at[node])
        self._add_text(_edge_id(self.name, node) + "d", point, node[-1], tone, 13)

    def add_end_of_path(self, node: Bits) -> None:
        """The last two bits of the node's path, to show that there is more of the tree above."""
        x, y = self.layout.at[node]
        point = (x + 24, y - 8)
        self._add_text(_node_id(self.name, node) + "r", point, "…" + node[-2:], "muted", 13)

    def _add_text(self, part_id: str, point: Point, text: str, tone: Tone, font: int) -> None:
        """To Graphviz, a piece of text is a tiny node that has no outline."""
        no_shape = {"shape": "plaintext", "width": "0.01", "height": "0.01"}
        self._add_shape(part_id, point, text, tone, font, no_shape)

    def _add_shape(
        self, part_id: str, point: Point, label: str, tone: Tone, font: int, shape: dict[str, str]
    ) -> None:
        import graphviz

        x, y = point
        self.graph.node(
            part_id,
            # Graphviz reads backslashes, &entities; and <markup> in labels. Here they are text.
            graphviz.escape(label.replace("&", "&amp;")),
            id=part_id,
            pos=f"{x:.1f},{-y:.1f}",  # In Graphviz, y grows upwards.
            fontcolor=strong(tone),
            fontsize=str(font),
            **shape,
        )


def _tree_name(layout: Layout) -> str:
    """A name made from the tree's position, so that two trees in one picture share no ids."""
    top = min(layout.levels.values())
    return f"t{layout.left:.0f}y{top:.0f}".replace("-", "m")


def _node_id(tree_name: str, node: Bits) -> str:
    return f"{tree_name}n{node}"


def _edge_id(tree_name: str, node: Bits) -> str:
    return f"{tree_name}e{node}"


def _has_edge(layout: Layout, node: Bits) -> bool:
    """Whether the node has a parent in the picture."""
    return node != "" and node[:-1] in layout.at


@dataclass
class _Look:
    """How one node is drawn. The shape and the style are Graphviz's words."""

    shape: str
    width: float
    height: float
    label: str = ""
    font: int = NOTE_FONT
    style: str = "filled"


def _look(layout: Layout, node: Bits, label: str, tone: Tone) -> _Look:
    """The look of a leaf, an opened node, a folded subtree or a missing child."""
    if node in layout.tree.leaves:
        symbol, box_width = layout.labels[node], _leaf_width(layout, node)
        return _Look("box", box_width, 24, label=symbol, font=FONT, style="filled,rounded")
    if node in layout.opened:
        if label:
            height = 25
        elif tone != "ink":  # A highlighted node is larger than a plain one.
            height = 16
        else:
            height = 11
        return _Look("ellipse", max(height, width(label, NOTE_FONT) + 11), height, label=label)
    if layout.tree.under(node):
        return _Look("triangle", 24, 24)
    return _Look("ellipse", 11, 11, style="filled,dashed")


def _leaf_width(layout: Layout, leaf: Bits) -> float:
    return max(22, width(layout.labels[leaf], FONT) + 8)


def _hidden_leaves(layout: Layout, node: Bits) -> list[str]:
    """The note under a triangle, which says how many leaves it hides. Other nodes have none."""
    if node in layout.opened:
        return []
    hidden = len(layout.tree.under(node))
    if hidden == 0:
        return []
    if hidden < 1000:
        return [str(hidden)]
    return [f"{hidden // 1000}k"]


def _beside(top: Point, bottom: Point) -> Point:
    """A spot just clear of an edge, on its outer side."""
    dx = bottom[0] - top[0]
    dy = bottom[1] - top[1]
    # Go almost half-way down the edge. Then go 8.5 pixels at a right angle to it, up and outwards.
    x = top[0] + 0.45 * dx
    y = top[1] + 0.45 * dy
    scale = 8.5 / hypot(dx, dy)
    if dx > 0:
        return x + scale * dy, y - scale * abs(dx)
    return x - scale * dy, y - scale * abs(dx)


def _motions(layout: Layout, came_from: Mapping[Bits, Point]) -> dict[str, str]:
    """How each part of the tree arrives, by its id. It is empty if no node comes from elsewhere."""
    shifts = {}  # From where a node is now to where it was.
    for node, (old_x, old_y) in came_from.items():
        if node in layout.at:
            x, y = layout.at[node]
            shifts[node] = (old_x - x, old_y - y)
    if not shifts:
        return {}

    name = _tree_name(layout)
    motions = {}
    for node in layout.at:
        shift = shifts.get(node, (0, 0))
        slide = motion(*shift)
        for part in ("", "b0", "b1", "b2", "t"):  # The node takes its notes and its tag with it.
            motions[_node_id(name, node) + part] = slide

        # An edge slides too, if its two ends move together. If not, it appears when they stop.
        ends_move_together = _has_edge(layout, node) and _near(shift, shifts.get(node[:-1], (0, 0)))
        edge_motion = slide if ends_move_together else motion(wait=0.45, fade=True)
        for part in ("", "d"):  # The edge takes its digit with it.
            motions[_edge_id(name, node) + part] = edge_motion
    return motions


def _near(a: Point, b: Point) -> bool:
    """Whether two points are less than half a pixel apart."""
    return hypot(a[0] - b[0], a[1] - b[1]) < 0.5
