"""Pictures of codebooks that may be wrong, alone or beside a right one."""

from collections.abc import Iterable, Mapping

from canonlab.core.bits import Bits
from canonlab.core.canonical import clash
from canonlab.core.symbols import Symbol, in_order, visible
from canonlab.core.trees import Tree
from canonlab.drawing.canvas import Canvas, Rect
from canonlab.drawing.layout import lay_out
from canonlab.drawing.text import shortened, width
from canonlab.drawing.theme import Tone
from canonlab.drawing.tree import draw_guides, draw_tree

Codebook = Mapping[Symbol, Bits]


def draw_codebook(
    canvas: Canvas, book: Codebook, x: float, y: float, w: float, h: float,
    marks: Mapping[Bits, Tone],
) -> None:  # fmt: skip
    """The tree of any codebook. A codeword that is a prefix of another labels an internal node."""
    holders: dict[Bits, list[str]] = {}
    for symbol in in_order(book):
        holders.setdefault(book[symbol], []).append(visible(symbol))
    labels = {word: ",".join(holders[word]) for word in sorted(holders)}
    inner = {a for a, b in zip(labels, list(labels)[1:]) if b.startswith(a)}
    tree = Tree({word: label for word, label in labels.items() if word not in inner})
    short = tree.depth <= 8 and len(tree.leaves) <= 12
    layout = lay_out(
        tree, Rect(x + 26, y, w - 26, h), focus=marks, column=76, level=100,
        need=lambda leaf: width(leaf, 14) + 6 if short else 0,
    )  # fmt: skip
    draw_guides(canvas, layout, x, x + w)
    draw_tree(
        canvas, layout, nodes=marks, edges=marks,
        inside={word: shortened(labels[word], 30, 14) for word in inner},
        below={leaf: [leaf] for leaf in tree.leaves if short},
    )  # fmt: skip


def draw_comparison(yours: Codebook, right: Codebook, only_one: bool = True) -> Canvas:
    """A learner's tree beside a right one, with the codewords that differ marked.

    Unless only one codebook is right, a difference counts only if it is one of length.
    """
    depth = min(9, max(map(len, [*yours.values(), *right.values(), "0"])))
    canvas = Canvas(900, 96 + 42 * depth, "Your tree beside a right one")
    key = str if only_one else len
    wrong = [symbol for symbol in right if key(yours.get(symbol, "")) != key(right[symbol])]
    panels: list[tuple[str, Codebook, Tone]] = [
        ("Yours", yours, "red"),
        ("Right" if only_one else "A right one", right, "blue"),
    ]
    for i, (title, book, tone) in enumerate(panels):
        canvas.text(14 + 450 * i, 20, title, size=18, bold=True)
        marks = {book[symbol]: tone for symbol in [*wrong, *(clash(book) or ())] if symbol in book}
        if book:
            draw_codebook(canvas, book, 10 + 450 * i, 52, 420, 42 * depth, marks)
    return canvas


def draw_marked(book: Codebook, nodes: Iterable[Bits], title: str) -> Canvas:
    """One tree, with these nodes in red."""
    depth = min(9, max(map(len, book.values())))
    canvas = Canvas(560, 96 + 42 * depth, title)
    canvas.text(14, 20, title, size=18, bold=True)
    draw_codebook(canvas, book, 10, 52, 530, 42 * depth, dict.fromkeys(nodes, "red"))
    return canvas
