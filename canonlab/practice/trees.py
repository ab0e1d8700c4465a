"""The trees of a learner's codewords and lengths, to judge and to draw."""

from collections.abc import Mapping
from string import ascii_letters
from typing import Any

from canonlab.core.bits import Bits
from canonlab.core.code import LEFTER_IS_DEEPER, Code
from canonlab.core.counts import kraft_of_lengths
from canonlab.core.errors import CanonlabError
from canonlab.core.huffman import cost
from canonlab.core.trees import Tree, prefix_pair
from canonlab.drawing.draw import draw
from canonlab.drawing.picture import Picture

MOST = 1000  # Codewords in an answer, and bits in each.


def not_prefix_free(words: list[Bits]) -> str | None:
    if not (pair := prefix_pair(words)):
        return None
    x, y = (word or "the empty string" for word in pair)
    how = f"{x} is used twice" if x == y else f"{x} is a prefix of {y}"
    return f"The code is not prefix-free: {how}."


def lettered(words: list[Bits]) -> dict[Any, Bits]:
    """Codewords that came without symbols are given a, b, c, ..."""
    return {ascii_letters[i % 52] + str(i // 52 or ""): word for i, word in enumerate(words)}


def tree_of(words: list[Bits]) -> Tree:
    if not 0 < len(words) <= MOST or not all(0 < len(word) <= MOST for word in words):
        raise CanonlabError(f"Give from 1 to {MOST} codewords, of 1 to {MOST} bits. A few will do.")
    if complaint := not_prefix_free(words):
        raise CanonlabError(complaint)
    return Tree.from_codewords(lettered(sorted(words)))


def full_tree(words: list[Bits]) -> Tree:
    if not (tree := tree_of(words)).is_full():
        raise CanonlabError("This tree is not full: some internal node has only one child.")
    return tree


def your_tree(words: list[Bits], values: bool = True) -> Picture:
    show = ["codewords", "values"] if values else ["codewords"]
    return draw(tree_of(words), titles=["Your tree"], show=show)


def length_trees(
    yours: Mapping[Any, int], right: Mapping[Any, int] | None, weights: Mapping[Any, float],
    convention: str = LEFTER_IS_DEEPER,
) -> Picture:  # fmt: skip
    """The learner's tree, if any has those lengths, and a right one, if it may be shown."""
    panels = {}
    sound = yours.keys() == weights.keys() and all(1 <= k <= 64 for k in yours.values())
    if sound and kraft_of_lengths(yours.values()) <= 1:
        panels["Your lengths"] = yours
    if right:
        panels["A right tree"] = right
    codes = (Code.from_lengths(each, convention=convention) for each in panels.values())
    return draw(
        *(Tree(code.tree.leaves, weights) for code in codes),
        titles=[f"{title}: cost {cost(weights, each):g}" for title, each in panels.items()],
    )
