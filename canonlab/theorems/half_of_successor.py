"""Half-of-Successor, and its general form across a gap of d lengths."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, Literal

from canonlab.core.bits import Bits, to_bits, value
from canonlab.core.checks import whole
from canonlab.core.code import Code
from canonlab.core.counts import lefter_is_deeper_starts
from canonlab.core.examples import RUNNING_EXAMPLE
from canonlab.core.trees import Tree, common_ancestor
from canonlab.drawing.canvas import Frame, Rect
from canonlab.drawing.draw import Drawable, as_tree
from canonlab.drawing.layout import lay_out
from canonlab.drawing.panels.proof_figure import Rows, draw_depths, worth
from canonlab.drawing.theme import Tone
from canonlab.drawing.tree import draw_tree, path_to
from canonlab.player import fields
from canonlab.player.film import Field, Inputs
from canonlab.player.proofs.lines import FACT, START, Line
from canonlab.player.proofs.theorem import Theorem

Stage = Literal["tree", "leaves", "split", "carry", "halve", "match"]


@dataclass(frozen=True)
class Neighbours:
    """The last leaf A of depth k + d and the first leaf B of depth k, as far as they are known."""

    tree: Tree
    k: int
    d: int
    stage: Stage
    a: Bits = ""
    b: Bits = ""


def half_of_successor(tree: Tree, k: int) -> Iterator[Line]:
    """The least codeword of length k is (m + 1) / 2, for the greatest m of length k + 1."""
    return _argument(tree, k, 1, general=False)


def generalized_half_of_successor(tree: Tree, k: int) -> Iterator[Line]:
    """The same with (m + 1) / 2^d, where k + d is the next length that has codewords."""
    longer = [len(path) for path in tree.paths if len(path) > k]
    return _argument(tree, k, min(longer, default=k + 1) - k, general=True)


def _argument(tree: Tree, k: int, d: int, general: bool) -> Iterator[Line]:
    gap, tail, divisor = ("d", "r+d+1", "2**d") if general else ("1", "r+2", "2")
    values: dict[str, Any] = {"k": k, "d": d, "count": Counter(map(len, tree.paths)), "P": str}
    a = b = ""

    def line(relation: str, formula: str, reason: str, stage: Stage, *captions: str) -> Line:
        figure = Neighbours(tree, k, d, stage, a, b)
        return Line(relation, formula, reason, captions[0], dict(values), figure, *captions[1:])

    yield line(
        FACT, "count[k] > 0", "hypothesis: some codeword has length k", "tree",
        f"We want the smallest codeword of length k = {k}, so there has to be one.",
        f"The hypothesis fails: no codeword has length k = {k}, so none is the smallest.",
    )  # fmt: skip
    yield line(
        FACT, f"count[k+{gap}] > 0",
        "hypothesis: k+d is the next length in use" if general
        else "hypothesis: some codeword has length k+1", "tree",
        f"We shall compute it from m, the value of the largest codeword of length {k + d}.",
        f"The hypothesis fails: no codeword is longer than k = {k}, so there is no m."
        if k == tree.depth else
        f"The hypothesis fails: no codeword has length k + 1 = {k + 1}, so there is no m. "
        "The generalized theorem crosses such a gap.",
    )  # fmt: skip

    a, b = tree.leaves_at(k + d)[-1], tree.leaves_at(k)[0]
    u = common_ancestor(a, b)
    r = k - len(u) - 1
    values |= {"A": a, "B": b, "u": u, "r": r, "place": tree.paths.index}
    yield line(
        FACT, "place(B) == place(A) + 1", "Lefter-is-Deeper; leaves counted from the left",
        "leaves",
        f"A is the last leaf of depth {k + d} and B the first of depth {k}: depths only fall "
        "from left to right, so B comes straight after A.",
        "The hypothesis fails: this tree is not Lefter-is-Deeper, and B does not come straight "
        "after A.",
    )  # fmt: skip
    not_full = "The hypothesis fails: this tree is not full, and a child is missing on the way to "
    yield line(
        FACT, f"P(A) == cat(u, '0', '1'**(r+{gap}))", "full tree: A is the last leaf left of C",
        "split",
        "From C, their nearest common ancestor, the path to A goes left once and then right all "
        "the way down.",
        not_full + "A.",
    )  # fmt: skip
    yield line(
        FACT, "P(B) == cat(u, '1', '0'**r)", "full tree: B is the first leaf right of C", "split",
        f"The path to B goes right once and then left r times; here r = {r}.",
        not_full + "B.",
    )  # fmt: skip

    halve = f"Dividing by {2**d} drops the last {d} zeros" if d > 1 else "Halving drops the last 0"
    calculation: list[tuple[str, str, str, Stage, str]] = [
        (START, f"(val(P(A)) + 1) / {divisor}", "m = #(P(A))", "split",
         "Now start from the successor of m, divided, and aim for the value of B."),
        ("=", f"(val(u, '0', '1'**(r+{gap})) + 1) / {divisor}", "the path to A", "split",
         "Write out A's codeword: the shared part u, a 0, and then nothing but ones."),
        ("=", f"(2**({tail})*val(u) + val('0', '1'**(r+{gap})) + 1) / {divisor}",
         "concatenation: #(uv) = 2^{|v|}·#(u) + #(v)", "split",
         "Split off u, whose value is doubled once for every bit that follows it."),
        ("=", f"(2**({tail})*val(u) + 2**(r+{gap}) - 1 + 1) / {divisor}",
         "special strings: #(0v) = #(v), #(1^{n}) = 2^{n} − 1", "split",
         "A leading 0 adds nothing, and a run of ones is one short of a power of two."),
        ("=", f"(2**({tail})*val(u) + 2**(r+{gap})) / {divisor}", "−1 and +1 cancel", "carry",
         "Adding 1 sends a carry through all the ones; the 0 absorbs it, and u is untouched."),
        ("=", "2**(r+1)*val(u) + 2**r", "divide both terms", "halve",
         f"{halve}, and nothing is lost."),
        ("=", "2**(r+1)*val(u) + val('1', '0'**r)", "special strings: #(10^{n}) = 2^{n}", "match",
         "A power of two is a 1 followed by zeros."),
        ("=", "val(u, '1', '0'**r)", "concatenation, from right to left", "match",
         "Join u to those bits again."),
        ("=", "val(P(B))", "the path to B", "match",
         f"That string is {b}, the codeword of B and the smallest of length {k}, as claimed."),
    ]  # fmt: skip
    for entry in calculation:
        yield line(*entry)


LevelsStage = Literal["base", "below", "pairs", "order"]


@dataclass(frozen=True)
class Levels:
    """The nodes at depths k and k + 1."""

    tree: Tree
    k: int
    stage: LevelsStage


def min_cw_recurrence(tree: Tree, k: int) -> Iterator[Line]:
    """The induction step that takes "minCW counts the internal nodes" from k + 1 up to k."""
    values = {
        "k": k,
        "maxLen": tree.depth,
        "count": dict(enumerate(tree.counts, 1)),
        "minCW": lefter_is_deeper_starts(tree.counts),
        "inner": {n: len(tree.internal_at(n)) for n in (k, k + 1, tree.depth)},
        "nodes": {k + 1: len({path[: k + 1] for path in tree.paths if len(path) > k})},
        "lastInner": {k: max(map(value, tree.internal_at(k)), default=0)},
    }

    def line(relation: str, formula: str, reason: str, stage: LevelsStage, *captions: str) -> Line:
        figure = Levels(tree, k, stage)
        return Line(relation, formula, reason, captions[0], values, figure, *captions[1:])

    yield line(
        FACT, "1 <= k < maxLen", "hypothesis: k is above the last level", "base",
        "We claim that the recurrence makes minCW[k] equal to inner[k], the number of internal "
        "nodes at depth k.",
        f"The hypothesis fails: the recurrence fills the lengths below maxLen = {tree.depth}, "
        f"and k = {k} is not one.",
    )  # fmt: skip
    yield line(
        FACT, "minCW[maxLen] == inner[maxLen]", "base case: both are 0", "base",
        "The deepest level holds only leaves, and that is where the recurrence starts from 0.",
    )  # fmt: skip
    yield line(
        START, "minCW[k]", "the induction step", "below",
        f"Assume the claim at depth k + 1 = {k + 1}, and work out the entry for k = {k}.",
    )  # fmt: skip
    yield line(
        "=", "(minCW[k+1] + count[k+1] + 1) // 2", "the recurrence", "below",
        "This is how the entry is computed, whether or not any codeword has length k.",
    )  # fmt: skip
    yield line(
        "=", "(inner[k+1] + count[k+1] + 1) // 2", "the induction hypothesis", "below",
        "One level down, minCW already counts the internal nodes.",
        f"The hypothesis fails: this tree is not full below depth {k + 1}.",
    )  # fmt: skip
    yield line(
        "=", "(nodes[k+1] + 1) // 2", "a node is internal or a leaf", "below",
        f"Internal nodes and leaves together are all the nodes at depth {k + 1}.",
    )  # fmt: skip
    yield line(
        FACT, "nodes[k+1] == 2*inner[k]", "hypothesis: the tree is full", "pairs",
        "Each internal node has exactly two children, so the nodes below pair off.",
        f"The hypothesis fails: the tree is not full, for a node at depth {k} has only one child.",
    )  # fmt: skip
    yield line(
        FACT, "minCW[k] == (2*inner[k] + 1) // 2 == inner[k]", "div drops the odd 1", "pairs",
        f"Halving counts the pairs, which counts their parents: the claim holds at depth {k} too.",
    )  # fmt: skip
    leaves = tree.leaves_at(k)
    yield line(
        FACT, "lastInner[k] + 1 == minCW[k]", "Lefter-is-Deeper: internal nodes come first",
        "order",
        "The internal nodes take the values from 0 up, so "
        + (f"the next value belongs to {leaves[0]}, the first codeword." if leaves
           else "minCW[k] is just above every prefix of this length, which has no codeword."),
        "The hypothesis fails: this tree is not a full Lefter-is-Deeper tree, and its internal "
        f"nodes at depth {k} do not come first.",
    )  # fmt: skip


TONES: dict[str, Tone] = {"u": "purple", "A": "orange", "B": "green"}


def draw_neighbours(frame: Frame, figure: Neighbours) -> None:
    """A, B and C on the tree, and below it the sum and the halving in binary."""
    tree, a, b = figure.tree, figure.a, figure.b
    u = common_ancestor(a, b)
    focus = [a, b] if a else tree.leaves_at(figure.k)[:1]
    layout = lay_out(tree, Rect(30, 66, 392, 198), focus=focus)
    if figure.stage == "tree":
        draw_depths(frame, layout, {figure.k: "green", figure.k + figure.d: "orange"})
        draw_tree(frame, layout)
        for y, depth, tone in ((345, figure.k, TONES["B"]), (380, figure.k + figure.d, TONES["A"])):
            words = "  ".join(tree.leaves_at(depth)[:20]) or "no codewords"
            frame.text(12, y, f"length {depth}:", tone, bold=True)
            frame.text(108, y, words, mono=True, room=310)
        return
    draw_depths(frame, layout)
    nodes: dict[Bits, Tone] = {a: "orange", b: "green"}
    tags, edges = {a: "A", b: "B"}, {}
    if figure.stage != "leaves":
        nodes[u], tags[u] = "purple", "C"
        edges = path_to(u, "purple") | path_to(a, "orange", u) | path_to(b, "green", u)
    draw_tree(frame, layout, nodes=nodes, edges=edges, tags=tags)
    _arithmetic(frame, figure, len(u) if figure.stage != "leaves" else 0)


def _arithmetic(frame: Frame, figure: Neighbours, shared: int) -> None:
    a, b, d, stage = figure.a, figure.b, figure.d, figure.stage
    rows, successor = Rows(frame, len(a), len(a), shared), to_bits(value(a) + 1, len(a))
    rows.row(324, "P(A)", a, "orange", note=worth(a))
    rows.row(411, "P(B)", b, "green", note=worth(b))
    if stage == "split":
        ones = "01^{r+d}" if d > 1 else "01^{r+1}"
        for bits, y, tail, way in ((a, 353, ones, 1), (b, 406, "10^{r}", -1)):
            rows.brace(y, 0, shared, "u", way)
            rows.brace(y, shared, len(bits), tail, way)
        if not shared:
            frame.text(420, 380, "u is empty", "purple", 15, anchor="end")
    if stage in ("carry", "halve", "match"):
        rows.row(353, "+ 1", successor, "blue", note=worth(successor), ripple=stage == "carry")
    if stage == "carry":
        rows.carries(314, shared)
    if stage in ("halve", "match"):
        half = successor[:-d]
        tone: Tone = "green" if stage == "match" else "blue"
        with frame.moving(dy=-29 * (stage == "halve")):
            rows.row(382, f"÷ {2**d}", half, tone, note=worth(half))
    if stage == "halve":
        for x in map(rows.x, rows.view[-d:]):
            with frame.moving(dx=-6, dy=-46, wait=0.5):
                frame.cell(x + 6, 399, rows.cell - 2, 24, "0", "faint", mono=True)
                frame.line([(x + 8, 421), (x + rows.cell + 2, 401)], "red")


def draw_levels(frame: Frame, figure: Levels) -> None:
    """Two levels of the tree, with each internal node showing its value."""
    tree, k, stage = figure.tree, figure.k, figure.stage
    lit = {"base": [tree.depth], "below": [k + 1], "pairs": [k, k + 1], "order": [k]}[stage]
    nodes: dict[Bits, Tone] = {}
    for depth in lit:
        nodes |= dict.fromkeys(tree.internal_at(depth), "blue")
        if stage != "pairs" or depth > k:
            nodes |= dict.fromkeys(tree.leaves_at(depth), "green")
    focus = sorted({path[: k + 1] for path in tree.paths if len(path) >= k})[:64]
    layout = lay_out(
        tree, Rect(30, 56, 392, 270), focus=tree.paths[:1] if stage == "base" else focus
    )
    draw_depths(frame, layout, dict.fromkeys(lit, "muted"))
    draw_tree(
        frame, layout, nodes=nodes, digits=False,
        edges={node: "blue" for node in nodes if len(node) > k} if stage == "pairs" else {},
        inside={node: str(value(node)) for node in layout.opened if len(node) in lit},
    )  # fmt: skip
    for y, depth in zip((376, 410), lit):
        frame.text(12, y, f"depth {depth}:", bold=True)
        frame.circle(108, y, 9, "blue")
        frame.text(124, y, f"inner[{depth}] = {len(tree.internal_at(depth))}", "blue", room=130)
        frame.box(264, y - 9, 18, 18, "green")
        frame.text(290, y, f"count[{depth}] = {len(tree.leaves_at(depth))}", "green", room=130)


WITH_A_GAP = Code.from_counts([0, 2, 3, 0, 4], "abcdefghi")


def _adjacent(tree: Tree) -> int:
    """A length that has codewords, as has the next one."""
    used = sorted(set(tree.lengths.values()))
    return next((k for k, longer in pairwise(used) if longer == k + 1), used[0])


def _before_gap(tree: Tree) -> int:
    """The length in use that is furthest from the next one."""
    used = sorted(set(tree.lengths.values()))
    return max(pairwise(used), key=lambda pair: pair[1] - pair[0], default=used)[0]


def _middle(tree: Tree) -> int:
    return max(1, tree.depth // 2)


def _example(usual: Code, pick: Callable[[Tree], int]) -> Callable[..., Inputs]:
    def example(code: Drawable = usual, k: int | None = None) -> Inputs:
        tree = as_tree(code)
        k = pick(tree) if k is None else whole(k, "The length k", 1, tree.depth)
        return {"tree": tree, "k": k}

    return example


def _fields(pick: Callable[[Tree], int]) -> list[Field]:
    lengths = fields.choice("k", "k", lambda inputs: range(1, max(1, inputs["tree"].depth) + 1))
    return [*fields.tree_fields(lambda tree: {"tree": tree, "k": pick(tree)}), lengths]


THEOREMS = [
    Theorem(
        "half-of-successor",
        "Half-of-Successor",
        "If m is the largest value of length k+1, the smallest of length k is (m + 1) / 2.",
        _example(RUNNING_EXAMPLE, _adjacent),
        half_of_successor,
        draw_neighbours,
        _fields(_adjacent),
        TONES,
    ),
    Theorem(
        "generalized-half-of-successor",
        "Generalized Half-of-Successor",
        "If the next length after k is k+d, the smallest value of length k is (m + 1) / 2^{d}.",
        _example(WITH_A_GAP, _before_gap),
        generalized_half_of_successor,
        draw_neighbours,
        _fields(_before_gap),
        TONES,
    ),
    Theorem(
        "min-cw-recurrence",
        "The minCW recurrence",
        "In a full Lefter-is-Deeper tree, minCW[k] is the number of internal nodes at depth k.",
        _example(RUNNING_EXAMPLE, _middle),
        min_cw_recurrence,
        draw_levels,
        _fields(_middle),
    ),
]
