"""Huffman's algorithm, as a forest that shrinks to one tree.

The learner sees the trees in a row, lightest first, under an outline of the algorithm. Each merge
takes the two lightest trees, joins them, and slides the new tree back to its place in the row.
The cost so far grows with each merge.
"""

from collections import deque
from collections.abc import Mapping, Sequence
from math import ceil, inf
from typing import Literal, NamedTuple

from canonlab.core.bits import Bits
from canonlab.core.errors import CanonlabError
from canonlab.core.examples import SIX_LETTERS
from canonlab.core.huffman import clean_weights, merges
from canonlab.core.symbols import Table
from canonlab.core.trees import Tree
from canonlab.drawing.canvas import Frame, Point, Rect
from canonlab.drawing.layout import LEVEL, Layout, lay_out
from canonlab.drawing.panels.listing import draw_listing
from canonlab.drawing.panels.registers import draw_registers
from canonlab.drawing.text import number, width
from canonlab.drawing.theme import Tone
from canonlab.drawing.tree import draw_tree
from canonlab.player.arguments import MOST_LEAVES, at_most
from canonlab.player.film import Film
from canonlab.player.player import Player
from canonlab.player.weight_fields import weight_fields


def step_huffman(weights: Table = SIX_LETTERS) -> Player:
    """Step through Huffman's algorithm, as a forest that shrinks to one tree."""
    return Player(_film, {"weights": clean_weights(weights)}, weight_fields())


def _film(weights: Table) -> Film:
    table = clean_weights(weights)
    at_most(MOST_LEAVES, len(table), "symbols")
    forest = Forest(table)
    all_steps = steps(forest)

    def draw(index: int) -> Frame:
        before = all_steps[index - 1] if index > 0 else None
        return _draw_frame(forest, all_steps[index], before)

    # The still shows the forest halfway. With one or two symbols, it shows the result.
    halfway = Step("back", ceil(len(forest.merges) / 2))
    still = halfway if halfway in all_steps else all_steps[-1]
    return Film("Huffman's algorithm", len(all_steps), draw, still=all_steps.index(still))


# The steps


class Forest:
    """Every tree of one run of the algorithm.

    The nodes have numbers, as in `merges`: first the leaves, and then the new root of each merge.
    A tree is known by the number of its root. `weights` holds the weight of every node.
    """

    def __init__(self, weights: Table) -> None:
        self.table = clean_weights(weights)
        self.symbols = list(self.table)
        self.weights = list(self.table.values())
        self.merges = list(merges(self.weights))
        for merge in self.merges:
            self.weights.append(self.weights[merge.left] + self.weights[merge.right])
        if self.cost(len(self.merges)) == inf:
            raise CanonlabError("These weights add up to more than a float can hold.")

    def roots(self, done: int) -> list[int]:
        """The trees left after this many merges, in the order in which the heap would give them."""
        children = set()
        for merge in self.merges[:done]:
            children.add(merge.left)
            children.add(merge.right)
        nodes_so_far = range(len(self.symbols) + done)
        roots = [node for node in nodes_so_far if node not in children]
        return sorted(roots, key=lambda root: self.weights[root])

    def nodes(self, root: int) -> dict[Bits, int]:
        """The number of each node of a tree, by its path."""
        found = {}
        waiting = deque([("", root)])
        while waiting:
            path, node = waiting.popleft()
            found[path] = node
            if not self.is_leaf(node):
                merge = self.merges[node - len(self.symbols)]
                waiting.append((path + "0", merge.left))
                waiting.append((path + "1", merge.right))
        return found

    def is_leaf(self, node: int) -> bool:
        return node < len(self.symbols)

    def tree(self, root: int) -> Tree:
        nodes = self.nodes(root)
        leaves = {path: self.symbols[node] for path, node in nodes.items() if self.is_leaf(node)}
        return Tree(leaves, self.table)

    def cost(self, done: int) -> float:
        """The cost so far. A merge adds a bit to each leaf below it, and so costs its weight."""
        return sum(self.weights[merge.parent] for merge in self.merges[:done])


class Step(NamedTuple):
    kind: Literal["start", "take", "join", "back", "done"]
    merges_done: int


# Each line of the outline, with the kinds of step that it stands for.
OUTLINE = {
    "while two or more trees remain:": ["start", "done"],
    "  take out the two lightest": ["take"],
    "  join them under a new root": ["join"],
    "  put it back, in order of weight": ["back"],
}


def steps(forest: Forest) -> list[Step]:
    all_merges = len(forest.merges)
    found = [Step("start", 0)]
    for done in range(all_merges):
        found.append(Step("take", done))
        found.append(Step("join", done + 1))
        if done + 1 < all_merges:  # The last tree has no others to be put back among.
            found.append(Step("back", done + 1))
    found.append(Step("done", all_merges))
    return found


def _newest_root(forest: Forest, step: Step) -> int:
    return forest.merges[step.merges_done - 1].parent


def _marked_roots(forest: Forest, step: Step) -> list[int]:
    """The trees that this step works on."""
    if step.kind == "take":
        return forest.roots(step.merges_done)[:2]
    if step.kind in ("join", "back"):
        return [_newest_root(forest, step)]
    return []


# The captions


def _caption(forest: Forest, step: Step) -> str:
    if step.kind == "start":
        return "Each symbol starts as a tree of one leaf, and the trees wait in order of weight."
    if step.kind == "take":
        return _take_caption(forest, step)
    if step.kind == "join":
        weight = forest.weights[_newest_root(forest, step)]
        return (
            "Each leaf under the new root goes one level deeper, so the cost grows by their "
            f"total weight, {number(weight)}."
        )
    if step.kind == "back":
        return _back_caption(forest, step)
    if not forest.merges:
        return "With nothing to merge, the path to the only leaf is empty: give it one bit anyway."
    return (
        "One tree remains: its paths are the codewords, and no prefix code costs less than "
        f"its {number(forest.cost(step.merges_done))}."
    )


def _take_caption(forest: Forest, step: Step) -> str:
    weights = [forest.weights[root] for root in forest.roots(step.merges_done)]
    start = f"The two lightest trees weigh {number(weights[0])} and {number(weights[1])}"
    if len(weights) > 2 and weights[2] == weights[1]:
        return f"{start}: the next weighs the same, and a tie goes to the older tree."
    return f"{start}."


def _back_caption(forest: Forest, step: Step) -> str:
    root = _newest_root(forest, step)
    ahead = forest.roots(step.merges_done).index(root)
    if ahead == 0:
        return "The new tree is still the lightest, so it stays at the front."
    others = "the one tree that is" if ahead == 1 else f"the {ahead} trees that are"
    weight = number(forest.weights[root])
    return f"The new tree weighs {weight}, so it goes back behind {others} no heavier."


# The frame

LISTING = Rect(16, 10, 370, 96)
REGISTERS = Rect(604, 10, 340, 52)
COST_SUM = Rect(404, 76, 540, 20)
WEIGHTS = Rect(16, 118, 928, 32)  # Each tree has a strip here, which shows its weight.
TREES = Rect(16, 174, 928, 214)
FOOTNOTE = Rect(16, 424, 928, 14)
GAP = 8  # Between two trees.
HIDDEN_WIDTH = 76  # The room for a note such as "12 hidden".


def _draw_frame(forest: Forest, step: Step, before: Step | None) -> Frame:
    """The forest at this step. Its nodes slide in from where they were at the step before."""
    frame = Frame(_caption(forest, step), "green" if step.kind == "done" else "muted")
    _draw_outline(frame, step)
    _draw_cost(frame, forest, step)
    came_from = _positions(forest, before) if before else {}
    _draw_forest(frame, forest, step, came_from)
    return frame


def _draw_outline(frame: Frame, step: Step) -> None:
    current = [place for place, kinds in enumerate(OUTLINE.values()) if step.kind in kinds]
    draw_listing(frame, LISTING, list(OUTLINE), current)


def _draw_cost(frame: Frame, forest: Forest, step: Step) -> None:
    """How many trees are left, the cost so far, and the sum that gives that cost."""
    done = step.merges_done
    registers = {"trees": len(forest.roots(done)), "cost so far": number(forest.cost(done))}
    changed = list(registers) if step.kind == "join" else []
    draw_registers(frame, REGISTERS, registers, changed)

    terms = [number(forest.weights[merge.parent]) for merge in forest.merges[:done]]
    if len(terms) > 8:
        terms = ["…", *terms[-6:]]
    text = "= " + " + ".join(terms) if len(terms) > 1 else ""
    frame.text(COST_SUM.right, COST_SUM.centre_y, text, "muted", anchor="end", room=COST_SUM.width)


def _positions(forest: Forest, step: Step) -> dict[int, Point]:
    """Where each node in view is drawn at this step, by its number."""
    positions = {}
    for root, layout in RowOfTrees(forest, step).arrange().items():
        for path, node in forest.nodes(root).items():
            if path in layout:
                positions[node] = layout.at[path]
    return positions


def _draw_forest(frame: Frame, forest: Forest, step: Step, came_from: Mapping[int, Point]) -> None:
    row = RowOfTrees(forest, step)
    layouts = row.arrange()
    next_x = TREES.x  # The next tree starts here, unless some trees are left out before it.
    for root, layout in layouts.items():
        if layout.left > next_x + 1:
            middle = (next_x + layout.left - GAP) / 2
            frame.text(middle, WEIGHTS.centre_y, "…", "muted", anchor="middle")
        tone: Tone = "orange" if root in row.marked else "ink"
        _draw_weight(frame, forest, root, layout, came_from, tone)
        _draw_one_tree(frame, forest, step, root, layout, came_from, tone)
        next_x = layout.right + GAP

    hidden = len(row.roots) - len(layouts)
    if hidden > 0:
        frame.text(next_x, WEIGHTS.centre_y, f"{hidden} hidden", "muted", 15, room=HIDDEN_WIDTH)
    if any(_is_folded(layout) for layout in layouts.values()):
        note = "A triangle hides as many leaves as its number says."
        frame.text(FOOTNOTE.x, FOOTNOTE.centre_y, note, "muted", 14)


def _is_folded(layout: Layout) -> bool:
    internal_nodes = len(layout.tree.leaves) - 1
    return len(layout.opened) < internal_nodes


def _draw_weight(
    frame: Frame,
    forest: Forest,
    root: int,
    layout: Layout,
    came_from: Mapping[int, Point],
    tone: Tone,
) -> None:
    """The strip above a tree. It slides with the root, or fades in if the root is new in view."""
    slide = 0.0
    fades_in = False
    if root in came_from:
        old_x, _ = came_from[root]
        new_x, _ = layout.at[""]
        slide = old_x - new_x
    elif came_from:
        fades_in = True
    strip = Rect(layout.left, WEIGHTS.y, layout.right - layout.left, WEIGHTS.height)
    with frame.moving(dx=slide, fade=fades_in):
        frame.cell(*strip, number(forest.weights[root]), tone, 21)


def _draw_one_tree(
    frame: Frame,
    forest: Forest,
    step: Step,
    root: int,
    layout: Layout,
    came_from: Mapping[int, Point],
    tone: Tone,
) -> None:
    nodes = {path: node for path, node in forest.nodes(root).items() if path in layout}
    leaves = {path: node for path, node in nodes.items() if forest.is_leaf(node)}
    is_marked = tone != "ink"
    draw_tree(
        frame,
        layout,
        nodes={"": tone} if is_marked else {},
        edges={"0": tone, "1": tone} if is_marked and step.kind == "join" else {},
        inside={path: number(forest.weights[nodes[path]]) for path in layout.opened},
        below={path: _under_leaf(forest, step, path, leaf) for path, leaf in leaves.items()},
        came_from={path: came_from[node] for path, node in nodes.items() if node in came_from},
        digits=step.kind == "done" and layout.tree.depth <= 4,
    )


def _under_leaf(forest: Forest, step: Step, path: Bits, leaf: int) -> list[str]:
    """The lines under a leaf: its weight and, at the end of a short run, its codeword."""
    lines = []
    if path:  # A leaf that is a whole tree has its weight in the strip above it.
        lines.append(number(forest.weights[leaf]))
    if step.kind == "done" and len(forest.symbols) <= 8:
        lines.append(path or "0")
    return lines


# Fitting the trees in the frame

NARROWEST = 25  # No tree is narrower than this, even if it is one leaf.
FOLDED_WIDTH = 170  # The room for each tree in a crowded forest.
MARKED_WIDTH = 300  # A marked tree has at least this much room.


class RowOfTrees:
    """Finds a place for the trees of one step, from left to right."""

    def __init__(self, forest: Forest, step: Step) -> None:
        self.forest = forest
        self.step = step
        self.marked = _marked_roots(forest, step)
        self.roots = forest.roots(step.merges_done)
        if step.kind == "join":
            # The new tree stays at the front, where its two halves were, until it is put back.
            newest = _newest_root(forest, step)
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
            lines = [weight, *_under_leaf(self.forest, self.step, path, leaf)]
            return max(width(line, 15) for line in lines) + 8

        tree = self.forest.tree(root)
        return lay_out(
            tree, area, column=column, level=self.level, need=room_for_text, centred=False
        )


def _fits(layouts: Mapping[int, Layout], spare: float = 0) -> bool:
    right = max(layout.right for layout in layouts.values())
    return right + spare <= TREES.right + 0.01  # The 0.01 allows for rounding.
