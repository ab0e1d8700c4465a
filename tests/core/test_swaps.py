"""Swapping subtrees makes any tree Lefter-is-Deeper."""

from collections import Counter, defaultdict
from itertools import permutations
from random import Random

import pytest
from proving import full_trees

import canonlab as cl
from canonlab.core.huffman import build_tree
from canonlab.core.swaps import misplaced, swap, swaps


def deeper_on_the_left(tree):
    return all(a < b for a, b in permutations(tree.leaves, 2) if len(a) > len(b))


def result(tree):
    return [tree, *(step.after for step in swaps(tree))][-1]


def test_every_full_tree_reaches_the_one_shape_that_its_counts_allow():
    reached, already = defaultdict(set), Counter()
    for tree in full_trees(9):
        lengths = tuple(sorted(tree.lengths.values()))
        assert result(tree).lengths == tree.lengths
        assert deeper_on_the_left(result(tree))
        assert deeper_on_the_left(tree) == (not any(misplaced(tree, k) for k in range(9)))
        reached[lengths].add(tuple(result(tree).paths))
        already[lengths] += deeper_on_the_left(tree)
    assert set(already.values()) == {1}
    for lengths, shapes in reached.items():
        assert shapes == {tuple(cl.Code.from_lengths(dict(enumerate(lengths))).tree.paths)}


def test_no_leaf_is_picked_twice_even_in_trees_that_are_not_full():
    random = Random(3)
    for _ in range(60):
        book = build_tree({i: random.randint(1, 10**i % 997) for i in range(40)}).codewords
        tree = cl.draw(dict(random.sample(list(book.items()), random.randint(1, 40)))).tree
        picked = [step.before.leaves[step.p] for step in swaps(tree)]
        assert len(picked) == len(set(picked))
        assert deeper_on_the_left(result(tree))
        assert result(tree).lengths == tree.lengths


@pytest.mark.parametrize(("p", "q", "words"), [("1", "00", "different"), ("100", "101", "no node")])
def test_a_swap_that_is_not_allowed_is_refused(p, q, words):
    with pytest.raises(cl.CanonlabError, match=words):
        swap(cl.Code.from_counts([1, 2], "abc").tree, p, q)
