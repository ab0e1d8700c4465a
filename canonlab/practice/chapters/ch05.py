"""Exercises on Half-of-Successor and the recurrence for minCW."""

from collections.abc import Callable, Iterator
from itertools import pairwise
from math import inf
from random import Random
from typing import Any

from canonlab.core.bits import to_bits, value
from canonlab.core.counts import kraft_sum, lefter_is_deeper_starts, shortest_first_starts
from canonlab.core.trees import common_ancestor
from canonlab.drawing.codebooks import draw_comparison, draw_marked
from canonlab.drawing.picture import Picture
from canonlab.practice import cases
from canonlab.practice.compare import bits, dict_of, list_of, whole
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
from canonlab.practice.trees import lettered

Table = dict[int, int]


def _listed(counts: Table) -> list[int]:
    return [counts.get(k, 0) for k in range(1, max(counts) + 1)]


def _neighbours(random: Random) -> Iterator[Arguments]:
    """The largest codeword of each length, with the next shorter length in use."""
    yield "0" * 59 + "1", 59
    yield "10" * 30 + "101", 62  # A float cannot hold this value.
    for code in cases.codes(random):
        yield from ((a, len(b)) for a, b in pairwise(code.tree.paths) if len(a) > len(b))


def _next_shorter(largest: str, k: int) -> str:
    return to_bits((value(largest) + 1) >> len(largest) - k, k)


def _count_tables(random: Random) -> Iterator[Arguments]:
    yield ({3: 2, 1: 1, 2: 1},)
    yield from ((cases.count_table(code),) for code in cases.codes(random))


def _min_cw(counts: Table) -> Table:
    return lefter_is_deeper_starts(_listed(counts))


def _read_table(result: Any) -> Table:
    table = {k: 2**k if entry == inf else entry for k, entry in dict_of()(result).items()}
    return {k: whole(entry) for k, entry in table.items() if k != 0}  # Nobody looks at length 0.


def _fit_for_the_decoder(table: Table, counts: Table) -> str | None:
    right = _min_cw(counts)
    for k in sorted(right, reverse=True):
        if k not in table:
            why = (
                "" if k in counts else " No codeword has that length, but the decoder looks it up."
            )
            return f"Yours has no entry for length {k}.{why}"
        if k in counts and table[k] != right[k]:
            return f"Working up from the longest, the first wrong entry is for length {k}."
        if table[k] < right[k]:
            return (
                f"Length {k} has no codewords, so its entry must exceed every prefix of that "
                f"length. With {table[k]}, the prefix {to_bits(right[k] - 1, k)} would pass for "
                "a codeword."
            )
    return None


def _recurrence(step: Callable[[int, Table, int], int]) -> Callable[..., bool]:
    """Whether a table follows this wrong rule at every length that has codewords."""

    def fits(table: Table, counts: Table) -> bool:
        wrong = {max(counts): 0}
        for k in range(max(counts) - 1, 0, -1):
            wrong[k] = step(wrong[k + 1], counts, k)
        return all(table.get(k) == wrong[k] for k in counts)

    return fits


def _one_halving_per_gap(table: Table, counts: Table) -> bool:
    return table.get(max(counts)) == 0 and all(
        table.get(k) == (table.get(longer, 0) + counts[longer] + 1) // 2
        for k, longer in pairwise(sorted(counts))
    )


def _shortest_first(table: Table, counts: Table) -> bool:
    first = shortest_first_starts(_listed(counts))
    return all(table.get(k) == first[k] for k in counts)


def _table_trees(table: Table, right: Table, counts: Table) -> Picture:
    """The codewords that each table gives or, if those agree, the prefixes that it gets wrong."""

    def book(starts: Table) -> dict[Any, str]:
        lengths = [k for k in sorted(counts) if k in starts]
        return lettered([to_bits(starts[k] + j, k) for k in lengths for j in range(counts[k])])

    if book(table) != book(right):
        return draw_comparison(book(table), book(right))
    misjudged = [to_bits(v, k) for k in right for v in range(max(table.get(k, 0), 0), right[k])]
    return draw_marked(
        book(right), misjudged, "Your table does not say “read on” at the marked nodes"
    )


def _needs_the_plus_one(counts: list[int]) -> str | None:
    if not any(counts) or min(counts) < 0 or len(counts) > 64:
        return "Give the counts for lengths 1, 2, ...: at most 64, none negative, not all zero."
    if (total := kraft_sum(counts)) > 1:
        return f"No prefix code has these counts: their Kraft sum is {total}."
    if total == 1:
        return "This code is complete, so every sum is even and the + 1 changes nothing."
    if counts[:3] == [1, 1, 1] and not any(counts[3:]):
        return "That is the lesson's example. Can you do it with fewer codewords?"
    words, start = [], 0
    for k in range(len(counts), 0, -1):
        words += [to_bits(start + j, k) for j in range(counts[k - 1])]
        start = (start + counts[k - 1]) // 2
    if any(b.startswith(a) for a, b in pairwise(sorted(words))):
        return None
    return f"Without the + 1 these counts give {' '.join(words[:16])}, which is still prefix-free."


def _pairs(random: Random) -> Iterator[Arguments]:
    yield from ((a, _next_shorter(a, k)) for a, k in _neighbours(random))


def _split(a: str, b: str) -> tuple[str, int, int]:
    u = common_ancestor(a, b)
    return u, len(b) - len(u) - 1, len(a) - len(b)


def _read_split(result: Any) -> tuple[str, int, int]:
    u, r, d = result
    return bits(u), whole(r), whole(d)


def _judge_split(result: tuple[str, int, int], a: str, b: str) -> str | None:
    u, r, d = result
    if result == _split(a, b):
        return None
    if not 0 <= r <= len(a) or not 0 <= r + d <= len(a):
        return f"r = {r} and r + d = {r + d} cannot both count bits of these codewords."
    return f"Yours would make the codewords {u}0{'1' * (r + d)} and {u}1{'0' * r}."


def _tables(random: Random) -> Iterator[Arguments]:
    yield ({3: 0, 2: 1, 1: 1},)
    yield from ((code.min_cw,) for code in cases.codes(random))


def _counts_from(min_cw: Table) -> Table:
    counts = {k: 2 * min_cw.get(k - 1, 1) - min_cw[k] for k in sorted(min_cw)}
    return {k: count for k, count in counts.items() if count}


OWN = ("canonlab.core.counts", "canonlab.core.code.Code.min_cw")
OWN_COUNT = (
    "You add count[k], but the step from length k + 1 to k must pass the codewords of length k + 1."
)
EXERCISES: list[Exercise] = [
    by_hand(
        name="min_cw_by_hand",
        hints=[
            "Start at the longest length, where minCW is 0, and work towards length 1.",
            "minCW[4] = (minCW[5] + count[5] + 1) div 2 = (0 + 4 + 1) div 2. Length 4 has no "
            "codewords, so the step after that adds a count of 0.",
        ],
        right=dict(reversed(_min_cw({2: 1, 3: 5, 5: 4}).items())),  # In the order of the working.
        read=dict_of(whole),
        known=[
            WrongAnswer(
                answer={1: 0, 2: 0, 3: 2, 4: 14, 5: 28},
                message="That is the other convention. Here a longest codeword is all zeros.",
            ),
            WrongAnswer(answer={1: 1, 2: 2, 3: 3, 4: 0, 5: 0}, message=OWN_COUNT),
            WrongAnswer(
                answer={2: 3, 3: 1, 5: 0}, message="Lengths with no codewords need an entry too."
            ),
            WrongAnswer(
                answer={1: 2, 2: 3, 3: 1, 4: 16, 5: 0},
                message="2**k would work, but the task asks for the recurrence.",
            ),
        ],
    ),
    Function(
        name="next_shorter",
        hints=[
            "Generalized Half-of-Successor gives the value. What is d here?",
            "int(largest, 2) is m, and d is len(largest) - k.",
            "Divide m + 1 by 2**d with //, and write it in k bits with format(n, f'0{k}b').",
        ],
        cases=_neighbours,
        reference=_next_shorter,
        read=bits,
        mistakes=[
            Mistake(
                message="The leading zeros are lost. A codeword of length k has exactly k bits.",
                imitation=lambda a, k: format(value(_next_shorter(a, k)), "b"),
            ),
            Mistake(
                message="You halve only once. To climb d levels, divide by 2**d.",
                imitation=lambda a, k: to_bits((value(a) + 1) // 2, k),
            ),
            Mistake(
                message=(
                    "You divide m and not its successor. That gives an ancestor of the longer "
                    "codeword, which is an internal node."
                ),
                imitation=lambda a, k: a[:k],
            ),
            Mistake(
                message=(
                    "You divide with /, which makes a float, and a float keeps only 53 bits. Use "
                    "//."
                ),
                imitation=lambda a, k: to_bits(int((value(a) + 1) / 2 ** (len(a) - k)), k),
            ),
        ],
    ),
    Function(
        name="split_neighbours",
        hints=[
            "u is the path to C, the nearest common ancestor: the part on which a and b agree.",
            "After u, b has a single 1 and then r zeros. And a is longer than b by d.",
        ],
        cases=_pairs,
        reference=_split,
        read=_read_split,
        judge=_judge_split,
        mistakes=[
            Mistake(
                message=(
                    "Your r counts the 1 that follows u. It should count only the zeros after that."
                ),
                imitation=lambda a, b: (
                    u := common_ancestor(a, b),
                    len(b) - len(u),
                    len(a) - len(b),
                ),
            ),
            Mistake(
                message="Your r counts the ones at the end of a, and there are r + d of those.",
                imitation=lambda a, b: (
                    u := common_ancestor(a, b),
                    len(a) - len(u) - 1,
                    len(a) - len(b),
                ),
            ),
        ],
    ),
    in_sequence(
        name="half_of_successor_order",
        hints=[
            "A name must be introduced before it is used. Which line introduces A and B? And C?",
            "The tree comes first and the arithmetic second: you need both paths to compute.",
        ],
        labels="PQRSTU",
        needs=[
            Need(
                earlier="S", later="P", why="it speaks of A and B, which have not been chosen yet."
            ),
            Need(earlier="P", later="U", why="it relies on there being no leaf between A and B."),
            Need(
                earlier="U",
                later="Q",
                why="the two paths have this form only because of where A and B lie under C.",
            ),
            Need(earlier="Q", later="T", why="adding 1 to P(A) needs its form, with u and r."),
            Need(
                earlier="T",
                later="R",
                why="there is nothing to halve until m + 1 has been written in bits.",
            ),
        ],
    ),
    Function(
        name="min_cw_table",
        hints=[
            "One entry is known before you start. Which, and in what order can the rest follow?",
            "Loop with k from max(counts) - 1 down to 1. For an empty length, "
            "counts.get(k + 1, 0) gives 0.",
            "Each entry is (table[k + 1] + counts.get(k + 1, 0) + 1) // 2.",
        ],
        cases=_count_tables,
        reference=_min_cw,
        read=_read_table,
        judge=_fit_for_the_decoder,
        mistakes=[
            Mistake(
                message=(
                    "This is the other convention, in which a shortest codeword is all zeros. In "
                    "a Lefter-is-Deeper code a longest one is, so minCW[maxLen] = 0."
                ),
                fits=_shortest_first,
            ),
            Mistake(
                message=(
                    "You halve once across a gap in the lengths. Halve once for every length, "
                    "whether or not it has codewords."
                ),
                fits=_one_halving_per_gap,
            ),
            Mistake(
                message=OWN_COUNT,
                fits=_recurrence(lambda below, counts, k: (below + counts.get(k, 0) + 1) // 2),
            ),
            Mistake(
                message="You halve m, the largest value of length k + 1, and not its successor.",
                fits=_recurrence(lambda below, counts, k: (below + counts.get(k + 1, 0) - 1) // 2),
            ),
            Mistake(
                message=(
                    "You leave out the empty lengths. The decoder passes through every length on "
                    "its way to a longer codeword, so each needs an entry."
                ),
                imitation=lambda counts: {k: v for k, v in _min_cw(counts).items() if k in counts},
            ),
        ],
        own=OWN,
        picture=_table_trees,
    ),
    Value(
        name="needs_the_plus_one",
        hints=[
            "The + 1 matters only when minCW[k+1] + count[k+1] is odd. Is it ever, in a full tree?",
            "Leave a codeword without a sibling, and put a shorter codeword after it.",
        ],
        judge=_needs_the_plus_one,
        read=list_of(whole),
    ),
    Function(
        name="counts_from_min_cw",
        hints=[
            "minCW[k] counts the internal nodes at depth k. How many nodes are at depth k + 1?",
            "The leaves at a depth are its nodes less its internal nodes. Depth 0 has one "
            "internal node, the root.",
        ],
        cases=_tables,
        reference=_counts_from,
        read=lambda result: {k: n for k, n in dict_of(whole)(result).items() if n},
        mistakes=[
            Mistake(
                message=(
                    "Length 1 is missing. The root is an internal node too: take minCW[0] to be 1."
                ),
                imitation=lambda min_cw: {k: n for k, n in _counts_from(min_cw).items() if k > 1},
            ),
            Mistake(
                message="You take minCW[0] to be 0. But the root is an internal node, so it is 1.",
                imitation=lambda min_cw: _counts_from(min_cw) | {1: -min_cw[1]},
            ),
            Mistake(
                message=(
                    "You count every value from minCW[k] to 2**k - 1, but the top ones lie under "
                    "shorter codewords and are not nodes at all."
                ),
                imitation=lambda min_cw: {k: 2**k - least for k, least in min_cw.items()},
            ),
        ],
    ),
]
