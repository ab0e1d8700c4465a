"""Two theorems that compare a codeword x with a shorter one, y: as strings, and as numbers.

The prime in the formulas' xʹ is U+02B9, which Python allows in a name.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, pairwise, product
from typing import Any, Literal

from canonlab.core.bits import Bits, to_bits, value
from canonlab.core.examples import RUNNING_EXAMPLE
from canonlab.core.trees import Tree, common_ancestor
from canonlab.drawing.canvas import Frame, Rect
from canonlab.drawing.draw import Drawable, as_tree
from canonlab.drawing.layout import lay_out
from canonlab.drawing.panels.proof_figure import Rows, draw_depths, worth
from canonlab.drawing.theme import Tone
from canonlab.drawing.tree import draw_tree, path_to
from canonlab.player import fields
from canonlab.player.arguments import codeword
from canonlab.player.film import Inputs
from canonlab.player.proofs.lines import FACT, START, Line
from canonlab.player.proofs.theorem import Theorem

Stage = Literal["leaves", "fork", "strings", "differ", "halves", "raise", "wall", "lower"]
Entry = tuple[str, str, str, Stage, *tuple[str, ...]]  # A line; its captions come last.


@dataclass(frozen=True)
class Pair:
    """The leaves A and B, whose codewords are x and y."""

    tree: Tree
    x: Bits
    y: Bits
    stage: Stage
    before: Stage  # The stage of the line before.


# The start of both proofs: the paths to A and B part with a 0 and a 1.
FORK: list[Entry] = [
    (FACT, "len(x) > len(y)", "hypothesis: x = P(A) is longer than y = P(B)", "leaves",
     "Take any two leaves A and B of which A is the deeper, and call their codewords x and y.",
     "The hypothesis fails: x is not longer than y, so the theorem says nothing about this "
     "pair."),
    (FACT, "place(A) < place(B)", "Lefter-is-Deeper; leaves counted from the left", "leaves",
     "In a Lefter-is-Deeper tree B cannot be left of a deeper leaf, so A is left of B.",
     "The hypothesis fails: this tree is not Lefter-is-Deeper, for the deeper leaf A is on "
     "the right. The conclusion fails with it: x′ comes after y."),
    (FACT, "xʹ == cat(u, '0', v)", "A is in the left subtree of C, and u = P(C)", "fork",
     "Cut x down to x′, which is as long as y. It leads to the nearest common ancestor C, and "
     "then goes left."),
    (FACT, "y == cat(u, '1', w)", "B is in the right subtree of C", "fork",
     "The codeword y leads to C too, and then goes right."),
]  # fmt: skip


def longer_is_lesser(tree: Tree, x: Bits, y: Bits) -> Iterator[Line]:
    """The deeper leaf is on the left exactly when its codeword's prefix precedes the other."""
    return _lines(tree, x, y, [
        *FORK,
        (FACT, "xʹ << y", "so Longer-is-Lesser holds", "differ",
         "The two agree on u, and then x′ has a 0 where y has a 1. That proves one direction."),
        (FACT, "xʹ << y", "conversely, suppose only Longer-is-Lesser", "strings",
         "Now go the other way: forget where the leaves lie, and assume only that x′ precedes y."),
        (FACT, "x[len(u)] < y[len(u)]", "the first bits that differ, counting from 0", "differ",
         "Strings of one length are ordered by their first difference, so after the shared part "
         "u, x has a 0 and y has a 1."),
        (FACT, "place(A) < place(B)", "so Lefter-is-Deeper holds", "fork",
         "At C the path to A goes left and the path to B goes right, so the deeper leaf is on the "
         "left. The two properties are one."),
    ])  # fmt: skip


def longers_prefix_is_lesser(tree: Tree, x: Bits, y: Bits) -> Iterator[Line]:
    """The prefix of x that is as long as y has a smaller value than y."""
    shared = "2**(r+1)*val(u)"
    return _lines(tree, x, y, [
        *FORK,
        (FACT, "len(v) == len(w) == r", "x′ and y have the same length", "halves",
         "The strings of this length under C form a left half, which holds x′, and a right half, "
         "which holds y."),
        (START, "val(xʹ)", "x′ = u0v", "halves",
         "Start from the value of x′, and climb to the value of y."),
        ("=", f"{shared} + val(v)", "concatenation, and #(0v) = #(v)", "halves",
         "The shared part u says where the left half starts, and v says how far into it x′ is."),
        ("≤", f"{shared} + val('1'**r)", "of all strings of r bits, 1^{r} is the greatest", "raise",
         "Make x′ as large as it could be by turning v into ones. It is still in the left half."),
        ("=", f"{shared} + 2**r - 1", "special strings: #(1^{r}) = 2^{r} − 1", "raise",
         "That is the last value of the left half."),
        ("<", f"{shared} + 2**r", "add 1", "wall",
         "One more crosses into the right half. This is the step that makes the inequality "
         "strict."),
        ("=", f"{shared} + val('1', '0'**r)", "special strings: #(10^{r}) = 2^{r}", "wall",
         "That is as small as y could be, with nothing but zeros for w."),
        ("≤", f"{shared} + val('1', w)", "#(1w) = 2^{r} + #(w), and no value is negative", "lower",
         "Put back the true w, which can only add to the value."),
        ("=", "val(y)", "concatenation, and y = u1w", "lower",
         "We have reached y without ever going down, so #(x′) < #(y)."),
    ])  # fmt: skip


def _lines(tree: Tree, x: Bits, y: Bits, entries: list[Entry]) -> Iterator[Line]:
    prefix, u = x[: len(y)], common_ancestor(x, y)
    v, w = prefix[len(u) + 1 :], y[len(u) + 1 :]
    values = {"x": x, "y": y, "xʹ": prefix, "u": u, "v": v, "w": w, "r": len(w)}
    places = {"A": x, "B": y, "place": tree.paths.index}
    before: Stage = "leaves"
    for relation, formula, reason, stage, *captions in entries:
        figure, before = Pair(tree, x, y, stage, before), stage
        yield Line(relation, formula, reason, captions[0], values | places, figure, *captions[1:])


SuccessorStage = Literal["leaves", "split", "carry", "match"]


@dataclass(frozen=True)
class Successor:
    """The leaf A and, if there is one, the next leaf B of the same depth."""

    tree: Tree
    a: Bits
    b: Bits
    stage: SuccessorStage


def consecutive_values(tree: Tree, a: Bits) -> Iterator[Line]:
    """#(P(A)) + 1 = #(P(B)), by the case that applies: A and B are siblings, or they are not."""
    row = tree.leaves_at(len(a))
    b = next((leaf for leaf in row if leaf > a), "")
    u = common_ancestor(a, b)
    r = len(a) - len(u) - 1
    values: dict[str, Any] = {"A": a, "B": b, "u": u, "r": r, "k": len(a), "P": str}
    values |= {"count": Counter(map(len, tree.paths)), "rank": row.index, "place": tree.paths.index}

    def line(
        relation: str, formula: str, reason: str, stage: SuccessorStage, *captions: str
    ) -> Line:
        figure = Successor(tree, a, b, stage)
        return Line(relation, formula, reason, captions[0], values, figure, *captions[1:])

    yield line(
        FACT, "rank(A) + 1 < count[k]", "hypothesis: A is not the last leaf of its depth, k",
        "leaves",
        f"Take a leaf A of depth k = {len(a)}, and let B be the next leaf of that depth.",
        "The hypothesis fails: A is the last leaf of its depth, so there is no B to compare it "
        "with.",
    )  # fmt: skip
    yield line(
        FACT, "place(B) == place(A) + 1", "Lefter-is-Deeper; leaves counted from the left",
        "leaves",
        "Depths never rise from left to right, so a leaf between A and B would have their depth "
        "too. There is none.",
        "The hypothesis fails: this tree is not Lefter-is-Deeper, and a leaf of another depth "
        "lies between A and B.",
    )  # fmt: skip
    not_full = "The hypothesis fails: this tree is not full, and a child is missing on the way to "
    siblings: list[tuple[str, str, str, SuccessorStage, *tuple[str, ...]]] = [
        (FACT, "P(A) == cat(u, '0')", "case 1: A and B are siblings, and u = P(C)", "split",
         "These two are siblings, which is the easy case. A is the left child of their parent C."),
        (FACT, "P(B) == cat(u, '1')", "B is the right child of C", "split",
         "B is the right child, so the codewords differ only in their last bit."),
        (START, "val(P(A)) + 1", "P(A) = u0", "split", "Add 1 to the value of A, and aim for B."),
        ("=", "2*val(u) + 1", "the definition of #: #(u0) = 2·#(u)", "carry",
         "A's value is even, so adding 1 changes its last bit and carries nothing."),
        ("=", "val(u, '1')", "the definition of #: #(u1) = 2·#(u) + 1", "match",
         "Twice the value of u, plus 1, is the value of u followed by a 1."),
    ]  # fmt: skip
    others: list[tuple[str, str, str, SuccessorStage, *tuple[str, ...]]] = [
        (FACT, "P(A) == cat(u, '0', '1'**r)", "case 2, full tree: A is the last leaf left of C",
         "split",
         "These two are not siblings. From their nearest common ancestor C, the path to A goes "
         "left once and then right all the way.", not_full + "A."),
        (FACT, "P(B) == cat(u, '1', '0'**r)", "full tree: B is the first leaf right of C", "split",
         f"The path to B goes right once and then left, just as many times; here r = {r}.",
         not_full + "B."),
        (START, "val(P(A)) + 1", "P(A) = u01^{r}", "split",
         "Add 1 to the value of A, and aim for B."),
        ("=", "2**(r+1)*val(u) + val('0', '1'**r) + 1", "concatenation", "split",
         "Split off u, whose value is doubled once for every bit that follows it."),
        ("=", "2**(r+1)*val(u) + 2**r - 1 + 1",
         "special strings: #(0v) = #(v), #(1^{r}) = 2^{r} − 1", "split",
         "A leading 0 adds nothing, and a run of ones is one short of a power of two."),
        ("=", "2**(r+1)*val(u) + val('1', '0'**r)", "cancel; special strings: #(10^{r}) = 2^{r}",
         "carry",
         "Adding 1 sends a carry through all the ones; the 0 absorbs it, and u is untouched."),
        ("=", "val(u, '1', '0'**r)", "concatenation, from right to left", "match",
         "Join u to those bits again."),
    ]  # fmt: skip
    for entry in others if r else siblings:
        yield line(*entry)
    reached = f"{value(a)} is followed by {value(b)}" if len(a) <= 64 else "no value is skipped"
    yield line("=", "val(P(B))", "the path to B", "match", f"That is B's codeword: {reached}.")


TONES: dict[str, Tone] = {
    **dict.fromkeys(["A", "x", "xʹ", "v"], "orange"),
    **dict.fromkeys(["B", "y", "w"], "green"),
    "u": "purple",
}


def _tree(frame: Frame, tree: Tree, a: Bits, b: Bits, *, fork: bool) -> None:
    """A and B and, if `fork`, their paths through C. A band lies along the depth of B."""
    u, depth = common_ancestor(a, b), len(b or a)
    layout = lay_out(tree, Rect(30, 66, 392, 198), focus=[a[: max(depth, len(u) + 6)], b])
    draw_depths(frame, layout, {depth: "muted"})
    nodes: dict[Bits, Tone] = {b: "green", a: "orange"} if b else {a: "orange"}
    tags = {node: "A" if node == a else "B" for node in nodes}
    edges: dict[Bits, Tone] = {}
    inside = {}
    if fork:
        nodes[u], tags[u], nodes[a[:depth]] = "purple", "C", "orange"
        edges = path_to(u, "purple") | path_to(a[:depth], "orange", u) | path_to(b, "green", u)
        inside[a[:depth]] = "x′"
    draw_tree(frame, layout, nodes=nodes, edges=edges, tags=tags, inside=inside)


def draw_pair(frame: Frame, figure: Pair) -> None:
    """The codeword x cut down to x′, over y; then the two halves of the values under C."""
    x, y, stage = figure.x, figure.y, figure.stage
    prefix, n = x[: len(y)], len(common_ancestor(x, y))
    fork = stage not in ("leaves", "strings")
    _tree(frame, figure.tree, x, y, fork=fork)
    rows = Rows(frame, max(len(x), len(y)), n, n * fork)
    if stage == "leaves":
        rows.row(346, "x", x, "orange")
        rows.row(376, "y", y, "green")
    elif stage in ("fork", "strings", "differ"):
        rows.row(346, "x′", prefix, "orange", cut=x[len(y) :])
        rows.row(376, "y", y, "green")
        if fork:
            rows.brace(341, 0, n, "u", -1)
            rows.brace(341, n + 1, len(y), "v", -1)
            rows.brace(405, n + 1, len(y), "w")
        if stage == "differ":
            tip = rows.x(n) + rows.cell / 2 - 1
            frame.line([(tip, 404), (tip - 7, 416), (tip + 7, 416)], "blue", filled=True)
            frame.text(tip - 11, 426, "0 against 1", "blue", 13, anchor="end")
    else:
        rows.row(318, "x′", prefix, "orange", cut=x[len(y) :], note=worth(prefix))
        rows.row(345, "y", y, "green", note=worth(y))
        _halves(frame, prefix[n:], y[n:], value(y[:n]), figure)


def _halves(frame: Frame, left: Bits, right: Bits, above: int, figure: Pair) -> None:
    """The values under C as a strip, with a marker that climbs from x′ to y."""
    size = 1 << len(left)
    half, first = size // 2, above * size
    legible = first + size < 10 ** (40 // size)  # Whether the values fit in their cells.

    def at(offset: int) -> float:
        return 12 + 408 * ((2 * offset + 1) / (2 * size))

    sides: tuple[tuple[int, Tone], ...] = ((0, "orange"), (half, "green"))
    for start, tone in sides:
        if legible:
            for i in range(start, start + half):
                shade = tone if i in (value(left), value(right)) else "ink"
                frame.cell(12 + 408 * i / size, 392, 408 / size - 2, 24, str(first + i), shade, 15)
        else:
            frame.box(12 + 204 * bool(start), 392, 202, 24, tone)
        name = "strings that start u1" if start else "strings that start u0"
        frame.text(114 + 204 * bool(start), 428, name, tone, 14, anchor="middle")
    frame.line([(215, 376), (215, 436)], "ink", 2)
    stops = {"halves": value(left), "raise": half - 1, "wall": half, "lower": value(right)}
    tip = at(stops[figure.stage])
    with frame.moving(dx=at(stops.get(figure.before, value(left))) - tip):
        frame.line([(tip, 389), (tip - 7, 377), (tip + 7, 377)], "blue", filled=True)


def draw_successor(frame: Frame, figure: Successor) -> None:
    """A and B on the tree, and under it 1 added to A's codeword."""
    a, b, stage = figure.a, figure.b, figure.stage
    n = len(common_ancestor(a, b))
    _tree(frame, figure.tree, a, b, fork=stage != "leaves")
    rows = Rows(frame, len(a), len(a), n * (stage != "leaves"))
    rows.row(324, "P(A)", a, "orange", note=worth(a))
    if b:
        rows.row(411, "P(B)", b, "green", note=worth(b))
    if stage == "split":
        siblings = n == len(a) - 1
        for y, tail, way in ((353, "01^{r}", 1), (406, "10^{r}", -1)):
            rows.brace(y, 0, n, "u", way)
            rows.brace(y, n, len(a), tail[0] if siblings else tail, way)
        if not n:
            frame.text(420, 380, "u is empty", "purple", 15, anchor="end")
    if stage in ("carry", "match"):
        total, carrying = to_bits(value(a) + 1, len(a)), stage == "carry"
        tone: Tone = "blue" if carrying else "green"
        rows.row(367, "+ 1", total, tone, note=worth(total), ripple=carrying)
        if carrying and n < len(a) - 1:
            rows.carries(358, n)


def _codewords(tree: Tree, name: str, chosen: Bits | None) -> list[Bits]:
    """The chosen codeword alone or, if the choice is left to us, all of them."""
    return tree.paths if chosen is None else [codeword(tree, name, chosen)]


def _pair(code: Drawable = RUNNING_EXAMPLE, x: Bits | None = None, y: Bits | None = None) -> Inputs:
    """Unless told, a pair that breaks the theorem or else one that makes every line matter."""
    tree = as_tree(code)
    xs, ys = _codewords(tree, "x", x), _codewords(tree, "y", y)
    pairs: Iterable[tuple[Bits, Bits]] = product(xs, ys)
    if len(xs) == len(ys) > 40:  # If any pair breaks the theorem, then two neighbours do.
        pairs = chain(product(xs[:40], ys[:40]), pairwise(xs), pairwise(reversed(xs)))

    def interest(pair: tuple[Bits, Bits]) -> tuple[int, ...]:
        a, b = pair
        n = len(common_ancestor(a, b))
        slack = ("0" in a[n + 1 : len(b)]) + ("1" in b[n + 1 :])
        return len(a) > len(b), a != b, a > b, n > 0, slack, -len(b), -len(a)

    x, y = max(pairs, key=interest)
    return {"tree": tree, "x": x, "y": y}


def _leaf(code: Drawable = RUNNING_EXAMPLE, a: Bits | None = None) -> Inputs:
    """Unless told, a leaf after which a value is skipped, or else one whose sum carries."""
    tree = as_tree(code)
    rows = pairwise(sorted(tree.paths, key=len))
    following = {left: right for left, right in rows if len(left) == len(right)}

    def interest(leaf: Bits) -> tuple[int, ...]:
        if leaf not in following:
            return ()
        skips = value(following[leaf]) != value(leaf) + 1
        return skips, leaf.endswith("1"), bool(common_ancestor(leaf, following[leaf])), -len(leaf)

    return {"tree": tree, "a": max(_codewords(tree, "a", a), key=interest)}


def _paths(inputs: Inputs) -> list[Bits]:
    return list(inputs["tree"].paths)


PAIR = [*fields.tree_fields(_pair), *(fields.choice(name, name, _paths) for name in "xy")]
THEOREMS = [
    Theorem(
        "longer-is-lesser",
        "Longer-is-Lesser",
        "A tree is Lefter-is-Deeper exactly when x′ ≺ y for all codewords with |x| > |y|.",
        _pair,
        longer_is_lesser,
        draw_pair,
        PAIR,
        TONES,
    ),
    Theorem(
        "longers-prefix-is-lesser",
        "Longer's-Prefix-is-Lesser",
        "If |x| > |y|, and x′ is x cut to the length of y, then #(x′) < #(y).",
        _pair,
        longers_prefix_is_lesser,
        draw_pair,
        PAIR,
        TONES,
    ),
    Theorem(
        "consecutive-values",
        "Consecutive-Values",
        "If B is the next leaf at the depth of A, then #(P(B)) = #(P(A)) + 1.",
        _leaf,
        consecutive_values,
        draw_successor,
        [*fields.tree_fields(_leaf), fields.choice("A", "a", _paths)],
        TONES,
    ),
]
