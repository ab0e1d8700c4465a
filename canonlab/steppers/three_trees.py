"""The Huffman tree of some weights beside its two canonical forms."""

from collections.abc import Mapping, Sequence
from os import PathLike

from canonlab.core.code import SHORTEST_FIRST, Code
from canonlab.core.errors import CanonlabError
from canonlab.core.huffman import build_tree, cost
from canonlab.core.symbols import Symbol, Table, as_dict, visible
from canonlab.core.trees import Tree
from canonlab.drawing import parts
from canonlab.drawing.canvas import Frame, Rect
from canonlab.drawing.layout import lay_out
from canonlab.drawing.text import Span, counted, number, shortened, width
from canonlab.drawing.theme import Tone
from canonlab.drawing.tree import draw_tree, paths_to
from canonlab.player import fields
from canonlab.player.film import Film
from canonlab.player.player import Player
from canonlab.player.weight_fields import Counted, weight_fields, weights_in_file

NAMES = ("Huffman", "Lefter-is-Deeper", "Shortest-first")
TABLE, LABELS = 304, 146  # Where the codebooks start, down and across.


class ThreeTrees:
    """The trees by name, each one's cost, and the symbols from the heaviest down."""

    def __init__(self, weights: Table) -> None:
        huffman = build_tree(weights)
        deeper = Code.from_lengths(huffman.lengths)
        shortest = Code.from_counts(deeper.counts, deeper.symbols, convention=SHORTEST_FIRST)
        self.weights = huffman.weights
        self.trees = dict(zip(NAMES, (huffman, deeper.tree, shortest.tree)))
        self.costs = {name: cost(self.weights, tree.lengths) for name, tree in self.trees.items()}
        self.total = sum(self.weights.values())
        self.symbols = sorted(self.weights, key=self.weights.__getitem__, reverse=True)


def caption(three: ThreeTrees, step: int) -> str:
    if not step:
        spent, count = three.costs[NAMES[0]], len(three.symbols)
        return (
            f"Each symbol has the same depth in all three trees, so all three cost {number(spent)}"
            f": {float(spent / three.total):.2f} bits a symbol, where codewords of one length "
            f"would need {max(1, (count - 1).bit_length())}. "
            + (
                "A triangle hides the leaves counted under it."
                if count > 11
                else "Step on to follow each symbol."
            )
        )
    symbol = three.symbols[step - 1]
    words = [tree.codewords[symbol] for tree in three.trees.values()]
    a, b, c = (shortened(word, 150, 19) for word in words)
    name, length = shortened(visible(symbol), 120, 19), len(words[0])
    return (
        f"The codeword of {name} is {a} in the Huffman tree, {b} in the Lefter-is-Deeper tree and "
        f"{c} in the shortest-first tree: {counted(length, 'bit')} in each."
    )


def draw_three_trees(three: ThreeTrees, shown: Sequence[str], step: int) -> Frame:
    """The `shown` trees. Step 0 is the overview, and each later step follows one symbol."""
    frame = Frame(caption(three, step))
    followed = three.symbols[step - 1 : step]
    share = 948 / len(shown)
    for i, name in enumerate(shown):
        left, tree = 6 + share * i, three.trees[name]
        if i:
            frame.line([(left, 12), (left, TABLE - 14)], "faint", 1)
        title = [Span(name, bold=True), Span(f"  cost {number(three.costs[name])}", "muted")]
        frame.text(left + share / 2, 18, title, anchor="middle", room=share - 12)
        _draw_tree(frame, tree, left + 8, share - 16, [tree.codewords[s] for s in followed])
    _draw_codebooks(frame, three, step - 1)
    return frame


def _draw_tree(frame: Frame, tree: Tree, x: float, w: float, paths: list[str]) -> None:
    room = min(max(w / len(tree.leaves) - 11, w / 8), 160)
    layout = lay_out(tree, Rect(x, 54, w, 212), focus=paths, level=53, label_room=room)
    roomy = tree.weights and w / len(tree.leaves) >= 36
    inside = {node: number(tree.weight(node)) for node in layout.opened} if roomy else {}
    draw_tree(
        frame, layout,
        nodes=dict.fromkeys(paths, "orange"),
        edges=paths_to(paths, "orange"),
        inside=inside if all(len(label) <= 4 for label in inside.values()) else {},
    )  # fmt: skip


def _draw_codebooks(frame: Frame, three: ThreeTrees, focus: int) -> None:
    """A column for each symbol, as many as fit around the one in focus."""

    def column(symbol: Symbol) -> list[str]:
        words = [tree.codewords[symbol] for tree in three.trees.values()]
        return [visible(symbol), number(three.weights[symbol]), *words]

    count, room = len(three.symbols), 950 - LABELS
    near = [column(three.symbols[i]) for i in parts.window(count, focus, 24)]
    widest = max(width(cell[:40], 15, mono=True) for cells in near for cell in cells)
    view = parts.window(count, focus, int(room // min(max(widest + 22, 36), 260)))
    each = min(room / len(view), 260 if widest > 120 else 134)
    tones: Mapping[int, Tone] = {focus: "orange"}
    frame.line([(10, TABLE + 26), (950, TABLE + 26)], "faint")
    first = "symbol" if len(view) == count else f"{len(view)} of {count:,} symbols"
    for row, label in enumerate([first, "weight", *NAMES]):
        frame.text(14, TABLE + 13 + 26 * row, label, "muted", 14, bold=True, room=LABELS - 12)
    for place, i in enumerate(view):
        x = LABELS + each * place
        if i == focus:
            frame.box(x, TABLE, each - 2, 130, "orange")
        for row, cell in enumerate(column(three.symbols[i])):
            frame.text(
                x + each / 2 - 1, TABLE + 13 + 26 * row, cell[:60], tones.get(i, "ink"), 16,
                anchor="middle", bold=row == 0, mono=row > 1, room=each - 8,
            )  # fmt: skip


MOST_SYMBOLS = 20_000
ALL = "all three"


def explore_trees(weights_or_text: Table | str | PathLike[str] = "abracadabra") -> Player:
    """The Huffman, Lefter-is-Deeper and shortest-first trees, with their codebooks and costs.

    A string is a text whose characters are counted, and a Path is a file of text or of weights.
    """
    weights: Table
    if isinstance(weights_or_text, str):
        weights = Counted(weights_or_text)
    elif isinstance(weights_or_text, PathLike):
        weights = weights_in_file(str(weights_or_text), weights_or_text)
    else:
        weights = as_dict(weights_or_text)
    controls = [*weight_fields(), fields.choice("Show", "shown", lambda _: (ALL, *NAMES))]
    return Player(_film, {"weights": weights, "shown": ALL}, controls)


def _film(weights: dict[object, float], shown: str) -> Film:
    if len(weights) > MOST_SYMBOLS:
        raise CanonlabError(
            f"There are {len(weights):,} different symbols, and these trees are drawn for at most "
            f"{MOST_SYMBOLS:,}. Code.from_weights will still give their code."
        )
    three = ThreeTrees(weights)
    names = NAMES if shown == ALL else [shown]
    return Film(
        "Three trees, one cost", 1 + len(three.symbols), lambda i: draw_three_trees(three, names, i)
    )
