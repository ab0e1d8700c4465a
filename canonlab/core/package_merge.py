"""Package-merge (Larmore and Hirschberg, 1990): the cheapest code with no codeword over a limit.

The idea is to buy the codewords one bit at a time. A codeword of no bits would use the whole
Kraft sum of 1. Its first bit gives back 1/2 of that, its second gives back 1/4, and so on. Each of
these bits adds the symbol's weight to the cost.

So give each symbol one *coin* at each depth from 1 to the limit. The coin at depth k is *worth*
2^-k, and its *price* is the symbol's weight. With n symbols the Kraft sum starts at n, and must
come down to 1. So we buy coins that are worth n - 1 in all, as cheaply as we can. The number of
coins bought from a symbol is the length of its codeword.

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
    # The total worth is a whole number, so the deepest coins can only be bought in pairs. They are
    # all worth the same, so the cheapest are bought first. Therefore we lose nothing if we wrap
    # them in pairs now, in order of price. Such a package is worth as much as a coin of the depth
    # above, and so it can join those coins. Then the same is true of that depth.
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
# the cheapest items in a row. So if it holds c coins, they belong to the c lightest symbols.
# It takes O(n log n + n * limit) steps.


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
    depth = min(max_length, len(table))  # No tree with n leaves needs to be deeper than n.
    rows = offer([table[symbol] for symbol in lightest_first], depth)
    coins_bought = [row.coins_among(items) for row, items in zip(rows, buy(rows))]

    # The symbol in place i sells a coin at every depth where more than i coins are bought.
    coins_bought.sort()
    return {
        symbol: depth - bisect_right(coins_bought, place)
        for place, symbol in enumerate(lightest_first)
    }


class Row(NamedTuple):
    """The prices of everything on offer at one depth, cheapest first."""

    coins: Sequence[float]
    items: list[float]  # The coins, merged with the packages made from the row below.

    def coins_among(self, first: int) -> int:
        """How many of the `first` cheapest items are coins. At one price, the coins come first.

        >>> Row(coins=[1, 1, 2], items=[1, 1, 2, 2]).coins_among(4)
        3
        """
        if first == 0:
            return 0
        last_price = self.items[first - 1]
        cheaper_coins = bisect_left(self.coins, last_price)
        coins_at_that_price = bisect_right(self.coins, last_price) - cheaper_coins
        items_taken_at_that_price = first - bisect_left(self.items, last_price)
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
