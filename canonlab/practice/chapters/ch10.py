"""Exercises on length limits."""

from collections.abc import Iterator
from itertools import combinations_with_replacement
from random import Random
from string import ascii_lowercase
from typing import Any

from canonlab.core.counts import kraft_of_lengths
from canonlab.core.huffman import clean_weights, cost, huffman_lengths
from canonlab.core.package_merge import package_merge
from canonlab.practice.compare import dict_of, list_of, whole
from canonlab.practice.exercise import (
    Arguments,
    Exercise,
    Function,
    Mistake,
    Need,
    Value,
    in_sequence,
)
from canonlab.practice.trees import length_trees

Weights = dict[Any, Any]
OWN = ("canonlab.core.package_merge.package_merge", "canonlab.core.package_merge.offer")
BY_HAND = {"a": 1, "b": 2, "c": 4, "d": 7, "e": 12, "f": 16}


def _sizes(_: Random) -> Iterator[Arguments]:
    yield from ((n,) for n in range(1, 40))
    yield from ((2**e + step,) for e in (8, 15, 20) for step in (-1, 0, 1))


def _rows(random: Random) -> Iterator[Arguments]:
    for size in [1, 2, 2, 3, 3, *range(4, 12)]:
        coins = sorted(random.randint(1, 9) for _ in range(size))
        row: list[int] = []
        for _ in range(4):
            yield coins, row
            row = _above(coins, row)


def _packages(row: list[int]) -> list[int]:
    return [a + b for a, b in zip(row[::2], row[1::2])]


def _above(coins: list[int], row: list[int]) -> list[int]:
    return sorted(coins + _packages(row))


def _clipped(weights: Weights, limit: int) -> dict[Any, int]:
    lengths = huffman_lengths(weights)
    return {symbol: min(lengths[symbol], limit) for symbol in weights}


def _repaired(weights: Weights, limit: int) -> dict[Any, int]:
    lengths = _clipped(weights, limit)
    while kraft_of_lengths(lengths.values()) > 1:
        lengths[min((s for s in weights if lengths[s] < limit), key=weights.__getitem__)] += 1
    return lengths


def _cheapest(lengths: dict[Any, int], weights: Weights, limit: int) -> str | None:
    """Any lengths will do that make a code, keep to the limit and cost the least."""
    if lengths.keys() != weights.keys():
        return f"Give one length for each of the symbols {', '.join(map(repr, weights))}."
    for symbol, k in lengths.items():
        if not 1 <= k <= limit:
            return f"The length of {symbol!r} is {k}, but it must be from 1 to {limit}."
    if (total := kraft_of_lengths(lengths.values())) > 1:
        return f"No prefix code has these lengths: their Kraft sum is {total}."
    if (paid := cost(weights, lengths)) > cost(weights, package_merge(weights, limit)):
        return f"These lengths make a code that costs {paid}, but a cheaper one keeps to the limit."
    return None


def _tables(random: Random) -> Iterator[Arguments]:
    tables = [list(t) for n in range(1, 6) for t in combinations_with_replacement([1, 3, 8], n)] + [
        [random.randint(1, 2 ** random.randrange(9)) for _ in range(n)] for n in range(5, 20)
    ]
    for listed in [*tables, [1, 1, 2, 4, 8], [1, 1, 2, 3, 5, 8, 13]]:
        weights = dict(zip(ascii_lowercase, random.sample(listed, len(listed))))
        least = (len(listed) - 1).bit_length()
        yield from ((weights, limit) for limit in range(max(1, least - 1), least + 3))


def _fitting(weights: Weights, limit: int) -> int:
    """The limit, if it can be met."""
    package_merge(weights, limit)
    return limit


def _half_a_purchase(lengths: dict[Any, int], weights: Weights, limit: int) -> bool:
    """Whether the coins of these lengths are worth (n - 1) / 2."""
    possible = all(0 <= k <= limit for k in lengths.values())
    return possible and 2 * (len(lengths) - kraft_of_lengths(lengths.values())) == len(weights) - 1


def _totals(_: Random) -> Iterator[Arguments]:
    yield from ((total,) for total in range(2, 60))
    yield from ((total,) for total in (2583, 2584, 10_945, 10_946, 481_861, 2**32, 10**18))


def _deepest(total: int) -> int:
    depth, needed, following = 0, 1, 2
    while following <= total:
        depth, needed, following = depth + 1, following, needed + following
    return depth


def _fools_the_repair(weights: Weights) -> str | None:
    if not 2 <= len(weights) <= 8 or len(clean_weights(weights)) < len(weights):
        return "Give from 2 to 8 symbols, each with a positive weight."
    lengths = _repaired(weights, 3)
    if (total := kraft_of_lengths(lengths.values())) < 1:
        return f"The repair gives {lengths}, which is not complete: its Kraft sum is {total}."
    if not _cheapest(lengths, weights, 3):
        return f"The repair gives {lengths}, and no code within the limit is cheaper."
    return None


EXERCISES: list[Exercise] = [
    Function(
        name="least_limit",
        hints=[
            "How many codewords can a prefix code have, if none is longer than L?",
            "Find the least L with 2**L >= n. Then think about n = 1.",
        ],
        cases=_sizes,
        reference=lambda n: max(1, (n - 1).bit_length()),
        read=whole,
        mistakes=[
            Mistake(
                message="A lone symbol still needs one bit.",
                imitation=lambda n: (n - 1).bit_length(),
            ),
            Mistake(
                message="You count the bits of n, but L bits make 2^L codewords, and not 2^L - 1.",
                imitation=lambda n: n.bit_length(),
            ),
            Mistake(
                message="You round the logarithm down, which leaves some symbols with no codeword.",
                fits=lambda got, n: got in (n.bit_length() - 1, max(1, n.bit_length() - 1)),
            ),
        ],
    ),
    Function(
        name="row_above",
        hints=[
            "First make the packages: items 0 and 1, items 2 and 3, and so on.",
            "zip(row[::2], row[1::2]) gives the pairs, and leaves out an odd item at the end.",
        ],
        cases=_rows,
        reference=_above,
        read=list_of(whole),
        mistakes=[
            Mistake(
                message=(
                    "You keep the odd item out. Alone it is worth only half as much as the others."
                ),
                imitation=lambda coins, row: sorted(_above(coins, row) + row[len(row) // 2 * 2 :]),
            ),
            Mistake(
                message="You package, but do not merge: the new row must be in price order.",
                imitation=lambda coins, row: coins + _packages(row),
            ),
            Mistake(
                message="Your pairs overlap. Each item goes into one package at most.",
                imitation=lambda coins, row: sorted(coins + _packages(row) + _packages(row[1:])),
            ),
        ],
        own=OWN,
    ),
    Value(
        name="limited_by_hand",
        hints=[
            "Depth 4 holds the coins 1, 2, 4, 7, 12, 16, which make the packages 3, 11 and 28.",
            "Build depths 3, 2 and 1, and mark which items are packages. Buy ten items at depth 1.",
            "If you buy p packages at one depth, you buy the first 2p items of the next.",
        ],
        judge=lambda lengths: _cheapest(lengths, BY_HAND, 4),
        read=dict_of(whole),
        picture=lambda lengths: length_trees(lengths, None, BY_HAND),
    ),
    in_sequence(
        name="coin_proof_order",
        hints=[
            "Start with the line that introduces the purchase, and end with the claim.",
            "The number 2m must be introduced before it is used. The items must be the first 2m "
            "before they can be recognised as packages.",
        ],
        labels="ABCDEF",
        needs=[
            Need(
                earlier="D", later="F", why="it speaks of a purchase that has not been chosen yet."
            ),
            Need(earlier="F", later="B", why="nothing has yet shown why the number is even."),
            Need(earlier="B", later="E", why="the number 2m has not been introduced."),
            Need(
                earlier="E", later="A", why="the items that were bought might not be the first 2m."
            ),
            Need(
                earlier="A",
                later="C",
                why="it is the conclusion, and needs a cheapest purchase made of packages.",
            ),
        ],
    ),
    Function(
        name="cheapest_lengths",
        hints=[
            "Deal with the two special cases first: too many symbols, and only one.",
            "Let an item be a price and a list of the symbols whose coins it holds. Sort by "
            "price alone.",
            "Package and merge limit - 1 times. Then count each symbol in the first 2n - 2 items.",
        ],
        cases=_tables,
        reference=package_merge,
        read=dict_of(whole),
        judge=_cheapest,
        mistakes=[
            Mistake(
                message="You clip Huffman's lengths. If some codewords shrink, others must grow.",
                fits=lambda got, weights, limit: (
                    sorted(got.values()) == sorted(_clipped(weights, limit).values())
                ),
            ),
            Mistake(
                message=(
                    "You clip and then repair greedily, which gives a code, but not the cheapest."
                ),
                imitation=lambda weights, limit: _repaired(weights, _fitting(weights, limit)),
            ),
            Mistake(
                message="You package once too often. The coins alone are already the deepest row.",
                fits=lambda got, weights, limit: (
                    len(weights) <= 2**limit and not _cheapest(got, weights, limit + 1)
                ),
            ),
            Mistake(
                message="You buy n - 1 items, but each is worth only 1/2. Buy twice as many.",
                fits=lambda got, weights, limit: (
                    len(weights) == 1 or _half_a_purchase(got, weights, limit)
                ),
            ),
            Mistake(
                message="A lone symbol buys no coins, but it still needs one bit.",
                fits=lambda got, weights, limit: (
                    not any(got.values())
                    if len(weights) == 1
                    else len(weights) <= 2**limit and not _cheapest(got, weights, limit)
                ),
            ),
        ],
        own=OWN,
        picture=lambda got, right, weights, _: length_trees(got, right, weights),
    ),
    Function(
        name="deepest_possible",
        hints=[
            "The lesson gives the least total weight that a depth of d needs.",
            "Depth 1 needs a total of 2, depth 2 needs 3, depth 3 needs 5 and depth 4 needs 8. "
            "Go up the Fibonacci numbers until the next is too large.",
        ],
        cases=_totals,
        reference=_deepest,
        read=whole,
        mistakes=[
            Mistake(
                message=(
                    "You miss the totals that are exactly Fibonacci numbers. With the ties broken "
                    "badly, the weights 1, 1, 1, 2 reach depth 3 at a total of 5."
                ),
                fits=lambda got, total: got in (_deepest(total - 1), _deepest(max(2, total - 1))),
            ),
            Mistake(
                message=(
                    "You add up the lesson's weights 1, 1, 2, 3, and so on. With the ties broken "
                    "badly, less will do: 1, 1, 1, 2 reach depth 3 as well."
                ),
                imitation=lambda total: _deepest(total + 1) - 1,
            ),
            Mistake(
                message="You give the index of the Fibonacci number. Depth d needs F(d + 2).",
                imitation=lambda total: _deepest(total) + 2,
            ),
            Mistake(
                message=(
                    "You suppose that the weight doubles at each level. It can grow more slowly."
                ),
                imitation=lambda total: total.bit_length() - 1,
            ),
        ],
    ),
    Value(
        name="fools_the_repair",
        hints=[
            "Five symbols are enough. Which complete codes have five codewords of at most 3 bits?",
            "The lengths are 1, 3, 3, 3, 3 or 2, 2, 2, 3, 3. The repair never gives up a codeword "
            "of one bit if it can help it. When is that the wrong choice?",
            "Make Huffman's tree a chain, with the two heaviest weights nearly equal.",
        ],
        judge=_fools_the_repair,
        read=dict_of(whole),
    ),
]
