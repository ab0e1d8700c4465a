"""Exercises on lexicographic order, swaps and the Lefter-is-Deeper shape."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import pairwise, takewhile
from math import comb
from random import Random
from typing import Any

from canonlab.core.bits import Bits, value
from canonlab.core.code import SHORTEST_FIRST, Code
from canonlab.core.counts import complete_counts
from canonlab.core.errors import CanonlabError
from canonlab.core.swaps import swap
from canonlab.core.trees import Tree
from canonlab.drawing.codebooks import draw_comparison
from canonlab.drawing.draw import draw
from canonlab.drawing.picture import Picture
from canonlab.practice import cases
from canonlab.practice.compare import (
    bits,
    codewords,
    dict_of,
    expected,
    in_any_order,
    list_of,
    truth,
    whole,
)
from canonlab.practice.exercise import (
    Arguments,
    Exercise,
    Function,
    Mistake,
    Need,
    Value,
    WrongAnswer,
    by_hand,
    in_sequence,
)
from canonlab.practice.trees import full_tree, your_tree

STRINGS = ["10", "0111", "1", "010", "1001", "01", "11"]
TO_SWAP = Tree(dict(zip(["00", "010", "011", "10", "110", "1110", "1111"], "abcdefg")))


def _judge_swaps(pairs: list[list[Bits]]) -> str | None:
    tree = TO_SWAP
    for i, pair in enumerate(pairs, 1):
        if len(pair) != 2:
            return f"Swap {i} is not a pair of paths. Give a list such as [('0', '1')]."
        try:
            tree = swap(tree, *pair).after
        except CanonlabError as error:
            return (
                f"Swap {i} cannot be made. {error} By then the leaves are {' '.join(tree.paths)}."
            )
    for a, b in pairwise(tree.paths):
        if len(a) < len(b):
            return (
                f"Your swaps leave the codewords {' '.join(tree.paths)}, in which "
                f"{tree.leaves[a]} at {a} is still left of the deeper {tree.leaves[b]} at {b}."
            )
    return None


def _swapped(pairs: list[list[Bits]]) -> Picture:
    """The tree after as many of the swaps as can be made."""
    tree, made = TO_SWAP, 0
    with suppress(CanonlabError):
        for pair in takewhile(lambda pair: len(pair) == 2, pairs):
            tree, made = swap(tree, *pair).after, made + 1
    return draw(tree, titles=[f"After swap {made}" if made else "Before any swap"])


def _read_pairs(answer: Any) -> list[list[Bits]]:
    if any(isinstance(pair, str) for pair in answer):
        raise expected("a list of pairs of paths, such as [('0', '1')]", answer)
    return list_of(list_of(bits))(answer)


def _word_lists(random: Random) -> Iterator[Arguments]:
    yield from ((words,) for words in (["0"], ["0", "10"], ["1", "01"], ["00", "011", "1"]))
    for code in cases.codes(random):
        first = "0" * random.randint(1, code.max_length)
        other = random.choice([p[: len(first)] for p in code.tree.paths if len(p) >= len(first)])
        for tree in (code.tree, swap(code.tree, first, other).after):
            yield (random.sample(tree.paths, len(tree.paths)),)


def _falling(words: list[Bits]) -> bool:
    return all(len(a) >= len(b) for a, b in pairwise(words))


def _length_tables(random: Random) -> Iterator[Arguments]:
    deep = Code.from_counts([1] * 39 + [2], [f"s{i:02}" for i in range(41)])
    for code in (deep, *cases.codes(random)):
        yield (dict(random.sample(list(code.lengths.items()), len(code.symbols))),)


def _book_in_order(order: Callable[[dict[str, int]], list[str]]) -> Callable[..., Any]:
    """Builds the right shape, but with each length's symbols in this order."""

    def book(lengths: dict[str, int]) -> Any:
        symbols = sorted(order(lengths), key=lengths.__getitem__)
        return Code.from_counts(Code.from_lengths(lengths).counts, symbols).codewords

    return book


_codebook = _book_in_order(sorted)


def _siblings_fail(words: list[Bits]) -> str | None:
    """Swapping siblings works unless some node's two subtrees have interleaved depths."""
    tree = full_tree(words)
    if tree.is_lefter_deeper():
        return "This tree is Lefter-is-Deeper already."
    to_swap = []
    for node in (node for depth in range(tree.depth) for node in tree.internal_at(depth)):
        left, right = ([len(leaf) for leaf in tree.under(node + bit)] for bit in "01")
        if min(left) < max(right):
            if min(right) < max(left):
                return None
            to_swap.append(node or "the root")
    return (
        f"Swapping the children of {' and of '.join(reversed(to_swap))}, in that order, makes "
        "this tree Lefter-is-Deeper."
        if len(to_swap) > 1
        else f"Swapping the children of {to_swap[0]} makes this tree Lefter-is-Deeper."
    )


def _shapes(n: int) -> int:
    return sum(1 for _ in complete_counts(n))


def _overshooting(leaves: int, nodes: int = 2) -> int:
    if nodes >= leaves:
        return 1
    return sum(_overshooting(leaves - count, 2 * (nodes - count)) for count in range(nodes))


EXERCISES: list[Exercise] = [
    by_hand(
        name="lexicographic_by_hand",
        hints=[
            "Compare first bits first. Length matters only when one string is a prefix of another.",
            "Three of the strings start with 0, and one of those is a prefix of the other two.",
        ],
        right=sorted(STRINGS),
        read=codewords,
        known=[
            WrongAnswer(
                answer=sorted(STRINGS, key=lambda z: (len(z), z)),
                message="You sorted by length first, but a dictionary puts 'aardvark' before 'be'.",
            ),
            *(
                WrongAnswer(
                    answer=sorted(order, key=value),
                    message="You sorted them as binary numbers, not as strings.",
                )
                for order in (STRINGS, sorted(STRINGS), sorted(STRINGS, reverse=True))
            ),
            WrongAnswer(
                answer=sorted(STRINGS, key=lambda z: z + "2"),
                message="A proper prefix comes before the strings that extend it, not after.",
            ),
        ],
    ),
    Value(
        name="swaps_by_hand",
        hints=[
            "Work from the top down. At which depth is a leaf first left of an internal node?",
            "Swap a with the last internal node of depth 2. Then draw the new tree before you go "
            "on, because the paths have changed.",
        ],
        judge=_judge_swaps,
        read=_read_pairs,
        picture=_swapped,
    ),
    Function(
        name="repaired_depth_test",
        hints=[
            "Which order of the codewords is left to right? Try 0011 and 010.",
            "With two codewords there is one pair of neighbours. How many does the loop look at?",
        ],
        cases=_word_lists,
        reference=lambda words: _falling(sorted(words)),
        read=truth,
        mistakes=[
            Mistake(
                message=(
                    "Both faults are still there: one in the order of the codewords, and one in "
                    "which neighbours are compared."
                ),
                imitation=lambda words: _falling(sorted(words, key=value)[:-1]),
            ),
            Mistake(
                message=(
                    "You sort the codewords as numbers. Left to right is their order as strings."
                ),
                imitation=lambda words: _falling(sorted(words, key=value)),
            ),
            Mistake(
                message=(
                    "The last two leaves are never compared. Among n leaves there are n - 1 pairs "
                    "of neighbours."
                ),
                imitation=lambda words: _falling(sorted(words)[:-1]),
            ),
            Mistake(
                message=(
                    "You take the codewords in the order given. Sort them from left to right first."
                ),
                imitation=_falling,
            ),
            Mistake(
                message=(
                    "You ask for depths that fall at every step, but neighbours may share a depth."
                ),
                imitation=lambda words: all(len(a) > len(b) for a, b in pairwise(sorted(words))),
            ),
        ],
        own=("canonlab.core.trees.Tree.is_lefter_deeper",),
    ),
    in_sequence(
        name="one_shape_order",
        hints=[
            "An induction has a basis, a hypothesis, a step and a conclusion. Find those first.",
            "In the step, settle which nodes exist before asking which of them are leaves.",
        ],
        labels="PQRSTU",
        needs=[
            Need(
                earlier="U",
                later="R",
                why="it uses the word 'agree', which has not been defined yet.",
            ),
            Need(
                earlier="R",
                later="T",
                why="the nodes at depth k + 1 are the same only if the trees agree at depth k.",
            ),
            Need(
                earlier="T",
                later="P",
                why="it speaks of 'those nodes', and none have been named yet.",
            ),
            Need(
                earlier="P",
                later="S",
                why="equal counts pick the same leaves only once we know that they come last.",
            ),
            Need(earlier="S", later="Q", why="the step of the induction is not finished."),
        ],
    ),
    Function(
        name="receivers_codebook",
        hints=[
            "Grow the tree a depth at a time, keeping a list of the internal nodes' paths.",
            "The nodes of the next depth are their children. The sorted symbols of that length "
            "take the last of them.",
            "Mind the lengths with no symbols: nodes[-0:] is the whole list, not an empty one.",
        ],
        cases=_length_tables,
        reference=_codebook,
        read=dict_of(bits),
        mistakes=[
            Mistake(
                message=(
                    "You give the first nodes of each depth to the leaves, which is the other "
                    "convention. In a Lefter-is-Deeper tree the internal nodes come first."
                ),
                imitation=lambda lengths: (
                    Code.from_lengths(lengths, convention=SHORTEST_FIRST).codewords
                ),
            ),
            Mistake(
                message=(
                    "Within a length you keep the order of the dict. The receiver's dict may be "
                    "in another order, so sort the symbols."
                ),
                imitation=_book_in_order(list),
            ),
            Mistake(
                message="Within a length your symbols go from right to left.",
                imitation=_book_in_order(lambda lengths: sorted(lengths, reverse=True)),
            ),
            Mistake(
                message="The leading zeros are lost. A codeword of length k has exactly k bits.",
                imitation=lambda lengths: {
                    s: f"{value(z):b}" for s, z in _codebook(lengths).items()
                },
            ),
        ],
        own=("canonlab.core.code.Code",),
        picture=lambda got, right, _: draw_comparison(got, right),
    ),
    Value(
        name="siblings_are_not_enough",
        hints=[
            "Can swapping siblings ever separate two leaves that are in the same half of the tree?",
            "Give each half of the tree both a deep leaf and a shallow one.",
        ],
        judge=_siblings_fail,
        read=in_any_order(codewords),
        picture=partial(your_tree, values=False),
    ),
    Function(
        name="count_shapes",
        hints=[
            "By the last theorem, you need only count the possible lists of counts.",
            "At each depth, all that matters is how many nodes it has and how many leaves are "
            "still to be placed. Write a recursive function of those two numbers.",
            "If count of the nodes become leaves, the next depth has 2 * (nodes - count) nodes. "
            "Stop when the nodes are at least as many as the leaves left.",
        ],
        cases=lambda _: [(n,) for n in range(2, 19)],
        reference=_shapes,
        read=whole,
        mistakes=[
            Mistake(
                message=(
                    "You count all the full trees. Of those with the same counts, only one is "
                    "Lefter-is-Deeper."
                ),
                imitation=lambda n: comb(2 * n - 2, n - 1) // n,
            ),
            Mistake(
                message=(
                    "You count trees with too many leaves. Once a depth has more nodes than there "
                    "are leaves left, there is no way to finish."
                ),
                imitation=_overshooting,
            ),
            Mistake(
                message="You count the shapes with up to n leaves, not with exactly n.",
                imitation=lambda n: sum(map(_shapes, range(2, n + 1))),
            ),
        ],
        own=("canonlab.core.counts.complete_counts",),
    ),
]
