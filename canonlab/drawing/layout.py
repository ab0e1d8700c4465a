"""Where a tree's nodes go.

Each leaf has a column of its own, in codeword order, and each parent is centred over its
children, so that left always looks left. A missing child keeps its column too.

A tree that is too large for its area is *folded*: a whole subtree is shown as one triangle. So the
picture's branches end in three kinds of node: leaves, missing children and folded subtrees. These
are called the *tips*. A node whose two children are shown is *opened*.
"""

from collections import deque
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

from canonlab.core.bits import Bits
from canonlab.core.symbols import visible
from canonlab.core.trees import Tree
from canonlab.drawing.canvas import Point, Rect
from canonlab.drawing.text import shortened, width

COLUMN = 25  # The least width of a column.
FOLDED_COLUMN = 31  # The width of a triangle's column.
LEVEL = 30  # The least distance between two levels.
FONT = 16  # The size of a leaf's label.
LABEL_MARGIN = 11  # A leaf's column is at least this much wider than its label.


@dataclass(frozen=True)
class Layout:
    """The part of a tree that is shown, and the position of each of its nodes."""

    tree: Tree
    at: Mapping[Bits, Point]  # Every node shown, parents first, missing children included.
    opened: frozenset[Bits]  # The nodes whose children are shown.
    labels: Mapping[Bits, str]  # The label of each leaf shown.
    levels: Mapping[int, float]  # The y of each depth shown.
    left: float  # The left edge of the first column.
    right: float  # The right edge of the last column.

    def __contains__(self, node: Bits) -> bool:
        return node in self.at

    @property
    def below_root(self) -> dict[int, float]:
        """The levels without the top one: those that can have a row in a table of lengths."""
        top = min(self.levels)
        return {depth: y for depth, y in self.levels.items() if depth > top}


def lay_out(
    tree: Tree,
    area: Rect,
    *,
    focus: Iterable[Bits] = (),
    column: float = 56,
    level: float = 60,
    label_room: float = 64,
    need: Callable[[Bits], float] = lambda leaf: 0,
    centred: bool = True,
) -> Layout:
    """Fit the tree in the area, with its root on the top edge and no node below the bottom edge.

    The `focus` nodes are the last to be folded away. If there is room, columns spread as far as
    `column` and levels as far as `level`. A label that is wider than `label_room` is cut.
    `need` gives the width of whatever will be written under a leaf.

    >>> tree = Tree.from_codewords({"a": "0", "b": "10", "c": "11"})
    >>> layout = lay_out(tree, Rect(0, 0, 120, 100))
    >>> [layout.at[leaf] for leaf in ("0", "10", "11")]
    [(20.0, 50.0), (60.0, 100.0), (100.0, 100.0)]

    In a narrower area the node 1 stays folded, so the leaves b and c are not shown.

    >>> list(lay_out(tree, Rect(0, 0, 60, 100)).at)
    ['', '0', '1']
    """

    def label(leaf: Bits) -> str:
        return shortened(visible(tree.leaves[leaf]), label_room, FONT)

    def column_width(tip: Bits) -> float:
        if tip in tree.leaves:
            return max(COLUMN, width(label(tip), FONT) + LABEL_MARGIN, need(tip))
        return FOLDED_COLUMN if tree.under(tip) else COLUMN

    # 1. Choose the depths to show. If the focus is very deep, the top of the tree is left out.
    targets = [node[: tree.depth] for node in focus]
    rows = max(1, int(area.height // LEVEL))  # This many levels fit below the top node.
    top = _top_node(targets, rows)
    depths = range(len(top), min(tree.depth, len(top) + rows) + 1)

    # 2. Choose the nodes to show. Begin with everything folded, and open nodes while they fit.
    shown = _unfold(tree, top, targets, depths[-1], area.width, column_width)

    # 3. Give each tip a column, from left to right, and put each parent above its children.
    x_of, left, right = _place_tips(shown, area, column, centred)
    for parent in sorted(shown.opened, key=len, reverse=True):  # The deepest come first.
        x_of[parent] = (x_of[parent + "0"] + x_of[parent + "1"]) / 2

    # 4. Give each depth a height.
    levels = _place_levels(depths, area, level)

    return Layout(
        tree=tree,
        at={node: (x_of[node], levels[len(node)]) for node in sorted(x_of)},
        opened=frozenset(shown.opened),
        labels={tip: label(tip) for tip in shown.tips if tip in tree.leaves},
        levels=levels,
        left=left,
        right=right,
    )


def _top_node(targets: list[Bits], rows: int) -> Bits:
    """The root, or else the node that is exactly `rows` levels above the deepest target.

    >>> _top_node(["01"], rows=3)
    ''
    >>> _top_node(["01", "11010"], rows=3)
    '11'
    """
    deepest = max(targets, key=len, default="")
    levels_left_out = max(0, len(deepest) - rows)
    return deepest[:levels_left_out]


@dataclass
class _Shown:
    """The nodes that are shown, before they have positions."""

    tips: dict[Bits, float]  # The width of each tip's column.
    opened: set[Bits]
    width: float  # The width of all the columns together.


def _unfold(
    tree: Tree,
    top: Bits,
    targets: list[Bits],
    last_depth: int,
    room: float,
    column_width: Callable[[Bits], float],
) -> _Shown:
    """Open as many nodes as fit in a width of `room`, starting from the top node alone.

    To open a node is to replace its column by the columns of its two children. The nodes wait for
    this in a queue. The nodes on the way to the targets go first, so they get the room before any
    others. The rest follow level by level, because each opened node adds its children to the queue.
    """
    shown = _Shown(tips={top: column_width(top)}, opened=set(), width=column_width(top))
    waiting: deque[Bits] = deque()
    for target in targets:
        waiting.extend(target[:depth] for depth in range(len(top), len(target)))
    waiting.append(top)

    while waiting:
        node = waiting.popleft()
        is_folded = node in shown.tips and node not in tree.leaves and bool(tree.under(node))
        if not is_folded or len(node) >= last_depth:
            continue
        children = {child: column_width(child) for child in (node + "0", node + "1")}
        extra_width = sum(children.values()) - shown.tips[node]
        if shown.width + extra_width <= room:
            del shown.tips[node]
            shown.tips.update(children)
            shown.opened.add(node)
            shown.width += extra_width
            waiting.extend(children)
    return shown


def _place_tips(
    shown: _Shown, area: Rect, column: float, centred: bool
) -> tuple[dict[Bits, float], float, float]:
    """The x of each tip, and then the left and right edges of the whole row of columns."""
    # The free room is shared out equally, but only until the narrowest column is `column` wide.
    free = area.width - shown.width
    most_padding = max(0, column - min(shown.tips.values()))
    padding = min(free / len(shown.tips), most_padding)

    left = float(area.x)
    if centred:
        left += (free - padding * len(shown.tips)) / 2

    x_of = {}
    edge = left
    for tip in sorted(shown.tips):  # Sorted paths go from left to right.
        padded_width = shown.tips[tip] + padding
        x_of[tip] = edge + padded_width / 2
        edge += padded_width
    return x_of, left, edge


def _place_levels(depths: range, area: Rect, level: float) -> dict[int, float]:
    """The y of each depth. They are `level` apart, or closer if the area is too low for that.

    A depth keeps its place even if all its nodes are folded away. So the levels do not jump when
    the focus moves from one frame to the next.

    >>> _place_levels(range(3), Rect(0, 10, 500, 80), level=60)
    {0: 10.0, 1: 50.0, 2: 90.0}
    """
    gaps = max(1, len(depths) - 1)
    distance = min(level, area.height / gaps)
    return {depth: area.y + distance * row for row, depth in enumerate(depths)}
