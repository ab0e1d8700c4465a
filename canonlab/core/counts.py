"""What follows from the number of codewords of each length.

`counts` is always a list for the lengths 1, 2, 3, ... So the count for length k is counts[k - 1].
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from fractions import Fraction

from canonlab.core.checks import listed, whole
from canonlab.core.errors import CanonlabError

# The two conventions for handing out codewords.
LEFTER_IS_DEEPER = "lefter-is-deeper"  # A longest codeword is all zeros.
SHORTEST_FIRST = "shortest-first"  # A shortest codeword is all zeros.


def lefter_is_deeper_starts(counts: Sequence[int]) -> dict[int, int]:
    """minCW: for each length, the value at which its Lefter-is-Deeper codewords start.

    >>> lefter_is_deeper_starts([0, 1, 4, 3, 1, 2])
    {1: 2, 2: 3, 3: 2, 4: 1, 5: 1, 6: 0}

    Length 1 has no codewords here. Its entry is 2, which is more than one bit can be worth, so a
    decoder never stops at that length.
    """
    # At each depth the internal nodes come first, with the values 0, 1, 2, ..., and the leaves
    # follow them. So minCW[k] is the number of internal nodes at depth k.
    #
    # The deepest level has no internal nodes. One level higher, each internal node is the parent
    # of two nodes. So we count all the nodes at depth k + 1, and halve that number. In an
    # incomplete code the last parent may have only one child, and the + 1 makes sure that this
    # parent is counted too.
    count = dict(enumerate(counts, 1))
    max_length = len(counts)
    min_cw = {max_length: 0}
    for k in range(max_length - 1, 0, -1):
        min_cw[k] = (min_cw[k + 1] + count[k + 1] + 1) // 2
    return dict(sorted(min_cw.items()))


def shortest_first_starts(counts: Sequence[int]) -> dict[int, int]:
    """For each length, the value at which its shortest-first codewords start.

    >>> shortest_first_starts([0, 1, 3, 3, 2])
    {1: 0, 2: 0, 3: 2, 4: 10, 5: 26}
    """
    # Here the leaves come first. The first node after the codewords of length k has the value
    # first[k] + count[k]. The next length starts at that node's left child, whose value is
    # twice as large.
    count = dict(enumerate(counts, 1))
    first = {1: 0}
    for k in range(1, len(counts)):
        first[k + 1] = 2 * (first[k] + count[k])
    return first


def kraft_of_lengths(lengths: Iterable[int]) -> Fraction:
    """The Kraft sum: the share of the unit interval that codewords of these lengths need.

    A prefix code with these lengths exists exactly when the sum is at most 1.

    >>> kraft_of_lengths([1, 3, 3])
    Fraction(3, 4)
    """
    return sum((Fraction(1, 2**k) for k in lengths), start=Fraction(0))


def kraft_sum(counts: Sequence[int]) -> Fraction:
    """The same sum, from the counts. It adds whole numbers, and so is much faster.

    >>> kraft_sum([1, 0, 2])
    Fraction(3, 4)
    """
    # Going down the tree, `used` is the number of nodes at this depth that are codewords or lie
    # below one. Each such node has two children that are used too.
    used = 0
    for count in counts:
        used = 2 * used + count
    return Fraction(used, 2 ** len(counts))


def complete_counts(leaves: int) -> Iterator[tuple[int, ...]]:
    """The counts of every complete code with this many symbols.

    >>> list(complete_counts(4))
    [(1, 1, 2), (0, 4)]
    """
    # We grow every tree one level at a time. The only choice at a level is how many of its nodes
    # are leaves. Each of the other nodes has two children on the next level.
    unfinished: list[tuple[tuple[int, ...], int]] = [((), 2)]
    while unfinished:
        counts, nodes = unfinished.pop()  # The counts so far, and the nodes on the next level.
        fewest_leaves = sum(counts) + nodes  # Every node is a leaf, or has leaves below it.
        if fewest_leaves == leaves:
            yield (*counts, nodes)
        elif fewest_leaves < leaves:
            for count in range(nodes):
                unfinished.append(((*counts, count), 2 * (nodes - count)))


# Checking what we are given


def clean_counts(counts: Iterable[int]) -> tuple[int, ...]:
    """The counts as whole numbers, without any zeros at the end.

    >>> clean_counts([0, 4, 0])
    (0, 4)
    """
    if isinstance(counts, str | Mapping | Set):
        raise CanonlabError("The counts are a list for lengths 1, 2, ..., such as [1, 1, 2].")
    found = []
    for k, count in enumerate(listed(counts, "The counts"), 1):
        found.append(whole(count, f"The count for length {k}"))
    while found and found[-1] == 0:
        found.pop()
    return tuple(found)
