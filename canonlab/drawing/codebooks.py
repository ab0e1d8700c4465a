"""Pictures of codebooks that may be wrong, alone or beside a right one."""

from collections.abc import Iterable, Mapping
from itertools import pairwise
from typing import TypeAlias

from canonlab.core.bits import Bits
from canonlab.core.canonical import clash
from canonlab.core.symbols import Symbol, in_order, visible
from canonlab.core.trees import Tree
from canonlab.drawing.canvas import Canvas, Rect
from canonlab.drawing.layout import lay_out
from canonlab.drawing.text import shortened, width
from canonlab.drawing.theme import Tone
from canonlab.drawing.tree import draw_guides, draw_tree

Codebook: TypeAlias = Mapping[Symbol, Bits]

LEVEL_HEIGHT = 42
MOST_LEVELS = 9  # A picture grows with its tree, but only as far as this.
ABOVE_TREE = 52  # The room for a title.
BELOW_TREE = 44  # The room for the codewords under the deepest leaves.


def draw_codebook(canvas: Canvas, area: Rect, book: Codebook, marks: Mapping[Bits, Tone]) -> None:
    """The tree of any codebook. A codeword that is a prefix of another labels an internal node."""
    labels = _labels(book)
    # In sorted order, a prefix comes just before a codeword that starts with it.
    prefixes = {word for word, next_word in pairwise(labels) if next_word.startswith(word)}
    tree = Tree({word: label for word, label in labels.items() if word not in prefixes})
    shows_codewords = tree.depth <= 8 and len(tree.leaves) <= 12

    def room_for_codeword(leaf: Bits) -> float:
        return width(leaf, 14) + 6 if shows_codewords else 0

    beside_the_depths = Rect(area.x + 26, area.y, area.width - 26, area.height)
    layout = lay_out(
        tree, beside_the_depths, focus=marks, column=76, level=100, need=room_for_codeword
    )
    draw_guides(canvas, layout, area.x, area.right)
    draw_tree(
        canvas,
        layout,
        nodes=marks,
        edges=marks,
        inside={word: shortened(labels[word], room=30, size=14) for word in prefixes},
        below={leaf: [leaf] for leaf in tree.leaves} if shows_codewords else {},
    )


def draw_comparison(yours: Codebook, right: Codebook, only_one: bool = True) -> Canvas:
    """A learner's tree beside a right one, with the codewords that differ marked.

    If `only_one` is False, many codebooks are right, and only a different length is marked.
    """
    wrong = []
    for symbol, right_word in right.items():
        your_word = yours.get(symbol, "")
        if len(your_word) != len(right_word) or (only_one and your_word != right_word):
            wrong.append(symbol)

    height = _tree_height([*yours.values(), *right.values()])
    canvas = Canvas(900, ABOVE_TREE + height + BELOW_TREE, "Your tree beside a right one")
    left_half = Rect(10, ABOVE_TREE, 420, height)
    right_half = Rect(460, ABOVE_TREE, 420, height)
    right_title = "Right" if only_one else "A right one"
    _draw_with_title(canvas, left_half, "Yours", yours, _marks(yours, wrong, "red"))
    _draw_with_title(canvas, right_half, right_title, right, _marks(right, wrong, "blue"))
    return canvas


def draw_marked(book: Codebook, nodes: Iterable[Bits], title: str) -> Canvas:
    """One tree, with these nodes in red."""
    height = _tree_height(book.values())
    canvas = Canvas(560, ABOVE_TREE + height + BELOW_TREE, title)
    area = Rect(10, ABOVE_TREE, 530, height)
    _draw_with_title(canvas, area, title, book, dict.fromkeys(nodes, "red"))
    return canvas


def _labels(book: Codebook) -> dict[Bits, str]:
    """The codewords in sorted order, each with the symbols that have it, such as "a" or "a,b"."""
    holders: dict[Bits, list[str]] = {}
    for symbol in in_order(book):
        holders.setdefault(book[symbol], []).append(visible(symbol))
    return {word: ",".join(holders[word]) for word in sorted(holders)}


def _marks(book: Codebook, wrong: Iterable[Symbol], tone: Tone) -> dict[Bits, Tone]:
    """The codewords of the wrong symbols, and a pair that is not prefix-free if there is one."""
    symbols = [symbol for symbol in wrong if symbol in book]
    if clashing := clash(book):
        symbols.extend(clashing)
    return {book[symbol]: tone for symbol in symbols}


def _tree_height(words: Iterable[Bits]) -> int:
    depth = max((len(word) for word in words), default=0)
    levels = max(1, min(depth, MOST_LEVELS))
    return LEVEL_HEIGHT * levels


def _draw_with_title(
    canvas: Canvas, area: Rect, title: str, book: Codebook, marks: Mapping[Bits, Tone]
) -> None:
    canvas.text(area.x + 4, area.y - 32, title, size=18, bold=True)
    if book:
        draw_codebook(canvas, area, book, marks)
