"""Generalized Half-of-Successor: the same rule, across lengths that have no codewords.

Take a full Lefter-is-Deeper tree that has codewords of length k, and let k + d be the next
length that has any. If m is the largest value of length k + d, then the smallest value of
length k is (m + 1) / 2^d.

The proof is that of Half-of-Successor, with d in place of 1. The path to A now ends in d more
bits than the path to B, so after adding 1 we drop d zeros.

Here is a code with no codeword of length 4, so that k = 3 has d = 2:

    A, the last codeword of length 5     00 011    m = 3
    add 1                                00 100    m + 1 = 4
    divide by 4                          00 1      (m + 1) / 4 = 1
    B, the first codeword of length 3    00 1
"""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from canonlab.core.bits import Bits
from canonlab.core.checks import whole
from canonlab.core.code import Code
from canonlab.core.trees import Tree, common_ancestor
from canonlab.drawing.draw import Drawable, as_tree
from canonlab.player import fields
from canonlab.player.film import Examples, Inputs
from canonlab.player.proofs.lines import ASSUMED, FACT, START, Line
from canonlab.player.proofs.theorem import Theorem
from canonlab.player.proofs.tree_facts import codewords_of_length, places_of
from canonlab.theorems.half_of_successor import (
    DEPTH_CLICK,
    LENGTH_MENU,
    TONES,
    Neighbours,
    TwoLengths,
    draw_figure,
)

# The proof.


def generalized_half_of_successor(tree: Tree, k: int) -> Iterator[Line]:
    """Check the hypotheses, find the shape of the two paths, and then calculate."""
    longer = [length for length in tree.lengths.values() if length > k]
    d = min(longer) - k if longer else 1
    yield from _both_lengths_are_used(tree, k, d)
    a = tree.leaves_at(k + d)[-1]
    b = tree.leaves_at(k)[0]
    yield from _shape_of_the_paths(tree, k, d, a, b)
    yield from _calculation(tree, k, d, a, b)


def _both_lengths_are_used(tree: Tree, k: int, d: int) -> Iterator[Line]:
    yield Line(
        relation=FACT,
        formula="count[k] > 0",
        values={"k": k, "count": Counter(tree.lengths.values())},
        words="Some codeword has length k.",
        here=codewords_of_length(tree, k),
        reason=ASSUMED,
        caption=f"We want the smallest codeword of length k = {k}, so there has to be one.",
        otherwise=f"The hypothesis fails: no codeword has length k = {k}, so none is the smallest.",
        figure=TwoLengths(tree, shorter=k, longer=k + d),
    )
    yield Line(
        relation=FACT,
        formula="count[k+d] > 0",
        values={"d": d},
        words="Some codeword is longer than k. The next length in use is k + d.",
        here=codewords_of_length(tree, k + d),
        reason=ASSUMED,
        caption=f"We shall compute it from m, the value of the largest codeword of length {k + d}.",
        otherwise=f"The hypothesis fails: no codeword is longer than k = {k}, so there is no m.",
        figure=TwoLengths(tree, shorter=k, longer=k + d),
    )


def _shape_of_the_paths(tree: Tree, k: int, d: int, a: Bits, b: Bits) -> Iterator[Line]:
    yield Line(
        relation=FACT,
        formula="place(B) == place(A) + 1",
        values={"A": a, "B": b, "place": tree.paths.index},
        words="B is the next leaf to the right of A.",
        here=places_of(tree, a, b),
        naming=f"A is the last leaf of depth {k + d}, and B is the first leaf of depth {k}.",
        reason="the tree is Lefter-is-Deeper",
        caption=f"A is the last leaf of depth {k + d} and B the first of depth {k}: depths never "
        "increase from left to right, so B comes straight after A.",
        otherwise="The hypothesis fails: this tree is not Lefter-is-Deeper, and B does not come "
        "straight after A.",
        figure=Neighbours(tree, a, b, stage="leaves"),
    )
    u = common_ancestor(a, b)
    r = k - len(u) - 1  # How many bits of B's codeword come after u1.
    yield Line(
        relation=FACT,
        formula="P(A) == cat(u, '0', '1'**(r+d))",
        values={"u": u, "r": r, "P": lambda node: node},  # A node is stored as its path.
        naming=f"C is the nearest common ancestor of A and B, u is the path to C, and r = {r}.",
        reason="the tree is full, and A is last in C's left subtree",
        caption="The path u leads to C, their nearest common ancestor. From there the path to A "
        f"goes left once, and then right r + d times. Here r = {r}.",
        otherwise="The hypothesis fails: this tree is not full, and a child is missing on the way "
        "to A.",
        figure=Neighbours(tree, a, b, stage="split"),
    )
    yield Line(
        relation=FACT,
        formula="P(B) == cat(u, '1', '0'**r)",
        reason="the tree is full, and B is first in C's right subtree",
        caption=f"The path to B goes right once and then left r times; here r = {r}.",
        otherwise="The hypothesis fails: this tree is not full, and a child is missing on the way "
        "to B.",
        figure=Neighbours(tree, a, b, stage="split"),
    )


def _calculation(tree: Tree, k: int, d: int, a: Bits, b: Bits) -> Iterator[Line]:
    yield Line(
        relation=START,
        formula="(val(P(A)) + 1) / 2**d",
        reason="m is #(P(A)), the value of A's codeword",
        caption="Now we take m + 1 and divide it by a power of two. We want to show that this "
        "is the value of B's codeword.",
        figure=Neighbours(tree, a, b, stage="split"),
    )
    yield Line(
        relation="=",
        formula="(val(u, '0', '1'**(r+d)) + 1) / 2**d",
        reason="the path to A is u01^{r+d}",
        caption="Write out A's codeword: the shared part u, a 0, and then nothing but ones.",
        figure=Neighbours(tree, a, b, stage="split"),
    )
    yield Line(
        relation="=",
        formula="(2**(r+d+1)*val(u) + val('0', '1'**(r+d)) + 1) / 2**d",
        reason="concatenation: #(uv) = 2^{|v|}·#(u) + #(v)",
        caption="Split off u, whose value is doubled once for every bit that follows it.",
        figure=Neighbours(tree, a, b, stage="split"),
    )
    yield Line(
        relation="=",
        formula="(2**(r+d+1)*val(u) + 2**(r+d) - 1 + 1) / 2**d",
        reason="special strings: #(0v) = #(v), #(1^{n}) = 2^{n} − 1",
        caption="A leading 0 adds nothing, and a run of ones is one short of a power of two.",
        figure=Neighbours(tree, a, b, stage="split"),
    )
    yield Line(
        relation="=",
        formula="(2**(r+d+1)*val(u) + 2**(r+d)) / 2**d",
        reason="−1 and +1 cancel",
        caption="The −1 and the +1 cancel. In the bits, adding 1 turns the last ones into zeros, "
        "and the 0 before them into a 1. It does not change u.",
        figure=Neighbours(tree, a, b, stage="carry"),
    )
    if d == 1:
        division = "Halving drops the last 0"
    else:
        division = f"Dividing by {2**d} drops the last {d} zeros"
    yield Line(
        relation="=",
        formula="2**(r+1)*val(u) + 2**r",
        reason="divide both terms",
        caption=f"{division}, and nothing is lost.",
        figure=Neighbours(tree, a, b, stage="halve"),
    )
    yield Line(
        relation="=",
        formula="2**(r+1)*val(u) + val('1', '0'**r)",
        reason="special strings: #(10^{n}) = 2^{n}",
        caption="A power of two is a 1 followed by zeros.",
        figure=Neighbours(tree, a, b, stage="match"),
    )
    yield Line(
        relation="=",
        formula="val(u, '1', '0'**r)",
        reason="concatenation, from right to left",
        caption="Join u to those bits again.",
        figure=Neighbours(tree, a, b, stage="match"),
    )
    yield Line(
        relation="=",
        formula="val(P(B))",
        reason="the path to B is u10^{r}",
        caption=f"That string is {b}, the codeword of B and the smallest of length {k}, as "
        "claimed.",
        figure=Neighbours(tree, a, b, stage="match"),
    )


# The figure is that of Half-of-Successor.

# The example and the learner's choices.

WITH_A_GAP = Code.from_counts([0, 2, 3, 0, 4], "abcdefghi")


def example(code: Drawable = WITH_A_GAP, k: int | None = None) -> Inputs:
    tree = as_tree(code)
    if k is None:
        return {"tree": tree, "k": _length_before_widest_gap(tree)}
    return {"tree": tree, "k": whole(k, "The length k", 1, tree.depth)}


def _length_before_widest_gap(tree: Tree) -> int:
    """The length in use that is furthest from the next one."""
    used = sorted(set(tree.lengths.values()))
    gap_after = {k: next_length - k for k, next_length in pairwise(used)}
    return max(gap_after, key=lambda k: gap_after[k], default=used[0])


EXPERIMENTS: Examples = {
    "A wider gap": {"Counts per length": "1, 0, 0, 8"},
    "No gap": {"Counts per length": "0, 1, 4, 3, 1, 2", "k": 3},
    "Not full": {"or codewords": "000 1"},
}

THEOREM = Theorem(
    name="generalized-half-of-successor",
    title="Generalized Half-of-Successor",
    statement="If the next length after k is k+d, the smallest value of length k is "
    "(m + 1) / 2^{d}.",
    lines=generalized_half_of_successor,
    draw_figure=draw_figure,
    tones=TONES,
    example=example,
    fields=[*fields.tree_fields(example), LENGTH_MENU, DEPTH_CLICK],
    experiments=EXPERIMENTS,
)
