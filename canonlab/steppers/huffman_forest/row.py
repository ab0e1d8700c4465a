"""Fits the trees of a forest into one row of the frame."""

from collections.abc import Mapping, Sequence

from canonlab.core.bits import Bits
from canonlab.drawing.canvas import Rect
from canonlab.drawing.layout import LEVEL, Layout, lay_out
from canonlab.drawing.text import number, width
from canonlab.steppers.huffman_forest.steps import (
    Forest,
    Step,
    is_by_hand,
    marked_roots,
    newest_root,
)

TREES = Rect(16, 174, 928, 214)
GAP = 8  # Between two trees.
HIDDEN_WIDTH = 76  # The room for a note such as "12 hidden".
NARROWEST = 25  # No tree is narrower than this, even if it is one leaf.
FOLDED_WIDTH = 170  # The room for each tree in a crowded forest.
MARKED_WIDTH = 300  # A marked tree has at least this much room.


class RowOfTrees:
    """Finds a place for the trees of one step, from left to right."""

    def __init__(self, forest: Forest, step: Step) -> None:
        self.forest = forest
        self.step = step
        self.marked = marked_roots(forest, step)
        self.roots = forest.roots(step.merges_done)
        if step.kind == "join" and not is_by_hand(forest, step):
            # The new tree stays at the front, where its two halves were, until it is put back.
            newest = newest_root(forest, step)
            self.roots.remove(newest)
            self.roots.insert(0, newest)
        # The final tree sets the height of a level, so that it is the same in every frame.
        final_tree = forest.tree(len(forest.weights) - 1)
        level_that_fits = TREES.height / max(1, final_tree.depth)
        self.level = max(LEVEL + 0.5, min(56, level_that_fits))

    def arrange(self) -> dict[int, Layout]:
        """The layout of each tree in view, by its root."""
        return self._all_trees() or self._lightest_trees()

    def _all_trees(self) -> dict[int, Layout] | None:
        """Every tree, in the most spacious way that fits. None, if no way fits."""
        if len(self.roots) * (NARROWEST + GAP) > TREES.width:
            return None
        wide_column = min(150, TREES.width / len(self.forest.symbols) - GAP)
        equal_share = TREES.width / len(self.roots) - GAP
        # Each way gives the room for a tree, and how far its leaves may spread.
        ways = [(TREES.width, wide_column), (TREES.width, 0)]
        if equal_share >= FOLDED_WIDTH:
            ways.append((equal_share, 0))
        ways.append((FOLDED_WIDTH, 0))
        for room, column in ways:
            layouts = self._side_by_side(self.roots, room, column)
            if _fits(layouts):
                return layouts
        return None

    def _lightest_trees(self) -> dict[int, Layout]:
        """As many of the lightest trees as fit when they are folded, and the marked ones too."""
        layouts = self._side_by_side(self.roots[:1], FOLDED_WIDTH)
        for count in range(2, len(self.roots) + 1):
            lightest = self.roots[:count]
            further_back = [root for root in self.marked if root not in lightest]
            longer_row = self._side_by_side(lightest + further_back, FOLDED_WIDTH)
            if not _fits(longer_row, spare=HIDDEN_WIDTH):
                break
            layouts = longer_row
        return layouts

    def _side_by_side(
        self, shown: Sequence[int], room: float, column: float = 0
    ) -> dict[int, Layout]:
        layouts = {}
        x = TREES.x
        for place, root in enumerate(shown):
            if root != self.roots[place]:  # Some trees are left out before this one.
                x += HIDDEN_WIDTH
            tree_room = max(room, MARKED_WIDTH) if root in self.marked else room
            layouts[root] = self._one_tree(root, Rect(x, TREES.y, tree_room, TREES.height), column)
            x = layouts[root].right + GAP
        return layouts

    def _one_tree(self, root: int, area: Rect, column: float) -> Layout:
        nodes = self.forest.nodes(root)

        def room_for_text(path: Bits) -> float:
            leaf = nodes[path]
            weight = number(self.forest.weights[leaf])
            lines = [weight, *under_leaf(self.forest, self.step, path, leaf)]
            return max(width(line, 15) for line in lines) + 8

        tree = self.forest.tree(root)
        return lay_out(
            tree, area, column=column, level=self.level, need=room_for_text, centred=False
        )


def _fits(layouts: Mapping[int, Layout], spare: float = 0) -> bool:
    right = max(layout.right for layout in layouts.values())
    return right + spare <= TREES.right + 0.01  # The 0.01 allows for rounding.


def under_leaf(forest: Forest, step: Step, path: Bits, leaf: int) -> list[str]:
    """The lines under a leaf: its weight and, at the end of a short run, its codeword."""
    lines = []
    if path:  # A leaf that is a whole tree has its weight in the strip above it.
        lines.append(number(forest.weights[leaf]))
    if step.kind == "done" and len(forest.symbols) <= 8:
        lines.append(path or "0")
    return lines
