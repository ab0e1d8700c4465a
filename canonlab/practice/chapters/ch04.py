"""Exercises on the values of bit strings."""

from collections.abc import Callable, Iterator
from itertools import pairwise, permutations
from random import Random
from typing import Any

from canonlab.core.bits import Bits, to_bits, value
from canonlab.core.trees import common_ancestor
from canonlab.practice.compare import bits, codewords, dict_of, in_any_order, letter, list_of, whole
from canonlab.practice.exercise import (
    Arguments,
    Exercise,
    Function,
    Mistake,
    Value,
    WrongAnswer,
    by_hand,
)
from canonlab.practice.trees import full_tree, your_tree

Pieces = list[tuple[int, int]]
FLOAT = "You divide with /, which makes a float, and a float keeps only 53 bits. Use //."


def _short(most: int) -> list[Bits]:
    """Every string of up to this many bits."""
    return [to_bits(n, k) for k in range(most + 1) for n in range(2**k)]


def _strings(random: Random) -> list[Bits]:
    return [*_short(3), *(to_bits(random.getrandbits(k), k) for k in range(4, 65, 4)), "1" * 64]


def _splits(random: Random) -> Iterator[Arguments]:
    for z in _strings(random):
        yield from ((value(z), k) for k in sorted({0, min(1, len(z)), len(z) // 2, len(z)}))


def _piece_lists(random: Random) -> Iterator[Arguments]:
    pieces = [(value(z), len(z)) for z in _short(2)[1:]]
    yield from (([a, b],) for a in pieces for b in pieces)
    longer = [(value(z), len(z)) for z in _strings(random)[1:18]]
    yield from ((random.choices(longer, k=size),) for size in range(12))


def _joiner(shift_by_value: bool, restart_at_zero: bool) -> Callable[[Pieces], tuple[int, int]]:
    """The bit packer with either of its faults, both or neither."""

    def join(pieces: Pieces) -> tuple[int, int]:
        total = size = 0
        for number, length in pieces:
            total = (total << (number.bit_length() if shift_by_value else length)) + number
            size = length if restart_at_zero and not total else size + length
        return total, size

    return join


def _consecutive_but_unsorted(words: list[Bits]) -> str | None:
    tree = full_tree(words)
    for k in range(1, tree.depth + 1):
        for a, b in pairwise(tree.leaves_at(k)):
            if value(b) != value(a) + 1:
                return (
                    f"Length {k} skips from {a} to {b}, whose values are {value(a)} and {value(b)}."
                )
    if tree.is_lefter_deeper():
        return "This tree is Lefter-is-Deeper: its depths never rise."
    if all(len(a) <= len(b) for a, b in pairwise(tree.paths)):
        return "This is the mirror image of a Lefter-is-Deeper tree: its depths never fall."
    return None


def _leaf_pairs(random: Random) -> Iterator[Arguments]:
    pairs = list(permutations(_short(3), 2))
    for u in _strings(random)[15:-2]:
        pairs += [(u + "011", u + "10"), (u + "1", u + "0101"), ("1" + u, "0" + u)]
    for a, b in pairs:
        if common_ancestor(a, b) not in (a, b):
            yield value(a), len(a), value(b), len(b)


def _shared(m: int, j: int, n: int, k: int) -> int:
    return len(common_ancestor(to_bits(m, j), to_bits(n, k)))


def _pair(result: Any) -> tuple[int, ...]:
    """Read as a tuple, so that feedback shows the right result in the form that was asked for."""
    return tuple(list_of(whole)(result))


EXERCISES: list[Exercise] = [
    by_hand(
        name="values_by_hand",
        hints=[
            "For the first, read from the left: double, and add the bit. The next two are special "
            "strings.",
            "For the last, use concatenation with u = 110 and v = 11111.",
        ],
        right=[value(z) for z in ("001101", "1" * 7, "1" + "0" * 6, "110" + "1" * 5)],
        read=list_of(whole),
        known=[
            WrongAnswer(
                answer=[44, 127, 64, 223],
                message="You read the first string backwards: its last bit is worth 1.",
            ),
            WrongAnswer(answer=[13, 128, 64, 223], message="A run of r ones is one short of 2**r."),
            WrongAnswer(
                answer=[13, 127, 32, 223],
                message="The string has six zeros, and each of them doubles the 1.",
            ),
            WrongAnswer(
                answer=[13, 127, 64, 37],
                message="You added the two values without shifting the first.",
            ),
            WrongAnswer(
                answer=[13, 127, 64, 79],
                message="The shift is by the length of the second string, not the first.",
            ),
        ],
    ),
    Function(
        name="string_of_value",
        hints=[
            "If n = 2·#(z) + #(b), what are b and #(z)?",
            "The last bit is n % 2, and the k - 1 bits before it have the value n // 2.",
        ],
        cases=lambda random: [(value(z), len(z)) for z in _strings(random)],
        reference=to_bits,
        read=bits,
        mistakes=[
            Mistake(
                message="The leading zeros are lost. Let k say when to stop, and not n.",
                fits=lambda z, n, k: value(z) == n and (z == "0" or not z.startswith("0")),
            ),
            Mistake(
                message=(
                    "Your bits are backwards. The remainder n % 2 is the last bit, not the first."
                ),
                imitation=lambda n, k: to_bits(n, k)[::-1],
            ),
            Mistake(
                message=(
                    "Only the length 0 is wrong. The one string of no bits is the empty string."
                ),
                imitation=lambda n, k: to_bits(n, k) or "0",
            ),
        ],
        own=("canonlab.core.bits.to_bits",),
    ),
    Function(
        name="split_value",
        hints=[
            "Write down concatenation with these names. How large can #(v) be?",
            "n = 2**k * #(u) + #(v), and #(v) is less than 2**k. That is a division with a "
            "remainder.",
        ],
        cases=_splits,
        reference=lambda n, k: divmod(n, 2**k),
        read=_pair,
        mistakes=[
            Mistake(
                message="The two values are the wrong way round.",
                imitation=lambda n, k: divmod(n, 2**k)[::-1],
            ),
            Mistake(
                message="You divide by 2*k, but k doublings multiply by 2**k.",
                imitation=lambda n, k: divmod(n, 2 * k),
            ),
            Mistake(message=FLOAT, imitation=lambda n, k: (int(n / 2**k), n % 2**k)),
        ],
    ),
    by_hand(
        name="difference_reasons",
        hints=[
            "Compare each line with the one before, and find the one term that has changed.",
            "In step 1, u disappears. Which theorem separates u from the bits that follow it?",
        ],
        right={1: "E", 2: "B", 3: "A", 4: "D"},
        read=dict_of(letter),
        known=[
            WrongAnswer(
                answer={1: "C", 2: "B", 3: "A", 4: "D"},
                message=(
                    "Consecutive-Values is about the leaves of a tree, and there is no tree here."
                ),
            ),
            WrongAnswer(
                answer={1: "E", 2: "B", 3: "D", 4: "A"},
                message=(
                    "Look at which term changes: in step 3 it is the second, and in step 4 the "
                    "first."
                ),
            ),
        ],
    ),
    Function(
        name="repaired_join",
        hints=[
            "Try [(1, 1), (1, 2)] and [(0, 1), (0, 1)] by hand. What strings do they stand for?",
            "A value knows nothing of its leading zeros. Find the two places that assume it does.",
        ],
        cases=_piece_lists,
        reference=_joiner(False, False),
        read=_pair,
        mistakes=[
            Mistake(
                message="Both faults are still there: one in the value, and one in the length.",
                imitation=_joiner(True, True),
            ),
            Mistake(
                message=(
                    "You shift by the bits that the value needs, which leaves out its leading "
                    "zeros. Concatenation shifts by the length."
                ),
                imitation=_joiner(True, False),
            ),
            Mistake(
                message=(
                    "While the total is 0 you forget the length so far, but zeros are bits too."
                ),
                imitation=_joiner(False, True),
            ),
        ],
    ),
    Value(
        name="consecutive_is_not_enough",
        hints=[
            "A lone codeword of its length is consecutive for free, and so are two siblings.",
            "Four leaves are enough. Put the two deepest in the middle.",
        ],
        judge=_consecutive_but_unsorted,
        read=in_any_order(codewords),
        picture=your_tree,
    ),
    Function(
        name="ancestor_depth",
        hints=[
            "What is the value of a node's parent, in terms of its own?",
            "First replace the deeper leaf by its ancestor at the depth of the other.",
            "Then halve both values with // until they are equal, going up a level each time.",
        ],
        cases=_leaf_pairs,
        reference=_shared,
        read=whole,
        mistakes=[
            Mistake(
                message=(
                    "You give the depth at which the paths first differ. Their ancestor is one "
                    "above."
                ),
                imitation=lambda m, j, n, k: _shared(m, j, n, k) + 1,
            ),
            Mistake(
                message="You compare values at different depths. Lift the deeper leaf first.",
                imitation=lambda m, j, n, k: min(j, k) - (m ^ n).bit_length(),
            ),
            Mistake(
                message=(
                    "You compare the strings without their leading zeros, but those are steps too."
                ),
                imitation=lambda m, j, n, k: len(common_ancestor(f"{m:b}", f"{n:b}")),
            ),
        ],
        own=("canonlab.core.trees.common_ancestor",),
    ),
]
