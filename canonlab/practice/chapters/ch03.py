"""Exercises on lexicographic order, swaps and the Lefter-is-Deeper shape."""

from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from math import comb
from random import Random
from typing import Any

from canonlab.core.bits import Bits, to_bits, value
from canonlab.core.code import Code
from canonlab.core.counts import SHORTEST_FIRST, complete_counts, kraft_of_lengths
from canonlab.core.errors import CanonlabError
from canonlab.core.swaps import swap
from canonlab.core.trees import Tree
from canonlab.drawing.codebooks import draw_comparison
from canonlab.drawing.draw import draw
from canonlab.drawing.picture import Picture
from canonlab.practice import cases
from canonlab.practice.compare import (
    amount,
    bits,
    codewords,
    dict_of,
    expected,
    in_any_order,
    list_of,
    truth,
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
    faults,
    in_sequence,
)
from canonlab.practice.trees import full_tree, your_tree

# lexicographic_by_hand: put seven bit strings in lexicographic order.

STRINGS = ["10", "0111", "1", "010", "1001", "01", "11"]
AS_NUMBERS = "You sorted them as binary numbers, not as strings."

LEXICOGRAPHIC_BY_HAND = by_hand(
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
        # Some of the strings have equal values, so there are several such orders.
        WrongAnswer(answer=sorted(STRINGS, key=value), message=AS_NUMBERS),
        WrongAnswer(answer=sorted(sorted(STRINGS), key=value), message=AS_NUMBERS),
        WrongAnswer(answer=sorted(sorted(STRINGS, reverse=True), key=value), message=AS_NUMBERS),
        WrongAnswer(
            # A 2 sorts after both bits, so each string comes after those that extend it.
            answer=sorted(STRINGS, key=lambda z: z + "2"),
            message="A proper prefix comes before the strings that extend it, not after.",
        ),
    ],
)


# swaps_by_hand: give a list of swaps that makes this tree Lefter-is-Deeper.

TO_SWAP = Tree({"00": "a", "010": "b", "011": "c", "10": "d", "110": "e", "1110": "f", "1111": "g"})


def _read_swaps(answer: Any) -> list[list[Bits]]:
    if any(isinstance(pair, str) for pair in answer):
        raise expected("a list of pairs of paths, such as [('0', '1')]", answer)
    return list_of(list_of(bits))(answer)


def _judge_swaps(pairs: list[list[Bits]]) -> str | None:
    tree = TO_SWAP
    for i, pair in enumerate(pairs, 1):
        if len(pair) != 2:
            return f"Swap {i} is not a pair of paths. Give a list such as [('0', '1')]."
        try:
            tree = swap(tree, *pair).after
        except CanonlabError as error:
            leaves = " ".join(tree.paths)
            return f"Swap {i} cannot be made. {error} By then the leaves are {leaves}."
    for left, right in pairwise(tree.paths):
        if len(left) < len(right):
            return (
                f"Your swaps leave the codewords {' '.join(tree.paths)}, in which "
                f"{tree.leaves[left]} at {left} is still left of the deeper "
                f"{tree.leaves[right]} at {right}."
            )
    return None


def _draw_after_swaps(pairs: list[list[Bits]]) -> Picture:
    """The tree after as many of the swaps as can be made."""
    tree = TO_SWAP
    title = "Before any swap"
    for i, pair in enumerate(pairs, 1):
        if len(pair) != 2:
            break
        try:
            tree = swap(tree, *pair).after
        except CanonlabError:
            break
        title = f"After swap {i}"
    return draw(tree, titles=[title])


SWAPS_BY_HAND = Value(
    name="swaps_by_hand",
    hints=[
        "Work from the top down. At which depth is a leaf first left of an internal node?",
        "Swap a with the last internal node of depth 2. Then draw the new tree before you go "
        "on, because the paths have changed.",
    ],
    judge=_judge_swaps,
    read=_read_swaps,
    picture=_draw_after_swaps,
)


# repaired_depth_test: fix a function that says whether a prefix code is Lefter-is-Deeper.


def _word_lists(random: Random) -> Iterator[Arguments]:
    """Shuffled codewords of Lefter-is-Deeper codes, each before and after one random swap."""
    yield (["0"],)
    yield (["0", "10"],)
    yield (["1", "01"],)
    yield (["00", "011", "1"],)
    yield (["1"],)  # An incomplete code need not have a codeword of zeros.
    yield (["11", "000"],)  # Its values may have gaps too.
    yield (["1", "0" + "1" * 15],)
    yield (["0" * 15 + "1", "0" * 14 + "1"],)  # These two have the same value.
    yield (["1" * 16, "1" * 14 + "0"],)
    thirty_nine = [to_bits(n, 6) for n in range(39)]
    yield ([*thirty_nine, "11"],)
    yield ([*thirty_nine, "1111111"],)  # Only the last leaf is too deep.
    for code in cases.codes(random):
        depth = random.randint(1, code.max_length)
        leftmost = "0" * depth
        nodes_at_depth = [path[:depth] for path in code.tree.paths if len(path) >= depth]
        swapped = swap(code.tree, leftmost, random.choice(nodes_at_depth)).after
        for tree in (code.tree, swapped):
            yield (random.sample(tree.paths, len(tree.paths)),)


def _is_lefter_deeper(words: list[Bits]) -> bool:
    return all(len(left) >= len(right) for left, right in pairwise(sorted(words)))


def _faulty_depth_test(words: list[Bits], fault: str) -> bool:
    """The test with a fault. "both" stands for the two faults that the exercise starts with."""
    if fault in ("as numbers", "both"):
        words = sorted(words, key=value)
    elif fault != "unsorted":
        words = sorted(words)
    if fault in ("skips last", "both"):
        words = words[:-1]
    if fault == "mirror":
        words = words[::-1]
    if fault == "strict":
        return all(len(left) > len(right) for left, right in pairwise(words))
    return all(len(left) >= len(right) for left, right in pairwise(words))


REPAIRED_DEPTH_TEST = Function(
    name="repaired_depth_test",
    hints=[
        "Which order of the codewords is left to right? Try 0011 and 010.",
        "With two codewords there is one pair of neighbours. How many does the loop look at?",
    ],
    inputs="There are from 1 to 40 codewords, each of 1 to 16 bits. The code need not be complete.",
    cases=_word_lists,
    allows=cases.is_prefix_code,
    reference=_is_lefter_deeper,
    read=truth,
    mistakes=faults(
        _faulty_depth_test,
        {
            "both": (
                "Both faults are still there. This input shows one of them: the last two leaves "
                "are never compared. The other is in the order of the codewords."
            ),
            "as numbers": (
                "Your results fit the codewords sorted as numbers. Left to right is their order "
                "as strings."
            ),
            "skips last": (
                "The last two leaves are never compared. Among n leaves there are n - 1 pairs of "
                "neighbours."
            ),
            "unsorted": (
                "You take the codewords in the order given. Sort them from left to right first."
            ),
            "strict": (
                "You ask for depths that fall at every step, but neighbours may share a depth."
            ),
            "mirror": (
                "You test for the mirror image, with the deep leaves on the right. In a "
                "Lefter-is-Deeper tree, no leaf is deeper than a leaf to its left."
            ),
        },
    ),
    own=("canonlab.core.trees.Tree.is_lefter_deeper",),
    is_repair=True,
)


# one_shape_order: put the lines of the proof that the counts decide the shape in order.

ONE_SHAPE_ORDER = in_sequence(
    name="one_shape_order",
    hints=[
        "An induction has a basis, a hypothesis, a step and a conclusion. Find those first.",
        "In the step, settle which nodes exist before asking which of them are leaves.",
    ],
    labels="PQRSTU",
    needs=[
        Need(
            earlier="U", later="R", why="it uses the word 'agree', which has not been defined yet."
        ),
        Need(
            earlier="R",
            later="T",
            why="the nodes at depth k + 1 are the same only if the trees agree at depth k.",
        ),
        Need(
            earlier="T", later="P", why="it speaks of 'those nodes', and none have been named yet."
        ),
        Need(
            earlier="P",
            later="S",
            why="equal counts pick the same leaves only once we know that they come last.",
        ),
        Need(earlier="S", later="Q", why="the step of the induction is not finished."),
    ],
)


# receivers_codebook: build the Lefter-is-Deeper codebook from each symbol's length.


def _length_tables(random: Random) -> Iterator[Arguments]:
    """The lengths of complete codes, with the symbols in a random order."""
    # This code is 40 bits deep, so an answer cannot list every string of a length.
    deep = Code.from_counts(cases.chain_counts(40), [f"s{i:02}" for i in range(41)])
    for code in (deep, *cases.codes(random)):
        entries = list(code.lengths.items())
        yield (dict(random.sample(entries, len(entries))),)
    # In each of these, `sorted` puts the second symbol first.
    yield ({"a": 1, "B": 1},)
    yield ({"b": 1, "ab": 1},)
    yield ({"ab": 1, "a": 1},)
    yield ({"s9": 1, "s10": 1},)


def _are_complete_lengths(lengths: dict[Any, int]) -> bool:
    if "" in lengths or not all(k >= 1 for k in lengths.values()):
        return False
    return kraft_of_lengths(lengths.values()) == 1


def _codebook(lengths: dict[Any, int]) -> dict[Any, Bits]:
    return _codebook_in_order(lengths, sorted(lengths))


def _codebook_in_order(lengths: dict[Any, int], order: list[Any]) -> dict[Any, Bits]:
    """The Lefter-is-Deeper codebook in which each length's symbols come in this order."""
    counts = Code.from_lengths(lengths).counts
    symbols = sorted(order, key=lambda symbol: lengths[symbol])  # Ties keep their order.
    return Code.from_counts(counts, symbols).codewords


def _faulty_codebook(lengths: dict[Any, int], fault: str) -> dict[Any, Bits]:
    """The codebook with one fault."""
    if fault == "shortest first":
        return Code.from_lengths(lengths, convention=SHORTEST_FIRST).codewords
    if fault == "order of dict":
        return _codebook_in_order(lengths, list(lengths))
    if fault == "right to left":
        return _codebook_in_order(lengths, sorted(lengths, reverse=True))
    codebook = _codebook(lengths)
    if fault == "no leading zeros":
        return {symbol: format(value(word), "b") for symbol, word in codebook.items()}
    return codebook


RECEIVERS_CODEBOOK = Function(
    name="receivers_codebook",
    hints=[
        "Grow the tree a depth at a time, keeping a list of the internal nodes' paths.",
        "The nodes of the next depth are their children. The sorted symbols of that length "
        "take the last of them.",
        "Mind the lengths with no symbols: nodes[-0:] is the whole list, not an empty one.",
    ],
    inputs=(
        "There are from 2 to 41 symbols, and each length is from 1 to 40. A symbol is a string, "
        "perhaps of several letters."
    ),
    cases=_length_tables,
    allows=_are_complete_lengths,
    reference=_codebook,
    read=dict_of(bits),
    mistakes=faults(
        _faulty_codebook,
        {
            "shortest first": (
                "You give the first nodes of each depth to the leaves, which is the other "
                "convention. In a Lefter-is-Deeper tree the internal nodes come first."
            ),
            "order of dict": (
                "Within a length you keep the order of the dict. The receiver's dict may be in "
                "another order, so sort the symbols."
            ),
            "right to left": "Within a length your symbols go from right to left.",
            "no leading zeros": (
                "The leading zeros are lost. A codeword of length k has exactly k bits."
            ),
        },
    ),
    own=("canonlab.core.code.Code",),
    picture=lambda got, right, lengths: draw_comparison(got, right),
)


# siblings_are_not_enough: find a full tree that no swaps of siblings make Lefter-is-Deeper.


def _judge_siblings(words: list[Bits]) -> str | None:
    """The answer is right if some node's two subtrees are out of order whichever comes first."""
    tree = full_tree(words)
    if tree.is_lefter_deeper():
        return "This tree is Lefter-is-Deeper already."
    to_swap = []
    for depth in range(tree.depth):
        for node in tree.internal_at(depth):
            left_depths = [len(leaf) for leaf in tree.under(node + "0")]
            right_depths = [len(leaf) for leaf in tree.under(node + "1")]
            wrong_as_it_is = min(left_depths) < max(right_depths)
            wrong_if_swapped = min(right_depths) < max(left_depths)
            if wrong_as_it_is and wrong_if_swapped:
                return None
            if wrong_as_it_is:
                to_swap.append(node or "the root")
    if len(to_swap) == 1:
        return f"Swapping the children of {to_swap[0]} makes this tree Lefter-is-Deeper."
    # The deepest go first, because a swap changes the paths of the nodes below it.
    nodes = " and of ".join(reversed(to_swap))
    return f"Swapping the children of {nodes}, in that order, makes this tree Lefter-is-Deeper."


SIBLINGS_ARE_NOT_ENOUGH = Value(
    name="siblings_are_not_enough",
    hints=[
        "Can swapping siblings ever separate two leaves that are in the same half of the tree?",
        "Give each half of the tree both a deep leaf and a shallow one.",
    ],
    judge=_judge_siblings,
    read=in_any_order(codewords),
    picture=partial(your_tree, values=False),
)


# count_shapes: return the number of full Lefter-is-Deeper shapes with n leaves.


def _numbers_of_leaves(random: Random) -> Iterator[Arguments]:
    for n in range(2, 19):
        yield (n,)


def _count_shapes(n: int) -> int:
    return len(list(complete_counts(n)))


def _count_full_trees(n: int) -> int:
    """The number of full trees with n leaves, which is a Catalan number."""
    return comb(2 * n - 2, n - 1) // n


def _count_with_too_many_leaves(leaves: int, nodes: int = 2) -> int:
    """Counts the ways to place `leaves` more leaves, from a depth that has `nodes` nodes."""
    if nodes >= leaves:
        return 1  # This is the fault. With more nodes than leaves, it should be 0.
    total = 0
    for count in range(nodes):
        total += _count_with_too_many_leaves(leaves - count, 2 * (nodes - count))
    return total


COUNT_SHAPES = Function(
    name="count_shapes",
    hints=[
        "By the last theorem, you need only count the possible lists of counts.",
        "At each depth, all that matters is how many nodes it has and how many leaves are "
        "still to be placed. Write a recursive function of those two numbers.",
        "If count of the nodes become leaves, the next depth has 2 * (nodes - count) nodes. "
        "Stop when the nodes are at least as many as the leaves left.",
    ],
    inputs="`n` is from 2 to 18.",
    cases=_numbers_of_leaves,
    allows=lambda n: n >= 2,
    reference=_count_shapes,
    read=amount,
    mistakes=[
        Mistake(
            message=(
                "You count all the full trees. Of those with the same counts, only one is "
                "Lefter-is-Deeper."
            ),
            imitation=_count_full_trees,
        ),
        Mistake(
            message=(
                "You count trees with too many leaves. Once a depth has more nodes than there are "
                "leaves left, there is no way to finish."
            ),
            imitation=_count_with_too_many_leaves,
        ),
        Mistake(
            message="You count the shapes with up to n leaves, not with exactly n.",
            imitation=lambda n: sum(_count_shapes(leaves) for leaves in range(2, n + 1)),
        ),
        Mistake(
            message=(
                "Yours is 1 for every n. That is the count if every depth must have a leaf, but a "
                "depth may have none: with the depths 2, 2, 2, 2, there is no leaf at depth 1."
            ),
            imitation=lambda n: 1,
        ),
    ],
    own=("canonlab.core.counts.complete_counts",),
)

EXERCISES: list[Exercise] = [
    LEXICOGRAPHIC_BY_HAND,
    SWAPS_BY_HAND,
    REPAIRED_DEPTH_TEST,
    ONE_SHAPE_ORDER,
    RECEIVERS_CODEBOOK,
    SIBLINGS_ARE_NOT_ENOUGH,
    COUNT_SHAPES,
]
