"""In a complete code, flipping every bit of the shortest-first codewords gives the others."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, Literal

from canonlab.core.bits import Bits, value
from canonlab.core.code import SHORTEST_FIRST, Code
from canonlab.core.counts import shortest_first_starts
from canonlab.core.examples import SHORTEST_FIRST_EXAMPLE
from canonlab.core.trees import Tree
from canonlab.drawing.canvas import Frame, Rect
from canonlab.drawing.draw import Drawable, as_tree
from canonlab.drawing.layout import lay_out
from canonlab.drawing.theme import Tone
from canonlab.drawing.tree import draw_tree, path_to
from canonlab.player import fields
from canonlab.player.arguments import codeword
from canonlab.player.film import Inputs
from canonlab.player.proofs.lines import FACT, START, Line
from canonlab.player.proofs.theorem import Theorem

Stage = Literal["flip", "row", "word"]


@dataclass(frozen=True)
class Reflection:
    """A tree beside the Lefter-is-Deeper code with its lengths, and the depth in question."""

    tree: Tree
    deeper: Code
    z: Bits
    depth: int
    stage: Stage


def flip(bits: Bits) -> Bits:
    """The complement: 1 for each 0, and 0 for each 1."""
    return bits.translate(str.maketrans("01", "10"))


def lefter_is_deeper(tree: Tree) -> Code:
    """The code with the tree's lengths, and its order within each length."""
    symbols = [tree.leaves[path] for path in sorted(tree.paths, key=len)]
    return Code.from_counts(tree.counts, symbols)


def mirror(tree: Tree, z: Bits) -> Iterator[Line]:
    """The base case, the induction step that reaches the length of z, and where z goes."""
    deeper, k, last = lefter_is_deeper(tree), len(z), tree.depth
    count, first = dict(enumerate(deeper.counts, 1)), shortest_first_starts(deeper.counts)
    end, j = {n: first[n] + count[n] for n in count}, tree.leaves_at(k).index(z)
    values: dict[str, Any] = {"z": z, "k": k, "j": j, "maxLen": last, "flip": flip}
    values |= {"count": count, "first": first, "end": end, "minCW": deeper.min_cw}
    values["deeperRow"] = deeper.tree.leaves_at(k)

    def line(relation: str, formula: str, reason: str, at: int, stage: Stage, *says: str) -> Line:
        figure = Reflection(tree, deeper, z, at, stage)
        return Line(relation, formula, reason, says[0], values, figure, *says[1:])

    yield line(
        FACT, "val(z) + val(flip(z)) == 2**k - 1", "each column has one 1: the sum is #(1^{k})",
        k, "flip",
        "Flipping swaps left and right at every step, so flip(z) is as far from the right end of "
        "its level as z is from the left.",
    )  # fmt: skip
    yield line(
        FACT, "val(z) == first[k] + j", "hypothesis: shortest-first; z has place j in its row",
        k, "word",
        f"Row {k} takes the values from first[k] up to, but not including, end[k] = first[k] + "
        "count[k].",
        f"The hypothesis fails: this tree is not shortest-first, for that convention does not put "
        f"{z} in place {j} of row {k}.",
    )  # fmt: skip
    yield line(
        FACT, "end[maxLen] == 2**maxLen", "hypothesis: the code is complete", last, "row",
        "The Kraft sum is 1, so the last row reaches the right end of its level.",
        "The hypothesis fails: the code is incomplete, so the last row stops short of the right "
        "end, while the other convention's starts at the very left.",
    )  # fmt: skip
    yield line(
        FACT, "minCW[maxLen] == 2**maxLen - end[maxLen]", "base case: both are 0", last, "row",
        "We claim that at every depth minCW counts the places to the right of the shortest-first "
        "row. Here there are none.",
    )  # fmt: skip
    if k < last:
        yield line(
            START, "minCW[k]", "the induction step", k + 1, "row",
            f"Assume the claim at depth k + 1 = {k + 1}, and climb to depth {k}.",
        )  # fmt: skip
        yield line(
            "=", "(minCW[k+1] + count[k+1] + 1) // 2", "the minCW recurrence", k + 1, "row",
            "The Lefter-is-Deeper code halves the successor of the row below.",
        )  # fmt: skip
        yield line(
            "=", "(2**(k+1) - first[k+1] + 1) // 2", "the induction hypothesis", k + 1, "row",
            "The places up to the end of one row match those from the start of the other.",
        )  # fmt: skip
        yield line(
            "=", "(2**(k+1) - 2*end[k] + 1) // 2", "increment and shift", k + 1, "row",
            "A shortest-first row starts at twice the value at which the row above ended.",
        )  # fmt: skip
        yield line(
            "=", "2**k - end[k]", "div drops the odd 1", k, "row",
            f"Halving undoes the doubling, so the claim holds at depth {k} too.",
        )  # fmt: skip
    yield line(
        START, "val(flip(z))", "where z goes", k, "word",
        f"The two rows mirror each other. Now follow the one codeword z = {z}.",
    )  # fmt: skip
    yield line(
        "=", "2**k - 1 - first[k] - j", "the first two lines", k, "word",
        "Count from the right end of the level what z counts from the left.",
    )  # fmt: skip
    yield line(
        "=", "minCW[k] + (count[k] - 1 - j)", "the claim: 2^{k} = minCW[k] + first[k] + count[k]",
        k, "word",
        "That is a value in the Lefter-is-Deeper row, j places from its last.",
    )  # fmt: skip
    yield line(
        FACT, "flip(z) == deeperRow[count[k]-1-j]", "same length, same value", k, "word",
        f"So {flip(z)} is a Lefter-is-Deeper codeword, and flipping reverses the order of the row.",
    )  # fmt: skip


TONES: dict[str, Tone] = {"z": "orange", "minCW": "purple", "first": "green"}
LEFT, WIDTH = 12, 408


def draw_reflection(frame: Frame, figure: Reflection) -> None:
    z, k, deeper = figure.z, figure.depth, figure.deeper
    _trees(frame, figure)
    first, count = shortest_first_starts(deeper.counts)[k], deeper.counts[k - 1]
    least, single = deeper.min_cw[k], figure.stage != "row"
    spare: Tone = "red" if k == deeper.max_length else "purple"  # Nothing deeper can use them.
    title = f"Shortest-first, depth {k}: first = {first}, end = {first + count}"
    _strip(frame, 328, title, k, first, count, ("green", spare), value(z) if single else None)
    rest: Tone = "green" if deeper.kraft_sum == 1 else "muted"  # Some may be unused.
    title = f"Lefter-is-Deeper, depth {k}: minCW = {least}"
    _strip(frame, 386, title, k, least, count, ("purple", rest), value(flip(z)) if single else None)


def _trees(frame: Frame, figure: Reflection) -> None:
    z, k, single = figure.z, figure.depth, figure.stage != "row"
    sides = [
        ("Shortest-first", figure.tree, "z", z),
        ("Lefter-is-Deeper", figure.deeper.tree, "flip(z)", flip(z)),
    ]
    frame.line([(216, 42), (216, 312)], "muted", 1, dashed=True)
    for i, (title, tree, label, word) in enumerate(sides):
        x = 8 + 212 * i
        row, height = tree.leaves_at(k), 184 if tree.depth <= 6 else 170
        layout = lay_out(
            tree, Rect(x, 76, 204, height), focus=[word] if single else row or [word], level=46
        )
        frame.text(x + 102, 51, title, size=16, anchor="middle", bold=True)
        nodes: dict[Bits, Tone] = dict.fromkeys(tree.internal_at(k), "purple")
        nodes |= dict.fromkeys(row, "blue")
        # The second tree arrives as the reflection of the first.
        turned = {node: (432 - a, b) for node, (a, b) in layout.at.items()}
        draw_tree(
            frame, layout, nodes=nodes | {word: "orange"} if single else nodes,
            edges=path_to(word, "orange") if single else {},
            came_from=turned if i and figure.stage == "flip" else {},
        )  # fmt: skip
        frame.text(
            x + 102, 302, f"{label} = {word}", "orange", 18, anchor="middle", bold=True, room=196
        )


def _strip(
    frame: Frame, y: float, title: str, k: int, start: int, count: int, sides: tuple[Tone, Tone],
    marked: int | None,
) -> None:  # fmt: skip
    """The 2^k values of a level: those before the row, the row in blue, and those after it."""
    frame.text(LEFT, y, title, "muted", 15, room=WIDTH)
    size: int = 2**k
    runs: list[tuple[int, int, Tone]] = [
        (0, start, sides[0]), (start, start + count, "blue"), (start + count, size, sides[1]),
    ]  # fmt: skip
    for a, b, tone in runs:
        row, unused = tone == "blue", tone == "red"
        if size <= 16:
            for n in range(a, b):
                x, w, here = LEFT + WIDTH / size * n, WIDTH / size - 2, n == marked
                shade = "orange" if here else tone
                frame.box(x, y + 12, w, 30, shade, outline=row or unused or here, dashed=unused)
                frame.text(x + w / 2, y + 27, str(n), size=16, anchor="middle", bold=row)
        elif a < b:
            x, w = LEFT + WIDTH * (a / size), max(2, WIDTH * ((b - a) / size))
            frame.box(x, y + 12, w, 30, tone, outline=row or unused, dashed=unused)
            if w > 10 * len(str(b - a)) + 4:
                label = f"{b - a}" + " places" * (w > 110)
                frame.text(x + w / 2, y + 27, label, size=16, anchor="middle", bold=row, room=w - 2)
    if size > 16 and marked is not None:
        x, w = LEFT + WIDTH * (marked / size), max(3, WIDTH * (1 / size))
        frame.box(x, y + 43, w, 5, "orange", solid=True)


def _example(code: Drawable = SHORTEST_FIRST_EXAMPLE, z: str | None = None) -> Inputs:
    """A Code in either convention stands for its counts. Any other tree is taken as it is."""
    tree = as_tree(replace(code, convention=SHORTEST_FIRST) if isinstance(code, Code) else code)
    proper = replace(lefter_is_deeper(tree), convention=SHORTEST_FIRST)
    if z is None:
        misplaced = [p for p in tree.paths if p != proper.codewords[tree.leaves[p]]]
        k = max(proper.cw2symbol, key=lambda n: (n < tree.depth, proper.counts[n - 1]))
        z = (misplaced or tree.leaves_at(k))[0]
    return {"tree": tree, "z": codeword(tree, "z", z, "shortest-first codeword")}


THEOREMS = [
    Theorem(
        "mirror",
        "Mirror",
        "In a complete code, flipping every bit swaps the conventions and reverses each row.",
        _example,
        mirror,
        draw_reflection,
        [
            *fields.tree_fields(_example, SHORTEST_FIRST),
            fields.choice("z", "z", lambda inputs: inputs["tree"].paths),
        ],
        TONES,
    )
]
