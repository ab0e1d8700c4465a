"""Makes any tree Lefter-is-Deeper, by swapping subtrees whose roots have the same depth.

Such a swap moves leaves sideways, and never up or down. So every codeword keeps its length, and
the code costs the same as before.
"""

from collections.abc import Iterator
from typing import NamedTuple

from canonlab.core.bits import Bits
from canonlab.core.errors import CanonlabError
from canonlab.core.trees import Tree


class Swap(NamedTuple):
    """The subtrees at the nodes p and q have changed places."""

    before: Tree
    p: Bits
    q: Bits
    after: Tree


def swaps(tree: Tree) -> Iterator[Swap]:
    """The swaps that make the tree Lefter-is-Deeper.

    >>> (only_swap,) = swaps(Tree({"0": "a", "10": "b", "11": "c"}))
    >>> only_swap.after.codewords
    {'b': '00', 'c': '01', 'a': '1'}
    """
    # Suppose that the leaf A is left of a deeper leaf B. The path to B passes through an internal
    # node at the depth of A, and A is left of that node too. So if the internal nodes come first
    # at every depth, there can be no such A and B.
    #
    # A swap changes the order only at its own depth and below. So we work from the top down, and
    # then no swap undoes a depth that is finished.
    depths_with_leaves = sorted({len(path) for path in tree.paths})
    for depth in depths_with_leaves:
        while pair := misplaced(tree, depth):
            leaf, internal_node = pair
            step = swap(tree, leaf, internal_node)
            yield step
            tree = step.after


def misplaced(tree: Tree, depth: int) -> tuple[Bits, Bits] | None:
    """The first leaf and the last internal node at this depth, if the leaf is further left.

    >>> misplaced(Tree({"0": "a", "10": "b", "11": "c"}), depth=1)
    ('0', '1')
    """
    leaves = tree.leaves_at(depth)
    internal_nodes = tree.internal_at(depth)
    if leaves and internal_nodes and leaves[0] < internal_nodes[-1]:
        return leaves[0], internal_nodes[-1]
    return None


def swap(tree: Tree, p: Bits, q: Bits) -> Swap:
    """Exchange the subtrees at the nodes p and q.

    >>> swap(Tree({"0": "a", "10": "b", "11": "c"}), "10", "11").after.codewords
    {'a': '0', 'c': '10', 'b': '11'}
    """
    _check_swap(tree, p, q)
    leaves = {moved(path, p, q): symbol for path, symbol in tree.leaves.items()}
    return Swap(tree, p, q, Tree(leaves, tree.weights))


def moved(node: Bits, p: Bits, q: Bits) -> Bits:
    """Where a node goes when the subtrees at p and q change places.

    >>> moved("0011", p="00", q="10")
    '1011'
    """
    # Only the way down to the subtree changes. The way on from there stays the same.
    if node.startswith(p):
        return q + node.removeprefix(p)
    if node.startswith(q):
        return p + node.removeprefix(q)
    return node


def _check_swap(tree: Tree, p: Bits, q: Bits) -> None:
    for node in (p, q):
        if not tree.under(node):
            raise CanonlabError(f"The tree has no node {node}.")
    if len(p) != len(q):
        raise CanonlabError(
            f"The nodes {p or 'λ'} and {q or 'λ'} are at different depths, so swapping them "
            "would change the lengths."
        )
