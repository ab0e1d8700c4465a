"""Binary code trees.

A node is named by its path from the root, 0 for left and 1 for right. The root is "", and the
children of p are p + "0" and p + "1". So a tree needs no pointers and no recursion: it is the
table of its leaves, and sorting their paths lists them from left to right.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import Self

from canonlab.core.bits import Bits, clean_bits
from canonlab.core.errors import CanonlabError
from canonlab.core.read_only import ReadOnly
from canonlab.core.symbols import Symbol, Table, as_dict


@dataclass(frozen=True)
class Tree:
    """The tree of a prefix code: the symbol at each leaf and, if known, each symbol's weight.

    >>> tree = Tree({"1": "a", "00": "b", "01": "c"})
    >>> tree.paths
    ['00', '01', '1']
    >>> tree.counts
    (1, 2)
    """

    leaves: Mapping[Bits, Symbol]
    weights: Mapping[Symbol, float] = field(default_factory=dict)

    @cached_property
    def paths(self) -> list[Bits]:
        """The leaves from left to right."""
        return sorted(self.leaves)

    @cached_property
    def codewords(self) -> dict[Symbol, Bits]:
        return ReadOnly({self.leaves[path]: path for path in self.paths})

    @cached_property
    def lengths(self) -> dict[Symbol, int]:
        return ReadOnly({symbol: len(path) for symbol, path in self.codewords.items()})

    @cached_property
    def depth(self) -> int:
        return max(map(len, self.leaves))

    @cached_property
    def counts(self) -> tuple[int, ...]:
        """How many leaves have depth 1, 2, ..."""
        tally = Counter(map(len, self.leaves))
        return tuple(tally[k] for k in range(1, self.depth + 1))

    def under(self, node: Bits) -> list[Bits]:
        """The leaves at or below a node, from left to right. Empty, if there is no such node.

        >>> Tree({"1": "a", "00": "b", "01": "c"}).under("0")
        ['00', '01']
        """
        # The paths are sorted, so those that start with `node` stand together. None of them sorts
        # before `node`. All of them sort before node + "2", because "2" comes after both bits.
        first = bisect_left(self.paths, node)
        end = bisect_left(self.paths, node + "2")
        return self.paths[first:end]

    def leaves_at(self, depth: int) -> list[Bits]:
        """The leaves of one depth, from left to right."""
        return [path for path in self.paths if len(path) == depth]

    def internal_at(self, depth: int) -> list[Bits]:
        """The internal nodes of one depth, from left to right. Each starts a longer path."""
        return sorted({path[:depth] for path in self.paths if len(path) > depth})

    def weight(self, node: Bits) -> float:
        """The total weight of the leaves at or below a node."""
        return sum(self.weights[self.leaves[path]] for path in self.under(node))

    def is_full(self) -> bool:
        """Whether every internal node has two children.

        >>> Tree({"0": "a", "10": "b"}).is_full()
        False
        """
        # Imagine that every leaf grew two children, again and again, down to the deepest level.
        # A leaf that is d levels above that one would end in 2^d nodes. Together these nodes fill
        # the whole level exactly when no child is missing from the tree.
        covered = sum(2 ** (self.depth - len(path)) for path in self.leaves)
        return bool(covered == 2**self.depth)

    def is_lefter_deeper(self) -> bool:
        """Whether no leaf is deeper than a leaf to its left.

        >>> Tree({"00": "b", "01": "c", "1": "a"}).is_lefter_deeper()
        True
        """
        # If the depth grows anywhere from left to right, then it grows between two neighbours.
        return all(len(left) >= len(right) for left, right in pairwise(self.paths))

    @classmethod
    def from_codewords(cls, codewords: Table) -> Self:
        """The tree of a codebook. It is refused unless it is prefix-free.

        >>> Tree.from_codewords({"a": "0", "b": "10"}).leaves
        {'0': 'a', '10': 'b'}
        """
        book = [(clean_bits(word), symbol) for symbol, word in as_dict(codewords).items()]
        if not book:
            raise CanonlabError("There are no symbols, so there is no tree.")
        book.sort(key=lambda entry: entry[0])
        for (x, a), (y, b) in pairwise(book):  # prefix_pair says why neighbours are enough.
            if y.startswith(x):
                how = "the same as" if x == y else "a prefix of"
                raise CanonlabError(
                    f"The code is not prefix-free: {x or 'the empty string'} ({a!r}) is "
                    f"{how} {y} ({b!r})."
                )
        return cls(dict(book))


def common_ancestor(a: Bits, b: Bits) -> Bits:
    """The deepest node above or at both a and b. Its path is the start that they share.

    >>> common_ancestor("0011", "010")
    '0'
    """
    for depth, (bit_of_a, bit_of_b) in enumerate(zip(a, b)):
        if bit_of_a != bit_of_b:
            return a[:depth]
    return min(a, b, key=len)  # The paths never part, so the shorter one is the ancestor.


def prefix_pair(words: Sequence[Bits]) -> tuple[Bits, Bits] | None:
    """A codeword and another that starts with it, or None if the words are prefix-free.

    >>> prefix_pair(["11", "0", "10", "110"])
    ('11', '110')
    """
    # In sorted order, the strings that start with x come straight after x. So if x is a prefix of
    # any other codeword, then it is a prefix of the next one.
    for x, y in pairwise(sorted(words)):
        if y.startswith(x):
            return x, y
    return None
