"""Where a tree's nodes go.

Each leaf has a column of its own, in codeword order, and each parent is centred over its
children, so that left always looks left. A missing child keeps its column too. What does not
fit is folded: a subtree becomes a triangle, and a long way down from the root is left out.
"""

from collections import deque
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

from canonlab.core.bits import Bits
from canonlab.core.symbols import visible
from canonlab.core.trees import Tree
from canonlab.drawing.canvas import Point, Rect
from canonlab.drawing.text import shortened, width

COLUMN = 25  # The least room for a leaf,
LEVEL = 30  # and for a level.
FONT = 16


@dataclass(frozen=True)
class Layout:
    tree: Tree
    at: Mapping[Bits, Point]  # Every node shown, parents first, missing children included.
    opened: frozenset[Bits]  # The nodes whose children are shown.
    labels: Mapping[Bits, str]  # For the leaves shown.
    levels: Mapping[int, float]  # The y of each depth shown.
    left: float
    right: float

    def __contains__(self, node: Bits) -> bool:
        return node in self.at

    @property
    def below_root(self) -> dict[int, float]:
        """The levels without the top one: those that can have a row in a table of lengths."""
        top = min(self.levels)
        return {depth: y for depth, y in self.levels.items() if depth > top}


def lay_out(
    tree: Tree, area: Rect, *, focus: Iterable[Bits] = (),
    column: float = 56, level: float = 60, label_room: float = 64,
    need: Callable[[Bits], float] = lambda leaf: 0, centred: bool = True,
) -> Layout:  # fmt: skip
    """Fit the tree in a box, with its root at height y and no node below y + h.

    The `focus` nodes are the last to be folded away. Columns and levels spread as far as
    `column` and `level`. `need` gives the width of whatever will be written under a leaf.
    """
    x, y, w, h = area
    targets = [node[: tree.depth] for node in focus]
    rows = max(1, int(h // LEVEL))
    deepest = max(targets, key=len, default="")
    root = deepest[: max(0, len(deepest) - rows)]
    labels: dict[Bits, str] = {}

    def room(node: Bits) -> float:
        if node not in tree.leaves:
            return COLUMN + 6 * bool(tree.under(node))
        labels[node] = shortened(visible(tree.leaves[node]), label_room, FONT)
        return max(COLUMN, width(labels[node], FONT) + 11, need(node))

    tips, opened, used = {root: room(root)}, set(), room(root)
    waiting = deque(node[:n] for node in targets for n in range(len(root), len(node)))
    waiting.append(root)
    while waiting:
        node = waiting.popleft()
        if node in tips and node not in tree.leaves and tree.under(node):
            children = {child: room(child) for child in (node + "0", node + "1")}
            extra = sum(children.values()) - tips[node]
            if used + extra <= w and len(node) - len(root) < rows:
                del tips[node]
                tips |= children
                opened.add(node)
                used += extra
                waiting.extend(children)

    spare = min((w - used) / len(tips), max(0, column - min(tips.values())))
    left = edge = x + centred * (w - used - spare * len(tips)) / 2
    across = {}
    for tip in sorted(tips):
        across[tip] = edge + (tips[tip] + spare) / 2
        edge += tips[tip] + spare
    for node in sorted(opened, key=len, reverse=True):
        across[node] = (across[node + "0"] + across[node + "1"]) / 2

    # The spacing ignores the folding, so that levels stay put as the focus moves.
    depths = range(len(root), min(tree.depth, len(root) + rows) + 1)
    step = min(level, h / max(1, len(depths) - 1))
    levels = {depth: y + step * i for i, depth in enumerate(depths)}
    at = {node: (across[node], levels[len(node)]) for node in sorted(across)}
    return Layout(tree, at, frozenset(opened), labels, levels, left, edge)
