"""Exercises on Huffman's algorithm."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations_with_replacement
from math import isclose
from random import Random
from string import ascii_letters
from typing import Any

from canonlab.core.bits import Bits
from canonlab.core.counts import complete_counts, kraft_of_lengths
from canonlab.core.errors import CanonlabError
from canonlab.core.huffman import cost, huffman_lengths, merges
from canonlab.core.symbols import in_order
from canonlab.practice import cases
from canonlab.practice.compare import dict_of, in_any_order, list_of, number, shown, whole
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
from canonlab.practice.trees import length_trees

Weights = dict[Any, float]
Lengths = dict[Any, int]
OWN = ("canonlab.core.huffman",)
BY_HAND: Weights = {"a": 4, "b": 5, "c": 6, "d": 7, "e": 10, "f": 20}
NOT_PUT_BACK = (
    "The merged tree is not put back in order of weight. It may be heavier than some of the "
    "others and lighter than the rest, so it must take its proper place among them."
)
CHAIN = (
    "Your tree is a single chain, like the lesson's first attempt. That happens if the lengths go "
    "by the order of the weights alone, or if the merged tree is not put back in order of weight."
)


def _weight_lists(random: Random) -> Iterator[list[int]]:
    """Sorted lists: every small one, ties and all, and then longer ones."""
    for size in range(2, 6):
        yield from map(list, combinations_with_replacement((1, 2, 3, 7), size))
    for size in range(6, 40, 2):
        yield sorted(random.randint(1, random.choice([9, 99])) for _ in range(size))


def _weight_tables(random: Random) -> Iterator[Arguments]:
    yield ({"a": 0.3, "b": 0.3, "c": 0.2, "d": 0.2},)
    yield ({"to": 2, "be": 2, "or": 1, "not": 1, "t": 3},)
    for weights in _weight_lists(random):
        yield (dict(zip(ascii_letters, random.sample(weights, len(weights)))),)


def _judge_lengths(lengths: Lengths, weights: Weights) -> str | None:
    for symbol in [*weights, *lengths]:
        if symbol not in lengths or symbol not in weights:
            return f"Yours {'has' if symbol in weights else 'should have'} no entry for {symbol!r}."
        if not 1 <= lengths[symbol] <= 1000:
            return f"The length of {symbol!r} is {shown(lengths[symbol])}, which cannot be right."
    if (total := kraft_of_lengths(lengths.values())) > 1:
        return f"No prefix code has your lengths: their Kraft sum is {total}."
    yours, least = cost(weights, lengths), cost(weights, huffman_lengths(weights))
    if isclose(yours, least):
        return None
    return f"Your lengths cost {yours:g}, but the least possible cost is {least:g}."


def _read_lengths(result: Any) -> Lengths:
    if isinstance(result, dict) and any(isinstance(entry, str) for entry in result.values()):
        raise CanonlabError("These are codewords. The task asks only for their lengths.")
    return dict_of(whole)(result)


def _faulty(fault: str, weights: Weights) -> Lengths:
    """The algorithm with one fault in it."""
    lengths = dict.fromkeys(weights, 0)
    forest = sorted(((w, [symbol]) for symbol, w in weights.items()), key=lambda tree: tree[0])
    while len(forest) > 1:
        if fault == "heaviest":
            forest.sort(key=lambda tree: -tree[0])
        (w1, left), (w2, right), *rest = forest
        new = (w1 + w2, left + right)
        forest = [*rest, new] if fault == "back" else [new, *rest]
        for symbol in left + right:
            lengths[symbol] += 1
    return lengths


def _costs_like(fault: str, lengths: Lengths, weights: Weights) -> bool:
    """Whether these are the faulty algorithm's lengths, whichever way it breaks ties."""
    faulty = _faulty(fault, weights)
    return (
        lengths.keys() == weights.keys()
        and sorted(lengths.values()) == sorted(faulty.values())
        and isclose(cost(weights, lengths), cost(weights, faulty))
    )


def _shifted(by: int, lengths: Lengths, weights: Weights) -> bool:
    return not _judge_lengths({symbol: k - by for symbol, k in lengths.items()}, weights)


def _coded_weights(random: Random) -> Iterator[Arguments]:
    yield {"a": 3}, {"a": "0"}
    for code in list(cases.codes(random))[:20]:
        yield {symbol: random.randint(1, 9) for symbol in in_order(code.symbols)}, code.codewords


def _saved(weights: Weights, code: dict[Any, Bits], width: int | None = None) -> float:
    width = max(1, (len(weights) - 1).bit_length()) if width is None else width
    return sum(weight * (width - len(code[symbol])) for symbol, weight in weights.items())


def _merged(weights: list[int]) -> list[float]:
    node_weights: list[float] = list(weights)
    for merge in merges(weights):
        node_weights.append(node_weights[merge.left] + node_weights[merge.right])
    return node_weights[len(weights) :]


def _stacked(weights: list[int]) -> list[int]:
    """The two queues, with each new weight put at the front of the second."""
    queues: tuple[list[int], list[int]] = (list(weights), [])
    made = []
    for _ in weights[1:]:
        made.append(sum(min(filter(None, queues), key=lambda q: q[0]).pop(0) for _ in range(2)))
        queues[1].insert(0, made[-1])
    return made


def _leaves_first(weights: list[int], stacked: bool) -> list[int]:
    """The two queues, with every leaf taken before any merged tree."""
    waiting, made = list(weights), []
    for leaves in range(len(weights) - 2, -len(weights), -2):  # How many are left after the merge.
        made.append(waiting.pop(0) + waiting.pop(0))
        waiting.insert(max(leaves, 0) if stacked else len(waiting), made[-1])
    return made


def _hidden_tie(weights: list[int]) -> str | None:
    if not 2 <= len(weights) <= 12 or min(weights) < 1:
        return "Give at most twelve weights, and at least two, all of them positive."
    if len(set(weights)) < len(weights):
        return "Two of your weights are equal. The tie must arise only after a merge."
    costs = {}
    for counts in complete_counts(len(weights)):
        lengths = tuple(k for k, count in enumerate(counts, 1) for _ in range(count))
        costs[lengths] = sum(w * k for w, k in zip(sorted(weights, reverse=True), lengths))
    best = [lengths for lengths in costs if costs[lengths] == min(costs.values())]
    if len(best) > 1:
        return None
    return f"Every optimal code for these weights has the lengths {', '.join(map(str, best[0]))}."


def _ternary(weights: Sequence[int], padded: bool = True) -> int:
    forest, total = [0] * (padded and len(weights) % 2 == 0) + list(weights), 0
    while len(forest) > 1:
        forest.sort()
        forest[:3] = [sum(forest[:3])]
        total += forest[0]
    return total


EXERCISES: list[Exercise] = [
    by_hand(
        name="huffman_by_hand",
        hints=[
            "Write the weights in a row. Cross out the two least, and write their sum in its place "
            "in the order.",
            "The first two merges make 9 and 13. A symbol's length is the number of merges that "
            "it takes part in.",
        ],
        right=huffman_lengths(BY_HAND),
        read=_read_lengths,
        known=[
            WrongAnswer(answer=_faulty("front", BY_HAND), message=CHAIN),
            WrongAnswer(answer=_faulty("back", BY_HAND), message=NOT_PUT_BACK),
        ],
    ),
    Function(
        name="bits_saved",
        hints=[
            "You need two costs. How many bits must each codeword have, if all have the same?",
            "k bits serve up to 2**k symbols. Count k up from 1 until that is enough.",
        ],
        cases=_coded_weights,
        reference=_saved,
        read=number,
        mistakes=[
            Mistake(
                message=(
                    "That is the cost of the code. Subtract it from the cost of the fixed length."
                ),
                imitation=lambda weights, code: -_saved(weights, code, 0),
            ),
            Mistake(
                message="You compare with 8 bits a symbol. Use the fewest bits that are enough.",
                imitation=partial(_saved, width=8),
            ),
            Mistake(
                message=(
                    "Your fixed length is one too long when the number of symbols is a power of 2."
                ),
                imitation=lambda weights, code: _saved(weights, code, len(weights).bit_length()),
            ),
            Mistake(
                message="A lone symbol still needs one bit.",
                imitation=lambda weights, code: _saved(
                    weights, code, (len(weights) - 1).bit_length()
                ),
            ),
            Mistake(
                message="You count each symbol once. It occurs as often as its weight says.",
                imitation=lambda weights, code: _saved(dict.fromkeys(weights, 1), code),
            ),
        ],
    ),
    Function(
        name="huffman_lengths",
        hints=[
            "You do not need the tree. What does a merge do to the depth of each leaf below it?",
            "Let each entry of the heap hold a weight, a serial number and a list of symbols. "
            "Start every length at 0.",
            "At each merge, add 1 to the length of every symbol in both lists, and push the sum "
            "of the weights with the two lists joined.",
        ],
        cases=_weight_tables,
        reference=huffman_lengths,
        read=_read_lengths,
        judge=_judge_lengths,
        mistakes=[
            Mistake(message=CHAIN, fits=partial(_costs_like, "front")),
            Mistake(message=NOT_PUT_BACK, fits=partial(_costs_like, "back")),
            Mistake(
                message=(
                    "You merge the two heaviest trees. A merge pushes leaves down, so it should "
                    "take the two lightest."
                ),
                fits=partial(_costs_like, "heaviest"),
            ),
            Mistake(
                message=(
                    "Every length is one too great. A length counts edges, and the root has depth "
                    "0."
                ),
                fits=partial(_shifted, 1),
            ),
            Mistake(
                message=(
                    "Every length is one too small. The last merge, which makes the root, counts "
                    "too."
                ),
                fits=partial(_shifted, -1),
            ),
        ],
        own=OWN,
        picture=length_trees,
    ),
    Function(
        name="repaired_merges",
        hints=[
            "Run it by hand on the failing input, and write down both queues after each merge.",
            "One fault is in where the new weight joins its queue. The other is that the two "
            "lightest trees need not come from the same queue.",
            "Choose a queue afresh for each of the two trees, by comparing the two fronts.",
        ],
        cases=lambda random: ((weights,) for weights in _weight_lists(random)),
        reference=_merged,
        read=list_of(number),
        mistakes=[
            Mistake(
                message=(
                    "You have mended one fault. The merged weights come out in rising order, so "
                    "each new one belongs at the back of its queue."
                ),
                imitation=_stacked,
            ),
            Mistake(
                message=(
                    "You have mended one fault. You still use up the leaves before you take a "
                    "merged tree, which may be the lighter."
                ),
                imitation=partial(_leaves_first, stacked=False),
            ),
            Mistake(
                message=(
                    "Both faults are still there: one in which trees are taken, and one in where "
                    "the new tree goes."
                ),
                imitation=partial(_leaves_first, stacked=True),
            ),
        ],
        own=OWN,
    ),
    in_sequence(
        name="exchange_order",
        hints=[
            "Each tree must be made before it is spoken of. Follow T, T1, T2 and T3.",
            "The induction hypothesis applies only to a tree that has one symbol fewer.",
        ],
        labels="PQRSTU",
        needs=[
            Need(earlier="R", later="U", why="it needs the leaves a and b."),
            Need(earlier="U", later="P", why="it starts from T1, which has not been made yet."),
            Need(earlier="P", later="T", why="x and y can be merged only once they are siblings."),
            Need(
                earlier="T",
                later="Q",
                why="the hypothesis is about one symbol fewer, so T3 must be made first.",
            ),
            Need(
                earlier="Q",
                later="S",
                why="the chain from T to G still lacks the step from T3 to G3.",
            ),
        ],
    ),
    Value(
        name="hidden_tie",
        hints=[
            "The weights are all different, so the tie must be between a leaf and a merged tree.",
            "Four weights are enough. After the first merge, make the two heaviest trees equal.",
        ],
        judge=_hidden_tie,
        read=in_any_order(list_of(whole)),
    ),
    Function(
        name="ternary_cost",
        hints=[
            "Merge three trees at a time. Then try the weights 1, 1, 1, 1 by hand: can you do "
            "better than your function?",
            "Each merge leaves two trees fewer, so with an even number of symbols one node has "
            "only two children. Where in the tree does an unused place cost least?",
            "If the number of symbols is even, add one of weight 0 before you start.",
        ],
        cases=lambda random: ((random.sample(ws, len(ws)),) for ws in _weight_lists(random)),
        reference=_ternary,
        read=number,
        mistakes=[
            Mistake(
                message=(
                    "With an even number of symbols your last merge has only two trees, which "
                    "wastes a codeword of length 1. Leave the unused place at the bottom of the "
                    "tree."
                ),
                imitation=partial(_ternary, padded=False),
            ),
            Mistake(
                message=(
                    "That is the cost in bits. With three digits, a node can have three children."
                ),
                imitation=lambda weights: sum(_merged(weights)),
            ),
        ],
    ),
]
