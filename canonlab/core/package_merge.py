"""Package-merge (Larmore and Hirschberg, 1990): the cheapest code with no codeword over a limit.

Imagine that each of the n symbols starts with a codeword of no bits. That costs nothing, but it is
no code: each symbol adds 2^0 = 1 to the Kraft sum, which is therefore n. It must come down to 1.

Now give one symbol more bits. Its share of the sum falls from 1 to 1/2, then to 1/4, and so on. So
its k-th bit lowers the Kraft sum by 2^-k. And every one of its bits adds its weight to the cost.

We picture each such bit as a *coin* that we can buy. Each symbol has one coin at each depth k, from
1 to the limit. A coin has two numbers:

    its worth, 2^-k                  how much it lowers the Kraft sum
    its price, the symbol's weight   how much it adds to the cost

We must buy coins that are worth n - 1 in all, at the least price. The number of a symbol's coins
that we buy is the length of its codeword. Could we buy its coin of depth 3 and skip that of depth
2? That would do no harm. The same number of coins, taken from the top, has the same price and is
worth even more. So the lengths still fit in a prefix code.

The algorithm is here twice. Read `package_merge_simple` first. `package_merge` gives the same
lengths with less work, and is the one that Code uses.
"""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Mapping, Sequence
from numbers import Integral
from typing import Any, NamedTuple

from canonlab.core.errors import CanonlabError
from canonlab.core.huffman import clean_weights, huffman_lengths
from canonlab.core.symbols import Symbol, Table, as_dict

# The simple version


class Item(NamedTuple):
    """A coin, or a package of coins."""

    price: float
    owners: list[Symbol]  # The symbol of each coin in it.


def package_merge_simple(weights: Mapping[Any, float], max_length: int) -> dict[Symbol, int]:
    """Each symbol's length, for two or more symbols that fit under the limit. It checks nothing.

    >>> package_merge_simple({"a": 1, "b": 1, "c": 2, "d": 4, "e": 8}, max_length=3)
    {'a': 3, 'b': 3, 'c': 3, 'd': 3, 'e': 1}
    """
    # Say that the deepest coins are worth 1/8. Every other coin is a whole number of quarters, and
    # so is the total, n - 1. So we must buy an even number of the deepest coins. They are all worth
    # the same, so we would take the cheapest first. Therefore we lose nothing if we wrap them in
    # pairs now, in order of price. Such a package is worth 1/4, so it can join the coins of the
    # depth above. Now those are the deepest items, and we can pair them in the same way.
    coins = [Item(weight, [symbol]) for symbol, weight in weights.items()]
    row = _by_price(coins)
    for _ in range(max_length - 1):
        packages = []
        for first, second in zip(row[0::2], row[1::2]):  # An odd item out has no partner.
            packages.append(Item(first.price + second.price, first.owners + second.owners))
        row = _by_price(coins + packages)

    # Now we are at depth 1. Every item is worth 1/2, so we need the cheapest 2(n - 1).
    lengths: Counter[Symbol] = Counter()
    for item in row[: 2 * (len(coins) - 1)]:
        lengths.update(item.owners)
    return {symbol: lengths[symbol] for symbol in weights}


def _by_price(items: list[Item]) -> list[Item]:
    return sorted(items, key=lambda item: item.price)


# The fast version
#
# The simple version spends its time on copying lists of owners. This one keeps only the prices,
# and finds out afterwards whose coins were bought. That is possible because every purchase is of
# the cheapest items in a row. So if c coins are bought from a row, they belong to the c lightest
# symbols. This version takes O(n log n + n * limit) steps.


def package_merge(weights: Table, max_length: int) -> dict[Symbol, int]:
    """Each symbol's length in a cheapest code whose codewords have at most max_length bits.

    >>> package_merge({"a": 1, "b": 1, "c": 2, "d": 4, "e": 8}, max_length=3)
    {'a': 3, 'b': 3, 'c': 3, 'd': 3, 'e': 1}
    """
    table = clean_weights(weights)
    check_limit(len(table), max_length)
    if len(table) == 1:
        return dict.fromkeys(table, 1)  # A lone symbol still needs one bit.

    lightest_first = sorted(table, key=lambda symbol: table[symbol])
    limit = min(max_length, len(table))  # No tree with n leaves needs to be deeper than n.
    rows = offer([table[symbol] for symbol in lightest_first], limit)
    coins_bought = [row.coins_among(items) for row, items in zip(rows, buy(rows))]

    # Take the symbol in place i, counting from 0. We buy its coin in every row from which we buy
    # more than i coins. So its length is the number of entries of coins_bought that are above i.
    # In a sorted list, bisect_right quickly counts the others: those that are at most i.
    coins_bought.sort()
    return {
        symbol: len(coins_bought) - bisect_right(coins_bought, i)
        for i, symbol in enumerate(lightest_first)
    }


class Row(NamedTuple):
    """The prices of everything on offer at one depth, cheapest first."""

    coins: Sequence[float]
    items: list[float]  # The coins, merged with the packages made from the row below.

    def coins_among(self, taken: int) -> int:
        """If we take this many of the cheapest items, how many of them are coins?

        >>> Row(coins=[1, 1, 2], items=[1, 1, 2, 2]).coins_among(4)
        3
        """
        if taken == 0:
            return 0
        # We take every item that is cheaper than the last one, and some at that same price. Of
        # those, we take the coins before the packages. In a sorted list, bisect_left counts the
        # entries below a price, and bisect_right counts those that are at most that price.
        last_price = self.items[taken - 1]
        cheaper_coins = bisect_left(self.coins, last_price)
        coins_at_that_price = bisect_right(self.coins, last_price) - cheaper_coins
        items_taken_at_that_price = taken - bisect_left(self.items, last_price)
        return cheaper_coins + min(coins_at_that_price, items_taken_at_that_price)


def offer(weights: Sequence[float], max_length: int) -> list[Row]:
    """The rows for the depths 1, 2, ..., built from the deepest up. The weights must be sorted.

    >>> [row.items for row in offer([1, 1, 2, 4], max_length=3)]
    [[1, 1, 2, 2, 4, 4, 10], [1, 1, 2, 2, 4, 6], [1, 1, 2, 4]]
    """
    rows = []
    items: list[float] = []
    for _ in range(max_length):
        packages = [first + second for first, second in zip(items[0::2], items[1::2])]
        # Both lists are sorted already. Python's sort notices that, and merges them in one pass.
        items = sorted([*weights, *packages])
        rows.append(Row(weights, items))
    rows.reverse()
    return rows


def buy(rows: Sequence[Row]) -> list[int]:
    """How many items are bought at each depth, from depth 1 down.

    >>> buy(offer([1, 1, 2, 4], max_length=3))
    [6, 4, 2]
    """
    symbols = len(rows[0].coins)
    bought = [2 * (symbols - 1)]
    for row in rows[:-1]:
        # To buy a package is to buy the two items in it, which come from the row below.
        packages = bought[-1] - row.coins_among(bought[-1])
        bought.append(2 * packages)
    return bought


def limited_lengths(weights: Table, max_length: int | None) -> dict[Symbol, int]:
    """Huffman's lengths if they keep to the limit, and package-merge's if they do not.

    >>> limited_lengths({"a": 1, "b": 1, "c": 2, "d": 4}, max_length=None)
    {'a': 3, 'b': 3, 'c': 2, 'd': 1}
    >>> limited_lengths({"a": 1, "b": 1, "c": 2, "d": 4}, max_length=2)
    {'a': 2, 'b': 2, 'c': 2, 'd': 2}
    """
    table = as_dict(weights)  # We may need it twice, and an iterator can be read only once.
    lengths = huffman_lengths(table)
    if max_length is None:
        return lengths
    check_limit(len(lengths), max_length)
    if max(lengths.values()) <= max_length:
        return lengths
    return package_merge(table, max_length)


# Checking what we are given


def check_limit(symbols: int, max_length: Any) -> None:
    """Refuse a limit that no prefix code for this many symbols can meet."""
    if not isinstance(max_length, Integral) or max_length < 1:
        raise CanonlabError(f"The length limit is a whole number, 1 or more, not {max_length!r}.")
    least = (symbols - 1).bit_length()  # The least k for which 2^k is at least `symbols`.
    if max_length < least:
        raise CanonlabError(
            f"A length limit of {max_length} leaves room for only {2 ** int(max_length):,} "
            f"codewords, but there are {symbols:,} symbols. They need a limit of at least {least}."
        )
