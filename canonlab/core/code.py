"""A canonical code.

Three things fix such a code completely: how many codewords each length has, the symbols in order,
and the convention. A Code stores only those. It works out each table when that is first used.
"""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Self

from canonlab.core import decoders
from canonlab.core.bits import Bits, to_bits
from canonlab.core.checks import listed, one_of, whole
from canonlab.core.counts import (
    LEFTER_IS_DEEPER,
    SHORTEST_FIRST,
    clean_counts,
    kraft_sum,
    lefter_is_deeper_starts,
    shortest_first_starts,
)
from canonlab.core.errors import CanonlabError
from canonlab.core.package_merge import limited_lengths
from canonlab.core.read_only import ReadOnly
from canonlab.core.symbols import Symbol, Table, as_dict, check_no_repeats, in_order
from canonlab.core.trees import Tree

LONGEST = 10_000  # The most bits in a codeword. The tables' size grows as the square of this.


@dataclass(frozen=True)
class Code:
    """A canonical prefix code. Make one with from_text, from_weights, from_lengths or from_counts.

    >>> code = Code.from_text("abracadabra")
    >>> code.codewords
    {'a': '1', 'b': '000', 'c': '001', 'd': '010', 'r': '011'}
    >>> code.decode(code.encode("cab"))
    ['c', 'a', 'b']
    """

    counts: tuple[int, ...]  # How many codewords have length 1, 2, ...
    symbols: tuple[Symbol, ...]  # By length, and within a length in the order of their codewords.
    convention: str = LEFTER_IS_DEEPER

    # The tables

    @cached_property
    def min_cw(self) -> dict[int, int]:
        """For each length, the value of its first codeword, or of the place where that would go.

        >>> Code.from_counts([1, 0, 4], "abcde").min_cw
        {1: 1, 2: 2, 3: 0}
        """
        if self.convention == LEFTER_IS_DEEPER:
            return ReadOnly(lefter_is_deeper_starts(self.counts))
        return ReadOnly(shortest_first_starts(self.counts))

    @cached_property
    def cw2symbol(self) -> dict[int, tuple[Symbol, ...]]:
        """For each length that has codewords, their symbols, from the least value up.

        >>> Code.from_counts([1, 0, 4], "abcde").cw2symbol
        {1: ('a',), 3: ('b', 'c', 'd', 'e')}
        """
        rows = {}
        start = 0
        for length, count in enumerate(self.counts, 1):
            if count > 0:
                rows[length] = tuple(self.symbols[start : start + count])
            start += count
        return ReadOnly(rows)

    @cached_property
    def codewords(self) -> dict[Symbol, Bits]:
        """Each symbol's codeword.

        >>> Code.from_counts([1, 0, 4], "abcde").codewords
        {'a': '1', 'b': '000', 'c': '001', 'd': '010', 'e': '011'}
        """
        # In both conventions, the codewords of one length count up from the first, with no gaps.
        codewords = {}
        for length, row in self.cw2symbol.items():
            first = self.min_cw[length]
            for j, symbol in enumerate(row):
                codewords[symbol] = to_bits(first + j, length)
        return ReadOnly(codewords)

    @cached_property
    def lengths(self) -> dict[Symbol, int]:
        """The length of each symbol's codeword."""
        lengths = {}
        for length, row in self.cw2symbol.items():
            for symbol in row:
                lengths[symbol] = length
        return ReadOnly(lengths)

    @cached_property
    def tree(self) -> Tree:
        """The tree. `encode` and `decode` do not use it, except to explain bad bits."""
        return Tree(ReadOnly({word: symbol for symbol, word in self.codewords.items()}))

    @property
    def max_length(self) -> int:
        return len(self.counts)

    @property
    def kraft_sum(self) -> Fraction:
        """1 for a complete code, and less than 1 if some bit strings start no codeword."""
        return kraft_sum(self.counts)

    # Using a code

    def encode(self, message: Iterable[Symbol]) -> Bits:
        """The message's codewords, one after another.

        >>> Code.from_counts([1, 2], "abc").encode("cab")
        '01100'
        """
        words = []
        for position, symbol in enumerate(listed(message, "The message")):
            if symbol not in self.codewords:
                raise CanonlabError(f"The code has no symbol {symbol!r} (at position {position}).")
            words.append(self.codewords[symbol])
        return "".join(words)

    def decode(self, bits: Bits, count: int | None = None) -> list[Symbol]:
        """The symbols that the bits spell. With a count, stop after that many and skip the rest.

        >>> Code.from_counts([1, 2], "abc").decode("01 1 00")
        ['c', 'a', 'b']
        """
        decoder = decoders.min_cw if self.convention == LEFTER_IS_DEEPER else decoders.rows
        return decoders.decode(decoder, self, bits, count)

    # Making a code. Each way leads to the next: text, weights, lengths, counts.

    @classmethod
    def from_text(
        cls,
        text: Iterable[Symbol],
        *,
        max_length: int | None = None,
        convention: str = LEFTER_IS_DEEPER,
    ) -> Self:
        """An optimal code for a string's characters, or for any other sequence of symbols.

        >>> Code.from_text(["to", "be", "or", "not", "to", "be"]).lengths
        {'be': 2, 'not': 2, 'or': 2, 'to': 2}
        """
        try:
            weights = Counter(text)
        except TypeError as error:
            raise CanonlabError(f"A text is a sequence of hashable symbols ({error}).") from None
        return cls.from_weights(weights, max_length=max_length, convention=convention)

    @classmethod
    def from_weights(
        cls, weights: Table, *, max_length: int | None = None, convention: str = LEFTER_IS_DEEPER
    ) -> Self:
        """A cheapest code with no codeword longer than max_length. Weight 0 is left out.

        >>> Code.from_weights({"a": 5, "b": 1, "c": 2}).codewords
        {'a': '1', 'b': '00', 'c': '01'}
        """
        return cls.from_lengths(limited_lengths(weights, max_length), convention=convention)

    @classmethod
    def from_lengths(cls, lengths: Table, *, convention: str = LEFTER_IS_DEEPER) -> Self:
        """The code with these lengths, with the symbols sorted within each. Length 0 is left out.

        >>> Code.from_lengths({"c": 2, "b": 2, "a": 1}, convention="shortest-first").codewords
        {'a': '0', 'b': '10', 'c': '11'}
        """
        length_of = _clean_lengths(lengths)
        # Python's sort keeps ties in their order. So this list goes by length, and then by symbol.
        symbols = sorted(length_of, key=lambda symbol: length_of[symbol])
        count = Counter(length_of.values())
        counts = [count[k] for k in range(1, max(count, default=0) + 1)]
        return cls(tuple(counts), tuple(symbols), convention)

    @classmethod
    def from_counts(
        cls, counts: Iterable[int], symbols: Iterable[Symbol], *, convention: str = LEFTER_IS_DEEPER
    ) -> Self:
        """The code with counts[0] codewords of length 1, and so on. Symbols keep their order.

        >>> Code.from_counts([1, 2], "acb").codewords
        {'a': '1', 'c': '00', 'b': '01'}
        """
        return cls(clean_counts(counts), listed(symbols, "The symbols"), convention)

    # Checking what we are given

    def __post_init__(self) -> None:
        """Refuse counts and symbols that make no prefix code. Python calls this for each Code."""
        one_of(self.convention, "The convention", (LEFTER_IS_DEEPER, SHORTEST_FIRST))
        if sum(self.counts) != len(self.symbols):
            raise CanonlabError(
                f"The counts add up to {sum(self.counts)} codewords, "
                f"but {len(self.symbols)} symbols are listed."
            )
        if not self.symbols:
            raise CanonlabError("There are no symbols to make a code for.")
        check_no_repeats(self.symbols)
        if self.max_length > LONGEST:
            raise CanonlabError(f"Codewords of {self.max_length} bits pass the limit of {LONGEST}.")
        total = self.kraft_sum
        if total > 1:
            is_short_enough_to_print = total.denominator < 10**12
            shown = total if is_short_enough_to_print else "more than 1"
            raise CanonlabError(
                f"No prefix code has these lengths: their Kraft sum is {shown}, "
                "and it may not exceed 1."
            )


def _clean_lengths(lengths: Table) -> dict[Symbol, int]:
    """The symbols whose length is above 0, sorted."""
    table = {
        symbol: whole(length, f"The length of {symbol!r}")
        for symbol, length in as_dict(lengths).items()
    }
    if max(table.values(), default=0) > LONGEST:
        longest = max(in_order(table), key=lambda symbol: table[symbol])
        raise CanonlabError(f"The length of {longest!r} passes the limit of {LONGEST}.")
    return {symbol: table[symbol] for symbol in in_order(table) if table[symbol] > 0}
