"""Huffman's algorithm: merge the two lightest trees until only one tree is left."""

import heapq
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from math import inf
from numbers import Integral, Rational, Real
from typing import Any, NamedTuple

from canonlab.core.errors import CanonlabError
from canonlab.core.symbols import Symbol, Table, as_dict, in_order
from canonlab.core.trees import Tree


class Merge(NamedTuple):
    """Two trees are joined under a new root.

    Every node has a number. With n symbols, the leaves are 0 to n - 1. The first new root is n,
    the next is n + 1, and so on.
    """

    left: int
    right: int
    parent: int


def merges(weights: Sequence[float]) -> Iterator[Merge]:
    """The merges that Huffman's algorithm makes, in order.

    >>> list(merges([5, 1, 2]))
    [Merge(left=1, right=2, parent=3), Merge(left=3, right=0, parent=4)]
    """
    # Why is this greedy choice right? In a cheapest tree the two lightest symbols can be made
    # siblings at the deepest level, because moving a lighter symbol down in exchange for a heavier
    # one never costs more. Two siblings then act as one symbol with their total weight. That
    # leaves the same problem with one symbol fewer.
    #
    # The heap holds a (weight, root) for each tree. Of two equal weights, the root with the lower
    # number comes out first. That is the older tree. The other choice would cost just the same,
    # but it could make the longest codeword longer, by merging a tree that has only just grown.
    heap = [(weight, node) for node, weight in enumerate(weights)]
    heapq.heapify(heap)
    parent = len(weights)
    while len(heap) > 1:
        lightest, left = heapq.heappop(heap)
        second_lightest, right = heapq.heappop(heap)
        heapq.heappush(heap, (lightest + second_lightest, parent))
        yield Merge(left, right, parent)
        parent += 1


def huffman_lengths(weights: Table) -> dict[Symbol, int]:
    """Each symbol's depth in the Huffman tree, which is the length of its codeword.

    >>> huffman_lengths({"A": 45, "B": 13, "C": 12, "D": 16, "E": 9, "F": 5})
    {'A': 1, 'B': 3, 'C': 3, 'D': 3, 'E': 4, 'F': 4}
    """
    table = clean_weights(weights)
    if len(table) == 1:
        return dict.fromkeys(table, 1)  # A lone symbol still needs one bit.
    # The last merge made the root. So, going through the merges backwards, we always know a
    # parent's depth before we come to its children.
    all_merges = list(merges(list(table.values())))
    depth = [0] * (len(table) + len(all_merges))
    for left, right, parent in reversed(all_merges):
        depth[left] = depth[right] = depth[parent] + 1
    return {symbol: depth[node] for node, symbol in enumerate(table)}


def build_tree(weights: Table) -> Tree:
    """The Huffman tree itself, with the lighter child of each node on the left.

    >>> build_tree({"a": 5, "b": 1, "c": 2}).codewords
    {'b': '00', 'c': '01', 'a': '1'}
    """
    table = clean_weights(weights)
    if len(table) == 1:
        return Tree({"0": next(iter(table))}, table)  # A lone symbol still needs one bit.
    # This is huffman_lengths again, with paths in place of depths.
    all_merges = list(merges(list(table.values())))
    path = [""] * (len(table) + len(all_merges))
    for left, right, parent in reversed(all_merges):
        path[left] = path[parent] + "0"
        path[right] = path[parent] + "1"
    return Tree({path[node]: symbol for node, symbol in enumerate(table)}, table)


def cost(weights: Mapping[Any, float], lengths: Mapping[Any, int]) -> float:
    """The number of bits in a message that holds each symbol as often as its weight says.

    >>> cost({"a": 5, "b": 1, "c": 2}, {"a": 1, "b": 2, "c": 2})
    11
    """
    # A symbol of weight 0 has no codeword, and so it has no length to look up.
    return sum(weight * lengths[symbol] for symbol, weight in weights.items() if weight != 0)


# Checking what we are given


def clean_weights(weights: Table) -> dict[Symbol, float]:
    """The symbols whose weight is above 0, sorted, so that the table's own order never matters.

    >>> clean_weights([("b", 2), ("z", 0), ("a", 5)])
    {'a': 5, 'b': 2}
    """
    table = {symbol: _clean_weight(symbol, weight) for symbol, weight in as_dict(weights).items()}
    if not any(table.values()):
        raise CanonlabError("There are no symbols to make a code for.")
    _check_that_they_can_be_added(list(table.values()))
    return {symbol: table[symbol] for symbol in in_order(table) if table[symbol] > 0}


def _clean_weight(symbol: Symbol, weight: Any) -> Any:
    """The weight as an int, a Fraction or a float."""
    # NumPy's numbers have a fixed size, and could overflow as we add them. Python's own do not.
    if isinstance(weight, Integral):
        weight = int(weight)
    elif isinstance(weight, Real) and not isinstance(weight, Rational):
        weight = float(weight)
    elif isinstance(weight, Decimal) and weight.is_finite():
        weight = Fraction(weight)
    if not (isinstance(weight, Real) and 0 <= weight < inf):  # type: ignore[operator]
        raise CanonlabError(
            f"The weight of {symbol!r} is {weight!r}, but a weight is a finite number, 0 or more."
        )
    return weight


def _check_that_they_can_be_added(weights: Sequence[Any]) -> None:
    """To add a float to an exact number, Python makes that number a float. It must fit in one."""
    exact_weights = [weight for weight in weights if not isinstance(weight, float)]
    if len(exact_weights) == len(weights):
        return
    try:
        float(sum(exact_weights))
    except OverflowError:
        raise CanonlabError("These weights mix floats with more than a float can hold.") from None
