"""Whole pictures of trees, alone or side by side."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias

from canonlab.core.bits import Bits, value
from canonlab.core.checks import listed
from canonlab.core.code import LEFTER_IS_DEEPER, Code
from canonlab.core.errors import CanonlabError
from canonlab.core.huffman import build_tree
from canonlab.core.symbols import Symbol, Table, visible
from canonlab.core.trees import Tree
from canonlab.drawing.canvas import Canvas, Rect
from canonlab.drawing.layout import LEVEL, Layout, lay_out
from canonlab.drawing.text import number, shortened, width
from canonlab.drawing.tree import draw_guides, draw_tree, paths_to

WIDEST, DEEPEST = 32_000, 40  # Pixels and levels. A tree scrolls up to here, and then it folds.
NOTES = ("weights", "codewords", "values")


class TreePicture(Canvas):
    """A picture of one tree or more. The first is `tree`, which `draw` can take from it."""

    tree: Tree


Drawable: TypeAlias = Code | Tree | TreePicture | Mapping[Any, Bits]


def as_tree(thing: Drawable) -> Tree:
    """The tree of a code, of a picture or of a codebook."""
    if isinstance(thing, Code | TreePicture):
        return thing.tree
    if isinstance(thing, Mapping) and all(isinstance(word, str) for word in thing.values()):
        return Tree.from_codewords(thing)
    if isinstance(thing, Tree):
        return thing
    raise CanonlabError(
        f"Expected a Code, a tree or a dict of codewords, not this {type(thing).__name__}. "
        "For text use Code.from_text, and for weights use huffman_tree."
    )


def huffman_tree(weights: Table) -> TreePicture:
    """A picture of the tree that Huffman's algorithm builds, with the weight of every node."""
    return draw(build_tree(weights))


def draw(
    *things: Drawable, titles: Sequence[str] | None = None,
    show: Iterable[str] | None = None, highlight: Iterable[Symbol] = (),
) -> TreePicture:  # fmt: skip
    """A picture of codes, trees or codebooks, side by side.

    `show` lists what to write under each leaf: "weights", "codewords" or "values".
    `highlight` lists symbols whose paths stand out.
    """
    trees = [as_tree(thing) for thing in things]
    marked = listed(highlight, "highlight")
    titles = list(map(_title, things)) if titles is None else _words(titles, "titles")
    if not trees or len(titles) != len(trees):
        raise CanonlabError("Give draw at least one tree, and as many titles as trees.")
    asked = None if show is None else _words(show, "show")
    if unknown := [kind for kind in asked or () if kind not in NOTES]:
        raise CanonlabError(f"draw can show {', '.join(NOTES)}, but not {unknown[0]!r}.")

    picture = TreePicture(0, 0, "; ".join(map(_describe, titles, trees)))
    picture.tree = trees[0]
    depth = min(DEEPEST, max(tree.depth for tree in trees))
    level = max(LEVEL + 10, min(58, 300 / max(depth, 1)))
    for tree, title in zip(trees, titles):
        usual = ["weights"] if tree.weights else ["codewords"] if tree.depth <= 12 else []
        kinds = usual if asked is None else [k for k in asked if k != "weights" or tree.weights]
        paths = [tree.codewords[symbol] for symbol in marked if symbol in tree.codewords]
        _panel(picture, tree, title, kinds, paths, level, 900 / len(trees))
    return picture


def _words(given: Iterable[str], what: str) -> list[str]:
    """A lone string stands for a list of one."""
    return [given] if isinstance(given, str) else list(map(str, listed(given, what)))


def _panel(
    picture: Canvas, tree: Tree, title: str, kinds: list[str], paths: list[Bits], level: float,
    share: float,
) -> None:  # fmt: skip
    """Add one tree at the right of the picture, which grows to hold it."""

    def notes(leaf: Bits) -> list[str]:
        weight = number(tree.weights.get(tree.leaves[leaf], 0))
        lines = {"weights": weight, "codewords": leaf, "values": f"= {value(leaf)}"}
        return [lines[kind] for kind in kinds]

    left = picture.width + 10
    layout: Layout = lay_out(
        tree, Rect(left + 26, 66, WIDEST, level * min(tree.depth, DEEPEST)), focus=paths,
        column=min(64, (share - 110) / len(tree.leaves)), level=level, label_room=320,
        need=lambda leaf: max((width(line, 14) + 6 for line in notes(leaf)), default=0),
        centred=False,
    )  # fmt: skip
    picture.width = max(layout.right, left + width(title, 18) * 1.08) + 14
    bottom = max(y for _, y in layout.at.values())
    picture.height = max(picture.height, bottom + 24 + 16 * max(len(kinds), 1))
    picture.text(left, 20, title, size=18, bold=True)
    picture.text(left - 4, 48, "depth", "muted", 13)
    draw_guides(picture, layout, left, picture.width - 10)
    draw_tree(
        picture, layout,
        nodes=dict.fromkeys(paths, "orange"),
        edges=paths_to(paths, "orange"),
        inside={n: number(tree.weight(n)) for n in layout.opened} if "weights" in kinds else {},
        below={leaf: notes(leaf) for leaf in layout.at if leaf in tree.leaves},
    )  # fmt: skip


def _title(thing: Drawable) -> str:
    if isinstance(thing, Code):
        deeper = thing.convention == LEFTER_IS_DEEPER
        return "Lefter-is-Deeper tree" if deeper else "Shortest-first tree"
    return "Huffman tree" if as_tree(thing).weights else "Code tree"


def _describe(title: str, tree: Tree) -> str:
    first = [f"{shortened(visible(tree.leaves[p]), 12, 1)} {p[:24]}" for p in tree.paths[:12]]
    more = f" and {len(tree.leaves) - 12} more" if len(tree.leaves) > 12 else ""
    return f"{title}, from left to right: {', '.join(first)}{more}"
