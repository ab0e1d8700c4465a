"""Swapping subtrees until a tree is Lefter-is-Deeper."""

from collections.abc import Mapping
from functools import partial
from itertools import pairwise

from canonlab.core.bits import Bits
from canonlab.core.errors import CanonlabError
from canonlab.core.huffman import build_tree
from canonlab.core.swaps import Swap, misplaced, moved, swaps
from canonlab.core.symbols import visible
from canonlab.core.trees import Tree
from canonlab.drawing.canvas import Frame, Point, Rect
from canonlab.drawing.draw import Drawable, as_tree
from canonlab.drawing.layout import FONT, Layout, lay_out
from canonlab.drawing.parts import heading
from canonlab.drawing.text import counted, shortened
from canonlab.drawing.theme import Tone
from canonlab.drawing.tree import NONE, draw_guides, draw_tree
from canonlab.player import fields
from canonlab.player.film import Film
from canonlab.player.player import Player

WIDE, HIGH = 744, 312  # The room for the tree.
COLUMNS, LEVELS = 24, 10  # The most leaves and levels that a puzzle may have.


def leaf_name(tree: Tree, leaf: Bits) -> str:
    return "leaf " + shortened(visible(tree.leaves[leaf]), 110, FONT)


def swaps_counted(n: int) -> str:
    return f"{n or 'no'} swap{'s' * (n != 1)}"


def fits(tree: Tree) -> bool:
    """Whether every node is in view. Swaps do not change that."""
    return len(tree.leaves) <= COLUMNS and _layout(tree, ()).at.keys() >= tree.leaves.keys()


def draw_swapping(
    caption: str, tree: Tree, pair: tuple[Bits, ...] = (), *, slide: Swap | None = None,
    numbers: Mapping[Bits, str] = NONE, tone: Tone = "muted",
) -> Frame:  # fmt: skip
    """The tree, with the subtrees at the `pair` of nodes picked out in orange and blue.

    `slide` is the swap that has just made this tree. `numbers` labels its internal nodes.
    """
    frame = Frame(caption, tone)
    layout = _layout(tree, pair)
    came_from: dict[Bits, Point] = {}
    if slide:
        before = _layout(slide.before, pair).at
        came_from = {moved(node, slide.p, slide.q): point for node, point in before.items()}
    heading(frame, 8, 16, "depth")
    heading(frame, 816, 16, "internal nodes first?")
    if pair and len(pair[0]) in layout.levels:
        frame.box(6, layout.levels[len(pair[0])] - 15, 948, 30, "muted", outline=False)
    draw_guides(frame, layout, 14, 806)
    for depth, y in layout.levels.items():
        wrong = misplaced(tree, depth)
        frame.text(816, y, "✗ out of order" if wrong else "✓ in order", "red" if wrong else "green")

    shades: tuple[Tone, ...] = ("orange", "blue")
    nodes = {n: shade for top, shade in zip(pair, shades) for n in layout.at if n.startswith(top)}
    draw_tree(
        frame, layout, nodes=nodes, edges={n: nodes[n] for n in nodes if n not in pair},
        inside=numbers, came_from=came_from, digits=not numbers and len(layout.at) < 40,
    )  # fmt: skip
    _depths(frame, layout, nodes, came_from)
    return frame


def _layout(tree: Tree, focus: tuple[Bits, ...]) -> Layout:
    room = WIDE / min(COLUMNS, len(tree.leaves)) - 12
    return lay_out(
        tree, Rect(58, 44, WIDE, HIGH), focus=focus, column=68, level=66, label_room=min(90, room)
    )


def _depths(
    frame: Frame, layout: Layout, nodes: Mapping[Bits, Tone], came_from: Mapping[Bits, Point]
) -> None:
    """Each leaf's depth, in its column, with a mark wherever the depth rises."""
    tree = layout.tree
    heading(frame, 8, 398, "leaf")
    heading(frame, 8, 414, "depths")
    for leaf in (path for path in tree.paths if path in layout):
        x = layout.at[leaf][0]
        with frame.moving(dx=came_from.get(leaf, (x, 0))[0] - x):
            frame.cell(x - 12, 390, 24, 26, str(len(leaf)), nodes.get(leaf, "ink"))
    rises = [(a, b) for a, b in pairwise(tree.paths) if len(a) < len(b)]
    with frame.moving(wait=0.45, fade=bool(came_from)):
        for a, b in rises:
            if a in layout and b in layout:
                left, right = layout.at[a][0] + 2, layout.at[b][0] - 2
                frame.line([(left, 420), (left, 428), (right, 428), (right, 420)], "red", 2.5)
    verdict = f"✗ {counted(len(rises), 'rise')}" if rises else "✓ never rise"
    frame.text(816, 403, verdict, "red" if rises else "green", bold=True)


# The swaps turn this Huffman tree into the running example.
UNSORTED = build_tree(zip("abcdefghijk", [14, 7, 5, 10, 27, 3, 2, 8, 9, 1, 14]))
MOST = 300  # Leaves, and levels, in the stepper.


def step_swaps(tree: Drawable = UNSORTED) -> Player:
    """Step through the swaps that make a tree Lefter-is-Deeper, one depth after another."""
    controls = fields.huffman_tree_fields(lambda tree: {"tree": tree})
    return Player(_film, {"tree": as_tree(tree), "text": ""}, controls)


def _film(tree: Tree, text: str) -> Film:
    if max(len(tree.leaves), tree.depth) > MOST:
        raise CanonlabError(f"The limit here is {MOST} leaves, and {MOST} levels.")
    done = list(swaps(tree))
    opening = (
        "From left to right, the leaves' depths sometimes rise. We shall mend that from the top."
    )
    frames = [partial(draw_swapping, opening, tree)] if done else []
    for step in done:
        p, q, leaf = step.p, step.q, leaf_name(step.before, step.p)
        found = f"At depth {len(p)}, {leaf} is left of an internal node, and so of deeper leaves."
        swapped = f"Swap {leaf} with the last internal node of its depth. No length changes."
        frames.append(partial(draw_swapping, found, step.before, (p, q)))
        frames.append(partial(draw_swapping, swapped, step.after, (q, p), slide=step))
    closing = (
        f"After {swaps_counted(len(done))} the internal nodes come first at every depth, so the "
        "tree is Lefter-is-Deeper, with the lengths that it had before."
        if done
        else "This tree is Lefter-is-Deeper already, so there is nothing to swap."
    )
    frames.append(partial(draw_swapping, closing, done[-1].after if done else tree, tone="green"))
    return Film("Swapping subtrees", len(frames), lambda i: frames[i](), still=int(bool(done)))
