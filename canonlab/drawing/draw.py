"""Whole pictures of trees, alone or side by side."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias

from canonlab.core.bits import Bits, value
from canonlab.core.checks import listed
from canonlab.core.code import Code
from canonlab.core.counts import LEFTER_IS_DEEPER
from canonlab.core.errors import CanonlabError
from canonlab.core.huffman import build_tree
from canonlab.core.symbols import Symbol, Table, visible
from canonlab.core.trees import Tree
from canonlab.drawing.canvas import Canvas, Rect
from canonlab.drawing.layout import LEVEL, Layout, lay_out
from canonlab.drawing.text import BOLD, number, shortened, width
from canonlab.drawing.tree import NOTE_FONT, NOTE_HEIGHT, draw_guides, draw_tree, paths_to

# A large picture scrolls. A tree is folded only if it is wider or deeper than this.
WIDEST = 32_000  # Pixels.
DEEPEST = 40  # Levels.
USUAL_WIDTH = 900  # Small trees spread out to share this width.
TITLE_FONT = 18
NOTES = ("weights", "codewords", "values")  # What can be written under a leaf.


class TreePicture(Canvas):
    """A picture of one tree or more. The first is `tree`, which `draw` can take from it."""

    tree: Tree


Drawable: TypeAlias = Code | Tree | TreePicture | Mapping[Any, Bits]


def draw(
    *things: Drawable,
    titles: Sequence[str] | None = None,
    show: Iterable[str] | None = None,
    highlight: Iterable[Symbol] = (),
) -> TreePicture:
    """A picture of codes, trees or codebooks, side by side.

    `show` lists what to write under each leaf: "weights", "codewords" or "values".
    `highlight` lists symbols whose paths stand out.

    >>> draw({"a": "0", "b": "10", "c": "11"}).description
    'Code tree, from left to right: a 0, b 10, c 11'
    """
    trees = [as_tree(thing) for thing in things]
    symbols = listed(highlight, "highlight")
    titles = _checked_titles(things, titles)
    asked = _checked_notes(show)

    descriptions = [_describe(title, tree) for title, tree in zip(titles, trees)]
    picture = TreePicture(0, 0, "; ".join(descriptions))  # It grows as each tree is added.
    picture.tree = trees[0]
    level = _level_distance(trees)
    for tree, title in zip(trees, titles):
        _add_tree(
            picture,
            tree,
            title,
            kinds=_kinds_of_note(tree, asked),
            highlighted=[tree.codewords[symbol] for symbol in symbols if symbol in tree.codewords],
            level=level,
            share=USUAL_WIDTH / len(trees),
        )
    return picture


def huffman_tree(weights: Table) -> TreePicture:
    """A picture of the tree that Huffman's algorithm builds, with the weight of every node."""
    return draw(build_tree(weights))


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


def _add_tree(
    picture: Canvas,
    tree: Tree,
    title: str,
    *,
    kinds: list[str],
    highlighted: list[Bits],
    level: float,
    share: float,
) -> None:
    """Add one tree at the right of the picture, which grows to hold it.

    `share` is the width that the tree may spread out to. A tree that needs more takes more.
    """

    def width_of_notes(leaf: Bits) -> float:
        return max((width(note, NOTE_FONT) + 6 for note in _notes(tree, leaf, kinds)), default=0)

    left = picture.width + 10
    layout = lay_out(
        tree,
        Rect(left + 26, 66, WIDEST, level * min(tree.depth, DEEPEST)),
        focus=highlighted,
        column=min(64, (share - 110) / len(tree.leaves)),
        level=level,
        label_room=320,
        need=width_of_notes,
        centred=False,
    )

    title_right = left + width(title, TITLE_FONT) * BOLD
    picture.width = max(layout.right, title_right) + 14
    lowest_node = max(y for _, y in layout.at.values())
    picture.height = max(picture.height, lowest_node + 24 + NOTE_HEIGHT * max(len(kinds), 1))

    picture.text(left, 20, title, size=TITLE_FONT, bold=True)
    picture.text(left - 4, 48, "depth", "muted", 13)
    draw_guides(picture, layout, left, picture.width - 10)
    draw_tree(
        picture,
        layout,
        nodes=dict.fromkeys(highlighted, "orange"),
        edges=paths_to(highlighted, "orange"),
        inside=_internal_weights(layout) if "weights" in kinds else {},
        below={node: _notes(tree, node, kinds) for node in layout.at if node in tree.leaves},
    )


def _level_distance(trees: list[Tree]) -> float:
    """The distance between levels, which is the same for all the trees. Deep trees get less."""
    depth = min(DEEPEST, max(tree.depth for tree in trees))
    distance = 300 / max(depth, 1)
    return max(LEVEL + 10, min(58, distance))


def _kinds_of_note(tree: Tree, asked: list[str] | None) -> list[str]:
    """What to write under this tree's leaves: what was asked for, or else what suits the tree."""
    if asked is not None:
        if tree.weights:
            return asked
        return [kind for kind in asked if kind != "weights"]
    if tree.weights:
        return ["weights"]
    if tree.depth <= 12:
        return ["codewords"]
    return []  # The codewords would be too wide.


def _notes(tree: Tree, leaf: Bits, kinds: list[str]) -> list[str]:
    """The lines to write under one leaf."""
    weight = tree.weights.get(tree.leaves[leaf], 0)
    notes = {"weights": number(weight), "codewords": leaf, "values": f"= {value(leaf)}"}
    return [notes[kind] for kind in kinds]


def _internal_weights(layout: Layout) -> dict[Bits, str]:
    return {node: number(layout.tree.weight(node)) for node in layout.opened}


def _describe(title: str, tree: Tree) -> str:
    """The tree in words, for a reader who cannot see it. Only the first 12 leaves are named."""
    named = []
    for leaf in tree.paths[:12]:
        symbol = shortened(visible(tree.leaves[leaf]), room=12, size=1)
        named.append(f"{symbol} {leaf[:24]}")
    description = f"{title}, from left to right: {', '.join(named)}"
    if len(tree.leaves) > len(named):
        description += f" and {len(tree.leaves) - len(named)} more"
    return description


def _usual_title(thing: Drawable) -> str:
    if not isinstance(thing, Code):
        return "Huffman tree" if as_tree(thing).weights else "Code tree"
    if thing.convention == LEFTER_IS_DEEPER:
        return "Lefter-is-Deeper tree"
    return "Shortest-first tree"


def _checked_titles(things: Sequence[Drawable], titles: Sequence[str] | None) -> list[str]:
    if titles is None:
        checked = [_usual_title(thing) for thing in things]
    else:
        checked = _as_strings(titles, "titles")
    if not things or len(checked) != len(things):
        raise CanonlabError("Give draw at least one tree, and as many titles as trees.")
    return checked


def _checked_notes(show: Iterable[str] | None) -> list[str] | None:
    if show is None:
        return None
    kinds = _as_strings(show, "show")
    for kind in kinds:
        if kind not in NOTES:
            raise CanonlabError(f"draw can show {', '.join(NOTES)}, but not {kind!r}.")
    return kinds


def _as_strings(given: Iterable[str], what: str) -> list[str]:
    """The argument as a list of strings. A single string stands for a list of one."""
    if isinstance(given, str):
        return [given]
    return [str(item) for item in listed(given, what)]
