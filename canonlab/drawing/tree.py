"""Draws a laid-out tree through Graphviz."""

from collections.abc import Iterable, Mapping, Sequence
from math import hypot
from typing import Any

from canonlab.core.bits import Bits
from canonlab.core.symbols import visible
from canonlab.drawing.canvas import Canvas, Point, motion
from canonlab.drawing.layout import FONT, Layout
from canonlab.drawing.text import width
from canonlab.drawing.theme import Tone, soft, strong

NONE: Mapping[Any, Any] = {}


def path_to(node: Bits, tone: Tone, below: Bits = "") -> dict[Bits, Tone]:
    """The edges from `below` down to the node. An edge is named by its lower end."""
    return {node[:n]: tone for n in range(len(below) + 1, len(node) + 1)}


def paths_to(nodes: Iterable[Bits], tone: Tone) -> dict[Bits, Tone]:
    return {edge: tone for node in nodes for edge in path_to(node, tone)}


def draw_guides(canvas: Canvas, layout: Layout, left: float, right: float) -> None:
    """A dotted line along each depth, with its number at the left."""
    for depth, y in layout.levels.items():
        canvas.text(left + 8, y, str(depth), "muted", 14, anchor="middle")
        canvas.line([(left + 22, y), (right, y)], "faint", 1, dashed=True)


def draw_tree(
    canvas: Canvas, layout: Layout, *,
    nodes: Mapping[Bits, Tone] = NONE, edges: Mapping[Bits, Tone] = NONE,
    inside: Mapping[Bits, str] = NONE, below: Mapping[Bits, Sequence[str]] = NONE,
    tags: Mapping[Bits, str] = NONE, came_from: Mapping[Bits, Point] = NONE, digits: bool = True,
) -> None:  # fmt: skip
    """Draw the tree, with these `nodes` and `edges` highlighted.

    `inside` labels internal nodes, `below` adds lines under leaves, and `tags` names nodes.
    A node in `came_from` slides in from that point. `digits` puts 0 and 1 beside the edges.
    """
    tree, at = layout.tree, layout.at
    name = f"t{layout.left:.0f}y{min(layout.levels.values()):.0f}".replace("-", "m")
    parent = {node: node[:-1] for node in at if node and node[:-1] in at}
    canvas.shown += [
        [(node, visible(tree.leaves[node])) for node in at if node in tree.leaves],
        *(sorted(marks.items()) for marks in (nodes, edges, inside, below, tags)),
    ]

    def fill(graph: Any) -> None:
        def put(key: str, point: Point, label: str, tone: Tone, size: int, **shape: str) -> None:
            # Graphviz reads backslashes, &entities; and <markup> in labels. Here they are text.
            import graphviz

            graph.node(
                name + key, graphviz.escape(label.replace("&", "&amp;")), id=name + key,
                pos=f"{point[0]:.1f},{-point[1]:.1f}", fontcolor=strong(tone), fontsize=str(size),
                **(shape or {"shape": "plaintext", "width": "0.01", "height": "0.01"}),
            )  # fmt: skip

        for node, (x, y) in at.items():
            tone = nodes.get(node, "ink")
            label, size, shape = _look(layout, node, inside.get(node, ""), tone)
            put(f"n{node}", (x, y), label, tone, size, **shape)
            lines = below.get(node, ()) if node in tree.leaves else _folded(layout, node)
            for i, line in enumerate(lines):
                put(f"n{node}b{i}", (x, y + 23 + 16 * i), line, nodes.get(node, "muted"), 14)
            if node in tags:
                spot = (x, y + 26 + 16 * len(lines)) if node in tree.leaves else (x, y - 21)
                put(f"n{node}t", spot, tags[node], tone, 19)
            if node in parent:
                tone = edges.get(node, "muted")
                graph.edge(
                    f"{name}n{parent[node]}", f"{name}n{node}", id=f"{name}e{node}",
                    color=strong(tone), penwidth="3.5" if node in edges else "1.3",
                    style="solid" if tree.under(node) else "dashed",
                )  # fmt: skip
                if digits:
                    put(f"e{node}d", _beside(at[parent[node]], (x, y)), node[-1], tone, 13)
            elif node:
                put(f"n{node}r", (x + 24, y - 8), "…" + node[-2:], "muted", 13)

    shifts = {n: (x - at[n][0], y - at[n][1]) for n, (x, y) in came_from.items() if n in at}
    motions: dict[str, str] = {}
    for node in at if shifts else ():
        shift = shifts.get(node, (0, 0))
        # An edge moves with its two ends. If they part, it appears when they have settled.
        rigid = node in parent and _near(shift, shifts.get(parent[node], (0, 0)))
        edge = motion(*shift) if rigid else motion(wait=0.45, fade=True)
        motions |= {f"{name}n{node}{part}": motion(*shift) for part in ("", "b0", "b1", "b2", "t")}
        motions |= {f"{name}e{node}{part}": edge for part in ("", "d")}
    canvas.graph(fill, motions)


def _look(layout: Layout, node: Bits, label: str, tone: Tone) -> tuple[str, int, dict[str, str]]:
    """A node's label, type size and Graphviz shape."""
    size, style, marked = 14, "filled", tone != "ink"
    if node in layout.tree.leaves:
        label, size, style = layout.labels[node], FONT, "filled,rounded"
        shape, w, h = "box", max(22, width(label, FONT) + 8), 24
    elif node in layout.opened:
        shape, h = "ellipse", 25 if label else 16 if marked else 11
        w = max(h, width(label, size) + 11)
    elif layout.tree.under(node):
        label, shape, w, h = "", "triangle", 24, 24
    else:
        label, shape, w, h, style = "", "ellipse", 11, 11, "filled,dashed"
    return label, size, {
        "shape": shape, "style": style, "width": f"{w / 72:.3f}", "height": f"{h / 72:.3f}",
        "color": strong(tone), "fillcolor": soft(tone), "penwidth": "2.6" if marked else "1.2",
    }  # fmt: skip


def _folded(layout: Layout, node: Bits) -> list[str]:
    """Under a triangle: how many leaves it hides."""
    hidden = 0 if node in layout.opened else len(layout.tree.under(node))
    return [f"{hidden // 1000}k" if hidden > 999 else str(hidden)] if hidden else []


def _beside(top: Point, bottom: Point) -> Point:
    """A spot just clear of an edge, on its outer side."""
    dx, dy = bottom[0] - top[0], bottom[1] - top[1]
    away = 8.5 / hypot(dx, dy)
    side = 1 if dx > 0 else -1
    return top[0] + 0.45 * dx + away * dy * side, top[1] + 0.45 * dy - away * abs(dx)


def _near(a: Point, b: Point) -> bool:
    return hypot(a[0] - b[0], a[1] - b[1]) < 0.5
